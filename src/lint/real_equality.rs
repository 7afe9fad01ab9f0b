//! `=` and `<>` on reals that rounding has touched.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::extended;
use crate::sema::constant::Constant;
use crate::sema::tree::*;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for &id in &outline.exprs {
        let ExprKind::Binary(Binary {
            operation: Operation::Compare(Relation::Eq | Relation::Ne),
            left,
            right,
            ..
        }) = cx.tree[id].kind
        else {
            continue;
        };
        if !cx.types[cx.tree.ty(left)].is_floating() || cx.tree.constant_of(id).is_some() {
            continue;
        }
        let at = cx.tree.span(id);
        let summed = [(left, right), (right, left)]
            .into_iter()
            .find_map(|(sum, other)| Some((sum, other, inexact_step(cx, outline, sum)?)));
        let (message, cause) = if let Some((sum, other, step)) = summed {
            (
                format!(
                    "`{}` is a sum of rounded steps, so it may never equal {}",
                    cx.text(sum),
                    cx.text(other)
                ),
                step,
            )
        } else if let Some(constant) = [left, right].into_iter().find(|&side| is_inexact(cx, side))
        {
            let other = cx.tree.as_written(if constant == left { right } else { left });
            // A variable of the constant's own precision may just have been given that constant.
            if cx.tree.is_place(other)
                && cx.types.size(cx.tree.ty(other))
                    >= cx.types.size(cx.tree.ty(cx.tree.as_written(constant)))
            {
                continue;
            }
            (format!("`{}` may never be exactly {}", cx.text(other), cx.text(constant)), constant)
        } else {
            continue;
        };
        let warning = Diagnostic::new(codes::REAL_EQUALITY, at, message)
            .label(cx.tree.span(cause), "no real holds this value exactly")
            .help("compare with `<` or `>`, or allow for rounding: `abs(a - b) < 1e-9`");
        found.push(warning);
    }
}

/// A constant such as 0.1, which has no end in binary.
fn is_inexact(cx: &Survey, expr: ExprId) -> bool {
    let Some(&Constant::Real(value)) = cx.tree.constant_of(expr) else { return false };
    let value = extended::nearest_double(value);
    value.abs() < 1e6 && (value * 1048576.0).fract() != 0.0
}

/// What the body adds to a variable, or takes from it, if that is inexact.
fn inexact_step(cx: &Survey, outline: &Outline, sum: ExprId) -> Option<ExprId> {
    let assigned = |variable| {
        let changes = outline.accesses_to(variable).filter(|access| access.may_change());
        changes.filter_map(|access| match outline.steps[access.step].stmt.kind {
            StmtKind::Assign { value, .. } | StmtKind::Update { value, .. } => {
                Some(cx.tree.as_written(value))
            }
            _ => None,
        })
    };
    assigned(cx.variable(sum)?).find_map(|value| {
        let ExprKind::Binary(Binary {
            operation: Operation::Arithmetic(BinaryOp::Add | BinaryOp::Sub),
            left,
            right,
            ..
        }) = cx.tree[value].kind
        else {
            return None;
        };
        [left, right].into_iter().find_map(|step| match cx.variable(step) {
            Some(variable) if cx.usage[variable].renewals == 1 => {
                assigned(variable).find(|&it| is_inexact(cx, it))
            }
            _ => Some(step).filter(|&step| is_inexact(cx, step)),
        })
    })
}
