//! What the compiler does differently under a limit on its memory, such as `ulimit -v`.
//!
//! Such a limit counts addresses that are only reserved. So whatever reserves generously is done without:
//! a thread with a huge stack, the allocator's arenas, a thread for each processor.

/// The most bytes that the process may map, if there is a limit. Does not allocate.
pub fn memory() -> Option<usize> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| get(resource).rlim_cur);
    limits
        .into_iter()
        .filter(|&bytes| bytes != libc::RLIM_INFINITY)
        .min()
        .map(|bytes| bytes as usize)
}

fn get(resource: libc::__rlimit_resource_t) -> libc::rlimit {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the call only fills `limit`.
    unsafe { libc::getrlimit(resource, &mut limit) };
    limit
}

/// Only the first thread's stack takes addresses as it grows, and not all at once.
pub fn stack_grows_on_demand() -> bool {
    // SAFETY: neither call touches memory.
    unsafe { libc::syscall(libc::SYS_gettid) == i64::from(libc::getpid()) }
}

pub fn stack_may_reach(size: usize) -> bool {
    get(libc::RLIMIT_STACK).rlim_max >= size as u64
}

/// Lets that stack grow to `size` while the work is done, as far as the hard limit allows.
pub fn with_stack_limit<T>(size: usize, work: impl FnOnce() -> T) -> T {
    let usual = get(libc::RLIMIT_STACK);
    let raised =
        libc::rlimit { rlim_cur: (size as u64).clamp(usual.rlim_cur, usual.rlim_max), ..usual };
    // SAFETY: the call only reads the limit.
    let set = |limit| unsafe { libc::setrlimit(libc::RLIMIT_STACK, limit) };
    set(&raised);
    let result = work();
    set(&usual);
    result
}
