//! `pascalina fix`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use super::Folder;

const WRONG: &str = "\
program Marks;
var count: integr
begin
  count = 0;
  whiel count < 3 do
  begin
    if count > 0 && count < 2 then
      writeln(\"it's\", cuont);
    else
      writeln('é = , count);
    inc(count);
  writeln('done')
end
";
const RIGHT: &str = "\
program Marks;
var count: integer;
begin
  count := 0;
  while count < 3 do
  begin
    if (count > 0) and (count < 2) then
      writeln('it''s', count)
    else
      writeln('é = ', count);
    inc(count);
  end;
  writeln('done')
end.
";

/// The ways in which a text may have been saved.
pub const SAVINGS: [fn(&str) -> Vec<u8>; 5] = [
    |text| text.into(),
    |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
    |text| text.replace('\n', "\r").into(),
    |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| encoding_rs::WINDOWS_1252.encode(&text.replace('\n', "\r\n")).0.into(),
];

#[test]
fn mends_until_nothing_is_left_and_keeps_every_other_byte() {
    for save in SAVINGS {
        let folder = Folder::with("marks.pas", save(WRONG));
        folder.pascalina("fix marks.pas").fails(0, "marks.pas:4: mended E0105: write `:=` for `=`");
        let mended = fs::read(folder.path("marks.pas")).unwrap();
        assert_eq!(mended.escape_ascii().to_string(), save(RIGHT).escape_ascii().to_string());
    }
}

#[test]
fn leaves_what_could_mean_two_things() {
    let programs = [
        "var a, b: integer; begin read(a, b); a := (a + b * 2; write(a) end.",
        "var sum1: integer; begin read(sum1); write(sum1, sum2) end.",
        "var i: integer; begin for i := 9 1 do write(i) end.",
        "var a: integer; begin read(a); a := a a; write(a) end.",
        "var a: integer;\nbegin\nread(a);\nif a > 0 then begin\nwrite(1);\nwrite(2);\nend.",
        "var a: integer;\nbegin\n  read(a);\n  if a > 0 then\n    write(1)\n    write(2)\nend.",
    ];
    for program in programs {
        let folder = Folder::with("p.pas", program);
        folder.pascalina("fix p.pas").fails(1, "error[");
        assert_eq!(folder.read("p.pas"), program);
    }
}

#[test]
fn mends_a_declaration_a_stray_semicolon_and_an_include_file() {
    let program = |name, stray| {
        format!(
            "var {name}, i: integer;\nbegin\n  total := 0;\n  for i := 1 to 3 do{stray}\n    total := total + i;\n  {{$I end.inc}}\nend."
        )
    };
    let folder =
        Folder::with("p.pas", program("totla", ";")).and("end.inc", "writeln(\"\u{a0}\",\u{a0}i)");
    folder.pascalina("fix end.inc p.pas");
    assert_eq!(folder.read("end.inc"), "writeln('\u{a0}', i)");
    assert_eq!(folder.read("p.pas"), program("total", ""));
}

#[test]
fn a_dry_run_prints_a_diff() {
    let folder = Folder::with("p.pas", "begin\n  writeln(1)\n  writeln(2)\nend.");
    let diff = "--- p.pas\n+++ p.pas\n@@ -1,4 +1,4 @@\n begin\n-  writeln(1)\n+  writeln(1);\n   writeln(2)\n end.\n\\ No newline at end of file\n";
    assert_eq!(folder.pascalina("fix p.pas --dry-run").ok(), diff);
    assert!(!folder.read("p.pas").contains(';'));
}

#[test]
fn keeps_links_and_permissions_and_spares_a_read_only_file() {
    let folder = Folder::with("real.pas", "begin writeln(1) end");
    symlink("real.pas", folder.path("link.pas")).unwrap();
    let allow =
        |mode| fs::set_permissions(folder.path("real.pas"), Permissions::from_mode(mode)).unwrap();
    allow(0o444);
    folder.pascalina("fix link.pas").fails(2, "read-only");
    allow(0o640);
    folder.pascalina("fix link.pas").fails(0, "add `.`");
    assert_eq!(folder.read("real.pas"), "begin writeln(1) end.");
    assert!(folder.path("link.pas").is_symlink());
    assert_eq!(folder.path("real.pas").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.names(), ["link.pas", "real.pas"]);
}

#[test]
fn a_file_that_is_named_like_a_tool_is_still_compiled() {
    let folder = Folder::with("test.pas", super::HELLO).and("lsp.pas", super::HELLO);
    folder.pascalina("test -O1 -Xs").ok();
    folder.pascalina("lsp").ok();
    assert_eq!(folder.names(), ["lsp", "lsp.pas", "test", "test.pas"]);
}
