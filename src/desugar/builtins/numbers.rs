//! Built-ins on ordinals, reals and sets.

use crate::desugar::builtins::Invocation;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, extended, operators};
use crate::sema::known::Known;
use crate::sema::tree::Builtin;
use crate::sema::types::{self, Real, Type};
use crate::source::Span;

pub fn numeric_function(cx: &mut Desugarer, call: Invocation) -> ExprId {
    let ([value], ty, span) = (call.operands(cx), call.ty, call.span);
    match call.builtin {
        Builtin::Abs => operators::apply(cx, UnaryOp::Abs, value, ty, span),
        Builtin::Sqrt => operators::apply(cx, UnaryOp::Sqrt, value, ty, span),
        Builtin::Sqr => square(cx, value, ty, span),
        Builtin::Round | Builtin::Trunc => {
            to_integer(cx, value, call.builtin == Builtin::Round, span)
        }
        Builtin::Chr | Builtin::Ord => conversions::wrap(cx, value, ty),
        Builtin::Odd => {
            let one = cx.integer(1, span);
            let bit = cx.compute(BinaryOp::And, value, one);
            cx.compare_to(Relation::Ne, bit, 0)
        }
        _ => {
            let one = cx.integer(1, span);
            moved(cx, value, call.builtin == Builtin::Pred, one, ty, span)
        }
    }
}

fn square(cx: &mut Desugarer, value: ExprId, ty: TypeId, span: Span) -> ExprId {
    let mut before = Vec::new();
    if !cx.types.is_integer(ty) || !cx.module().checks_overflow(span) {
        return operators::apply(cx, UnaryOp::Sqr, value, ty, span);
    }
    let value = cx.once(value, &mut before);
    let product = cx.arithmetic(
        BinaryOp::Mul,
        value,
        value,
        if ty == types::QWORD { ty } else { types::INT64 },
        true,
    );
    let product = conversions::convert_ordinal(cx, product, ty);
    cx.sequence(before, Some(product), span)
}

fn to_integer(cx: &mut Desugarer, value: ExprId, rounds: bool, span: Span) -> ExprId {
    let value = extended::before_rounding(cx, value);
    match cx.type_of(value) {
        Type::Ordinal(_) | Type::Real(Real::Comp) => conversions::wrap(cx, value, types::INT64),
        _ if rounds && cx.module().dialect.rounds_half_away => {
            let shifted = calls::call_system(cx, Known::HalfAway, &[value], span);
            operators::apply(cx, UnaryOp::Trunc, shifted, types::INT64, span)
        }
        _ => operators::apply(
            cx,
            if rounds { UnaryOp::Round } else { UnaryOp::Trunc },
            value,
            types::INT64,
            span,
        ),
    }
}

/// `value` moved by `amount` within `ty`.
fn moved(
    cx: &mut Desugarer,
    value: ExprId,
    backward: bool,
    amount: ExprId,
    ty: TypeId,
    span: Span,
) -> ExprId {
    let op = if backward { BinaryOp::Sub } else { BinaryOp::Add };
    let wide = if cx.types.is_qword(ty) { types::QWORD } else { types::INT64 };
    let checked = cx.module().checks_overflow(span) && cx.types.size(ty) == 8;
    let sum = cx.arithmetic(op, value, amount, wide, checked);
    conversions::convert_ordinal(cx, sum, ty)
}

/// `inc` and `dec`. As in fpc, a call in the amount goes first.
pub fn step_variable(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([place], mut statements) = (call.operands(cx), Vec::new());
    if cx.types.structure(cx.ty(place)).is_some() {
        let place = cx.once(place, &mut statements);
        cx.supplied.insert(call.args[0], place);
        let new = call.optional(cx, 1).expect("sema has found the operator");
        statements.push(Stmt::new(StmtKind::Assign(place, new), call.span));
        return statements;
    }
    let amount = call.optional(cx, 1).unwrap_or_else(|| cx.integer(1, call.span));
    let amount =
        if cx.exprs[amount].has_effects { cx.save(amount, &mut statements) } else { amount };
    let place = cx.once(place, &mut statements);
    let (ty, backward) = (cx.ty(place), call.builtin == Builtin::Dec);
    let value = match cx.types[ty] {
        Type::Pointer(_) => operators::advance(cx, place, amount, backward, ty),
        _ => moved(cx, place, backward, amount, ty, call.span),
    };
    statements.push(cx.assign(place, value));
    statements
}

/// `include` and `exclude`.
pub fn change_set(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([set, member], mut statements) = (call.operands(cx), Vec::new());
    let set = cx.once(set, &mut statements);
    let single = cx.node(ExprKind::Brackets([(member, None)].into()), cx.ty(set), call.span);
    let op = if call.builtin == Builtin::Include { BinaryOp::Add } else { BinaryOp::Sub };
    let changed = cx.arithmetic(op, set, single, cx.ty(set), false);
    statements.push(cx.assign(set, changed));
    statements
}
