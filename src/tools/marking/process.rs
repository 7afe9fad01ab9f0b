//! Running a process under limits, and ending whatever it has started.
//!
//! Time and memory are watched from outside, since the kernel's own limits count the wrong things:
//! one misses a program that sleeps, and the other counts arrays that are never touched. They are
//! set too, but higher, and hold for the program's children.

use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io, mem};

use object::read::elf::ElfFile64;
use object::{Endianness, Object, ObjectSegment, ReadCache};

use crate::toolchain;

const GLANCE_MILLISECONDS: i32 = 10;
const PAGE: u64 = 4096;

/// Sizes are in bytes.
#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    pub memory: u64,
    /// Of any file that is written.
    pub output: u64,
}

impl Limits {
    fn address_space(self) -> u64 {
        2 * self.memory + (512 << 20)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Exit(i32),
    Signal(i32),
    OutOfTime,
    OutOfMemory,
}

#[derive(Clone, Copy)]
pub struct Ran {
    pub ending: Ending,
    pub time: Duration,
}

/// Whether the executable's global variables fit. If not, the kernel would end it without a word.
pub fn can_load(executable: &Path, limits: Limits) -> io::Result<bool> {
    let data = ReadCache::new(fs::File::open(executable)?);
    let file = ElfFile64::<Endianness, _>::parse(&data)
        .map_err(|cause| io::Error::other(cause.to_string()))?;
    let size: u64 = file.segments().map(|segment| segment.size()).sum();
    Ok(size + (16 << 20) < limits.address_space())
}

/// The children that this process had from the start, as from a shell's `>(…)`. They are not ours to end.
static INHERITED: LazyLock<Vec<libc::pid_t>> = LazyLock::new(children_of_first_thread);

/// Comes before the first run.
pub fn prepare() {
    LazyLock::force(&INHERITED);
    adopt_orphans();
}

fn children_of_first_thread() -> Vec<libc::pid_t> {
    let list = fs::read_to_string(format!("/proc/self/task/{}/children", std::process::id()));
    list.unwrap_or_default().split_whitespace().flat_map(str::parse).collect()
}

/// Has the kernel give this process those descendants whose parents have ended.
fn adopt_orphans() {
    // SAFETY: this only sets a flag of the process.
    unsafe { libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1) };
}

/// Must not be called on the first thread, whose children count as orphans.
pub fn run(mut command: Command, limits: Limits) -> io::Result<Ran> {
    // SAFETY: `confine` makes only system calls, as is allowed between `fork` and `exec`.
    unsafe { command.pre_exec(move || confine(limits)) };
    let own_peak = usage_of_self();
    let process = command.spawn()?.id() as libc::pid_t;
    let (time, excess) = watch(process, limits);

    // SAFETY: the process has not been waited for, so its number still names its group. Zeros are
    // a valid `rusage`.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (0, mem::zeroed::<libc::rusage>());
        libc::killpg(process, libc::SIGKILL);
        while libc::wait4(process, &mut status, 0, &mut usage) < 0
            && io::Error::last_os_error().kind() == io::ErrorKind::Interrupted
        {}
        (status, usage)
    };
    end_orphans();
    if toolchain::is_interrupted() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    let duration = |it: libc::timeval| Duration::new(it.tv_sec as u64, it.tv_usec as u32 * 1000);
    let computed = duration(usage.ru_utime) + duration(usage.ru_stime);
    // A process starts out with its parent's peak.
    let peak = Some(usage.ru_maxrss).filter(|&peak| peak > own_peak.max(usage_of_self()));
    let ending = match excess {
        _ if peak.is_some_and(|peak| peak as u64 * 1024 > limits.memory) => Ending::OutOfMemory,
        Some(excess) => excess,
        None if computed > limits.time => Ending::OutOfTime,
        None if libc::WIFEXITED(status) => Ending::Exit(libc::WEXITSTATUS(status)),
        None => Ending::Signal(libc::WTERMSIG(status)),
    };
    Ok(Ran { ending, time: time.max(computed) })
}

/// This process's peak of memory, in kilobytes.
fn usage_of_self() -> libc::c_long {
    // SAFETY: zeros are a valid `rusage`, which the call only fills.
    unsafe {
        let mut usage: libc::rusage = mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage.ru_maxrss
    }
}

/// Runs in the child. In a session of its own it has no terminal, and its group can be ended at once.
fn confine(limits: Limits) -> io::Result<()> {
    let wanted = [
        (libc::RLIMIT_AS, limits.address_space()),
        (libc::RLIMIT_CPU, limits.time.as_secs() + 2),
        (libc::RLIMIT_FSIZE, limits.output),
        (libc::RLIMIT_CORE, 0),
    ];
    // SAFETY: these calls touch no memory but `limit`.
    unsafe {
        for (resource, most) in wanted {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            libc::getrlimit(resource, &mut limit);
            let most = most.min(limit.rlim_max);
            libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most });
        }
        libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
        // Its descendants then become our orphans only when it ends.
        adopt_orphans();
        if libc::setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
    }
}

/// Waits until the process ends or passes a limit. Gives its time, and that limit.
fn watch(process: libc::pid_t, limits: Limits) -> (Duration, Option<Ending>) {
    // SAFETY: the call gives a new descriptor, or a negative number on an old kernel.
    let handle = unsafe {
        let number = libc::syscall(libc::SYS_pidfd_open, process, 0) as i32;
        (number >= 0).then(|| OwnedFd::from_raw_fd(number))
    };
    let second_number = |name: &str| {
        let text = fs::read_to_string(format!("/proc/{process}/{name}")).ok()?;
        text.split_whitespace().nth(1)?.parse::<u64>().ok()
    };
    let (start, mut was_over) = (Instant::now(), false);
    loop {
        let fd = handle.as_ref().map_or(-1, AsRawFd::as_raw_fd);
        // SAFETY: the calls only fill the two structures, for which zeros are valid.
        let has_ended = unsafe {
            let mut awaited = libc::pollfd { fd, events: libc::POLLIN, revents: 0 };
            libc::poll(&mut awaited, 1, if fd < 0 { 1 } else { GLANCE_MILLISECONDS });
            let mut child: libc::siginfo_t = mem::zeroed();
            let flags = libc::WEXITED | libc::WNOHANG | libc::WNOWAIT;
            libc::waitid(libc::P_PID, process as libc::id_t, &mut child, flags) < 0
                || child.si_pid() != 0
        };
        // How busy the machine is must not decide a verdict.
        let elapsed = start.elapsed();
        let queued = Duration::from_nanos(second_number("schedstat").unwrap_or(0));
        let time = elapsed.saturating_sub(queued);
        if has_ended || toolchain::is_interrupted() {
            return (time, None);
        }
        if second_number("statm").is_some_and(|pages| pages * PAGE > limits.memory) {
            return (time, Some(Ending::OutOfMemory));
        }
        // A wait for the processor is counted only once it is over, so one glance may be wrong.
        let is_over = time > limits.time;
        if is_over && was_over {
            return (time, Some(Ending::OutOfTime));
        }
        was_over = is_over;
    }
}

/// Ends the processes that runs have left behind, even those that have left their group. The kernel
/// gives orphans to the first thread, which starts no process of its own.
fn end_orphans() {
    /// Whoever waits for a process frees its number, which another must then not signal.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let orphans = children_of_first_thread().into_iter().filter(|it| !INHERITED.contains(it));
        // SAFETY: they are children of this process, and no call touches memory.
        let ended = orphans.filter(|&orphan| unsafe {
            // What stems from a run cannot be in our session.
            libc::getsid(orphan) != libc::getsid(0)
                && libc::kill(orphan, libc::SIGKILL) == 0
                && libc::waitpid(orphan, std::ptr::null_mut(), 0) == orphan
        });
        if ended.count() == 0 {
            return;
        }
    }
}
