//! Signals that end the program. Its files are flushed and the terminal is restored; then the signal
//! takes its course, so that the parent sees why the program ended.
//!
//! A signal comes between any two instructions. A quick write keeps its file whole at each of them, and
//! all that does more runs in [`undisturbed`], which puts the signal off until it is done.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI32, Ordering, compiler_fence};

use crate::global::Global;
use crate::signal::{self, Action};
use crate::sys::{self, Event};
use crate::{crt, file};

/// The signal that is ending the program, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);
per_thread! {
    static IS_PUT_OFF: bool = false;
}
static IS_PREPARED: Global<bool> = Global::new(false);

/// Called once there is something to lose. A signal that the parent chose to ignore stays ignored.
pub fn prepare() {
    // Hang-up to trap and abort, user 1, user 2 to stack fault, the limits and timers, and all from I/O on.
    // The others are faults, cannot be caught, or end nothing.
    let fatal = [1, 2, 3, 5, 6, 10, 12, 13, 14, 15, 16, 24, 25, 26, 27].into_iter().chain(29..=64);
    if !IS_PREPARED.replace(true) && !cfg!(test) {
        for signal in fatal {
            if signal::set_action(signal, on_signal as *const () as Action) == signal::IGNORE {
                signal::set_action(signal, signal::IGNORE);
            }
        }
    }
}

pub extern "C" fn on_signal(signal: i32) {
    // A program in the background would be stopped by this one when it sets the terminal's mode.
    const SIGTTOU: i32 = 22;
    signal::set_action(SIGTTOU, signal::IGNORE);
    if PENDING.compare_exchange(0, signal, Relaxed, Relaxed).is_ok() && !IS_PUT_OFF.get() {
        finish()
    }
}

/// Whether the program is being ended, and so must not wait for long.
pub fn is_under_way() -> bool {
    PENDING.load(Relaxed) != 0
}

/// All such waits together take a third of a second at most, as the reader may have stopped for good.
pub fn can_write_soon(descriptor: usize) -> bool {
    const MILLISECONDS: isize = 10;
    static WAITS_LEFT: Global<u32> = Global::new(30);
    let mut is_ready = sys::wait_for(descriptor, Event::Writable, 0);
    while !is_ready && WAITS_LEFT.get() > 0 {
        WAITS_LEFT.update(|left| left - 1);
        is_ready = sys::wait_for(descriptor, Event::Writable, MILLISECONDS);
    }
    is_ready
}

pub fn undisturbed<T>(work: impl FnOnce() -> T) -> T {
    let was_put_off = IS_PUT_OFF.replace(true);
    compiler_fence(Ordering::SeqCst);
    let result = work();
    compiler_fence(Ordering::SeqCst);
    IS_PUT_OFF.set(was_put_off);
    compiler_fence(Ordering::SeqCst);
    if !was_put_off && is_under_way() {
        finish()
    }
    result
}

#[cold]
fn finish() -> ! {
    IS_PUT_OFF.set(true);
    file::rt_flush_files();
    crt::restore_terminal();
    let signal = PENDING.load(Relaxed);
    signal::raise(signal);
    // The first process of a container cannot be ended by its own signal.
    sys::exit(128 + signal as u8)
}
