//! Joins virtual registers into *webs* that share one place, so that the moves between them vanish.
//!
//! The most frequent moves go first. Two registers are joined whenever they are never live at once,
//! however hard that makes the web to allocate: splitting can take it apart again.

use super::live_range::LiveRange;
use crate::x86::register::Reg;

/// Beyond this many mentions, a web grows only by what it can append. Inserting into the middle
/// again and again would take quadratic time.
const LARGE_WEB: usize = 2000;

/// A move between two virtual registers, given by their numbers.
pub struct Copy {
    pub to: u32,
    pub from: u32,
    pub weight: f32,
}

/// A web has the number of one of its registers.
pub struct Webs {
    /// Empty for the other numbers.
    pub ranges: Vec<LiveRange>,
    leaders: Vec<u32>,
}

impl Webs {
    /// `None` for a register of the machine.
    pub fn of(&self, reg: Reg) -> Option<usize> {
        Some(self.leaders[reg.virtual_number()?] as usize)
    }

    fn find(&mut self, mut number: u32) -> usize {
        while self.leaders[number as usize] != number {
            let above = self.leaders[self.leaders[number as usize] as usize];
            self.leaders[number as usize] = above;
            number = above;
        }
        number as usize
    }

    fn join(&mut self, first: usize, second: usize) {
        let size = |web: usize| self.ranges[web].mentions.len() + self.ranges[web].segments.len();
        let (large, small) =
            if size(first) >= size(second) { (first, second) } else { (second, first) };
        let (kept, joined) = (&self.ranges[large], &self.ranges[small]);
        let is_slow = || {
            let before = kept.mentions.partition_point(|own| own.point < joined.hull().start);
            kept.mentions.len() - before > LARGE_WEB
        };
        if first == second || is_slow() || kept.overlaps(joined) {
            return;
        }
        let empty = LiveRange::new(joined.size);
        let joined = std::mem::replace(&mut self.ranges[small], empty);
        self.ranges[large].absorb(joined);
        self.leaders[small] = large as u32;
    }
}

pub fn coalesce(ranges: Vec<LiveRange>, mut copies: Vec<Copy>) -> Webs {
    let mut webs = Webs { leaders: (0..ranges.len() as u32).collect(), ranges };
    copies.sort_by(|first, second| second.weight.total_cmp(&first.weight));
    for copy in copies {
        let (to, from) = (webs.find(copy.to), webs.find(copy.from));
        webs.join(to, from);
    }
    for number in 0..webs.leaders.len() {
        webs.leaders[number] = webs.find(number as u32) as u32;
    }
    // A move within a web costs nothing, even in memory.
    for (web, range) in webs.ranges.iter_mut().enumerate() {
        for mention in &mut range.mentions {
            let partner = mention.hint.and_then(Reg::virtual_number);
            if mention.is_move && partner.is_some_and(|number| webs.leaders[number] as usize == web)
            {
                mention.weight = 0.0;
            }
        }
    }
    webs
}
