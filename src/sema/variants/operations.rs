//! Operators on variants, their elements, and their members, which are found by name when the
//! program runs.

use super::{call, code, conversions, support};
use crate::parse::ast::{self, BinaryOp as Op, Ident, UnaryOp};
use crate::sema::expr::{Meaning, Owner, leaves, operators};
use crate::sema::known::Known;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, classes, expr};
use crate::source::Span;

/// The items of `TVarOp`.
#[rustfmt::skip]
const CODES: &[(Op, u8)] = &[
    (Op::Add, 0), (Op::Sub, 1), (Op::Mul, 2), (Op::Divide, 3), (Op::Div, 4), (Op::Mod, 5),
    (Op::Shl, 6), (Op::Shr, 7), (Op::And, 8), (Op::Or, 9), (Op::Xor, 10), (Op::Eq, 14), (Op::Ne, 15),
    (Op::Lt, 16), (Op::Le, 17), (Op::Gt, 18), (Op::Ge, 19), (Op::Power, 20),
];

/// `None` unless one operand is a variant, and the other can be.
pub fn binary(cx: &mut Checker, op: Op, sides: [ExprId; 2], span: Span) -> Option<ExprId> {
    let variant = sides.iter().map(|&side| cx.tree.ty(side)).find(|&ty| cx.types.is_variant(ty))?;
    sides.iter().try_for_each(|&side| conversions::distance(cx, side, variant).map(drop))?;
    let number = CODES.iter().find(|row| row.0 == op)?.1;
    let [left, right] = sides.map(|side| conversions::boxed(cx, side));
    let args = [left, right, code(cx, number, span)];
    let compares = operators::relation(op).is_some();
    Some(call(
        cx,
        if compares { Known::VariantRelation } else { Known::VariantOperation },
        &args,
        span,
    ))
}

pub fn unary(cx: &mut Checker, op: UnaryOp, operand: ExprId, span: Span) -> Option<ExprId> {
    let routine = match op {
        _ if !cx.types.is_variant(cx.tree.ty(operand)) => return None,
        UnaryOp::Minus => Known::VariantNegation,
        UnaryOp::Not => Known::VariantComplement,
        _ => return None,
    };
    Some(call(cx, routine, &[operand], span))
}

fn property(cx: &mut Checker, known: Known, indices: Vec<ExprId>, span: Span) -> Meaning {
    match support(cx, known) {
        Some(Symbol::Property(id)) => Meaning::Property(id, Owner::None, Some(indices)),
        _ => Meaning::Value(cx.tree.error(span)),
    }
}

fn open_array(cx: &mut Checker, items: &[ast::Expr], element: TypeId, span: Span) -> ExprId {
    let items = items.iter().map(|item| expr::value_as(cx, item, element)).collect();
    let ty = cx.types.add(Type::OpenArray(element));
    cx.tree.add(ExprKind::Elements(items), ty, span)
}

/// `variant[indices]`.
pub fn element(cx: &mut Checker, variant: ExprId, indices: &[ast::Expr], span: Span) -> Meaning {
    let in_target = std::mem::take(&mut cx.at.nesting.in_target);
    let indices = open_array(cx, indices, types::LONGINT, span);
    cx.at.nesting.in_target = in_target;
    property(cx, Known::VariantElement, vec![variant, indices], span)
}

/// `value.name`, if that is a variant and no helper has the name.
pub fn member(cx: &mut Checker, value: ExprId, name: Ident) -> Option<Meaning> {
    let ty = cx.tree.ty(value);
    if !cx.types.is_variant(ty) || classes::visible_member(cx, ty, name.name).is_some() {
        return None;
    }
    let text = cx.spelling(name.span);
    let text = leaves::text_literal(cx, text.as_bytes(), name.span);
    Some(property(cx, Known::VariantMember, vec![value, text], name.span))
}

/// Calls what `member` has given.
pub fn call_member(
    cx: &mut Checker,
    meaning: &Meaning,
    args: &[ast::Expr],
    span: Span,
) -> Option<ExprId> {
    let Meaning::Property(id, _, Some(target)) = meaning else { return None };
    if !matches!(cx.known.symbol(Known::VariantMember), Some(Symbol::Property(it)) if it == id) {
        return None;
    }
    let args = open_array(cx, args, cx.known.ty(Known::Variant)?, span);
    Some(call(cx, Known::VariantFunction, &[target[0], target[1], args], span))
}

/// A member that is called as a statement is told that no result is wanted.
pub fn as_statement(cx: &mut Checker, statement: ExprId) -> ExprId {
    match cx.tree[statement].kind.clone() {
        ExprKind::Call(made) if cx.tree[made.routine].known == Some(Known::VariantFunction) => {
            call(cx, Known::VariantProcedure, &made.args, cx.tree.span(statement))
        }
        _ => statement,
    }
}
