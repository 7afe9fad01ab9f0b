//! `new` and `dispose` under `--checks all`.
//!
//! A disposed block waits in a queue, the quarantine, before its memory is used again. Meanwhile a shadow
//! map, with one bit for every 8 bytes of the heap, says that it is dead.

use super::{BASE, HEAP, LOCK, manager};
use crate::fault::{self, code};
use crate::global::Global;
use crate::sys;

/// The oldest blocks leave the quarantine when it holds more than either of these.
const MOST_BLOCKS: usize = 1 << 20;
const MOST_BYTES: usize = 128 << 20;
/// More than `MOST_BYTES` can hold.
const MOST_LARGE_BLOCKS: usize = MOST_BYTES / super::LARGEST + 1;

const SHADOW: usize = 2 * BASE;
const GRAIN: usize = 8;

struct Quarantine {
    /// A ring of `MOST_BLOCKS` addresses, mapped on first use.
    ring: *mut *mut u8,
    oldest: usize,
    count: usize,
    bytes: usize,
    /// How much of the heap the shadow map covers.
    shadowed: usize,
    /// The dead blocks that lie outside the heap's spans, as address and size.
    large: [(usize, usize); MOST_LARGE_BLOCKS],
    large_count: usize,
}

static QUARANTINE: Global<Quarantine> = Global::new(Quarantine {
    ring: core::ptr::null_mut(),
    oldest: 0,
    count: 0,
    bytes: 0,
    shadowed: 0,
    large: [(0, 0); MOST_LARGE_BLOCKS],
    large_count: 0,
});

/// The byte and the bit of the shadow map for an offset into the heap.
fn shadow(offset: usize) -> (*mut u8, u8) {
    ((SHADOW + offset / GRAIN / 8) as *mut u8, 1 << (offset / GRAIN % 8))
}

impl Quarantine {
    fn holds(&self, address: usize) -> bool {
        let offset = address.wrapping_sub(BASE);
        if offset >= self.shadowed {
            return self.large[..self.large_count]
                .iter()
                .any(|&(start, size)| address.wrapping_sub(start) < size);
        }
        let (byte, bit) = shadow(offset);
        // SAFETY: the map covers this offset.
        unsafe { *byte & bit != 0 }
    }

    /// Maps the ring, and a shadow for all of the heap.
    fn prepare(&mut self) -> Option<()> {
        if self.ring.is_null() {
            self.ring =
                sys::map(MOST_BLOCKS * size_of::<usize>(), sys::NO_RESERVE)? as *mut *mut u8;
        }
        let mapped = HEAP.with(|heap| heap.extent);
        if mapped > self.shadowed {
            let address = shadow(self.shadowed).0 as usize;
            sys::map_at(address, (mapped - self.shadowed) / GRAIN / 8, sys::NO_RESERVE)
                .then_some(())?;
            self.shadowed = mapped;
        }
        Some(())
    }

    /// Marks a live block as dead, or a dead one as live.
    fn toggle(&mut self, block: *mut u8, size: usize) {
        let offset = (block as usize).wrapping_sub(BASE);
        if offset < self.shadowed {
            for (byte, bit) in (offset..offset + size).step_by(GRAIN).map(shadow) {
                // SAFETY: the map covers this offset.
                unsafe { *byte ^= bit };
            }
        } else if self.holds(block as usize) {
            // Blocks leave in the order of their coming.
            self.large.copy_within(1.., 0);
            self.large_count -= 1;
        } else {
            self.large[self.large_count] = (block as usize, size);
            self.large_count += 1;
        }
    }

    fn admit(&mut self, block: *mut u8, size: usize) {
        let most_bytes = sys::memory_limit().map_or(MOST_BYTES, |limit| MOST_BYTES.min(limit / 16));
        while self.count == MOST_BLOCKS || (self.count > 0 && self.bytes + size > most_bytes) {
            self.release_oldest();
        }
        self.toggle(block, size);
        // SAFETY: the index is within the ring.
        unsafe { *self.ring.add((self.oldest + self.count) % MOST_BLOCKS) = block };
        self.count += 1;
        self.bytes += size;
        HEAP.with(|heap| heap.withheld += 1);
    }

    fn release_oldest(&mut self) {
        // SAFETY: the ring holds blocks that are still allocated, and counted as withheld.
        unsafe {
            let block = *self.ring.add(self.oldest);
            let size = super::capacity(block);
            self.toggle(block, size);
            self.bytes -= size;
            super::free_own(block);
        }
        self.oldest = (self.oldest + 1) % MOST_BLOCKS;
        self.count -= 1;
    }
}

pub(super) fn is_disposed(pointer: *const u8) -> bool {
    LOCK.hold(|| QUARANTINE.with(|quarantine| quarantine.holds(pointer as usize)))
}

#[unsafe(no_mangle)]
extern "C" fn rt_new_checked(size: usize) -> *mut u8 {
    super::allocate(size)
}

#[unsafe(no_mangle)]
pub(super) unsafe extern "C" fn rt_dispose_checked(block: *mut u8) {
    if let Some(manager) = manager::current() {
        (manager.free)(block);
        return;
    }
    if is_disposed(block) {
        super::disposed_twice();
    }
    // SAFETY: the program vouches for the block.
    let size = unsafe { super::capacity(block) };
    let admit = |all: &mut Quarantine| all.prepare().map(|()| all.admit(block, size));
    if LOCK.hold(|| QUARANTINE.with(admit)).is_none() {
        super::out_of_memory(size);
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_check_pointer(pointer: *const u8) {
    if pointer.is_null() {
        fault::stop_naming(code::ACCESS, fault::NIL_POINTER.as_bytes(), Some([": ", " is nil"]));
    }
    if is_disposed(pointer) {
        fault::stop_naming(code::POINTER, b"pointer used after dispose", None);
    }
}
