//! `[…]`, which is a set, an array or an `array of const` according to where it is used.

use std::rc::Rc;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::constant::{Bits, Constant};
use crate::sema::expr::distance::Distance;
use crate::sema::expr::{conversions, distance, truths, wide};
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Real, Type};
use crate::sema::{Checker, expr, linkage, variants};
use crate::source::Span;

type Items = Rc<[(ExprId, Option<ExprId>)]>;

/// `hint` is the type that each item is expected to have, or `VOID`.
pub fn brackets(cx: &mut Checker, items: &[ast::Range], hint: TypeId, span: Span) -> ExprId {
    let item = |item: &ast::Range| {
        (expr::value_for(cx, &item.low, hint), item.high.as_ref().map(|high| expr::value(cx, high)))
    };
    let items = items.iter().map(item).collect();
    cx.tree.add(ExprKind::Brackets(items), types::BRACKETS, span)
}

fn items<'c>(cx: &'c Checker, brackets: ExprId) -> &'c Items {
    match &cx.tree[brackets].kind {
        ExprKind::Brackets(items) => items,
        _ => unreachable!("only brackets have their type"),
    }
}

/// One list with the items of both, if both are undecided brackets.
pub fn join_brackets(cx: &mut Checker, left: ExprId, right: ExprId, span: Span) -> Option<ExprId> {
    if cx.tree.ty(left) != types::BRACKETS || cx.tree.ty(right) != types::BRACKETS {
        return None;
    }
    let items = items(cx, left).iter().chain(items(cx, right).iter()).copied().collect();
    Some(cx.tree.add(ExprKind::Brackets(items), types::BRACKETS, span))
}

/// Makes undecided brackets a set.
pub fn settle(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.tree.ty(value) != types::BRACKETS {
        return value;
    }
    let set = set_of_ranges(cx, value);
    let ExprKind::Brackets(items) = cx.tree[set].kind.clone() else { return set };
    let mut bits = Some(Bits::default());
    for &(low, high) in &*items {
        let bounds = cx.tree.integer_of(low).zip(cx.tree.integer_of(high.unwrap_or(low)));
        match (bounds, &mut bits) {
            (Some((from, to)), _) if from <= to && (from < 0 || to > 255) => {
                let span = cx.tree.span(if from < 0 { low } else { high.unwrap_or(low) });
                let error = Diagnostic::new(
                    codes::OUT_OF_RANGE,
                    span,
                    "a set's elements must lie in 0..255",
                );
                return cx.fail(error.help("compare with the bounds instead"));
            }
            (Some((from, to)), Some(bits)) => {
                (from..=to).for_each(|member| bits.insert(member as u8))
            }
            (Some(_), None) => {}
            (None, _) => bits = None,
        }
    }
    bits.into_iter().for_each(|bits| cx.tree.set_constant(set, Constant::Set(bits)));
    set
}

/// Gives brackets a set type, and leaves their bounds as they are: `in` can test any.
pub fn set_of_ranges(cx: &mut Checker, brackets: ExprId) -> ExprId {
    let (items, span) = (items(cx, brackets).clone(), cx.tree.span(brackets));
    let Some(&(first, _)) = items.first() else {
        let empty = Constant::Set(Bits::default());
        return cx.tree.add_folded(ExprKind::Brackets(items), types::EMPTY_SET, span, Some(empty));
    };
    let first = settle(cx, first);
    let first = expr::require_ordinal(cx, first);
    let host = cx.types.host(cx.tree.ty(first));
    let mut failed = host == types::ERROR;
    let mut bound = |cx: &mut Checker, bound| {
        let bound = wide::as_character(cx, bound);
        let bound = if cx.types.host(cx.tree.ty(bound)) == host {
            truths::plain_truth(cx, bound)
        } else {
            conversions::coerce(cx, bound, host)
        };
        failed |= cx.tree.is_error(bound);
        bound
    };
    let items = items
        .iter()
        .map(|&(low, high)| (bound(cx, low), high.map(|high| bound(cx, high))))
        .collect();
    if failed {
        return cx.tree.error(span);
    }
    let element = if host == types::INT64 { types::BYTE } else { host };
    let ty = cx.types.add(Type::Set { element, first_byte: 0, size: 32, packed: None });
    cx.tree.add(ExprKind::Brackets(items), ty, span)
}

/// It is the element of an `array of const`.
fn is_any_value(cx: &Checker, element: TypeId) -> bool {
    cx.known.ty(Known::TVarRec) == Some(element)
}

pub fn brackets_distance(cx: &Checker, brackets: ExprId, to: TypeId) -> Option<Distance> {
    let items = items(cx, brackets);
    let (element, base) = match cx.types[to] {
        Type::Set { element, .. } => {
            let fits = |&(low, _): &(ExprId, _)| {
                cx.tree.is_error(low) || cx.types.host(cx.tree.ty(low)) == cx.types.host(element)
            };
            return items.iter().all(fits).then_some(1);
        }
        _ if items.iter().any(|item| item.1.is_some()) => return None,
        Type::OpenArray(element) if element == types::VOID || is_any_value(cx, element) => {
            return Some(100_000);
        }
        Type::OpenArray(element) => (element, 2),
        Type::DynamicArray(element) => (element, 3),
        Type::Array { index, element, .. }
            if cx.types.range(index).count() == items.len() as i128 =>
        {
            (element, 4)
        }
        _ => return None,
    };
    items.iter().try_fold(base, |worst, &(item, _)| {
        Some(worst.max(base + distance::distance(cx, item, element)?))
    })
}

pub fn convert_brackets(cx: &mut Checker, brackets: ExprId, to: TypeId) -> ExprId {
    let Some(element) = cx.types.element(to) else {
        let set = settle(cx, brackets);
        return conversions::coerce(cx, set, to);
    };
    let any = is_any_value(cx, element);
    let items = items(cx, brackets).clone();
    let convert = |&(item, _): &(ExprId, _)| {
        if element == types::VOID {
            linkage::promoted(cx, item)
        } else if any {
            tagged(cx, item, element)
        } else {
            conversions::convert(cx, item, element)
        }
    };
    let elements = items.iter().map(convert).collect();
    cx.tree.add(ExprKind::Elements(elements), to, cx.tree.span(brackets))
}

/// One `TVarRec` of an `array of const`.
fn tagged(cx: &mut Checker, item: ExprId, record: TypeId) -> ExprId {
    let item = settle(cx, item);
    let ty = cx.tree.ty(item);
    let (tag, data) = match cx.types[ty] {
        _ if ty == record => return item,
        Type::Error => return item,
        _ if cx.types.is_wide_text(ty) => wide::tagged(cx, item),
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Boolean => (Tag::Boolean, truths::plain_truth(cx, item)),
            OrdinalKind::Char => (Tag::Char, item),
            OrdinalKind::Integer if cx.types.is_qword(ty) => {
                (Tag::QWord, conversions::convert(cx, item, types::QWORD))
            }
            OrdinalKind::Integer if range.size == 8 => {
                (Tag::Int64, conversions::convert(cx, item, types::INT64))
            }
            OrdinalKind::Integer | OrdinalKind::Enum(_) => {
                (Tag::Integer, conversions::wrap(cx, item, types::LONGINT))
            }
        },
        Type::Real(Real::Currency) => {
            (Tag::Currency, conversions::convert(cx, item, types::CURRENCY))
        }
        Type::Real(_) => (Tag::Real, conversions::convert(cx, item, types::EXTENDED)),
        Type::ShortString { .. } | Type::OpenString => {
            (Tag::ShortString, conversions::convert(cx, item, types::SHORTSTRING))
        }
        _ if cx.types.is_variant(ty) => (Tag::Variant, variants::conversions::tagged(cx, item)),
        Type::Class(_) => (Tag::Instance, item),
        Type::ClassReference(_) => (Tag::Class, item),
        Type::Interface(..) => (Tag::Interface, item),
        _ if cx.types.is_pchar(ty) => (Tag::PChar, item),
        Type::Array { index, .. }
            if cx.types.is_char_array(ty) && cx.types.range(index).low == 0 =>
        {
            (Tag::PChar, conversions::characters(cx, item, types::PCHAR))
        }
        _ if cx.types.is_address(ty) => (Tag::Pointer, item),
        _ if cx.types.is_text(ty) => {
            (Tag::AnsiString, conversions::convert(cx, item, types::ANSISTRING))
        }
        _ => {
            let message = format!("an `array of const` cannot hold `{}`", cx.types.pascal(ty));
            return cx.error(codes::BAD_ARGUMENT, cx.tree.span(item), message);
        }
    };
    conversions::conversion(cx, Conversion::Tagged(tag), data, record)
}
