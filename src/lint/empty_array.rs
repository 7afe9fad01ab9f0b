//! An element of a dynamic array or a string that has never been given a length.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use rustc_hash::FxHashSet;

use super::outline::Use;
use crate::sema::constant::Constant;
use crate::sema::types::Type;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    let mut seen = FxHashSet::default();
    for &id in &outline.exprs {
        let ExprKind::Element { array, .. } = cx.tree[id].kind else { continue };
        let ty = cx.tree.ty(array);
        let is_string = cx.types.is_string(ty);
        if !is_string && !matches!(cx.types[ty], Type::DynamicArray(_)) {
            continue;
        }
        let (whole, is_row) = match cx.tree[array].kind {
            ExprKind::Element { array: rows, .. } if !is_string => (rows, true),
            _ => (array, false),
        };
        let Some(variable) = cx.variable(whole) else { continue };
        let Variable { role, initial, name, .. } = &cx.tree[variable];
        if !matches!(role, Role::Plain | Role::Result)
            || initial.is_some()
            || !cx.is_in_view(variable)
            || !seen.insert((variable, is_row))
        {
            continue;
        }
        let is_empty = match is_row {
            true => has_empty_rows(cx, outline, variable),
            false => {
                is_still_empty(cx, outline, variable, id)
                    && !(is_string && sets_own_length(cx, outline, variable))
            }
        };
        if !is_empty {
            continue;
        }
        let at = cx.tree.span(id);
        let help = match (is_row, is_string) {
            (true, _) => format!("give both lengths: `SetLength({name}, rows, columns)`"),
            (_, true) => {
                format!("call `SetLength({name}, …)` first, or add to it: `{name} := {name} + …`")
            }
            _ => format!("call `SetLength({name}, …)` first"),
        };
        let message = if is_row {
            format!("the rows of `{name}` are empty")
        } else {
            format!("`{name}` is empty")
        };
        let warning = Diagnostic::new(codes::EMPTY_ARRAY, at, message).label(
            at,
            format!("so it has no such {}", if is_string { "character" } else { "element" }),
        );
        found.push(warning.help(help));
    }
}

/// Nothing that could give the variable a length has run when `element` is first reached.
fn is_still_empty(cx: &Survey, outline: &Outline, variable: VarId, element: ExprId) -> bool {
    if !cx.is_private(variable) || !cx.tree[outline.body.routine].labels.is_empty() {
        return cx.usage[variable].renewals == 0;
    }
    let at = cx.tree.span(element).start;
    let Some(first) = outline.accesses_to(variable).find(|it| cx.tree.span(it.place).start == at)
    else {
        return false;
    };
    let end = outline.outermost_loop(first.step).unwrap_or(&outline.steps[first.step]).accesses.end;
    outline.accesses[..end].iter().all(|access| {
        let empties = || match outline.steps[access.step].stmt.kind {
            StmtKind::Assign { value, .. } => match cx.tree.constant_of(value) {
                Some(Constant::String(text)) => text.is_empty(),
                other => other == Some(&Constant::Integer(0)),
            },
            _ => false,
        };
        access.variable != variable || !access.is_whole || !access.may_change() || empties()
    })
}

/// A short string may be filled first and measured afterwards.
fn sets_own_length(cx: &Survey, outline: &Outline, variable: VarId) -> bool {
    matches!(cx.types[cx.tree[variable].ty], Type::ShortString { .. })
        && (!cx.is_private(variable)
            || !outline.accesses_to(variable).any(|it| it.is_whole && it.may_read())
                && cx.tree[variable].role == Role::Plain
            || outline.accesses_to(variable).any(|access| match cx.tree[access.place].kind {
                ExprKind::Element { index, .. } => cx.tree.integer_of(index) == Some(0),
                _ => access.how == Use::Update,
            }))
}

/// Its one `SetLength` has one length, and no row is ever changed as a whole.
fn has_empty_rows(cx: &Survey, outline: &Outline, variable: VarId) -> bool {
    let usage = cx.usage[variable];
    let Some((home, step)) = usage.last_renewal.filter(|_| usage.renewals == 1) else {
        return false;
    };
    let StmtKind::Call(call) = cx.outlines[home as usize].steps[step as usize].stmt.kind else {
        return false;
    };
    let changes_row = |&id: &ExprId| match cx.tree[id].kind {
        ExprKind::Element { array, .. } => {
            cx.tree[id].is_changed && cx.variable(array) == Some(variable)
        }
        ExprKind::Call(ref call) => call.args.iter().any(|&arg| cx.variable(arg) == Some(variable)),
        _ => false,
    };
    matches!(&cx.tree[call].kind, ExprKind::Builtin(Builtin::SetLength, args) if args.len() == 2)
        && cx.is_private(variable)
        && !outline.exprs.iter().any(changes_row)
}
