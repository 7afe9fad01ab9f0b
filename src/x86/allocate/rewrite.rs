//! Carries out an assignment: gives spills to the webs that need one, adds moves where a web changes
//! its place, and renames every register.
//!
//! A web has one spill for all its life. It is stored there either after every definition, or
//! whenever it leaves a register, whichever is the less frequent.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_entity::EntityRef;

use super::assign::Span;
use super::coalesce::Webs;
use super::live_range::LiveRange;
use super::points::{NEXT, Point, Points, Segment, instruction_of};
use crate::x86::inst::{BlockId, Function, Inst, Move, MoveList, Op, Role};
use crate::x86::operand::Size;
use crate::x86::register::Reg;

/// The groups of moves that stand before one instruction, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    EnteringBlock,
    Within,
    LeavingBlock,
}

#[derive(Clone, Copy)]
struct Insertion {
    before: Point,
    turn: Turn,
    step: Move,
}

/// Where one web is.
#[derive(Clone, Copy, Default)]
struct Places<'a> {
    spans: &'a [Span],
    spill: Option<Reg>,
}

impl Places<'_> {
    fn at(self, point: Point) -> Reg {
        if let ([only], None) = (self.spans, self.spill) {
            return only.reg;
        }
        let span = self.spans.get(self.spans.partition_point(|span| span.segment.end <= point));
        let reg = span.filter(|span| span.segment.start <= point).map(|span| span.reg);
        reg.or(self.spill).expect("a web is in a register or in its spill")
    }
}

pub fn rewrite(function: &mut Function, points: &Points, webs: &Webs, spans: Vec<Span>) {
    let mut places = vec![Places::default(); webs.ranges.len()];
    for spans in spans.chunk_by(|first, second| first.web == second.web) {
        places[spans[0].web as usize].spans = spans;
    }
    function.spills = give_spills(webs, &mut places);
    let mut insertions = Vec::new();
    for (range, &places) in webs.ranges.iter().zip(&places) {
        let changes_register = places.spans.windows(2).any(|pair| pair[0].reg != pair[1].reg);
        if changes_register || places.spill.is_some() && !places.spans.is_empty() {
            let (moves, stores) = (Vec::new(), Vec::new());
            Mover { function, points, range, places, moves, stores }.run(&mut insertions);
        }
    }
    insertions.sort_by_key(|insertion| (insertion.before, insertion.turn));
    rename(function, points, |reg, point| webs.of(reg).map_or(reg, |web| places[web].at(point)));
    insert(function, points, &insertions);
}

/// Webs whose lives are apart share a spill. Yields the size of the spill area.
fn give_spills(webs: &Webs, places: &mut [Places]) -> u32 {
    let in_memory = |&web: &usize| {
        let spans = places[web].spans.iter();
        spans.map(|span| span.segment.end - span.segment.start).sum::<u32>()
            < webs.ranges[web].length()
    };
    let mut spilled: Vec<usize> = (0..places.len()).filter(in_memory).collect();
    spilled.sort_by_key(|&web| webs.ranges[web].hull().start);
    // Spills of one word, of two and of four, by the point at which they become free.
    let mut taken = <[BinaryHeap<Reverse<(Point, usize)>>; 3]>::default();
    let mut words = 0usize;
    for web in spilled {
        let (hull, width) =
            (webs.ranges[web].hull(), usize::from(webs.ranges[web].size.bytes() / 8));
        let taken = &mut taken[width.ilog2() as usize];
        let word = match taken.peek() {
            Some(&Reverse((end, word))) if end <= hull.start => taken.pop().map_or(word, |_| word),
            _ => {
                words = words.next_multiple_of(width) + width;
                words - width
            }
        };
        taken.push(Reverse((hull.end, word)));
        places[web].spill = Some(Reg::new_virtual(word));
    }
    8 * words as u32
}

/// Finds the moves of one web.
struct Mover<'a> {
    function: &'a Function,
    points: &'a Points,
    range: &'a LiveRange,
    places: Places<'a>,
    /// Into registers.
    moves: Vec<Insertion>,
    /// Out of registers, into the spill.
    stores: Vec<Insertion>,
}

impl Mover<'_> {
    fn run(mut self, insertions: &mut Vec<Insertion>) {
        for span in self.places.spans {
            self.ends_of_span(span);
            self.edges_of_span(span);
        }
        let cost = |stores: &[Insertion]| -> f32 {
            let block = |store: &Insertion| self.points.block_at(store.before);
            stores.iter().map(|store| self.function.blocks[block(store)].frequency).sum()
        };
        let early = self.stores_after_definitions();
        insertions.extend(if cost(&early) < cost(&self.stores) { &early } else { &self.stores });
        insertions.extend(self.moves);
    }

    fn insertion(&self, before: Point, turn: Turn, to: Reg, from: Reg) -> Insertion {
        Insertion { before, turn, step: Move { to, from: from.into(), size: self.range.size } }
    }

    fn add(&mut self, before: Point, turn: Turn, to: Reg, from: Reg) {
        if to != from {
            let insertion = self.insertion(before, turn, to, from);
            if to.is_virtual() { &mut self.stores } else { &mut self.moves }.push(insertion);
        }
    }

    fn starts_block(&self, point: Point) -> bool {
        point == self.points.end() || self.points.block(self.points.block_at(point)).start == point
    }

    fn ends_of_span(&mut self, span: &Span) {
        let Segment { start, end } = span.segment;
        let mut is_stored = false;
        if start == instruction_of(start) && !self.starts_block(start) {
            let from = self.places.at(start - 1);
            self.add(start, Turn::Within, span.reg, from);
            is_stored = from.is_virtual()
                && self.points.block_at(start) == self.points.block_at(end - 1)
                && self.range.mentions_in(span.segment).iter().all(|m| m.role != Role::Define);
        }
        if !is_stored && !self.starts_block(end) && self.range.contains(end) {
            // If the value leaves in the middle of an instruction, it is stored before it.
            let (before, to) = (instruction_of(end), self.places.at(end));
            if to.is_virtual() {
                self.add(before, Turn::Within, to, self.places.at(before - 1));
            }
        }
    }

    /// Covers the edges that enter the span, and those that leave it for memory.
    fn edges_of_span(&mut self, span: &Span) {
        let Segment { start, end } = span.segment;
        let blocks = self.points.block_at(start).index()..=self.points.block_at(end - 1).index();
        for id in blocks.map(BlockId::new) {
            let (block, extent) = (&self.function.blocks[id], self.points.block(id));
            if span.segment.contains(extent.start) {
                for &before in &block.predecessors {
                    let from = self.places.at(self.points.block(before).end - 1);
                    self.add_on_edge(before, id, span.reg, from);
                }
            }
            if span.segment.contains(extent.end - 1) {
                for &after in &block.successors {
                    let point = self.points.block(after).start;
                    if self.range.contains(point) && self.places.at(point).is_virtual() {
                        self.add_on_edge(id, after, self.places.at(point), span.reg);
                    }
                }
            }
        }
    }

    fn add_on_edge(&mut self, source: BlockId, target: BlockId, to: Reg, from: Reg) {
        if self.function.blocks[source].successors.len() == 1 {
            self.add(self.points.block(source).end - NEXT, Turn::LeavingBlock, to, from);
        } else {
            self.add(self.points.block(target).start + NEXT, Turn::EnteringBlock, to, from);
        }
    }

    /// A move within the web, which has no weight, leaves the spill as valid as it was.
    fn stores_after_definitions(&self) -> Vec<Insertion> {
        let definitions =
            self.range.mentions.iter().filter(|m| m.role == Role::Define && m.weight > 0.0);
        let stores = definitions.filter_map(|definition| {
            let (from, next) = (self.places.at(definition.point), definition.point + 1);
            let is_needed = !from.is_virtual() && self.range.contains(next);
            is_needed.then_some(self.insertion(next, Turn::Within, self.places.spill?, from))
        });
        stores.collect()
    }
}

fn rename(function: &mut Function, points: &Points, place: impl Fn(Reg, Point) -> Reg) {
    for (id, block) in &mut function.blocks {
        for (inst, read) in block.insts.iter_mut().zip(points.instructions(id)) {
            let write = read + super::points::WRITE;
            inst.for_each_operand_reg(|reg, _| *reg = place(*reg, read));
            inst.dst = inst.dst.map(|dst| place(dst, write));
            for step in &mut function.moves[inst.op.moves().range()] {
                step.to = place(step.to, write);
                step.from = step.from.reg().map_or(step.from, |from| place(from, read).into());
            }
        }
    }
}

fn insert(function: &mut Function, points: &Points, insertions: &[Insertion]) {
    let mut groups =
        insertions.chunk_by(|a, b| (a.before, a.turn) == (b.before, b.turn)).peekable();
    while let Some(group) = groups.peek() {
        let id = points.block_at(group[0].before);
        let old = std::mem::take(&mut function.blocks[id].insts);
        let mut new = Vec::with_capacity(old.len() + 4);
        for (inst, point) in old.into_iter().zip(points.instructions(id)) {
            while let Some(group) = groups.next_if(|group| group[0].before == point) {
                let moves = MoveList::new(&mut function.moves, group.iter().map(|each| each.step));
                new.push(Inst::new(Op::Shuffle(moves), Size::Quad, inst.position));
            }
            new.push(inst);
        }
        function.blocks[id].insts = new;
    }
}
