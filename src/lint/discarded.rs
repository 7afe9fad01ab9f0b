//! A call of a function that only computes a result, which is then thrown away.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let StmtKind::Call(id) = step.stmt.kind else { continue };
        let ExprKind::Call(call) = &cx.tree[id].kind else { continue };
        let (result, at) = (cx.tree.ty(id), step.stmt.span);
        if result == types::VOID
            || !cx.is_function_of_arguments(call.routine)
            || call.args.iter().any(|&arg| cx.tree[arg].has_effects)
        {
            continue;
        }
        // There it may be called only to see whether it raises an exception.
        if outline
            .around(step.steps.start)
            .any(|it| matches!(it.stmt.kind, StmtKind::TryExcept { .. }))
        {
            continue;
        }
        let name = cx.tree[call.routine].name.rsplit('.').next().unwrap_or_default();
        let warning = Diagnostic::new(
            codes::DISCARDED_RESULT,
            at,
            format!("the result of `{name}` is thrown away"),
        )
        .label(at, "this changes nothing");
        let operand = call.receiver.or(call.args.first().copied()).map(|it| cx.tree.as_written(it));
        let is_alike =
            |ty| cx.types.same(ty, result) || cx.types.is_string(ty) && cx.types.is_string(result);
        found.push(match operand.filter(|&it| cx.tree.is_place(it) && is_alike(cx.tree.ty(it))) {
            Some(place) => warning
                .help(format!("keep it: `{} := {}`", cx.text(place), cx.text(id)))
                .edit(Span::at(at.start), format!("{} := ", cx.text(place))),
            None => warning.help("assign it to a variable, or write it"),
        });
    }
}
