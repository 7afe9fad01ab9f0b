//! Conversions and functions of constant reals.

use rustc_apfloat::{Float, Round};

use super::{Constant, Extended, currency, extended, whole};

use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{Real, Type};

impl Constant {
    pub fn real(value: f64) -> Constant {
        Constant::Real(value, extended(value))
    }

    /// With no more digits than `ty` holds.
    pub fn rounded_for(self, ty: Type) -> Constant {
        match (self, ty) {
            (Constant::Real(value, _), Type::Real(Real::Single)) => {
                Constant::real((value as f32).into())
            }
            (other, _) => other,
        }
    }

    /// A number of the type `from` as one of the real type `to`, unless that is too small for it.
    pub fn as_real(&self, from: Type, to: Type) -> Option<Constant> {
        if to == Type::Real(Real::Currency) {
            return currency::count(self, from).map(Constant::Integer);
        }
        let real = match *self {
            Constant::Integer(count) if from == Type::Real(Real::Currency) => {
                currency::as_real(count)
            }
            Constant::Integer(number) if to == Type::Real(Real::Comp) => {
                return Some(Constant::Integer((number as i64).into()));
            }
            Constant::Integer(number) => {
                Constant::Real(number as f64, Extended::from_i128(number).value)
            }
            _ => self.clone(),
        };
        if to == Type::Real(Real::Comp) {
            real.apply_to_real(UnaryOp::Round)
        } else {
            Some(real.rounded_for(to))
        }
    }

    /// `None` where the running program is left to fail.
    pub fn apply_to_real(&self, op: UnaryOp) -> Option<Constant> {
        let &Constant::Real(value, precise) = self else { return None };
        match op {
            UnaryOp::Trunc => whole(precise, Round::TowardZero).map(Constant::Integer),
            UnaryOp::Round => whole(precise, Round::NearestTiesToEven).map(Constant::Integer),
            UnaryOp::Neg => Some(Constant::Real(-value, -precise)),
            UnaryOp::Abs => Some(Constant::Real(value.abs(), precise.abs())),
            UnaryOp::Sqr => Some(Constant::Real(value * value, (precise * precise).value)),
            UnaryOp::Sqrt => (value >= 0.0).then(|| Constant::real(value.sqrt())),
            UnaryOp::Not => None,
        }
    }

    /// The value of one of the functions of System that fpc allows in constants. The argument's
    /// type has `size` bytes.
    pub fn apply_known(&self, function: Known, size: u64) -> Option<Constant> {
        let half =
            |number: i128, which: u64| (number >> (which * size * 4)) & ((1 << (size * 4)) - 1);
        Some(match (function, self) {
            (Known::Sin, Constant::Real(x, _)) => Constant::real(x.sin()),
            (Known::Cos, Constant::Real(x, _)) => Constant::real(x.cos()),
            (Known::ArcTan, Constant::Real(x, _)) => Constant::real(x.atan()),
            (Known::Exp, Constant::Real(x, _)) => Constant::real(x.exp()),
            (Known::Ln, Constant::Real(x, _)) => Constant::real(x.ln()),
            (Known::Int, Constant::Real(x, _)) => Constant::real(x.trunc()),
            (Known::Frac, Constant::Real(x, _)) => Constant::real(x.fract()),
            (Known::Lo, &Constant::Integer(n)) => Constant::Integer(half(n, 0)),
            (Known::Hi, &Constant::Integer(n)) => Constant::Integer(half(n, 1)),
            (Known::Swap, &Constant::Integer(n)) => {
                Constant::Integer(half(n, 0) << (size * 4) | half(n, 1))
            }
            (Known::UpCase, &Constant::Integer(n)) => {
                Constant::Integer((n as u8).to_ascii_uppercase().into())
            }
            _ => return None,
        })
    }
}
