//! What one part of a program does must not cost a loop in another part anything.

use crate::Folder;

/// It is vectorised, and its sum is stored only after its loop.
const KERNEL: &str = "
var x, y: array[1..1000] of double; sum: int64;
procedure Kernel(n: longint);
var i, k: longint; own: array of longint;
begin
  SetLength(own, n);
  for k := 1 to n do for i := 1 to 1000 do x[i] := x[i] * 0.5 + y[i];
  for i := 1 to n do sum := sum + own[i - 1] + n div i;
  writeln(x[n], sum)
end;";

/// Declarations, and a statement that uses them.
const NEIGHBOURS: &[(&str, &str)] = &[
    ("", "try writeln(1 div ParamCount) except on EDivByZero do writeln('none') end"),
    ("", "with TStringList.Create do begin Add('b'); Sort; Free end"),
    ("var ExitProc: longint;", "ExitProc := ParamCount; writeln(ExitProc)"),
    ("var done: boolean; procedure Last; begin writeln(done) end;", "AddExitProc(@Last)"),
    ("", "SetRoundMode(rmUp); writeln(ParamCount / 3)"),
];

/// The kernel's instructions, without the numbers of temporaries and labels.
fn kernel_beside(declarations: &str, statement: &str) -> String {
    let source = format!(
        "{{$mode objfpc}} uses SysUtils, Classes, Math; {KERNEL}
         {declarations}
         begin y[ParamCount + 1] := 1; Kernel(ParamCount + 5); {statement} end."
    );
    let said = Folder::with("p.pas", source).pascalina("p.pas --emit ir");
    let kernel = said.out.split("\n\n").find(|function| function.starts_with("function @Kernel"));
    kernel
        .unwrap_or_else(|| panic!("{said:#?}"))
        .replace(|c: char| c.is_ascii_digit(), "")
        .trim()
        .to_owned()
}

#[test]
fn a_loop_pays_nothing_for_handlers_exit_procedures_or_rounding_elsewhere() {
    let alone = kernel_beside("", "");
    assert!(alone.contains("lanes"), "{alone}");
    for (declarations, statement) in NEIGHBOURS {
        assert_eq!(kernel_beside(declarations, statement), alone, "beside `{statement}`");
    }
}
