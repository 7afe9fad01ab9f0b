//! `SetMemoryManager`: the program's own routines in place of the heap. A program that calls it gets the
//! core for threads, so that no other pays for the test.

use crate::global::{Global, THREADS};

/// System's `TMemoryManager`, as far as the core calls it.
#[repr(C)]
pub struct Manager {
    needs_lock: u8,
    pub allocate: extern "C" fn(usize) -> *mut u8,
    pub free: extern "C" fn(*mut u8) -> usize,
    free_with_size: usize,
    pub allocate_zeroed: extern "C" fn(usize) -> *mut u8,
    pub resize: extern "C" fn(&mut *mut u8, usize) -> *mut u8,
    pub capacity: extern "C" fn(*mut u8) -> usize,
}

static MANAGER: Global<Option<&'static Manager>> = Global::new(None);

per_thread! {
    static IS_BYPASSED: bool = false;
}

#[inline(always)]
pub fn current() -> Option<&'static Manager> {
    if THREADS { MANAGER.get().filter(|_| !IS_BYPASSED.get()) } else { None }
}

/// Does the work with the core's own heap.
#[inline(always)]
pub fn bypass<R>(work: impl FnOnce() -> R) -> R {
    let was_bypassed = THREADS && IS_BYPASSED.replace(true);
    let result = work();
    if THREADS {
        IS_BYPASSED.set(was_bypassed);
    }
    result
}

/// A fault may have come in the middle of such work.
pub fn end_bypass() {
    if THREADS {
        IS_BYPASSED.set(false);
    }
}

#[cfg(threads)]
#[unsafe(no_mangle)]
extern "C" fn rt_use_memory_manager(manager: Option<&'static Manager>) {
    MANAGER.set(manager);
}

/// Allocates, resizes or frees.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_resize_own_memory(block: &mut *mut u8, size: usize) -> *mut u8 {
    // SAFETY: the program vouches for the block.
    bypass(|| unsafe { super::rt_resize_memory(block, size) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_own_memory_size(block: *mut u8) -> usize {
    // SAFETY: the program vouches for the block.
    bypass(|| unsafe { super::rt_memory_size(block) })
}
