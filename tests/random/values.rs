//! An expression of any type, and a number out of a variable of any type.

use crate::expressions::{Number, Use};
use crate::features::Feature::*;
use crate::generator::Generator;
use crate::types::Type::{self, *};
use crate::types::{CHAR, LONGINT};

impl Generator {
    /// An expression that may be assigned to a variable of a type, or passed as one.
    pub fn value(&mut self, ty: Type) -> String {
        if self.one_in(4)
            && let Some((call, _)) = self.pure_call(|result| result == ty)
        {
            return call;
        }
        match ty {
            Int(name, low, high) => {
                let depth = self.pick(&[0, 1, 1, 2, 3]);
                let number = self.number(depth);
                let fits = i128::from(low) <= number.low && number.high <= i128::from(high);
                if fits { number.text } else { format!("{name}(int64({}))", number.text) }
            }
            Unsigned => format!("qword(int64({}))", self.number(2).text),
            Ordinal(..) => self.ordinal(ty),
            Boolean => self.condition(1),
            Real(_) if self.one_in(2) => format!("Tame({})", self.real(2)),
            Money => self.money(),
            Set(_, high) => {
                let (set, op, member) =
                    (self.read(ty), self.pick(&["+", "+", "-", "*"]), self.within(0, high));
                let other = [format!("[{member}]"), "[0..12]".to_owned(), self.read(ty)];
                format!("{set} {op} {}", self.pick(&other))
            }
            Text(_) if !self.one_in(4) => {
                let (text, letter) = (self.read(ty), self.value(CHAR));
                let other = self.type_that(|ty| matches!(ty, Text(_)));
                format!("copy({text} + {letter} + {}, {}, 12)", self.read(other), self.within(1, 6))
            }
            Letters => match self.between(0, 3) {
                0 => format!("@capitals[{}]", self.within(0, 8)),
                1 => "pchar(literal)".to_owned(),
                2 => self.literal(ty).unwrap(),
                _ => self.read(ty),
            },
            Pointer(_, target) if !matches!(target, Procedural(_)) => {
                match self.place(Use::Keep, |found| found == *target) {
                    Some((place, _)) => format!("@{place}"),
                    None => self.read(ty),
                }
            }
            Procedural(_) => self.routine_value(ty, false),
            _ => self.read(ty),
        }
    }

    /// It calls nothing, so it can be an index.
    pub fn ordinal(&mut self, ty: Type) -> String {
        let Ordinal(name, low, high) = ty else { unreachable!("the type is an ordinal one") };
        let whole = self.scope.iter().filter(|one| one.ty == ty).map(|one| one.name.clone());
        let whole: Vec<_> = whole.collect();
        match (self.between(0, 2), self.pick_any(&whole)) {
            (0, Some(variable)) => variable,
            (1, _) => self.literal(ty).unwrap(),
            _ => format!("{name}({})", self.within(low, high)),
        }
    }

    /// Variables stay below 10¹⁴, so sums and small multiples are exact.
    fn money(&mut self) -> String {
        let (x, y) = (self.read(Money), self.read(Money));
        match self.between(0, 5) {
            0 => format!("Thrifty({x} {} {y})", self.pick(&["+", "-"])),
            1 => format!("Thrifty({x} + smallint({}))", self.scalar().text),
            2 => format!("longint({})", self.scalar().text),
            3 => format!("-{x}"),
            _ => self.literal(Money).unwrap(),
        }
    }

    pub fn step_ordinal(&mut self) {
        let is_ordinal = |ty| matches!(ty, Ordinal(..));
        let Some((place, ty)) = self.place(Use::Write, is_ordinal) else { return };
        let name = ty.name();
        let line = self.pick(&[
            format!("if {place} < high({name}) then inc({place}) else {place} := low({name});"),
            format!("if {place} <> low({name}) then {place} := pred({place});"),
            format!("if {place} <> high({name}) then {place} := succ({place});"),
        ]);
        self.line(line);
    }

    /// An integer that depends on a variable, or on a part of it.
    pub fn measure(&mut self, place: &str, ty: Type) -> Number {
        let small = |text| Number::new(text, -1 << 20, 1 << 20);
        match ty {
            Int(..) | Unsigned => Number::of_type(place.to_owned(), ty),
            Ordinal(..) | Boolean => small(format!("longint(ord({place}))")),
            Real(_) => small(format!("trunc({place} * 64)")),
            Money => Number::new(format!("trunc({place})"), -1i64 << 50, 1i64 << 50),
            Set(_, high) => small(format!("ord({} in {place})", self.within(0, high))),
            Text(_) => small(format!("length({place})")),
            Letters => small(format!("ord({place}[{}])", self.within(0, 7))),
            Class(..) if self.one_in(3) => small(format!("ord({place} is TDerived)")),
            Record(name, _) if self.sometimes(RawMemory, 5) => small(format!("sizeof({name})")),
            _ => match self.part_of(place, ty) {
                Some((part, ty)) => self.measure(&part, ty),
                None => Number::of_type("zero".to_owned(), LONGINT),
            },
        }
    }
}
