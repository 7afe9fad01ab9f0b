//! `currency`: a count of ten-thousandths.
//!
//! Sums of counts are integer arithmetic. For the rest fpc uses reals of 80 bits, and rounds to a
//! count only at the end of the expression. So an operation here is the rounding of an *unrounded*
//! count, and the next operation takes that rounding off again.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, conversions, operators};
use crate::extended;
use crate::sema::constant::{Constant, currency::ONE};
use crate::sema::types::{self, Real, Type};

/// Any number but a `currency` as a count. A real variable is scaled in its own precision.
pub fn currency_count(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let span = cx.span(value);
    if cx.type_of(value).is_floating() {
        let scaled = by_one(cx, BinaryOp::Mul, value);
        return operators::apply(cx, UnaryOp::Round, scaled, types::INT64, span);
    }
    let (value, one) = (conversions::wrap(cx, value, types::INT64), cx.integer(ONE, span));
    cx.compute(BinaryOp::Mul, value, one)
}

/// Multiplies or divides a real by the count that stands for 1.
fn by_one(cx: &mut Desugarer, op: BinaryOp, value: ExprId) -> ExprId {
    let one = cx.real(ONE as f64, cx.ty(value), cx.span(value));
    cx.arithmetic(op, value, one, cx.ty(value), false)
}

pub fn rounded(cx: &mut Desugarer, count: ExprId) -> ExprId {
    cx.node(ExprKind::Unary(UnaryOp::Round, count), types::CURRENCY, cx.span(count))
}

pub fn before_rounding(cx: &Desugarer, value: ExprId) -> Option<ExprId> {
    match (&cx.exprs[value].kind, cx.type_of(value)) {
        (&ExprKind::Unary(UnaryOp::Round, count), Type::Real(Real::Currency)) => Some(count),
        _ => None,
    }
}

/// Of a count times an integer.
fn factors(cx: &Desugarer, value: ExprId) -> Option<[ExprId; 2]> {
    match (&cx.exprs[value].kind, cx.ty(value)) {
        (&ExprKind::Binary { op: BinaryOp::Mul, left, right, .. }, types::CURRENCY) => {
            Some([left, right])
        }
        _ => None,
    }
}

/// As an operand it is a whole count. fpc rounds a real constant to one first.
fn is_count(cx: &Desugarer, value: ExprId) -> bool {
    match cx.type_of(value) {
        Type::Real(Real::Real48) => false,
        ty if ty.is_floating() => cx.constant_of(value).is_some(),
        _ => before_rounding(cx, value).is_none(),
    }
}

/// Any number as a count of 80 bits.
fn unrounded(cx: &mut Desugarer, value: ExprId) -> ExprId {
    if let Some(count) = before_rounding(cx, value) {
        return count;
    }
    // A multiple that is too large for a count may still be used, as in `trunc(c * 10000)`.
    if let Some(factors) = factors(cx, value) {
        let [left, right] = factors.map(|side| whole_number(cx, side));
        return cx.arithmetic(BinaryOp::Mul, left, right, types::EXTENDED, false);
    }
    if !is_count(cx, value) {
        let real = conversions::unpacked_real(cx, value);
        let scaled = by_one(cx, BinaryOp::Mul, real);
        return conversions::convert_number(cx, scaled, types::EXTENDED);
    }
    let count = conversions::convert_number(cx, value, types::CURRENCY);
    whole_number(cx, count)
}

/// An integer, or the count of a `currency`, in 80 bits.
fn whole_number(cx: &mut Desugarer, value: ExprId) -> ExprId {
    match cx.integer_of(value) {
        Some(number) => {
            let number = Constant::Real(extended::from_integer(number));
            cx.node(ExprKind::Constant(number), types::EXTENDED, cx.span(value))
        }
        None if cx.ty(value) == types::CURRENCY => {
            cx.conversion(Conversion::IntegerToReal, value, types::EXTENDED)
        }
        None => conversions::convert_number(cx, value, types::EXTENDED),
    }
}

pub fn currency_operation(cx: &mut Desugarer, op: BinaryOp, left: ExprId, right: ExprId) -> ExprId {
    let are_counts = is_count(cx, left) && is_count(cx, right);
    let is_integer = [left, right].map(|side| cx.types.is_integer(cx.ty(side)));
    let is_multiple = op == BinaryOp::Mul && is_integer.contains(&true);
    if is_multiple && are_counts {
        return cx.arithmetic(op, left, right, types::CURRENCY, false);
    }
    if matches!(op, BinaryOp::Add | BinaryOp::Sub) && are_counts {
        let [left, right] =
            [left, right].map(|side| conversions::convert_number(cx, side, types::CURRENCY));
        return cx.arithmetic(op, left, right, types::CURRENCY, false);
    }
    // A constant integer factor needs no scaling there and back.
    let is_plain = [left, right].map(|side| is_multiple && cx.integer_of(side).is_some());
    let [left, right] = [(left, is_plain[0]), (right, is_plain[1])].map(|(side, is_plain)| {
        if is_plain {
            conversions::convert_number(cx, side, types::EXTENDED)
        } else {
            unrounded(cx, side)
        }
    });
    let result = cx.arithmetic(op, left, right, types::EXTENDED, false);
    let count = match op {
        BinaryOp::Mul if !is_plain.contains(&true) => by_one(cx, BinaryOp::Div, result),
        BinaryOp::Div => by_one(cx, BinaryOp::Mul, result),
        _ => result,
    };
    rounded(cx, count)
}

pub fn compare_currency(
    cx: &mut Desugarer,
    relation: Relation,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    let fits = |side| is_count(cx, side) && factors(cx, side).is_none();
    let [left, right] = if fits(left) && fits(right) {
        [left, right].map(|side| conversions::convert_number(cx, side, types::CURRENCY))
    } else {
        [left, right].map(|side| unrounded(cx, side))
    };
    cx.compare(relation, left, right)
}

pub fn currency_as_extended(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let count = unrounded(cx, value);
    by_one(cx, BinaryOp::Div, count)
}
