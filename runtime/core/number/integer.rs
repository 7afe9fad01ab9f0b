//! Integers to decimal text, and text in base 2, 8, 10 or 16 to integers.

use core::ops::Deref;

use super::{BadCharacter, split_run, split_sign};

/// The digits are made eight at a time, in three groups.
const GROUP: usize = 8;
const END: usize = 3 * GROUP;

/// An integer's text.
pub struct Decimal {
    bytes: [u8; END],
    start: usize,
}

/// The eight digits of a number below 10⁸, one to a byte and the first lowest. Each step divides all the
/// parts of the step before at once, by multiplying with a reciprocal.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    high | ((twos - 10 * high) << 8)
}

pub const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
pub const GROUP_LIMIT: u64 = 100_000_000;

/// The text of a number below 10⁸ in the low bytes of a word, and its length.
#[inline(always)]
pub fn short_decimal(number: u64) -> (u64, usize) {
    let digits = eight_digits(number);
    let zeros = (digits | (1 << 56)).trailing_zeros() / 8;
    ((digits + ZEROS) >> (8 * zeros), GROUP - zeros as usize)
}

/// The text of a number below 10⁸, with leading zeros.
#[inline(always)]
pub fn padded_decimal(number: u64) -> u64 {
    eight_digits(number) + ZEROS
}

/// The value of the digits that the bytes start with, and how many there are.
#[inline(always)]
pub fn leading_digits(bytes: [u8; 8]) -> (u64, usize) {
    const BYTES: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(bytes) ^ ZEROS;
    // A byte of 10 or more gets its top bit set. A carry spoils only bytes after the first such one.
    let count =
        ((digits.wrapping_add(0x76 * BYTES) | digits) & (0x80 * BYTES)).trailing_zeros() / 8;
    let ones = digits.unbounded_shl(64 - 8 * count);
    let twos = (ones.wrapping_mul((10 << 8) + 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul((10_000 << 32) + 1) >> 32, count as usize)
}

impl Decimal {
    #[inline(always)]
    pub fn unsigned(mut value: u64) -> Self {
        let mut text = Self { bytes: [0; END], start: END };
        while value >= GROUP_LIMIT {
            text.start -= GROUP;
            text.bytes[text.start..][..GROUP]
                .copy_from_slice(&padded_decimal(value % GROUP_LIMIT).to_le_bytes());
            value /= GROUP_LIMIT;
        }
        text.bytes[text.start - GROUP..][..GROUP]
            .copy_from_slice(&padded_decimal(value).to_le_bytes());
        text.start -= short_decimal(value).1;
        text
    }

    pub fn signed(value: i64) -> Self {
        let mut text = Self::unsigned(value.unsigned_abs());
        if value < 0 {
            text.start -= 1;
            text.bytes[text.start] = b'-';
        }
        text
    }
}

impl Deref for Decimal {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..END]
    }
}

/// A number's sign and base, and the text of its digits.
fn split_prefix(text: &[u8]) -> (bool, u32, &[u8]) {
    let (is_negative, rest) = split_sign(split_run(text, |byte| matches!(byte, b' ' | b'\t')).1);
    match rest {
        [b'$' | b'x' | b'X', digits @ ..] | [b'0', b'x' | b'X', digits @ ..] => {
            (is_negative, 16, digits)
        }
        [b'&', digits @ ..] => (is_negative, 8, digits),
        [b'%', digits @ ..] => (is_negative, 2, digits),
        _ => (is_negative, 10, rest),
    }
}

/// A zero byte ends the digits, as it ends the text in an array of characters.
fn magnitude(digits: &[u8], base: u32, limit: u64, text: &[u8]) -> Result<u64, BadCharacter> {
    if matches!(digits, [] | [0, ..]) {
        return Err(BadCharacter::at(digits, text));
    }
    digits.iter().take_while(|&&byte| byte != 0).enumerate().try_fold(
        0u64,
        |value, (index, &byte)| {
            let next = char::from(byte)
                .to_digit(base)
                .and_then(|digit| value.checked_mul(base.into())?.checked_add(digit.into()));
            next.filter(|&next| next <= limit).ok_or(BadCharacter::at(&digits[index..], text))
        },
    )
}

/// `size` is that of the variable, in bytes: `$FFFF` is a bit pattern, and so -1 in two of them.
pub fn parse_signed(text: &[u8], size: u32) -> Result<i64, BadCharacter> {
    let (is_negative, base, digits) = split_prefix(text);
    // Eighteen digits cannot overflow.
    if base == 10 && (1..=18).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) {
        let value = digits.iter().fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        return Ok(if is_negative { -value } else { value });
    }
    let limit = if base == 10 { i64::MAX as u64 + u64::from(is_negative) } else { u64::MAX };
    let value = magnitude(digits, base, limit, text)? as i64;
    let spare_bits = 64 - 8 * size.clamp(1, 8);
    Ok(match is_negative {
        true => value.wrapping_neg(),
        false if base != 10 && value.leading_zeros() >= spare_bits => {
            value << spare_bits >> spare_bits
        }
        false => value,
    })
}

pub fn parse_unsigned(text: &[u8]) -> Result<u64, BadCharacter> {
    match split_prefix(text) {
        (true, _, digits) => Err(BadCharacter::at(digits, text)),
        (false, base, digits) => magnitude(digits, base, u64::MAX, text),
    }
}
