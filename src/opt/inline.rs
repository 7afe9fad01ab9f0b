//! Replaces calls by the code of the callee, from the leaves of the call graph upwards.
//!
//! The more often a call is likely to run, the larger the callee may be. A small recursive function
//! is also copied into itself, which saves most of its calls, and those that are left test its base case.

use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use super::call_graph::CallGraph;
use super::edit::{block_like, for_each_phi, propagate_copies};
use super::{base_case, dead_code, jumps, peephole};
use crate::ir::{
    Base, Block, BlockId, Callee, Function, FunctionId, Heat, InlinedCall, Inst, Position, Program,
    SlotId, Terminator, Value,
};

/// The largest callees, in instructions: one that is no longer than a call of it,
const TRIVIAL: usize = 8;
/// one whose caller is recursive or called from a loop,
const WARM: usize = 40;
/// one that is called in a loop or declared `inline`,
const HOT: usize = 100;
/// and one that is called in a loop and nowhere else.
const SOLE: usize = 600;
/// The most that a recursive function grows by when it is copied into itself, and how often it is.
const UNFOLDED: usize = 48;
const UNFOLDINGS: u32 = 2;
/// Only trivial callees go into a function that has grown by this much.
const MAX_GROWTH: usize = 1500;
/// More bytes of slots would make a recursive caller run out of stack much sooner.
const MAX_FRAME: u64 = 128;

pub fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let plan = Plan::new(program, &graph);
    let mut sizes = SecondaryMap::<FunctionId, Option<usize>>::new();
    for &caller in &graph.bottom_up {
        program.functions[caller].heat =
            if plan.is_warm[caller] { Heat::Warm } else { Heat::Plain };
        let mut chosen = Vec::new();
        let mut growth = 0;
        for &(call, callee) in graph.calls(caller) {
            if let Some(size) = sizes[callee]
                && !program.functions[caller].is_reentered
                && size <= plan.limit(program, caller, call, callee)
                && (size <= TRIVIAL || growth + size <= MAX_GROWTH)
                && program.functions[caller].call_fits(call, &program.functions[callee])
            {
                growth += size;
                chosen.push((call, callee));
            }
        }
        expand_calls(program, caller, &chosen, None);
        if plan.is_recursive[caller] {
            unfold(program, caller);
        } else {
            sizes[caller] = inlinable_size(&program.functions[caller]);
        }
    }
}

/// Arguments have met the code that uses them, and a variable that was passed may be free of pointers.
pub fn tidy(function: &mut Function) {
    if !function.inlined_calls.is_empty() {
        peephole::run(function);
        jumps::simplify(function);
        dead_code::remove(function);
    }
}

/// Copies a small function to its own calls, unless a loop without calls takes its time instead.
fn unfold(program: &mut Program, id: FunctionId) {
    let flow = program.functions[id].flow();
    let function = &program.functions[id];
    let has_call = |&block: &BlockId| {
        function.blocks[block]
            .insts
            .iter()
            .any(|&value| matches!(function.inst(value), Inst::Call(..)))
    };
    if !flow.loops().all.values().all(|found| found.blocks.iter().any(has_call)) {
        return;
    }
    let own_calls = |function: &Function| -> Vec<_> {
        let is_own = |&call: &Value| matches!(function.inst(call), Inst::Call(Callee::Function(callee), _) if *callee == id);
        function.insts().filter(is_own).map(|call| (call, id)).collect()
    };
    let mut front = None;
    for round in 0..UNFOLDINGS {
        let function = &program.functions[id];
        let calls = own_calls(function);
        if inlinable_size(function).is_none_or(|size| size * calls.len() > UNFOLDED)
            || frame_size(function) > MAX_FRAME
            || calls.is_empty()
        {
            break;
        }
        if round == 0 {
            front = base_case::front(function, id);
        }
        expand_calls(program, id, &calls, None);
    }
    if let Some(front) = front {
        expand_calls(program, id, &own_calls(&program.functions[id]), Some(&front));
    }
}

fn frame_size(function: &Function) -> u64 {
    function.slots.values().map(|slot| slot.size).sum()
}

/// The unwinder finds a pad by its frame, so a function with pads keeps its own.
fn inlinable_size(function: &Function) -> Option<usize> {
    let blocks = || function.layout.iter().map(|&block| &function.blocks[block]);
    let returns = blocks().any(|block| matches!(block.terminator, Terminator::Return(_)));
    let size = |block: &Block| match &block.terminator {
        Terminator::Switch { cases, .. } => block.insts.len() + cases.len(),
        _ => block.insts.len() + 1,
    };
    (returns && !function.has_pads() && !function.is_reentered).then(|| blocks().map(size).sum())
}

/// What is known of how often calls run.
struct Plan {
    /// For each function, its calls that are in loops, sorted.
    in_loops: Vec<Vec<Value>>,
    is_warm: SecondaryMap<FunctionId, bool>,
    is_recursive: SecondaryMap<FunctionId, bool>,
    callers: SecondaryMap<FunctionId, u32>,
}

impl Plan {
    fn new(program: &mut Program, graph: &CallGraph) -> Self {
        let mut plan = Self {
            in_loops: program
                .functions
                .values_mut()
                .into_slice()
                .par_iter_mut()
                .map(calls_in_loops)
                .collect(),
            is_warm: SecondaryMap::new(),
            is_recursive: SecondaryMap::new(),
            callers: SecondaryMap::new(),
        };
        for &caller in graph.bottom_up.iter().rev() {
            let is_called_indirectly = graph.has_address_taken[caller] && caller != program.main;
            plan.is_recursive[caller] = graph.is_recursive(caller);
            plan.is_warm[caller] |= plan.is_recursive[caller] || is_called_indirectly;
            plan.callers[caller] += u32::from(is_called_indirectly);
            for &(call, callee) in graph.calls(caller) {
                plan.is_warm[callee] |= plan.is_warm[caller] || plan.is_in_loop(caller, call);
                plan.callers[callee] += 1;
            }
        }
        plan
    }

    fn is_in_loop(&self, caller: FunctionId, call: Value) -> bool {
        self.in_loops[caller.index()].binary_search(&call).is_ok()
    }

    fn limit(&self, program: &Program, caller: FunctionId, call: Value, id: FunctionId) -> usize {
        let callee = &program.functions[id];
        let is_in_loop = self.is_in_loop(caller, call);
        if frame_size(callee) > MAX_FRAME {
            0
        } else if is_in_loop && self.callers[id] == 1 && !self.is_recursive[caller] {
            SOLE
        } else if is_in_loop || callee.inline_hint {
            HOT
        } else if self.is_warm[caller] {
            WARM
        } else {
            TRIVIAL
        }
    }
}

fn calls_in_loops(function: &mut Function) -> Vec<Value> {
    let flow = function.flow();
    let is_call =
        |value: &Value| matches!(function.inst(*value), Inst::Call(Callee::Function(_), _));
    if !flow.graph.has_cycle() || !function.insts().any(|value| is_call(&value)) {
        return Vec::new();
    }
    let (graph, loops) = (&flow.graph, flow.loops());
    let blocks = graph.order().iter().filter(|&&block| loops.innermost(block).is_some());
    let mut calls: Vec<_> =
        blocks.flat_map(|&block| &function.blocks[block].insts).copied().filter(is_call).collect();
    calls.sort_unstable();
    calls
}

/// A `front` takes the place of the callees. It counts as a part of the line that calls.
fn expand_calls(
    program: &mut Program,
    id: FunctionId,
    calls: &[(Value, FunctionId)],
    front: Option<&Function>,
) {
    if calls.is_empty() {
        return;
    }
    let stand_in = match front.is_none() && calls.iter().any(|call| call.1 == id) {
        true => program.functions[id].clone(),
        false => Function::new(String::new(), program.functions[id].origin, Position::default()),
    };
    let mut caller = std::mem::replace(&mut program.functions[id], stand_in);
    let mut callee_of = SecondaryMap::<Value, Option<FunctionId>>::new();
    calls.iter().for_each(|&(call, callee)| callee_of[call] = Some(callee));
    // Each block is cut at its calls, and its successors are then reached from the last piece.
    let mut last_piece = SecondaryMap::<BlockId, Option<BlockId>>::new();
    let blocks = std::mem::take(&mut caller.layout);
    for &block in &blocks {
        caller.layout.push(block);
        let mut piece = block;
        for value in std::mem::take(&mut caller.blocks[block].insts) {
            match callee_of[value].map(|callee| front.unwrap_or(&program.functions[callee])) {
                Some(callee) if has_room_for(&caller, callee) => {
                    piece =
                        Expansion::new(&mut caller, callee, value, piece, front.is_none()).finish();
                    last_piece[block] = Some(piece);
                }
                _ => caller.blocks[piece].insts.push(value),
            }
        }
    }
    for &block in &blocks {
        for_each_phi(&mut caller, block, |inputs| {
            inputs.iter_mut().for_each(|input| input.0 = last_piece[input.0].unwrap_or(input.0));
        });
    }
    propagate_copies(&mut caller);
    program.functions[id] = caller;
}

fn has_room_for(caller: &Function, callee: &Function) -> bool {
    caller.inlined_calls.len() + callee.inlined_calls.len() < u16::MAX.into()
}

/// The copying of one callee to one call, which stands at the end of `before`.
struct Expansion<'a> {
    caller: &'a mut Function,
    callee: &'a Function,
    call: Value,
    before: BlockId,
    values: SecondaryMap<Value, Option<Value>>,
    blocks: SecondaryMap<BlockId, BlockId>,
    first_slot: usize,
    /// What `Position::inlined` is for the callee's own lines. `None` if those are not to show.
    inlined: Option<u16>,
}

impl<'a> Expansion<'a> {
    /// Makes room in the caller for each of the callee's slots, blocks and instructions.
    fn new(
        caller: &'a mut Function,
        callee: &'a Function,
        call: Value,
        before: BlockId,
        shows: bool,
    ) -> Self {
        let mut values = SecondaryMap::new();
        values.resize(callee.values.len());
        if let Inst::Call(_, arguments) = caller.inst(call) {
            callee.params.iter().zip(arguments).for_each(|(&p, &a)| values[p] = Some(a));
        }
        for value in callee.insts() {
            values[value] = Some(caller.values.push(callee.values[value].clone()));
        }
        let mut blocks = SecondaryMap::with_default(before);
        for &block in &callee.layout {
            blocks[block] = block_like(caller, before, callee.blocks[block].terminator.clone());
        }
        let first_slot = caller.slots.len();
        callee.slots.values().for_each(|slot| _ = caller.slots.push(slot.clone()));
        let position = caller.values[call].position;
        let record = InlinedCall { callee: callee.name.clone(), origin: callee.origin, position };
        caller.inlined_calls.extend(shows.then_some(record));
        let inlined = shows.then_some(caller.inlined_calls.len() as u16);
        Self { caller, callee, call, before, values, blocks, first_slot, inlined }
    }

    fn position(&self, position: Position) -> Position {
        match self.inlined {
            Some(inlined) => Position { inlined: inlined + position.inlined, ..position },
            None => self.caller.values[self.call].position,
        }
    }

    fn value(&mut self, value: Value) -> Value {
        self.values[value].unwrap_or_else(|| match *self.callee.inst(value) {
            Inst::Int(number) => self.caller.int(number),
            Inst::Real(bits) => self.caller.constant(self.callee.ty(value), bits),
            _ => unreachable!("a value that is in no block is a constant or a parameter"),
        })
    }

    /// Returns the block in which the caller goes on.
    fn finish(mut self) -> BlockId {
        for call in self.callee.inlined_calls.iter().filter(|_| self.inlined.is_some()) {
            let position = self.position(call.position);
            self.caller.inlined_calls.push(InlinedCall { position, ..call.clone() });
        }
        let enter = Terminator::Jump(self.blocks[self.callee.entry()]);
        let go_on = std::mem::replace(&mut self.caller.blocks[self.before].terminator, enter);
        let after = block_like(self.caller, self.before, go_on);
        let mut results = Vec::new();
        for &block in &self.callee.layout {
            let source = &self.callee.blocks[block];
            let insts = source.insts.iter().map(|&value| self.copy_inst(value)).collect();
            let mut terminator = source.terminator.clone();
            terminator.map_targets(|target| self.blocks[target]);
            terminator
                .operand_mut()
                .into_iter()
                .for_each(|operand| *operand = self.value(*operand));
            if let Terminator::Return(result) = terminator {
                results.extend(result.map(|result| (self.blocks[block], result)));
                terminator = Terminator::Jump(after);
            }
            let position = self.position(source.position);
            let copy = &mut self.caller.blocks[self.blocks[block]];
            (copy.insts, copy.terminator, copy.position) = (insts, terminator, position);
        }
        if self.caller.values[self.call].ty.is_some() {
            self.caller.values[self.call].inst = match results[..] {
                [(_, only)] => Inst::Copy(only),
                _ => Inst::Phi(results),
            };
            self.caller.blocks[after].insts.push(self.call);
        }
        after
    }

    fn copy_inst(&mut self, value: Value) -> Value {
        let copy = self.value(value);
        let mut inst = std::mem::replace(&mut self.caller.values[copy].inst, Inst::Int(0));
        inst.map_operands(|operand| self.value(operand));
        inst.for_each_address_mut(|address| {
            if let Base::Slot(slot) = &mut address.base {
                *slot = SlotId::new(self.first_slot + slot.index());
            }
        });
        if let Inst::Phi(inputs) = &mut inst {
            inputs.iter_mut().for_each(|input| input.0 = self.blocks[input.0]);
        }
        self.caller.values[copy].inst = inst;
        self.caller.values[copy].position = self.position(self.callee.values[value].position);
        copy
    }
}
