//! Reals of 80 bits, as the compiler computes with them: in `sema`'s constants, and in `opt`'s.

#[path = "../runtime/core/math/elementary.rs"]
mod elementary;

pub use elementary::Function;
use rustc_apfloat::{Float, FloatConvert, Round, ieee};

pub type Extended = ieee::X87DoubleExtended;

pub fn from_double(value: f64) -> Extended {
    ieee::Double::from_bits(value.to_bits().into()).convert(&mut false).value
}

pub fn from_integer(value: i128) -> Extended {
    Extended::from_i128(value).value
}

pub fn rounded_to_double(value: Extended, rounding: Round) -> f64 {
    let double: ieee::Double = value.convert_r(rounding, &mut false).value;
    f64::from_bits(double.to_bits() as u64)
}

pub fn nearest_double(value: Extended) -> f64 {
    rounded_to_double(value, Round::NearestTiesToEven)
}

/// By way of a double it would be rounded twice.
pub fn nearest_single(value: Extended) -> f32 {
    let single: ieee::Single = value.convert(&mut false).value;
    f32::from_bits(single.to_bits() as u32)
}

pub fn exact_double(value: Extended) -> Option<f64> {
    Some(nearest_double(value)).filter(|&double| from_double(double).bitwise_eq(value))
}

/// The integer that `value` rounds to, if `int64` holds it.
pub fn whole(value: Extended, rounding: Round) -> Option<i128> {
    let whole = value.to_i128_r(128, rounding, &mut false).value;
    i64::try_from(whole).ok().filter(|_| value.is_finite()).map(i128::from)
}

/// As memory holds it.
pub fn to_bytes(value: Extended) -> [u8; 10] {
    *value.to_bits().to_le_bytes().first_chunk().expect("80 bits are fewer than 128")
}

pub fn from_bytes(bytes: [u8; 10]) -> Extended {
    Extended::from_bits(bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte)))
}

/// What the running program would get, since it is the core's own code that gives it.
pub fn apply(function: Function, value: Extended) -> Extended {
    from_bytes(function.of(to_bytes(value)))
}
