//! What the stages of one compilation share, and the thread that they run on.

use std::panic::{self, AssertUnwindSafe};
use std::thread;
use std::time::{Duration, Instant};

use super::{Compilation, Failure};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lex::{self, Tokens};
use crate::options::Options;
use crate::parse::{self, ast};
use crate::sema::Environment;
use crate::source::{FileId, Names, SourceMap};

/// Room for the stages to recurse over the deepest tree that the parser lets through. It is only
/// reserved, so a program that nests little touches little of it.
const STACK_SIZE: usize = 256 << 20;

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
        let ended = thread::scope(|scope| {
            let guarded = || panic::catch_unwind(AssertUnwindSafe(|| pipeline(&mut session)));
            match thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, guarded) {
                Ok(worker) => worker.join().flatten(),
                Err(cause) => {
                    Ok(Err(Failure::Environment(format!("cannot start a thread: {cause}").into())))
                }
            }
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
        // If this fails, they only use other threads after all.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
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
