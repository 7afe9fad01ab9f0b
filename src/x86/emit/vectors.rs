//! Finds the SSE2 instructions for operations on vectors.

use super::Emitter;
use crate::ir::{Cell, LaneOp};
use crate::x86::isa::Mnemonic::{self, *};
use crate::x86::isa::Suffix::{self, Bare};
use crate::x86::operand::{Operand, Size};
use crate::x86::register::Reg;

pub fn lane_mnemonic(op: LaneOp, cell: Cell) -> (Mnemonic, Suffix) {
    let lane = Size::of_cell(cell);
    let packed = if lane == Size::Single { Suffix::Singles } else { Suffix::Doubles };
    let by_lane = |mnemonics: &[Mnemonic]| (mnemonics[lane.bytes().ilog2() as usize], Bare);
    match op {
        LaneOp::And => (Pand, Bare),
        LaneOp::Or => (Por, Bare),
        LaneOp::Xor => (Pxor, Bare),
        LaneOp::Add if lane.is_int() => by_lane(&[Paddb, Paddw, Paddd, Paddq]),
        LaneOp::Sub if lane.is_int() => by_lane(&[Psubb, Psubw, Psubd, Psubq]),
        LaneOp::Equal if lane.is_int() => by_lane(&[Pcmpeqb, Pcmpeqw, Pcmpeqd]),
        LaneOp::Greater if lane.is_int() => by_lane(&[Pcmpgtb, Pcmpgtw, Pcmpgtd]),
        LaneOp::Mul if lane == Size::Word => (Pmullw, Bare),
        _ if lane.is_int() => unreachable!("SSE2 has no {op:?} for lanes of {cell:?}"),
        LaneOp::Add => (Add, packed),
        LaneOp::Sub => (Sub, packed),
        LaneOp::Mul => (Mul, packed),
        LaneOp::Div => (Div, packed),
        LaneOp::Equal => (Cmpeq, packed),
        // Selection has exchanged the operands.
        LaneOp::Greater => (Cmplt, packed),
    }
}

impl Emitter<'_> {
    /// Each unpacking of the register with itself doubles the copies.
    pub(super) fn splat(&mut self, cell: Cell, dst: Reg, scalar: Operand) {
        if Size::of_cell(cell).is_int() {
            self.op(Movq, Bare, [scalar, dst.into()]);
        } else if scalar != dst.into() {
            self.copy(Size::Double, dst, scalar);
        }
        let unpackings = [Punpcklbw, Punpcklwd, Punpckldq, Punpcklqdq];
        for &unpack in &unpackings[cell.size().ilog2() as usize..] {
            self.op(unpack, Bare, [dst.into(), dst.into()]);
        }
    }
}
