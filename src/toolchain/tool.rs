//! Runs one tool, and keeps its complaints.

use std::ffi::OsStr;
use std::io;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::Error;

/// The lines of a complaint that are passed on.
const MOST_LINES: usize = 10;

/// A running tool. It is stopped if dropped, so that it never outlives its folder.
pub struct Tool {
    name: &'static str,
    child: Child,
}

impl Tool {
    pub fn start(
        name: &'static str,
        arguments: impl Iterator<Item = impl AsRef<OsStr>>,
        folder: &Path,
        input: Stdio,
    ) -> Result<Self, Error> {
        let mut command = Command::new(name);
        command.args(arguments).current_dir(folder);
        command.stdin(input).stdout(Stdio::null()).stderr(Stdio::piped());
        // Loading a locale is a noticeable part of a short run.
        command.env("LC_ALL", "C");
        match command.spawn() {
            Ok(child) => Ok(Self { name, child }),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Err(Error::Missing(name)),
            Err(cause) => Err(Error::Start { tool: name, cause }),
        }
    }

    /// Waits for its end.
    pub fn finish(mut self) -> Result<(), Error> {
        let tool = self.name;
        let mut errors = self.child.stderr.take().expect("its complaints go to a pipe");
        let mut said = Vec::new();
        let heard = io::copy(&mut errors, &mut said);
        let status =
            heard.and_then(|_| self.child.wait()).map_err(|cause| Error::Start { tool, cause })?;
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
