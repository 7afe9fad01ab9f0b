//! Reals and currency values to text and back.

use super::digits::Digits;
use super::extended::Extended;
use super::powers::Wide;
use super::{BadCharacter, split_run, split_sign};
use crate::buffer::Buffer;

/// fpc builds a number in a short string, which sets these limits.
pub type Text = Buffer<255>;
const MOST_DECIMALS: i64 = 216;

/// Digits after the point in a currency value.
const CURRENCY_SCALE: i64 = 4;

#[derive(Clone, Copy)]
pub enum Real {
    Single(Extended),
    Double(Extended),
    Extended(Extended),
    Comp(Extended),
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

/// A finite real.
pub(super) struct Number {
    real: Real,
    pub is_negative: bool,
    pub digits: Digits,
}

impl Real {
    /// How many digits the mantissa and the exponent have, when no width is given.
    pub(super) fn precision(self) -> (i64, usize) {
        match self {
            Self::Single(_) => (10, 2),
            Self::Double(_) => (17, 3),
            Self::Extended(_) => (21, 4),
            Self::Comp(_) => (19, 4),
            Self::Currency(_) => (19, 2),
        }
    }

    /// Its digits, or else its name.
    #[inline(always)]
    pub(super) fn number(self) -> Result<Number, &'static str> {
        let (is_negative, digits) = match self {
            Self::Currency(count) => {
                (count < 0, Digits::of_scaled(count.unsigned_abs(), CURRENCY_SCALE))
            }
            Self::Single(value)
            | Self::Double(value)
            | Self::Extended(value)
            | Self::Comp(value) => {
                let parts = value.parts().ok_or(match value.is_negative() {
                    _ if !value.is_infinite() => "Nan",
                    true => "-Inf",
                    false => "+Inf",
                })?;
                (value.is_negative(), Digits::of_real(parts, self.precision().0 as usize))
            }
        };
        Ok(Number { real: self, is_negative, digits })
    }
}

impl Number {
    pub fn round(&mut self, count: i64) {
        match self.real {
            Real::Currency(_) => self.digits.round_half_up(count),
            _ => self.digits.round_as_fpc(count),
        }
    }

    /// Whether so many decimals leave it within a short string.
    pub fn has_room_for(&self, decimals: i64) -> bool {
        i64::from(self.is_negative) + self.digits.point.max(1) + decimals + decimals.signum() <= 255
    }

    #[inline]
    pub fn add_digits(&self, text: &mut Text, indices: core::ops::Range<i64>) {
        let (before, own, after) = self.digits.run(indices);
        (0..before).for_each(|_| text.push(b'0'));
        text.extend(own);
        (0..after).for_each(|_| text.push(b'0'));
    }

    fn fixed(&mut self, decimals: i64, layout: Layout, text: &mut Text) {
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

    fn scientific(&mut self, layout: Layout, text: &mut Text) {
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
        let digits = super::integer::padded_decimal(exponent.unsigned_abs()).to_le_bytes();
        text.extend(&digits[8 - exponent_digits..]);
    }
}

/// Adds the number to an empty text. The caller pads it to the width.
pub fn format(real: Real, layout: Layout, text: &mut Text) {
    let (precision, exponent_digits) = real.precision();
    let mut number = match real.number() {
        Ok(number) => number,
        Err(name) => {
            if layout.width.is_none() {
                (name.len()..precision as usize + 4 + exponent_digits)
                    .for_each(|_| text.push(b' '));
            }
            return text.extend(name.as_bytes());
        }
    };
    let decimals = layout.decimals.map(|decimals| decimals.min(MOST_DECIMALS));
    match decimals.filter(|&decimals| decimals >= 0 && number.has_room_for(decimals)) {
        Some(decimals) => number.fixed(decimals, layout, text),
        None => number.scientific(layout, text),
    }
}

/// A real's text, taken apart.
struct Parts<'a> {
    is_negative: bool,
    /// The digits and the point.
    mantissa: &'a [u8],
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
    let mut parts = Parts { is_negative, mantissa, decimals, exponent: 0 };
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
    }
    if rest.is_empty() && !unsigned.is_empty() {
        Ok(parts)
    } else {
        Err(BadCharacter::at(rest, text))
    }
}

fn digits(mantissa: &[u8]) -> impl Iterator<Item = u64> {
    mantissa.iter().filter(|&&byte| byte != b'.').map(|digit| u64::from(digit - b'0'))
}

impl Parts<'_> {
    /// The first 38 digits count, which are ten more than in fpc.
    fn magnitude(&self) -> Extended {
        let mut exponent = self.exponent - self.decimals as i64;
        let (first, others) = self.mantissa.split_at(self.mantissa.len().min(19));
        let mut whole = u128::from(digits(first).fold(0, |whole, digit| whole * 10 + digit));
        for digit in digits(others) {
            if whole < 10u128.pow(37) {
                whole = whole * 10 + u128::from(digit);
            } else {
                exponent += 1;
            }
        }
        if whole == 0 {
            return Extended::default();
        }
        // At these limits any digits are too small or too large.
        let scaled = Wide::new(whole, 0).times_power_of_ten(exponent.clamp(-4995, 4940));
        Extended::nearest(scaled.mantissa, scaled.exponent, Wide::DOUBT)
    }
}

/// As in fpc, any real is read to 80 bits, and rounded again when it is stored.
pub fn parse(text: &[u8]) -> Result<Extended, BadCharacter> {
    match split(text) {
        Ok(parts) => Ok(parts.magnitude().with_sign(parts.is_negative)),
        Err(bad) => match split_sign(text.trim_ascii_start()) {
            (sign, name) if name.eq_ignore_ascii_case(b"inf") => {
                Ok(Extended::INFINITY.with_sign(sign))
            }
            (sign, name) if name.eq_ignore_ascii_case(b"nan") => Ok(Extended::NAN.with_sign(sign)),
            _ => Err(bad),
        },
    }
}

/// Works on the digits, since a double cannot hold all 19 of them. A half rounds to even.
pub fn parse_currency(text: &[u8]) -> Result<i64, BadCharacter> {
    let parts = split(text)?;
    let count = digits(parts.mantissa).count() as i64;
    let kept = (count - parts.decimals as i64 + parts.exponent + CURRENCY_SCALE).min(count + 20);
    let mut digits = digits(parts.mantissa).chain(core::iter::repeat_n(0, 20));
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
