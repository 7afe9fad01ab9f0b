//! Lays out the stack frame, and decides which blocks run without one.
//!
//! ```text
//! arguments on the stack
//! return address
//! saved registers, rbp first
//! slots, the largest first
//! spills
//! spills of the x87 unit
//! arguments for callees        ← rsp
//! ```
//!
//! `rsp` stays put while the frame exists. A recursive routine mostly ends at once, so the paths
//! that need no frame do without: the prologue moves to where the others begin (*shrink-wrapping*).

use cranelift_entity::{EntitySet, SecondaryMap};

use super::inst::{Block, BlockId, Function, Inst, MoveList, Op};
use super::operand::Anchor;
use super::register::{RBP, Reg, RegSet};
use crate::ir::{self, SlotId};

/// More prologues than this are not worth their size.
const MOST_PROLOGUES: usize = 3;
/// How many instructions a block may have to be copied for the sake of a frameless return.
const SHORT_BLOCK: usize = 4;

pub struct Frame {
    /// In the order of their pushes.
    pub saved: Vec<Reg>,
    /// The bytes below the saved registers.
    pub locals: u32,
    spills: u32,
    slots: SecondaryMap<SlotId, Option<u32>>,
    frameless: EntitySet<BlockId>,
}

impl Frame {
    /// For an allocated function. `frameless` is what `expose_early_exits` has found.
    pub fn new(function: &Function, source: &ir::Function, frameless: &[BlockId]) -> Self {
        let mut used = if function.has_pads() { RegSet::CALLEE_SAVED } else { RegSet::EMPTY };
        // A debugger could not see through the way in which failed checks align other frames.
        let mut is_aligned = function.has_pads() || source.debug.is_some();
        let mut slots = Vec::new();
        for inst in function.blocks.values().flat_map(|block| &block.insts) {
            is_aligned |= matches!(inst.op, Op::Call(..));
            inst.for_each_reg(&function.moves, |reg, _| {
                used = if reg.is_virtual() { used } else { used.with(RegSet::of(reg)) };
            });
            for_each_anchor(function, inst, |anchor| {
                if let Anchor::Slot(slot) = anchor {
                    slots.push(slot);
                }
            });
        }
        let mut saved: Vec<Reg> = used.within(RegSet::CALLEE_SAVED).iter().collect();
        saved.sort_by_key(|&reg| reg != RBP);

        let spills = function.outgoing.next_multiple_of(16);
        let mut frame = Self {
            saved,
            locals: 0,
            spills,
            slots: SecondaryMap::new(),
            frameless: EntitySet::new(),
        };
        frame.locals = frame.place_slots(source, slots, spills + function.spills);
        if (is_aligned || frame.locals > 0) && frame.size().is_multiple_of(16) {
            frame.locals += 8;
        }
        if !frameless.is_empty() && frame.size() > 0 {
            frame.frameless = shrink_wrap(function);
        }
        frame
    }

    /// Small slots go first, where short offsets reach them. Yields the end of the last.
    fn place_slots(&mut self, source: &ir::Function, mut slots: Vec<SlotId>, start: u32) -> u32 {
        slots.sort_unstable_by_key(|&slot| (source.slots[slot].size, slot));
        slots.dedup();
        // A frame too large for 32-bit offsets overflows the stack before any offset is used.
        let limit = |offset: u64| offset.min(0x7f00_0000) as u32;
        let mut end = u64::from(start);
        for slot in slots {
            let offset = end.next_multiple_of(source.slots[slot].align.clamp(1, 16).into());
            self.slots[slot] = Some(limit(offset));
            end = offset + source.slots[slot].size;
        }
        limit(end.next_multiple_of(8))
    }

    /// The bytes from `rsp` up to the return address.
    pub fn size(&self) -> u32 {
        self.locals + 8 * self.saved.len() as u32
    }

    /// Whether the frame exists in a block, once its prologue has run if it has one.
    pub fn exists_in(&self, block: BlockId) -> bool {
        !self.frameless.contains(block)
    }

    pub fn has_prologue(&self, function: &Function, block: BlockId) -> bool {
        let from_frameless = |before: &BlockId| !self.exists_in(*before);
        self.size() > 0
            && self.exists_in(block)
            && (block == function.entry()
                || function.blocks[block].predecessors.iter().any(from_frameless))
    }

    /// `None` for a slot that the code never mentions.
    pub fn slot(&self, slot: SlotId) -> Option<u32> {
        self.slots[slot]
    }

    /// From `rsp` to an anchor on the stack, when `depth` bytes lie below the return address.
    pub fn offset(&self, anchor: Anchor, depth: u32) -> u32 {
        let within_frame = match anchor {
            Anchor::Slot(slot) => self.slots[slot].expect("a slot that is mentioned has a place"),
            Anchor::Spills => self.spills,
            Anchor::Outgoing => 0,
            Anchor::Incoming => return depth + 8,
            _ => return 0,
        };
        within_frame + depth - self.size()
    }
}

fn for_each_anchor(function: &Function, inst: &Inst, mut each: impl FnMut(Anchor)) {
    let moved = function.moves[inst.op.moves().range()].iter().map(|step| step.from);
    [inst.left, inst.right].into_iter().chain(moved).for_each(|operand| each(operand.anchor()));
}

/// Whether a block calls, or touches the frame's slots.
fn needs_frame(function: &Function, block: &Block) -> bool {
    block.insts.iter().any(|inst| {
        let mut needs = matches!(inst.op, Op::Call(..));
        for_each_anchor(function, inst, |anchor| needs |= anchor.is_in_frame());
        needs
    })
}

/// The blocks that satisfy `needs`, and all that they reach.
fn reached_from(function: &Function, needs: impl Fn(&Block) -> bool) -> EntitySet<BlockId> {
    let mut reached = EntitySet::with_capacity(function.blocks.len());
    let mut pending: Vec<_> =
        function.blocks.keys().filter(|&id| needs(&function.blocks[id])).collect();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(&function.blocks[id].successors);
        }
    }
    reached
}

fn returns(block: &Block) -> bool {
    matches!(block.terminator().op, Op::Return(_))
}

/// Before allocation, gives the paths that need no frame returns of their own. Yields the blocks
/// that may then do without a frame, in order, or none if no path gains.
pub fn expose_early_exits(function: &mut Function) -> Vec<BlockId> {
    if function.has_pads() || needs_frame(function, &function.blocks[function.entry()]) {
        return Vec::new();
    }
    let framed = reached_from(function, |block| needs_frame(function, block));
    if framed.is_empty() {
        return Vec::new();
    }
    let early: Vec<_> = function.blocks.keys().filter(|&id| !framed.contains(id)).collect();
    for &id in &early {
        if let [next] = function.blocks[id].successors[..]
            && let shared = &function.blocks[next]
            && framed.contains(next)
            && returns(shared)
            && shared.insts.len() <= SHORT_BLOCK
            && shared.predecessors.len() <= 64
            && !needs_frame(function, shared)
        {
            copy_into(function, next, id);
        }
    }
    if early.iter().any(|&id| returns(&function.blocks[id])) { early } else { Vec::new() }
}

/// Replaces the jump from one block to another that returns by a copy of that.
fn copy_into(function: &mut Function, shared: BlockId, block: BlockId) {
    let mut insts = function.blocks[shared].insts.clone();
    for inst in &mut insts {
        if let Op::Return(list) | Op::Trap(_, _, list) = &mut inst.op {
            let moves = function.moves[list.range()].to_vec();
            *list = MoveList::new(&mut function.moves, moves);
        }
    }
    function.blocks[shared].predecessors.retain(|&mut before| before != block);
    let block = &mut function.blocks[block];
    block.successors.clear();
    block.insts.pop();
    block.insts.extend(insts);
}

/// The blocks of an allocated function that run before any prologue.
fn shrink_wrap(function: &Function) -> EntitySet<BlockId> {
    let mut framed = reached_from(function, |block| {
        let mut needs = needs_frame(function, block);
        for inst in &block.insts {
            inst.for_each_reg(&function.moves, |reg, _| {
                needs |= reg.is_virtual() || RegSet::CALLEE_SAVED.contains(reg);
            });
        }
        needs
    });
    // A prologue starts a block whose one predecessor branches; a block that only jumps takes it over.
    let mut pending: Vec<_> = function.blocks.keys().filter(|&id| framed.contains(id)).collect();
    let mut prologues = 0;
    while let Some(id) = pending.pop() {
        for &before in &function.blocks[id].predecessors {
            if function.blocks[before].successors.len() > 1 {
                prologues += usize::from(!framed.contains(before));
            } else if framed.insert(before) {
                pending.push(before);
            }
        }
    }
    let early = || function.blocks.keys().filter(|&id| !framed.contains(id));
    let gains = prologues <= MOST_PROLOGUES && early().any(|id| returns(&function.blocks[id]));
    let mut frameless = EntitySet::new();
    frameless.extend(early().filter(|_| gains));
    frameless
}
