//! Explicit casts, `T(x)`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::expr::{conversions, distance, truths, user_operators};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::sema::{Checker, expr};
use crate::source::Span;

pub fn cast(cx: &mut Checker, to: TypeId, args: &[ast::Expr], span: Span) -> ExprId {
    let [operand] = args else {
        return cx.error(codes::BAD_CAST, span, "a cast takes exactly one value");
    };
    let value = if cx.types.is_address(to) && !matches!(cx.types[to], Type::Routine(..)) {
        expr::designator(cx, operand)
    } else {
        expr::value_for(cx, operand, to)
    };
    let converted = cast_value(cx, value, to);
    let (conversion, operand) = match cx.tree[converted].kind {
        ExprKind::Convert(conversion, operand) if converted != value => (conversion, operand),
        ExprKind::Error => return converted,
        _ => (Conversion::Rename, converted),
    };
    let constant = cx.tree.constant_of(converted).cloned();
    cx.tree.add_folded(ExprKind::Cast(conversion, operand), cx.tree.ty(converted), span, constant)
}

fn cast_value(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    if cx.tree.ty(value) == types::BRACKETS || cx.tree.is_error(value) || to == types::ERROR {
        return conversions::coerce(cx, value, to);
    }
    let (from, span) = (cx.tree.ty(value), cx.tree.span(value));
    let types = &cx.types;
    let is_bits = |ty| types.ordinal(ty).is_some() || types.is_address(ty);
    let is_place = cx.tree.is_place(value);
    let same_size = types.size(from) == types.size(to) && types.size(to) > 0;
    match (types[from], types[to]) {
        (_, Type::OpenString | Type::StringView) => {}
        (Type::Void, _) => return conversions::conversion(cx, Conversion::View, value, to),
        _ if types.is_boolean(from) && types.is_boolean(to) && !same_size => {
            return conversions::convert_ordinal(cx, value, to);
        }
        _ if is_bits(from) && is_bits(to) && is_place && same_size => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Ordinal(_), _)
            if types.is_char(from)
                && types.is_pchar(to)
                && cx.tree.constant_of(value).is_some() =>
        {
            return conversions::characters(cx, value, to);
        }
        _ if is_bits(from) && is_bits(to) => {
            let value = truths::truth_bits(cx, value);
            return conversions::wrap(cx, value, to);
        }
        (Type::AnsiString | Type::StringView, _) if types.is_pchar(to) => {
            let text = conversions::coerce(cx, value, types::ANSISTRING);
            return conversions::characters(cx, text, to);
        }
        (Type::Array { .. } | Type::OpenArray(_), Type::Pointer(_))
            if types.is_char_array(from) =>
        {
            return conversions::characters(cx, value, to);
        }
        // fpc reinterprets an integer of a real's own size only in Delphi mode.
        (Type::Ordinal(_), Type::Real(Real::Single | Real::Double))
            if same_size && cx.dialect().turbo_procedurals =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Record(_), Type::Record(_)) | (Type::Array { .. }, Type::Array { .. })
            if same_size =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        _ if types.same(from, to) && is_place => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Ordinal(_), Type::Array { .. }) if same_size => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        _ if distance::distance(cx, value, to).is_some() => {
            return conversions::convert(cx, value, to);
        }
        _ => {}
    }
    if let Some(operator) = user_operators::conversion_operator(cx, value, to, true) {
        return user_operators::call_operator(cx, operator, &[value], span);
    }
    let is_method = matches!(cx.types[from], Type::Routine(_, RoutineBinding::Method));
    let is_variable_length = matches!(cx.types[from], Type::OpenArray(_) | Type::Conformant { .. });
    let is_view =
        [from, to].iter().any(|&ty| matches!(cx.types[ty], Type::StringView | Type::OpenString));
    if !is_view && (same_size || is_variable_length || (is_method && cx.types.is_address(to))) {
        return conversions::conversion(cx, Conversion::View, value, to);
    }
    let (found, wanted) = (cx.wording().type_of(value), cx.types.pascal(to));
    let error =
        Diagnostic::new(codes::BAD_CAST, span, format!("`{found}` cannot be cast to `{wanted}`"));
    cx.fail(match () {
        () if cx.types.is_real(from) && cx.types.is_integer(to) => {
            error.help("`round` and `trunc` turn a real into an integer")
        }
        () if cx.types.is_string(from) || cx.types.is_string(to) => {
            error.help("`Val` and `Str` convert between strings and numbers")
        }
        () => error.help("a cast between unrelated types needs them to have the same size"),
    })
}
