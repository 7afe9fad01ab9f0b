//! The flow graph of a function, and its dominator tree.
//!
//! Both cover the reachable blocks only. The entry and the landing pads are roots, so the tree is
//! a forest: a block that two roots reach by separate ways has no dominator.

use cranelift_entity::EntityRef;

use super::{BlockId, Function};

const NONE: u32 = u32::MAX;

/// A list of blocks for each block, all in one vector.
#[derive(Clone, Debug)]
struct BlockLists {
    starts: Vec<u32>,
    items: Vec<BlockId>,
}

impl BlockLists {
    /// Groups the second blocks of the pairs by the first, keeping their order.
    fn group(blocks: usize, pairs: &[(BlockId, BlockId)]) -> Self {
        let mut starts = vec![0; blocks + 1];
        for (key, _) in pairs {
            starts[key.index()] += 1;
        }
        for index in 1..=blocks {
            starts[index] += starts[index - 1];
        }
        let mut items = vec![BlockId::new(0); pairs.len()];
        for &(key, item) in pairs.iter().rev() {
            starts[key.index()] -= 1;
            items[starts[key.index()] as usize] = item;
        }
        Self { starts, items }
    }

    #[inline]
    fn of(&self, block: BlockId) -> &[BlockId] {
        &self.items[self.starts[block.index()] as usize..self.starts[block.index() + 1] as usize]
    }
}

#[derive(Clone, Debug)]
pub struct FlowGraph {
    order: Vec<BlockId>,
    rank: Vec<u32>,
    roots: Vec<BlockId>,
    /// Each block with its parent in the depth-first search, in the order of the search.
    preorder: Vec<(BlockId, Option<BlockId>)>,
    predecessors: BlockLists,
}

impl FlowGraph {
    pub fn new(function: &Function) -> Self {
        enum Step {
            Enter(BlockId, Option<BlockId>),
            Leave(BlockId),
        }
        let count = function.blocks.len();
        let mut rank = vec![NONE; count];
        let mut order = Vec::with_capacity(function.layout.len());
        let mut preorder = Vec::with_capacity(function.layout.len());
        let mut edges = Vec::with_capacity(function.layout.len() * 2);
        let mut roots = Vec::new();
        let mut pending_roots = vec![function.entry()];
        let mut stack = Vec::with_capacity(function.layout.len() * 2);
        while let Some(root) = pending_roots.pop() {
            stack.push(Step::Enter(root, None));
            while let Some(step) = stack.pop() {
                match step {
                    Step::Leave(block) => order.push(block),
                    Step::Enter(block, _) if rank[block.index()] != NONE => {}
                    Step::Enter(block, parent) => {
                        rank[block.index()] = 0;
                        preorder.push((block, parent));
                        roots.extend(parent.is_none().then_some(block));
                        pending_roots.extend(function.blocks[block].pad);
                        stack.push(Step::Leave(block));
                        for successor in function.blocks[block].terminator.successors() {
                            edges.push((successor, block));
                            stack.push(Step::Enter(successor, Some(block)));
                        }
                    }
                }
            }
        }
        order.reverse();
        for (index, block) in order.iter().enumerate() {
            rank[block.index()] = index as u32;
        }
        Self { order, rank, roots, preorder, predecessors: BlockLists::group(count, &edges) }
    }

    /// Reverse postorder: a block comes before its successors, except along the back edge of a
    /// loop. What only pads reach comes before the entry.
    pub fn order(&self) -> &[BlockId] {
        &self.order
    }

    /// The place of a reachable block in `order`.
    #[inline]
    pub fn rank(&self, block: BlockId) -> u32 {
        self.rank[block.index()]
    }

    pub fn is_reachable(&self, block: BlockId) -> bool {
        self.rank[block.index()] != NONE
    }

    /// Whether some edge into a block does not follow `order`, as a loop's back edge does not.
    pub fn is_reentered(&self, block: BlockId) -> bool {
        self.predecessors(block).iter().any(|&from| self.rank(from) >= self.rank(block))
    }

    pub fn has_cycle(&self) -> bool {
        self.order.iter().any(|&block| self.is_reentered(block))
    }

    /// The entry, then the pads.
    pub fn roots(&self) -> &[BlockId] {
        &self.roots
    }

    /// Each reachable predecessor once.
    #[inline]
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        self.predecessors.of(block)
    }
}

/// A block dominates another if every path from a root to the other passes through it.
#[derive(Clone, Debug)]
pub struct Dominators {
    parent: Vec<Option<BlockId>>,
    preorder: Vec<BlockId>,
    /// The part of `preorder` that each block dominates.
    subtree: Vec<(u32, u32)>,
}

impl Dominators {
    pub fn new(graph: &FlowGraph) -> Self {
        let parent = immediate_dominators(graph);
        let mut sizes = vec![1; parent.len()];
        for block in graph.order.iter().rev() {
            if let Some(parent) = parent[block.index()] {
                sizes[parent.index()] += sizes[block.index()];
            }
        }
        // While a block's children are placed, the end of its subtree is the next free place.
        let mut subtree = vec![(NONE, NONE); parent.len()];
        let mut preorder = graph.order.clone();
        let mut next_root = 0;
        for &block in &graph.order {
            let free = match parent[block.index()] {
                Some(parent) => &mut subtree[parent.index()].1,
                None => &mut next_root,
            };
            let start = *free;
            *free += sizes[block.index()];
            subtree[block.index()] = (start, start + 1);
            preorder[start as usize] = block;
        }
        Self { parent, preorder, subtree }
    }

    /// The immediate dominator.
    #[inline]
    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.parent[block.index()]
    }

    /// A block dominates itself.
    #[inline]
    pub fn dominates(&self, upper: BlockId, lower: BlockId) -> bool {
        let (start, end) = self.subtree[upper.index()];
        (start..end).contains(&self.subtree[lower.index()].0)
    }

    /// The place of a block in `preorder`.
    pub fn number(&self, block: BlockId) -> u32 {
        self.subtree[block.index()].0
    }

    /// Each block, followed by those that it dominates. Siblings are in reverse postorder.
    pub fn preorder(&self) -> &[BlockId] {
        &self.preorder
    }
}

/// The semi-NCA algorithm, on preorder numbers. Number 0 is an imagined root above the real ones.
fn immediate_dominators(graph: &FlowGraph) -> Vec<Option<BlockId>> {
    let count = graph.preorder.len() + 1;
    let block_of = |number: usize| graph.preorder[number - 1].0;
    let mut number_of = vec![0; graph.rank.len()];
    let mut dominator = vec![0; count];
    for (index, &(block, parent)) in graph.preorder.iter().enumerate() {
        number_of[block.index()] = index + 1;
        dominator[index + 1] = parent.map_or(0, |parent| number_of[parent.index()]);
    }
    let mut ancestor = dominator.clone();
    let mut semi: Vec<usize> = (0..count).collect();
    // The least semi-dominator on the compressed path from a block up to its `ancestor`.
    let mut least = semi.clone();
    let mut path = Vec::new();
    for number in (1..count).rev() {
        semi[number] = dominator[number];
        for predecessor in graph.predecessors(block_of(number)) {
            let from = number_of[predecessor.index()];
            let mut top = from;
            while top > number && ancestor[top] > number {
                path.push(top);
                top = ancestor[top];
            }
            while let Some(lower) = path.pop() {
                least[lower] = least[lower].min(least[top]);
                ancestor[lower] = ancestor[top];
                top = lower;
            }
            semi[number] = semi[number].min(least[from]);
        }
        least[number] = semi[number];
    }
    let mut parents = vec![None; graph.rank.len()];
    for number in 1..count {
        while dominator[number] > semi[number] {
            dominator[number] = dominator[dominator[number]];
        }
        if dominator[number] != 0 {
            parents[block_of(number).index()] = Some(block_of(dominator[number]));
        }
    }
    parents
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ir::{Origin, Position, Terminator};

    fn function_with(targets: &[(usize, usize)]) -> Function {
        let mut function = Function::new("f".into(), Origin::User, Position::default());
        let condition = function.int(1);
        let target = |number| BlockId::new(1 + number % (targets.len() - 1));
        for &(yes, no) in targets {
            let block = function.new_block(Position::default(), None);
            function.layout.push(block);
            function.blocks[block].terminator =
                Terminator::Branch(condition, target(yes), target(no));
        }
        function
    }

    proptest! {
        #[test]
        fn a_dominator_is_what_cuts_a_block_off(
            targets in prop::collection::vec((0..30usize, 0..30usize), 2..14)
        ) {
            let function = function_with(&targets);
            let graph = FlowGraph::new(&function);
            let dominators = Dominators::new(&graph);
            for &upper in graph.order() {
                let mut cut = function.clone();
                cut.blocks[upper].terminator = Terminator::Unreachable;
                let cut = FlowGraph::new(&cut);
                for &lower in graph.order() {
                    let expected = upper == lower || !cut.is_reachable(lower);
                    prop_assert_eq!(dominators.dominates(upper, lower), expected);
                }
            }
        }
    }
}
