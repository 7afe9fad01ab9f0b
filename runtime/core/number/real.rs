//! Reals and currency values to text and back.

use super::digits::Digits;
use super::{BadCharacter, split_run, split_sign};
use crate::buffer::Buffer;
use crate::math::traps;

/// fpc builds a number in a short string, which sets these limits.
pub type Text = Buffer<255>;
const MOST_DECIMALS: i64 = 216;

/// Digits after the point in a currency value.
const CURRENCY_SCALE: i64 = 4;

#[derive(Clone, Copy)]
pub enum Real {
    Single(f64),
    Double(f64),
    Currency(i64),
}

/// What follows the colons in `write(x:width:decimals)`.
#[derive(Clone, Copy)]
pub struct Layout {
    pub width: Option<i64>,
    pub decimals: Option<i64>,
    /// Follow ISO 7185 rather than fpc.
    pub is_standard: bool,
}

struct Number {
    real: Real,
    is_negative: bool,
    digits: Digits,
}

impl Real {
    /// How many digits the mantissa and the exponent have, when no width is given.
    fn precision(self) -> (i64, usize) {
        match self {
            Self::Single(_) => (10, 2),
            Self::Double(_) => (17, 3),
            Self::Currency(_) => (19, 2),
        }
    }
}

impl Number {
    fn round(&mut self, count: i64) {
        match self.real {
            Real::Currency(_) => self.digits.round_half_up(count),
            _ => self.digits.round_as_fpc(count),
        }
    }

    fn add_digits(&self, text: &mut Text, indices: core::ops::Range<i64>) {
        indices.for_each(|index| text.push(self.digits.at(index)));
    }

    fn fixed(mut self, decimals: i64, layout: Layout, text: &mut Text) {
        self.round(self.digits.point + decimals);
        if self.is_negative && !(layout.is_standard && self.digits.significant().is_empty()) {
            text.push(b'-');
        }
        let point = self.digits.point;
        self.add_digits(text, (point - 1).min(0)..point);
        if decimals > 0 {
            text.push(b'.');
            self.add_digits(text, point..point + decimals);
        }
    }

    fn scientific(mut self, layout: Layout, text: &mut Text) {
        let (precision, exponent_digits) = self.real.precision();
        let most = if layout.is_standard || matches!(self.real, Real::Currency(_)) {
            MOST_DECIMALS
        } else {
            precision
        };
        // The two signs, the point and the `E` take four places.
        let count = layout.width.map_or(precision, |width| {
            width.saturating_sub(4 + exponent_digits as i64).clamp(2, most)
        });
        self.round(count);
        text.push(if self.is_negative { b'-' } else { b' ' });
        self.add_digits(text, 0..1);
        text.push(b'.');
        self.add_digits(text, 1..count);
        text.push(if layout.is_standard { b'e' } else { b'E' });
        let exponent = self.digits.point - 1;
        text.push(if exponent < 0 { b'-' } else { b'+' });
        text.extend(
            &super::integer::padded_decimal(exponent.unsigned_abs()).to_le_bytes()
                [8 - exponent_digits..],
        );
    }
}

/// Adds the number to an empty text. The caller pads it to the width.
pub fn format(real: Real, layout: Layout, text: &mut Text) {
    let (precision, exponent_digits) = real.precision();
    let (is_negative, digits) = match real {
        Real::Currency(value) => {
            (value < 0, Digits::of_scaled(value.unsigned_abs(), CURRENCY_SCALE))
        }
        Real::Single(value) | Real::Double(value) if value.is_finite() => {
            (value.is_sign_negative(), Digits::of_real(value.abs(), precision as usize))
        }
        Real::Single(value) | Real::Double(value) => {
            let name = if value.is_nan() {
                "Nan"
            } else if value < 0.0 {
                "-Inf"
            } else {
                "+Inf"
            };
            if layout.width.is_none() {
                (name.len()..precision as usize + 4 + exponent_digits)
                    .for_each(|_| text.push(b' '));
            }
            return text.extend(name.as_bytes());
        }
    };
    let number = Number { real, is_negative, digits };
    let fits = |decimals: &i64| {
        i64::from(is_negative) + number.digits.point.max(1) + decimals + decimals.signum() <= 255
    };
    match layout
        .decimals
        .filter(|&decimals| decimals >= 0)
        .map(|decimals| decimals.min(MOST_DECIMALS))
        .filter(fits)
    {
        Some(decimals) => number.fixed(decimals, layout, text),
        None => number.scientific(layout, text),
    }
}

/// A real's text, taken apart.
struct Parts<'a> {
    is_negative: bool,
    /// The digits and the point.
    mantissa: &'a [u8],
    /// The text after the sign, if it is well formed by Rust's stricter rules too.
    unsigned: &'a [u8],
    decimals: usize,
    exponent: i64,
}

/// As in fpc, every run of digits may be empty: `.5`, `5.` and even `e3` are numbers.
fn split(text: &[u8]) -> Result<Parts<'_>, BadCharacter> {
    let (is_negative, unsigned) = split_sign(split_run(text, |&byte| byte == b' ').1);
    let mut rest = split_run(unsigned, u8::is_ascii_digit).1;
    let mut decimals = 0;
    if let [b'.', fraction @ ..] = rest {
        rest = split_run(fraction, u8::is_ascii_digit).1;
        decimals = fraction.len() - rest.len();
    }
    let mantissa = &unsigned[..unsigned.len() - rest.len()];
    let mut parts = Parts { is_negative, mantissa, unsigned: mantissa, decimals, exponent: 0 };
    if let [b'e' | b'E', exponent @ ..] = rest {
        if exponent.is_empty() {
            return Err(BadCharacter::at(exponent, text));
        }
        let (is_small, digits) = split_sign(exponent);
        let digits = split_run(digits, u8::is_ascii_digit);
        let size = digits
            .0
            .iter()
            .fold(0, |size, digit| (size * 10 + i64::from(digit - b'0')).min(1 << 40));
        (parts.exponent, rest) = (if is_small { -size } else { size }, digits.1);
        if size > 0 {
            parts.unsigned = unsigned;
        }
    }
    if rest.is_empty() && !unsigned.is_empty() {
        Ok(parts)
    } else {
        Err(BadCharacter::at(rest, text))
    }
}

impl Parts<'_> {
    fn digits(&self) -> impl Iterator<Item = u64> {
        self.mantissa.iter().filter(|&&byte| byte != b'.').map(|digit| u64::from(digit - b'0'))
    }

    /// When the digits and the power of ten are both exact as doubles, one operation rounds correctly.
    fn short_magnitude(&self) -> Option<f64> {
        const POWERS: [f64; 23] = [
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
        ];
        let exponent = self.exponent - self.decimals as i64;
        let power =
            POWERS.get(exponent.unsigned_abs() as usize).filter(|_| self.mantissa.len() <= 15)?;
        let whole = self.digits().fold(0, |whole, digit| whole * 10 + digit) as i64 as f64;
        Some(if exponent < 0 { whole / power } else { whole * power })
    }
}

pub fn parse(text: &[u8]) -> Result<f64, BadCharacter> {
    let (is_negative, magnitude) = match split(text) {
        Ok(parts) => {
            let exact = || core::str::from_utf8(parts.unsigned).ok()?.parse::<f64>().ok();
            let magnitude = parts.short_magnitude().or_else(exact).unwrap_or(0.0);
            (parts.is_negative, if magnitude.is_finite() { magnitude } else { traps::overflow() })
        }
        Err(bad) => match split_sign(text.trim_ascii_start()) {
            (is_negative, name) if name.eq_ignore_ascii_case(b"inf") => {
                (is_negative, f64::INFINITY)
            }
            (is_negative, name) if name.eq_ignore_ascii_case(b"nan") => (is_negative, f64::NAN),
            _ => return Err(bad),
        },
    };
    Ok(if is_negative { -magnitude } else { magnitude })
}

/// Works on the digits, since a double cannot hold all 19 of them. A half rounds to even.
pub fn parse_currency(text: &[u8]) -> Result<i64, BadCharacter> {
    let parts = split(text)?;
    let count = parts.digits().count() as i64;
    let kept = (count - parts.decimals as i64 + parts.exponent + CURRENCY_SCALE).min(count + 20);
    let mut digits = parts.digits().chain(core::iter::repeat_n(0, 20));
    let whole = digits
        .by_ref()
        .take(kept.max(0) as usize)
        .try_fold(0u64, |whole, digit| whole.checked_mul(10)?.checked_add(digit));
    let value = whole.and_then(|whole| {
        let next = digits.next().filter(|_| kept >= 0).unwrap_or(0);
        let up = next > 5 || (next == 5 && (whole % 2 == 1 || digits.any(|digit| digit != 0)));
        let magnitude = i128::from(whole) + i128::from(up);
        i64::try_from(if parts.is_negative { -magnitude } else { magnitude }).ok()
    });
    value.ok_or(BadCharacter(text.len()))
}
