//! Makes an executable of a program and the run-time core: with `as` and `ld`, or on its own.
//!
//! Either way it is made under a private name beside the output, and then renamed into place. So it
//! appears whole or not at all.

pub mod builtin;
mod folder;
mod libraries;
pub mod system;
mod tool;

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

pub use folder::{TemporaryFolder, is_interrupted};

use crate::options::Toolchain;

/// A failure of the environment.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "cannot find `{0}`, which comes with GNU binutils; build with `--toolchain builtin`, or \
         install them, for instance with `sudo apt install binutils` or `sudo dnf install binutils`"
    )]
    Missing(&'static str),
    #[error("a program that links C needs `as` and `ld`; install GNU binutils")]
    NeedsBinutils,
    #[error("cannot run `{tool}`: {cause}")]
    Start { tool: &'static str, cause: io::Error },
    #[error("`{tool}` failed: {complaint}")]
    Failed { tool: &'static str, complaint: String },
    #[error("cannot link: nothing defines `{0}`")]
    Undefined(String),
    #[error(
        "cannot link: nothing defines `{0}`; name its library with `external 'name'` or `{{$linklib name}}`"
    )]
    NotInLibraries(String),
    #[error("cannot link: the library `{0}` is not found; install it, or name its folder with -Fl")]
    NoLibrary(String),
    #[error(
        "cannot link: the object file '{0}' is not found; make it first, or name its folder with -Fo"
    )]
    NoObject(String),
    #[error("cannot link: the program's code and variables take more than 2 GB")]
    TooLarge,
    #[error("cannot write '{}': {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("interrupted")]
    Interrupted,
}

/// The toolchain for a build that names none.
pub fn default() -> Toolchain {
    if system::is_installed() { Toolchain::System } else { Toolchain::Builtin }
}

/// Where an executable is made, and how it gets from there to its place.
struct Delivery<'a> {
    output: &'a Path,
    /// A device or a pipe is written to, not replaced.
    is_special: bool,
}

impl<'a> Delivery<'a> {
    fn to(output: &'a Path) -> Self {
        Self { output, is_special: fs::metadata(output).is_ok_and(|found| !found.is_file()) }
    }

    fn folder(&self) -> PathBuf {
        match self.output.parent() {
            Some(parent) if !self.is_special => Path::new(".").join(parent),
            _ => env::temp_dir(),
        }
    }

    /// If anything fails, what was at the output stays. The caller must remove what is left at `draft`.
    fn finish(&self, draft: &Path) -> Result<(), Error> {
        if folder::is_interrupted() {
            return Err(Error::Interrupted);
        }
        let placed = if self.is_special {
            fs::read(draft).and_then(|bytes| fs::write(self.output, bytes))
        } else {
            exchange(draft, self.output).or_else(|_| fs::rename(draft, self.output))
        };
        placed.map_err(unwritable(self.output))
    }
}

/// Swaps two files in one step. ext4 writes a file out when it is renamed over another, and that
/// takes a fifth of a small build's time.
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    let [one, other] = [one, other].map(|path| CString::new(path.as_os_str().as_bytes()));
    let (one, other, here) = (one?, other?, libc::AT_FDCWD);
    // SAFETY: both names end in a zero.
    match unsafe {
        libc::syscall(
            libc::SYS_renameat2,
            here,
            one.as_ptr(),
            here,
            other.as_ptr(),
            libc::RENAME_EXCHANGE,
        )
    } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

fn unwritable(output: &Path) -> impl Fn(io::Error) -> Error {
    |error| {
        // This drops the temporary name that `tempfile` adds.
        let cause = if error.raw_os_error().is_some() { error } else { error.kind().into() };
        Error::Write { path: output.into(), cause }
    }
}
