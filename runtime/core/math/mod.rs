//! Mathematics.
//!
//! fpc works out `sin`, `ln` and their kin with 64-bit mantissas, so what a program stores in a double is
//! nearly always the correctly rounded value. To print the same, ours must be too. The four common functions
//! get there quickly with tables in twice the precision (`pair`); the rest use the `x87` unit, as fpc does.

mod bits;
mod currency;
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
