//! What the compiler does to files, and what is in the executables that it writes.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

const HELLO: &str = "begin writeln('hello') end.";

fn folder_with(source: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("prog.pas"), source).unwrap();
    folder
}

fn compiler(folder: &TempDir) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pascalina"));
    command.current_dir(folder).arg("prog.pas");
    command
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn files(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = names.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

/// Builds over an old executable with a script as the only tool. Nothing may change in the folder.
fn build_with_assembler(script: Option<&str>) -> Output {
    let (folder, tools) = (folder_with(HELLO), TempDir::new().unwrap());
    fs::write(folder.path().join("prog"), "old").unwrap();
    if let Some(script) = script {
        // A child writes it: a file that this process has open for writing cannot be run, and
        // another test's fork would keep it open.
        let write = "printf '#!/bin/sh\\n%s\\n' \"$0\" > as";
        succeed(Command::new("sh").args(["-c", write, script]).current_dir(&tools));
        fs::set_permissions(tools.path().join("as"), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let output = compiler(&folder).env("PATH", tools.path()).output().unwrap();
    assert_eq!(files(folder.path()), ["prog", "prog.pas"]);
    assert_eq!(fs::read(folder.path().join("prog")).unwrap(), b"old");
    output
}

#[test]
fn a_missing_assembler_says_what_to_install() {
    let output = build_with_assembler(None);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("install binutils"));
}

#[test]
fn a_failing_assembler_is_quoted() {
    let output = build_with_assembler(Some("echo No space left on device >&2; exit 1"));
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("`as` failed: No space left on device")
    );
}

#[test]
fn a_signal_ends_the_compiler_after_it_has_cleaned_up() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let output = build_with_assembler(Some(&format!("kill -{name} $PPID")));
        assert_eq!(output.status.signal(), Some(number));
    }
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let folder = folder_with(HELLO);
    for path in ["missing/prog", "/dev/full"] {
        let output = compiler(&folder).args(["-o", path]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(&format!("cannot write '{path}'"))
        );
    }
}

#[test]
fn running_out_of_room_leaves_nothing_behind() {
    let folder = folder_with(HELLO);
    let script = "ulimit -f 20; exec \"$0\" prog.pas";
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_pascalina")])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("cannot write 'prog': File too large")
    );
    assert_eq!(files(folder.path()), ["prog.pas"]);
}

#[test]
fn names_and_literals_are_only_data() {
    let folder = folder_with("begin writeln('\"\\n; .incbin \"x\" # /*'#10'.error') end.");
    let name = "@a \"b\\ $(c)\n.error é";
    fs::rename(folder.path().join("prog.pas"), folder.path().join(format!("{name}.pas"))).unwrap();
    let mut compiler = Command::new(env!("CARGO_BIN_EXE_pascalina"));
    succeed(compiler.current_dir(&folder).arg(format!("{name}.pas")).arg("-g"));
    let printed = succeed(&mut Command::new(folder.path().join(name)));
    assert_eq!(printed, "\"\\n; .incbin \"x\" # /*\n.error\n");
}

#[test]
fn no_segment_is_both_writable_and_executable() {
    let folder = folder_with(HELLO);
    succeed(&mut compiler(&folder));
    let segments = succeed(Command::new("readelf").args(["-lW", "prog"]).current_dir(&folder));
    assert!(segments.contains("GNU_STACK") && !segments.contains("RWE"), "{segments}");
}

/// The program is long enough to be assembled in parts.
#[test]
fn the_executable_is_the_same_from_any_folder_with_any_number_of_threads() {
    let routine = |n| {
        format!(
            "procedure p{n}(k: longint); begin {} end;\n",
            "a[k] := a[k + 1] * k + a[k + 2];\n".repeat(8)
        )
    };
    let routines: String = (0..400).map(routine).collect();
    let calls: String = (0..400).map(|n| format!("p{n}({n});\n")).collect();
    let source = format!(
        "var a: array[0..409] of longint;\n{routines}begin a[9] := 2; {calls} write(a[8]) end."
    );
    let [first, second] = ["1", "5"].map(|threads| {
        let folder = folder_with(&source);
        succeed(compiler(&folder).arg("-O0").env("RAYON_NUM_THREADS", threads));
        assert_eq!(succeed(&mut Command::new(folder.path().join("prog"))), "16");
        fs::read(folder.path().join("prog")).unwrap()
    });
    assert!(first == second);
}

const DEBUGGED: &str = "{$mode objfpc}
type
  Colour = (Red, Green, Blue);
  Point = record x, y: longint; next: ^Point end;
var
  rec: Point;
  grid: array[1..5] of longint;
  table: array[0..1, 1..2] of double;
  shade: Colour;
  shades: set of Colour;
  title: string[20];
  words, empty: ansistring;
  list: array of longint;

function Scale(var p: Point; factor: longint): longint;
var sum: longint;
begin
  sum := p.x + p.y;
  p.x := p.x * factor;
  Scale := sum
end;

begin
  rec.x := 3; rec.y := 4; rec.next := @rec;
  grid[3] := 33; table[1, 2] := 2.5;
  shade := Green; shades := [Red, Blue];
  title := 'short text'; words := 'long text';
  SetLength(list, 3); empty := ''; list[2] := 7;
  writeln(Scale(rec, 10));
  writeln(rec.x)
end.
";

#[test]
#[ignore = "needs gdb"]
fn gdb_steps_through_a_program_and_prints_its_variables() {
    let session = [
        ("break prog.pas:18", "line 18"),
        ("run", "18\t  sum := p.x + p.y;"),
        ("next", "19\t  p.x := p.x * factor;"),
        ("print sum", "= 7"),
        ("print p.y", "= 4"),
        ("backtrace", "Scale (p=..., factor=10) at prog.pas:19"),
        ("backtrace", "at prog.pas:29"),
        ("print rec.x", "= 3"),
        ("print rec.next^.y", "= 4"),
        ("print grid[3]", "= 33"),
        ("print table[1][2]", "= 2.5"),
        ("print shade", "= Green"),
        ("print shades", "= [Red, Blue]"),
        ("print title", "= 'short text'"),
        ("print words", "= 'long text'"),
        ("print words[2]", "'o'"),
        ("print empty", "= ''"),
        ("print list", "= {0, 0, 7}"),
        ("finish", "= 7"),
        ("next", "30\t  writeln(rec.x)"),
        ("break Scale", "line 18"),
        ("run", "factor=10"),
    ];
    let folder = folder_with(DEBUGGED);
    succeed(compiler(&folder).args(["-g", "-O0"]));
    let mut gdb = Command::new("gdb");
    gdb.current_dir(&folder).args(["--batch", "--nx", "prog"]);
    for (command, _) in session {
        gdb.args(["-ex", command, "-ex", "echo ----\\n"]);
    }
    let transcript = succeed(&mut gdb);
    let mut answers = transcript.split("----\n");
    for (command, expected) in session {
        let answer = answers.next().unwrap_or_default();
        assert!(answer.contains(expected), "`{command}` gave {answer:?} in\n{transcript}");
    }
}
