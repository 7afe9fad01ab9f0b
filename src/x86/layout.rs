//! Settles the final order of the blocks, now that it is known which of them hold code.
//!
//! Jumps go straight through blocks that are empty, and those are dropped. Code that is
//! seldom run moves to the end, so that the common path need not jump over it. A jump to the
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
    /// Without `may_reorder`, even a jump stays if it is all the code of a statement, so that a
    /// debugger can stop there.
    pub fn new(function: &Function, frame: &Frame, may_reorder: bool) -> Self {
        let mut layout = Self { order: Vec::new(), targets: SecondaryMap::new() };
        let is_empty = |id: BlockId| {
            let block = &function.blocks[id];
            block.insts[0].op == Op::Jump
                && !block.predecessors.is_empty()
                && !frame.has_prologue(function, id)
                && (block.is_edge || may_reorder)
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
        for id in function.blocks.keys() {
            if layout.target(id) != id {
                continue;
            }
            let is_rare =
                layout.order.last().is_some_and(|&last| layout.is_detour(function, last, id));
            if is_rare && may_reorder { &mut rare } else { &mut layout.order }.push(id);
        }
        layout.order.extend(rare);
        layout
    }

    /// Whether a block stands between another and its likely successor, though it is seldom run,
    /// or so slow that two more jumps do not matter.
    fn is_detour(&self, function: &Function, before: BlockId, id: BlockId) -> bool {
        let (before, block) = (&function.blocks[before], &function.blocks[id]);
        let [after] = block.successors[..] else { return false };
        let reaches = |block| before.successors.iter().any(|&next| self.target(next) == block);
        let calls = || block.insts.iter().any(|inst| matches!(inst.op, Op::Call(..)));
        let is_aside =
            if block.is_edge { !reaches(id) } else { block.innermost_loop.is_some() && calls() };
        is_aside && reaches(self.target(after)) && before.frequency > 2.0 * block.frequency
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
