//! The pipeline: the only module that knows the order of the stages.
//!
//! Each stage is timed, and its result is shown to the `observer`, which makes the dumps of
//! `--emit`. Once the observer has what was asked for, or a stage fails, the pipeline stops.

mod analysis;
mod annexes;
mod api;
mod conditions;
mod dumps;
pub(crate) mod limits;
mod observer;
mod output;
mod packages;
mod release01;
mod search;
mod session;
#[cfg(test)]
mod tests;
mod threads;
mod units;

use std::path::Path;

pub(crate) use analysis::Analysis;
pub use api::{Compilation, Emit, Failure, Goal, compile, compile_buffers, lex};
use conditions::Conditions;
use observer::Product;
pub(crate) use output::spare_sources;
pub(crate) use search::unit_declaring;
use session::{Session, Stop};
pub(crate) use threads::{on_large_stack, own_the_process};

use crate::options::OptLevel;
use crate::{desugar, iso, lint, lower, parse, sema, strict};

/// The stages that can find a mistake. An editor needs no others.
fn front_end(s: &mut Session, path: &Path) -> Result<(Vec<sema::Source>, sema::Program), Stop> {
    let (options, mut conditions) = (s.options, Conditions::new(s.options, path));
    let file = s.read(path)?;

    let tokens = s.stage("lex", |s| conditions.lex(file, None, &mut s.sources, &mut s.diagnostics));
    s.show(Product::Tokens(&tokens))?;

    let module =
        s.stage("parse", |s| parse::parse(&tokens, &s.sources, &mut s.names, &mut s.diagnostics));
    s.show(Product::Syntax(&tokens, &module))?;
    drop(tokens);

    let modules = units::load(s, conditions, module, path)?;
    let mut typed =
        s.analyse("library", |around| sema::check_library(&modules, options.checks, around));
    s.analyse("sema", |around| sema::check(&mut typed, &modules, around));
    s.analyse("iso", |around| iso::check(&modules, &typed, around));
    if options.strict {
        s.analyse("strict", |around| strict::check(&modules, &typed, around));
    }
    s.stage("lint", |s| lint::lint(&typed, &s.sources, &options.warnings, &mut s.diagnostics));
    s.show(Product::Typed(&typed))?;
    Ok((modules, typed))
}

fn pipeline(s: &mut Session, path: &Path, goal: &Goal) -> Result<(), Stop> {
    let (options, (modules, typed)) = (s.options, front_end(s, path)?);
    s.stop_unless_code_is_wanted(goal, &typed)?;
    drop(modules);

    let is_plain = options.opt_level == OptLevel::O0;
    let core = s.analyse("desugar", |around| desugar::desugar(typed, is_plain, around));

    let mut places = s.observer.wants_places().then(lower::Places::default);
    let mut code = s.stage("lower", |s| lower::lower(&core, &s.sources, options, places.as_mut()));
    s.show(Product::Lowered(&code, places.as_ref()))?;
    drop(core);

    s.stage("opt", |s| s.optimise(&mut code));
    s.show(Product::Optimised(&code))?;

    let Goal::Executable(executable) = goal else { return Ok(()) };
    output::write_executable(s, &code, executable)?;
    threads::abandon(code);
    Ok(())
}
