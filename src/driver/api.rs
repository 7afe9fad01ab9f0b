//! How a compilation is asked for, and what comes of it.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::conditions::Conditions;
use super::session::Session;
use super::{pipeline, release01, threads};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lex::{self, Oracle, Question, Tokens};
use crate::options::Options;
use crate::source::{Buffers, FileId, SourceMap};

/// How far to take a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Only find its mistakes.
    Check,
    /// Show one stage as text.
    Emit(Emit),
    /// Write an executable to this path.
    Executable(PathBuf),
}

/// A stage that can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Emit {
    /// Position, class and text of each token
    Tokens,
    /// The LL(1) machine step by step: stack, input, action
    Trace,
    /// The parse tree
    ParseTree,
    /// The abstract syntax tree
    Ast,
    /// The nested symbol tables
    Symbols,
    /// Three-address code at the chosen -O
    Ir,
    /// The code after each pass that changed it
    Passes,
    /// Assembly text
    Asm,
    /// All of these on one page
    Html,
    /// The tree after `sema`: each expression with its type, each conversion shown
    TypedTree,
    /// The symbol tables at work: scopes opening, insertions and look-ups, in order
    Scopes,
}

/// Why a compilation did not reach its goal.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The diagnostics tell which.
    #[error("the source has errors")]
    Source,
    #[error("cannot read '{}': {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("will not write to '{}', which is a source file; name another with -o", .0.display())]
    Overwrite(PathBuf),
    /// Of the assembler, the linker or the file system.
    #[error(transparent)]
    Environment(Box<dyn std::error::Error + Send + Sync>),
    #[error(
        "this is a bug in pascalina, not in your program: the `{stage}` stage panicked: {message}"
    )]
    Bug { stage: &'static str, message: String },
}

/// All that came of one call of [`compile`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Compilation {
    pub sources: SourceMap,
    pub diagnostics: Diagnostics,
    /// The time spent in each stage, in the order of the pipeline. `library` is what it takes to
    /// load the standard units and declare their names.
    pub timings: Vec<(&'static str, Duration)>,
    /// What [`Goal::Emit`] asked for. The front stages give theirs even if the source has errors.
    pub text: Option<String>,
    pub outcome: Result<(), Failure>,
}

/// Compiles the program in the file at `path`.
pub fn compile(path: &Path, goal: &Goal, options: &Options) -> Compilation {
    compile_buffers(path, &Buffers::default(), goal, options)
}

/// The same, with `buffers` in place of their files: the program's, its units' or those it includes.
///
/// ```
/// use pascalina::{Buffers, Goal, Options, compile_buffers};
///
/// let mut buffers = Buffers::default();
/// buffers.insert("main.pas", "uses Unsaved; begin writeln(Answer) end.");
/// buffers.insert("unsaved.pas", "unit Unsaved; interface const Answer = 42; implementation end.");
/// let done = compile_buffers("main.pas".as_ref(), &buffers, &Goal::Check, &Options::default());
/// assert!(done.outcome.is_ok());
/// ```
pub fn compile_buffers(
    path: &Path,
    buffers: &Buffers,
    goal: &Goal,
    options: &Options,
) -> Compilation {
    let done = Session::new(buffers, goal, options).run(|session| pipeline(session, path, goal));
    release01::second_try(&done, path, buffers, goal, options).unwrap_or(done)
}

/// Cuts `file` into tokens, and adds the files that it includes to `sources`.
pub fn lex(
    file: FileId,
    sources: &mut SourceMap,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokens {
    struct WasAsked(bool);
    impl Oracle for WasAsked {
        fn holds(&mut self, _: Question, _: &mut SourceMap) -> Result<bool, String> {
            self.0 = true;
            Ok(false)
        }
    }
    let (files, said, mut asked) = (sources.files().count(), diagnostics.len(), WasAsked(false));
    let tokens = lex::lex(file, sources, options.for_lexer(), &mut asked, diagnostics);
    if !asked.0 {
        return tokens;
    }
    // To answer an `{$if}` may take a deep stack, which is not worth a thread for other files.
    sources.truncate(files);
    diagnostics.truncate(said);
    let mut again =
        || Conditions::new(options, sources.path(file)).lex(file, None, sources, diagnostics);
    threads::on_large_stack(&mut again).unwrap_or_else(|_| again())
}
