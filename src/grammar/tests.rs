//! The textbook's examples.

use super::*;

const EXPRESSIONS: &str = "
    e = t e_rest .    e_rest = '+' t e_rest | ε .
    t = f t_rest .    t_rest = '*' f t_rest | ε .
    f = '(' e ')' | ID .";

fn names(grammar: &Grammar, set: &TerminalSet) -> String {
    let mut names: Vec<&str> = set.iter().map(|t| grammar.name(Symbol::Terminal(t))).collect();
    names.sort_unstable();
    names.join(" ")
}

#[test]
fn the_expression_grammar_has_the_known_sets() {
    let mut grammar = ebnf::read(EXPRESSIONS).unwrap().grammar;
    let sets = Sets::new(&grammar);
    for (name, nullable, first, follow) in [
        ("e", false, "( ID", "$ )"),
        ("e_rest", true, "+", "$ )"),
        ("t", false, "( ID", "$ ) +"),
        ("t_rest", true, "*", "$ ) +"),
        ("f", false, "( ID", "$ ) * +"),
    ] {
        let symbol = grammar.nonterminal(name);
        assert_eq!(sets.nullable(symbol), nullable);
        assert_eq!(names(&grammar, sets.first(symbol)), first);
        assert_eq!(names(&grammar, sets.follow(symbol)), follow);
    }
    assert_eq!(Table::new(&grammar, &sets).conflicts().count(), 0);
}

#[test]
fn first_reaches_the_start_symbol_in_the_third_round() {
    let grammar = ebnf::read(EXPRESSIONS).unwrap().grammar;
    let mut rounds = Vec::new();
    Sets::round_by_round(&grammar, |phase, sets| {
        if phase == Phase::First {
            rounds.push(names(&grammar, sets.first(Nonterminal::START)));
        }
    });
    assert_eq!(rounds, ["", "", "( ID"]);
}

#[test]
fn the_dangling_else_is_a_conflict() {
    let file = ebnf::read("s = 'if' s [ 'else' s ] | X . %conflict s 'else'").unwrap();
    let table = Table::new(&file.grammar, &Sets::new(&file.grammar));
    let [conflict] = &table.conflicts().collect::<Vec<_>>()[..] else { panic!("expected one") };
    let rules: Vec<_> = conflict.rules.iter().map(|&id| file.grammar.show_rule(id)).collect();
    assert_eq!(rules, ["s.1 → else s", "s.1 → ε"]);
    assert!(file.declares(conflict));
}

#[test]
fn a_dead_symbol_has_no_shortest_sentence() {
    let grammar = ebnf::read("s = A A A | B { s } B | dead . dead = C dead .").unwrap().grammar;
    let lengths: Vec<_> = grammar.shortest_rules().iter().map(|best| best.map(|b| b.1)).collect();
    assert_eq!(lengths, [Some(2), Some(0), None]);
}

#[test]
fn a_malformed_file_is_refused() {
    assert_eq!(ebnf::read("s = t .").unwrap_err(), "`t` has no rule");
    assert_eq!(ebnf::read("s = [ A } .").unwrap_err(), "unexpected `}` in `s`");
    assert_eq!(ebnf::read("s = A").unwrap_err(), "the file ends within `s`");
}
