//! `--emit`, but for the page. `docs/tour.md` has a dump of each kind, which `tests/tour.rs` checks.

use std::fs;

use crate::Folder;

const NESTED: &str = "var total: longint; spare: real;
procedure Outer(const list: array of byte; var sum: longint);
var seen: word; i: longint;
  procedure Inner;
  begin seen := seen + 1 end;
begin
  seen := 0;
  for i := 0 to high(list) do Inner;
  sum := seen
end;
begin Outer([1, 2], total); writeln(total * 2) end.";

fn shown(source: &str, flags: &str) -> String {
    Folder::with("p.pas", source).pascalina(&format!("p.pas -w --emit {flags}")).ok()
}

/// The rows of a table, with one blank between the words.
fn rows(text: &str) -> Vec<String> {
    text.lines().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_front_stages_can_be_shown() {
    let shown = |kind| shown("var x: real;\nbegin x := 1.5 end.", kind);
    let tokens = shown("tokens");
    assert!(
        tokens.contains("1:6      punctuation :\n") && tokens.contains("2:9      operator    :=\n")
    );
    assert!(shown("parse-tree").starts_with("   1  module\n   1  └─ program\n   1     ├─ block\n"));
    let ast = "   1  program
   1  ├─ var x
   1  │  └─ real
   2  └─ body
   2     └─ :=
   2        ├─ x
   2        └─ 1.5
";
    assert_eq!(shown("ast"), ast);
    let trace = rows(&shown("trace"));
    assert_eq!(trace[1], "1:1 $ module var x : real … module → program");
    assert!(trace.last().unwrap().ends_with("$ $ accept"), "{trace:#?}");
}

#[test]
fn a_dump_can_go_to_a_file() {
    let folder = Folder::with("p.pas", NESTED);
    assert_eq!(folder.pascalina("p.pas -w --emit ast -o tree").ok(), "");
    assert_eq!(folder.read("tree"), shown(NESTED, "ast"));
}

#[test]
fn a_trace_fits_100_columns_and_has_only_the_names_of_the_grammar() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/shapes.pas");
    let trace = shown(&fs::read_to_string(sample).unwrap(), "trace");
    let is_made_up = |word: &str| {
        word.starts_with('_')
            || word.rsplit_once('.').is_some_and(|(rule, part)| {
                rule.contains(char::is_lowercase) && part.parse::<u32>().is_ok()
            })
    };
    assert!(trace.lines().count() > 1000);
    for row in trace.lines() {
        assert!(row.chars().count() <= 100 && !row.split(' ').any(is_made_up), "{row}");
    }
}

#[test]
fn the_typed_tree_has_the_forms_of_the_source() {
    let source = "const Two = 2;\nvar r: record n: byte end; x: real; c: char;\nbegin\n\
        with r do x := n * Two;\nfor c in 'ab' do writeln(x:4, c)\nend.";
    let shown = Folder::with("p.pas", source).pascalina("p.pas --emit typed-tree -w").ok();
    let expected = "program main
├─ with  (line 4)
│  ├─ variable r : record  → line 2
│  └─ assign  (line 4)
│     ├─ variable x : real  → line 2
│     └─ convert from int64 : real
│        └─ * : int64
│           ├─ field n : byte  → line 2
│           │  └─ again r : record
│           └─ constant Two : shortint = 2  → line 1
└─ for in  (line 5)
   ├─ variable c : char  → line 2
   ├─ 'ab' : string
   ├─ item : char
   └─ do  (line 5)
      └─ writeln
         ├─ with width : real
         │  ├─ variable x : real  → line 2
         │  └─ convert from shortint : int64 = 4
         │     └─ 4 : shortint
         └─ variable c : char  → line 2
";
    assert_eq!(shown, expected);
}

#[test]
fn the_places_of_symbols_are_those_of_the_code() {
    let (symbols, code) = (rows(&shown(NESTED, "symbols -O0")), shown(NESTED, "ir -O0"));
    for (row, in_code) in [
        ("total variable 4 @total longint", "global @total: size 4"),
        ("i variable 4 %i longint", "slot %i: size 4"),
        ("seen variable 2 %frame + 8 word", "u16 %frame[8] := 0"),
    ] {
        assert!(symbols.contains(&row.into()) && code.contains(in_code), "{symbols:#?}\n{code}");
    }
    assert!(symbols.contains(&"spare variable 8 unused real".into()) && !code.contains("@spare"));
    // The optimiser prefers a global to a frame.
    assert!(rows(&shown(NESTED, "symbols")).contains(&"seen variable 2 @Outer.seen word".into()));
}

#[test]
fn symbols_are_shown_without_places_if_the_program_is_wrong() {
    let said =
        Folder::with("p.pas", "var n: byte; begin n := m end.").pascalina("p.pas --emit symbols");
    assert_eq!((said.status, rows(&said.out)[2].as_str()), (1, "n variable 1 byte"));
}

#[test]
fn scopes_open_and_close_around_their_insertions_and_look_ups() {
    let steps = rows(&shown(NESTED, "scopes"));
    let inner = steps.iter().position(|step| step == "open procedure Outer.Inner").unwrap();
    let found = "5 look up seen: not in procedure Outer.Inner; a variable in procedure Outer";
    assert_eq!(steps[inner - 1], "4 insert Inner, a routine");
    assert_eq!(steps[inner + 1..inner + 4], [found, found, "close procedure Outer.Inner"]);
}

#[test]
fn the_code_names_lines_and_parameters() {
    let code = shown(NESTED, "ir -O0");
    assert!(
        code.contains("@Outer(t1, t2, t3)    # t1 is list, t2 is a bound of list, t3 is sum\n"),
        "{code}"
    );
    assert!(code.contains("@Outer.Inner(t1)    # t1 is the static link\n"), "{code}");
    assert!(code.contains("  # 7: seen := 0;\n  u16 %frame[8] := 0\n"), "{code}");
    assert!(shown(NESTED, "ir").lines().next().unwrap().contains("-O0 shows it before"));
}

#[test]
fn passes_mark_what_they_changed() {
    let passes = shown("var n: int64;\nbegin readln(n); writeln(n * 8) end.", "passes");
    let peephole = passes.split("=== after ").find(|part| part.starts_with("peephole")).unwrap();
    let marked =
        |sign| peephole.lines().filter(move |line| line.starts_with(sign)).collect::<Vec<_>>();
    assert!(matches!(marked('-')[..], [old] if old.ends_with(" * 8")), "{peephole}");
    assert!(matches!(marked('+')[..], [new] if new.ends_with(" shl 3")), "{peephole}");
    assert!(peephole.lines().count() < 10, "{peephole}");
}
