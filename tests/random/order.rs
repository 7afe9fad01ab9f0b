//! Calls with side effects inside expressions. Where the language leaves their order open, the
//! programs rely on fpc's, as `docs/language.md` gives it.

use crate::features::Feature::*;
use crate::generator::Generator;
use crate::types::{ANSISTRING, DOUBLE, Type};

impl Generator {
    /// At the start of a function: counts its calls, and changes a variable that may stand beside one.
    pub fn leave_a_trace(&mut self) {
        let Some(ty) = self.body.routine.result.filter(|_| self.has(SideEffects)) else { return };
        let step = self.between(1, 99);
        self.line(format!("inc(tally, {step});"));
        if !self.body.routine.is_pure {
            let value = self.value(ty);
            self.line(format!("{} := {value};", self.global_of(ty)));
        }
    }

    /// A statement with two or three operands, of which some change the others.
    pub fn ordered(&mut self) {
        let is_plain =
            |ty| matches!(ty, Type::Int(..) | Type::Text(_) | DOUBLE | Type::Real("extended"));
        let routine = self.callable(|one| !one.is_pure && one.result.is_some_and(is_plain));
        let Some((routine, ty)) = routine.and_then(|one| Some((one.clone(), one.result?))) else {
            return;
        };
        let mut operands = [self.global_of(ty), self.call_text(&routine, None)];
        match self.between(0, 3) {
            0 => operands.reverse(),
            1 => operands[0] = self.call_text(&routine, None),
            _ => {}
        }
        let [x, y] = operands;
        match (self.between(0, 4), ty) {
            (0, _) => self.line(format!("Mix(ord({x} < {y}));")),
            (1, _) => {
                let (first, second) = (self.condition(0), self.global_of(ty));
                let op = self.pick(&["and", "or"]);
                self.line(format!(
                    "if ({first} {op} ({x} = {y})) {op} ({second} > {y}) then Mix(2);"
                ));
            }
            (2, Type::Int(..)) => self.line(format!("MixBoth({x}, {y});")),
            (2 | 3, ANSISTRING) => {
                self.line(format!("texts := [{x}, {y}]; MixText(texts[0] + texts[1]);"))
            }
            (_, Type::Text(_)) => self.line(format!("MixText({x} + {y});")),
            (_, DOUBLE) => {
                let op = self.pick(&["+", "-", "*"]);
                self.line(format!("MixReal({x} {op} {y});"));
            }
            (_, Type::Real("extended")) => {
                let op = self.pick(&["+", "-", "*"]);
                self.line(format!("MixWide({x} {op} {y});"));
            }
            (_, Type::Int("int64", ..)) => self.line(format!("Mix({x} xor {y});")),
            _ => {
                let op = self.pick(&["+", "-", "xor"]);
                self.line(format!("Mix({x} {op} {y});"));
            }
        }
    }
}
