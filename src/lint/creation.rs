//! `d.Create`, where `d := TDog.Create` is meant.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::sema::types::Type;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let (StmtKind::Call(id) | StmtKind::Assign { value: id, .. }) = step.stmt.kind else {
            continue;
        };
        let ExprKind::Call(Call { receiver: Some(on), purpose: Purpose::Create, routine, .. }) =
            cx.tree[cx.tree.as_written(id)].kind
        else {
            continue;
        };
        let (ty, at) = (cx.tree.ty(on), cx.tree.span(on));
        let is_param = cx.variable(on).is_some_and(|it| {
            matches!(cx.tree[it].role, Role::Param(_)) && cx.tree[it].name == "Self"
        });
        if !matches!(cx.types[ty], Type::Class(_))
            || !cx.tree.is_place(on)
            || is_param
            || matches!(cx.tree[on].kind, ExprKind::Again(_))
        {
            continue;
        }
        // A constructor may be run again on an instance that exists.
        let mut earlier = outline.exprs[..step.exprs.start].iter();
        if earlier.any(|&place| cx.tree[place].is_changed && cx.are_same(place, on)) {
            continue;
        }
        let (name, class) = (cx.text(on), cx.types.pascal(ty));
        let constructor = cx.tree[routine].name.rsplit('.').next().unwrap_or_default();
        let is_assigned = matches!(step.stmt.kind, StmtKind::Assign { .. });
        let meant = if is_assigned { class.clone() } else { format!("{name} := {class}") };
        let mend = |warning: Diagnostic| {
            warning.help(format!("write `{name} := {class}.{constructor}(…)`")).edit(at, meant)
        };
        // One mistake gets one message.
        match found
            .iter_mut()
            .find(|said| said.code == codes::READ_BEFORE_ASSIGNMENT && said.span == at)
        {
            Some(said) => *said = mend(said.clone()),
            None => {
                let message = format!("calling `{constructor}` on `{name}` makes no instance");
                let whole = Span { end: cx.tree.span(id).end, ..at };
                found.push(mend(Diagnostic::new(codes::CREATE_ON_INSTANCE, whole, message)));
            }
        }
    }
}
