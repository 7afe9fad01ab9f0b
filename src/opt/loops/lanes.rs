//! Translates the body of a loop into operations on SSE2 vectors, with one lane for each round.
//!
//! A lane holds only the low bits of a 64-bit value. That is enough for what is added and stored,
//! but a comparison needs the whole value. So a sum that is compared gets a test for overflow, and
//! if that ever fires the scalar loop takes over.

use rustc_hash::FxHashMap;

use super::Nest;
use super::counted::Counted;
use crate::ir::{Address, BinaryOp, Cell, Condition, Inst, LaneOp, Ty, UnaryOp, Value};
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;

pub const VECTOR_BYTES: i64 = 16;

/// Vector code that is not yet in any block.
#[derive(Default)]
pub struct Translation {
    /// Goes before the loop.
    pub setup: Vec<Value>,
    /// Invariant values, each with the bounds that the guard must find it in.
    pub must_fit: Vec<(Value, Interval)>,
    /// The first part of the body, which stores nothing.
    pub head: Vec<Value>,
    /// After `head`: its lanes are negative where a sum overflowed.
    pub overflow: Option<Value>,
    pub tail: Vec<Value>,
    /// The loads and stores of the scalar loop that move with the counter, in order.
    pub streams: Vec<Value>,
    /// Its loads from invariant addresses, each with the load in `setup` that stands for it.
    pub watched: Vec<(Value, Value)>,
}

pub struct Translator<'a> {
    builder: Builder<'a>,
    nest: &'a Nest,
    counted: &'a Counted,
    /// That of the vector loop.
    counter: Value,
    /// The signed integer cell that is as wide as a lane.
    lane: Cell,
    vectors: FxHashMap<Value, Value>,
    indices: FxHashMap<Value, Value>,
    has_stored: bool,
    result: Translation,
}

impl<'a> Translator<'a> {
    pub fn new(
        builder: Builder<'a>,
        nest: &'a Nest,
        counted: &'a Counted,
        counter: Value,
        lane: Cell,
    ) -> Self {
        let (vectors, indices, result) = Default::default();
        Self { builder, nest, counted, counter, lane, vectors, indices, has_stored: false, result }
    }

    /// Memory is accessed in the order of the scalar loop, and the rest is computed when it is needed.
    pub fn translate(mut self, body: &[Value]) -> Option<Translation> {
        for &value in body {
            self.builder.position = self.builder.function.values[value].position;
            match *self.builder.function.inst(value) {
                Inst::Load(cell, from) => self.load(value, cell, from)?,
                Inst::Store(cell, to, stored) => self.store(value, cell, to, stored)?,
                Inst::Binary(..) if self.builder.function.ty(value) != Ty::Int => {
                    _ = self.vector(value)?
                }
                Inst::Phi(_) | Inst::Check(_) | Inst::Compare(..) | Inst::Select(..) => {}
                Inst::Binary(op, ..) if !op.is_division() => {}
                Inst::Unary(UnaryOp::Wrap(_), _) => {}
                _ => return None,
            }
        }
        self.result.tail = self.builder.insts;
        Some(self.result)
    }

    fn load(&mut self, value: Value, cell: Cell, from: Address) -> Option<()> {
        if self.nest.has_invariant_operands(self.counted.id, &Inst::Load(cell, from)) {
            let early =
                self.in_setup(|this| this.builder.emit(Inst::Load(cell, from), Some(cell.ty())));
            self.result.watched.push((value, early));
            return (!self.has_stored).then_some(());
        }
        let from = self.stream(value, cell, from)?;
        let vector = self.builder.emit(Inst::Load(Cell::Vector, from), Some(Ty::Vector));
        self.vectors.insert(value, vector);
        Some(())
    }

    fn store(&mut self, value: Value, cell: Cell, to: Address, stored: Value) -> Option<()> {
        let (to, stored) = (self.stream(value, cell, to)?, self.vector(stored)?);
        if !std::mem::replace(&mut self.has_stored, true) {
            self.result.head = std::mem::take(&mut self.builder.insts);
        }
        self.builder.emit(Inst::Store(Cell::Vector, to, stored), None);
        Some(())
    }

    /// The address of the vector, for an access that moves by one lane in each round.
    fn stream(&mut self, access: Value, cell: Cell, address: Address) -> Option<Address> {
        let (index, size) = (address.index?, i64::from(self.lane.size()));
        let stride = self.counted.stride(self.builder.function, self.nest, index)?;
        let base = Inst::AddressOf(Address::new(address.base, 0));
        if cell.size() != self.lane.size()
            || stride * i64::from(address.scale) != size
            || !self.nest.has_invariant_operands(self.counted.id, &base)
        {
            return None;
        }
        self.result.streams.push(access);
        let compute = || self.counted.at(&mut self.builder, self.nest, index, self.counter);
        let index = Some(*self.indices.entry(index).or_insert_with(compute));
        let below = if self.counted.step < 0 { VECTOR_BYTES - size } else { 0 };
        Some(Address { index, offset: address.offset.checked_sub(below as i32)?, ..address })
    }

    fn in_setup(&mut self, make: impl FnOnce(&mut Self) -> Value) -> Value {
        let start = self.builder.insts.len();
        let value = make(self);
        self.result.setup.extend(self.builder.insts.drain(start..));
        value
    }

    /// What stands for a value before the loop, if it is the same in all rounds.
    fn uniform(&self, value: Value) -> Option<Value> {
        let watched = self.result.watched.iter().find(|load| load.0 == value).map(|load| load.1);
        watched.or(self.nest.is_invariant(self.counted.id, value).then_some(value))
    }

    fn cell_of(&self, value: Value) -> Option<Cell> {
        match self.builder.function.ty(value) {
            Ty::Int => Some(self.lane),
            real => Some(Cell::holding(real)).filter(|cell| cell.size() == self.lane.size()),
        }
    }

    fn splat(&mut self, cell: Cell, scalar: Value) -> Value {
        self.builder.emit(Inst::Splat(cell, scalar), Some(Ty::Vector))
    }

    fn lanes(&mut self, op: LaneOp, cell: Cell, x: Value, y: Value) -> Value {
        self.builder.emit(Inst::Lanes(op, cell, x, y), Some(Ty::Vector))
    }

    fn vector(&mut self, value: Value) -> Option<Value> {
        if let Some(&vector) = self.vectors.get(&value) {
            return Some(vector);
        }
        let cell = self.cell_of(value)?;
        let vector = match (self.uniform(value), self.builder.function.inst(value)) {
            (Some(scalar), _) => self.in_setup(|this| this.splat(cell, scalar)),
            (_, &Inst::Unary(UnaryOp::Wrap(to), x)) if to.size() >= cell.size() => {
                self.vector(x)?
            }
            (_, &Inst::Binary(op, x, y)) => {
                let (op, x, y) = (lane_op(op, cell)?, self.vector(x)?, self.vector(y)?);
                self.lanes(op, cell, x, y)
            }
            (_, &Inst::Select(test, yes, no)) => self.select(test, yes, no)?,
            _ => return None,
        };
        self.vectors.insert(value, vector);
        Some(vector)
    }

    fn select(&mut self, test: Value, yes: Value, no: Value) -> Option<Value> {
        let Inst::Compare(condition, x, y) = *self.builder.function.inst(test) else { return None };
        let cell = self.cell_of(x).filter(|&cell| cell != Cell::I64)?;
        let is_int = cell == self.lane;
        let (op, x, y, yes, no) = match condition {
            Condition::Eq => (LaneOp::Equal, x, y, yes, no),
            Condition::Ne => (LaneOp::Equal, x, y, no, yes),
            Condition::Gt => (LaneOp::Greater, x, y, yes, no),
            Condition::Lt => (LaneOp::Greater, y, x, yes, no),
            Condition::Le if is_int => (LaneOp::Greater, x, y, no, yes),
            Condition::Ge if is_int => (LaneOp::Greater, y, x, no, yes),
            _ => return None,
        };
        if is_int {
            self.keep_whole(x).and(self.keep_whole(y))?;
        }
        let [x, y, yes, no] =
            [self.vector(x)?, self.vector(y)?, self.vector(yes)?, self.vector(no)?];
        let mask = self.lanes(op, cell, x, y);
        let difference = self.lanes(LaneOp::Xor, cell, yes, no);
        let change = self.lanes(LaneOp::And, cell, mask, difference);
        Some(self.lanes(LaneOp::Xor, cell, change, no))
    }

    /// Sees to it that the lanes of a value, as signed numbers, are the value itself.
    fn keep_whole(&mut self, value: Value) -> Option<()> {
        if let Some(scalar) = self.uniform(value) {
            self.result.must_fit.push((scalar, Interval::of_cell(self.lane)));
            return Some(());
        }
        match *self.builder.function.inst(value) {
            Inst::Load(cell, _) | Inst::Unary(UnaryOp::Wrap(cell), _) if cell == self.lane => {
                Some(())
            }
            Inst::Select(_, yes, no) => self.keep_whole(yes).and(self.keep_whole(no)),
            Inst::Binary(BinaryOp::Add, x, y) if !self.has_stored => {
                let overflow = self.overflow_of_sum(value, x, y)?;
                let all = self
                    .result
                    .overflow
                    .map(|old| self.lanes(LaneOp::Or, self.lane, old, overflow));
                self.result.overflow = all.or(Some(overflow));
                Some(())
            }
            _ => None,
        }
    }

    fn overflow_of_sum(&mut self, sum: Value, x: Value, y: Value) -> Option<Value> {
        let (lane, most) = (self.lane, Interval::of_cell(self.lane).high);
        let (x, y) = if self.uniform(x).is_some() { (y, x) } else { (x, y) };
        self.keep_whole(x)?;
        let x = self.vector(x)?;
        // A natural number that is the same in all rounds overflows only what is above a bound.
        if let Some(addend) = self.uniform(y) {
            self.result.must_fit.push((addend, Interval::new(0, most)));
            let bound = self.in_setup(|this| {
                let most = this.builder.int(most);
                let bound = this.builder.binary(BinaryOp::Sub, most, addend);
                this.splat(lane, bound)
            });
            return Some(self.lanes(LaneOp::Greater, lane, x, bound));
        }
        self.keep_whole(y)?;
        let (y, sum) = (self.vector(y)?, self.vector(sum)?);
        let [x, y] = [x, y].map(|operand| self.lanes(LaneOp::Xor, lane, operand, sum));
        Some(self.lanes(LaneOp::And, lane, x, y))
    }
}

/// The operation, if SSE2 has it for such lanes.
fn lane_op(op: BinaryOp, cell: Cell) -> Option<LaneOp> {
    Some(match (op, cell) {
        (BinaryOp::Add, _) => LaneOp::Add,
        (BinaryOp::Sub, _) => LaneOp::Sub,
        (BinaryOp::Mul, Cell::I16 | Cell::F32 | Cell::F64) => LaneOp::Mul,
        (BinaryOp::Div, Cell::F32 | Cell::F64) => LaneOp::Div,
        (BinaryOp::And, _) => LaneOp::And,
        (BinaryOp::Or, _) => LaneOp::Or,
        (BinaryOp::Xor, _) => LaneOp::Xor,
        _ => return None,
    })
}
