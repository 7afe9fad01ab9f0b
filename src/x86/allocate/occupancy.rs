//! Knows which registers are taken at each point.
//!
//! Every point has a mask with a bit for each register, so one pass over a live range finds all the
//! registers that are free throughout. Points are grouped in chunks, to pass over long ranges quickly.

use std::ops::Range;

use super::points::{Point, Segment};

const CHUNK: usize = 32;

pub struct Occupancy {
    points: Vec<u64>,
    /// Bits that hold for a whole chunk, and are not set in its points.
    throughout: Vec<u64>,
    /// The union of each chunk's points.
    somewhere: Vec<u64>,
}

fn union(masks: &[u64]) -> u64 {
    masks.iter().fold(0, |all, mask| all | mask)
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
        Self {
            points: vec![0; chunks * CHUNK],
            throughout: vec![0; chunks],
            somewhere: vec![0; chunks],
        }
    }

    /// The bits that are set anywhere in the segment.
    pub fn during(&self, segment: Segment) -> u64 {
        let (head, chunks, tail) = divide(segment);
        let mut all = union(&self.throughout[chunks.clone()]) | union(&self.somewhere[chunks]);
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            all |= self.throughout[part.start / CHUNK] | union(&self.points[part]);
        }
        all
    }

    pub fn set(&mut self, segment: Segment, bits: u64) {
        let (head, chunks, tail) = divide(segment);
        self.throughout[chunks].iter_mut().for_each(|mask| *mask |= bits);
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            self.somewhere[part.start / CHUNK] |= bits;
            self.points[part].iter_mut().for_each(|mask| *mask |= bits);
        }
    }

    /// Undoes a `set` of the same segment.
    pub fn clear(&mut self, segment: Segment, bits: u64) {
        let (head, chunks, tail) = divide(segment);
        self.throughout[chunks].iter_mut().for_each(|mask| *mask &= !bits);
        for part in [head, tail].into_iter().filter(|part| !part.is_empty()) {
            let chunk = part.start / CHUNK;
            self.points[part].iter_mut().for_each(|mask| *mask &= !bits);
            self.somewhere[chunk] = union(&self.points[chunk * CHUNK..][..CHUNK]);
        }
    }
}
