//! Source files, and places in them.

mod encoding;
mod map;
mod names;
mod search;

pub use encoding::{Encoding, likely_encoding};
pub use map::{FileId, Muted, SourceMap};
pub use names::{Name, Names};
pub use search::find_file;

/// A range of bytes. All files of a compilation share one space of offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }

    /// The empty span at `offset`: a place between two bytes.
    pub fn at(offset: u32) -> Span {
        Span { start: offset, end: offset }
    }

    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }
}
