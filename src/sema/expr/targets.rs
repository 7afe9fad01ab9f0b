//! What may be assigned to.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, ParamMode};
use crate::sema::expr::{Meaning, leaves};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, expr};
use crate::source::Span;

/// The meaning of the left side of an assignment.
pub fn target_meaning(cx: &mut Checker, expr: &ast::Expr) -> Meaning {
    let outer = std::mem::replace(&mut cx.at.nesting.in_target, true);
    let meaning = expr::meaning_of(cx, expr);
    cx.at.nesting.in_target = outer;
    match &meaning {
        Meaning::Routines(overloads, owner) => match expr::own_result(cx, overloads, *owner) {
            Some(result) => Meaning::Value(leaves::variable(cx, result, expr.span)),
            None => meaning,
        },
        _ => meaning,
    }
}

/// A variable that is about to be changed.
pub fn target_of(cx: &mut Checker, expr: &ast::Expr) -> ExprId {
    let meaning = target_meaning(cx, expr);
    meaning_as_target(cx, meaning, expr.span)
}

pub fn meaning_as_target(cx: &mut Checker, meaning: Meaning, span: Span) -> ExprId {
    let place = match meaning {
        Meaning::Value(_) | Meaning::Property(..) => expr::meaning_as_value(cx, meaning, span),
        Meaning::Type(types::ERROR) => return cx.tree.error(span),
        _ => {
            let message = format!(
                "`{}` is {}, so it cannot be changed",
                cx.spelling(span),
                expr::describe(cx, &meaning)
            );
            let error = Diagnostic::new(codes::NOT_ASSIGNABLE, span, message);
            return cx.fail(match meaning {
                Meaning::Routines(..) => {
                    error.help("only a function's own body can set its result")
                }
                _ => error,
            });
        }
    };
    require_writable(cx, place)
}

pub fn require_writable(cx: &mut Checker, place: ExprId) -> ExprId {
    let Some((reason, declared)) = obstacle_to_writing(cx, place) else {
        cx.tree[place].is_changed = true;
        return place;
    };
    let span = cx.tree.span(place);
    let message = format!("`{}` cannot be changed: {reason}", cx.spelling(span));
    let error = Diagnostic::new(codes::NOT_ASSIGNABLE, span, message);
    cx.fail(declared.into_iter().fold(error, |error, declared| error.label(declared, "see here")))
}

/// Why a place cannot be changed, and where to look for the cause.
pub fn obstacle_to_writing(cx: &Checker, place: ExprId) -> Option<(&'static str, Option<Span>)> {
    let is_indirect = |whole| matches!(cx.type_of(whole), Type::DynamicArray(_));
    match cx.tree[place].kind {
        _ if cx.tree.constant_of(place).is_some() => Some(("it is a constant", None)),
        ExprKind::Error => None,
        ExprKind::Variable(id) => {
            let variable = &cx.tree[id];
            let reason = match variable.role {
                Role::Param(ParamMode::Const | ParamMode::ConstRef) => "it is a `const` parameter",
                Role::Bound => "it is the bound of an array parameter",
                Role::ReadOnly => "it is a constant",
                _ => {
                    let &(_, heading) =
                        cx.at.nesting.counters.iter().find(|counter| counter.0 == id)?;
                    return Some(("a `for` loop is counting with it", Some(heading)));
                }
            };
            Some((reason, Some(variable.span)))
        }
        ExprKind::Element { array, .. } if is_indirect(array) => None,
        ExprKind::Again(record) if !is_plain_part(cx, record) => None,
        _ if cx.tree.is_place(place) => {
            obstacle_to_writing(cx, cx.tree.container(cx.types, place)?)
        }
        _ => Some(("it is a value, not a variable", None)),
    }
}

/// A variable, or a field of one. Any other record of a `with` can be changed, through its address
/// or in a copy.
fn is_plain_part(cx: &Checker, place: ExprId) -> bool {
    match cx.tree[place].kind {
        ExprKind::Variable(_) => true,
        ExprKind::Element { .. } => false,
        _ => cx.tree.container(cx.types, place).is_some_and(|whole| is_plain_part(cx, whole)),
    }
}
