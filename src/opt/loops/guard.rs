//! Tests before a counted loop, which decide whether a faster version of it may run. Where one
//! fails, the loop runs as it was written.

use super::Nest;
use super::counted::Counted;
use crate::ir::{
    BinaryOp, BlockId, Check, Condition, Function, Inst, RangeFault, Terminator, Value,
};
use crate::opt::edit::block_like;
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;

/// No index can overflow in fewer rounds.
const MAX_ROUNDS: i64 = 1 << 30;

pub struct Guard<'a> {
    pub builder: Builder<'a>,
    /// Is reached if all tests so far hold. It has no terminator yet.
    pub passed: BlockId,
    /// Is reached if a test fails.
    pub failed: BlockId,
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
    pub fn new(
        function: &'a mut Function,
        counted: &Counted,
        passed: BlockId,
        failed: BlockId,
    ) -> Self {
        let mut builder = Builder::new(function);
        builder.position = builder.function.blocks[counted.test].position;
        Self { builder, passed, failed, required: Vec::new() }
    }

    /// Makes later tests fail to a new block, which has no terminator yet.
    pub fn fail_elsewhere(&mut self) -> BlockId {
        self.required.clear();
        self.failed = block_like(self.builder.function, self.failed, Terminator::Unreachable);
        self.failed
    }

    /// Requires that the loop has more than `rounds` rounds from `start` on. Returns the counter's
    /// value in the last.
    pub fn require_rounds(&mut self, counted: &Counted, start: Value, rounds: i64) -> Value {
        let short = if counted.stops_short { counted.step } else { 0 };
        let limit = counted.limit;
        let last = self.builder.with(BinaryOp::Sub, limit, short);
        let (low, high) = if counted.step > 0 { (start, limit) } else { (limit, start) };
        let distance = self.builder.binary(BinaryOp::Sub, high, low);
        self.require_within(distance, rounds + short.abs(), MAX_ROUNDS);
        if counted.room != Interval::ANY {
            self.require_within(limit, counted.room.low + 1, counted.room.high - 1);
        }
        last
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
        let span = self.builder.int(high.wrapping_sub(low));
        self.require(Condition::BelowOrEq, excess, span);
    }

    /// Requires that a range check passes for the least and the greatest of some values.
    pub fn require_between(&mut self, [least, most]: [Value; 2], low: Value, high: Value) {
        if least != most {
            self.require(Condition::Ge, least, low);
        }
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
