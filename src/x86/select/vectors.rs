//! Selects SSE2 operations on vectors. Their memory operands would have to be aligned, so loads
//! stay instructions of their own.

use super::Selector;
use crate::ir::{Cell, LaneOp, Value};
use crate::x86::inst::Op;
use crate::x86::operand::{Operand, Size};

impl Selector<'_> {
    pub(super) fn splat(&mut self, value: Value, cell: Cell, scalar: Value) {
        let (op, from) = match self.constant_bits(scalar) {
            Some(bits) => {
                let ones = u128::MAX >> (128 - 8 * u32::from(cell.size()));
                let vector = (bits as u128 & ones) * (u128::MAX / ones);
                (Op::Move, if vector == 0 { Operand::Imm(0) } else { self.pooled(vector).into() })
            }
            None => (Op::Splat(cell), self.reg(scalar, Size::of_cell(cell)).into()),
        };
        self.define(value, op, Size::Vector, from, Operand::None);
    }

    pub(super) fn lanes(
        &mut self,
        value: Value,
        op: LaneOp,
        cell: Cell,
        left: Value,
        right: Value,
    ) {
        // For reals the machine has only "less".
        let is_reversed = op == LaneOp::Greater && !Size::of_cell(cell).is_int();
        let (left, right) = if is_reversed { (right, left) } else { (left, right) };
        let (left, right) = (self.reg(left, Size::Vector), self.reg(right, Size::Vector));
        self.define(value, Op::Lanes(op, cell), Size::Vector, left, right);
    }

    pub(super) fn sign_bits(&mut self, value: Value, vector: Value) {
        let vector = self.reg(vector, Size::Vector);
        self.define(value, Op::SignBits, Size::Vector, vector, Operand::None);
    }
}
