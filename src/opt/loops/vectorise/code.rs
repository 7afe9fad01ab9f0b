//! Vector code for one round, not yet in any block. Equal steps are one, and what the target lacks is
//! made of what it has.

use LaneOp::*;
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::NodeId;
use super::round::StreamId;
use crate::ir::{Cell, LaneOp, Position, Ty, VectorUnit};
use crate::opt::interval::Interval;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StepId(u32);
entity_impl!(StepId, "step");

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Step {
    Scalar(Scalar),
    Lanes(LaneOp, Cell, SmallVec<[StepId; 3]>),
    /// The cells of a stream for these rounds, and the address of the lowest.
    Load(StreamId),
    Pointer(StreamId),
    /// A ramp's value in the first lane of the first vector.
    RampStart(NodeId),
    /// A vector that goes round the loop, by its number in `Code::carried`.
    Carried(usize),
    /// A second one of the kind, when two are merged.
    Partner,
}

/// What is computed before the loop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scalar {
    Int(i64),
    /// A steady value or a real constant.
    Of(NodeId),
    /// -1 if it is not zero.
    Truth(NodeId),
    /// The largest factor whose product with it is at most this.
    Cofactor(NodeId, i64),
}

pub struct StepData {
    pub step: Step,
    /// What holds the result.
    pub cell: Cell,
    /// It is the same in all rounds.
    pub is_invariant: bool,
    pub position: Position,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// The scalar loop takes over if any lane is negative.
    StopIf(StepId),
    /// It may fault, so it runs just here.
    Run(StepId),
}

pub struct Carried {
    pub first: StepId,
    pub next: StepId,
}

pub struct Code {
    pub unit: VectorUnit,
    /// The bytes of a lane.
    pub lane: u8,
    pub steps: PrimaryMap<StepId, StepData>,
    /// In order. The stores come after them all.
    pub actions: Vec<Action>,
    /// Each with its cells, and with its mask if it has one.
    pub stores: Vec<(StreamId, StepId, Option<StepId>)>,
    pub carried: Vec<Carried>,
    /// Steady values and ramps, with the bounds that the guard must find them in.
    pub assumptions: Vec<(NodeId, Interval)>,
    /// That of new steps.
    pub position: Position,
    known: FxHashMap<(Step, Cell), StepId>,
}

impl Code {
    pub fn new(unit: VectorUnit, lane: u8) -> Self {
        let (steps, actions, stores, carried, assumptions, position, known) = Default::default();
        Self { unit, lane, steps, actions, stores, carried, assumptions, position, known }
    }

    /// How many rounds a vector holds.
    pub fn width(&self) -> u8 {
        self.unit.cell.size() / self.lane
    }

    pub fn bits(&self) -> i64 {
        8 * i64::from(self.lane)
    }

    pub fn signed(&self) -> Cell {
        Cell::integer(self.lane, true)
    }

    pub fn unsigned(&self) -> Cell {
        Cell::integer(self.lane, false)
    }

    pub fn has(&self, op: LaneOp, cell: Cell) -> bool {
        (self.unit.has)(op, cell)
    }

    pub fn add(&mut self, step: Step, cell: Cell) -> StepId {
        let is_invariant = match &step {
            Step::Scalar(_) | Step::RampStart(_) => true,
            Step::Lanes(op, lane, operands) => {
                !op.has_effect(*lane) && operands.iter().all(|&it| self.steps[it].is_invariant)
            }
            _ => false,
        };
        let data = StepData { step: step.clone(), cell, is_invariant, position: self.position };
        *self.known.entry((step, cell)).or_insert_with(|| self.steps.push(data))
    }

    /// An operation that every target has.
    pub fn plain(&mut self, op: LaneOp, cell: Cell, operands: &[StepId]) -> StepId {
        self.add(Step::Lanes(op, cell, operands.into()), self.unit.cell)
    }

    pub fn op(&mut self, op: LaneOp, cell: Cell, operands: &[StepId]) -> Option<StepId> {
        self.has(op, cell).then(|| self.plain(op, cell, operands))
    }

    /// A plain operation on signed lanes.
    pub fn binary(&mut self, op: LaneOp, x: StepId, y: StepId) -> StepId {
        self.plain(op, self.signed(), &[x, y])
    }

    pub fn with(&mut self, op: LaneOp, x: StepId, number: i64) -> StepId {
        if number == 0 && matches!(op, Add | Sub | Xor) {
            return x;
        }
        let y = self.constant(self.signed(), number);
        self.binary(op, x, y)
    }

    pub fn splat(&mut self, cell: Cell, scalar: Scalar) -> StepId {
        let scalar = self.add(Step::Scalar(scalar), Cell::holding(cell.ty()));
        self.plain(Splat, cell, &[scalar])
    }

    pub fn constant(&mut self, cell: Cell, number: i64) -> StepId {
        let cell = Cell::integer(cell.size(), true);
        match cell.wrap(number) {
            number @ (0 | -1) => self.splat(Cell::I64, Scalar::Int(number)),
            number => self.splat(cell, Scalar::Int(number)),
        }
    }

    pub fn negate(&mut self, x: StepId) -> StepId {
        let zero = self.constant(Cell::I64, 0);
        self.binary(Sub, zero, x)
    }

    /// The same lanes in another cell. They may fill only a part of a vector.
    pub fn convert(&mut self, x: StepId, from: Cell, to: Cell) -> Option<StepId> {
        let are_ints = |a: Cell, b: Cell| a.ty() == Ty::Int && b.ty() == Ty::Int;
        match self.steps[x].step {
            _ if from == to || are_ints(from, to) && from.size() == to.size() => Some(x),
            // What was extended is cut back.
            Step::Lanes(From(first), middle, ref operands)
                if are_ints(first, middle)
                    && are_ints(from, to)
                    && first.size() == to.size()
                    && to.size() < from.size() =>
            {
                Some(operands[0])
            }
            _ => {
                let holder = Cell::for_lanes(self.width() * to.size())?;
                Some(self.add(Step::Lanes(From(from), to, [x][..].into()), holder))
            }
        }
    }

    pub fn blend(&mut self, mask: StepId, yes: StepId, no: StepId) -> StepId {
        let [zeros, ones] = [0, -1].map(|number| self.constant(Cell::I64, number));
        let (kept, others) = (self.binary(And, mask, yes), self.binary(AndNot, mask, no));
        match self.steps[yes].step {
            _ if no == zeros => kept,
            _ if yes == zeros => others,
            _ if yes == ones => self.binary(Or, mask, no),
            Step::Lanes(op @ (Add | Sub | Xor | Or), cell, ref operands)
                if cell == self.signed() && operands[0] == no =>
            {
                let change = self.binary(And, mask, operands[1]);
                self.binary(op, no, change)
            }
            _ => self.binary(Or, kept, others),
        }
    }

    /// Shifts lanes of a cell by less than its bits.
    pub fn shift(&mut self, op: LaneOp, cell: Cell, x: StepId, count: i64) -> StepId {
        let (cell, bits) = (Cell::integer(cell.size(), true), 8 * i64::from(cell.size()));
        let by = self.add(Step::Scalar(Scalar::Int(count)), Cell::I64);
        if count == 0 || self.has(op, cell) {
            return if count == 0 { x } else { self.plain(op, cell, &[x, by]) };
        }
        if op == Sar {
            let (shifted, sign) = (self.shift(Shr, cell, x, count), 1 << (bits - 1 - count));
            let sign = self.constant(cell, sign);
            let flipped = self.plain(Xor, cell, &[shifted, sign]);
            return self.plain(Sub, cell, &[flipped, sign]);
        }
        // Bytes are shifted in pairs, and rid of their neighbour's bits.
        let pairs = self.plain(op, Cell::I16, &[x, by]);
        let own = self.constant(cell, if op == Shl { 0xff << count } else { 0xff >> count });
        self.plain(And, cell, &[pairs, own])
    }

    /// A mask of the negative lanes.
    pub fn signs(&mut self, x: StepId) -> StepId {
        let zero = self.constant(Cell::I64, 0);
        self.op(Greater, self.signed(), &[zero, x])
            .unwrap_or_else(|| self.shift(Sar, self.signed(), x, self.bits() - 1))
    }

    /// `Min` or `Max` of integer lanes, which the cell says are signed or not.
    pub fn extreme(&mut self, op: LaneOp, cell: Cell, x: StepId, y: StepId) -> Option<StepId> {
        self.op(op, cell, &[x, y]).or_else(|| {
            let bias = if cell.is_unsigned() { Interval::of_cell(self.signed()).low } else { 0 };
            let [a, b] = [x, y].map(|lanes| self.with(Xor, lanes, bias));
            let is_greater = self.op(Greater, self.signed(), &[a, b])?;
            Some(if op == Max {
                self.blend(is_greater, x, y)
            } else {
                self.blend(is_greater, y, x)
            })
        })
    }

    /// The 64-bit products of the even lanes of 32 bits, and those of the odd ones.
    fn long_products(&mut self, x: StepId, y: StepId) -> [StepId; 2] {
        let odd = [x, y].map(|lanes| self.shift(Shr, Cell::I64, lanes, 32));
        [[x, y], odd].map(|factors| self.plain(MulEven, Cell::U32, &factors))
    }

    pub fn multiply(&mut self, x: StepId, y: StepId) -> Option<StepId> {
        self.op(Mul, self.signed(), &[x, y]).or_else(|| match self.lane {
            4 => {
                let ([even, odd], low) =
                    (self.long_products(x, y), self.constant(Cell::I64, 0xffff_ffff));
                let (even, odd) =
                    (self.binary(And, even, low), self.shift(Shl, Cell::I64, odd, 32));
                Some(self.binary(Or, even, odd))
            }
            8 => {
                let [x_high, y_high] = [x, y].map(|lanes| self.shift(Shr, Cell::I64, lanes, 32));
                let [low, a, b] = [[x, y], [x_high, y], [x, y_high]]
                    .map(|factors| self.plain(MulEven, Cell::U32, &factors));
                let middle = self.binary(Add, a, b);
                let middle = self.shift(Shl, Cell::I64, middle, 32);
                Some(self.binary(Add, low, middle))
            }
            _ => None,
        })
    }

    pub fn multiply_by(&mut self, x: StepId, factor: i64) -> Option<StepId> {
        let (cell, factor) = (self.signed(), self.signed().wrap(factor));
        let power = |n: i64| (n > 0 && n.count_ones() == 1).then(|| i64::from(n.ilog2()));
        if let Some(count) = power(factor) {
            return Some(self.shift(Shl, cell, x, count));
        }
        // A shift and an addition are faster than all but the 16-bit multiplication.
        for (op, near) in [(Add, factor.wrapping_sub(1)), (Sub, factor.wrapping_add(1))] {
            if let Some(count) = power(near).filter(|_| self.lane != 2) {
                let shifted = self.shift(Shl, cell, x, count);
                return Some(self.binary(op, shifted, x));
            }
        }
        let factor = self.constant(cell, factor);
        self.multiply(x, factor)
    }

    /// The upper halves of the products of unsigned lanes of a cell.
    pub fn multiply_high(&mut self, cell: Cell, x: StepId, y: StepId) -> Option<StepId> {
        self.op(MulHigh, cell, &[x, y]).or_else(|| {
            let ([even, odd], high) =
                (self.long_products(x, y), self.constant(Cell::I64, -1 << 32));
            let (even, odd) = (self.shift(Shr, Cell::I64, even, 32), self.binary(And, odd, high));
            (cell == Cell::U32).then(|| self.binary(Or, even, odd))
        })
    }

    /// How many steps a round takes.
    pub fn cost(&self) -> usize {
        let actions = self.actions.iter().map(|&(Action::StopIf(step) | Action::Run(step))| step);
        let stored = self.stores.iter().flat_map(|store| [Some(store.1), store.2]).flatten();
        let mut pending: Vec<_> =
            actions.chain(stored).chain(self.carried.iter().map(|it| it.next)).collect();
        let mut is_needed = cranelift_entity::EntitySet::new();
        let mut cost = self.stores.len();
        while let Some(id) = pending.pop() {
            match &self.steps[id].step {
                _ if self.steps[id].is_invariant || !is_needed.insert(id) => continue,
                Step::Lanes(_, _, operands) => pending.extend(operands),
                Step::Load(_) => {}
                _ => continue,
            }
            cost += 1;
        }
        cost
    }
}
