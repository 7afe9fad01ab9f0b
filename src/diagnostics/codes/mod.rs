//! The stable code of every diagnostic. A code's number never changes its meaning.

mod meaning;
mod syntax;

pub use meaning::*;
pub use syntax::*;

/// A kind of diagnostic, written `E0104` or `W0201`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Code {
    Error(u16),
    Warning(u16),
}
