//! `sin` and `cos`. The circle is cut into 256 steps; the angle is some steps plus a small rest r, and
//! sin(a + r) = sin a · cos r + cos a · sin r, with sin a and cos a from a table.

use super::elementary::Function;
use super::pair::{Pair, upper_half};
use super::{nearest, surely_rounded, x87};

const STEPS: usize = 256;
const QUARTER: usize = STEPS / 4;

/// The high parts have 26 bits.
static SINES: [Pair; STEPS] = {
    let mut table = [Pair::of(0.0); STEPS];
    let mut j = 1;
    while j <= QUARTER {
        let sine = if j == QUARTER {
            Pair::of(1.0)
        } else {
            Pair::PI.times(Pair::of(2.0 * j as f64 / STEPS as f64)).sin()
        };
        let sine = sine.split_at(upper_half(sine.high));
        let negative = Pair { high: -sine.high, low: -sine.low };
        (table[j], table[2 * QUARTER - j], table[2 * QUARTER + j], table[STEPS - j]) =
            (sine, sine, negative, negative);
        j += 1;
    }
    table
};

/// One step, π/128, in parts of 22 bits, whose multiples are exact. The x87 unit knows only these 66 bits of
/// π, which shows in the sine of a large angle.
const STEP: [f64; 3] = {
    const PI: u128 = 0x3_243f_6a88_85a3_08d3;
    const fn part(shift: u32) -> f64 {
        (PI & (0x3f_ffff << shift)) as f64 / (1u128 << 71) as f64
    }
    [part(44), part(22), part(0)]
};

/// More than the errors of the series and of the x87 unit together.
const DOUBT: f64 = 1.0 / (1u64 << 61) as f64;

#[inline(always)]
fn sine(x: f64, steps_ahead: usize) -> Option<f64> {
    if !(1e-30f64.to_bits()..5e7f64.to_bits()).contains(&x.abs().to_bits()) {
        return None;
    }
    let (count, index) = nearest(x * (STEPS as f64 / core::f64::consts::TAU));
    let steps = index as usize;
    let rest = Pair::sum(x - count * STEP[0] - count * STEP[1], -count * STEP[2]);
    let at = |quarters: usize| SINES[steps.wrapping_add(steps_ahead + quarters * QUARTER) % STEPS];
    let (sin_a, cos_a) = (at(0), at(1));
    let (r, r2) = (rest.high, rest.high * rest.high);
    let sin_r_less_r = r * r2 * (-1.0 / 6.0 + r2 * (1.0 / 120.0 - r2 * (1.0 / 5040.0)));
    let cos_r_less_1 = r2 * (-0.5 + r2 * (1.0 / 24.0 - r2 * (1.0 / 720.0)));
    let parts = rest.split_at(upper_half(r));
    let product = cos_a.high * parts.high;
    let high = sin_a.high + product;
    let small =
        (sin_a.high - high + product) + (sin_a.low + cos_a.high * parts.low + cos_a.low * r);
    let series = (sin_a.high + sin_a.low) * cos_r_less_1 + (cos_a.high + cos_a.low) * sin_r_less_r;
    surely_rounded(high, small + series, DOUBT)
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_sin_as_double(x: f64) -> f64 {
    sine(x, 0).unwrap_or_else(|| x87::as_double(Function::Sin, x))
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_cos_as_double(x: f64) -> f64 {
    sine(x, QUARTER).unwrap_or_else(|| x87::as_double(Function::Cos, x))
}
