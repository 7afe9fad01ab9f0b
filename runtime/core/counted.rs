//! What long strings and dynamic arrays share: a pointer to the first element, with a reference count
//! and a length just before it. Nil is the empty value.

use core::ptr;

use crate::heap;

#[repr(C)]
struct Header {
    /// Negative for a constant, which is never counted, changed or freed.
    references: i64,
    length: usize,
}

pub const HEADER: usize = size_of::<Header>();

/// Always nil or a pointer past a live header. Copying it does not count as a reference.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Counted(*mut u8);

impl Counted {
    pub const NIL: Self = Self(ptr::null_mut());

    /// Makes a heap block a value with one reference.
    ///
    /// # Safety
    /// The block must have room for the header and the elements.
    #[inline(always)]
    pub unsafe fn in_block(block: *mut u8, length: usize) -> Self {
        // SAFETY: passed on to the caller.
        unsafe {
            block.cast::<Header>().write(Header { references: 1, length });
            Self(block.add(HEADER))
        }
    }

    pub fn elements(self) -> *mut u8 {
        self.0
    }

    pub fn block(self) -> *mut u8 {
        self.0.wrapping_sub(HEADER)
    }

    #[inline(always)]
    fn header(self) -> Option<*mut Header> {
        (!self.0.is_null()).then(|| self.block().cast())
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        // SAFETY: the header is live.
        self.header().map_or(0, |header| unsafe { (*header).length })
    }

    #[inline(always)]
    fn references(self) -> i64 {
        // SAFETY: the header is live.
        self.header().map_or(-1, |header| unsafe { (*header).references })
    }

    /// Whether the holder may change it in place.
    #[inline(always)]
    pub fn is_unique(self) -> bool {
        self.references() == 1
    }

    /// Whether these are all its elements, and not a copy of them.
    pub fn is_exactly(self, first: *const u8, count: usize) -> bool {
        first == self.0 && count == self.length()
    }

    #[inline(always)]
    fn count(self, change: i64) {
        if self.references() > 0 {
            // SAFETY: the header is live and writable.
            unsafe { (*self.block().cast::<Header>()).references += change };
        }
    }

    /// Drops a reference. If it was the last, `finalize` sees the elements before the block is freed.
    #[inline(always)]
    pub fn release(self, finalize: impl FnOnce()) {
        if self.is_unique() {
            finalize();
            // SAFETY: nobody else refers to the block.
            unsafe { heap::free(self.block()) }
        } else {
            self.count(-1);
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_retain(value: Counted) {
    value.count(1);
}
