//! `pascalina fix`: makes the edits that the diagnostics are sure of, until none is left.
//!
//! Each round checks the program and mends what it can of the first mistakes. Mending one often
//! shows the next. An edit that is only likely goes on `trial` with its rivals, and `names` finds
//! such edits for a misspelt name.

mod names;
mod same_meaning;
mod trial;

use std::hash::BuildHasher;
use std::path::Path;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::rewrite::{self, Edit};
use super::{files, is_lexical, is_syntax_error};
use crate::diagnostics::{Aftermath, Certainty, Code, Diagnostic, codes};
use crate::driver::{self, Compilation, Failure, Goal};
use crate::options::Options;
use crate::source::{Buffers, FileId, real_path};

/// Each round mends at least one mistake, and mostly dozens.
const MOST_ROUNDS: usize = 2000;

/// The file to mend, and how it is checked.
pub struct Subject<'a> {
    pub path: &'a Path,
    /// The file itself, or the module that includes it.
    pub root: &'a Path,
    pub buffers: &'a Buffers,
    pub options: &'a Options,
}

/// One version of the file, checked.
pub struct Version {
    pub saved: Vec<u8>,
    pub done: Compilation,
    file: FileId,
}

/// A mistake that has been mended.
pub struct Mended {
    pub line: u32,
    pub code: Code,
    pub action: String,
}

/// The version after a round, and what the round did.
type Step = (Version, Vec<Mended>);

/// Tells a mistake again after edits elsewhere: its code, its message and its line's text.
type Signature = (Code, String, Vec<u8>);

/// Starts from the bytes `saved`, and gives the last version. Writes nothing.
pub fn fix(subject: &Subject, saved: Vec<u8>) -> Result<(Version, Vec<Mended>), Failure> {
    let mut seen = FxHashSet::from_iter([FxBuildHasher.hash_one(&saved)]);
    let (mut version, mut mended) = (subject.check(saved)?, Vec::new());
    let (mut refused, mut refused_since) = (FxHashSet::default(), 0);
    for _ in 0..MOST_ROUNDS {
        match subject.round(&version, &mut refused) {
            Some((next, done)) if seen.insert(FxBuildHasher.hash_one(&next.saved)) => {
                version = next;
                mended.extend(done);
            }
            // What was in doubt may be clear now that other mistakes are gone.
            None if !refused.is_empty() && mended.len() > refused_since => {
                refused.clear();
                refused_since = mended.len();
            }
            _ => break,
        }
    }
    Ok((version, mended))
}

impl Version {
    fn line_of(&self, offset: u32) -> (FileId, u32) {
        self.done.sources.line_of(offset)
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.done.diagnostics.shown.iter().filter(|found| found.code.is_error())
    }

    fn signature(&self, mistake: &Diagnostic) -> Signature {
        let (file, line) = self.line_of(mistake.span.start);
        (mistake.code, mistake.message.clone(), self.done.sources.line_text(file, line).to_vec())
    }

    fn note(&self, mistake: &Diagnostic, edits: &[Edit]) -> Mended {
        let line = self.line_of(edits.first().map_or(mistake.span, |edit| edit.0).start).1;
        Mended { line, code: mistake.code, action: rewrite::describe(&self.done.sources, edits) }
    }

    /// The mistakes that can be trusted to be real, given those that have been `refused` a mend.
    fn mistakes(&self, refused: &FxHashSet<Signature>) -> Vec<&Diagnostic> {
        let unclosed = self.errors().filter(|found| found.code == codes::UNCLOSED_STRING);
        let unclosed: Vec<_> = unclosed.map(|found| self.line_of(found.span.start)).collect();
        let parses = !self.errors().any(is_syntax_error);
        let (mut has_guessed, mut is_lost) = (false, false);
        let is_real = |found: &&Diagnostic| {
            let line = self.line_of(found.span.start);
            let is_block = [codes::MISSING_END, codes::EXTRA_END].contains(&found.code);
            let is_refused = refused.contains(&self.signature(found));
            let is_real = match found.code {
                codes::UNCLOSED_STRING => true,
                // There, what seems to be code may be text.
                _ if unclosed.contains(&line) => false,
                _ if is_lexical(found) => true,
                _ if is_syntax_error(found) => !(is_lost || has_guessed && is_block),
                _ => parses,
            };
            if is_syntax_error(found) && (is_refused || line.0 != self.file) {
                has_guessed = true;
                is_lost |= !matches!(found.aftermath, Aftermath::Nothing | Aftermath::Statement);
            }
            is_real && !is_refused && line.0 == self.file
        };
        self.done.diagnostics.shown.iter().filter(is_real).collect()
    }
}

fn is_unrivalled(mistake: &Diagnostic) -> bool {
    match &mistake.certainty {
        Certainty::Sure => true,
        Certainty::Likely(rivals) => rivals.iter().all(|rival| rival.doubt > 1),
        Certainty::Possible => false,
    }
}

impl Subject<'_> {
    fn buffers_with(&self, saved: &[u8]) -> Buffers {
        let mut buffers = self.buffers.clone();
        buffers.insert(self.path, saved);
        buffers
    }

    fn check(&self, saved: Vec<u8>) -> Result<Version, Failure> {
        let buffers = self.buffers_with(&saved);
        let mut done = driver::compile_buffers(self.root, &buffers, &Goal::Check, self.options);
        if !matches!(done.outcome, Ok(()) | Err(Failure::Source)) {
            std::mem::replace(&mut done.outcome, Ok(()))?;
        }
        let file = files::find_among(&done.sources, &real_path(self.path)).ok_or_else(|| {
            Failure::Environment(format!("'{}' does not include it", self.root.display()).into())
        })?;
        Ok(Version { saved, done, file })
    }

    fn check_edited(&self, version: &Version, edits: &[Edit]) -> Option<Version> {
        let Version { done: Compilation { sources, .. }, file, .. } = version;
        let is_possible = !edits.is_empty() && rewrite::can_apply(sources, *file, edits);
        is_possible.then(|| self.check(rewrite::apply(sources, *file, edits)).ok())?
    }

    fn round(&self, version: &Version, refused: &mut FxHashSet<Signature>) -> Option<Step> {
        loop {
            let mistakes = version.mistakes(refused);
            let plain = mistakes.iter().take_while(|mistake| is_unrivalled(mistake)).count();
            // Most mistakes are plain, and one check serves them all.
            let mut counts = std::iter::successors(Some(plain), |count| Some(count / 2));
            while let Some(count) = counts.next().filter(|&count| count > 1) {
                if let Some(step) = self.mend_together(version, &mistakes[..count]) {
                    return Some(step);
                }
            }
            let &first = mistakes.first()?;
            if let Some((edits, next)) = self.mend(version, first) {
                return Some((next, vec![version.note(first, &edits)]));
            }
            refused.insert(version.signature(first));
        }
    }

    fn mend_together(&self, version: &Version, mistakes: &[&Diagnostic]) -> Option<Step> {
        let edits: Vec<Edit> = mistakes.iter().flat_map(|it| it.edits.iter().cloned()).collect();
        let next = self.check_edited(version, &edits)?;
        let notes = mistakes.iter().map(|mistake| version.note(mistake, &mistake.edits)).collect();
        let is_clean = trial::new_errors(version, mistakes, &next).is_empty();
        is_clean.then_some((next, notes))
    }

    fn mend(&self, version: &Version, mistake: &Diagnostic) -> Option<(Vec<Edit>, Version)> {
        if mistake.certainty == Certainty::Sure && is_syntax_error(mistake) {
            return Some((mistake.edits.clone(), self.check_edited(version, &mistake.edits)?));
        }
        let candidates = match mistake.certainty {
            Certainty::Possible => names::respellings(self, version, mistake),
            _ => mistake.mends(),
        };
        trial::choose(self, version, mistake, candidates)
    }
}
