//! `pascalina test`.

use std::path::Path;

use serde_json::Value;

use super::Folder;

const SUM: &str = "var a, b: longint; begin readln(a, b); writeln('sum '); writeln(a + b) end.";

fn course() -> Folder {
    Folder::with("cases/2.in", "\u{feff}1 2\r\n")
        .and("cases/2.out", "sum\r\n3  \r\n\r\n")
        .and("cases/10.in", "5 -5")
        .and("cases/10.out", "sum\n0")
}

#[test]
fn gives_each_verdict() {
    let folder = course()
        .and("all/accepted.pas", SUM)
        .and("all/compile-error.pas", "begin x := 1 end.")
        .and("all/memory-limit.pas", "var p: pointer; begin repeat GetMem(p, 1 shl 20); FillChar(p^, 1 shl 20, 1) until false end.")
        .and("all/run-time-error.pas", "var a: integer; begin read(a); writeln(1 div (a - a)) end.")
        .and("all/time-limit.pas", "uses SysUtils; begin Sleep(60000) end.")
        .and("all/wrong-answer.pas", "begin repeat writeln('sum') until false end.")
        .and("all/shared.pas", "unit Shared; interface implementation end.");
    let limits = "--time-limit 1 --memory-limit 64 --output-limit 1 -j 4";
    let said = folder.pascalina(&format!("test all --cases cases --format json {limits}"));
    assert_eq!((said.status, &*said.errors), (1, ""));
    let report: Value = serde_json::from_str(&said.out).unwrap();
    let results = report["results"].as_array().unwrap();
    assert_eq!(results.len(), 12);
    for (result, case) in results.iter().zip(["2", "10"].iter().cycle()) {
        let named = Path::new(result["program"].as_str().unwrap()).file_stem().unwrap();
        assert_eq!(
            (&result["verdict"], &result["case"]),
            (&named.to_str().into(), &(*case).into()),
            "{result}"
        );
    }
    assert_eq!(folder.names(), ["all", "cases"]);
}

#[test]
fn shows_the_first_line_that_differs_and_passes_options_on() {
    let program = SUM.replace("a + b", "a {$ifdef right} + {$else} - {$endif} b");
    let folder = course().and("=1+1.pas", program);
    let said = folder.pascalina("test =1+1.pas --cases cases");
    let text = "=1+1.pas: 0 of 2 accepted\n  2: wrong-answer: line 2: expected `3`, got `-1`\n  10: wrong-answer: line 2: expected `0`, got `10`\nprograms that pass every case: 0 of 1\n";
    assert_eq!((said.status, &*said.out), (1, text));
    let table =
        folder.pascalina("test =1+1.pas --cases cases --format csv -uright -dright -Cr -O1").ok();
    assert!(
        table
            .starts_with("program,case,verdict,seconds,message\n\"'=1+1.pas\",\"2\",\"accepted\","),
        "{table}"
    );
}

#[test]
fn a_run_has_its_own_folder_and_its_children_end_with_it() {
    let program = "uses SysUtils; var f: text;
        begin
          if FileExists('mine') then halt(1);
          Assign(f, 'mine'); Rewrite(f); Close(f);
          ExecuteProcess('/bin/sh', ['-c', 'sleep 60 & setsid sleep 60 & echo $!; sleep 0.1']);
        end.";
    let folder =
        Folder::with("p.pas", program).and("cases/first.out", "").and("cases/second.out", "");
    let said = folder.pascalina("test p.pas --cases cases --format json -j 1 --time-limit 30");
    let report: Value = serde_json::from_str(&said.out).unwrap();
    for result in report["results"].as_array().unwrap() {
        let child: u32 =
            result["actual"].as_str().unwrap_or_else(|| panic!("{result}")).parse().unwrap();
        assert!(!Path::new(&format!("/proc/{child}")).exists());
    }
}

#[test]
fn says_what_is_wrong_with_the_cases() {
    let folder = course().and("p.pas", SUM).and("none/notes.txt", "");
    folder.pascalina("test p.pas --cases none").fails(2, "holds no case");
    folder.pascalina("test none --cases cases").fails(2, "holds no Pascal program");
    folder
        .and("cases/3.in", "")
        .pascalina("test p.pas --cases cases")
        .fails(2, "has no 'cases/3.out'");
}
