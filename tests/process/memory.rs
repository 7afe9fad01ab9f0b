//! Limits on memory, and how much is resident.

use std::fs;

use crate::{Program, printed};

const LIMITS: [&str; 2] = ["ulimit -v 65536", "ulimit -d 65536"];

#[test]
fn the_compiler_works_under_a_limit() {
    let program = Program::unbuilt("uses SysUtils; begin write(Format('%d', [42])) end.");
    for limit in [
        "ulimit -v 131072",
        "ulimit -d 65536",
        "ulimit -v 131072; ulimit -s 1024",
        "ulimit -v 4000000",
    ] {
        let script = format!("{limit}; $PASCALINA prog.pas && ./prog && $PASCALINA run prog.pas");
        assert_eq!(printed(program.shell(&script)), "4242");
    }
}

#[test]
fn deep_nesting_under_a_limit_is_no_crash() {
    let nested = |depth| {
        let (open, close) = ("abs(".repeat(depth), ")".repeat(depth));
        Program::unbuilt(&format!("begin write({open}paramcount - 1{close}) end."))
    };
    let fails = |program: &Program, limit: &str, status, words: &str| {
        let output = program.shell(&format!("{limit}; $PASCALINA prog.pas"));
        assert_eq!(output.status.code(), Some(status), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{output:?}");
        assert_eq!(fs::read_dir(&program.0).unwrap().count(), 1);
    };
    assert_eq!(printed(nested(950).shell("ulimit -v 131072; $PASCALINA run prog.pas")), "1");
    fails(&nested(20_000), "ulimit -v 131072", 1, "E0112");
    fails(&nested(950), "ulimit -v 131072; ulimit -s 256", 2, "nests too deeply");
    let long = Program::unbuilt(&format!("begin {} end.", "write(1);".repeat(500_000)));
    fails(&long, "ulimit -d 32768", 2, "out of memory");
}

#[test]
fn globals_may_take_nearly_all() {
    let program = Program::new(
        "var a: array[1..60000000] of byte;
        begin FillChar(a, SizeOf(a), 7); write(a[ParamCount + 5]) end.",
    );
    for limit in LIMITS {
        assert_eq!(printed(program.shell(&format!("{limit}; ./prog"))), "7");
    }
}

/// Each argument is a phase that takes 56 MB in its own way and frees them.
const PHASES: &str = "{$mode objfpc}{$H+}
const Total = 56 shl 20;

function Depth(n: longint): longint;
var pad: array[0..1007] of byte;
begin
  FillChar(pad, SizeOf(pad), 1);
  if n = 0 then Exit(0);
  Result := Depth(n - 1) + pad[n mod 1000];
end;

{ A few blocks stay, if `keep` says so. }
procedure Blocks(size: longint; keep: boolean);
var first, p: PPointer; i: longint;
begin
  first := nil;
  for i := 1 to Total div size do
  begin
    p := AllocMem(size);
    if (p^ <> nil) or (PByte(p)[size - 1] <> 0) then Halt(1);
    FillChar(p^, size, 255);
    p^ := first;
    first := p;
  end;
  for i := 1 to Total div size do
  begin
    p := first;
    first := p^;
    if PByte(p)[size - 1] <> 255 then Halt(2);
    if not keep or (i mod 100000 <> 0) then FreeMem(p);
  end;
end;

var s: string; a: array of int64; p: pointer; i, k, size, code: longint;
begin
  for k := 1 to ParamCount do
    case ParamStr(k) of
      'string': begin for i := 1 to Total div 8 do s := s + 'abcdefgh'; s := '' end;
      'array': begin
        for i := 1 to Total div 8000 do begin SetLength(a, 1000 * i); a[High(a)] := i end;
        if a[999] <> 1 then Halt(3);
        a := nil;
      end;
      'stack': if Depth(Total div 1100) <> Total div 1100 then Halt(4);
      'deeper': if Depth(300000) <> 300000 then Halt(4);
      'endless': Write(Depth(-1));
      'greedy': repeat GetMem(p, 100) until false;
      'most': Blocks(16, true);
    else
      Val(ParamStr(k), size, code);
      Blocks(size, false);
    end;
end.";

#[test]
fn any_use_may_take_nearly_all_and_then_leaves_it_to_the_next() {
    let program = Program::new(PHASES);
    for limit in LIMITS {
        let phases = "16 48 4096 58720256 32 string 81920 array 1048576 most 208 stack";
        printed(program.shell(&format!("{limit}; ./prog {phases}")));
        for (phase, status) in [("endless", 202), ("greedy", 203), ("stack 16", 203)] {
            let output = program.shell(&format!("{limit}; ./prog {phase}"));
            assert_eq!(output.status.code(), Some(status), "{output:?}");
        }
    }
    printed(program.shell("ulimit -s 1024; ./prog stack"));
    assert_eq!(program.shell("ulimit -s 8192; ./prog deeper").status.code(), Some(202));
    if printed(program.shell("ulimit -H -s")) == "unlimited\n" {
        printed(program.shell("ulimit -s unlimited; ./prog deeper"));
    }
    let reused = Program::new(&PHASES.replace("    end;\nend.", &format!("    end;\n{REPORT}")));
    let report = printed(reused.shell("./prog 16 48 4096 58720256 32 81920"));
    assert!(megabytes(&report, "VmHWM:") < 75, "{report}");
}

/// Ends a program that has a string `s`, with what the kernel knows of its memory.
const REPORT: &str = "
  for s in ['status', 'smaps_rollup'] do
  begin
    Assign(Input, '/proc/self/' + s); Reset(Input);
    while not Eof do begin Write(Input^); Get(Input); if Eoln then begin WriteLn; ReadLn end end;
    Close(Input);
  end
end.";

fn megabytes(report: &str, name: &str) -> usize {
    let line = report.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    line.split_whitespace().next().unwrap().parse::<usize>().unwrap() / 1024
}

#[test]
fn only_dense_use_gets_huge_pages() {
    let program = Program::new(&format!(
        "{{$mode objfpc}}{{$H+}}
        type Row = array[0..9999] of longint; Matrix = array[0..2999] of Row;
        var g: Matrix; m: ^Matrix; rows: array[0..2999] of ^Row; i, j, sum: longint; s: string;
        begin
          if ParamStr(1) = 'block' then New(m) else m := @g;
          for i := 0 to 2999 do if ParamStr(1) = 'rows' then New(rows[i]) else rows[i] := @m^[i];
          for i := 0 to 2999 do
            if ParamStr(2) = 'dense' then for j := 0 to 9999 do rows[i]^[j] := j
            else if i < 500 then for j := 0 to 9999 do rows[i]^[j] := j
            else rows[i]^[0] := 1;
          for i := 0 to 2999 do for j := 0 to 9999 do sum := sum xor rows[i]^[j];
          WriteLn(sum);
          {REPORT}"
    ));
    let policy =
        fs::read_to_string("/sys/kernel/mm/transparent_hugepage/enabled").unwrap_or_default();
    for place in ["global", "block", "rows"] {
        // Under `always` the kernel gives huge pages unasked, to fpc's programs too.
        if !policy.contains("[always]") {
            let written = (500 * 40_000 + 2500 * 4096) >> 20;
            let report = printed(program.shell(&format!("./prog {place} sparse")));
            assert!(megabytes(&report, "VmHWM:") <= written * 3 / 2, "{place}: {report}");
        }
        if policy.contains("[always]") || policy.contains("[madvise]") {
            let report = printed(program.shell(&format!("./prog {place} dense")));
            assert!(megabytes(&report, "AnonHugePages:") > 50, "{place}: {report}");
        }
    }
}
