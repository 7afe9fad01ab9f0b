//! Gives 2 MB pages to the memory that a program uses densely, and only to that.
//!
//! A huge page spares 511 page faults and most TLB misses, but one touched byte makes all of it resident.
//! Students size their arrays for the worst case, and nothing says beforehand how much of one is used. So
//! large globals and blocks start with small pages, and are watched from a timer. A *chunk*, the place of
//! one huge page, is promoted when it is mostly written, or when the writing is about to reach it.
//!
//! The pages of promoted chunks that are not known to be written are a debt, which may not exceed
//! two fifths of those that are. That bounds the resident memory at 1.4 times what small pages would need.

use core::ops::Range;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::SeqCst;

use crate::foreign::HOST;
use crate::global::{Global, THREADS};
use crate::signal::{self, Action};
use crate::sys::{self, Advice, Clock, PAGE, Timer};

pub const HUGE_PAGE: usize = 2 << 20;
const PAGES: usize = HUGE_PAGE / PAGE;
/// From this many written pages on, a chunk needs no more looks.
const DENSE: usize = PAGES * 7 / 8;
/// How many chunks are promoted ahead of the writing.
const LEAD: isize = 6;
/// How many chunks of small pages are copied at one look.
const COLLAPSES: usize = 4;
const MOST_CHUNKS: usize = 8192;

/// SIGURG, which ends nothing and which debuggers pass on in silence.
pub const SIGNAL: i32 = 23;
/// The microseconds between two looks: by the clock while new pages are being touched, else in processor
/// time, so that a program that waits is not woken.
const BUSY_PERIOD: usize = 400;
const QUIET_PERIOD: usize = 2000;

#[derive(Clone, Copy)]
struct Chunk {
    /// Its address, in huge pages.
    number: u32,
    /// How many of its pages are known to be written.
    written: u16,
    /// How many looks have found it in use since it was promoted.
    age: u8,
    is_promoted: bool,
}

impl Chunk {
    const fn new(number: usize) -> Self {
        Self { number: number as u32, written: 0, age: 0, is_promoted: false }
    }

    fn address(self) -> usize {
        self.number as usize * HUGE_PAGE
    }

    fn is_dense(self) -> bool {
        usize::from(self.written) >= DENSE
    }

    fn debt(self) -> isize {
        PAGES as isize - self.written as isize
    }

    /// Also counts those that were only read, which take no memory.
    fn present_pages(self) -> usize {
        let mut present = [0; PAGES];
        sys::present_pages(self.address(), &mut present);
        present.iter().filter(|&&flags| flags & 1 != 0).count()
    }

    /// In a huge page, only the contents tell what was written. The chunk must be present.
    fn pages_not_blank(self) -> usize {
        // SAFETY: the chunk is mapped, and the program stands still.
        let pages = unsafe { &*(self.address() as *const [[u64; PAGE / 8]; PAGES]) };
        let (mut written, mut blank) = (0, 0);
        for page in pages {
            let is_blank =
                page.chunks(16).all(|words| words.iter().fold(0, |all, word| all | word) == 0);
            *(if is_blank { &mut blank } else { &mut written }) += 1;
            if blank > written + PAGES / 8 {
                break;
            }
        }
        written
    }

    /// Gives whether the chunk is in use at all.
    fn measure(&mut self) -> bool {
        let present = self.present_pages();
        if self.is_promoted && present == PAGES {
            // One that stays sparse is read ever more seldom.
            self.age = self.age.checked_add(1).unwrap_or(128);
            if self.age.is_power_of_two() {
                self.written = self.written.max(self.pages_not_blank() as u16);
            }
        } else if present >= PAGES * 3 / 4 && present > self.written.into() {
            self.written = sys::own_pages::<PAGES>(self.address()) as u16;
        }
        present > 0
    }

    fn promote(&mut self) {
        self.is_promoted = true;
        sys::advise(self.address(), HUGE_PAGE, Advice::HugePages);
        // Fails, and need not be done, if the chunk has no pages yet.
        sys::advise(self.address(), HUGE_PAGE, Advice::Collapse);
    }
}

struct Watch {
    chunks: [Chunk; MOST_CHUNKS],
    count: usize,
    /// The process's page faults at the last look, and at which the next survey of all chunks is due.
    faults: usize,
    survey_at: usize,
    /// The last look found nothing to do.
    is_settled: bool,
}

static WATCH: Global<Watch> = Global::new(Watch {
    chunks: [Chunk::new(0); MOST_CHUNKS],
    count: 0,
    faults: 0,
    survey_at: 0,
    is_settled: false,
});
/// Keeps the timer's handler out while the chunks are being edited.
static IS_EDITED: AtomicBool = AtomicBool::new(false);
/// For the busy and the quiet period.
static TIMERS: Global<Option<(Timer, Timer)>> = Global::new(None);

impl Watch {
    /// Gives whether any page was touched for the first time since the last look.
    fn look(&mut self) -> bool {
        let faults = sys::page_faults();
        let new_faults = faults - core::mem::replace(&mut self.faults, faults);
        if new_faults == 0 && self.is_settled {
            return false;
        }
        let is_survey = faults >= self.survey_at;
        let mut in_use = 0;
        for chunk in &mut self.chunks[..self.count] {
            if !chunk.is_dense() && (is_survey || chunk.is_promoted) {
                in_use += usize::from(chunk.measure());
            }
        }
        if is_survey {
            // A survey should cost little beside the faults that led to it.
            self.survey_at = faults + PAGES / 4 + self.count + 32 * in_use;
            self.trust_cleared_runs();
        }
        let chunks = &self.chunks[..self.count];
        let written: isize = chunks.iter().map(|chunk| chunk.written as isize).sum();
        let owed: isize =
            chunks.iter().filter(|chunk| chunk.is_promoted).map(|chunk| chunk.debt()).sum();
        let mut credit = written * 2 / 5 - owed;
        for distance in 1..=LEAD {
            self.promote(&mut credit, usize::MAX, |watch, index| {
                !watch.chunks[index].is_dense() && watch.lies_beyond_dense(index, distance)
            });
        }
        // Copying small pages into a huge one pays only if the program goes on to work with them.
        let is_calm = new_faults < PAGES / 64;
        let is_full =
            |watch: &Self, index: usize| usize::from(watch.chunks[index].written) >= PAGES * 3 / 4;
        self.is_settled = is_calm && self.promote(&mut credit, COLLAPSES, is_full) == 0;
        new_faults > 0
    }

    fn neighbour(&self, index: usize, step: isize) -> Option<Chunk> {
        let chunk = *self.chunks[..self.count].get(index.wrapping_add_signed(step))?;
        (chunk.number == self.chunks[index].number.wrapping_add_signed(step as i32))
            .then_some(chunk)
    }

    fn lies_beyond_dense(&self, index: usize, distance: isize) -> bool {
        [-distance, distance]
            .into_iter()
            .any(|step| self.neighbour(index, step).is_some_and(Chunk::is_dense))
    }

    /// A huge page that was filled with zeros looks hardly used. It is taken for dense once the writing
    /// has gone on through the small pages behind it.
    fn trust_cleared_runs(&mut self) {
        let is_blank = |chunk: Chunk| chunk.age > 0 && chunk.written == 0;
        for index in 0..self.count {
            let ends_in_dense = |direction: isize| {
                let mut run =
                    (1..=LEAD).map_while(|distance| self.neighbour(index, direction * distance));
                run.find(|&chunk| !is_blank(chunk)).is_some_and(Chunk::is_dense)
            };
            if is_blank(self.chunks[index]) && ends_in_dense(-1) && ends_in_dense(1) {
                self.chunks[index].written =
                    sys::own_pages::<PAGES>(self.chunks[index].address()) as u16;
            }
        }
    }

    /// Promotes at most so many of the wanted chunks, and gives their number.
    fn promote(
        &mut self,
        credit: &mut isize,
        most: usize,
        is_wanted: impl Fn(&Self, usize) -> bool,
    ) -> usize {
        let mut done = 0;
        for index in 0..self.count {
            let chunk = self.chunks[index];
            if done < most
                && !chunk.is_promoted
                && chunk.debt() <= *credit
                && is_wanted(self, index)
            {
                (*credit, done) = (*credit - chunk.debt(), done + 1);
                self.chunks[index].promote();
            }
        }
        done
    }
}

extern "C" fn on_timer(_: i32) {
    let Some((busy, quiet)) = TIMERS.get() else { return };
    if !IS_EDITED.load(SeqCst) && WATCH.with(Watch::look) {
        busy.start(BUSY_PERIOD)
    } else {
        quiet.start(QUIET_PERIOD)
    }
}

fn edit(change: impl FnOnce(&mut Watch)) {
    let was_edited = IS_EDITED.swap(true, SeqCst);
    WATCH.with(change);
    IS_EDITED.store(was_edited, SeqCst);
}

/// The numbers of the chunks that lie wholly in the range.
fn chunks_in(range: &Range<usize>) -> Range<usize> {
    range.start.div_ceil(HUGE_PAGE)..range.end / HUGE_PAGE
}

/// Says that little or much of this memory may be used.
pub fn watch(range: Range<usize>) {
    // A look needs the program to stand still, and its signal would cut C's system calls short.
    if THREADS || HOST.get().is_some() {
        return;
    }
    edit(|watch| {
        for (place, number) in watch.chunks[watch.count..].iter_mut().zip(chunks_in(&range)) {
            *place = Chunk::new(number);
            watch.count += 1;
        }
    });
    // With fewer chunks there is never credit for one.
    if !is_watching() && WATCH.with(|watch| watch.count > 1) && !cfg!(test) {
        signal::set_action(SIGNAL, on_timer as *const () as Action);
        TIMERS.set(Timer::new(Clock::Steady, SIGNAL).zip(Timer::new(Clock::Processor, SIGNAL)));
        TIMERS.get().inspect(|(busy, _)| busy.start(2 * BUSY_PERIOD));
    }
}

pub fn is_watching() -> bool {
    TIMERS.get().is_some()
}

/// Must be called before watched memory is unmapped or moved.
pub fn forget(range: Range<usize>) {
    edit(|watch| {
        let mut kept = 0;
        for index in 0..watch.count {
            let chunk = watch.chunks[index];
            if chunk.address() + HUGE_PAGE <= range.start || chunk.address() >= range.end {
                watch.chunks[kept] = chunk;
                kept += 1;
            }
        }
        watch.count = kept;
    });
}

/// Says that all of this memory will be written.
pub fn expect_dense(range: Range<usize>) {
    let numbers = chunks_in(&range);
    if numbers.is_empty() {
        return;
    }
    sys::advise(numbers.start * HUGE_PAGE, numbers.len() * HUGE_PAGE, Advice::HugePages);
    edit(|watch| {
        for chunk in &mut watch.chunks[..watch.count] {
            if numbers.contains(&(chunk.number as usize)) {
                chunk.written = PAGES as u16;
            }
        }
    });
}
