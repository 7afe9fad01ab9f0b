//! The rules that keep a program's meaning when code is moved, merged or run more often than it was
//! written. No pass decides any of this for itself.
//!
//! | Question | Where |
//! | --- | --- |
//! | May an instruction run where the program would not have run it? | here |
//! | May an address be read, or written? May two accesses overlap? | `memory` |
//! | What depends on the rounding mode and the exception mask? | `reals` |
//! | Who looks at memory after a fault? | `faults` |

pub mod faults;
pub mod memory;
pub mod reals;

use super::Context;
use crate::ir::{Address, Base, BinaryOp, Function, Inst, Ty, UnaryOp, Value};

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
        Inst::Unary(RealToReal, from) => data.ty == Some(Ty::F32) || function.ty(from) == Ty::F80,
        Inst::Binary(..) => matches!(data.ty, Some(Ty::F32 | Ty::F64 | Ty::F80)),
        Inst::Lanes(op, cell, _) => op.has_effect(cell),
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

/// Whether the instruction is harmless where the program would not have run it: past the branch
/// or the check that guards it, that is. For a `Length` that depends on the place, which
/// `memory::Counted` knows.
pub fn can_speculate(function: &Function, context: &Context, value: Value) -> bool {
    match *function.inst(value) {
        Inst::Binary(op, _, divisor) if op.is_division() => {
            let signed = matches!(op, BinaryOp::Div | BinaryOp::Rem);
            function.as_int(divisor).is_some_and(|n| n != 0 && !(signed && n == -1))
        }
        Inst::Unary(..) | Inst::Binary(..) => !may_fault(function, value),
        Inst::Compare(_, left, _) => function.ty(left) == Ty::Int,
        Inst::Select(..) | Inst::AddressOf(_) | Inst::FunctionAddress(_) => true,
        Inst::Extended(_) | Inst::DivideBy(_) => true,
        Inst::Load(cell, from) => memory::can_read(function, context, cell, from),
        _ => false,
    }
}
