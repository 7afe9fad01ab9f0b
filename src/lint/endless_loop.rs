//! A loop in which nothing can change its condition.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use smallvec::SmallVec;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let (StmtKind::While(condition, _) | StmtKind::Repeat(_, condition)) = step.stmt.kind
        else {
            continue;
        };
        let Some(tested) = plain_variables(cx, condition) else { continue };
        let is_changed =
            outline.accesses_in(step).any(|it| it.may_change() && tested.contains(&it.variable));
        if is_changed || tested.is_empty() || outline.has_jump(cx.tree, step) {
            continue;
        }
        // What is called may halt the program, or raise an exception, or change a global.
        let is_opaque = |&id: &ExprId| match cx.tree[id].kind {
            ExprKind::Call(Call { routine, .. }) => {
                !cx.is_quiet(routine) && !cx.tree[routine].in_library
            }
            ExprKind::CallValue { .. } | ExprKind::Property(_) => true,
            _ => false,
        };
        // A flag that is set once only stands for `while true`; and the cause may have been named.
        let is_flag = tested.iter().all(|&it| cx.types.is_boolean(cx.tree[it].ty));
        let after = outline.steps.get(step.steps.end).map(|next| next.stmt.span);
        let is_explained = |said: &Diagnostic| {
            said.code == codes::MISLEADING_INDENTATION && Some(said.span) == after
                || [codes::EMPTY_BODY, codes::CONSTANT_CONDITION].contains(&said.code)
                    && (step.stmt.span.start..=step.stmt.span.end).contains(&said.span.start)
        };
        if is_flag
            || outline.exprs[step.exprs.clone()].iter().any(is_opaque)
            || found.iter().any(is_explained)
        {
            continue;
        }
        let names: Vec<_> = tested.iter().map(|&it| format!("`{}`", cx.tree[it].name)).collect();
        let message = format!(
            "nothing in this loop changes {}, so once it repeats it never ends",
            names.join(" or ")
        );
        found.push(Diagnostic::new(codes::ENDLESS_LOOP, cx.tree.span(condition), message));
    }
}

/// The variables of a condition that depends on nothing else, and that only their routine can change.
fn plain_variables(cx: &Survey, condition: ExprId) -> Option<SmallVec<[VarId; 4]>> {
    let (mut pending, mut variables) =
        (SmallVec::<[ExprId; 8]>::from_elem(condition, 1), SmallVec::new());
    while let Some(id) = pending.pop() {
        match cx.tree[id].kind {
            _ if cx.tree.constant_of(id).is_some() => {}
            ExprKind::Variable(variable) if cx.is_private(variable) && variables.len() < 4 => {
                if !variables.contains(&variable) {
                    variables.insert(0, variable);
                }
            }
            ref kind @ (ExprKind::Binary(_) | ExprKind::Unary(..) | ExprKind::Convert(..)) => {
                kind.for_each_operand(|operand| pending.push(operand))
            }
            ExprKind::Field { whole, .. } if cx.tree.container(cx.types, id).is_some() => {
                pending.push(whole)
            }
            ExprKind::Builtin(Builtin::Length | Builtin::Abs | Builtin::Odd, ref args) => {
                pending.push(args[0])
            }
            _ => return None,
        }
    }
    Some(variables)
}
