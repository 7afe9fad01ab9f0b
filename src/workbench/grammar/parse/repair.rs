//! Least-cost repair: the fewest insertions, deletions and replacements that make a sentence.
//!
//! As CYK finds whether each part of a rule derives each stretch of the input, this finds the
//! fewest edits after which it does.

use serde_json::{Value as Json, json};

use super::Input;
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use crate::workbench::document::Document;
use crate::workbench::grammar::read::unquoted;
use crate::workbench::grammar::terminal_name;
use crate::workbench::{Error, within_limit};

const MAX_WORK: usize = 60_000_000;
const MAX_CELLS: usize = 5_000_000;
const MAX_EDITS: usize = 500;
const NEVER: u32 = u32::MAX;

/// The least cost for a stretch, and how it is had: by which rule, or with which start of the last symbol.
#[derive(Clone, Copy)]
struct Best {
    cost: u32,
    way: u32,
}

enum Edit {
    Keep(usize),
    Delete(usize),
    /// Before that place.
    Insert(usize, Terminal),
    Replace(usize, Terminal),
}

struct Chart<'c> {
    grammar: &'c Grammar,
    input: &'c Input,
    /// For each rule, the row of its first symbol. The first rows are the nonterminals'.
    rows: Vec<usize>,
    cells: Vec<Best>,
    work: usize,
}

impl Chart<'_> {
    fn cell(&self, row: usize, from: usize, to: usize) -> usize {
        let side = self.input.len() + 1;
        (row * side + from) * side + to
    }

    /// For the first `dot` symbols of a rule. With none, all the stretch is deleted.
    fn prefix(&self, rule: RuleId, dot: usize, from: usize, to: usize) -> u32 {
        match dot {
            0 => (to - from) as u32,
            _ => self.cells[self.cell(self.rows[rule.0] + dot - 1, from, to)].cost,
        }
    }

    /// A terminal keeps or replaces the first symbol of its stretch, and the others are deleted.
    fn symbol(&self, symbol: Symbol, from: usize, to: usize) -> u32 {
        match symbol {
            Symbol::Nonterminal(head) => self.cells[self.cell(head.0, from, to)].cost,
            Symbol::Terminal(_) if from == to => 1,
            Symbol::Terminal(terminal) => {
                (to - from) as u32 - u32::from(self.input.at(from) == terminal)
            }
        }
    }

    /// Only a lower cost replaces a way, so following the ways always ends.
    fn improve(&mut self, cell: usize, cost: u32, way: usize) -> bool {
        let is_better = cost < self.cells[cell].cost;
        if is_better {
            self.cells[cell] = Best { cost, way: way as u32 };
        }
        is_better
    }

    /// Goes once over the rules, and tells whether a nonterminal became cheaper. After the first
    /// time, only the splits that give all the stretch to one side can have changed.
    fn fill(&mut self, from: usize, to: usize, is_first: bool) -> bool {
        let mut has_improved = false;
        let stride = if is_first { 1 } else { (to - from).max(1) };
        for id in (0..self.rows.len()).rev().map(RuleId) {
            let rule = self.grammar.rule(id);
            for (dot, &symbol) in rule.body.iter().enumerate() {
                let cell = self.cell(self.rows[id.0] + dot, from, to);
                for split in (from..=to).step_by(stride) {
                    let cost = self
                        .prefix(id, dot, from, split)
                        .saturating_add(self.symbol(symbol, split, to));
                    self.improve(cell, cost, split);
                    self.work += 1;
                }
            }
            let cost = self.prefix(id, rule.body.len(), from, to);
            has_improved |= self.improve(self.cell(rule.head.0, from, to), cost, id.0);
        }
        has_improved
    }

    /// From the right to the left.
    fn edits(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        // A stretch without a symbol is deleted.
        let mut pending =
            vec![(Some(Symbol::Nonterminal(Nonterminal::START)), 0, self.input.len())];
        while let Some((symbol, from, mut to)) = pending.pop() {
            match symbol {
                None => edits.extend((from..to).rev().map(Edit::Delete)),
                Some(symbol) if self.symbol(symbol, from, to) == 0 => {
                    edits.extend((from..to).rev().map(Edit::Keep))
                }
                Some(Symbol::Terminal(terminal)) if from == to => {
                    edits.push(Edit::Insert(from, terminal))
                }
                Some(Symbol::Terminal(terminal)) => {
                    edits.extend((from + 1..to).rev().map(Edit::Delete));
                    let is_kept = self.input.at(from) == terminal;
                    edits.push(if is_kept {
                        Edit::Keep(from)
                    } else {
                        Edit::Replace(from, terminal)
                    });
                }
                Some(Symbol::Nonterminal(head)) => {
                    let rule = RuleId(self.cells[self.cell(head.0, from, to)].way as usize);
                    let mut parts = Vec::new();
                    for (dot, &symbol) in self.grammar.rule(rule).body.iter().enumerate().rev() {
                        let split =
                            self.cells[self.cell(self.rows[rule.0] + dot, from, to)].way as usize;
                        parts.push((Some(symbol), split, to));
                        to = split;
                    }
                    pending.push((None, from, to));
                    pending.extend(parts.into_iter().rev());
                }
            }
        }
        edits
    }
}

pub fn repair(grammar: &Grammar, input: &Input, document: &mut Document) -> Result<Json, Error> {
    if grammar.shortest_rules()[Nonterminal::START.0].is_none() {
        return Err(Error::Unsuitable(
            "the grammar derives no sentence, so no repair makes one".into(),
        ));
    }
    let (mut rows, mut count) = (Vec::new(), grammar.nonterminals().len());
    for (_, rule) in grammar.rules() {
        rows.push(count);
        count += rule.body.len();
    }
    let size = count * (input.len() + 1).pow(2);
    within_limit(size, MAX_CELLS, "the cells of the repair's chart")?;
    let mut chart =
        Chart { grammar, input, rows, cells: vec![Best { cost: NEVER, way: 0 }; size], work: 0 };
    for length in 0..=input.len() {
        for from in 0..=input.len() - length {
            let mut is_first = true;
            while chart.fill(from, from + length, std::mem::take(&mut is_first)) {
                within_limit(chart.work, MAX_WORK, "the repair's steps")?;
            }
        }
    }
    let cost = chart.symbol(Symbol::Nonterminal(Nonterminal::START), 0, input.len()) as usize;
    within_limit(cost, MAX_EDITS, "the repair's edits")?;

    let (mut sentence, mut changes) = (Vec::new(), Vec::new());
    for edit in chart.edits().into_iter().rev() {
        let name = |terminal| unquoted(terminal_name(grammar, terminal));
        let (at, word, change) = match edit {
            Edit::Keep(at) => (at, Some(input.text(at)), None),
            Edit::Delete(at) => (at, None, Some("delete it".into())),
            Edit::Insert(at, new) => (at, Some(name(new)), Some(format!("insert {}", name(new)))),
            Edit::Replace(at, new) => {
                (at, Some(name(new)), Some(format!("replace it by {}", name(new))))
            }
        };
        let place = match edit {
            Edit::Insert(..) => input.place(at).replace("at symbol", "before symbol"),
            _ => input.place(at),
        };
        sentence.extend(word);
        changes.extend(change.map(|change: String| format!("{place}: {change}")));
    }
    let sentence = sentence.join(" ");
    document
        .heading(format!("A least-cost repair: {cost} edit{}", if cost == 1 { "" } else { "s" }));
    let lines: String = changes.iter().map(|change| format!("{change}\n")).collect();
    document.verbatim(format!(
        "{lines}The sentence: {}\n",
        if sentence.is_empty() { "ε" } else { &sentence }
    ));
    Ok(json!({ "cost": cost, "sentence": sentence, "edits": changes }))
}
