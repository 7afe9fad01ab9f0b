//! Finds the live range of every virtual register.
//!
//! Each register is traced on its own, from its uses backwards through the flow graph to its
//! definitions. That costs as much as the ranges are long, which for thousands of values across
//! thousands of blocks is too much: once a budget is spent, further long ranges are left *vague*.

use cranelift_entity::SecondaryMap;

use super::coalesce::Copy;
use super::live_range::{LiveRange, Mention};
use super::points::{NEXT, Point, Points, Segment, WRITE};
use crate::x86::inst::{BlockId, Function, Inst, Op, Role};
use crate::x86::register::{RAX, RCX, Reg};

/// How many blocks may be visited: for each point of the function, and for each register beyond that.
const VISITS_PER_POINT: usize = 16;
const VISITS_PER_REGISTER: usize = 64;

/// The ranges by the number of their register, and the pairs that would like to share a place.
pub fn live_ranges(function: &Function, points: &Points) -> (Vec<LiveRange>, Vec<Copy>) {
    let ranges = function.sizes.iter().map(|&size| LiveRange::new(size)).collect();
    let mut collector = Collector { function, ranges, copies: Vec::new() };
    for (id, block) in &function.blocks {
        for (inst, point) in block.insts.iter().zip(points.instructions(id)) {
            collector.instruction(inst, point, block.frequency);
        }
    }
    let mut tracer = Tracer {
        function,
        points,
        marks: SecondaryMap::with_capacity(function.blocks.len()),
        stamp: 0,
        reached: Vec::new(),
        pending: Vec::new(),
        budget: VISITS_PER_POINT * points.end() as usize,
    };
    collector.ranges.iter_mut().for_each(|range| tracer.trace(range));
    (collector.ranges, collector.copies)
}

struct Collector<'a> {
    function: &'a Function,
    ranges: Vec<LiveRange>,
    copies: Vec<Copy>,
}

impl Collector<'_> {
    fn mention(&mut self, reg: Reg, mention: Mention) {
        if let Some(number) = reg.virtual_number() {
            self.ranges[number].mentions.push(mention);
        }
    }

    fn copy(&mut self, to: Option<Reg>, from: Option<Reg>, weight: f32) {
        if let [Some(to), Some(from)] = [to, from].map(|reg| reg?.virtual_number()) {
            self.copies.push(Copy { to: to as u32, from: from as u32, weight });
        }
    }

    fn instruction(&mut self, inst: &Inst, point: Point, frequency: f32) {
        let is_trap = matches!(inst.op, Op::Trap(..));
        let is_move = inst.op == Op::Move || matches!(inst.op, Op::Moves(_));
        let weight = if is_trap { 0.0 } else { frequency };
        let read = |role, hint| Mention { point, role, weight, hint, is_move, is_late: false };
        let write = |hint| Mention { point: point + WRITE, ..read(Role::Define, hint) };

        let (left, right) = (inst.left.reg(), inst.right.reg());
        let is_tied = inst.op.works_in_place() || inst.op == Op::Move;
        let is_symmetric = inst.op.is_commutative() || matches!(inst.op, Op::MoveIf(_));
        let has_late_right = is_tied && !is_symmetric && !inst.op.is_shift();
        { *inst }.for_each_operand_reg(|&mut reg, role| {
            let hint = match inst.op {
                Op::Divide(..) | Op::MulHigh { .. } if Some(reg) == left => Some(RAX),
                op if op.is_shift() && Some(reg) == right => Some(RCX),
                _ if is_tied && Some(reg) == left || is_symmetric && Some(reg) == right => inst.dst,
                _ => None,
            };
            let is_late = has_late_right && Some(reg) == right && left != right;
            self.mention(reg, Mention { is_late, ..read(role, hint) });
        });
        let moves = &self.function.moves[inst.op.moves().range()];
        for step in moves {
            if let Some(from) = step.from.reg() {
                self.mention(from, read(Role::Use, Some(step.to).filter(|_| !is_trap)));
            }
            self.copy(Some(step.to), step.from.reg(), frequency);
        }
        moves.iter().for_each(|step| self.mention(step.to, write(step.from.reg())));
        if let Some(dst) = inst.dst {
            self.mention(dst, write(inst.result_register().or(left.filter(|_| is_tied))));
        }
        // A real move matters more than one that `lea` or an exchange of operands may yet avoid.
        if is_tied {
            self.copy(inst.dst, left, frequency * if is_move { 1.0 } else { 0.3 });
        }
        if is_symmetric {
            self.copy(inst.dst, right, frequency * 0.29);
        }
    }
}

/// Each field holds the stamp of the last register of which it was true.
#[derive(Clone, Copy, Default)]
struct Marks {
    reached: u32,
    defines: u32,
    live_in: u32,
    live_out: u32,
}

struct Tracer<'a> {
    function: &'a Function,
    points: &'a Points,
    marks: SecondaryMap<BlockId, Marks>,
    stamp: u32,
    /// The blocks in which the register is mentioned or live.
    reached: Vec<BlockId>,
    /// Blocks that it is live into, whose predecessors do not know yet.
    pending: Vec<BlockId>,
    budget: usize,
}

impl Tracer<'_> {
    fn trace(&mut self, range: &mut LiveRange) {
        if range.mentions.is_empty() {
            return;
        }
        self.stamp += 1;
        self.reached.clear();
        self.mark_mentions(&range.mentions);
        if !self.spread() {
            range.is_vague = true;
            return range.push(Segment { start: 0, end: self.points.end() });
        }
        self.reached.sort_unstable();
        let mut next = 0;
        for &block in &self.reached {
            let (extent, marks) = (self.points.block(block), self.marks[block]);
            let mut start = extent.start;
            while let Some(&Mention { point, role, is_late, .. }) = range.mentions.get(next)
                && point < extent.end
            {
                if role == Role::Define {
                    start = point;
                }
                range.push(Segment { start, end: point + if is_late { NEXT } else { 1 } });
                next += 1;
            }
            if marks.live_out == self.stamp {
                range.push(Segment { start, end: extent.end });
            }
        }
    }

    fn mark_mentions(&mut self, mentions: &[Mention]) {
        let (mut block, mut end) = (self.function.entry(), 0);
        for mention in mentions {
            if mention.point >= end {
                block = self.points.block_at(mention.point);
                end = self.points.block(block).end;
                self.reach(block);
                if mention.role != Role::Define {
                    self.marks[block].live_in = self.stamp;
                    self.pending.push(block);
                }
            }
            if mention.role == Role::Define {
                self.marks[block].defines = self.stamp;
            }
        }
    }

    fn reach(&mut self, block: BlockId) {
        if std::mem::replace(&mut self.marks[block].reached, self.stamp) != self.stamp {
            self.reached.push(block);
        }
    }

    /// Marks all blocks through which the register is live, unless the budget runs out.
    fn spread(&mut self) -> bool {
        self.budget += VISITS_PER_REGISTER;
        while let Some(block) = self.pending.pop() {
            let predecessors = &self.function.blocks[block].predecessors;
            let Some(budget) = self.budget.checked_sub(predecessors.len()) else {
                self.pending.clear();
                return false;
            };
            self.budget = budget;
            for &before in predecessors {
                self.reach(before);
                let marks = &mut self.marks[before];
                marks.live_out = self.stamp;
                if marks.defines != self.stamp && marks.live_in != self.stamp {
                    marks.live_in = self.stamp;
                    self.pending.push(before);
                }
            }
        }
        true
    }
}
