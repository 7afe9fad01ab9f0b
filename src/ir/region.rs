//! What is known of the memory behind a pointer.

/// Places in different regions share no byte, unless one of them is `Unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    Unknown,
    /// Of a dynamic array.
    Elements,
    /// Of an ansistring, which may be read-only. Casts make these one region with `Elements`.
    Characters,
    /// The elements of a dynamic array that are dynamic arrays themselves.
    Rows,
    /// Some words of an instance of a class: bit `n` is for the words `n`, `n + 8`, `n + 16`…
    Fields(u8),
}

impl Region {
    pub const INSTANCE: Self = Self::Fields(u8::MAX);

    /// The field of this size at this offset.
    pub fn field(offset: u64, size: u64) -> Self {
        let words = (offset / 8..(offset + size.max(1)).div_ceil(8)).take(8);
        Self::Fields(words.fold(0, |set, word| set | 1 << (word % 8)))
    }

    /// The region of all the heap block around this one.
    pub fn whole(self) -> Self {
        if let Self::Fields(_) = self { Self::INSTANCE } else { self }
    }

    /// The region of a place that is in this one and in the other.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, known) | (known, Self::Unknown) => known,
            _ if self == other => self,
            _ => Self::Unknown,
        }
    }

    pub fn is_writable(self) -> bool {
        !matches!(self, Self::Unknown | Self::Characters)
    }
}
