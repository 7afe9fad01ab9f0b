//! Mathematics.
//!
//! `sin`, `ln` and their kin have 80 bits, and come from the x87 unit as in fpc (`elementary`, `x87`). That
//! unit is slow. So where a program keeps only a double, the four common functions use tables in twice the
//! precision (`pair`), and ask the unit only if their result is too near the middle between two doubles.

mod bits;
#[macro_use]
mod elementary;
mod exponential;
mod pair;
mod random;
#[cfg(test)]
mod tests;
pub mod traps;
mod trigonometry;
mod x87;

/// Adding this to a small number rounds it to an integer, which is then the low bits of the sum.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// The nearest integer, as a real and in two's complement. The magnitude must be under 2³¹.
#[inline(always)]
fn nearest(x: f64) -> (f64, i32) {
    let sum = x + ROUNDER;
    (sum - ROUNDER, sum.to_bits() as i32)
}

/// `high + low` as a double, if all numbers within a relative `doubt` of it round to that one.
#[inline(always)]
fn surely_rounded(high: f64, low: f64, doubt: f64) -> Option<f64> {
    let (above, below) = (high + (low + high * doubt), high + (low - high * doubt));
    (above.to_bits() == below.to_bits() && traps::rounds_as_usual()).then_some(above)
}

/// `Int`: the whole part.
#[unsafe(no_mangle)]
extern "C" fn rt_whole_part(x: f64) -> f64 {
    let bits = x.to_bits();
    match ((bits >> 52) & 0x7ff) as i32 - 1023 {
        ..0 => 0.0f64.copysign(x),
        exponent @ 0..52 => f64::from_bits(bits & (u64::MAX << (52 - exponent))),
        _ => x,
    }
}
