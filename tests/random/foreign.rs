//! Reals of 80 bits, and the types that Pascal has from elsewhere.

use crate::generator::Generator;
use crate::types::EXTENDED;

const FLAGS: &[&str] = &["flag8", "flag16", "flag32", "flag64", "plain16"];

impl Generator {
    /// An expression of 80 bits. `x` is one of any real type.
    pub fn extended(&mut self, x: &str, depth: u32) -> String {
        let op = self.pick(&["+", "-", "*"]);
        match self.between(0, 7) {
            0 => format!("({x} {op} {})", self.pick(&["0.1", "pi", "1e-3", "123.456"])),
            1 => format!("({x} {op} sqrt(word({})))", self.scalar().text),
            2 => format!("{}({x})", self.pick(&["sin", "cos", "arctan", "int", "frac"])),
            3 => format!("ln(abs({x}) + 1.1)"),
            4 => format!("(-{} / (abs({x}) + 0.3))", self.read(EXTENDED)),
            5 => format!("(({x} {op} {}) - {})", self.read(EXTENDED), self.real(depth)),
            _ => format!("({} {op} {x})", self.read(EXTENDED)),
        }
    }

    pub fn use_foreign_type(&mut self) {
        let (to, from) = (self.pick(FLAGS), self.pick(FLAGS));
        let line = match self.between(0, 3) {
            0 => format!("{to} := {}; Mix(ord({to}));", self.condition(1)),
            1 => format!("{to} := {from}; if not {to} then Mix(1) else Mix(ord({to}));"),
            2 => format!(
                "flag32 := longbool(longint({})); Mix(ord(flag32 = {to}));",
                self.scalar().text
            ),
            _ => format!(
                "counted := counted / 3 + longint({}); Mix(trunc(counted * 0.7));",
                self.scalar().text
            ),
        };
        self.line(line);
    }
}
