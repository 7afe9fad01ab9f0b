//! Built-ins on ordinals, reals and sets.

use super::{Call, Outcome};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Real, Type};

fn number(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.operand(&call.args[0])?;
    if checker.types.is_number(checker.ty(value)) {
        Some(value)
    } else {
        checker.reject(call, "a number", value)
    }
}

/// A number as a `single` or a `double`.
fn floating(checker: &mut Checker, value: ExprId) -> ExprId {
    match checker.type_of(value) {
        Type::Real(Real::Single) if checker.constant_of(value).is_none() => value,
        _ => checker.convert_number(value, types::DOUBLE),
    }
}

fn ordinal(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.operand(&call.args[0])?;
    let value = checker.require_ordinal(value);
    checker.sound(value)
}

pub fn pi(checker: &mut Checker, call: Call) -> Outcome {
    Some(checker.real(std::f64::consts::PI, types::DOUBLE, call.span))
}

pub fn abs(checker: &mut Checker, call: Call) -> Outcome {
    let value = number(checker, call)?;
    let ty = match checker.type_of(value) {
        Type::Ordinal(_) if checker.types.is_qword(checker.ty(value)) => {
            let signed = checker.wrap(value, types::INT64);
            return Some(checker.apply(UnaryOp::Abs, signed, types::INT64, call.span));
        }
        Type::Ordinal(range) if checker.types.range(types::LONGINT).covers(range) => types::LONGINT,
        Type::Ordinal(_) => types::INT64,
        _ => checker.ty(value),
    };
    Some(checker.apply(UnaryOp::Abs, value, ty, call.span))
}

pub fn sqr(checker: &mut Checker, call: Call) -> Outcome {
    let value = number(checker, call)?;
    let Type::Ordinal(range) = checker.type_of(value) else {
        let value = floating(checker, value);
        return Some(checker.apply(UnaryOp::Sqr, value, checker.ty(value), call.span));
    };
    let ty = match range.is_signed() {
        _ if checker.is_standard() => types::INT64,
        _ if checker.types.range(types::LONGINT).covers(range) => types::LONGINT,
        true => types::INT64,
        false => types::QWORD,
    };
    if checker.constant_of(value).is_none() && checker.checks_overflow(call.span) {
        let mut before = Vec::new();
        let value = checker.once(value, &mut before);
        let square = checker.arithmetic(
            BinaryOp::Mul,
            value,
            value,
            if ty == types::QWORD { ty } else { types::INT64 },
            true,
        );
        let square = checker.convert_ordinal(square, ty);
        return Some(checker.sequence(before, Some(square), call.span));
    }
    Some(checker.apply(UnaryOp::Sqr, value, ty, call.span))
}

pub fn sqrt(checker: &mut Checker, call: Call) -> Outcome {
    let value = number(checker, call)?;
    let value = floating(checker, value);
    Some(checker.apply(UnaryOp::Sqrt, value, checker.ty(value), call.span))
}

/// `trunc` and `round`.
pub fn to_integer(checker: &mut Checker, call: Call) -> Outcome {
    let value = number(checker, call)?;
    checker.standard_unless(
        checker.types.is_integer(checker.ty(value)),
        call.span,
        "an integer argument here",
    );
    if checker.types.is_integer(checker.ty(value))
        || checker.type_of(value) == Type::Real(Real::Comp)
    {
        return Some(checker.wrap(value, types::INT64));
    }
    if checker.type_of(value) == Type::Real(Real::Currency) {
        return Some(checker.whole_currency(value, call.name == "round"));
    }
    let value = floating(checker, value);
    Some(match call.name {
        "trunc" => checker.apply(UnaryOp::Trunc, value, types::INT64, call.span),
        _ if checker.dialect().standard => {
            let shifted = checker.call_system("HalfAway", &[value], call.span);
            checker.apply(UnaryOp::Trunc, shifted, types::INT64, call.span)
        }
        _ => checker.apply(UnaryOp::Round, value, types::INT64, call.span),
    })
}

pub fn ord(checker: &mut Checker, call: Call) -> Outcome {
    let value = ordinal(checker, call)?;
    let value = checker.truth_bits(value);
    let range = checker.types.range(checker.ty(value));
    let ty = match (range.kind, range.size) {
        (OrdinalKind::Integer, _) => checker.ty(value),
        (OrdinalKind::Enum(_), 4) => types::LONGINT,
        _ => checker.types.narrowest_integer(range.storage().low, range.storage().high),
    };
    Some(checker.wrap(value, ty))
}

pub fn chr(checker: &mut Checker, call: Call) -> Outcome {
    let code = checker.value_as(&call.args[0], types::BYTE);
    Some(checker.wrap(code, types::CHAR))
}

pub fn odd(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.operand(&call.args[0])?;
    if !checker.types.is_integer(checker.ty(value)) {
        return checker.reject(call, "an integer", value);
    }
    let one = checker.integer(1, call.span);
    let bit = checker.compute(BinaryOp::And, value, one);
    Some(checker.compare_to(Relation::Ne, bit, 0))
}

/// `value` moved by `amount` within `ty`.
fn moved(
    checker: &mut Checker,
    value: ExprId,
    op: BinaryOp,
    amount: ExprId,
    ty: TypeId,
    call: Call,
) -> ExprId {
    let wide = if checker.types.is_qword(ty) { types::QWORD } else { types::INT64 };
    let checked = checker.checks_overflow(call.span) && checker.types.size(ty) == 8;
    let sum = checker.arithmetic(op, value, amount, wide, checked);
    if checker.is_error(sum) { sum } else { checker.convert_ordinal(sum, ty) }
}

/// `succ` and `pred`.
pub fn neighbour(checker: &mut Checker, call: Call) -> Outcome {
    let value = ordinal(checker, call)?;
    let (op, one) = (
        if call.name == "succ" { BinaryOp::Add } else { BinaryOp::Sub },
        checker.integer(1, call.span),
    );
    let range = checker.types.range(checker.ty(value));
    let ty = match range.kind {
        OrdinalKind::Integer if checker.constant_of(value).is_some() => {
            return Some(checker.binary(
                if op == BinaryOp::Add { ast::BinaryOp::Add } else { ast::BinaryOp::Sub },
                value,
                one,
                call.span,
            ));
        }
        OrdinalKind::Integer if checker.dialect().standard => types::INTEGER32,
        OrdinalKind::Integer => {
            checker.types.narrowest_integer(range.storage().low, range.storage().high)
        }
        _ => checker.types.host(checker.ty(value)),
    };
    Some(moved(checker, value, op, one, ty, call))
}

/// `inc` and `dec`.
pub fn step_variable(checker: &mut Checker, call: Call) -> Outcome {
    let place = checker.changed_operand(&call.args[0]);
    let amount = match call.args.get(1) {
        Some(amount) => checker.operand(amount)?,
        None => checker.integer(1, call.span),
    };
    let mut statements = Vec::new();
    let has_call = checker.exprs[amount].has_effects;
    let amount = if has_call { checker.save(amount, &mut statements) } else { amount };
    let place = checker.once(place?, &mut statements);
    let is_ordinal = checker.types.ordinal(checker.ty(amount)).is_some();
    let amount = if is_ordinal { amount } else { checker.coerce(amount, types::INT64) };
    let value = match checker.type_of(place) {
        Type::Pointer(_) => checker.advance(place, amount, call.name == "dec"),
        Type::Ordinal(_) => {
            let op = if call.name == "inc" { BinaryOp::Add } else { BinaryOp::Sub };
            moved(checker, place, op, amount, checker.ty(place), call)
        }
        _ => return checker.reject(call, "an ordinal or pointer variable", place),
    };
    statements.push(checker.assign(place, value));
    checker.procedure(statements, call)
}

/// `include` and `exclude`.
pub fn change_set(checker: &mut Checker, call: Call) -> Outcome {
    let set = checker.changed_operand(&call.args[0])?;
    let Type::Set { element, .. } = checker.type_of(set) else {
        return checker.reject(call, "a set variable", set);
    };
    let mut statements = Vec::new();
    let set = checker.once(set, &mut statements);
    let member = checker.value_as(&call.args[1], element);
    let single =
        checker.node(ExprKind::Brackets([(member, None)].into()), checker.ty(set), call.span);
    let op = if call.name == "include" { BinaryOp::Add } else { BinaryOp::Sub };
    let changed = checker.arithmetic(op, set, single, checker.ty(set), false);
    statements.push(checker.assign(set, changed));
    checker.procedure(statements, call)
}
