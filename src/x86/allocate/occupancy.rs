//! Knows which registers are taken at each point.
//!
//! Every point has a mask with a bit for each register, so one pass over a live range finds all the
//! registers that are free throughout. Points are grouped in chunks, to pass over long ranges quickly.

use std::ops::Range;

use super::points::{Point, Segment};
use crate::x86::register::{Reg, RegSet};

const CHUNK: usize = 32;

#[derive(Clone, Copy, Default)]
pub struct Claims {
    /// Held by a piece.
    pub taken: RegSet,
    /// Destroyed by an instruction.
    pub clobbered: RegSet,
    /// Where an instruction would like to find an operand or leave a result.
    pub wanted: RegSet,
}

impl Claims {
    pub fn taking(reg: Reg) -> Self {
        Self { taken: RegSet::of(reg), ..Self::default() }
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            taken: self.taken.with(other.taken),
            clobbered: self.clobbered.with(other.clobbered),
            wanted: self.wanted.with(other.wanted),
        }
    }
}

pub struct Occupancy {
    points: Vec<Claims>,
    /// Claims on a whole chunk, which its points do not repeat.
    throughout: Vec<Claims>,
    /// The union of each chunk's points.
    somewhere: Vec<Claims>,
}

fn union(all: &[Claims]) -> Claims {
    all.iter().copied().fold(Claims::default(), Claims::with)
}

/// The points before the first whole chunk, the whole chunks, and the points after them.
fn divide(segment: Segment) -> (Range<usize>, Range<usize>, Range<usize>) {
    let (start, end) = (segment.start as usize, segment.end as usize);
    let first = start.next_multiple_of(CHUNK).min(end);
    let last = (end - end % CHUNK).max(first);
    (start..first, first / CHUNK..last / CHUNK, last..end)
}

impl Occupancy {
    pub fn new(end: Point) -> Self {
        let chunks = end as usize / CHUNK + 1;
        let free = |count| vec![Claims::default(); count];
        Self { points: free(chunks * CHUNK), throughout: free(chunks), somewhere: free(chunks) }
    }

    /// The claims anywhere in the segment.
    pub fn during(&self, segment: Segment) -> Claims {
        let (head, chunks, tail) = divide(segment);
        let mut all = union(&self.throughout[chunks.clone()]).with(union(&self.somewhere[chunks]));
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            all = all.with(self.throughout[part.start / CHUNK]).with(union(&self.points[part]));
        }
        all
    }

    pub fn claim(&mut self, segment: Segment, claims: Claims) {
        let (head, chunks, tail) = divide(segment);
        let add = |old: &mut Claims| *old = old.with(claims);
        self.throughout[chunks].iter_mut().for_each(add);
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            add(&mut self.somewhere[part.start / CHUNK]);
            self.points[part].iter_mut().for_each(add);
        }
    }

    /// Frees a register that was taken for this same segment.
    pub fn release(&mut self, segment: Segment, reg: Reg) {
        let (head, chunks, tail) = divide(segment);
        let remove = |old: &mut Claims| old.taken = old.taken.without(RegSet::of(reg));
        self.throughout[chunks].iter_mut().for_each(remove);
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            let chunk = part.start / CHUNK;
            self.points[part].iter_mut().for_each(remove);
            self.somewhere[chunk] = union(&self.points[chunk * CHUNK..][..CHUNK]);
        }
    }
}
