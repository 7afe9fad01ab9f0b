//! The decimal digits of a real, and fpc's way of rounding them.
//!
//! fpc rounds twice: the binary value to 17 digits (10 for a single, 21 for an extended), and those digits to the width asked
//! for. That is why 1.005, stored as 1.00499999999999989…, prints as `1.01`.

use super::integer::{self, Decimal, GROUP_LIMIT};
use super::powers::Wide;

const CAPACITY: usize = 24;

/// The number 0.d₁d₂… × 10^`point`. Zero has no digits.
pub struct Digits {
    digits: [u8; CAPACITY],
    count: usize,
    pub point: i64,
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

    /// The first `precision` digits of `mantissa` × 2^`exponent`. Zeros at the end are dropped only if the
    /// digits were rounded up, or are exact and follow the point, which matters to [`Self::round_as_fpc`].
    pub fn of_real((mantissa, exponent): (u64, i64), precision: usize) -> Self {
        /// log₁₀ 2, times 2³².
        const LOG_2: i64 = 1_292_913_986;
        if mantissa == 0 {
            return Self::of_scaled(0, 0);
        }
        // The whole part of the scaled number has one or two digits more than are wanted.
        let number = Wide::new(mantissa.into(), exponent);
        let scale = precision as i64 - (((number.exponent + 127) * LOG_2) >> 32);
        let scaled = number.times_power_of_ten(scale);
        let (places, raised) = (-scaled.exponent as u32 - 1, scaled.mantissa / 2 + Wide::DOUBT);
        let (whole, has_more) = (raised >> places, raised & ((1 << places) - 1) > 2 * Wide::DOUBT);
        let mut digits = Self::of_wide(whole, scale);
        let (dropped, last) =
            (&digits.digits[precision..digits.count], digits.digits[precision - 1]);
        let is_exact = !has_more && matches!(dropped, b"0" | b"00");
        let is_tie = !has_more && matches!(dropped, b"5" | b"50");
        let is_up = if is_tie { tie_goes_up(&number, last) } else { dropped[0] >= b'5' };
        digits.cut(precision, is_up);
        if is_exact {
            digits.drop_final_zeros();
            digits.count = digits.count.max(digits.point.clamp(0, precision as i64) as usize);
        }
        digits
    }

    /// As `of_scaled`, for a number of 1 to 24 digits.
    #[inline(always)]
    fn of_wide(value: u128, scale: i64) -> Self {
        // 10¹⁶ is 2¹⁶ × 5¹⁶, so a division of 64 bits will do.
        let high = (value >> 16) as u64 / 5u64.pow(16);
        let low = (value as u64).wrapping_sub(high.wrapping_mul(GROUP_LIMIT * GROUP_LIMIT));
        let mut text = [b'0'; 2 * CAPACITY];
        for (index, group) in [high, low / GROUP_LIMIT, low % GROUP_LIMIT].into_iter().enumerate() {
            text[8 * index..][..8].copy_from_slice(&integer::padded_decimal(group).to_le_bytes());
        }
        let (group, first) = match (high, low / GROUP_LIMIT) {
            (0, 0) => (2, low),
            (0, middle) => (1, middle),
            _ => (0, high),
        };
        let zeros = 8 * group + 8 - integer::short_decimal(first).1;
        let count = CAPACITY - zeros;
        let digits = *text[zeros..].first_chunk().unwrap_or(&[b'0'; CAPACITY]);
        Self { digits, count, point: count as i64 - scale }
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

    /// The same for several: how many zeros come first, its own digits, and how many zeros follow.
    #[inline(always)]
    pub fn run(&self, indices: core::ops::Range<i64>) -> (i64, &[u8], i64) {
        let (start, end) = (indices.start, indices.end.max(indices.start));
        let [first, last] = [start, end].map(|index| index.clamp(0, self.count as i64));
        let before = (end.min(0) - start).max(0);
        (before, &self.digits[first as usize..last as usize], end - start - before - (last - first))
    }

    /// Without the zeros at the end.
    pub fn significant(&mut self) -> &[u8] {
        self.drop_final_zeros();
        &self.digits[..self.count]
    }
}

/// Which way a number goes that lies halfway after its `last` digit. fpc finds the digits of one
/// below 4 in its product with 10³⁷, rounded to 96 bits, so that rounding decides. Else it is to even.
fn tie_goes_up(number: &Wide, last: u8) -> bool {
    const POWER: u128 = 5u128.pow(37) << 10;
    let lost = ((number.mantissa >> 64) as u64).wrapping_mul(POWER as u64);
    if number.exponent + 127 < 2 && lost != 0 { lost >> 63 == 1 } else { last % 2 == 1 }
}
