//! Jump threading: where the way into a block decides the branch at its end, goes straight to the
//! branch's target. This is what becomes of `if IsPrime(n)` once the function is inlined.

use super::edit::{block_like, for_each_phi, redirect};
use super::peephole::fold;
use crate::ir::{BlockId, Function, Inst, Terminator, Value};

/// How many joins in a row are threaded through.
const ROUNDS: u32 = 3;

pub fn run(function: &mut Function) {
    for _ in 0..ROUNDS {
        let is_candidate = |&block: &BlockId| deciding_phi(function, block).is_some();
        let candidates: Vec<_> = function.layout.iter().copied().filter(is_candidate).collect();
        if candidates.is_empty() || !thread_all(function, &candidates) {
            break;
        }
        super::jumps::simplify(function);
    }
}

/// The phi of a block that does nothing but branch on it, or on its comparison with a constant.
fn deciding_phi(function: &Function, block: BlockId) -> Option<Value> {
    let Terminator::Branch(test, yes, no) = function.blocks[block].terminator else { return None };
    let phi = match (&function.blocks[block].insts[..], function.inst(test)) {
        (&[phi], _) if phi == test => phi,
        (&[phi, last], &Inst::Compare(_, left, _)) if last == test && left == phi => phi,
        _ => return None,
    };
    (yes != no && matches!(function.inst(phi), Inst::Phi(_))).then_some(phi)
}

fn thread_all(function: &mut Function, candidates: &[BlockId]) -> bool {
    let uses = function.use_counts();
    let flow = function.flow();
    let graph = &flow.graph;
    let mut has_threaded = false;
    // A way past the header of a loop would give the loop a second entrance.
    for &block in candidates.iter().filter(|&&block| !graph.is_reentered(block)) {
        if function.blocks[block].insts.iter().all(|&value| uses[value] == 1) {
            has_threaded |= thread(function, block);
        }
    }
    has_threaded
}

fn thread(function: &mut Function, block: BlockId) -> bool {
    let Terminator::Branch(test, yes, no) = function.blocks[block].terminator else { return false };
    let phi = function.blocks[block].insts[0];
    let Inst::Phi(inputs) = function.inst(phi).clone() else { return false };
    let mut kept = Vec::new();
    for &(from, input) in &inputs {
        let outcome = match *function.inst(test) {
            Inst::Compare(condition, _, right) => {
                fold::compare(condition, function.inst(input), function.inst(right))
            }
            _ => function.as_int(input).map(|number| number != 0),
        };
        let Some(target) = outcome.map(|holds| if holds { yes } else { no }) else {
            kept.push((from, input));
            continue;
        };
        let bypass = block_like(function, block, Terminator::Jump(target));
        redirect(function, from, block, bypass);
        for_each_phi(function, target, |inputs| {
            let same = inputs.iter().find(|input| input.0 == block).map(|input| (bypass, input.1));
            inputs.extend(same);
        });
    }
    let has_threaded = kept.len() < inputs.len();
    function.values[phi].inst = Inst::Phi(kept);
    has_threaded
}
