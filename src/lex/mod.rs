//! Bytes to tokens.
//!
//! An automaton (`lexeme`) cuts the text, and `scanner` fills the token buffer from it. Directives,
//! conditional text and include files are dealt with on the way, so the parser never sees them.
//! Yet nothing is lost: `pieces` gives back the file. `fast` finds the same tokens sooner.

mod comment;
mod conditional;
mod directive;
mod dump;
mod fast;
mod include;
mod kind;
mod lexeme;
mod linking;
pub(crate) mod literal;
mod lost_quote;
mod mistakes;
mod moment;
mod pieces;
mod question;
mod scanner;
mod switches;
#[cfg(test)]
mod tests;
mod type_brackets;
mod window;
mod words;

use std::path::PathBuf;

pub use conditional::SymbolChange;
pub(crate) use conditional::is_defined;
pub(crate) use dump::dump_tokens;
pub(crate) use kind::Class;
pub use kind::TokenKind;
pub use pieces::{Piece, PieceKind};
pub use question::{NoOracle, Oracle, Question};
pub use switches::{Layout, SwitchMap, Switches};
pub(crate) use words::kind_of_word;

use crate::diagnostics::Diagnostic;
use crate::dialect::{Dialect, Mode};
use crate::source::{Encoding, FileId, LinkRequest, SourceMap, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// The tokens of a program or unit, its include files too. No later stage changes them.
#[derive(Debug)]
pub struct Tokens {
    /// Ends with `EndOfFile`.
    pub(crate) list: Vec<Token>,
    /// The comments, directives and other text that gave no token, without the blanks.
    passed_over: Vec<(PieceKind, Span)>,
    pub(crate) dialect: Dialect,
    pub(crate) switches: SwitchMap,
    pub(crate) links: Vec<LinkRequest>,
    /// Text that was reported and dropped or guessed at, each with the index of its token or the
    /// next. The parser says nothing more about these places.
    pub(crate) damaged: Vec<(usize, Span)>,
    /// What was found after the first `end.`, each with the index of the next token. Anything may
    /// follow a program, so these count only if the parser reads that far.
    pub(crate) doubtful: Vec<(usize, Diagnostic)>,
}

impl Tokens {
    pub fn as_slice(&self) -> &[Token] {
        &self.list
    }
}

/// The options that bear on the lexer. Each is described in `Options`.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    pub mode: Mode,
    pub include_paths: &'a [PathBuf],
    pub encoding: Option<Encoding>,
    pub symbols: &'a [SymbolChange],
    pub switches: &'a [(char, bool)],
    pub directives: &'a [String],
    pub macros: bool,
    /// The automaton takes every token, without the fast path.
    pub is_plain: bool,
    pub layout: Layout,
}

/// Cuts `file` into tokens, and adds the files that it includes to `sources`. `oracle` answers
/// its `{$if}`s.
pub fn lex(
    file: FileId,
    sources: &mut SourceMap,
    settings: Settings,
    oracle: &mut dyn Oracle,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokens {
    scanner::Scanner::new(sources, settings, oracle, diagnostics).run(file)
}

/// For comparing: the tokens as the automaton finds them without the fast path.
pub fn lex_by_automaton(file: FileId, sources: &mut SourceMap) -> Tokens {
    let settings = Settings { is_plain: true, ..Settings::default() };
    lex(file, sources, settings, &mut NoOracle, &mut Vec::new())
}
