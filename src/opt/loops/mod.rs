//! The passes over loops, and what they all need to know of one.

mod copy;
mod counted;
mod flags;
mod guard;
pub mod hoist;
pub mod promote;
pub mod rotate;
pub mod rows;
pub mod unroll;
pub mod vectorise;
pub mod version;

use std::sync::Arc;

use cranelift_entity::SecondaryMap;

use super::alias::{Access, Footprint, Memory, Place};
use super::edit::funnel;
use crate::ir::{
    BlockId, Dominators, Flow, FlowGraph, Function, Heat, Inst, LoopId, Loops, Terminator, Value,
};

/// The loops of a function, each with a *preheader*: a block that is the only way in, and leads
/// nowhere else.
pub struct Nest {
    flow: Arc<Flow>,
    /// The block of each instruction.
    pub homes: SecondaryMap<Value, Option<BlockId>>,
}

impl Nest {
    /// Adds the preheaders that are missing. `None` if there is no loop.
    pub fn new(function: &mut Function) -> Option<Self> {
        let flow = function.flow();
        if !flow.graph.has_cycle() {
            return None;
        }
        let (graph, loops) = (&flow.graph, flow.loops());
        let blocks = function.blocks.len();
        for (id, found) in loops.all.iter() {
            let predecessors = graph.predecessors(found.header).iter().copied();
            let entrances: Vec<_> =
                predecessors.filter(|&from| !loops.contains(id, from)).collect();
            let is_preheader = |block: BlockId| {
                matches!(function.blocks[block].terminator, Terminator::Jump(_))
                    && function.blocks[block].pad == function.blocks[found.header].pad
            };
            if !matches!(entrances[..], [only] if is_preheader(only)) {
                funnel(function, &entrances, found.header);
            }
        }
        if function.blocks.len() > blocks {
            return Self::new(function);
        }
        Some(Self { flow, homes: function.homes() })
    }

    pub fn graph(&self) -> &FlowGraph {
        &self.flow.graph
    }

    pub fn dominators(&self) -> &Dominators {
        self.flow.dominators()
    }

    pub fn loops(&self) -> &Loops {
        self.flow.loops()
    }

    pub fn blocks(&self, id: LoopId) -> &[BlockId] {
        &self.loops().all[id].blocks
    }

    pub fn insts<'a>(
        &'a self,
        function: &'a Function,
        id: LoopId,
    ) -> impl Iterator<Item = Value> + 'a {
        self.blocks(id).iter().flat_map(|&block| function.blocks[block].insts.iter().copied())
    }

    pub fn preheader(&self, id: LoopId) -> BlockId {
        self.dominators().parent(self.loops().all[id].header).expect("a loop has a preheader")
    }

    /// Whether the loop is likely to be entered often, and so is worth more code.
    pub fn is_hot(&self, function: &Function, id: LoopId) -> bool {
        function.heat == Heat::Warm || self.loops().all[id].depth > 1
    }

    /// Whether a value is made outside the loop.
    #[inline]
    pub fn is_invariant(&self, id: LoopId, value: Value) -> bool {
        self.homes[value].is_none_or(|home| !self.loops().contains(id, home))
    }

    pub fn has_invariant_operands(&self, id: LoopId, inst: &Inst) -> bool {
        let mut all = true;
        inst.for_each_operand(|operand| all = all && self.is_invariant(id, operand));
        all
    }

    /// The edges that leave the loop.
    pub fn exits(&self, function: &Function, id: LoopId) -> Vec<(BlockId, BlockId)> {
        let edges = self.blocks(id).iter().flat_map(|&from| {
            function.blocks[from].terminator.successors().into_iter().map(move |to| (from, to))
        });
        edges.filter(|edge| !self.loops().contains(id, edge.1)).collect()
    }

    /// The last block that every round of the loop passes, however it ends.
    pub fn bottleneck(&self, function: &Function, id: LoopId) -> BlockId {
        let latches = self.graph().predecessors(self.loops().all[id].header).iter().copied();
        let leavers = self.exits(function, id).into_iter().map(|edge| edge.0);
        let ends = latches.filter(|&block| self.loops().contains(id, block)).chain(leavers);
        let common = ends.reduce(|mut upper, end| {
            while !self.dominators().dominates(upper, end) {
                upper = self.dominators().parent(upper).expect("the header dominates the loop");
            }
            upper
        });
        common.expect("a loop has a back edge")
    }

    /// The instructions that are sure to run before the loop calls anything, and so before it
    /// prints. A fault in one of them may as well come in the preheader.
    pub fn prologue(&self, function: &Function, id: LoopId) -> Vec<Value> {
        let bottleneck = self.bottleneck(function, id);
        let pad = function.blocks[self.preheader(id)].pad;
        let mut prologue = Vec::new();
        for &block in self.blocks(id) {
            // In a cycle with two entrances, a block that comes later may run sooner.
            let is_header = |inner| self.loops().all[inner].header == block;
            if self.graph().is_reentered(block)
                && !self.loops().innermost(block).is_some_and(is_header)
            {
                break;
            }
            let is_sure =
                self.dominators().dominates(block, bottleneck) && function.blocks[block].pad == pad;
            for &value in &function.blocks[block].insts {
                prologue.extend(is_sure.then_some(value));
                if matches!(function.inst(value), Inst::Call(..)) {
                    return prologue;
                }
            }
        }
        prologue
    }
}

/// All that a loop reads, or all that it writes.
#[derive(Default)]
pub struct Accesses {
    places: Vec<Place>,
    /// The classes of `places`.
    listed: Footprint,
    /// What is accessed at places that are not known, or too many to list.
    pub unlisted: Footprint,
}

impl Accesses {
    const MAX_PLACES: usize = 64;

    pub fn add(&mut self, access: Access) {
        match access {
            Access::Nothing => {}
            Access::At(place) if self.places.iter().any(|other| other.is(&place)) => {}
            Access::At(place) if self.places.len() < Self::MAX_PLACES => {
                self.listed |= place.class;
                self.places.push(place);
            }
            _ => self.unlisted |= access.footprint(),
        }
    }

    pub fn lists(&self, place: &Place) -> bool {
        self.places.iter().any(|other| other.is(place))
    }

    /// Whether an access at some other address may touch a place whose address is invariant.
    pub fn may_alias(&self, function: &Function, memory: &Memory, place: &Place) -> bool {
        let reach = memory.aliases_of(place.class);
        let touches = memory.touches(function, Access::At(*place));
        reach.meets(self.unlisted)
            || reach.meets(self.listed)
                && self.places.iter().any(|other| !other.is(place) && touches(other))
    }
}
