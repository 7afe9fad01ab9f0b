//! From a file as it was saved to the bytes that the lexer reads.
//!
//! Unicode files become UTF-8 without a mark, and every line ends in LF. A file in a legacy code
//! page keeps its bytes, as in Free Pascal, unless the user names the code page.

use std::str::FromStr;

use encoding_rs::{UTF_16BE, UTF_16LE};

/// A character encoding, by any of its usual names: `windows-1251`, `cp866`, `latin1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        known.map(Encoding).ok_or_else(|| "try a name such as windows-1251, cp866 or latin1".into())
    }
}

/// The lower-case name of the legacy encoding that `text` is most likely in.
pub fn likely_encoding(text: &[u8]) -> String {
    let mut detector = chardetng::EncodingDetector::new();
    let lines = text.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(1000) {
        detector.feed(&line[..line.len().min(1000)], false);
    }
    detector.feed(b"", true);
    detector.guess(None, false).name().to_ascii_lowercase()
}

pub(super) fn normalize(saved: Vec<u8>, legacy: Option<Encoding>) -> Vec<u8> {
    let marked = encoding_rs::Encoding::for_bom(&saved);
    let mut text = match marked.or_else(|| Some((unmarked_utf16(&saved)?, 0))) {
        Some((encoding, mark)) if encoding == encoding_rs::UTF_8 => saved[mark..].to_vec(),
        Some((encoding, mark)) => decode(encoding, &saved[mark..]),
        None => match legacy {
            Some(Encoding(encoding)) if str::from_utf8(&saved).is_err() => decode(encoding, &saved),
            _ => saved,
        },
    };
    end_lines_with_lf(&mut text);
    text
}

fn decode(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> Vec<u8> {
    encoding.decode_without_bom_handling(bytes).0.into_owned().into_bytes()
}

/// A program starts with ASCII, which UTF-16 pairs with zero bytes.
fn unmarked_utf16(saved: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match saved {
        [1..=255, 0, ..] if saved.len().is_multiple_of(2) => Some(UTF_16LE),
        [0, 1..=255, ..] if saved.len().is_multiple_of(2) => Some(UTF_16BE),
        _ => None,
    }
}

/// Replaces each CR that stands alone. The CR of a CR LF stays, as white space.
fn end_lines_with_lf(text: &mut [u8]) {
    let mut from = 0;
    while let Some(distance) = memchr::memchr(b'\r', &text[from..]) {
        from += distance + 1;
        if text.get(from) != Some(&b'\n') {
            text[from - 1] = b'\n';
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "begin\n  write('é')\nend.";

    #[test]
    fn unicode_files_become_utf8() {
        let marked = format!("\u{feff}{CLEAN}");
        for text in [CLEAN, &marked] {
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for saved in [text.into(), little, big] {
                assert_eq!(normalize(saved, None), CLEAN.as_bytes());
            }
        }
    }

    #[test]
    fn a_lone_cr_ends_a_line() {
        assert_eq!(normalize(b"a\rb\r\nc\r".to_vec(), None), b"a\nb\r\nc\n");
    }

    #[test]
    fn legacy_bytes_stay_unless_the_encoding_is_named() {
        let saved = b"'\xcf\xf0\xe8\xe2\xe5\xf2, \xec\xe8\xf0'".to_vec();
        assert_eq!(likely_encoding(&saved), "windows-1251");
        assert_eq!(normalize(saved.clone(), None), saved);
        let named = "cp1251".parse().ok();
        assert_eq!(normalize(saved, named), "'Привет, мир'".as_bytes());
        assert_eq!(normalize(CLEAN.into(), named), CLEAN.as_bytes());
    }
}
