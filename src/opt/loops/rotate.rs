//! Loop rotation: repeats the test of a `while` loop at its end.
//!
//! The first test then only guards the way in. A round takes one branch instead of two, and the
//! body is sure to run once, so what is invariant in it may move out. The pass runs while variables
//! are still in memory, when a test can be copied without placing phis.

use cranelift_entity::SecondaryMap;

use crate::ir::{BlockId, Condition, FlowGraph, Function, Inst, LoopId, Loops, Terminator, Value};
use crate::opt::edit::{block_like, redirect};

const MAX_TEST: usize = 30;

pub fn run(function: &mut Function) {
    let flow = function.flow();
    let graph = &flow.graph;
    if !graph.has_cycle() {
        return;
    }
    let loops = flow.loops();
    let mut uses = None;
    for (id, found) in loops.all.iter() {
        let header = found.header;
        let latches = graph.predecessors(header).iter().copied();
        let latches: Vec<_> = latches.filter(|&block| loops.contains(id, block)).collect();
        let is_tested_last = |&latch: &BlockId| ends_with_test(function, graph, loops, id, latch);
        let targets = function.blocks[header].terminator.successors();
        if may_leave(function, loops, id, header)
            && !latches.iter().all(is_tested_last)
            && function.blocks[header].insts.len() <= MAX_TEST
            && targets.iter().chain([&header]).all(|&block| function.phis(block).is_empty())
            && keeps_its_values(function, header, uses.get_or_insert_with(|| function.use_counts()))
        {
            let copy = copy_block(function, header);
            latches.into_iter().for_each(|latch| redirect(function, latch, header, copy));
        }
    }
}

fn may_leave(function: &Function, loops: &Loops, id: LoopId, block: BlockId) -> bool {
    matches!(function.blocks[block].terminator,
        Terminator::Branch(_, yes, no) if loops.contains(id, yes) != loops.contains(id, no))
}

/// As `repeat` does, and `for`, where only the counter's step follows the test.
fn ends_with_test(
    function: &Function,
    graph: &FlowGraph,
    loops: &Loops,
    id: LoopId,
    latch: BlockId,
) -> bool {
    let is_limit_test = |block: BlockId| {
        let test = function.blocks[block].terminator.operand().map(|test| function.inst(test));
        !matches!(test, Some(Inst::Compare(Condition::Eq | Condition::Ne, ..)))
            && may_leave(function, loops, id, block)
    };
    may_leave(function, loops, id, latch)
        || function.blocks[latch].insts.len() <= 4
            && matches!(graph.predecessors(latch), &[test] if is_limit_test(test))
}

/// Whether no other block uses a value of this one.
fn keeps_its_values(function: &Function, block: BlockId, uses: &SecondaryMap<Value, u32>) -> bool {
    let block = &function.blocks[block];
    let mut inside = 0;
    let mut count = |operand| inside += u32::from(block.insts.contains(&operand));
    block.insts.iter().for_each(|&value| function.inst(value).for_each_operand(&mut count));
    block.terminator.operand().into_iter().for_each(&mut count);
    inside == block.insts.iter().map(|&value| uses[value]).sum::<u32>()
}

fn copy_block(function: &mut Function, block: BlockId) -> BlockId {
    let source = function.blocks[block].clone();
    let mut insts = Vec::new();
    let copy_of = |insts: &[Value], value| {
        source.insts.iter().position(|&own| own == value).map_or(value, |index| insts[index])
    };
    for &value in &source.insts {
        let mut data = function.values[value].clone();
        data.inst.map_operands(|operand| copy_of(&insts, operand));
        insts.push(function.values.push(data));
    }
    let mut terminator = source.terminator.clone();
    terminator.operand_mut().into_iter().for_each(|test| *test = copy_of(&insts, *test));
    let copy = block_like(function, block, terminator);
    function.blocks[copy].insts = insts;
    copy
}
