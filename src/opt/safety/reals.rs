//! What depends on the processor's *mode* for reals: how it rounds, and which failures fault.
//!
//! Only a routine that is declared `Effects::Controls` changes the mode. An operation that may run
//! after such a call is folded only if it is exact, and none is moved or reused across one.

use cranelift_entity::SecondaryMap;

use crate::ir::{
    BinaryOp, BlockId, Callee, Effects, Flow, Function, FunctionId, Inst, Program, Ty, UnaryOp,
    Value,
};
use crate::opt::alias::{Footprint, Memory};
use crate::opt::call_graph::CallGraph;

/// Even a pure call may compute with reals.
#[inline]
pub fn depends_on_mode(function: &Function, value: Value) -> bool {
    use UnaryOp::*;
    match *function.inst(value) {
        Inst::Unary(op, _) => matches!(op, Sqrt | IntToReal | RealToReal | Trunc | Round),
        Inst::Binary(_, left, _) | Inst::Compare(_, left, _) => function.ty(left) != Ty::Int,
        Inst::Lanes(_, cell, ..) => cell.ty() != Ty::Int,
        Inst::Call(..) => true,
        _ => false,
    }
}

pub fn changes_mode(function: &Function, memory: &Memory, value: Value) -> bool {
    function.runs_in_any_mode && memory.writes(function, value).footprint().meets(Footprint::MODE)
}

/// Whether an operation on constants may be replaced by what it gives in the usual mode. An exact
/// result is the same in all, unless it is a zero, whose sign is not, or so small that it may fault.
pub fn can_fold_binary(function: &Function, op: BinaryOp, a: f64, b: f64, result: f64) -> bool {
    let is_exact = || match op {
        BinaryOp::Add => result - a == b && result - b == a,
        BinaryOp::Sub => a - result == b && result + b == a,
        BinaryOp::Mul => a.mul_add(b, -result) == 0.0,
        _ => result.mul_add(b, -a) == 0.0,
    };
    !function.runs_in_any_mode
        || [a, b, result].iter().all(|&x| (x as f32).is_normal()) && is_exact()
}

/// The same, for a result that is given as a constant's bits.
pub fn can_fold_unary(function: &Function, op: UnaryOp, operand: &Inst, bits: u64) -> bool {
    let result = f64::from_bits(bits);
    !function.runs_in_any_mode
        || match (op, operand) {
            (UnaryOp::IntToReal, &Inst::Int(number)) => result as i128 == number.into(),
            (UnaryOp::RealToReal, &Inst::Real(before)) => before == bits,
            (UnaryOp::Round, &Inst::Real(before)) => f64::from_bits(before).fract() == 0.0,
            _ => op != UnaryOp::Sqrt,
        }
}

/// Sets `Function::runs_in_any_mode`.
pub fn find_changes(program: &mut Program) {
    if program.externs.values().all(|routine| routine.effects != Effects::Controls) {
        return;
    }
    let graph = CallGraph::new(program);
    let changers = Changers::new(program, &graph);
    // Any of these may be an exit procedure, and so run last of all.
    let mut pending: Vec<_> = graph.indirect_callees(program).collect();
    for (id, function) in program.functions.iter() {
        if changers.functions[id] {
            pending.extend(changers.called_afterwards(program, function));
        }
    }
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut program.functions[id].runs_in_any_mode, true) {
            pending.extend(graph.calls(id).iter().map(|call| call.1));
        }
    }
    for (id, function) in program.functions.iter_mut() {
        function.runs_in_any_mode |= changers.functions[id];
    }
}

/// The calls after which the mode may be another.
#[derive(Default)]
struct Changers {
    functions: SecondaryMap<FunctionId, bool>,
    indirect: bool,
}

impl Changers {
    fn new(program: &Program, graph: &CallGraph) -> Self {
        let (mut changers, mut changed) = (Self::default(), true);
        while std::mem::take(&mut changed) {
            for &id in &graph.bottom_up {
                let function = &program.functions[id];
                if !changers.functions[id]
                    && function.insts().any(|value| changers.include(program, function.inst(value)))
                {
                    (changers.functions[id], changed) = (true, true);
                    changers.indirect |= graph.has_address_taken[id] && id != program.main;
                }
            }
        }
        changers
    }

    fn include(&self, program: &Program, inst: &Inst) -> bool {
        match *inst {
            Inst::Call(Callee::Function(id), _) => self.functions[id],
            Inst::Call(Callee::Indirect(_), _) => self.indirect,
            Inst::Call(Callee::Extern(id), _) => match program.externs[id].effects {
                Effects::Anything => self.indirect,
                effects => effects == Effects::Controls,
            },
            _ => false,
        }
    }

    /// What a function may call once it has changed the mode.
    fn called_afterwards(&self, program: &Program, function: &Function) -> Vec<FunctionId> {
        let (mut callees, mut is_seen) = (Vec::new(), SecondaryMap::<BlockId, bool>::new());
        let first_change = |&block: &BlockId| {
            let mut insts = function.blocks[block].insts.iter();
            Some((block, insts.position(|&value| self.include(program, function.inst(value)))? + 1))
        };
        let mut pending: Vec<_> = function.layout.iter().filter_map(first_change).collect();
        while let Some((block, start)) = pending.pop() {
            let block = &function.blocks[block];
            for &value in &block.insts[start..] {
                if let Inst::Call(Callee::Function(callee), _) = *function.inst(value) {
                    callees.push(callee);
                }
            }
            for next in block.terminator.successors().into_iter().chain(block.pad) {
                pending.extend((!std::mem::replace(&mut is_seen[next], true)).then_some((next, 0)));
            }
        }
        callees
    }
}

/// A stretch of a function's run in which the mode stays the same, named by its start.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Epoch {
    #[default]
    First,
    From(BlockId),
    After(Value),
}

/// The epoch at the start of each block.
pub fn epochs(function: &Function, flow: &Flow, memory: &Memory) -> SecondaryMap<BlockId, Epoch> {
    let mut at_start = SecondaryMap::new();
    if !function.runs_in_any_mode {
        return at_start;
    }
    let mut last_change = SecondaryMap::<BlockId, Option<Value>>::new();
    for &block in &function.layout {
        let mut insts = function.blocks[block].insts.iter().copied();
        last_change[block] = insts.rfind(|&value| changes_mode(function, memory, value));
    }
    let (graph, loops) = (&flow.graph, flow.loops());
    for &block in graph.order() {
        let is_quiet_round = |from: BlockId| {
            loops.innermost(block).is_some_and(|id| {
                let found = &loops.all[id];
                found.header == block
                    && loops.contains(id, from)
                    && found.blocks.iter().all(|&inner| last_change[inner].is_none())
            })
        };
        let mut ends = graph.predecessors(block).iter().filter_map(|&from| {
            match graph.rank(from) < graph.rank(block) {
                true => Some(last_change[from].map_or(at_start[from], Epoch::After)),
                false => (!is_quiet_round(from)).then_some(Epoch::From(block)),
            }
        });
        let agreed = ends.next().filter(|&first| ends.all(|other| other == first));
        at_start[block] = agreed.unwrap_or(Epoch::From(block));
    }
    at_start
}
