//! Instruction selection: from three-address code to machine instructions on virtual registers.
//!
//! The code is visited backwards, so a value's users come before it. A user either *demands* the
//! value, saying how many of its low bytes matter, or takes over its work: a load becomes a memory
//! operand, a sum an address, a comparison part of a branch. What nobody demands is not computed.
//! Constants and the addresses of variables are never kept in registers, but made again at each use.

mod arithmetic;
mod blocks;
mod calls;
mod conditions;
mod division;
mod extended;
mod memory;
mod operands;
mod shuffles;
mod vectors;
mod widths;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::inst::{BlockId, Case, Function, Inst, Move, MoveList, Op};
use super::operand::{Operand, Size};
use super::register::Reg;
use super::x87;
use crate::ir::{self, FlowGraph, Position, Terminator, Value};
use crate::options::OptLevel;
use division::Divisions;
pub use vectors::vector_units;
use widths::Widths;

struct Selector<'a> {
    program: &'a ir::Program,
    source: &'a ir::Function,
    function: Function,
    widths: Widths,
    values: SecondaryMap<Value, ValueState>,
    /// For each block, the phis of its successors: the successor, the phi and its argument.
    phi_arguments: SecondaryMap<ir::BlockId, Vec<(ir::BlockId, Value, Value)>>,
    divisions: Divisions,
    /// Absent from a function that has no real of 80 bits.
    x87: Option<x87::Plan>,
    constants: FxHashMap<u128, u32>,
    /// The instruction being selected.
    now: Moment,
    position: Position,
    /// The instructions of the block so far. Those of each step are in order, the steps reversed.
    insts: Vec<Inst>,
}

#[derive(Clone, Copy, Default)]
struct ValueState {
    uses: u32,
    reg: Option<Reg>,
    /// The most that any user reads.
    demand: Option<Size>,
    moment: Moment,
}

/// When an instruction runs, as exactly as is needed to tell whether a load may wait for its user.
#[derive(Clone, Copy, Default)]
struct Moment {
    block: Option<ir::BlockId>,
    /// How many instructions before it in its block may write memory.
    writes: u32,
    /// How many may write memory or fail a check.
    effects: u32,
}

pub fn select(program: &ir::Program, source: &ir::Function, level: OptLevel) -> Function {
    let graph = FlowGraph::new(source);
    let skeleton = blocks::skeleton(source, &graph, level > OptLevel::O0);
    let widths = Widths::new(source, graph.order(), &skeleton);
    let function = Function {
        blocks: skeleton.blocks,
        loops: skeleton.loops,
        sizes: Vec::with_capacity(source.values.len()),
        moves: Vec::new(),
        switches: Vec::new(),
        constants: Vec::new(),
        outgoing: 0,
        spills: 0,
    };
    let mut selector = Selector {
        program,
        source,
        function,
        widths,
        values: SecondaryMap::with_capacity(source.values.len()),
        phi_arguments: SecondaryMap::new(),
        divisions: Divisions::default(),
        x87: extended::is_needed(source).then(|| x87::Plan::new(source.values.len())),
        constants: FxHashMap::default(),
        now: Moment::default(),
        position: source.position,
        insts: Vec::new(),
    };
    let ends: PrimaryMap<ir::BlockId, Moment> = (source.blocks.keys())
        .map(
            |block| {
                if graph.is_reachable(block) { selector.survey(block) } else { Moment::default() }
            },
        )
        .collect();
    // The entry goes last, because it receives the parameters that the others have demanded.
    let others = graph.order().iter().rev().copied().filter(|&block| block != source.entry());
    for block in others.chain([source.entry()]) {
        selector.now = ends[block];
        selector.block(block, skeleton.of[block].expect("a reachable block is placed"));
    }
    if let Some(plan) = selector.x87 {
        x87::place(&mut selector.function, plan);
    }
    selector.function
}

impl Selector<'_> {
    /// Counts a block's uses and notes the moments of its instructions. Yields that of its end.
    fn survey(&mut self, block: ir::BlockId) -> Moment {
        let mut moment = Moment { block: Some(block), writes: 0, effects: 0 };
        for &value in &self.source.blocks[block].insts {
            let inst = self.source.inst(value);
            inst.for_each_operand(|operand| self.values[operand].uses += 1);
            self.values[value].moment = moment;
            match inst {
                ir::Inst::Phi(arguments) => {
                    for &(from, argument) in arguments {
                        self.phi_arguments[from].push((block, value, argument));
                    }
                }
                ir::Inst::Store(..)
                | ir::Inst::CopyBytes { .. }
                | ir::Inst::ZeroBytes { .. }
                | ir::Inst::Lanes(ir::LaneOp::StoreWhere, ..)
                | ir::Inst::Call(..) => {
                    moment.writes += 1;
                    moment.effects += 1;
                }
                ir::Inst::Binary(op, ..) if op.is_division() => {
                    self.divisions.note(self.source, block, value)
                }
                ir::Inst::Check(_) => moment.effects += 1,
                _ => {}
            }
        }
        if let Some(operand) = self.source.blocks[block].terminator.operand() {
            self.values[operand].uses += 1;
        }
        moment
    }

    fn block(&mut self, block: ir::BlockId, made: BlockId) {
        let source = &self.source.blocks[block];
        self.position = source.position;
        self.step(|this| this.terminator(block, made));
        for &value in source.insts.iter().rev() {
            let state = self.values[value];
            let is_call = matches!(self.source.inst(value), ir::Inst::Call(..));
            // An instruction without users is there for its effect, if only to fault.
            if state.demand.is_some() || state.uses == 0 || is_call {
                self.now = state.moment;
                self.position = self.source.values[value].position;
                self.step(|this| this.instruction(value));
            }
        }
        if block == self.source.entry() {
            self.position = self.source.position;
            self.step(Self::receive_parameters);
        }
        self.function.blocks[made].insts = self.insts.drain(..).rev().collect();
    }

    /// Lets `select` emit in the order of execution, though the block is built from its end.
    fn step(&mut self, select: impl FnOnce(&mut Self)) {
        let start = self.insts.len();
        select(self);
        self.insts[start..].reverse();
    }

    fn instruction(&mut self, value: Value) {
        match *self.source.inst(value) {
            _ if self.x87.is_some() && self.is_for_x87(value) => self.x87_instruction(value),
            ir::Inst::Extended(_) => {}
            ir::Inst::Int(_) | ir::Inst::Real(_) | ir::Inst::Param(_) | ir::Inst::Phi(_) => {}
            ir::Inst::Copy(from) => self.copy(value, from),
            ir::Inst::Unary(op, operand) => self.unary(value, op, operand),
            ir::Inst::Binary(op, left, right) => self.binary(value, op, left, right),
            ir::Inst::Compare(condition, left, right) => {
                let cond = self.compare(condition, left, right);
                self.define(value, Op::Set(cond), Size::Byte, Operand::None, Operand::None);
            }
            ir::Inst::Select(condition, yes, no) => self.choice(value, condition, yes, no),
            ir::Inst::DivideBy(_) => unreachable!("the optimiser leaves none"),
            ir::Inst::Lanes(op, cell, ref operands) => self.lanes(value, op, cell, operands),
            ir::Inst::AddressOf(address) => {
                let mem = self.address(address);
                self.define(value, Op::Lea, Size::Quad, mem, Operand::None);
            }
            ir::Inst::FunctionAddress(_) => self.copy(value, value),
            ir::Inst::Load(cell, address) => self.load(value, cell, address),
            ir::Inst::Length(pointer) => {
                let pointer = self.source_operand(pointer, Size::Quad);
                self.define(value, Op::Length, Size::Quad, pointer, Operand::None);
            }
            ir::Inst::Store(cell, address, stored) => self.store(cell, address, stored),
            ir::Inst::CopyBytes { to, from, size } => self.copy_bytes(to, from, size),
            ir::Inst::ZeroBytes { to, size } => self.zero_bytes(to, size),
            ir::Inst::Call(callee, ref arguments) => self.call(value, callee, arguments),
            ir::Inst::Check(check) => self.check(check),
        }
    }

    fn terminator(&mut self, block: ir::BlockId, made: BlockId) {
        let terminator = &self.source.blocks[block].terminator;
        let targets = blocks::successors(terminator);
        if let [_] = targets[..] {
            let arguments = std::mem::take(&mut self.phi_arguments[block]);
            self.jump(&arguments);
            return;
        }
        self.fill_edges(block, made, &targets);
        match *terminator {
            Terminator::Jump(_) => unreachable!("a jump has one successor"),
            Terminator::Branch(condition, ..) => {
                let cond = self.condition(condition);
                self.emit_bare(Op::Branch(cond));
            }
            Terminator::Switch { value, ref cases, .. } => self.switch(value, cases, &targets),
            Terminator::Return(result) => self.return_(result),
            Terminator::Unreachable => self.emit_bare(Op::Unreachable),
        }
    }

    /// Selects the blocks that stand on the edges out of a block.
    fn fill_edges(&mut self, block: ir::BlockId, made: BlockId, targets: &[ir::BlockId]) {
        let mut arguments = std::mem::take(&mut self.phi_arguments[block]);
        arguments.sort_by_key(|&(target, ..)| target);
        for (index, &target) in targets.iter().enumerate() {
            let edge = self.function.blocks[made].successors[index];
            if self.function.blocks[edge].is_edge {
                let start = arguments.partition_point(|&(to, ..)| to < target);
                let end = arguments.partition_point(|&(to, ..)| to <= target);
                self.jump(&arguments[start..end]);
                self.function.blocks[edge].insts = self.insts.drain(..).collect();
            }
        }
    }

    /// Gives the phis of the block's one successor their values, and goes there.
    fn jump(&mut self, arguments: &[(ir::BlockId, Value, Value)]) {
        self.extended_phis(arguments);
        let start = self.function.moves.len();
        for &(_, phi, argument) in arguments {
            if self.values[phi].uses > 0 && !self.is_extended(phi) {
                let (to, size) = (self.register_of(phi), self.size_of(phi));
                let demand = if size.is_int() { self.widths.demand(phi) } else { size };
                let from = self.source_operand(argument, demand);
                self.function.moves.push(Move { to, from, size: size.whole() });
            }
        }
        if start < self.function.moves.len() {
            self.emit_bare(Op::Moves(MoveList::since(start, &self.function.moves)));
        }
        self.emit_bare(Op::Jump);
    }

    fn switch(&mut self, value: Value, cases: &[ir::Case], targets: &[ir::BlockId]) {
        let successors: FxHashMap<_, _> = targets.iter().copied().zip(0..).collect();
        let cases = cases.iter().map(|case| Case {
            low: case.low,
            high: case.high,
            successor: successors[&case.target],
        });
        let index = self.function.switches.len() as u32;
        self.function.switches.push(cases.filter(|case| case.successor != 0).collect());
        let value = self.reg(value, Size::Quad);
        self.emit(Op::Switch(index), Size::Quad, value, Operand::None);
    }

    fn copy(&mut self, value: Value, from: Value) {
        let size = self.demand(value);
        let from = self.source_operand(from, size);
        self.define(value, Op::Move, size.whole(), from, Operand::None);
    }

    /// How much of a value its users read.
    fn demand(&self, value: Value) -> Size {
        self.values[value].demand.unwrap_or_else(|| self.size_of(value))
    }

    fn size_of(&self, value: Value) -> Size {
        Size::of_type(self.source.ty(value))
    }

    fn new_register(&mut self, size: Size) -> Reg {
        self.function.sizes.push(size.whole());
        Reg::new_virtual(self.function.sizes.len() - 1)
    }

    fn register_of(&mut self, value: Value) -> Reg {
        let reg = self.values[value].reg.unwrap_or_else(|| self.new_register(self.size_of(value)));
        self.values[value].reg = Some(reg);
        reg
    }

    fn move_list(&mut self, moves: impl IntoIterator<Item = Move>) -> MoveList {
        MoveList::new(&mut self.function.moves, moves)
    }

    fn push(&mut self, dst: Option<Reg>, op: Op, size: Size, left: Operand, right: Operand) {
        self.insts.push(Inst { op, size, dst, left, right, position: self.position });
    }

    fn emit_bare(&mut self, op: Op) {
        self.insts.push(Inst::new(op, Size::Quad, self.position));
    }

    /// An instruction without a result.
    fn emit(&mut self, op: Op, size: Size, left: impl Into<Operand>, right: impl Into<Operand>) {
        self.push(None, op, size, left.into(), right.into());
    }

    /// The instruction that yields a value.
    fn define(
        &mut self,
        value: Value,
        op: Op,
        size: Size,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) {
        let dst = self.register_of(value);
        self.push(Some(dst), op, size, left.into(), right.into());
    }

    /// An instruction whose result goes to a new register.
    fn temporary(
        &mut self,
        op: Op,
        size: Size,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) -> Reg {
        let dst = self.new_register(size);
        self.push(Some(dst), op, size, left.into(), right.into());
        dst
    }
}
