//! What the compiler does to files, and what is in the executables that it writes.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Output};

use regex::Regex;
use tempfile::TempDir;

const TOOLCHAINS: [&str; 2] = ["--toolchain=system", "--toolchain=builtin"];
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
    let output =
        compiler(&folder).arg("--toolchain=system").env("PATH", tools.path()).output().unwrap();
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
    for (path, toolchain) in
        ["missing/prog", "/dev/full"].iter().flat_map(|path| TOOLCHAINS.map(|it| (path, it)))
    {
        let output = compiler(&folder).args(["-o", path, toolchain]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(&format!("cannot write '{path}'"))
        );
    }
}

#[test]
fn running_out_of_room_leaves_nothing_behind() {
    let script = "ulimit -f 20; exec \"$0\" prog.pas \"$1\"";
    for toolchain in TOOLCHAINS {
        let folder = folder_with(HELLO);
        fs::write(folder.path().join("prog"), "old").unwrap();
        let arguments = ["-c", script, env!("CARGO_BIN_EXE_pascalina"), toolchain];
        let output = Command::new("sh").args(arguments).current_dir(&folder).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("cannot write 'prog': File too large")
        );
        assert_eq!(files(folder.path()), ["prog", "prog.pas"]);
        assert_eq!(fs::read(folder.path().join("prog")).unwrap(), b"old");
    }
}

#[test]
fn names_and_literals_are_only_data() {
    let folder = folder_with("begin writeln('\"\\n; .incbin \"x\" # /*'#10'.error') end.");
    let name = "@a \"b\\ $(c)\n.error é";
    fs::rename(folder.path().join("prog.pas"), folder.path().join(format!("{name}.pas"))).unwrap();
    for toolchain in TOOLCHAINS {
        let mut compiler = Command::new(env!("CARGO_BIN_EXE_pascalina"));
        succeed(compiler.current_dir(&folder).arg(format!("{name}.pas")).args(["-g", toolchain]));
        let printed = succeed(&mut Command::new(folder.path().join(name)));
        assert_eq!(printed, "\"\\n; .incbin \"x\" # /*\n.error\n");
    }
}

#[test]
fn no_segment_is_both_writable_and_executable() {
    let folder = folder_with(HELLO);
    for toolchain in TOOLCHAINS {
        succeed(compiler(&folder).arg(toolchain));
        let segments = succeed(Command::new("readelf").args(["-lW", "prog"]).current_dir(&folder));
        assert!(segments.contains("GNU_STACK") && !segments.contains("RWE"), "{segments}");
    }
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
    for toolchain in TOOLCHAINS {
        let [first, second] = ["1", "5"].map(|threads| {
            let folder = folder_with(&source);
            succeed(compiler(&folder).args(["-O0", toolchain]).env("RAYON_NUM_THREADS", threads));
            assert_eq!(succeed(&mut Command::new(folder.path().join("prog"))), "16");
            fs::read(folder.path().join("prog")).unwrap()
        });
        assert!(first == second);
    }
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
    assert_session(DEBUGGED, &session);
}

/// Gives gdb each command, and looks for a text in its answer. The address that gdb puts before
/// a string or a row in an array is left out of that.
fn assert_session(source: &str, session: &[(&str, &str)]) {
    TOOLCHAINS.iter().for_each(|toolchain| assert_session_with(toolchain, source, session));
}

fn assert_session_with(toolchain: &str, source: &str, session: &[(&str, &str)]) {
    let folder = folder_with(source);
    succeed(compiler(&folder).args(["-g", "-O0", toolchain]));
    let mut gdb = Command::new("gdb");
    gdb.current_dir(&folder).args(["--batch", "--nx", "prog"]);
    for (command, _) in session {
        gdb.args(["-ex", command, "-ex", "echo ----\\n"]);
    }
    let transcript = succeed(&mut gdb);
    let transcript = Regex::new("@?0x[0-9a-f]+:? (['{])").unwrap().replace_all(&transcript, "$1");
    let mut answers = transcript.split("----\n");
    for (command, expected) in session {
        let answer = answers.next().unwrap_or_default();
        assert!(answer.contains(expected), "`{command}` gave {answer:?} in\n{transcript}");
    }
}

const STRINGS: &str = "{$mode objfpc}{$H+}
type
  TInts = array of longint;
  TName = string;
  TRec = record id: longint; name, none: TName; short: string[9]; list: TInts; tail: byte end;
  TOuter = record k: byte; inner: TRec; pair: array[1..2] of string; last: string end;
  TPerson = class Name: string; Scores: TInts; Friend: TPerson end;
var
  s, empty, zeros: string; r: TRec; outer: TOuter; p: TPerson; ps: ^string; pr: ^TRec;
  fixed: array[1..3] of string; grown: array of string; rows: array of TInts; none: TInts;
  records: array of TRec; shorts: array[0..1] of string[7]; huge: record text: string; n: byte end;

function Join(v: string; const c: string; var w: string; const q: TRec; const all: array of string): string;
var local: string; copied: TRec;
begin
  local := v + c; copied := q;
  Result := local + w + copied.name + all[0]
end;
function Numbers: TInts; begin Result := [8, 9] end;
begin
  s := 'Ann'; empty := ''; zeros := 'a'#0'b'; none := nil;
  r.id := 1; r.name := 'longer than a record is'; r.short := 'sh'; r.list := [1, 2, 3]; r.tail := 9;
  outer.inner := r; outer.pair[2] := 'two'; outer.last := 'z';
  p := TPerson.Create; p.Name := 'Bob'; p.Scores := [4, 5]; p.Friend := p; ps := @s; pr := @r;
  fixed[1] := 'first'; fixed[3] := s; grown := ['one', '', 'three'];
  SetLength(rows, 3); rows[0] := [1]; rows[2] := [2, 3, 4];
  SetLength(records, 2); records[1] := r; shorts[0] := 'ab'; shorts[1] := 'cdef';
  huge.text := StringOfChar('x', 5000000); huge.n := 7;
  writeln(Join('val', 'con', s, r, ['o1', 'o2']));
  none := Numbers
end.
";

#[test]
#[ignore = "needs gdb"]
fn gdb_prints_strings_and_dynamic_arrays_wherever_they_are() {
    let r = "{id = 1, name = 'longer than a record is', none = '', short = 'sh', list = {1, 2, 3}, \
             tail = 9}";
    let session = [
        ("break prog.pas:17", "line 17"),
        ("run", "Join"),
        ("info args", "v = 'val'\nc = 'con'\nw = 'Ann'\n"),
        ("print q", r),
        ("print all[1]", "= 'o2'"),
        ("print local", "= 'valcon'"),
        ("print copied", r),
        ("print s", "= 'Ann'"),
        ("print empty", "= ''"),
        ("print zeros", "= 'a'#0'b'"),
        ("print r", r),
        ("print r.name[2]", "'o'"),
        ("print r.list[2]", "= 3"),
        ("print sizeof(r)", "= 56"),
        ("print outer", &format!("{{k = 0, inner = {r}, pair = {{0x0, 'two'}}, last = 'z'}}")),
        ("print outer.inner.short", "= 'sh'"),
        ("print p^", "{Name = 'Bob', Scores = {4, 5}, Friend = 0x"),
        ("print p.Friend.Name", "= 'Bob'"),
        ("print ps^", "= 'Ann'"),
        ("print pr^", r),
        ("print fixed", "= {'first', 0x0, 'Ann'}"),
        ("print grown", "= {'one', 0x0, 'three'}"),
        ("print grown[2]", "'three'"),
        ("print rows", "{2, 3, 4}}"),
        ("print rows[2][1]", "= 3"),
        ("print records", "{id = 1, name = 'longer than a record is', none = 0x0, short = 'sh', "),
        ("print records[1].list", "{1, 2, 3}"),
        ("ptype TOuter", "last"),
        ("print records[1].name", "'longer than a record is'"),
        ("print shorts", "= {'ab', 'cdef'}"),
        ("print huge.n", "= 7"),
        ("finish", "'valconAnnlonger than a record iso1'"),
        ("break Numbers", "line 19"),
        ("continue", "Numbers"),
        ("finish", "{8, 9}"),
    ];
    assert_session(STRINGS, &session);
}

#[test]
#[ignore = "needs gdb"]
fn gdb_prints_reals_of_80_bits() {
    let source = "var table: array[1..2] of extended; flag: longbool;
function Third(x: extended): extended;
begin
  Third := x / 3
end;
begin table[2] := 1e4000; flag := true; writeln(Third(1), table[2], flag) end.";
    let session = [
        ("break prog.pas:4", "line 4"),
        ("run", "x=1"),
        ("print x / 3", "0.33333333333333333334"),
        ("print table", "{0, 9.99999999999999999997e+3999}"),
        ("print flag", "true"),
        ("finish", "0.333333333333333333342"),
    ];
    assert_session(source, &session);
}
