//! The two toolchains: which one is used, what the system's is given, and that they agree.

#[path = "programs/signatures.rs"]
mod signatures;
#[path = "programs/toolchains.rs"]
mod toolchains;

use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::{Command, Output};
use std::{env, fs};

use tempfile::TempDir;

const FAULTY: &str = "{$mode objfpc}
uses SysUtils;
var a: array[1..3] of longint; p: ^longint;
procedure Store(k: longint);
begin
  a[k] := k
end;
begin
  try raise Exception.Create('raised') except on e: Exception do writeln(e.Message) end;
  try writeln(p^) except on EAccessViolation do writeln('nil') end;
  Store(4 + ParamCount)
end.
";

/// A folder with `prog.pas`, and one for tools that stand in for the real ones.
struct Bench {
    folder: TempDir,
    tools: TempDir,
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn installed(tool: &str) -> PathBuf {
    let path = env::var_os("PATH").unwrap();
    env::split_paths(&path).map(|folder| folder.join(tool)).find(|it| it.exists()).expect(tool)
}

fn assert_faulty(output: Output, context: &str) {
    let report = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.stdout, b"raised\nnil\n", "{context}: {report}");
    assert!(report.contains("prog.pas:6 in Store"), "{context}: {report}");
    assert!(report.contains("prog.pas:11"), "{context}: {report}");
}

impl Bench {
    fn new(source: &str) -> Self {
        let bench = Self { folder: TempDir::new().unwrap(), tools: TempDir::new().unwrap() };
        fs::write(bench.folder.path().join("prog.pas"), source).unwrap();
        bench
    }

    /// Its words are split at blanks. `pascalina` sees only the bench's tools.
    fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = match words.next().unwrap() {
            "pascalina" => {
                let mut command = Command::new(env!("CARGO_BIN_EXE_pascalina"));
                command.env("PATH", self.tools.path());
                command
            }
            "./prog" => Command::new(self.folder.path().join("prog")),
            other => Command::new(other),
        };
        command.args(words).current_dir(&self.folder);
        command
    }

    fn succeed(&self, line: &str) -> String {
        succeed(&mut self.command(line))
    }

    fn with_tool(self, name: &str, real: &str) -> Self {
        symlink(installed(real), self.tools.path().join(name)).unwrap();
        self
    }

    /// `as` keeps a copy of each text, named after its object.
    fn with_recording_assembler(self) -> Self {
        let (tee, real) = (installed("tee"), installed("as"));
        let script = format!(
            "#!/bin/sh\nfor last; do :; done\n{tee:?} {:?}/\"$last\".s | {real:?} \"$@\"\n",
            self.tools.path()
        );
        // A child writes it: a file that this process has open for writing cannot be run, and
        // another test's fork would keep it open.
        let write = ["-c", "printf %s \"$0\" > as", &script];
        succeed(Command::new("sh").args(write).current_dir(&self.tools));
        fs::set_permissions(self.tools.path().join("as"), PermissionsExt::from_mode(0o755))
            .unwrap();
        self.with_tool("ld", "ld")
    }

    /// The texts that `as` got since the last call.
    fn recorded(&self) -> Vec<String> {
        let take = |part| {
            let path = self.tools.path().join(format!("part{part}.o.s"));
            fs::read_to_string(&path).ok().inspect(|_| fs::remove_file(path).unwrap())
        };
        (0..).map_while(take).collect()
    }
}

/// Long enough to be assembled in parts, which call each other and share checks and constants.
fn long_program() -> String {
    let body = "a[k] := a[k + 1] * k + a[k + 2]; x := x + 0.5;\n".repeat(8);
    let routine = |n| format!("procedure p{n}(k: longint); begin {body} end;\n");
    let routines: String = (0..200).map(routine).collect();
    let calls: String = (0..200).map(|n| format!("p{n}({n});\n")).collect();
    format!(
        "var a: array[0..209] of longint; x: double;\n{routines}\
         begin a[9] := 2; {calls} write(a[8], x:6:1) end."
    )
}

#[test]
fn the_assembler_gets_the_listing_less_its_comments() {
    let long = long_program();
    for (source, flags, parts) in [(FAULTY, "", 1), (FAULTY, "-g", 1), (&long, "-O0", 2)] {
        let bench = Bench::new(source).with_recording_assembler();
        bench.succeed(&format!("pascalina prog.pas {flags}"));
        let listing = bench.succeed(&format!("pascalina prog.pas --emit asm {flags}"));
        let bare: String = listing.split_inclusive('\n').filter(|l| !l.starts_with('#')).collect();
        let recorded = bench.recorded();
        assert!(recorded.len() >= parts, "{} parts with `{flags}`", recorded.len());
        assert!(bare.len() < listing.len() && recorded.concat() == bare, "with `{flags}`");

        let code = bare.split("\t.text\n").skip(1).flat_map(|rest| rest.split("\t.section").next());
        let mut directives = code.flat_map(str::lines).filter_map(|line| line.strip_prefix("\t."));
        let allowed = ["p2align ", "type ", "size ", "globl ", "loc ", "cfi_"];
        assert_eq!(directives.find(|it| !allowed.iter().any(|known| it.starts_with(known))), None);
    }
}

#[test]
fn a_listing_has_the_program_first_and_can_be_built_by_hand() {
    let build = |source: &str, flags: &str| {
        let bench = Bench::new(source);
        bench.succeed(&format!("pascalina prog.pas --emit asm -o prog.s {flags}"));
        bench.succeed("pascalina runtime-object runtime.o");
        bench.succeed("as --fatal-warnings -o prog.o prog.s");
        bench.succeed("ld -o prog prog.o runtime.o");
        bench
    };
    assert_eq!(build(&long_program(), "-O0").succeed("./prog"), "16 800.0");
    let bench = build(FAULTY, "-O1 -g");
    assert_faulty(bench.command("./prog").output().unwrap(), "by hand");
    let listing = fs::read_to_string(bench.folder.path().join("prog.s")).unwrap();
    let marks = ["# ---- The program", "\nStore:", "# ---- The routines of", "\nException.Create:"];
    let places = marks.map(|mark| listing.find(mark).expect(mark));
    assert!(places.is_sorted(), "{places:?}");

    let inlined = Bench::new("begin\nwriteln(42)\nend.").succeed("pascalina prog.pas --emit asm");
    let places = ["# 2: writeln(42)", "# ---- The routines of"].map(|mark| inlined.find(mark));
    assert!(places[0].is_some() && places.is_sorted(), "{inlined}");
}

#[test]
fn a_build_uses_the_system_and_run_does_not_unless_they_are_told() {
    let bench = Bench::new("begin write('hello') end.").with_recording_assembler();
    for (arguments, calls) in [
        ("prog.pas", 1),
        ("prog.pas --toolchain builtin", 0),
        ("run prog.pas", 0),
        ("run prog.pas --toolchain system", 1),
    ] {
        let printed = bench.succeed(&format!("pascalina {arguments}"));
        assert_eq!(bench.recorded().len(), calls, "{arguments}");
        let printed = if arguments.starts_with("run") { printed } else { bench.succeed("./prog") };
        assert_eq!(printed, "hello");
    }
}

#[test]
fn a_build_needs_no_binutils() {
    for bench in [Bench::new(FAULTY), Bench::new(FAULTY).with_tool("as", "as")] {
        bench.succeed("pascalina prog.pas -g");
        assert_faulty(bench.command("./prog").output().unwrap(), "without binutils");
    }
}

#[test]
fn binutils_accept_a_builtin_executable() {
    for source in [FAULTY, "begin end."] {
        let bench = Bench::new(source);
        bench.succeed("pascalina prog.pas -O1 -g --toolchain builtin");
        let expected = bench.command("./prog").output().unwrap();
        let symbols = bench.succeed("nm prog");
        assert!(symbols.contains(" T main\n") && symbols.contains(" T rt_exit\n"), "{symbols}");
        for line in ["readelf --all --debug-dump prog", "strip prog"] {
            let output = bench.command(line).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{line}");
        }
        assert_eq!(bench.command("./prog").output().unwrap(), expected);
    }
}

#[test]
fn a_debugger_is_told_the_same_by_both() {
    let bench = Bench::new(
        "{$I part.inc} var a: array[1..3] of string;
        function Fib(n: longint): longint;
        begin
          if n < 2 then exit(n);
          a[n] := 'x';
          Fib := Fib(n - 1) + Fib(n - 2)
        end;
        begin
          {$I twice.inc};
          {$I twice.inc};
          {$I last.inc}
        end.",
    );
    let parts = [("part.inc", ""), ("twice.inc", "writeln(Fib(3))"), ("last.inc", "\nwriteln")];
    for (name, text) in parts {
        fs::write(bench.folder.path().join(name), text).unwrap();
    }
    for level in ["-O0", "-O1"] {
        bench.succeed(&format!("pascalina prog.pas -g {level} --toolchain builtin"));
        let listing = bench.succeed(&format!("pascalina prog.pas -g {level} --emit asm"));
        let linked = toolchains::compare(&listing, &bench.folder.path().join("prog")).unwrap();
        let [ours, theirs] = ["prog", linked.file_name().unwrap().to_str().unwrap()].map(|name| {
            let lines = bench.succeed(&format!("readelf --debug-dump=decodedline {name}"));
            let frames = bench.succeed(&format!("readelf --debug-dump=frames-interp {name}"));
            // What precedes a routine's addresses is only the entry's place in the section.
            let routines = frames.split("\n\n").filter_map(|entry| entry.split_once(" pc="));
            let rows = lines.lines().filter(|row| row.contains("0x"));
            let rows = rows.chain(routines.flat_map(|(_, rows)| rows.lines()));
            // Nor does it matter whether a file's folder is listed apart from its name.
            let words = |row: &str| {
                Vec::from_iter(row.rsplit('/').next().unwrap().split_whitespace()).join(" ")
            };
            rows.map(words).collect::<Vec<_>>()
        });
        assert!(ours.iter().any(|row| row.starts_with("last.inc")), "{ours:#?}");
        assert!(ours.iter().any(|row| row.contains("c-16")), "{ours:#?}");
        assert_eq!(ours, theirs);
    }
}

#[test]
#[ignore = "needs gold, lld and mold"]
fn any_linker_gives_a_program_that_handles_exceptions_and_reports_faults() {
    for linker in ["ld.bfd", "ld.gold", "ld.lld", "ld.mold"] {
        let bench = |source| Bench::new(source).with_tool("as", "as").with_tool("ld", linker);
        for flag in ["-O2", "-g"] {
            let bench = bench(FAULTY);
            bench.succeed(&format!("pascalina prog.pas --toolchain system {flag}"));
            assert_faulty(bench.command("./prog").output().unwrap(), &format!("{linker} {flag}"));
        }
        let long = long_program();
        let bench = bench(&long);
        bench.succeed("pascalina prog.pas --toolchain system -O0");
        assert_eq!(bench.succeed("./prog"), "16 800.0", "{linker}");
    }
}

#[test]
fn a_program_that_starts_no_thread_pays_nothing_for_threads() {
    let code = |head: &str| {
        let bench = Bench::new(&format!(
            "{head} n: longint; s: ansistring;
            begin for n := 1 to ParamCount do s := s + 'x'; writeln(s) end."
        ));
        let listing = bench.succeed("pascalina prog.pas --emit asm");
        let lines = listing.lines().filter_map(|line| line.strip_prefix('\t'));
        let instructions = lines.filter(|line| !line.starts_with('.'));
        // The numbers in labels depend on the units that are named.
        instructions.map(|line| line.replace(|c: char| c.is_ascii_digit(), "")).collect::<Vec<_>>()
    };
    assert_eq!(code("uses cthreads; threadvar"), code("var"));
}

#[test]
fn a_missing_library_is_named() {
    let bench = Bench::new("procedure p; cdecl; external 'not_installed'; begin p end.");
    let bench = bench.with_tool("as", "as").with_tool("ld", "ld");
    let output = bench.command("pascalina prog.pas").output().unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success());
    assert!(report.contains("the library `not_installed` is not found"), "{report}");
}

#[test]
#[ignore = "needs gcc"]
fn calls_and_callbacks_agree_with_gcc() {
    let (pascal, c) = signatures::generate(1, 40);
    let bench = Bench::new(&pascal).with_tool("as", "as").with_tool("ld", "ld");
    fs::write(bench.folder.path().join("other.c"), c).unwrap();
    bench.succeed("gcc -O1 -w -c other.c");
    for level in ["-O0", "-O2"] {
        bench.succeed(&format!("pascalina prog.pas {level}"));
        assert_eq!(bench.succeed("./prog"), "done", "{level}");
    }
}
