//! The values of numbers and strings. Tokens hold only places, so a literal is read from its text.

use crate::source::push_utf8;

/// The value of `12`, `$FF`, `%101` or `&17`, unless it needs more than 64 bits.
pub fn integer(text: &[u8]) -> Option<u64> {
    let (radix, digits) = split_radix(text);
    digits.iter().try_fold(0_u64, |value, &digit| {
        value.checked_mul(radix.into())?.checked_add(char::from(digit).to_digit(radix)?.into())
    })
}

fn split_radix(text: &[u8]) -> (u32, &[u8]) {
    match text {
        [b'$', digits @ ..] => (16, digits),
        [b'&', digits @ ..] => (8, digits),
        [b'%', digits @ ..] => (2, digits),
        digits => (10, digits),
    }
}

pub fn real(text: &[u8]) -> Option<f64> {
    str::from_utf8(text).ok()?.parse().ok()
}

/// One part of a string literal.
#[derive(Debug, PartialEq)]
pub(super) enum Part<'a> {
    /// What stands between two quotes, with inner quotes still doubled.
    Quoted(&'a [u8]),
    /// A quote and the rest of its line.
    Unclosed,
    /// `#13` or `^M`. `None` when the number is no character's.
    Code(Option<u32>),
}

/// The part at the start of `text`, and its length.
pub(super) fn part(text: &[u8]) -> Option<(Part<'_>, usize)> {
    match text {
        [b'\'', ..] => Some(quoted(text)),
        [b'#', number @ ..] => {
            let (radix, digits) = split_radix(number);
            let count = digits.iter().take_while(|&&c| char::from(c).is_digit(radix)).count();
            let length = number.len() - digits.len() + count;
            let code = integer(&number[..length]).and_then(|n| u32::try_from(n).ok());
            let code = code.filter(|&code| code <= char::MAX.into());
            (count > 0).then_some((Part::Code(code), length + 1))
        }
        [b'^', letter @ b'!'..=b'~', ..] => {
            Some((Part::Code(Some((letter.to_ascii_uppercase() ^ 0x40).into())), 2))
        }
        _ => None,
    }
}

fn quoted(text: &[u8]) -> (Part<'_>, usize) {
    let mut from = 1;
    loop {
        let stop = memchr::memchr2(b'\'', b'\n', &text[from..]).map_or(text.len(), |n| from + n);
        match &text[stop..] {
            [b'\'', b'\'', ..] => from = stop + 2,
            [b'\'', ..] => return (Part::Quoted(&text[1..stop]), stop + 1),
            _ => return (Part::Unclosed, text[..stop].trim_ascii_end().len()),
        }
    }
}

/// The bytes that a string literal stands for. A code above 255 is written in UTF-8.
pub fn string(mut text: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len().saturating_sub(2));
    while !text.is_empty() {
        let (part, length) = part(text)?;
        match part {
            Part::Quoted(mut inner) => {
                while let Some(quote) = memchr::memchr(b'\'', inner) {
                    bytes.extend_from_slice(&inner[..=quote]);
                    inner = &inner[quote + 2..];
                }
                bytes.extend_from_slice(inner);
            }
            Part::Code(code) => match u8::try_from(code?) {
                Ok(byte) => bytes.push(byte),
                Err(_) => push_utf8(code?, &mut bytes),
            },
            Part::Unclosed => return None,
        }
        text = &text[length..];
    }
    Some(bytes)
}

/// Whether a string literal has a code that no byte holds, as `#$20AC`.
pub fn has_wide_code(mut text: &[u8]) -> bool {
    while let Some((part, length)) = part(text) {
        if matches!(part, Part::Code(Some(256..))) {
            return true;
        }
        text = &text[length..];
    }
    false
}

/// The UTF-16 of a string literal. `decode` gives that of a part between quotes.
pub fn units(mut text: &[u8], decode: impl Fn(&[u8]) -> Vec<u16>) -> Vec<u16> {
    let mut units = Vec::new();
    while let Some((part, length)) = part(text) {
        match part {
            Part::Code(Some(code)) => match char::from_u32(code) {
                Some(whole) => units.extend_from_slice(whole.encode_utf16(&mut [0; 2])),
                None => units.push(code as u16),
            },
            _ => units.extend(decode(&string(&text[..length]).unwrap_or_default())),
        }
        text = &text[length..];
    }
    units
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_come_in_four_bases() {
        for text in ["255", "$fF", "&377", "%11111111"] {
            assert_eq!(integer(text.as_bytes()), Some(255));
        }
        assert_eq!(integer(b"18446744073709551615"), Some(u64::MAX));
        assert_eq!(integer(b"18446744073709551616"), None);
    }

    #[test]
    fn the_parts_of_a_string_are_joined() {
        assert_eq!(string(b"'it''s'#13^J#$41''''").as_deref(), Some(&b"it's\r\nA'"[..]));
        assert_eq!(string(b"#200#8364").as_deref(), Some(&b"\xc8\xe2\x82\xac"[..]));
        assert_eq!(string(b"'open"), None);
    }
}
