//! The dialects of Pascal, as data: one row of switches a mode.

use serde::{Deserialize, Serialize};

/// A dialect's name, as in `-M` and `{$mode}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    #[default]
    Fpc,
    Tp,
    ObjFpc,
    Delphi,
    Iso,
}

/// Everything in which the modes differ. Stages test these, never the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dialect {
    /// `{ a { b } c }` is one comment.
    pub nested_comments: bool,
    /// `class`, `try`, `raise` and their kin are reserved words.
    pub object_keywords: bool,
    /// `integer` has 32 bits, not 16.
    pub wide_integer: bool,
    /// `string` starts out as `ansistring`.
    pub long_strings: bool,
    /// Inside a function, its bare name in an expression is its result, not a recursive call.
    pub name_is_result: bool,
    /// `@p` of a procedural variable is the routine's address, and a bare `p` calls it.
    pub turbo_procedurals: bool,
    /// A `for` loop's body may assign to its variable.
    pub free_for_variable: bool,
    /// The least size of an enumeration in bytes.
    pub enum_size: u8,
    /// Sets take no more bytes than their elements need.
    pub packed_sets: bool,
    /// The language of ISO 7185: its meaning where it differs from fpc's, and no extensions.
    pub standard: bool,
}

impl Mode {
    pub(crate) const fn dialect(self) -> Dialect {
        const FPC: Dialect = Dialect {
            nested_comments: true,
            object_keywords: false,
            wide_integer: false,
            long_strings: false,
            name_is_result: true,
            turbo_procedurals: false,
            free_for_variable: false,
            enum_size: 4,
            packed_sets: false,
            standard: false,
        };
        const TP: Dialect = Dialect {
            nested_comments: false,
            name_is_result: false,
            turbo_procedurals: true,
            free_for_variable: true,
            enum_size: 1,
            packed_sets: true,
            ..FPC
        };
        match self {
            Mode::Fpc => FPC,
            Mode::Tp => TP,
            Mode::ObjFpc => Dialect { object_keywords: true, wide_integer: true, ..FPC },
            Mode::Delphi => Dialect {
                object_keywords: true,
                wide_integer: true,
                long_strings: true,
                free_for_variable: false,
                ..TP
            },
            Mode::Iso => Dialect {
                nested_comments: false,
                wide_integer: true,
                name_is_result: false,
                standard: true,
                ..FPC
            },
        }
    }
}
