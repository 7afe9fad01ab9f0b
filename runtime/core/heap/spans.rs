//! The heap's addresses: which 64 KB units serve which class, and which are vacant.
//!
//! Freeing a block does not count it, so nothing notices when a span has become empty. A *sweep* finds
//! such spans by walking the free lists. It runs when the heap would otherwise take more memory than ever
//! before, but seldom enough to cost a fraction of the allocating in between.

use core::ptr;

use super::{BASE, CLASSES, Heap, SIZES, UNIT, UNITS, large};
use crate::huge_pages::{self, HUGE_PAGE};
use crate::sys;

/// In place of a class: a unit that was never written, one that was, and one that is not mapped.
const FRESH: u8 = 253;
const IDLE: u8 = 254;
const UNMAPPED: u8 = 255;
const _: () = assert!(CLASSES <= FRESH as usize);

/// For a sweep: how many free blocks start in each unit. It is mapped as the heap grows.
const TALLIES: *mut u16 = (3 * BASE) as *mut u16;
/// The heap grows by multiples of this many units, for which `checked` needs a page of shadow.
const GROWTH: usize = 4;
/// A smaller heap is neither swept nor given huge pages.
const SMALL_HEAP: usize = 4 << 20;

pub struct Spans {
    /// No unit before this one is vacant.
    first_vacant: usize,
    /// No run of vacant units is this long, if that is not 0.
    too_long: usize,
    /// The bytes that are mapped, and the most that these and the large blocks have been.
    mapped: usize,
    peak: usize,
    /// The bytes that may still be asked for before the next sweep.
    allowance: usize,
    /// The bytes lately given to spans whose every page will be written, and to others.
    dense: usize,
    doubtful: usize,
}

impl Spans {
    pub const NONE: Self = Self {
        first_vacant: 0,
        too_long: 0,
        mapped: 0,
        peak: 0,
        allowance: 0,
        dense: 0,
        doubtful: 0,
    };
}

/// The units of a span of this class. It holds several blocks, so that little is left over.
fn span_length(class: usize) -> usize {
    let size = SIZES[class] as usize;
    (size * ((1 << 20) / size.next_power_of_two()).clamp(1, 8)).div_ceil(UNIT)
}

fn blocks_in_span(class: usize) -> usize {
    span_length(class) * UNIT / SIZES[class] as usize
}

fn address_of(unit: usize) -> usize {
    BASE + unit * UNIT
}

fn tally_bytes(extent: usize) -> usize {
    (extent / UNIT * size_of::<u16>()).next_multiple_of(sys::PAGE)
}

impl Heap {
    fn units(&mut self) -> &mut [u8] {
        &mut self.class_of_unit[..self.extent / UNIT]
    }

    /// `is_dense` says that every page of the span's blocks will be written.
    pub(super) fn add_span(&mut self, index: usize, is_dense: bool) -> Option<()> {
        let length = span_length(index);
        *(if is_dense { &mut self.spans.dense } else { &mut self.spans.doubtful }) += length * UNIT;
        self.spans.allowance = self.spans.allowance.saturating_sub(length * UNIT);
        let first = self.find_room(length).or_else(|| {
            self.give_back();
            self.find_room(length)
        })?;
        let units = &mut self.class_of_unit[first..][..length];
        let (class, count) = (&mut self.classes[index], blocks_in_span(index));
        class.is_fresh = !units.contains(&IDLE);
        units.fill(index as u8);
        class.next = address_of(first);
        class.end = class.next + count * SIZES[index] as usize;
        class.blocks += count;
        Some(())
    }

    /// The first of so many vacant units, all mapped.
    fn find_room(&mut self, length: usize) -> Option<usize> {
        let first = self
            .find_vacancy(length)
            .or_else(|| self.sweep_if_due().then(|| self.find_vacancy(length))?)
            .or_else(|| self.grow(length).and_then(|()| self.find_vacancy(length)))?;
        let mut unit = first;
        while unit < first + length {
            let rest = &mut self.class_of_unit[unit..first + length];
            let count = rest.iter().take_while(|&&state| state == UNMAPPED).count();
            if count > 0 {
                sys::map_at(address_of(unit), count * UNIT, 0).then_some(())?;
                rest[..count].fill(FRESH);
                self.spans.mapped += count * UNIT;
            }
            unit += count.max(1);
        }
        Some(first)
    }

    fn find_vacancy(&mut self, length: usize) -> Option<usize> {
        let (units, spans) = (&self.class_of_unit[..self.extent / UNIT], &mut self.spans);
        if (1..=length).contains(&spans.too_long) {
            return None;
        }
        spans.first_vacant +=
            units[spans.first_vacant..].iter().take_while(|&&u| u < FRESH).count();
        let mut run = 0;
        let last = (spans.first_vacant..units.len()).find(|&unit| {
            run = if units[unit] >= FRESH { run + 1 } else { 0 };
            run == length
        });
        if last.is_none() {
            spans.too_long = length;
        }
        last.map(|last| last + 1 - length)
    }

    /// Adds at least `length` units at the end: more if there is room, to spare system calls.
    fn grow(&mut self, length: usize) -> Option<()> {
        let (old, least) = (self.extent, length.next_multiple_of(GROWTH) * UNIT);
        // Half a huge page at a time keeps a small heap in small pages, whatever the kernel's policy.
        let step = if old < SMALL_HEAP { HUGE_PAGE / 2 } else { HUGE_PAGE };
        let spare = if sys::memory_limit().is_none() { old / 8 } else { 0 };
        let ample = (old + least.max(spare)).next_multiple_of(step) - old;
        let tallied = tally_bytes(old);
        let size = [ample, least].into_iter().find(|&size| {
            if old + size > UNITS * UNIT || !sys::map_at(BASE + old, size, 0) {
                return false;
            }
            let more = tally_bytes(old + size) - tallied;
            let is_tallied = more == 0 || sys::map_at(TALLIES.addr() + tallied, more, 0);
            if !is_tallied {
                sys::unmap(BASE + old, size);
            }
            is_tallied
        })?;
        self.extent += size;
        self.units()[old / UNIT..].fill(FRESH);
        let spans = &mut self.spans;
        (spans.mapped, spans.too_long) = (spans.mapped + size, 0);
        if old >= SMALL_HEAP && spans.dense >= 8 * spans.doubtful {
            huge_pages::expect_dense(BASE + old..BASE + old + size);
        } else if old + size > SMALL_HEAP {
            huge_pages::watch(BASE + old..BASE + old + size);
        }
        (spans.dense, spans.doubtful) = (spans.dense / 2, spans.doubtful / 2);
        Some(())
    }

    /// Called before the large blocks grow by `size`, which idle units should not add to.
    pub(super) fn make_way(&mut self, size: usize) {
        let total =
            |heap: &Self| heap.spans.mapped.saturating_add(size).saturating_add(large::census().1);
        if total(self) > self.spans.peak {
            self.spans.allowance = self.spans.allowance.saturating_sub(size);
            self.sweep_if_due();
            self.unmap(|state| state == IDLE);
        }
    }

    pub(super) fn note_peak(&mut self) {
        self.spans.peak = self.spans.peak.max(self.spans.mapped + large::census().1);
    }

    /// Returns all that can be returned to the kernel.
    pub(super) fn give_back(&mut self) {
        self.sweep();
        self.unmap(|state| state == IDLE || state == FRESH);
    }

    fn unmap(&mut self, is_wanted: fn(u8) -> bool) {
        let mut unit = self.spans.first_vacant;
        while let Some(rest @ [_, ..]) = self.units().get_mut(unit..) {
            let count = rest.iter().take_while(|&&state| is_wanted(state)).count();
            if count > 0 {
                huge_pages::forget(address_of(unit)..address_of(unit + count));
                if sys::unmap(address_of(unit), count * UNIT) {
                    rest[..count].fill(UNMAPPED);
                    self.spans.mapped -= count * UNIT;
                }
            }
            unit += count.max(1);
        }
    }

    fn sweep_if_due(&mut self) -> bool {
        let is_due = self.spans.allowance == 0 && self.extent >= SMALL_HEAP;
        if is_due {
            self.sweep();
        }
        is_due
    }

    /// Makes every span idle whose blocks are all free.
    fn sweep(&mut self) {
        if self.extent == 0 {
            return;
        }
        // SAFETY: `grow` has mapped a tally for each unit, and only a sweep uses them.
        let tallies = unsafe { core::slice::from_raw_parts_mut(TALLIES, self.extent / UNIT) };
        tallies.fill(0);
        let mut free: [Option<usize>; CLASSES] =
            core::array::from_fn(|index| self.tally_free_blocks(index, tallies));
        let mut has_shrunk = [false; CLASSES];
        let mut unit = 0;
        while let Some(&index) = self.units().get(unit) {
            let index = usize::from(index);
            let span = unit..unit + if index < CLASSES { span_length(index) } else { 1 };
            unit = span.end;
            let Some(Some(free)) = free.get_mut(index) else { continue };
            let listed: usize = tallies[span.clone()].iter().map(|&count| usize::from(count)).sum();
            let class = &mut self.classes[index];
            let is_newest =
                (address_of(span.start) + 1..=address_of(span.end)).contains(&class.end);
            let unused =
                if is_newest { (class.end - class.next) / SIZES[index] as usize } else { 0 };
            if listed + unused == blocks_in_span(index) {
                if is_newest {
                    (class.next, class.end) = (0, 0);
                }
                class.blocks -= listed + unused;
                (*free, has_shrunk[index]) = (*free - listed, true);
                self.class_of_unit[span].fill(IDLE);
            }
        }
        let mut still_free = 0;
        for (index, free) in free.into_iter().enumerate() {
            let free = free.unwrap_or(0);
            if has_shrunk[index] {
                self.prune_list(index, free);
            }
            still_free += free;
        }
        // Following a link may miss the cache, and then takes as long as clearing some hundred bytes.
        self.spans.allowance = (self.spans.mapped / 8).max(still_free * 128);
        (self.spans.first_vacant, self.spans.too_long) = (0, 0);
    }

    /// Gives the length of a free list. `None` if the program has damaged it, by writing to a disposed
    /// block or disposing one twice. The class's spans are then left alone.
    fn tally_free_blocks(&self, index: usize, tallies: &mut [u16]) -> Option<usize> {
        let (mut block, mut count) = (self.classes[index].free, 0);
        while !block.is_null() {
            if self.class_at(block) != Some(index)
                || !block.addr().is_multiple_of(8)
                || count == self.classes[index].blocks
            {
                return None;
            }
            let tally = &mut tallies[(block.addr() - BASE) / UNIT];
            (*tally, count) = (tally.wrapping_add(1), count + 1);
            // SAFETY: the address is in a span.
            block = unsafe { *block.cast() };
        }
        Some(count)
    }

    /// Takes the blocks of idle spans off a free list, on which `kept` others stay.
    fn prune_list(&mut self, index: usize, mut kept: usize) {
        let mut block = self.classes[index].free;
        let mut first = ptr::null_mut();
        let mut link = &raw mut first;
        // SAFETY: the list was just found sound, and idle spans are still mapped.
        unsafe {
            while kept > 0 {
                if self.class_at(block) == Some(index) {
                    (*link, link, kept) = (block, block.cast(), kept - 1);
                }
                block = *block.cast();
            }
            *link = ptr::null_mut();
        }
        self.classes[index].free = first;
    }
}
