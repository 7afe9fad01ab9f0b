//! The run-time core: what a compiled program needs and Pascal cannot say.

#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: the instruction only stops the program.
    unsafe { core::arch::asm!("ud2", options(noreturn)) }
}
