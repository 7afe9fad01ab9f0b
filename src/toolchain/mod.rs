//! Runs the GNU assembler and linker.
//!
//! They work in a private folder beside the output, on files with fixed names, so no name of the
//! user's reaches them. The executable is then renamed into place: it appears whole or not at all.
//!
//! Loading the two tools takes as long as compiling a short program. So they can be started first,
//! and then wait on their standard input: `as` for its text, and `ld` for the names of the objects.

mod folder;
mod tool;

use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::{env, fs, io, panic};

pub use folder::TemporaryFolder;
use tool::Tool;

use crate::runtime;
use crate::x86::Assembly;

const LINKER_OPTIONS: [&str; 5] = ["-static", "-z", "noexecstack", "-o", "program"];

/// A failure of the environment.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "cannot find `{0}`, which comes with GNU binutils; install them, for instance with \
         `sudo apt install binutils` or `sudo dnf install binutils`"
    )]
    Missing(&'static str),
    #[error("cannot run `{tool}`: {cause}")]
    Start { tool: &'static str, cause: io::Error },
    #[error("`{tool}` failed: {complaint}")]
    Failed { tool: &'static str, complaint: String },
    #[error("cannot write '{}': {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("interrupted")]
    Interrupted,
}

/// Makes an executable. If that fails, what was at `output` stays.
pub fn link(assembly: &Assembly, output: &Path) -> Result<(), Error> {
    Workshop::new(output.into())?.link(assembly)
}

/// A `link` whose tools are loading in the background. Ctrl-C waits until it is done or dropped.
pub struct HeadStart(Option<JoinHandle<Result<Workshop, Error>>>);

impl HeadStart {
    /// `None` if there is no thread to be had.
    pub fn new(output: &Path) -> Option<Self> {
        let output = output.to_owned();
        let prepare = || {
            let mut workshop = Workshop::new(output)?;
            let options = [&LINKER_OPTIONS[..], &["-T", "/dev/stdin"]].concat();
            workshop.linker = Tool::start("ld", &workshop.folder, &options).ok();
            Ok(workshop)
        };
        Some(Self(Some(thread::Builder::new().spawn(prepare).ok()?)))
    }

    pub fn link(mut self, assembly: &Assembly) -> Result<(), Error> {
        let thread = self.0.take().expect("only dropping takes the thread away");
        thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))?.link(assembly)
    }
}

impl Drop for HeadStart {
    /// The process must not end before the tools and the folder are gone.
    fn drop(&mut self) {
        drop(self.0.take().map(JoinHandle::join));
    }
}

/// The folder, with the tools that wait in it. Fields are dropped in this order.
struct Workshop {
    assembler: Tool,
    linker: Option<Tool>,
    folder: TemporaryFolder,
    output: PathBuf,
}

fn object(part: usize) -> String {
    format!("part{part}.o")
}

fn start_assembler(folder: &TemporaryFolder, part: usize) -> Result<Tool, Error> {
    Tool::start("as", folder, &["--64", "-o", &object(part)])
}

/// A device or a pipe is written to, not replaced.
fn is_special(output: &Path) -> bool {
    fs::metadata(output).is_ok_and(|found| !found.is_file())
}

fn unwritable(output: &Path) -> impl Fn(io::Error) -> Error {
    |error| {
        // This drops the temporary name that `tempfile` adds.
        let cause = if error.raw_os_error().is_some() { error } else { error.kind().into() };
        Error::Write { path: output.into(), cause }
    }
}

impl Workshop {
    fn new(output: PathBuf) -> Result<Self, Error> {
        let parent = match output.parent() {
            Some(parent) if !is_special(&output) => Path::new(".").join(parent),
            _ => env::temp_dir(),
        };
        let folder = TemporaryFolder::new_in(&parent).map_err(unwritable(&output))?;
        let assembler = start_assembler(&folder, 0)?;
        fs::write(folder.path().join("runtime.o"), runtime::OBJECT).map_err(unwritable(&output))?;
        Ok(Self { assembler, linker: None, folder, output })
    }

    fn link(mut self, assembly: &Assembly) -> Result<(), Error> {
        self.assemble(assembly.parts())?;
        let objects: Vec<_> =
            (0..assembly.parts().len()).map(object).chain(["runtime.o".into()]).collect();
        // `INSERT` keeps the default script. A linker that fails on this gets a plain command line.
        let script = format!("INPUT({}) SECTIONS {{}} INSERT AFTER .bss", objects.join(" "));
        if self.linker.as_mut().is_none_or(|linker| linker.finish(&script).is_err()) {
            let arguments: Vec<_> =
                LINKER_OPTIONS.into_iter().chain(objects.iter().map(String::as_str)).collect();
            Tool::start("ld", &self.folder, &arguments)?.finish("")?;
        }
        if self.folder.is_interrupted() {
            return Err(Error::Interrupted);
        }
        let (program, output) = (self.folder.path().join("program"), &self.output);
        let placed = if is_special(output) {
            fs::read(program).and_then(|bytes| fs::write(output, bytes))
        } else {
            fs::rename(program, output)
        };
        placed.map_err(unwritable(output))
    }

    fn assemble(&mut self, parts: &[String]) -> Result<(), Error> {
        let Self { assembler, folder, .. } = self;
        thread::scope(|scope| {
            let folder = &*folder;
            let others = parts.iter().enumerate().skip(1);
            let others: Vec<_> = others
                .map(|(index, part)| {
                    scope.spawn(move || start_assembler(folder, index)?.finish(part))
                })
                .collect();
            assembler.finish(&parts[0])?;
            others.into_iter().try_for_each(|thread| {
                thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
            })
        })
    }
}
