//! Text as students save and paste it, made clean for the workbench's readers.

use std::path::Path;

use super::Error;
use crate::source::SourceMap;

/// Reads a file in any Unicode encoding, as the compiler reads source, and cleans it.
pub fn read_text(path: &Path) -> Result<String, Error> {
    let mut sources = SourceMap::default();
    let file = sources
        .load(path, None)
        .map_err(|cause| Error::Usage(format!("cannot read '{}': {cause}", path.display())))?;
    let bytes = sources.text(sources.span(file));
    let text = str::from_utf8(bytes).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let line = before.rsplit('\n').next().unwrap_or_default();
        let source = format!("{}:{}", path.display(), before.split('\n').count());
        Error::malformed(&source, line, line.len(), "this is not UTF-8; save the file as UTF-8")
    })?;
    Ok(clean(text.trim_end_matches('\x1a')))
}

/// Every line ends in LF, every blank is a space or a tab, and what has no width is gone.
pub fn clean(text: &str) -> String {
    text.replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// What a reader sees where a word processor or a PDF has put `char`.
pub fn plain(char: char) -> Option<char> {
    match char {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => None,
        '\n' | '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\t' => Some('\t'),
        _ if char.is_whitespace() => Some(' '),
        _ => Some(char),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_reads_the_same_however_it_was_saved() {
        let pasted = "\u{feff}S\u{a0}→\u{202f}a\u{200b}\tS\r\n\r\n\u{feff}S → ε\r\x1a";
        let little = pasted.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = pasted.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [Vec::from(pasted), little, big] {
            let file = tempfile::NamedTempFile::new().unwrap();
            std::fs::write(&file, saved).unwrap();
            assert_eq!(read_text(file.path()).unwrap(), "S → a\tS\n\nS → ε\n");
        }
    }
}
