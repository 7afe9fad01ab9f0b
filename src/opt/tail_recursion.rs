//! Turns a function's call of itself, when that is the last thing it does, into a jump to its start.
//!
//! A function that has no other way to return is left alone: endless recursion should overflow the
//! stack and be reported, not hang.

use super::Context;
use super::edit::{block_like, for_each_phi};
use super::interval::Interval;
use crate::ir::{
    Base, BlockId, Callee, FlowGraph, Function, FunctionId, Inst, Terminator, UnaryOp, Value,
};

pub fn run(function: &mut Function, context: &Context) {
    let is_tail_call = |&block: &BlockId| Some(block).zip(tail_call(function, block, context.id));
    let tails: Vec<(BlockId, Value)> = function.layout.iter().filter_map(is_tail_call).collect();
    if tails.is_empty() || function.has_pads() || lends_a_slot(function) {
        return;
    }
    let mut changed = function.clone();
    make_loop(&mut changed, &tails);
    let graph = FlowGraph::new(&changed);
    let returns =
        |&block: &BlockId| matches!(changed.blocks[block].terminator, Terminator::Return(_));
    if graph.order().iter().any(returns) {
        *function = changed;
        super::jumps::simplify(function);
    }
}

/// The next round would reuse a slot that an argument may still point to.
fn lends_a_slot(function: &Function) -> bool {
    function.insts().any(|value| {
        matches!(function.inst(value), Inst::AddressOf(at) if matches!(at.base, Base::Slot(_)))
    })
}

fn tail_call(function: &Function, mut block: BlockId, id: FunctionId) -> Option<Value> {
    let insts = &function.blocks[block].insts;
    let last = *insts.last()?;
    // Cutting the result to the function's type changes nothing if every result is cut that way.
    let (call, cut) = match *function.inst(last) {
        Inst::Unary(UnaryOp::Wrap(cell), call) if insts.ends_with(&[call, last]) => {
            (call, Some(cell))
        }
        _ => (last, None),
    };
    if !matches!(function.inst(call), Inst::Call(Callee::Function(callee), _) if *callee == id)
        || cut.is_some_and(|cell| !returns_within(function, Interval::of_cell(cell)))
    {
        return None;
    }
    let mut result = last;
    for _ in 0..MAX_JUMPS {
        match function.blocks[block].terminator {
            Terminator::Return(value) => return value.is_none_or(|v| v == result).then_some(call),
            Terminator::Jump(next) if function.phis(next) == function.blocks[next].insts => {
                let carries =
                    |phi: &&Value| super::edit::phi_input(function, **phi, block) == result;
                result = function.phis(next).iter().find(carries).copied().unwrap_or(result);
                block = next;
            }
            _ => break,
        }
    }
    None
}

/// How many joins may lie between a call and the return.
const MAX_JUMPS: u32 = 6;

fn returns_within(function: &Function, bounds: Interval) -> bool {
    fn is_within(function: &Function, value: Value, bounds: Interval, depth: u32) -> bool {
        match function.inst(value) {
            Inst::Phi(inputs) if depth > 0 && inputs.len() <= 8 => {
                inputs.iter().all(|input| is_within(function, input.1, bounds, depth - 1))
            }
            _ => bounds.contains(Interval::evident(function, value)),
        }
    }
    function.layout.iter().all(|&block| match function.blocks[block].terminator {
        Terminator::Return(Some(value)) => is_within(function, value, bounds, MAX_JUMPS),
        _ => true,
    })
}

fn make_loop(function: &mut Function, tails: &[(BlockId, Value)]) {
    // The entry's code moves to a new block, since nothing may jump to the entry.
    let entry = function.entry();
    let header = block_like(function, entry, Terminator::Unreachable);
    let body = std::mem::take(&mut function.blocks[entry].insts);
    function.blocks[header].terminator =
        std::mem::replace(&mut function.blocks[entry].terminator, Terminator::Jump(header));
    let moved = |block| if block == entry { header } else { block };
    for successor in function.blocks[header].terminator.successors() {
        for_each_phi(function, successor, |inputs| {
            inputs.iter_mut().for_each(|input| input.0 = moved(input.0));
        });
    }
    // Each parameter's value becomes a phi, so that its users need not change.
    let phis = std::mem::take(&mut function.params);
    function.blocks[header].insts = [&phis[..], &body].concat();
    for (index, &phi) in phis.iter().enumerate() {
        let mut inputs = vec![(entry, function.add_param(function.ty(phi)))];
        for &(block, call) in tails {
            if let Inst::Call(_, arguments) = function.inst(call) {
                inputs.push((moved(block), arguments[index]));
            }
        }
        function.values[phi].inst = Inst::Phi(inputs);
    }
    for &(block, call) in tails {
        let block = &mut function.blocks[moved(block)];
        let place = block.insts.iter().rposition(|&value| value == call);
        block.insts.truncate(place.expect("a tail call is in its block"));
        block.terminator = Terminator::Jump(header);
    }
}
