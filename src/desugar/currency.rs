//! `currency`: a count of ten-thousandths.
//!
//! Sums of counts are integer arithmetic. For the rest fpc uses reals of 80 bits, and rounds to a
//! count only at the end of the expression. So an operation here is `RoundCurrency` of an
//! *unrounded* value that the core computes, and the next operation takes that rounding off again.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, operators};
use crate::sema::constant::currency::ONE;
use crate::sema::known::Known;
use crate::sema::types::{self, Real, Type};

/// Numbered as in the core's `currency.rs`. The last two ignore the right operand.
#[derive(Clone, Copy)]
enum Step {
    Add,
    Sub,
    Mul,
    Div,
    /// By a plain number, which stands in the place of a count.
    Times,
    Abs,
    Trunc,
}

/// Any number but a `currency` as a count. A real variable is scaled in its own precision.
pub fn currency_count(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let span = cx.span(value);

    if let Some(scaled) = scaled_real(cx, value) {
        return operators::apply(cx, UnaryOp::Round, scaled, types::INT64, span);
    }
    let (value, one) = (conversions::wrap(cx, value, types::INT64), cx.integer(ONE, span));
    cx.compute(BinaryOp::Mul, value, one)
}

fn scaled_real(cx: &mut Desugarer, value: ExprId) -> Option<ExprId> {
    let Type::Real(Real::Single | Real::Double) = cx.type_of(value) else { return None };
    let one = cx.real(ONE as f64, cx.ty(value), cx.span(value));
    let scaled = cx.arithmetic(BinaryOp::Mul, value, one, cx.ty(value), false);
    Some(conversions::convert_number(cx, scaled, types::DOUBLE))
}

pub fn before_rounding(cx: &Desugarer, value: ExprId) -> Option<ExprId> {
    let ExprKind::Call(Callee::Direct(callee), ref args) = cx.exprs[value].kind else {
        return None;
    };
    args.first().copied().filter(|_| cx.tree[callee].known == Some(Known::RoundCurrency))
}

/// As an operand it is a whole count. fpc rounds a real constant to one first.
fn is_count(cx: &Desugarer, value: ExprId) -> bool {
    match cx.type_of(value) {
        Type::Real(Real::Single | Real::Double) => cx.constant_of(value).is_some(),
        _ => before_rounding(cx, value).is_none(),
    }
}

/// Any number as System's `TUnrounded`.
fn unrounded(cx: &mut Desugarer, value: ExprId) -> ExprId {
    if let Some(unrounded) = before_rounding(cx, value) {
        return unrounded;
    }
    let field = match (!is_count(cx, value)).then(|| scaled_real(cx, value)).flatten() {
        Some(scaled) => (8, scaled),
        None => (0, conversions::convert_number(cx, value, types::CURRENCY)),
    };
    let ty = cx.known.ty(Known::TUnrounded).expect("System declares it");
    cx.node(ExprKind::Fields([field].into()), ty, cx.span(value))
}

fn unrounded_step(cx: &mut Desugarer, step: Step, left: ExprId, right: ExprId) -> ExprId {
    let span = cx.span(left).to(cx.span(right));
    let args = [cx.integer(step as i128, span), unrounded(cx, right), unrounded(cx, left)];
    let result = calls::call_system(cx, Known::CurrencyStep, &args, span);
    // It writes only its result.
    cx.exprs[result].has_effects = args.iter().any(|&arg| cx.exprs[arg].has_effects);
    result
}

fn rounded_step(cx: &mut Desugarer, step: Step, left: ExprId, right: ExprId) -> ExprId {
    let unrounded = unrounded_step(cx, step, left, right);
    calls::call_system(cx, Known::RoundCurrency, &[unrounded], cx.span(unrounded))
}

pub fn currency_operation(cx: &mut Desugarer, op: BinaryOp, left: ExprId, right: ExprId) -> ExprId {
    let are_counts = is_count(cx, left) && is_count(cx, right);
    let has_integer = [left, right].iter().any(|&side| cx.types.is_integer(cx.ty(side)));
    if op == BinaryOp::Mul && are_counts && has_integer {
        return cx.arithmetic(op, left, right, types::CURRENCY, false);
    }
    for (value, factor) in [(left, right), (right, left)] {
        if op == BinaryOp::Mul && has_integer && cx.integer_of(factor).is_some() {
            let factor = conversions::wrap(cx, factor, types::CURRENCY);
            return rounded_step(cx, Step::Times, value, factor);
        }
    }
    let [left, right] = [left, right].map(|side| {
        if is_count(cx, side) {
            conversions::convert_number(cx, side, types::CURRENCY)
        } else {
            side
        }
    });
    let step = match op {
        BinaryOp::Add | BinaryOp::Sub if are_counts => {
            return cx.arithmetic(op, left, right, types::CURRENCY, false);
        }
        BinaryOp::Add => Step::Add,
        BinaryOp::Sub => Step::Sub,
        BinaryOp::Mul => Step::Mul,
        _ => Step::Div,
    };
    rounded_step(cx, step, left, right)
}

/// `-value` or `abs(value)`, of a value that is still unrounded.
pub fn change_unrounded_sign(cx: &mut Desugarer, op: UnaryOp, value: ExprId) -> ExprId {
    let zero = cx.integer(0, cx.span(value));
    match op {
        UnaryOp::Neg => rounded_step(cx, Step::Sub, zero, value),
        _ => rounded_step(cx, Step::Abs, value, zero),
    }
}

pub fn compare_currency(
    cx: &mut Desugarer,
    relation: Relation,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    if is_count(cx, left) && is_count(cx, right) {
        let [left, right] =
            [left, right].map(|side| conversions::convert_number(cx, side, types::CURRENCY));
        return cx.compare(relation, left, right);
    }
    let difference = rounded_step(cx, Step::Sub, left, right);
    let difference = currency_as_double(cx, difference);
    let zero = cx.real(0.0, types::DOUBLE, cx.span(difference));
    cx.compare(relation, difference, zero)
}

pub fn currency_as_double(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let unrounded = unrounded(cx, value);
    calls::call_system(cx, Known::CurrencyAsReal, &[unrounded], cx.span(value))
}

/// `round(value)` or `trunc(value)`.
pub fn whole_currency(cx: &mut Desugarer, value: ExprId, rounds: bool) -> ExprId {
    let span = cx.span(value);

    // The count of a ten-thousandth of the value is the value itself.
    let least = cx.ordinal(1, types::CURRENCY, span);
    let count = rounded_step(cx, if rounds { Step::Mul } else { Step::Trunc }, value, least);
    conversions::wrap(cx, count, types::INT64)
}
