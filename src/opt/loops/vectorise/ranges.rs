//! Sees to it that a lane tells the whole value, where that is compared, divided or widened.
//!
//! Pascal computes in 64 bits, so a sum of two `longint`s may need 33. It hardly ever does. So rather
//! than take lanes of twice the size, the vector loop tests for overflow, and gives way to the scalar
//! loop if it meets one. For steady values and ramps, the guard makes such tests once.

use LaneOp::*;

use super::code::{Scalar, StepId};
use super::graph::{Node, NodeId, TRUE};
use super::lanes::Translator;
use crate::ir::{BinaryOp, Cell, LaneOp, UnaryOp};
use crate::opt::interval::Interval;

/// What is taken to fit a lane until a test finds otherwise.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Daring {
    /// Only a steady value that is compared with one that does.
    Nothing,
    /// Sums, and products with steady values and small constants.
    Sums,
    Products,
}

/// Products with a larger constant are mostly hashes, which do overflow.
const SMALL_FACTOR: u64 = 1 << 12;

impl Translator<'_> {
    pub fn bounds(&self, id: NodeId) -> Interval {
        self.ensured[id].unwrap_or(self.graph[id].bounds)
    }

    /// The signed or unsigned cell of a lane's size that holds such numbers.
    pub fn cell_for(&self, bounds: Interval) -> Option<Cell> {
        let cells = [self.code.signed(), self.code.unsigned()];
        cells.into_iter().find(|&cell| Interval::of_cell(cell).contains(bounds))
    }

    /// Whether no two such numbers have the same low bits.
    pub fn is_told_apart(&self, bounds: Interval) -> bool {
        u128::from(bounds.high.abs_diff(bounds.low)) >> self.code.bits() == 0
    }

    /// Makes the scalar loop take over if a lane is negative in a round in which `when` holds.
    pub fn doubt(&mut self, mut lanes: StepId, when: NodeId) -> Option<()> {
        if when != TRUE && !self.graph[when].is_carried {
            let (mask, zero) = (self.mask(when)?, self.code.constant(Cell::I64, 0));
            lanes = self.blend(mask, lanes, zero);
        }
        self.doubts =
            Some(self.doubts.map_or(lanes, |earlier| self.code.binary(Or, earlier, lanes)));
        Some(())
    }

    /// Has the guard test a steady value or a ramp.
    pub fn assume(&mut self, id: NodeId, bounds: Interval) -> Interval {
        if !bounds.contains(self.bounds(id)) {
            self.code.assumptions.push((id, bounds));
            self.ensured[id] = Some(bounds.meet(self.bounds(id)));
        }
        self.bounds(id)
    }

    fn is_foreseen(&self, id: NodeId) -> bool {
        matches!(self.graph[id].node, Node::Steady(_) | Node::Ramp(_))
    }

    /// Bounds on both values within which their low bits tell them apart.
    pub fn comparable(&mut self, x: NodeId, y: NodeId) -> Option<Interval> {
        let both = self.bounds(x).union(self.bounds(y));
        if self.is_told_apart(both) {
            return Some(both);
        }
        for (steady, other) in [(x, y), (y, x)] {
            if let Node::Steady(_) = self.graph[steady].node
                && let Some(mut cell) = self.cell_for(self.bounds(other))
            {
                if self.code.lane < 4 && self.bounds(other).low >= 0 {
                    cell = self.code.unsigned();
                }
                self.assume(steady, Interval::of_cell(cell));
                return Some(Interval::of_cell(cell));
            }
        }
        Some(self.fit(x)?.union(self.fit(y)?))
    }

    /// Bounds on a value that fit a lane, signed or not.
    pub fn whole(&mut self, id: NodeId) -> Option<Interval> {
        Some(self.bounds(id)).filter(|&own| self.cell_for(own).is_some()).or_else(|| self.fit(id))
    }

    /// Bounds within some that fit a signed lane.
    pub fn confine(&mut self, id: NodeId, bounds: Interval) -> Option<Interval> {
        self.confine_when(id, bounds, self.graph[id].when)
    }

    pub fn confine_when(&mut self, id: NodeId, bounds: Interval, when: NodeId) -> Option<Interval> {
        if bounds.contains(self.bounds(id)) {
            return Some(self.bounds(id));
        }
        if self.daring == Daring::Nothing {
            return None;
        }
        if self.is_foreseen(id) {
            return Some(self.assume(id, bounds));
        }
        let own = self.fit(id)?;
        if !bounds.contains(own) {
            let is_within = self.lanes(id).and_then(|lanes| self.is_within(lanes, bounds))?;
            self.doubt(is_within.lanes, when)?;
        }
        Some(bounds.meet(own))
    }

    /// Bounds that fit a signed lane.
    pub fn fit(&mut self, id: NodeId) -> Option<Interval> {
        let (lane, own) = (Interval::of_cell(self.code.signed()), self.bounds(id));
        if lane.contains(own) {
            return Some(own);
        }
        if self.daring == Daring::Nothing {
            return None;
        }
        let when = self.graph[id].when;
        let bounds = match self.graph[id].node {
            Node::Steady(_) | Node::Ramp(_) => return Some(self.assume(id, lane)),
            Node::Int(_) | Node::Carried(_) => return None,
            _ if self.cell_for(own).is_some() => {
                self.lanes(id).and_then(|lanes| self.doubt(lanes, when))?;
                Interval::new(0, lane.high)
            }
            Node::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), x, y) => {
                self.fit_sum(id, op, x, y)?
            }
            Node::Binary(BinaryOp::Mul, x, y) => self.fit_product(x, y, when)?,
            Node::Binary(BinaryOp::Shl, x, count) => {
                let count = self.graph.as_int(count).filter(|count| (0..=16).contains(count))?;
                self.fit_multiple(x, 1 << count, when)?
            }
            Node::Binary(BinaryOp::Shr, x, _) => {
                let natural = self.confine_when(x, Interval::new(0, lane.high), when)?;
                Interval::new(0, natural.high)
            }
            Node::Binary(BinaryOp::Sar, x, _) => self.fit(x)?.union(Interval::new(-1, 0)),
            Node::Binary(op @ (BinaryOp::And | BinaryOp::Or | BinaryOp::Xor), x, y) => {
                Interval::binary(op, self.fit(x)?, self.fit(y)?)
            }
            Node::Unary(op @ (UnaryOp::Neg | UnaryOp::Abs | UnaryOp::Not), x) => Interval::unary(
                op,
                self.confine_when(x, Interval::new(-lane.high, lane.high), when)?,
            ),
            Node::Select(_, x, y) | Node::Extreme(_, x, y) => self.fit(x)?.union(self.fit(y)?),
            Node::Divide(op, x, divisor, _) => {
                Interval::binary(op, self.fit(x)?, Interval::only(divisor))
            }
            _ => return None,
        };
        self.ensured[id] = Some(lane.meet(bounds).meet(own));
        self.ensured[id]
    }

    fn fit_sum(&mut self, sum: NodeId, op: BinaryOp, x: NodeId, y: NodeId) -> Option<Interval> {
        let (cell, lane) = (self.code.signed(), Interval::of_cell(self.code.signed()));
        let (x, y) = if op == BinaryOp::Add && self.is_foreseen(x) { (y, x) } else { (x, y) };
        let (mut a, mut b) = (self.fit(x)?, self.fit(y)?);
        // Beside a small operand, a bound that the guard tests is enough.
        let half = Interval::new(lane.low / 2 + 1, lane.high / 2);
        if half.contains(a) && self.is_foreseen(y) {
            b = self.assume(y, half);
        } else if half.contains(b) && self.is_foreseen(x) {
            a = self.assume(x, half);
        }
        let exact = Interval::binary(op, a, b);
        if lane.contains(exact) {
            return Some(exact);
        }
        let [x, y, result] = [self.lanes(x)?, self.lanes(y)?, self.lanes(sum)?];
        // The result lies on the side of `x` that the sign of `y` says, unless it has overflowed.
        let order = if op == BinaryOp::Add { [x, result] } else { [result, x] };
        let has_fallen = self.code.op(Greater, cell, &order)?;
        let overflows = if b.low >= 0 { has_fallen } else { self.code.binary(Xor, has_fallen, y) };
        self.doubt(overflows, self.graph[sum].when)?;
        Some(exact)
    }

    fn fit_multiple(&mut self, x: NodeId, factor: i64, when: NodeId) -> Option<Interval> {
        let most = Interval::of_cell(self.code.signed()).high / factor.checked_abs()?.max(1);
        let bounds = self.confine_when(x, Interval::new(-most, most), when)?;
        Some(Interval::binary(BinaryOp::Mul, bounds, Interval::only(factor)))
    }

    fn fit_product(&mut self, x: NodeId, y: NodeId, when: NodeId) -> Option<Interval> {
        let (cell, lane) = (self.code.signed(), Interval::of_cell(self.code.signed()));
        let is_steady = |id| matches!(self.graph[id].node, Node::Steady(_));
        let (x, y, is_steady) = if is_steady(x) { (y, x, true) } else { (x, y, is_steady(y)) };
        if let Some(factor) = self.graph.as_int(y) {
            let is_likely =
                factor.unsigned_abs() <= SMALL_FACTOR || self.daring == Daring::Products;
            return is_likely.then(|| self.fit_multiple(x, factor, when))?;
        }
        let a = self.fit(x)?;
        if is_steady && a.magnitude() <= 1 << 16 {
            // This leaves room for adding up a few such products.
            let most = lane.high
                / (a.magnitude().max(1) as i64)
                / if a.magnitude() <= 256 { 8 } else { 1 };
            return Some(Interval::binary(
                BinaryOp::Mul,
                a,
                self.assume(y, Interval::new(-most, most)),
            ));
        }
        if is_steady {
            self.assume(y, lane);
            let (lanes, most) =
                (self.lanes(x)?, self.code.splat(cell, Scalar::Cofactor(y, lane.high)));
            let least = self.code.negate(most);
            for order in [[lanes, most], [least, lanes]] {
                self.code.op(Greater, cell, &order).and_then(|beyond| self.doubt(beyond, when))?;
            }
            return Some(lane);
        }
        let b = self.fit(y).filter(|_| self.daring == Daring::Products)?;
        let (x, y, a) = if a.magnitude() <= b.magnitude() { (x, y, a) } else { (y, x, b) };
        let root = lane.high.isqrt().min(a.magnitude().max(1) as i64);
        let a = self.confine_when(x, Interval::new(-root, root), when)?;
        let b = self.confine_when(y, Interval::new(-lane.high / root, lane.high / root), when)?;
        Some(Interval::binary(BinaryOp::Mul, a, b))
    }
}
