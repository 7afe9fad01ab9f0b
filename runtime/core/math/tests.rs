//! The system's C library, which Rust's `f64` methods call, is the reference. It too is nearly always
//! correctly rounded, so the two must seldom differ, and never by more than the last bit.

use super::exponential::{rt_exp, rt_ln};
use super::trigonometry::{rt_cos, rt_sin};
use super::{random, x87};

fn assert_agrees(
    ours: extern "C" fn(f64) -> f64,
    reference: fn(f64) -> f64,
    argument: impl Fn(f64) -> f64,
) {
    const SAMPLES: u32 = 20_000;
    let mut differing = 0;
    for index in 1..=SAMPLES {
        // Multiples of an irrational number spread evenly over -1..1.
        let x = argument((f64::from(index) * core::f64::consts::SQRT_2).fract() * 2.0 - 1.0);
        let distance = ours(x).to_bits().abs_diff(reference(x).to_bits());
        assert!(distance <= 1, "{x:e} gives {:e}, not {:e}", ours(x), reference(x));
        differing += distance as u32;
    }
    assert!(differing < SAMPLES / 100, "{differing} results differ");
}

#[test]
fn exp_is_correctly_rounded() {
    for scale in [1e-3, 1.0, 699.0] {
        assert_agrees(rt_exp, f64::exp, |x| x * scale);
    }
    assert_eq!((rt_exp(0.0), rt_exp(-1e4), rt_exp(f64::NEG_INFINITY)), (1.0, 0.0, 0.0));
    assert!((rt_exp(709.0) / 709f64.exp() - 1.0).abs() < 1e-15);
}

#[test]
fn ln_is_correctly_rounded() {
    for scale in [1e-9, 0.02, 1.0, 740.0] {
        assert_agrees(rt_ln, f64::ln, |x| (x * scale).min(709.0).exp());
    }
    assert_eq!(rt_ln(1.0), 0.0);
}

#[test]
fn sin_and_cos_are_correctly_rounded() {
    for scale in [1e-5, 0.05, 7.0, 1e6, 1e15, 1e308] {
        assert_agrees(rt_sin, f64::sin, |x| x * scale);
        assert_agrees(rt_cos, f64::cos, |x| x * scale);
    }
    assert_agrees(rt_sin, f64::sin, |x| (x * 1e5).round() * core::f64::consts::PI + 0.0);
}

#[test]
fn powers_and_logarithms_of_whole_numbers_are_whole() {
    for (base, exponent) in [(2, 3), (3, 2), (10, 3), (5, 10), (7, 1)] {
        let (base, power) = (f64::from(base), f64::from(i32::pow(base, exponent)));
        assert_eq!(x87::rt_real_power(base, exponent.into()), power);
        assert_eq!(x87::rt_integer_power(base, exponent.into()), power);
        assert_eq!(x87::rt_integer_power(base, -i64::from(exponent)), 1.0 / power);
        assert_eq!(x87::rt_logarithm(base, power), f64::from(exponent));
    }
    assert_eq!(x87::rt_arctan2(1.0, -1.0), 1f64.atan2(-1.0));
}

#[test]
fn random_gives_the_sequence_of_fpc() {
    let _alone = crate::global::exclusive();
    let mut seed = 42;
    assert_eq!(
        [100, 100, -3].map(|limit| random::rt_random_longint(&mut seed, limit)),
        [37, 79, -2]
    );
    assert_eq!(random::rt_random_int64(&mut seed, 1_000_000_000_000), 807_823_660_302);
    // The C++ standard names the 10,000th number of this seed.
    seed = 5489;
    assert_eq!(std::iter::repeat_with(|| random::next(&mut seed)).nth(9999), Some(4_123_659_995));
}
