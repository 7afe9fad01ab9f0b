//! What long strings and dynamic arrays share: a pointer to the first element, with a reference count
//! and a length just before it. Nil is the empty value.

use core::ptr;
use core::sync::atomic::AtomicI64;
use core::sync::atomic::Ordering::AcqRel;

use crate::global::THREADS;
use crate::heap;

#[repr(C)]
struct Header {
    /// All its bits and those of the code page are inverted in a constant, which is never counted,
    /// changed or freed. So the three fields read as one word are a negative number there.
    references: u32,
    /// Of a long string; 0 for the system's.
    code_page: u16,
    sign: i16,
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
            block.cast::<Header>().write(Header { references: 1, code_page: 0, sign: 0, length });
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

    /// # Safety
    /// The value must be unique, and have room for that many elements.
    #[inline(always)]
    pub unsafe fn set_length(self, length: usize) {
        // SAFETY: passed on to the caller.
        unsafe { (*self.block().cast::<Header>()).length = length };
    }

    /// The header, unless the value is nil or a constant.
    #[inline(always)]
    fn own_header(self) -> Option<*mut Header> {
        // SAFETY: the header is live.
        self.header().filter(|&header| unsafe { (*header).sign } >= 0)
    }

    pub fn code_page(self) -> u16 {
        // SAFETY: the header is live.
        self.header().map_or(0, |header| unsafe { (*header).code_page ^ (*header).sign as u16 })
    }

    /// A constant keeps the page that it has.
    pub fn set_code_page(self, page: u16) {
        if let Some(header) = self.own_header() {
            // SAFETY: the header is live and writable.
            unsafe { (*header).code_page = page };
        }
    }

    /// Whether the holder may change it in place.
    #[inline(always)]
    pub fn is_unique(self) -> bool {
        // SAFETY: the header is live.
        self.header().is_some_and(|header| unsafe { (*header).references } == 1)
    }

    /// Whether these are all its elements, and not a copy of them.
    pub fn is_exactly(self, first: *const u8, count: usize) -> bool {
        first == self.0 && count == self.length()
    }

    /// Gives whether another thread has let go meanwhile, so that no reference is left.
    #[inline(always)]
    fn count(self, change: i64) -> bool {
        if let Some(word) = self.header().map(<*mut Header>::cast::<i64>) {
            // SAFETY: the header is live, and writable unless it is negative.
            unsafe {
                if THREADS && *word > 0 {
                    return AtomicI64::from_ptr(word).fetch_add(change, AcqRel) as u32 == 1
                        && change < 0;
                } else if *word > 0 {
                    *word += change;
                }
            }
        }
        false
    }

    /// Drops a reference. If it was the last, `finalize` sees the elements before the block is freed.
    #[inline(always)]
    pub fn release(self, finalize: impl FnOnce()) {
        if self.is_unique() || self.count(-1) {
            finalize();
            // SAFETY: nobody else refers to the block.
            unsafe { heap::free(self.block()) }
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_retain(value: Counted) {
    value.count(1);
}

#[unsafe(no_mangle)]
extern "C" fn rt_code_page(string: Counted) -> u64 {
    string.code_page().into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_mark_code_page(string: Counted, page: u64) {
    string.set_code_page(page as u16);
}
