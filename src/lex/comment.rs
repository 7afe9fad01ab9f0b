//! Where a comment ends, which depends on the dialect.

use super::PieceKind;
use super::scanner::{Scanner, Text};
use crate::diagnostics::{Diagnostic, codes};
use crate::dialect::Dialect;

impl Scanner<'_> {
    /// Passes over the comment whose opening lies at `start..inside`, and obeys it if it is a
    /// directive. Returns where to go on.
    pub(super) fn comment(&mut self, text: Text, start: usize, inside: usize) -> usize {
        let Some((close, end)) = end_of_comment(text.bytes, start, self.dialect) else {
            self.unclosed_comment(text, start, inside);
            return text.bytes.len();
        };
        if text.bytes[inside] == b'$' && inside < close {
            self.pass_over(PieceKind::Directive, text, start, end);
            return self.directive(text, inside + 1..close, text.span(start, end));
        }
        self.pass_over(PieceKind::Comment, text, start, end)
    }

    fn unclosed_comment(&mut self, text: Text, start: usize, inside: usize) {
        let opening = &text.bytes[start..inside];
        let closing = if opening == b"{" { "}" } else { "*)" };
        let span = text.span(start, inside);
        let mut error = Diagnostic::new(codes::UNCLOSED_COMMENT, span, "this comment never ends")
            .label(span, format!("no `{closing}` closes it"));
        let inner = memchr::memmem::find(&text.bytes[inside..], opening).map(|n| inside + n);
        if let Some(inner) = inner.filter(|_| self.dialect.nested_comments) {
            let why = "comments nest, so this opens another one inside it";
            error = error.label(text.span(inner, inner + opening.len()), why);
        }
        self.damaged.push((self.tokens.len(), text.span(start, text.bytes.len())));
        self.report(error);
    }
}

/// The range of the closing `}` or `*)` of the comment that opens at `start`.
pub(super) fn end_of_comment(
    text: &[u8],
    start: usize,
    dialect: Dialect,
) -> Option<(usize, usize)> {
    let braces = text[start] == b'{';
    let inside = start + if braces { 1 } else { 2 };
    if dialect.standard {
        // The standard's two spellings are one token, so `{` may end in `*)`.
        return memchr::memchr2_iter(b'}', b'*', &text[inside..]).find_map(|distance| {
            let at = inside + distance;
            match text[at..] {
                [b'}', ..] => Some((at, at + 1)),
                [b'*', b')', ..] => Some((at, at + 2)),
                _ => None,
            }
        });
    }
    let (open, close) = if braces { (b'{', b'}') } else { (b'(', b'*') };
    let (mut depth, mut from) = (1, inside);
    loop {
        let at = from + memchr::memchr2(open, close, &text[from..])?;
        let (change, length) = match text[at..] {
            [b'}', ..] => (-1, 1),
            [b'*', b')', ..] => (-1, 2),
            [b'{', ..] if dialect.nested_comments => (1, 1),
            [b'(', b'*', b')', ..] => (0, 1),
            [b'(', b'*', ..] if dialect.nested_comments => (1, 2),
            _ => (0, 1),
        };
        (depth, from) = (depth + change, at + length);
        if depth == 0 {
            return Some((at, from));
        }
    }
}
