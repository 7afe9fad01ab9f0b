//! What the compiler has to say about a program.

pub mod codes;

use crate::source::Span;
pub use codes::Code;

/// One mistake or warning, with its places and advice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    /// Where the mistake is.
    pub span: Span,
    /// Remarks on places: on `span` itself, or on others such as a declaration.
    pub labels: Vec<(Span, String)>,
    pub help: Option<String>,
    /// Replacements that would mend it.
    pub edits: Vec<(Span, String)>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic { code, message, span, labels: Vec::new(), help: None, edits: Vec::new() }
    }

    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub(crate) fn edit(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.edits.push((span, replacement.into()));
        self
    }
}
