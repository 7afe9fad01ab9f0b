//! ISO 7185: what `-M iso` forbids beyond the other modes, and the errors of its Annex D.
//!
//! The rest of the checker accepts the larger language and calls in here at a few points. Each
//! of those calls returns at once in any other mode.

mod errors;
mod extensions;
mod jumps;
mod names;
mod types;
mod variants;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::tree::{ScopeId, VarId};
use crate::diagnostics::{Diagnostic, codes};
use crate::source::{Name, Span};

/// What the standard's rules need remembered.
#[derive(Default)]
pub(super) struct State {
    /// Where a name was first used within a scope, while it still meant an outer declaration.
    outer_uses: FxHashMap<(ScopeId, Name), Span>,
    /// Where a nested routine may change a variable.
    threats: FxHashMap<VarId, Span>,
    /// The results that have an assignment.
    assigned: FxHashSet<VarId>,
}

impl Checker<'_> {
    pub(super) fn is_standard(&self) -> bool {
        self.dialect().standard
    }

    /// The errors of Annex D stop the program.
    pub(super) fn checks_standard(&self) -> bool {
        self.is_standard() && self.checks_everything()
    }

    /// `what` is the subject of "is an extension".
    fn extension(&mut self, span: Span, what: &str) {
        // The lexer and the parser see some extensions first.
        let line = self.sources.line_of(span.start);
        let is_same = |found: &Diagnostic| {
            found.code == codes::NONSTANDARD_SYNTAX
                && self.sources.line_of(found.span.start) == line
        };
        if self.diagnostics.iter().take(100).any(is_same) {
            return;
        }
        self.report(
            Diagnostic::new(
                codes::EXTENSION,
                span,
                format!("{what} is an extension, which ISO 7185 does not have"),
            )
            .help("the other modes accept it, such as `-M fpc`"),
        );
    }
}
