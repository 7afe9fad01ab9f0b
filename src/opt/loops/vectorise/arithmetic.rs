//! Integer arithmetic in lanes.

use LaneOp::*;

use super::code::{Scalar, Step, StepId};
use super::graph::{Node, NodeId};
use super::lanes::Translator;
use crate::ir::{BinaryOp, Cell, LaneOp, UnaryOp};
use crate::opt::interval::Interval;
use crate::opt::ranges::divide::magic;

impl Translator<'_> {
    pub fn unary(&mut self, op: UnaryOp, x: NodeId) -> Option<StepId> {
        let cell = self.code.signed();
        if op == UnaryOp::Abs
            && let Some(distance) = self.distance(x)
        {
            return Some(distance);
        }
        let lanes = self.lanes(x)?;
        Some(match op {
            UnaryOp::Neg => self.code.negate(lanes),
            UnaryOp::Not => self.code.with(Xor, lanes, -1),
            UnaryOp::Abs if self.graph[x].bounds.low >= 0 => lanes,
            UnaryOp::Abs => {
                self.fit(x)?;
                self.code.op(Abs, cell, &[lanes]).unwrap_or_else(|| {
                    let signs = self.code.signs(lanes);
                    let flipped = self.code.binary(Xor, lanes, signs);
                    self.code.binary(Sub, flipped, signs)
                })
            }
            UnaryOp::Wrap(to) if to.size() >= cell.size() => lanes,
            UnaryOp::Wrap(to) if to.is_unsigned() => self.code.with(And, lanes, to.wrap(-1)),
            UnaryOp::Wrap(to) => {
                let unused = 8 * i64::from(cell.size() - to.size());
                let raised = self.code.shift(Shl, cell, lanes, unused);
                self.code.shift(Sar, cell, raised, unused)
            }
            _ => return None,
        })
    }

    /// `abs(x - y)` as the greater less the lesser, which needs no bit for a sign.
    fn distance(&mut self, difference: NodeId) -> Option<StepId> {
        let Node::Binary(BinaryOp::Sub, x, y) = self.graph[difference].node else { return None };
        let cell = self.cell_for(self.graph[x].bounds.union(self.graph[y].bounds))?;
        let lanes = [self.lanes(x)?, self.lanes(y)?];
        let (greater, lesser) =
            (self.code.op(Max, cell, &lanes)?, self.code.op(Min, cell, &lanes)?);
        Some(self.code.binary(Sub, greater, lesser))
    }

    pub fn binary(&mut self, op: BinaryOp, x: NodeId, y: NodeId) -> Option<StepId> {
        let op = match op {
            BinaryOp::Add => Add,
            BinaryOp::Sub => Sub,
            BinaryOp::And if let Some(field) = self.bit_field(x, y) => return Some(field),
            BinaryOp::And => And,
            BinaryOp::Or => Or,
            BinaryOp::Xor => Xor,
            BinaryOp::Mul => return self.multiply(x, y),
            BinaryOp::Shl | BinaryOp::Shr | BinaryOp::Sar => return self.shift(op, x, y),
            _ => return None,
        };
        let (x, y) = (self.lanes(x)?, self.lanes(y)?);
        Some(self.code.binary(op, x, y))
    }

    /// `x shr count and mask`, if that takes only bits that are in the lane.
    fn bit_field(&mut self, shifted: NodeId, mask: NodeId) -> Option<StepId> {
        let Node::Binary(BinaryOp::Shr | BinaryOp::Sar, x, count) = self.graph[shifted].node else {
            return None;
        };
        let (count, mask) = (self.graph.as_int(count)? & 63, self.graph.as_int(mask)?);
        if mask <= 0 || i64::from(mask.ilog2()) + count >= self.code.bits() {
            return None;
        }
        let lanes = self.lanes(x)?;
        let shifted =
            self.code.shift(Shr, Cell::integer(self.code.lane.max(2), true), lanes, count);
        Some(self.code.with(And, shifted, mask))
    }

    fn multiply(&mut self, x: NodeId, y: NodeId) -> Option<StepId> {
        let [a, b] = [x, y].map(|factor| self.bounds(factor));
        let both_fit = |cell| Interval::of_cell(cell).contains(a.union(b));
        let factors = [self.lanes(x)?, self.lanes(y)?];
        // The shorter multiplications are much faster.
        let shorter = match self.code.lane {
            4 if both_fit(Cell::I16) && a.low.max(b.low) >= 0 => {
                self.code.op(MulPairs, Cell::I16, &factors)
            }
            8 if both_fit(Cell::U32) => self.code.op(MulEven, Cell::U32, &factors),
            8 if both_fit(Cell::I32) => self.code.op(MulEven, Cell::I32, &factors),
            _ => None,
        };
        shorter.or_else(|| match self.graph.as_int(y) {
            Some(factor) => self.code.multiply_by(factors[0], factor),
            None => self.code.multiply(factors[0], factors[1]),
        })
    }

    fn shift(&mut self, op: BinaryOp, x: NodeId, count: NodeId) -> Option<StepId> {
        let (cell, bits, lanes) = (self.code.signed(), self.code.bits(), self.lanes(x)?);
        let mut counts = Interval::new(0, 63);
        let (op, each) = match op {
            BinaryOp::Shl => (Shl, ShlEach),
            BinaryOp::Shr if bits == 64 => (Shr, ShrEach),
            _ if self.whole(x)?.low >= 0 => (Shr, ShrEach),
            // The zeros that `Shr` brings in stay above the lane, if the count is small enough.
            _ => {
                counts.high = if op == BinaryOp::Shr { 64 - bits } else { 63 };
                (Sar, SarEach)
            }
        };
        if let Some(count) = self.graph.as_int(count).map(|count| count & 63) {
            return counts.has(count).then(|| match op {
                Shl | Shr if count >= bits => self.code.constant(cell, 0),
                _ => self.code.shift(op, cell, lanes, count.min(bits - 1)),
            });
        }
        if let Node::Steady(_) = self.graph[count].node {
            self.assume(count, counts);
            let count = self.code.add(Step::Scalar(Scalar::Of(count)), Cell::I64);
            return self.code.op(op, cell, &[lanes, count]);
        }
        let count = self.confine(count, counts).and_then(|_| self.lanes(count))?;
        self.code.op(each, cell, &[lanes, count])
    }

    pub fn extreme(&mut self, op: LaneOp, x: NodeId, y: NodeId) -> Option<StepId> {
        let bounds = self.comparable(x, y)?;
        let [x, y] = [self.lanes(x)?, self.lanes(y)?];
        let cells = [self.code.signed(), self.code.unsigned()];
        let fits = |cell: &Cell| Interval::of_cell(*cell).contains(bounds);
        let direct = cells.into_iter().filter(fits).find(|&cell| self.code.has(op, cell));
        self.code.extreme(op, direct.or(self.cell_for(bounds))?, x, y)
    }

    /// Better bounds on a dividend than those given, if these are too wide for a lane.
    pub fn dividend(&mut self, x: NodeId, given: Interval) -> Option<Interval> {
        match self.cell_for(given) {
            Some(_) => Some(given),
            None => self.fit(x).map(|bounds| bounds.meet(given)),
        }
    }

    pub fn divide(
        &mut self,
        op: BinaryOp,
        x: NodeId,
        divisor: i64,
        given: Interval,
    ) -> Option<StepId> {
        let lanes = self.lanes(x)?;
        if op == BinaryOp::Rem && given.low >= 0 && divisor.count_ones() == 1 {
            return Some(self.code.with(And, lanes, divisor - 1));
        }
        let bounds = self.dividend(x, given)?;
        let quotient = self.quotient(lanes, divisor, bounds)?;
        if op == BinaryOp::Div {
            return Some(quotient);
        }
        let multiple = self.code.multiply_by(quotient, divisor)?;
        Some(self.code.binary(Sub, lanes, multiple))
    }

    /// As in `ranges::divide`, but with products of twice a lane's bits.
    fn quotient(&mut self, x: StepId, divisor: i64, bounds: Interval) -> Option<StepId> {
        let (code, is_natural) = (&mut self.code, bounds.low >= 0);
        if !Interval::of_cell(code.signed()).has(divisor) {
            return None;
        }
        if divisor.count_ones() == 1 {
            let (cell, count) = (code.signed(), divisor.ilog2().into());
            if is_natural {
                return Some(code.shift(Shr, cell, x, count));
            }
            let signs = code.signs(x);
            let bias = code.with(And, signs, divisor - 1);
            let biased = code.binary(Add, x, bias);
            return Some(code.shift(Sar, cell, biased, count));
        }
        // There is no upper half of a 64-bit product, so there the dividend must fit the lower half.
        let cell = Cell::integer(code.lane.min(4), false);
        if code.lane == 8 && !(Interval::of_cell(cell).contains(bounds) && divisor < 1 << 31) {
            return None;
        }
        let bits = 8 * u32::from(cell.size());
        let (multiplier, shift) = magic(divisor, bounds.magnitude(), bits);
        let (factor, shift) = (code.constant(cell, multiplier as i64), i64::from(shift - bits));
        let high = code.multiply_high(cell, x, factor)?;
        if !is_natural {
            // As an unsigned number, a negative one is larger by 2 to the power of `bits`.
            let signs = code.signs(x);
            let excess = code.binary(And, signs, factor);
            let high = code.binary(Sub, high, excess);
            let rounded_down = code.shift(Sar, cell, high, shift);
            return Some(code.binary(Sub, rounded_down, signs));
        }
        if multiplier >> bits == 0 {
            return Some(code.shift(Shr, cell, high, shift));
        }
        let difference = code.binary(Sub, x, high);
        let half = code.shift(Shr, cell, difference, 1);
        let average = code.binary(Add, half, high);
        Some(code.shift(Shr, cell, average, shift - 1))
    }

    /// Counts in each byte, and adds up those of a lane.
    pub fn count_bits(&mut self, x: NodeId) -> Option<StepId> {
        if self.code.lane < 8 && self.whole(x)?.low < 0 {
            return None;
        }
        let (lanes, code) = (self.lanes(x)?, &mut self.code);
        let mut counts = code.op(CountBits, Cell::U8, &[lanes])?;
        if code.lane == 8 {
            return code.op(SumGroups, Cell::U8, &[counts]);
        }
        let cell = code.signed();
        for bits in [8, 16].into_iter().filter(|&bits| bits < 8 * i64::from(cell.size())) {
            let upper = code.shift(Shr, cell, counts, bits);
            counts = code.binary(Add, counts, upper);
        }
        Some(code.with(And, counts, 0xff))
    }
}
