//! Subcommands, flags and exit statuses.

use std::fs::File;
use std::io::Read;
use std::os::unix::fs::symlink;
use std::process::Stdio;

use crate::{Folder, HELLO, PASCALINA, Said};

#[test]
fn the_executable_is_named_after_the_source_unless_a_name_is_given() {
    let folder = Folder::with("hello.pas", HELLO).and("bin/.keep", "");
    for (line, executable) in [
        ("hello.pas", "hello"),
        ("hello", "hello"),
        ("hello.pas -o a", "a"),
        ("-ob -O1 hello.pas", "b"),
        ("-FEbin hello.pas", "bin/hello"),
        ("-FEbin -oc hello.pas", "bin/c"),
    ] {
        assert_eq!(folder.pascalina(line).ok(), "");
        assert_eq!(folder.start(executable, "").ok(), "hello\n");
    }
}

#[test]
fn run_passes_on_input_arguments_and_status_and_leaves_no_file() {
    let program =
        "var s: string; begin readln(s); writeln(s, ParamStr(1), ParamStr(2)); halt(7) end.";
    let folder = Folder::with("echo.pas", program).and("input", "in\n");
    let mut command = folder.command(PASCALINA);
    command.args(["run", "echo.pas", "--", "-Cr", "a b"]);
    let said: Said =
        command.stdin(File::open(folder.path("input")).unwrap()).output().unwrap().into();
    assert_eq!(said, Said { status: 7, out: "in-Cra b\n".into(), errors: String::new() });
    assert_eq!(folder.names(), ["echo.pas", "input"]);
}

#[test]
fn errors_in_the_source_give_1_and_wrong_usage_gives_2() {
    let folder = Folder::with("wrong.pas", "begin writeln(1 2) end.").and("hello.pas", HELLO);
    for line in ["wrong.pas", "run wrong.pas", "check wrong.pas", "wrong.pas --emit ast -o tree"] {
        folder.pascalina(line).fails(1, "error[E0101]");
    }
    folder.pascalina("").fails(2, "Usage");
    folder.pascalina("absent.pas").fails(2, "cannot read 'absent.pas'");
    folder.pascalina("hello.pas --checks some").fails(2, "none, default, all");
    folder.pascalina("hello.pas -Mmacpas").fails(2, "objfpc");
    folder.pascalina("hello.pas --encoding klingon").fails(2, "windows-1251");
    folder.pascalina("explain E9999").fails(2, "there is no code E9999");
    assert_eq!(folder.pascalina("check hello.pas").ok(), "");
    assert_eq!(folder.names(), ["hello.pas", "wrong.pas"]);
}

#[test]
fn timings_name_each_stage() {
    let said = Folder::with("hello.pas", HELLO).pascalina("hello.pas --timings");
    let is_timing = |line: &str| {
        let number = line.strip_suffix(" ms").and_then(|rest| rest.rsplit(' ').next());
        number.is_some_and(|number| number.parse::<f64>().is_ok())
    };
    assert!(said.errors.lines().all(is_timing), "{said:?}");
    for stage in ["\nlex ", "\nparse ", "\nlibrary ", "\nsema "] {
        assert!(said.errors.contains(stage), "{said:?}");
    }
}

#[test]
fn colour_goes_into_a_pipe_only_on_request() {
    let folder = Folder::with("wrong.pas", "begin writeln(1 2) end.");
    assert!(!folder.pascalina("wrong.pas").errors.contains('\x1b'));
    folder.pascalina("wrong.pas --color always").fails(1, "\x1b[31merror[E0101]");
}

#[test]
fn warnings_can_be_silenced_or_made_fatal() {
    let folder = Folder::with("p.pas", "{$nonsense} begin end.");
    folder.pascalina("p.pas -Werror").fails(1, "warning[W0021]");
    assert_eq!(folder.names(), ["p.pas"]);
    folder.pascalina("p.pas").fails(0, "warning[W0021]");
    folder.pascalina("p.pas -w").ok();
    folder.pascalina("p.pas -Werror -Wno-W0021").ok();
}

#[test]
fn a_judges_command_line_works_through_a_link_named_fpc() {
    let program = "uses part; {$I size} var a: array[1..2] of byte; i: integer;
        begin i := size; {$ifdef ONLINE_JUDGE} writeln(sizeof(integer), word, a[i] * 0) {$endif} end.";
    let folder = Folder::with("p.pas", program)
        .and("include/size.inc", "const size = 3;")
        .and("units/part.pas", "unit part; interface const word = '!'; implementation end.");
    symlink(PASCALINA, folder.path("fpc")).unwrap();
    let line = "-n -O2 -Xs -XS -Sgic -vewn -B -l -w -dONLINE_JUDGE -Cs67107839 -Mdelphi -Fuunits -Fiinclude p.pas";
    folder.start("fpc", line).ok();
    assert_eq!(folder.start("p", "").ok(), "4!0\n");
    folder.start("fpc", &format!("{line} -Cr")).ok();
    folder.start("p", "").fails(201, "3");
    folder.pascalina(line).ok();
    folder.start("p", "").fails(201, "3");
    folder.start("fpc", &format!("{line} -uONLINE_JUDGE")).ok();
    assert_eq!(folder.start("p", "").ok(), "");
}

#[test]
fn help_pages_come_from_the_binary() {
    let folder = Folder::with("hello.pas", HELLO);
    assert!(folder.pascalina("explain e0104").ok().starts_with("# E0104: `;` before `else`"));
    assert!(folder.pascalina("explain").ok().contains("\nE0104: `;` before `else`\n"));
    assert!(folder.pascalina("man").ok().contains(".TH pascalina 1"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.pascalina(&format!("completions {shell}")).ok().contains("error-format"));
    }
}

#[test]
fn a_closed_pipe_ends_a_dump_quietly_and_a_full_disk_does_not() {
    let folder = Folder::with("p.pas", format!("begin {} end.", "x := 1;".repeat(20_000)));
    let mut command = folder.command(PASCALINA);
    command.args(["p.pas", "--emit", "tokens"]).stderr(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    Said::from(child.wait_with_output().unwrap()).ok();

    let full = File::options().write(true).open("/dev/full").unwrap();
    Said::from(command.stdout(full).output().unwrap()).fails(2, "cannot write to standard output");
}

#[test]
fn a_refused_unit_does_not_make_its_names_undeclared() {
    let folder = Folder::with("main.pas", "uses boxes; begin Pack2(1) end.").and(
        "boxes.pas",
        "unit boxes; interface type TRun = reference to procedure; procedure Pack2(n: integer); implementation end.",
    );
    let said = folder.pascalina("check main.pas --error-format short").errors;
    assert_eq!(said.lines().count(), 1, "{said}");
    assert!(said.contains("anonymous routines are not supported"), "{said}");
}

#[test]
fn check_takes_several_files_and_ends_with_the_worst_status() {
    let folder =
        Folder::with("good.pas", HELLO).and("a.pas", "begin x end.").and("b.pas", "begin y end.");
    folder.pascalina("check good.pas good").ok();
    let said = folder.pascalina("check a.pas good.pas b.pas --error-format short");
    assert_eq!((said.status, said.errors.lines().count()), (1, 2), "{said:?}");
    folder.pascalina("check none.pas b.pas").fails(2, "`y` is not declared");
    folder.pascalina("check b.pas none.pas").fails(2, "cannot read 'none.pas'");
    folder.pascalina("check").fails(2, "FILE");
}

#[test]
fn check_reads_standard_input() {
    let folder = Folder::with("u.pas", "unit u; interface var x: byte; implementation end.")
        .and("input", "\u{feff}uses u;\rbegin x := y end.");
    let mut command = folder.command(crate::PASCALINA);
    command.args(["check", "--error-format", "short", "-"]);
    let output = command.stdin(std::fs::File::open(folder.path("input")).unwrap()).output();
    crate::Said::from(output.unwrap()).fails(1, "<stdin>:2:12: error");
}

#[test]
fn buffers_stand_in_for_files_whether_or_not_they_exist() {
    let folder = Folder::with("u.pas", "wrong").and("saved.inc", "const b = 2;");
    let mut buffers = pascalina::Buffers::default();
    let main = "uses U, v; {$I new/../Part} {$if a + b + c + d = 10} begin end. {$endif}";
    buffers.insert(folder.path("main.pas"), main);
    buffers.insert(
        folder.path("./u.pas"),
        "unit u; interface const a = 1; {$I saved} implementation end.",
    );
    buffers.insert(folder.path("V.pas"), "unit v; interface const c = 3; implementation end.");
    buffers.insert(folder.path("part.inc"), "const d = 4;");
    let check = |buffers: &_| {
        let (goal, options) = (pascalina::Goal::Check, Default::default());
        pascalina::compile_buffers(&folder.path("main.pas"), buffers, &goal, &options)
    };
    assert_eq!(check(&buffers).diagnostics.shown, []);
    buffers.remove(folder.path("u.pas"));
    assert!(check(&buffers).outcome.is_err());
}
