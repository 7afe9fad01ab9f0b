//! `--emit tokens`.

use std::fmt::Write;

use super::{TokenKind, Tokens};
use crate::source::{SourceMap, Span};

impl TokenKind {
    /// The class of the token as a textbook names it.
    pub(crate) fn category(self) -> &'static str {
        use super::Class as Word;
        use TokenKind::*;
        match (self, self.class()) {
            (EndOfFile, _) => "end of file",
            (Integer, _) => "integer",
            (Real, _) => "real",
            (Quoted, _) => "string",
            (GenericType, _) => "keyword",
            (TypeOpen | TypeClose, _) => "punctuation",
            (_, Word::Open | Word::Soft) => "identifier",
            (Semicolon | Comma | Colon | Dot | DotDot, _) => "punctuation",
            (LeftParen | RightParen | LeftBracket | RightBracket, _) => "punctuation",
            (_, Word::Symbol) => "operator",
            _ => "keyword",
        }
    }
}

/// One line a token: position, class and text. A line with a path announces another file.
pub fn dump_tokens(tokens: &Tokens, sources: &SourceMap) -> String {
    let mut out = String::new();
    let mut current = tokens.list.last().map(|end| sources.file_of(end.span.start));
    // Columns are counted on from the previous token, because a line may be very long.
    let mut previous = None;
    for token in &tokens.list {
        let start = token.span.start;
        let (file, line) = sources.line_of(start);
        if current.replace(file) != Some(file) {
            let _ = writeln!(out, "{}:", sources.path(file).display());
        }
        let column = match previous {
            Some((place, offset, column)) if place == (file, line) && offset <= start => {
                let between = sources.text(Span { start: offset, end: start });
                column + String::from_utf8_lossy(between).chars().count() as u32
            }
            _ => sources.column_of(start),
        };
        previous = Some(((file, line), start, column));
        let text = String::from_utf8_lossy(sources.text(token.span));
        let row = format!("{:<8} {:<11} {text}", format!("{line}:{column}"), token.kind.category());
        let _ = writeln!(out, "{}", row.trim_end());
    }
    out
}
