//! Context-free grammars: nullable symbols, FIRST, FOLLOW, director sets and the LL(1) table.
//!
//! This module knows nothing of Pascal and uses only the standard library, so the build script can
//! run it on the compiler's own grammar.

pub mod ebnf;
mod ll1;
mod sets;
#[cfg(test)]
mod tests;

pub use ll1::{Conflict, Table};
pub use sets::{Phase, Sets, TerminalSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    /// `$`, the end of the input.
    pub const END: Terminal = Terminal(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Nonterminal(pub usize);

impl Nonterminal {
    pub const START: Nonterminal = Nonterminal(0);
}

/// The position of a rule in its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
}

/// `head → body`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub head: Nonterminal,
    pub body: Vec<Symbol>,
}

/// The first nonterminal is the start symbol.
#[derive(Clone, Debug)]
pub struct Grammar {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    rules: Vec<Rule>,
}

impl Default for Grammar {
    fn default() -> Self {
        Grammar { terminals: vec!["$".to_owned()], nonterminals: Vec::new(), rules: Vec::new() }
    }
}

fn index_or_push(names: &mut Vec<String>, name: &str) -> usize {
    names.iter().position(|known| known == name).unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    })
}

impl Grammar {
    /// The terminal of that name, which is added if it is new.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        Terminal(index_or_push(&mut self.terminals, name))
    }

    /// The nonterminal of that name, which is added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal(index_or_push(&mut self.nonterminals, name))
    }

    pub fn add_rule(&mut self, head: Nonterminal, body: Vec<Symbol>) {
        self.rules.push(Rule { head, body });
    }

    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + use<> {
        (0..self.terminals.len()).map(Terminal)
    }

    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + use<> {
        (0..self.nonterminals.len()).map(Nonterminal)
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId(index), rule))
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.0],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.0],
        }
    }

    /// As in a textbook: `E → T R`, `R → ε`.
    pub fn show_rule(&self, id: RuleId) -> String {
        let Rule { head, body } = self.rule(id);
        let names: Vec<&str> = body.iter().map(|&symbol| self.name(symbol)).collect();
        let body = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        format!("{} → {body}", self.name(Symbol::Nonterminal(*head)))
    }

    /// For each nonterminal, the rule with which a shortest sentence of it starts, and that
    /// sentence's length. A dead nonterminal, which derives no sentence, has none.
    pub fn shortest_rules(&self) -> Vec<Option<(RuleId, usize)>> {
        let mut shortest: Vec<Option<(RuleId, usize)>> = vec![None; self.nonterminals.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, rule) in self.rules() {
                let length = rule.body.iter().try_fold(0_usize, |sum, symbol| match symbol {
                    Symbol::Terminal(_) => Some(sum.saturating_add(1)),
                    Symbol::Nonterminal(inner) => Some(sum.saturating_add(shortest[inner.0]?.1)),
                });
                let best = &mut shortest[rule.head.0];
                if let Some(length) = length.filter(|&new| best.is_none_or(|(_, old)| new < old)) {
                    (*best, changed) = (Some((id, length)), true);
                }
            }
        }
        shortest
    }
}
