//! Thompson's construction. States are numbered as the textbooks number them: in a sequence, each
//! part starts in the state where the one before it ends.

use std::rc::Rc;

use super::chars::Chars;
use super::expression::{Regex, operator};
use super::nfa::{MAX_STATES, Nfa};
use crate::workbench::{Error, within_limit};

/// Fragments beyond these are built, and not kept.
const MAX_KEPT_FRAGMENTS: usize = 200;

pub type Move = (usize, Option<Chars>, usize);

/// The automaton of one subexpression. No move of it leaves `end`, and none enters `start`.
pub struct Fragment {
    pub regex: Rc<Regex>,
    /// From earlier fragments, such as `r1|r2`; empty for a leaf.
    pub recipe: String,
    /// Its parts, and theirs, are the fragments from this one on.
    pub first_part: usize,
    pub start: usize,
    pub end: usize,
    /// Those that it adds to the moves of its parts.
    pub moves: Vec<Move>,
}

#[derive(Default)]
pub struct Construction {
    pub nfa: Nfa,
    /// Each comes after its parts.
    pub fragments: Vec<Fragment>,
    /// How many there are, kept or not. The newest is `r{count}`.
    pub count: usize,
    /// The moves of the fragments that are not yet complete.
    pending: Vec<Move>,
}

/// Where a fragment starts, and how far the construction had come by then.
#[derive(Clone, Copy)]
struct Opening {
    start: usize,
    first_part: usize,
    first_move: usize,
}

impl Construction {
    /// For several patterns, as a scanner needs, a new first state leads to each.
    pub fn new(patterns: &[&Rc<Regex>]) -> Result<Construction, Error> {
        let mut work = Construction::default();
        work.nfa.starts = vec![work.state()?];
        for (number, pattern) in patterns.iter().enumerate() {
            let start = if patterns.len() == 1 { 0 } else { work.step(0, None)? };
            let end = work.build(pattern, start)?;
            work.nfa.accepts[end] = Some(number);
        }
        Ok(work)
    }

    fn state(&mut self) -> Result<usize, Error> {
        self.nfa.moves.push(Vec::new());
        self.nfa.accepts.push(None);
        within_limit(self.nfa.moves.len(), MAX_STATES, "the NFA's states")?;
        Ok(self.nfa.moves.len() - 1)
    }

    fn link(&mut self, from: usize, on: Option<Chars>, to: usize) {
        self.nfa.moves[from].push((on.clone(), to));
        self.pending.push((from, on, to));
    }

    /// A move to a new state.
    fn step(&mut self, from: usize, on: Option<Chars>) -> Result<usize, Error> {
        self.state().inspect(|&to| self.link(from, on, to))
    }

    fn open(&self, start: usize) -> Opening {
        Opening { start, first_part: self.count, first_move: self.pending.len() }
    }

    fn close(
        &mut self,
        opening: Opening,
        end: usize,
        describe: impl FnOnce() -> (Rc<Regex>, String),
    ) {
        let Opening { start, first_part, first_move } = opening;
        let moves = self.pending.split_off(first_move);
        self.count += 1;
        if self.count <= MAX_KEPT_FRAGMENTS {
            let (regex, recipe) = describe();
            self.fragments.push(Fragment { regex, recipe, first_part, start, end, moves });
        }
    }

    /// Gives the state in which `regex` ends.
    fn build(&mut self, regex: &Rc<Regex>, start: usize) -> Result<usize, Error> {
        let (opening, mut recipe) = (self.open(start), String::new());
        let end = match &**regex {
            Regex::Named(_, inner) => return self.build(inner, start),
            Regex::Chars(chars) => self.step(start, Some(chars.clone()))?,
            Regex::Sequence(parts) if parts.is_empty() => self.step(start, None)?,
            Regex::Choice(branches) if branches.is_empty() => self.state()?,
            Regex::Sequence(parts) => return self.sequence(parts, start),
            Regex::Choice(branches) => return self.choice(branches, start),
            &Regex::Repeat { ref inner, can_skip, can_repeat } => {
                let first = self.step(start, None)?;
                let last = self.build(inner, first)?;
                if can_repeat {
                    self.link(last, None, first);
                }
                let end = self.step(last, None)?;
                if can_skip {
                    self.link(start, None, end);
                }
                recipe = format!("r{}{}", self.count, operator(can_skip, can_repeat));
                end
            }
        };
        self.close(opening, end, || (regex.clone(), recipe));
        Ok(end)
    }

    /// `abc` is `(ab)c`.
    fn sequence(&mut self, parts: &[Rc<Regex>], start: usize) -> Result<usize, Error> {
        let opening = self.open(start);
        let mut end = self.build(&parts[0], start)?;
        for last in 1..parts.len() {
            let left = self.count;
            end = self.build(&parts[last], end)?;
            let recipe = format!("r{left} r{}", self.count);
            self.close(opening, end, || (Regex::Sequence(parts[..=last].into()).into(), recipe));
        }
        Ok(end)
    }

    /// `a|b|c` is `(a|b)|c`, so the starts of the unions come first, outermost first.
    fn choice(&mut self, branches: &[Rc<Regex>], mut start: usize) -> Result<usize, Error> {
        let mut unions = Vec::new();
        for _ in 1..branches.len() {
            unions.push(self.open(start));
            start = self.step(start, None)?;
        }
        let mut end = self.build(&branches[0], start)?;
        for (last, union) in (1..).zip(unions.into_iter().rev()) {
            let left = self.count;
            let entry = self.step(union.start, None)?;
            let exit = self.build(&branches[last], entry)?;
            end = self.step(end, None)?;
            self.link(exit, None, end);
            let recipe = format!("r{left}|r{}", self.count);
            self.close(union, end, || (Regex::Choice(branches[..=last].into()).into(), recipe));
        }
        Ok(end)
    }
}
