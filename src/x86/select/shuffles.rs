//! Selects what moves the lanes of a vector about: widening, narrowing and reversing.
//!
//! Most of AVX2's shuffles work on the two halves of a wide vector separately, so a second one has
//! to bring the halves together.

use super::Selector;
use super::vectors::{Step, binary, pattern, unary};
use crate::ir::{Cell, Value};
use crate::x86::isa::Mnemonic::*;
use crate::x86::operand::Size::{self, Vector, Wide};

/// Orders for a shuffle of four parts. The last two bits name the part that comes first.
const BACKWARDS: u8 = 0b00_01_10_11;
pub const HALVES_EXCHANGED: u8 = 0b01_00_11_10;
const EVEN_PARTS: u8 = 0b10_00_10_00;

impl Selector<'_> {
    pub(super) fn convert(&mut self, x: Value, from: Cell, to: Cell, result: Size) -> Step {
        let mnemonic = match (from, to) {
            (Cell::F64, Cell::F32) => return self.applied(Cvtpd2ps, x).yielding(result),
            (Cell::F64, _) => return self.applied(Cvtpd2dq, x).yielding(result),
            (Cell::F32, Cell::F64) => Cvtps2pd,
            (Cell::F32, _) => Cvtps2dq,
            (_, Cell::F32) => Cvtdq2ps,
            (_, Cell::F64) => Cvtdq2pd,
            _ if to.size() < from.size() => return self.narrow(x, from.size(), to.size(), result),
            _ if result != Wide => return self.widen_by_unpacking(x, from, to.size()),
            _ => {
                let [signed, unsigned] = match (from.size(), to.size()) {
                    (1, 2) => [Pmovsxbw, Pmovzxbw],
                    (1, 4) => [Pmovsxbd, Pmovzxbd],
                    (1, _) => [Pmovsxbq, Pmovzxbq],
                    (2, 4) => [Pmovsxwd, Pmovzxwd],
                    (2, _) => [Pmovsxwq, Pmovzxwq],
                    _ => [Pmovsxdq, Pmovzxdq],
                };
                if from.is_unsigned() { unsigned } else { signed }
            }
        };
        unary(mnemonic, result, self.vector_operand(x, result))
    }

    /// Each step puts zeros, or copies of the sign, after each lane.
    fn widen_by_unpacking(&mut self, x: Value, from: Cell, to: u8) -> Step {
        let steps = [(Punpcklbw, Pcmpgtb), (Punpcklwd, Pcmpgtw), (Punpckldq, Pcmpgtd)];
        let mut last = unary(Movaps, Vector, self.whole(x));
        for &(unpack, greater) in &steps[from.size().ilog2() as usize..to.ilog2() as usize] {
            let (lanes, mut filling) = (self.run(last), self.zeros(Vector));
            if !from.is_unsigned() {
                filling = self.run(binary(greater, Vector, filling, lanes));
            }
            last = binary(unpack, Vector, lanes, filling);
        }
        last
    }

    fn narrow(&mut self, x: Value, from: u8, to: u8, result: Size) -> Step {
        let (size, mut lanes) = (self.size_of(x), self.whole(x));
        if size == Wide {
            let kept = pattern(1, |byte| (byte / to * from + byte % to).into());
            let order = self.constant_vector(Wide, kept);
            let halves = self.run(binary(Pshufb, Wide, lanes, order));
            if from == 2 * to {
                return unary(Permq, Wide, halves).with(EVEN_PARTS).yielding(result);
            }
            let upper = self.run(unary(Extracti128, Wide, halves).with(1).yielding(Vector));
            let lower = self.run(unary(Movaps, Vector, halves));
            let unpack = if from == 4 * to { Punpckldq } else { Punpcklwd };
            let joined = self.run(binary(unpack, Vector, lower, upper));
            return unary(Movaps, Vector, joined).yielding(result);
        }
        // Packing saturates, so each lane is first cut to what its lower half can hold.
        for lane in [8, 4, 2].into_iter().filter(|&lane| lane <= from && lane > to) {
            let step = match lane {
                8 => unary(Pshufd, Vector, lanes).with(EVEN_PARTS),
                4 => {
                    let raised = self.run(binary(Pslld, Vector, lanes, 16));
                    let cut = self.run(binary(Psrad, Vector, raised, 16));
                    binary(Packssdw, Vector, cut, cut)
                }
                _ => {
                    let low_bytes = self.pooled(pattern(2, |_| 0xff));
                    let cut = self.run(binary(Pand, Vector, lanes, low_bytes));
                    binary(Packuswb, Vector, cut, cut)
                }
            };
            lanes = self.run(step);
        }
        unary(Movaps, Vector, lanes).yielding(result)
    }

    pub(super) fn reverse(&mut self, x: Value, lane: u8) -> Step {
        let (size, mut lanes) = (self.size_of(x), self.whole(x));
        match (size, lane) {
            (Wide, 8) => unary(Permq, Wide, lanes).with(BACKWARDS),
            (Wide, _) => {
                let sources = pattern(1, |byte| (byte ^ (16 - lane)).into());
                let order = self.constant_vector(Wide, sources);
                let halves = self.run(binary(Pshufb, Wide, lanes, order));
                unary(Permq, Wide, halves).with(HALVES_EXCHANGED)
            }
            (_, 4) => unary(Pshufd, size, lanes).with(BACKWARDS),
            _ => {
                if lane == 1 {
                    let [up, down] = [Psllw, Psrlw].map(|by| self.run(binary(by, size, lanes, 8)));
                    lanes = self.run(binary(Por, size, up, down));
                }
                for half in [Pshuflw, Pshufhw].into_iter().filter(|_| lane <= 2) {
                    lanes = self.run(unary(half, size, lanes).with(BACKWARDS));
                }
                unary(Pshufd, size, lanes).with(HALVES_EXCHANGED)
            }
        }
    }
}
