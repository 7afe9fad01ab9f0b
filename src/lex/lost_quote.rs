//! Where the quote may be missing in a line whose last string is not closed.
//!
//! Any quote of the line may be the lost one, since all after it have changed their roles. It stood
//! where a string can begin or end. Text seldom reads as code, so the less of the line a place turns
//! into strings, the likelier it is.

use memchr::memmem;

use super::scanner::is_word_byte;

const LONGEST_LINE: usize = 1000;
const MOST_PLACES: usize = 24;

/// Offsets into `line`, the likeliest first. `file` shows how its author spaces things.
pub fn places(line: &[u8], file: &[u8]) -> Vec<usize> {
    if line.len() > LONGEST_LINE {
        return Vec::new();
    }
    let (mut found, mut opened) = (Vec::new(), None);
    for at in 0..=line.len() {
        let (before, after) = line.split_at(at);
        let fits = match opened {
            Some(start) => is_apostrophe(before, after) || may_close(&before[start..], after, file),
            None => may_open(before, after, file),
        };
        found.extend(fits.then_some(at));
        if after.starts_with(b"'") {
            opened = opened.xor(Some(at + 1));
        }
    }
    found.sort_by_cached_key(|&at| oddness(&[&line[..at], b"'", &line[at..]].concat()));
    found.truncate(MOST_PLACES);
    found
}

/// How far the brackets are from balance, whether a string is empty, and how much is text.
fn oddness(line: &[u8]) -> (usize, bool, usize) {
    let parts = || line.split(|&byte| byte == b'\'');
    let count = |bracket| parts().step_by(2).flatten().filter(|&&byte| byte == bracket).count();
    let lengths = || parts().skip(1).step_by(2).map(<[u8]>::len);
    (count(b'(').abs_diff(count(b')')), lengths().any(|length| length == 0), lengths().sum())
}

/// As in `'it's'`.
fn is_apostrophe(before: &[u8], after: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    before.last().is_some_and(is_letter) && matches!(after, [b'\'', next, ..] if is_letter(next))
}

fn prefers(file: &[u8], spaced: &[u8], tight: &[u8]) -> bool {
    memmem::find_iter(file, spaced).count() >= memmem::find_iter(file, tight).count()
}

fn may_open(before: &[u8], after: &[u8], file: &[u8]) -> bool {
    let is_spaced = |symbol| prefers(file, &[symbol, b' ', b'\''], &[symbol, b'\'']);
    match *before {
        [.., b'(' | b'['] | [.., b'.', b'.'] => true,
        [.., symbol @ (b',' | b'=' | b'+' | b'>' | b'<')] => {
            !after.starts_with(b" ") || after.starts_with(b" '") || !is_spaced(symbol)
        }
        [.., symbol @ (b',' | b'=' | b'+' | b'>' | b'<'), b' '] => is_spaced(symbol),
        _ => before.trim_ascii().is_empty() && !after.first().is_some_and(u8::is_ascii_whitespace),
    }
}

/// `text` is what the string would hold.
fn may_close(text: &[u8], after: &[u8], file: &[u8]) -> bool {
    const KEYWORDS: [&str; 6] = ["then", "do", "else", "and", "or", "end"];
    let is_spaced = |symbol| prefers(file, &[b'\'', b' ', symbol], &[b'\'', symbol]);
    match *after {
        [] | [b',' | b')' | b';' | b']', ..] | [b'.', b'.', ..] | [b'#', b'0'..=b'9', ..] => true,
        // A width, or the label of a `case`.
        [b':', b'0'..=b'9', ..] => true,
        [b':', ..] => text.len() == 1,
        [b'+', ..] => !text.ends_with(b" ") || !is_spaced(b'+'),
        [b' ', b'+', ..] => is_spaced(b'+'),
        [b' ', ref rest @ ..] => {
            let word = rest.split(|&byte| !is_word_byte(byte)).next().unwrap_or_default();
            KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
        }
        _ => false,
    }
}
