//! Runs one tool on a text, and keeps its complaints.

use std::io::{self, Write};
use std::process::{Child, Command, Stdio};
use std::thread;

use super::{Error, TemporaryFolder};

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
        folder: &TemporaryFolder,
        arguments: &[&str],
    ) -> Result<Self, Error> {
        let mut command = Command::new(name);
        command.args(arguments).current_dir(folder.path());
        // Loading a locale is a noticeable part of a short run.
        command
            .env("LC_ALL", "C")
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        match command.spawn() {
            Ok(child) => Ok(Self { name, child }),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Err(Error::Missing(name)),
            Err(cause) => Err(Error::Start { tool: name, cause }),
        }
    }

    /// Gives the tool its standard input, and waits for its end.
    pub fn finish(&mut self, text: &str) -> Result<(), Error> {
        let tool = self.name;
        let mut input = self.child.stdin.take().expect("a tool finishes once");
        let mut errors = self.child.stderr.take().expect("a tool finishes once");
        let mut said = Vec::new();
        let heard = thread::scope(|scope| {
            // A tool that stops reading has failed, and its status will say so.
            thread::Builder::new().spawn_scoped(scope, move || input.write_all(text.as_bytes()))?;
            io::copy(&mut errors, &mut said)
        });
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
