//! The command's allocator, and its way of ending when memory or stack runs out: with a message and the
//! status of a failing environment, where Rust would abort. This is part of the binary, not of the library.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{c_int, c_void};
use std::{mem, ptr};

use pascalina::unstable::memory_limit;

use crate::small_blocks::{Class, PIECE};

pub struct Allocator;

// SAFETY: a block's layout says which of two sound allocators it belongs to.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on to the caller.
        unsafe {
            match Class::of(layout.size(), layout.align()) {
                Some(class) => class.take(new_piece),
                None => or_give_up(System.alloc(layout)),
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on to the caller.
        unsafe {
            if Class::of(layout.size(), layout.align()).is_none() {
                return or_give_up(System.alloc_zeroed(layout));
            }
            let block = self.alloc(layout);
            block.write_bytes(0, layout.size());
            block
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: passed on to the caller.
        unsafe {
            match [layout.size(), size].map(|size| Class::of(size, layout.align())) {
                [None, None] => or_give_up(System.realloc(block, layout, size)),
                [old, new] if old == new => block,
                _ => {
                    let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                    moved
                }
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: passed on to the caller.
        unsafe {
            match Class::of(layout.size(), layout.align()) {
                Some(class) => class.give_back(block),
                None => System.dealloc(block, layout),
            }
        }
    }
}

#[cold]
fn new_piece() -> *mut u8 {
    const PAGE: usize = 4096;
    // SAFETY: the layout has a size, and the advice changes no byte.
    unsafe {
        let piece = or_give_up(System.alloc(PIECE));
        // One call brings in all its pages. If it fails, they come one by one.
        let first = piece.add(piece.align_offset(PAGE));
        libc::madvise(first.cast(), PIECE.size() - PAGE, libc::MADV_POPULATE_WRITE);
        piece
    }
}

fn or_give_up(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up("pascalina: out of memory\n")
    }
    block
}

/// Sets up the system's allocator, which serves all but the small blocks.
pub fn tune_allocator() {
    #[cfg(target_env = "gnu")]
    // SAFETY: these only set options.
    unsafe {
        if memory_limit().is_some() {
            // Otherwise each thread reserves 64 MB.
            libc::mallopt(libc::M_ARENA_MAX, 1);
        } else {
            // What one stage frees, the next needs, so it does not go back to the kernel.
            libc::mallopt(libc::M_TRIM_THRESHOLD, 64 << 20);
            libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
            libc::mallopt(libc::M_TOP_PAD, 1 << 20);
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
