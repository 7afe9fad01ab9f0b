//! Between the protocol's places and ours: URIs and paths, and UTF-16 columns and offsets of bytes.

use std::ffi::OsStr;
use std::fmt::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::{self, Path, PathBuf};

use lsp_types::{Position, Range, Uri};

use crate::source::{FileId, SourceMap, Span};

const MARK: char = '\u{feff}';

/// A document that is no file, such as one that was never saved, gets a path where none is.
pub fn path_of(uri: &Uri) -> PathBuf {
    let decoded = uri.path().as_estr().decode().into_bytes();
    match uri.scheme() {
        Some(scheme) if scheme.eq_lowercase("file") => OsStr::from_bytes(&decoded).into(),
        _ => Path::new("/dev/null").join(uri.as_str().replace(['/', '.'], "_")),
    }
}

pub fn uri_of(path: &Path) -> Uri {
    let mut text = String::from("file://");
    for &byte in path::absolute(path).as_deref().unwrap_or(path).as_os_str().as_bytes() {
        match byte {
            b'/' | b'-' | b'.' | b'_' | b'~' => text.push(byte.into()),
            _ if byte.is_ascii_alphanumeric() => text.push(byte.into()),
            _ => _ = write!(text, "%{byte:02X}"),
        }
    }
    text.parse().expect("every other byte is escaped")
}

/// The length of each character, in bytes and in units of UTF-16. A legacy code page has a byte for each.
fn characters(text: &[u8]) -> impl Iterator<Item = (usize, u32)> {
    text.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|it| (it.len_utf8(), it.len_utf16() as u32));
        valid.chain(chunk.invalid().iter().map(|_| (1, 1)))
    })
}

/// The offset in `line` of a column. One beyond the line's end stands for that end.
fn offset_in_line(line: &[u8], column: u32) -> usize {
    let mut units = 0;
    let passed = characters(line).take_while(|&(_, length)| {
        units += length;
        units <= column
    });
    passed.map(|(bytes, _)| bytes).sum()
}

/// In a document as the editor has it, whose lines end in LF, CR LF or CR.
pub fn offset_in_text(text: &str, position: Position) -> usize {
    let (bytes, mut start) = (text.as_bytes(), 0);
    let end_from =
        |start: usize| memchr::memchr2(b'\n', b'\r', &bytes[start..]).map(|it| start + it);
    for _ in 0..position.line {
        let Some(end) = end_from(start) else { return text.len() };
        start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    start + offset_in_line(&bytes[start..end_from(start).unwrap_or(text.len())], position.character)
}

/// One file of a compilation, as the editor counts in it.
#[derive(Clone, Copy)]
pub struct Ruler<'a> {
    sources: &'a SourceMap,
    file: FileId,
    /// The columns of the first line that the compiler does not see.
    hidden: u32,
}

impl<'a> Ruler<'a> {
    /// `text` is the editor's, if it has the file open. Few leave a byte order mark in it.
    pub fn new(sources: &'a SourceMap, file: FileId, text: Option<&str>) -> Self {
        Ruler { sources, file, hidden: text.is_some_and(|text| text.starts_with(MARK)).into() }
    }

    pub fn offset(self, Position { line, character }: Position) -> u32 {
        let span = self.sources.line_span(self.file, line.saturating_add(1));
        let column = character.saturating_sub(if line == 0 { self.hidden } else { 0 });
        span.start + offset_in_line(self.sources.text(span), column) as u32
    }

    pub fn position(self, offset: u32) -> Position {
        let whole = self.sources.span(self.file);
        let offset = offset.clamp(whole.start, whole.end);
        let number = self.sources.line_of(offset).1;
        let line = self.sources.line_span(self.file, number);
        let before = self.sources.text(Span { end: offset.min(line.end), ..line });
        let units = if before.is_ascii() {
            before.len() as u32
        } else {
            characters(before).map(|it| it.1).sum()
        };
        Position::new(number - 1, units + if number == 1 { self.hidden } else { 0 })
    }

    pub fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end.max(span.start)))
    }
}
