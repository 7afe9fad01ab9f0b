//! One vector loop: the choice of its lanes, and its blocks.
//!
//! ```text
//! tests → setup → loop → fold the totals → join
//!   └──────────────────────────────────────┘
//! ```

use cranelift_entity::SecondaryMap;

use super::Plan;
use super::code::{Action, Code, Scalar, Step, StepId};
use super::entrance::{Entrance, State};
use super::lanes::translate;
use super::ranges::Daring;
use super::reductions::{Outcome, Reduction, scalar_op};
use super::round::StreamId;
use super::totals::Total;
use crate::ir::{
    Address, BinaryOp, BlockId, Cell, Condition, Function, Inst, LaneOp, Terminator, Ty, UnaryOp,
    Value, VectorUnit,
};
use crate::opt::edit::block_like;

/// The sizes of lane to try, the cheapest first.
const ATTEMPTS: [(u8, Daring); 5] = [
    (1, Daring::Nothing),
    (2, Daring::Nothing),
    (4, Daring::Sums),
    (8, Daring::Sums),
    (4, Daring::Products),
];
/// A body of up to so many steps is repeated so often in the loop.
const UNROLLINGS: [(usize, i64); 2] = [(7, 4), (20, 2)];

pub struct Stage {
    code: Code,
    totals: Vec<Total>,
    copies: i64,
    /// All copies may still be given up after the first has run, so none stores before the last has.
    stores_last: bool,
}

impl Stage {
    /// `None` if the unit cannot run the loop faster than scalar code.
    pub fn new(
        function: &Function,
        plan: &Plan,
        unit: VectorUnit,
        scalar_size: usize,
        may_unroll: bool,
    ) -> Option<Self> {
        let (round, precautions) = (&plan.round, &plan.precautions);
        let widest = round.streams.values().map(|stream| stream.cell.size()).max().unwrap_or(4);
        let attempts = ATTEMPTS.into_iter().filter(|attempt| attempt.0 >= widest);
        let (code, totals) = attempts
            .filter_map(|(lane, daring)| translate(function, plan, unit, lane, daring))
            .find(|(code, _)| {
                (1..scalar_size * usize::from(code.width()) * 3 / 4).contains(&code.cost())
            })?;
        let may_stop = code.actions.iter().any(|action| matches!(action, Action::StopIf(..)));
        let (cost, stores_last) = (code.cost(), may_stop || !precautions.watched.is_empty());
        let most = UNROLLINGS.iter().find(|row| may_unroll && cost <= row.0).map_or(1, |row| row.1);
        let mut stage = Self { code, totals, copies: most, stores_last };
        let rounds = plan.course.counted.constant_rounds(function).unwrap_or(i64::MAX);
        let is_too_long = |stage: &Self| {
            rounds <= 2 * stage.rounds()
                || precautions.hazards.iter().any(|hazard| {
                    let too_close = hazard.too_close(stage.bytes_at_once(plan, hazard.store));
                    hazard.distance.is_some_and(|distance| too_close.contains(&distance))
                })
        };
        while is_too_long(&stage) {
            stage.copies = Some(stage.copies / 2).filter(|&copies| copies > 0)?;
        }
        Some(stage)
    }

    /// How many rounds of the scalar loop one of this loop stands for.
    fn rounds(&self) -> i64 {
        self.copies * i64::from(self.code.width())
    }

    /// With fewer than this, the guard costs more than the loop saves.
    pub fn least_rounds(&self) -> i64 {
        self.rounds().max(8)
    }

    fn bytes_at_once(&self, plan: &Plan, stream: StreamId) -> i64 {
        let rounds = if self.stores_last { self.rounds() } else { self.code.width().into() };
        rounds * i64::from(plan.round.streams[stream].cell.size())
    }

    pub fn build(&self, entrance: &mut Entrance, before: State) -> State {
        // What the guard's last block computes is there for every stage.
        for data in self.code.steps.values() {
            match data.step {
                Step::Scalar(Scalar::Of(id) | Scalar::Truth(id) | Scalar::Cofactor(id, _)) => {
                    _ = entrance.scalar(id)
                }
                Step::RampStart(id) => {
                    entrance.linear(id).terms.iter().for_each(|term| _ = entrance.steady(term.0))
                }
                _ => {}
            }
        }
        for &(id, _) in &self.code.assumptions {
            entrance.linear(id).terms.iter().for_each(|term| _ = entrance.steady(term.0));
        }
        for reduction in &entrance.plan.round.reductions {
            if let Outcome::Assigned { steady: Some(id), .. } = reduction.outcome {
                entrance.scalar(id);
            }
        }
        let skip = entrance.guard.fail_elsewhere();
        let end = self.test(entrance, before[0]);
        let (invariants, steps) = Default::default();
        let mut builder = LoopBuilder {
            stage: self,
            entrance,
            invariants,
            steps,
            counter: before[0],
            ahead: 0,
            carried: Vec::new(),
            partner: None,
            stops: Vec::new(),
        };
        let (counter, totals) = builder.run_loop(end);
        let after = builder.conclude(&before, counter, &totals);
        let passed = entrance.guard.passed;
        entrance.guard.builder.append_to(passed);
        join(entrance, vec![(skip, before), (passed, after)])
    }

    /// Returns the last counter with which a round of this loop can start.
    fn test(&self, entrance: &mut Entrance, counter: Value) -> Value {
        let (plan, guard) = (entrance.plan, &mut entrance.guard);
        let step = plan.course.counted.step;
        let end = guard.builder.with(BinaryOp::Sub, entrance.last, self.rounds() * step);
        guard.require(if step > 0 { Condition::Le } else { Condition::Ge }, counter, end);
        if self.code.unit.is_optional {
            let is_there = guard
                .builder
                .emit(Inst::Lanes(LaneOp::HasWide, Cell::U8, [].into()), Some(Ty::Int));
            let zero = guard.builder.int(0);
            guard.require(Condition::Ne, is_there, zero);
        }
        for &(id, bounds) in &self.code.assumptions {
            entrance.require_within(&entrance.linear(id), bounds);
        }
        for hazard in plan.precautions.hazards.iter().filter(|hazard| hazard.distance.is_none()) {
            let [store, other] = [hazard.store, hazard.other].map(|id| entrance.first_address(id));
            let rises = plan.round.streams[hazard.store].is_reversed == (step < 0);
            let (ahead, behind) = if rises { (store, other) } else { (other, store) };
            let (least, most) =
                hazard.too_close(self.bytes_at_once(plan, hazard.store)).into_inner();
            let builder = &mut entrance.guard.builder;
            let distance = builder.binary(BinaryOp::Sub, ahead, behind);
            let (excess, span) =
                (builder.with(BinaryOp::Sub, distance, least), builder.int(most - least));
            entrance.guard.require(Condition::Above, excess, span);
        }
        end
    }
}

/// Goes on in a new block that some others lead to, each with its version of some values.
fn join(entrance: &mut Entrance, ways: Vec<(BlockId, Vec<Value>)>) -> Vec<Value> {
    let builder = &mut entrance.guard.builder;
    let block = block_like(builder.function, ways[0].0, Terminator::Unreachable);
    ways.iter().for_each(|way| builder.function.blocks[way.0].terminator = Terminator::Jump(block));
    let phi = |index: usize| {
        let inputs: Vec<_> = ways.iter().map(|way| (way.0, way.1[index])).collect();
        let ty = builder.function.ty(inputs[0].1);
        builder.emit(Inst::Phi(inputs), Some(ty))
    };
    entrance.guard.passed = block;
    (0..ways[0].1.len()).map(phi).collect()
}

struct LoopBuilder<'s, 'a> {
    stage: &'s Stage,
    entrance: &'s mut Entrance<'a>,
    invariants: SecondaryMap<StepId, Option<Value>>,
    /// The others, in the present copy.
    steps: SecondaryMap<StepId, Option<Value>>,
    counter: Value,
    /// The first lane of the present copy is for this much more than the counter.
    ahead: i64,
    carried: Vec<Value>,
    partner: Option<Value>,
    /// The blocks in which the loop ends before the present round is done.
    stops: Vec<BlockId>,
}

impl LoopBuilder<'_, '_> {
    fn emit(&mut self, inst: Inst, ty: Option<Ty>) -> Value {
        self.entrance.guard.builder.emit(inst, ty)
    }

    fn enter_copy(&mut self, copy: i64) {
        let width = i64::from(self.stage.code.width());
        let rises = self.entrance.plan.course.counted.step > 0;
        self.ahead = if rises { copy * width } else { 1 - (copy + 1) * width };
        self.steps.clear();
    }

    /// The lowest of a stream's cells in the present copy.
    fn address(&mut self, id: StreamId) -> Address {
        let is_reversed = self.entrance.plan.round.streams[id].is_reversed;
        let lane = if is_reversed { i64::from(self.stage.code.width()) - 1 } else { 0 };
        self.entrance.address(id, self.counter, self.ahead + lane)
    }

    fn value(&mut self, id: StepId) -> Value {
        let data = &self.stage.code.steps[id];
        if let Some(known) = self.invariants[id].or(self.steps[id]) {
            return known;
        }
        let inst = match data.step {
            Step::Scalar(scalar) => Inst::Copy(self.scalar(scalar)),
            Step::Lanes(op, cell, ref operands) => {
                Inst::Lanes(op, cell, operands.iter().map(|&it| self.value(it)).collect())
            }
            Step::Load(stream) => Inst::Load(data.cell, self.address(stream)),
            Step::Pointer(stream) => Inst::AddressOf(self.address(stream)),
            Step::RampStart(ramp) => {
                let counter =
                    self.entrance.guard.builder.with(BinaryOp::Add, self.counter, self.ahead);
                Inst::Copy(self.entrance.at(&self.entrance.linear(ramp), counter))
            }
            Step::Carried(index) => Inst::Copy(self.carried[index]),
            Step::Partner => Inst::Copy(self.partner.expect("two totals are being merged")),
        };
        if data.position.line != 0 {
            self.entrance.guard.builder.position = data.position;
        }
        let value = self.emit(inst, Some(data.cell.ty()));
        (if data.is_invariant { &mut self.invariants } else { &mut self.steps })[id] = Some(value);
        value
    }

    fn scalar(&mut self, scalar: Scalar) -> Value {
        let (id, most) = match scalar {
            Scalar::Int(number) => return self.entrance.guard.builder.int(number),
            Scalar::Of(id) => return self.entrance.scalar(id),
            Scalar::Truth(id) => (id, None),
            Scalar::Cofactor(id, most) => (id, Some(most)),
        };
        let (value, builder) = (self.entrance.scalar(id), &mut self.entrance.guard.builder);
        let zero = builder.int(0);
        let is_zero = builder.compare(Condition::Eq, value, zero);
        let Some(most) = most else { return builder.with(BinaryOp::Sub, is_zero, 1) };
        let (magnitude, most) =
            (builder.emit(Inst::Unary(UnaryOp::Abs, value), Some(Ty::Int)), builder.int(most));
        let divisor = builder.binary(BinaryOp::Add, magnitude, is_zero);
        builder.binary(BinaryOp::NarrowDiv, most, divisor)
    }

    /// Returns the counter and the vectors of totals with which the loop ends. Each copy has totals of
    /// its own, so that it need not wait for the others, while a ramp goes from one copy to the next.
    fn run_loop(&mut self, end: Value) -> (Value, Vec<Value>) {
        let Stage { code, totals, copies, .. } = self.stage;
        let step = self.entrance.plan.course.counted.step;
        self.enter_copy(0);
        // What no step turns out to use is dropped later.
        for (id, _) in code.steps.iter().filter(|(_, data)| data.is_invariant) {
            self.value(id);
        }
        let is_total = |index: usize| totals.iter().any(|total| total.carried == index);
        let ramps: Vec<_> = (0..code.carried.len()).filter(|&index| !is_total(index)).collect();
        let owners = ramps
            .iter()
            .copied()
            .chain((0..*copies).flat_map(|_| totals.iter().map(|it| it.carried)));
        let firsts: Vec<_> = [self.counter]
            .into_iter()
            .chain(owners.map(|it| self.value(code.carried[it].first)))
            .collect();

        let guard = &mut self.entrance.guard;
        let (setup, header) = (
            guard.passed,
            block_like(guard.builder.function, guard.passed, Terminator::Unreachable),
        );
        guard.enter(header);
        guard.passed = header;
        let (function, position) = (&mut *guard.builder.function, guard.builder.position);
        let phi = |&first: &Value| {
            function.append(header, Inst::Phi(Vec::new()), Some(function.ty(first)), position)
        };
        let phis: Vec<_> = firsts.iter().map(phi).collect();
        self.counter = phis[0];
        self.carried = vec![phis[0]; code.carried.len()];
        let mut nexts = phis.clone();
        self.body(&ramps, &mut nexts[1..]);

        let guard = &mut self.entrance.guard;
        nexts[0] = guard.builder.with(BinaryOp::Add, phis[0], self.stage.rounds() * step);
        let goes_on = guard.builder.compare(
            if step > 0 { Condition::Le } else { Condition::Ge },
            nexts[0],
            end,
        );
        guard.builder.append_to(guard.passed);
        let (latch, function) = (guard.passed, &mut *guard.builder.function);
        let done = block_like(function, latch, Terminator::Unreachable);
        function.blocks[latch].terminator = Terminator::Branch(goes_on, header, done);
        for ((&phi, &first), &next) in phis.iter().zip(&firsts).zip(&nexts) {
            function.values[phi].inst = Inst::Phi(vec![(setup, first), (latch, next)]);
        }
        let kept = |all: &[Value]| [&all[..1], &all[1 + ramps.len()..]].concat();
        let ways = self.stops.iter().map(|&stop| (stop, kept(&phis))).chain([(done, kept(&nexts))]);
        let mut ended = join(self.entrance, ways.collect());
        (ended.remove(0), ended)
    }

    /// `vectors` are the ramps and then the totals of each copy, and get their next values.
    fn body(&mut self, ramps: &[usize], vectors: &mut [Value]) {
        let Stage { code, totals, copies, stores_last } = self.stage;
        let (mut waiting, mut doubts) = (Vec::new(), None);
        for copy in 0..*copies {
            self.enter_copy(copy);
            let own = totals
                .iter()
                .map(|it| it.carried)
                .zip(ramps.len() + copy as usize * totals.len()..);
            let places: Vec<_> = ramps.iter().copied().zip(0..).chain(own).collect();
            places.iter().for_each(|&(index, place)| self.carried[index] = vectors[place]);
            for &action in &code.actions {
                match action {
                    Action::StopIf(step) => {
                        let new = self.value(step);
                        let either =
                            |old| Inst::Lanes(LaneOp::Or, code.signed(), [old, new].into());
                        doubts =
                            Some(doubts.map_or(new, |old| {
                                self.emit(either(old), Some(code.unit.cell.ty()))
                            }));
                    }
                    Action::Run(step) => {
                        doubts.take().into_iter().for_each(|doubts| self.stop_if_any(doubts));
                        self.value(step);
                    }
                }
            }
            for &(index, place) in &places {
                vectors[place] = self.value(code.carried[index].next);
            }
            for &(stream, cells, mask) in &code.stores {
                let (value, mask) = (self.value(cells), mask.map(|mask| self.value(mask)));
                waiting.push((stream, code.steps[cells].cell, self.address(stream), value, mask));
            }
            if !stores_last {
                self.store(std::mem::take(&mut waiting));
            }
        }
        doubts.into_iter().for_each(|doubts| self.stop_if_any(doubts));
        self.store(waiting);
    }

    fn store(&mut self, stores: Vec<(StreamId, Cell, Address, Value, Option<Value>)>) {
        let plan = self.entrance.plan;
        let watched = &plan.precautions.watched;
        let mut undoing = Vec::new();
        for (stream, cell, to, value, mask) in stores {
            self.entrance.guard.builder.position = plan.round.streams[stream].position;
            if !watched.is_empty() {
                let old = self.emit(Inst::Load(cell, to), Some(cell.ty()));
                undoing.push(Inst::Store(cell, to, old));
            }
            let inst = mask.map_or(Inst::Store(cell, to, value), |mask| {
                let pointer = self.emit(Inst::AddressOf(to), Some(Ty::Int));
                Inst::Lanes(
                    LaneOp::StoreWhere,
                    self.stage.code.signed(),
                    [pointer, mask, value].into(),
                )
            });
            self.emit(inst, None);
        }
        for &load in watched.iter().filter(|_| !undoing.is_empty()) {
            let early = self.entrance.steady(load);
            let now =
                self.emit(self.entrance.guard.builder.function.inst(early).clone(), Some(Ty::Int));
            let stop = self.stop_unless_equal(now, early);
            undoing.iter().for_each(|inst| _ = self.emit(inst.clone(), None));
            self.entrance.guard.builder.append_to(stop);
        }
    }

    fn stop_if_any(&mut self, doubts: Value) {
        let code = &self.stage.code;
        let signs =
            self.emit(Inst::Lanes(LaneOp::Signs, code.signed(), [doubts].into()), Some(Ty::Int));
        let zero = self.entrance.guard.builder.int(0);
        self.stop_unless_equal(signs, zero);
    }

    fn stop_unless_equal(&mut self, x: Value, y: Value) -> BlockId {
        let stop = self.entrance.guard.fail_elsewhere();
        self.entrance.guard.require(Condition::Eq, x, y);
        self.stops.push(stop);
        stop
    }

    /// Folds the totals, and makes the state that the next loop starts with.
    fn conclude(&mut self, before: &State, counter: Value, vectors: &[Value]) -> State {
        let (Stage { code, totals, .. }, plan) = (self.stage, self.entrance.plan);
        let mut folded = Vec::new();
        for (index, total) in totals.iter().enumerate() {
            self.carried[total.carried] = vectors[index];
            for &other in vectors.iter().skip(index).step_by(totals.len()).skip(1) {
                self.steps.clear();
                self.partner = Some(other);
                self.carried[total.carried] = self.value(total.merged);
            }
            self.steps.clear();
            folded.push(self.value(total.folded));
        }
        if code.unit.cell == Cell::Wide {
            self.emit(Inst::Lanes(LaneOp::EndWide, Cell::U8, [].into()), None);
        }
        let builder = &mut self.entrance.guard.builder;
        let distance = builder.binary(BinaryOp::Sub, counter, before[0]);
        let rounds = builder.with(BinaryOp::Mul, distance, plan.course.counted.step);
        let mut after = vec![counter];
        for (index, reduction) in plan.round.reductions.iter().enumerate() {
            after.push(self.result(
                reduction,
                &totals[index],
                before[index + 1],
                folded[index],
                rounds,
            ));
        }
        after
    }

    fn result(
        &mut self,
        reduction: &Reduction,
        total: &Total,
        before: Value,
        folded: Value,
        rounds: Value,
    ) -> Value {
        let all = self.emit(Inst::Unary(UnaryOp::Wrap(total.cell), folded), Some(Ty::Int));
        let assigned = match reduction.outcome {
            Outcome::Assigned { steady: Some(id), .. } => self.entrance.scalar(id),
            _ => all,
        };
        let builder = &mut self.entrance.guard.builder;
        let after = match (reduction.outcome, reduction.op) {
            (Outcome::Assigned { idle, .. }, _) => {
                let idle = builder.int(idle);
                Inst::Select(builder.compare(Condition::Eq, all, idle), before, assigned)
            }
            (_, op @ (LaneOp::Min | LaneOp::Max)) => {
                let better = if op == LaneOp::Min { Condition::Lt } else { Condition::Gt };
                Inst::Select(builder.compare(better, all, before), all, before)
            }
            (Outcome::Combined(cell), op) => {
                let missing = builder.with(BinaryOp::Mul, rounds, total.bias);
                let all = builder.binary(BinaryOp::Add, all, missing);
                Inst::Unary(UnaryOp::Wrap(cell), builder.binary(scalar_op(op), before, all))
            }
        };
        let after = builder.emit(after, Some(Ty::Int));
        // Totals that no round has changed may not be neutral beside a variable of more bits.
        match self.stops.is_empty() {
            true => after,
            false => self.emit(Inst::Select(rounds, after, before), Some(Ty::Int)),
        }
    }
}
