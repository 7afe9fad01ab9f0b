//! Tests before a counted loop, which decide whether a faster version of it may run. Where one
//! fails, the loop runs as it was written.

use super::Nest;
use super::counted::Counted;
use crate::ir::{
    BinaryOp, BlockId, Check, Condition, Function, Inst, RangeFault, Terminator, Value,
};
use crate::opt::edit::{block_like, funnel};
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;

/// No index can overflow in fewer rounds.
const MAX_ROUNDS: i64 = 1 << 30;

pub struct Guard<'a> {
    pub builder: Builder<'a>,
    nest: &'a Nest,
    counted: &'a Counted,
    /// Is reached if all tests so far hold. It has no terminator yet.
    pub passed: BlockId,
    /// Leads to the loop as it was.
    pub failed: BlockId,
    /// The counter's value in the last round.
    pub last: Value,
    required: Vec<(Condition, Value, Value)>,
}

/// The checked value's stride, if the check passes in every round whenever it does in the first and the last.
pub fn predictable_check(
    function: &Function,
    nest: &Nest,
    counted: &Counted,
    inst: Value,
) -> Option<i64> {
    let Inst::Check(Check::Range { fault, value, low, high }) = *function.inst(inst) else {
        return None;
    };
    let is_index = matches!(fault, RangeFault::Index | RangeFault::CharIndex);
    let has_fixed_bounds = function.as_int(low).is_some()
        && if is_index {
            nest.is_invariant(counted.id, high)
        } else {
            function.as_int(high).is_some()
        };
    counted.stride(function, nest, value).filter(|_| has_fixed_bounds)
}

impl<'a> Guard<'a> {
    /// Starts with the test that the loop has more than `rounds` rounds.
    pub fn new(
        function: &'a mut Function,
        nest: &'a Nest,
        counted: &'a Counted,
        rounds: i64,
    ) -> Self {
        let passed = nest.preheader(counted.id);
        let failed = funnel(function, &[passed], counted.header);
        let mut builder = Builder::new(function);
        builder.position = builder.function.blocks[counted.test].position;
        let short = if counted.stops_short { counted.step } else { 0 };
        let last = builder.with(BinaryOp::Sub, counted.limit, short);
        let mut guard = Self { builder, nest, counted, passed, failed, last, required: Vec::new() };
        let (start, limit) = (counted.start, counted.limit);
        let (low, high) = if counted.step > 0 { (start, limit) } else { (limit, start) };

        let distance = guard.builder.binary(BinaryOp::Sub, high, low);
        guard.require_within(distance, rounds + short.abs(), MAX_ROUNDS);
        if counted.room != Interval::ANY {
            guard.require_within(limit, counted.room.low + 1, counted.room.high - 1);
        }
        guard
    }

    pub fn require(&mut self, condition: Condition, left: Value, right: Value) {
        if self.required.contains(&(condition, left, right)) {
            return;
        }
        self.required.push((condition, left, right));
        let test = self.builder.compare(condition, left, right);
        if self.builder.function.as_int(test) == Some(1) {
            return;
        }
        self.builder.append_to(self.passed);
        let function = &mut *self.builder.function;
        let next = block_like(function, self.failed, Terminator::Unreachable);
        function.blocks[self.passed].terminator = Terminator::Branch(test, next, self.failed);
        self.passed = next;
    }

    pub fn require_within(&mut self, value: Value, low: i64, high: i64) {
        let excess = self.builder.with(BinaryOp::Sub, value, low);
        let span = self.builder.int(high - low);
        self.require(Condition::BelowOrEq, excess, span);
    }

    /// Requires that a `predictable_check` never fails.
    pub fn require_passing(&mut self, check: Value, stride: i64) {
        let Inst::Check(Check::Range { value, low, high, .. }) = *self.builder.function.inst(check)
        else {
            return;
        };
        let ends = [self.counted.start, self.last]
            .map(|counter| self.counted.at(&mut self.builder, self.nest, value, counter));
        let [least, most] = if stride * self.counted.step < 0 { [ends[1], ends[0]] } else { ends };
        self.require(Condition::Ge, least, low);
        let excess = self.builder.binary(BinaryOp::Sub, most, low);
        let span = self.builder.binary(BinaryOp::Sub, high, low);
        let count = self.builder.with(BinaryOp::Add, span, 1);
        self.require(Condition::Below, excess, count);
    }

    /// Ends the tests with a jump to the faster version.
    pub fn enter(&mut self, target: BlockId) {
        self.builder.append_to(self.passed);
        self.builder.function.blocks[self.passed].terminator = Terminator::Jump(target);
    }
}
