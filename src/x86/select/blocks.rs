//! Makes the empty machine blocks of a function: their order, their edges, and a guess at how often
//! each runs.
//!
//! The order is that of the three-address code, with rarely run blocks moved to the end. An edge
//! that may need code of its own gets a block.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use smallvec::SmallVec;

use crate::ir::{self, Condition, Dominators, FlowGraph, LoopId, Loops, Terminator};
use crate::x86::inst::{Block, BlockId, Loop};

/// How often a loop is taken to repeat.
const ITERATIONS: f32 = 8.0;
/// How often a path to an error is taken.
const RARELY: f32 = 0.001;
/// Frequencies stay in this range, so that sums of them neither overflow nor vanish.
const LEAST_FREQUENCY: f32 = 1e-6;
const GREATEST_FREQUENCY: f32 = 1e20;

pub struct Skeleton {
    pub blocks: PrimaryMap<BlockId, Block>,
    pub loops: PrimaryMap<LoopId, Loop>,
    /// The machine block of each reachable block.
    pub of: SecondaryMap<ir::BlockId, Option<BlockId>>,
}

impl Skeleton {
    pub fn frequency(&self, block: ir::BlockId) -> f32 {
        self.of[block].map_or(0.0, |made| self.blocks[made].frequency)
    }

    /// Exact for the edges of a branch that have a block, and an upper bound for others.
    pub fn edge_frequency(&self, from: ir::BlockId, to: ir::BlockId) -> f32 {
        let next =
            self.of[from].into_iter().flat_map(|from| self.blocks[from].successors.iter().take(2));
        let edge = next
            .map(|&next| &self.blocks[next])
            .find(|next| next.is_edge && Some(next.successors[0]) == self.of[to]);
        edge.map_or(self.frequency(from).min(self.frequency(to)), |edge| edge.frequency)
    }
}

#[derive(Clone, Copy)]
struct Edge {
    to: ir::BlockId,
    frequency: f32,
}

/// The distinct successors, in the order that `Block::successors` has.
pub fn successors(terminator: &Terminator) -> SmallVec<[ir::BlockId; 4]> {
    let mut all = terminator.successors();
    let first = match *terminator {
        Terminator::Branch(_, first, _) | Terminator::Switch { default: first, .. } => first,
        _ => return all,
    };
    let index = all.iter().position(|&block| block == first).expect("it is a successor");
    all.swap(0, index);
    all
}

struct Planner<'a> {
    function: &'a ir::Function,
    graph: &'a FlowGraph,
    loops: Loops,
    frequencies: SecondaryMap<ir::BlockId, f32>,
    edges: SecondaryMap<ir::BlockId, SmallVec<[Edge; 2]>>,
}

pub fn skeleton(function: &ir::Function, graph: &FlowGraph, sink_rare_blocks: bool) -> Skeleton {
    let loops = Loops::new(graph, &Dominators::new(graph));
    let (frequencies, edges) = (SecondaryMap::new(), SecondaryMap::new());
    let mut planner = Planner { function, graph, loops, frequencies, edges };
    planner.estimate_frequencies();
    let mut order = function.layout.clone();
    order.retain(|&block| graph.is_reachable(block));
    order.sort_by_key(|&block| {
        (block != function.entry(), sink_rare_blocks && planner.is_rare(block))
    });
    planner.build(&order)
}

impl Planner<'_> {
    fn is_rare(&self, block: ir::BlockId) -> bool {
        let only_pads_reach = self.graph.rank(block) < self.graph.rank(self.function.entry());
        only_pads_reach || self.function.blocks[block].terminator == Terminator::Unreachable
    }

    /// The loop that an edge leaves, if any: the outermost one.
    fn loop_left(&self, from: ir::BlockId, to: ir::BlockId) -> Option<LoopId> {
        let around =
            std::iter::successors(self.loops.innermost(from), |&id| self.loops.all[id].parent);
        around.take_while(|&id| !self.loops.contains(id, to)).last()
    }

    fn estimate_frequencies(&mut self) {
        let mut exits = SecondaryMap::<LoopId, f32>::new();
        for &block in self.graph.order() {
            for to in successors(&self.function.blocks[block].terminator) {
                self.edges[block].push(Edge { to, frequency: 0.0 });
                if let Some(left) = self.loop_left(block, to).filter(|_| !self.is_rare(to)) {
                    exits[left] += 1.0;
                }
            }
        }
        self.frequencies[self.function.entry()] = 1.0;
        for &block in self.graph.order() {
            let is_header =
                self.loops.innermost(block).is_some_and(|id| self.loops.all[id].header == block);
            let frequency = self.frequencies[block] * if is_header { ITERATIONS } else { 1.0 };
            self.frequencies[block] = frequency.clamp(LEAST_FREQUENCY, GREATEST_FREQUENCY);
            self.share_out(block, &exits);
        }
    }

    /// A loop is left as often as it is entered. The other edges share the block's frequency.
    fn share_out(&mut self, block: ir::BlockId, exits: &SecondaryMap<LoopId, f32>) {
        let mut edges = std::mem::take(&mut self.edges[block]);
        let stays = |edge: &Edge| self.loop_left(block, edge.to).is_none();
        for (index, edge) in edges.iter_mut().enumerate() {
            edge.frequency = self.likelihood(block, index, edge.to);
        }
        let total: f32 = edges.iter().filter(|edge| stays(edge)).map(|edge| edge.frequency).sum();
        let frequency = self.frequencies[block];
        for edge in &mut edges {
            edge.frequency = match self.loop_left(block, edge.to) {
                None => frequency * edge.frequency / total,
                Some(left) => {
                    let entries = self.frequencies[self.loops.all[left].header] / ITERATIONS;
                    (entries / exits[left].max(1.0)).min(frequency)
                }
            };
            if self.graph.rank(edge.to) > self.graph.rank(block) {
                self.frequencies[edge.to] += edge.frequency;
            }
        }
        self.edges[block] = edges;
    }

    /// The weight of an edge against the block's others: two values are seldom equal, and code that
    /// can avoid a call mostly does.
    fn likelihood(&self, block: ir::BlockId, index: usize, to: ir::BlockId) -> f32 {
        if self.is_rare(to) {
            return RARELY;
        }
        let Terminator::Branch(condition, ..) = self.function.blocks[block].terminator else {
            return 1.0;
        };
        let is_equality = matches!(
            (self.function.inst(condition), index),
            (ir::Inst::Compare(Condition::Eq, ..), 0) | (ir::Inst::Compare(Condition::Ne, ..), 1)
        );
        let is_call = |&value: &ir::Value| matches!(self.function.inst(value), ir::Inst::Call(..));
        let calls = self.graph.predecessors(to).len() == 1
            && self.function.blocks[to].insts.iter().any(is_call);
        (if is_equality { 0.5 } else { 1.0 }) * (if calls { 0.5 } else { 1.0 })
    }

    fn needs_block(&self, from: ir::BlockId, to: ir::BlockId) -> bool {
        self.edges[from].len() > 1
            && (self.graph.predecessors(to).len() > 1 || !self.function.phis(to).is_empty())
    }

    /// The block of an edge stands before its target if that comes later, else after its source.
    fn build(&self, order: &[ir::BlockId]) -> Skeleton {
        let mut blocks = PrimaryMap::<BlockId, Block>::with_capacity(order.len() * 2);
        let mut of = SecondaryMap::<_, Option<BlockId>>::new();
        let mut waiting = SecondaryMap::<_, SmallVec<[(ir::BlockId, usize); 2]>>::new();
        let mut on_edges = Vec::new();
        for (rank, &block) in order.iter().enumerate() {
            for (from, index) in std::mem::take(&mut waiting[block]).into_iter().rev() {
                on_edges.push((from, index, blocks.push(self.edge_block(from, index))));
            }
            of[block] = Some(blocks.push(Block {
                frequency: self.frequencies[block],
                innermost_loop: self.loops.innermost(block),
                ..Block::default()
            }));
            for (index, edge) in self.edges[block].iter().enumerate() {
                if !self.needs_block(block, edge.to) {
                    continue;
                }
                if of[edge.to].is_some() && order.get(rank + 1) != Some(&edge.to) {
                    on_edges.push((block, index, blocks.push(self.edge_block(block, index))));
                } else {
                    waiting[edge.to].push((block, index));
                }
            }
        }
        let placed =
            |block: ir::BlockId| of[block].expect("what a reachable block names is placed");
        for &block in order {
            let made = &mut blocks[placed(block)];
            made.successors = self.edges[block].iter().map(|edge| placed(edge.to)).collect();
            made.pad = self.function.blocks[block].pad.map(placed);
        }
        for (from, index, edge) in on_edges {
            let to = std::mem::replace(&mut blocks[placed(from)].successors[index], edge);
            blocks[edge].successors.push(to);
        }
        link_predecessors(&mut blocks);
        let loops = self.loops.all.values().map(|found| Loop {
            header: placed(found.header),
            parent: found.parent,
            depth: found.depth,
            is_innermost: found.height == 1,
        });
        Skeleton { blocks, loops: loops.collect(), of }
    }

    fn edge_block(&self, from: ir::BlockId, index: usize) -> Block {
        let edge = self.edges[from][index];
        let left = self.loop_left(from, edge.to);
        Block {
            frequency: edge.frequency.max(LEAST_FREQUENCY),
            innermost_loop: left.map_or(self.loops.innermost(from), |id| self.loops.all[id].parent),
            is_edge: true,
            ..Block::default()
        }
    }
}

fn link_predecessors(blocks: &mut PrimaryMap<BlockId, Block>) {
    for block in blocks.keys() {
        for index in 0..blocks[block].successors.len() {
            let successor = blocks[block].successors[index];
            blocks[successor].predecessors.push(block);
        }
    }
}
