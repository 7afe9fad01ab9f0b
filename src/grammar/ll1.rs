//! The LL(1) table: each rule is entered under the terminals of its director set.

use super::{Grammar, Nonterminal, RuleId, Sets, Terminal};

/// A cell of the table that holds more than one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub nonterminal: Nonterminal,
    pub terminal: Terminal,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// By nonterminal, then by terminal.
    rows: Vec<Vec<Vec<RuleId>>>,
}

impl Table {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let row = vec![Vec::new(); grammar.terminals().len()];
        let mut rows = vec![row; grammar.nonterminals().len()];
        for (id, rule) in grammar.rules() {
            for terminal in sets.director_set(rule).iter() {
                rows[rule.head.0][terminal.0].push(id);
            }
        }
        Table { rows }
    }

    /// The rules that apply, in the grammar's order. None means a syntax error.
    pub fn cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> &[RuleId] {
        &self.rows[nonterminal.0][terminal.0]
    }

    /// A grammar is LL(1) when there are none.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        self.rows.iter().enumerate().flat_map(|(row, cells)| {
            let crowded = cells.iter().enumerate().filter(|(_, rules)| rules.len() > 1);
            crowded.map(move |(column, rules)| Conflict {
                nonterminal: Nonterminal(row),
                terminal: Terminal(column),
                rules: rules.clone(),
            })
        })
    }
}
