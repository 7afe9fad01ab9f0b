//! Constants of the type `currency`: counts of ten-thousandths, computed as fpc does, in 80 bits.

use rustc_apfloat::Round;

use super::{Constant, Failure, integer};
use crate::extended::{Extended, from_integer as real, whole};
use crate::sema::tree::*;
use crate::sema::types::{Real, Type};

/// The count that stands for 1.
pub const ONE: i128 = 10_000;

/// A number of the type `from` as a count, if `int64` holds that.
pub fn count(value: &Constant, from: Type) -> Option<i128> {
    match *value {
        Constant::Real(number) => whole((number * real(ONE)).value, Round::NearestTiesToEven),
        Constant::Integer(count) if from == Type::Real(Real::Currency) => Some(count),
        Constant::Integer(number) => Some(i128::from((number as i64).wrapping_mul(ONE as i64))),
        _ => None,
    }
}

pub(super) fn as_real(count: i128) -> Extended {
    (real(count) / real(ONE)).value
}

/// `None` where the running program is left to fail.
pub fn operate(op: BinaryOp, [a, b]: [i128; 2]) -> Option<Result<Constant, Failure>> {
    let exact = match op {
        BinaryOp::Mul => (real(a) * real(b)).value / real(ONE),
        BinaryOp::Div => (real(a) / real(b)).value * real(ONE),
        _ => return Some(integer(op, a, b).map(Constant::Integer)),
    };
    Some(Ok(Constant::Integer(whole(exact.value, Round::NearestTiesToEven)?)))
}
