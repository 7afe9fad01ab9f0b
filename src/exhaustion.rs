//! The command's allocator, and its way of ending when memory or stack runs out: with a message and the
//! status of a failing environment, where Rust would abort. This is part of the binary, not of the library.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{mem, ptr};

use mimalloc::MiMalloc;
use pascalina::unstable::memory_limit;

/// A compiler makes and drops many small things, which mimalloc does much faster than the system's
/// allocator. But it reserves addresses by the hundred megabytes, so under a limit the system's serves.
pub struct Allocator;

/// Both are settled by the first allocation, which comes before there is a second thread.
static IS_UNLIMITED: AtomicBool = AtomicBool::new(false);
static IS_LIMITED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
fn is_unlimited() -> bool {
    IS_UNLIMITED.load(Relaxed) || !IS_LIMITED.load(Relaxed) && choose()
}

#[cold]
fn choose() -> bool {
    let is_limited = memory_limit().is_some();
    IS_LIMITED.store(is_limited, Relaxed);
    IS_UNLIMITED.store(!is_limited, Relaxed);
    #[cfg(target_env = "gnu")]
    if is_limited {
        // SAFETY: this only sets an option. Otherwise each thread reserves 64 MB.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
    !is_limited
}

#[inline(always)]
fn or_give_up(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up("pascalina: out of memory\n")
    }
    block
}

// SAFETY: one and the same sound allocator gets all calls.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on to the caller.
        or_give_up(unsafe {
            if is_unlimited() { MiMalloc.alloc(layout) } else { System.alloc(layout) }
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on to the caller.
        or_give_up(unsafe {
            if is_unlimited() { MiMalloc.alloc_zeroed(layout) } else { System.alloc_zeroed(layout) }
        })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: passed on to the caller.
        or_give_up(unsafe {
            if IS_UNLIMITED.load(Relaxed) {
                MiMalloc.realloc(block, layout, size)
            } else {
                System.realloc(block, layout, size)
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: passed on to the caller.
        unsafe {
            if IS_UNLIMITED.load(Relaxed) {
                MiMalloc.dealloc(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        }
    }
}

#[cold]
fn give_up(message: &str) -> ! {
    // SAFETY: both calls are allowed in a signal's handler, and allocate nothing.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(2)
    }
}

/// The handler runs on the spare stack that Rust gives every thread.
pub fn report_stack_overflow() {
    // SAFETY: zeros are a valid `sigaction`, and the handler has the type that these flags call for.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = on_fault as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESETHAND;
        libc::sigaction(libc::SIGSEGV, &action, ptr::null_mut());
    }
}

extern "C" fn on_fault(signal: c_int, information: *mut libc::siginfo_t, context: *mut c_void) {
    /// Rust touches a large frame page by page, so an overflow shows this close to the stack pointer.
    const REACH: usize = 64 << 10;
    // SAFETY: the kernel passes these two structures.
    let (address, registers) = unsafe {
        ((*information).si_addr().addr(), (*context.cast::<libc::ucontext_t>()).uc_mcontext.gregs)
    };
    if address.abs_diff(registers[libc::REG_RSP as usize] as usize) < REACH {
        give_up(
            "pascalina: out of memory: the program nests too deeply for the stack that is left\n",
        )
    }
    // SAFETY: no memory is involved. The handler is gone by now, so this ends the process.
    unsafe { libc::raise(signal) };
}
