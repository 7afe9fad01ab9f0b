mod attributes;
mod brute_force;
mod exercises;

use std::process::Command;

use proptest::prelude::*;
use serde_json::Value as Json;

use super::*;

const EXPRESSIONS: &str = "E -> E + T | T\nT → T * F | F\nF ::= ( E )\n  | id";

fn read(text: &str) -> Grammar {
    read::read("g", text, Notation::Auto).unwrap().grammar
}

fn work(text: &str, request: Request) -> Result<Answer, Error> {
    request.work(&read::read("g", text, request.notation)?, Format::Html, Document::new(""))
}

fn report(text: &str) -> Json {
    work(text, Request { steps: true, ..Request::default() }).unwrap().json
}

fn parsing(input: &str) -> Request {
    Request { parse: Some(input.into()), ..Request::default() }
}

fn parse(text: &str, input: &str, method: Method) -> Result<Json, Error> {
    work(text, Request { method: Some(method), ..parsing(input) }).map(|answer| answer.json)
}

fn transformed(grammar: &Grammar, kind: Transform) -> Result<String, Error> {
    transform::apply(grammar, &[kind], &mut Document::new(""))
}

/// The sentences of up to four symbols, found by deriving and not by parsing.
fn sentences(grammar: &Grammar) -> std::collections::BTreeSet<String> {
    let mut of = vec![std::collections::BTreeSet::<String>::new(); grammar.nonterminals().len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (_, rule) in grammar.rules() {
            let mut words = vec![String::new()];
            for &symbol in &rule.body {
                let ends = if let Symbol::Nonterminal(inner) = symbol {
                    of[inner.0].iter().map(|end| &**end).collect()
                } else {
                    vec![grammar.name(symbol)]
                };
                words = words
                    .iter()
                    .flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")))
                    .filter(|word| word.len() <= 4)
                    .collect();
            }
            words.into_iter().for_each(|word| has_grown |= of[rule.head.0].insert(word));
        }
    }
    of.swap_remove(0)
}

fn grammars() -> impl Strategy<Value = String> {
    let body =
        prop::collection::vec(prop::sample::select(&["a", "b", "a", "b", "S", "A", "B"][..]), 0..4)
            .prop_map(|body| body.join(" "));
    let bodies = prop::collection::vec(body, 1..4).prop_map(|bodies| bodies.join(" | "));
    [bodies.clone(), bodies.clone(), bodies]
        .prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}\n"))
}

#[test]
fn the_expression_grammar_is_as_in_the_textbook() {
    let json = report(EXPRESSIONS);
    assert_eq!(
        [&json["lr0_states"], &json["slr1"], &json["ll1"], &json["follow"]["T"]],
        [&json!(12), &json!(true), &json!(false), &json!(["+", "*", ")", "$"])]
    );
    for method in [Method::Backtrack, Method::Earley] {
        assert_eq!(
            parse(EXPRESSIONS, "id * ( id + id )", method).unwrap()["rules"],
            json!([2, 3, 4, 6, 5, 1, 2, 4, 6, 4, 6])
        );
    }
    for method in [Method::Slr, Method::Lalr, Method::Cyk] {
        assert_eq!(
            parse(EXPRESSIONS, "id*(id+id)", method).unwrap()["rules"],
            json!([6, 4, 6, 4, 2, 6, 4, 1, 5, 3, 2])
        );
    }
}

#[test]
fn each_class_is_told_from_the_next() {
    let keys = ["right_linear", "s_grammar", "q_grammar", "ll1", "slr1", "lalr1", "lr1"];
    for (text, first) in [
        ("S -> a S | b", 0),
        ("S -> a S b | c", 1),
        ("S -> a S b | λ", 2),
        ("S -> A b\nA -> a |", 3),
        ("S -> S a | b", 4),
        ("S -> L = R | R\nL -> * R | id\nR -> L", 5),
        ("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", 6),
        ("S -> S S | a", 7),
    ] {
        let json = report(text);
        assert_eq!(
            keys.map(|key| json[key] == true),
            std::array::from_fn(|class| class >= first),
            "{text}"
        );
    }
}

#[test]
fn a_conflict_comes_with_a_shortest_input() {
    let json = report("S -> if S R | x\nR -> else S | ε");
    let examples: Vec<_> = json["conflicts"]
        .as_array()
        .unwrap()
        .iter()
        .map(|conflict| conflict["example"].as_str().unwrap())
        .collect();
    assert_eq!(examples, ["if if x · else", "if x · else", "if x · else"]);
}

#[test]
fn panic_mode_reports_each_error_once() {
    let json =
        parse("E -> T R\nR -> + T R | ε\nT -> ( E ) | id", ") id + + id + ( id", Method::Ll1)
            .unwrap();
    assert_eq!(
        json["errors"],
        json!([
            "at symbol 1, `)`: expected ( or id",
            "at symbol 4, `+`: expected ( or id",
            "at the end of the input: expected )"
        ])
    );
}

#[test]
fn schemes_translate_and_evaluate() {
    assert_eq!(
        parse("E -> T R\nR -> + T {+} R | ε\nT -> a {a}", "a + a + a", Method::Ll1).unwrap()["output"],
        "a a + a +"
    );
    let sums = "E -> E - T { $$ = $1 - $3 } | T\nT -> T * num {$$ = $1 * $3} | num";
    assert_eq!(parse(sums, "20 - 2 * 3 - 4", Method::Slr).unwrap()["value"], 10);
}

#[test]
fn an_ambiguous_input_has_two_trees() {
    let json = parse("E -> E + E | a", "a + a + a", Method::Earley).unwrap();
    assert_ne!(json["trees"][0], json["trees"][1]);
    assert_eq!(
        [
            &json["ambiguous"],
            &parse("E -> E + E | a", "a + a", Method::Earley).unwrap()["ambiguous"]
        ],
        [true, false]
    );
}

#[test]
fn a_malformed_file_names_its_line() {
    for text in [
        "S -> a\nb c",
        "S -> a\n-> b",
        "S -> a\nA B -> c",
        "S -> a\nA -> b -> c",
        "S -> a\nA -> b {$$ = $2}",
        "S -> a\nA -> $ b",
    ] {
        assert!(
            read::read("g", text, Notation::Auto).err().unwrap().to_string().starts_with("g:2:"),
            "{text}"
        );
    }
}

/// Whether bison finds no conflict.
fn bison_accepts(grammar: &Grammar, table: &str) -> bool {
    let word = |&symbol: &Symbol| {
        if let Symbol::Terminal(_) = symbol {
            format!("'{}'", grammar.name(symbol))
        } else {
            grammar.name(symbol).into()
        }
    };
    let rule = |(_, rule): (_, &crate::grammar::Rule)| {
        format!(
            "{}: {};\n",
            nonterminal_name(grammar, rule.head),
            rule.body.iter().map(word).collect::<Vec<_>>().join(" ")
        )
    };
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("g.y"),
        format!("%define lr.type {table}\n%%\n{}", grammar.rules().map(rule).collect::<String>()),
    )
    .unwrap();
    let output = Command::new("bison")
        .arg("g.y")
        .current_dir(&folder)
        .env("LC_ALL", "C")
        .output()
        .expect("bison is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    !String::from_utf8_lossy(&output.stderr).contains("conflict")
}

proptest! {
    #[test]
    fn transforms_keep_the_language(text in grammars()) {
        let grammar = read(&text);
        for kind in [Transform::Useless, Transform::LeftRecursion, Transform::LeftFactor] {
            let new = match transformed(&grammar, kind) {
                Ok(new) => read(&new),
                Err(Error::Limit { .. }) => continue,
                Err(_) => {
                    prop_assert!(grammar.shortest_rules()[0].is_none());
                    continue;
                }
            };
            prop_assert_eq!(sentences(&new), sentences(&grammar), "{:?}", kind);
            let starts: rustc_hash::FxHashSet<_> = new.rules().map(|(_, rule)| (rule.head, rule.body.first())).collect();
            prop_assert!(match kind {
                Transform::Useless => new.shortest_rules().iter().all(Option::is_some) && !analysis::reachable(&new).contains(&false),
                Transform::LeftRecursion => analysis::left_recursive(&new, &Sets::new(&new)).is_empty(),
                Transform::LeftFactor => starts.len() == new.rules().len(),
            }, "{:?}", kind);
        }
    }

    #[test]
    fn all_methods_agree(text in grammars(), other in "[ab]{0,4}", pick in any::<prop::sample::Index>()) {
        let grammar = read(&text);
        let language: Vec<_> = sentences(&grammar).into_iter().collect();
        let can_backtrack = analysis::left_recursive(&grammar, &Sets::new(&grammar)).is_empty();
        for word in [&other].into_iter().chain((!language.is_empty()).then(|| pick.get(&language))) {
            let earley = parse(&text, word, Method::Earley).unwrap();
            if can_backtrack {
                let by_hand = work(&text, Request { method: Some(Method::Backtrack), steps: true, ..parsing(word) });
                prop_assert_eq!(&by_hand.unwrap().json["tree"], &parse(&text, word, Method::Backtrack).unwrap()["tree"]);
            }
            prop_assert_eq!(&earley["accepted"], language.contains(word));
            prop_assert_eq!(&parse(&text, word, Method::Cyk).unwrap()["ambiguous"], &earley["ambiguous"]);
            for method in [Method::Ll1, Method::Stack, Method::Descent, Method::Slr, Method::Lalr, Method::Cyk].into_iter().chain(can_backtrack.then_some(Method::Backtrack)) {
                let json = match parse(&text, word, method) {
                    Err(Error::Unsuitable(_)) => continue,
                    outcome => outcome.unwrap(),
                };
                prop_assert_eq!(&json["accepted"], &earley["accepted"], "{:?} on {}", method, word);
                prop_assert!(earley["ambiguous"] == true || json["tree"] == earley["tree"]);
            }
        }
    }

    #[test]
    #[ignore = "needs bison"]
    fn lr_verdicts_agree_with_bison(text in grammars()) {
        // Bison drops useless rules before it looks for conflicts.
        let Ok(text) = transformed(&read(&text), Transform::Useless) else { return Ok(()) };
        let (json, grammar) = (report(&text), read(&text));
        prop_assert_eq!([&json["lalr1"], &json["lr1"]], [bison_accepts(&grammar, "lalr"), bison_accepts(&grammar, "canonical-lr")]);
    }

    #[test]
    fn no_text_makes_the_reader_panic(text in r"(S ->)?([Sa1ε|'{}$=+#→ \n]|\{\$\$=|->){0,14}") {
        let outcome = work(&text, Request { steps: true, ..Request::default() });
        prop_assert!(!outcome.map_or_else(|error| error.to_string(), |answer| answer.document.html()).is_empty());
    }
}
