//! The pipeline: the only module that knows the order of the stages.

mod dumps;
pub(crate) mod limits;
mod session;
mod units;

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use session::Session;

use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lex::{self, Tokens};
use crate::options::{OptLevel, Options, Toolchain};
use crate::source::{FileId, SourceMap};
use crate::workbench::page::Page;
use crate::{desugar, iso, lint, lower, opt, parse, sema, toolchain, x86};

/// Fewer instructions are done before other threads could help.
const SHORT_CODE: usize = 2000;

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
    /// The time spent in each stage, in the order of the pipeline.
    pub timings: Vec<(&'static str, Duration)>,
    /// What [`Goal::Emit`] asked for. The front stages give theirs even if the source has errors.
    pub text: Option<String>,
    pub outcome: Result<(), Failure>,
}

/// Compiles the program in the file at `path`.
pub fn compile(path: &Path, goal: &Goal, options: &Options) -> Compilation {
    Session::run(options, |session| pipeline(session, path, goal))
}

/// Cuts `file` into tokens, and adds the files that it includes to `sources`.
pub fn lex(
    file: FileId,
    sources: &mut SourceMap,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokens {
    lex::lex(file, sources, options.for_lexer(), diagnostics)
}

fn pipeline(session: &mut Session, path: &Path, goal: &Goal) -> Result<(), Failure> {
    let file = session
        .stage("read", |s| s.sources.load(path, s.options.encoding))
        .map_err(|cause| Failure::Read { path: path.into(), cause })?;

    let tokens = session.lex(file);
    if *goal == Goal::Emit(Emit::Tokens) {
        return session.emit(|s| lex::dump_tokens(&tokens, &s.sources));
    }

    let module = session.parse(&tokens);
    match goal {
        Goal::Emit(Emit::Trace) => return session.emit(|s| parse::dump_trace(&tokens, &s.sources)),
        Goal::Emit(Emit::ParseTree) => {
            return session.emit(|s| parse::dump_parse_tree(&tokens, &s.sources));
        }
        Goal::Emit(Emit::Ast) => return session.emit(|s| parse::dump_ast(&module, &s.sources)),
        _ => {}
    }
    let mut page = (*goal == Goal::Emit(Emit::Html)).then(Page::default);
    page.iter_mut().for_each(|page| page.add_syntax(&tokens, &module, &session.sources));
    drop(tokens);

    let is_unit = matches!(module.kind, parse::ast::ModuleKind::Unit { .. });
    let modules = units::load(session, module, path)?;
    let mut typed = session
        .analyse("sema", |environment, options| sema::check(&modules, options.checks, environment));

    session.analyse("iso", |environment, _| iso::check(&modules, &typed, environment));
    drop(modules);
    session.stage("lint", |s| lint::lint(&typed, &s.sources, &mut s.diagnostics));

    if session.options.checks_whole_library {
        session.analyse("sema", |environment, _| {
            typed
                .tree
                .routines
                .keys()
                .for_each(|routine| typed.check_postponed(routine, environment))
        });
    }
    let tables = |s: &Session| sema::dump::symbol_tables(&typed, &s.sources);
    match goal {
        Goal::Emit(Emit::Symbols) if session.stop_on_errors().is_err() => {
            return session.emit(|s| dumps::symbols(&tables(s)));
        }
        Goal::Emit(Emit::Scopes) => {
            return session.emit(|s| sema::dump::scope_steps(&typed, &s.sources));
        }
        Goal::Emit(Emit::TypedTree) => {
            return session.emit(|s| sema::dump::typed_tree(&typed, &s.sources));
        }
        _ => {}
    }
    let mut tables =
        matches!(goal, Goal::Emit(Emit::Symbols | Emit::Html)).then(|| tables(session));
    session.stop_on_errors()?;
    // Units are compiled with the program that uses them, so one on its own is only checked.
    if *goal == Goal::Check || (is_unit && matches!(goal, Goal::Executable(_))) {
        return Ok(());
    }

    let tree = session.analyse("desugar", |environment, options| {
        desugar::desugar(typed, options.opt_level == OptLevel::O0, environment)
    });
    let mut places = tables.is_some().then(lower::Places::default);
    let mut code =
        session.stage("lower", |s| lower::lower(&tree, &s.sources, s.options, places.as_mut()));
    drop(tree);
    let tables = dumps::placed(tables.take().unwrap_or_default(), &places.unwrap_or_default());
    if *goal == Goal::Emit(Emit::Symbols) {
        return session.emit(|_| dumps::symbols(&tables));
    }
    if code.functions.values().map(|function| function.values.len()).sum::<usize>() < SHORT_CODE {
        session.stay_on_one_thread();
    }
    if let Some(page) = page {
        return dumps::finish_page(session, page, &tables, code);
    }
    if *goal == Goal::Emit(Emit::Passes) {
        let text = session.stage("opt", |s| dumps::passes(&mut code, &s.sources, s.options));
        return session.emit(|_| text);
    }
    session.stage("opt", |s| opt::optimise(&mut code, s.options.opt_level, None));

    let Goal::Executable(output) = goal else {
        return session.emit(|s| match goal {
            Goal::Emit(Emit::Ir) => dumps::code(&code, &s.sources, s.options),
            _ => dumps::listing(&code, &s.sources, s.options).into_text(),
        });
    };
    spare_sources(output, &session.sources)?;
    let Options { opt_level, debug_info, toolchain, .. } = *session.options;
    let settings = x86::Settings { opt_level, debug_info, source_line: None };
    let linked = match toolchain.unwrap_or_else(toolchain::default) {
        Toolchain::System => {
            let text = session.stage("x86", |_| x86::assembly(&code, settings));
            session.stage("link", |_| toolchain::system::link(&text, output))
        }
        Toolchain::Builtin => {
            let bytes = session.stage("x86", |_| x86::machine_code(&code, settings));
            session.stage("link", |_| toolchain::builtin::link(&bytes, output))
        }
    };
    linked.map_err(|error| Failure::Environment(error.into()))
}

/// Refuses an output that is a source file, of this program or another, under whatever name.
pub(crate) fn spare_sources(output: &Path, sources: &SourceMap) -> Result<(), Failure> {
    use std::os::unix::fs::MetadataExt;
    const EXTENSIONS: [&str; 6] = ["pas", "pp", "p", "inc", "lpr", "dpr"];
    let identity = |path: &Path| {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        Some((found.dev(), found.ino()))
    };
    let Some(target) = identity(output) else { return Ok(()) };
    let is_named_as_source = |path: &Path| {
        path.extension().is_some_and(|ours| EXTENSIONS.iter().any(|e| ours.eq_ignore_ascii_case(e)))
    };
    let is_source = is_named_as_source(output)
        || output.canonicalize().is_ok_and(|real| is_named_as_source(&real))
        || sources.files_read().into_iter().any(|source| identity(source) == Some(target));
    if is_source { Err(Failure::Overwrite(output.into())) } else { Ok(()) }
}
