//! The stable code of every diagnostic. A code's number never changes its meaning.

mod lints;
mod meaning;
mod strict;
mod syntax;

pub use lints::*;
pub use meaning::*;
pub use strict::*;
pub use syntax::*;

/// A kind of diagnostic, written `E0104` or `W0201`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Code {
    Error(u16),
    Warning(u16),
}

/// What Free Pascal would call a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    Error,
    Warning,
    Note,
    Hint,
}

/// The Markdown pages in `explain/`, by code and sorted.
#[cfg(prepared)]
const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/explain.rs"));
#[cfg(not(prepared))]
const PAGES: &[(&str, &str)] = &[];

impl Code {
    /// Every code, in the order of their names.
    pub fn all() -> impl Iterator<Item = Code> {
        PAGES.iter().filter_map(|(name, _)| name.parse().ok())
    }

    /// What the code means, in Markdown, with a wrong and a right example.
    pub fn explanation(self) -> Option<&'static str> {
        let wanted = self.to_string();
        PAGES.iter().find(|(name, _)| *name == wanted).map(|&(_, page)| page)
    }

    /// What fpc does not mention at all is a hint.
    pub(crate) fn rank(self) -> Rank {
        match self {
            Code::Error(_) => Rank::Error,
            UNUSED_VARIABLE => Rank::Note,
            UNKNOWN_DIRECTIVE | USER_WARNING | READ_BEFORE_ASSIGNMENT | RESULT_NOT_SET => {
                Rank::Warning
            }
            CONSTANT_DOES_NOT_FIT | ABSTRACT_INSTANCE | HIDES_VIRTUAL => Rank::Warning,
            // These two concern data files, so they must be seen. Neither fails a build.
            CHANGED_LAYOUT | NEEDS_OLD_LAYOUT => Rank::Warning,
            Code::Warning(_) => Rank::Hint,
        }
    }

    pub fn is_error(self) -> bool {
        matches!(self, Code::Error(_))
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Code::Error(number) => write!(f, "E{number:04}"),
            Code::Warning(number) => write!(f, "W{number:04}"),
        }
    }
}

impl std::str::FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_at_checked(1).map(|(letter, digits)| (letter, digits.parse())) {
            Some(("E" | "e", Ok(number))) => Ok(Code::Error(number)),
            Some(("W" | "w", Ok(number))) => Ok(Code::Warning(number)),
            _ => Err("a code looks like E0104 or W0021".to_owned()),
        }
    }
}
