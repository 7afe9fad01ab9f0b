//! `currency`: a count of ten-thousandths.
//!
//! Sums of counts are integer arithmetic. For the rest fpc uses reals of 80 bits, and rounds to a
//! count only at the end of the expression. So an operation here is `RoundCurrency` of an
//! *unrounded* value that the core computes, and the next operation takes that rounding off again.

use rustc_apfloat::{Float, Round};

use crate::sema::Checker;
use crate::sema::constant::{Constant, Extended, nearest_double, whole};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};

/// The count that stands for 1.
const ONE: i128 = 10_000;

/// Numbered as in the core's `currency.rs`. The last two ignore the right operand.
#[derive(Clone, Copy)]
enum Step {
    Add,
    Sub,
    Mul,
    Div,
    /// By a plain number, which stands in the place of a count.
    Times,
    Abs,
    Trunc,
}

fn real(count: i128) -> Extended {
    Extended::from_i128(count).value
}

impl Checker<'_> {
    /// Any number but a `currency` as a count. A real variable is scaled in its own precision.
    pub(super) fn currency_count(&mut self, value: ExprId) -> ExprId {
        let span = self.span(value);
        if let Some(&Constant::Real(_, precise)) = self.constant_of(value)
            && let Some(count) = whole((precise * real(ONE)).value, Round::NearestTiesToEven)
        {
            return self.ordinal(count, types::INT64, span);
        }
        if let Some(scaled) = self.scaled_real(value) {
            return self.apply(UnaryOp::Round, scaled, types::INT64, span);
        }
        let (value, one) = (self.wrap(value, types::INT64), self.integer(ONE, span));
        self.compute(BinaryOp::Mul, value, one)
    }

    fn scaled_real(&mut self, value: ExprId) -> Option<ExprId> {
        let Type::Real(Real::Single | Real::Double) = self.type_of(value) else { return None };
        let one = self.real(ONE as f64, self.ty(value), self.span(value));
        let scaled = self.arithmetic(BinaryOp::Mul, value, one, self.ty(value), false);
        Some(self.convert_number(scaled, types::DOUBLE))
    }

    pub(super) fn before_rounding(&self, value: ExprId) -> Option<ExprId> {
        let ExprKind::Call(Callee::Direct(callee), ref args) = self.exprs[value].kind else {
            return None;
        };
        args.first().copied().filter(|_| self.is_library_routine(callee, "RoundCurrency"))
    }

    /// As an operand it is a whole count. fpc rounds a real constant to one first.
    fn is_count(&self, value: ExprId) -> bool {
        match self.type_of(value) {
            Type::Real(Real::Single | Real::Double) => self.constant_of(value).is_some(),
            _ => self.before_rounding(value).is_none(),
        }
    }

    /// Any number as System's `TUnrounded`.
    fn unrounded(&mut self, value: ExprId) -> ExprId {
        if let Some(unrounded) = self.before_rounding(value) {
            return unrounded;
        }
        let field = match (!self.is_count(value)).then(|| self.scaled_real(value)).flatten() {
            Some(scaled) => (8, scaled),
            None => (0, self.convert_number(value, types::CURRENCY)),
        };
        let ty = self.system_type("TUnrounded");
        self.node(ExprKind::Fields([field].into()), ty, self.span(value))
    }

    fn unrounded_step(&mut self, step: Step, left: ExprId, right: ExprId) -> ExprId {
        let span = self.span(left).to(self.span(right));
        let args = [self.integer(step as i128, span), self.unrounded(right), self.unrounded(left)];
        let result = self.call_system("CurrencyStep", &args, span);
        // It writes only its result.
        self.exprs[result].has_effects = args.iter().any(|&arg| self.exprs[arg].has_effects);
        result
    }

    fn rounded_step(&mut self, step: Step, left: ExprId, right: ExprId) -> ExprId {
        let unrounded = self.unrounded_step(step, left, right);
        self.call_system("RoundCurrency", &[unrounded], self.span(unrounded))
    }

    pub(super) fn currency_operation(
        &mut self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
    ) -> ExprId {
        let are_counts = self.is_count(left) && self.is_count(right);
        let has_integer = [left, right].iter().any(|&side| self.types.is_integer(self.ty(side)));
        if op == BinaryOp::Mul && are_counts && has_integer {
            return self.arithmetic(op, left, right, types::CURRENCY, false);
        }
        for (value, factor) in [(left, right), (right, left)] {
            if op == BinaryOp::Mul && has_integer && self.integer_of(factor).is_some() {
                let factor = self.wrap(factor, types::CURRENCY);
                return self.rounded_step(Step::Times, value, factor);
            }
        }
        let [left, right] = [left, right].map(|side| {
            if self.is_count(side) { self.convert_number(side, types::CURRENCY) } else { side }
        });
        let known = self.integer_of(left).map(real).zip(self.integer_of(right).map(real));
        let (step, known) = match op {
            BinaryOp::Add | BinaryOp::Sub if are_counts => {
                return self.arithmetic(op, left, right, types::CURRENCY, false);
            }
            BinaryOp::Add => (Step::Add, None),
            BinaryOp::Sub => (Step::Sub, None),
            BinaryOp::Mul => (Step::Mul, known.map(|(a, b)| (a * b).value / real(ONE))),
            _ => (Step::Div, known.map(|(a, b)| (a / b).value * real(ONE))),
        };
        match known.and_then(|count| whole(count.value, Round::NearestTiesToEven)) {
            Some(count) => {
                self.ordinal(count, types::CURRENCY, self.span(left).to(self.span(right)))
            }
            None => self.rounded_step(step, left, right),
        }
    }

    /// `-value` or `abs(value)`, of a value that is still unrounded.
    pub(super) fn change_unrounded_sign(&mut self, op: UnaryOp, value: ExprId) -> ExprId {
        let zero = self.integer(0, self.span(value));
        match op {
            UnaryOp::Neg => self.rounded_step(Step::Sub, zero, value),
            _ => self.rounded_step(Step::Abs, value, zero),
        }
    }

    pub(super) fn compare_currency(
        &mut self,
        relation: Relation,
        left: ExprId,
        right: ExprId,
    ) -> ExprId {
        if self.is_count(left) && self.is_count(right) {
            let [left, right] =
                [left, right].map(|side| self.convert_number(side, types::CURRENCY));
            return self.compare(relation, left, right);
        }
        let difference = self.rounded_step(Step::Sub, left, right);
        let difference = self.currency_as_double(difference);
        let zero = self.real(0.0, types::DOUBLE, self.span(difference));
        self.compare(relation, difference, zero)
    }

    pub(super) fn currency_as_double(&mut self, value: ExprId) -> ExprId {
        let span = self.span(value);
        if let Some(count) = self.integer_of(value) {
            let precise = (real(count) / real(ONE)).value;
            return self.precise_real(nearest_double(precise), precise, types::DOUBLE, span);
        }
        let unrounded = self.unrounded(value);
        self.call_system("CurrencyAsReal", &[unrounded], span)
    }

    /// `round(value)` or `trunc(value)`.
    pub(in crate::sema) fn whole_currency(&mut self, value: ExprId, rounds: bool) -> ExprId {
        let span = self.span(value);
        if self.constant_of(value).is_some() {
            let (real, op) = (
                self.currency_as_double(value),
                if rounds { UnaryOp::Round } else { UnaryOp::Trunc },
            );
            return self.apply(op, real, types::INT64, span);
        }
        // The count of a ten-thousandth of the value is the value itself.
        let least = self.ordinal(1, types::CURRENCY, span);
        let count = self.rounded_step(if rounds { Step::Mul } else { Step::Trunc }, value, least);
        self.wrap(count, types::INT64)
    }
}
