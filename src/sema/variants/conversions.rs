//! Putting values into variants, and taking them out.

use super::{call, code};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::ParamMode;
use crate::sema::expr::conversions::{self, conversion};
use crate::sema::expr::distance::{Distance, LAST_RESORT, WIDENING};
use crate::sema::expr::{arguments, leaves};
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, Counting, OrdinalKind, Real, Type, Types};
use crate::sema::{Checker, type_info};

/// Any conversion without a variant is nearer.
const BOXING: Distance = LAST_RESORT / 2;

/// The ranks of the booleans, and of the characters and the integers of 8 bytes.
const TRUTH: Distance = 9;
const LONGEST: Distance = 14;

/// The `TVarType`s of the integers of 1, 2, 4 and 8 bytes: unsigned, and signed.
const INTEGER_CODES: [[u8; 2]; 4] = [[17, 16], [18, 2], [19, 3], [21, 20]];

/// How a variant holds the values of a type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Integer(u8),
    Boolean,
    Real,
    Currency,
    Text,
    WideText,
    Interface,
    Array,
}

fn content(types: &Types, ty: TypeId) -> Option<Content> {
    Some(match types[ty] {
        _ if types.is_wide_text(ty)
            || [types::UNICODE_LITERAL, types::UTF8STRING].contains(&ty) =>
        {
            Content::WideText
        }
        _ if types.is_text(ty) => Content::Text,
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Boolean => Content::Boolean,
            OrdinalKind::Integer => Content::Integer(
                INTEGER_CODES[range.size.ilog2() as usize]
                    [usize::from(types.range(types.storage_type(ty)).is_signed())],
            ),
            _ => Content::Integer(INTEGER_CODES[3][1]),
        },
        Type::Real(Real::Currency) => Content::Currency,
        Type::Real(_) => Content::Real,
        Type::Interface(_, Counting::Com) => Content::Interface,
        Type::DynamicArray(element)
            if types.is_variant(element) || content(types, element).is_some() =>
        {
            Content::Array
        }
        _ => return None,
    })
}

/// A variant goes into this type sooner than into those of a higher rank. The order is fpc's.
fn rank(types: &Types, ty: TypeId) -> Option<Distance> {
    Some(match (content(types, ty)?, types[ty]) {
        (Content::Integer(_), Type::Ordinal(range)) if range.kind != OrdinalKind::Integer => 20,
        (Content::Integer(_), Type::Ordinal(range)) if range.size < 8 => {
            2 * range.size.ilog2() + Distance::from(range.is_signed())
        }
        (_, Type::Real(Real::Single)) => 6,
        (_, Type::Real(Real::Extended)) => 8,
        (_, Type::Real(_)) => 7,
        (Content::Boolean, _) => TRUTH,
        (_, Type::UnicodeString) => 10 + Distance::from(ty != types::WIDESTRING),
        (_, Type::AnsiString | Type::StringView) => 12,
        (_, Type::ShortString { .. }) => 13,
        (_, Type::Ordinal(range)) => LONGEST + Distance::from(!range.is_signed()),
        (Content::Interface | Content::Array, _) => 20,
        _ => return None,
    })
}

/// `None` unless a variant is converted or made, and can be.
pub fn distance(cx: &Checker, value: ExprId, to: TypeId) -> Option<Distance> {
    let (types, from) = (&cx.types, cx.tree.ty(value));
    match (types.is_variant(from), types.is_variant(to)) {
        (false, false) => None,
        (true, true) => Some(if from == to { 0 } else { WIDENING }),
        (true, false) => Some(BOXING + rank(types, to)?),
        (false, true) => (from == types::NIL || content(types, from).is_some())
            .then(|| BOXING + Distance::from(cx.known.ty(Known::Variant) != Some(to))),
    }
}

/// The error for a call with one variant, if fpc finds another overload as good as the `chosen`.
pub fn ambiguity(
    cx: &Checker,
    overloads: &[RoutineId],
    chosen: RoutineId,
    args: &[ExprId],
) -> Option<Diagnostic> {
    let &[arg] = args else { return None };
    if !cx.types.is_variant(cx.tree.ty(arg)) || cx.tree[chosen].in_library {
        return None;
    }
    let rank_of = |routine: RoutineId| {
        let signature = cx.tree[routine].signature;
        let param = cx.types.signatures[signature]
            .params
            .first()
            .filter(|_| arguments::takes(cx, signature, 1))?;
        match param.mode {
            _ if param.ty == types::VOID => Some(TRUTH),
            ParamMode::Var | ParamMode::Out => None,
            _ => rank(cx.types, param.ty),
        }
    };
    let best = rank_of(chosen)?;
    // Neither of two integers wins where the later is unsigned, or has the same size.
    let ties = |other: Distance| {
        other == best
            || other == TRUTH
            || best.min(other) >= LONGEST && best.max(other) <= LONGEST + 1
            || [(0, 1), (1, 2), (1, 4), (2, 3), (3, 4), (4, 5)].contains(&(best, other))
    };
    let rival =
        overloads.iter().find(|&&other| other != chosen && rank_of(other).is_some_and(ties))?;
    let [first, second] = [chosen, *rival].map(|routine| cx.wording().heading(routine));
    let error = Diagnostic::new(
        codes::NO_OVERLOAD,
        cx.tree.span(arg),
        "two versions of this routine suit a variant equally",
    );
    Some(error.help(format!("cast the variant to choose between\n{first}\n{second}")))
}

/// Makes a conversion that `distance` allows, and no other.
pub fn convert(cx: &mut Checker, value: ExprId, to: TypeId) -> Option<ExprId> {
    distance(cx, value, to)?;
    let boxed = boxed(cx, value);
    Some(match cx.types.is_variant(to) {
        true if cx.tree.ty(boxed) == to => boxed,
        true => call(cx, Known::OleVariantOf, &[boxed], cx.tree.span(value)),
        false => unbox(cx, boxed, to),
    })
}

/// A variant as a `ty`, and any other value as it is.
pub fn unboxed(cx: &mut Checker, value: ExprId, ty: TypeId) -> ExprId {
    if cx.types.is_variant(cx.tree.ty(value)) { conversions::coerce(cx, value, ty) } else { value }
}

/// Any value that can be one, as a `Variant`.
pub fn boxed(cx: &mut Checker, value: ExprId) -> ExprId {
    let (from, span) = (cx.tree.ty(value), cx.tree.span(value));
    let routine = match (content(cx.types, from), cx.known.ty(Known::Variant)) {
        (_, Some(variant)) if from == variant => return value,
        (_, Some(variant)) if cx.types.is_variant(from) => {
            return conversion(cx, Conversion::View, value, variant);
        }
        (None, _) => return call(cx, Known::EmptyVariant, &[], span),
        (Some(Content::Integer(kind)), _) => {
            let args = [conversions::wrap(cx, value, types::INT64), code(cx, kind, span)];
            return call(cx, Known::VariantOfInteger, &args, span);
        }
        (Some(Content::Array), _) => {
            let args = [value, description(cx, from, value)];
            return call(cx, Known::VariantOfArray, &args, span);
        }
        (Some(Content::Boolean), _) => Known::VariantOfBoolean,
        (Some(Content::Real), _) if is_date(cx, value) => Known::VariantOfDate,
        (Some(Content::Real), _) => Known::VariantOfReal,
        (Some(Content::Currency), _) => Known::VariantOfCurrency,
        (Some(Content::Text), _) => Known::VariantOfString,
        (Some(Content::WideText), _) => Known::VariantOfWideString,
        (Some(Content::Interface), _) if is_dispatch(cx, from) => Known::VariantOfDispatch,
        (Some(Content::Interface), _) => Known::VariantOfInterface,
    };
    call(cx, routine, &[value], span)
}

fn unbox(cx: &mut Checker, variant: ExprId, to: TypeId) -> ExprId {
    let (span, is_ordinal) = (cx.tree.span(variant), cx.types.ordinal(to).is_some());
    let routine = match content(cx.types, to).expect("it has a rank") {
        Content::Integer(_) => {
            let number = call(cx, Known::VariantToInteger, &[variant], span);
            let stored = conversions::wrap(cx, number, cx.types.storage_type(to));
            return match cx.types.is_integer(to) {
                true => conversions::convert(cx, stored, to),
                false => conversions::wrap(cx, stored, to),
            };
        }
        // These two give a counted reference, whose type is the caller's to say.
        Content::Array => {
            let args = [variant, description(cx, to, variant)];
            let array = call(cx, Known::VariantToArray, &args, span);
            return conversion(cx, Conversion::Rename, array, to);
        }
        Content::Interface => {
            let reference = call(cx, Known::VariantToInterface, &[variant], span);
            return conversion(cx, Conversion::Rename, reference, to);
        }
        Content::Boolean => Known::VariantToBoolean,
        Content::Real if cx.known.ty(Known::TVarDate) == Some(to) => Known::VariantToDate,
        Content::Real => Known::VariantToReal,
        Content::Currency => Known::VariantToCurrency,
        Content::Text if is_ordinal => Known::VariantToChar,
        Content::Text => Known::VariantToString,
        Content::WideText if is_ordinal => Known::VariantToWideChar,
        Content::WideText => Known::VariantToWideString,
    };
    let value = call(cx, routine, &[variant], span);
    conversions::convert(cx, value, to)
}

/// `TypeInfo(ty)`.
fn description(cx: &mut Checker, ty: TypeId, beside: ExprId) -> ExprId {
    let (constant, span) = (type_info::description(cx, ty), cx.tree.span(beside));
    let constant = leaves::variable(cx, constant, span);
    cx.tree.add(ExprKind::AddressOf(constant), types::POINTER, span)
}

/// A `TDateTime`, or a double that is computed from one.
fn is_date(cx: &Checker, value: ExprId) -> bool {
    let mut pending = vec![value];
    while let Some(part) = pending.pop() {
        match cx.tree[part].kind {
            _ if cx.known.ty(Known::TVarDate) == Some(cx.tree.ty(part)) => return true,
            _ if cx.type_of(part) != Type::Real(Real::Double) => {}
            ExprKind::Binary(Binary { left, right, .. }) => pending.extend([left, right]),
            ExprKind::Convert(_, inner) => pending.push(inner),
            _ => {}
        }
    }
    false
}

fn is_dispatch(cx: &Checker, interface: TypeId) -> bool {
    let root = cx.known.ty(Known::TVarDispatch).and_then(|ty| cx.types.interface(ty));
    let pair = cx.types.interface(interface).zip(root);
    pair.is_some_and(|(own, root)| cx.types.descent(own, root).is_some())
}

/// What an element of an `array of const` holds of a variant.
pub fn tagged(cx: &mut Checker, item: ExprId) -> ExprId {
    call(cx, Known::VariantArgument, &[item], cx.tree.span(item))
}
