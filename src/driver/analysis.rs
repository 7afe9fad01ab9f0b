//! A program that is checked and then kept, for an editor to ask about.

use std::path::Path;

use super::session::{Session, Stop};
use super::{Failure, Goal, front_end, search};
use crate::diagnostics::Diagnostics;
use crate::options::Options;
use crate::sema;
use crate::source::{Buffers, Names, SourceMap};

pub struct Analysis {
    pub sources: SourceMap,
    pub names: Names,
    pub diagnostics: Diagnostics,
    /// In the order of the program's modules, so the last is the one that was named.
    pub modules: Vec<sema::Source>,
    pub program: sema::Program,
}

impl Analysis {
    /// The trees cannot leave their thread, so the caller must be `on_large_stack`.
    pub fn new(path: &Path, buffers: &Buffers, options: &Options) -> Result<Analysis, Failure> {
        let mut session = Session::new(buffers, &Goal::Check, options);
        let (modules, program) = front_end(&mut session, path).map_err(|stop| match stop {
            Stop::Failed(failure) => failure,
            Stop::Enough => Failure::Source,
        })?;
        let Session { sources, names, diagnostics, .. } = session;
        let diagnostics = Diagnostics::select(&diagnostics, &sources, &options.warnings);
        Ok(Analysis { sources, names, diagnostics, modules, program })
    }

    /// Checks some more Pascal, whose mistakes do not count.
    pub fn ask<T>(
        &mut self,
        question: impl FnOnce(&mut sema::Program, &mut sema::Environment) -> T,
    ) -> T {
        let Analysis { sources, names, program, .. } = self;
        let (diagnostics, unit_declaring) = (&mut Vec::new(), &search::unit_declaring);
        question(program, &mut sema::Environment { sources, names, diagnostics, unit_declaring })
    }
}
