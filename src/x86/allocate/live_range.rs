//! The points at which a value needs a place, and what happens to it there.

use smallvec::SmallVec;

use super::points::{Point, Segment};
use crate::x86::inst::Role;
use crate::x86::operand::Size;
use crate::x86::register::Reg;

/// One appearance of a virtual register in an instruction.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub point: Point,
    pub role: Role,
    /// What it costs if the value is in memory here.
    pub weight: f32,
    /// The machine's register, or another value's, that would save a move.
    pub hint: Option<Reg>,
    /// It is one end of a move.
    pub is_move: bool,
    /// The instruction is shorter if this operand keeps its register until the result is written.
    pub is_late: bool,
}

#[derive(Clone, Debug)]
pub struct LiveRange {
    pub size: Size,
    /// In order and apart.
    pub segments: SmallVec<[Segment; 2]>,
    /// In order.
    pub mentions: SmallVec<[Mention; 3]>,
    /// Finding its segments was too much work, so it counts as live everywhere.
    pub is_vague: bool,
}

impl LiveRange {
    pub fn new(size: Size) -> Self {
        Self { size, segments: SmallVec::new(), mentions: SmallVec::new(), is_vague: false }
    }

    /// Adds a segment that starts no earlier than the last.
    pub fn push(&mut self, segment: Segment) {
        match self.segments.last_mut() {
            Some(last) if last.end >= segment.start => last.end = last.end.max(segment.end),
            _ => self.segments.push(segment),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// From its first point to its last.
    pub fn hull(&self) -> Segment {
        Segment { start: self.segments[0].start, end: self.segments[self.segments.len() - 1].end }
    }

    pub fn length(&self) -> u32 {
        self.segments.iter().map(|segment| segment.end - segment.start).sum()
    }

    pub fn weight(&self) -> f32 {
        self.mentions.iter().map(|mention| mention.weight).sum()
    }

    fn first_ending_after(&self, point: Point) -> Option<&Segment> {
        self.segments.get(self.segments.partition_point(|segment| segment.end <= point))
    }

    pub fn contains(&self, point: Point) -> bool {
        self.first_ending_after(point).is_some_and(|segment| segment.start <= point)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        if other.segments.len() > self.segments.len() {
            return other.overlaps(self);
        }
        other.segments.iter().any(|theirs| {
            self.first_ending_after(theirs.start).is_some_and(|own| own.start < theirs.end)
        })
    }

    pub fn mentions_in(&self, segment: Segment) -> &[Mention] {
        let before = |point| self.mentions.partition_point(|mention| mention.point < point);
        &self.mentions[before(segment.start)..before(segment.end)]
    }

    /// The part that lies in a region.
    pub fn within(&self, region: Segment) -> Self {
        let first = self.segments.partition_point(|segment| segment.end <= region.start);
        let inside = self.segments[first..].iter().take_while(|segment| segment.start < region.end);
        let clip = |segment: &Segment| Segment {
            start: segment.start.max(region.start),
            end: segment.end.min(region.end),
        };
        let (segments, mentions) = (inside.map(clip).collect(), self.mentions_in(region).into());
        Self { segments, mentions, ..Self::new(self.size) }
    }

    /// Takes over a range that it does not overlap.
    pub fn absorb(&mut self, other: Self) {
        for segment in other.segments {
            let index = self.segments.partition_point(|own| own.start < segment.start);
            self.segments.insert(index, segment);
        }
        for mention in other.mentions {
            let index = self.mentions.partition_point(|own| own.point < mention.point);
            self.mentions.insert(index, mention);
        }
    }

    /// Cuts the range along regions that are in order and apart. Yields the part in each region
    /// that it reaches, and the rest.
    pub fn carve(&self, regions: &[Segment]) -> (Vec<Self>, Self) {
        let mut inside = vec![Self::new(self.size); regions.len()];
        let mut rest = Self::new(self.size);
        let mut next = 0;
        for &Segment { mut start, end } in &self.segments {
            while start < end {
                next += regions[next..].iter().take_while(|region| region.end <= start).count();
                let (part, stop) = match regions.get(next) {
                    Some(region) if region.start <= start => (&mut inside[next], region.end),
                    region => (&mut rest, region.map_or(end, |region| region.start)),
                };
                let segment = Segment { start, end: stop.min(end) };
                part.push(segment);
                part.mentions.extend_from_slice(self.mentions_in(segment));
                start = segment.end;
            }
        }
        inside.retain(|part| !part.is_empty());
        (inside, rest)
    }
}
