//! The allocator: a free list for each size class, and no header on a block.
//!
//! The heap is one run of addresses, handed out in spans that each serve one class. A table gives the
//! class of every 64 KB unit, so freeing is a look-up and a push, and allocating is a pop or a bump.
//! `spans` finds room for a span, and takes back those that are empty. Blocks of over 4 MB are mapped one
//! by one (`large`); `checked` catches use after `dispose`. With threads, each has a `cache` in front
//! of all this.

mod cache;
mod checked;
mod large;
mod leaks;
mod manager;
mod spans;
#[cfg(test)]
mod tests;

use core::ptr;
use core::sync::atomic::{Ordering, compiler_fence};

#[cfg(threads)]
pub use cache::empty as empty_cache;
pub use manager::end_bypass;

use crate::fault::{self, code};
use crate::global::{Global, THREADS};
use crate::lock::Lock;
use crate::sys;

/// Far from anything that the kernel places, so the heap can grow without moving.
const BASE: usize = 0x1000_0000_0000;
const UNIT: usize = 64 << 10;
const UNITS: usize = 1 << 20;

/// Up to here classes are 8 bytes apart; beyond, there are eight to each doubling.
const FINE_LIMIT: usize = 256;
const LARGEST: usize = 4 << 20;
const CLASSES: usize = class_of(LARGEST) + 1;
/// Tables have a row for every byte, so that a stale pointer into a vacant unit needs no test.
const ROWS: usize = 256;

const fn class_of(size: usize) -> usize {
    if size <= FINE_LIMIT {
        return size.div_ceil(8);
    }
    let doubling = (size - 1).ilog2();
    let eighth = ((size - 1) >> (doubling - 3)) & 7;
    FINE_LIMIT / 8 + 1 + 8 * (doubling - FINE_LIMIT.ilog2()) as usize + eighth
}

/// Class 0 serves requests for no bytes, which must still give distinct addresses.
static SIZES: [u32; ROWS] = {
    let mut sizes = [8; ROWS];
    let mut size = 8;
    while size <= LARGEST {
        sizes[class_of(size)] = size as u32;
        size += if size < FINE_LIMIT { 8 } else { 1 << (size.ilog2() - 3) };
    }
    sizes
};

struct Class {
    /// Each free block starts with the address of the next.
    free: *mut u8,
    /// The part of the newest span that has never been handed out.
    next: usize,
    end: usize,
    /// Whether that part is all zeros.
    is_fresh: bool,
    /// The number of blocks in all its spans.
    blocks: usize,
}

struct Heap {
    classes: [Class; ROWS],
    /// Bytes from `BASE` that `class_of_unit` describes.
    extent: usize,
    spans: spans::Spans,
    /// Blocks that are not the program's: the core's own, and those in quarantine.
    withheld: usize,
    class_of_unit: [u8; UNITS],
}

static HEAP: Global<Heap> = Global::new(Heap {
    classes: [const { Class { free: ptr::null_mut(), next: 0, end: 0, is_fresh: false, blocks: 0 } };
        ROWS],
    extent: 0,
    spans: spans::Spans::NONE,
    withheld: 0,
    class_of_unit: [0; UNITS],
});

impl Heap {
    #[inline(always)]
    fn take(&mut self, index: usize) -> Option<*mut u8> {
        let class = &mut self.classes[index];
        let block = class.free;
        if !block.is_null() {
            // SAFETY: a free block holds a link.
            class.free = unsafe { block.cast::<*mut u8>().read() };
            return Some(block);
        }
        let block = class.next;
        (block < class.end).then(|| {
            class.next += SIZES[index] as usize;
            block as *mut u8
        })
    }

    /// `None` for an address outside the spans.
    #[inline(always)]
    fn class_at(&self, block: *const u8) -> Option<usize> {
        let offset = (block as usize).wrapping_sub(BASE);
        (offset < self.extent).then(|| self.class_of_unit[offset / UNIT % UNITS].into())
    }
}

/// Over all of the heap but `extent` and the classes of units in use, which any thread may read.
pub static LOCK: Lock = Lock::new();

static IS_REARRANGED: Global<bool> = Global::new(false);

/// For work on the spans, in the middle of which the stack may have to grow.
fn rearrange<R>(work: impl FnOnce(&mut Heap) -> R) -> R {
    LOCK.hold(|| {
        IS_REARRANGED.set(true);
        compiler_fence(Ordering::SeqCst);
        let result = HEAP.with(work);
        compiler_fence(Ordering::SeqCst);
        IS_REARRANGED.set(false);
        result
    })
}

/// Returns the free memory to the kernel, if that can be done now.
pub fn give_back() -> bool {
    let is_possible = !LOCK.hold(|| IS_REARRANGED.get());
    if is_possible {
        rearrange(Heap::give_back);
    }
    is_possible
}

/// How much of a block will be written, which decides on huge pages.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Unknown,
    /// Also for a block that starts as zeros. fpc writes those, so no program counts on their being free.
    All,
}

/// The block is 16-aligned if the size is a multiple of 16, and else 8-aligned.
#[inline(always)]
pub fn allocate(size: usize) -> *mut u8 {
    if let Some(manager) = manager::current() {
        return (manager.allocate)(size);
    }
    if size <= FINE_LIMIT
        && let Some(block) = take_at_hand(class_of(size))
    {
        return block;
    }
    allocate_slowly(size, Use::Unknown)
}

#[inline(always)]
fn take_at_hand(class: usize) -> Option<*mut u8> {
    if THREADS { cache::take(class) } else { HEAP.with(|heap| heap.take(class)) }
}

#[inline(never)]
fn allocate_slowly(size: usize, usage: Use) -> *mut u8 {
    try_allocate(size, usage).unwrap_or_else(|| out_of_memory(size))
}

#[inline(always)]
fn try_allocate(size: usize, usage: Use) -> Option<*mut u8> {
    if size > LARGEST {
        return map_large(size, || large::allocate(size, usage));
    }
    let class = class_of(size);
    let from_new_span = || {
        let is_dense = usage == Use::All || size <= sys::PAGE;
        rearrange(|heap| heap.add_span(class, is_dense).and_then(|()| heap.take(class)))
    };
    if !THREADS {
        return take_at_hand(class).or_else(from_new_span);
    }
    take_at_hand(class).or_else(|| {
        LOCK.hold(|| {
            let block = HEAP.with(|heap| heap.take(class)).or_else(from_new_span);
            cache::refill(class);
            block
        })
    })
}

/// Makes room for `more` bytes of large blocks, which `map` asks the kernel for.
#[inline(never)]
fn map_large(more: usize, map: impl Fn() -> Option<*mut u8>) -> Option<*mut u8> {
    rearrange(|heap| {
        heap.make_way(more);
        let block = map().or_else(|| {
            heap.give_back();
            map()
        });
        heap.note_peak();
        block
    })
}

#[cold]
pub fn out_of_memory(size: usize) -> ! {
    fault::stop(
        code::OUT_OF_MEMORY,
        &message!("out of memory: no room for ", size.min(i64::MAX as usize), " more bytes"),
    )
}

pub fn allocate_zeroed(size: usize) -> *mut u8 {
    if let Some(manager) = manager::current() {
        return (manager.allocate_zeroed)(size);
    }
    if size < sys::PAGE {
        let block = allocate(size);
        // SAFETY: the block has this size.
        unsafe { block.write_bytes(0, size) };
        return block;
    }
    // Memory that was never handed out is zero already, and clearing it would make the kernel supply it.
    let class = || class_of(size);
    let is_new =
        size > LARGEST || !THREADS && HEAP.with(|heap| heap.classes[class()].free.is_null());
    let block = allocate_slowly(size, Use::All);
    let is_fresh = is_new && (size > LARGEST || HEAP.with(|heap| heap.classes[class()].is_fresh));
    if !is_fresh {
        // SAFETY: the block has this size.
        unsafe { block.write_bytes(0, size) };
    }
    block
}

/// # Safety
/// The block must be live, and is not to be used again.
#[inline(always)]
pub unsafe fn free(block: *mut u8) {
    if let Some(manager) = manager::current() {
        (manager.free)(block);
        return;
    }
    let Some(class) = HEAP.with(|heap| heap.class_at(block)) else {
        // SAFETY: passed on to the caller.
        return unsafe { large::free(block) };
    };
    if THREADS {
        // SAFETY: passed on to the caller.
        return unsafe { cache::give(class, block) };
    }
    let next = HEAP.with(|heap| core::mem::replace(&mut heap.classes[class].free, block));
    if next == block {
        disposed_twice();
    }
    // SAFETY: every block has room for a link.
    unsafe { block.cast::<*mut u8>().write(next) };
}

#[cold]
fn disposed_twice() -> ! {
    fault::stop(code::POINTER, b"pointer disposed twice")
}

/// How many bytes the block really has.
///
/// # Safety
/// The block must be live.
#[inline(always)]
pub unsafe fn capacity(block: *mut u8) -> usize {
    if let Some(manager) = manager::current() {
        return (manager.capacity)(block);
    }
    match HEAP.with(|heap| heap.class_at(block)) {
        Some(class) => SIZES[class] as usize,
        // SAFETY: passed on to the caller.
        None => unsafe { large::capacity(block) },
    }
}

/// Gives a block of at least `size` bytes that starts with the first `keep` of this one. A block that has
/// to grow gets room to spare, so that growing by small steps takes linear time in all.
///
/// # Safety
/// The block must be live, and have at least `keep` bytes, which must not exceed `size`.
#[inline(always)]
pub unsafe fn resize(mut block: *mut u8, keep: usize, size: usize) -> *mut u8 {
    if let Some(manager) = manager::current() {
        return (manager.resize)(&mut block, size);
    }
    // SAFETY: passed on to the caller.
    unsafe {
        let old = capacity(block);
        if size <= old && old <= LARGEST && size >= old / 4 {
            block
        } else {
            refit(block, old, keep, size)
        }
    }
}

/// # Safety
/// As for [`resize`]. `old` is the block's capacity.
#[inline(never)]
unsafe fn refit(block: *mut u8, old: usize, keep: usize, size: usize) -> *mut u8 {
    // SAFETY: passed on to the caller.
    unsafe {
        // A large block grows without being copied, so under a limit it can afford to fit closely.
        let is_tight = old > LARGEST && sys::memory_limit().is_some();
        let (least, spare) = if is_tight { (old - old / 16, old / 32) } else { (old / 4, old / 2) };
        if size <= old && (size >= least || old <= FINE_LIMIT) {
            return block;
        }
        let ample = if size > old { size.max((old + spare).next_multiple_of(16)) } else { size };
        let attempt = |size: usize| {
            let remap = || large::resize(block, size);
            if old > LARGEST
                && size > LARGEST
                && let Some(block) = map_large(size.saturating_sub(old), remap)
            {
                return Some(block);
            }
            let moved = try_allocate(size, Use::Unknown)?;
            moved.copy_from_nonoverlapping(block, keep);
            free(block);
            Some(moved)
        };
        let mut wanted = ample;
        loop {
            match attempt(wanted) {
                Some(block) => return block,
                None if size <= old => return block,
                None if wanted == size => out_of_memory(size),
                None => wanted = size + (wanted - size) / 2 / sys::PAGE * sys::PAGE,
            }
        }
    }
}

/// A block for the core's own use, which the report of leaks leaves out.
pub fn allocate_own(size: usize) -> *mut u8 {
    let block = allocate_slowly(size, Use::Unknown);
    LOCK.hold(|| HEAP.with(|heap| heap.withheld += 1));
    block
}

/// # Safety
/// The block must be nil, or a live one from [`allocate_own`].
#[inline(never)]
pub unsafe fn free_own(block: *mut u8) {
    if !block.is_null() {
        LOCK.hold(|| HEAP.with(|heap| heap.withheld -= 1));
        // SAFETY: passed on to the caller.
        manager::bypass(|| unsafe { free(block) });
    }
}

/// The number and total size of the blocks in use. Found by walking the free lists, so that allocating
/// need not count.
fn census() -> (usize, usize) {
    if THREADS {
        cache::empty();
    }
    let count = |heap: &mut Heap| {
        heap.classes[..CLASSES].iter().zip(SIZES).fold(
            large::census(),
            |(blocks, bytes), (class, size)| {
                let first = Some(class.free).filter(|block| !block.is_null());
                let free = core::iter::successors(first, |block| {
                    // SAFETY: a free block holds a link.
                    Some(unsafe { *block.cast::<*mut u8>() }).filter(|next| !next.is_null())
                });
                let handed_out = class.blocks - (class.end - class.next) / size as usize;
                let live = handed_out - free.take(handed_out).count();
                (blocks + live, bytes + live * size as usize)
            },
        )
    };
    LOCK.hold(|| HEAP.with(count))
}

pub fn live_blocks() -> usize {
    census().0 - HEAP.with(|heap| heap.withheld)
}

#[unsafe(no_mangle)]
extern "C" fn rt_heap_used() -> usize {
    census().1
}

#[unsafe(no_mangle)]
extern "C" fn rt_new(size: usize) -> *mut u8 {
    allocate(size)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_dispose(block: *mut u8) {
    // SAFETY: the program vouches for the block.
    unsafe { free(block) }
}

/// The program may store anything in untyped memory, so it gets the strictest alignment.
fn untyped_size(size: usize) -> usize {
    if manager::current().is_some() {
        return size;
    }
    size.max(1).checked_next_multiple_of(16).unwrap_or(usize::MAX)
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_memory(size: usize) -> *mut u8 {
    allocate(untyped_size(size))
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_zeroed_memory(size: usize) -> *mut u8 {
    allocate_zeroed(untyped_size(size))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_memory_size(block: *mut u8) -> usize {
    // SAFETY: the program vouches for the block.
    if block.is_null() { 0 } else { unsafe { capacity(block) } }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_free_memory(block: *mut u8) {
    if !block.is_null() {
        // SAFETY: the program vouches for the block.
        unsafe { free(block) }
    }
}

#[unsafe(no_mangle)]
#[inline(never)]
unsafe extern "C" fn rt_resize_memory(block: &mut *mut u8, size: usize) -> *mut u8 {
    // SAFETY: the program vouches for the block.
    unsafe {
        *block = match size {
            0 => {
                rt_free_memory(*block);
                ptr::null_mut()
            }
            _ if block.is_null() => rt_get_memory(size),
            _ => resize(*block, capacity(*block).min(size), untyped_size(size)),
        };
    }
    *block
}
