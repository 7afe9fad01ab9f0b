//! What the compiler has to say about a program.

pub mod codes;
#[cfg(prepared)]
mod filter;
#[cfg(prepared)]
mod human;
#[cfg(prepared)]
mod render;

use crate::source::Span;
pub use codes::Code;
pub(crate) use codes::Rank;
#[cfg(prepared)]
pub use filter::Diagnostics;
#[cfg(prepared)]
pub use render::Format;
#[cfg(prepared)]
pub(crate) use render::printable;

/// After this many errors the compiler stops and says so.
pub const MAX_ERRORS: usize = 50;

/// Source text in backticks, for a message: on one line, and cut if it is long.
pub(crate) fn quote(text: &[u8]) -> String {
    const LONGEST: usize = 40;
    let start = String::from_utf8_lossy(&text[..text.len().min(4 * LONGEST + 4)]);
    let mut characters = start.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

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
    pub(crate) certainty: Certainty,
    pub(crate) aftermath: Aftermath,
}

/// How far a diagnostic's edits can be trusted. `pascalina fix` goes by this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Certainty {
    /// Only the author can tell whether they say what was meant.
    Possible,
    /// They are right if the program then checks, and does not with an equal rival in their place.
    Likely(Vec<Rival>),
    /// Nothing else can have been meant.
    Sure,
}

/// Another way to mend a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rival {
    /// How much less likely it is than the diagnostic's own edits. 0 is just as likely.
    pub doubt: u32,
    pub edits: Vec<(Span, String)>,
}

/// What the compiler had to suppose in order to go on after a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aftermath {
    Nothing,
    /// How the statement at that place was meant.
    Statement,
    /// How a declaration was meant, so a type or a heading may have the wrong shape from here on.
    Declaration,
    /// Also the name that it declares, which the program may use further on.
    Name,
    /// Which units the program uses.
    Units,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic {
            code,
            message,
            span,
            labels: Vec::new(),
            help: None,
            edits: Vec::new(),
            certainty: Certainty::Possible,
            aftermath: Aftermath::Nothing,
        }
    }

    /// Says that the way `what` is written is not in ISO 7185.
    pub(crate) fn nonstandard(span: Span, what: &str) -> Self {
        let message = format!("{what} is an extension of standard Pascal");
        Diagnostic::new(codes::NONSTANDARD_SYNTAX, span, message)
            .label(span, "ISO mode allows no extensions")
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

    /// Lets `pascalina fix` make the edits unasked. An edit that changes what a correct program does
    /// is hardly ever sure.
    pub(crate) fn sure(self) -> Self {
        Diagnostic { certainty: Certainty::Sure, ..self }
    }

    /// Lets it make them, or those of a rival, once a check of the result has borne them out.
    pub(crate) fn likely(self, rivals: Vec<Rival>) -> Self {
        Diagnostic { certainty: Certainty::Likely(rivals), ..self }
    }

    /// Its own edits and those of its rivals, the likeliest first.
    pub(crate) fn mends(&self) -> Vec<Rival> {
        let own = (!self.edits.is_empty()).then(|| Rival { doubt: 0, edits: self.edits.clone() });
        let rivals =
            if let Certainty::Likely(rivals) = &self.certainty { &rivals[..] } else { &[] };
        own.into_iter().chain(rivals.iter().cloned()).collect()
    }
}
