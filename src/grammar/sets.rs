//! Nullable, FIRST and FOLLOW. Each is grown by going over all rules until a round adds nothing.

use super::{Grammar, Nonterminal, Rule, Symbol, Terminal};

/// A set of terminals, one bit each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// The last word is never zero, so equal sets compare equal.
    words: Vec<u64>,
}

impl TerminalSet {
    pub fn insert(&mut self, Terminal(index): Terminal) {
        self.words.resize(self.words.len().max(index / 64 + 1), 0);
        self.words[index / 64] |= 1 << (index % 64);
    }

    pub fn contains(&self, Terminal(index): Terminal) -> bool {
        self.words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Adds all of `other`, and tells whether anything was new.
    pub fn absorb(&mut self, other: &TerminalSet) -> bool {
        self.words.resize(self.words.len().max(other.words.len()), 0);
        let mut grew = false;
        for (word, added) in self.words.iter_mut().zip(&other.words) {
            grew |= added & !*word != 0;
            *word |= added;
        }
        grew
    }

    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        (0..self.words.len() * 64).map(Terminal).filter(|&terminal| self.contains(terminal))
    }
}

/// Which sets a round has added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// FIRST, and with it the nullable symbols: those with ε in their FIRST.
    First,
    Follow,
}

/// The sets of every nonterminal.
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        Sets::round_by_round(grammar, |_, _| {})
    }

    /// Shows `watch` the sets after each round that added something.
    pub fn round_by_round(grammar: &Grammar, mut watch: impl FnMut(Phase, &Sets)) -> Self {
        let count = grammar.nonterminals().len();
        let empty = vec![TerminalSet::default(); count];
        let mut sets = Sets { nullable: vec![false; count], first: empty.clone(), follow: empty };
        while sets.round(grammar, Sets::grow_first) {
            watch(Phase::First, &sets);
        }
        if let Some(after_start) = sets.follow.get_mut(Nonterminal::START.0) {
            after_start.insert(Terminal::END);
        }
        while sets.round(grammar, Sets::grow_follow) {
            watch(Phase::Follow, &sets);
        }
        sets
    }

    fn round(&mut self, grammar: &Grammar, grow: fn(&mut Sets, &Rule) -> bool) -> bool {
        grammar.rules().fold(false, |grew, (_, rule)| grow(self, rule) | grew)
    }

    /// For `A → α`, FIRST(A) includes FIRST(α).
    fn grow_first(&mut self, Rule { head, body }: &Rule) -> bool {
        let (first, nullable) = self.first_of(body);
        let newly_nullable = nullable && !self.nullable[head.0];
        self.nullable[head.0] |= nullable;
        self.first[head.0].absorb(&first) | newly_nullable
    }

    /// For `A → α B β`, FOLLOW(B) includes FIRST(β), and FOLLOW(A) too if β is nullable.
    fn grow_follow(&mut self, Rule { head, body }: &Rule) -> bool {
        let mut grew = false;
        for (position, symbol) in body.iter().enumerate() {
            if let Symbol::Nonterminal(inner) = symbol {
                let after = self.lookahead(&body[position + 1..], *head);
                grew |= self.follow[inner.0].absorb(&after);
            }
        }
        grew
    }

    pub fn nullable(&self, nonterminal: Nonterminal) -> bool {
        self.nullable[nonterminal.0]
    }

    /// Without ε: see [`Sets::nullable`].
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.0]
    }

    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.0]
    }

    /// FIRST of a string of symbols, and whether the string is nullable.
    pub fn first_of(&self, symbols: &[Symbol]) -> (TerminalSet, bool) {
        let mut first = TerminalSet::default();
        let nullable = symbols.iter().all(|&symbol| match symbol {
            Symbol::Terminal(terminal) => {
                first.insert(terminal);
                false
            }
            Symbol::Nonterminal(inner) => {
                first.absorb(self.first(inner));
                self.nullable(inner)
            }
        });
        (first, nullable)
    }

    /// The terminals on which an LL(1) parser chooses this rule.
    pub fn director_set(&self, rule: &Rule) -> TerminalSet {
        self.lookahead(&rule.body, rule.head)
    }

    /// What can come first when `rest` is all that remains of a rule for `head`.
    fn lookahead(&self, rest: &[Symbol], head: Nonterminal) -> TerminalSet {
        let (mut terminals, nullable) = self.first_of(rest);
        if nullable {
            terminals.absorb(self.follow(head));
        }
        terminals
    }
}
