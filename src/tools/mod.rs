//! The tools that a course needs beside the compiler. They use the stages, and no stage uses them.

pub mod files;
pub mod fix;
pub mod format;
pub mod lsp;
pub mod marking;
pub mod rewrite;

use crate::diagnostics::{Code, Diagnostic};

/// Whether the lexer or the parser has found this error.
fn is_syntax_error(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.code, Code::Error(..200))
}

/// Whether the lexer has.
fn is_lexical(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.code, Code::Error(..100) | Code::Warning(..100))
}
