//! Calls of C, and what the core needs of the C library in a program that links it.
//!
//! The side table knows nothing of C's frames, and they need not keep a frame pointer. So every call
//! of C goes through [`rt_call_c`], whose frames form a list by which a walk gets past the C code.

use core::arch::naked_asm;

use crate::global::Global;

/// The C library's routines. `src/toolchain/start_with_c.s` has the table.
#[repr(C)]
pub struct Host {
    pub exit: extern "C" fn(i32) -> !,
    pub at_exit: extern "C" fn(extern "C" fn(), usize, usize) -> i32,
    pub create_thread: extern "C" fn(&mut usize, usize, extern "C" fn(usize), usize) -> i32,
    pub detach_thread: extern "C" fn(usize) -> i32,
    pub create_key: extern "C" fn(*mut u32, extern "C" fn(usize)) -> i32,
    pub get_key: extern "C" fn(u32) -> usize,
    pub set_key: extern "C" fn(u32, usize) -> i32,
}

pub static HOST: Global<Option<&'static Host>> = Global::new(None);

per_thread! {
    /// The frame pointer of the innermost `rt_call_c`, or 0. The word below it holds the next.
    static NEWEST_CALL: usize = 0;
}

/// The frame pointer of the innermost call of C that is still going on above `sp`.
pub fn call_above(sp: usize) -> Option<usize> {
    let mut frame = NEWEST_CALL.get();
    while frame != 0 && frame < sp {
        // SAFETY: that call has not returned, so its frame is whole.
        frame = unsafe { *((frame - 8) as *const usize) };
    }
    (frame != 0).then_some(frame)
}

/// The program is about to go on at `sp`, which leaves the calls below that behind.
#[inline(always)]
pub fn abandon_calls_below(sp: usize) {
    if NEWEST_CALL.get() != 0 {
        NEWEST_CALL.set(call_above(sp).unwrap_or(0));
    }
}

#[cfg(threads)]
macro_rules! own_copy_of_r11 {
    () => {
        "add r11, gs:[0]"
    };
}

#[cfg(not(threads))]
macro_rules! own_copy_of_r11 {
    () => {
        ""
    };
}

/// The argument registers are as C wants them. On the stack are the routine's address, where to
/// store `rax`, `rdx`, `xmm0` and `xmm1` afterwards, a count, and so many words for C's stack.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn rt_call_c() {
    naked_asm!(
        "push rbp; mov rbp, rsp; lea r11, [rip + {newest}]",
        own_copy_of_r11!(),
        "push qword ptr [r11]; push r11; mov [r11], rbp",
        "mov r10, [rbp + 32]; test r10, r10; jz 3f",
        "test r10b, 1; jz 2f; push rax",
        "2: push qword ptr [rbp + 32 + 8 * r10]; dec r10; jnz 2b",
        // A routine with `...` is told in `al` how many vector registers may be in use.
        "3: mov eax, 8; call [rbp + 16]",
        "mov r11, [rbp - 16]; mov r10, [rbp - 8]; mov [r11], r10",
        "mov r11, [rbp + 24]; mov [r11], rax; mov [r11 + 8], rdx",
        "movsd [r11 + 16], xmm0; movsd [r11 + 24], xmm1",
        "leave; ret",
        newest = sym NEWEST_CALL,
    )
}

/// The reverse, as the last thing that a callback does: loads those four registers.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn rt_answer_c(registers: &[u64; 4]) {
    naked_asm!(
        "mov rax, [rdi]; mov rdx, [rdi + 8]; movsd xmm0, [rdi + 16]; movsd xmm1, [rdi + 24]; ret"
    )
}

/// Fills a `jmp_buf`: the registers that a callee saves, the stack pointer and the return address.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn rt_set_jump(buffer: &mut [usize; 8]) -> i64 {
    naked_asm!(
        "mov [rdi], rbx; mov [rdi + 8], rbp; mov [rdi + 16], r12; mov [rdi + 24], r13",
        "mov [rdi + 32], r14; mov [rdi + 40], r15; lea rax, [rsp + 8]; mov [rdi + 48], rax",
        "mov rax, [rsp]; mov [rdi + 56], rax; xor eax, eax; ret",
    )
}

#[unsafe(no_mangle)]
extern "C" fn rt_long_jump(buffer: &[usize; 8], value: i64) -> ! {
    #[unsafe(naked)]
    extern "C" fn resume(buffer: &[usize; 8], value: i64) -> ! {
        naked_asm!(
            "mov rbx, [rdi]; mov rbp, [rdi + 8]; mov r12, [rdi + 16]; mov r13, [rdi + 24]",
            "mov r14, [rdi + 32]; mov r15, [rdi + 40]; mov rsp, [rdi + 48]",
            "mov rax, rsi; jmp [rdi + 56]",
        )
    }
    abandon_calls_below(buffer[6]);
    resume(buffer, if value == 0 { 1 } else { value })
}
