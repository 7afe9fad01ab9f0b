//! Conditions in lanes.

use LaneOp::*;

use super::code::{Scalar, StepId};
use super::graph::{FALSE, Node, NodeId, TRUE};
use super::lanes::Translator;
use crate::ir::{BinaryOp, Cell, Condition, LaneOp, Ty};
use crate::opt::interval::Interval;

/// Most users can take the opposite of a mask as well, which saves inverting it.
#[derive(Clone, Copy)]
pub struct Mask {
    pub lanes: StepId,
    pub is_opposite: bool,
}

impl Mask {
    fn of(lanes: StepId) -> Self {
        Self { lanes, is_opposite: false }
    }

    fn not_if(self, inverts: bool) -> Self {
        Self { is_opposite: self.is_opposite != inverts, ..self }
    }

    fn not(self) -> Self {
        self.not_if(true)
    }
}

impl Translator<'_> {
    /// For a node that is 0 or 1.
    pub fn mask(&mut self, id: NodeId) -> Option<Mask> {
        if self.masks[id].is_none() {
            self.masks[id] = Some(self.make_mask(id)?);
        }
        self.masks[id]
    }

    pub fn plain_mask(&mut self, id: NodeId) -> Option<StepId> {
        self.mask(id).map(|mask| self.made_plain(mask))
    }

    fn made_plain(&mut self, mask: Mask) -> StepId {
        self.code.with(Xor, mask.lanes, -i64::from(mask.is_opposite))
    }

    pub fn blend(&mut self, mask: Mask, yes: StepId, no: StepId) -> StepId {
        let (yes, no) = if mask.is_opposite { (no, yes) } else { (yes, no) };
        self.code.blend(mask.lanes, yes, no)
    }

    fn both(&mut self, x: Mask, y: Mask) -> Mask {
        match (x.is_opposite, y.is_opposite) {
            (false, false) => Mask::of(self.code.binary(And, x.lanes, y.lanes)),
            (true, false) => Mask::of(self.code.binary(AndNot, x.lanes, y.lanes)),
            (false, true) => self.both(y, x),
            (true, true) => Mask::of(self.code.binary(Or, x.lanes, y.lanes)).not(),
        }
    }

    fn either(&mut self, x: Mask, y: Mask) -> Mask {
        self.both(x.not(), y.not()).not()
    }

    fn make_mask(&mut self, id: NodeId) -> Option<Mask> {
        let graph = self.graph;
        let are_boolean = |x, y| graph.is_boolean(x) && graph.is_boolean(y);
        Some(match graph[id].node {
            Node::Int(number) => Mask::of(self.code.constant(Cell::I64, -number)),
            Node::Steady(_) => self.steady_mask(id),
            Node::Compare(Condition::Ne, x, FALSE) if matches!(graph[x].node, Node::Steady(_)) => {
                self.steady_mask(x)
            }
            Node::Compare(condition, x, y) if graph[x].ty == Ty::Int => {
                self.compare(condition, x, y)?
            }
            Node::Compare(condition, x, y) => self.compare_reals(condition, x, y)?,
            Node::Binary(BinaryOp::Xor, x, TRUE) if graph.is_boolean(x) => self.mask(x)?.not(),
            Node::Binary(op @ (BinaryOp::And | BinaryOp::Or), x, y) if are_boolean(x, y) => {
                let (x, y) = (self.mask(x)?, self.mask(y)?);
                if op == BinaryOp::And { self.both(x, y) } else { self.either(x, y) }
            }
            Node::Select(test, yes, no) if are_boolean(yes, no) => {
                let (test, x, y) = (self.mask(test)?, self.mask(yes)?, self.mask(no)?);
                match (yes, no) {
                    (FALSE, TRUE) => test.not(),
                    (_, FALSE) => self.both(test, x),
                    (TRUE, _) => self.either(test, y),
                    _ => {
                        let (x, y) = (self.made_plain(x), self.made_plain(y));
                        Mask::of(self.blend(test, x, y))
                    }
                }
            }
            _ => self.lanes(id).map(|lanes| Mask::of(self.code.negate(lanes)))?,
        })
    }

    fn steady_mask(&mut self, id: NodeId) -> Mask {
        Mask::of(self.code.splat(Cell::I64, Scalar::Truth(id)))
    }

    fn compare_reals(&mut self, condition: Condition, x: NodeId, y: NodeId) -> Option<Mask> {
        let op = match condition {
            Condition::Eq | Condition::Ne => Equal,
            Condition::Gt => Greater,
            Condition::Ge => AtLeast,
            _ => return self.compare_reals(condition.swap(), y, x),
        };
        let (ty, operands) = (self.graph[x].ty, [self.lanes(x)?, self.lanes(y)?]);
        let mut lanes = self.code.op(op, Cell::holding(ty), &operands)?;
        if self.is_half(ty) {
            let halves = self.code.convert(lanes, Cell::I64, Cell::I32)?;
            lanes = self.code.convert(halves, Cell::I32, Cell::I64)?;
        }
        Some(Mask::of(lanes).not_if(condition == Condition::Ne))
    }

    fn compare(&mut self, condition: Condition, x: NodeId, y: NodeId) -> Option<Mask> {
        use Condition::*;
        let (cell, least) = (self.code.signed(), Interval::of_cell(self.code.signed()).low);
        match (condition, self.graph[x].node, self.graph.as_int(y)) {
            (Ne | Le | Ge | AboveOrEq, ..) | (Above, _, Some(_)) => {
                return self.compare(condition.negate(), x, y).map(Mask::not);
            }
            (Eq, Node::Divide(BinaryOp::Rem, x, divisor, (low, high)), Some(0))
                if let Some(mask) = self.is_multiple(x, divisor, Interval::new(low, high)) =>
            {
                return Some(mask);
            }
            (Below | BelowOrEq, _, Some(limit @ 1..)) => {
                let range = Interval::new(0, limit - i64::from(condition == Below));
                if !self.is_told_apart(self.bounds(x).union(range)) {
                    self.fit(x).filter(|bounds| self.is_told_apart(bounds.union(range)))?;
                }
                return self.lanes(x).and_then(|lanes| self.is_within(lanes, range));
            }
            _ => {}
        }
        let bias = if condition.is_unsigned() {
            self.fit(x).and(self.fit(y)).map(|_| least)?
        } else {
            let bounds = self.comparable(x, y)?;
            let is_plain = condition == Eq || Interval::of_cell(cell).contains(bounds);
            if is_plain { 0 } else { least.wrapping_sub(bounds.low) }
        };
        let [x, y] = [self.lanes(x)?, self.lanes(y)?].map(|lanes| self.code.with(Add, lanes, bias));
        let lanes = match condition {
            Eq => self.code.op(Equal, cell, &[x, y]),
            Lt | Below => self.code.op(Greater, cell, &[y, x]),
            _ => self.code.op(Greater, cell, &[x, y]),
        };
        lanes.map(|lanes| Mask::of(lanes).not_if(condition == BelowOrEq))
    }

    /// Whether the low bits are those of a number in the range.
    pub fn is_within(&mut self, lanes: StepId, range: Interval) -> Option<Mask> {
        let (cell, least) = (self.code.signed(), Interval::of_cell(self.code.signed()).low);
        let shift = least.wrapping_sub(range.low);
        let (moved, last) = (self.code.with(Add, lanes, shift), range.high.wrapping_add(shift));
        let last = self.code.constant(cell, last);
        self.code.op(Greater, cell, &[moved, last]).map(|beyond| Mask::of(beyond).not())
    }

    /// Multiplying by the inverse of an odd number, modulo a power of two, takes its multiples to their
    /// quotients, and so all other numbers elsewhere.
    fn is_multiple(&mut self, x: NodeId, divisor: i64, given: Interval) -> Option<Mask> {
        let (bounds, lanes) = (self.dividend(x, given)?, self.lanes(x)?);
        let (odd, low_bits) = (divisor >> divisor.trailing_zeros(), (divisor & -divisor) - 1);
        if !Interval::of_cell(self.code.signed()).has(divisor) {
            return None;
        }
        // Each of Newton's steps doubles the bits that are right.
        let inverse =
            (0..5).fold(odd, |x, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x))));
        let product = self.code.multiply_by(lanes, inverse)?;
        let quotients = Interval::new(bounds.low.min(0) / odd, bounds.high.max(0) / odd);
        let mask = self.is_within(product, quotients)?;
        if low_bits == 0 {
            return Some(mask);
        }
        let operands = [self.code.with(And, lanes, low_bits), self.code.constant(Cell::I64, 0)];
        let is_even = self.code.op(Equal, self.code.signed(), &operands)?;
        Some(self.both(mask, Mask::of(is_even)))
    }
}
