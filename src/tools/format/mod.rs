//! `pascalina fmt`: one style, by changing blanks, line breaks and the case of keywords.
//!
//! The parse tree says what belongs before each token: `structure` where lines start, and `spacing`
//! the rest. `remarks` fits the comments and directives in between, and `lines` breaks what is too
//! long. The result is a list of edits, which is checked to leave all tokens as they were.

mod lines;
mod remarks;
mod spacing;
mod structure;

use std::path::Path;

use super::files::{self, Lexed};
use super::rewrite;
use crate::diagnostics::Diagnostics;
use crate::driver::Failure;
use crate::lex::{PieceKind, Token, TokenKind, TokenKind::*};
use crate::options::{Options, Warnings};
use crate::parse;
use crate::source::{Buffers, Names, SourceMap, Span};

/// What stands between a token and the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    Glue,
    Space,
    /// A line break, and an empty line if the author has one.
    Line,
    /// A line break alone.
    Tight,
    /// The same before the end of a block, so the comments above belong inside it.
    Closer,
    /// An empty line.
    Paragraph,
}

/// Whether a line may break where it need not.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bend {
    Never,
    /// If the author has broken it there.
    Kept,
    /// Also if it is too long. The lowest number is the best place.
    Wraps(u8),
}

/// Where a token goes.
#[derive(Clone, Copy)]
struct Place {
    gap: Gap,
    bend: Bend,
    /// Its level, if it starts a line.
    indent: u32,
    is_keyword: bool,
}

pub enum Outcome {
    /// The file as it would be saved.
    Formatted(Vec<u8>),
    /// The file has these errors of syntax.
    Refused(SourceMap, Diagnostics),
}

/// What an include file may lack to be a module, before and after it, and how deep that puts it.
const FRAMES: &[(&[TokenKind], &[TokenKind], u32)] = &[
    (&[], &[Begin, End, Dot], 0),
    (&[Unit, Identifier, Semicolon, Interface], &[Implementation, End, Dot], 0),
    (&[Begin], &[End, Dot], 1),
    (&[Const], &[Begin, End, Dot], 0),
    (&[Type], &[Begin, End, Dot], 0),
    (&[Var], &[Begin, End, Dot], 0),
];

/// Needs the large stack of the stages.
pub fn format(path: &Path, buffers: &Buffers, options: &Options) -> Result<Outcome, Failure> {
    let lex = |buffers| {
        Lexed::new(path, buffers, options)
            .map_err(|cause| Failure::Read { path: path.into(), cause })
    };
    let mut lexed = lex(buffers)?;
    let Some(places) = place_tokens(&mut lexed, path) else {
        let errors = Warnings { off: true, ..Warnings::default() };
        let shown = Diagnostics::select(&lexed.diagnostics, &lexed.sources, &errors);
        return Ok(Outcome::Refused(lexed.sources, shown));
    };
    let edits = lines::edits(&lexed, remarks::arrange(&lexed, &places));
    let saved = rewrite::apply(&lexed.sources, lexed.file, &edits);

    let mut after = buffers.clone();
    after.insert(path, &saved[..]);
    if !edits.is_empty() && !has_same_tokens(&lexed, &lex(&after)?) {
        let message = "its layout would change the tokens, so the file is left as it is".into();
        return Err(Failure::Bug { stage: "fmt", message });
    }
    Ok(Outcome::Formatted(saved))
}

/// A place for each token of the module, or `None` and more diagnostics.
fn place_tokens(lexed: &mut Lexed, path: &Path) -> Option<Vec<Place>> {
    let Lexed { sources, tokens, diagnostics, .. } = lexed;
    let own = &tokens.list[..tokens.list.len() - 1];
    let frames = FRAMES.iter().filter(|_| files::has_extension(path, files::FRAGMENTS));
    let framed = frames.into_iter().find_map(|&(before, after, depth)| {
        let made_up = |&kind: &TokenKind| Token { kind, span: Span::default() };
        let all =
            before.iter().map(made_up).chain(own.iter().copied()).chain(after.iter().map(made_up));
        let all: Vec<Token> = all.collect();
        let places = structure::places(&parse::events(&all)?).filter(|it| it.len() == all.len())?;
        let outdented =
            |place: &Place| Place { indent: place.indent.saturating_sub(depth), ..*place };
        Some(places[before.len()..][..own.len()].iter().map(outdented).collect())
    });
    if framed.is_none() {
        parse::parse(tokens, sources, &mut Names::default(), diagnostics);
    }
    if diagnostics.iter().any(|found| found.code.is_error()) {
        return None;
    }
    framed.or_else(|| structure::places(&parse::events(&tokens.list)?))
}

fn is_keyword(kind: TokenKind) -> bool {
    kind.is_word() && kind != Identifier || kind == GenericType
}

/// All but blanks and the case of keywords is the same, down to comments and text that is not compiled.
fn has_same_tokens(old: &Lexed, new: &Lexed) -> bool {
    fn contents(lexed: &Lexed) -> impl Iterator<Item = (PieceKind, Vec<u8>)> {
        let pieces = lexed.tokens.pieces(lexed.file, &lexed.sources).into_iter();
        pieces.filter_map(|piece| match (piece.kind, lexed.sources.text(piece.span)) {
            (PieceKind::Blank, _) => None,
            (PieceKind::Epilogue, text) if text.trim_ascii().is_empty() => None,
            (PieceKind::Token(kind), text) if is_keyword(kind) => {
                Some((piece.kind, text.to_ascii_lowercase()))
            }
            (kind, text) => Some((kind, text.to_vec())),
        })
    }
    fn kinds(lexed: &Lexed) -> impl Iterator<Item = TokenKind> {
        lexed.tokens.list.iter().map(|token| token.kind)
    }
    contents(old).eq(contents(new)) && kinds(old).eq(kinds(new))
}
