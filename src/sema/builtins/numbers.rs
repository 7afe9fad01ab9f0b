//! Built-ins on ordinals, reals and sets.

use crate::extended;
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::constant::Constant;
use crate::sema::expr::{conversions, leaves, numbers, user_operators};
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Real, Type};
use crate::sema::{Checker, builtins, expr, variants};

fn number(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::operand(cx, &call.args[0])?;
    let value = variants::conversions::unboxed(cx, value, types::EXTENDED);
    if cx.types.is_number(cx.tree.ty(value)) {
        Some(conversions::unpacked_real(cx, value))
    } else {
        call.reject(cx, "a number", value)
    }
}

/// The type of the reals that come from nothing, or from integers.
fn best_real(cx: &Checker) -> TypeId {
    if cx.dialect().plain_arithmetic { types::DOUBLE } else { types::EXTENDED }
}

/// A number as one that the processor computes with. As in fpc, a constant gets all 80 bits.
fn floating(cx: &mut Checker, value: ExprId) -> ExprId {
    match cx.type_of(value).is_floating() && cx.tree.constant_of(value).is_none() {
        true if cx.tree.ty(value) != types::UNROUNDED_COMP => value,
        _ => conversions::convert_number(cx, value, best_real(cx)),
    }
}

fn ordinal_operand(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::operand(cx, &call.args[0])?;
    let value = expr::require_ordinal(cx, value);
    builtins::sound(cx, value)
}

pub fn pi(cx: &mut Checker, call: Invocation) -> Outcome {
    let (bytes, ty) = ([0x35, 0xc2, 0x68, 0x21, 0xa2, 0xda, 0x0f, 0xc9, 0x00, 0x40], best_real(cx));
    let pi = Constant::Real(extended::from_bytes(bytes)).rounded_for(cx.types[ty]);
    call.function(cx, &[], ty, Some(pi))
}

fn applied(cx: &mut Checker, call: Invocation, op: UnaryOp, value: ExprId, ty: TypeId) -> Outcome {
    Some(numbers::apply(cx, call.with(&[value]), op, value, ty, call.span))
}

pub fn abs(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = number(cx, call)?;
    let value = if cx.types.is_qword(cx.tree.ty(value)) {
        conversions::wrap(cx, value, types::INT64)
    } else if cx.types.is_real(cx.tree.ty(value)) {
        floating(cx, value)
    } else {
        value
    };
    let ty = match cx.type_of(value) {
        Type::Ordinal(range) if cx.types.range(types::LONGINT).covers(range) => types::LONGINT,
        Type::Ordinal(_) => types::INT64,
        _ => cx.tree.ty(value),
    };
    applied(cx, call, UnaryOp::Abs, value, ty)
}

pub fn sqr(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = number(cx, call)?;
    let value = if cx.types.is_real(cx.tree.ty(value)) { floating(cx, value) } else { value };
    let ty = match cx.type_of(value) {
        Type::Ordinal(_) if cx.dialect().plain_arithmetic => types::INT64,
        Type::Ordinal(range) if cx.types.range(types::LONGINT).covers(range) => types::LONGINT,
        Type::Ordinal(range) if range.is_signed() => types::INT64,
        Type::Ordinal(_) => types::QWORD,
        _ => cx.tree.ty(value),
    };
    applied(cx, call, UnaryOp::Sqr, value, ty)
}

pub fn sqrt(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = number(cx, call)?;
    let value = floating(cx, value);
    applied(cx, call, UnaryOp::Sqrt, value, cx.tree.ty(value))
}

/// `trunc` and `round`.
pub fn to_integer(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = number(cx, call)?;
    if let Type::Ordinal(_) | Type::Real(Real::Comp) = cx.type_of(value) {
        let same = cx
            .tree
            .integer_of(value)
            .map(|whole| Constant::Integer(cx.types.wrap(whole, types::INT64)));
        return call.function(cx, &[value], types::INT64, same);
    }
    let value = floating(cx, value);
    let value = numbers::plain_real(cx, value);
    match call.builtin {
        Builtin::Trunc => applied(cx, call, UnaryOp::Trunc, value, types::INT64),
        _ if cx.dialect().rounds_half_away => call.function(cx, &[value], types::INT64, None),
        _ => applied(cx, call, UnaryOp::Round, value, types::INT64),
    }
}

/// Its argument's bits, as a `ty`.
fn retyped(cx: &mut Checker, call: Invocation, value: ExprId, ty: TypeId) -> Outcome {
    let bits = cx.tree.integer_of(value).map(|bits| Constant::Integer(cx.types.wrap(bits, ty)));
    call.function(cx, &[value], ty, bits)
}

pub fn ord(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = ordinal_operand(cx, call)?;
    let range = cx.types.range(cx.tree.ty(value));
    let ty = match (range.kind, range.size) {
        (OrdinalKind::Integer, _) => cx.tree.ty(value),
        (OrdinalKind::Enum(_), 4) => types::LONGINT,
        _ => cx.types.storage_type(cx.tree.ty(value)),
    };
    retyped(cx, call, value, ty)
}

pub fn chr(cx: &mut Checker, call: Invocation) -> Outcome {
    let code = expr::value_as(cx, &call.args[0], types::BYTE);
    retyped(cx, call, builtins::sound(cx, code)?, types::CHAR)
}

pub fn odd(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::operand(cx, &call.args[0])?;
    if !cx.types.is_integer(cx.tree.ty(value)) {
        return call.reject(cx, "an integer", value);
    }
    let is_odd = cx.tree.integer_of(value).map(|value| Constant::truth(value & 1 != 0));
    call.function(cx, &[value], types::BOOLEAN, is_odd)
}

/// `succ` and `pred`.
pub fn neighbour(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = ordinal_operand(cx, call)?;
    let own = cx.tree.ty(value);
    let next = cx
        .tree
        .integer_of(value)
        .map(|value| value + if call.builtin == Builtin::Succ { 1 } else { -1 });
    let ty = match (cx.types.is_integer(own), next) {
        (true, Some(next)) if !(i64::MIN.into()..=u64::MAX.into()).contains(&next) => {
            return Some(numbers::report_overflow(cx, call.span));
        }
        (true, Some(next)) => cx.types.narrowest_integer(next, next),
        (true, None) if cx.dialect().plain_arithmetic => types::INTEGER32,
        (true, None) => cx.types.storage_type(own),
        (false, _) if cx.types.is_loose_boolean(own) => own,
        (false, _) if cx.types.is_wide_char(own) => types::WIDECHAR,
        (false, _) => cx.types.host(own),
    };
    let next = next.and_then(|next| {
        conversions::fit_constant(cx, next, ty, cx.tree.span(value).to(call.span))
    });
    call.function(cx, &[value], ty, next)
}

/// `inc` and `dec`. With the program's own operator, the second argument is the new value.
pub fn step_variable(cx: &mut Checker, call: Invocation) -> Outcome {
    let place = builtins::changed_operand(cx, &call.args[0]);
    let amount = match call.args.get(1) {
        Some(amount) => Some(builtins::operand(cx, amount)?),
        None => None,
    };
    let place = place?;
    if amount.is_none() && cx.types.structure(cx.tree.ty(place)).is_some() {
        let old = leaves::again(cx, place);
        if let Some(new) = user_operators::overloaded(cx, call.name(), &[old], call.span) {
            let new = conversions::coerce(cx, new, cx.tree.ty(place));
            return call.procedure(cx, &[place, new]);
        }
    }
    let amount = amount.map(|amount| {
        if cx.types.ordinal(cx.tree.ty(amount)).is_some() {
            amount
        } else {
            conversions::coerce(cx, amount, types::INT64)
        }
    });
    if !matches!(cx.type_of(place), Type::Pointer(_) | Type::Ordinal(_)) {
        return call.reject(cx, "an ordinal or pointer variable", place);
    }
    call.procedure(cx, &[&[place], amount.as_slice()].concat())
}

/// `include` and `exclude`.
pub fn change_set(cx: &mut Checker, call: Invocation) -> Outcome {
    let set = builtins::changed_operand(cx, &call.args[0])?;
    let Type::Set { element, .. } = cx.type_of(set) else {
        return call.reject(cx, "a set variable", set);
    };
    let member = expr::value_as(cx, &call.args[1], element);
    call.procedure(cx, &[set, member])
}
