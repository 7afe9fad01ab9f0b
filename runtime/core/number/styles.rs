//! Reals in the styles of SysUtils' `FloatToStrF`, and the digits for its `FormatFloat`.

use super::extended::Extended;
use super::integer::Decimal;
use super::real::{self, Layout, Number, Real, Text};
use crate::counted::Counted;
use crate::string::{self, Short};
use crate::view::View;

/// No style shows more digits of a real, whatever its type.
const MOST_DIGITS: i64 = 17;
const MOST_DECIMALS: i64 = 18;
/// In the general style, a smaller number gets an exponent.
const LEAST_PLAIN_POINT: i64 = -4;

/// SysUtils' `TRealStyle`.
#[repr(C)]
pub struct Style {
    /// A `TRealKind`.
    kind: u32,
    /// A `TFloatFormat`.
    form: u32,
    precision: i32,
    /// Of decimals, or of the exponent's digits.
    count: i32,
    point: u8,
    /// 0 for none.
    thousands: u8,
}

/// A `currency`, or any other real as an `extended`.
#[repr(C, packed)]
pub union Value {
    count: i64,
    real: Extended,
}

impl Style {
    fn general(&self, mut number: Number, most: i64, text: &mut Text) {
        let count = self.digit_count(most);
        number.round(count);
        let (length, point) = (number.digits.significant().len() as i64, number.digits.point);
        sign(&mut number, text);
        if (LEAST_PLAIN_POINT..=count).contains(&point) {
            number.add_digits(text, (point - 1).min(0)..point);
            return self.fraction(&number, point..length, text);
        }
        number.add_digits(text, 0..1);
        self.fraction(&number, 1..length, text);
        text.add("E").add(point - 1);
    }

    fn exponential(&self, mut number: Number, most: i64, text: &mut Text) {
        let count = self.digit_count(most.min(MOST_DIGITS));
        number.round(count);
        sign(&mut number, text);
        number.add_digits(text, 0..1);
        self.fraction(&number, 1..count, text);
        let exponent = number.digits.point - 1;
        if exponent != 0 || self.count > 0 {
            let digits = Decimal::unsigned(exponent.unsigned_abs());
            text.add(if exponent < 0 { "E-" } else { "E+" });
            (digits.len() as i32..self.count.min(4)).for_each(|_| text.push(b'0'));
            text.extend(&digits);
        }
    }

    fn fixed(&self, mut number: Number, decimals: i64, is_grouped: bool, text: &mut Text) {
        number.round(number.digits.point + decimals);
        sign(&mut number, text);
        let point = number.digits.point;
        for index in (point - 1).min(0)..point {
            text.push(number.digits.at(index));
            if is_grouped && self.thousands != 0 && (point - index) % 3 == 1 && index + 1 < point {
                text.push(self.thousands);
            }
        }
        self.fraction(&number, point..point + decimals, text);
    }

    fn digit_count(&self, most: i64) -> i64 {
        if self.precision == -1 { most } else { i64::from(self.precision).clamp(2, most) }
    }

    fn fraction(&self, number: &Number, indices: core::ops::Range<i64>, text: &mut Text) {
        if !indices.is_empty() {
            text.push(self.point);
            number.add_digits(text, indices);
        }
    }

    fn apply(&self, real: Real, text: &mut Text) {
        const GENERAL: u32 = 0;
        const EXPONENTIAL: u32 = 1;
        const FIXED: u32 = 2;
        const GROUPED: u32 = 3;
        let most = match real {
            Real::Currency(_) => real.precision().0,
            _ => real.precision().0.min(MOST_DIGITS),
        };
        let decimals = match self.count {
            -1 => 2,
            count if self.form == GROUPED => i64::from(count).min(MOST_DIGITS),
            count => i64::from(count).min(MOST_DECIMALS),
        };
        match (real.number(), self.form) {
            (Err(name), _) => text.extend(name.as_bytes()),
            (Ok(number), GENERAL) => self.general(number, most, text),
            (Ok(number), EXPONENTIAL) => self.exponential(number, most, text),
            (Ok(number), _) if decimals >= 0 && number.has_room_for(decimals) => {
                self.fixed(number, decimals, self.form != FIXED, text);
            }
            _ => {
                let mut short = Text::new();
                real::format(
                    real,
                    Layout { width: Some(0), decimals: None, is_standard: false },
                    &mut short,
                );
                let localised = |&byte: &u8| if byte == b'.' { self.point } else { byte };
                short.trim_ascii_start().iter().map(localised).for_each(|byte| text.push(byte));
            }
        }
    }
}

/// What is rounded to zero has none.
fn sign(number: &mut Number, text: &mut Text) {
    if number.is_negative && !number.digits.significant().is_empty() {
        text.push(b'-');
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_styled_real(value: *const Value, style: &Style) -> Counted {
    // SAFETY: the style says which of the two the value is.
    let real = unsafe {
        match style.kind {
            0 => Real::Single((*value).real),
            1 => Real::Double((*value).real),
            2 => Real::Extended((*value).real),
            _ => Real::Currency((*value).count),
        }
    };
    let mut text = Text::new();
    style.apply(real, &mut text);
    string::rt_ansi_new(View::from(&*text))
}

/// The digits of a real, first to 17 and then to `count` of them, which are counted from the point if
/// `are_decimals`. Gives the number of digits before the point, or the highest integer if it is not finite.
#[unsafe(no_mangle)]
extern "C" fn rt_real_digits(value: &Extended, count: i64, are_decimals: u64, text: Short) -> i64 {
    let Ok(mut number) = Real::Extended(*value).number() else { return i64::MAX };
    number.round(MOST_DIGITS);
    let mut digits = number.digits;
    digits.round_half_up(if are_decimals != 0 { digits.point + count } else { count });
    text.put(0, digits.significant().into());
    digits.point
}
