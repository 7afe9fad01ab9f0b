//! The program's stack, which is larger than the one that the kernel gives.
//!
//! It lies far from all else, so the addresses below it are its guard. Usually it is mapped whole, which
//! costs nothing. But a limit such as `ulimit -v` counts what is mapped, touched or not. The stack then
//! starts small and grows at each fault below it, so that it and the heap share what the limit allows.

use core::ops::Range;

use crate::global::THREADS;
use crate::heap;
use crate::sys::{self, Limit};

/// A page short of a round address, so that the first touch cannot bring in a huge page.
const TOP: usize = 0x0800_0000_0000 - sys::PAGE;
const LARGEST: usize = TOP / 2;
/// What `ulimit -s unlimited` gives. An endless recursion should not take all of the machine's memory.
const UNLIMITED: usize = 1 << 30;
const STEP: usize = 256 << 10;
/// Generated code touches a frame larger than this piece by piece.
pub const REACH: usize = 1 << 20;

per_thread! {
    /// The lowest address that is mapped, and the lowest that may be.
    static BOTTOM: usize = TOP;
    static FLOOR: usize = TOP;
    static END: usize = TOP;
}

/// For a thread other than the first, whose stack does not grow.
#[cfg(threads)]
pub fn take_over(stack: Range<usize>) {
    BOTTOM.set(stack.start);
    FLOOR.set(stack.start);
    END.set(stack.end);
}

pub fn mapped() -> Range<usize> {
    BOTTOM.get()..if THREADS { END.get() } else { TOP }
}

pub fn is_at_full_size() -> bool {
    BOTTOM.get() == FLOOR.get()
}

/// Makes a stack of at least this size, or of what `ulimit -s` asks for, and gives its top.
#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn create(size: usize) -> Option<usize> {
    let memory = sys::memory_limit();
    let asked = sys::limit(Limit::Stack).or(memory).unwrap_or(UNLIMITED);
    FLOOR.set(TOP - size.max(asked).clamp(STEP, LARGEST).next_multiple_of(sys::PAGE));
    (memory.is_none() && extend_to(FLOOR.get()) || extend_to(TOP - STEP)).then_some(TOP)
}

fn extend_to(bottom: usize) -> bool {
    let is_mapped = sys::map_at(bottom, BOTTOM.get() - bottom, sys::NO_RESERVE);
    if is_mapped {
        BOTTOM.set(bottom);
    }
    is_mapped
}

/// Tries to make the stack hold this address, which lies below it.
pub fn grow(address: usize) -> bool {
    let bottom = (address / STEP * STEP).max(FLOOR.get());
    (bottom..BOTTOM.get()).contains(&address)
        && (extend_to(bottom) || heap::give_back() && extend_to(bottom))
}

#[unsafe(no_mangle)]
extern "C" fn rt_stack_top() -> usize {
    mapped().end
}

#[unsafe(no_mangle)]
extern "C" fn rt_stack_bottom() -> usize {
    FLOOR.get()
}
