//! The start and the end of the process, and its arguments and environment.

use core::ffi::CStr;
use core::ptr;

use crate::global::Global;
use crate::{crt, fault, file, foreign, heap, sys};

/// What the kernel leaves on the first stack: a count, the arguments, nil, the environment, nil.
static START_BLOCK: Global<*const *const u8> = Global::new(ptr::null());

/// Lists the leaks, in a program that looks for them.
pub static AT_EXIT: Global<Option<fn()>> = Global::new(None);
/// System's `argc`, `argv` and `envp`.
#[unsafe(export_name = "rt_argc")]
static ARGC: Global<i32> = Global::new(0);
#[unsafe(export_name = "rt_argv")]
static ARGV: Global<*const *const u8> = Global::new(ptr::null());
#[unsafe(export_name = "rt_envp")]
static ENVP: Global<*const *const u8> = Global::new(ptr::null());

#[cfg(not(test))]
mod entry {
    use core::arch::{asm, naked_asm};

    use crate::foreign::{HOST, Host};
    use crate::{file, huge_pages, math, processor, signal, stack, sys};

    unsafe extern "C" {
        safe static pascalina_stack_size: usize;
        fn pascalina_main() -> !;
        /// The linker puts these around the variables that start as zero.
        safe static __bss_start: u8;
        safe static _end: u8;
    }

    #[unsafe(naked)]
    #[unsafe(no_mangle)]
    extern "C" fn _start() -> ! {
        naked_asm!("xor ebp, ebp", "mov rdi, rsp", "call {}", sym start)
    }

    /// The `main` of a program that links the C library.
    #[unsafe(no_mangle)]
    extern "C" fn rt_start_with_c(block: *const *const u8, host: &'static Host) -> ! {
        HOST.set(Some(host));
        // C may end the program by itself.
        (host.at_exit)(file::rt_flush_files, 0, 0);
        start(block)
    }

    extern "C" fn start(block: *const *const u8) -> ! {
        #[cfg(threads)]
        crate::thread::begin_first();
        run(block)
    }

    #[inline(never)]
    fn run(block: *const *const u8) -> ! {
        super::START_BLOCK.set(block);
        super::ARGC.set(super::rt_argument_count() as i32);
        super::ARGV.set(block.wrapping_add(1));
        super::ENVP.set(block.wrapping_add(super::rt_argument_count() + 2));
        let Some(top) = stack::create(pascalina_stack_size) else {
            let _ = sys::write_all(sys::STDERR, b"run-time error 203: no memory for the stack\n");
            sys::exit(203)
        };
        signal::catch_faults();
        huge_pages::watch((&raw const __bss_start).addr()..(&raw const _end).addr());
        math::traps::enable();
        processor::examine();
        // SAFETY: the stack is mapped and aligned. A zero frame pointer ends every call chain.
        unsafe {
            asm!("mov rsp, {}", "xor ebp, ebp", "call {}", in(reg) top, sym pascalina_main, options(noreturn))
        }
    }
}

fn start_word(index: usize) -> *const u8 {
    // SAFETY: callers stay within the block, by its count and its closing nil.
    unsafe { *START_BLOCK.get().add(index) }
}

fn text_at(start: *const u8) -> &'static [u8] {
    // SAFETY: the kernel's strings end in a zero and last as long as the process.
    unsafe { CStr::from_ptr(start.cast()).to_bytes() }
}

/// Counts the program's name too.
#[unsafe(no_mangle)]
extern "C" fn rt_argument_count() -> usize {
    start_word(0) as usize
}

/// Nil if there is no such argument.
#[unsafe(no_mangle)]
extern "C" fn rt_argument(index: usize) -> *const u8 {
    if index < rt_argument_count() { start_word(1 + index) } else { ptr::null() }
}

pub fn argument(index: usize) -> Option<&'static [u8]> {
    Some(rt_argument(index)).filter(|start| !start.is_null()).map(text_at)
}

pub fn environment() -> impl Iterator<Item = &'static [u8]> {
    // SAFETY: the list ends in nil.
    let entry = |index| unsafe { *ENVP.get().add(index) };
    (0..).map(entry).take_while(|start| !start.is_null()).map(text_at)
}

/// `NAME=value`, or nil past the last.
#[unsafe(no_mangle)]
extern "C" fn rt_environment_entry(index: usize) -> *const u8 {
    environment().nth(index).map_or(ptr::null(), <[u8]>::as_ptr)
}

/// Ends the program, after its exit procedures have run. A fault's report comes last of all output.
#[unsafe(no_mangle)]
pub extern "C" fn rt_exit(mut code: i64) -> ! {
    let failure = file::flush_at_exit();
    crt::restore_terminal();
    fault::print_report();
    if let (Some(error), 0) = (failure, code) {
        code = error.code;
        fault::print_cause(code, &error.cause);
    }
    if let Some(report) = AT_EXIT.get().filter(|_| !fault::is_fatal()) {
        report();
    }
    if environment().any(|entry| entry == b"PASCALINA_HEAP_REPORT=1") {
        let _ = sys::write_all(sys::STDERR, &message!("live blocks: ", heap::live_blocks(), "\n"));
    }
    let status = code.min(255) as u8;
    foreign::HOST.get().map_or_else(|| sys::exit(status), |host| (host.exit)(status.into()))
}

/// Without threads there is none to end.
#[cfg(not(threads))]
#[unsafe(no_mangle)]
extern "C" fn rt_end_thread() {}
