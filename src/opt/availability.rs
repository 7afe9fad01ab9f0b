//! The data-flow problem "on every path to here, this was set and not undone since", for up to 128
//! facts at once.

use cranelift_entity::SecondaryMap;

use crate::ir::{BlockId, FlowGraph};

/// One bit a fact.
pub type Facts = u128;

pub const MAX_FACTS: usize = Facts::BITS as usize;

/// What a block does to the facts.
#[derive(Clone, Copy, Default)]
pub struct Transfer {
    killed: Facts,
    generated: Facts,
}

impl Transfer {
    pub fn kill(&mut self, facts: Facts) {
        self.killed |= facts;
        self.generated &= !facts;
    }

    pub fn generate(&mut self, facts: Facts) {
        self.generated |= facts;
    }

    pub fn apply(self, facts: Facts) -> Facts {
        facts & !self.killed | self.generated
    }
}

/// The facts that hold at the start of each block, given those at the entry. None holds at a pad.
pub fn solve(
    graph: &FlowGraph,
    at_entry: Facts,
    transfers: &SecondaryMap<BlockId, Transfer>,
) -> SecondaryMap<BlockId, Facts> {
    let mut before = SecondaryMap::with_default(Facts::MAX);
    for (index, &root) in graph.roots().iter().enumerate() {
        before[root] = if index == 0 { at_entry } else { 0 };
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in graph.order() {
            let meet = |facts, &from: &BlockId| facts & transfers[from].apply(before[from]);
            let facts = graph.predecessors(block).iter().fold(before[block], meet);
            changed |= std::mem::replace(&mut before[block], facts) != facts;
        }
    }
    before
}
