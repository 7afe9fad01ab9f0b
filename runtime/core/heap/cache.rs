//! The heap of a program with threads. Each thread keeps a short free list for each size class, and goes
//! to the shared heap, under its lock, only for a batch of blocks. A block belongs to no thread: whoever
//! frees it gets it, and passes on what exceeds two batches.

use core::ptr;

use super::{CLASSES, HEAP, LOCK, ROWS, SIZES};

const BATCH_BYTES: usize = 16 << 10;
const LONGEST_BATCH: usize = 128;

#[derive(Clone, Copy)]
struct List {
    first: *mut u8,
    count: usize,
}

per_thread! {
    static LISTS: [List; ROWS] = [List { first: ptr::null_mut(), count: 0 }; ROWS];
}

/// 0 for blocks so large that the lock is nothing beside their use.
static BATCHES: [u8; ROWS] = {
    let (mut batches, mut class) = ([0; ROWS], 0);
    while class < ROWS {
        let count = BATCH_BYTES / SIZES[class] as usize;
        batches[class] = if count < LONGEST_BATCH { count } else { LONGEST_BATCH } as u8;
        class += 1;
    }
    batches
};

#[inline(always)]
pub fn take(class: usize) -> Option<*mut u8> {
    LISTS.with(|lists| {
        let list = &mut lists[class];
        let block = Some(list.first).filter(|first| !first.is_null())?;
        // SAFETY: a free block holds a link.
        *list = List { first: unsafe { *block.cast() }, count: list.count - 1 };
        Some(block)
    })
}

/// Takes a batch of the blocks that the shared heap has at hand. The caller holds the lock.
pub fn refill(class: usize) {
    LISTS.with(|lists| {
        let List { first, count } = &mut lists[class];
        // The blocks keep their order, which is that of their addresses in a new span.
        let (older, mut link) = (*first, ptr::from_mut(first));
        while *count < BATCHES[class].into()
            && let Some(block) = HEAP.with(|heap| heap.take(class))
        {
            // SAFETY: `link` is the list's head or a block that nobody else has.
            unsafe { *link = block };
            (link, *count) = (block.cast(), *count + 1);
        }
        // SAFETY: as above.
        unsafe { *link = older };
    });
}

/// # Safety
/// The block must be a live one of this class.
#[inline(always)]
pub unsafe fn give(class: usize, block: *mut u8) {
    let List { first, count } = LISTS.with(|lists| lists[class]);
    if first == block {
        super::disposed_twice();
    }
    // SAFETY: every block has room for a link.
    unsafe { *block.cast() = first };
    LISTS.with(|lists| lists[class] = List { first: block, count: count + 1 });
    if count >= 2 * usize::from(BATCHES[class]) {
        pass_on(class, BATCHES[class].into());
    }
}

#[inline(never)]
fn pass_on(class: usize, kept: usize) {
    let List { first, count } = LISTS.with(|lists| lists[class]);
    if count <= kept {
        return;
    }
    // SAFETY: the list has `count` blocks, each with a link.
    unsafe {
        let last = (kept + 1..count).fold(first, |block, _| *block.cast());
        LISTS.with(|lists| lists[class] = List { first: *last.cast(), count: kept });
        let shared = || HEAP.with(|heap| &raw mut heap.classes[class].free);
        LOCK.hold(|| *last.cast() = shared().replace(first));
    }
}

pub fn empty() {
    (0..CLASSES).for_each(|class| pass_on(class, 0));
}
