//! Short texts built without the heap, and without `core::fmt`, which would double a small program.

use core::ops::Deref;

use crate::number::integer::Decimal;

/// Up to `N` bytes. What does not fit is dropped.
#[derive(Clone, Copy)]
pub struct Buffer<const N: usize> {
    length: usize,
    bytes: [u8; N],
}

/// The cause of an error, in words.
pub type Message = Buffer<400>;

/// Joins strings and integers into a [`Message`].
macro_rules! message {
    ($($part:expr),*) => {{
        let mut message = $crate::buffer::Message::new();
        $(message.add($part);)*
        message
    }};
}

impl<const N: usize> Buffer<N> {
    pub const fn new() -> Self {
        Self { length: 0, bytes: [0; N] }
    }

    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.get_mut(self.length) {
            *place = byte;
            self.length += 1;
        }
    }

    #[inline(never)]
    pub fn extend(&mut self, bytes: &[u8]) {
        let count = bytes.len().min(N - self.length);
        self.bytes[self.length..][..count].copy_from_slice(&bytes[..count]);
        self.length += count;
    }

    pub fn add(&mut self, part: impl Part) -> &mut Self {
        part.add_to(self);
        self
    }

    pub fn clear(&mut self) {
        self.length = 0;
    }
}

impl<const N: usize> Deref for Buffer<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

/// Something that can stand in a text.
pub trait Part {
    fn add_to<const N: usize>(self, buffer: &mut Buffer<N>);
}

impl Part for &[u8] {
    fn add_to<const N: usize>(self, buffer: &mut Buffer<N>) {
        buffer.extend(self);
    }
}

impl Part for &str {
    fn add_to<const N: usize>(self, buffer: &mut Buffer<N>) {
        buffer.extend(self.as_bytes());
    }
}

impl Part for i64 {
    #[inline(never)]
    fn add_to<const N: usize>(self, buffer: &mut Buffer<N>) {
        buffer.extend(&Decimal::signed(self));
    }
}

impl Part for usize {
    fn add_to<const N: usize>(self, buffer: &mut Buffer<N>) {
        (self as i64).add_to(buffer);
    }
}
