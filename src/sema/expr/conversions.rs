//! The nodes that make implicit conversions, and their values where the operand is constant.

use crate::diagnostics::{self, Diagnostic, codes};
use crate::parse::ast::RoutineBinding;
use crate::sema::constant::Constant;
use crate::sema::expr::{
    arguments, brackets, calls, distance, leaves, mismatches, user_operators, wide,
};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::sema::{Checker, expr, interfaces, variants};
use crate::source::Span;

/// Converts as assignment does, or reports that it cannot.
pub fn coerce(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    if cx.tree.ty(value) == to {
        return value;
    }
    if distance::distance(cx, value, to).is_some() {
        return convert(cx, value, to);
    }
    if let Some(operator) = user_operators::conversion_operator(cx, value, to, false) {
        let result = user_operators::call_operator(cx, operator, &[value], cx.tree.span(value));
        return convert(cx, result, to);
    }
    if let Type::Routine(signature, _) = cx.type_of(value)
        && expr::is_plain_function(cx, signature)
        && !cx.types.is_address(to)
    {
        let result = calls::call_value(cx, value, &[], cx.tree.span(value));
        return coerce(cx, result, to);
    }
    let value = brackets::settle(cx, value);
    if cx.tree.is_error(value) {
        return value;
    }
    let error = mismatches::mismatch(cx, value, to);
    cx.fail(error)
}

/// Makes a conversion that `distance` allows.
pub fn convert(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    use RoutineBinding::{Method, Nested, Plain};
    let (from, span) = (cx.tree.ty(value), cx.tree.span(value));
    match (cx.types[from], cx.types[to]) {
        _ if from == to => value,
        (Type::Error, _) | (_, Type::Error) => cx.tree.error(span),
        _ if let Some(converted) = variants::conversions::convert(cx, value, to) => converted,
        _ if let Some(converted) = wide::convert(cx, value, to) => converted,
        (Type::Ordinal(_), Type::Ordinal(_)) => convert_ordinal(cx, value, to),
        (Type::Ordinal(_) | Type::Real(_), Type::Real(_)) => convert_number(cx, value, to),
        (Type::Brackets, _) => brackets::convert_brackets(cx, value, to),
        (Type::Set { .. }, Type::Set { .. }) => convert_set(cx, value, to),
        (Type::Set { element: types::VOID, .. }, Type::OpenArray(_) | Type::DynamicArray(_)) => {
            cx.tree.add(ExprKind::Elements([].into()), to, span)
        }
        (_, Type::OpenArray(element))
            if !cx.types.element(from).is_some_and(|own| cx.types.same(own, element)) =>
        {
            let only = convert(cx, value, element);
            cx.tree.add(ExprKind::Elements([only].into()), to, span)
        }
        (_, Type::OpenArray(_)) | (Type::Array { .. }, Type::DynamicArray(_)) => {
            conversion(cx, Conversion::Array, value, to)
        }
        (_, Type::Conformant { .. }) if !cx.types.same(from, to) => {
            arguments::conformant_actual(cx, value)
        }
        (_, Type::Conformant { .. }) => value,
        (Type::Routine(_, Plain), Type::Routine(_, Nested)) => {
            conversion(cx, Conversion::Nested, value, to)
        }
        (Type::Class(_), Type::Interface(..)) => conversion(cx, Conversion::Interface, value, to),
        (Type::Interface(..), Type::Interface(..) | Type::Pointer(_))
        | (Type::Pointer(_), Type::Interface(..)) => conversion(cx, Conversion::View, value, to),
        (Type::StringView, Type::Record(_))
            if let Some(guid) = interfaces::spelt_guid(cx, value, to) =>
        {
            let constant = interfaces::guid_constant(cx, guid, span);
            leaves::variable(cx, constant, span)
        }
        (Type::Pointer(_), Type::Pointer(_)) => wrap(cx, value, to),
        (_, Type::Pointer(_)) if cx.types.is_text(from) => characters(cx, value, to),
        (Type::Array { .. } | Type::OpenArray(_), Type::Pointer(_)) => {
            conversion(cx, Conversion::Characters, value, to)
        }
        (Type::Routine(_, Method | Nested), Type::Pointer(_)) => {
            conversion(cx, Conversion::View, value, to)
        }
        _ if cx.types.is_address(to) || from == types::NIL => wrap(cx, value, to),
        _ if cx.types.is_text(to) && !cx.types.same(from, to) => convert_text(cx, value, to),
        _ if let Some(constant) = cx.tree.constant_of(value).cloned() => {
            folded_conversion(cx, Conversion::Rename, value, to, Some(constant))
        }
        _ if cx.types.same(from, to) && !cx.tree.is_place(value) => {
            conversion(cx, Conversion::Rename, value, to)
        }
        _ => conversion(cx, Conversion::View, value, to),
    }
}

pub fn conversion(cx: &mut Checker, how: Conversion, value: ExprId, to: TypeId) -> ExprId {
    folded_conversion(cx, how, value, to, None)
}

pub fn folded_conversion(
    cx: &mut Checker,
    how: Conversion,
    value: ExprId,
    to: TypeId,
    result: Option<Constant>,
) -> ExprId {
    if cx.tree.is_error(value) {
        return value;
    }
    cx.tree.add_folded(ExprKind::Convert(how, value), to, cx.tree.span(value), result)
}

/// An ordinal or address as another, keeping the bits that fit.
pub fn wrap(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    let result =
        cx.tree.integer_of(value).map(|constant| Constant::Integer(cx.types.wrap(constant, to)));
    folded_conversion(cx, Conversion::Bits, value, to, result)
}

/// fpc makes a constant that does not fit an error only when range checks are on.
pub fn misfit_code(cx: &Checker, at: Span) -> diagnostics::Code {
    if cx.switches(at).range_checks == Some(true) {
        codes::OUT_OF_RANGE
    } else {
        codes::CONSTANT_DOES_NOT_FIT
    }
}

pub fn convert_ordinal(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    let is_truth = cx.types.normalises_truth(cx.tree.ty(value), to);
    let truth = if cx.types.is_c_boolean(to) { -1 } else { 1 };
    let constant =
        cx.tree.integer_of(value).map(|bits| if is_truth && bits != 0 { truth } else { bits });
    let result = constant.and_then(|constant| fit_constant(cx, constant, to, cx.tree.span(value)));
    folded_conversion(cx, Conversion::Ordinal, value, to, result)
}

/// What becomes of a constant in an ordinal type. `None` if it will stop the running program.
pub fn fit_constant(cx: &mut Checker, constant: i128, to: TypeId, span: Span) -> Option<Constant> {
    let range = cx.types.range(to);
    if !range.contains(constant) && !cx.types.is_c_boolean(to) {
        let shown = cx.types.ordinal_text(range.kind, constant);
        let message = format!("{shown} does not fit in {}", cx.types.range_text(range));
        let mut diagnostic = Diagnostic::new(misfit_code(cx, span), span, message);
        if range.wrap(constant) != constant {
            diagnostic = diagnostic.label(
                span,
                format!("as `{}` it becomes {}", cx.types.pascal(to), range.wrap(constant)),
            );
        }
        if to == types::INTEGER16 {
            diagnostic = diagnostic
                .help("`integer` has 16 bits in this mode; `longint` has 32 and `int64` 64");
        }
        cx.report(diagnostic);
        if stops_at_misfit(cx, span) {
            return None;
        }
    }
    Some(Constant::Integer(range.wrap(constant)))
}

fn stops_at_misfit(cx: &Checker, at: Span) -> bool {
    !cx.at.in_constant && cx.module().checks_ranges(at)
}

/// From any number to a real type.
pub fn convert_number(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    if cx.tree.ty(value) == to {
        return value;
    }
    let result = cx
        .tree
        .constant_of(value)
        .and_then(|constant| constant.as_real(cx.type_of(value), cx.types[to]));
    folded_conversion(cx, Conversion::Number, value, to, result)
}

/// A `real48` as a double, and any other value as it is.
pub fn unpacked_real(cx: &mut Checker, value: ExprId) -> ExprId {
    let is_packed = cx.type_of(value) == Type::Real(Real::Real48);
    if is_packed { convert_number(cx, value, types::DOUBLE) } else { value }
}

fn convert_set(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    let result = match (cx.tree.constant_of(value), cx.types[to]) {
        (Some(&Constant::Set(bits)), Type::Set { element, first_byte, size, .. }) => {
            let fits = cx
                .types
                .ordinal(element)
                .is_none_or(|range| bits.members().all(|member| range.contains(member)));
            (fits || !stops_at_misfit(cx, cx.tree.span(value)))
                .then(|| Constant::Set(bits.within_bytes(first_byte, size)))
        }
        _ => None,
    };
    folded_conversion(cx, Conversion::Set, value, to, result)
}

pub fn convert_text(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    let Some(mut text) = leaves::text_constant(cx, value) else {
        return conversion(cx, Conversion::Text, value, to);
    };
    let (span, size) = (cx.tree.span(value), cx.types.size(to) as usize);
    let room = match cx.types[to] {
        Type::ShortString { .. } => size - 1,
        Type::Array { .. } => size,
        _ => usize::MAX,
    };
    if text.len() > room {
        let message = format!(
            "these {} characters are cut to the {room} that `{}` holds",
            text.len(),
            cx.types.pascal(to)
        );
        cx.report(Diagnostic::new(codes::CONSTANT_DOES_NOT_FIT, span, message));
        text = text[..room].into();
    }
    folded_conversion(cx, Conversion::Text, value, to, Some(Constant::String(text)))
}

/// A pointer to the first character.
pub fn characters(cx: &mut Checker, text: ExprId, pointer: TypeId) -> ExprId {
    let text = if cx.tree.constant_of(text).is_some() {
        convert_text(cx, text, types::ANSISTRING)
    } else {
        text
    };
    conversion(cx, Conversion::Characters, text, pointer)
}
