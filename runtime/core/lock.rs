//! Keeps the threads of a program out of one another's way in the core. Without threads it is nothing.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU32, AtomicUsize};

use crate::global::{self, THREADS};
use crate::sys::{self, Call};

const FREE: u32 = 0;
const HELD: u32 = 1;
const AWAITED: u32 = 2;

/// Its holder may take it again, as a signal's handler or the report of a fault does.
pub struct Lock {
    state: AtomicU32,
    holder: AtomicUsize,
}

impl Lock {
    pub const fn new() -> Self {
        Self { state: AtomicU32::new(FREE), holder: AtomicUsize::new(0) }
    }

    #[inline(always)]
    pub fn hold<R>(&self, work: impl FnOnce() -> R) -> R {
        let is_taken_here = THREADS && self.take();
        let result = work();
        if is_taken_here {
            self.give_up();
        }
        result
    }

    /// False if this thread has it already.
    #[inline(never)]
    fn take(&self) -> bool {
        const WAIT: usize = 128;
        const SPINS: usize = 100;
        if self.holder.load(Relaxed) == global::this_thread() {
            return false;
        }
        let try_once = |_| {
            let is_ours = self.state.load(Relaxed) == FREE
                && self.state.compare_exchange(FREE, HELD, Acquire, Relaxed).is_ok();
            if !is_ours {
                core::hint::spin_loop();
            }
            is_ours
        };
        if !(0..SPINS).any(try_once) {
            while self.state.swap(AWAITED, Acquire) != FREE {
                self.futex(WAIT, AWAITED);
            }
        }
        self.holder.store(global::this_thread(), Relaxed);
        true
    }

    #[inline(never)]
    fn give_up(&self) {
        const WAKE: usize = 129;
        self.holder.store(0, Relaxed);
        if self.state.swap(FREE, Release) == AWAITED {
            self.futex(WAKE, 1);
        }
    }

    fn futex(&self, operation: usize, value: u32) {
        let arguments = [self.state.as_ptr() as usize, operation, value as usize];
        // SAFETY: the kernel only reads the state.
        let _ = unsafe { sys::call(Call::Futex, arguments) };
    }
}
