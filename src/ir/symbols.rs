//! Pascal names as symbols, which an assembler can read, and back.

use std::borrow::Cow;

/// The signs in the name of a generic's instance.
const ESCAPES: [(char, &str); 3] = [('<', "$L"), ('>', "$R"), (',', "$C")];

pub fn symbol_for(name: &str) -> String {
    let mut symbol = String::with_capacity(name.len());
    for char in name.chars() {
        match ESCAPES.iter().find(|escape| escape.0 == char) {
            _ if char.is_ascii_alphanumeric() || char == '.' => symbol.push(char),
            Some((_, escape)) => symbol.push_str(escape),
            None => symbol.push('_'),
        }
    }
    symbol
}

/// A symbol as its source spells it, without the number that sets it apart from others like it.
pub fn written_name(symbol: &str) -> Cow<'_, str> {
    let name = match symbol.rsplit_once('$') {
        Some((name, number)) if !name.is_empty() && number.parse::<u32>().is_ok() => name,
        _ => symbol,
    };
    if !name.contains('$') {
        return name.into();
    }
    let restore = |name: String, (char, escape): (char, _)| name.replace(escape, &char.to_string());
    ESCAPES.into_iter().fold(name.into(), restore).into()
}
