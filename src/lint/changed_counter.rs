//! A loop's counter that a routine, called from the loop, changes too.

use super::outline::Outline;
use super::outline::{Step, Use};
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let Some((counter, written, is_for)) = counter_of(cx, outline, step) else { continue };
        if !cx.tree[counter].escapes {
            continue;
        }
        let changers = cx.changers(counter);
        let body = &outline.steps[step.steps.start + 1];
        let culprit = outline.exprs[body.exprs.clone()].iter().find_map(|&call| {
            let ExprKind::Call(Call { routine, .. }) = cx.tree[call].kind else { return None };
            // A routine may well be meant to move a `while` loop on, but not by counting itself.
            let change =
                changers.get(&routine).filter(|change| is_for || change.how == Use::Count)?;
            Some((call, routine, change.place))
        });
        let Some((call, routine, change)) = culprit else { continue };
        let (name, callee) = (&cx.tree[counter].name, &cx.tree[routine].name);
        let message = format!("`{callee}` changes `{name}`, the counter of this loop");
        let warning = Diagnostic::new(codes::CHANGED_COUNTER, cx.tree.span(call), message)
            .label(cx.tree.span(call), format!("this call changes `{name}`"))
            .label(cx.tree.span(written), "the loop counts with it")
            .label(cx.tree.span(change), "the same variable is changed here")
            .help(format!(
                "give that routine a variable of its own: `var {name}: …` before its `begin`"
            ));
        found.push(warning);
    }
}

/// The variable that a loop counts with, where it is written, and whether the loop is a `for`.
fn counter_of(cx: &Survey, outline: &Outline, step: &Step) -> Option<(VarId, ExprId, bool)> {
    let condition = match step.stmt.kind {
        StmtKind::For { variable, .. } => return Some((cx.variable(variable)?, variable, true)),
        StmtKind::While(condition, _) | StmtKind::Repeat(_, condition) => condition,
        _ => return None,
    };
    let ExprKind::Binary(Binary { left, right, .. }) = cx.tree[condition].kind else { return None };
    [left, right].into_iter().find_map(|side| {
        let variable = cx.variable(side).filter(|&it| cx.tree[it].escapes)?;
        let mut own = outline.accesses_in(step).filter(|access| access.variable == variable);
        own.any(|it| it.feeds_itself || it.how == Use::Update).then_some((variable, side, false))
    })
}
