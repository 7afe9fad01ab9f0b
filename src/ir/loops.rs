//! Natural loops.
//!
//! An edge to a block that dominates its source is a *back edge*, and that block a *header*. The
//! loop is the header with all that reaches one of its back edges without passing through it. A
//! cycle that `goto` enters at two places is no loop in this sense.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::{BlockId, Dominators, FlowGraph, LoopId};

#[derive(Clone, Debug)]
pub struct Loop {
    pub header: BlockId,
    pub parent: Option<LoopId>,
    /// 1 for an outermost loop.
    pub depth: u32,
    /// 1 for an innermost loop.
    pub height: u32,
    /// In reverse postorder, those of inner loops included.
    pub blocks: Vec<BlockId>,
}

#[derive(Clone, Debug)]
pub struct Loops {
    /// An inner loop comes before those around it.
    pub all: PrimaryMap<LoopId, Loop>,
    innermost: SecondaryMap<BlockId, Option<LoopId>>,
}

/// Around a nest of this many loops no more are recognised, since passes work on each loop's blocks
/// once for every loop around it.
const MAX_HEIGHT: u32 = 16;

impl Loops {
    pub fn new(graph: &FlowGraph, dominators: &Dominators) -> Self {
        let mut loops = Self { all: PrimaryMap::new(), innermost: SecondaryMap::new() };
        let mut pending = Vec::new();
        let mut too_high: Option<BlockId> = None;
        for &header in graph.order().iter().rev() {
            let predecessors = graph.predecessors(header).iter();
            let latches = predecessors.filter(|&&latch| dominators.dominates(header, latch));
            if too_high.is_none_or(|high| !dominators.dominates(header, high)) {
                pending.extend(latches);
            }
            if !pending.is_empty() && loops.discover(header, &mut pending, graph) >= MAX_HEIGHT {
                too_high = Some(header);
            }
        }
        for id in loops.all.keys().rev() {
            if let Some(parent) = loops.all[id].parent {
                loops.all[id].depth = loops.all[parent].depth + 1;
            }
        }
        for &block in graph.order() {
            let mut around = loops.innermost[block];
            while let Some(id) = around {
                loops.all[id].blocks.push(block);
                around = loops.all[id].parent;
            }
        }
        loops
    }

    /// Walks backwards from the sources of the back edges, stepping over loops already found.
    /// Returns the new loop's height.
    fn discover(&mut self, header: BlockId, pending: &mut Vec<BlockId>, graph: &FlowGraph) -> u32 {
        let id =
            self.all.push(Loop { header, parent: None, depth: 1, height: 1, blocks: Vec::new() });
        self.innermost[header] = Some(id);
        while let Some(block) = pending.pop() {
            let Some(mut inner) = self.innermost[block] else {
                self.innermost[block] = Some(id);
                pending.extend(graph.predecessors(block));
                continue;
            };
            while let Some(parent) = self.all[inner].parent {
                inner = parent;
            }
            if inner != id {
                self.all[inner].parent = Some(id);
                self.all[id].height = self.all[id].height.max(self.all[inner].height + 1);
                pending.extend(graph.predecessors(self.all[inner].header));
            }
        }
        self.all[id].height
    }

    /// The smallest loop around a block.
    #[inline]
    pub fn innermost(&self, block: BlockId) -> Option<LoopId> {
        self.innermost[block]
    }

    #[inline]
    pub fn contains(&self, id: LoopId, block: BlockId) -> bool {
        let mut around = self.innermost[block];
        while let Some(inner) = around.filter(|&inner| inner < id) {
            around = self.all[inner].parent;
        }
        around == Some(id)
    }
}
