//! Hands out registers to webs and their pieces.
//!
//! Long pieces go first, as they are the hardest to fit. A piece's *density* is the weight of its
//! mentions for each point that it covers, and a denser piece may evict others, which then queue
//! again. A piece that cannot be placed is split, so in the end only pieces of a single point are
//! left, which always fit.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use smallvec::SmallVec;

use super::coalesce::Webs;
use super::live_range::LiveRange;
use super::occupancy::{Claims, Occupancy};
use super::points::{CLOBBER, Point, Points, Segment};
use super::split::{Splitter, Stage};
use crate::x86::inst::{BlockId, Function, Role};
use crate::x86::register::{MACHINE_REGISTERS, Reg, RegSet};

/// A piece that is evicted more often than this is split without another fight.
const EVICTIONS: u8 = 2;
/// No piece evicts more than this many at once.
const MOST_VICTIMS: usize = 32;
/// What saving and restoring a register costs, in memory accesses for each call of the function.
const SAVING_COST: f32 = 1.0;

/// A stretch of a web that is in a register.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub web: u32,
    pub segment: Segment,
    pub reg: Reg,
}

struct Piece<'a> {
    web: usize,
    range: Cow<'a, LiveRange>,
    stage: Stage,
    density: f32,
    evictions: u8,
    reg: Option<Reg>,
}

type Victims = SmallVec<[u32; 8]>;

struct Assigner<'a> {
    webs: &'a Webs,
    splitter: Splitter<'a>,
    pieces: Vec<Piece<'a>>,
    /// Each waiting piece's length and index.
    queue: BinaryHeap<(u32, Reverse<u32>)>,
    occupancy: Occupancy,
    /// For each register, the segments that it holds by their start: their end and their piece.
    holders: [BTreeMap<Point, (Point, u32)>; MACHINE_REGISTERS],
    /// The register that each web was last given.
    latest: Vec<Option<Reg>>,
    /// Registers that cost nothing more to use.
    paid_for: RegSet,
}

/// Yields the spans ordered by web, then by point.
pub fn assign(
    function: &Function,
    points: &Points,
    webs: &Webs,
    frameless: &[BlockId],
) -> Vec<Span> {
    let saved = if function.has_pads() { RegSet::CALLEE_SAVED } else { RegSet::EMPTY };
    let mut assigner = Assigner {
        webs,
        splitter: Splitter::new(function, points, frameless),
        pieces: Vec::with_capacity(webs.ranges.len()),
        queue: BinaryHeap::with_capacity(webs.ranges.len()),
        occupancy: Occupancy::new(points.end()),
        holders: Default::default(),
        latest: vec![None; webs.ranges.len()],
        paid_for: RegSet::CALLER_SAVED.with(saved),
    };
    assigner.note_fixed_registers(function, points);
    for (web, range) in webs.ranges.iter().enumerate().filter(|(_, range)| !range.is_empty()) {
        match assigner.splitter.first_cut(range) {
            Some(parts) => assigner.add_parts(web, parts),
            None => assigner.add(web, Cow::Borrowed(range), Stage::WHOLE),
        }
    }
    while let Some((_, Reverse(piece))) = assigner.queue.pop() {
        assigner.place(piece);
    }
    assigner.spans()
}

impl<'a> Assigner<'a> {
    fn note_fixed_registers(&mut self, function: &Function, points: &Points) {
        for (id, block) in &function.blocks {
            for (inst, point) in block.insts.iter().zip(points.instructions(id)) {
                let claims = Claims { clobbered: inst.clobbers(), ..Claims::default() };
                if !claims.clobbered.is_empty() {
                    self.occupancy.claim(Segment::at(point + CLOBBER), claims);
                }
            }
        }
        for mention in self.webs.ranges.iter().flat_map(|range| &range.mentions) {
            if let Some(reg) = mention.hint.filter(|reg| !reg.is_virtual()) {
                let claims = Claims { wanted: RegSet::of(reg), ..Claims::default() };
                self.occupancy.claim(Segment::at(mention.point), claims);
            }
        }
    }

    fn add(&mut self, web: usize, range: Cow<'a, LiveRange>, stage: Stage) {
        let length = range.length();
        let is_forced = length == 1 && range.mentions.iter().any(|m| m.role == Role::UseInRegister);
        // The constant keeps short pieces from looking denser than they are worth.
        let density = if is_forced { f32::INFINITY } else { range.weight() / (length + 12) as f32 };
        self.queue.push((length, Reverse(self.pieces.len() as u32)));
        self.pieces.push(Piece { web, range, stage, density, evictions: 0, reg: None });
    }

    fn add_parts(&mut self, web: usize, parts: Vec<(LiveRange, Stage)>) {
        for (range, stage) in parts.into_iter().filter(|(range, _)| !range.is_empty()) {
            self.add(web, Cow::Owned(range), stage);
        }
    }

    fn place(&mut self, id: u32) {
        let piece = &self.pieces[id as usize];
        let claims = piece.range.segments.iter().map(|&segment| self.occupancy.during(segment));
        let Claims { taken, clobbered, wanted } = claims.fold(Claims::default(), Claims::with);
        let mut allowed = piece.range.size.registers().without(clobbered);
        if piece.density.is_finite() && !allowed.is_empty() && piece.range.weight() < SAVING_COST {
            allowed = allowed.within(self.paid_for);
        }
        if let Some(reg) = self.choose(piece, allowed.without(taken), wanted) {
            return self.take(id, reg);
        }
        if let Some((reg, victims)) = self.cheapest_eviction(piece, allowed) {
            victims.into_iter().for_each(|victim| self.evict(victim));
            return self.take(id, reg);
        }
        let (web, parts) = (piece.web, self.splitter.split(&piece.range, piece.stage));
        self.pieces[id as usize].range = Cow::Borrowed(&self.webs.ranges[web]);
        self.add_parts(web, parts);
    }

    /// The free register that saves the most moves, or else the cheapest.
    fn choose(&self, piece: &Piece, free: RegSet, wanted: RegSet) -> Option<Reg> {
        let paid_for = free.within(self.paid_for);
        let cheapest = paid_for.without(wanted).first().or(paid_for.first()).or(free.first())?;
        let mut savings = [0.0; MACHINE_REGISTERS];
        let mut best = cheapest;
        let hints = piece.range.mentions.iter().filter_map(|mention| {
            let hint = mention.hint?;
            Some((self.webs.of(hint).map_or(Some(hint), |web| self.latest[web])?, mention.weight))
        });
        let sibling = self.latest[piece.web].map(|reg| (reg, f32::MIN_POSITIVE));
        for (reg, weight) in hints.chain(sibling).filter(|&(reg, _)| free.contains(reg)) {
            savings[reg.index()] += weight;
            if savings[reg.index()] > savings[best.index()] {
                best = reg;
            }
        }
        Some(best)
    }

    /// The register whose densest holder is the least dense, if that is less than the piece.
    fn cheapest_eviction(&self, piece: &Piece, allowed: RegSet) -> Option<(Reg, Victims)> {
        if piece.evictions > EVICTIONS {
            return None;
        }
        let mut limit = piece.density;
        let mut best = None;
        for reg in allowed.iter() {
            if let Some((densest, victims)) = self.victims(&piece.range, reg, limit) {
                limit = densest;
                best = Some((reg, victims));
            }
        }
        best
    }

    /// The pieces that keep a range out of a register and their greatest density, if under the limit.
    fn victims(&self, range: &LiveRange, reg: Reg, limit: f32) -> Option<(f32, Victims)> {
        let (mut densest, mut victims) = (0f32, Victims::new());
        for segment in &range.segments {
            let before = self.holders[reg.index()].range(..segment.end).rev();
            for (_, &(_, holder)) in before.take_while(|(_, (end, _))| *end > segment.start) {
                densest = densest.max(self.pieces[holder as usize].density);
                if densest >= limit || victims.len() == MOST_VICTIMS {
                    return None;
                }
                if !victims.contains(&holder) {
                    victims.push(holder);
                }
            }
        }
        Some((densest, victims))
    }

    fn take(&mut self, id: u32, reg: Reg) {
        let piece = &mut self.pieces[id as usize];
        for &segment in &piece.range.segments {
            self.occupancy.claim(segment, Claims::taking(reg));
            self.holders[reg.index()].insert(segment.start, (segment.end, id));
        }
        piece.reg = Some(reg);
        self.latest[piece.web] = Some(reg);
        self.paid_for = self.paid_for.with(RegSet::of(reg));
    }

    fn evict(&mut self, id: u32) {
        let piece = &mut self.pieces[id as usize];
        let reg = piece.reg.take().expect("a victim holds a register");
        for &segment in &piece.range.segments {
            self.occupancy.release(segment, reg);
            self.holders[reg.index()].remove(&segment.start);
        }
        piece.evictions += 1;
        self.queue.push((piece.range.length(), Reverse(id)));
    }

    fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::with_capacity(self.pieces.len() * 2);
        for piece in &self.pieces {
            if let Some(reg) = piece.reg {
                let (web, segments) = (piece.web as u32, piece.range.segments.iter());
                spans.extend(segments.map(|&segment| Span { web, segment, reg }));
            }
        }
        spans.sort_by_key(|span| (span.web, span.segment.start));
        spans
    }
}
