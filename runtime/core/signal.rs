//! Turns the processor's faults into run-time errors.
//!
//! The handler runs on a small stack of its own, so that it works when the program's has overflowed. It
//! only notes the cause and the call chain, and edits the saved registers so that the program resumes in
//! [`fault::deliver`]. Pascal code, which may handle the error and go on, thus never runs inside a handler.

use core::arch::naked_asm;
use core::ops::Range;

use crate::buffer::Message;
use crate::fault::{self, code};
use crate::global::Global;
use crate::sys::{self, Call};
use crate::unwind::{self, Registers, Walk};
use crate::{foreign, stack, termination};

const SIGILL: i32 = 4;
const SIGBUS: i32 = 7;
const SIGFPE: i32 = 8;
const SIGSEGV: i32 = 11;

pub const HANDLER_STACK_SIZE: usize = 64 << 10;
/// Nothing is mapped this low, so such an address is a field or an element of what nil points to.
const NIL_REACH: usize = 0x40_0000;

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
    before_trap: [usize; 3],
    trap: usize,
    before_reals: [usize; 2],
    reals: &'static RealState,
}

/// The start of what `fxsave` writes.
#[repr(C)]
struct RealState {
    before_pc: u64,
    /// Of the x87 unit's last instruction. Its failure is a fault only at the next one.
    pc: usize,
}

#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn catch_faults() {
    static HANDLER_STACK: Global<[u8; HANDLER_STACK_SIZE]> = Global::new([0; HANDLER_STACK_SIZE]);
    use_stack(Some(HANDLER_STACK.as_ptr() as usize));
    for signal in [SIGILL, SIGBUS, SIGFPE, SIGSEGV] {
        set_action(signal, on_fault as *const () as Action);
    }
}

/// Where this thread's handlers run.
pub fn use_stack(start: Option<usize>) {
    const DISABLE: usize = 2;
    let stack = start.map_or([0, DISABLE, 0], |start| [start, 0, HANDLER_STACK_SIZE]);
    // SAFETY: `stack` is laid out as a `stack_t`, and nothing else uses that memory.
    let _ = unsafe { sys::call(Call::Sigaltstack, [stack.as_ptr() as usize]) };
}

/// Leaves all signals to the other threads.
#[cfg(threads)]
pub fn block_all() {
    // SAFETY: the set is the kernel's `sigset_t`.
    let _ =
        unsafe { sys::call(Call::Sigprocmask, [0, core::ptr::from_ref(&u64::MAX) as usize, 0, 8]) };
}

/// The address of a handler, or one of the two below.
pub type Action = usize;
const DEFAULT: Action = 0;
pub const IGNORE: Action = 1;

/// Gives the action that was set before. No other signal disturbs a handler.
pub fn set_action(signal: i32, action: Action) -> Action {
    /// `SA_SIGINFO | SA_RESTORER | SA_ONSTACK`
    const FLAGS: usize = 0x0c00_0004;
    let new = [action, FLAGS, return_from_handler as *const () as usize, usize::MAX];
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

fn set_blocked(signal: i32, is_blocked: bool) {
    let set = 1u64 << (signal - 1);
    // SAFETY: `set` is the kernel's `sigset_t`.
    let _ = unsafe {
        sys::call(Call::Sigprocmask, [(!is_blocked).into(), &raw const set as usize, 0, 8])
    };
}

/// Keeps a signal waiting while the work is done.
pub fn without<T>(signal: i32, work: impl FnOnce() -> T) -> T {
    set_blocked(signal, true);
    let result = work();
    set_blocked(signal, false);
    result
}

/// Lets the signal do to the process what it does without a handler.
pub fn raise(signal: i32) {
    set_action(signal, DEFAULT);
    set_blocked(signal, false);
    // SAFETY: no memory is involved.
    let _ = unsafe {
        sys::call(Call::Getpid, []).and_then(|pid| sys::call(Call::Kill, [pid, signal as usize]))
    };
}

extern "C" fn on_fault(signal: i32, information: &Information, context: &mut Context) {
    let was_sent_by_a_process = information.kind <= 0;
    if was_sent_by_a_process {
        return termination::on_signal(signal);
    }
    let is_beside_sp = information.address.abs_diff(context.sp) < stack::REACH;
    if signal == SIGSEGV && is_beside_sp && stack::grow(information.address) {
        return;
    }
    // Running Pascal code needs room, so a fault at the very end of the stack counts as an overflow too.
    let lowest = context.sp.wrapping_sub(sys::PAGE);
    let is_short = |address| {
        let bottom = stack::mapped().start;
        (bottom - stack::REACH..bottom).contains(&address)
    };
    let overflowed = is_short(lowest) && !stack::grow(lowest)
        || signal == SIGSEGV && is_short(information.address);
    let Range { start: bottom, end: top } = stack::mapped();
    let registers = Registers { pc: context.pc, sp: context.sp, bp: context.bp };
    // SAFETY: these are the registers of the interrupted code.
    let walk = unsafe { Walk::from_signal(registers) };
    let resumed = if overflowed {
        fault::note_stack_overflow(walk);
        foreign::abandon_calls_below(usize::MAX);
        // No frame is needed again, so the exit procedures may have the lower half of the stack.
        Registers {
            pc: fault::end_program as *const () as usize,
            sp: (bottom.midpoint(top) & !15) - 8,
            bp: 0,
        }
    } else {
        let (code, cause) = explain(signal, information, context);
        fault::note(code, &cause, walk);
        if *cause == *fault::NIL_POINTER.as_bytes() {
            fault::name_nil_pointer();
        }
        // SAFETY: as above.
        unsafe { unwind::divert(registers, fault::deliver) }
    };
    (context.pc, context.sp, context.bp) = (resumed.pc, resumed.sp, resumed.bp);
}

fn explain(signal: i32, information: &Information, context: &Context) -> (i64, Message) {
    const X87_TRAP: usize = 16;
    const SENT_BY_KERNEL: i32 = 0x80;
    const NOT_PERMITTED: i32 = 2;
    let pc = context.pc;
    let x87_opcode = || {
        let pc = Some(context.reals.pc).filter(|&pc| context.trap == X87_TRAP && pc != 0)?;
        // SAFETY: the unit has run an instruction here, and at least one more follows it.
        let bytes = unsafe { *(pc as *const [u8; 3]) };
        let has_rex = bytes[0] & 0xf0 == 0x40;
        bytes[has_rex.into()..].first_chunk().copied()
    };
    let (code, cause) = match (signal, information.kind) {
        (SIGFPE, 1) => (code::DIVISION_BY_ZERO, "division by zero"),
        (SIGFPE, 2) => (code::OVERFLOW, "integer overflow"),
        (SIGFPE, 3) if x87_opcode() == Some(FYL2X) => {
            (code::REAL_DIVISION_BY_ZERO, "logarithm of zero")
        }
        (SIGFPE, 3) => (code::REAL_DIVISION_BY_ZERO, "division by zero"),
        (SIGFPE, 4) => (code::REAL_OVERFLOW, "real overflow: the result is too large"),
        (SIGFPE, 5) => (code::REAL_UNDERFLOW, "real underflow: the result is too small"),
        (SIGFPE, _) => (
            code::INVALID_REAL,
            x87_opcode().map_or_else(|| invalid_operation_at(pc), invalid_x87_operation),
        ),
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

const FYL2X: [u8; 2] = [0xd9, 0xf1];

/// The same for the x87 unit, where three bits of the second byte extend the opcode.
fn invalid_x87_operation(opcode: [u8; 2]) -> &'static str {
    match (opcode, opcode[1] >> 3 & 7) {
        (FYL2X, _) => "logarithm of a negative number",
        ([0xd9, 0xfa], _) => "square root of a negative number",
        ([0xd8 | 0xdc | 0xde, _], 6 | 7) => "division by zero (0 / 0)",
        ([0xdf, ..0xc0], 7) => "this real is too large for an integer",
        _ => "invalid operation on reals",
    }
}

/// The program's own `sigaction`. Gives 0, or minus an error number.
#[unsafe(no_mangle)]
extern "C" fn rt_signal_action(
    signal: usize,
    new: Option<&[usize; 4]>,
    old: &mut [usize; 4],
) -> isize {
    const RESTORER: usize = 0x0400_0000;
    // Our own handlers come first, or the first output would put them in its place.
    termination::prepare();
    let restorer = return_from_handler as *const () as usize;
    let new = new.map(|&[handler, flags, _, mask]| [handler, flags | RESTORER, restorer, mask]);
    let new = new.as_ref().map_or(0, |new| new.as_ptr() as usize);
    // SAFETY: both arrays are laid out as the kernel's `sigaction`.
    let answer = unsafe { sys::call(Call::Sigaction, [signal, new, old.as_mut_ptr() as usize, 8]) };
    if old[0] == termination::on_signal as *const () as Action {
        *old = [DEFAULT, 0, 0, 0];
    }
    answer.map_or_else(|errno| -(errno.0 as isize), |_| 0)
}
