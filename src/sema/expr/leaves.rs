//! The expressions that have no operands: literals, constants and variables.

use std::rc::Rc;

use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

pub fn literal(cx: &mut Checker, value: Constant, ty: TypeId, span: Span) -> ExprId {
    cx.tree.add_folded(ExprKind::Literal, ty, span, Some(value))
}

/// It has the narrowest type that holds it.
pub fn integer_literal(cx: &mut Checker, value: i128, span: Span) -> ExprId {
    literal(cx, Constant::Integer(value), cx.types.narrowest_integer(value, value), span)
}

/// fpc makes it a `single` if that holds all its 80 bits, and else an `extended`.
pub fn real_literal(cx: &mut Checker, nearest_double: f64, span: Span) -> ExprId {
    if cx.dialect().plain_arithmetic {
        return literal(cx, Constant::real(nearest_double), types::DOUBLE, span);
    }
    let precise = cx.spelling(span).parse();
    let value = precise.map_or_else(|_| Constant::real(nearest_double), Constant::Real);
    let (narrow, rounded) = if cx.switches(span).double_literals {
        (types::DOUBLE, nearest_double)
    } else {
        (types::SINGLE, (nearest_double as f32).into())
    };
    let ty = if value == Constant::real(rounded) { narrow } else { types::EXTENDED };
    literal(cx, value, ty, span)
}

pub fn text_literal(cx: &mut Checker, text: &[u8], span: Span) -> ExprId {
    match *text {
        [char] => literal(cx, Constant::Integer(char.into()), types::CHAR, span),
        _ => literal(cx, Constant::String(text.into()), types::STRINGVIEW, span),
    }
}

pub fn named_constant(cx: &mut Checker, constant: NamedId, span: Span) -> ExprId {
    let value = cx.tree[constant].value;
    cx.tree.add_folded(
        ExprKind::Constant(constant),
        cx.tree.ty(value),
        span,
        cx.tree.constant_of(value).cloned(),
    )
}

/// The characters of a constant string or `char`.
pub fn text_constant(cx: &Checker, value: ExprId) -> Option<Rc<[u8]>> {
    let (constant, ty) = (cx.tree.constant_of(value)?, cx.tree.ty(value));
    constant.as_text(cx.types.is_char(ty)).filter(|_| !cx.types.is_wide_text(ty))
}

pub fn variable(cx: &mut Checker, id: VarId, span: Span) -> ExprId {
    note_use(cx, id);
    cx.tree.add(ExprKind::Variable(id), cx.tree[id].ty, span)
}

pub fn note_use(cx: &mut Checker, id: VarId) {
    let is_elsewhere = cx.tree.home(id, cx.at.module) != cx.at.routine;
    let variable = &mut cx.tree[id];
    variable.is_mentioned = true;
    variable.escapes |= is_elsewhere;
    variable.captured |= is_elsewhere && variable.owner.is_some();
    let mut ty = variable.ty;
    while let Type::Conformant { low, high, element, .. } = cx.types[ty] {
        note_use(cx, low);
        note_use(cx, high);
        ty = element;
    }
}

/// Notes the variables of an expression that may have been made in an enclosing routine.
pub fn note_uses_in(cx: &mut Checker, expr: ExprId) {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match cx.tree[expr].kind {
            ExprKind::Variable(id) => note_use(cx, id),
            ExprKind::Alias(alias) => pending.push(cx.tree[alias].value),
            ref kind => kind.for_each_operand(|operand| pending.push(operand)),
        }
    }
}

/// Stands for what `earlier` stood for.
pub fn again(cx: &mut Checker, earlier: ExprId) -> ExprId {
    cx.tree.add(ExprKind::Again(earlier), cx.tree.ty(earlier), cx.tree.span(earlier))
}
