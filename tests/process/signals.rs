//! What is in a program's files when it waits, and when a signal has ended it.

use std::fs;
use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Stdio;

use crate::{Program, Running, Terminal, printed, wait_until};

impl Running {
    fn signal(&self, signal: i32) {
        // SAFETY: no memory is involved, and the child has not been waited for.
        assert_eq!(unsafe { libc::kill(self.0.id() as i32, signal) }, 0);
    }

    #[track_caller]
    fn end_by(&mut self, signal: i32) {
        self.signal(signal);
        wait_until(|| self.0.try_wait().unwrap().is_some());
        assert_eq!(self.0.wait().unwrap().signal(), Some(signal));
    }
}

fn size(program: &Program, name: &str) -> u64 {
    fs::metadata(program.path(name)).map_or(0, |found| found.len())
}

#[test]
fn records_are_in_their_file_whenever_the_program_waits() {
    let program = Program::new(
        "{$mode objfpc} uses SysUtils, Crt;
        var typed: file of longint; untyped: file; pipe: text; i: longint; handle: THandle;
        begin
          Assign(pipe, 'pipe'); Reset(pipe); handle := FileOpen('pipe', fmOpenRead);
          Assign(typed, 'typed'); Rewrite(typed); Assign(untyped, 'untyped'); Rewrite(untyped, 1);
          for i := 1 to 10 do begin Write(typed, i); BlockWrite(untyped, i, 2) end;
          case ParamStr(1) of
            'line': ReadLn;
            'key': ReadKey;
            'poll': repeat until KeyPressed;
            'delay': Delay(60000);
            'sleep': Sleep(60000);
            'child': ExecuteProcess('/bin/sh', ['-c', 'read line']);
            'pipe': ReadLn(pipe);
            'handle': FileRead(handle, i, 1);
            'output': repeat WriteLn('on and on') until false;
          end
        end.",
    );
    printed(program.shell("mkfifo pipe"));
    for way in ["line", "key", "poll", "delay", "sleep", "child", "pipe", "handle", "output"] {
        let mut command = program.command(&format!("exec ./prog {way} 3<>pipe"));
        let mut running =
            Running(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
        wait_until(|| (size(&program, "typed"), size(&program, "untyped")) == (40, 20));
        running.end_by(libc::SIGKILL);
        printed(program.shell("rm typed untyped"));
    }
}

#[test]
fn every_fatal_signal_flushes_the_files_and_restores_the_terminal() {
    let program = Program::new(
        "uses SysUtils, Crt;
        var typed: file of longint; lines: text;
        begin
          Assign(typed, 'typed'); Rewrite(typed); Assign(lines, 'lines'); Rewrite(lines);
          KeyPressed;
          Write(typed, 7); WriteLn(lines, 'kept'); Write('shown');
          MkDir('ready');
          repeat until false
        end.",
    );
    let harmless = [libc::SIGKILL, libc::SIGCHLD, libc::SIGCONT, libc::SIGURG, libc::SIGWINCH];
    let stopping = libc::SIGSTOP..=libc::SIGTTOU;
    let fatal = (1..32).filter(|signal| !harmless.contains(signal) && !stopping.contains(signal));
    for signal in fatal.chain([libc::SIGRTMIN(), libc::SIGRTMAX()]) {
        let terminal = Terminal::open();
        let usual = terminal.modes();
        let mut command = program.command("exec ./prog >output");
        // SAFETY: `signal` may be called after a fork. A test run in the background ignores some.
        unsafe {
            command.pre_exec(move || {
                libc::signal(signal, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut running = Running(command.stdin(terminal.input()).spawn().unwrap());
        wait_until(|| fs::remove_dir(program.path("ready")).is_ok());
        assert!(terminal.is_raw() && size(&program, "lines") == 0);
        running.end_by(signal);
        assert_eq!(terminal.modes(), usual, "signal {signal}");
        let sizes = ["typed", "lines", "output"].map(|name| size(&program, name));
        assert_eq!(sizes, [4, 5, 5], "signal {signal}");
    }
}

const ENDLESS: &str =
    "type Triple = array[1..3] of longint; var f: file of Triple; r: Triple; i: longint;
    begin
      Assign(f, 'typed'); Rewrite(f);
      repeat
        Inc(i); r[1] := i; r[2] := i; r[3] := i; Write(f, r);
        if ParamCount > 0 then WriteLn(i)
      until false
    end.";

/// Gives their number.
fn count_whole_records(program: &Program) -> usize {
    let bytes = fs::read(program.path("typed")).unwrap();
    for (record, number) in bytes.chunks(12).zip(1u32..) {
        assert!(record == [number.to_le_bytes(); 3].as_flattened(), "record {number}");
    }
    fs::remove_file(program.path("typed")).unwrap();
    bytes.len() / 12
}

#[test]
fn a_signal_in_the_middle_of_writing_neither_tears_nor_repeats() {
    let program = Program::new(ENDLESS);
    for _ in 0..20 {
        let mut running = Running(program.command("exec ./prog").spawn().unwrap());
        wait_until(|| size(&program, "typed") > 0);
        running.end_by(libc::SIGTERM);
        count_whole_records(&program);
    }
}

#[test]
fn a_reader_that_stops_or_leaves_costs_no_records() {
    let program = Program::new(ENDLESS);
    let start = |script| Running(program.command(script).stdout(Stdio::piped()).spawn().unwrap());
    let mut running = start("trap '' HUP; exec ./prog loud");
    // The pipe is full by now, or about to be.
    wait_until(|| size(&program, "typed") > 12 * 20_000);
    running.signal(libc::SIGHUP);
    running.end_by(libc::SIGTERM);
    let mut text = String::new();
    running.0.stdout.take().unwrap().read_to_string(&mut text).unwrap();
    let expected: String = (1..=count_whole_records(&program)).map(|n| format!("{n}\n")).collect();
    assert!(expected.starts_with(&text));

    let mut running = start("exec ./prog loud");
    drop(running.0.stdout.take());
    assert_eq!(running.0.wait().unwrap().signal(), Some(libc::SIGPIPE));
    assert!(count_whole_records(&program) > 10_000);
}
