//! What the stages of one compilation share.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::time::Instant;

use super::observer::{Observer, Product};
use super::{Compilation, Failure, Goal, search, threads};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::options::Options;
use crate::sema::{self, Environment};
use crate::source::{Buffers, FileId, Names, SourceMap};
use crate::{ir, library, opt};

pub struct Session<'a> {
    pub options: &'a Options,
    pub sources: SourceMap,
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    pub observer: Observer,
    /// The stage that is running, to be named if it panics.
    current: &'static str,
}

/// Why the pipeline ends before its last stage.
pub enum Stop {
    /// No later stage is needed, or can run. The diagnostics tell whether all is well.
    Enough,
    Failed(Failure),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Stop::Failed(failure)
    }
}

impl<'a> Session<'a> {
    pub fn new(buffers: &Buffers, goal: &Goal, options: &'a Options) -> Self {
        Session {
            options,
            sources: SourceMap::with_buffers(buffers.clone()),
            names: library::names(),
            diagnostics: Vec::new(),
            observer: Observer::new(if let Goal::Emit(wanted) = *goal {
                Some(wanted)
            } else {
                None
            }),
            current: "driver",
        }
    }

    /// Runs `pipeline` on a large stack, and turns a panic into a [`Failure::Bug`].
    pub fn run(
        mut self,
        pipeline: impl FnOnce(&mut Self) -> Result<(), Stop> + Send,
    ) -> Compilation {
        let guarded = || panic::catch_unwind(AssertUnwindSafe(|| pipeline(&mut self)));
        let ended = threads::on_large_stack(guarded);
        let diagnostics = self.selected();
        let outcome = match ended {
            Ok(Ok(Err(Stop::Enough))) if diagnostics.are_fatal() => Err(Failure::Source),
            Ok(Ok(Ok(()) | Err(Stop::Enough))) => Ok(()),
            Ok(Ok(Err(Stop::Failed(failure)))) => Err(failure),
            Ok(Err(payload)) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let message =
                    text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("?").into();
                Err(Failure::Bug { stage: self.current, message })
            }
            Err(cause) => {
                Err(Failure::Environment(format!("cannot start a thread: {cause}").into()))
            }
        };
        let (text, timings) = (self.observer.finish(), self.observer.timings);
        Compilation { sources: self.sources, diagnostics, timings, text, outcome }
    }

    /// Does `work` as part of the stage `name`.
    pub fn stage<T>(&mut self, name: &'static str, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, start) = (std::mem::replace(&mut self.current, name), Instant::now());
        let product = work(self);
        self.current = outer;
        self.observer.add_time(name, start.elapsed());
        product
    }

    /// A stage that may check Pascal, of the user's or of the library.
    pub fn analyse<T>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Environment) -> T,
    ) -> T {
        self.stage(name, |Session { sources, names, diagnostics, .. }| {
            let unit_declaring = &search::unit_declaring;
            work(&mut Environment { sources, names, diagnostics, unit_declaring })
        })
    }

    pub fn read(&mut self, path: &Path) -> Result<FileId, Failure> {
        let file = self.stage("read", |s| s.sources.load(path, s.options.encoding));
        file.map_err(|cause| Failure::Read { path: path.into(), cause })
    }

    pub fn optimise(&mut self, code: &mut ir::Program) {
        threads::fit_to(code);
        let Session { options, sources, observer, .. } = self;
        let is_watched = observer.watches_passes();
        let mut show = |pass: &str, code: &ir::Program| {
            observer.show(Product::Pass(pass, code), sources, options)
        };
        let vectors = crate::x86::vector_units(options.cpu);
        opt::optimise(code, options.opt_level, &vectors, is_watched.then_some(&mut show));
    }

    /// Stops once the observer has its dump.
    pub fn show(&mut self, product: Product) -> Result<(), Stop> {
        if self.observer.wanted.is_some() {
            self.stage("print", |s| s.observer.show(product, &s.sources, s.options));
        }
        if self.observer.text.is_some() { Err(Stop::Enough) } else { Ok(()) }
    }

    /// Units are compiled with the program that uses them, so one on its own is only checked.
    pub fn stop_unless_code_is_wanted(
        &self,
        goal: &Goal,
        typed: &sema::Program,
    ) -> Result<(), Stop> {
        let is_unit = typed.tree.modules.values().next_back().is_some_and(|root| root.is_unit);
        let is_wanted = match goal {
            Goal::Check => false,
            Goal::Emit(_) => true,
            Goal::Executable(_) => !is_unit,
        };
        if is_wanted && !self.selected().are_fatal() { Ok(()) } else { Err(Stop::Enough) }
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
        let options = Options::default();
        let done = Session::new(&Buffers::default(), &Goal::Check, &options).run(|session| {
            session.stage("lex", |_| ());
            session.stage("parse", |_| panic!("no rule"))
        });
        let said = done.outcome.unwrap_err().to_string();
        assert!(said.starts_with("this is a bug in pascalina"), "{said}");
        assert!(said.ends_with("the `parse` stage panicked: no rule"), "{said}");
    }
}
