//! Operators, by the meaning that `sema` has found for each.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, currency, interfaces, wide};
use crate::parse::ast;
use crate::sema::known::Known;
use crate::sema::tree::Operation;
use crate::sema::{tree as typed, types};
use crate::source::Span;

pub fn unary(
    cx: &mut Desugarer,
    op: ast::UnaryOp,
    operand: ExprId,
    ty: TypeId,
    span: Span,
) -> ExprId {
    match op {
        ast::UnaryOp::Plus if cx.types.is_integer(ty) => conversions::wrap(cx, operand, ty),
        ast::UnaryOp::Plus => operand,
        ast::UnaryOp::Minus => apply(cx, UnaryOp::Neg, operand, ty, span),
        ast::UnaryOp::Not => apply(cx, UnaryOp::Not, operand, ty, span),
        ast::UnaryOp::AddressOf => unreachable!("`@` has a form of its own"),
    }
}

pub fn apply(cx: &mut Desugarer, op: UnaryOp, operand: ExprId, ty: TypeId, span: Span) -> ExprId {
    match (op, cx.integer_of(operand)) {
        (UnaryOp::Not, Some(bits)) if cx.types.is_boolean(ty) => cx.boolean(bits == 0, span),
        (UnaryOp::Neg, _) if let Some(count) = currency::before_rounding(cx, operand) => {
            let negated = apply(cx, op, count, types::EXTENDED, span);
            currency::rounded(cx, negated)
        }
        _ => cx.node(ExprKind::Unary(op, operand), ty, span),
    }
}

pub fn binary(
    cx: &mut Desugarer,
    source: typed::Binary,
    left: ExprId,
    right: ExprId,
    ty: TypeId,
) -> ExprId {
    let span = cx.span(left).to(cx.span(right));
    match source.operation {
        Operation::Arithmetic(op) => {
            let checked = cx.types.is_integer(ty) && cx.module().checks_overflow(source.at);
            cx.arithmetic(op, left, right, ty, checked)
        }
        Operation::Compare(relation) if cx.types.is_boolean(cx.ty(left)) => {
            compare_truths(cx, relation, left, right, source.at)
        }
        Operation::Compare(relation) => cx.compare(relation, left, right),
        Operation::Currency(op) => currency::currency_operation(cx, op, left, right),
        Operation::CompareCurrency(relation) => {
            currency::compare_currency(cx, relation, left, right)
        }
        Operation::CompareCoded(relation) => wide::compare_coded(cx, relation, left, right),
        Operation::AndThen => extend_list(cx, ExprKind::All(Vec::new()), left, right, ty),
        Operation::OrElse => extend_list(cx, ExprKind::Any(Vec::new()), left, right, ty),
        Operation::Concatenate => extend_list(cx, ExprKind::Concat(Vec::new()), left, right, ty),
        Operation::In => cx.node(ExprKind::In(left, right), ty, span),
        Operation::Advance if cx.types.is_integer(cx.ty(left)) => {
            advance(cx, right, left, false, ty)
        }
        Operation::Advance => advance(cx, left, right, source.op == ast::BinaryOp::Sub, ty),
        Operation::Distance => {
            let size = cx.integer(cx.types.stride(cx.ty(left)).into(), source.at);
            let bytes = cx.compute(BinaryOp::Sub, left, right);
            cx.compute(BinaryOp::Div, bytes, size)
        }
        Operation::Is | Operation::As
            if let Some(test) = interfaces::test(cx, source, left, right, ty) =>
        {
            test
        }
        Operation::Is => calls::call_system(cx, Known::InstanceIs, &[left, right], span),
        Operation::As => {
            let same = calls::call_system(cx, Known::InstanceAs, &[left, right], span);
            conversions::wrap(cx, same, ty)
        }
    }
}

/// Against a constant only the truth counts, as in fpc: `b = true` is `b`.
fn compare_truths(
    cx: &mut Desugarer,
    relation: Relation,
    a: ExprId,
    b: ExprId,
    at: Span,
) -> ExprId {
    let known = cx.integer_of(a).zip(Some(b)).or(cx.integer_of(b).zip(Some(a)));
    let (Some((constant, other)), Relation::Eq | Relation::Ne, false) =
        (known, relation, cx.switches(at).complete_booleans)
    else {
        return cx.compare(relation, a, b);
    };
    if (constant != 0) == (relation == Relation::Eq) {
        conversions::wrap(cx, other, types::BOOLEAN)
    } else {
        apply(cx, UnaryOp::Not, other, types::BOOLEAN, at)
    }
}

/// Moves a pointer by the elements that a `ty` points to.
pub fn advance(
    cx: &mut Desugarer,
    pointer: ExprId,
    count: ExprId,
    backward: bool,
    ty: TypeId,
) -> ExprId {
    let step = i128::from(cx.types.stride(ty));
    let step = cx.integer(if backward { -step } else { step }, cx.span(count));
    let bytes = cx.compute(BinaryOp::Mul, count, step);
    cx.arithmetic(BinaryOp::Add, pointer, bytes, ty, false)
}

/// Adds `right` to `left` if that is already a list like `empty`, or starts one with both.
fn extend_list(
    cx: &mut Desugarer,
    empty: ExprKind,
    left: ExprId,
    right: ExprId,
    ty: TypeId,
) -> ExprId {
    let span = cx.span(left).to(cx.span(right));
    let is_alike = std::mem::discriminant(&cx.exprs[left].kind) == std::mem::discriminant(&empty);
    // A sum of short strings is cut before it becomes part of a long one.
    let is_cut = cx.ty(left) == types::SHORTSTRING && ty == types::ANSISTRING;
    let (list, items) = if is_alike && !is_cut {
        (left, vec![right])
    } else {
        (cx.node(empty, ty, span), vec![left, right])
    };
    let has_effects = cx.exprs[left].has_effects || cx.exprs[right].has_effects;
    let expr = &mut cx.exprs[list];
    if let ExprKind::All(operands) | ExprKind::Any(operands) | ExprKind::Concat(operands) =
        &mut expr.kind
    {
        operands.extend(items);
    }
    (expr.ty, expr.span, expr.has_effects) = (ty, span, has_effects);
    list
}
