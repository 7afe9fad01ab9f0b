//! Code pages, by the numbers that Free Pascal gives them, and UTF-16.

use serde::{Deserialize, Serialize};

/// What the bytes of a string mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CodePage(pub u16);

/// The names of System that lead to wide characters or code pages.
#[rustfmt::skip]
pub const WIDE_NAMES: &[&str] = &[
    "widechar", "pwidechar", "widestring", "unicodestring", "utf8string", "rawbytestring", "vwidechar",
    "vpwidechar", "twidestringdynarray",
];

impl CodePage {
    /// Whatever the running program takes its text for.
    pub const SYSTEM: CodePage = CodePage(0);
    /// Two bytes to a unit.
    pub const UTF16: CodePage = CodePage(1200);
    pub const UTF8: CodePage = CodePage(65001);
    /// That of `rawbytestring`, which takes any string as it is.
    pub const RAW: CodePage = CodePage(0xFFFF);

    /// From `utf8`, `cp1251`, `866` or `8859-2`. Under any other name, bytes stay bytes.
    pub(crate) fn named(name: &[u8]) -> CodePage {
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        let number = match name.trim_matches('\'').trim_start_matches("cp") {
            "utf8" | "utf-8" => return CodePage::UTF8,
            name => match name.strip_prefix("8859-") {
                Some(part) => part.parse().ok().map(|part: u8| 28590 + u16::from(part)),
                None => name.parse().ok(),
            },
        };
        CodePage(number.unwrap_or(0))
    }

    /// A string of this page is marked with it.
    pub fn is_declared(self) -> bool {
        self != CodePage::SYSTEM && self != CodePage::RAW
    }

    /// The page is named, and is not UTF-8.
    pub fn is_legacy(self) -> bool {
        self.is_declared() && self != CodePage::UTF8
    }

    /// A byte that means nothing in UTF-8 stands for itself, as all do in the system's page.
    pub fn decode(self, bytes: &[u8]) -> Vec<u16> {
        if self != CodePage::UTF8 {
            let upper = self.upper_half();
            let unit = |&byte: &u8| match (byte.checked_sub(128), &upper) {
                (Some(place), Some(upper)) => upper[usize::from(place)],
                _ => byte.into(),
            };
            return bytes.iter().map(unit).collect();
        }
        let (mut units, mut rest) = (Vec::new(), bytes);
        while let Some(chunk) = rest.utf8_chunks().next() {
            units.extend(chunk.valid().encode_utf16());
            let bits = |byte: u8| u16::from(byte & 0x3F);
            rest = match rest[chunk.valid().len()..] {
                [0xED, high @ 0xA0..=0xBF, low @ 0x80..=0xBF, ref after @ ..] => {
                    units.push(0xD000 | bits(high) << 6 | bits(low));
                    after
                }
                [byte, ref after @ ..] => {
                    units.push(byte.into());
                    after
                }
                [] => &[],
            };
        }
        units
    }

    /// A character that the page lacks becomes `?`.
    pub fn encode(self, units: &[u16]) -> Vec<u8> {
        if self.is_legacy() {
            let all = self.decode(&Vec::from_iter(0..=255));
            let byte = |unit| all.iter().position(|known| known == unit).map_or(b'?', |n| n as u8);
            return units.iter().map(byte).collect();
        }
        let mut bytes = Vec::new();
        for code in char::decode_utf16(units.iter().copied()) {
            push_utf8(
                code.map_or_else(|half| half.unpaired_surrogate().into(), u32::from),
                &mut bytes,
            );
        }
        bytes
    }

    /// The characters from 128 to 255, by the table that the running program has too.
    fn upper_half(self) -> Option<Vec<u16>> {
        const TABLE: &str = include_str!("../../runtime/units/unicode/pages.inc");
        if !self.is_legacy() {
            return None;
        }
        let (_, row) = TABLE.split_once(&format!("\n{}:", self.0))?;
        let digits: String = row.split(';').next()?.split('\'').skip(1).step_by(2).collect();
        (0..128).map(|place| u16::from_str_radix(&digits[4 * place..][..4], 16).ok()).collect()
    }
}

/// Half of a surrogate pair takes three bytes, as if it were a character.
pub fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    match char::from_u32(code) {
        Some(whole) => bytes.extend_from_slice(whole.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.extend([0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_goes_to_a_page_and_back() {
        let units = [0x416, 0x61, 0xD800, 0xD83D, 0xDE00];
        assert_eq!(CodePage::UTF8.decode(&CodePage::UTF8.encode(&units)), units);
        assert_eq!(CodePage::named(b"CP1251").encode(&units), b"\xC6a???");
        assert_eq!(CodePage::named(b"8859-2").decode(b"\xBF"), [0x17C]);
        assert_eq!(CodePage::UTF8.decode(b"\xE9\xC3\xA9"), [0xE9, 0xE9]);
    }
}
