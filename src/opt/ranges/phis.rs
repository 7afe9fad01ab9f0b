//! The bounds of phis, which is where loops make range analysis hard.
//!
//! The first walk takes for a loop's phi just what the types of its inputs allow, and notes what
//! then comes round the back edge. Those notes are sound, so the second walk starts from them. It
//! also sees that a counter which only rises never falls below its first value.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::knowledge::{Knowledge, Term};
use crate::ir::{BinaryOp, BlockId, Dominators, FlowGraph, Function, Inst, Ty, UnaryOp, Value};
use crate::opt::edit::{original, phi_input};
use crate::opt::interval::Interval;

/// Edges into a larger join are not followed one by one.
const MAX_EDGES: usize = 16;
/// How many phis the search for a counter's direction may pass.
const MAX_PHIS: usize = 12;
const MAX_ROUNDS: u32 = 10;
/// How many operations may lie between a phi and its next value, for `supposing`.
const MAX_STEPS: u32 = 5;

#[derive(Clone, Copy, Default)]
struct Notes {
    /// What the types of the inputs allow.
    by_type: Option<Interval>,
    /// What has come along forward edges in this walk.
    ahead: Option<Interval>,
    /// What has come along the other edges in this walk, or until the phi is met, in the last.
    behind: Option<Interval>,
    /// Something invariant in the loop that its only back edge does not exceed.
    ceiling: Option<Term>,
}

pub struct Phis<'a> {
    graph: &'a FlowGraph,
    dominators: &'a Dominators,
    homes: SecondaryMap<Value, Option<BlockId>>,
    notes: SecondaryMap<Value, Notes>,
}

fn widen(known: &mut Option<Interval>, more: Interval) {
    *known = Some(known.map_or(more, |known| known.union(more)));
}

impl<'a> Phis<'a> {
    pub fn new(function: &Function, graph: &'a FlowGraph, dominators: &'a Dominators) -> Self {
        let mut notes = SecondaryMap::<Value, Notes>::new();
        let all: Vec<Value> =
            graph.order().iter().flat_map(|&b| function.phis(b)).copied().collect();
        let is_settled = (0..MAX_ROUNDS).any(|_| {
            let mut changed = false;
            for &phi in &all {
                let mut bounds = notes[phi].by_type;
                function.inst(phi).for_each_operand(|input| match function.inst(input) {
                    Inst::Phi(_) => {
                        notes[input].by_type.into_iter().for_each(|b| widen(&mut bounds, b))
                    }
                    _ => widen(&mut bounds, Interval::evident(function, input)),
                });
                changed |= std::mem::replace(&mut notes[phi].by_type, bounds) != bounds;
            }
            !changed
        });
        if !is_settled {
            notes.clear();
        }
        Self { graph, dominators, homes: function.homes(), notes }
    }

    pub fn follows_edges_to(&self, function: &Function, block: BlockId) -> bool {
        !function.phis(block).is_empty() && self.graph.predecessors(block).len() <= MAX_EDGES
    }

    /// Notes what an edge brings to the phis at its end.
    pub fn follow(&mut self, function: &Function, known: &Knowledge, from: BlockId, to: BlockId) {
        let is_forward = self.graph.rank(from) < self.graph.rank(to);
        for &phi in function.phis(to).iter().filter(|&&phi| function.ty(phi) == Ty::Int) {
            let input = original(function, phi_input(function, phi, from));
            let notes = &mut self.notes[phi];
            if is_forward {
                widen(&mut notes.ahead, known.bounds(function, input));
                continue;
            }
            widen(&mut notes.behind, known.bounds(function, input));
            if self.graph.predecessors(to).len() == 2 {
                let is_invariant = |term: &Term| match self.homes[term.0] {
                    Some(home) => home != to && self.dominators.dominates(home, to),
                    None => function.inst(term.0).is_leaf(),
                };
                notes.ceiling = known.ceilings(input).find(is_invariant);
            }
        }
    }

    pub fn define(
        &mut self,
        function: &Function,
        known: &mut Knowledge,
        block: BlockId,
        phi: Value,
    ) {
        let Notes { by_type, ahead, behind, ceiling } = self.notes[phi];
        self.notes[phi] = Notes { by_type, ..Notes::default() };
        let mut bounds = by_type.unwrap_or(Interval::ANY);
        let (Some(first), Inst::Phi(inputs)) = (ahead, function.inst(phi)) else {
            return known.define(phi, bounds);
        };
        if !self.graph.is_reentered(block) {
            return known.define(phi, bounds.meet(first));
        }
        // A cycle with two entrances is not walked in an order that makes the notes complete.
        let is_forward = |from: BlockId| self.graph.rank(from) < self.graph.rank(block);
        let is_loop =
            |&(from, _): &(BlockId, _)| is_forward(from) || self.dominators.dominates(block, from);
        let Some(behind) = behind.filter(|_| inputs.iter().all(is_loop)) else {
            return known.define(phi, bounds);
        };
        bounds = bounds.meet(first.union(behind));
        // By induction, as for `h := (h * 31 + c) mod m`.
        let natural = bounds.meet(Interval::NATURAL);
        let stays_natural = |&(from, input): &(BlockId, Value)| {
            is_forward(from)
                || supposing(function, known, (phi, natural), input, MAX_STEPS).low >= 0
        };
        if bounds.low < 0 && first.low >= 0 && inputs.iter().all(stays_natural) {
            bounds = natural;
        }
        let moves_only = |sign| {
            let mut search = Search { function, known, phi, bounds, sign, seen: SmallVec::new() };
            inputs.iter().all(|&(from, input)| is_forward(from) || search.moves_on(input))
        };
        let (rises, falls) = (moves_only(1), moves_only(-1));
        let low = if rises { first.low } else { i64::MIN };
        let high = if falls { first.high } else { i64::MAX };
        known.define(phi, bounds.meet(Interval::new(low, high)));
        let mut starts = inputs.iter().filter(|input| is_forward(input.0));
        if let (Some(&(_, start)), None) = (starts.next(), starts.next()) {
            let start = original(function, start);
            if falls {
                known.assume_at_most(function, phi, start, 0);
            } else if let Some(Term(limit, slack)) = ceiling
                && let limit = original(function, limit)
                && known.is_at_most(function, start, limit, slack)
            {
                known.assume_at_most(function, phi, limit, slack);
            }
        }
    }
}

/// The bounds of a value in a loop if the loop's phi had the given ones.
fn supposing(
    function: &Function,
    known: &Knowledge,
    phi: (Value, Interval),
    value: Value,
    steps: u32,
) -> Interval {
    let by_last_walk = known.bounds(function, value);
    match function.inst(value) {
        _ if value == phi.0 => phi.1,
        Inst::Unary(..) | Inst::Binary(..) | Inst::Copy(_) if steps > 0 => {
            let of = |operand| supposing(function, known, phi, operand, steps - 1);
            by_last_walk.meet(Interval::of_inst(function, value, of))
        }
        _ => by_last_walk,
    }
}

/// A search from a back edge to its phi, for steps that all have one sign.
struct Search<'a> {
    function: &'a Function,
    known: &'a Knowledge,
    phi: Value,
    bounds: Interval,
    sign: i64,
    seen: SmallVec<[Value; MAX_PHIS]>,
}

impl Search<'_> {
    fn moves_on(&mut self, value: Value) -> bool {
        let Term(root, step) = self.known.term(original(self.function, value));
        if step.signum() == -self.sign {
            return false;
        }
        match *self.function.inst(root) {
            _ if root == self.phi || self.seen.contains(&root) => true,
            Inst::Phi(ref inputs) if self.seen.len() < MAX_PHIS && inputs.len() <= MAX_EDGES => {
                self.seen.push(root);
                inputs.iter().all(|input| self.moves_on(input.1))
            }
            // The last walk could not show that this step does not wrap, but the new bounds may.
            Inst::Unary(UnaryOp::Wrap(cell), sum) => {
                self.is_safe_step(sum, Interval::of_cell(cell))
            }
            _ => self.is_safe_step(root, Interval::ANY),
        }
    }

    fn is_safe_step(&self, sum: Value, room: Interval) -> bool {
        let Inst::Binary(BinaryOp::Add, counter, step) = *self.function.inst(sum) else {
            return false;
        };
        let next = |step| Interval::exact(BinaryOp::Add, self.bounds, Interval::only(step));
        let step = self.function.as_int(step).filter(|step| step.signum() == self.sign);
        counter == self.phi && step.and_then(next).is_some_and(|next| room.contains(next))
    }
}
