//! `sin` and `cos`. The circle is cut into 256 steps; the angle is some steps plus a small rest r, and
//! sin(a + r) = sin a · cos r + cos a · sin r, with sin a and cos a from a table.

use super::nearest;
use super::pair::{Pair, upper_half};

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

/// One step, π/128, in parts of which the first three have 26 bits, so that their multiples are exact.
const STEP: [f64; 4] = [
    0.024_543_692_357_838_154,
    2.483_321_048_796_227_6e-10,
    9.567_553_018_833_741e-19,
    9.950_495_567_985_859e-27,
];

/// The binary places of 1/2π, after two words of zeros.
#[rustfmt::skip]
static TURNS_PER_RADIAN: [u64; 21] = [
    0, 0, 0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410, 0x7f9458eaf7aef158, 0x6dc91b8e909374b8,
    0x01924bba82746487, 0x3f877ac72c4a69cf, 0xba208d7d4baed121, 0x3a671c09ad17df90, 0x4e64758e60d4ce7d,
    0x272117e2ef7e4a0e, 0xc7fe25fff7816603, 0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d, 0xd3d18fd9a797fa8b,
    0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba, 0x9afed7ec47e35742, 0x1580cc11bf1edaea,
];

/// The steps and the rest of a large angle. Only those places of 1/2π matter that, times the mantissa, fall
/// just after the point: the ones before give whole turns.
#[cold]
fn reduce_large(x: f64) -> (usize, Pair) {
    let mantissa = u128::from(x.to_bits() & ((1 << 52) - 1) | (1 << 52));
    let first_place = (x.abs().to_bits() >> 52) as usize + 128 - 1075;
    let word = |index: usize| {
        let words = &TURNS_PER_RADIAN[first_place / 64 + index..];
        u128::from(
            ((u128::from(words[0]) << 64 | u128::from(words[1])) << (first_place % 64) >> 64)
                as u64,
        )
    };
    let turns = ((mantissa * word(0)) << 64)
        .wrapping_add(mantissa * word(1))
        .wrapping_add((mantissa * word(2)) >> 64);
    let turns = if x < 0.0 { turns.wrapping_neg() } else { turns };
    // The top 8 bits count steps; the others, taken as signed, are the distance from the nearest.
    let rest = (turns << 8) as i128;
    let part = |bits: i64, place: u32| bits as f64 / (1u128 << place) as f64;
    let fraction =
        Pair::sum(part((rest >> 80) as i64, 48), part((rest >> 32) as i64 & ((1 << 48) - 1), 96));
    let fraction =
        fraction.plus(Pair::of(part(rest as i64 & 0xffff_ffff, 96) / (1u64 << 32) as f64));
    (
        (turns.wrapping_add(1 << 119) >> 120) as usize,
        fraction.times(Pair::PI).over(STEPS as f64 / 2.0),
    )
}

#[inline(always)]
fn sine(x: f64, steps_ahead: usize) -> f64 {
    let (steps, rest) = if x.abs().to_bits() < 1e6f64.to_bits() {
        let (steps, index) = nearest(x * (STEPS as f64 / core::f64::consts::TAU));
        let rest = Pair::sum(x - steps * STEP[0] - steps * STEP[1], -steps * STEP[2]);
        (index as usize, Pair { high: rest.high, low: rest.low - steps * STEP[3] })
    } else if x.is_finite() {
        reduce_large(x)
    } else {
        return f64::NAN;
    };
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
    high + (small
        + ((sin_a.high + sin_a.low) * cos_r_less_1 + (cos_a.high + cos_a.low) * sin_r_less_r))
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_sin(x: f64) -> f64 {
    sine(x, 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_cos(x: f64) -> f64 {
    sine(x, QUARTER)
}
