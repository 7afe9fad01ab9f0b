//! Functions of 80 bits whose result is rounded at once. Where a double can hold the argument, there
//! is often a faster way than the x87 unit to the very same bits.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, operators};
use crate::sema::known::Known;
use crate::sema::types::{self, Real, Type};

/// The single, double or integer of at most 32 bits of which `value` is the wider copy.
fn narrow_original(cx: &Desugarer, value: ExprId) -> Option<ExprId> {
    let ExprKind::Convert(Conversion::RealToReal | Conversion::IntegerToReal, narrow) =
        cx.exprs[value].kind
    else {
        return None;
    };
    match cx.type_of(narrow) {
        Type::Real(Real::Single | Real::Double) => Some(narrow),
        Type::Ordinal(range) if range.size <= 4 => Some(narrow),
        _ => None,
    }
}

/// `sin`, `cos`, `exp` or `ln`, as a double.
pub fn function_as_double(cx: &mut Desugarer, value: ExprId) -> Option<ExprId> {
    let ExprKind::Call(Callee::Direct(callee), ref args) = cx.exprs[value].kind else {
        return None;
    };
    let faster = match cx.tree[callee].known? {
        Known::Sin => Known::SinAsDouble,
        Known::Cos => Known::CosAsDouble,
        Known::Exp => Known::ExpAsDouble,
        Known::Ln => Known::LnAsDouble,
        _ => return None,
    };
    let argument = narrow_original(cx, args[0])?;
    Some(calls::call_system(cx, faster, &[argument], cx.span(value)))
}

/// The operand of `trunc` or `round`. The root of an integer of 32 bits is whole, or so far from any
/// whole or half that a double shows on which side it lies.
pub fn before_rounding(cx: &mut Desugarer, value: ExprId) -> ExprId {
    match cx.exprs[value].kind {
        ExprKind::Unary(UnaryOp::Sqrt, square)
            if let Some(integer) = narrow_original(cx, square)
                && cx.types.is_integer(cx.ty(integer)) =>
        {
            let square = conversions::convert_number(cx, integer, types::DOUBLE);
            operators::apply(cx, UnaryOp::Sqrt, square, types::DOUBLE, cx.span(value))
        }
        _ => value,
    }
}
