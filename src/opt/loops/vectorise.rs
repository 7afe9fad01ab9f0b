//! Vectorisation: runs several rounds of a simple array loop at once.
//!
//! The vector loop goes before the scalar one, which stays as it is. That runs the last few rounds,
//! and so makes the values that later code uses. It also takes over whenever the vector loop cannot
//! be sure: if a check might fail, arrays overlap closely, or a sum overflows its lane.

use super::Nest;
use super::counted::Counted;
use super::guard::{Guard, predictable_check};
use super::lanes::{Translation, Translator, VECTOR_BYTES};
use crate::ir::{
    Address, BinaryOp, BlockId, Cell, Condition, Function, Inst, Terminator, Ty, UnaryOp, Value,
};
use crate::opt::Context;
use crate::opt::alias::Memory;
use crate::opt::edit::block_like;
use crate::opt::peephole::Builder;
use crate::opt::safety::faults::Aftermath;
use crate::opt::safety::written_address;

const MAX_SIZE: usize = 32;
/// With fewer vectors than this, the guard costs more than they save.
const LEAST_VECTORS: i64 = 2;

struct Plan {
    /// That of the vector loop, a phi.
    counter: Value,
    lane: Cell,
    code: Translation,
    checks: Vec<(Value, i64)>,
    /// Pairs of addresses of which the first must not be just behind the second: a vector would
    /// then be used before the rounds that change it.
    hazards: Vec<(Address, Address)>,
}

pub fn run(function: &mut Function, context: &Context) {
    let Some(nest) = Nest::new(function) else { return };
    let memory = Memory::new(function, context.aliases);
    for (id, found) in nest.loops().all.iter() {
        if found.blocks.len() <= 2
            && nest.is_hot(function, id)
            && let Some(counted) = Counted::new(function, &nest, id)
            && Aftermath::new(function, context, &memory, &found.blocks).allows_vectors(
                function,
                &memory,
                &function.blocks[found.header].insts,
            )
            && let Some(plan) = plan(function, &nest, &counted, &memory)
        {
            let (entrance, last) = guard(function, &nest, &counted, &plan);
            build_loop(function, &counted, plan, entrance, last);
        }
    }
}

fn plan(function: &mut Function, nest: &Nest, counted: &Counted, memory: &Memory) -> Option<Plan> {
    let body = function.blocks[counted.header].insts.clone();
    let is_step = |&value: &Value| {
        function.values[value].ty == Some(Ty::Int)
            && matches!(
                function.inst(value),
                Inst::Binary(BinaryOp::Add, ..) | Inst::Unary(UnaryOp::Wrap(_), _)
            )
    };
    if body.len() > MAX_SIZE
        || counted.test != counted.header
        || function.phis(counted.header).len() > 1
        || counted.latch != counted.header
            && !function.blocks[counted.latch].insts.iter().all(is_step)
    {
        return None;
    }
    let lane = body.iter().find_map(|&value| match function.inst(value) {
        Inst::Store(cell, ..) => [Cell::I8, Cell::I16, Cell::I32, Cell::I64]
            .into_iter()
            .find(|lane| lane.size() == cell.size()),
        _ => None,
    })?;
    let checks = body.iter().filter(|&&value| matches!(function.inst(value), Inst::Check(_)));
    let with_stride = |&check| Some((check, predictable_check(function, nest, counted, check)?));
    let checks = checks.map(with_stride).collect::<Option<_>>()?;
    let position = function.blocks[counted.header].position;
    let counter = function.new_value(Inst::Phi(Vec::new()), Some(Ty::Int), position);
    let code =
        Translator::new(Builder::new(function), nest, counted, counter, lane).translate(&body)?;
    let stores =
        code.streams.iter().filter(|&&access| written_address(function.inst(access)).is_some());
    let is_long = counted.constant_rounds(function).is_none_or(|n| n > LEAST_VECTORS * width(lane));
    if !is_long || !code.watched.is_empty() && stores.count() > 1 {
        return None;
    }
    let hazards = hazards(function, counted, memory, &code.streams)?;
    Some(Plan { counter, lane, code, checks, hazards })
}

/// The number of lanes in a vector.
fn width(lane: Cell) -> i64 {
    VECTOR_BYTES / i64::from(lane.size())
}

/// `None` if some pair is known to be too close.
fn hazards(
    function: &Function,
    counted: &Counted,
    memory: &Memory,
    streams: &[Value],
) -> Option<Vec<(Address, Address)>> {
    let place = |access: Value| match *function.inst(access) {
        Inst::Load(cell, at) => (memory.place(function, cell, at), false),
        Inst::Store(cell, at, _) => (memory.place(function, cell, at), true),
        _ => unreachable!("a stream is a load or a store"),
    };
    let mut hazards = Vec::new();
    for (index, &later) in streams.iter().enumerate() {
        for &earlier in &streams[..index] {
            let ((a, a_stores), (b, b_stores)) = (place(earlier), place(later));
            let (x, y) = (a.address, b.address);
            if !((a_stores || b_stores) && memory.may_meet(&a, &b)) {
                continue;
            }
            if (x.base, x.index, x.scale) != (y.base, y.index, y.scale) {
                hazards.push((x, y));
            } else if (1..VECTOR_BYTES)
                .contains(&((i64::from(y.offset) - i64::from(x.offset)) * counted.step))
            {
                return None;
            }
        }
    }
    Some(hazards)
}

/// Returns the block that is reached if all is well, and the counter's value in the last round.
fn guard(function: &mut Function, nest: &Nest, counted: &Counted, plan: &Plan) -> (BlockId, Value) {
    let mut guard = Guard::new(function, nest, counted, LEAST_VECTORS * width(plan.lane));
    plan.checks.iter().for_each(|&(check, stride)| guard.require_passing(check, stride));
    for &(earlier, later) in &plan.hazards {
        let builder = &mut guard.builder;
        let [earlier, later] = [earlier, later].map(|address| {
            let index = address.index.map(|index| counted.at(builder, nest, index, counted.start));
            builder.emit(Inst::AddressOf(Address { index, ..address }), Some(Ty::Int))
        });
        let distance = builder.binary(BinaryOp::Sub, later, earlier);
        let ahead = builder.with(BinaryOp::Mul, distance, counted.step);
        let (gap, least) = (builder.with(BinaryOp::Sub, ahead, 1), builder.int(VECTOR_BYTES - 1));
        guard.require(Condition::AboveOrEq, gap, least);
    }
    guard.builder.insts.extend(&plan.code.setup);
    for &(value, bounds) in &plan.code.must_fit {
        guard.require_within(value, bounds.low, bounds.high);
    }
    guard.builder.append_to(guard.passed);
    (guard.passed, guard.last)
}

/// The vector loop while it is being built.
struct VectorLoop<'a> {
    builder: Builder<'a>,
    counted: &'a Counted,
    block: BlockId,
}

impl VectorLoop<'_> {
    fn new_block(&mut self) -> BlockId {
        block_like(self.builder.function, self.block, Terminator::Unreachable)
    }

    /// Ends the present block with a way to the scalar loop, which is taken if the test holds and
    /// starts with the given counter. Returns the block that is on that way.
    fn leave_if(&mut self, test: Value, counter: Value, otherwise: BlockId) -> BlockId {
        let exit = self.new_block();
        self.builder.append_to(self.block);
        let function = &mut *self.builder.function;
        function.blocks[self.block].terminator = Terminator::Branch(test, exit, otherwise);
        function.blocks[exit].terminator = Terminator::Jump(self.counted.header);
        if let Inst::Phi(inputs) = &mut function.values[self.counted.counter].inst {
            inputs.push((exit, counter));
        }
        self.block = otherwise;
        exit
    }

    fn test_overflow(&mut self, overflow: Value, plan: &Plan) {
        let size = usize::from(plan.lane.size());
        let top_bytes = (size - 1..VECTOR_BYTES as usize).step_by(size).map(|byte| 1 << byte).sum();
        let signs = self.builder.emit(Inst::Unary(UnaryOp::SignBits, overflow), Some(Ty::Int));
        let (signs, zero) =
            (self.builder.with(BinaryOp::And, signs, top_bytes), self.builder.int(0));
        let (test, next) = (self.builder.compare(Condition::Ne, signs, zero), self.new_block());
        self.leave_if(test, plan.counter, next);
    }

    /// Does the only store, and takes it back if it has changed what was loaded before the loop.
    fn store_watchfully(&mut self, plan: &Plan) {
        let store = |(place, &value): (usize, &Value)| match *self.builder.function.inst(value) {
            Inst::Store(cell, to, _) => Some((place, cell, to)),
            _ => None,
        };
        let (place, cell, to) =
            plan.code.tail.iter().enumerate().find_map(store).expect("the tail has the store");
        // What comes before it computes its address.
        let (before, rest) = plan.code.tail.split_at(place);
        self.builder.insts.extend(before);
        let load = Inst::Load(cell, to);
        let loaded =
            plan.code.head.iter().find(|&&value| *self.builder.function.inst(value) == load);
        let old = loaded.copied().unwrap_or_else(|| self.builder.emit(load, Some(Ty::Vector)));
        self.builder.insts.extend(rest);
        for &(_, early) in &plan.code.watched {
            let data = self.builder.function.values[early].clone();
            let now = self.builder.emit(data.inst, data.ty);
            let [now, early] = [now, early].map(|value| match data.ty {
                Some(Ty::Int) => value,
                _ => self.builder.emit(Inst::Unary(UnaryOp::Bits, value), Some(Ty::Int)),
            });
            let (test, next) = (self.builder.compare(Condition::Ne, now, early), self.new_block());
            let exit = self.leave_if(test, plan.counter, next);
            self.builder.emit(Inst::Store(cell, to, old), None);
            self.builder.append_to(exit);
        }
    }
}

fn build_loop(
    function: &mut Function,
    counted: &Counted,
    plan: Plan,
    entrance: BlockId,
    last: Value,
) {
    let header = block_like(function, entrance, Terminator::Unreachable);
    function.blocks[entrance].terminator = Terminator::Jump(header);
    let mut builder = Builder::new(function);
    builder.position = builder.function.blocks[counted.header].position;
    let stride = width(plan.lane) * counted.step;
    let last_start = builder.with(BinaryOp::Sub, last, stride);
    builder.append_to(entrance);
    builder.insts.push(plan.counter);
    builder.insts.extend(&plan.code.head);
    let mut vector = VectorLoop { builder, counted, block: header };
    if let Some(overflow) = plan.code.overflow {
        vector.test_overflow(overflow, &plan);
    }
    match plan.code.watched[..] {
        [] => vector.builder.insts.extend(&plan.code.tail),
        _ => vector.store_watchfully(&plan),
    }
    let next = vector.builder.with(BinaryOp::Add, plan.counter, stride);
    let past = if stride > 0 { Condition::Gt } else { Condition::Lt };
    let (is_done, latch) = (vector.builder.compare(past, next, last_start), vector.block);
    vector.leave_if(is_done, next, header);
    function.values[plan.counter].inst = Inst::Phi(vec![(entrance, counted.start), (latch, next)]);
}
