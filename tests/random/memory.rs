//! Statements that reach into a variable: `Move`, `FillChar`, and stores to single characters.

use crate::expressions::Use;
use crate::generator::Generator;
use crate::types::{CHAR, Type};

impl Generator {
    pub fn fill(&mut self) {
        let suits = |ty: Type| ty.is_assignable() && ty.may_be_zeroed() && !ty.is_counted();
        let Some((place, ty)) = self.place(Use::Write, suits) else { return };
        let byte = if ty.is_raw() { self.within(0, 255) } else { "0".to_owned() };
        self.line(format!("FillChar({place}, sizeof({}), byte({byte}));", ty.name()));
    }

    /// A whole variable, or some elements of an array, perhaps onto themselves.
    pub fn move_bytes(&mut self) {
        let suits =
            |ty: Type| ty.is_assignable() && !ty.is_counted() && !matches!(ty, Type::Procedural(_));
        let Some((target, ty)) = self.place(Use::Write, suits) else { return };
        let other = self.place(Use::Write, |other| other == ty).map(|place| place.0);
        let source = other.filter(|_| self.one_in(2)).unwrap_or(target.clone());
        let line = match ty.as_array() {
            Some((low, high, element)) => {
                let count = self.between(1, high - low);
                let [from, to] = [(); 2].map(|()| self.within(low, high - count + 1));
                let count = self.within(count - 1, count);
                let size = format!("({count}) * sizeof({})", element.name());
                format!("Move({source}[{from}], {target}[{to}], {size});")
            }
            None => format!("Move({source}, {target}, sizeof({}));", ty.name()),
        };
        self.line(line);
    }

    /// A string that shares its characters must get its own first.
    pub fn change_text(&mut self) {
        let Some((text, ty)) = self.place(Use::Write, |ty| matches!(ty, Type::Text(_))) else {
            return;
        };
        let (at, letter) = (self.between(1, 6), self.value(CHAR));
        let line = match self.between(0, 5) {
            0 => format!("if length({text}) < 12 then {text} := {text} + {letter};"),
            1 => format!("if length({text}) > {at} then SetLength({text}, {at});"),
            2 => format!("delete({text}, {at}, {});", self.between(0, 3)),
            3 => format!("{text} := {};", self.value(ty)),
            _ => format!("if length({text}) >= {at} then {text}[{at}] := {letter};"),
        };
        self.line(line);
    }

    /// Only capitals are overwritten, so no literal ever is.
    pub fn change_letters(&mut self) {
        let Some((letters, _)) = self.place(Use::Read, |ty| ty == Type::Letters) else { return };
        let (start, index) = match self.one_in(2) {
            true => ("for z1 := zero to 7 do ", "z1".to_owned()),
            false => ("", self.within(0, 7)),
        };
        let (test, new) = (self.pick(&["< 'a'", "= 'B'", "<= 'C'"]), self.within(65, 70));
        let letter = format!("{letters}[{index}]");
        self.line(format!("{start}if {letter} {test} then {letter} := chr({new});"));
    }
}
