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
    /// ISO 7185 and nothing else.
    Iso,
    /// Free Pascal's ISO mode: the standard's meanings, with all extensions.
    FpcIso,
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
    /// `@p` of a procedural variable is the routine's address.
    pub turbo_procedurals: bool,
    /// A cast between real types of one size keeps the bits.
    pub reinterprets_reals: bool,
    /// The bare name of a procedural variable without parameters calls it.
    pub calls_bare_procedurals: bool,
    /// There is one kind of integer and one of real, where fpc gives each operation its own width
    /// and sign.
    pub plain_arithmetic: bool,
    /// The result of `mod` is never negative.
    pub natural_mod: bool,
    /// `round` takes halves away from zero, not to the even neighbour.
    pub rounds_half_away: bool,
    /// `array [0..0]` and `array [1..1]` stand for arrays of any length, so indices go unchecked.
    pub open_ended_arrays: bool,
    /// A program may say `uses`.
    pub has_units: bool,
    /// A `for` loop's body may assign to its variable.
    pub free_for_variable: bool,
    /// `byte(i) := 1` assigns to the first byte of a larger variable.
    pub assigns_to_parts: bool,
    /// The number 0 is `nil`, and an untyped pointer may be assigned to a dynamic array.
    pub loose_pointers: bool,
    /// `TList<T>` needs neither `generic` nor `specialize` before it.
    pub bare_generics: bool,
    /// A cast of an interface to a class asks it for its instance.
    pub casts_to_instance: bool,
    /// The least size of an enumeration in bytes.
    pub enum_size: u8,
    /// Sets take no more bytes than their elements need.
    pub packed_sets: bool,
    /// `packed` starts out as `bitpacked`.
    pub bit_packing: bool,
    /// `string` is `unicodestring` under `{$H+}`, and `char` is `widechar`.
    pub wide_strings: bool,
    /// `-a mod b` is `-(a mod b)`.
    pub sign_takes_term: bool,
    /// Files and the widths of fields follow ISO 7185, and the heading's files are arguments.
    pub standard_files: bool,
    /// The standard's spellings hold: `@` may be `^`, and any word beyond its own may be a name.
    pub standard_words: bool,
    /// The language of ISO 7185, without extensions. `sema` never asks: see `iso`.
    pub standard: bool,
    pub features: Features,
}

impl Mode {
    pub(crate) fn dialect(self) -> Dialect {
        Dialect { features: Features::of(self), ..self.switches() }
    }

    const fn switches(self) -> Dialect {
        const FPC: Dialect = Dialect {
            nested_comments: true,
            object_keywords: false,
            wide_integer: false,
            long_strings: false,
            name_is_result: true,
            turbo_procedurals: false,
            reinterprets_reals: false,
            calls_bare_procedurals: false,
            plain_arithmetic: false,
            natural_mod: false,
            rounds_half_away: false,
            open_ended_arrays: true,
            has_units: true,
            free_for_variable: false,
            assigns_to_parts: false,
            loose_pointers: false,
            bare_generics: false,
            casts_to_instance: false,
            enum_size: 4,
            packed_sets: false,
            bit_packing: false,
            wide_strings: false,
            sign_takes_term: false,
            standard_files: false,
            standard_words: false,
            standard: false,
            features: Features(0),
        };
        const TP: Dialect = Dialect {
            nested_comments: false,
            name_is_result: false,
            turbo_procedurals: true,
            calls_bare_procedurals: true,
            free_for_variable: true,
            assigns_to_parts: true,
            enum_size: 1,
            packed_sets: true,
            ..FPC
        };
        const FPC_ISO: Dialect = Dialect {
            nested_comments: false,
            wide_integer: true,
            name_is_result: false,
            turbo_procedurals: true,
            calls_bare_procedurals: true,
            natural_mod: true,
            rounds_half_away: true,
            bit_packing: true,
            sign_takes_term: true,
            standard_files: true,
            standard_words: true,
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
                bare_generics: true,
                casts_to_instance: true,
                free_for_variable: false,
                assigns_to_parts: false,
                loose_pointers: true,
                reinterprets_reals: true,
                ..TP
            },
            Mode::FpcIso => FPC_ISO,
            Mode::Iso => Dialect {
                turbo_procedurals: false,
                plain_arithmetic: true,
                open_ended_arrays: false,
                has_units: false,
                bit_packing: false,
                standard: true,
                ..FPC_ISO
            },
        }
    }
}

/// What Free Pascal has only in some modes, or after a `{$modeswitch}`. Here each is always there,
/// so only `--strict` asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The modes `fpc` and `objfpc` themselves.
    FreePascal,
    Class,
    Result,
    Out,
    DefaultParameters,
    AutoDeref,
    DuplicateLocals,
    RepeatForward,
    AdvancedRecords,
    TypeHelpers,
    NestedProcVars,
    NonLocalGoto,
    ArrayOperators,
    Properties,
}

/// Each feature's `{$modeswitch}`, and the modes that start with it.
#[rustfmt::skip]
const FEATURES: &[(Feature, &str, &[Mode])] = {
    use Mode::*;
    &[
        (Feature::FreePascal,        "",                  &[Fpc, ObjFpc]),
        (Feature::Class,             "class",             &[ObjFpc, Delphi]),
        (Feature::Result,            "result",            &[ObjFpc, Delphi]),
        (Feature::Out,               "out",               &[ObjFpc, Delphi]),
        (Feature::DefaultParameters, "defaultparameters", &[ObjFpc, Delphi]),
        (Feature::AutoDeref,         "autoderef",         &[Delphi]),
        (Feature::DuplicateLocals,   "duplicatelocals",   &[Tp, Delphi, Iso, FpcIso]),
        (Feature::RepeatForward,     "repeatforward",     &[Fpc, ObjFpc]),
        (Feature::AdvancedRecords,   "advancedrecords",   &[Delphi]),
        (Feature::TypeHelpers,       "typehelpers",       &[]),
        (Feature::NestedProcVars,    "nestedprocvars",    &[Iso, FpcIso]),
        (Feature::NonLocalGoto,      "nonlocalgoto",      &[Iso, FpcIso]),
        (Feature::ArrayOperators,    "arrayoperators",    &[Delphi]),
        (Feature::Properties,        "properties",        &[Fpc, ObjFpc, Delphi]),
    ]
};

/// A set of [`Feature`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Features(u16);

impl Feature {
    pub fn switch(self) -> &'static str {
        FEATURES[self as usize].1
    }
}

impl Features {
    fn of(mode: Mode) -> Features {
        let own = FEATURES.iter().filter(|row| row.2.contains(&mode));
        Features(own.map(|row| 1 << row.0 as u16).sum())
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u16 & 1 != 0
    }

    /// Obeys a `{$modeswitch}`.
    pub fn set(&mut self, switch: &str, on: bool) {
        if let Some(row) = FEATURES.iter().find(|row| row.1 == switch && !switch.is_empty()) {
            self.0 = self.0 & !(1 << row.0 as u16) | u16::from(on) << row.0 as u16;
        }
    }
}
