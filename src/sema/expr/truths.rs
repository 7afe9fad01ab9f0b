//! Truth values other than 0 and 1, as casts and `FillChar` make them.
//!
//! As in fpc, a `boolean` keeps its byte, and two of them are compared as bytes. The other types, such as
//! `longbool` and `boolean16`, become 0 or 1 wherever they are used as a truth.

use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::expr::operators::Operator;
use crate::sema::expr::{conversions, numbers, operators};
use crate::sema::tree::*;
use crate::sema::types;

/// Any boolean as 0 or 1.
pub fn truth(cx: &mut Checker, value: ExprId) -> ExprId {
    let result = cx.tree.integer_of(value).map(|bits| Constant::truth(bits != 0));
    conversions::folded_conversion(cx, Conversion::Truth, value, types::BOOLEAN, result)
}

/// A loose boolean as 0 or 1, and any other value as it is.
pub fn plain_truth(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.types.is_loose_boolean(cx.tree.ty(value)) { truth(cx, value) } else { value }
}

/// Against a constant only the truth counts: `b = true` is `b`.
pub fn compare_truths(
    cx: &mut Checker,
    operator: Operator,
    relation: Relation,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    let (left, right) = (plain_truth(cx, left), plain_truth(cx, right));
    let is_equality = matches!(relation, Relation::Eq | Relation::Ne)
        && !cx.switches(operator.at).complete_booleans;
    let known = |side| {
        cx.tree.integer_of(side).map(|bits| {
            if is_equality { Constant::truth(bits != 0) } else { Constant::Integer(bits) }
        })
    };
    let holds = known(left)
        .zip(known(right))
        .and_then(|(left, right)| Constant::compare(relation, &left, &right));
    operators::operate(
        cx,
        operator,
        Operation::Compare(relation),
        [left, right],
        types::BOOLEAN,
        holds.map(Constant::truth),
    )
}

/// `and`, `or` and `xor`.
pub fn logic(cx: &mut Checker, operator: Operator, left: ExprId, right: ExprId) -> ExprId {
    let known = [left, right].map(|side| cx.tree.integer_of(side).is_some());
    let is_eager = known == [true; 2] || cx.switches(operator.at).complete_booleans;
    let lazy = match operator.op {
        ast::BinaryOp::And if is_eager => return on_bits(cx, operator, BinaryOp::And, left, right),
        ast::BinaryOp::Or if is_eager => return on_bits(cx, operator, BinaryOp::Or, left, right),
        ast::BinaryOp::And => Operation::AndThen,
        ast::BinaryOp::Or => Operation::OrElse,
        _ if known[0] != known[1] => {
            return compare_truths(cx, operator, Relation::Ne, left, right);
        }
        _ => return on_bits(cx, operator, BinaryOp::Xor, left, right),
    };
    let operands = [left, right].map(|side| plain_truth(cx, side));
    operators::operate(cx, operator, lazy, operands, types::BOOLEAN, None)
}

/// As in fpc, both operands get the larger type, or the C-like one, and their bits are combined.
fn on_bits(cx: &mut Checker, at: Operator, op: BinaryOp, left: ExprId, right: ExprId) -> ExprId {
    let rank = |ty: &TypeId| (cx.types.is_c_boolean(*ty), cx.types.size(*ty));
    let ty = std::cmp::max_by_key(cx.tree.ty(right), cx.tree.ty(left), rank);
    if !cx.types.is_loose_boolean(ty) {
        return numbers::arithmetic(cx, at, op, left, right, types::BOOLEAN);
    }
    let [left, right] = [left, right].map(|side| conversions::convert(cx, side, ty));
    numbers::arithmetic(cx, at, op, left, right, ty)
}
