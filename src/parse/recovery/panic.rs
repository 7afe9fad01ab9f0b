//! Panic mode, for errors that no small edit mends.
//!
//! The textbook skips to a token in the FOLLOW set of a symbol on the stack, and pops down to that
//! symbol. Here, popping a symbol is done by inserting its shortest sentence, and the FOLLOW sets are
//! those of this very stack: a token synchronises if the machine goes on with it after some popping.

use super::edits::{Cause, Edit};
use super::layout::bounds_a_block;
use super::{CONVINCING, Recovery};
use crate::lex::{TokenKind, TokenKind::*};
use crate::parse::machine::Machine;
use crate::parse::table::Symbol;

/// The most tokens inserted to reach a synchronising token.
const MOST_INSERTED: usize = 24;

/// The shortest input that takes the machine to its end.
fn completion(machine: &Machine) -> impl Iterator<Item = TokenKind> {
    let mut stack = machine.stack.clone();
    std::iter::from_fn(move || {
        loop {
            match stack.pop()? {
                // An empty body raises no question, as a `forward` without its routine would.
                Symbol::Terminal(Forward) => stack.extend([End, Begin].map(Symbol::Terminal)),
                Symbol::Terminal(kind) => return Some(kind),
                Symbol::Nonterminal(head) => stack.extend(head.shortest_rule().reversed_body),
                Symbol::Close => {}
            }
        }
    })
}

/// What it costs to skip or insert a token. Blocks are kept in balance if at all possible.
fn weight(kind: TokenKind) -> usize {
    if bounds_a_block(kind) { 12 } else { 1 }
}

impl Recovery<'_> {
    /// The cheapest way to go on: skipping tokens from the error, and finishing what is open.
    pub(super) fn skip_ahead(&self, error: usize) -> Edit {
        let machine = self.state_at(error).machine;
        let closing: Vec<TokenKind> = completion(&machine).take(MOST_INSERTED).collect();
        let prefixes = (0..=closing.len()).map(|length| closing[..length].to_vec());
        let mut fillers: Vec<Vec<TokenKind>> = prefixes
            .flat_map(|prefix| [[&prefix[..], &[Semicolon]].concat(), prefix])
            .filter(|filler| self.reach(&machine, filler, 1, 1) > 0)
            .collect();
        fillers.sort_by_key(Vec::len);

        let (mut best, mut skipped): (Option<(usize, Edit)>, usize) = (None, 0);
        for resume in error..self.list.len() - 1 {
            if best.as_ref().is_some_and(|&(cost, _)| cost <= skipped) {
                break;
            }
            let end = (resume + CONVINCING - 1).min(self.list.len() - 1);
            let works = |filler: &&Vec<_>| self.reach(&machine, filler, resume, end) == end;
            if self.synchronises(resume)
                && let Some(filler) = fillers.iter().find(works)
            {
                let cost = skipped + filler.iter().copied().map(weight).sum::<usize>();
                if best.as_ref().is_none_or(|&(least, _)| cost < least) {
                    best = Some((cost, Edit::new(error, resume - error, filler, 0)));
                }
            }
            skipped += weight(self.list[resume].kind);
        }
        best.map_or_else(|| self.abandon_from(error), |(_, edit)| edit.because(Cause::Unknown))
    }

    /// Only a token that starts a line or has a fixed role tells where the parser stands.
    fn synchronises(&self, index: usize) -> bool {
        let kind = self.list[index].kind;
        kind == Semicolon || kind.is_word() && !kind.may_be_name() || self.starts_line(index)
    }

    /// Drops the rest of the file.
    pub(super) fn abandon_from(&self, index: usize) -> Edit {
        let closing: Vec<TokenKind> = completion(&self.state_at(index).machine).collect();
        Edit::new(index, self.list.len() - 1 - index, &closing, 0).because(Cause::Unknown)
    }
}
