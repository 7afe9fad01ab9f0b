//! Truth values other than 0 and 1, as casts and `FillChar` make them.
//!
//! As in fpc, a `boolean` keeps its byte, and two of them are compared as bytes. The C-like types
//! `bytebool`, `wordbool` and `longbool` become 0 or 1 wherever they are used as a truth.

use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::expr::operators::Operator;
use crate::sema::expr::{conversions, numbers, operators};
use crate::sema::tree::*;
use crate::sema::types::{self, Ordinal};

/// Any boolean as 0 or 1.
pub fn truth(cx: &mut Checker, value: ExprId) -> ExprId {
    let result = cx.tree.integer_of(value).map(|bits| Constant::truth(bits != 0));
    conversions::folded_conversion(cx, Conversion::Truth, value, types::BOOLEAN, result)
}

/// A C-like boolean as 0 or 1, and any other value as it is.
pub fn plain_truth(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.types.is_c_boolean(cx.tree.ty(value)) { truth(cx, value) } else { value }
}

/// A C-like boolean as the signed integer with its bits, and any other value as it is.
pub fn truth_bits(cx: &mut Checker, value: ExprId) -> ExprId {
    if !cx.types.is_c_boolean(cx.tree.ty(value)) {
        return value;
    }
    let bits = Ordinal::integer(cx.types.range(cx.tree.ty(value)).size, true);
    conversions::wrap(cx, value, cx.types.narrowest_integer(bits.low, bits.high))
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
    let (left, right) = (plain_truth(cx, left), plain_truth(cx, right));
    let known = [left, right].map(|side| cx.tree.integer_of(side).is_some());
    let (eager, lazy) = match operator.op {
        ast::BinaryOp::And => (BinaryOp::And, Operation::AndThen),
        ast::BinaryOp::Or => (BinaryOp::Or, Operation::OrElse),
        _ if known[0] != known[1] => {
            return compare_truths(cx, operator, Relation::Ne, left, right);
        }
        _ => return numbers::arithmetic(cx, operator, BinaryOp::Xor, left, right, types::BOOLEAN),
    };
    if known == [true; 2] || cx.switches(operator.at).complete_booleans {
        return numbers::arithmetic(cx, operator, eager, left, right, types::BOOLEAN);
    }
    operators::operate(cx, operator, lazy, [left, right], types::BOOLEAN, None)
}
