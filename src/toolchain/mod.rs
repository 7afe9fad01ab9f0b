//! Makes an executable of a program and the run-time core: with `as` and `ld`, or on its own.
//!
//! Either way it is made in a private folder beside the output, and then renamed into place. So it
//! appears whole or not at all.

pub mod builtin;
mod folder;
pub mod system;
mod tool;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

pub use folder::TemporaryFolder;

use crate::options::Toolchain;

/// The executable's name in the private folder.
const DRAFT: &str = "program";

/// A failure of the environment.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "cannot find `{0}`, which comes with GNU binutils; build with `--toolchain builtin`, or \
         install them, for instance with `sudo apt install binutils` or `sudo dnf install binutils`"
    )]
    Missing(&'static str),
    #[error("cannot run `{tool}`: {cause}")]
    Start { tool: &'static str, cause: io::Error },
    #[error("`{tool}` failed: {complaint}")]
    Failed { tool: &'static str, complaint: String },
    #[error("cannot link: nothing defines `{0}`")]
    Undefined(String),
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

/// Lets `make` write `DRAFT` in a folder, and puts that at `output`. If anything fails, what was at
/// `output` stays.
fn deliver(output: &Path, make: impl FnOnce(&Path) -> Result<(), Error>) -> Result<(), Error> {
    // A device or a pipe is written to, not replaced.
    let is_special = fs::metadata(output).is_ok_and(|found| !found.is_file());
    let parent = match output.parent() {
        Some(parent) if !is_special => Path::new(".").join(parent),
        _ => env::temp_dir(),
    };
    let folder = TemporaryFolder::new_in(&parent).map_err(unwritable(output))?;
    make(folder.path())?;
    if folder.is_interrupted() {
        return Err(Error::Interrupted);
    }
    let draft = folder.path().join(DRAFT);
    let placed = if is_special {
        fs::read(draft).and_then(|bytes| fs::write(output, bytes))
    } else {
        fs::rename(draft, output)
    };
    placed.map_err(unwritable(output))
}

fn unwritable(output: &Path) -> impl Fn(io::Error) -> Error {
    |error| {
        // This drops the temporary name that `tempfile` adds.
        let cause = if error.raw_os_error().is_some() { error } else { error.kind().into() };
        Error::Write { path: output.into(), cause }
    }
}
