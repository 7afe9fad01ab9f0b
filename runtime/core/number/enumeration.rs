//! The names of an enumeration's values. The compiler passes them as one text, `red,green=5,blue`, in
//! which a name without a number has the one after its predecessor's.

use super::{BadCharacter, integer, split_run};

fn values(names: &[u8]) -> impl Iterator<Item = (&[u8], i64)> {
    names.split(|&byte| byte == b',').scan(-1i64, |ordinal, entry| {
        let (name, given) = split_run(entry, |&byte| byte != b'=');
        *ordinal = given
            .get(1..)
            .and_then(|digits| integer::parse_signed(digits, 8).ok())
            .unwrap_or(ordinal.wrapping_add(1));
        Some((name, *ordinal))
    })
}

pub fn name(value: i64, names: &[u8]) -> Option<&[u8]> {
    values(names).find(|&(_, ordinal)| ordinal == value).map(|(name, _)| name)
}

pub fn parse(text: &[u8], names: &[u8]) -> Result<i64, BadCharacter> {
    let word = split_run(text, |&byte| byte == b' ').1;
    let mut longest = 0;
    for (name, ordinal) in values(names) {
        if name.eq_ignore_ascii_case(word) {
            return Ok(ordinal);
        }
        longest = longest
            .max(name.iter().zip(word).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count());
    }
    Err(BadCharacter::at(&word[longest..], text))
}
