//! Selects integer division. One instruction yields both quotient and remainder, so `a div b` and
//! `a mod b` in one block share it.

use rustc_hash::FxHashMap;

use super::Selector;
use crate::ir::{self, BinaryOp, BlockId, Cell, Ty, Value};
use crate::x86::inst::{Division, Move, Op};
use crate::x86::operand::Size;
use crate::x86::register::{RAX, RDX, Reg};

/// The work of one machine instruction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Work {
    signed: bool,
    is_narrow: bool,
    dividend: Value,
    divisor: Value,
}

/// The values that each division of a block yields, in their order.
#[derive(Default)]
pub struct Divisions(FxHashMap<(BlockId, Work), Vec<Value>>);

/// The division that yields a value, and the register in which it does.
fn division(function: &ir::Function, value: Value) -> Option<(Work, Reg)> {
    let ir::Inst::Binary(op, dividend, divisor) = *function.inst(value) else { return None };
    let (signed, is_narrow, result) = match op {
        BinaryOp::Div if function.ty(value) == Ty::Int => (true, false, RAX),
        BinaryOp::Rem => (true, false, RDX),
        BinaryOp::UnsignedDiv => (false, false, RAX),
        BinaryOp::UnsignedRem => (false, false, RDX),
        BinaryOp::NarrowDiv => (false, true, RAX),
        BinaryOp::NarrowRem => (false, true, RDX),
        _ => return None,
    };
    Some((Work { signed, is_narrow, dividend, divisor }, result))
}

impl Divisions {
    pub fn note(&mut self, function: &ir::Function, block: BlockId, value: Value) {
        if let Some((division, _)) = division(function, value) {
            self.0.entry((block, division)).or_default().push(value);
        }
    }
}

impl Selector<'_> {
    /// The first of the values that share an instruction defines them all.
    pub(super) fn divide(&mut self, value: Value) {
        let source = self.source;
        let of = |value| division(source, value).expect("the value is that of a division");
        let (shared, _) = of(value);
        let key = (self.now.block.expect("an instruction is in a block"), shared);
        if self.divisions.0[&key][0] != value {
            return;
        }
        let values = self.divisions.0.remove(&key).unwrap_or_default();
        let result = |value| Move {
            to: self.register_of(value),
            from: of(value).1.into(),
            size: Size::Quad,
        };
        let results: Vec<_> = values.into_iter().map(result).collect();
        let size = if shared.is_narrow { Size::Long } else { Size::Quad };
        let [left, right] =
            [shared.dividend, shared.divisor].map(|value| self.source_operand(value, size));
        let results = self.move_list(results);
        let kind = match shared.signed {
            true if self.fits(shared.dividend, Cell::I32)
                && self.fits(shared.divisor, Cell::I32) =>
            {
                Division::Short
            }
            true => Division::Signed,
            false => Division::Unsigned,
        };
        self.emit(Op::Divide(kind, results), size, left, right);
    }
}
