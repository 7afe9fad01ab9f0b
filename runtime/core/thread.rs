//! Starts and ends threads. Only the core for programs with threads has this.
//!
//! The register `gs` points to a thread's [`Header`], and `fs` is left to the C library. All that a
//! thread owns is one mapping:
//!
//! ```text
//! guard | stack | stack for starting | stack for signals | header | the core's locals | threadvars
//! ```
//!
//! Without the C library a thread is made by `clone`. With it, it must be one of that library's, which
//! only borrows our stack. A thread that C has made gets the right half when it first calls Pascal.

use core::arch::{asm, naked_asm};
use core::ops::Range;

use crate::foreign::HOST;
use crate::global::Global;
use crate::math::traps;
use crate::sys::{self, Advice, Call};
use crate::{file, heap, signal, stack};

/// Our frames may be larger than fpc's, and what is not touched costs nothing.
const USUAL_STACK: usize = 16 << 20;
const SMALLEST_STACK: usize = 64 << 10;
const STARTING_STACK: usize = 32 << 10;

unsafe extern "C" {
    /// What the program's `threadvar`s take together.
    safe static pascalina_thread_size: usize;
    /// The build script puts these around the first values of the core's locals.
    safe static rt_locals_start: u8;
    safe static rt_locals_end: u8;
}

#[repr(C, align(64))]
struct Header {
    /// From a local's first value to this thread's copy.
    shift: usize,
    variables: usize,
    own_address: usize,
    mapping: Range<usize>,
    stack: Range<usize>,
    /// C has made the thread, and it runs on C's stack.
    is_adopted: bool,
    routine: Option<extern "C" fn(usize)>,
    argument: usize,
    real_controls: (u32, u16),
    /// Where `rt_end_thread` goes on.
    starting_sp: usize,
}

/// Under which the C library keeps each thread's header.
static KEY: Global<u32> = Global::new(0);

impl Header {
    /// The stack has `stack_size` bytes, or is left out with its guard.
    fn map(stack_size: usize) -> Option<&'static mut Self> {
        let locals = (&raw const rt_locals_start).addr()..(&raw const rt_locals_end).addr();
        let guard = if stack_size > 0 { stack::REACH } else { 0 };
        let below = guard + stack_size + STARTING_STACK + signal::HANDLER_STACK_SIZE;
        let copy = below + size_of::<Self>() + locals.start % 64;
        let variables = (copy + locals.len()).next_multiple_of(64);
        let size = variables + pascalina_thread_size;
        let start = sys::map(size, sys::NO_RESERVE)?;
        sys::advise(start, size, Advice::SmallPages);
        let header = (start + below) as *mut Self;
        // SAFETY: all this lies in the new mapping, and nothing ever writes to the first values.
        unsafe {
            let _ = sys::call(Call::Mprotect, [start, guard]);
            ((start + copy) as *mut u8).copy_from(locals.start as *const u8, locals.len());
            header.write(Self {
                shift: (start + copy).wrapping_sub(locals.start),
                variables: start + variables,
                own_address: header.addr(),
                mapping: start..start + size,
                stack: start + guard..start + guard + stack_size,
                is_adopted: false,
                routine: None,
                argument: 0,
                real_controls: (0, 0),
                starting_sp: 0,
            });
            Some(&mut *header)
        }
    }

    fn map_or_end() -> &'static mut Self {
        Self::map(0).unwrap_or_else(|| {
            let _ = sys::write_all(sys::STDERR, b"run-time error 203: no memory for a thread\n");
            sys::exit(203)
        })
    }

    fn current() -> &'static Self {
        let header: *const Self;
        // SAFETY: `gs` points to a header, which lasts as long as its thread.
        unsafe {
            asm!("mov {}, gs:[16]", out(reg) header, options(nostack, readonly));
            &*header
        }
    }

    /// Makes it the running thread's. Whatever uses a local afterwards must not be inlined here.
    fn install(&self) {
        const SET_GS: usize = 0x1001;
        // SAFETY: nothing else uses that register.
        let _ = unsafe { sys::call(Call::ArchPrctl, [SET_GS, self.own_address]) };
        signal::use_stack(Some(self.own_address - signal::HANDLER_STACK_SIZE));
        if let Some(host) = HOST.get() {
            (host.set_key)(KEY.get(), self.own_address);
        }
    }
}

#[inline(never)]
pub fn begin_first() {
    if let Some(host) = HOST.get() {
        (host.create_key)(KEY.as_ptr(), end_adopted);
    }
    Header::map_or_end().install();
}

#[unsafe(no_mangle)]
extern "C" fn rt_thread_variables() -> usize {
    let variables;
    // SAFETY: `gs` points to a header.
    unsafe { asm!("mov {}, gs:[8]", out(reg) variables, options(nostack, readonly)) };
    variables
}

/// Gives whether the system has let the thread start.
#[unsafe(no_mangle)]
extern "C" fn rt_start_thread(routine: extern "C" fn(usize), argument: usize, size: usize) -> u64 {
    file::write_by_lines();
    let least = if sys::memory_limit().is_some() { SMALLEST_STACK } else { USUAL_STACK };
    let Some(header) = Header::map(size.clamp(least, 1 << 46).next_multiple_of(sys::PAGE)) else {
        return 0;
    };
    (header.routine, header.argument) = (Some(routine), argument);
    header.real_controls = traps::controls();
    let (address, mapping) = (header.own_address, header.mapping.clone());
    let has_started = match HOST.get() {
        Some(host) => {
            let mut id = 0;
            (host.create_thread)(&mut id, 0, run, address) == 0 && (host.detach_thread)(id) == 0
        }
        None => clone(header.stack.end + STARTING_STACK, address) > 0,
    };
    if !has_started {
        sys::unmap(mapping.start, mapping.len());
    }
    has_started.into()
}

/// Has a new thread call `run`. It shares memory, files and the handlers of signals.
#[unsafe(naked)]
extern "C" fn clone(stack: usize, header: usize) -> isize {
    naked_asm!(
        "mov r9, rsi; mov rsi, rdi; mov edi, 0x50f00; mov eax, {clone}; syscall",
        "test eax, eax; jz 2f; ret",
        "2: xor ebp, ebp; mov rdi, r9; call {run}",
        clone = const Call::Clone as usize,
        run = sym run,
    )
}

extern "C" fn run(address: usize) {
    #[inline(never)]
    fn prepare(header: &Header) {
        stack::take_over(header.stack.clone());
        traps::set(header.real_controls.0, header.real_controls.1);
    }
    // SAFETY: the creator has let go of the header.
    let header = unsafe { &mut *(address as *mut Header) };
    header.install();
    prepare(header);
    call_on_stack(header.argument, header.routine, header.stack.end, &raw mut header.starting_sp);
    let mapping = tidy_up();
    let Some(host) = HOST.get() else {
        // SAFETY: this frees the very stack, so nothing but registers is used from here on.
        unsafe {
            asm!("syscall; mov eax, {}; xor edi, edi; syscall", const Call::Exit as usize,
                in("rax") Call::Munmap as usize, in("rdi") mapping.start, in("rsi") mapping.len(),
                options(noreturn))
        }
    };
    (host.set_key)(KEY.get(), 0);
    sys::unmap(mapping.start, mapping.len());
}

/// Returns when `rt_end_thread` is called, which the routine must do.
#[unsafe(naked)]
extern "C" fn call_on_stack(
    argument: usize,
    routine: Option<extern "C" fn(usize)>,
    top: usize,
    starting_sp: *mut usize,
) {
    naked_asm!(
        "push rbp; push rbx; push r12; push r13; push r14; push r15",
        "mov [rcx], rsp; mov rsp, rdx; xor ebp, ebp; call rsi; ud2",
    )
}

/// Returns only in a thread that Pascal has not started.
#[unsafe(no_mangle)]
extern "C" fn rt_end_thread() {
    let sp = Header::current().starting_sp;
    if sp != 0 {
        // SAFETY: this undoes `call_on_stack`, and no frame that is left behind has anything to drop.
        unsafe {
            asm!("mov rsp, {}; pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp; ret",
                in(reg) sp, options(noreturn))
        }
    }
}

/// Gives the mapping, which nothing will use any more.
#[inline(never)]
fn tidy_up() -> Range<usize> {
    file::end_thread();
    heap::empty_cache();
    signal::block_all();
    signal::use_stack(None);
    Header::current().mapping.clone()
}

/// Comes first in each routine that C may call. Gives whether the thread is new to Pascal.
#[unsafe(no_mangle)]
extern "C" fn rt_adopt_thread() -> u64 {
    #[inline(never)]
    fn note_caller(sp: usize, is_new: bool) {
        if Header::current().is_adopted {
            // Where its stack ends is C's affair, but a walk never goes beyond the callback.
            stack::take_over(
                2 * stack::REACH..if is_new { sp } else { sp.max(stack::mapped().end) },
            );
        }
    }
    let is_new = HOST.get().is_some_and(|host| (host.get_key)(KEY.get()) == 0);
    if is_new {
        let header = Header::map_or_end();
        header.is_adopted = true;
        header.install();
    }
    let bp: usize;
    // SAFETY: this only reads a register.
    unsafe { asm!("mov {}, rbp", out(reg) bp, options(nostack)) };
    note_caller(bp + 16, is_new);
    is_new.into()
}

extern "C" fn end_adopted(_header: usize) {
    let mapping = tidy_up();
    sys::unmap(mapping.start, mapping.len());
}
