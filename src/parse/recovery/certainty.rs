//! How far the edit that recovery chose can be trusted to say what was meant.
//!
//! Any edit that parses will do for going on. To change the user's file takes more: the edit must
//! make up no meaning, and those that came close to it must be named, so that types can decide.

use super::Recovery;
use super::edits::{Cause, Edit};
use super::layout::{COST_OF_A_MISFIT, bounds_a_block, indentation};
use crate::diagnostics::{Diagnostic, Rival};
use crate::lex::{TokenKind, TokenKind::*};

const MOST_RIVALS: usize = 12;
const MOST_DOUBT: i32 = 6;

/// An edit that takes the machine far enough.
pub struct Candidate {
    pub edit: Edit,
    /// With all that speaks for and against it.
    pub cost: i32,
    /// The blocks fit the indentation better with it than without.
    pub suits_layout: bool,
}

impl Recovery<'_> {
    /// `said` explains `best`, and `others` mend the same error.
    pub(super) fn rate(
        &self,
        said: Diagnostic,
        best: &Candidate,
        others: &[Candidate],
        error: usize,
    ) -> Diagnostic {
        if said.edits.is_empty() || !self.is_plausible(best) {
            return said;
        }
        let is_classic = best.edit.cost == 0 && best.edit.cause != Cause::Spelling;
        if is_classic && !others.iter().any(|other| other.suits_layout) {
            return said.sure();
        }
        let mut ranked: Vec<_> = others.iter().map(|it| (self.doubt(it, best), it)).collect();
        ranked.retain(|&(doubt, _)| doubt <= MOST_DOUBT);
        ranked.sort_by_key(|&(doubt, _)| doubt);
        // What no check can rule out stands in the way of all that is no likelier.
        let is_open = |other: &Candidate| !self.keeps_operands(&other.edit);
        let limit = ranked.iter().find(|(_, other)| is_open(other)).map_or(i32::MAX, |it| it.0);
        if limit == 0 || ranked.get(MOST_RIVALS).is_some_and(|&(doubt, _)| doubt == 0) {
            return said;
        }
        ranked.retain(|&(doubt, other)| doubt == 0 || doubt < limit && self.is_plausible(other));
        let rivals = ranked.iter().take(MOST_RIVALS).map(|&(doubt, other)| Rival {
            doubt: doubt.unsigned_abs(),
            edits: self.explain(&other.edit, error).edits,
        });
        said.likely(rivals.filter(|rival| !rival.edits.is_empty()).collect())
    }

    fn kinds_in(&self, edit: &Edit) -> Vec<TokenKind> {
        let removed = self.list[edit.at..edit.end()].iter().map(|token| token.kind);
        removed.chain(edit.inserted.iter().copied()).collect()
    }

    /// It neither makes up nor drops a name, a value or an operator.
    fn keeps_operands(&self, edit: &Edit) -> bool {
        #[rustfmt::skip]
        const MEANINGFUL: &[TokenKind] = &[
            Identifier, Integer, Real, Quoted, Nil, Plus, Minus, Star, Slash, Caret, At, Less,
            LessEqual, Greater, GreaterEqual, NotEqual, And, Or, Xor, Not, Div, Mod, In, Shl, Shr,
        ];
        let makes_up_a_relation = edit.removed == 0 && edit.inserted[..] == [Equal];
        let compares = || self.state_at(edit.at).machine.accepts(NotEqual);
        let is_meaningful = |kind: &TokenKind| MEANINGFUL.contains(kind) || kind.may_be_name();
        edit.cause == Cause::Spelling
            || self.drops_a_repeated_keyword(edit)
            || !(self.kinds_in(edit).iter().any(is_meaningful) || makes_up_a_relation && compares())
    }

    fn drops_a_repeated_keyword(&self, edit: &Edit) -> bool {
        let is_repeated = || self.word(edit.at - 1) == self.word(edit.at);
        let kind = self.list[edit.at].kind;
        let is_keyword = kind.is_word() && !kind.may_be_name();
        edit.inserted.is_empty() && edit.at > 0 && is_keyword && is_repeated()
    }

    fn is_plausible(&self, Candidate { edit, suits_layout, .. }: &Candidate) -> bool {
        // Where a block ends, only the indentation can tell. The grammar takes it in many places.
        let moves_a_bound = self.kinds_in(edit).into_iter().any(bounds_a_block)
            && edit.cause == Cause::Slip
            && !edit.inserted.contains(&Dot);
        let starts_a_body =
            || edit.inserted[..] == [Begin] && !self.state_at(edit.at).machine.accepts(While);
        // Only `to` is ever tried, and the loop may as well count down.
        let picks_a_direction = edit.removed == 0 && edit.inserted[..] == [To];
        self.keeps_operands(edit)
            && !picks_a_direction
            && (!moves_a_bound || *suits_layout || starts_a_body())
    }

    /// How much less likely `other` is than `best`.
    fn doubt(&self, other: &Candidate, best: &Candidate) -> i32 {
        let is_bracket = |kind| matches!(kind, LeftParen | RightParen | LeftBracket | RightBracket);
        let balances = |edit: &Edit| {
            (edit.removed == 0 || edit.inserted.is_empty())
                && self.kinds_in(edit).into_iter().any(is_bracket)
        };
        let (ours, theirs) = (&best.edit, &other.edit);
        let more = (other.cost - best.cost).max(0);
        match (&ours.inserted[..], &theirs.inserted[..]) {
            // The nearness to the error says nothing about where a bracket belongs.
            (a, b) if balances(ours) && balances(theirs) && a == b => 0,
            ([Semicolon], [Else]) if theirs.at == ours.at && self.reads_as_else(ours.at) => 0,
            ([a, ..], [b, ..]) if a == b && bounds_a_block(*a) => more / COST_OF_A_MISFIT,
            // Whoever leaves out a name and writes `;` has finished the line.
            ([], [Identifier]) if self.kinds_in(ours) == [Semicolon] => {
                more + i32::from(!self.starts_line(ours.end()))
            }
            // A name may well be one letter away from a keyword.
            _ if ours.cause == Cause::Spelling && theirs.cause != Cause::Spelling => {
                (more - 1).max(0)
            }
            _ => more,
        }
    }

    /// The statement at `index` is laid out like the second branch of an `if`.
    fn reads_as_else(&self, index: usize) -> bool {
        let indent = |index: usize| {
            let (file, line) = self.sources.line_of(self.list[index].span.start);
            indentation(self.sources.line_text(file, line))
        };
        let mut statement = (0..index).rev().take_while(|&i| self.list[i].kind != Semicolon);
        let opening = statement.find(|&i| self.list[i].kind == If);
        self.list[index].kind == Begin
            || opening.is_some_and(|opening| indent(opening) < indent(index))
    }
}
