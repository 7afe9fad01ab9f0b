//! Warnings about programs that are correct Pascal and probably wrong. Each reads the typed tree.

mod flow;
mod unused;

use crate::diagnostics::Diagnostic;
use crate::sema;
use crate::source::SourceMap;

pub fn lint(program: &sema::Program, sources: &SourceMap, diagnostics: &mut Vec<Diagnostic>) {
    let tree = &program.tree;
    let first_error = diagnostics
        .iter()
        .filter(|found| found.code.is_error())
        .map(|error| error.span.start)
        .min();
    for body in tree.bodies.values() {
        let module = &tree[tree[body.routine].module];
        // The body of a generic without an instance was only tried, and its routine has disowned it.
        let is_disowned = !matches!(tree[body.routine].code, sema::tree::Code::Body(_));
        if module.in_library || module.is_damaged() || is_disowned {
            continue;
        }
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
}
