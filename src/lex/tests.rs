//! What the lexer makes of text. The diagnostics' own snapshots cover what it says of mistakes.

use super::*;
use crate::options::Options;

fn lexed(text: &str, options: &Options) -> (Tokens, SourceMap) {
    let (mut sources, mut diagnostics) = (SourceMap::default(), Vec::new());
    let file = sources.add("test.pas", text);
    let tokens = crate::lex(file, &mut sources, options, &mut diagnostics);
    assert_eq!(diagnostics, []);
    (tokens, sources)
}

/// Names and literals by their text, and other tokens by their kind, with `|` between them.
fn shown(text: &str, options: &Options) -> String {
    let (tokens, sources) = lexed(text, options);
    let show = |token: &Token| match token.kind.class() {
        Class::Open => String::from_utf8_lossy(sources.text(token.span)).into_owned(),
        _ => token.kind.spelling().to_owned(),
    };
    let before_end = &tokens.list[..tokens.list.len() - 1];
    before_end.iter().map(show).collect::<Vec<_>>().join("|")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(shown(text, &Options::default()), expected);
}

#[test]
fn a_point_belongs_to_a_number_only_where_fpc_says_so() {
    check("1..2 (.1.) 1.5 1.e3 2e-4 7.;", "1|..|2|[|1|]|1.5|1.e3|2e-4|7.|;");
    check("1to 2do 3else", "1|to|2|do|3|else");
    let (tokens, _) = lexed("18446744073709551615 18446744073709551616", &Options::default());
    assert_eq!([tokens.list[0].kind, tokens.list[1].kind], [TokenKind::Integer, TokenKind::Real]);
}

#[test]
fn keywords_ignore_case_and_can_be_escaped() {
    check("BeGiN &begin a<<1>>2", "begin|begin|a|shl|1|shr|2");
    assert_eq!(lexed("&begin", &Options::default()).0.list[0].kind, TokenKind::Identifier);
}

#[test]
fn comments_nest_by_dialect() {
    check("a { b { c } d } e (* f (* g *) } *) h // i\nj (*) k *) l", "a|e|h|j|l");
    check("{$mode tp} a { b { c } d (* e (* f *) g", "a|d|g");
    let mixed = "{$mode iso} a { b *) c (* d } e";
    check(mixed, "a|e");
    let strict = Options { mode: Mode::Iso, ..Options::default() };
    assert_eq!(shown(&format!("{mixed} @"), &strict), "a|c|e|^");
}

#[test]
fn a_million_comments_take_no_stack() {
    check(&("{}(**)".repeat(500_000) + "x"), "x");
}

#[test]
fn ctrl_z_ends_the_text() {
    check("a '\x1a' \x1a ? b", "a|'\x1a'");
}

#[test]
fn an_arrow_is_a_control_character_only_where_a_value_starts() {
    check("type p = ^t; q = array[b] of ^t;", "type|p|=|^|t|;|q|=|array|[|b|]|of|^|t|;");
    check("type f = procedure(var x: t); p = ^t", "type|f|=|procedure|(|var|x|:|t|)|;|p|=|^|t");
    check("var p: ^t; c: char = ^M;", "var|p|:|^|t|;|c|:|char|=|^M|;");
    check(
        "const a = ^M^J; p: ^t = nil; r: t = (c: ^[)",
        "const|a|=|^M^J|;|p|:|^|t|=|nil|;|r|:|t|=|(|c|:|^[|)",
    );
    check("begin case p^ of ^a: q^[1] := 'x'^I#9", "begin|case|p|^|of|^a|:|q|^|[|1|]|:=|'x'^I#9");
}

#[test]
fn conditionals_nest_and_pass_over_anything() {
    check("{$ifdef FPC} a {$else} b {$endif} {$ifndef pascalina} c {$else} d {$endif}", "a|d");
    check(
        "{$ifdef no} \"? {$if ?} {$else} x {$endif} '{$endif}' // {$endif}\n{$else} y {$endif}",
        "y",
    );
    check("{$if 0} a {$elseif 1} b {$elseif 1} c {$else} d {$ifend}", "b");
    check("{$define x}{$ifdef X} a {$endif}{$undef x}{$ifdef x} b {$endif}", "a");
    check("{$R+}{$ifopt R+} a {$endif}{$ifopt I-} b {$endif}", "a");
    check("{$mode delphi}{$ifdef FPC_DELPHI} a {$endif}", "a");
}

#[test]
fn conditions_know_symbols_sizes_and_earlier_constants() {
    let holds = |condition: &str| {
        let text = format!("const n = 3; m = n + 1; {{$if {condition}}} yes {{$endif}}");
        shown(&text, &Options::default()).ends_with("yes")
    };
    assert!(holds("defined(unix) and not defined(windows)"));
    assert!(holds("(FPC_FULLVERSION >= 30200) and (sizeof(pointer) = 8)"));
    assert!(holds("declared(n) and (1 + m * 2 = 9)"));
    assert!(!holds("defined(level) and (level > 2)"));
    assert!(!holds("declared(k) or (sizeof(integer) > 2)"));
}

#[test]
fn macros_expand_once_turned_on() {
    check("{$define twice := x + x} twice {$macro on} Twice", "twice|x|+|x");
    check("{$macro on}{$define a := a b}{$define b := (a)} a", "a|(|a|)");
    check("\n{$I %LINE%} {$I %FILE%}", "'2'|'test.pas'");
}

#[test]
fn symbols_come_from_the_command_line_in_order() {
    let define = |text: &str| SymbolChange::Define(text.to_owned());
    let symbols = vec![define("A"), SymbolChange::Undefine("a".into()), define("N:=5")];
    let options = Options { symbols, ..Options::default() };
    assert_eq!(shown("{$ifdef a} a {$endif}{$if n = 5} b {$endif}", &options), "b");
}

#[test]
fn switches_hold_from_their_place_on() {
    let text =
        "a {$R+,I-,N+} b {$push}{$rangechecks off}{$packrecords 2}{$Z1} c {$pop} d {$M 9,0,9}";
    let (tokens, _) = lexed(text, &Options { switches: vec![('Q', true)], ..Options::default() });
    let at = |index: usize| tokens.switches.at(tokens.list[index].span.start);
    assert_eq!(
        [0, 1, 2, 3].map(|i| at(i).range_checks),
        [None, Some(true), Some(false), Some(true)]
    );
    assert_eq!([0, 1, 2, 3].map(|i| at(i).io_checks), [true, false, false, false]);
    assert_eq!((at(2).record_alignment, at(2).enum_size, at(3).enum_size), (Some(2), 1, 4));
    assert_eq!(at(0).overflow_checks, Some(true));
}

#[test]
fn an_include_file_shares_symbols_and_switches() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("Parts")).unwrap();
    std::fs::write(folder.path().join("Parts/ONE.INC"), "b {$R+}{$define seen} c").unwrap();
    let options = Options { include_paths: vec![folder.path().into()], ..Options::default() };
    let text = r"a {$I parts\one} {$ifdef seen} d {$endif}";
    assert_eq!(shown(text, &options), "a|b|c|d");
    let (tokens, _) = lexed(text, &options);
    let checks = |index: usize| tokens.switches.at(tokens.list[index].span.start).range_checks;
    assert_eq!([0, 1, 2, 3].map(checks), [None, None, Some(true), Some(true)]);
}
