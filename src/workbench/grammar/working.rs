//! The working behind the report: why each terminal is in FIRST or FOLLOW, how the lists of live
//! and reachable symbols grow, and which rule keeps a grammar out of a class.

use serde_json::{Value as Json, json};

use super::analysis::nonterminals_in;
use super::report::numbered;
use super::{nonterminal_name, spell, terminal_name};
use crate::grammar::{Grammar, Nonterminal, RuleId, Sets, Symbol, Table, Terminal, TerminalSet};
use crate::workbench::braces;
use crate::workbench::document::Document;

/// What one rule adds to one set.
struct Addition {
    round: usize,
    set: Nonterminal,
    added: Vec<String>,
    rule: Option<RuleId>,
    reason: String,
}

/// Grows the sets as `Sets` does, rule by rule and round by round, and keeps the reasons.
struct Growth<'g> {
    grammar: &'g Grammar,
    sets: Vec<TerminalSet>,
    additions: Vec<Addition>,
    round: usize,
}

impl Growth<'_> {
    fn add(
        &mut self,
        set: Nonterminal,
        source: &TerminalSet,
        rule: Option<RuleId>,
        reason: impl FnOnce() -> String,
    ) {
        let new = source.iter().filter(|&terminal| !self.sets[set.0].contains(terminal));
        let added: Vec<_> =
            new.map(|terminal| terminal_name(self.grammar, terminal).into()).collect();
        if self.sets[set.0].absorb(source) {
            self.additions.push(Addition { round: self.round, set, added, rule, reason: reason() });
        }
    }

    /// Repeats until a round adds nothing.
    fn repeat(mut self, mut grow: impl FnMut(&mut Self, RuleId)) -> Vec<Addition> {
        loop {
            let before = self.additions.len();
            self.grammar.rules().for_each(|(id, _)| grow(&mut self, id));
            if self.additions.len() == before {
                return self.additions;
            }
            self.round += 1;
        }
    }
}

fn only(terminal: Terminal) -> TerminalSet {
    let mut set = TerminalSet::default();
    set.insert(terminal);
    set
}

fn growth(grammar: &Grammar) -> Growth<'_> {
    let sets = vec![TerminalSet::default(); grammar.nonterminals().len()];
    Growth { grammar, sets, additions: Vec::new(), round: 1 }
}

fn after_empty(grammar: &Grammar, skipped: &[Symbol]) -> String {
    match skipped {
        [] => String::new(),
        _ => format!(", as {} can be empty", spell(grammar, skipped.iter().copied())),
    }
}

fn first_additions(grammar: &Grammar) -> Vec<Addition> {
    let mut nullable = vec![false; grammar.nonterminals().len()];
    growth(grammar).repeat(|growth, id| {
        let (head, body) = (grammar.rule(id).head, &grammar.rule(id).body);
        for (position, &symbol) in body.iter().enumerate() {
            let (name, skipped) =
                (grammar.name(symbol), || after_empty(grammar, &body[..position]));
            match symbol {
                Symbol::Terminal(terminal) => {
                    return growth.add(head, &only(terminal), Some(id), || {
                        format!("{name} comes first{}", skipped())
                    });
                }
                Symbol::Nonterminal(inner) => {
                    let source = growth.sets[inner.0].clone();
                    growth.add(head, &source, Some(id), || format!("FIRST({name}){}", skipped()));
                    if !nullable[inner.0] {
                        return;
                    }
                }
            }
        }
        if !std::mem::replace(&mut nullable[head.0], true) {
            let reason =
                if body.is_empty() { "the body is empty" } else { "all of the body can be empty" };
            let (round, added) = (growth.round, vec!["ε".into()]);
            growth.additions.push(Addition {
                round,
                set: head,
                added,
                rule: Some(id),
                reason: reason.into(),
            });
        }
    })
}

fn follow_additions(grammar: &Grammar, sets: &Sets) -> Vec<Addition> {
    let mut growth = growth(grammar);
    growth.add(Nonterminal::START, &only(Terminal::END), None, || "the start symbol".into());
    growth.repeat(|growth, id| {
        let (head, body) = (grammar.rule(id).head, &grammar.rule(id).body);
        for (position, &symbol) in body.iter().enumerate() {
            let Symbol::Nonterminal(inner) = symbol else { continue };
            let rest = &body[position + 1..];
            let (first, is_nullable) = sets.first_of(rest);
            growth.add(inner, &first, Some(id), || match rest {
                [next @ Symbol::Terminal(_), ..] => format!("{} comes next", grammar.name(*next)),
                _ => format!("FIRST({})", spell(grammar, rest.iter().copied())),
            });
            if is_nullable {
                growth.add(inner, &growth.sets[head.0].clone(), Some(id), || {
                    let why = match rest {
                        [] => format!(", as {} comes last", grammar.name(symbol)),
                        _ => after_empty(grammar, rest),
                    };
                    format!("FOLLOW({}){why}", nonterminal_name(grammar, head))
                });
            }
        }
    })
}

/// The tables of additions to FIRST and to FOLLOW.
pub fn additions(grammar: &Grammar, sets: &Sets, document: &mut Document, json: &mut Json) {
    for (title, key, additions) in [
        ("FIRST", "first_steps", first_additions(grammar)),
        ("FOLLOW", "follow_steps", follow_additions(grammar, sets)),
    ] {
        let row = |Addition { round, set, added, rule, reason }: &Addition| {
            vec![
                round.to_string(),
                format!("{title}({})", nonterminal_name(grammar, *set)),
                braces(added),
                rule.map_or(String::new(), |rule| numbered(grammar, rule)),
                reason.clone(),
            ]
        };
        document.heading(format!("{title}, addition by addition"));
        document.table(["round", "set", "gains", "by rule", "from"], additions.iter().map(row));
        let entry = |it: &Addition| {
            let symbol = nonterminal_name(grammar, it.set);
            json!({ "round": it.round, "symbol": symbol, "added": it.added, "rule": it.rule.map(|rule| rule.0 + 1) })
        };
        json[key] = additions.iter().map(entry).collect();
    }
}

/// A list of nonterminals that grows: in each round, `next` names those that a rule adds.
fn rounds(
    grammar: &Grammar,
    mut listed: Vec<Nonterminal>,
    next: impl Fn(&[bool], RuleId) -> Vec<Nonterminal>,
) -> Vec<Vec<String>> {
    let show =
        |listed: &[Nonterminal]| braces(listed.iter().map(|&head| nonterminal_name(grammar, head)));
    let mut rows = vec![vec!["0".into(), show(&listed)]];
    let mut is_listed = vec![false; grammar.nonterminals().len()];
    listed.iter().for_each(|head| is_listed[head.0] = true);
    loop {
        let (before, mut reasons) = (is_listed.clone(), Vec::new());
        for (id, _) in grammar.rules() {
            let count = listed.len();
            let added = next(&before, id).into_iter();
            listed.extend(added.filter(|head| !std::mem::replace(&mut is_listed[head.0], true)));
            reasons.extend((listed.len() > count).then(|| grammar.show_rule(id)));
        }
        if reasons.is_empty() {
            return rows;
        }
        rows.push(vec![rows.len().to_string(), show(&listed), reasons.join(";  ")]);
    }
}

/// A nonterminal is live if one of its bodies has only terminals and live nonterminals.
pub fn live_rounds(grammar: &Grammar, document: &mut Document) {
    let rows = rounds(grammar, Vec::new(), |is_live, id| {
        let rule = grammar.rule(id);
        nonterminals_in(&rule.body)
            .all(|inner| is_live[inner.0])
            .then_some(rule.head)
            .into_iter()
            .collect()
    });
    document.heading("Live nonterminals, which derive some string of terminals");
    document.table(["round", "live", "by"], rows);
}

pub fn reachable_rounds(grammar: &Grammar, document: &mut Document) {
    let rows = rounds(grammar, vec![Nonterminal::START], |is_reached, id| {
        let rule = grammar.rule(id);
        nonterminals_in(&rule.body).filter(|_| is_reached[rule.head.0]).collect()
    });
    document.heading("Nonterminals that the start symbol reaches");
    document.table(["round", "reachable", "by"], rows);
}

/// Why a grammar is no S-grammar, or with `may_be_empty` no Q-grammar. Both are LL(1) grammars whose
/// bodies start with terminals.
pub fn why_not_simple(grammar: &Grammar, table: &Table, may_be_empty: bool) -> Option<String> {
    let misshapen = grammar.rules().find_map(|(id, rule)| match rule.body.first() {
        None if !may_be_empty => Some((id, "is empty")),
        Some(Symbol::Nonterminal(_)) => Some((id, "starts with a nonterminal")),
        _ => None,
    });
    let shape = misshapen.map(|(id, fault)| format!("rule {} {fault}", numbered(grammar, id)));
    shape.or_else(|| {
        let conflict = table.conflicts().next()?;
        let [first, second] = [0, 1].map(|choice| numbered(grammar, conflict.rules[choice]));
        let next = terminal_name(grammar, conflict.terminal);
        Some(format!("{next} is in the director sets of both {first} and {second}"))
    })
}
