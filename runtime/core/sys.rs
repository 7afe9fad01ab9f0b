//! Linux system calls.

use core::arch::asm;

use crate::global::{Global, THREADS};
use crate::{file, heap, huge_pages, signal, termination};

pub const STDIN: usize = 0;
pub const STDOUT: usize = 1;
pub const STDERR: usize = 2;

pub const PAGE: usize = 4096;

#[derive(Clone, Copy)]
#[cfg_attr(not(threads), expect(dead_code, reason = "some are for threads"))]
pub enum Call {
    Read = 0,
    Write = 1,
    Open = 2,
    Close = 3,
    Fstat = 5,
    Poll = 7,
    Lseek = 8,
    Mmap = 9,
    Mprotect = 10,
    Munmap = 11,
    Sigaction = 13,
    Sigprocmask = 14,
    Sigreturn = 15,
    Ioctl = 16,
    Pread = 17,
    Mremap = 25,
    Mincore = 27,
    Madvise = 28,
    Nanosleep = 35,
    Getpid = 39,
    Clone = 56,
    Fork = 57,
    Exit = 60,
    Wait4 = 61,
    Kill = 62,
    Ftruncate = 77,
    Chdir = 80,
    Rename = 82,
    Mkdir = 83,
    Rmdir = 84,
    Unlink = 87,
    Getrlimit = 97,
    Getrusage = 98,
    Sigaltstack = 131,
    ArchPrctl = 158,
    Futex = 202,
    TimerCreate = 222,
    TimerSettime = 223,
    ExitGroup = 231,
    MemfdCreate = 319,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Errno(pub usize);

impl Errno {
    pub const NO_SUCH_FILE: Self = Self(2);
    pub const INTERRUPTED: Self = Self(4);
    pub const WOULD_BLOCK: Self = Self(11);
    pub const DENIED: Self = Self(13);
    pub const READ_ONLY: Self = Self(30);
}

/// The kernel's answer as it is: an error is a small negative number.
///
/// # Safety
/// The arguments must be what the call expects.
pub unsafe fn raw_call(number: usize, [a, b, c, d, e, f]: [usize; 6]) -> isize {
    let answer;
    // SAFETY: the kernel changes only these registers, and the memory that the caller offers it.
    unsafe {
        asm!("syscall", inlateout("rax") number => answer, in("rdi") a, in("rsi") b, in("rdx") c, in("r10") d,
            in("r8") e, in("r9") f, lateout("rcx") _, lateout("r11") _, options(nostack));
    }
    answer
}

fn outcome(answer: isize) -> Result<usize, Errno> {
    usize::try_from(answer).map_err(|_| Errno(answer.unsigned_abs()))
}

/// # Safety
/// The arguments must be what the call expects.
pub unsafe fn call<const N: usize>(call: Call, arguments: [usize; N]) -> Result<usize, Errno> {
    let arguments = core::array::from_fn(|i| arguments.get(i).copied().unwrap_or(0));
    loop {
        // SAFETY: passed on to the caller.
        match outcome(unsafe { raw_call(call as usize, arguments) }) {
            Err(Errno::INTERRUPTED) => {}
            result => return result,
        }
    }
}

pub fn read(descriptor: usize, bytes: &mut [u8]) -> Result<usize, Errno> {
    loop {
        // SAFETY: the kernel writes within the slice.
        match unsafe { call(Call::Read, [descriptor, bytes.as_mut_ptr() as usize, bytes.len()]) } {
            // Another process has made the descriptor non-blocking.
            Err(Errno::WOULD_BLOCK) => wait_for(descriptor, Event::Readable, -1),
            result => return result,
        };
    }
}

/// A program that is being ended by a signal drops what a pipe or terminal does not take soon.
pub fn write_all(descriptor: usize, mut bytes: &[u8]) -> Result<(), Errno> {
    /// How often a wait looks for such a signal.
    const PAUSE: isize = 100;
    /// A pipe that is writable takes this much without waiting.
    const PIPE_BUFFER: usize = 4096;
    while !bytes.is_empty() {
        let is_hurried = termination::is_under_way();
        if is_hurried && !termination::can_write_soon(descriptor) {
            break;
        }
        let count = if is_hurried { bytes.len().min(PIPE_BUFFER) } else { bytes.len() };
        let arguments = [descriptor, bytes.as_ptr() as usize, count, 0, 0, 0];
        // SAFETY: the kernel reads within the slice.
        match outcome(unsafe { raw_call(Call::Write as usize, arguments) }) {
            Ok(count) => bytes = &bytes[count..],
            Err(Errno::INTERRUPTED) => {}
            Err(Errno::WOULD_BLOCK) => _ = wait_for(descriptor, Event::Writable, PAUSE),
            Err(errno) => return Err(errno),
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub enum Event {
    Readable = 1,
    Writable = 4,
}

/// Whether the event came, or the other end closed, within the time. A negative time has no end.
pub fn wait_for(descriptor: usize, event: Event, milliseconds: isize) -> bool {
    let mut request = [descriptor as u32, event as u32];
    // SAFETY: `request` is laid out as a `pollfd`.
    unsafe { call(Call::Poll, [request.as_mut_ptr() as usize, 1, milliseconds as usize]) == Ok(1) }
}

pub fn close(descriptor: usize) {
    // SAFETY: no memory is involved.
    let _ = unsafe { call(Call::Close, [descriptor]) };
}

pub fn seek(descriptor: usize, offset: i64) -> Result<usize, Errno> {
    // SAFETY: no memory is involved.
    unsafe { call(Call::Lseek, [descriptor, offset as usize]) }
}

pub fn truncate(descriptor: usize, size: i64) -> Result<usize, Errno> {
    // SAFETY: no memory is involved.
    unsafe { call(Call::Ftruncate, [descriptor, size as usize]) }
}

pub struct Status {
    /// The device and the inode.
    pub identity: (u64, u64),
    pub size: i64,
    /// A plain file, and no pipe or device.
    pub is_regular: bool,
}

pub fn status(descriptor: usize) -> Result<Status, Errno> {
    let mut words = [0u64; 18];
    // SAFETY: `words` has the size of a `stat`.
    unsafe { call(Call::Fstat, [descriptor, words.as_mut_ptr() as usize])? };
    let is_regular = words[3] & 0o170_000 == 0o100_000;
    Ok(Status { identity: (words[0], words[1]), size: words[6] as i64, is_regular })
}

/// The kernel's `termios`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct TerminalMode {
    pub input: u32,
    output: u32,
    control: u32,
    pub local: u32,
    discipline: u8,
    pub characters: [u8; 19],
}

/// `None` if the descriptor is no terminal.
pub fn terminal_mode(descriptor: usize) -> Option<TerminalMode> {
    const TCGETS: usize = 0x5401;
    let mut mode = TerminalMode::default();
    // SAFETY: the request fills a `termios`.
    unsafe { call(Call::Ioctl, [descriptor, TCGETS, &raw mut mode as usize]).ok().map(|_| mode) }
}

pub fn set_terminal_mode(descriptor: usize, mode: &TerminalMode) {
    const TCSETS: usize = 0x5402;
    // SAFETY: the request reads a `termios`.
    let _ = unsafe { call(Call::Ioctl, [descriptor, TCSETS, &raw const *mode as usize]) };
}

/// How many bytes have been typed and not yet read.
pub fn bytes_waiting(descriptor: usize) -> usize {
    const FIONREAD: usize = 0x541b;
    let mut count = 0u32;
    // SAFETY: the request fills an `int`.
    let _ = unsafe { call(Call::Ioctl, [descriptor, FIONREAD, &raw mut count as usize]) };
    count as usize
}

/// Columns and rows.
pub fn terminal_size(descriptor: usize) -> Option<(usize, usize)> {
    const TIOCGWINSZ: usize = 0x5413;
    let mut size = [0u16; 4];
    // SAFETY: the request fills a `winsize`.
    unsafe { call(Call::Ioctl, [descriptor, TIOCGWINSZ, size.as_mut_ptr() as usize]).ok()? };
    (size[0] > 0 && size[1] > 0).then_some((size[1].into(), size[0].into()))
}

/// For memory of which little will be touched, so that the kernel need not promise it.
pub const NO_RESERVE: usize = 0x4000;

/// Maps zeroed memory anywhere.
pub fn map(size: usize, flags: usize) -> Option<usize> {
    map_near(0, size, flags)
}

/// Maps zeroed memory at an address, if that is free.
pub fn map_at(address: usize, size: usize, flags: usize) -> bool {
    map_near(address, size, flags).is_some_and(|given| {
        if given != address {
            unmap(given, size);
        }
        given == address
    })
}

fn map_near(address: usize, size: usize, flags: usize) -> Option<usize> {
    const READ_WRITE: usize = 3;
    const PRIVATE_ANONYMOUS: usize = 0x22;
    // SAFETY: without `MAP_FIXED`, no existing mapping changes.
    unsafe {
        call(Call::Mmap, [address, size, READ_WRITE, PRIVATE_ANONYMOUS | flags, usize::MAX]).ok()
    }
}

/// The memory must be the caller's own, and out of use.
pub fn unmap(address: usize, size: usize) -> bool {
    // SAFETY: nothing refers to the memory.
    unsafe { call(Call::Munmap, [address, size]).is_ok() }
}

#[derive(Clone, Copy)]
pub enum Advice {
    HugePages = 14,
    SmallPages = 15,
    /// Turns the small pages that are there into a huge one, now.
    Collapse = 25,
}

pub fn advise(address: usize, size: usize, advice: Advice) {
    // SAFETY: the advice changes no contents.
    let _ = unsafe { call(Call::Madvise, [address, size, advice as usize]) };
}

/// Sets the lowest bit of each byte whose page has been touched.
pub fn present_pages(address: usize, pages: &mut [u8]) {
    // SAFETY: the kernel writes a byte for each page.
    let _ =
        unsafe { call(Call::Mincore, [address, pages.len() * PAGE, pages.as_mut_ptr() as usize]) };
}

/// How many of `N` pages take memory of their own, having been written. 0 if there is no `/proc`.
pub fn own_pages<const N: usize>(address: usize) -> usize {
    const EXCLUSIVE: u64 = 1 << 56;
    let mut entries = [0u64; N];
    // SAFETY: the path ends in a zero, and the kernel writes within `entries`.
    unsafe {
        if let Ok(map) = call(Call::Open, [c"/proc/self/pagemap".as_ptr() as usize]) {
            let _ =
                call(Call::Pread, [map, entries.as_mut_ptr() as usize, 8 * N, address / PAGE * 8]);
            close(map);
        }
    }
    entries.iter().filter(|&&entry| entry & EXCLUSIVE != 0).count()
}

pub fn page_faults() -> usize {
    let mut usage = [0usize; 18];
    // SAFETY: `usage` has the size of an `rusage`.
    let _ = unsafe { call(Call::Getrusage, [0, usage.as_mut_ptr() as usize]) };
    usage[8]
}

#[derive(Clone, Copy)]
pub enum Limit {
    Data = 2,
    Stack = 3,
    AddressSpace = 9,
}

pub fn limit(limit: Limit) -> Option<usize> {
    let mut limits = [usize::MAX; 2];
    // SAFETY: `limits` is laid out as an `rlimit`.
    let _ = unsafe { call(Call::Getrlimit, [limit as usize, limits.as_mut_ptr() as usize]) };
    Some(limits[0]).filter(|&bytes| bytes != usize::MAX)
}

/// How much memory the process may map in all, touched or not.
pub fn memory_limit() -> Option<usize> {
    static KNOWN: Global<Option<Option<usize>>> = Global::new(None);
    let ask = || [Limit::Data, Limit::AddressSpace].into_iter().filter_map(limit).min();
    KNOWN.with(|known| *known.get_or_insert_with(ask))
}

#[derive(Clone, Copy)]
pub enum Clock {
    Steady = 1,
    Processor = 2,
}

/// Sends a signal once, each time that it is started. A child process does not inherit it.
#[derive(Clone, Copy)]
pub struct Timer(u32);

impl Timer {
    pub fn new(clock: Clock, signal: i32) -> Option<Self> {
        let (mut event, mut id) = ([0; 16], 0u32);
        event[2] = signal;
        // SAFETY: `event` is laid out as a `sigevent`.
        unsafe {
            call(Call::TimerCreate, [clock as usize, event.as_ptr() as usize, &raw mut id as usize])
                .ok()?
        };
        Some(Self(id))
    }

    pub fn start(self, microseconds: usize) {
        let times = [0, 0, 0, microseconds * 1000];
        // SAFETY: `times` is laid out as an `itimerspec`.
        let _ = unsafe { call(Call::TimerSettime, [self.0 as usize, 0, times.as_ptr() as usize]) };
    }
}

pub fn exit(status: u8) -> ! {
    loop {
        // SAFETY: no memory is involved.
        let _ = unsafe { call(Call::ExitGroup, [status.into()]) };
    }
}

/// Any system call, for the standard units. One that may wait finds the records written so far in their
/// files, and is not cut short by the core's own timer.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_system_call(
    number: usize,
    a: usize,
    b: usize,
    c: usize,
    d: usize,
) -> isize {
    const MAY_WAIT: [Call; 5] = [Call::Read, Call::Write, Call::Open, Call::Nanosleep, Call::Wait4];
    // SAFETY: the unit passes what the call expects.
    let call = || unsafe { raw_call(number, [a, b, c, d, 0, 0]) };
    if THREADS && number == Call::Fork as usize {
        // The child has no other thread that could give a lock up.
        return file::LOCK.hold(|| heap::LOCK.hold(call));
    }
    if !MAY_WAIT.iter().any(|&known| known as usize == number) {
        return call();
    }
    if (number, a) == (Call::Read as usize, STDIN) {
        file::rt_flush_files();
    }
    file::rt_flush_record_files();
    if !huge_pages::is_watching() {
        return call();
    }
    // To hold the timer back takes two more calls, so a transfer is first tried without.
    let mut done = 0;
    if number == Call::Read as usize || number == Call::Write as usize {
        let answer = call();
        match outcome(answer) {
            Err(Errno::INTERRUPTED) => {}
            Ok(count) if number == Call::Write as usize && count < c => done = count,
            _ => return answer,
        }
    }
    // SAFETY: this is the same call, or the rest of it.
    let rest = signal::without(huge_pages::SIGNAL, || unsafe {
        raw_call(number, [a, b + done, c - done, d, 0, 0])
    });
    if done > 0 { done as isize + rest.max(0) } else { rest }
}

/// The same for any other call that may wait, or has more arguments.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_long_system_call(number: usize, arguments: &[usize; 6]) -> isize {
    // SAFETY: the unit passes what the call expects.
    let call = || unsafe { raw_call(number, *arguments) };
    file::rt_flush_record_files();
    if huge_pages::is_watching() { signal::without(huge_pages::SIGNAL, call) } else { call() }
}
