//! The grammar is LL(1), and each construct gives the tree that it should.

use super::*;
use crate::grammar::{Sets, Symbol, Table, ebnf};
use crate::options::Options;

#[test]
fn the_dangling_else_is_the_only_conflict() {
    let file = ebnf::read(super::GRAMMAR).unwrap();
    let grammar = &file.grammar;
    let table = Table::new(grammar, &Sets::new(grammar));
    let (declared, undeclared): (Vec<_>, _) = table.conflicts().partition(|c| file.declares(c));
    let shown = undeclared.iter().map(|conflict| {
        let rules: Vec<_> = conflict.rules.iter().map(|&rule| grammar.show_rule(rule)).collect();
        format!("on {}: {rules:?}", grammar.name(Symbol::Terminal(conflict.terminal)))
    });
    assert_eq!(shown.collect::<Vec<_>>(), [""; 0]);
    assert_eq!(declared.len(), 1);
}

/// The rules in `lines`, each as its words.
fn rules_in<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Vec<&'a str>> {
    let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
    words.split_inclusive(|&word| word == ".").map(<[_]>::to_vec).collect()
}

#[test]
fn each_rule_is_quoted_above_the_function_that_builds_it() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/parse/builder");
    let files =
        folder.read_dir().unwrap().map(|file| std::fs::read_to_string(file.unwrap().path()));
    let code: String = files.map(Result::unwrap).collect();
    let lines: Vec<&str> = code.lines().map(str::trim).collect();
    let mut quoted = Vec::new();
    let mut rest = &lines[..];
    while let [line, others @ ..] = rest {
        let words: Vec<&str> = line.split(' ').collect();
        let ["//", head, "=", ..] = words[..] else {
            rest = others;
            continue;
        };
        let quotes: Vec<&str> = rest.iter().map_while(|line| line.strip_prefix("// ")).collect();
        rest = &rest[quotes.len()..];
        let function = rest.iter().find(|line| !line.starts_with(['/', '#'])).unwrap();
        let named = format!("fn {}(", head.trim_start_matches('_'));
        assert!(function.replace("r#", "").contains(&named), "`{head}` stands above `{function}`");
        quoted.extend(rules_in(quotes.into_iter()));
    }
    let mut rules = rules_in(GRAMMAR.lines().filter(|line| !line.starts_with(['#', '%'])));
    quoted.sort();
    rules.sort();
    let differing = |ours: &[Vec<&str>], theirs: &[Vec<&str>]| -> Vec<String> {
        ours.iter().filter(|rule| !theirs.contains(rule)).map(|rule| rule.join(" ")).collect()
    };
    assert_eq!(differing(&quoted, &rules), differing(&rules, &quoted));
    assert_eq!(quoted.len(), rules.len(), "a rule is quoted twice");
}

/// The AST on one line, each node's children in brackets, and the codes of the diagnostics.
fn tree(text: &str) -> (String, Vec<String>) {
    let (mut sources, mut diagnostics) = (SourceMap::default(), Vec::new());
    let file = sources.add("test.pas", text);
    let tokens = crate::lex(file, &mut sources, &Options::default(), &mut diagnostics);
    let module = parse(&tokens, &sources, &mut Names::default(), &mut diagnostics);
    let (mut line, mut depth) = (String::new(), 0);
    for Row { depth: next, text, .. } in ast_rows(&module, &sources) {
        line += &if next > depth { "(".into() } else { ")".repeat(depth - next) + ", " };
        line += &text;
        depth = next;
    }
    let codes = diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect();
    (line[2..].to_owned() + &")".repeat(depth), codes)
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(tree(text), (expected.to_owned(), Vec::new()));
}

#[track_caller]
fn check_body(statements: &str, expected: &str) {
    check(&format!("begin {statements} end."), &format!("program(body({expected}))"));
}

#[track_caller]
fn check_declarations(declarations: &str, expected: &str) {
    check(&format!("{declarations} begin end."), &format!("program({expected}, body)"));
}

#[test]
fn operators_have_pascals_precedence() {
    check_body("x := a - b - c * d < e", ":=(x, <(-(-(a, b), *(c, d)), e))");
    check_body("x := -a ** 2 mod not b", ":=(x, mod(-(**(a, 2)), not(b)))");
    check_body("x := -a mod b", ":=(x, mod(-(a), b))");
    check("{$mode iso} begin x := -a mod b end.", "program(body(:=(x, -(mod(a, b)))))");
}

#[test]
fn selectors_apply_from_the_left() {
    check_body(
        "s := 5.ToString + 1.5.ToString",
        ":=(s, +(field ToString(5), field ToString(1.5)))",
    );
    check_body("p^.a[1, 2](x:3:1)", "call(index(field a(dereference(p)), 1, 2), format(x, 3, 1))");
    check_body("(o as t).m; @f := string(p)", "field m(as(o, t)), :=(@(f), call(string, p))");
    check_body(
        "c := 'abc'[2] in ['a'..'z', ^M]",
        ":=(c, in(index('abc', 2), set(..('a', 'z'), ^M)))",
    );
}

#[test]
fn else_belongs_to_the_nearest_if_and_chains_are_lists() {
    check_body("if a then if b then x else y", "if(a, then(if(b, then(x), else(y))))");
    check_body("if a then x else if b then else z", "if(a, then(x), b, then(empty), else(z))");
}

#[test]
fn statements_of_every_kind() {
    check_body("007: goto 7; l: x += 1", "label 007(goto 7), label l(+=(x, 1))");
    check_body(
        "case x of 1, 2..3: a; otherwise b end",
        "case(x, when(1, ..(2, 3), then(a)), else(b))",
    );
    check_body(
        "for i := 9 downto 1 do with a, b do",
        "for downto(i, 9, 1, do(with(a, b, do(empty))))",
    );
    check_body("for c in s do repeat a until b", "for in(c, s, do(repeat(a, until(b))))");
    check_body(
        "try a except on e: t do raise; on u.t do raise x at p else c end",
        "try(body(a), on e(t, do(raise)), on(field t(u), do(raise(x))), except(c))",
    );
    check_body("try a finally b end", "try(body(a), finally(b))");
}

#[test]
fn types_of_every_kind() {
    check_declarations("type t = (a, b = 2, c := 4);", "type t(enumeration(a, b(2), c(4)))");
    check_declarations("type t = (n - 1)..n;", "type t(subrange(-(n, 1), n))");
    check_declarations(
        "type p = ^t; s = type string[9];",
        "type p(pointer(t)), distinct type s(string(9))",
    );
    check_declarations(
        "var f: file of packed set of t = [];",
        "var f(file(packed set(t)), initially(set))",
    );
    check_declarations(
        "type t = record a: b; case k: c of 1: (d: e;); 2: () end;",
        "type t(record(field a(b), variants k(c, when(1, then(field d(e))), when(2, then))))",
    );
    check_declarations(
        "type f = function(out x): t of object; cdecl; g = procedure is nested;",
        "type f(method routine(out parameter x, result(t))), type g(nested routine)",
    );
    check_declarations(
        "const c: t = (x: 1; y: (2, 3););",
        "const c(t, record(field x(1), field y(list(2, 3))))",
    );
}

#[test]
fn routines_of_every_kind() {
    check_declarations(
        "operator ** (a: t): t; forward; var x: t platform = 1 deprecated 'old';",
        "operator **(value parameter a(t), result(t), directive forward), var x(t, initially(1))",
    );
    check_declarations(
        "function f(var a: array [l..h: t] of u; procedure p): t; inline; external 'c' name 'g'; pure;",
        "function f(var parameter a(conformant array(bounds l, h(t), u)), parameter(procedure p), \
         result(t), directive inline, directive external('c', name, 'g'), directive pure)",
    );
    check_declarations(
        "const k = 1; operator = (a, b: t) r: u; begin end;",
        "const k(1), operator =(value parameter a, b(t), result r(u), body)",
    );
    check_declarations(
        "class operator t.+(a: t): t; forward;",
        "class operator t.+(value parameter a(t), result(t), directive forward)",
    );
}

#[test]
fn classes_and_helpers() {
    check_declarations(
        "type a = class; b = class(a); r = class of a; h = type helper for string end;",
        "type a(forward class), type b(class(parent(a))), type r(class of(a)), type h(helper(for(string)))",
    );
    check_declarations(
        "type c = class abstract strict private class var n: t; const k = 1; public m: t; static;
           class function f: t; virtual; property p[i: t]: t index 1 read f write g.h; default; end;",
        "type c(class(strict private, class field n(t), const k(1), public, class field m(t), \
         class function f(result(t), directive virtual), \
         default property p(value parameter i(t), t, index(1), read f, write g.h)))",
    );
}

#[test]
fn units_have_their_parts() {
    check(
        "unit a.b; interface uses c in 'c.pas'; procedure p; implementation finalization x end. ?",
        "unit a.b(interface(uses c in 'c.pas', procedure p), implementation, initialization, finalization(x))",
    );
}

/// Puts each word that is not always reserved in every place where it competes with a name.
#[test]
fn contextual_keywords_are_names_too() {
    let program = "
        program W; uses W; label W;
        const W = 1; W: W = (W: W; W: W);
        type W = (W, W); W = procedure; W = record W: W; W, W: ^W; case W: W of W: (W: W) end;
          W = object W: W; procedure W; W: W; property W: W read W write W; W: W end;
        var W: procedure; W, W: W; W: W absolute W;
        procedure W(W: W; W, W: W; var W; out W: W); forward;
        function W.W: W; begin inherited W(W); W := W end;
        begin
          W: W; W(W); W[W] := W.W^; W.W := -W; goto W;
          for W := W to W do if W then W else W;
          case W of W: W; W, W: W end;
        end.";
    let expected = tree(&program.replace('W', "Word"));
    assert_eq!(expected.1, [""; 0]);
    let kinds = crate::lex::TokenKind::ALL.iter().filter(|kind| kind.may_be_name());
    for word in kinds.map(|kind| kind.spelling()).chain(["virtual", "far", "platform"]) {
        let (found, codes) = tree(&program.replace('W', word));
        assert_eq!((found, codes), (expected.0.replace("Word", word), Vec::new()), "{word}");
    }
}

#[test]
fn long_lists_cost_no_depth_and_deep_nesting_is_refused() {
    let run = || {
        let codes = |body: String| {
            let (mut sources, mut diagnostics) = (SourceMap::default(), Vec::new());
            let file = sources.add("test.pas", format!("begin {body} end."));
            let tokens = crate::lex(file, &mut sources, &Options::default(), &mut diagnostics);
            parse(&tokens, &sources, &mut Names::default(), &mut diagnostics);
            diagnostics.iter().map(|found| found.code.to_string()).collect::<Vec<_>>()
        };
        assert_eq!(codes("if a then b else ".repeat(5000)), [""; 0]);
        assert_eq!(codes(format!("x := {}1", "1 + ".repeat(20_000))), [""; 0]);
        assert_eq!(codes(format!("x := {}1{}", "(".repeat(1900), ")".repeat(1900))), [""; 0]);
        assert_eq!(codes(format!("x := {}1{}", "(".repeat(9000), ")".repeat(9000))), ["E0112"]);
        assert_eq!(codes("begin ".repeat(9000) + &"end ".repeat(9000)), ["E0112"]);
        assert_eq!(codes(format!("p{}", "^.next".repeat(9000))), ["E0112"]);
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
}
