//! Linux system calls.

use core::arch::asm;

pub const STDIN: usize = 0;
pub const STDOUT: usize = 1;
pub const STDERR: usize = 2;

pub const PAGE: usize = 4096;

#[derive(Clone, Copy)]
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
    Sigreturn = 15,
    Ioctl = 16,
    Mremap = 25,
    Madvise = 28,
    Getpid = 39,
    Kill = 62,
    Ftruncate = 77,
    Chdir = 80,
    Rename = 82,
    Mkdir = 83,
    Rmdir = 84,
    Unlink = 87,
    Getrlimit = 97,
    Sigaltstack = 131,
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

/// # Safety
/// The arguments must be what the call expects.
pub unsafe fn call<const N: usize>(call: Call, arguments: [usize; N]) -> Result<usize, Errno> {
    let arguments = core::array::from_fn(|i| arguments.get(i).copied().unwrap_or(0));
    loop {
        // SAFETY: passed on to the caller.
        let answer = unsafe { raw_call(call as usize, arguments) };
        match usize::try_from(answer).map_err(|_| Errno(answer.unsigned_abs())) {
            Err(Errno::INTERRUPTED) => {}
            result => return result,
        }
    }
}

/// Repeats a transfer on a descriptor that another process has made non-blocking.
fn patiently(
    descriptor: usize,
    event: Event,
    mut transfer: impl FnMut() -> Result<usize, Errno>,
) -> Result<usize, Errno> {
    loop {
        match transfer() {
            Err(Errno::WOULD_BLOCK) => wait_for(descriptor, event, -1),
            result => return result,
        };
    }
}

pub fn read(descriptor: usize, bytes: &mut [u8]) -> Result<usize, Errno> {
    // SAFETY: the kernel writes within the slice.
    patiently(descriptor, Event::Readable, || unsafe {
        call(Call::Read, [descriptor, bytes.as_mut_ptr() as usize, bytes.len()])
    })
}

pub fn write_all(descriptor: usize, mut bytes: &[u8]) -> Result<(), Errno> {
    while !bytes.is_empty() {
        // SAFETY: the kernel reads within the slice.
        let write =
            || unsafe { call(Call::Write, [descriptor, bytes.as_ptr() as usize, bytes.len()]) };
        bytes = &bytes[patiently(descriptor, Event::Writable, write)?..];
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
}

pub fn status(descriptor: usize) -> Result<Status, Errno> {
    let mut words = [0u64; 18];
    // SAFETY: `words` has the size of a `stat`.
    unsafe { call(Call::Fstat, [descriptor, words.as_mut_ptr() as usize])? };
    Ok(Status { identity: (words[0], words[1]), size: words[6] as i64 })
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

/// Columns and rows.
pub fn terminal_size(descriptor: usize) -> Option<(usize, usize)> {
    const TIOCGWINSZ: usize = 0x5413;
    let mut size = [0u16; 4];
    // SAFETY: the request fills a `winsize`.
    unsafe { call(Call::Ioctl, [descriptor, TIOCGWINSZ, size.as_mut_ptr() as usize]).ok()? };
    (size[0] > 0 && size[1] > 0).then_some((size[1].into(), size[0].into()))
}

/// Maps zeroed memory: at `address` if that is given and free, else anywhere.
pub fn map(address: usize, size: usize) -> Option<usize> {
    map_with(address, size, 0)
}

/// Maps zeroed memory of which little will be touched, so that the kernel need not promise it.
pub fn reserve(address: usize, size: usize) -> Option<usize> {
    const NO_RESERVE: usize = 0x4000;
    map_with(address, size, NO_RESERVE)
}

fn map_with(address: usize, size: usize, flags: usize) -> Option<usize> {
    const READ_WRITE: usize = 3;
    const PRIVATE_ANONYMOUS: usize = 0x22;
    // SAFETY: without `MAP_FIXED`, no existing mapping changes.
    unsafe {
        call(Call::Mmap, [address, size, READ_WRITE, PRIVATE_ANONYMOUS | flags, usize::MAX]).ok()
    }
}

/// Asks for 2 MB pages, which spare a large structure most of its page faults and TLB misses.
pub fn prefer_huge_pages(address: usize, size: usize) {
    const MADV_HUGEPAGE: usize = 14;
    // SAFETY: the advice changes no contents.
    let _ = unsafe { call(Call::Madvise, [address, size, MADV_HUGEPAGE]) };
}

/// How much memory the process may map in all, touched or not.
pub fn memory_limit() -> usize {
    const DATA_AND_ADDRESS_SPACE: [usize; 2] = [2, 9];
    DATA_AND_ADDRESS_SPACE.into_iter().fold(usize::MAX, |least, resource| {
        let mut limits = [usize::MAX; 2];
        // SAFETY: `limits` is laid out as an `rlimit`.
        let _ = unsafe { call(Call::Getrlimit, [resource, limits.as_mut_ptr() as usize]) };
        least.min(limits[0])
    })
}

pub fn exit(status: u8) -> ! {
    loop {
        // SAFETY: no memory is involved.
        let _ = unsafe { call(Call::ExitGroup, [status.into()]) };
    }
}

/// Any system call, for the standard units.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_system_call(
    number: usize,
    a: usize,
    b: usize,
    c: usize,
    d: usize,
) -> isize {
    // SAFETY: the unit passes what the call expects.
    unsafe { raw_call(number, [a, b, c, d, 0, 0]) }
}
