//! The decimal digits of a real, and fpc's way of rounding them.
//!
//! fpc rounds twice: the binary value to 17 digits (10 for a single), and those digits to the width asked
//! for. That is why 1.005, stored as 1.00499999999999989…, prints as `1.01`.

use core::fmt::{self, Write};

use super::integer::{self, Decimal};
use crate::buffer::Buffer;

const CAPACITY: usize = 40;

/// The number 0.d₁d₂… × 10^`point`. Zero has no digits.
pub struct Digits {
    digits: [u8; CAPACITY],
    count: usize,
    pub point: i64,
}

static POWERS_OF_TEN: [u128; 23] = {
    let mut powers = [1; 23];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

impl Write for Buffer<64> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.extend(text.as_bytes());
        Ok(())
    }
}

impl Digits {
    fn new(text: &[u8], point: i64) -> Self {
        let mut digits = [b'0'; CAPACITY];
        digits[..text.len()].copy_from_slice(text);
        Self { digits, count: text.len(), point }
    }

    /// The digits of `value` × 10^-`scale`.
    pub fn of_scaled(value: u64, scale: i64) -> Self {
        if value == 0 {
            return Self::new(&[], 1);
        }
        let text = Decimal::unsigned(value);
        Self::new(&text, text.len() as i64 - scale)
    }

    /// The first `precision` digits of a finite magnitude. Zeros at the end are dropped only if the digits
    /// are exact or were rounded up, which matters to [`Self::round_as_fpc`].
    pub fn of_real(magnitude: f64, precision: usize) -> Self {
        if magnitude == 0.0 {
            return Self::of_scaled(0, 0);
        }
        let (mut digits, has_more) = Self::by_scaling(magnitude, precision)
            .unwrap_or_else(|| Self::by_formatting(magnitude));
        if !has_more {
            digits.drop_final_zeros();
        }
        if digits.count > precision {
            let is_tie =
                !has_more && digits.count == precision + 1 && digits.digits[precision] == b'5';
            let up = if is_tie {
                digits.digits[precision - 1] % 2 == 1
            } else {
                digits.digits[precision] >= b'5'
            };
            digits.cut(precision, up);
        }
        digits
    }

    /// More than `precision` digits, and whether any that follow are not zero. Covers the magnitudes of everyday
    /// numbers, for which mantissa × power of ten fits 128 bits.
    fn by_scaling(magnitude: f64, precision: usize) -> Option<(Self, bool)> {
        let bits = magnitude.to_bits();
        let (mantissa, exponent) =
            ((bits & ((1 << 52) - 1)) | (1 << 52), (bits >> 52) as i64 - 1023);
        // 1233 / 4096 is just under log₁₀ 2.
        let scale = 17 - ((exponent * 1233) >> 12);
        let product = u128::from(mantissa) * POWERS_OF_TEN.get(usize::try_from(scale).ok()?)?;
        let shift = u32::try_from(52 - exponent).ok()?;
        let mut digits = Self::of_scaled((product >> shift) as u64, scale);
        let mut fraction = product & ((1 << shift) - 1);
        while digits.count <= precision {
            digits.digits[digits.count] = b'0' + ((fraction * 10) >> shift) as u8;
            digits.count += 1;
            fraction = (fraction * 10) & ((1 << shift) - 1);
        }
        Some((digits, fraction != 0))
    }

    #[cold]
    fn by_formatting(magnitude: f64) -> (Self, bool) {
        let mut text = Buffer::<64>::new();
        let _ = write!(text, "{magnitude:.*e}", CAPACITY - 1);
        let exponent = integer::parse_signed(&text[CAPACITY + 2..], 8).unwrap_or(0);
        let mut digits = Self::new(&text[1..=CAPACITY], exponent + 1);
        digits.digits[0] = text[0];
        (digits, false)
    }

    fn drop_final_zeros(&mut self) {
        while self.count > 0 && self.digits[self.count - 1] == b'0' {
            self.count -= 1;
        }
    }

    fn cut(&mut self, count: usize, up: bool) {
        self.count = count;
        if !up {
            return;
        }
        match self.digits[..count].iter().rposition(|&digit| digit != b'9') {
            Some(last) => {
                self.digits[last] += 1;
                self.count = last + 1;
            }
            None => (self.digits[0], self.count, self.point) = (b'1', 1, self.point + 1),
        }
    }

    /// Keeps `count` digits, and rounds up if those dropped satisfy `is_half`.
    fn round_by(&mut self, count: i64, is_half: impl Fn(&[u8]) -> bool) {
        match usize::try_from(count) {
            Ok(count) if count < self.count => {
                self.cut(count, is_half(&self.digits[count..self.count]))
            }
            Ok(_) => {}
            Err(_) => self.count = 0,
        }
    }

    pub fn round_half_up(&mut self, count: i64) {
        self.round_by(count, |dropped| dropped[0] >= b'5');
    }

    /// fpc also takes a tail such as 4999…98x for a half that binary could not hold.
    pub fn round_as_fpc(&mut self, count: i64) {
        self.round_by(count, |dropped| match dropped {
            [b'4', nines @ .., b'8' | b'9', _] => {
                !nines.is_empty() && nines.iter().all(|&digit| digit == b'9')
            }
            _ => dropped[0] >= b'5',
        });
    }

    /// Digit 0 is the first; there are zeros before it and after the last.
    pub fn at(&self, index: i64) -> u8 {
        if (0..self.count as i64).contains(&index) { self.digits[index as usize] } else { b'0' }
    }

    /// Without the zeros at the end.
    pub fn significant(&mut self) -> &[u8] {
        self.drop_final_zeros();
        &self.digits[..self.count]
    }
}
