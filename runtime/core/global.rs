//! The core's global state. Most programs have one thread, so `Cell` is all the protection it needs.
//!
//! In the core for threads, a [`Global`] that changes is behind a lock, and each thread has its own copy
//! of a [`Local`].

use core::cell::Cell;
use core::ops::Deref;

/// This is the core for programs that can start threads.
pub const THREADS: bool = cfg!(threads);

#[repr(transparent)]
pub struct Global<T>(Cell<T>);

// SAFETY: threads take a lock first, and unit tests that reach a global hold `exclusive`.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(Cell::new(value))
    }

    /// Works on a value too large to copy in and out. `action` must not reach this global again.
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        // SAFETY: no other reference exists, as there is one thread and `action` does not re-enter.
        action(unsafe { &mut *self.0.as_ptr() })
    }
}

impl<T> Deref for Global<T> {
    type Target = Cell<T>;

    fn deref(&self) -> &Cell<T> {
        &self.0
    }
}

/// Declares statics of the type [`Local`].
macro_rules! per_thread {
    ($($(#[$doc:meta])* static $name:ident: $type:ty = $value:expr;)*) => {$(
        $(#[$doc])*
        #[cfg_attr(threads, unsafe(link_section = ".data.local"))]
        static $name: $crate::global::Local<$type> = $crate::global::Local::new($value);
    )*};
}

/// With threads, the static itself is only the first value: see `thread`.
#[repr(transparent)]
pub struct Local<T>(Global<T>);

impl<T> Local<T> {
    pub const fn new(value: T) -> Self {
        Self(Global::new(value))
    }
}

impl<T> Deref for Local<T> {
    type Target = Global<T>;

    #[inline(always)]
    fn deref(&self) -> &Global<T> {
        if !THREADS {
            return &self.0;
        }
        // SAFETY: the thread has a copy of all locals at this distance.
        unsafe { &*((&raw const self.0 as usize).wrapping_add(this_thread()) as *const Global<T>) }
    }
}

/// The distance to the running thread's locals, which also tells it from any other. 0 without threads.
#[inline(always)]
pub fn this_thread() -> usize {
    let mut shift = 0;
    if THREADS {
        // SAFETY: `gs` points to the thread's header, whose first word never changes.
        unsafe {
            core::arch::asm!("mov {}, gs:[0]", out(reg) shift, options(pure, nomem, nostack, preserves_flags))
        };
    }
    shift
}

/// Makes the calling test the core's only thread.
#[cfg(test)]
pub fn exclusive() -> std::sync::MutexGuard<'static, ()> {
    static LOCK: std::sync::Mutex<()> = std::sync::Mutex::new(());
    LOCK.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
