//! Turns the processor's faults into run-time errors.
//!
//! The handler runs on a small stack of its own, so that it works when the program's has overflowed. It
//! only notes the cause and the call chain, and edits the saved registers so that the program resumes in
//! [`fault::deliver`]. Pascal code, which may handle the error and go on, thus never runs inside a handler.

use core::arch::naked_asm;

use crate::buffer::Message;
use crate::fault::{self, code};
use crate::global::Global;
use crate::sys::{self, Call};
use crate::unwind::{self, Registers, Walk};

const SIGILL: i32 = 4;
const SIGBUS: i32 = 7;
const SIGFPE: i32 = 8;
const SIGSEGV: i32 = 11;

/// Generated code touches a frame larger than this piece by piece.
const GUARD_SIZE: usize = 1 << 20;
const HANDLER_STACK_SIZE: usize = 64 << 10;
/// Nothing is mapped this low, so such an address is a field or an element of what nil points to.
const NIL_REACH: usize = 0x40_0000;

/// The lowest address of the program's stack, and one past its highest.
static STACK: Global<(usize, usize)> = Global::new((0, 0));

/// The start of `siginfo_t`.
#[repr(C)]
pub struct Information {
    signal: i32,
    errno: i32,
    kind: i32,
    address: usize,
}

/// The start of `ucontext_t`.
#[repr(C)]
pub struct Context {
    before_bp: [usize; 15],
    bp: usize,
    before_sp: [usize; 4],
    sp: usize,
    pc: usize,
}

/// Maps the handlers' stack, a guard and the program's stack, and gives the top of the last.
#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn guarded_stack(size: usize) -> Option<usize> {
    // Online judges limit the address space, of which an idle stack must not take all.
    let size = size
        .min(sys::memory_limit() / 4)
        .max(HANDLER_STACK_SIZE)
        .checked_next_multiple_of(sys::PAGE)?;
    let start = sys::reserve(0, size.checked_add(HANDLER_STACK_SIZE + GUARD_SIZE)?)?;
    let guard = start + HANDLER_STACK_SIZE;
    let handler_stack = [start, 0, HANDLER_STACK_SIZE];
    // SAFETY: both parts lie in the new mapping, and `handler_stack` is laid out as a `stack_t`.
    unsafe {
        sys::call(Call::Mprotect, [guard, GUARD_SIZE, 0]).ok()?;
        sys::call(Call::Sigaltstack, [handler_stack.as_ptr() as usize]).ok()?;
    }
    let bottom = guard + GUARD_SIZE;
    STACK.set((bottom, bottom + size));
    unwind::set_stack(bottom..bottom + size);
    Some(bottom + size)
}

#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn catch_faults() {
    for signal in [SIGILL, SIGBUS, SIGFPE, SIGSEGV] {
        set_action(signal, on_fault as *const () as usize);
    }
}

/// Gives the action that was set before.
fn set_action(signal: i32, action: usize) -> usize {
    /// `SA_SIGINFO | SA_RESTORER | SA_ONSTACK`
    const FLAGS: usize = 0x0c00_0004;
    let new = [action, FLAGS, return_from_handler as *const () as usize, 0];
    let mut old = [0usize; 4];
    // SAFETY: both arrays are laid out as the kernel's `sigaction`.
    let _ = unsafe {
        sys::call(
            Call::Sigaction,
            [signal as usize, new.as_ptr() as usize, old.as_mut_ptr() as usize, 8],
        )
    };
    old[0]
}

#[unsafe(naked)]
extern "C" fn return_from_handler() -> ! {
    naked_asm!("mov eax, {}", "syscall", const Call::Sigreturn as usize)
}

/// Has `handler` called on Ctrl-C and the other requests to end, unless the parent chose to ignore them.
pub fn catch_termination(handler: extern "C" fn(i32)) {
    const IGNORE: usize = 1;
    const HANG_UP_INTERRUPT_QUIT_PIPE_TERMINATE: [i32; 5] = [1, 2, 3, 13, 15];
    for signal in HANG_UP_INTERRUPT_QUIT_PIPE_TERMINATE {
        if set_action(signal, handler as usize) == IGNORE {
            set_action(signal, IGNORE);
        }
    }
}

/// Lets the signal end the process once its handler returns, so that the shell sees why it ended.
pub fn die_of(signal: i32) {
    set_action(signal, 0);
    // SAFETY: no memory is involved.
    let _ = unsafe {
        sys::call(Call::Getpid, []).and_then(|pid| sys::call(Call::Kill, [pid, signal as usize]))
    };
}

extern "C" fn on_fault(signal: i32, information: &Information, context: &mut Context) {
    let registers = Registers { pc: context.pc, sp: context.sp, bp: context.bp };
    // SAFETY: these are the registers of the interrupted code.
    let walk = unsafe { Walk::from_signal(registers) };
    let (bottom, top) = STACK.get();
    // Running Pascal code needs room, so a fault at the very end of the stack counts as an overflow too.
    let overflowed = (bottom - GUARD_SIZE..bottom + sys::PAGE).contains(&context.sp)
        || (signal == SIGSEGV && (bottom - GUARD_SIZE..bottom).contains(&information.address));
    let resumed = if overflowed {
        fault::note_stack_overflow(walk);
        // No frame is needed again, so the exit procedures may have the lower half of the stack.
        Registers {
            pc: fault::end_program as *const () as usize,
            sp: (bottom.midpoint(top) & !15) - 8,
            bp: 0,
        }
    } else {
        let (code, cause) = explain(signal, information, context.pc);
        fault::note(code, &cause, walk);
        // SAFETY: as above.
        unsafe { unwind::divert(registers, fault::deliver) }
    };
    (context.pc, context.sp, context.bp) = (resumed.pc, resumed.sp, resumed.bp);
}

fn explain(signal: i32, information: &Information, pc: usize) -> (i64, Message) {
    const SENT_BY_KERNEL: i32 = 0x80;
    const NOT_PERMITTED: i32 = 2;
    let (code, cause) = match (signal, information.kind) {
        (SIGFPE, 1) => (code::DIVISION_BY_ZERO, "division by zero"),
        (SIGFPE, 2) => (code::OVERFLOW, "integer overflow"),
        (SIGFPE, 3) => (code::REAL_DIVISION_BY_ZERO, "division by zero"),
        (SIGFPE, 4) => (code::REAL_OVERFLOW, "real overflow: the result is too large"),
        (SIGFPE, 5) => (code::REAL_UNDERFLOW, "real underflow: the result is too small"),
        (SIGFPE, _) => (code::INVALID_REAL, invalid_operation_at(pc)),
        (SIGILL, _) => (code::ACCESS, "jump to something that is not code"),
        _ if pc < NIL_REACH => (code::ACCESS, "call of a nil procedure"),
        (_, kind) if kind != SENT_BY_KERNEL && information.address < NIL_REACH => {
            (code::ACCESS, fault::NIL_POINTER)
        }
        (SIGSEGV, NOT_PERMITTED) => {
            (code::ACCESS, "invalid memory access: a constant cannot be changed")
        }
        _ => (code::ACCESS, "invalid memory access, through a bad pointer or index"),
    };
    (code, message!(cause))
}

/// The processor only says "invalid", but the opcode tells what was tried.
fn invalid_operation_at(pc: usize) -> &'static str {
    // SAFETY: an SSE instruction has just been decoded here, and none is shorter.
    let bytes = unsafe { *(pc as *const [u8; 4]) };
    match bytes {
        [_, 0x0f, 0x51, _] | [_, _, 0x0f, 0x51] => "square root of a negative number",
        [_, 0x0f, 0x5e, _] | [_, _, 0x0f, 0x5e] => "division by zero (0 / 0)",
        [_, 0x0f, 0x2c | 0x2d, _] | [_, _, 0x0f, 0x2c | 0x2d] => {
            "this real is too large for an integer"
        }
        _ => "invalid operation on reals",
    }
}
