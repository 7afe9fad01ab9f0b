//! Giving a file back from its tokens, byte for byte.
//!
//! The parser wants only the tokens. So what the scanner passes over is noted in a list of its own,
//! and blanks are not noted at all: they are the gaps. This merges the three.

use super::{Token, TokenKind, Tokens};
use crate::source::{FileId, SourceMap, Span};

/// A stretch of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    pub kind: PieceKind,
    pub span: Span,
    /// Its bytes as they were saved, in the file's own encoding and with its own line ends.
    pub saved: &'a [u8],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PieceKind {
    Token(TokenKind),
    /// Its span is empty.
    ByteOrderMark,
    /// Spaces, tabs and line ends.
    Blank,
    Comment,
    /// `{$…}`. The text of a file that it includes is among the pieces of that file.
    Directive,
    /// A branch of a conditional that is not compiled.
    Inactive,
    /// A macro's name, which stands for other tokens.
    Macro,
    /// The `&` of `&begin`.
    Escape,
    /// What stands between `asm` and `end`.
    Assembler,
    /// All that follows the final `end.`, or Ctrl-Z.
    Epilogue,
    /// Text that was reported as no token, or that follows a mistake which stopped the lexer.
    Unreadable,
}

impl Tokens {
    /// All of `file`, in order and without overlap. It is the file that was lexed, or one that was
    /// included.
    pub fn pieces<'a>(&self, file: FileId, sources: &'a SourceMap) -> Vec<Piece<'a>> {
        let whole = sources.span(file);
        let is_inside = |span: Span| whole.start <= span.start && span.end <= whole.end;
        let tokens = self.list.iter().map(|token| (PieceKind::Token(token.kind), token.span));
        let mut noted: Vec<_> = tokens.chain(self.passed_over.iter().copied()).collect();
        if let Some(dot) = self.final_dot().filter(|&dot| is_inside(dot)) {
            noted.insert(0, (PieceKind::Epilogue, Span { start: dot.end, end: whole.end }));
        }
        noted.retain(|&(_, span)| is_inside(span) && !span.is_empty());
        noted.sort_by_key(|(_, span)| span.start);

        let mark = sources.byte_order_mark(file);
        let mut pieces = vec![Piece {
            kind: PieceKind::ByteOrderMark,
            span: Span::at(whole.start),
            saved: mark,
        }];
        let piece = |kind, span| Piece { kind, span, saved: sources.saved_text(span) };
        let gap = |span| {
            let is_blank = sources.text(span).iter().all(|byte| BLANKS.contains(byte));
            piece(if is_blank { PieceKind::Blank } else { PieceKind::Unreadable }, span)
        };
        let mut reached = whole.start;
        for (kind, span) in noted {
            // A macro's tokens lie within the directive that defines it, which has been passed.
            if span.start >= reached {
                pieces.extend([gap(Span { start: reached, end: span.start }), piece(kind, span)]);
                reached = span.end;
            }
        }
        pieces.push(gap(Span { start: reached, end: whole.end }));
        pieces.retain(|piece| !piece.span.is_empty() || !piece.saved.is_empty());
        pieces
    }

    /// The first `end.` that is written out ends the module.
    fn final_dot(&self) -> Option<Span> {
        let ends =
            |pair: &&[Token]| pair[0].kind == TokenKind::End && pair[1].kind == TokenKind::Dot;
        self.list.windows(2).find(ends).map(|pair| pair[1].span)
    }
}

const BLANKS: &[u8] = b" \t\n\r\x0B\x0C\x00";
