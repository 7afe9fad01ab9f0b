//! Free lists for the small blocks that a compiler makes and drops by the million.
//!
//! Rust says a block's size when it frees it, so here freeing is a push and allocating a pop, both
//! inlined. A general allocator must look the size up, and spreads the sizes over pages of their own.

use std::alloc::Layout;
use std::cell::Cell;
use std::ptr;

const GRAIN: usize = 16;
const CLASSES: usize = 64;
/// Blocks are cut from pieces of this layout, which are never given back.
pub const PIECE: Layout = Layout::new::<[u128; 4096]>();

struct Lists {
    /// Each free block starts with the address of the next. It stays with the thread that freed it.
    free: [Cell<*mut u8>; CLASSES],
    /// The unused end of the newest piece.
    next: Cell<*mut u8>,
    left: Cell<usize>,
}

thread_local! {
    static LISTS: Lists = const {
        Lists { free: [const { Cell::new(ptr::null_mut()) }; CLASSES], next: Cell::new(ptr::null_mut()), left: Cell::new(0) }
    };
}

/// A range of small sizes, which all take the same room.
#[derive(Clone, Copy, PartialEq)]
pub struct Class(usize);

impl Class {
    #[inline(always)]
    pub fn of(size: usize, align: usize) -> Option<Self> {
        let index = size.wrapping_sub(1) / GRAIN;
        (index < CLASSES && align <= GRAIN).then_some(Self(index))
    }

    /// `new_piece` must give a block with the layout `PIECE`.
    #[inline(always)]
    pub fn take(self, new_piece: impl FnOnce() -> *mut u8) -> *mut u8 {
        LISTS.with(|lists| {
            let block = lists.free[self.0].get();
            if !block.is_null() {
                // SAFETY: a free block holds a link.
                lists.free[self.0].set(unsafe { *block.cast() });
                return block;
            }
            let size = GRAIN * (self.0 + 1);
            if lists.left.get() < size {
                lists.next.set(new_piece());
                lists.left.set(PIECE.size());
            }
            lists.left.update(|left| left - size);
            lists.next.replace(lists.next.get().wrapping_add(size))
        })
    }

    /// # Safety
    /// The block must come from `take` of this class, and not be used again.
    #[inline(always)]
    pub unsafe fn give_back(self, block: *mut u8) {
        // SAFETY: every block has room for a link.
        LISTS.with(|lists| unsafe { *block.cast() = lists.free[self.0].replace(block) });
    }
}
