//! The second try for source that is only right with the types of release 0.1, where an
//! `array of double` was an `array of extended`. fpc rejects such a program, so it has no other meaning.

use std::path::Path;

use super::session::Session;
use super::{Compilation, Failure, Goal, pipeline};
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::Layout;
use crate::options::Options;
use crate::source::{Buffers, SourceMap, Span};

/// Source without one of these words is spared the time.
const CHANGED_TYPES: &[&str] =
    &["extended", "pextended", "float", "real48", "bytebool", "wordbool", "longbool"];

/// The compilation under `--layout 0.1`, if that mends all the errors of `failed`.
pub fn second_try(
    failed: &Compilation,
    path: &Path,
    buffers: &Buffers,
    goal: &Goal,
    options: &Options,
) -> Option<Compilation> {
    let error = failed.diagnostics.shown.iter().find(|found| found.code.is_error())?;
    if options.strict || options.layout != Layout::Default || !names_changed_type(&failed.sources) {
        return None;
    }
    let options = Options { layout: Layout::Release01, ..options.clone() };
    let done = Session::new(buffers, goal, &options).run(|session| {
        let ended = pipeline(session, path, goal);
        session.diagnostics.extend(warning(error, &failed.sources, &session.sources));
        ended
    });
    (!matches!(done.outcome, Err(Failure::Source))).then_some(done)
}

fn names_changed_type(sources: &SourceMap) -> bool {
    let own =
        sources.files().filter(|&file| !sources.is_library(file) && !sources.is_packaged(file));
    own.flat_map(|file| sources.text(sources.span(file)).split(|it| !it.is_ascii_alphanumeric()))
        .any(|word| CHANGED_TYPES.iter().any(|name| name.as_bytes().eq_ignore_ascii_case(word)))
}

fn warning(error: &Diagnostic, before: &SourceMap, now: &SourceMap) -> Option<Diagnostic> {
    // An `{$if}` on a size may have chosen other files.
    let same_files =
        before.files().map(|it| before.path(it)).eq(now.files().map(|it| now.path(it)));
    let program = now.files().find(|&file| !now.is_library(file))?;
    let span = if same_files { error.span } else { Span::at(now.span(program).start) };
    let message = "this needs the types of release 0.1, so the program has `--layout 0.1`";
    let help = "`extended` has only the precision of `double` until the types agree";
    let warning = Diagnostic::new(codes::NEEDS_OLD_LAYOUT, span, message);
    Some(warning.label(span, error.message.clone()).help(help))
}
