//! Conversions and functions of constant reals.

use rustc_apfloat::{Float, Round};

use super::{Constant, currency};
use crate::extended::{self, Extended, Function, whole};
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{Real, Type};

/// The six bytes of a `real48`: the exponent plus 129, 39 bits after the leading 1, and the sign.
/// What is too large for them becomes the largest.
pub fn real48_bytes(value: Extended) -> [u8; 6] {
    let bits = extended::nearest_double(value).to_bits();
    let magnitude = ((bits & u64::MAX >> 1) + (1 << 12)) >> 13;
    let (exponent, fraction) = match (magnitude >> 39) as i64 - (1023 - 129) {
        ..1 => return [0; 6],
        exponent @ 1..256 => (exponent as u64, magnitude & ((1 << 39) - 1)),
        _ => (255, (1 << 39) - 1),
    };
    let bytes = (exponent | fraction << 8 | bits >> 63 << 47).to_le_bytes();
    *bytes.first_chunk().expect("a word has eight bytes")
}

impl Constant {
    pub fn real(value: f64) -> Constant {
        Constant::Real(extended::from_double(value))
    }

    /// With no more digits than `ty` holds.
    pub fn rounded_for(self, ty: Type) -> Constant {
        match (self, ty) {
            (Constant::Real(value), Type::Real(Real::Single)) => {
                Constant::real(extended::nearest_single(value).into())
            }
            (Constant::Real(value), Type::Real(Real::Double)) => {
                Constant::real(extended::nearest_double(value))
            }
            (other, _) => other,
        }
    }

    /// A number of the type `from` as one of the real type `to`, unless that is too small for it.
    /// A `real48` keeps all digits until it is stored.
    pub fn as_real(&self, from: Type, to: Type) -> Option<Constant> {
        let real = Constant::Real(match (self, to) {
            (_, Type::Real(Real::Currency)) => {
                return currency::count(self, from).map(Constant::Integer);
            }
            (&Constant::Integer(count), _) if from == Type::Real(Real::Currency) => {
                currency::as_real(count)
            }
            (&Constant::Integer(number), Type::Real(Real::Comp)) => {
                return Some(Constant::Integer((number as i64).into()));
            }
            (&Constant::Integer(number), _) => extended::from_integer(number),
            (&Constant::Real(number), _) => number,
            _ => return None,
        });
        if to == Type::Real(Real::Comp) {
            real.apply_to_real(UnaryOp::Round)
        } else {
            Some(real.rounded_for(to))
        }
    }

    /// `None` where the running program is left to fail.
    pub fn apply_to_real(&self, op: UnaryOp) -> Option<Constant> {
        let &Constant::Real(x) = self else { return None };
        match op {
            UnaryOp::Trunc => whole(x, Round::TowardZero).map(Constant::Integer),
            UnaryOp::Round => whole(x, Round::NearestTiesToEven).map(Constant::Integer),
            UnaryOp::Neg => Some(Constant::Real(-x)),
            UnaryOp::Abs => Some(Constant::Real(x.abs())),
            UnaryOp::Sqr => Some(Constant::Real((x * x).value)),
            UnaryOp::Sqrt => {
                (x >= Extended::ZERO).then(|| Constant::Real(extended::apply(Function::Sqrt, x)))
            }
            UnaryOp::Not => None,
        }
    }

    /// The value of one of the functions of System that fpc allows in constants. The argument's
    /// type has `size` bytes.
    pub fn apply_known(&self, function: Known, size: u64) -> Option<Constant> {
        let half =
            |number: i128, which: u64| (number >> (which * size * 4)) & ((1 << (size * 4)) - 1);
        let whole_part = |x: Extended| x.round_to_integral(Round::TowardZero).value;
        Some(match (function, self) {
            (_, &Constant::Real(x)) => Constant::Real(match function {
                Known::Sin => extended::apply(Function::Sin, x),
                Known::Cos => extended::apply(Function::Cos, x),
                Known::ArcTan => extended::apply(Function::ArcTan, x),
                Known::Exp => extended::apply(Function::Exp, x),
                Known::Ln => extended::apply(Function::Ln, x),
                Known::Int => whole_part(x),
                Known::Frac => (x - whole_part(x)).value,
                _ => return None,
            }),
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
