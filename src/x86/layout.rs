//! Settles the final order of the blocks, now that it is known which of them hold code.
//!
//! Jumps go straight through blocks that are empty, and those are dropped. Code on an edge that is
//! seldom taken moves to the end, so that the common path need not jump over it. A jump to the
//! short end of a loop is replaced by a copy of that.

use cranelift_entity::{EntitySet, SecondaryMap};

use super::frame::Frame;
use super::inst::{BlockId, Function, Op};

/// A block of up to this many instructions is copied to save a jump to it.
const SHORT_BLOCK: usize = 4;

pub struct Layout {
    pub order: Vec<BlockId>,
    /// Where a jump to each block really goes.
    targets: SecondaryMap<BlockId, Option<BlockId>>,
}

impl Layout {
    /// With `keep_lines`, a jump stays if it is all the code of a statement, so that a debugger can
    /// stop there.
    pub fn new(function: &Function, frame: &Frame, keep_lines: bool) -> Self {
        let mut layout = Self { order: Vec::new(), targets: SecondaryMap::new() };
        let is_empty = |id: BlockId| {
            let block = &function.blocks[id];
            block.insts[0].op == Op::Jump
                && !block.predecessors.is_empty()
                && !frame.has_prologue(function, id)
                && (block.is_edge || !keep_lines)
        };
        let mut seen = EntitySet::with_capacity(function.blocks.len());
        let mut chain = Vec::new();
        for mut id in function.blocks.keys() {
            // In an endless loop of empty blocks, the first that is met again stays.
            while is_empty(id) && seen.insert(id) {
                chain.push(id);
                id = function.blocks[id].successors[0];
            }
            let end = layout.target(id);
            chain.drain(..).for_each(|empty| layout.targets[empty] = Some(end));
        }
        let mut rare = Vec::new();
        for (id, block) in &function.blocks {
            if layout.target(id) != id {
                continue;
            }
            let jumps_over = layout.order.last().is_some_and(|&last| {
                let last = &function.blocks[last];
                let mut targets = last.successors.iter().map(|&next| layout.target(next));
                !targets.clone().any(|next| next == id)
                    && targets.any(|next| Some(&next) == block.successors.first())
                    && last.frequency > 2.0 * block.frequency
            });
            if block.is_edge && jumps_over { &mut rare } else { &mut layout.order }.push(id);
        }
        layout.order.extend(rare);
        layout
    }

    /// Taken jumps limit the speed of a short loop more than other instructions do.
    pub fn copy_short_tails(&self, function: &mut Function) {
        for (index, &id) in self.order.iter().enumerate() {
            let block = &function.blocks[id];
            let [next] = block.successors[..] else { continue };
            let next = self.target(next);
            let tail = &function.blocks[next];
            let around = block.innermost_loop.filter(|&id| function.loops[id].is_innermost);
            let repeats = tail.successors.iter().any(|&to| self.target(to) <= id);
            if self.order.get(index + 1) != Some(&next)
                && around.is_some()
                && (tail.innermost_loop, tail.pad) == (around, block.pad)
                && matches!(tail.terminator().op, Op::Branch(_))
                && tail.insts.len() <= SHORT_BLOCK
                && repeats
            {
                let (insts, successors) = (tail.insts.clone(), tail.successors.clone());
                let block = &mut function.blocks[id];
                block.insts.pop();
                block.insts.extend(insts);
                block.successors = successors;
            }
        }
    }

    pub fn target(&self, block: BlockId) -> BlockId {
        self.targets[block].unwrap_or(block)
    }
}
