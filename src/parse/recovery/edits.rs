//! The small edits that are tried near an error, and how likely each is to be what was meant.

use smallvec::SmallVec;

use super::expected::Expected;
use super::{Mark, Recovery};
use crate::lex::{Class, Token, TokenKind, TokenKind::*, kind_of_word};

/// Takes out some tokens and puts others in their place.
#[derive(Clone, Debug)]
pub struct Edit {
    pub at: usize,
    pub removed: usize,
    pub inserted: SmallVec<[TokenKind; 8]>,
    pub cause: Cause,
    /// The lower, the likelier. 0 is for the classics.
    pub cost: i32,
}

/// The mistake that an edit supposes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A token is missing, extra or wrong.
    Slip,
    SemicolonBeforeElse,
    /// One symbol or keyword was written as two, or the other way round, or as in another language.
    Spelling,
    /// A keyword that ISO mode does not have.
    Extension,
    ReservedWord,
    /// No small edit would do.
    Unknown,
}

impl Edit {
    pub fn new(at: usize, removed: usize, inserted: &[TokenKind], cost: i32) -> Self {
        Edit { at, removed, inserted: inserted.into(), cause: Cause::Slip, cost }
    }

    pub fn because(self, cause: Cause) -> Self {
        Edit { cause, ..self }
    }

    /// The index of the first token after those removed.
    pub fn end(&self) -> usize {
        self.at + self.removed
    }

    pub fn is_likely(&self) -> bool {
        self.cost <= 3
    }

    /// Whether the edited text surely means what the author meant, so that it can be checked.
    pub fn is_certain(&self, removed: &[Token]) -> bool {
        let is_punctuation = |kind| matches!(kind, Semicolon | Then | Do | Begin | End);
        let mut kinds = removed.iter().map(|token| token.kind).chain(self.inserted.iter().copied());
        match self.cause {
            Cause::Slip => {
                self.cost == 0 || self.is_likely() && kinds.all(is_punctuation) && self.removed == 0
            }
            cause => cause != Cause::Unknown,
        }
    }
}

/// The tokens that are ever inserted, and the cost of supposing that one was left out. `+` stands
/// for all operators, and a name for all operands.
#[rustfmt::skip]
const INSERTIONS: &[(TokenKind, i32)] = &[
    (Semicolon, 6), (Then, 2), (Do, 2), (Of, 2), (RightParen, 3), (RightBracket, 3), (Comma, 4),
    (Colon, 5), (Assign, 4), (Identifier, 3), (Plus, 5), (Equal, 5), (To, 3), (DotDot, 5),
    (LeftParen, 5), (LeftBracket, 6), (Dot, 7), (Var, 3), (Const, 5), (Type, 4), (Begin, 3),
    (End, 3), (If, 4), (While, 4), (For, 4), (Case, 5), (Until, 4), (With, 7), (Else, 7),
    (Repeat, 8), (Procedure, 6), (Function, 5), (Program, 2), (Uses, 3), (Array, 5), (Record, 9),
    (Set, 7), (Label, 8), (Goto, 8), (Interface, 3), (Implementation, 3), (Finally, 8), (Try, 9),
];

/// Tokens that are easily written for one another.
#[rustfmt::skip]
const CONFUSED: &[&[TokenKind]] = &[
    &[Semicolon, Comma, Colon, Dot], &[Then, Do, Of], &[Colon, Equal, Assign], &[Dot, DotDot, To],
    &[LeftParen, LeftBracket], &[RightParen, RightBracket], &[Procedure, Function], &[End, Until],
];

/// Words of other languages.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&str, &[TokenKind])] = &[
    ("elseif", &[Else, If]), ("elsif", &[Else, If]), ("elif", &[Else, If]), ("endif", &[End]),
    ("endfor", &[End]), ("endwhile", &[End]), ("switch", &[Case]), ("struct", &[Record]),
    ("use", &[Uses]), ("upto", &[To]), ("foreach", &[For]),
];

impl Recovery<'_> {
    /// Edits from the start of the line before the error's up to the error.
    pub(super) fn edits_near(&self, error: usize) -> Vec<Edit> {
        const FURTHEST: usize = 40;
        let floor = error.saturating_sub(FURTHEST).max(self.base.next);
        let mut line_starts = (floor..error).rev().filter(|&index| self.starts_line(index));
        let first = line_starts.nth(1).unwrap_or(floor);
        // An earlier repair is not undone.
        let first = (first..error).rfind(|&index| self.marks[index] != Mark::None).unwrap_or(first);
        let mut state = self.state_at(first);
        let mut edits = Vec::new();
        for at in first..=error {
            state.advance_to(&self.list, at);
            let start = edits.len();
            self.classics(at, &mut edits);
            self.slips(at, &Expected::by(&state.machine), &mut edits);
            let distance = (error - at).div_ceil(3).min(3) as i32;
            let slips = edits[start..].iter_mut().filter(|edit| edit.cost > 0);
            slips.for_each(|edit| edit.cost += distance);
        }
        edits.retain(|edit| edit.end() < self.list.len());
        edits
    }

    fn slips(&self, at: usize, expected: &Expected, edits: &mut Vec<Edit>) {
        let found = self.list[at].kind;
        let is_repeated = at > 0 && self.word(at - 1) == self.word(at);
        edits.push(Edit::new(at, 1, &[], if is_repeated || found == Semicolon { 3 } else { 6 }));
        for &(kind, cost) in INSERTIONS.iter().filter(|&&(kind, _)| expected.has(kind)) {
            // Labels are rare, so a name that starts a statement is hardly one that lacks its colon.
            let cost = if kind == Colon && expected.has(Assign) { 12 } else { cost };
            let cost = if kind == Const && self.defines_a_literal(at) { 2 } else { cost };
            let is_at_line_end = kind == Semicolon && self.starts_line(at);
            let is_last = kind == Dot && found == EndOfFile;
            edits.push(Edit::new(at, 0, &[kind], if is_at_line_end || is_last { 1 } else { cost }));
            let is_confused =
                CONFUSED.iter().any(|set| set.contains(&kind) && set.contains(&found));
            // Nobody starts a line with `begin` who means an operator.
            let is_unlike = found == Begin && !kind.is_word() && self.starts_line(at);
            let cost = if is_confused { 3 } else { cost + 4 + 6 * i32::from(is_unlike) };
            edits.push(Edit::new(at, 1, &[kind], cost));
        }
        for pair in
            [[End, Semicolon], [RightParen, Semicolon], [RightParen, RightParen], [End, Dot]]
        {
            edits.push(Edit::new(at, 0, &pair, 7));
        }
        edits.push(Edit::new(at, 0, &[Colon, Identifier], 8));
    }

    /// `name = 1;` starts at or just after `at`, which the grammar would also take for a type.
    fn defines_a_literal(&self, at: usize) -> bool {
        self.list[at..].windows(3).take(3).any(|three| {
            matches!(
                [0, 1, 2].map(|index| three[index].kind),
                [Equal, Integer | Real | Quoted, Semicolon]
            )
        })
    }

    fn classics(&self, at: usize, edits: &mut Vec<Edit>) {
        let kind_at = |index: usize| self.list.get(index).map_or(EndOfFile, |token| token.kind);
        let (previous, next) = (kind_at(at.wrapping_sub(1)), kind_at(at + 1));
        let joined = |kind| Edit::new(at, 2, &[kind], 0).because(Cause::Spelling);
        edits.extend(match (kind_at(at), next) {
            (Semicolon, Else) => Some(Edit::new(at, 1, &[], 0).because(Cause::SemicolonBeforeElse)),
            (Colon | Semicolon, Equal) | (Equal, Colon) => Some(joined(Assign)),
            (Less, Equal) | (Equal, Less) => Some(joined(LessEqual)),
            (Greater, Equal) | (Equal, Greater) => Some(joined(GreaterEqual)),
            (Less, Greater) => Some(joined(NotEqual)),
            (DotDot, Dot) => Some(joined(DotDot)),
            (End, If | For | While | Case) if kind_at(at + 2) == Semicolon => Some(joined(End)),
            (Identifier, To) if self.spells(at, "down") => Some(joined(Downto)),
            (Equal, _) => Some(Edit::new(at, 1, &[Assign], 0)),
            (Assign, _) => Some(Edit::new(at, 1, &[Equal], 0)),
            _ => None,
        });
        if kind_at(at) == Identifier {
            self.misspellings(at, edits);
        } else if kind_at(at).is_word() {
            let is_declared = matches!(previous, Program | Procedure | Function)
                && matches!(next, Semicolon | LeftParen | Colon)
                || matches!(previous, Var | Const | Type | Semicolon | Comma | LeftParen | Record)
                    && matches!(next, Colon | Comma | Equal);
            let is_mode = matches!(kind_at(at), Var | Const) && next != Equal;
            if is_declared && !is_mode || self.names.contains(&kind_at(at)) {
                edits.push(Edit::new(at, 1, &[Identifier], 0).because(Cause::ReservedWord));
            }
        }
    }

    /// Makes a classic of an edit that puts a keyword for a word much like it.
    pub(super) fn noting_misspelling(&self, edit: Edit) -> Edit {
        match (&self.list[edit.at..edit.end()], &edit.inserted[..]) {
            ([Token { kind: Identifier, .. }], &[meant])
                if resembles(&self.word(edit.at), meant) =>
            {
                Edit { cost: 0, ..edit }.because(Cause::Spelling)
            }
            _ => edit,
        }
    }

    /// A token's text in lower case, as far as it could matter to a keyword.
    pub(super) fn word(&self, index: usize) -> String {
        let text = self.sources.text(self.list[index].span);
        String::from_utf8_lossy(&text[..text.len().min(20)]).to_ascii_lowercase()
    }

    pub(super) fn spells(&self, index: usize, word: &str) -> bool {
        self.sources.text(self.list[index].span).eq_ignore_ascii_case(word.as_bytes())
    }

    fn misspellings(&self, at: usize, edits: &mut Vec<Edit>) {
        let text = self.sources.text(self.list[at].span);
        let spelt = kind_of_word(text, text.len());
        if self.dialect.standard && spelt != Identifier {
            edits.push(Edit::new(at, 1, &[spelt], 0).because(Cause::Extension));
        }
        let word = self.word(at);
        let foreign = FOREIGN_WORDS.iter().filter(|(other, _)| *other == word);
        edits.extend(foreign.map(|(_, kinds)| Edit::new(at, 1, kinds, 0).because(Cause::Spelling)));
        for &kind in TokenKind::ALL.iter().filter(|&&kind| resembles(&word, kind)) {
            // Many short names are close to some keyword of two letters.
            let cost = if word.len().min(kind.spelling().len()) > 2 { 0 } else { 3 };
            edits.push(Edit::new(at, 1, &[kind], cost).because(Cause::Spelling));
        }
    }
}

/// Whether a word in lower case is a typing mistake away from a keyword.
fn resembles(word: &str, kind: TokenKind) -> bool {
    let keyword = kind.spelling();
    let allowed = if keyword.len() >= 6 { 2 } else { 1 };
    (matches!(kind.class(), Class::Standard | Class::Extended | Class::Object) || kind == Forward)
        && word.len() > 1
        && word.len().abs_diff(keyword.len()) <= allowed
        && (1..=allowed).contains(&strsim::osa_distance(word, keyword))
}
