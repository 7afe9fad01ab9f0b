//! What the stages of one compilation share, and the thread that they run on.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::{Compilation, Failure, limits};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lex::{self, Tokens};
use crate::options::Options;
use crate::parse::{self, ast};
use crate::sema::Environment;
use crate::source::{FileId, Names, SourceMap};

/// Room for the stages to recurse over the deepest tree that the parser lets through. It is only
/// reserved, so a program that nests little touches little of it.
const STACK_SIZE: usize = 256 << 20;

/// Under a limit that leaves less than this for each processor, the stages do not work in parallel.
const MEMORY_PER_THREAD: usize = 256 << 20;

/// Under a limit on memory, a stack is best that takes only what it uses, whatever the stages' frames are.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    let limit = limits::memory();
    let work = || {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        if limit.is_some_and(|limit| limit / MEMORY_PER_THREAD < cores()) {
            use_one_thread();
        }
        work()
    };
    if limit.is_some() && limits::stack_grows_on_demand() {
        return Ok(limits::with_stack_limit(STACK_SIZE, work));
    }
    let size = limit.map_or(STACK_SIZE, |limit| STACK_SIZE.min(limit / 4));
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(size).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

fn use_one_thread() {
    // If this fails, it has been done before, or the stages only use other threads after all.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
}

pub struct Session<'a> {
    pub options: &'a Options,
    pub sources: SourceMap,
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    timings: Vec<(&'static str, Duration)>,
    /// The stage that is running, to be named if it panics.
    current: &'static str,
    text: Option<String>,
}

impl Session<'_> {
    /// Runs `pipeline` on a large stack, and turns a panic into a [`Failure::Bug`].
    pub fn run(
        options: &Options,
        pipeline: impl FnOnce(&mut Session) -> Result<(), Failure> + Send,
    ) -> Compilation {
        let mut session = Session {
            options,
            sources: SourceMap::default(),
            names: crate::library::names(),
            diagnostics: Vec::new(),
            timings: Vec::new(),
            current: "driver",
            text: None,
        };
        let ended =
            on_large_stack(|| panic::catch_unwind(AssertUnwindSafe(|| pipeline(&mut session))))
                .unwrap_or_else(|cause| {
                    Ok(Err(Failure::Environment(format!("cannot start a thread: {cause}").into())))
                });
        let outcome = ended.unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let message = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("?").into();
            Err(Failure::Bug { stage: session.current, message })
        });
        let diagnostics = session.selected();
        let Session { sources, timings, text, .. } = session;
        Compilation { sources, diagnostics, timings, text, outcome }
    }

    /// Makes the stages' parallel loops run on the session's own thread from now on.
    pub fn stay_on_one_thread(&self) {
        use_one_thread();
    }

    /// Does `work` as part of the stage `name`. The times of one stage add up over all units.
    pub fn stage<T>(&mut self, name: &'static str, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, start) = (std::mem::replace(&mut self.current, name), Instant::now());
        let product = work(self);
        self.current = outer;
        match self.timings.iter_mut().find(|(stage, _)| *stage == name) {
            Some((_, total)) => *total += start.elapsed(),
            None => self.timings.push((name, start.elapsed())),
        }
        product
    }

    pub fn lex(&mut self, file: FileId) -> Tokens {
        self.stage("lex", |s| {
            lex::lex(file, &mut s.sources, s.options.for_lexer(), &mut s.diagnostics)
        })
    }

    pub fn parse(&mut self, tokens: &Tokens) -> ast::Module {
        self.stage("parse", |s| parse::parse(tokens, &s.sources, &mut s.names, &mut s.diagnostics))
    }

    /// A stage that may check Pascal, of the user's or of the library.
    pub fn analyse<T>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Environment, &Options) -> T,
    ) -> T {
        self.stage(name, |Session { options, sources, names, diagnostics, .. }| {
            let unit_declaring = &super::units::unit_declaring;
            work(&mut Environment { sources, names, diagnostics, unit_declaring }, options)
        })
    }

    /// Ends the pipeline with the text of a dump.
    pub fn emit(&mut self, dump: impl FnOnce(&Self) -> String) -> Result<(), Failure> {
        self.text = Some(self.stage("print", |session| dump(session)));
        self.stop_on_errors()
    }

    pub fn stop_on_errors(&self) -> Result<(), Failure> {
        if self.selected().are_fatal() { Err(Failure::Source) } else { Ok(()) }
    }

    fn selected(&self) -> Diagnostics {
        Diagnostics::select(&self.diagnostics, &self.sources, &self.options.warnings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_owned_up_to_with_its_stage() {
        let done = Session::run(&Options::default(), |session| {
            session.stage("lex", |_| ());
            session.stage("parse", |_| panic!("no rule"))
        });
        let said = done.outcome.unwrap_err().to_string();
        assert!(said.starts_with("this is a bug in pascalina"), "{said}");
        assert!(said.ends_with("the `parse` stage panicked: no rule"), "{said}");
    }
}
