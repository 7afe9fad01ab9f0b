//! Cuts the base case out of a recursive function, for its calls of itself to test first.
//!
//! About half of all such calls end at once. Where the function has become a loop, or has been copied
//! into itself, each of those would still save and restore every register.

use cranelift_entity::EntitySet;

use super::edit::block_like;
use super::safety::{may_fault, written_address};
use super::{dead_code, jumps, peephole};
use crate::ir::{Callee, Function, FunctionId, Inst, Terminator};

/// In instructions and branches.
const MAX_SIZE: usize = 12;

/// A function that does as this one does, by calling it for all but the base case. What comes before
/// that call is then done twice, so it must leave no trace.
pub fn front(function: &Function, id: FunctionId) -> Option<Function> {
    let mut front = function.clone();
    let (flow, entry) = (front.flow(), front.entry());
    let rest = block_like(&mut front, entry, Terminator::Unreachable);
    let call = Inst::Call(Callee::Function(id), front.params.clone().into());
    let result = front.append(rest, call, front.result, front.position);
    front.blocks[rest].terminator = Terminator::Return(front.result.map(|_| result));

    let (mut kept, mut size, mut returns) = (EntitySet::new(), 0, false);
    for &id in flow.graph.order() {
        let block = &front.blocks[id];
        let is_reached =
            id == entry || flow.graph.predecessors(id).iter().any(|&from| kept.contains(from));
        let cost = block.insts.len() - front.phis(id).len()
            + usize::from(!matches!(block.terminator, Terminator::Jump(_)));
        let leaves_no_trace =
            |&value| !may_fault(&front, value) && written_address(front.inst(value)).is_none();
        if is_reached
            && size + cost <= MAX_SIZE
            && block.insts.iter().all(leaves_no_trace)
            && !matches!(block.terminator, Terminator::Switch { .. })
        {
            size += cost;
            returns |= matches!(block.terminator, Terminator::Return(_));
            kept.insert(id);
        }
    }
    if !returns {
        return None;
    }
    for &id in flow.graph.order().iter().filter(|&&id| kept.contains(id)) {
        let goes_on = |to| kept.contains(to) && flow.graph.rank(to) > flow.graph.rank(id);
        front.blocks[id].terminator.map_targets(|to| if goes_on(to) { to } else { rest });
    }
    jumps::simplify(&mut front);
    peephole::run(&mut front);
    dead_code::remove(&mut front);
    Some(front)
}
