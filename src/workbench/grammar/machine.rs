//! The stack machine of an LL(1) grammar, and its control table.
//!
//! It differs from the LL(1) parser in one way: a rule that starts with a terminal reads that
//! terminal in the same move, so the machine of an S-grammar advances in every move but for output.

use rustc_hash::FxHashSet;
use serde_json::Value as Json;

use super::scheme::Scheme;
use super::terminal_name;
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Table, Terminal};
use crate::workbench::document::Document;

/// A wider table is shown as a list.
const MAX_WIDTH: usize = 96;

/// What a stack holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry<'s> {
    Symbol(Symbol),
    /// `{text}`.
    Output(&'s str),
}

/// The marker at the bottom of the stack.
pub const BOTTOM: Entry = Entry::Symbol(Symbol::Terminal(Terminal::END));

impl Entry<'_> {
    pub fn show(self, grammar: &Grammar) -> String {
        match self {
            Entry::Symbol(symbol) => grammar.name(symbol).into(),
            Entry::Output(text) => format!("{{{text}}}"),
        }
    }

    /// As the stack machine's textbooks have it, with `▽` at the bottom.
    pub fn show_marked(self, grammar: &Grammar) -> String {
        if self == BOTTOM { "▽".into() } else { self.show(grammar) }
    }
}

/// A rule's body with its output actions.
pub fn entries<'s>(grammar: &Grammar, scheme: &'s Scheme, rule: RuleId) -> Vec<Entry<'s>> {
    let (body, mut entries) = (&grammar.rule(rule).body, Vec::new());
    for position in 0..=body.len() {
        entries.extend(scheme.output_at(Some(rule), position).map(Entry::Output));
        entries.extend(body.get(position).copied().map(Entry::Symbol));
    }
    entries
}

pub struct Move<'s> {
    pub rule: Option<RuleId>,
    pub output: Vec<&'s str>,
    /// In place of the top. The last is the new top.
    pub pushed: Vec<Entry<'s>>,
    pub advances: bool,
}

impl Move<'_> {
    pub fn show(&self, grammar: &Grammar) -> String {
        let pushed: Vec<_> = self.pushed.iter().map(|entry| entry.show(grammar)).collect();
        let mut parts: Vec<_> = self.output.iter().map(|text| format!("out({text})")).collect();
        parts.push(if pushed.is_empty() {
            "pop".into()
        } else {
            format!("replace({})", pushed.join(" "))
        });
        parts.push(if self.advances { "advance" } else { "retain" }.into());
        parts.join(", ")
    }
}

pub struct Machine<'m> {
    pub grammar: &'m Grammar,
    pub scheme: &'m Scheme,
    pub table: &'m Table,
}

impl<'m> Machine<'m> {
    /// `None` where the machine accepts or rejects.
    pub fn step(&self, top: Entry<'m>, next: Terminal) -> Option<Move<'m>> {
        let (rule, body) = match top {
            BOTTOM => return None,
            Entry::Symbol(Symbol::Terminal(terminal)) if terminal != next => return None,
            Entry::Symbol(Symbol::Nonterminal(head)) => {
                let rule = *self.table.cell(head, next).first()?;
                (Some(rule), entries(self.grammar, self.scheme, rule))
            }
            _ => (None, vec![top]),
        };
        let mut step = Move { rule, output: Vec::new(), pushed: body, advances: false };
        step.pushed.reverse();
        loop {
            match step.pushed.last() {
                Some(&Entry::Output(text)) => step.output.push(text),
                Some(Entry::Symbol(Symbol::Terminal(_))) if !step.advances => step.advances = true,
                _ => return Some(step),
            }
            step.pushed.pop();
        }
    }

    /// One row for each thing that can be on the stack. An empty cell rejects.
    fn rows(&self, columns: &[Terminal]) -> Vec<(String, Vec<String>)> {
        let grammar = self.grammar;
        let mut tops: Vec<_> =
            grammar.nonterminals().map(|it| Entry::Symbol(Symbol::Nonterminal(it))).collect();
        let (mut rows, mut seen) = (Vec::new(), FxHashSet::from_iter(tops.clone()));
        while let Some(&top) = tops.get(rows.len()) {
            let steps: Vec<_> = columns.iter().map(|&next| self.step(top, next)).collect();
            let pushed = steps.iter().flatten().flat_map(|step| step.pushed.iter().rev());
            tops.extend(pushed.filter(|&&entry| seen.insert(entry)));
            let cell =
                |step: &Option<Move>| step.as_ref().map_or(String::new(), |it| it.show(grammar));
            rows.push((top.show(grammar), steps.iter().map(cell).collect()));
        }
        let accepts =
            |&next: &Terminal| if next == Terminal::END { "accept".into() } else { String::new() };
        rows.push((BOTTOM.show_marked(grammar), columns.iter().map(accepts).collect()));
        rows
    }

    pub fn describe(&self, document: &mut Document) -> Json {
        let columns: Vec<_> = self.grammar.terminals().skip(1).chain([Terminal::END]).collect();
        let names: Vec<_> = columns.iter().map(|&it| terminal_name(self.grammar, it)).collect();
        let rows = self.rows(&columns);
        let filled = |cells: &[String]| -> Vec<(&str, String)> {
            names
                .iter()
                .copied()
                .zip(cells.iter().cloned())
                .filter(|cell| !cell.1.is_empty())
                .collect()
        };
        document.heading("The stack machine's control table");
        let width = |column: usize| rows.iter().map(|row| row.1[column].chars().count() + 2).max();
        if (0..columns.len()).filter_map(width).sum::<usize>() <= MAX_WIDTH {
            let grid = rows.iter().map(|(top, cells)| [vec![top.clone()], cells.clone()].concat());
            document.table([""].into_iter().chain(names.iter().copied()), grid);
        } else {
            let mut list = Vec::new();
            for (top, cells) in &rows {
                let mut cells = filled(cells);
                while let Some((_, step)) = cells.first().cloned() {
                    let same: Vec<_> =
                        cells.extract_if(.., |cell| cell.1 == step).map(|it| it.0).collect();
                    list.push(vec![top.clone(), same.join(" "), step]);
                }
            }
            document.table(["top", "input", "move"], list);
        }
        let start = self.grammar.name(Symbol::Nonterminal(Nonterminal::START));
        document.say(format!(
            "The stack starts as ▽ {start}, with its top on the right. Every other cell rejects."
        ));
        rows.iter()
            .map(|(top, cells)| (top.clone(), filled(cells).into_iter().collect::<Json>()))
            .collect()
    }
}
