//! A condition that is always true, or never.

use super::logic::{Claim, can_hold};
use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;

/// How many of the conditions before it an `else if` is held against.
const EARLIER_ARMS: usize = 6;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    // What is idle for one argument of a generic is needed for another.
    let is_instance = |scope| matches!(cx.scopes[scope].kind, ScopeKind::Arguments);
    if cx.scopes.outwards(outline.body.scope).any(is_instance) {
        return;
    }
    for step in &outline.steps {
        match step.stmt.kind {
            StmtKind::If { ref arms, .. } => {
                let alone = arms.iter().filter_map(|arm| on_its_own(cx, arm.0));
                let said = found.len();
                found.extend(alone);
                if found.len() == said {
                    found.extend((1..arms.len()).find_map(|number| shadowed(cx, arms, number)));
                }
            }
            StmtKind::While(condition, _) | StmtKind::Repeat(_, condition) => {
                found.extend(on_its_own(cx, condition))
            }
            StmtKind::Assign { value, .. } if cx.types.is_boolean(cx.tree.ty(value)) => {
                found.extend(on_its_own(cx, value))
            }
            _ => {}
        }
    }
}

fn on_its_own(cx: &Survey, condition: ExprId) -> Option<Diagnostic> {
    let ExprKind::Binary(Binary { op, at: operator, left, right, .. }) = cx.tree[condition].kind
    else {
        return None;
    };
    let is_joint = matches!(op, ast::BinaryOp::And | ast::BinaryOp::Or);
    if !is_joint && (cx.tree[condition].has_effects || !may_be_idle(cx, left, right)) {
        return None;
    }
    let is_impossible = |answer| can_hold(cx, &[(condition, answer)]) == Some(false);
    let Some(always) = [false, true].into_iter().find(|&always| is_impossible(!always)) else {
        // `n >= 0` beside other tests is idle for a `word`, but does no harm.
        let mut parts =
            [left, right].into_iter().filter(|&part| is_joint && is_small_joint(cx, part));
        return parts.find_map(|part| on_its_own(cx, part));
    };
    let at = cx.tree.span(condition);
    let message = format!("this condition is {} true", if always { "always" } else { "never" });
    let warning = Diagnostic::new(codes::CONSTANT_CONDITION, at, message);
    Some(match (op, always) {
        (ast::BinaryOp::Or, true) => warning
            .label(operator, "every value passes one side or the other")
            .help("to ask for both, write `and`"),
        (ast::BinaryOp::And, false) => warning
            .label(operator, "no value passes both sides")
            .help("to ask for either, write `or`"),
        _ if is_joint => warning,
        _ if cx.are_same(left, right) => warning.label(at, "both sides are the same"),
        _ => {
            let value =
                cx.tree.as_written(if cx.tree.constant_of(left).is_some() { right } else { left });
            match cx.types.ordinal(cx.tree.ty(value)).filter(|_| cx.tree.is_place(value)) {
                Some(range) => {
                    let remark =
                        format!("`{}` holds only {}", cx.text(value), cx.types.range_text(range));
                    warning.label(cx.tree.span(value), remark)
                }
                None => warning,
            }
        }
    })
}

/// It is an `and` or an `or`, and not one of a long chain.
fn is_small_joint(cx: &Survey, part: ExprId) -> bool {
    let span = cx.tree.span(part);
    span.end - span.start < 200
        && matches!(
            cx.tree[part].kind,
            ExprKind::Binary(Binary { op: ast::BinaryOp::And | ast::BinaryOp::Or, .. })
        )
}

/// A quick test that spares most comparisons the search. A named constant may change, and `x <> x`
/// is how a real is tested for NaN.
fn may_be_idle(cx: &Survey, left: ExprId, right: ExprId) -> bool {
    let [left, right] = [left, right].map(|side| cx.tree.as_written(side));
    let is_at_edge = |value: ExprId, literal: ExprId| {
        let range = cx.types.ordinal(cx.tree.ty(value)).map(|range| range.storage());
        let is_plain =
            cx.is_literal(literal) || matches!(cx.tree[literal].kind, ExprKind::Unary(..));
        is_plain
            && range.zip(cx.tree.integer_of(literal)).is_some_and(|(range, number)| {
                number <= range.low
                    || number >= range.high
                    || matches!(cx.tree[value].kind, ExprKind::Binary(_))
            })
    };
    is_at_edge(left, right)
        || is_at_edge(right, left)
        || !cx.types.is_real(cx.tree.ty(left)) && cx.are_same(left, right)
}

/// An `else if` that the conditions before it leave nothing for.
fn shadowed(cx: &Survey, arms: &[(ExprId, Stmt)], number: usize) -> Option<Diagnostic> {
    let condition = arms[number].0;
    let earlier = arms[number.saturating_sub(EARLIER_ARMS)..number].iter().map(|arm| arm.0);
    let mut earlier = earlier.rev().take_while(|&it| !cx.tree[it].has_effects);
    let is_covered = |claims: &[Claim]| can_hold(cx, claims) == Some(false);
    let cover = earlier.find(|&before| is_covered(&[(before, false), (condition, true)]))?;
    let at = cx.tree.span(condition);
    let warning =
        Diagnostic::new(codes::CONSTANT_CONDITION, at, "this condition is never true here")
            .label(cx.tree.span(cover), "this has already taken all such cases")
            .help("test for the narrower case first");
    Some(warning)
}
