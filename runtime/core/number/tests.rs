//! The tables hold what fpc 3.2.2 prints; the properties use Rust's own conversions and `rustc_apfloat` as
//! the reference.

use proptest::prelude::*;
use rustc_apfloat::Float;
use rustc_apfloat::ieee::X87DoubleExtended;

use super::extended::Extended;
use super::integer::{self, Decimal};
use super::real::{self, Layout, Real, Text};
use super::{BadCharacter, enumeration};

fn written(real: Real, width: Option<i64>, decimals: Option<i64>) -> String {
    let mut text = Text::new();
    real::format(real, Layout { width, decimals, is_standard: false }, &mut text);
    String::from_utf8(text.to_vec()).unwrap()
}

#[test]
fn fixed_reals_round_as_in_fpc() {
    for (value, decimals, expected) in [
        (2.5, 0, "3"),
        (0.5, 0, "1"),
        (0.05, 0, "0"),
        (1.005, 2, "1.01"),
        (9.995, 2, "10.00"),
        (1.004999, 2, "1.01"),
        (1.00498, 2, "1.00"),
        (1.00499999999999, 2, "1.00"),
        (0.2449993, 2, "0.24"),
        (-0.001, 2, "-0.00"),
        (0.1, 20, "0.10000000000000001000"),
        (1e23, 0, "99999999999999992000000"),
        (1e300, 0, " 1.0E+300"),
    ] {
        assert_eq!(written(Real::Double(value.into()), Some(0), Some(decimals)), expected);
    }
}

#[test]
fn scientific_reals_take_their_digits_from_the_width() {
    for (real, width, expected) in [
        (Real::Double(Extended::from(1234.5678)), None, " 1.2345678000000000E+003"),
        (Real::Double(Extended::from(1234.5678)), Some(12), " 1.2346E+003"),
        (Real::Double(Extended::from(99.5)), Some(1), " 1.0E+002"),
        (Real::Double(Extended::from(-0.0)), Some(10), "-0.00E+000"),
        (Real::Double(Extended::from(5e-324)), Some(30), " 4.9406564584124654E-324"),
        (Real::Double(Extended::INFINITY), None, "                    +Inf"),
        (Real::Single(f64::from(0.1f32).into()), None, " 1.000000015E-01"),
        (Real::Currency(-12_345_678), None, "-1.234567800000000000E+03"),
    ] {
        assert_eq!(written(real, width, None), expected);
    }
}

#[test]
fn val_points_at_the_first_bad_character() {
    for (text, expected) in [
        (" 12", Ok(12)),
        ("-$ff", Ok(-255)),
        ("$ffff", Ok(-1)),
        ("0x1F", Ok(31)),
        ("%101", Ok(5)),
        ("&17", Ok(15)),
        ("", Err(1)),
        ("12 ", Err(3)),
        ("0x", Err(3)),
        ("9223372036854775808", Err(19)),
    ] {
        assert_eq!(
            integer::parse_signed(text.as_bytes(), 2),
            expected.map_err(BadCharacter),
            "{text}"
        );
    }
    for (text, expected) in [
        (".5", Ok(0.5)),
        ("1.e3", Ok(1e3)),
        ("1e+", Ok(1.0)),
        ("1e", Err(3)),
        ("1,5", Err(2)),
        ("-", Err(2)),
    ] {
        assert_eq!(
            real::parse(text.as_bytes()),
            expected.map(Extended::from).map_err(BadCharacter),
            "{text}"
        );
    }
    assert_eq!(enumeration::parse(b"BLUE", b"red,green=5,blue"), Ok(6));
    assert_eq!(enumeration::parse(b"blu", b"red,green=5,blue"), Err(BadCharacter(4)));
}

/// Numbers of every length, where `any` gives mostly long ones.
fn integers() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(value, shift)| value >> shift)
}

fn reals() -> impl Strategy<Value = f64> {
    prop_oneof![
        prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL,
        (-1.0..1.0, -7..19).prop_map(|(x, e): (f64, i32)| x * 10f64.powi(e))
    ]
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn integers_are_written_and_read_back(value in integers()) {
        let text = value.to_string();
        prop_assert_eq!(&*Decimal::signed(value), text.as_bytes());
        prop_assert_eq!(integer::parse_signed(text.as_bytes(), 8), Ok(value));
        prop_assert_eq!(integer::parse_unsigned(&Decimal::unsigned(value as u64)), Ok(value as u64));
    }

    #[test]
    fn leading_digits_stop_at_any_other_byte(digits in "[0-9]{0,8}", other in prop_oneof![0..b'0', b':'..=255], rest: [u8; 8]) {
        let bytes = [digits.as_bytes(), &[other], &rest].concat();
        prop_assert_eq!(integer::leading_digits(bytes[..8].try_into().unwrap()), (digits.parse().unwrap_or(0), digits.len()));
    }

    #[test]
    fn seventeen_digits_are_exact(value in reals()) {
        let text = written(Real::Double(value.into()), None, None);
        let reference = format!("{:.16e}", value.abs());
        prop_assume!(&format!("{:.30e}", value.abs())[18..32] != "50000000000000");
        prop_assert_eq!(&text[1..19], &reference[..18]);
    }

    #[test]
    fn reals_are_read_exactly_and_written_back(text in "-?[1-9][0-9]{0,8}\\.[0-9]{0,22}(e-?[0-4]?[0-9]{1,3})?") {
        let value = real::parse(text.as_bytes()).unwrap();
        let reference = text.parse::<X87DoubleExtended>().unwrap().to_bits().to_le_bytes();
        prop_assert_eq!(&value.to_bytes(), &reference[..10]);
        prop_assert_eq!(real::parse(written(Real::Extended(value), None, None).as_bytes()), Ok(value));
    }

    #[test]
    fn currency_is_written_and_read_back(value in integers()) {
        prop_assert_eq!(real::parse_currency(written(Real::Currency(value), None, None).as_bytes()), Ok(value));
        prop_assert_eq!(real::parse_currency(written(Real::Currency(value), Some(0), Some(4)).as_bytes()), Ok(value));
    }
}
