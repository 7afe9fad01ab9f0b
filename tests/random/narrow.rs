//! Arithmetic as people write it, with no operand widened to `int64`. The compiler then chooses the
//! width and the sign of each operation.

use crate::expressions::{Number, Use};
use crate::generator::Generator;
use crate::types::{INT64, Type};

const WORD_LIMIT: i128 = 1 << 32;

impl Generator {
    fn narrow_leaf(&mut self) -> Number {
        match self.place(Use::Read, |ty| ty.is_int() && ty != INT64) {
            Some((text, Type::Int(_, low, high))) => Number::new(text, low, high),
            _ => Number::new("zero".to_owned(), 0, 0),
        }
    }

    /// A result may be a `qword`, so it meets only what is not negative, or is cast.
    pub fn narrow(&mut self) -> Number {
        let mut x = self.narrow_operation();
        let y = self.narrow_leaf();
        if x.magnitude() < 1 << 62 && self.one_in(2) && y.low >= 0 {
            x = Number::new(format!("({} + {})", x.text, y.text), x.low + y.low, x.high + y.high);
        }
        Number { text: format!("int64({})", x.text), ..x }
    }

    fn narrow_operation(&mut self) -> Number {
        let x = self.narrow_leaf();
        let y = if self.one_in(3) { self.small_constant() } else { self.narrow_leaf() };
        let (a, b) = (&x.text, &y.text);
        let (text, low, high) = match self.between(0, 8) {
            0 => (format!("{a} + {b}"), x.low + y.low, x.high + y.high),
            1 => (format!("{a} - {b}"), x.low - y.high, x.high - y.low),
            2 if x.magnitude() * y.magnitude() < 1 << 62 => {
                let most = x.magnitude() * y.magnitude();
                (format!("{a} * {b}"), if x.low.min(y.low) < 0 { -most } else { 0 }, most)
            }
            3 => {
                let op = self.pick(&["div", "mod"]);
                (format!("{a} {op} (({b} and 63) + 1)"), -WORD_LIMIT, WORD_LIMIT)
            }
            4 => {
                let (op, count) = (self.pick(&["shl", "shr"]), self.within(0, 31));
                (format!("{a} {op} ({count})"), -WORD_LIMIT, WORD_LIMIT)
            }
            5 => (format!("{} {a}", self.pick(&["not", "-"])), -WORD_LIMIT, WORD_LIMIT),
            6 => (format!("ord({a} {} {b})", self.pick(&["<", "=", ">="])), 0, 1),
            _ => (format!("{a} {} {b}", self.pick(&["and", "or", "xor"])), -WORD_LIMIT, WORD_LIMIT),
        };
        Number::new(format!("({text})"), low, high)
    }

    fn small_constant(&mut self) -> Number {
        let number = self.pick(&[1, 2, 7, 127, 128, 255, 256, 65535, -1, -128]);
        Number::new(format!("({number})"), number, number)
    }

    /// With checks off, a store cuts its value.
    pub fn wrapping_store(&mut self) {
        let Some((place, _)) = self.place(Use::Write, Type::is_int) else { return };
        let (x, y) = (self.narrow_operation().text, self.narrow_leaf().text);
        let line = match self.between(0, 3) {
            0 => format!("{}({place}, {y});", self.pick(&["inc", "dec"])),
            1 => format!("{place} := {place} * {y} + {x};"),
            2 => format!("{place} := {x} - {y};"),
            _ => format!("{place} := {x};"),
        };
        self.line(line);
    }
}
