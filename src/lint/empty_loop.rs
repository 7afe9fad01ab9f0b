//! A `for` loop that counts the wrong way.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::tree::*;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let StmtKind::For { first, last, downward, .. } = step.stmt.kind else { continue };
        let (low, high) = if downward { (last, first) } else { (first, last) };
        let is_low_bound =
            matches!(cx.tree[cx.tree.as_written(high)].kind, ExprKind::Builtin(Builtin::Low, _));
        let is_fixed = cx.is_literal(high) || is_low_bound;
        let value = |limit| cx.tree.integer_of(cx.tree.as_written(limit));
        let verdict = match (value(low), value(high)) {
            // `1 to Count` is meant to be empty if the constant is 0.
            (Some(low), Some(high)) if low > high + i128::from(!is_fixed) => "never runs",
            (None, Some(0 | 1)) if is_fixed && !may_be_negative(cx, low) => "runs once at most",
            _ => continue,
        };
        let (wrong, right, way) =
            if downward { ("downto", "to", "down") } else { ("to", "downto", "up") };
        let gap = Span { start: cx.tree.span(first).end, end: cx.tree.span(last).start };
        let at = cx.tree.span(first).to(cx.tree.span(last));
        let warning = Diagnostic::new(codes::EMPTY_LOOP, at, format!("this loop {verdict}"))
            .label(at, format!("`{wrong}` only counts {way}"))
            .help(format!("write `{right}`"));
        let is_plain = cx.sources.text(gap).trim_ascii().eq_ignore_ascii_case(wrong.as_bytes());
        found.push(if is_plain { warning.edit(gap, format!(" {right} ")) } else { warning });
    }
}

/// A count, a length or one less than that is not. Other things may well start below the end.
fn may_be_negative(cx: &Survey, limit: ExprId) -> bool {
    match cx.tree[cx.tree.as_written(limit)].kind {
        ExprKind::Binary(Binary {
            op: ast::BinaryOp::Sub | ast::BinaryOp::Div,
            left,
            right,
            ..
        }) => !cx.is_literal(right) || cx.tree.constant_of(left).is_some(),
        ExprKind::Unary(..) | ExprKind::Binary(_) => true,
        _ => !cx.types.is_integer(cx.tree.ty(limit)),
    }
}
