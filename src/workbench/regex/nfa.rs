//! Nondeterministic automata, and how they are run.

use std::rc::Rc;

use super::chars::Chars;
use super::expression::Regex;
use super::thompson::Construction;
use crate::workbench::Error;

pub const MAX_STATES: usize = 20_000;

#[derive(Default)]
pub struct Nfa {
    /// Each state's moves; one without characters is an ε-move.
    pub moves: Vec<Vec<(Option<Chars>, usize)>>,
    /// Sorted. Only an automaton from a file can have several.
    pub starts: Vec<usize>,
    /// The pattern that each state accepts.
    pub accepts: Vec<Option<usize>>,
}

impl Nfa {
    pub fn new(patterns: &[&Rc<Regex>]) -> Result<Nfa, Error> {
        Ok(Construction::new(patterns)?.nfa)
    }

    /// Whether a move is on `char` by name, and not only because `.` or `[^a]` takes nearly all.
    pub fn names_char(&self, char: char) -> bool {
        self.labels().any(|label| !label.is_negated() && label.contains(char))
    }

    pub fn is_deterministic(&self) -> bool {
        let is_sure = |moves: &Vec<(Option<Chars>, usize)>| {
            let letters = Chars::alphabet(moves.iter().filter_map(|(on, _)| on.as_ref()));
            let takers = |char| {
                moves
                    .iter()
                    .filter(|(on, _)| on.as_ref().is_none_or(|on| on.contains(char)))
                    .count()
            };
            moves.iter().all(|(on, _)| on.is_some())
                && letters.iter().filter_map(Chars::example).all(|char| takers(char) == 1)
        };
        self.starts.len() == 1 && self.moves.iter().all(is_sure)
    }

    pub fn labels(&self) -> impl Iterator<Item = &Chars> {
        self.moves.iter().flatten().filter_map(|(on, _)| on.as_ref())
    }

    /// The ε-closure, sorted.
    pub fn closure(&self, states: &[usize]) -> Vec<usize> {
        let mut reached: rustc_hash::FxHashSet<_> = states.iter().copied().collect();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            pending.extend(
                self.moves[state]
                    .iter()
                    .filter(|(on, to)| on.is_none() && reached.insert(*to))
                    .map(|&(_, to)| to),
            );
        }
        let mut closure: Vec<_> = reached.into_iter().collect();
        closure.sort_unstable();
        closure
    }

    /// Where `char` leads from these states, sorted.
    pub fn moved(&self, states: &[usize], char: char) -> Vec<usize> {
        let moves = states.iter().flat_map(|&state| &self.moves[state]);
        let mut targets: Vec<_> = moves
            .filter(|(on, _)| on.as_ref().is_some_and(|on| on.contains(char)))
            .map(|&(_, to)| to)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The first pattern that one of these states accepts.
    pub fn accepted(&self, states: &[usize]) -> Option<usize> {
        states.iter().filter_map(|&state| self.accepts[state]).min()
    }

    pub fn matches(&self, word: &[char]) -> bool {
        let step = |states: Vec<_>, &char| self.closure(&self.moved(&states, char));
        self.accepted(&word.iter().fold(self.closure(&self.starts), step)).is_some()
    }
}
