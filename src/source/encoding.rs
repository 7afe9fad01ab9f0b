//! From a file as it was saved to the bytes that the lexer reads.
//!
//! Unicode files become UTF-8 without a mark, and every line ends in LF. A file in a legacy code
//! page keeps its bytes, as in Free Pascal, unless the user names the code page. A file that is
//! changed in any of these ways is also kept as it was saved.

use std::str::FromStr;
use std::sync::OnceLock;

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

/// A file as it was saved, if the lexer reads other bytes.
#[derive(Debug)]
pub(super) struct Saved {
    bytes: Vec<u8>,
    /// The length of the byte order mark.
    mark: usize,
    /// `None` if the bytes after the mark keep their places.
    decoded_from: Option<&'static encoding_rs::Encoding>,
    /// For the end of each decoded character: its offset in the text, and in `bytes`. Found on first use.
    ends: OnceLock<Vec<(u32, u32)>>,
}

pub(super) fn normalize(bytes: Vec<u8>, legacy: Option<Encoding>) -> (Vec<u8>, Option<Saved>) {
    let marked = encoding_rs::Encoding::for_bom(&bytes);
    let (decoded_from, mark) = match marked.or_else(|| Some((unmarked_utf16(&bytes)?, 0))) {
        Some((encoding, mark)) => (Some(encoding).filter(|&e| e != encoding_rs::UTF_8), mark),
        None => (legacy.map(|named| named.0).filter(|_| str::from_utf8(&bytes).is_err()), 0),
    };
    let mut text = match decoded_from {
        Some(encoding) => encoding.decode_without_bom_handling(&bytes[mark..]).0.as_bytes().into(),
        None if mark == 0 && next_lone_cr(&bytes, 0).is_none() => return (bytes, None),
        None => bytes[mark..].to_vec(),
    };
    // The CR of a CR LF stays, as white space.
    let mut from = 0;
    while let Some(at) = next_lone_cr(&text, from) {
        (text[at], from) = (b'\n', at);
    }
    (text, Some(Saved { bytes, mark, decoded_from, ends: OnceLock::new() }))
}

impl Saved {
    pub fn mark(&self) -> &[u8] {
        &self.bytes[..self.mark]
    }

    /// The bytes that became `start..end` of the text. Ranges that touch give bytes that touch.
    pub fn part(&self, start: u32, end: u32) -> &[u8] {
        &self.bytes[self.offset(start)..self.offset(end)]
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        match self.decoded_from {
            Some(it) if it == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Some(it) if it == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Some(encoding) => encoding.encode(text).0.into(),
            None => text.into(),
        }
    }

    fn offset(&self, in_text: u32) -> usize {
        let Some(encoding) = self.decoded_from else { return self.mark + in_text as usize };
        let ends = self.ends.get_or_init(|| self.character_ends(encoding));
        let passed = &ends[..ends.partition_point(|&(end, _)| end <= in_text)];
        passed.last().map_or(self.mark, |&(_, end)| end as usize)
    }

    fn character_ends(&self, encoding: &'static encoding_rs::Encoding) -> Vec<(u32, u32)> {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let (mut ends, mut length) = (Vec::new(), 0);
        for end in self.mark + 1..=self.bytes.len() {
            let (byte, is_last) = (&self.bytes[end - 1..end], end == self.bytes.len());
            let (_, _, written, _) = decoder.decode_to_utf8(byte, &mut [0; 64], is_last);
            length += written as u32;
            if written > 0 || is_last {
                ends.push((length, end as u32));
            }
        }
        ends
    }
}

/// A program starts with ASCII, which UTF-16 pairs with zero bytes.
fn unmarked_utf16(saved: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match saved {
        [1..=255, 0, ..] if saved.len().is_multiple_of(2) => Some(UTF_16LE),
        [0, 1..=255, ..] if saved.len().is_multiple_of(2) => Some(UTF_16BE),
        _ => None,
    }
}

fn next_lone_cr(text: &[u8], from: usize) -> Option<usize> {
    let returns = memchr::memchr_iter(b'\r', &text[from..]);
    returns.map(|distance| from + distance).find(|&at| text.get(at + 1) != Some(&b'\n'))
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
                assert_eq!(normalize(saved, None).0, CLEAN.as_bytes());
            }
        }
    }

    #[test]
    fn a_lone_cr_ends_a_line() {
        assert_eq!(normalize(b"a\rb\r\nc\r".to_vec(), None).0, b"a\nb\r\nc\n");
    }

    #[test]
    fn legacy_bytes_stay_unless_the_encoding_is_named() {
        let saved = b"'\xcf\xf0\xe8\xe2\xe5\xf2, \xec\xe8\xf0'".to_vec();
        assert_eq!(likely_encoding(&saved), "windows-1251");
        assert_eq!(normalize(saved.clone(), None).0, saved);
        let named = "cp1251".parse().ok();
        assert_eq!(normalize(saved, named).0, "'Привет, мир'".as_bytes());
        assert_eq!(normalize(CLEAN.into(), named).0, CLEAN.as_bytes());
    }
}
