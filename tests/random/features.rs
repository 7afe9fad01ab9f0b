//! What one program may use. Each has a random few of the features ("swarm testing"): it stays
//! small, and what it does use meets often.

use crate::generator::Generator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Reals,
    /// Variables of 80 bits, and the literals and functions that have as many.
    Extended,
    /// `longbool`, `comp` and their kin.
    ForeignTypes,
    Currency,
    Sets,
    Strings,
    /// Enumerations, subranges and characters.
    Ordinals,
    Arrays,
    Records,
    Variants,
    Pointers,
    /// `pchar`s, some of which point to literals.
    Literals,
    Classes,
    ProceduralValues,
    TypedConstants,
    OpenArrays,
    /// `out` and untyped parameters, and `const` ones that change under another name.
    ParameterModes,
    /// Calls with side effects inside expressions.
    SideEffects,
    ForIn,
    /// Operands that are valid only under a test; `dispose` and resizing.
    Guards,
    /// `Move` and `FillChar`.
    RawMemory,
    /// Arithmetic without an `int64` operand.
    Narrow,
    /// `{$R-}` and `{$Q-}`, so that stores cut their values.
    Wrapping,
    Exceptions,
    Faults,
    ExitProcedures,
    /// Changes of the exception mask.
    RealState,
    /// Changes of the rounding mode as well.
    Rounding,
}

use Feature::*;

/// Each feature is in one program of so many. Those that need SysUtils double fpc's time.
#[rustfmt::skip]
const ODDS: &[(Feature, i64)] = &[
    (Reals, 3), (Currency, 6), (Sets, 5), (Strings, 3), (Ordinals, 3), (Arrays, 2), (Records, 2),
    (Variants, 4), (Pointers, 3), (Literals, 6), (Classes, 3), (ProceduralValues, 5),
    (TypedConstants, 4), (OpenArrays, 4), (ParameterModes, 2), (SideEffects, 3), (ForIn, 4),
    (Guards, 3), (RawMemory, 4), (Narrow, 2), (Wrapping, 4), (Exceptions, 4), (Faults, 4),
    (ExitProcedures, 3), (RealState, 12), (ForeignTypes, 6),
];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    ObjFpc,
    Delphi,
    Fpc,
    Tp,
}

impl Mode {
    pub fn name(self) -> &'static str {
        match self {
            Mode::ObjFpc => "objfpc",
            Mode::Delphi => "delphi",
            Mode::Fpc => "fpc",
            Mode::Tp => "tp",
        }
    }

    /// Whether it has classes, exceptions, `Result` and `out`.
    pub fn is_object_pascal(self) -> bool {
        matches!(self, Mode::ObjFpc | Mode::Delphi)
    }

    /// What stands before a routine that is meant as a value.
    pub fn address_of_routine(self) -> &'static str {
        if matches!(self, Mode::ObjFpc | Mode::Fpc) { "@" } else { "" }
    }
}

impl Generator {
    pub fn choose_features(&mut self) {
        self.mode = self.pick(&[Mode::ObjFpc, Mode::ObjFpc, Mode::Delphi, Mode::Fpc, Mode::Tp]);
        for &(feature, odds) in ODDS {
            let is_possible = match feature {
                Classes | Exceptions | RealState => self.mode.is_object_pascal(),
                _ => true,
            };
            if self.one_in(odds) && is_possible {
                self.features.push(feature);
            }
        }
        if self.sometimes(RealState, 2) {
            self.features.push(Rounding);
        }
        for needed in [Reals, Exceptions] {
            if self.has(RealState) && !self.has(needed) {
                self.features.push(needed);
            }
        }
        if self.sometimes(Reals, 2) {
            self.features.push(Extended);
        }
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether to use a feature here.
    pub fn sometimes(&mut self, feature: Feature, odds: i64) -> bool {
        self.has(feature) && self.one_in(odds)
    }
}
