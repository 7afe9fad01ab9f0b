//! Flattens one round of a loop into a graph: *if-conversion*.
//!
//! Each block gets the condition under which it runs, and each phi becomes selections. Stores are put
//! off to the end of the round, and those to one place merge. All lanes then compute everything, so
//! arithmetic on reals, which may fault, gets zeros in the lanes that would not have reached it.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::course::{Course, Linear};
use super::graph::{FALSE, Graph, Node, NodeId, TRUE};
use super::reductions::Reduction;
use crate::ir::{
    Address, Base, BinaryOp, BlockId, Cell, Check, Condition, Function, Inst, Position, Terminator,
    Ty, UnaryOp, Value,
};
use crate::opt::Context;
use crate::opt::edit::phi_input;
use crate::opt::interval::Interval;
use crate::opt::peephole::fold;
use crate::opt::safety::may_fault;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd)]
pub struct StreamId(u32);
entity_impl!(StreamId, "stream");

/// The accesses to an address that moves by one cell in each round.
pub struct Stream {
    /// That of the first access.
    pub address: Address,
    pub displacement: Linear,
    pub cell: Cell,
    /// The address falls as the counter grows.
    pub is_reversed: bool,
    pub position: Position,
    /// The condition under which it is loaded, unless that depends on what is loaded.
    pub load_when: Option<NodeId>,
    pub blocks: Vec<BlockId>,
    /// It is loaded or stored only in the lanes where the program does so.
    pub is_masked: bool,
    /// When in the round it is last loaded.
    pub last_load: Option<usize>,
    pub store: Option<Store>,
}

pub struct Store {
    /// When in the round the first one is.
    pub time: usize,
    pub when: NodeId,
    pub value: NodeId,
    pub blocks: Vec<BlockId>,
}

pub struct Round {
    pub graph: Graph,
    pub streams: PrimaryMap<StreamId, Stream>,
    /// If one of these holds in any lane, the scalar loop takes over.
    pub stops: Vec<NodeId>,
    /// These run even if nothing uses them.
    pub may_fault: Vec<NodeId>,
    pub reductions: Vec<Reduction>,
    /// Every round stores there, so it is enough that the last one does.
    pub steady_stores: Vec<Value>,
    /// Further ones, as in `Course`.
    pub uncut: Vec<(Linear, Interval)>,
}

/// A set or a `case` with more ranges than this is not tested in lanes.
const MAX_RANGES: usize = 16;
/// How far back the bounds of a steady value are looked for.
const DEPTH: u32 = 4;

struct Flattener<'a> {
    function: &'a Function,
    context: &'a Context<'a>,
    course: &'a Course<'a>,
    round: Round,
    nodes: FxHashMap<Value, NodeId>,
    /// The condition under which each edge is taken, once its source is reached.
    edges: FxHashMap<(BlockId, BlockId), NodeId>,
    entered: FxHashMap<BlockId, NodeId>,
    time: usize,
}

impl Round {
    pub fn new(function: &Function, context: &Context, course: &Course) -> Option<Self> {
        let round = Self {
            graph: Graph::new(),
            streams: PrimaryMap::new(),
            stops: Vec::new(),
            may_fault: Vec::new(),
            reductions: Vec::new(),
            steady_stores: Vec::new(),
            uncut: Vec::new(),
        };
        let (nodes, edges, entered) = Default::default();
        let mut flattener =
            Flattener { function, context, course, round, nodes, edges, entered, time: 0 };
        for &block in &course.blocks {
            flattener.block(block)?;
        }
        for &phi in function.phis(course.counted.header) {
            if !course.is_steady(phi) && course.inductions.iter().all(|it| it.0 != phi) {
                let next = flattener.node(phi_input(function, phi, course.counted.latch))?;
                let reduction = Reduction::new(function, course, &mut flattener.round, phi, next)?;
                flattener.round.reductions.push(reduction);
            }
        }
        // Lanes beyond the one that stops must not fault.
        let Self { graph, stops, .. } = &flattener.round;
        stops.iter().all(|&stop| !graph[stop].has_reals).then_some(flattener.round)
    }
}

/// Bounds that hold wherever the value is used.
pub fn evident_bounds(function: &Function, value: Value) -> Interval {
    fn within(function: &Function, value: Value, depth: u32) -> Interval {
        match depth.checked_sub(1) {
            Some(depth) => Interval::of_inst(function, value, |x| within(function, x, depth)),
            None => Interval::evident(function, value),
        }
    }
    within(function, value, DEPTH)
}

impl Flattener<'_> {
    fn block(&mut self, block: BlockId) -> Option<()> {
        let (function, course) = (self.function, self.course);
        let is_always = course.always_passes(function, &[block]);
        let when = if is_always { TRUE } else { self.entered[&block] };
        self.round.graph.when = when;
        for &value in &function.blocks[block].insts {
            self.round.graph.position = function.values[value].position;
            self.time += 1;
            match *function.inst(value) {
                Inst::Store(_, to, _) if self.is_steady(to) => {
                    self.round.steady_stores.push(value);
                    (is_always && !course.may_end_early && course.varying_checks.is_empty())
                        .then_some(())?;
                }
                Inst::Store(cell, to, stored) => self.store(block, cell, to, stored)?,
                Inst::Check(check) if course.varying_checks.contains(&value) => {
                    self.check(check)?
                }
                Inst::Check(_) => {}
                _ if course.is_steady(value) || course.resolve(value) != value => {}
                // What has no node fails only if something needs it.
                _ => match self.instruction(block, value) {
                    Some(node) => _ = self.nodes.insert(value, node),
                    None if may_fault(function, value) => return None,
                    None => {}
                },
            }
        }
        if block != course.counted.test && block != course.counted.latch {
            self.branch(block)?;
        }
        Some(())
    }

    fn is_steady(&self, address: Address) -> bool {
        let mut all = true;
        Inst::AddressOf(address).for_each_operand(|operand| all &= self.course.is_steady(operand));
        all
    }

    fn node(&mut self, value: Value) -> Option<NodeId> {
        let (value, graph) = (self.course.resolve(value), &mut self.round.graph);
        let ty = self.function.ty(value);
        Some(match *self.function.inst(value) {
            _ if !matches!(ty, Ty::Int | Ty::F32 | Ty::F64) => return None,
            Inst::Int(number) => graph.int(number),
            Inst::Real(bits) => graph.real(ty, f64::from_bits(bits)),
            _ if self.course.is_steady(value) => {
                graph.leaf(Node::Steady(value), ty, evident_bounds(self.function, value))
            }
            _ => *self.nodes.get(&value)?,
        })
    }

    fn ramp(&mut self, value: Value) -> Option<NodeId> {
        let (function, course) = (self.function, self.course);
        let linear = course.linear(function, value, None)?;
        let counted = course.counted;
        let [start, limit] = [counted.start, counted.limit].map(|it| evident_bounds(function, it));
        let of_term = |&(term, times): &(Value, i64)| {
            let own = if term == counted.counter {
                start.union(limit)
            } else {
                evident_bounds(function, term)
            };
            Interval::binary(BinaryOp::Mul, own, Interval::only(times))
        };
        let sum = |x, y| Interval::binary(BinaryOp::Add, x, y);
        let bounds = linear.terms.iter().map(of_term).fold(Interval::only(linear.constant), sum);
        let is_induction = matches!(function.inst(value), Inst::Phi(_));
        (is_induction || course.stride(&linear).abs() == 1)
            .then(|| self.round.graph.leaf(Node::Ramp(value), Ty::Int, bounds))
    }

    fn instruction(&mut self, block: BlockId, value: Value) -> Option<NodeId> {
        let function = self.function;
        let ty =
            function.values[value].ty.filter(|ty| matches!(ty, Ty::Int | Ty::F32 | Ty::F64))?;
        if let Some(ramp) = self.ramp(value).or_else(|| self.membership(value)) {
            return Some(ramp);
        }
        let node = match *function.inst(value) {
            Inst::Phi(_) if block == self.course.counted.header => {
                self.round.graph.leaf(Node::Carried(value), ty, Interval::ANY)
            }
            Inst::Phi(_) => {
                let fork = self.course.nest.dominators().parent(block)?;
                self.choice(value, block, fork, &mut FxHashMap::default())??
            }
            Inst::Load(cell, from) => return self.load(block, cell, from),
            Inst::Unary(op, x) => {
                let x = if may_fault(function, value) || op == UnaryOp::RealToReal {
                    self.harmless(x, 0.0)?
                } else {
                    self.node(x)?
                };
                self.round.graph.unary(op, x, ty)
            }
            Inst::Binary(op, x, y) => {
                let is_factor = matches!(*function.inst(y), Inst::Real(bits)
                    if matches!(op, BinaryOp::Mul | BinaryOp::Div) && f64::from_bits(bits).is_normal());
                let idle = if op == BinaryOp::Div { 1.0 } else { 0.0 };
                let y = if is_factor { self.node(y)? } else { self.harmless(y, idle)? };
                let x = self.harmless(x, 0.0)?;
                self.round.graph.binary(op, x, y)
            }
            Inst::Compare(condition, x, y) => {
                let [x, y] = [x, y].map(|operand| match function.inst(operand) {
                    Inst::Real(_) => self.node(operand),
                    _ => self.harmless(operand, 0.0),
                });
                self.round.graph.compare(condition, x?, y?)
            }
            Inst::Select(test, yes, no) => {
                let (test, yes, no) = (self.test(test)?, self.node(yes)?, self.node(no)?);
                let graph = &mut self.round.graph;
                match graph.chosen_extreme(test, yes, no).filter(|_| graph.when == TRUE) {
                    Some(op) => graph.extreme(op, yes, no),
                    None => graph.select(test, yes, no),
                }
            }
            Inst::DivideBy(division) => {
                let (x, op) = (self.node(division.dividend)?, division.op);
                let given =
                    Interval::new(division.low, division.high).meet(self.round.graph[x].bounds);
                let node = Node::Divide(op, x, division.divisor, (given.low, given.high));
                let bounds = Interval::binary(op, given, Interval::only(division.divisor));
                self.round.graph.add(node, ty, bounds)
            }
            // No other call is on the usual way.
            Inst::Call(_, ref arguments) => {
                let bits = self.node(*arguments.first()?)?;
                return Some(self.round.graph.add(Node::CountBits(bits), ty, Interval::new(0, 64)));
            }
            _ => return None,
        };
        self.round.may_fault.extend(may_fault(function, value).then_some(node));
        Some(node)
    }

    /// An operand. If it is a real, the lanes that do not reach this block get `idle` instead.
    fn harmless(&mut self, value: Value, idle: f64) -> Option<NodeId> {
        let node = self.node(value)?;
        let Round { graph, may_fault, .. } = &mut self.round;
        let is_zeroed = idle == 0.0 && graph[node].when == graph.when && may_fault.contains(&node);
        if graph[node].ty == Ty::Int || is_zeroed {
            return Some(node);
        }
        let idle = graph.real(graph[node].ty, idle);
        Some(graph.select(graph.when, node, idle))
    }

    fn test(&mut self, value: Value) -> Option<NodeId> {
        self.node(value).map(|node| self.round.graph.truth(node))
    }

    /// Turns the look-up of a number in a constant set back into comparisons, by trying every number.
    fn membership(&mut self, value: Value) -> Option<NodeId> {
        let function = self.function;
        let Inst::Binary(BinaryOp::And, _, is_within) = *function.inst(value) else { return None };
        let Inst::Compare(Condition::Below, number, count) = *function.inst(is_within) else {
            return None;
        };
        let mut ranges: Vec<(i64, i64)> = Vec::new();
        for tried in 0..function.as_int(count).filter(|count| (0..=256).contains(count))? {
            match (self.evaluate(value, (number, tried), 2 * DEPTH)?, ranges.last_mut()) {
                (0, _) => {}
                (_, Some(last)) if last.1 == tried - 1 => last.1 = tried,
                _ => ranges.push((tried, tried)),
            }
        }
        let (mut number, mut first) = (number, 0);
        if let Inst::Binary(BinaryOp::Add, member, shift) = *function.inst(number)
            && let Some(shift @ -0xffff..0) = function.as_int(shift)
        {
            (number, first) = (member, -shift);
        }
        let (member, count) = (self.node(number)?, ranges.len());
        let ranges = ranges.into_iter().map(|(low, high)| (first + low, first + high));
        (count <= MAX_RANGES).then(|| self.round.graph.is_among(member, ranges))
    }

    /// What a value comes to, if it depends only on constants and on the one that is given.
    fn evaluate(&self, value: Value, given: (Value, i64), depth: u32) -> Option<i64> {
        let of = |operand| self.evaluate(operand, given, depth.checked_sub(1)?);
        match *self.function.inst(value) {
            _ if value == given.0 => Some(given.1),
            Inst::Int(number) => Some(number),
            Inst::Binary(op, x, y) => fold::integer(op, of(x)?, of(y)?),
            Inst::Compare(test, x, y) => {
                fold::compare(test, &Inst::Int(of(x)?), &Inst::Int(of(y)?)).map(i64::from)
            }
            Inst::Select(test, yes, no) => of(if of(test)? != 0 { yes } else { no }),
            Inst::Load(
                Cell::U8,
                Address { base: Base::Global(id), index, scale: 1, offset, .. },
            ) => {
                let offset = offset.checked_add(of(index?)?.try_into().ok()?)?;
                let table = Some(&self.context.globals[id]).filter(|table| table.read_only)?;
                table.initial(Cell::U8, offset).map(|byte| byte as i64)
            }
            _ => None,
        }
    }

    /// What a phi of `join` yields for the rounds that pass `block`. The inner `None` says that none of
    /// those gets to `join`.
    fn choice(
        &mut self,
        phi: Value,
        join: BlockId,
        block: BlockId,
        known: &mut FxHashMap<BlockId, Option<NodeId>>,
    ) -> Option<Option<NodeId>> {
        if let Some(&node) = known.get(&block) {
            return Some(node);
        }
        let (graph, mut onward) =
            (self.course.nest.graph(), self.course.onward(self.function, block));
        onward.retain(|to| graph.rank(*to) <= graph.rank(join));
        if let Terminator::Branch(_, _, last) | Terminator::Switch { default: last, .. } =
            self.function.blocks[block].terminator
        {
            onward.sort_by_key(|&to| to != last);
        }
        let mut chosen = None;
        for to in onward {
            let node = match to == join {
                true => Some(self.node(phi_input(self.function, phi, block))?),
                false => self.choice(phi, join, to, known)?,
            };
            chosen = match (node, chosen) {
                (Some(yes), Some(no)) => {
                    Some(self.round.graph.select(self.edges[&(block, to)], yes, no))
                }
                _ => node.or(chosen),
            };
        }
        known.insert(block, chosen);
        Some(chosen)
    }

    fn branch(&mut self, block: BlockId) -> Option<()> {
        let terminator = &self.function.blocks[block].terminator;
        let onward = self.course.onward(self.function, block);
        let is_left_to_guard = matches!(*terminator, Terminator::Branch(test, ..) if onward.len() == 1 && self.course.is_steady(test));
        for to in terminator.successors() {
            let is_usual = onward.contains(&to);
            let taken = match (is_usual, onward.len()) {
                (true, 1) => TRUE,
                (false, _) if is_left_to_guard => continue,
                _ => self.edge(terminator, to)?,
            };
            let graph = &mut self.round.graph;
            let reached = graph.binary(BinaryOp::And, graph.when, taken);
            if is_usual {
                self.edges.insert((block, to), taken);
                let entered = self.entered.entry(to).or_insert(FALSE);
                *entered = graph.binary(BinaryOp::Or, *entered, reached);
            } else {
                self.round.stops.push(reached);
            }
        }
        Some(())
    }

    fn edge(&mut self, terminator: &Terminator, to: BlockId) -> Option<NodeId> {
        let (holds, is_opposite) = match *terminator {
            Terminator::Branch(test, yes, no) if yes != no => (self.test(test)?, to == no),
            Terminator::Switch { value, ref cases, default } if cases.len() <= MAX_RANGES => {
                let listed = cases.iter().filter(|case| (case.target == to) != (to == default));
                let (value, ranges) = (self.node(value)?, listed.map(|case| (case.low, case.high)));
                (self.round.graph.is_among(value, ranges), to == default)
            }
            _ => return None,
        };
        Some(if is_opposite { self.round.graph.not(holds) } else { holds })
    }

    fn check(&mut self, check: Check) -> Option<()> {
        let Check::Range { value, low, high, .. } = check else { return None };
        let value = self.node(value)?;
        for (condition, bound) in [(Condition::Lt, low), (Condition::Gt, high)] {
            let (bound, graph) = (self.node(bound)?, &mut self.round.graph);
            let (own, limit) = (graph[value].bounds, graph[bound].bounds);
            if if condition == Condition::Lt { own.low < limit.high } else { own.high > limit.low }
            {
                let fails = graph.compare(condition, value, bound);
                self.round.stops.push(graph.binary(BinaryOp::And, graph.when, fails));
            }
        }
        Some(())
    }

    fn stream(&mut self, block: BlockId, cell: Cell, address: Address) -> Option<StreamId> {
        let Round { streams, graph, uncut, .. } = &mut self.round;
        let displacement = self.course.displacement(self.function, address, uncut)?;
        let stride = self.course.stride(&displacement);
        if stride.unsigned_abs() != u64::from(cell.size())
            || displacement.constant.unsigned_abs() > 1 << 30
        {
            return None;
        }
        let is_same = |other: &Stream| {
            let bases = [other.address.base, address.base];
            other.displacement == displacement
                && (bases[0] == bases[1] || bases.iter().all(|it| matches!(it, Base::Pointer(_))))
        };
        let id = streams.keys().find(|&id| is_same(&streams[id])).unwrap_or_else(|| {
            streams.push(Stream {
                address,
                displacement,
                cell,
                is_reversed: stride < 0,
                position: graph.position,
                load_when: Some(FALSE),
                blocks: Vec::new(),
                is_masked: false,
                last_load: None,
                store: None,
            })
        });
        let stream = Some(&mut streams[id]).filter(|stream| stream.cell.ty() == cell.ty())?;
        stream.blocks.push(block);
        Some(id)
    }

    fn load(&mut self, block: BlockId, cell: Cell, from: Address) -> Option<NodeId> {
        let id = self.stream(block, cell, from)?;
        let (stream, graph) = (&mut self.round.streams[id], &mut self.round.graph);
        stream.last_load = Some(self.time);
        let old = graph.leaf(Node::Load(id, cell), cell.ty(), Interval::of_cell(cell));
        let earlier = stream.load_when.filter(|_| !graph.may_use(graph.when, id));
        stream.load_when = earlier.map(|earlier| graph.binary(BinaryOp::Or, earlier, graph.when));
        let Some(store) = &stream.store else { return Some(old) };
        let new = match cell.ty() {
            Ty::Int => graph.unary(UnaryOp::Wrap(cell), store.value, Ty::Int),
            _ => store.value,
        };
        Some(graph.select(store.when, new, old))
    }

    fn store(&mut self, block: BlockId, cell: Cell, to: Address, stored: Value) -> Option<()> {
        let (value, id) = (self.node(stored)?, self.stream(block, cell, to)?);
        let (stream, graph) = (&mut self.round.streams[id], &mut self.round.graph);
        let first = Store { time: self.time, when: FALSE, value, blocks: Vec::new() };
        let store = stream.store.get_or_insert(first);
        // The merged value matters beyond this block.
        let when = std::mem::replace(&mut graph.when, TRUE);
        store.value = graph.select(when, value, store.value);
        store.when = graph.binary(BinaryOp::Or, store.when, when);
        graph.when = when;
        store.blocks.push(block);
        Some(())
    }
}
