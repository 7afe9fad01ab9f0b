//! Edits a copy of tokens that do not parse into a module that does, and reports each edit.
//!
//! Most slips are one token. So at each error, `edits` proposes small changes near it, and `layout`
//! proposes some further back, where the indentation shows a block to be unbalanced. The machine
//! tries them all, and the likeliest of those that take it furthest wins. If none takes it far,
//! `panic` skips ahead. `messages` says what was wrong, and `certainty` whether to rely on the edit.

mod certainty;
mod edits;
mod expected;
mod habits;
mod layout;
mod messages;
mod panic;
#[cfg(test)]
mod tests;
mod unsupported;

use certainty::Candidate;
use edits::{Cause, Edit};
use expected::Expected;
use layout::Layout;

use super::machine::Machine;
use crate::diagnostics::{Aftermath, Diagnostic, MAX_ERRORS};
use crate::dialect::Dialect;
use crate::lex::{Token, TokenKind, TokenKind::*, Tokens};
use crate::source::{SourceMap, Span};

/// How many tokens before an error the cause may lie, and how many after it a trial reads.
const LOOK_BACK: usize = 6000;
const HORIZON: usize = 250;

/// How many tokens the machine must match after an edit for the edit to count as a repair.
const CONVINCING: usize = 4;

/// Tokens that form a module.
pub struct Repaired {
    pub list: Vec<Token>,
    pub suspects: Vec<usize>,
    pub damaged: Vec<Span>,
    /// How many of the original tokens belong to the module.
    pub read: usize,
}

pub fn repair(tokens: &Tokens, sources: &SourceMap, diagnostics: &mut Vec<Diagnostic>) -> Repaired {
    let mut recovery = Recovery {
        list: tokens.list.clone(),
        marks: vec![Mark::None; tokens.list.len()],
        damaged: tokens.damaged.iter().map(|&(_, span)| span).collect(),
        base: State { machine: Machine::new(), next: 0 },
        names: Vec::new(),
        lost_blocks: false,
        dialect: tokens.dialect,
        sources,
    };
    for &(index, _) in &tokens.damaged {
        recovery.marks[index] = Mark::Reported;
    }
    let refusals = unsupported::find(&tokens.list, sources);
    let length = if refusals.is_empty() {
        recovery.run(diagnostics)
    } else {
        diagnostics.extend(refusals);
        recovery.abandon_all()
    };
    let Recovery { list, marks, damaged, .. } = recovery;
    let suspects = (0..length).filter(|&index| marks[index] >= Mark::Guess).collect();
    Repaired { read: tokens.list.len() - (list.len() - length), list, suspects, damaged }
}

/// What recovery has done at a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    None,
    /// It is, or follows, an edit that leaves no doubt about the meaning.
    Mended,
    /// It is a guess, or follows dropped text.
    Guess,
    /// The same, by the lexer.
    Reported,
}

/// The machine, and the index of the token that it reads next.
#[derive(Clone)]
struct State {
    machine: Machine,
    next: usize,
}

impl State {
    /// Moves over tokens that are known to parse.
    fn advance_to(&mut self, list: &[Token], index: usize) {
        for token in list.get(self.next..index).unwrap_or_default() {
            self.machine.advance(token.kind, &mut ());
        }
        self.next = self.next.max(index);
    }
}

struct Recovery<'a> {
    /// The tokens, with the edits so far, and a mark for each.
    list: Vec<Token>,
    marks: Vec<Mark>,
    damaged: Vec<Span>,
    /// Nothing before this is edited any more.
    base: State,
    /// The reserved words that the program has been seen to use as names.
    names: Vec<TokenKind>,
    /// A `begin` or `end` may have been skipped, so an unbalanced block proves nothing.
    lost_blocks: bool,
    dialect: Dialect,
    sources: &'a SourceMap,
}

impl Recovery<'_> {
    /// Gives the length of the module.
    fn run(&mut self, diagnostics: &mut Vec<Diagnostic>) -> usize {
        let (mut reported, mut rounds) = (0, 0);
        loop {
            let error = match self.base.machine.clone().run(&self.list[self.base.next..], &mut ()) {
                Ok(length) => return self.base.next + length,
                Err(matched) => self.base.next + matched,
            };
            self.base.advance_to(&self.list, error.saturating_sub(LOOK_BACK));
            rounds += 1;
            let (habit, advice) = self.habit_at(error).unzip();
            let (gives_up, classic) = (
                reported > MAX_ERRORS || rounds > 8 * MAX_ERRORS,
                advice.or_else(|| self.classic_at(error)),
            );
            let found =
                if gives_up || classic.is_some() { Vec::new() } else { self.repairs(error) };
            let edit = match found.first() {
                Some(best) => best.edit.clone(),
                None if gives_up => self.abandon_from(error),
                None => habit.unwrap_or_else(|| self.skip_ahead(error)),
            };
            if !self.follows_from_another(&edit, error) {
                let mut said = classic.unwrap_or_else(|| self.explain(&edit, error));
                if let [best, others @ ..] = &found[..] {
                    said = self.rate(said, best, others, error);
                }
                diagnostics.push(Diagnostic { aftermath: self.aftermath(&edit), ..said });
                reported += 1;
            }
            self.apply(&edit);
        }
    }

    fn state_at(&self, index: usize) -> State {
        let mut state = self.base.clone();
        state.advance_to(&self.list, index);
        state
    }

    /// The small edits that mend the error, the likeliest first.
    fn repairs(&self, error: usize) -> Vec<Candidate> {
        let end = (error + HORIZON).min(self.list.len());
        let layout = Layout::new(&self.list[..end], self.base.next, self.sources);
        let mut candidates = self.edits_near(error);
        candidates
            .extend(layout.edits(error).into_iter().map(|edit| self.noting_misspelling(edit)));
        candidates.sort_by_key(|edit| edit.at);

        let lacks_dot =
            matches!(self.list[error.saturating_sub(1)..], [Token { kind: End, .. }, _]);
        let mut state = self.base.clone();
        let mut tried: Vec<(usize, Edit)> = Vec::new();
        for edit in candidates {
            state.advance_to(&self.list, edit.at);
            let mut reach = self.reach(&state.machine, &edit.inserted, edit.end(), end);
            // The last `end` may lack its `.` too, and is then no proof that the blocks are right.
            let is_closing = edit.at < error && edit.inserted.first() == Some(&End);
            if lacks_dot && is_closing && reach == error && layout.cost(&edit) < 0 {
                reach = end;
            }
            if reach == end || self.is_convincing(&edit, error, reach) {
                tried.push((reach, edit));
            }
        }
        let furthest = tried.iter().map(|&(reach, _)| reach).max().unwrap_or(0);
        // A classic that mends this error stands even if another mistake comes right behind it.
        tried.retain(|(reach, edit)| *reach == furthest || edit.cost <= 1);
        let weigh = |(reach, edit): (usize, Edit)| {
            let misfit = layout.cost(&edit);
            let shortfall = match self.list.get(reach) {
                _ if reach == furthest => 0,
                // A missing `;` and a `=` for `:=` in the next line are likelier than one odd slip.
                Some(Token { kind: Equal, .. }) if edit.inserted[..] == [Semicolon] => 2,
                _ => 4 + 3 * edit.cost,
            };
            let cost = edit.cost + misfit + shortfall;
            Candidate { edit, cost, suits_layout: misfit < 0 }
        };
        let mut found: Vec<_> = tried.into_iter().map(weigh).collect();
        found.sort_by_key(|candidate| candidate.cost);
        found
    }

    /// A likely edit needs less proof, since a beginner may well slip on every line.
    fn is_convincing(&self, edit: &Edit, error: usize, reach: usize) -> bool {
        let Some(matched) = reach.checked_sub(error.max(edit.end())) else { return false };
        let leaves_the_line = || (error..=reach).skip(edit.removed).any(|i| self.starts_line(i));
        matched >= CONVINCING
            || edit.cause != Cause::Slip && matched >= 2
            || edit.is_likely() && reach > error && leaves_the_line()
    }

    /// The index at which the machine stops if it reads `inserted` and then the tokens at `from..end`.
    fn reach(&self, machine: &Machine, inserted: &[TokenKind], from: usize, end: usize) -> usize {
        let mut trial = machine.top();
        if !inserted.iter().all(|&kind| trial.advance(kind, &mut ())) {
            return 0;
        }
        for index in from..end {
            if trial.has_accepted() {
                // It proves nothing to end the module early, by making up its `end` or its `.`.
                let is_written = index >= from + 2
                    && self.list[index - 2].kind == End
                    && self.starts_line(index);
                let is_over = is_written || self.list[index].kind == EndOfFile || machine.is_deep();
                return if is_over { end } else { 0 };
            }
            if !trial.advance(self.list[index].kind, &mut ()) {
                return index;
            }
        }
        end
    }

    fn starts_line(&self, index: usize) -> bool {
        let line = |index: usize| self.sources.line_of(self.list[index].span.start);
        index == 0 || line(index) != line(index - 1)
    }

    fn follows_from_another(&self, edit: &Edit, error: usize) -> bool {
        let backwards = (0..=error).rev().take_while(|&i| i == error || !self.starts_line(i + 1));
        let forwards = (error + 1..self.list.len()).take_while(|&i| !self.starts_line(i));
        let marked = |least: Mark| move |index: usize| self.marks[index] >= least;
        // What the lexer has guessed at casts doubt on its whole line, and on how that line ends.
        let line = backwards.clone().take(HORIZON).chain(forwards.take(HORIZON));
        if line.chain(error.checked_sub(1)).any(marked(Mark::Reported)) {
            return true;
        }
        match edit.cause {
            Cause::ReservedWord => self.names.contains(&self.list[edit.at].kind),
            _ if self.lost_blocks && self.touches_blocks(edit) => true,
            Cause::Unknown => backwards.take(HORIZON).any(marked(Mark::Mended)),
            Cause::Slip if !edit.is_likely() => backwards.take(3).any(marked(Mark::Guess)),
            _ => self.marks[edit.at] >= Mark::Guess && !self.starts_line(edit.at),
        }
    }

    fn aftermath(&self, edit: &Edit) -> Aftermath {
        let machine = self.state_at(edit.at).machine;
        // The repetition of a list lies on the stack from its first item to its last.
        let is_within = |list: &str| {
            let repetition = format!("{list}.1");
            machine.stack.iter().any(|symbol| symbol.name() == repetition)
        };
        let inserts = |kind| edit.inserted.contains(&kind);
        if edit.is_certain(&self.list[edit.at..edit.end()]) {
            Aftermath::Nothing
        } else if is_within("statements") {
            Aftermath::Statement
        } else if inserts(Program) || inserts(Identifier) && is_within("uses_clause") {
            Aftermath::Units
        } else if inserts(Identifier) && Expected::by(&machine).phrase() == Some("a name") {
            Aftermath::Name
        } else {
            Aftermath::Declaration
        }
    }

    fn touches_blocks(&self, edit: &Edit) -> bool {
        let removed = self.list[edit.at..edit.end()].iter().map(|token| token.kind);
        removed.chain(edit.inserted.iter().copied()).any(layout::bounds_a_block)
    }

    fn apply(&mut self, edit: &Edit) {
        self.lost_blocks |= edit.cause == Cause::Unknown && self.touches_blocks(edit);
        let removed = &self.list[edit.at..edit.end()];
        let old = removed.first().zip(removed.last()).map(|(first, last)| first.span.to(last.span));
        let place = Span::at(self.list[edit.at].span.start);
        let mark = if edit.is_certain(removed) { Mark::Mended } else { Mark::Guess };
        if mark == Mark::Guess {
            // The names on either side may have been meant as a declaration.
            let (before, after) = (self.list[edit.at.saturating_sub(1)], self.list[edit.end()]);
            self.damaged.push(before.span.to(old.unwrap_or(place)).to(after.span));
        }
        let span = match (edit.cause, old) {
            (Cause::ReservedWord, Some(word)) => {
                self.names.push(removed[0].kind);
                word
            }
            _ => place,
        };
        let inserted = edit.inserted.iter().map(|&kind| Token { kind, span });
        self.list.splice(edit.at..edit.end(), inserted);
        self.marks.splice(edit.at..edit.end(), edit.inserted.iter().map(|_| mark));
        // Whatever holds the tokens on either side of a guess may have lost its meaning.
        let after = edit.at + edit.inserted.len();
        let neighbours = if mark == Mark::Guess { edit.at.saturating_sub(1) } else { after };
        self.marks[neighbours..=after].iter_mut().for_each(|old| *old = mark.max(*old));
    }

    /// Leaves an empty module of the same kind, and gives its length.
    fn abandon_all(&mut self) -> usize {
        let heading =
            if self.list[0].kind == Unit && self.list[1].kind == Identifier { 2 } else { 0 };
        let edit = self.abandon_from(heading);
        self.apply(&edit);
        self.list.len() - 1
    }
}
