//! The way into the vector loops, and back from them into the scalar one.
//!
//! The guard does what is steady in the loop once, in the loop's order, so that each read comes after
//! the tests that it came after there. Then it tests what `streams` has asked for.

use rustc_hash::FxHashMap;

use super::Plan;
use super::course::{Duty, Linear};
use super::graph::{Node, NodeId};
use super::reductions::Outcome;
use super::round::{StreamId, evident_bounds};
use super::streams::{Area, Extent};
use crate::ir::{
    Address, Base, BinaryOp, BlockId, Cell, Check, Condition, Function, Inst, Terminator, Ty, Value,
};
use crate::opt::edit::{block_like, funnel, phi_input, scratch_slot};
use crate::opt::interval::Interval;
use crate::opt::loops::guard::Guard;
use crate::opt::peephole::Builder;

/// The counter, and then the variable of each reduction.
pub type State = Vec<Value>;

pub struct Entrance<'a> {
    pub guard: Guard<'a>,
    pub plan: &'a Plan<'a>,
    /// The counter in the first round that is left, and in the last.
    start: Value,
    pub last: Value,
    /// What stands here for each steady value of the loop. For a phi, that is its first value.
    values: FxHashMap<Value, Value>,
    /// The address of each stream when the counter is 0, less its constant.
    origins: Vec<Value>,
    /// The first byte and the size of what each stream touches, once they are needed.
    spans: FxHashMap<StreamId, (Value, Value)>,
}

impl<'a> Entrance<'a> {
    pub fn new(function: &'a mut Function, plan: &'a Plan, least_rounds: i64) -> Self {
        let (counted, is_after_trial) = (plan.course.counted, !plan.precautions.trial.is_empty());
        let (passed, failed) = match is_after_trial {
            true => after_trial(function, plan),
            false => {
                let preheader = plan.course.nest.preheader(counted.id);
                (preheader, funnel(function, &[preheader], counted.header))
            }
        };
        let phis = function.phis(counted.header).iter();
        let values: FxHashMap<_, _> =
            phis.map(|&phi| (phi, phi_input(function, phi, failed))).collect();
        let start = values[&counted.counter];
        let mut guard = Guard::new(function, counted, passed, failed);
        let last = guard.require_rounds(counted, start, least_rounds);
        let (origins, spans) = Default::default();
        let mut entrance = Self { guard, plan, start, last, values, origins, spans };
        plan.course.duties.iter().for_each(|duty| entrance.carry_out(duty));
        for (ramp, bounds) in plan.course.uncut.iter().chain(&plan.round.uncut) {
            entrance.require_within(ramp, *bounds);
        }
        entrance.origins = plan.round.streams.keys().map(|id| entrance.find_origin(id)).collect();
        entrance.take_precautions();
        entrance
    }

    pub fn state(&self) -> State {
        let variables = self.plan.round.reductions.iter().map(|it| self.values[&it.phi]);
        [self.start].into_iter().chain(variables).collect()
    }

    /// Leads from the last vector loop to the scalar one.
    pub fn finish(mut self, state: State) {
        let Plan { course, round, .. } = self.plan;
        let phis = self.guard.builder.function.phis(course.counted.header).to_vec();
        let mut inputs = Vec::new();
        for &phi in &phis {
            inputs.push(match round.reductions.iter().position(|it| it.phi == phi) {
                Some(index) => state[index + 1],
                None if course.is_steady(phi) => self.values[&phi],
                None => self.at(&Linear::of(phi), state[0]),
            });
        }
        self.guard.enter(course.counted.header);
        for (phi, input) in phis.into_iter().zip(inputs) {
            if let Inst::Phi(inputs) = &mut self.guard.builder.function.values[phi].inst {
                inputs.push((self.guard.passed, input));
            }
        }
    }

    /// A steady value, which is computed here if it has not been yet.
    pub fn steady(&mut self, value: Value) -> Value {
        let course = &self.plan.course;
        let value = course.resolve(value);
        if course.nest.is_invariant(course.counted.id, value) {
            return value;
        }
        if let Some(&known) = self.values.get(&value) {
            return known;
        }
        let mut data = self.guard.builder.function.values[value].clone();
        data.inst.map_operands(|operand| self.steady(operand));
        let position = std::mem::replace(&mut self.guard.builder.position, data.position);
        let copy = self.guard.builder.emit(data.inst, data.ty);
        self.guard.builder.position = position;
        self.values.insert(value, copy);
        copy
    }

    /// What stands for a node that is a constant or steady.
    pub fn scalar(&mut self, id: NodeId) -> Value {
        let data = &self.plan.round.graph[id];
        match data.node {
            Node::Int(number) => self.guard.builder.int(number),
            Node::Real(bits) => self.guard.builder.function.constant(data.ty, bits),
            Node::Steady(value) => self.steady(value),
            _ => unreachable!("only these are the same in all lanes"),
        }
    }

    pub fn linear(&self, id: NodeId) -> Linear {
        match self.plan.round.graph[id].node {
            Node::Ramp(value) => {
                (self.plan.course.linear(self.guard.builder.function, value, None))
                    .expect("a ramp is linear")
            }
            Node::Steady(value) => Linear::of(value),
            _ => unreachable!("the guard knows no other"),
        }
    }

    /// What a sum is when the counter has some value.
    pub fn at(&mut self, linear: &Linear, counter: Value) -> Value {
        let course = &self.plan.course;
        let mut sum = self.guard.builder.int(0);
        for &(term, times) in &linear.terms {
            let mut value = self.steady(term);
            let builder = &mut self.guard.builder;
            if term == course.counted.counter {
                value = counter;
            } else if let Some(&(_, stride)) = course.inductions.iter().find(|it| it.0 == term) {
                let rounds = builder.binary(BinaryOp::Sub, counter, self.start);
                let growth = builder.with(BinaryOp::Mul, rounds, stride);
                value = builder.binary(BinaryOp::Add, value, growth);
            }
            let part = builder.with(BinaryOp::Mul, value, times);
            sum = builder.binary(BinaryOp::Add, sum, part);
        }
        self.guard.builder.with(BinaryOp::Add, sum, linear.constant)
    }

    /// The least and the greatest value of a sum.
    fn ends(&mut self, linear: &Linear) -> [Value; 2] {
        let first = self.at(linear, self.start);
        match self.plan.course.stride(linear) * self.plan.course.counted.step {
            0 => [first, first],
            1.. => [first, self.at(linear, self.last)],
            _ => [self.at(linear, self.last), first],
        }
    }

    pub fn require_within(&mut self, linear: &Linear, bounds: Interval) {
        for end in self.ends(linear) {
            if !bounds.contains(evident_bounds(self.guard.builder.function, end)) {
                self.guard.require_within(end, bounds.low, bounds.high);
            }
        }
    }

    fn carry_out(&mut self, duty: &Duty) {
        let zero = self.guard.builder.int(0);
        match *duty {
            Duty::Read(read) => {
                let extent = self.plan.precautions.read_within.iter().find(|it| it.0 == read);
                if let (Some(&(_, extent)), &Inst::Load(cell, from)) =
                    (extent, self.guard.builder.function.inst(read))
                {
                    self.require_inside(Area::Steady(cell, from), extent);
                }
                self.steady(read);
            }
            Duty::Expect(test, holds) => {
                let test = self.steady(test);
                self.guard.require(if holds { Condition::Ne } else { Condition::Eq }, test, zero);
            }
            Duty::Pass(Check::Range { low, high, .. }, ref checked) => {
                let (ends, high) = (self.ends(checked), self.steady(high));
                self.guard.require_between(ends, low, high);
            }
            Duty::Pass(_, ref divisor) => {
                let divisor = self.at(divisor, self.start);
                self.guard.require(Condition::Ne, divisor, zero);
            }
        }
    }

    fn find_origin(&mut self, id: StreamId) -> Value {
        let streams = &self.plan.round.streams;
        let (stream, zero) = (&streams[id], self.guard.builder.int(0));
        let moving = Linear { constant: 0, ..stream.displacement.clone() };
        let start = self.at(&moving, zero);
        match stream.address.base {
            Base::Pointer(_) => start,
            base => self.address_of(Address { index: Some(start), ..Address::new(base, 0) }),
        }
    }

    fn address_of(&mut self, address: Address) -> Value {
        self.guard.builder.emit(Inst::AddressOf(address), Some(Ty::Int))
    }

    /// The address of a stream's cell when the counter is `counter + ahead`.
    pub fn address(&mut self, id: StreamId, counter: Value, ahead: i64) -> Address {
        let streams = &self.plan.round.streams;
        let stream = &streams[id];
        let shares_origin = |other: &super::round::Stream| {
            (other.address.base, &other.displacement.terms)
                == (stream.address.base, &stream.displacement.terms)
        };
        let origin =
            self.origins[streams.values().position(shares_origin).expect("it is one of them")];
        let (scale, sign) = (stream.cell.size(), if stream.is_reversed { -1 } else { 1 });
        let index = Some(self.guard.builder.with(BinaryOp::Mul, counter, sign));
        let offset = stream.displacement.constant + sign * ahead * i64::from(scale);
        Address { index, scale, ..Address::new(Base::Pointer(origin), offset as i32) }
    }

    pub fn first_address(&mut self, id: StreamId) -> Value {
        let address = self.address(id, self.start, 0);
        self.address_of(address)
    }

    /// The first byte of an area, and its size.
    fn span(&mut self, area: Area) -> (Value, Value) {
        let id = match area {
            Area::Stream(id) if let Some(&span) = self.spans.get(&id) => return span,
            Area::Stream(id) => id,
            Area::Steady(cell, address) => {
                let mut inst = Inst::AddressOf(address);
                inst.map_operands(|operand| self.steady(operand));
                let builder = &mut self.guard.builder;
                return (builder.emit(inst, Some(Ty::Int)), builder.int(cell.size().into()));
            }
        };
        let stream = &self.plan.round.streams[id];
        let (low, high) = match self.plan.course.counted.step > 0 {
            true => (self.start, self.last),
            false => (self.last, self.start),
        };
        let lowest = self.address(id, if stream.is_reversed { high } else { low }, 0);
        let (lowest, builder) = (self.address_of(lowest), &mut self.guard.builder);
        let distance = builder.binary(BinaryOp::Sub, high, low);
        let rounds = builder.with(BinaryOp::Add, distance, 1);
        let span = (lowest, builder.with(BinaryOp::Mul, rounds, stream.cell.size().into()));
        *self.spans.entry(id).or_insert(span)
    }

    fn require_inside(&mut self, area: Area, extent: Extent) {
        let (start, size) = match extent {
            Extent::Variable(base, size) => {
                (self.address_of(Address::new(base, 0)), self.guard.builder.int(size as i64))
            }
            Extent::Counted(pointer, element) => {
                let (pointer, builder) = (self.steady(pointer), &mut self.guard.builder);
                let length = builder.emit(Inst::Length(pointer), Some(Ty::Int));
                (pointer, builder.with(BinaryOp::Mul, length, element.into()))
            }
        };
        let ((first, bytes), builder) = (self.span(area), &mut self.guard.builder);
        let offset = builder.binary(BinaryOp::Sub, first, start);
        let end = builder.binary(BinaryOp::Add, offset, bytes);
        self.guard.require(Condition::Below, offset, size);
        self.guard.require(Condition::BelowOrEq, end, size);
    }

    fn take_precautions(&mut self) {
        let Plan { precautions, round, .. } = self.plan;
        for &(area, extent) in &precautions.within {
            self.require_inside(area, extent);
        }
        for &(x, y) in &precautions.apart {
            let ((x, x_size), (y, y_size)) = (self.span(x), self.span(y));
            // They overlap if the last byte of the first lies in the second, or just after it.
            let builder = &mut self.guard.builder;
            let (gap, reach) =
                (builder.binary(BinaryOp::Sub, x, y), builder.with(BinaryOp::Sub, x_size, 1));
            let [last, both] =
                [gap, y_size].map(|value| builder.binary(BinaryOp::Add, value, reach));
            self.guard.require(Condition::AboveOrEq, last, both);
        }
        // One cut at the end stands for all, if the variable has that type from the start.
        for reduction in &round.reductions {
            if let Outcome::Combined(cell) = reduction.outcome {
                self.require_within(&Linear::of(reduction.phi), Interval::of_cell(cell));
            }
        }
    }
}

/// Makes the scalar loop note what it has done, and turn aside at the end of the round in which it has
/// done all. Returns the block that it then gets to, and one that leads back to its header.
fn after_trial(function: &mut Function, plan: &Plan) -> (BlockId, BlockId) {
    let (counted, trial) = (plan.course.counted, &plan.precautions.trial);
    let (done, all) = (scratch_slot(function, Cell::I64), (1 << trial.len()) - 1);
    let fork = funnel(function, &[counted.latch], counted.header);
    let back = funnel(function, &[fork], counted.header);
    let aside = block_like(function, fork, Terminator::Unreachable);
    let mut builder = Builder::new(function);
    let preheader = plan.course.nest.preheader(counted.id);
    // There is only one trial, since no round takes -1 back to `all`.
    for (block, value) in [(preheader, 0), (aside, -1)] {
        let value = builder.int(value);
        builder.emit(Inst::Store(Cell::I64, done, value), None);
        builder.append_to(block);
    }
    for (bit, &block) in
        trial.iter().zip(0..).flat_map(|(blocks, bit)| blocks.iter().map(move |it| (bit, it)))
    {
        let before = builder.emit(Inst::Load(Cell::I64, done), Some(Ty::Int));
        let after = builder.with(BinaryOp::Or, before, 1 << bit);
        builder.emit(Inst::Store(Cell::I64, done, after), None);
        builder.append_to(block);
    }
    let (now, all) = (builder.emit(Inst::Load(Cell::I64, done), Some(Ty::Int)), builder.int(all));
    let is_over = builder.compare(Condition::Eq, now, all);
    builder.append_to(fork);
    function.blocks[fork].terminator = Terminator::Branch(is_over, aside, back);
    (aside, back)
}
