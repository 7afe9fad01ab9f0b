//! The core's global state. A Pascal program has one thread, so `Cell` is all the protection it needs.

use core::cell::Cell;
use core::ops::Deref;

#[repr(transparent)]
pub struct Global<T>(Cell<T>);

// SAFETY: programs have one thread, and unit tests that reach a global hold `exclusive`.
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

/// Makes the calling test the core's only thread.
#[cfg(test)]
pub fn exclusive() -> std::sync::MutexGuard<'static, ()> {
    static LOCK: std::sync::Mutex<()> = std::sync::Mutex::new(());
    LOCK.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
