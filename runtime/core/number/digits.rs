//! The decimal digits of a real, and fpc's way of rounding them.
//!
//! fpc rounds twice: the binary value to 17 digits (10 for a single, 21 for an extended), and those digits to the width asked
//! for. That is why 1.005, stored as 1.00499999999999989…, prints as `1.01`.

use super::integer::{self, Decimal, GROUP_LIMIT};
use super::powers::Wide;

const CAPACITY: usize = 24;

static TENS: [u128; CAPACITY + 1] = {
    let (mut powers, mut index) = ([1; CAPACITY + 1], 1);
    while index <= CAPACITY {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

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
    #[inline(always)]
    pub fn of_real((mantissa, exponent): (u64, i64), precision: usize) -> Self {
        /// log₁₀ 2, times 2³².
        const LOG_2: i64 = 1_292_913_986;
        if mantissa == 0 {
            return Self::of_scaled(0, 0);
        }
        // The leading bit is worth 2^`top`. The scaled number has one or two digits too many.
        let top = exponent + i64::from(mantissa.ilog2());
        let scale = precision as i64 - ((top * LOG_2) >> 32);
        let scaled = Wide::scaled(mantissa, exponent, scale);
        let (places, raised) = (-scaled.exponent as u32 - 1, scaled.mantissa / 2 + Wide::DOUBT);
        let (whole, has_more) = (raised >> places, raised & ((1 << places) - 1) > 2 * Wide::DOUBT);
        let is_short = whole < TENS[precision + 1];
        let whole = if is_short { whole * 10 } else { whole };
        // 2⁶⁴ is 16 more than a multiple of 200.
        let end = ((whole >> 64) as u64 * 16 + whole as u64 % 200) % 200;
        let (is_odd, dropped) = (end >= 100, end % 100);
        let is_up = if dropped == 50 && !has_more {
            tie_goes_up(mantissa, top, is_odd)
        } else {
            dropped >= 50
        };
        let rounded = whole - u128::from(dropped) + 100 * u128::from(is_up);
        let point = precision as i64 + 2 - i64::from(is_short) - scale;
        let mut digits = match rounded * TENS[CAPACITY - 2 - precision] {
            full if full == TENS[CAPACITY] => Self::of_full(TENS[CAPACITY - 1], point + 1),
            full => Self::of_full(full, point),
        };
        if dropped == 0 && !has_more {
            digits.count = digits.count.max(point.clamp(0, precision as i64) as usize);
        } else if !is_up {
            digits.count = precision;
        }
        digits
    }

    /// From a number of 24 digits, without the zeros at its end.
    #[inline(always)]
    fn of_full(value: u128, point: i64) -> Self {
        // 10¹⁶ is 2¹⁶ × 5¹⁶, so a division of 64 bits will do.
        let high = (value >> 16) as u64 / 5u64.pow(16);
        let low = (value as u64).wrapping_sub(high.wrapping_mul(GROUP_LIMIT * GROUP_LIMIT));
        let (mut digits, mut count) = ([0; CAPACITY], 0);
        for (index, group) in [high, low / GROUP_LIMIT, low % GROUP_LIMIT].into_iter().enumerate() {
            let text = integer::padded_decimal(group);
            digits[8 * index..][..8].copy_from_slice(&text.to_le_bytes());
            let zeros = (text ^ u64::from_le_bytes([b'0'; 8])).leading_zeros() as usize / 8;
            count = if group == 0 { count } else { 8 * index + 8 - zeros };
        }
        Self { digits, count, point }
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

/// Which way a number goes that lies halfway after its last digit. fpc finds the digits of one
/// below 4 in its product with 10³⁷, rounded to 96 bits, so that rounding decides. Else it is to even.
fn tie_goes_up(mantissa: u64, top: i64, is_odd: bool) -> bool {
    const POWER: u128 = 5u128.pow(37) << 10;
    let lost = (mantissa << mantissa.leading_zeros()).wrapping_mul(POWER as u64);
    if top < 2 && lost != 0 { lost >> 63 == 1 } else { is_odd }
}
