//! The compiler and its programs as processes: under limits, with signals, on a terminal, in a time zone.

mod keys;
mod memory;
mod signals;
mod zones;

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Child, Command, Output};
use std::time::Duration;

use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes};
use tempfile::TempDir;

const PASCALINA: &str = env!("CARGO_BIN_EXE_pascalina");

/// A folder with `prog.pas`.
struct Program(TempDir);

impl Program {
    fn unbuilt(source: &str) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("prog.pas"), source).unwrap();
        Self(folder)
    }

    fn new(source: &str) -> Self {
        let program = Self::unbuilt(source);
        printed(program.shell("$PASCALINA prog.pas"));
        program
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        let script = format!("ulimit -c 0; {}", script.replace("$PASCALINA", "\"$0\""));
        shell.args(["-c", &script, PASCALINA]).current_dir(&self.0);
        shell
    }

    fn shell(&self, script: &str) -> Output {
        self.command(script).output().unwrap()
    }
}

#[track_caller]
fn printed(output: Output) -> String {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn wait_until(mut is_so: impl FnMut() -> bool) {
    for _ in 0..30_000 {
        if is_so() {
            return;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    panic!("that does not happen");
}

/// Is ended when dropped, so that a failing test leaves no process behind.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Terminal {
    user_side: File,
    program_side: File,
}

impl Terminal {
    fn open() -> Self {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let user_side = File::from(pty::openpt(flags).unwrap());
        pty::unlockpt(&user_side).unwrap();
        let program_side = File::from(pty::ioctl_tiocgptpeer(&user_side, flags).unwrap());
        Self { user_side, program_side }
    }

    fn input(&self) -> File {
        self.program_side.try_clone().unwrap()
    }

    fn is_raw(&self) -> bool {
        !termios::tcgetattr(&self.program_side).unwrap().local_modes.contains(LocalModes::ICANON)
    }

    fn modes(&self) -> String {
        format!("{:?}", termios::tcgetattr(&self.program_side).unwrap())
    }
}
