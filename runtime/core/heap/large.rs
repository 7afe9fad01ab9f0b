//! Blocks too large for a size class. Each has a mapping of its own, which the kernel can enlarge
//! without copying and takes back when the block is freed.

use super::Use;
use crate::fault::{self, code};
use crate::global::Global;
use crate::huge_pages;
use crate::sys::{self, Advice, Call};

/// A whole cache line, to keep the block aligned.
#[repr(C, align(64))]
struct Header {
    mark: u64,
    mapped: usize,
}

const HEADER: usize = size_of::<Header>();
const MARK: u64 = u64::from_le_bytes(*b"pascalin");

/// The number of live blocks, and their size.
static CENSUS: Global<(usize, usize)> = Global::new((0, 0));

pub fn census() -> (usize, usize) {
    CENSUS.get()
}

fn mapped_size(size: usize) -> Option<usize> {
    size.checked_add(HEADER)?.checked_next_multiple_of(sys::PAGE)
}

fn enter(address: usize, mapped: usize, usage: Use) -> *mut u8 {
    match usage {
        Use::All => sys::advise(address, mapped, Advice::HugePages),
        Use::Unknown => huge_pages::watch(address..address + mapped),
    }
    // SAFETY: the mapping is the caller's own, and page-aligned.
    unsafe { (address as *mut Header).write(Header { mark: MARK, mapped }) };
    CENSUS.update(|(blocks, bytes)| (blocks + 1, bytes + mapped));
    (address + HEADER) as *mut u8
}

fn leave(address: usize, mapped: usize) {
    huge_pages::forget(address..address + mapped);
    CENSUS.update(|(blocks, bytes)| (blocks - 1, bytes - mapped));
}

/// The block is zeroed.
pub(super) fn allocate(size: usize, usage: Use) -> Option<*mut u8> {
    let mapped = mapped_size(size)?;
    Some(enter(sys::map(mapped, 0)?, mapped, usage))
}

/// Every pointer that is in no size class ends up here, so this is where a wrong one is caught.
///
/// # Safety
/// The block must be live.
#[cold]
pub unsafe fn capacity(block: *mut u8) -> usize {
    if block.is_null() {
        fault::stop(code::POINTER, b"dispose of a nil pointer");
    }
    let header = block.wrapping_sub(HEADER).cast::<Header>();
    // SAFETY: the header is read only if it lies on the same page as the block.
    unsafe {
        if block as usize % sys::PAGE != HEADER || (*header).mark != MARK {
            fault::stop(
                code::POINTER,
                b"dispose of a pointer that did not come from `new` or `GetMem`",
            );
        }
        (*header).mapped - HEADER
    }
}

/// # Safety
/// The block must be live, and is not to be used again.
#[cold]
pub unsafe fn free(block: *mut u8) {
    // SAFETY: passed on to the caller.
    let mapped = unsafe { capacity(block) } + HEADER;
    super::LOCK.hold(|| leave(block as usize - HEADER, mapped));
    sys::unmap(block as usize - HEADER, mapped);
}

/// # Safety
/// The block must be live.
pub unsafe fn resize(block: *mut u8, size: usize) -> Option<*mut u8> {
    const MAY_MOVE: usize = 1;
    // SAFETY: the mapping is the block's alone.
    unsafe {
        let (old, new) = (capacity(block) + HEADER, mapped_size(size)?);
        let address = block as usize - HEADER;
        leave(address, old);
        // The kernel moves only a mapping that has the same advice throughout.
        sys::advise(address, old, Advice::SmallPages);
        let moved = sys::call(Call::Mremap, [address, old, new, MAY_MOVE]).ok();
        let (address, mapped) = moved.map_or((address, old), |moved| (moved, new));
        let block = enter(address, mapped, Use::Unknown);
        moved.map(|_| block)
    }
}
