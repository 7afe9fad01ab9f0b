//! What an instruction does besides yielding a value.

use super::Context;
use crate::ir::{Address, Base, BinaryOp, Cell, Function, Inst, Ty, UnaryOp, Value};

#[inline]
pub fn written_address(inst: &Inst) -> Option<&Address> {
    match inst {
        Inst::Store(_, to, _) | Inst::CopyBytes { to, .. } | Inst::ZeroBytes { to, .. } => Some(to),
        _ => None,
    }
}

/// Whether the instruction may stop a program that reaches it. Then it stays even if its value is
/// unused, so that a mistake shows at every level of optimisation.
#[inline]
pub fn may_fault(function: &Function, value: Value) -> bool {
    use UnaryOp::*;
    let data = &function.values[value];
    match data.inst {
        Inst::Call(..) | Inst::Check(_) | Inst::Unary(Sqrt | Trunc | Round, _) => true,
        Inst::Unary(RealToReal, _) => data.ty == Some(Ty::F32),
        Inst::Binary(..) => matches!(data.ty, Some(Ty::F32 | Ty::F64)),
        Inst::Load(_, at) | Inst::Store(_, at, _) | Inst::ZeroBytes { to: at, .. } => {
            is_indirect(at)
        }
        Inst::CopyBytes { to, from, .. } => is_indirect(to) || is_indirect(from),
        _ => false,
    }
}

fn is_indirect(address: Address) -> bool {
    matches!(address.base, Base::Pointer(_))
}

/// Whether a cell is at a fixed place inside a variable. A constant index may well be out of bounds,
/// in code that never runs.
pub fn is_always_valid(function: &Function, context: &Context, cell: Cell, at: Address) -> bool {
    let size = match at.base {
        Base::Slot(slot) => function.slots[slot].size,
        Base::Global(global) => context.globals[global].size,
        Base::Pointer(_) => return false,
    };
    at.index.is_none() && at.offset >= 0 && at.offset as u64 + u64::from(cell.size()) <= size
}

/// Whether the instruction is harmless where the program would not have run it: past the branch
/// or the check that guards it, that is.
pub fn can_speculate(function: &Function, context: &Context, value: Value) -> bool {
    match *function.inst(value) {
        Inst::Binary(op, _, divisor) if op.is_division() => {
            let signed = matches!(op, BinaryOp::Div | BinaryOp::Rem);
            function.as_int(divisor).is_some_and(|n| n != 0 && !(signed && n == -1))
        }
        Inst::Unary(..) | Inst::Binary(..) => !may_fault(function, value),
        Inst::Compare(_, left, _) => function.ty(left) == Ty::Int,
        Inst::Select(..) | Inst::AddressOf(_) | Inst::FunctionAddress(_) => true,
        Inst::Load(cell, from) => is_always_valid(function, context, cell, from),
        _ => false,
    }
}
