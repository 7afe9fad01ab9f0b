//! Programs whose input and output are no plain files: a pseudo-terminal, with an emulator to read the
//! screen as a user would, and pipes and files that take only a part of what is written.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};

use libtest_mimic::{Failed, Trial};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes, Winsize};
use tempfile::TempDir;
use vt100::Color;

use super::Program;

const ROWS: u16 = 24;
const COLUMNS: u16 = 80;
const PATIENCE: Timespec = Timespec { tv_sec: 30, tv_nsec: 0 };

type Outcome = Result<(), Failed>;

fn build(name: &str) -> Result<(TempDir, PathBuf), Failed> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs/terminal").join(name);
    let (program, folder) = (Program::load(source), tempfile::tempdir()?);
    let executable = program.build(program.pascalina(&[]), folder.path())?;
    Ok((folder, executable))
}

struct Terminal {
    user_side: File,
    program_side: File,
    emulator: vt100::Parser,
    child: Child,
}

impl Terminal {
    fn start(name: &str) -> Result<Self, Failed> {
        let (_folder, executable) = build(name)?;
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let user_side = File::from(pty::openpt(flags)?);
        pty::unlockpt(&user_side)?;
        let program_side = File::from(pty::ioctl_tiocgptpeer(&user_side, flags)?);
        termios::tcsetwinsize(
            &user_side,
            Winsize { ws_row: ROWS, ws_col: COLUMNS, ws_xpixel: 0, ws_ypixel: 0 },
        )?;
        let emulator = vt100::Parser::new(ROWS.try_into()?, COLUMNS.try_into()?, 0);
        let side = || program_side.try_clone();
        let child =
            Command::new(executable).stdin(side()?).stdout(side()?).stderr(side()?).spawn()?;
        Ok(Self { user_side, program_side, emulator, child })
    }

    fn wait_until(&mut self, is_there: impl Fn(&vt100::Screen) -> bool) -> Outcome {
        while !is_there(self.emulator.screen()) {
            if poll(&mut [PollFd::new(&self.user_side, PollFlags::IN)], Some(&PATIENCE))? == 0 {
                return Err(
                    format!("the screen stays at:\n{}", self.emulator.screen().contents()).into()
                );
            }
            let mut bytes = [0; 4096];
            let count = self.user_side.read(&mut bytes)?;
            self.emulator.process(&bytes[..count]);
        }
        Ok(())
    }

    fn wait_for(&mut self, text: &str) -> Outcome {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    fn press(&mut self, keys: &str) -> Outcome {
        Ok(self.user_side.write_all(keys.as_bytes())?)
    }

    fn is_line_editing_on(&self) -> Result<bool, Failed> {
        Ok(termios::tcgetattr(&self.program_side)?
            .local_modes
            .contains(LocalModes::ICANON | LocalModes::ECHO))
    }

    fn wait_for_line_editing(&self, is_on: bool) -> Outcome {
        for _ in 0..PATIENCE.tv_sec * 1000 {
            if self.is_line_editing_on()? == is_on {
                return Ok(());
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Err("the terminal's mode does not change".into())
    }

    /// Waits for the end, after which the terminal must be as it was found.
    fn finish(&mut self) -> Result<ExitStatus, Failed> {
        let status = self.child.wait()?;
        self.wait_until(|screen| !screen.hide_cursor() && screen.fgcolor() == Color::Default)?;
        assert!(self.is_line_editing_on()?);
        Ok(status)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

fn prompt_appears_before_the_read() -> Outcome {
    let mut terminal = Terminal::start("prompt.pas")?;
    terminal.wait_for("Name?")?;
    terminal.press("Ada\r")?;
    terminal.wait_for("Name? Ada\nHello, Ada")
}

fn crt_draws_colours_and_windows() -> Outcome {
    let mut terminal = Terminal::start("drawing.pas")?;
    terminal.wait_for("ready")?;
    let screen = terminal.emulator.screen();
    let lines: Vec<String> =
        screen.contents().lines().map(|line| line.trim_end().to_owned()).collect();
    assert_eq!(lines, ["  héllo!9", "      abcde", "left |fg   | right", "ready", "", "done"]);
    let colours = |column| screen.cell(0, column).map(|cell| (cell.fgcolor(), cell.bgcolor()));
    assert_eq!(colours(2), Some((Color::Idx(11), Color::Idx(4))));
    assert_eq!(colours(7), Some((Color::Idx(1), Color::Default)));
    Ok(())
}

/// Leaves the program waiting for a key, with the cursor hidden and a colour set.
fn read_keys() -> Result<Terminal, Failed> {
    let mut terminal = Terminal::start("keys.pas")?;
    terminal.wait_for("waiting FALSE")?;
    terminal.press("a\x1b[A\x1b[3~\x1bOP\x7f\x1b")?;
    terminal.wait_for("\n<97><0><72><0><83><0><59><8><27>")?;
    terminal.press("\r")?;
    terminal.wait_for("<13> line?")?;
    terminal.wait_for_line_editing(true)?;
    terminal.press("tex\x7fst\r")?;
    terminal.wait_for("line? test\ngot test")?;
    terminal.wait_for_line_editing(false)?;
    assert!(terminal.emulator.screen().hide_cursor());
    Ok(terminal)
}

fn crt_restores_the_terminal_at_the_end() -> Outcome {
    let mut terminal = read_keys()?;
    terminal.press("q")?;
    assert!(terminal.finish()?.success());
    Ok(())
}

fn crt_restores_the_terminal_after_a_fault() -> Outcome {
    let mut terminal = read_keys()?;
    terminal.press("f")?;
    assert_eq!(terminal.finish()?.code(), Some(216));
    Ok(())
}

fn crt_restores_the_terminal_on_an_interrupt() -> Outcome {
    let mut terminal = read_keys()?;
    kill_process(Pid::from_child(&terminal.child), Signal::INT)?;
    assert_eq!(terminal.finish()?.signal(), Some(Signal::INT.as_raw()));
    Ok(())
}

/// Pipes that do not block hand over and take as little as they like.
fn short_reads_and_writes_lose_nothing() -> Outcome {
    let (_folder, executable) = build("copy.pas")?;
    let ((input, mut feed), (mut drain, output)) = (std::io::pipe()?, std::io::pipe()?);
    rustix::io::ioctl_fionbio(&input, true)?;
    rustix::io::ioctl_fionbio(&output, true)?;
    let mut child = Command::new(executable).stdin(input).stdout(output).spawn()?;
    let text: String = (0..3000).map(|line| format!("{}\n", "x".repeat(line % 300))).collect();
    let sent = text.replace('\n', "\r\n");
    let feeder = std::thread::spawn(move || {
        sent.as_bytes().chunks(97).try_for_each(|piece| feed.write_all(piece))
    });
    let mut copied = String::new();
    drain.read_to_string(&mut copied)?;
    feeder.join().expect("the feeder does not panic")?;
    assert!(child.wait()?.success() && copied == text);
    Ok(())
}

fn a_failed_write_is_reported() -> Outcome {
    let (folder, executable) = build("prompt.pas")?;
    let path = folder.path().join("read-only");
    fs::write(&path, "")?;
    let output =
        Command::new(executable).stdin(Stdio::null()).stdout(File::open(&path)?).output()?;
    assert_eq!(
        String::from_utf8(output.stderr)?,
        "run-time error 6: cannot write to the output: it is not open for that\n"
    );
    assert_eq!(output.status.code(), Some(6));
    Ok(())
}

fn a_program_starts_under_a_memory_limit() -> Outcome {
    let (_folder, executable) = build("prompt.pas")?;
    let mut shell = Command::new("sh");
    let output =
        shell.args(["-c", "ulimit -v 32768 && echo Ada | \"$0\""]).arg(executable).output()?;
    assert_eq!(String::from_utf8(output.stdout)?, "Name? Hello, Ada\n");
    Ok(())
}

pub fn trials() -> Vec<Trial> {
    // A shell's background job ignores this signal, and so would the programs that are to die by it.
    // SAFETY: the default action runs no code of ours.
    unsafe { libc::signal(libc::SIGINT, libc::SIG_DFL) };
    macro_rules! trials {
        ($($test:ident),*) => { vec![$(Trial::test(concat!("terminal/", stringify!($test)), $test)),*] };
    }
    trials![
        prompt_appears_before_the_read,
        crt_draws_colours_and_windows,
        crt_restores_the_terminal_at_the_end,
        crt_restores_the_terminal_after_a_fault,
        crt_restores_the_terminal_on_an_interrupt,
        short_reads_and_writes_lose_nothing,
        a_failed_write_is_reported,
        a_program_starts_under_a_memory_limit
    ]
}
