use proptest::prelude::*;

use super::*;
use crate::workbench::regex::definitions::Scope;
use crate::workbench::regex::tests::{expressions, noise};
use crate::workbench::regex::{Request, scanner};
use crate::workbench::{Answer, Format};

fn lex(specification: &str, text: &str, buffer: Option<u16>) -> Result<Answer, Error> {
    let mut scope = Scope::default();
    let rules = lex::read("f.l", specification, &mut scope)?;
    scanner(&rules, scope, &Request { scan: Some(text.into()), buffer, ..Request::default() })
}

/// Such as `1:if 2:x`, with the value of `key` before each text.
fn tokens(answer: &Answer, key: &str) -> String {
    let token = |token: &serde_json::Value| {
        format!("{}:{}", token[key].to_string().trim_matches('"'), token["text"].as_str().unwrap())
    };
    answer.json["tokens"].as_array().unwrap().iter().map(token).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_scanner_takes_the_longest_match_and_then_the_first_rule() {
    let mut scope = Scope::default();
    let file = "letter = [a-z]\nif if\nname -> {letter}+\nless <\nat_most <=\nis =\n";
    scope.read_definitions("f", file).unwrap();
    let rules = scope
        .tokens
        .iter()
        .map(|&token| Rule::new(scope.known[token].name.clone(), scope.pattern(token).clone()));
    let request = Request { scan: Some("if<=iffy=?".into()), ..Request::default() };
    let answer = scanner(&rules.collect::<Vec<_>>(), scope, &request).unwrap();
    assert_eq!(tokens(&answer, "name"), "if:if at_most:<= name:iffy is:= null:?");
    assert!(!answer.is_yes);
}

#[test]
fn a_specification_means_what_it_means_to_lex() {
    for (specification, text, expected) in [
        (
            "N {D}+ /* later */\nD [0-9]\n%%\n{N}/\"..\" ;\n{N}\".\"{D}* ;\n\"..\" ;",
            "1..2.",
            "1:1 3:.. 2:2.",
        ),
        ("%%\n^a ;\na$ ;\na ;\n\\n ;\n%%\nb ;", "aaa\nab", "1:a 3:a 2:a 4:\n 1:a null:b"),
        (
            "%x C\n%%\n\"(*\" BEGIN C;\n<C>{\n  \"*)\" BEGIN(0);\n  . ;\n}\n. ;",
            "a(*a*)a",
            "4:a 1:(* 3:a 2:*) 4:a",
        ),
        ("%s S\n%%\n<S>a ;\na BEGIN(S);\nb ;\n<<EOF>> ;", "aab", "2:a 1:a 3:b"),
        ("%option noyywrap caseless\n%%\nif ;\n[^a] ;", "iFA", "1:iF null:A"),
        ("%%\n[] [:digit:]]+ ;\n\"\\\"\\t\"\\101\\  ;\n“+” ;", "] 1\"\tA +", "1:] 1 2:\"\tA  3:+"),
        (
            "  %{\n  int n;\n  %}\n  %%\n  a { if (n) {\n  puts(\"}\"); /* } */ }\n  }\n  b\n    n++;\n  c ;",
            "cba",
            "3:c 2:b 1:a",
        ),
    ] {
        assert_eq!(
            tokens(&lex(specification, text, None).unwrap(), "rule"),
            expected,
            "{specification}"
        );
    }
}

#[test]
fn a_token_is_named_by_what_its_action_returns() {
    let specification = "%%\na |\nb {yylval = 1; return(AB);}\nc return ';';\nd { /* none */ }\ne n++;\nf return BEGIN;";
    let names = tokens(&lex(specification, "abcdef", None).unwrap(), "name");
    assert_eq!(names, "AB:a AB:b ';':c (skipped):d n++:e BEGIN:f");
}

#[test]
fn what_cannot_be_followed_is_said() {
    for (specification, text, buffer, message) in [
        ("%%\na REJECT;", "a", None, "`REJECT` has no effect"),
        ("%%\n[a-z]+ ;\nif ;", "a", None, "rule 2 (skipped) never wins"),
        ("%%\n<S>a ;", "a", None, "f.l:2:1: error: `S` is not declared"),
        ("%%\na ;\n\tb ;", "a", None, "f.l:3 is set further in"),
        ("%%\na {", "a", None, "never closed"),
        ("%%\na | b ;", "a", None, "a blank ends a pattern"),
        ("%%\na+ ;", "aaaaa", Some(2), "give a larger --buffer"),
        ("%%\na+/b ;", &("a".repeat(3000) + "b"), None, "limit of 5000000"),
    ] {
        let said = lex(specification, text, buffer).and_then(|answer| answer.render(Format::Text));
        let said = said.unwrap_or_else(|error| error.to_string());
        assert!(said.contains(message), "{said}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    /// Small buffers may overflow, but they never give another answer.
    #[test]
    fn tokens_are_those_that_trying_every_prefix_finds(
        patterns in prop::collection::vec(expressions(), 1..4),
        text in "[abc]{0,10}",
        buffer in 1..12_u16,
    ) {
        let theirs: Vec<_> = patterns.iter().map(|text| regex::Regex::new(&format!("^(?:{text})$")).unwrap()).collect();
        let (mut expected, mut rest) = (Vec::new(), text.as_str());
        while !rest.is_empty() {
            let rule_for = |length| Some((theirs.iter().position(|rule| rule.is_match(&rest[..length]))? + 1, length));
            let found = (1..=rest.len()).rev().find_map(rule_for);
            let (rule, length) = found.map_or(("null".into(), 1), |(rule, length)| (rule.to_string(), length));
            expected.push(format!("{rule}:{}", &rest[..length]));
            rest = &rest[length..];
        }
        match lex(&format!("%%\n{}", patterns.join(" ;\n")), &text, Some(buffer)) {
            Ok(answer) => prop_assert_eq!(tokens(&answer, "rule"), expected.join(" ")),
            Err(error) => prop_assert!(usize::from(buffer) < text.len() && error.to_string().contains("--buffer")),
        }
    }
}

proptest! {
    #[test]
    fn no_text_makes_the_reader_of_lex_panic(
        start in noise("D ¦a¦%x S¦%{¦%}¦/*¦*/¦\n¦\n¦ ¦= ¦é", 5),
        rules in noise("a¦b¦é¦{D}¦{¦}¦(¦)¦[¦]¦[:¦:]¦|¦*¦/¦/*¦*/¦\\¦^¦$¦\"¦“¦'¦<S>¦<¦>¦<<EOF>>¦ ¦ ¦\t¦\n¦\n¦;¦ return ¦ BEGIN ¦S¦%%", 14),
    ) {
        let said = lex(&format!("{start}\n%%\n{rules}"), "ab\né", Some(4)).map(|answer| answer.document.text());
        prop_assert!(!said.unwrap_or_else(|error| error.to_string()).is_empty());
    }
}
