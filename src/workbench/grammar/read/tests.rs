use proptest::prelude::*;

use super::*;

/// The rules on one line.
fn rules(text: &str, notation: Notation) -> String {
    let reading = read("g", text, notation).unwrap_or_else(|error| panic!("{text}\n{error}"));
    reading.text.trim_end().replace('\n', ";  ")
}

fn check(notation: Notation, cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|&(text, right)| (text, right, rules(text, notation)));
    let wrong: Vec<_> = wrong.filter(|(_, right, ours)| ours != right).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_compact_notation() {
    check(
        Notation::Auto,
        &[
            ("S→Sx|y", "S -> S x | y"),
            ("E->TE'\nE’->+TE′|€\nT->(E)|id", "E -> T E';  E' -> + T E' | ε;  T -> ( E ) | id"),
            ("S -> aSb | ab", "S -> a S b | a b"),
            ("S->0S1|01", "S -> 0 S 1 | 0 1"),
            ("S->iEtS|iEtSeS|a\nE->b", "S -> i E t S | i E t S e S | a;  E -> b"),
            (
                "S->ifEthenS|print(E)\nE->E<=E|num",
                "S -> if E then S | print ( E );  E -> E <= E | num",
            ),
            ("S -> ABC\nA -> a\nB -> b\nC -> c", "S -> A B C;  A -> a;  B -> b;  C -> c"),
            ("S -> Sabc | d", "S -> S a b c | d"),
            ("S -> Aab | c d\nA -> e", "S -> A a b | c d;  A -> e"),
            ("S->AB|a\nA->a", "S -> A B | a;  A -> a;  B -> B"),
            ("S->SS+|SS*|a", "S -> S S + | S S * | a"),
            ("S->(S)S|[S]|{S}|()", "S -> ( S ) S | [ S ] | { S } | ( )"),
            ("S->E$\nE->E||a|a", "S -> E;  E -> E || a | a"),
            ("E->E+a{+}|a{a}", "E -> E + a {+} | a {a}"),
            ("S -> AB, A -> aA|a; B -> b", "S -> A B;  A -> a A | a;  B -> b"),
            ("E -> E + T | T\nT -> (E) | dec", "E -> E + T | T;  T -> ( E ) | dec"),
            (
                "expr -> expr-term | term\nterm -> (expr) | int-literal",
                "expr -> expr - term | term;  term -> ( expr ) | int-literal",
            ),
            ("S -> A1 | 0B\nA -> 1\nB -> 0", "S -> A 1 | 0 B;  A -> 1;  B -> 0"),
            ("S -> aS1\nS1 -> bS1 | ε", "S -> a S1;  S1 -> b S1 | ε"),
        ],
    );
    check(Notation::Compact, &[("S -> ab | cat | id", "S -> a b | c a t | id")]);
    check(Notation::Spaced, &[("S->Sx|y", "S -> Sx | y"), ("S -> a / ε", "S -> a /")]);
}

#[test]
fn the_spaced_notation_keeps_its_meaning() {
    for text in [
        "S -> id | num",
        "A -> [a-zA-Z] A | [^A] A | ( A | ) A | ε",
        "L -> T LT T | T GT T;  T -> ( L ) | ID",
        "S -> ab | ba",
        "S -> IF E THEN S ELSE S | Skip | ID;  E -> TRUE | EOF | T1 | T;  T -> intLit",
        "S -> A | B;  A -> Apple | ALPHA;  B -> Banana",
        "T -> T / F | F;  F -> id",
        "S -> num / num / num",
        "date -> day / month / year;  day -> num",
        "S1 -> a S2 | S3;  S2 -> b",
        "block -> { list };  list -> list stmt | ε;  stmt -> id [ num ] | end-stmt | block",
        "S -> S { S } | [ S ] S | ( S ) | ε",
        "E -> E [ E ] | id [ id ] | id ( ) | - E",
        "bracket -> ( | ) | [ | ] | { | }",
        "item -> <item> text </item> | \\item",
        "E -> E < E | E > E | E <= E | E || E | E '|' E | a",
        "R -> R '|' R | R * | ( R ) | [ a ]",
        "E -> E '+' T | T;  T -> '(' E ')' | \"x\"",
        "R -> + T {+} R | ε;  T -> a {a} | num {num}",
        "S -> \" chars \" | ' char '",
        "F -> x ∈ S | ∈;  S -> s",
        "S -> (0) | (1) | a ; | a . | a = b | a : b | a => b | a.b",
        "args -> id | ... | id , args",
    ] {
        let lines = text.replace(";  ", "\n");
        assert_eq!(
            rules(&lines, Notation::Auto),
            text.replace("| ∈", "| '∈'")
                .replace("x ∈", "x '∈'")
                .replace("(0)", "'(0)'")
                .replace("(1)", "'(1)'")
        );
    }
    check(
        Notation::Auto,
        &[
            ("T -> T / F\nT -> F\nF -> id", "T -> T / F | F;  F -> id"),
            ("S -> a |\n b\n# A comment.\n |", "S -> a | b | ε"),
            ("S -> E $\nE -> a", "S -> E;  E -> a"),
        ],
    );
}

#[test]
fn names_numbers_slashes_and_the_empty_word() {
    check(
        Notation::Auto,
        &[
            (
                "<list of things> ::= <thing>,<list  of things> | <empty>\n<thing> ::= x",
                "<list of things> -> <thing> , <list of things> | ε;  <thing> -> x",
            ),
            ("‹S› → a‹S›b‹A›‹A› | ab\n‹A› → ⟨S⟩", "‹S› -> a ‹S› b ‹A› ‹A› | a b;  ‹A› -> ‹S›"),
            (
                "<e> ::= <e> < <e> | <e><=<e> | if<e>then<e> | x",
                "<e> -> <e> < <e> | <e> <= <e> | if <e> then <e> | x",
            ),
            ("S -> a S | ξ | € | ∈ | epsilon | \\epsilon", "S -> a S | ε | ε | ε | ε | ε"),
            ("<s>::=<id>=<id>\n<id>::=A|B", "<s> -> <id> = <id>;  <id> -> A | B"),
            ("S->aS|epsilon", "S -> a S | ε"),
            ("1. S -> a S\n(2) S -> b\n3) S -> c\n4 S -> d\n5. | e", "S -> a S | b | c | d | e"),
            ("S -> a S (1) | b (2)\nS -> c | d   (3, 4)", "S -> a S | b | c | d"),
            ("S → a S / b S / ξ", "S -> a S | b S | ε"),
            ("S→aS/bA\nA→a/b", "S -> a S | b A;  A -> a | b"),
            ("S -> A B\nA -> a / b\nB -> c/d", "S -> A B;  A -> a | b;  B -> c | d"),
            ("T -> T / F | F\nF -> a F / ε", "T -> T / F | F;  F -> a F | ε"),
            ("D -> 0 | 1 | ... | 4", "D -> 0 | 1 | 2 | 3 | 4"),
            ("S => a S ∣ b", "S -> a S | b"),
            ("S -> a S\n  -> b", "S -> a S | b"),
            ("%token id\ne\n : e '+' id /* sum */\n | /* empty */\n ;", "e -> e '+' id | ε"),
        ],
    );
}

#[test]
fn ebnf() {
    let sums = "E -> T E.1;  E.1 -> + T E.1 | ε;  T -> ( E ) | id";
    check(
        Notation::Auto,
        &[
            ("E -> T { + T }\nT -> ( E ) | id", sums),
            ("E->T{+T}\nT->(E)|id", sums),
            ("E -> T (+ T)*\nT -> ( E ) | id", sums),
            ("E = T, {\"+\", T};\n(* A comment. *)\nT = \"(\", E, \")\"\n  | id;", sums),
            ("E ::= T { “+” T }\nT ::= ‘(’ E ‘)’ | id", sums),
            ("S -> if e then S [ else S ] | x", "S -> if e then S S.1 | x;  S.1 -> else S | ε"),
            ("S -> ( a | b ) c", "S -> S.1 c;  S.1 -> a | b"),
            (
                "number -> digit {digit}\ndigit -> 0 | 1",
                "number -> digit number.1;  number.1 -> digit number.1 | ε;  digit -> 0 | 1",
            ),
            (
                "<l> ::= <i> {, <i>}\n<i> ::= x",
                "<l> -> <i> <l.1>;  <l.1> -> , <i> <l.1> | ε;  <i> -> x",
            ),
            (
                "list -> item+\nitem -> x",
                "list -> item list.1;  list.1 -> item list.1 | ε;  item -> x",
            ),
        ],
    );
    check(
        Notation::Ebnf,
        &[
            ("S -> { a } [ b ]", "S -> S.1 S.2;  S.1 -> a S.1 | ε;  S.2 -> b | ε"),
            ("S -> {a} ( b c )", "S -> S.1 b c;  S.1 -> a S.1 | ε"),
            (
                "d = '0' .. '2' | [a-b] | \"d\" | '|' | \"=\" .",
                "d -> 0 | 1 | 2 | d.1 | 'd' | '|' | =;  d.1 -> a | b",
            ),
        ],
    );
}

#[test]
fn the_compilers_own_grammar_is_read_as_ebnf() {
    let text = crate::parse::GRAMMAR;
    let (ours, theirs) = (
        read("p.ebnf", text, Notation::Auto).unwrap().grammar,
        crate::grammar::ebnf::read(text).unwrap().grammar,
    );
    let conflicts = |grammar| {
        crate::grammar::Table::new(grammar, &crate::grammar::Sets::new(grammar)).conflicts().count()
    };
    assert_eq!(
        (ours.terminals().len(), conflicts(&ours)),
        (theirs.terminals().len(), conflicts(&theirs))
    );
}

#[test]
fn a_doubt_names_what_settles_it() {
    for (text, advice) in [
        ("S -> ab | ba", "--notation compact"),
        ("S -> A B\nA -> a", "--notation compact"),
        ("S -> Sx | y", "--notation spaced"),
        ("S -> 0 S 1 | 01", "--notation compact"),
        ("T->var{var}|(T)", "is an action"),
        ("S -> x { a }", "--notation ebnf"),
        ("S -> x {a}", "--notation ebnf"),
        ("S -> x [ a ]", "--notation ebnf"),
        ("S -> a / b", "--notation spaced"),
        ("S -> a / b\nS -> c", "write `|`"),
        ("S -> a S | e", "write `ε`"),
        ("0. S -> A\n1. A -> a", "rule 0 is rule 1"),
    ] {
        let notes = read("g", text, Notation::Auto).unwrap().notes;
        assert!(notes.iter().any(|note| note.contains(advice)), "{text}: {notes:?}");
    }
    assert!(read("g", "E -> E + T | T\nT -> ( E ) | id", Notation::Auto).unwrap().notes.is_empty());
}

#[test]
fn a_mistake_is_pointed_at() {
    for (text, start) in [
        ("<S> ::= a\n<S> ::= b<no rule>", "g:2:10: error: `<no rule>` has no rule"),
        ("S -> <list of things>", "g:1:6: error: `<list of things>` has no rule"),
        ("s = { 'a' } t . t = 'b' .", "g:1:15: error: this `.` ends the rule"),
        ("s = { 'a' } [ 'b' .", "g:1:13: error: this `[` has no partner"),
        ("S -> a { S.v = 1\nA -> b", "g:1:8: error: this `{` is never closed"),
        (&format!("s = {}a{} .", "[ ".repeat(200), " ]".repeat(200)), "error: the nesting"),
    ] {
        let error = read("g", text, Notation::Auto).err().unwrap().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}

proptest! {
    #[test]
    fn no_text_makes_a_notation_panic(
        text in r#"(S ?->|<S> ::=|s =|1\. S→) ?([SAa1₁εξé|/'’"{}()\[\]<>‹›$=+*?.,;:#% \n-]|<S>|S\.v ?=|->|\.\.\.|print\(|\(\* ){0,16}"#,
        notation in prop::sample::select(&[Notation::Auto, Notation::Spaced, Notation::Compact, Notation::Ebnf][..]),
    ) {
        prop_assert!(!read("g", &text, notation).map_or_else(|error| error.to_string(), |reading| reading.text).is_empty());
    }
}
