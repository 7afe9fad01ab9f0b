//! A condition is a constant expression, checked and folded like any other. These are its liberties:
//!
//! - `declared(name)` is a truth;
//! - `and` and `or` do not look at an operand that they do not need;
//! - truths, enumerations and integers mix, since macros stand for 0 and 1;
//! - two words that mean nothing can be compared, since macros also stand for such words.

use crate::parse::ast::{self, BinaryOp as Op, ExprKind as Written, UnaryOp};
use crate::sema::constant::Constant;
use crate::sema::expr::operators::{self, Chain, Operator};
use crate::sema::expr::{brackets, leaves};
use crate::sema::tree::*;
use crate::sema::{Checker, declare, expr, scope, types};
use crate::source::{Name, Span};

pub fn holds(cx: &mut Checker, condition: &ast::Expr) -> Result<bool, String> {
    let said = cx.diagnostics.len();
    let value = value(cx, condition);
    let value = declare::require_constant(cx, value);
    if let Some(mistake) = cx.diagnostics[said..].iter().find(|found| found.code.is_error()) {
        return Err(mistake.message.clone());
    }
    if cx.tree.is_error(value) {
        return Err("this condition depends on a declaration that is wrong or unfinished".into());
    }
    let truth = as_number(cx, value).map(|number| number != 0);
    truth.ok_or(format!("a condition must be true or false, not `{}`", cx.wording().type_of(value)))
}

fn value(cx: &mut Checker, written: &ast::Expr) -> ExprId {
    let span = written.span;
    match &written.kind {
        Written::Parens(items) if items.len() == 1 => value(cx, &items[0]),
        Written::Call(callee, args)
            if let (Written::Name(callee), [argument]) = (&callee.kind, &args[..])
                && cx.names.text(*callee) == "declared"
                && let Some(name) = asked_name(cx, argument) =>
        {
            truth(cx, is_declared(cx, name), span)
        }
        Written::Unary(UnaryOp::Not, operand) => {
            let operand = value(cx, operand);

            let zero = leaves::integer_literal(cx, 0, span);
            apply(cx, Op::Eq, operand, zero, span)
        }
        Written::Chain(first, operations) => {
            if let [ast::Operation { op: op @ (Op::Eq | Op::Ne), right, .. }] = &operations[..]
                && let (Some(left), Some(right)) = (bare_word(cx, first), bare_word(cx, right))
            {
                return truth(cx, (left == right) == (*op == Op::Eq), span);
            }
            let mut chain = Chain::new(value(cx, first));
            operations.iter().for_each(|operation| extend(cx, &mut chain, operation));
            chain.finish(cx.tree)
        }
        _ => {
            let value = expr::value_for(cx, written, types::VOID);
            brackets::settle(cx, value)
        }
    }
}

fn extend(cx: &mut Checker, chain: &mut Chain, operation: &ast::Operation) {
    let left = chain.left();
    let &ast::Operation { op, op_span, ref right } = operation;
    let decides = matches!((op, as_number(cx, left)), (Op::And, Some(0)) | (Op::Or, Some(1)));
    // The integer 1 may be a truth, or a bit to be joined with others.
    if decides && (op == Op::And || cx.types.is_boolean(cx.tree.ty(left))) {
        return;
    }
    let said = cx.diagnostics.len();
    let right = value(cx, right);
    if decides && cx.tree.is_error(right) {
        cx.diagnostics.truncate(said);
        return;
    }
    if op == Op::Add && leaves::text_constant(cx, right).is_some() {
        return operators::extend_chain(cx, chain, Operator { op, at: op_span }, right);
    }
    let left = chain.finish(cx.tree);
    *chain = Chain::new(apply(cx, op, left, right, op_span));
}

fn apply(cx: &mut Checker, op: Op, left: ExprId, right: ExprId, at: Span) -> ExprId {
    let are_truths = [left, right].iter().all(|&side| cx.types.is_boolean(cx.tree.ty(side)));
    let is_logic = are_truths && matches!(op, Op::And | Op::Or | Op::Xor);
    let [left, right] = [left, right].map(|side| match as_number(cx, side) {
        Some(number) if !is_logic && op != Op::In && !cx.types.is_integer(cx.tree.ty(side)) => {
            leaves::integer_literal(cx, number, cx.tree.span(side))
        }
        _ => declare::require_constant(cx, side),
    });
    operators::binary(cx, op, left, right, at)
}

/// The value of a constant integer, truth or item of an enumeration.
fn as_number(cx: &Checker, value: ExprId) -> Option<i128> {
    let is_ordinal = matches!(cx.type_of(value), types::Type::Ordinal(_));
    cx.tree.integer_of(value).filter(|_| is_ordinal && !cx.types.is_char(cx.tree.ty(value)))
}

fn truth(cx: &mut Checker, value: bool, span: Span) -> ExprId {
    leaves::literal(cx, Constant::Integer(value.into()), types::BOOLEAN, span)
}

/// The lexer puts the name of a generic in quotes.
fn asked_name(cx: &mut Checker, argument: &ast::Expr) -> Option<Name> {
    match &argument.kind {
        Written::Name(name) => Some(*name),
        Written::String(text) => Some(cx.names.intern_bytes(text)),
        _ => None,
    }
}

fn is_declared(cx: &Checker, name: Name) -> bool {
    let found = scope::lookup(cx, name);
    found.is_some_and(|found| found.scope != ScopeId::PRIVATE)
}

/// A name that is not declared.
fn bare_word(cx: &Checker, written: &ast::Expr) -> Option<Name> {
    match &written.kind {
        Written::Parens(items) if items.len() == 1 => bare_word(cx, &items[0]),
        &Written::Name(name) => scope::lookup(cx, name).is_none().then_some(name),
        _ => None,
    }
}
