//! Source files, and places in them.

mod buffers;
mod code_page;
mod encoding;
mod linking;
mod map;
mod names;
mod search;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use buffers::{Buffers, real_path};
pub use code_page::{CodePage, WIDE_NAMES, push_utf8};
pub use encoding::{Encoding, likely_encoding};
pub use linking::LinkRequest;
pub use map::{FileId, LIBRARY_START, MAX_SOURCE_SIZE, Muted, SourceMap};
pub use names::{Name, Names, Vocabulary};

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

/// The library's trees are mostly spans, and small numbers take few bytes.
#[doc(hidden)]
impl Serialize for Span {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        (self.start.wrapping_sub(LIBRARY_START), self.end.wrapping_sub(self.start)).serialize(to)
    }
}

#[doc(hidden)]
impl<'de> Deserialize<'de> for Span {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let (distance, length) = <(u32, u32)>::deserialize(from)?;
        let start = distance.wrapping_add(LIBRARY_START);
        Ok(Span { start, end: start.wrapping_add(length) })
    }
}
