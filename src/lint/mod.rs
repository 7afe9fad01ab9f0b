//! Warnings about programs that are correct Pascal and probably wrong. Each reads the typed tree.
//!
//! A body is walked once, into an `outline`: flat lists of its statements, its expressions and its
//! accesses to variables. Each row of `LINTS` then scans those lists, and asks the `survey` what
//! the rest of the program does. A lint that is in doubt says nothing.

mod changed_counter;
mod constant_condition;
mod creation;
mod dangling_else;
mod discarded;
mod empty_array;
mod empty_loop;
mod endless_loop;
mod flow;
mod indentation;
mod logic;
mod loop_index;
mod lost_change;
mod outline;
mod precedence;
mod real_equality;
mod result;
mod self_assignment;
mod survey;
mod unread;
mod unused;

use crate::diagnostics::{Diagnostic, codes};
use crate::options::Warnings;
use crate::sema;
use crate::sema::tree::*;
use crate::source::SourceMap;
use outline::Outline;
use survey::Survey;

type Lint = fn(&Survey, &Outline, &mut Vec<Diagnostic>);

const LINTS: &[Lint] = &[
    lost_change::check,
    indentation::check,
    dangling_else::check,
    result::check,
    empty_loop::check,
    loop_index::check,
    changed_counter::check,
    constant_condition::check,
    self_assignment::check,
    precedence::check,
    real_equality::check,
    discarded::check,
    unread::check,
    empty_array::check,
    creation::check,
    endless_loop::check,
];

pub fn lint(
    program: &sema::Program,
    sources: &SourceMap,
    policy: &Warnings,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if policy.off {
        return;
    }
    let tree = &program.tree;
    let errors = || diagnostics.iter().filter(|found| found.code.is_error());
    let first_error = errors().map(|error| error.span.start).min();
    // A statement that does nothing is the one mistake that hides no use of a variable.
    let is_whole = errors().all(|error| error.code == codes::NOT_A_STATEMENT);
    let mut bodies = Vec::new();
    for body in tree.bodies.values() {
        let module = &tree[tree[body.routine].module];
        // The body of a generic without an instance was only tried, and its routine has disowned it.
        let is_disowned = !matches!(tree[body.routine].code, Code::Body(_));
        let is_packaged = sources.is_packaged(sources.file_of(body.end.start));
        if module.in_library || is_packaged || module.is_damaged() || is_disowned {
            continue;
        }
        bodies.push(body);
        if body.is_sound {
            flow::check(program, body, sources, diagnostics);
        }
        // A use may have been lost with the expression that had the mistake. And release 0.1 never
        // gave this warning under the standard's checks, where a build with `-Werror` must still pass.
        let is_exempt = module.dialect.standard && module.checks_everything();
        if first_error.is_none_or(|error| error > body.end.end)
            && !is_exempt
            && module.finalization != Some(body.routine)
        {
            unused::check(program, body, diagnostics);
        }
    }
    if is_whole {
        let survey = Survey::new(program, sources, &bodies);
        for outline in &survey.outlines {
            LINTS.iter().for_each(|check| check(&survey, outline, diagnostics));
        }
    }
}
