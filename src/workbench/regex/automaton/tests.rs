use proptest::prelude::*;

use super::*;
use crate::workbench::regex::tests::{automata, expressions, noise, words};

fn ask(text: &str, questions: Questions) -> Result<Answer, Error> {
    answer_for(text, &Request { file: "f".into(), questions, ..Request::default() })
}

fn has_language(text: &str, expression: &str) -> bool {
    let questions = Questions { equivalent: Some(expression.into()), ..Questions::default() };
    ask(text, questions).unwrap_or_else(|error| panic!("{text}\n{error}")).is_yes
}

fn said(text: &str) -> String {
    ask(text, Questions::default())
        .map_or_else(|error| error.to_string(), |answer| answer.document.text())
}

const JFLAP: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Made by hand.--><structure>&#13;
    <type>fa</type><automaton>
    <state id="0" name="q0"><x>1.0</x><initial/></state><state id="7" name="q0"/><state id="2"><final/></state>
    <transition><from>0</from><to>0</to><read>[0-1]</read></transition>
    <transition><from>0</from><to>7</to><read>01</read></transition>
    <transition><from>7</from><to>2</to><read/></transition>
    </automaton></structure>"#;

#[test]
fn one_automaton_is_read_in_every_form() {
    for text in [
        "start: q0\naccept: q2\nq0 0 q0\nq0 1 q0\nq0 0 q1\nq1 1 q2",
        "Q = {p,q,r}\nΣ = {0,1}\nq0 = p\nF = {r}\nδ(p, 0) = {p, q}\nδ(p,1)={p}\nδ(q, 1) = {r}\nδ(r,0) = ∅",
        "Start state: A\nFinal states: C\nA, 0 -> A, B\nA,1->A\nB -1-> C",
        "start A\naccept C\nA --0--> B\nA 0,1 A\n(B, 1, C)",
        "0 0 0\n0 1 0\n0 0 1\n1 1 2  # the last\nstart: 0\naccept: 2",
        "A,0,A\nA,1,A\nA,0,B\nB,1,C\nC,eps,D\naccept: D",
        "A -> A : 0-1\nA -> B : 0\nB -> C on 1\naccept: C",
        "state 0 next\nstate 0,1 state\nnext 1 final\nstart: state\naccept: final",
        "start: A B\naccept: D\nA 0,1 A\nA λ B\nB 0 C\nC 1 D",
        "      0        1\n->q0  {q0,q1}  {q0}\n  q1  ∅        {q2}\n *q2  ∅        ∅",
        "  state  0     1\n→ A      A, B  A\n  B            C\n *C",
        "| δ | 0 | 1 |\n|---|---|---|\n| → p | p, q | p |\n| q | | r |\n| *r | - | - |",
        "State\t0\t1\n→p\t{p, q}\tp\nq\t\tr\nr*",
        "state,0,1\n->p,\"p,q\",p\nq,,r\n*r,,",
        ";;0;1\n->;A;B;A\n;B;B;C\n*;C;B;A",
        "Table 3: a DFA\nSTATE  INPUT SYMBOL\n   0 1\nA B A\nB B C\nC B A\naccept: C",
        "δ 0 1\nA B A\nB B C\nC B A\nstart: A\naccept: C",
        "  0 1\nA B A 0\nB B C 0\nC B A 1",
        "   | 0 1\n---+----\n>A | B A\n B | B C\n*C | B A",
        "Present state  Next state on 0  Next state on 1\n→a  b  a\nb  b  c\n*c  b  a",
        "Q\\Σ δ(q,0) δ(q,1)\n-A B A\nB B C\n+C B A",
        "  0 1\n→{p} {p,q} {p}\n{p,q} {p,q} {p, r}\n*{p,r} {p,q} {p}",
        "┌───┬───┬───┐\n│   │ 0 │ 1 │\n├───┼───┼───┤\n│→A │ B │ A │\n│ B │ B │ C │\n│*C │ B │ A │\n└───┴───┴───┘",
        "0 1\n0 1 0\n1 1 2\n2 1 0\nfinal: 2",
        JFLAP,
    ] {
        assert!(has_language(text, "(0|1)*01"), "{text}\n{}", said(text));
    }
}

#[test]
fn a_symbol_may_have_a_name() {
    let table = "state letter digit\n→1 2 -\n*2 2 2";
    assert!(has_language(table, "letter (letter | digit)*"));
    let accepts = |word: &str| {
        ask(table, Questions { word: Some(word.into()), ..Questions::default() }).unwrap().is_yes
    };
    assert_eq!(["letter digit", "x1", "digit", "1x"].map(accepts), [true, true, false, false]);
    assert_eq!(
        ask(table, Questions::default()).unwrap().json["regex"],
        "{letter}({letter}|{digit})*"
    );
}

#[test]
fn what_is_doubtful_or_wrong_is_said() {
    let chain: String = (0..300).map(|state| format!("{state} a {}\n", state + 1)).collect();
    for (text, message) in [
        ("state 0 1\n->A B\nB B A", "f:2:5: error: this cell stands under no one symbol"),
        ("state 0 1\n->A A A A\nB B A", "more cells than the header"),
        ("state 0 1\n->A A B\nA B A", "a new state"),
        ("state 0 1\n*A A B", "warning: `B` has no row"),
        ("state 0\nA A\naccept: B", "no row for `B`"),
        ("start: p\naccept: r\np q 0\nq r 1", "the symbol seems to come last"),
        ("start: q0\nq0 0\nq1 1 q2", "f:2:1: error: expected a move"),
        ("start: q0\nq0 0 q0 q1\nq1 1 q2", "f:2:1: error: expected a move"),
        ("p a q\nr a p\naccept: q", "cannot be reached, and are left out: {r}"),
        ("p a q\np b q\np ab q", "`ab` is read as one symbol"),
        ("p a q", "no state accepts"),
        ("", "no state"),
        (&JFLAP.replace(">fa<", ">pda<"), "of the type `pda`"),
        (&JFLAP.replace("<to>2", "<to>3"), "f:6:5: error: its `to`"),
        (&JFLAP.replace("</automaton>", ""), "this is not XML"),
        (&"<structure>".repeat(5000), "limit of 100"),
        (
            &(chain + "accept: 300"),
            "None is given: the states to eliminate would pass the limit of 200",
        ),
    ] {
        assert!(said(text).contains(message), "{text}\n{}", said(text));
    }
}

/// Tries every path. `seen` has the states that ε-moves have led through.
fn has_path(moves: &[(u8, char, u8)], accepting: &[u8], state: u8, word: &str, seen: u8) -> bool {
    word.is_empty() && accepting.contains(&state)
        || moves.iter().filter(|step| step.0 == state).any(|&(_, on, to)| match on {
            'ε' => seen & 1 << to == 0 && has_path(moves, accepting, to, word, seen | 1 << to),
            _ => word.strip_prefix(on).is_some_and(|rest| has_path(moves, accepting, to, rest, 0)),
        })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn the_expression_has_the_words_that_have_a_path(
        moves in prop::collection::vec((0..4_u8, prop::sample::select(&['a', 'b', 'c', 'ε'][..]), 0..4_u8), 1..10),
        accepting in prop::collection::vec(0..4_u8, 1..3),
    ) {
        let lines = moves.iter().map(|(from, on, to)| format!("{from} {on} {to}\n"));
        let ends = accepting.iter().map(|state| format!("accept: {state}\n"));
        let text: String = lines.chain(ends).chain(["start: 0".into()]).collect();
        let json = ask(&text, Questions::default()).unwrap().json;
        let expression = json["regex"].as_str().unwrap();
        let theirs = regex::Regex::new(&format!("^(?:{})$", expression.replace('ε', ""))).unwrap();
        for word in words(4) {
            prop_assert_eq!(theirs.is_match(&word), has_path(&moves, &accepting, 0, &word, 0), "{} on {}", expression, word);
        }
        prop_assert!(has_language(&text, expression));
    }

    #[test]
    fn a_table_that_we_print_is_read_back(
        text in prop_oneof![expressions(), noise("a¦\\|¦,¦;¦:¦=¦-¦#¦\\{¦\\}¦\\[¦\\]¦\\\"¦'¦\\*¦\\ ¦\\n¦\\\\¦/¦\\ε¦€¦Q¦b*¦|¦[, -]", 6)],
    ) {
        let (automata, mut document) = (automata(&text).unwrap(), Document::new(""));
        automata.show_thompson(&mut document);
        automata.show_minimisation(false, &mut document);
        for table in document.text().split("\n\n").filter(|part| part.contains("  state")) {
            prop_assert!(has_language(table, &text), "{}\n{}", table, said(table));
        }
    }
}

proptest! {
    #[test]
    fn no_text_makes_the_readers_of_automata_panic(
        text in noise("A¦B¦q0¦0¦a¦é¦ε¦ ¦ ¦ ¦  ¦\t¦\n¦\n¦\nA ¦,¦;¦|¦│¦{¦}¦[¦]¦(¦)¦\"¦\\¦→¦->¦-¦*¦=¦:¦δ¦∅¦#¦state¦start:¦accept¦A a B\n", 24),
        cut in 0..JFLAP.len(),
        piece in noise("<¦>¦/¦\"¦&¦é¦\n¦ ", 3),
    ) {
        for text in [text, format!("{}{piece}{}", &JFLAP[..cut], &JFLAP[cut + 1..])] {
            prop_assert!(!said(&text).is_empty());
        }
    }
}
