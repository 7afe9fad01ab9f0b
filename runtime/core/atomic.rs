//! What System's `Interlocked…` routines, critical sections and events are made of. Each gives the
//! value that was there before.

use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicI32, AtomicI64, fence};

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_add32(target: &AtomicI32, amount: i64) -> i64 {
    target.fetch_add(amount as i32, SeqCst).into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_swap32(target: &AtomicI32, value: i64) -> i64 {
    target.swap(value as i32, SeqCst).into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_swap32_if(target: &AtomicI32, value: i64, expected: i64) -> i64 {
    let (Ok(old) | Err(old)) =
        target.compare_exchange(expected as i32, value as i32, SeqCst, SeqCst);
    old.into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_add64(target: &AtomicI64, amount: i64) -> i64 {
    target.fetch_add(amount, SeqCst)
}

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_swap64(target: &AtomicI64, value: i64) -> i64 {
    target.swap(value, SeqCst)
}

#[unsafe(no_mangle)]
extern "C" fn rt_atomic_swap64_if(target: &AtomicI64, value: i64, expected: i64) -> i64 {
    let (Ok(old) | Err(old)) = target.compare_exchange(expected, value, SeqCst, SeqCst);
    old
}

#[unsafe(no_mangle)]
extern "C" fn rt_fence() {
    fence(SeqCst);
}
