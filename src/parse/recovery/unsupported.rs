//! Parts of Free Pascal that are not in the grammar: assembler, libraries and DOS's addresses.
//! Also Delphi's way of writing generics, in another mode.
//!
//! A file that fails to parse is searched for them. Each that it uses gets one message, and nothing
//! else is said, since the program may be quite right.

use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{Token, TokenKind, TokenKind::*};
use crate::source::SourceMap;

/// What is refused, and what to do without it.
type Feature = (&'static str, &'static str);

const GENERICS: Feature = (
    "outside `delphi` mode, a generic without `generic` or `specialize` is",
    "write `generic` before its declaration, and `specialize` before each use",
);
const ASSEMBLER: Feature = ("inline assembler is", "write these statements in Pascal");
const LIBRARIES: Feature = ("shared libraries are", "pascalina builds programs and units");
const ANONYMOUS: Feature =
    ("anonymous routines are", "declare a routine with a name, and pass that");
const SEGMENTS: Feature = (
    "direct access to memory by segment and offset is",
    "Linux has no fixed addresses; the `Crt` unit writes to the screen",
);

pub fn find(tokens: &[Token], sources: &SourceMap) -> Vec<Diagnostic> {
    let module_end = tokens.windows(2).position(|pair| pair[0].kind == End && pair[1].kind == Dot);
    let (mut seen, mut refusals) = (Vec::new(), Vec::new());
    for index in 0..module_end.unwrap_or(tokens.len()) {
        if let Some(feature) = feature_at(tokens, index, sources).filter(|f| !seen.contains(f)) {
            seen.push(feature);
            let message = format!("{} not supported", feature.0);
            let error = Diagnostic::new(codes::UNSUPPORTED_SYNTAX, tokens[index].span, message);
            refusals.push(error.help(feature.1));
        }
    }
    refusals
}

fn feature_at(tokens: &[Token], index: usize, sources: &SourceMap) -> Option<Feature> {
    let kind = |distance: isize| {
        tokens.get(index.wrapping_add_signed(distance)).map_or(EndOfFile, |token| token.kind)
    };
    let spells = |word: &[u8]| sources.text(tokens[index].span).eq_ignore_ascii_case(word);
    let is_memory = || [&b"mem"[..], b"memw", b"meml"].into_iter().any(spells);
    match (kind(-1), kind(0), kind(1)) {
        (_, Identifier, LeftBracket) if is_memory() && has_segment((2..).map(kind)) => {
            Some(SEGMENTS)
        }
        (_, _, Integer | Identifier) if spells(b"absolute") && kind(2) == Colon => Some(SEGMENTS),
        (_, Asm, End) | (Semicolon, Asm, _) => Some(ASSEMBLER),
        (EndOfFile, Hint, Identifier) if spells(b"library") => Some(LIBRARIES),
        (Equal, Identifier, To) if spells(b"reference") => Some(ANONYMOUS),
        (_, Identifier, Less) if closes_type_list((2..).map(kind)) => Some(GENERICS),

        _ => None,
    }
}

/// Whether `kinds` go on as the `segment:offset]` of an address.
fn has_segment(kinds: impl Iterator<Item = TokenKind>) -> bool {
    let mut depth = 0;
    let mut kinds = kinds.take(64).take_while(|&kind| {
        depth += i32::from(kind == LeftBracket) - i32::from(kind == RightBracket);
        depth >= 0 && kind != Semicolon
    });
    kinds.any(|kind| kind == Colon)
}

/// Whether `kinds` go on as the `T, U>` of a generic. No sensible expression reads `a < b > c`.
fn closes_type_list(kinds: impl Iterator<Item = TokenKind>) -> bool {
    let in_list = |&kind: &TokenKind| {
        kind.may_be_name()
            || matches!(kind, StringKeyword | Comma | Dot | Colon | Record | Constructor)
    };
    let mut kinds = kinds.take(24).peekable();
    kinds.next_if(|&kind| kind == Identifier || kind == StringKeyword).is_some()
        && matches!(kinds.find(|kind| !in_list(kind)), Some(Greater | GreaterEqual | Shr))
        && !matches!(kinds.next(), Some(Identifier | Integer | Real | Quoted | Minus))
}
