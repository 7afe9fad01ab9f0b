//! Conversions. Those of constants in the source have been made by `sema`.

use crate::desugar::tree::*;
use crate::desugar::{
    Desugarer, calls, currency, extended, interfaces, operators, stand_ins, wide,
};
use crate::sema::constant::Constant;
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::types::{self, Real, Type};
use crate::source::Span;

/// Makes the conversion that `sema` has chosen.
pub fn convert(cx: &mut Desugarer, how: typed::Conversion, value: ExprId, to: TypeId) -> ExprId {
    use typed::Conversion as How;
    let span = cx.span(value);
    match how {
        How::Rename => cx.exprs.push(Expr { ty: to, ..cx.exprs[value].clone() }),
        How::Ordinal => convert_ordinal(cx, value, to),
        How::Bits => wrap(cx, value, to),
        How::Truth => cx.compare_to(Relation::Ne, value, 0),
        How::Number => convert_number(cx, value, to),
        How::Set => convert_set(cx, value, to),
        How::Text if let Some(converted) = wide::convert(cx, value, to) => converted,
        How::Text => cx.conversion(Conversion::Text, value, to),
        How::Characters => cx.conversion(Conversion::Characters, value, to),
        How::Array if matches!(cx.types[to], Type::DynamicArray(_)) => {
            let loose = stand_ins::unpacked(cx, value);
            cx.conversion(Conversion::Array, loose, to)
        }
        How::Array => cx.conversion(Conversion::Array, value, to),
        How::Nested => cx.node(ExprKind::Fields([(0, value)].into()), to, span),
        How::View => cx.reinterpret(value, to),
        How::Interface => interfaces::from_instance(cx, value, to),
        How::Instance => interfaces::to_instance(cx, value, to),
        How::Tagged(tag) => {
            let data = match tag {
                _ if tag.is_by_address() => cx.address_of(value),
                typed::Tag::AnsiString | typed::Tag::UnicodeString | typed::Tag::Interface => {
                    cx.reinterpret(value, types::POINTER)
                }
                _ => value,
            };
            let tag = cx.ordinal(tag as i128, types::INT64, span);
            cx.node(ExprKind::Fields([(0, tag), (8, data)].into()), to, span)
        }
    }
}

/// Converts a value in a form that is being spelt out, where no choice is to be made.
pub fn fit(cx: &mut Desugarer, value: ExprId, to: TypeId) -> ExprId {
    let from = cx.ty(value);
    match (cx.types[from], cx.types[to]) {
        _ if from == to => value,
        _ if let Some(converted) = wide::convert(cx, value, to) => converted,
        (Type::Ordinal(_), Type::Ordinal(_)) => convert_ordinal(cx, value, to),
        (_, Type::Real(_)) => convert_number(cx, value, to),
        _ if cx.types.is_address(to) => wrap(cx, value, to),
        _ if cx.types.same(from, to) && cx.types[to] == Type::StringView => value,
        _ if cx.types.same(from, to) => cx.reinterpret(value, to),
        _ => match cx.constant_of(value).and_then(|text| text.as_text(cx.types.is_char(from))) {
            Some(text) => cx.node(ExprKind::Constant(Constant::String(text)), to, cx.span(value)),
            None => cx.conversion(Conversion::Text, value, to),
        },
    }
}

/// An ordinal or address as another, keeping the bits that fit.
pub fn wrap(cx: &mut Desugarer, value: ExprId, to: TypeId) -> ExprId {
    match cx.integer_of(value) {
        Some(constant) => cx.ordinal(cx.types.wrap(constant, to), to, cx.span(value)),
        None => cx.conversion(Conversion::Wrap, value, to),
    }
}

pub fn convert_ordinal(cx: &mut Desugarer, mut value: ExprId, to: TypeId) -> ExprId {
    if cx.types.normalises_truth(cx.ty(value), to) {
        value = cx.compare_to(Relation::Ne, value, 0);
    }
    if cx.types.is_c_boolean(to) {
        if cx.ty(value) == types::BOOLEAN {
            let zero = cx.integer(0, cx.span(value));
            value = cx.compute(BinaryOp::Sub, zero, value);
        }
        return wrap(cx, value, to);
    }
    let range = cx.types.range(to);
    let fits = match cx.integer_of(value) {
        Some(constant) => range.contains(constant),
        None => range.covers(cx.types.range(cx.ty(value))),
    };
    if !fits && cx.module().checks_ranges(cx.span(value)) {
        cx.conversion(Conversion::Check, value, to)
    } else {
        wrap(cx, value, to)
    }
}

/// The core tree has no constants of the type `real48`.
pub fn constant(cx: &mut Desugarer, constant: Constant, ty: TypeId, span: Span) -> ExprId {
    if cx.types[ty] != Type::Real(Real::Real48) {
        return cx.node(ExprKind::Constant(constant), ty, span);
    }
    let double = constant.rounded_for(cx.types[types::DOUBLE]);
    let double = cx.node(ExprKind::Constant(double), types::DOUBLE, span);
    calls::call_system(cx, Known::DoubleToReal48, &[double], span)
}

/// A `real48` as a double, and any other value as it is.
pub fn unpacked_real(cx: &mut Desugarer, value: ExprId) -> ExprId {
    if cx.type_of(value) != Type::Real(Real::Real48) {
        return value;
    }
    calls::call_system(cx, Known::Real2Double, &[value], cx.span(value))
}

/// From any number to a real type.
pub fn convert_number(cx: &mut Desugarer, value: ExprId, to: TypeId) -> ExprId {
    use Real::*;
    let (have, want, span) = (cx.type_of(value), cx.types[to], cx.span(value));
    if let Some(result) = cx.constant_of(value).and_then(|constant| constant.as_real(have, want)) {
        return constant(cx, result, to, span);
    }
    let count = match (have, want) {
        _ if cx.ty(value) == to => return value,
        (Type::Real(Real48), Type::Real(Real48)) => return cx.reinterpret(value, to),
        (Type::Real(Real48), _) => {
            let double = unpacked_real(cx, value);
            return convert_number(cx, double, to);
        }
        (_, Type::Real(Real48)) => {
            return calls::call_system(cx, Known::DoubleToReal48, &[value], span);
        }
        (Type::Real(Currency), Type::Real(Currency)) => value,
        (_, Type::Real(Currency)) => currency::currency_count(cx, value),
        (Type::Real(Currency), _) => {
            let real = currency::currency_as_extended(cx, value);
            return convert_number(cx, real, to);
        }
        (_, Type::Real(Comp)) if have.is_floating() => {
            operators::apply(cx, UnaryOp::Round, value, types::INT64, span)
        }
        (_, Type::Real(Comp)) => value,
        (_, Type::Real(Double)) if let Some(double) = extended::function_as_double(cx, value) => {
            return cx.exprs.push(Expr { ty: to, ..cx.exprs[double].clone() });
        }
        _ if have.is_floating() => return cx.conversion(Conversion::RealToReal, value, to),
        _ => return cx.conversion(Conversion::IntegerToReal, value, to),
    };
    wrap(cx, count, to)
}

/// `sema` has left a constant set to the running program only if it does not fit.
fn convert_set(cx: &mut Desugarer, value: ExprId, to: TypeId) -> ExprId {
    let element = |ty| {
        if let Type::Set { element, .. } = cx.types[ty] { cx.types.ordinal(element) } else { None }
    };
    let fits = cx.constant_of(value).is_none()
        && element(cx.ty(value)).zip(element(to)).is_none_or(|(from, to)| to.covers(from));
    let is_checked = !fits && cx.module().checks_ranges(cx.span(value));
    cx.conversion(if is_checked { Conversion::Check } else { Conversion::Set }, value, to)
}
