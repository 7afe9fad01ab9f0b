//! Data files of release 0.1. Its build of each `write_NAME.pas` wrote `NAME_0.1.dat`.

use std::fs;

use crate::Folder;

const OLD_FILE: &[u8] = include_bytes!("layouts/ledger_0.1.dat");

fn ledger(program: &str) -> Folder {
    Folder::with("p.pas", program).and("ledger.inc", include_str!("layouts/ledger.inc"))
}

#[test]
fn the_option_gives_the_bytes_of_the_release() {
    let folder = ledger(include_str!("layouts/write_ledger.pas"));
    folder.pascalina("run p.pas --layout 0.1").ok();
    assert_eq!(fs::read(folder.path("ledger.dat")).unwrap(), OLD_FILE);
}

#[test]
fn one_program_reads_old_records_and_writes_new_ones() {
    let folder = ledger(include_str!("layouts/upgrade_ledger.pas")).and("ledger.dat", OLD_FILE);
    let entries = "48 80\n\
        1 100.25 0.125 -1  0 -1 1.00E+0100\n\
        2 200.50 0.250  0 -1 -2 1.00E+0100\n\
        3 300.75 0.375 -1 -1 -3 1.00E+0100\n";
    assert_eq!(folder.pascalina("run p.pas").ok(), entries);
}

#[test]
fn each_way_to_a_file_gets_a_warning_that_fails_no_build() {
    let folder = ledger(
        "{$mode objfpc} uses SysUtils, Classes; {$I ledger.inc}
        var typed: file of TEntry; raw: file; stream: TStream; entry: TEntry; plain: double;
        procedure Save(const data); begin BlockWrite(raw, data, 1) end;
        begin
          reset(typed); reset(raw); stream := TMemoryStream.Create;
          BlockRead(raw, entry, 1); BlockRead(raw, plain, 1); Save(entry.Rate);
          stream.WriteBuffer(entry.History, 20); FileRead(0, entry.Paid, 4); Move(entry, plain, 8)
        end.",
    );
    let said = folder.pascalina("check p.pas -Werror");
    assert_eq!((said.status, said.errors.matches("warning[W0208]").count()), (0, 5), "{said:#?}");
    assert!(said.errors.contains("--layout 0.1"));
    folder.pascalina("check p.pas -Werror --layout 0.1").ok();
}

#[test]
fn source_that_mixes_the_reals_gets_the_old_layouts() {
    let program = "var table: array[1..2] of double = (1, 2); flags: set of bytebool;
        function Last(const all: array of extended): double; forward;
        function Last(const all: array of double): extended; begin Last := all[high(all)] end;
        begin flags := [true]; writeln(Last(table):0:1, ' ', sizeof(extended), true in flags) end.";
    let folder =
        Folder::with("p.pas", program).and("typo.pas", program.replace("(table)", "(tale)"));
    let said = folder.pascalina("check p.pas -Werror");
    assert_eq!((said.status, said.errors.matches("warning[W0209]").count()), (0, 1), "{said:#?}");
    assert_eq!(folder.pascalina("run p.pas -w").ok(), "2.0 8TRUE\n");
    folder.pascalina("check typo.pas").fails(1, "`tale`");
}

#[test]
fn an_unknown_layout_is_refused() {
    let folder = Folder::with("p.pas", "{$layout 0.2} begin end.");
    folder.pascalina("check p.pas").fails(1, "`0.1` or `default`");
    folder.pascalina("check p.pas --layout 0.2").fails(2, "0.1");
}

#[test]
fn packed_bits_wide_characters_objects_and_files_keep_their_old_places() {
    let folder = Folder::with("p.pas", include_str!("layouts/write_survey.pas"))
        .and("survey.inc", include_str!("layouts/survey.inc"));
    folder.pascalina("run p.pas --layout 0.1").ok();
    assert_eq!(
        fs::read(folder.path("survey.dat")).unwrap(),
        include_bytes!("layouts/survey_0.1.dat")
    );
    let said = folder.pascalina("check p.pas");
    assert_eq!(said.errors.matches("warning[W0208]").count(), 3, "{said:#?}");
}

#[test]
fn a_file_variable_of_the_release_has_no_record_to_show() {
    let folder = Folder::with("p.pas", "var f: text; begin writeln(TextRec(Output).Mode) end.");
    folder.pascalina("check p.pas --layout 0.1").fails(1, "of the default layout");
}
