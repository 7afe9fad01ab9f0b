//! Arithmetic: the type that fpc gives each operation, and folding of constants.
//!
//! Integers are computed in 64 bits. The type matters because it says whether those are signed,
//! how wide a shift is, and which overload a call picks.

use rustc_apfloat::{Float, Round};

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::constant::{Constant, Failure, whole};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::source::Span;

impl Checker<'_> {
    /// `left op right` as a `ty`, to which both already fit.
    pub(in crate::sema) fn arithmetic(
        &mut self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        ty: TypeId,
        checked: bool,
    ) -> ExprId {
        let span = self.span(left).to(self.span(right));
        if self.is_error(left) || self.is_error(right) {
            return self.error_expr(span);
        }
        let divides = matches!(op, BinaryOp::Div | BinaryOp::Rem | BinaryOp::Modulo);
        let constants = self.constant_of(left).zip(self.constant_of(right));
        let folded = match constants.and_then(|(left, right)| Constant::binary(op, left, right)) {
            None if divides && self.integer_of(right) == Some(0) => {
                Some(Err(Failure::DivisionByZero))
            }
            folded => folded,
        };
        match folded {
            // fpc folds `1 / 0` to infinity. In the standard it is an error of the running program.
            Some(Ok(Constant::Real(value, _))) if !value.is_finite() && self.is_standard() => {}
            Some(Ok(Constant::Real(value, precise))) => {
                return self.precise_real(value, precise, ty, span);
            }
            Some(Ok(constant)) => return self.node(ExprKind::Constant(constant), ty, span),
            Some(Err(Failure::DivisionByZero)) => {
                let error = Diagnostic::new(codes::DIVISION_BY_ZERO, span, "division by zero");
                return self.fail(error.label(self.span(right), "this is always 0"));
            }
            Some(Err(Failure::Overflow)) => {
                return self.error(
                    codes::OUT_OF_RANGE,
                    span,
                    "this constant does not fit in 64 bits",
                );
            }
            None => {}
        }
        self.node(ExprKind::Binary { op, left, right, checked }, ty, span)
    }

    pub(in crate::sema) fn apply(
        &mut self,
        op: UnaryOp,
        operand: ExprId,
        ty: TypeId,
        span: Span,
    ) -> ExprId {
        match (op, self.constant_of(operand)) {
            (UnaryOp::Not, Some(&Constant::Integer(value))) if self.types.is_boolean(ty) => {
                self.boolean(value == 0, span)
            }
            (UnaryOp::Not, Some(&Constant::Integer(value))) if ty == types::QWORD => {
                self.ordinal((!(value as u64)).into(), ty, span)
            }
            (_, Some(&Constant::Integer(value))) => {
                let result = match op {
                    UnaryOp::Not => (!(value as i64)).into(),
                    UnaryOp::Neg => -value,
                    UnaryOp::Abs => value.abs(),
                    _ => value.saturating_mul(value),
                };
                if !(i64::MIN.into()..=u64::MAX.into()).contains(&result) {
                    return self.error(
                        codes::OUT_OF_RANGE,
                        span,
                        "this constant does not fit in 64 bits",
                    );
                }
                match op {
                    _ if self.types.is_real(ty) => self.ordinal(result, ty, span),
                    UnaryOp::Not => self.ordinal(result, types::INT64, span),
                    UnaryOp::Abs => self.ordinal(self.types.range(ty).wrap(result), ty, span),
                    UnaryOp::Neg => self.integer((result as i64).into(), span),
                    _ => self.integer(result, span),
                }
            }
            (UnaryOp::Trunc, Some(&Constant::Real(_, precise)))
                if let Some(whole) = whole(precise, Round::TowardZero) =>
            {
                self.integer(whole, span)
            }
            (UnaryOp::Round, Some(&Constant::Real(_, precise)))
                if let Some(whole) = whole(precise, Round::NearestTiesToEven) =>
            {
                self.integer(whole, span)
            }
            (UnaryOp::Neg, Some(&Constant::Real(value, precise))) => {
                self.precise_real(-value, -precise, ty, span)
            }
            (UnaryOp::Abs, Some(&Constant::Real(value, precise))) => {
                self.precise_real(value.abs(), precise.abs(), ty, span)
            }
            (UnaryOp::Sqr, Some(&Constant::Real(value, precise)))
                if value.abs() < 1e19 || self.at.in_constant =>
            {
                self.precise_real(value * value, (precise * precise).value, ty, span)
            }
            (UnaryOp::Sqrt, Some(&Constant::Real(value, _))) if value >= 0.0 => {
                self.real(value.sqrt(), ty, span)
            }
            (UnaryOp::Neg | UnaryOp::Abs, None) if self.before_rounding(operand).is_some() => {
                let signed = self.change_unrounded_sign(op, operand);
                self.relocate(signed, span)
            }
            _ => self.node(ExprKind::Unary(op, operand), ty, span),
        }
    }

    pub(super) fn integer_operation(
        &mut self,
        op: ast::BinaryOp,
        left: ExprId,
        right: ExprId,
        at: Span,
    ) -> Option<ExprId> {
        use ast::BinaryOp::*;
        let op = match op {
            Add => BinaryOp::Add,
            Sub => BinaryOp::Sub,
            Mul => BinaryOp::Mul,
            Div => BinaryOp::Div,
            Mod if self.dialect().standard => BinaryOp::Modulo,
            Mod => BinaryOp::Rem,
            And => BinaryOp::And,
            Or => BinaryOp::Or,
            Xor => BinaryOp::Xor,
            Shl => BinaryOp::Shl,
            Shr => BinaryOp::Shr,
            _ => return None,
        };
        let ty = self.integer_result(op, left, right);
        let result = self.arithmetic(op, left, right, ty, self.checks_overflow(at));
        let keeps_width = matches!(op, BinaryOp::Shl | BinaryOp::Shr) && self.types.size(ty) == 8;
        Some(match self.integer_of(result) {
            Some(_) if keeps_width => self.wrap(result, ty),
            Some(value) => self.integer(value, self.span(result)),
            None => result,
        })
    }

    fn integer_result(&self, op: BinaryOp, left: ExprId, right: ExprId) -> TypeId {
        use BinaryOp::*;
        let [a, b] = [left, right].map(|operand| self.types.range(self.ty(operand)));
        let unsigned = !a.is_signed() && !b.is_signed();
        let is_natural = |operand| {
            self.integer_of(operand)
                .map_or(!self.types.range(self.ty(operand)).is_signed(), |value| value >= 0)
        };
        let has_qword = self.types.is_qword(self.ty(left)) || self.types.is_qword(self.ty(right));
        match op {
            _ if self.dialect().standard => types::INT64,
            Shl | Shr => match (a.size, a.is_signed()) {
                (8, _) if self.types.is_qword(self.ty(left)) => types::QWORD,
                (8, _) => types::INT64,
                (_, true) => types::LONGINT,
                (_, false) => types::LONGWORD,
            },
            Div | Rem | Modulo if has_qword && is_natural(left) && is_natural(right) => {
                types::QWORD
            }
            Div | Rem | Modulo => types::INT64,
            And | Or | Xor if has_qword => types::QWORD,
            And if a.size.max(b.size) == 4
                && [a, b].iter().any(|range| range.size == 4 && !range.is_signed()) =>
            {
                types::LONGWORD
            }
            And | Or | Xor if op == And || a.is_signed() == b.is_signed() => {
                let (a, b) = (a.storage(), b.storage());
                self.types.narrowest_integer(a.low.min(b.low), a.high.max(b.high))
            }
            Add | Mul if unsigned => types::QWORD,
            _ if self.is_unsigned_pair(left, right) => types::QWORD,
            _ => types::INT64,
        }
    }

    /// A `qword` makes the other operand unsigned, unless that is a variable `int64`.
    pub(super) fn is_unsigned_pair(&self, left: ExprId, right: ExprId) -> bool {
        let yields = |other: ExprId| {
            let range = self.types.range(self.ty(other));
            range.size < 8
                || !range.is_signed()
                || self.integer_of(other).is_some_and(|value| value >= 0)
        };
        (self.types.is_qword(self.ty(left)) && yields(right))
            || (self.types.is_qword(self.ty(right)) && yields(left))
    }

    /// The type in which two numbers, at least one of them real, are combined.
    pub(super) fn common_real(&self, left: ExprId, right: ExprId) -> TypeId {
        let kinds = [left, right].map(|operand| match self.type_of(operand) {
            Type::Real(real) => Some(real),
            _ => None,
        });
        match kinds {
            _ if kinds.contains(&Some(Real::Currency)) => types::CURRENCY,
            [Some(Real::Single), None | Some(Real::Single)] | [None, Some(Real::Single)] => {
                types::SINGLE
            }
            _ => types::DOUBLE,
        }
    }

    pub(super) fn real_operation(
        &mut self,
        op: ast::BinaryOp,
        left: ExprId,
        right: ExprId,
    ) -> Option<ExprId> {
        let op = match op {
            ast::BinaryOp::Add => BinaryOp::Add,
            ast::BinaryOp::Sub => BinaryOp::Sub,
            ast::BinaryOp::Mul => BinaryOp::Mul,
            ast::BinaryOp::Divide => BinaryOp::Div,
            _ => return None,
        };
        if op == BinaryOp::Div
            && let Some(quotient) = self.quotient_of_logarithms(left, right)
        {
            return Some(quotient);
        }
        let result = self.common_real(left, right);
        if result == types::CURRENCY {
            return Some(self.currency_operation(op, left, right));
        }
        let (left, right) = (self.convert_number(left, result), self.convert_number(right, result));
        Some(self.arithmetic(op, left, right, result, false))
    }
}
