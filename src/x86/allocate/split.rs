//! Cuts a live range that found no register into pieces that may.
//!
//! What no piece covers is in memory. The cuts are tried from the cheapest on:
//! around calls that run less often than the value is used; along the loops that use it, one level
//! at a time; between blocks and calls; and within a block, down to single instructions.
//!
//! A piece starts where an instruction reads or where one defines the value, because moves can only
//! go between instructions.

use super::live_range::{LiveRange, Mention};
use super::points::{CLOBBER, NEXT, Point, Points, Segment};
use crate::x86::inst::{BlockId, Function, Op, Role};

/// How far a piece has been split.
#[derive(Clone, Copy, Debug)]
pub enum Stage {
    /// It lies in a loop of this depth, or in the function as a whole.
    Loop { depth: u32 },
    /// What is left when the loops are cut out.
    BetweenLoops,
    /// It lies in one block, between two calls.
    Local,
}

impl Stage {
    pub const WHOLE: Self = Self::Loop { depth: 0 };
}

pub type Parts = Vec<(LiveRange, Stage)>;

pub struct Splitter<'a> {
    function: &'a Function,
    points: &'a Points,
    /// The points at which calls destroy registers.
    calls: Vec<Point>,
    /// For each call and the end, how often the calls before it run.
    calls_before: Vec<f64>,
    frameless: Vec<Segment>,
}

impl<'a> Splitter<'a> {
    pub fn new(function: &'a Function, points: &'a Points, frameless: &[BlockId]) -> Self {
        let (mut calls, mut calls_before, mut total) = (Vec::new(), vec![0.0], 0.0);
        for (id, block) in &function.blocks {
            for (inst, point) in block.insts.iter().zip(points.instructions(id)) {
                if matches!(inst.op, Op::Call(..)) {
                    total += f64::from(block.frequency);
                    calls.push(point + CLOBBER);
                    calls_before.push(total);
                }
            }
        }
        let frameless = frameless.iter().map(|&block| points.block(block)).collect();
        Self { function, points, calls, calls_before, frameless }
    }

    fn calls_in(&self, segment: Segment) -> std::ops::Range<usize> {
        let before = |point| self.calls.partition_point(|&call| call < point);
        before(segment.start)..before(segment.end)
    }

    /// The pieces that a web starts out as, if not as one.
    pub fn first_cut(&self, range: &LiveRange) -> Option<Parts> {
        if range.is_vague {
            return Some(self.by_blocks(range));
        }
        // A register that survives calls must be saved first, which a frameless block cannot do.
        let starts_frameless = self.frameless.last()?.end > range.hull().start;
        if !starts_frameless || range.segments.iter().all(|&part| self.calls_in(part).is_empty()) {
            return None;
        }
        let (early, rest) = range.carve(&self.frameless);
        let early = early.into_iter().reduce(|mut all, part| {
            all.absorb(part);
            all
        })?;
        Some(vec![(early, Stage::BetweenLoops), (rest, Stage::WHOLE)])
    }

    pub fn split(&self, range: &LiveRange, stage: Stage) -> Parts {
        let depth = match stage {
            Stage::Local => return halves(range),
            Stage::Loop { depth } => Some(depth),
            Stage::BetweenLoops => None,
        };
        if let Some(rest) = self.around_calls(range) {
            return vec![(rest, stage)];
        }
        depth
            .and_then(|depth| self.by_loops(range, depth + 1))
            .unwrap_or_else(|| self.by_blocks(range))
    }

    /// The range without the calls that it crosses, if saving it around them is worth while.
    fn around_calls(&self, range: &LiveRange) -> Option<LiveRange> {
        let crossed = || range.segments.iter().map(|&segment| self.calls_in(segment));
        let count: usize = crossed().map(|calls| calls.len()).sum();
        let frequency: f64 = crossed()
            .map(|calls| self.calls_before[calls.end] - self.calls_before[calls.start])
            .sum();
        // Each crossing costs a store and a load.
        let is_cheap = 2.0 * frequency < f64::from(range.weight());
        if count == 0 || count > 16 * range.mentions.len() || !is_cheap {
            return None;
        }
        let mut holes: Vec<Segment> = Vec::new();
        for call in crossed().flatten().map(|index| self.calls[index]) {
            let end = call - CLOBBER + NEXT;
            match holes.last_mut() {
                Some(last)
                    if self.points.block_at(last.start) == self.points.block_at(call)
                        && range.mentions_in(Segment { start: last.start, end }).is_empty() =>
                {
                    last.end = end;
                }
                _ => holes.push(Segment { start: call, end }),
            }
        }
        Some(range.carve(&holes).1)
    }

    /// A piece for each loop of this depth that mentions the value, and one for the rest.
    fn by_loops(&self, range: &LiveRange, depth: u32) -> Option<Parts> {
        let loops = &self.function.loops;
        let mut regions: Vec<Segment> = Vec::new();
        for mention in range.mentions.iter().filter(|mention| mention.weight > 0.0) {
            let done = regions.last().map_or(0, |region| region.end);
            if mention.point < done {
                continue;
            }
            let innermost =
                self.function.blocks[self.points.block_at(mention.point)].innermost_loop;
            let mut around = std::iter::successors(innermost, |&id| loops[id].parent);
            if let Some(id) = around.find(|&id| loops[id].depth == depth) {
                let extent = self.points.loops[id];
                regions.push(Segment { start: extent.start.max(done), end: extent.end });
            }
        }
        if regions.is_empty() {
            return None;
        }
        let (inside, rest) = range.carve(&regions);
        let inside = inside.into_iter().map(|part| (part, Stage::Loop { depth }));
        Some(inside.chain([(rest, Stage::BetweenLoops)]).collect())
    }

    /// A piece for each run of mentions within a block that no call interrupts.
    fn by_blocks(&self, range: &LiveRange) -> Parts {
        let together = |first: &Mention, second: &Mention| {
            let between = Segment { start: first.point, end: second.point };
            self.points.block(self.points.block_at(first.point)).contains(second.point)
                && self.calls_in(between).is_empty()
        };
        let mentions = costly(&range.mentions);
        mentions.chunk_by(together).filter_map(|run| local_piece(range, run)).collect()
    }
}

/// The mentions that gain anything from a register.
fn costly(mentions: &[Mention]) -> Vec<Mention> {
    mentions.iter().copied().filter(|mention| mention.weight > 0.0).collect()
}

/// Cuts at the widest gap between mentions that is near the middle.
fn halves(range: &LiveRange) -> Parts {
    let mentions = costly(&range.mentions);
    let gap = |index: usize| mentions[index].point - mentions[index - 1].point;
    let middle = mentions.len() / 4 + 1..mentions.len() - mentions.len() / 4;
    let widest = |indices: std::ops::Range<usize>| {
        indices.filter(|&index| gap(index) > 0).max_by_key(|&index| gap(index))
    };
    let Some(cut) = widest(middle).or_else(|| widest(1..mentions.len())) else { return Vec::new() };
    let (first, second) = mentions.split_at(cut);
    [first, second].into_iter().filter_map(|run| local_piece(range, run)).collect()
}

/// The part of a range from the first to the last of some mentions. A lone instruction can as well
/// work on memory, unless it needs the value in an address.
fn local_piece(range: &LiveRange, run: &[Mention]) -> Option<(LiveRange, Stage)> {
    let extent = Segment { start: run.first()?.point, end: run.last()?.point + 1 };
    if extent.end - extent.start <= NEXT && run[0].role != Role::Define {
        let forced = run.iter().find(|mention| mention.role == Role::UseInRegister)?;
        return Some((range.within(Segment::at(forced.point)), Stage::Local));
    }
    (run.len() > 1).then(|| (range.within(extent), Stage::Local))
}
