//! The thread that the stages run on, and whether others help it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{io, mem, panic, thread};

use super::limits;
use crate::ir;

/// Room for the stages to recurse over the deepest tree that the parser lets through. It is only
/// reserved, so a program that nests little touches little of it.
const STACK_SIZE: usize = 256 << 20;

/// Under a limit that leaves less than this for each processor, the stages do not work in parallel.
const MEMORY_PER_THREAD: usize = 256 << 20;

static OWNS_PROCESS: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// This thread was started for its stack, so work within its work needs no other.
    static HAS_LARGE_STACK: Cell<bool> = const { Cell::new(false) };
}

/// Says that the process ends after its compilations, as the command's does. They then save the
/// time that it takes to start a thread and to tidy up.
pub fn own_the_process() {
    OWNS_PROCESS.store(true, Relaxed);
}

/// Drops the last product of a compilation, unless the end of the process is about to.
pub fn abandon<T>(product: T) {
    if OWNS_PROCESS.load(Relaxed) {
        mem::forget(product);
    }
}

/// Under a limit on memory, a stack is best that takes only what it uses, whatever the stages' frames are.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    if HAS_LARGE_STACK.get() {
        return Ok(work());
    }
    let limit = limits::memory();
    let work = || {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        if limit.is_some_and(|limit| limit / MEMORY_PER_THREAD < cores()) {
            use_one_thread();
        }
        work()
    };
    let has_room = || OWNS_PROCESS.load(Relaxed) && limits::stack_may_reach(STACK_SIZE);
    if (limit.is_some() || has_room()) && limits::stack_grows_on_demand() {
        return Ok(limits::with_stack_limit(STACK_SIZE, work));
    }
    let size = limit.map_or(STACK_SIZE, |limit| STACK_SIZE.min(limit / 4));
    let work = || {
        HAS_LARGE_STACK.set(true);
        work()
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(size).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

fn use_one_thread() {
    // If this fails, it has been done before, or the stages only use other threads after all.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
}

/// Keeps the stages' parallel loops on this thread if they would be done before others could help.
pub fn fit_to(code: &ir::Program) {
    const FEW_INSTRUCTIONS: usize = 2000;
    if code.functions.values().map(|function| function.values.len()).sum::<usize>()
        < FEW_INSTRUCTIONS
    {
        use_one_thread();
    } else if OWNS_PROCESS.load(Relaxed) {
        // This thread works too, instead of sleeping through each loop and waiting to be woken.
        mem::forget(rayon::ThreadPoolBuilder::new().use_current_thread().build());
    }
}
