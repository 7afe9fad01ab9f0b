//! Spells SSE2 operations on vectors.

use super::Printer;
use crate::ir::{Cell, LaneOp};
use crate::x86::operand::{Operand, Size};
use crate::x86::register::Reg;

pub fn lane_mnemonic(op: LaneOp, cell: Cell) -> [&'static str; 2] {
    let (of_ints, of_reals) = match op {
        LaneOp::Add => ("padd", "add"),
        LaneOp::Sub => ("psub", "sub"),
        LaneOp::Mul => ("pmull", "mul"),
        LaneOp::Div => ("div", "div"),
        LaneOp::Equal => ("pcmpeq", "cmpeq"),
        // Selection has exchanged the operands of reals.
        LaneOp::Greater => ("pcmpgt", "cmplt"),
        LaneOp::And => return ["pand", ""],
        LaneOp::Or => return ["por", ""],
        LaneOp::Xor => return ["pxor", ""],
    };
    match Size::of_cell(cell) {
        Size::Byte => [of_ints, "b"],
        Size::Word => [of_ints, "w"],
        Size::Long => [of_ints, "d"],
        Size::Quad | Size::Vector => [of_ints, "q"],
        Size::Single => [of_reals, "ps"],
        Size::Double => [of_reals, "pd"],
    }
}

impl Printer<'_> {
    /// Each unpacking of the register with itself doubles the copies.
    pub(super) fn splat(&mut self, cell: Cell, dst: Reg, scalar: Operand) {
        let vector = (dst.into(), Size::Vector);
        if Size::of_cell(cell).is_int() {
            self.line(["movq", ""], &[(scalar, Size::Quad), vector]);
        } else if scalar != dst.into() {
            self.copy(Size::Double, dst, scalar);
        }
        for lanes in &["bw", "wd", "dq", "qdq"][cell.size().ilog2() as usize..] {
            self.line(["punpckl", lanes], &[vector, vector]);
        }
    }
}
