//! Edits tokens that do not parse into a module that does.

use super::machine::Machine;
use crate::diagnostics::{Diagnostic, codes, quote};
use crate::lex::{Token, TokenKind, Tokens};
use crate::source::{SourceMap, Span};

pub struct Repaired {
    pub list: Vec<Token>,
    pub suspects: Vec<usize>,
    pub damaged: Vec<Span>,
    /// How many of the original tokens belong to the module.
    pub read: usize,
}

pub fn repair(tokens: &Tokens, sources: &SourceMap, diagnostics: &mut Vec<Diagnostic>) -> Repaired {
    let read = Machine::new().run(&tokens.list, &mut ()).unwrap_or_else(|at| at);
    let span = tokens.list[read].span;
    let message = format!("unexpected {}", quote(sources.text(span)));
    diagnostics.push(Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message));
    let list = [TokenKind::Begin, TokenKind::End, TokenKind::Dot]
        .map(|kind| Token { kind, span: Span::at(span.start) });
    Repaired { list: list.into(), suspects: Vec::new(), damaged: Vec::new(), read }
}
