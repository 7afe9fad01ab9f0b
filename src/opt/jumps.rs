//! Tidies the flow graph: decides branches on constants, shortens jumps to jumps, drops what
//! cannot be reached, and joins a block to its only successor.

use cranelift_entity::SecondaryMap;

use super::edit::{for_each_phi, propagate_copies};
use crate::ir::{BlockId, FlowGraph, Function, Inst, Terminator};

pub fn simplify(function: &mut Function) {
    if function.layout.len() == 1 {
        return;
    }
    let shortcuts = shortcuts(function);
    for index in 0..function.layout.len() {
        let block = function.layout[index];
        function.blocks[block].terminator.map_targets(|to| shortcuts[to].unwrap_or(to));
        if let Some(target) = only_target(function, &function.blocks[block].terminator) {
            function.blocks[block].terminator = Terminator::Jump(target);
        }
    }
    let flow = function.flow();
    let graph = &flow.graph;
    function.layout.retain(|&block| graph.is_reachable(block));
    let made_copies = drop_lost_inputs(function, graph);
    join_chains(function, graph);
    if made_copies {
        propagate_copies(function);
    }
}

/// For each empty block, the end of the chain of jumps that starts there. The last block before a
/// phi stays, since the phi names it.
fn shortcuts(function: &Function) -> SecondaryMap<BlockId, Option<BlockId>> {
    let mut ends = SecondaryMap::<BlockId, Option<BlockId>>::new();
    ends.resize(function.blocks.len());
    let mut chain = Vec::new();
    for &start in &function.layout {
        let mut block = start;
        while ends[block].is_none() {
            ends[block] = Some(block);
            chain.push(block);
            let data = &function.blocks[block];
            if let Terminator::Jump(next) = data.terminator
                && data.insts.is_empty()
                && function.phis(next).is_empty()
            {
                block = next;
            }
        }
        let end = ends[block];
        chain.drain(..).for_each(|link| ends[link] = end);
    }
    ends
}

fn only_target(function: &Function, terminator: &Terminator) -> Option<BlockId> {
    match *terminator {
        Terminator::Branch(_, yes, no) if yes == no => Some(yes),
        Terminator::Branch(test, yes, no) => {
            function.as_int(test).map(|test| if test != 0 { yes } else { no })
        }
        Terminator::Switch { value, ref cases, default } => match function.as_int(value) {
            Some(number) => {
                let case = cases.iter().find(|case| (case.low..=case.high).contains(&number));
                Some(case.map_or(default, |case| case.target))
            }
            None => cases.iter().all(|case| case.target == default).then_some(default),
        },
        _ => None,
    }
}

/// Makes each phi match its block's predecessors. Returns whether any became a copy.
fn drop_lost_inputs(function: &mut Function, graph: &FlowGraph) -> bool {
    let mut leads_to = SecondaryMap::<BlockId, Option<BlockId>>::new();
    let mut made_copies = false;
    for &block in graph.order() {
        let predecessors = graph.predecessors(block);
        for &value in &function.blocks[block].insts {
            let Inst::Phi(inputs) = &mut function.values[value].inst else { break };
            if inputs.len() != predecessors.len() {
                predecessors.iter().for_each(|&from| leads_to[from] = Some(block));
                inputs.retain(|input| leads_to[input.0] == Some(block));
            }
            if let [(_, only)] = inputs[..] {
                function.values[value].inst = Inst::Copy(only);
                made_copies = true;
            }
        }
    }
    made_copies
}

fn join_chains(function: &mut Function, graph: &FlowGraph) {
    let mut joined_to = SecondaryMap::<BlockId, Option<BlockId>>::new();
    let mut has_joined = false;
    for &block in graph.order() {
        while let Terminator::Jump(next) = function.blocks[block].terminator
            && graph.predecessors(next).len() == 1
            && function.blocks[next].pad == function.blocks[block].pad
        {
            let tail = &mut function.blocks[next];
            let insts = std::mem::take(&mut tail.insts);
            let terminator = std::mem::replace(&mut tail.terminator, Terminator::Unreachable);
            function.blocks[block].position = tail.position;
            function.blocks[block].terminator = terminator;
            function.blocks[block].insts.extend(insts);
            joined_to[next] = Some(block);
            has_joined = true;
        }
    }
    if has_joined {
        function.layout.retain(|&block| joined_to[block].is_none());
        for &block in graph.order() {
            for_each_phi(function, block, |inputs| {
                inputs.iter_mut().for_each(|input| input.0 = joined_to[input.0].unwrap_or(input.0));
            });
        }
    }
}
