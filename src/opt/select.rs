//! If-conversion: replaces a branch over a little harmless code by selections, which the processor
//! cannot mispredict.
//!
//! Both arms then always run. A store may stay among them if both arms store to the same place, or
//! if the test has just loaded from there and the other arm may put back what it found.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::Context;
use super::edit::{phi_input, propagate_copies};
use super::peephole::Builder;
use super::safety::memory::can_write;
use super::safety::{can_speculate, written_address};
use crate::ir::{
    Address, BlockId, Cell, Flow, FlowGraph, Function, Inst, Loop, Terminator, Ty, Value,
};

/// The most instructions and selections, together, that may take the place of a branch.
const MAX_COST: usize = 6;
/// In a loop of more instructions, other work hides the wait for a selection.
const TIGHT_LOOP: usize = 16;
const MAX_JOINED: usize = 8;
/// How deeply nested an `if` can be converted.
const ROUNDS: u32 = 2;

type Store = (Cell, Address, Value);

#[derive(Default)]
struct Arm {
    insts: SmallVec<[Value; MAX_COST]>,
    stores: SmallVec<[Store; 2]>,
}

/// A branch whose two ways meet again at once.
struct Diamond {
    head: BlockId,
    test: Value,
    /// The predecessors of `join`: for each way its arm, or the head if it has none.
    ends: [BlockId; 2],
    join: BlockId,
}

pub fn run(function: &mut Function, context: &Context) {
    for _ in 0..ROUNDS {
        let flow = function.flow();
        let graph = &flow.graph;
        let mut is_changed = SecondaryMap::<BlockId, bool>::new();
        for &head in graph.order().iter().rev() {
            if let Some(diamond) = diamond(function, graph, head)
                && !diamond.ends.iter().any(|&end| is_changed[end])
            {
                is_changed[head] = !seeks_extreme(function, &flow, &diamond)
                    && convert(function, context, &diamond).is_some();
            }
        }
        if !is_changed.values().any(|&changed| changed) {
            return;
        }
        super::jumps::simplify(function);
        propagate_copies(function);
        super::dead_code::remove(function);
    }
}

fn diamond(function: &Function, graph: &FlowGraph, head: BlockId) -> Option<Diamond> {
    let Terminator::Branch(test, yes, no) = function.blocks[head].terminator else { return None };
    let after = |arm: BlockId| match function.blocks[arm].terminator {
        Terminator::Jump(next) if graph.predecessors(arm).len() == 1 => {
            (function.blocks[arm].pad == function.blocks[head].pad).then_some(next)
        }
        _ => None,
    };
    let (ends, join) = match (after(yes), after(no)) {
        _ if yes == no => return None,
        (Some(next), _) if next == no => ([yes, head], no),
        (_, Some(next)) if next == yes => ([head, no], yes),
        (Some(join), Some(other)) if join == other => ([yes, no], join),
        _ => return None,
    };
    (graph.predecessors(join).len() <= MAX_JOINED).then_some(Diamond { head, test, ends, join })
}

/// The successor of a block that is seldom run, if `seeks_extreme` finds one.
pub fn rare_arm(function: &Function, flow: &Flow, head: BlockId) -> Option<BlockId> {
    let diamond = diamond(function, &flow.graph, head)?;
    diamond
        .ends
        .into_iter()
        .find(|&end| end != head)
        .filter(|_| seeks_extreme(function, flow, &diamond))
}

/// Whether a tight loop compares with the best so far, as in `if a[j] < a[best] then best := j`.
/// Such a branch is seldom taken, while a selection would make each round wait for the last.
fn seeks_extreme(function: &Function, flow: &Flow, diamond: &Diamond) -> bool {
    let Inst::Compare(_, x, y) = *function.inst(diamond.test) else { return false };
    let Some(id) = flow.loops().innermost(diamond.head) else { return false };
    let Loop { header, ref blocks, .. } = flow.loops().all[id];
    let insts = || blocks.iter().flat_map(|&block| &function.blocks[block].insts);
    if blocks.len() > TIGHT_LOOP || insts().nth(TIGHT_LOOP).is_some() {
        return false;
    }
    // It goes round the loop unchanged, or else is replaced by what it was compared with.
    let is_kept_against = |best: Value, rival: Value| {
        let is_choice = |&phi: &Value| {
            let inputs = diamond.ends.map(|end| phi_input(function, phi, end));
            inputs == [best, rival] || inputs == [rival, best]
        };
        function.phis(header).contains(&best) && function.phis(diamond.join).iter().any(is_choice)
    };
    let is_best = |best: Value, rival: Value| match (function.inst(best), function.inst(rival)) {
        (&Inst::Load(cell, at), &Inst::Load(_, other)) => {
            let is_replaced =
                |&value: &Value| *function.inst(value) == Inst::Store(cell, at, rival);
            at.index.zip(other.index).is_some_and(|(i, j)| is_kept_against(i, j))
                || insts().all(|&value| at.index != Some(value)) && insts().any(is_replaced)
        }
        _ => is_kept_against(best, rival),
    };
    diamond.ends.contains(&diamond.head) && (is_best(x, y) || is_best(y, x))
}

fn arm(function: &Function, context: &Context, block: BlockId) -> Option<Arm> {
    let mut arm = Arm::default();
    for &value in function.blocks[block].insts.get(..).filter(|all| all.len() <= MAX_COST)? {
        match *function.inst(value) {
            Inst::Store(cell, to, stored) => arm.stores.push((cell, to, stored)),
            Inst::Load(..) if !arm.stores.is_empty() => return None,
            Inst::Binary(op, ..) if op.is_division() => return None,
            _ if can_speculate(function, context, value) => arm.insts.push(value),
            _ => return None,
        }
    }
    Some(arm)
}

fn convert(function: &mut Function, context: &Context, diamond: &Diamond) -> Option<()> {
    let Diamond { head, test, ends, join } = *diamond;
    let arm_at = |end| if end == head { Some(Arm::default()) } else { arm(function, context, end) };
    let (yes, no) = (arm_at(ends[0])?, arm_at(ends[1])?);
    let stores = pair_stores(function, context, diamond, &yes.stores, &no.stores)?;
    let phis = function.phis(join).to_vec();
    let inputs = |phi: &Value| ends.map(|end| phi_input(function, *phi, end));
    let merged: Vec<[Value; 2]> = phis.iter().map(inputs).collect();
    let choices =
        || merged.iter().chain(stores.iter().map(|store| &store.2)).filter(|c| c[0] != c[1]);
    let work: usize = yes.insts.iter().chain(&no.insts).map(|&it| cost(function.inst(it))).sum();
    if work + choices().count() > MAX_COST
        || !choices().all(|&choice| suits_selection(function, test, choice))
    {
        return None;
    }
    let mut builder = Builder::new(function);
    builder.position = builder.function.blocks[head].position;
    builder.insts.extend(yes.insts.into_iter().chain(no.insts));
    let select = |builder: &mut Builder, [yes, no]: [Value; 2]| {
        builder.emit(Inst::Select(test, yes, no), Some(builder.function.ty(yes)))
    };
    for (cell, to, choice) in stores {
        let stored = select(&mut builder, choice);
        builder.emit(Inst::Store(cell, to, stored), None);
    }
    for (phi, choice) in phis.into_iter().zip(merged) {
        let selected = select(&mut builder, choice);
        if let Inst::Phi(inputs) = &mut builder.function.values[phi].inst {
            inputs.retain(|input| !ends.contains(&input.0));
            inputs.push((head, selected));
        }
    }
    builder.append_to(head);
    function.blocks[head].terminator = Terminator::Jump(join);
    Some(())
}

/// In instructions.
fn cost(inst: &Inst) -> usize {
    match inst {
        Inst::DivideBy(division) => super::ranges::divide::cost(division),
        _ => 1,
    }
}

/// For each place that is stored to, what it holds after either arm.
fn pair_stores(
    function: &Function,
    context: &Context,
    diamond: &Diamond,
    yes: &[Store],
    no: &[Store],
) -> Option<Vec<(Cell, Address, [Value; 2])>> {
    let found = |&(cell, to, _): &Store| {
        compared_load(function, diamond, &Inst::Load(cell, to))
            .filter(|_| can_write(function, context, to))
    };
    match (yes, no) {
        (_, []) => {
            yes.iter().map(|store| Some((store.0, store.1, [store.2, found(store)?]))).collect()
        }
        ([], _) => {
            no.iter().map(|store| Some((store.0, store.1, [found(store)?, store.2]))).collect()
        }
        _ if yes.len() == no.len() => {
            let pair = |(a, b): (&Store, &Store)| {
                ((a.0, a.1) == (b.0, b.1)).then_some((a.0, a.1, [a.2, b.2]))
            };
            yes.iter().zip(no).map(pair).collect()
        }
        _ => None,
    }
}

/// The operand of the test that is such a load, if memory has not changed since.
fn compared_load(function: &Function, diamond: &Diamond, load: &Inst) -> Option<Value> {
    let Inst::Compare(_, x, y) = *function.inst(diamond.test) else { return None };
    let keeps_memory = |value: &Value| {
        let inst = function.inst(*value);
        written_address(inst).is_none() && !matches!(inst, Inst::Call(..))
    };
    let mut recent =
        function.blocks[diamond.head].insts.iter().rev().copied().take_while(keeps_memory);
    recent.find(|&value| (value == x || value == y) && function.inst(value) == load)
}

/// Of reals, the processor selects only the lesser or the greater.
fn suits_selection(function: &Function, test: Value, choice: [Value; 2]) -> bool {
    match (function.ty(choice[0]), function.inst(test)) {
        (Ty::Int, _) => true,
        (Ty::F32 | Ty::F64, &Inst::Compare(_, x, y)) => choice == [x, y] || choice == [y, x],
        _ => false,
    }
}
