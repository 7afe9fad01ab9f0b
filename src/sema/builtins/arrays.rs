//! Built-ins on strings and arrays.

use crate::diagnostics::codes;
use crate::parse::ast;
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::constant::Constant;
use crate::sema::expr::operators::{Chain, Operator};
use crate::sema::expr::{brackets, conversions, distance, leaves, operators, wide};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, builtins, expr, variants};
use crate::source::CodePage;

/// An integer function whose value may be known, and then has the narrowest type that holds it.
fn measured(
    cx: &mut Checker,
    call: Invocation,
    value: ExprId,
    known: Option<i128>,
    ty: TypeId,
) -> Outcome {
    if known.is_none() && matches!(cx.tree[value].kind, ExprKind::TypeName) {
        return call.reject(cx, "a value, or a type of fixed length", value);
    }
    let ty = known.map_or(ty, |known| cx.types.narrowest_integer(known, known));
    call.function(cx, &[value], ty, known.map(Constant::Integer))
}

/// The number of elements or characters, if that cannot change.
fn fixed_length(cx: &Checker, value: ExprId) -> Option<i128> {
    match cx.type_of(value) {
        Type::Array { index, .. } => Some(cx.types.range(index).count()),
        _ if cx.types.is_wide_text(cx.tree.ty(value))
            || cx.tree.ty(value) == types::UNICODE_LITERAL =>
        {
            Some(wide::units(cx, value)?.len() as i128)
        }
        _ => Some(leaves::text_constant(cx, value)?.len() as i128),
    }
}

/// `low` and `high`.
pub fn bound(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let (ty, is_low) = (cx.tree.ty(value), call.builtin == Builtin::Low);
    let index = match cx.types[ty] {
        Type::Ordinal(_) => ty,
        Type::Set { element: index, .. } | Type::Array { index, .. } if index != types::VOID => {
            index
        }
        Type::Conformant { index, .. } => return call.function(cx, &[value], index, None),
        kind if cx.types.element(ty).is_some() => {
            let (low, high) = match kind {
                Type::ShortString { capacity } => (0, Some(capacity.into())),
                Type::AnsiString | Type::UnicodeString
                    if cx.switches(call.span).zero_based_strings =>
                {
                    if is_low {
                        return measured(cx, call, value, Some(0), types::INT64);
                    }
                    let length = measured(cx, call, value, None, types::INT64)?;
                    let one = leaves::integer_literal(cx, 1, call.span);
                    return Some(operators::binary(cx, ast::BinaryOp::Sub, length, one, call.span));
                }
                Type::AnsiString | Type::UnicodeString | Type::StringView => {
                    (1, fixed_length(cx, value))
                }
                _ => (0, None),
            };
            return measured(cx, call, value, if is_low { Some(low) } else { high }, types::INT64);
        }
        _ => return call.reject(cx, "an ordinal type, an array or a string", value),
    };
    let range = cx.types.range(index);
    // True is the higher truth, even as -1.
    let is_low = is_low != cx.types.is_c_boolean(ty);
    let bound = Constant::Integer(if is_low { range.low } else { range.high });
    call.function(cx, &[value], index, Some(bound))
}

pub fn length(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let is_value = !matches!(cx.tree[value].kind, ExprKind::TypeName);
    let value =
        if is_value { variants::conversions::unboxed(cx, value, types::ANSISTRING) } else { value };
    let ty = cx.tree.ty(value);
    if cx.types.element(ty).is_none() && !cx.types.is_any_text(ty) {
        return call.reject(cx, "a string or an array", value);
    }
    let is_short = matches!(cx.types[ty], Type::ShortString { .. });
    measured(
        cx,
        call,
        value,
        fixed_length(cx, value),
        if is_short { types::BYTE } else { types::INT64 },
    )
}

pub fn set_length(cx: &mut Checker, call: Invocation) -> Outcome {
    let place = builtins::changed_operand(cx, &call.args[0]);
    let lengths: Vec<_> =
        call.args[1..].iter().map(|length| expr::value_as(cx, length, types::INT64)).collect();
    let (place, mut row) = (place?, place?);
    for left in (0..lengths.len()).rev() {
        match cx.type_of(row) {
            Type::DynamicArray(element) => {
                row = cx.tree.add(
                    ExprKind::Element { array: row, index: lengths[left] },
                    element,
                    call.span,
                )
            }
            Type::AnsiString
            | Type::UnicodeString
            | Type::ShortString { .. }
            | Type::OpenString
                if left == 0 => {}
            _ => return call.reject(cx, "a string or a dynamic array for each length", row),
        }
    }
    call.procedure(cx, &[&[place], &lengths[..]].concat())
}

pub fn copy(cx: &mut Checker, call: Invocation) -> Outcome {
    let whole = builtins::operand(cx, &call.args[0]);
    let given: Vec<_> =
        call.args[1..].iter().map(|arg| expr::value_as(cx, arg, types::INT64)).collect();
    let whole = variants::conversions::unboxed(cx, whole?, types::ANSISTRING);
    let whole = wide::literal_as_wide(cx, whole);
    let ty = cx.tree.ty(whole);
    let result = match cx.types[ty] {
        Type::DynamicArray(_) | Type::UnicodeString => ty,
        Type::AnsiString if cx.types.code_page(ty) != CodePage::SYSTEM => ty,
        Type::OpenArray(element) if !cx.types.is_char(element) => {
            cx.types.add(Type::DynamicArray(element))
        }
        _ if cx.types.is_wide_text(ty) => types::UNICODESTRING,
        Type::ShortString { .. } | Type::OpenString => types::SHORTSTRING,
        Type::Ordinal(_) | Type::StringView | Type::Array { .. }
            if cx.types.is_text(ty) && !cx.switches(call.span).long_strings =>
        {
            types::SHORTSTRING
        }
        _ if cx.types.is_text(ty) => types::ANSISTRING,
        _ => return call.reject(cx, "a string or a dynamic array", whole),
    };
    let whole =
        if cx.types.is_string(result) { whole } else { conversions::coerce(cx, whole, result) };
    call.function(cx, &[&[whole], &given[..]].concat(), result, None)
}

pub fn slice(cx: &mut Checker, call: Invocation) -> Outcome {
    let array = builtins::operand(cx, &call.args[0])?;
    let is_packed = cx.types.array_bits(cx.tree.ty(array)).is_some();
    let Some(element) = cx.types.element(cx.tree.ty(array)).filter(|_| !is_packed) else {
        return call.reject(cx, "an array", array);
    };
    let open = cx.types.add(Type::OpenArray(element));
    let args =
        [conversions::convert(cx, array, open), expr::value_as(cx, &call.args[1], types::INT64)];
    call.function(cx, &args, open, None)
}

/// It means the sum of its arguments, and that becomes its only one.
pub fn concat(cx: &mut Checker, call: Invocation) -> Outcome {
    let mut sum = Chain::new(expr::value_for(cx, &call.args[0], types::VOID));
    for arg in &call.args[1..] {
        let next = expr::value_for(cx, arg, types::VOID);
        match brackets::join_brackets(cx, sum.left(), next, call.span) {
            Some(joined) => sum = Chain::new(joined),
            None => operators::extend_chain(
                cx,
                &mut sum,
                Operator { op: ast::BinaryOp::Add, at: arg.span },
                next,
            ),
        }
    }
    let sum = sum.finish(cx.tree);
    let ty = cx.tree.ty(builtins::sound(cx, sum)?);
    if ty == types::BRACKETS {
        return Some(sum);
    }
    if !cx.types.is_any_text(ty) && !matches!(cx.types[ty], Type::DynamicArray(_)) {
        return call.reject(cx, "strings or dynamic arrays", sum);
    }
    let value = cx.tree.constant_of(sum).cloned();
    call.function(cx, &[sum], ty, value)
}

/// The string or dynamic array that `insert` or `delete` changes.
fn resizable(cx: &mut Checker, call: Invocation, place: ExprId) -> Outcome {
    match cx.type_of(place) {
        Type::AnsiString
        | Type::UnicodeString
        | Type::ShortString { .. }
        | Type::OpenString
        | Type::DynamicArray(_) => Some(place),
        _ => call.reject(cx, "a string or a dynamic array", place),
    }
}

pub fn insert(cx: &mut Checker, call: Invocation) -> Outcome {
    let part = expr::value_for(cx, &call.args[0], types::VOID);
    let place = builtins::changed_operand(cx, &call.args[1]);
    let at = expr::value_as(cx, &call.args[2], types::INT64);
    let place = resizable(cx, call, place?)?;
    let Type::DynamicArray(element) = cx.type_of(place) else {
        let ty = cx.tree.ty(place);
        let is_coded = cx.types[ty] == Type::UnicodeString || cx.types.code_page(ty).is_legacy();
        let part = conversions::coerce(cx, part, if is_coded { ty } else { types::STRINGVIEW });
        return call.procedure(cx, &[part, place, at]);
    };
    let open = cx.types.add(Type::OpenArray(element));
    let elements = match distance::distance(cx, part, element) {
        Some(_) => {
            let only = conversions::convert(cx, part, element);
            cx.tree.add(ExprKind::Elements([only].into()), open, call.span)
        }
        None => conversions::coerce(cx, part, open),
    };
    call.procedure(cx, &[elements, place, at])
}

pub fn delete(cx: &mut Checker, call: Invocation) -> Outcome {
    let place = builtins::changed_operand(cx, &call.args[0]);
    let [from, count] = [1, 2].map(|number| expr::value_as(cx, &call.args[number], types::INT64));
    let place = resizable(cx, call, place?)?;
    call.procedure(cx, &[place, from, count])
}

/// `pack(loose, i, tight)` and `unpack(tight, loose, i)` copy all of `tight`, and `loose` from `i` on.
pub fn repack(cx: &mut Checker, call: Invocation) -> Outcome {
    let (packs, args) = (call.builtin == Builtin::Pack, call.args);
    let (loose, start, tight) = if packs {
        (
            builtins::operand(cx, &args[0]),
            builtins::operand(cx, &args[1]),
            builtins::changed_operand(cx, &args[2]),
        )
    } else {
        (
            builtins::changed_operand(cx, &args[1]),
            builtins::operand(cx, &args[2]),
            builtins::operand(cx, &args[0]),
        )
    };
    let (loose, tight) = (loose?, tight?);
    let mut shape = |array, wanted: bool| match cx.type_of(array) {
        Type::Array { index, element, packed, .. }
        | Type::Conformant { index, element, packed, .. }
            if packed == wanted =>
        {
            Some((index, element))
        }
        _ => call.reject(
            cx,
            if wanted { "a packed array" } else { "an array that is not packed" },
            array,
        ),
    };
    let ((index, element), (_, other)) = (shape(loose, false)?, shape(tight, true)?);
    if !cx.types.same(element, other) {
        cx.error(
            codes::TYPE_MISMATCH,
            call.span,
            "the two arrays must have the same type of element",
        );
        return None;
    }
    let start = conversions::coerce(cx, start?, cx.types.host(index));
    call.procedure(cx, &if packs { [loose, start, tight] } else { [tight, loose, start] })
}
