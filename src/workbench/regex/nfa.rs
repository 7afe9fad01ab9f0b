//! Thompson's construction. States are numbered as the textbooks number them: in a sequence, each
//! part starts in the state where the one before it ends.

use std::rc::Rc;

use super::chars::Chars;
use super::syntax::Regex;
use crate::workbench::{Error, within_limit};

pub const MAX_STATES: usize = 20_000;

/// It starts in state 0.
pub struct Nfa {
    /// Each state's moves; one without characters is an ε-move.
    pub moves: Vec<Vec<(Option<Chars>, usize)>>,
    /// The accepting state of each pattern.
    pub ends: Vec<usize>,
}

impl Nfa {
    /// For several patterns, as a scanner needs, a new first state leads to each.
    pub fn new(patterns: &[&Regex]) -> Result<Nfa, Error> {
        let mut nfa = Nfa { moves: vec![Vec::new()], ends: Vec::new() };
        for pattern in patterns {
            let start = if patterns.len() == 1 { 0 } else { nfa.step(0, None)? };
            let end = nfa.build(pattern, start)?;
            nfa.ends.push(end);
        }
        Ok(nfa)
    }

    fn state(&mut self) -> Result<usize, Error> {
        self.moves.push(Vec::new());
        within_limit(self.moves.len(), MAX_STATES, "the NFA's states")?;
        Ok(self.moves.len() - 1)
    }

    /// A move to a new state.
    fn step(&mut self, from: usize, on: Option<Chars>) -> Result<usize, Error> {
        let to = self.state()?;
        self.moves[from].push((on, to));
        Ok(to)
    }

    /// Gives the state in which `regex` ends. No move leaves that state, and none enters `start`.
    fn build(&mut self, regex: &Regex, start: usize) -> Result<usize, Error> {
        match regex {
            Regex::Chars(chars) => self.step(start, Some(chars.clone())),
            Regex::Sequence(parts) if parts.is_empty() => self.step(start, None),
            Regex::Sequence(parts) => {
                parts.iter().try_fold(start, |from, part| self.build(part, from))
            }
            Regex::Choice(branches) => self.choice(branches, start),
            &Regex::Repeat { ref inner, can_skip, can_repeat } => {
                let first = self.step(start, None)?;
                let last = self.build(inner, first)?;
                self.moves[last].extend(can_repeat.then_some((None, first)));
                let end = self.step(last, None)?;
                self.moves[start].extend(can_skip.then_some((None, end)));
                Ok(end)
            }
        }
    }

    /// `a|b|c` is `(a|b)|c`, so the starts of the unions come first, outermost first.
    fn choice(&mut self, branches: &[Rc<Regex>], start: usize) -> Result<usize, Error> {
        let Some((first, others)) = branches.split_first() else { return self.state() };
        let mut starts = vec![start];
        for _ in others {
            starts.push(self.step(starts[starts.len() - 1], None)?);
        }
        let mut end = self.build(first, starts[others.len()])?;
        for (branch, &union) in others.iter().zip(starts[..others.len()].iter().rev()) {
            let entry = self.step(union, None)?;
            let exit = self.build(branch, entry)?;
            let joined = self.step(end, None)?;
            self.moves[exit].push((None, joined));
            end = joined;
        }
        Ok(end)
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
        targets
    }

    /// The first pattern that one of these sorted states accepts.
    pub fn accepted(&self, states: &[usize]) -> Option<usize> {
        self.ends.iter().position(|end| states.binary_search(end).is_ok())
    }
}
