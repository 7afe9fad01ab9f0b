//! `exp` and `ln`. A table brings the argument within 1/128 of a known point, and a few terms of the power
//! series do the rest. The large terms are added exactly, so only the last addition rounds noticeably.

use super::elementary::Function;
use super::pair::{Pair, upper_half};
use super::{nearest, surely_rounded, x87};

const STEPS: usize = 128;
/// More than the errors of the series and of the x87 unit together.
const DOUBT: f64 = 1.0 / (1u64 << 58) as f64;

/// 2^(j/128)
static POWERS: [Pair; STEPS] = {
    let mut table = [Pair::of(0.0); STEPS];
    let mut j = 0;
    while j < STEPS {
        table[j] = Pair::LN_2.times(Pair::of(j as f64 / STEPS as f64)).exp();
        j += 1;
    }
    table
};

/// Rounds the high part to 35 binary places, so that small multiples and sums of such parts are exact.
const fn coarse(x: Pair) -> Pair {
    const SHIFT: f64 = 1.5 * (1 << 17) as f64;
    x.split_at(x.high + SHIFT - SHIFT)
}

const LN_2: Pair = coarse(Pair::LN_2);

#[unsafe(no_mangle)]
pub extern "C" fn rt_exp_as_double(x: f64) -> f64 {
    if x.abs().to_bits() >= 700f64.to_bits() {
        return x87::as_double(Function::Exp, x);
    }
    let (steps, index) = nearest(x * (STEPS as f64 / Pair::LN_2.high));
    let r = x - steps * (LN_2.high / STEPS as f64) - steps * (LN_2.low / STEPS as f64);
    let r2 = r * r;
    let series = r + r2
        * ((0.5 + r * (1.0 / 6.0)) + r2 * (1.0 / 24.0 + r * (1.0 / 120.0 + r * (1.0 / 720.0))));
    let power = POWERS[index as usize % STEPS];
    let scale = f64::from_bits((((index >> STEPS.ilog2()) + 1023) as u64) << 52);
    let rounded = surely_rounded(power.high, power.low + power.high * series, DOUBT);
    rounded.map_or_else(|| x87::as_double(Function::Exp, x), |mantissa| mantissa * scale)
}

/// Mantissas are brought into ¾..1½, so that the neighbours of 1 need no multiple of ln 2.
const FIRST_POINT: usize = 3 * STEPS / 4;

/// ln(j/128) and its argument's reciprocal, from j = 96.
static LOGARITHMS: [(Pair, f64); FIRST_POINT + 1] = {
    let mut table = [(Pair::of(0.0), 0.0); FIRST_POINT + 1];
    let mut j = 0;
    while j < table.len() {
        let point = (FIRST_POINT + j) as f64 / STEPS as f64;
        table[j] = (coarse(Pair::of(point).ln()), 1.0 / point);
        j += 1;
    }
    table
};

#[unsafe(no_mangle)]
pub extern "C" fn rt_ln_as_double(x: f64) -> f64 {
    if !(f64::MIN_POSITIVE.to_bits()..f64::INFINITY.to_bits()).contains(&x.to_bits()) {
        return x87::as_double(Function::Ln, x);
    }
    let exponent = (x.to_bits() as i64 - 0.75f64.to_bits() as i64) >> 52;
    let mantissa = f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64);
    let (steps, index) = nearest(mantissa * STEPS as f64);
    let point = steps * (1.0 / STEPS as f64);
    let (logarithm, reciprocal) = LOGARITHMS[(index as usize - FIRST_POINT).min(FIRST_POINT)];
    // ln(mantissa) = ln(point) + ln(1 + r), with r = (mantissa - point) / point in two parts.
    let r = (mantissa - point) * reciprocal;
    let r_high = upper_half(r);
    let r_low = (mantissa - point - r_high * point) * reciprocal;
    let r2 = r * r;
    let tail = (-0.25 + r * 0.2) + r2 * ((-1.0 / 6.0 + r * (1.0 / 7.0)) - r2 * 0.125);
    let series = r2 * ((-0.5 + r * (1.0 / 3.0)) + r2 * tail);
    let base = exponent as f64 * LN_2.high + logarithm.high;
    let high = base + r_high;
    let low =
        (base - high + r_high) + (exponent as f64 * LN_2.low + logarithm.low + r_low) + series;
    surely_rounded(high, low, DOUBT).unwrap_or_else(|| x87::as_double(Function::Ln, x))
}
