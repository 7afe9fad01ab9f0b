//! Exercises whose answers were worked from the definitions.

use super::*;

fn column(json: &Json, number: usize) -> Vec<&str> {
    json["steps"].as_array().unwrap().iter().map(|row| row[number].as_str().unwrap()).collect()
}

fn failure(text: &str, request: Request) -> String {
    work(text, request).err().unwrap().to_string()
}

#[test]
fn the_control_table_reads_a_leading_terminal_at_once() {
    assert_eq!(
        report("S -> a S b {x} | A c\nA -> d | ε")["control_table"],
        json!({
            "S": { "a": "replace({x} b S), advance", "c": "replace(c A), retain", "d": "replace(c A), retain" },
            "A": { "d": "pop, advance", "c": "pop, retain" },
            "b": { "b": "pop, advance" },
            "c": { "c": "pop, advance" },
            "{x}": { "a": "out(x), pop, retain", "b": "out(x), pop, retain", "c": "out(x), pop, retain",
                     "d": "out(x), pop, retain", "$": "out(x), pop, retain" },
            "▽": { "$": "accept" },
        })
    );
}

#[test]
fn the_output_column_ends_in_the_translation() {
    let top_down = "E -> T R\nR -> + T {+} R | ε\nT -> a {a} | b {b}";
    let bottom_up = "E -> E + T {+} | T\nT -> a {a} | b {b}";
    for (text, method) in
        [(top_down, Method::Ll1), (top_down, Method::Stack), (bottom_up, Method::Slr)]
    {
        let json = work(text, Request { method: Some(method), steps: true, ..parsing("a+b+a") })
            .unwrap()
            .json;
        assert_eq!(column(&json, 3).last(), Some(&"a b + a +"), "{method:?}");
    }
}

#[test]
fn backtracking_by_hand_goes_on_to_the_mismatch() {
    let request = Request { method: Some(Method::Backtrack), steps: true, ..parsing("cad") };
    assert_eq!(
        column(&work("S->cAd\nA->ab|a", request).unwrap().json, 2),
        [
            "try 1: S → c A d",
            "match c",
            "try 2: A → a b",
            "match a",
            "back up: b does not match d",
            "try 3: A → a",
            "match a",
            "match d",
            "accept",
        ]
    );
}

#[test]
fn an_input_is_cut_into_terminals() {
    for (text, input, symbols) in [
        (EXPRESSIONS, "(id+id)$", "( id + id )"),
        (EXPRESSIONS, "id\u{a0}∗ id #", "id ∗ id"),
        (EXPRESSIONS, "id+idle*?", "id + idle * ?"),
        ("S->aSb|ε", "aacb$", "a a c b"),
        ("S->aSb|ε", "ξ", ""),
        ("S -> a '$'", "a$", "a $"),
    ] {
        let json = work(text, parsing(input)).unwrap().json;
        assert_eq!(json["input_read"], json!(symbols.split_whitespace().collect::<Vec<_>>()));
    }
}

#[test]
fn llk_is_more_than_strong_llk() {
    let text = "S -> a A a a | b A b a\nA -> b | ε";
    let verdicts = [1, 2, 3].map(|k| {
        let json = work(text, Request { lookahead: Some(k), ..Request::default() }).unwrap().json;
        [json["llk"] == true, json["strong_llk"] == true]
    });
    assert_eq!(verdicts, [[false, false], [true, false], [true, true]]);
}

#[test]
fn the_search_for_ambiguity_says_what_it_knows() {
    let search = |text| work(text, Request { ambiguous: true, ..Request::default() }).unwrap().json;
    let json =
        search("S -> if E then S | if E then S else S | s | while E do S\nE -> e | E or e | ( e )");
    assert_eq!(json["sentence"].as_str().unwrap().split(' ').count(), 9);
    let json = search(EXPRESSIONS);
    assert_eq!([&json["ambiguous"], &json["proved"]], [false, true]);
    let json = search("S -> a S a | a");
    assert_eq!([&json["ambiguous"], &json["proved"]], [false, false]);
}

#[test]
fn tables_of_operators_are_read_in_many_forms() {
    for table in [
        "%left + -\n%left * /",
        "2 left * /\n1 left + -",
        "Operator  Priority  Associativity\n+, -  1  left to right\n*,/  2  Left-associative",
        "| op | level | assoc |\n| --- | --- | --- |\n| * / | 1 (highest) | L |\n| + - | 2 | L |",
        "highest first\nleft * /\nleft + -",
    ] {
        let rules = operators::grammar("t", table).unwrap().text;
        assert_eq!(
            rules, "E -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> ( E ) | id\n",
            "{table}"
        );
    }
    let rules = operators::grammar("t", "none <\nleft - |\nunary right -\nright ^\npostfix !")
        .unwrap()
        .text;
    assert_eq!(report(&rules)["slr1"], true);
    assert_eq!(
        ["id < id < id", "- - id ^ id ! | id"]
            .map(|it| parse(&rules, it, Method::Slr).unwrap()["accepted"] == true),
        [false, true]
    );
    for table in ["1 left +\n1 right -", "left +\nright +", "left +\n* /", "1 left +\nleft *"] {
        assert!(
            operators::grammar("t", table).err().unwrap().to_string().starts_with("t:2:"),
            "{table}"
        );
    }
}

#[test]
fn each_limit_ends_in_a_message() {
    let doubling: String =
        (0..12).map(|level| format!("A{level} -> A{0} A{0}\n", level + 1)).collect();
    let repair =
        |input: &str| Request { repair: true, method: Some(Method::Earley), ..parsing(input) };
    assert!(failure(&doubling, repair("")).contains("the repair's edits would pass"));
    assert!(
        failure(&format!("S -> {}", "a ".repeat(40)), repair(&"a".repeat(400)))
            .contains("chart would pass")
    );
    let words: Vec<_> = (0..150).map(|number| format!("t{number}")).collect();
    let wide = format!("S -> A A A\nA -> {}", words.join(" | "));
    assert!(
        failure(&wide, Request { lookahead: Some(5), ..Request::default() })
            .contains("lookahead would pass")
    );
    let chain: String =
        (0..12).map(|state| format!("A{state} -> a A{0} | b A{0}\n", state + 1)).collect();
    let error = linear::describe(
        &read(&format!("S -> a S | b S | a A0\n{chain}")),
        &mut Document::new(""),
        &mut json!({}),
    );
    assert!(error.err().unwrap().to_string().contains("the DFA's states would pass"));
}
