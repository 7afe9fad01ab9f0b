//! Numbers and enumerations to text and back, as fpc does it: for `Write`, `Read`, `Str` and `Val`.

mod digits;
pub mod enumeration;
pub mod extended;
pub mod integer;
mod powers;
pub mod real;
mod styles;
#[cfg(test)]
mod tests;

use extended::Extended;

use crate::counted::Counted;
use crate::string::{self, rt_ansi_new};
use crate::view::View;

/// The position, from 1, of the first character that does not belong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadCharacter(pub usize);

impl BadCharacter {
    /// `rest` is the end of `text` that could not be read.
    fn at(rest: &[u8], text: &[u8]) -> Self {
        Self(text.len() - rest.len() + 1)
    }
}

/// Takes off a sign, and says whether it was a minus.
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// Splits the text after its longest start of bytes that belong.
fn split_run(text: &[u8], belongs: impl Fn(&u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| belongs(byte)).count())
}

/// `Val`'s way to answer: 0 and the position, or the value and no position.
fn answer<T: Default>(result: Result<T, BadCharacter>, code: &mut usize) -> T {
    *code = result.as_ref().err().map_or(0, |bad| bad.0);
    result.unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn rt_signed_text(value: i64) -> Counted {
    if (0..integer::GROUP_LIMIT as i64).contains(&value) {
        let (digits, length) = integer::short_decimal(value as u64);
        return string::from_word(digits, length);
    }
    rt_ansi_new(View::from(&*integer::Decimal::signed(value)))
}

#[unsafe(no_mangle)]
extern "C" fn rt_unsigned_text(value: u64) -> Counted {
    rt_ansi_new(View::from(&*integer::Decimal::unsigned(value)))
}

#[unsafe(no_mangle)]
extern "C" fn rt_val_signed(text: View, size: u32, code: &mut usize) -> i64 {
    answer(integer::parse_signed(&text, size), code)
}

#[unsafe(no_mangle)]
extern "C" fn rt_val_unsigned(text: View, _size: u32, code: &mut usize) -> u64 {
    answer(integer::parse_unsigned(&text), code)
}

#[unsafe(no_mangle)]
extern "C" fn rt_val_real(text: View, value: &mut Extended, code: &mut usize) {
    *value = answer(real::parse(&text), code);
}

#[unsafe(no_mangle)]
extern "C" fn rt_val_currency(text: View, code: &mut usize) -> i64 {
    answer(real::parse_currency(&text), code)
}

#[unsafe(no_mangle)]
extern "C" fn rt_val_enumeration(text: View, names: View, code: &mut usize) -> i64 {
    answer(enumeration::parse(&text, &names), code)
}
