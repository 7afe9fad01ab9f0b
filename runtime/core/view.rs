//! Characters as compiled code passes them: a pointer and a length, in two registers.

use core::ops::Deref;

/// Pascal's `StringView`. The pointer may be anything when the length is 0, and may point into the
/// destination of the call, so routines that write copy from [`View::start`] rather than from a slice.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct View {
    pub start: *const u8,
    pub length: usize,
}

impl From<&[u8]> for View {
    fn from(bytes: &[u8]) -> Self {
        Self { start: bytes.as_ptr(), length: bytes.len() }
    }
}

impl Deref for View {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        if self.length == 0 {
            return &[];
        }
        // SAFETY: the caller's characters outlive the call that was given the view.
        unsafe { core::slice::from_raw_parts(self.start, self.length) }
    }
}
