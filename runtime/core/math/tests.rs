//! The short ways to a double are held against the x87 unit itself.

use super::elementary::Function;
use super::exponential::{rt_exp_as_double, rt_ln_as_double};
use super::trigonometry::{rt_cos_as_double, rt_sin_as_double};
use super::{random, x87};

fn assert_agrees(
    ours: extern "C" fn(f64) -> f64,
    function: Function,
    argument: impl Fn(f64) -> f64,
) {
    for index in 0..20_000 {
        // Multiples of an irrational number spread evenly over -1..1.
        let x = argument((f64::from(index) * core::f64::consts::SQRT_2).fract() * 2.0 - 1.0);
        assert_eq!(ours(x).to_bits(), x87::as_double(function, x).to_bits(), "at {x:e}");
    }
}

#[test]
fn exp_is_that_of_the_x87_unit() {
    for scale in [1e-3, 1.0, 709.0] {
        assert_agrees(rt_exp_as_double, Function::Exp, |x| x * scale);
    }
    assert_eq!([0.0, -1e4, f64::NEG_INFINITY].map(|x| rt_exp_as_double(x)), [1.0, 0.0, 0.0]);
    assert!((rt_exp_as_double(709.0) / 709f64.exp() - 1.0).abs() < 1e-15);
}

#[test]
fn ln_is_that_of_the_x87_unit() {
    for scale in [1e-9, 0.02, 1.0, 740.0] {
        assert_agrees(rt_ln_as_double, Function::Ln, |x| (x * scale).min(709.0).exp());
    }
    assert_eq!(rt_ln_as_double(1.0), 0.0);
}

#[test]
fn sin_and_cos_are_those_of_the_x87_unit() {
    for scale in [1e-5, 0.05, 7.0, 6e7] {
        assert_agrees(rt_sin_as_double, Function::Sin, |x| x * scale);
        assert_agrees(rt_cos_as_double, Function::Cos, |x| x * scale);
    }
    assert_agrees(rt_sin_as_double, Function::Sin, |x| (x * 1e5).round() * core::f64::consts::PI);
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
