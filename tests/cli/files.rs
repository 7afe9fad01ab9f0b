//! Source files as people save them, and output files that harm nothing.

use std::fs;
use std::os::unix::fs::symlink;

use crate::{Folder, HELLO, PASCALINA, Said};

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let clean = "program p;\n// año\nbegin\n  writeln('año ', length('año')) { año }\nend.\n";
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 8] = [
        clean.into(),
        clean.replace('\n', "\r").into(),
        clean.replace("program p;", "").into(),
        format!("{clean}\x1a\0\0").into(),
        format!("{clean}It's done. {{$I nothing}} \"?\" {{").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ];
    for bytes in saved {
        assert_eq!(Folder::with("p.pas", bytes).pascalina("run p.pas").ok(), "año 4\n");
    }
}

#[test]
fn a_legacy_code_page_keeps_its_bytes_unless_it_is_named() {
    let folder = Folder::with("comment.pas", b"{ a\xf1o } begin end.")
        .and("string.pas", b"begin write('a\xf1o', 'a\xf1o') end.");
    folder.pascalina("check comment.pas").ok();
    let output = folder.command(PASCALINA).args(["run", "string.pas"]).output().unwrap();
    assert_eq!(output.stdout, b"a\xf1oa\xf1o");
    assert_eq!(Said::from(output).errors.matches("warning[W0010]").count(), 1);
    assert_eq!(folder.pascalina("run string.pas --encoding latin1").ok(), "añoaño");
}

#[test]
fn a_path_may_hold_blanks_quotes_and_accents() {
    let name = "mi año/it's \"1\" $x; #2";
    let folder = Folder::with(&format!("{name}.pas"), HELLO);
    let mut command = folder.command(PASCALINA);
    Said::from(command.args(["-g", &format!("{name}.pas")]).output().unwrap()).ok();
    assert_eq!(folder.start(name, "").ok(), "hello\n");
}

#[test]
fn no_source_is_overwritten_under_any_name() {
    let program = "{$I part.txt} uses helper; begin end.";
    let unit = "unit helper; interface implementation end.";
    let folder = Folder::with("p.pas", program)
        .and("part.txt", "{ part }")
        .and("helper.pas", unit)
        .and("other.pas", HELLO)
        .and("bare", HELLO);
    symlink("p.pas", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("helper.pas"), folder.path("hard")).unwrap();
    for output in ["p.pas", "./p.pas", "part.txt", "helper.pas", "other.pas", "soft", "hard"] {
        for flags in ["-o", "--emit asm -o", "--dep-file"] {
            folder.pascalina(&format!("p.pas {flags} {output}")).fails(2, "is a source file");
        }
    }
    folder.pascalina("bare").fails(2, "is a source file");
    let texts =
        ["p.pas", "part.txt", "helper.pas", "other.pas", "bare"].map(|name| folder.read(name));
    assert_eq!(texts, [program, "{ part }", unit, HELLO, HELLO]);
}

#[test]
fn a_failed_compilation_leaves_the_old_executable() {
    let folder = Folder::with("p.pas", HELLO);
    folder.pascalina("p.pas").ok();
    let folder = folder.and("p.pas", "begin writeln( end.");
    folder.pascalina("p.pas").fails(1, "error");
    assert_eq!(folder.start("p", "").ok(), "hello\n");
    assert_eq!(folder.names(), ["p", "p.pas"]);
}

#[test]
fn an_output_that_cannot_be_written_gets_a_plain_message() {
    let folder = Folder::with("p.pas", HELLO);
    for flags in
        ["-o absent/p", "--emit ast -o absent/p", "-o /dev/full", "--emit ast -o /dev/full"]
    {
        folder.pascalina(&format!("p.pas {flags}")).fails(2, "pascalina: cannot write '");
    }
    folder.pascalina(".").fails(2, "cannot read '.'");
    assert_eq!(folder.names(), ["p.pas"]);
}

#[test]
fn a_dep_file_lists_the_users_files_for_make() {
    let folder = Folder::with("p.pas", "uses SysUtils, helper; {$I 'my part.inc'} begin end.")
        .and("my part.inc", "")
        .and("helper.pas", "unit helper; interface implementation end.");
    folder.pascalina("p.pas --dep-file p.d").ok();
    assert_eq!(
        folder.read("p.d"),
        "p: p.pas my\\ part.inc helper.pas\nmy\\ part.inc:\nhelper.pas:\n"
    );
}
