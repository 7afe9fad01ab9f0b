//! Runs the GNU assembler and linker.
//!
//! They work in a private folder beside the output, on files with fixed names, so no name of the
//! user's reaches them. The executable is then renamed into place: it appears whole or not at all.

mod folder;

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::{env, fs, io};

pub use folder::TemporaryFolder;

use crate::runtime;
use crate::x86::Assembly;

/// The lines of a tool's complaint that are passed on.
const MOST_LINES: usize = 10;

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
    let unwritable = |cause| Error::Write { path: output.into(), cause: plain(cause) };
    // A device or a pipe is written to, not replaced.
    let is_special = fs::metadata(output).is_ok_and(|found| !found.is_file());
    let parent = match output.parent() {
        Some(parent) if !is_special => Path::new(".").join(parent),
        _ => env::temp_dir(),
    };
    let folder = TemporaryFolder::new_in(&parent).map_err(unwritable)?;
    let write =
        |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).map_err(unwritable);

    let mut assemblers = Vec::new();
    let mut objects = Vec::new();
    for (index, part) in assembly.parts().iter().enumerate() {
        let (source, object) = (format!("{index}.s"), format!("{index}.o"));
        write(&source, part.as_bytes())?;
        assemblers.push(Tool::start("as", &folder, &["--64", "-o", &object, &source])?);
        objects.push(object);
    }
    write("runtime.o", runtime::OBJECT)?;
    assemblers.into_iter().try_for_each(Tool::finish)?;

    let mut arguments = vec!["-static", "--gc-sections", "-z", "noexecstack", "-o", "program"];
    arguments.extend(objects.iter().map(String::as_str).chain(["runtime.o"]));
    Tool::start("ld", &folder, &arguments)?.finish()?;
    if folder.is_interrupted() {
        return Err(Error::Interrupted);
    }
    let program = folder.path().join("program");
    if is_special {
        fs::read(program).and_then(|bytes| fs::write(output, bytes)).map_err(unwritable)
    } else {
        fs::rename(program, output).map_err(unwritable)
    }
}

/// An error without the temporary name that `tempfile` adds to it.
fn plain(error: io::Error) -> io::Error {
    if error.raw_os_error().is_some() { error } else { error.kind().into() }
}

/// A running tool. It is stopped if dropped, so that it never outlives its folder.
struct Tool {
    name: &'static str,
    child: Child,
}

impl Tool {
    fn start(
        name: &'static str,
        folder: &TemporaryFolder,
        arguments: &[&str],
    ) -> Result<Self, Error> {
        let mut command = Command::new(name);
        command.args(arguments).current_dir(folder.path());
        // Loading a locale is a noticeable part of a short run.
        command
            .env("LC_ALL", "C")
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        match command.spawn() {
            Ok(child) => Ok(Self { name, child }),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Err(Error::Missing(name)),
            Err(cause) => Err(Error::Start { tool: name, cause }),
        }
    }

    fn finish(mut self) -> Result<(), Error> {
        let tool = self.name;
        let mut said = Vec::new();
        let mut errors = self.child.stderr.take().expect("standard error is piped");
        let status = io::copy(&mut errors, &mut said).and_then(|_| self.child.wait());
        let status = status.map_err(|cause| Error::Start { tool, cause })?;
        if status.success() {
            return Ok(());
        }
        let said = String::from_utf8_lossy(&said);
        let lines: Vec<_> = said.lines().take(MOST_LINES).collect();
        let complaint = if lines.is_empty() { status.to_string() } else { lines.join("\n") };
        Err(Error::Failed { tool, complaint })
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        // Either call fails only if the tool is gone already.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
