//! Puts the code in the order in which it is emitted.
//!
//! Blocks go in reverse postorder, with each loop kept together. A comparison goes right before
//! each branch or selection that uses it, so that its result can stay in the processor's flags.

use super::select::rare_arm;
use crate::ir::{BlockId, Flow, Function, Inst, Loop, LoopId, Terminator, Value};

pub fn arrange(function: &mut Function) {
    let flow = function.flow();
    let graph = &flow.graph;
    let (from_pads, from_entry) = graph.order().split_at(graph.rank(function.entry()) as usize);
    function.layout.clear();
    for blocks in [from_entry, from_pads] {
        lay_out(function, blocks, None, &flow);
    }
    let mut has_moved = false;
    for &block in graph.order() {
        has_moved |= compare_at_uses(function, block);
    }
    if has_moved {
        super::dead_code::remove(function);
    }
    function.forget_flow();
}

fn lay_out(function: &mut Function, blocks: &[BlockId], around: Option<LoopId>, flow: &Flow) {
    let loops = flow.loops();
    for &block in blocks {
        match loops.innermost(block) {
            innermost if innermost == around => function.layout.push(block),
            Some(id) if loops.all[id].header == block && loops.all[id].parent == around => {
                lay_out_loop(function, id, flow);
            }
            _ => {}
        }
    }
}

/// What seldom runs goes after the loop, so that the usual round jumps over nothing.
fn lay_out_loop(function: &mut Function, id: LoopId, flow: &Flow) {
    let Loop { ref blocks, height, .. } = flow.loops().all[id];
    let heads = blocks.iter().filter(|_| height == 1);
    let rare: Vec<_> = heads.filter_map(|&head| rare_arm(function, flow, head)).collect();
    let usual: Vec<_> = blocks.iter().copied().filter(|block| !rare.contains(block)).collect();
    let start = function.layout.len();
    lay_out(function, &usual, Some(id), flow);
    if ends_with_step(function, &function.layout[start..]) {
        function.layout[start..].rotate_right(1);
    }
    function.layout.extend(rare);
}

/// Whether a loop ends like `for`, in a test and then a block that jumps back. That block is better
/// put first, so that a round takes one branch and no jump.
fn ends_with_step(function: &Function, blocks: &[BlockId]) -> bool {
    let [.., test, step] = *blocks else { return false };
    function.blocks[step].terminator == Terminator::Jump(blocks[0])
        && matches!(function.blocks[test].terminator, Terminator::Branch(_, yes, no)
            if yes == step && !blocks.contains(&no) || no == step && !blocks.contains(&yes))
}

/// Returns whether it repeated any comparison, which may have left the first one unused.
fn compare_at_uses(function: &mut Function, block: BlockId) -> bool {
    let values = function.values.len();
    let old = std::mem::take(&mut function.blocks[block].insts);
    let mut insts = Vec::with_capacity(old.len() + 1);
    for value in old {
        if let Inst::Select(test, yes, no) = *function.inst(value) {
            function.values[value].inst = Inst::Select(fresh(function, test, &mut insts), yes, no);
        }
        insts.push(value);
    }
    if let Terminator::Branch(test, yes, no) = function.blocks[block].terminator {
        let test = fresh(function, test, &mut insts);
        function.blocks[block].terminator = Terminator::Branch(test, yes, no);
    }
    function.blocks[block].insts = insts;
    function.values.len() > values
}

/// The same test, computed by the last of `insts` if it is a comparison.
fn fresh(function: &mut Function, test: Value, insts: &mut Vec<Value>) -> Value {
    if insts.last() == Some(&test) || !matches!(function.inst(test), Inst::Compare(..)) {
        return test;
    }
    let again = function.values.push(function.values[test].clone());
    insts.push(again);
    again
}
