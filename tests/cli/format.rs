//! `pascalina fmt`. The style is the one in `format/tidy.pas`.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use super::fix::SAVINGS;
use super::{Folder, PASCALINA, Said};

const MESSY: &str = include_str!("format/messy.pas");
const TIDY: &str = include_str!("format/tidy.pas");

#[test]
fn gives_one_style_in_the_files_own_encoding() {
    for save in SAVINGS {
        let folder = Folder::with("p.pas", save(MESSY));
        let said = folder.pascalina("fmt --check p.pas");
        assert_eq!((said.status, &*said.out), (1, "p.pas\n"));
        assert_eq!(fs::read(folder.path("p.pas")).unwrap(), save(MESSY));
        folder.pascalina("fmt p.pas").ok();
        let formatted = fs::read(folder.path("p.pas")).unwrap();
        assert_eq!(formatted.escape_ascii().to_string(), save(TIDY).escape_ascii().to_string());
        folder.pascalina("fmt --check p.pas").ok();
    }
}

#[test]
fn a_second_run_changes_nothing_in_the_samples_and_the_standard_units() {
    let mut folder = Folder::with("part.inc", "IF a THEN b;c");
    let files =
        ["samples", "runtime/units/classes"].into_iter().flat_map(|it| fs::read_dir(it).unwrap());
    let mut names = String::from("part.inc");
    for path in files.map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".pas") || name.ends_with("list_impl.inc") {
            folder = folder.and(name, fs::read(&path).unwrap());
            names += &format!(" {name}");
        }
    }
    folder.pascalina(&format!("fmt {names}")).ok();
    folder.pascalina(&format!("fmt --check {names}")).ok();
    assert_eq!(folder.read("part.inc"), "if a then\n  b;\nc\n");
}

#[test]
fn leaves_a_file_with_syntax_errors_and_formats_the_others() {
    let folder = Folder::with("a.pas", "BEGIN x=1 END.").and("b.pas", "BEGIN x:=1 END.");
    folder.pascalina("fmt .").fails(1, "E0105");
    assert_eq!(folder.read("a.pas"), "BEGIN x=1 END.");
    assert_eq!(folder.read("b.pas"), "begin\n  x := 1\nend.\n");
    folder.pascalina("fmt c.pas").fails(2, "cannot read");
}

#[test]
fn works_as_a_filter() {
    for (text, status, printed) in [("BEGIN END.", 0, "begin\nend.\n"), ("BEGIN", 1, "BEGIN")] {
        let folder = Folder::with("unused", "");
        let mut command = folder.command(PASCALINA);
        command
            .args(["fmt", "-"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let said = Said::from(child.wait_with_output().unwrap());
        assert_eq!((said.status, &*said.out), (status, printed));
    }
}
