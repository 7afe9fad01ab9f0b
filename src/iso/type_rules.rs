//! The standard's rules on types. Two types are the same only if they come from one declaration.

use crate::diagnostics::{Diagnostic, codes};
use crate::iso::Inspector;
use crate::parse::ast;
use crate::parse::ast::BinaryOp as Op;
use crate::sema::constant::Constant;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Holds, OrdinalKind, Type, VariantPart};
use crate::source::Span;

/// The length of a `packed array[1..n] of char` with `n > 1`.
pub fn string_type_length(cx: &Inspector, ty: TypeId) -> Option<i128> {
    let Type::Array { index, element: types::CHAR, packed: true, .. } = cx.types[ty] else {
        return None;
    };
    let range = cx.types.range(index);
    (range.kind == OrdinalKind::Integer && range.low == 1 && range.high > 1).then_some(range.high)
}

pub fn string_length(cx: &Inspector, value: ExprId) -> Option<i128> {
    match cx.tree.constant_of(value) {
        Some(Constant::String(text)) => Some(text.len() as i128),
        _ => string_type_length(cx, cx.tree.ty(value)),
    }
}

/// Clause 6.4.5, and `nil`. `length` is that of a string of the type `ty`.
fn are_compatible(cx: &Inspector, ty: TypeId, length: Option<i128>, other: TypeId) -> bool {
    match (cx.types[ty], cx.types[other]) {
        (Type::Error, _) | (_, Type::Error) | (Type::Nil, Type::Pointer(_)) => true,
        (Type::Ordinal(a), Type::Ordinal(b)) => a.kind == b.kind,
        (Type::Real(_), Type::Real(_)) => true,
        (Type::Set { packed: a, .. }, Type::Set { packed: b, .. }) => {
            a.zip(b).is_none_or(|(a, b)| a == b)
        }
        _ => ty == other || length.is_some() && length == string_type_length(cx, other),
    }
}

pub fn check_assignment(cx: &mut Inspector, value: ExprId, to: TypeId) {
    let value = cx.tree.as_written(value);
    let found = format!("`{}`", cx.wording().type_of(value));
    check_assignable(
        cx,
        cx.tree.ty(value),
        string_length(cx, value),
        found,
        to,
        cx.tree.span(value),
    );
}

/// Clause 6.4.6. `found` names the type `from` for a message.
pub fn check_assignable(
    cx: &mut Inspector,
    from: TypeId,
    length: Option<i128>,
    found: String,
    to: TypeId,
    span: Span,
) {
    let widens = cx.types.is_integer(from) && cx.types.is_real(to);
    if cx.types.holds(to) == Holds::Files && from != types::ERROR {
        cx.report_strict(span, "a file cannot be assigned, nor anything that holds one".into());
    } else if !widens && !are_compatible(cx, from, length, to) {
        let found = length.map_or(found, |length| format!("a string of {length} characters"));
        let wanted = cx.types.pascal(to);
        let apart = if found.trim_matches('`') == wanted {
            ", which is declared apart from it"
        } else {
            ""
        };
        cx.report_strict(span, format!("{found} is not compatible with `{wanted}`{apart}"));
    }
}

/// For an operator that the other modes accept on these operands.
pub fn check_operands(cx: &mut Inspector, Binary { op, left, right, at, .. }: Binary) {
    let [left, right] = [left, right].map(|operand| cx.tree.as_written(operand));
    let (types, a, b) = (&cx.types, cx.tree.ty(left), cx.tree.ty(right));
    let are_alike = are_compatible(cx, a, string_length(cx, left), b)
        || are_compatible(cx, b, string_length(cx, right), a);
    let is_allowed = match (op, types[a]) {
        (Op::In, _) => true,
        (Op::And | Op::Or, _) => types.is_boolean(a),
        _ if types.is_number(a) => types.is_number(b),
        (_, Type::Set { .. }) => are_alike,
        (Op::Add | Op::Sub | Op::Mul, _) => false,
        (_, Type::Pointer(_) | Type::Nil) => matches!(op, Op::Eq | Op::Ne) && are_alike,
        (_, Type::Ordinal(_)) => types.ordinal(b).is_some(),
        _ => {
            string_length(cx, left).is_some() && string_length(cx, left) == string_length(cx, right)
        }
    };
    if !is_allowed {
        let [first, second] = [left, right].map(|operand| cx.wording().type_of(operand));
        cx.report_strict(
            at,
            format!("`{}` does not take `{first}` and `{second}`", cx.spelling(at)),
        );
    }
}

/// `denoter` is the name after the colon in a function's heading.
pub fn check_result_type(cx: &mut Inspector, denoter: &ast::Type) {
    let reference = cx.uses.get(&denoter.span);
    let Some(Symbol::Type(ty)) =
        reference.and_then(|found| Some(cx.scopes.find(found.home, found.name.name)?.symbol))
    else {
        return;
    };
    if !matches!(cx.types[ty], Type::Ordinal(_) | Type::Real(_) | Type::Pointer(_) | Type::Error) {
        cx.extension(denoter.span, "a function that returns an array, a record or a set");
    }
}

pub fn check_variant_parts(cx: &mut Inspector) {
    let (all, module) = (cx.types.structures.values(), cx.module);
    let mut pending: Vec<_> =
        all.filter(|record| record.module == module).flat_map(|record| &record.variants).collect();
    while let Some(part) = pending.pop() {
        check_variants(cx, part);
        pending.extend(part.variants.iter().flat_map(|variant| &variant.variants));
    }
}

/// Each value of the tag's type selects exactly one variant.
fn check_variants(cx: &mut Inspector, part: &VariantPart) {
    let Some(range) = cx.types.ordinal(part.ty) else { return };
    let mut labels: Vec<_> =
        part.variants.iter().flat_map(|variant| &variant.labels).map(|label| label.0).collect();
    labels.sort_unstable();
    let first_gap = (range.low..=range.high)
        .zip(labels.iter().map(Some).chain([None]))
        .find(|&(value, label)| label != Some(&value));
    let (value, problem) = match (
        labels.iter().find(|&&label| !range.contains(label)),
        labels.windows(2).find(|pair| pair[0] == pair[1]),
        first_gap,
    ) {
        (Some(&outside), ..) => (outside, "is not a value of the tag's type"),
        (_, Some(pair), _) => (pair[0], "selects two variants"),
        (.., Some((missing, _))) => (missing, "selects no variant"),
        _ => return,
    };
    let message = format!("{} {problem}", cx.types.ordinal_text(range.kind, value));
    cx.report(
        Diagnostic::new(codes::VARIANT_LABELS, part.span, message)
            .help("in ISO 7185, each value of the tag's type needs exactly one variant"),
    );
}
