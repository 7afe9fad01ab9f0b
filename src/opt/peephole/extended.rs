//! The rules for reals of 80 bits.
//!
//! One inexact literal or one parameter of the type `extended` takes a double to the x87 unit and
//! back, through memory. Where that cannot change a bit of the result, these rules leave it in its
//! SSE register.

use Condition::*;
use UnaryOp::{Abs, IntToReal, Neg, RealToReal, Round, Trunc};
use rustc_apfloat::Round::{NearestTiesToEven, TowardNegative, TowardPositive, TowardZero};
use rustc_apfloat::{Float, Status};

use super::Builder;
use crate::extended::{self, Extended};
use crate::ir::{BinaryOp, Condition, Inst, Ty, UnaryOp, Value};
use crate::opt::interval::Interval;

/// A double holds every integer up to this.
const EXACT_INTEGERS: i64 = 1 << 53;

impl Builder<'_> {
    /// For an operation that takes or yields 80 bits. `ty` is that of its result.
    pub(super) fn extended_rules(&mut self, value: Value, ty: Ty) -> Option<Inst> {
        match *self.function.inst(value) {
            Inst::Unary(op, x) => self.fold_unary(op, x, ty).or_else(|| self.narrow(op, x, ty)),
            Inst::Binary(op, x, y) => match (self.function.as_real(x), self.function.as_real(y)) {
                (Some(a), Some(b)) => self.fold_binary(op, a, b),
                _ => self.real_rules(op, x, y),
            },
            Inst::Compare(test, x, y) => self.narrow_comparison(test, x, y),
            _ => None,
        }
    }

    fn fold_unary(&mut self, op: UnaryOp, x: Value, ty: Ty) -> Option<Inst> {
        if let Some(number) = self.function.as_int(x) {
            return Some(self.function.extended(extended::from_integer(number.into())));
        }
        let number = self.function.as_real(x).filter(|number| !number.is_nan())?;
        let result = match (op, ty) {
            (Neg, _) => return Some(self.function.extended(-number)),
            (Abs, _) => return Some(self.function.extended(number.abs())),
            (RealToReal, Ty::F80) => return Some(self.function.extended(number)),
            (RealToReal, Ty::F64) => extended::nearest_double(number),
            (RealToReal, _) => extended::nearest_single(number).into(),
            (Trunc | Round, _) if op == Trunc || !self.function.runs_in_any_mode => {
                let rounding = if op == Trunc { TowardZero } else { NearestTiesToEven };
                return Some(Inst::Copy(self.int(extended::whole(number, rounding)? as i64)));
            }
            _ => return None,
        };
        let is_exact = extended::from_double(result) == number;
        (is_exact || result.is_finite() && !self.function.runs_in_any_mode)
            .then(|| Inst::Copy(self.function.real(ty, result)))
    }

    /// The unit's precision can be changed too, so in another mode even an exact result may differ.
    fn fold_binary(&mut self, op: BinaryOp, a: Extended, b: Extended) -> Option<Inst> {
        let result = match op {
            BinaryOp::Add => a + b,
            BinaryOp::Sub => a - b,
            BinaryOp::Mul => a * b,
            _ => a / b,
        };
        let is_proper = result.value.is_finite() && Status::INEXACT.contains(result.status);
        (is_proper && !self.function.runs_in_any_mode).then(|| self.function.extended(result.value))
    }

    /// The integer, single or double that a value was made from, which is exact.
    fn widened(&self, value: Value) -> Option<Value> {
        match *self.function.inst(value) {
            Inst::Unary(RealToReal | IntToReal, narrow) if self.function.ty(value) == Ty::F80 => {
                Some(narrow)
            }
            _ => None,
        }
    }

    /// The two units may have been told to round in different ways.
    fn narrow(&mut self, op: UnaryOp, x: Value, ty: Ty) -> Option<Inst> {
        let narrow = self.widened(x)?;
        let (from, rounds_alike) = (self.function.ty(narrow), !self.function.runs_in_any_mode);
        Some(match (op, from) {
            (RealToReal | Trunc | Round, _) if from == ty => Inst::Copy(narrow),
            (RealToReal, Ty::Int) if rounds_alike => Inst::Unary(IntToReal, narrow),
            (RealToReal | Round, _) if rounds_alike => Inst::Unary(op, narrow),
            (Trunc, _) => Inst::Unary(op, narrow),
            (Neg | Abs, Ty::F32 | Ty::F64) => {
                Inst::Unary(RealToReal, self.emit(Inst::Unary(op, narrow), Some(from)))
            }
            _ => return None,
        })
    }

    /// The instruction that gives the same number as a double, if one is sure to hold it.
    fn as_double(&self, value: Value) -> Option<Inst> {
        let narrow = self.widened(value)?;
        let is_exact = || match *self.function.inst(narrow) {
            Inst::Unary(Trunc | Round, real) => self.function.ty(real) != Ty::F80,
            _ => Interval::new(-EXACT_INTEGERS, EXACT_INTEGERS)
                .contains(Interval::evident(self.function, narrow)),
        };
        match self.function.ty(narrow) {
            Ty::F64 => Some(Inst::Copy(narrow)),
            Ty::F32 => Some(Inst::Unary(RealToReal, narrow)),
            _ => is_exact().then_some(Inst::Unary(IntToReal, narrow)),
        }
    }

    /// No double lies between a constant and the double next to it, so `x < 0.1` may test that one.
    fn narrow_comparison(&mut self, test: Condition, x: Value, y: Value) -> Option<Inst> {
        let constant = |value| self.function.as_real(value).filter(|number| !number.is_nan());
        let (left, bound) = match (constant(x), constant(y)) {
            (Some(_), None) => return Some(Inst::Compare(test.swap(), y, x)),
            (_, bound) => (self.as_double(x)?, bound),
        };
        let right = match (bound, test) {
            (None, _) => self.as_double(y)?,
            (Some(bound), Eq | Ne) if extended::exact_double(bound).is_none() => {
                return Some(Inst::Copy(self.int((test == Ne).into())));
            }
            (Some(bound), _) => {
                let side = if matches!(test, Lt | Ge) { TowardPositive } else { TowardNegative };
                Inst::Copy(self.function.real(Ty::F64, extended::rounded_to_double(bound, side)))
            }
        };
        let [left, right] = [left, right].map(|side| self.emit(side, Some(Ty::F64)));
        Some(Inst::Compare(test, left, right))
    }
}
