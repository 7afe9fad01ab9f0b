//! The search for a shortest sentence with two trees.
//!
//! No algorithm decides ambiguity. An LR(1) grammar is unambiguous; for any other, this counts the
//! trees of all sentences, length by length, until one has two or a limit is reached.

use std::collections::BTreeMap;

use super::analysis::nonterminals_in;
use super::examples::Examples;
use super::lr;
use crate::grammar::{Grammar, Nonterminal, Sets, Symbol, Terminal};

const MAX_LENGTH: usize = 60;
/// Strings that one search may put together.
const MAX_WORK: usize = 2_000_000;

pub enum Verdict {
    Ambiguous(Vec<Terminal>),
    IsLr,
    /// No sentence that is shorter than this has two trees.
    NoneBelow(usize),
}

/// Strings of terminals with the number of their trees, where 2 stands for any more.
type Counts = BTreeMap<Vec<Terminal>, u8>;

struct Search<'g> {
    grammar: &'g Grammar,
    examples: Examples<'g>,
    /// By nonterminal, then by length.
    derived: Vec<Vec<Counts>>,
    work: usize,
}

fn add(counts: &mut Counts, string: Vec<Terminal>, trees: u8) {
    let count = counts.entry(string).or_default();
    *count = (*count + trees).min(2);
}

impl Search<'_> {
    /// For each nonterminal, the fewest terminals around it in a sentence.
    fn surroundings(&self) -> Vec<Option<usize>> {
        let mut around = vec![None; self.derived.len()];
        around[Nonterminal::START.0] = Some(0_usize);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (_, rule) in self.grammar.rules() {
                let Some((outer, whole)) =
                    around[rule.head.0].zip(self.examples.length(&rule.body))
                else {
                    continue;
                };
                for inner in nonterminals_in(&rule.body) {
                    let own = self.examples.length(&[Symbol::Nonterminal(inner)]).unwrap_or(0);
                    let new = outer.saturating_add(whole - own);
                    if around[inner.0].is_none_or(|old| new < old) {
                        (around[inner.0], has_changed) = (Some(new), true);
                    }
                }
            }
        }
        around
    }

    /// Adds what a body derives with `length` terminals. `None` when the work is spent.
    fn count(&mut self, body: &[Symbol], length: usize, found: &mut Counts) -> Option<()> {
        let mut starts = Counts::from([(Vec::new(), 1)]);
        for (position, symbol) in body.iter().enumerate() {
            let rest = &body[position + 1..];
            self.work += rest.len() + 1;
            let Some(room) = self.examples.length(rest).and_then(|it| length.checked_sub(it))
            else {
                return Some(());
            };
            let by_length = match *symbol {
                Symbol::Terminal(terminal) => {
                    &[Counts::new(), Counts::from([(vec![terminal], 1)])][..]
                }
                Symbol::Nonterminal(inner) => &self.derived[inner.0],
            };
            // Terminals have one length, so before them no shorter string will do.
            let is_exact = nonterminals_in(rest).next().is_none();
            let mut longer = Counts::new();
            for (start, trees) in &starts {
                let Some(most) = room.checked_sub(start.len()) else { continue };
                for ends in by_length.iter().take(most + 1).skip(if is_exact { most } else { 0 }) {
                    self.work += ends.len();
                    (self.work <= MAX_WORK).then_some(())?;
                    ends.iter().for_each(|(end, more)| {
                        add(&mut longer, [&start[..], end].concat(), trees * more)
                    });
                }
            }
            starts = longer;
        }
        let whole = starts.into_iter().filter(|(string, _)| string.len() == length);
        whole.for_each(|(string, trees)| add(found, string, trees));
        (self.work <= MAX_WORK).then_some(())
    }

    /// Gives each nonterminal the strings that it needs for sentences of `length`. Those of one
    /// round can feed one another, so each is counted again when one of its symbols has grown.
    fn round(&mut self, length: usize, around: &[Option<usize>]) -> Option<()> {
        let mut is_stale: Vec<_> =
            around.iter().map(|it| it.is_some_and(|it| it <= length)).collect();
        let is_wanted = is_stale.clone();
        for head in (0..around.len()).filter(|&head| is_wanted[head]) {
            self.derived[head].push(Counts::new());
        }
        while let Some(head) = is_stale.iter().rposition(|&is_stale| is_stale) {
            is_stale[head] = false;
            self.work += self.grammar.rules().len() / 8;
            let (own, mut found) = (self.derived[head].len() - 1, Counts::new());
            for (_, rule) in self.grammar.rules().filter(|rule| rule.1.head.0 == head) {
                self.count(&rule.body, own, &mut found)?;
            }
            if found == self.derived[head][own] {
                continue;
            }
            self.derived[head][own] = found;
            let least =
                self.examples.length(&[Symbol::Nonterminal(Nonterminal(head))]).unwrap_or(0);
            for (_, rule) in self.grammar.rules().filter(|rule| is_wanted[rule.1.head.0]) {
                let has_room = |whole: usize| {
                    (whole - least).saturating_add(own) < self.derived[rule.head.0].len()
                };
                is_stale[rule.head.0] |= nonterminals_in(&rule.body).any(|inner| inner.0 == head)
                    && self.examples.length(&rule.body).is_some_and(has_room);
            }
        }
        Some(())
    }
}

pub fn search(grammar: &Grammar) -> Verdict {
    if lr::is_lr1(grammar, &Sets::new(grammar)).unwrap_or(false) {
        return Verdict::IsLr;
    }
    count_trees(grammar, MAX_LENGTH)
}

pub fn count_trees(grammar: &Grammar, max_length: usize) -> Verdict {
    let derived = vec![Vec::new(); grammar.nonterminals().len()];
    let mut search = Search { grammar, examples: Examples::new(grammar), derived, work: 0 };
    let around = search.surroundings();
    for length in 0..=max_length {
        if search.round(length, &around).is_none() {
            return Verdict::NoneBelow(length);
        }
        let sentences = &search.derived[Nonterminal::START.0][length];
        if let Some((sentence, _)) = sentences.iter().find(|&(_, &trees)| trees > 1) {
            return Verdict::Ambiguous(sentence.clone());
        }
    }
    Verdict::NoneBelow(max_length + 1)
}
