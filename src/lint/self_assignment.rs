//! A variable that is assigned to itself.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let StmtKind::Assign { target, value } = step.stmt.kind else { continue };
        if !cx.are_same(target, value)
            || cx.variable(target).is_some_and(|it| cx.tree[it].role == Role::Result)
        {
            continue;
        }
        // In one branch of an `if`, it is how some say "leave it as it is".
        let mut around = outline.around(step.steps.start).take(2);
        if around.any(|it| {
            matches!(it.stmt.kind, StmtKind::If { otherwise: Some(_), .. } | StmtKind::Case { .. })
        }) {
            continue;
        }
        let name = cx.text(target);
        let warning = Diagnostic::new(
            codes::SELF_ASSIGNMENT,
            step.stmt.span,
            format!("`{name}` is assigned to itself"),
        );
        let is_param =
            cx.variable(target).is_some_and(|it| matches!(cx.tree[it].role, Role::Param(_)));
        found.push(match is_param && cx.tree[outline.body.routine].method.is_some() {
            true => warning
                .help(format!("both are the parameter; a field of that name is `Self.{name}`")),
            false => warning.help("this changes nothing; one side may have the wrong name"),
        });
    }
}
