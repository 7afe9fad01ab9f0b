//! Translates the graph of a round into operations on lanes, all of one size.
//!
//! A lane holds the low bits of an integer, which is enough for what is added, multiplied and stored.
//! `ranges` sees to the operations that need more. In lanes of eight bytes a single takes the lower half,
//! and the upper is zero.

use LaneOp::*;
use cranelift_entity::SecondaryMap;

use super::Plan;
use super::code::{Action, Carried, Code, Scalar, Step, StepId};
use super::graph::{Graph, Node, NodeId, TRUE};
use super::masks::Mask;
use super::ranges::Daring;
use super::round::StreamId;
use super::totals::Total;
use crate::ir::{BinaryOp, Cell, Function, LaneOp, Ty, UnaryOp, VectorUnit};
use crate::opt::interval::Interval;

pub struct Translator<'a> {
    function: &'a Function,
    plan: &'a Plan<'a>,
    pub graph: &'a Graph,
    pub code: Code,
    pub daring: Daring,
    vectors: SecondaryMap<NodeId, Option<StepId>>,
    pub masks: SecondaryMap<NodeId, Option<Mask>>,
    /// Better bounds than the graph's, which hold unless the scalar loop takes over.
    pub ensured: SecondaryMap<NodeId, Option<Interval>>,
    /// Negative in the lanes that make it do so. Not yet tested.
    pub doubts: Option<StepId>,
}

/// The code, and how to get each reduction's result from it.
pub fn translate(
    function: &Function,
    plan: &Plan,
    unit: VectorUnit,
    lane: u8,
    daring: Daring,
) -> Option<(Code, Vec<Total>)> {
    let (round, (vectors, masks, ensured)) = (&plan.round, Default::default());
    let (graph, code) = (&round.graph, Code::new(unit, lane));
    let mut this =
        Translator { function, plan, graph, code, daring, vectors, masks, ensured, doubts: None };
    for &stop in &round.stops {
        let stops = this.plain_mask(stop)?;
        this.doubt(stops, TRUE)?;
    }
    for &node in &round.may_fault {
        this.lanes(node)?;
    }
    for (id, stream) in round.streams.iter() {
        let Some(store) = &stream.store else { continue };
        let mask = if store.when == TRUE { None } else { Some(this.stream_mask(id, store.when)?) };
        let (lanes, cell) = (this.lanes(store.value)?, Cell::integer(stream.cell.size(), false));
        let lanes = this.in_memory_order(id, lanes);
        let cells = this.code.convert(lanes, this.code.signed(), cell)?;
        this.code.stores.push((id, cells, mask));
    }
    let totals = round.reductions.iter().map(|it| this.total(it)).collect::<Option<_>>()?;
    this.test_doubts();
    Some((this.code, totals))
}

impl Translator<'_> {
    pub fn lanes(&mut self, id: NodeId) -> Option<StepId> {
        if self.vectors[id].is_none() {
            self.vectors[id] = Some(self.translate(id)?);
        }
        self.vectors[id]
    }

    fn translate(&mut self, id: NodeId) -> Option<StepId> {
        let (node, ty) = (self.graph[id].node, self.graph[id].ty);
        if ty != Ty::Int && Cell::holding(ty).size() > self.code.lane {
            return None;
        }
        Some(match node {
            Node::Int(number) => self.code.constant(self.code.signed(), number),
            Node::Real(0) => self.code.constant(Cell::I64, 0),
            Node::Steady(_) if ty == Ty::Int => self.code.splat(self.code.signed(), Scalar::Of(id)),
            Node::Steady(_) | Node::Real(_) => {
                let all = self.code.splat(Cell::holding(ty), Scalar::Of(id));
                if self.is_half(ty) { self.code.with(And, all, 0xffff_ffff) } else { all }
            }
            Node::Ramp(_) => self.ramp(id)?,
            Node::Load(stream, cell) => self.load(stream, cell)?,
            Node::Carried(_) => return None,
            Node::Compare(..) => {
                let (mask, [one, zero]) =
                    (self.mask(id)?, [1, 0].map(|n| self.code.constant(self.code.signed(), n)));
                self.blend(mask, one, zero)
            }
            Node::Select(test, yes, no) => {
                let (mask, yes, no) = (self.mask(test)?, self.lanes(yes)?, self.lanes(no)?);
                self.blend(mask, yes, no)
            }
            Node::Unary(op, x) if ty != Ty::Int || self.graph[x].ty != Ty::Int => {
                self.real_unary(id, op, x)?
            }
            Node::Binary(op, x, y) if ty != Ty::Int => {
                let (x, mut y) = (self.lanes(x)?, self.lanes(y)?);
                if op == BinaryOp::Div && self.is_half(ty) {
                    y = self.code.with(Or, y, i64::from(1f32.to_bits()) << 32);
                }
                let op = match op {
                    BinaryOp::Add => Add,
                    BinaryOp::Sub => Sub,
                    BinaryOp::Mul => Mul,
                    _ => Div,
                };
                let result = self.run(id, |code| code.op(op, Cell::holding(ty), &[x, y]))?;
                // Rounding downwards makes 0 - 0 negative.
                let may_spoil = self.is_half(ty) && self.function.runs_in_any_mode;
                if may_spoil { self.code.with(And, result, 0xffff_ffff) } else { result }
            }
            Node::Extreme(op, x, y) if ty != Ty::Int => {
                let operands = [self.lanes(x)?, self.lanes(y)?];
                self.run(id, |code| code.op(op, Cell::holding(ty), &operands))?
            }
            Node::Unary(op, x) => self.unary(op, x)?,
            Node::Binary(op, x, y) => self.binary(op, x, y)?,
            Node::Extreme(op, x, y) => self.extreme(op, x, y)?,
            Node::Divide(op, x, divisor, (low, high)) => {
                self.divide(op, x, divisor, Interval::new(low, high))?
            }
            Node::Fitting(cell, x) => {
                let room = Interval::of_cell(self.code.signed()).meet(Interval::of_cell(cell));
                self.confine_when(x, room, self.graph[id].when).and_then(|_| self.lanes(x))?
            }
            Node::CountBits(x) => self.count_bits(x)?,
        })
    }

    pub fn is_half(&self, ty: Ty) -> bool {
        ty == Ty::F32 && self.code.lane == 8
    }

    /// A step that may fault. It waits until all lanes are known to hold what they should.
    fn run(
        &mut self,
        id: NodeId,
        make: impl FnOnce(&mut Code) -> Option<StepId>,
    ) -> Option<StepId> {
        self.test_doubts();
        self.code.position = self.graph[id].position;
        let step = make(&mut self.code)?;
        self.code.actions.push(Action::Run(step));
        Some(step)
    }

    fn test_doubts(&mut self) {
        self.code.actions.extend(self.doubts.take().map(Action::StopIf));
    }

    fn ramp(&mut self, id: NodeId) -> Option<StepId> {
        let (Node::Ramp(value), course) = (self.graph[id].node, &self.plan.course) else {
            return None;
        };
        let stride = course.stride(&course.linear(self.function, value, None)?);
        let (cell, code) = (self.code.signed(), &mut self.code);
        let (start, indices) =
            (code.add(Step::RampStart(id), Cell::I64), code.plain(Indices, cell, &[]));
        let (start, offsets) =
            (code.plain(Splat, cell, &[start]), code.multiply_by(indices, stride.abs())?);
        let first = code.binary(if stride < 0 { Sub } else { Add }, start, offsets);
        let now = code.add(Step::Carried(code.carried.len()), code.unit.cell);
        let next = code.with(Add, now, stride * course.counted.step * i64::from(code.width()));
        code.carried.push(Carried { first, next });
        Some(now)
    }

    /// Lanes are in the order of the counter.
    fn in_memory_order(&mut self, stream: StreamId, lanes: StepId) -> StepId {
        match self.plan.round.streams[stream].is_reversed {
            true => self.code.plain(Reverse, self.code.signed(), &[lanes]),
            false => lanes,
        }
    }

    fn stream_mask(&mut self, id: StreamId, when: NodeId) -> Option<StepId> {
        let cell = self.code.signed();
        if self.plan.round.streams[id].cell.size() != cell.size()
            || !self.code.has(StoreWhere, cell)
        {
            return None;
        }
        self.plain_mask(when).map(|mask| self.in_memory_order(id, mask))
    }

    fn load(&mut self, id: StreamId, cell: Cell) -> Option<StepId> {
        let stream = &self.plan.round.streams[id];
        let cells = if stream.is_masked {
            // The mask may not depend on what is loaded, nor be used before a check that guards it.
            let mask = self.stream_mask(id, stream.load_when?)?;
            self.test_doubts();
            self.code.position = stream.position;
            let pointer = self.code.add(Step::Pointer(id), Cell::I64);
            let cells = self.code.binary(LoadWhere, pointer, mask);
            self.code.actions.push(Action::Run(cells));
            cells
        } else {
            self.code.position = stream.position;
            self.code.add(Step::Load(id), Cell::for_lanes(self.code.width() * cell.size())?)
        };
        let from = if cell.ty() == Ty::Int { cell } else { Cell::integer(cell.size(), false) };
        let lanes = self.code.convert(cells, from, self.code.signed())?;
        Some(self.in_memory_order(id, lanes))
    }

    /// Conversions go through 32-bit lanes that lie side by side.
    fn real_unary(&mut self, id: NodeId, op: UnaryOp, x: NodeId) -> Option<StepId> {
        let (from, to) = (Cell::holding(self.graph[x].ty), Cell::holding(self.graph[id].ty));
        let (mut lanes, whole) = (self.lanes(x)?, self.code.signed());
        let sign = 1i64 << (8 * from.size() - 1);
        let (from, to) = match op {
            UnaryOp::Neg => return Some(self.code.with(Xor, lanes, sign)),
            UnaryOp::Abs => return Some(self.code.with(And, lanes, sign.wrapping_sub(1))),
            UnaryOp::Sqrt => return self.run(id, |code| code.op(Sqrt, to, &[lanes])),
            UnaryOp::RealToReal => (from, to),
            UnaryOp::IntToReal => {
                self.confine(x, Interval::of_cell(Cell::I32)).map(|_| (Cell::I32, to))?
            }
            UnaryOp::Trunc | UnaryOp::Round => {
                // The bits of a real's magnitude are in its order, with NaN above all.
                let magnitude = self.code.with(And, lanes, sign.wrapping_sub(1));
                let most = if from == Cell::F32 {
                    2e9f32.to_bits().into()
                } else {
                    2e9f64.to_bits() as i64
                };
                let most = self.code.constant(whole, most);
                let room = self.code.binary(Sub, most, magnitude);
                self.doubt(room, TRUE)?;
                (from, Cell::I32)
            }
            _ => return None,
        };
        if from.size() == 4 {
            lanes = self.code.convert(lanes, whole, Cell::U32)?;
        }
        let holder = Cell::for_lanes(self.code.width() * to.size())?;
        let converted = match op {
            UnaryOp::IntToReal => self.code.convert(lanes, from, to)?,
            UnaryOp::Trunc => self.run(id, |code| {
                Some(code.add(Step::Lanes(Trunc(from), to, [lanes][..].into()), holder))
            })?,
            _ => self.run(id, |code| code.convert(lanes, from, to))?,
        };
        match to {
            Cell::F64 => Some(converted),
            _ => self.code.convert(converted, if to == Cell::F32 { Cell::U32 } else { to }, whole),
        }
    }
}
