//! Telling the `<` and `>` of generics from those that compare.
//!
//! One token of lookahead cannot tell `f(a < b, c > d)` from `f(TPair<K, V>(p))`, so this pass does
//! it before the parser runs, and gives the brackets kinds of their own. It also splits the `>=` of
//! `TList<T>= class` and the `>>` of `TList<TList<T>>`.
//!
//! After `generic` or `specialize` there is no doubt. Delphi writes neither, so there a `<` after a
//! name is a bracket if only the names of types lead to a `>`, and no operand follows that.

use rustc_hash::FxHashMap;

use super::kind::Class as Word;
use super::scanner::Scanner;
use super::{Token, TokenKind, TokenKind::*};
use crate::dialect::Dialect;
use crate::source::{SourceMap, Span};

/// What stands before the name that a `<` follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// `generic` or `specialize`.
    Announced,
    /// The start of a declaration or statement, so the list may have constraints.
    Start,
    /// Something that a type follows, such as `:`.
    Type,
    Expression,
}

/// A `<` that has not found its `>`.
#[derive(Clone, Copy)]
struct Opening {
    index: usize,
    place: Place,
    has_comma: bool,
}

impl Scanner<'_> {
    pub(super) fn mark_type_brackets(&mut self) {
        let split = mark(&mut self.tokens, 0, self.dialect, self.sources);
        let damaged = self.damaged.iter_mut().map(|(index, _)| index);
        for index in damaged.chain(self.doubtful.iter_mut().map(|(index, _)| index)) {
            *index += split.partition_point(|before| before < index);
        }
    }
}

/// Marks the brackets among `tokens[from..]`. Gives the old indices of the tokens that it has split.
pub(super) fn mark(
    tokens: &mut Vec<Token>,
    from: usize,
    dialect: Dialect,
    sources: &SourceMap,
) -> Vec<usize> {
    let mut open: Vec<Opening> = Vec::new();
    let (mut split, mut ambiguous) = (Vec::new(), Vec::new());
    for index in from..tokens.len() {
        let Token { kind, span } = tokens[index];
        if kind == Less {
            match place_of(tokens, index, dialect) {
                Some(place) => open.push(begin(tokens, index, place)),
                None => open.clear(),
            }
            continue;
        }
        let Some(inner) = open.last_mut() else { continue };
        let next = tokens.get(index + 1).map_or(EndOfFile, |token| token.kind);
        let closed = match kind {
            Comma => {
                inner.has_comma = true;
                continue;
            }
            Dot | StringKeyword | Specialize => continue,
            _ if is_name(kind) => continue,
            Colon | Semicolon | Class | Record | Constructor
                if matches!(inner.place, Place::Announced | Place::Start) =>
            {
                continue;
            }
            Greater if inner.is_ambiguous_before(next) => {
                ambiguous.push((inner.index, index));
                0
            }
            Greater => usize::from(inner.may_close_before(next)),
            GreaterEqual => usize::from(inner.place != Place::Expression),
            Shr if sources.text(span) == b">>" => match open[..] {
                [.., outer, _] if outer.may_close_before(next) => 2,
                _ => 0,
            },
            _ => 0,
        };
        if closed == 0 {
            open.clear();
            continue;
        }
        for opening in open.drain(open.len() - closed..) {
            tokens[opening.index].kind = TypeOpen;
        }
        match kind {
            Greater => tokens[index].kind = TypeClose,
            _ => split.push(index),
        }
    }
    settle_by_other_uses(tokens, &ambiguous, sources);
    split_in_two(tokens, &split);
    split
}

fn is_name(kind: TokenKind) -> bool {
    kind == Identifier || kind.class() == Word::Soft
}

/// `None` if the `<` at `index` can only compare.
fn place_of(tokens: &[Token], index: usize, dialect: Dialect) -> Option<Place> {
    let before = |distance| index.checked_sub(distance).map_or(EndOfFile, |at| tokens[at].kind);
    if !is_name(before(1)) {
        return None;
    }
    let mut distance = 2;
    while before(distance) == Dot && is_name(before(distance + 1)) {
        distance += 2;
    }
    Some(match (before(distance + 2), before(distance + 1), before(distance)) {
        (.., Generic | Specialize)
        | (_, Generic, Procedure | Function)
        | (Generic, Class, Procedure | Function) => Place::Announced,
        _ if !dialect.bare_generics => return None,
        (.., Type | Semicolon | Procedure | Function | Constructor | Destructor | Operator) => {
            Place::Start
        }
        (.., Colon | Caret | Of) => Place::Type,
        _ => Place::Expression,
    })
}

/// An announced bracket is one even if it never closes, so the parser will ask for its `>`.
fn begin(tokens: &mut [Token], index: usize, place: Place) -> Opening {
    if place == Place::Announced {
        tokens[index].kind = TypeOpen;
        if tokens[index - 2].kind == Generic {
            tokens[index - 2].kind = GenericType;
        }
    }
    Opening { index, place, has_comma: false }
}

impl Opening {
    fn may_close_before(self, next: TokenKind) -> bool {
        self.place == Place::Announced
            || !matches!(next, Identifier | Integer | Real | Quoted | Nil | Not | At | Inherited)
    }

    /// As in `f(a < b, c > (d))`.
    fn is_ambiguous_before(self, next: TokenKind) -> bool {
        let may_start_operand = matches!(next, LeftParen | LeftBracket | Plus | Minus)
            || next == StringKeyword
            || next.class() == Word::Soft;
        self.place == Place::Expression && self.has_comma && may_start_operand
    }
}

/// Each pair compares if the file has its name elsewhere without brackets, and never with them.
fn settle_by_other_uses(tokens: &mut [Token], pairs: &[(usize, usize)], sources: &SourceMap) {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Seen {
        Nowhere,
        Bare,
        WithBrackets,
    }
    if pairs.is_empty() {
        return;
    }
    let word = |token: Token| sources.text(token.span).to_ascii_lowercase();
    let mut seen = FxHashMap::default();
    for pair in tokens.windows(2).filter(|pair| is_name(pair[0].kind)) {
        let here = match pair[1].kind {
            TypeOpen => Seen::WithBrackets,
            Less => Seen::Nowhere,
            _ => Seen::Bare,
        };
        seen.entry(word(pair[0])).and_modify(|old| *old = here.max(*old)).or_insert(here);
    }
    for &(open, close) in pairs {
        if seen[&word(tokens[open - 1])] != Seen::Bare {
            (tokens[open].kind, tokens[close].kind) = (TypeOpen, TypeClose);
        }
    }
}

/// Each of these tokens is a `>=` or `>>` whose first character closes a list.
fn split_in_two(tokens: &mut Vec<Token>, indices: &[usize]) {
    let Some(&first) = indices.first() else { return };
    let mut indices = indices.iter().peekable();
    for (index, token) in (first..).zip(tokens.split_off(first)) {
        if indices.next_if_eq(&&index).is_none() {
            tokens.push(token);
            continue;
        }
        let (Span { start, end }, middle) = (token.span, token.span.start + 1);
        let second = if token.kind == Shr { TypeClose } else { Equal };
        tokens.push(Token { kind: TypeClose, span: Span { start, end: middle } });
        tokens.push(Token { kind: second, span: Span { start: middle, end } });
    }
}
