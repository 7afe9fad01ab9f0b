//! Which implicit conversions exist, and how close each is.

use crate::parse::ast::RoutineBinding;
use crate::sema::expr::{arguments, brackets, wide};
use crate::sema::tree::*;
use crate::sema::types::{self, Ordinal, Real, Type};
use crate::sema::{Checker, interfaces, variants};

/// How far a value is from a type. Overloading picks the routine with the least sum.
pub type Distance = u32;

/// Another name for the same type.
pub const SAME: Distance = 1;

/// Loses nothing.
pub const WIDENING: Distance = 100;

/// May lose digits or characters.
pub const NARROWING: Distance = 2_000;

/// To another kind of type.
pub const CHANGING: Distance = 30_000;

/// By the program's own `operator :=`, or to an untyped parameter.
pub const LAST_RESORT: Distance = 500_000;

pub fn distance(cx: &Checker, value: ExprId, to: TypeId) -> Option<Distance> {
    let (types, from) = (&cx.types, cx.tree.ty(value));
    if let Some(distance) = wide::distance(cx, value, to) {
        return Some(distance);
    }
    if types.same(from, to) {
        return Some(if from == to { 0 } else { SAME });
    }
    if let Some(distance) = variants::conversions::distance(cx, value, to) {
        return Some(distance);
    }
    let constant = cx.tree.constant_of(value).is_some();
    let is_address_of = matches!(cx.tree[value].kind, ExprKind::AddressOf(_));
    let closure = matches!(cx.tree[value].kind, ExprKind::Routine { .. });
    let when = |holds: bool, distance| holds.then_some(distance);
    match (types[from], types[to]) {
        (Type::Ordinal(from), Type::Ordinal(to)) if from.kind == to.kind => {
            Some(ordinal_distance(from, to, cx.tree.integer_of(value)))
        }
        (Type::Ordinal(_), Type::Real(to)) => when(types.is_integer(from), real_distance(None, to)),
        (Type::Real(from), Type::Real(to)) => Some(real_distance(Some(from), to)),

        (Type::Brackets, _) => brackets::brackets_distance(cx, value, to),
        (Type::Set { element: a, .. }, Type::Set { element: b, .. }) => {
            when(types.compatible_elements(a, b), WIDENING)
        }
        (Type::Set { element: types::VOID, .. }, Type::OpenArray(_) | Type::DynamicArray(_)) => {
            Some(CHANGING)
        }

        (_, Type::StringView) if types.is_text(from) => {
            Some(if types.is_string(from) { SAME } else { CHANGING })
        }
        (Type::StringView, Type::AnsiString) => Some(WIDENING),
        (Type::StringView, Type::ShortString { .. }) => Some(WIDENING + 1),
        (Type::AnsiString, Type::ShortString { .. }) => Some(NARROWING),
        (_, Type::ShortString { .. }) if types.is_string(from) => Some(SAME + 1),
        (_, Type::AnsiString) if types.is_string(from) => Some(WIDENING),
        (_, Type::AnsiString) if types.is_text(from) => Some(CHANGING),
        (_, Type::ShortString { .. }) if types.is_text(from) => Some(CHANGING + 1),
        (_, Type::Array { .. }) if types.is_char_array(to) && types.is_text(from) => {
            Some(CHANGING + 2)
        }
        (Type::StringView | Type::Ordinal(_), _) if types.is_pchar(to) => {
            when(constant && types.is_text(from), CHANGING + 2)
        }
        (Type::Array { index, element, .. }, Type::Pointer(target)) => when(
            types.range(index).low == 0
                && types.array_bits(from).is_none()
                && (types.same(element, target) || types.is_char(element) && types.is_char(target)),
            NARROWING,
        ),

        (Type::OpenArray(element), Type::Pointer(target)) => {
            when(types.same(element, target), NARROWING)
        }
        (Type::Ordinal(_), Type::Pointer(_)) => when(
            cx.dialect().loose_pointers
                && types.is_integer(from)
                && cx.tree.integer_of(value) == Some(0),
            LAST_RESORT - 1,
        ),
        (Type::Pointer(types::VOID), Type::DynamicArray(_)) => Some(2 * CHANGING),
        // Under `{$T-}` an address has no type.
        (Type::Pointer(_), Type::DynamicArray(_)) => {
            when(matches!(cx.tree[value].kind, ExprKind::AddressOf(_)), 3 * CHANGING)
        }
        (Type::Array { element: a, .. }, Type::DynamicArray(b)) => when(types.same(a, b), CHANGING),
        (_, Type::OpenArray(element)) => match types.element(from) {
            Some(own) if types.same(own, element) => {
                Some(if types.is_string(from) { 2 * CHANGING } else { WIDENING })
            }
            _ => when(
                types.same(from, element) || (constant && distance(cx, value, element).is_some()),
                3 * CHANGING,
            ),
        },
        (_, Type::Conformant { .. }) => when(arguments::conforms(cx, value, to), WIDENING),

        (Type::Nil, Type::DynamicArray(_) | Type::Routine(..)) => Some(WIDENING),
        (Type::Nil, Type::Interface(..)) => Some(SAME + 1),
        (Type::Interface(a, _), Type::Interface(b, _)) => {
            types.descent(a, b).map(|steps| WIDENING + steps as Distance)
        }
        (Type::Class(class), Type::Interface(interface, _)) => types
            .implementer(class, interface)
            .map(|_| NARROWING - types.ancestry(interface).count().min(100) as Distance),
        (Type::Interface(..), Type::Pointer(types::VOID)) => Some(CHANGING),
        (Type::Pointer(types::VOID), Type::Interface(..)) => {
            when(cx.dialect().turbo_procedurals, CHANGING + 1)
        }
        (Type::StringView, Type::Record(_)) => {
            when(interfaces::spelt_guid(cx, value, to).is_some(), CHANGING)
        }
        (Type::Nil, _) => when(types.is_address(to), SAME),
        (Type::Pointer(a), Type::Pointer(b)) => match (types[a], types[b]) {
            (Type::Record(a), Type::Record(b)) if !is_address_of => {
                types.descent(a, b).map(|steps| WIDENING + steps as Distance)
            }
            _ => when(a == types::VOID || b == types::VOID || is_address_of, WIDENING),
        },
        (
            Type::Pointer(types::VOID),
            Type::Routine(_, RoutineBinding::Plain) | Type::Class(_) | Type::ClassReference(_),
        ) => Some(CHANGING),
        (
            Type::Class(_) | Type::ClassReference(_) | Type::DynamicArray(_),
            Type::Pointer(types::VOID),
        ) => Some(CHANGING),
        (Type::Routine(_, binding), Type::Pointer(types::VOID)) => {
            when(closure || binding == RoutineBinding::Plain, CHANGING)
        }
        (Type::Class(a), Type::Class(b)) | (Type::Record(a), Type::Record(b)) => {
            types.descent(a, b).map(|steps| WIDENING + steps as Distance)
        }
        (Type::ClassReference(a), Type::ClassReference(b)) => {
            match types.structure(a).zip(types.structure(b)) {
                Some((a, b)) => types.descent(a, b).map(|steps| WIDENING + steps as Distance),
                None => Some(SAME),
            }
        }
        (Type::Routine(a, RoutineBinding::Plain), Type::Routine(b, RoutineBinding::Nested)) => {
            when(types.same_signature(a, b), WIDENING)
        }
        _ => None,
    }
}

fn ordinal_distance(from: Ordinal, to: Ordinal, constant: Option<i128>) -> Distance {
    let gap = 2 * Distance::from(to.size.abs_diff(from.size))
        + Distance::from(from.is_signed() != to.is_signed());
    let fits = constant.map_or(to.storage().covers(from), |value| to.contains(value));
    gap + if fits { WIDENING } else { NARROWING }
}

/// From a real, or else an integer. As in fpc, an integer goes to a `single` sooner than to any other
/// real, even if another argument then loses digits.
fn real_distance(from: Option<Real>, to: Real) -> Distance {
    use Real::*;
    let width = |real| [Single, Double, Extended].iter().position(|&it| it == real).map(|n| 1 << n);
    let preference = [Extended, Double, Currency, Comp, Single, Real48];
    let preference = preference.iter().take_while(|&&it| it != to).count() as Distance;
    let Some(from) = from else {
        return if to == Single { CHANGING } else { CHANGING + NARROWING + preference };
    };
    match width(from).zip(width(to)) {
        Some((from, to)) if from < to => WIDENING + to - from,
        Some((from, to)) => WIDENING + 16 * (from - to),
        None => NARROWING + preference,
    }
}
