//! The run-time core: what a compiled program needs and Pascal cannot say.
//!
//! Most programs are static and free of libc, so this crate starts the process, talks to the kernel and
//! supplies `memcpy` itself. Its `rt_` functions are called by generated code, or declared `external`
//! in the standard units. They take and return ordinals as 64 bits, and trust their pointers as far as
//! Pascal does: a wild one ends in a fault report.
//!
//! The build script compiles this crate on its own, twice: with `cfg(threads)` for the programs that can
//! start one. `cargo test` also builds it, with `std` and without an entry point, for its unit tests.

#![cfg_attr(not(test), no_std)]

#[macro_use]
mod buffer;

#[macro_use]
mod global;

mod array;
mod atomic;
mod counted;
mod crt;
mod fault;
mod file;
mod foreign;
mod heap;
mod huge_pages;
mod letter_case;
mod lock;
mod math;
mod memory;
mod number;
mod process;
#[cfg(not(test))]
mod processor;
mod signal;
mod stack;
mod string;
mod sys;
mod termination;
#[cfg(threads)]
mod thread;
mod unwind;
mod view;
mod wide;

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    let _ = sys::write_all(
        sys::STDERR,
        b"run-time error 216: the program has overwritten the run-time library's data\n",
    );
    sys::exit(216)
}
