//! Arithmetic: the type that fpc gives each operation, and its value where that is constant.
//!
//! Integers are computed in 64 bits. The type matters because it says whether those are signed,
//! how wide a shift is, and which overload a call picks.

use crate::diagnostics::{Diagnostic, codes};
use crate::extended::nearest_double;
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::constant::{Constant, Failure, currency};
use crate::sema::expr::operators::Operator;
use crate::sema::expr::{conversions, operators};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::source::Span;

/// `left op right` as a `ty`, to which both already fit.
pub fn arithmetic(
    cx: &mut Checker,
    operator: Operator,
    op: BinaryOp,
    left: ExprId,
    right: ExprId,
    ty: TypeId,
) -> ExprId {
    let value = fold(cx, op, left, right, ty);
    finish_operation(cx, operator, Operation::Arithmetic(op), [left, right], ty, value)
}

/// The value of `left op right`, if that is known.
fn fold(
    cx: &Checker,
    op: BinaryOp,
    left: ExprId,
    right: ExprId,
    ty: TypeId,
) -> Option<Result<Constant, Failure>> {
    let divides = matches!(op, BinaryOp::Div | BinaryOp::Rem | BinaryOp::Modulo);
    let constants = cx.tree.constant_of(left).zip(cx.tree.constant_of(right));
    match constants.and_then(|(left, right)| Constant::binary(op, left, right)) {
        None if divides && cx.tree.integer_of(right) == Some(0) => {
            Some(Err(Failure::DivisionByZero))
        }
        // fpc folds `1 / 0` to infinity. Plain arithmetic leaves it to fail in the running program.
        Some(Ok(Constant::Real(value)))
            if cx.dialect().plain_arithmetic && !nearest_double(value).is_finite() =>
        {
            None
        }
        Some(Ok(value)) => Some(Ok(value.rounded_for(cx.types[ty]))),
        folded => folded,
    }
}

/// Makes the node, unless its value is known to be none.
fn finish_operation(
    cx: &mut Checker,
    operator: Operator,
    operation: Operation,
    [left, right]: [ExprId; 2],
    ty: TypeId,
    value: Option<Result<Constant, Failure>>,
) -> ExprId {
    let span = cx.tree.span(left).to(cx.tree.span(right));
    match value.transpose() {
        Ok(value) => operators::operate(cx, operator, operation, [left, right], ty, value),
        Err(Failure::DivisionByZero) => {
            let error = Diagnostic::new(codes::DIVISION_BY_ZERO, span, "division by zero");
            cx.fail(error.label(cx.tree.span(right), "this is always 0"))
        }
        Err(Failure::Overflow) => report_overflow(cx, span),
    }
}

pub fn report_overflow(cx: &mut Checker, span: Span) -> ExprId {
    cx.error(codes::OUT_OF_RANGE, span, "this constant does not fit in 64 bits")
}

/// Makes a node of this `kind`, which applies `op` to `operand`. It is a `ty`, unless it is an
/// integer constant, whose type may go by its value.
pub fn apply(
    cx: &mut Checker,
    kind: ExprKind,
    op: UnaryOp,
    operand: ExprId,
    ty: TypeId,
    span: Span,
) -> ExprId {
    let whole = |value: i128| (Constant::Integer(value), cx.types.narrowest_integer(value, value));
    let folded = match (op, cx.tree.constant_of(operand)) {
        (UnaryOp::Not, Some(&Constant::Integer(value))) if cx.types.is_boolean(ty) => {
            Some((Constant::truth(value == 0), ty))
        }
        (UnaryOp::Not, Some(&Constant::Integer(value))) if ty == types::QWORD => {
            Some((Constant::Integer((!(value as u64)).into()), ty))
        }
        (UnaryOp::Not, Some(&Constant::Integer(value))) => {
            Some((Constant::Integer((!(value as i64)).into()), types::INT64))
        }
        (_, Some(&Constant::Integer(value))) => {
            let result = match op {
                UnaryOp::Neg => -value,
                UnaryOp::Abs => value.abs(),
                _ => value.saturating_mul(value),
            };
            if !(i64::MIN.into()..=u64::MAX.into()).contains(&result) {
                return report_overflow(cx, span);
            }
            Some(match op {
                _ if cx.types.is_real(ty) => (Constant::Integer(result), ty),
                UnaryOp::Abs => (Constant::Integer(cx.types.wrap(result, ty)), ty),
                UnaryOp::Neg => whole((result as i64).into()),
                _ => whole(result),
            })
        }
        // A square that may overflow is left to the running program, if there is one.
        (UnaryOp::Sqr, Some(&Constant::Real(value)))
            if nearest_double(value).abs() >= 1e19 && !cx.at.in_constant =>
        {
            None
        }
        (_, Some(real)) => real.apply_to_real(op).map(|result| match result {
            Constant::Integer(value) => whole(value),
            real => (real.rounded_for(cx.types[ty]), ty),
        }),
        (_, None) => None,
    };
    let (value, narrowed) = folded.unzip();
    cx.tree.add_folded(kind, narrowed.unwrap_or(ty), span, value)
}

pub fn integer_operation(
    cx: &mut Checker,
    operator: Operator,
    left: ExprId,
    right: ExprId,
) -> Option<ExprId> {
    use ast::BinaryOp::*;
    let op = match operator.op {
        Add => BinaryOp::Add,
        Sub => BinaryOp::Sub,
        Mul => BinaryOp::Mul,
        Div => BinaryOp::Div,
        Mod if cx.dialect().natural_mod => BinaryOp::Modulo,
        Mod => BinaryOp::Rem,
        And => BinaryOp::And,
        Or => BinaryOp::Or,
        Xor => BinaryOp::Xor,
        Shl => BinaryOp::Shl,
        Shr => BinaryOp::Shr,
        _ => return None,
    };
    let mut ty = integer_result(cx, op, left, right);
    let mut value = fold(cx, op, left, right, ty);
    if let Some(Ok(Constant::Integer(value))) = &mut value {
        if matches!(op, BinaryOp::Shl | BinaryOp::Shr) && cx.types.size(ty) == 8 {
            *value = cx.types.wrap(*value, ty);
        } else {
            ty = cx.types.narrowest_integer(*value, *value);
        }
    }
    Some(finish_operation(cx, operator, Operation::Arithmetic(op), [left, right], ty, value))
}

fn integer_result(cx: &Checker, op: BinaryOp, left: ExprId, right: ExprId) -> TypeId {
    use BinaryOp::*;
    let [a, b] = [left, right].map(|operand| cx.types.range(cx.tree.ty(operand)));
    let unsigned = !a.is_signed() && !b.is_signed();
    let is_natural = |operand| {
        cx.tree
            .integer_of(operand)
            .map_or(!cx.types.range(cx.tree.ty(operand)).is_signed(), |value| value >= 0)
    };
    let has_qword = cx.types.is_qword(cx.tree.ty(left)) || cx.types.is_qword(cx.tree.ty(right));
    match op {
        _ if cx.dialect().plain_arithmetic => types::INT64,
        Shl | Shr => match (a.size, a.is_signed()) {
            (8, _) if cx.types.is_qword(cx.tree.ty(left)) => types::QWORD,
            (8, _) => types::INT64,
            (_, true) => types::LONGINT,
            (_, false) => types::LONGWORD,
        },
        Div | Rem | Modulo if has_qword && is_natural(left) && is_natural(right) => types::QWORD,
        Div | Rem | Modulo => types::INT64,
        And | Or | Xor if has_qword => types::QWORD,
        And if a.size.max(b.size) == 4
            && [a, b].iter().any(|range| range.size == 4 && !range.is_signed()) =>
        {
            types::LONGWORD
        }
        And | Or | Xor if op == And || a.is_signed() == b.is_signed() => {
            let (a, b) = (a.storage(), b.storage());
            cx.types.narrowest_integer(a.low.min(b.low), a.high.max(b.high))
        }
        Add | Mul if unsigned => types::QWORD,
        _ if is_unsigned_pair(cx, left, right) => types::QWORD,
        _ => types::INT64,
    }
}

/// A `qword` makes the other operand unsigned, unless that is a variable `int64`.
pub fn is_unsigned_pair(cx: &Checker, left: ExprId, right: ExprId) -> bool {
    let yields = |other: ExprId| {
        let range = cx.types.range(cx.tree.ty(other));
        range.size < 8
            || !range.is_signed()
            || cx.tree.integer_of(other).is_some_and(|value| value >= 0)
    };
    (cx.types.is_qword(cx.tree.ty(left)) && yields(right))
        || (cx.types.is_qword(cx.tree.ty(right)) && yields(left))
}

/// The type in which two numbers, at least one of them real, are combined.
pub fn common_real(cx: &Checker, left: ExprId, right: ExprId) -> TypeId {
    use Real::*;
    let kinds = [left, right].map(|operand| match cx.type_of(operand) {
        _ if cx.tree.ty(operand) == types::UNROUNDED_COMP => Some(Comp),
        Type::Real(real) => Some(real),
        _ => None,
    });
    match kinds {
        [Some(Currency), _] | [_, Some(Currency)] => types::CURRENCY,
        [Some(Comp), None | Some(Comp)] | [None, Some(Comp)] => types::UNROUNDED_COMP,
        [Some(Extended | Comp), _] | [_, Some(Extended | Comp)] => types::EXTENDED,
        [Some(Single), None | Some(Single)] | [None, Some(Single)] => types::SINGLE,
        _ => types::DOUBLE,
    }
}

/// Plain arithmetic knows one kind of real. The 80 bits of `ln` and its kin last there only as long
/// as the arithmetic on them, so that `exp(3 * ln(2))` is 8, and not into a test or the output.
pub fn plain_real(cx: &mut Checker, value: ExprId) -> ExprId {
    let is_computed = cx.tree.ty(value) == types::EXTENDED && !cx.tree.is_place(value);
    if is_computed && cx.dialect().plain_arithmetic {
        conversions::convert_number(cx, value, types::DOUBLE)
    } else {
        value
    }
}

pub fn real_operation(
    cx: &mut Checker,
    operator: Operator,
    left: ExprId,
    right: ExprId,
) -> Option<ExprId> {
    let op = match operator.op {
        ast::BinaryOp::Add => BinaryOp::Add,
        ast::BinaryOp::Sub => BinaryOp::Sub,
        ast::BinaryOp::Mul => BinaryOp::Mul,
        ast::BinaryOp::Divide => BinaryOp::Div,
        _ => return None,
    };
    let ty = common_real(cx, left, right);
    if ty == types::CURRENCY {
        let value = counts(cx, [left, right]).and_then(|counts| {
            let has_integer =
                [left, right].iter().any(|&side| cx.types.is_integer(cx.tree.ty(side)));
            if op == BinaryOp::Mul
                && has_integer
                && let Some(product) = fold(cx, op, left, right, ty)
            {
                return Some(product);
            }
            currency::operate(op, counts)
        });
        return Some(finish_operation(
            cx,
            operator,
            Operation::Currency(op),
            [left, right],
            ty,
            value,
        ));
    }
    let (left, right) =
        (conversions::convert_number(cx, left, ty), conversions::convert_number(cx, right, ty));
    Some(arithmetic(cx, operator, op, left, right, ty))
}

/// Two constant numbers as the counts of a `currency`.
pub fn counts(cx: &Checker, operands: [ExprId; 2]) -> Option<[i128; 2]> {
    let [left, right] =
        operands.map(|side| currency::count(cx.tree.constant_of(side)?, cx.type_of(side)));
    Some([left?, right?])
}
