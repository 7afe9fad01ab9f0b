//! Which of the diagnostics that the stages found are shown, and in what order.

use rustc_hash::FxHashSet;

use super::{Aftermath, Code, Diagnostic, MAX_ERRORS, codes};
use crate::options::Warnings;
use crate::source::{SourceMap, Span};

/// Codes below this belong to the lexer and the parser.
const FIRST_SEMANTIC_CODE: u16 = 200;

/// The last warning of release 0.1. A build that passed under its `-Werror` must still pass.
const LAST_OLD_WARNING: u16 = 207;

/// The diagnostics of one compilation, in the order of their places.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diagnostics {
    pub shown: Vec<Diagnostic>,
    /// There were more than [`MAX_ERRORS`] errors, and the rest is left out.
    pub cut_short: bool,
    /// The warnings count as errors.
    pub warnings_fail: bool,
}

impl Diagnostics {
    pub(crate) fn select(found: &[Diagnostic], sources: &SourceMap, policy: &Warnings) -> Self {
        // A warning about the meaning of a program that is only partly understood would be a guess.
        let is_partial =
            found.iter().any(|it| matches!(it.code, Code::Error(..FIRST_SEMANTIC_CODE)));
        let is_wanted = |diagnostic: &&Diagnostic| {
            let (Code::Warning(number), at) = (diagnostic.code, diagnostic.span.start) else {
                return true;
            };
            let is_asked_for =
                policy.all || policy.enabled.contains(&number) || policy.fatal.contains(&number);
            !(policy.off
                || codes::OFF_BY_DEFAULT.contains(&diagnostic.code) && !is_asked_for
                || policy.silenced.contains(&number)
                || is_partial && number >= FIRST_SEMANTIC_CODE
                || sources.is_library(sources.file_of(at))
                || sources.is_muted(at, number))
        };
        let mut wanted: Vec<&Diagnostic> = found.iter().filter(is_wanted).collect();
        wanted.sort_by_key(|diagnostic| diagnostic.span.start);
        wanted.dedup();
        drop_consequences(&mut wanted, sources);

        let is_fatal = |number| {
            policy.all_as_errors
                || policy.fatal.contains(&number)
                || policy.as_errors && number <= LAST_OLD_WARNING
        };
        let warnings_fail =
            wanted.iter().any(|it| matches!(it.code, Code::Warning(number) if is_fatal(number)));
        let (mut errors, mut warnings) = (0, 0);
        wanted.retain(|diagnostic| {
            *(if diagnostic.code.is_error() { &mut errors } else { &mut warnings }) += 1;
            errors <= MAX_ERRORS && (diagnostic.code.is_error() || warnings <= MAX_ERRORS)
        });
        Diagnostics {
            shown: wanted.into_iter().cloned().collect(),
            cut_short: errors > MAX_ERRORS,
            warnings_fail,
        }
    }

    pub fn error_count(&self) -> usize {
        self.shown.iter().filter(|diagnostic| diagnostic.code.is_error()).count()
    }

    /// Whether these stop the compilation.
    pub fn are_fatal(&self) -> bool {
        self.warnings_fail || self.error_count() > 0
    }
}

/// Takes out the errors of meaning that may only follow from how a syntax error was repaired.
fn drop_consequences(sorted: &mut Vec<&Diagnostic>, sources: &SourceMap) {
    let guessed = sorted.iter().filter(|diagnostic| diagnostic.aftermath != Aftermath::Nothing);
    let guesses: Vec<Span> = guessed.map(|diagnostic| diagnostic.span).collect();
    let touches_a_guess = |span: Span| {
        guesses.iter().any(|guess| {
            let between = Span { start: span.end.min(guess.end), end: span.start.max(guess.start) };
            sources.file_of(span.start) == sources.file_of(guess.start)
                && memchr::memchr2(b';', b'\n', sources.text(between)).is_none()
        })
    };
    let (mut lost_names, mut shapes_in_doubt) = (0_usize, false);
    let mut after_syntax_error = false;
    let mut said = FxHashSet::default();
    sorted.retain(|diagnostic| {
        let is_syntax = matches!(diagnostic.code, Code::Error(..FIRST_SEMANTIC_CODE));
        after_syntax_error |= is_syntax;
        lost_names = lost_names.saturating_add(match diagnostic.aftermath {
            Aftermath::Name => 1,
            Aftermath::Units => usize::MAX,
            _ => 0,
        });
        shapes_in_doubt |= matches!(diagnostic.aftermath, Aftermath::Declaration | Aftermath::Name);
        if diagnostic.code == codes::UNDECLARED && lost_names > 0 {
            lost_names -= 1;
            return false;
        }
        // `n: integer` among statements reads as a label and a statement that does nothing.
        let is_misreading = matches!(diagnostic.code, codes::BAD_LABEL | codes::NOT_A_STATEMENT);
        let mut places = diagnostic.labels.iter().map(|label| label.0).chain([diagnostic.span]);
        let is_doubtful = after_syntax_error && is_misreading
            || shapes_in_doubt
                && (depends_on_shapes(diagnostic.code) || !said.insert(&diagnostic.message))
            || places.any(touches_a_guess);
        is_syntax || !is_doubtful
    });
}

/// Whether an error is about which members a type has, or which parameters a routine has.
fn depends_on_shapes(code: Code) -> bool {
    use codes::*;
    let is_about_classes = matches!(code, Code::Error(500..600));
    let others = [
        NO_SUCH_MEMBER,
        MISSING_BODY,
        HEADING_MISMATCH,
        BAD_ROUTINE_DIRECTIVE,
        ARGUMENT_COUNT,
        NO_OVERLOAD,
    ];
    is_about_classes || others.contains(&code)
}
