//! The pending I/O error: fpc's code for `IOResult`, and the cause in words for the report.

use super::{Device, File};
use crate::buffer::Message;
use crate::fault;

use crate::sys::Errno;

pub mod code {
    pub const NOT_FOUND: i64 = 2;
    pub const BAD_PATH: i64 = 3;
    pub const BAD_MODE: i64 = 12;
    pub const PAST_END: i64 = 100;
    pub const CANNOT_WRITE: i64 = 101;
    pub const NOT_ASSIGNED: i64 = 102;
    pub const NOT_OPEN: i64 = 103;
    pub const NOT_FOR_READING: i64 = 104;
    pub const NOT_FOR_WRITING: i64 = 105;
    pub const BAD_VALUE: i64 = 106;
    pub const BAD_ENUMERATION: i64 = 107;
}

pub struct Error {
    pub code: i64,
    pub cause: Message,
}

/// Proof that an error has been made pending.
pub struct Failed(());

pub type Io<T> = Result<T, Failed>;

per_thread! {
    static CODE: i64 = 0;
    static CAUSE: Message = Message::new();
}

#[inline(always)]
pub fn is_pending() -> bool {
    CODE.get() != 0
}

pub fn take() -> Option<Error> {
    is_pending().then(|| Error { code: CODE.take(), cause: CAUSE.get() })
}

/// For when the program's own code has run, which may have made an error pending.
pub fn check() -> Io<()> {
    if is_pending() { Err(Failed(())) } else { Ok(()) }
}

#[cold]
pub fn fail(code: i64, cause: &[u8]) -> Failed {
    CODE.set(code);
    CAUSE.set(message!(cause));
    Failed(())
}

/// fpc's code for an error of the system, and its meaning.
fn translate(errno: Errno) -> (i64, &'static str) {
    match errno.0 {
        1 | 13 => (5, "permission denied"),
        2 => (code::NOT_FOUND, "no such file"),
        5 => (code::CANNOT_WRITE, "the device failed"),
        9 => (6, "it is not open for that"),
        16 | 26 => (5, "it is in use"),
        17 => (5, "it exists already"),
        18 => (17, "it would move to another disk"),
        20 => (5, "a part of the path is not a folder"),
        21 => (5, "it is a folder"),
        22 => (218, "invalid argument"),
        23 | 24 => (4, "too many open files"),
        27 => (code::CANNOT_WRITE, "the file is too large"),
        28 | 122 => (code::CANNOT_WRITE, "the disk is full"),
        30 => (5, "the disk is read-only"),
        32 => (code::CANNOT_WRITE, "its reader has gone"),
        36 => (code::BAD_PATH, "the name is too long"),
        39 => (5, "the folder is not empty"),
        other => (other as i64, "the system refused"),
    }
}

/// "cannot `verb` `what`: the reason"
#[cold]
pub fn refused(verb: &str, what: &[u8], errno: Errno) -> Failed {
    let (code, reason) = translate(errno);
    fail(code, &message!("cannot ", verb, " ", what, ": ", reason))
}

impl File {
    #[cold]
    pub(super) fn refused(&self, verb: &str, errno: Errno) -> Failed {
        refused(verb, &self.description(), errno)
    }

    #[cold]
    pub(super) fn fail(&self, code: i64, predicate: &str) -> Failed {
        fail(code, &message!(&*self.description(), " ", predicate))
    }

    pub(super) fn require_open(&self) -> Io<()> {
        match self.device {
            Device::Closed => {
                Err(self.fail(code::NOT_OPEN, "is not open: call `Reset` or `Rewrite` first"))
            }
            _ => Ok(()),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_io_result() -> i64 {
    CODE.take()
}

#[unsafe(no_mangle)]
extern "C" fn rt_pending_io_result() -> i64 {
    CODE.get()
}

#[unsafe(no_mangle)]
extern "C" fn rt_set_io_result(code: i64) {
    fail(code, b"the program has set `InOutRes`");
}

#[unsafe(no_mangle)]
extern "C" fn rt_check_io() {
    #[cold]
    #[inline(never)]
    fn stop() -> ! {
        fault::stop(CODE.take(), &CAUSE.get())
    }

    if is_pending() {
        stop();
    }
}
