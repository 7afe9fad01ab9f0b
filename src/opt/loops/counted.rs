//! Recognises a loop that counts by one towards an invariant limit, and what moves with its counter.

use super::Nest;
use crate::ir::{BinaryOp, BlockId, Condition, Function, Inst, LoopId, Terminator, UnaryOp, Value};
use crate::opt::edit::phi_input;
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;

/// Unless it leaves early, the loop runs with the counter at each value from `start` to `limit`,
/// or to one short of that, provided that it starts before the limit and does not wrap.
pub struct Counted {
    pub id: LoopId,
    pub header: BlockId,
    /// The block that compares the counter with the limit.
    pub test: BlockId,
    /// The source of the back edge: `test`, or a block after it that only steps the counter.
    pub latch: BlockId,
    pub counter: Value,
    pub start: Value,
    /// 1 or -1.
    pub step: i64,
    pub limit: Value,
    pub stops_short: bool,
    /// The bounds at which the counter wraps.
    pub room: Interval,
}

/// How far into an index the counter is looked for.
const DEPTH: u32 = 6;

impl Counted {
    pub fn new(function: &Function, nest: &Nest, id: LoopId) -> Option<Self> {
        let (header, preheader) = (nest.loops().all[id].header, nest.preheader(id));
        let &[one, other] = nest.graph().predecessors(header) else { return None };
        let latch = if one == preheader { other } else { one };
        let (test, goes_on) =
            match (&function.blocks[latch].terminator, nest.graph().predecessors(latch)) {
                (Terminator::Jump(_), &[test]) => (test, latch),
                _ => (latch, header),
            };
        let Terminator::Branch(compare, yes, no) = function.blocks[test].terminator else {
            return None;
        };
        let Inst::Compare(condition, x, y) = *function.inst(compare) else { return None };
        let (condition, exit) =
            if yes == goes_on { (condition, no) } else { (condition.negate(), yes) };
        let (condition, tested, limit) = match nest.is_invariant(id, y) {
            true => (condition, x, y),
            false => (condition.swap(), y, x),
        };
        let (counter, step, room) = function.phis(header).iter().find_map(|&phi| {
            let next = phi_input(function, phi, latch);
            let (step, room) = step_of(function, phi, next)?;
            (tested == phi || tested == next).then_some((phi, step, room))
        })?;
        let stops_short =
            match (if step > 0 { condition } else { condition.swap() }, tested == counter) {
                (Condition::Lt, true) | (Condition::Le, false) => false,
                (Condition::Lt, false) => true,
                _ => return None,
            };
        let start = phi_input(function, counter, preheader);
        let is_plain = nest.is_invariant(id, limit) && !nest.loops().contains(id, exit);
        is_plain.then_some(Self {
            id,
            header,
            test,
            latch,
            counter,
            start,
            step,
            limit,
            stops_short,
            room,
        })
    }

    pub fn constant_rounds(&self, function: &Function) -> Option<i64> {
        let distance = function.as_int(self.limit)?.checked_sub(function.as_int(self.start)?)?;
        distance.checked_mul(self.step)?.checked_add((!self.stops_short).into())
    }

    /// Computes what a value that has a stride is when the counter has some value.
    pub fn at(&self, builder: &mut Builder, nest: &Nest, value: Value, counter: Value) -> Value {
        match *builder.function.inst(value) {
            _ if value == self.counter => counter,
            Inst::Binary(op, x, y) if !nest.is_invariant(self.id, value) => {
                let [x, y] = [x, y].map(|operand| self.at(builder, nest, operand, counter));
                builder.binary(op, x, y)
            }
            _ => value,
        }
    }

    /// By how much a value grows when the counter grows by one, if that is always the same.
    pub fn stride(&self, function: &Function, nest: &Nest, value: Value) -> Option<i64> {
        self.stride_within(function, nest, value, DEPTH).map(i64::from)
    }

    fn stride_within(
        &self,
        function: &Function,
        nest: &Nest,
        value: Value,
        depth: u32,
    ) -> Option<i32> {
        if value == self.counter || nest.is_invariant(self.id, value) {
            return Some((value == self.counter).into());
        }
        let Inst::Binary(op, x, y) = *function.inst(value) else { return None };
        let stride = |operand| self.stride_within(function, nest, operand, depth.checked_sub(1)?);
        match (op, function.as_int(y)) {
            (BinaryOp::Add, _) => stride(x)?.checked_add(stride(y)?),
            (BinaryOp::Sub, _) => stride(x)?.checked_sub(stride(y)?),
            (BinaryOp::Mul, Some(factor)) => stride(x)?.checked_mul(factor.try_into().ok()?),
            (BinaryOp::Shl, Some(shift @ 0..31)) => stride(x)?.checked_mul(1 << shift),
            _ => None,
        }
    }
}

/// The step from a counter to its next value, and the bounds at which that wraps.
fn step_of(function: &Function, counter: Value, next: Value) -> Option<(i64, Interval)> {
    let (sum, room) = match *function.inst(next) {
        Inst::Unary(UnaryOp::Wrap(cell), sum) => (sum, Interval::of_cell(cell)),
        _ => (next, Interval::ANY),
    };
    let Inst::Binary(BinaryOp::Add, from, step) = *function.inst(sum) else { return None };
    function.as_int(step).filter(|step| from == counter && matches!(step, 1 | -1)).zip(Some(room))
}
