//! Random places and expressions. An integer expression carries its bounds, so that it can be kept
//! from overflowing and, as an index, within its array.

use crate::generator::{Generator, Role, Routine, Variable};
use crate::types::{DOUBLE, INTEGERS, LONGINT, Type};

#[derive(Clone)]
pub struct Number {
    pub text: String,
    pub low: i128,
    pub high: i128,
}

impl Number {
    fn new(text: String, low: impl Into<i128>, high: impl Into<i128>) -> Self {
        Self { text, low: low.into(), high: high.into() }
    }

    fn of_type(text: String, ty: Type) -> Self {
        match ty {
            // Free Pascal would compute with these as unsigned numbers.
            Type::Int("cardinal", low, high) => Self::new(format!("int64({text})"), low, high),
            Type::Int("int64", ..) | Type::Unsigned => {
                Self::new(format!("int64({text})"), i64::MIN, i64::MAX)
            }
            Type::Int(_, low, high) => Self::new(text, low, high),
            _ => unreachable!("the type is an integer's"),
        }
    }

    fn magnitude(&self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    /// The same, cut if need be so that sums and products fit in 64 bits.
    fn modest(self) -> Self {
        if self.magnitude() <= 1 << 31 { self } else { self.cast(LONGINT) }
    }

    fn cast(self, ty: Type) -> Self {
        Self::of_type(format!("{}({})", ty.name(), self.text), ty)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Read,
    Write,
    /// Its address will be kept, so it must outlive every routine.
    Keep,
}

const EDGES: &[i64] = &[127, 128, 255, 256, 32767, 32768, 65535, (1 << 31) - 1, 1 << 31, 1 << 32];
const DIVISORS: &[i64] = &[2, 3, 4, 7, 8, 10, 100, 641, 65536, 1_000_000_007, 1 << 40, -2, -5];
const COMPARISONS: &[&str] = &["=", "<>", "<", "<=", ">", ">="];

impl Generator {
    /// A variable, or a part of one, whose type is wanted.
    pub fn place(&mut self, purpose: Use, wanted: impl Fn(Type) -> bool) -> Option<(String, Type)> {
        let is_confined = purpose == Use::Write && self.body.routine.is_pure;
        for _ in 0..60 {
            // Recent variables come up more often, so that statements depend on one another.
            let count = self.scope.len() as i64;
            let first = self.pick(&[0, (count - 10).max(0)]);
            let index = self.between(first, count - 1) as usize;
            let Variable { mut name, mut ty, role } = self.scope[index].clone();
            let is_allowed = match purpose {
                Use::Read => true,
                Use::Write if is_confined => {
                    role == Role::Local && index >= self.body.first_variable
                }
                Use::Write => matches!(role, Role::Global | Role::Local | Role::Alias),
                Use::Keep => role == Role::Global,
            };
            while is_allowed
                && !(is_confined && matches!(ty, Type::Pointer(..) | Type::Dynamic(..)))
            {
                if wanted(ty) {
                    return Some((name, ty));
                }
                let Some((selector, part)) = self.part_of(ty) else { break };
                (name, ty) = (name + &selector, part);
            }
        }
        None
    }

    pub fn part_of(&mut self, ty: Type) -> Option<(String, Type)> {
        match ty {
            Type::Record(_, fields) => {
                Some(self.pick(fields)).map(|(name, ty)| (format!(".{name}"), ty))
            }
            Type::Pointer(_, target) => Some(("^".to_owned(), *target)),
            _ => {
                let (low, high, element) = ty.as_array()?;
                Some((format!("[{}]", self.within(low, high)), element))
            }
        }
    }

    pub fn read(&mut self, ty: Type) -> String {
        let place = self.place(Use::Read, |found| found == ty);
        place.map_or_else(|| self.global_of(ty).name, |place| place.0)
    }

    /// An expression whose value is in the given range: a running counter, if one fits.
    pub fn within(&mut self, low: i64, high: i64) -> String {
        let fits = |variable: &Variable| match variable.role {
            Role::Counting(first, last) if last - first <= high - low => {
                Some((variable.name.clone(), low - first, high - last))
            }
            _ => None,
        };
        let counters: Vec<_> = self.scope.iter().filter_map(fits).collect();
        if !counters.is_empty() && !self.one_in(5) {
            let (name, least, most) = self.pick(&counters);
            return match self.between(-1, 1).clamp(least, most) {
                0 => name,
                shift => format!("{name} + ({shift})"),
            };
        }
        let count = high - low + 1;
        match self.between(0, 3) {
            0 => format!("{low} + abs({} mod {count})", self.scalar().text),
            1 => format!("{low} + ({} and {})", self.scalar().text, (1 << count.ilog2()) - 1),
            _ => self.between(low, high).to_string(),
        }
    }

    pub fn constant(&mut self) -> Number {
        let number = match self.between(0, 7) {
            0 => self.pick(EDGES) * self.pick(&[1, -1]),
            1 => self.between(-1 << 40, 1 << 40),
            2 => self.between(-1000, 1000),
            _ => self.between(-2, 9),
        };
        Number::new(format!("({number})"), number, number)
    }

    /// A whole integer variable.
    pub fn scalar(&mut self) -> Number {
        let scalars: Vec<_> = self.scope.iter().filter(|one| one.ty.is_int()).cloned().collect();
        let first = self.pick(&[0, scalars.len().saturating_sub(6)]);
        let Variable { name, ty, .. } = self.pick(&scalars[first..]);
        Number::of_type(name, ty)
    }

    fn leaf(&mut self) -> Number {
        match self.between(0, 5) {
            0 => self.constant(),
            1 | 2 => self.scalar(),
            _ => match self.place(Use::Read, Type::is_int) {
                Some((text, ty)) => Number::of_type(text, ty),
                None => self.scalar(),
            },
        }
    }

    pub fn number(&mut self, depth: u32) -> Number {
        let Some(depth) = depth.checked_sub(1).filter(|_| !self.one_in(5)) else {
            return self.leaf();
        };
        let x = self.number(depth);
        match self.between(0, 15) {
            0..=6 => {
                let y = self.number(depth);
                self.arithmetic(x, y)
            }
            7 | 8 => self.quotient(x, depth),
            9 => {
                let ty = self.pick(INTEGERS);
                x.cast(ty)
            }
            10 => self.shifted(x.modest()),
            11 => {
                let (x, op) = (x.modest(), self.pick(&["abs", "-", "not "]));
                let most = x.magnitude() + 1;
                Number::new(format!("({op}(int64({})))", x.text), -most, most)
            }
            12 => Number::new(format!("ord({})", self.condition(depth)), 0, 1),
            13 => self.converted(x),
            _ => match self
                .callable(|routine| routine.is_pure && routine.result.is_some_and(Type::is_int))
            {
                Some(routine @ Routine { result: Some(ty), .. }) => {
                    Number::of_type(self.call_text(&routine, None), ty)
                }
                _ => x,
            },
        }
    }

    fn arithmetic(&mut self, x: Number, y: Number) -> Number {
        let op = self.pick(&["+", "+", "-", "-", "*", "and", "or", "xor"]);
        let corners = |x: &Number, y: &Number| match op {
            "+" => [x.low + y.low, x.high + y.high, 0, 0],
            "-" => [x.low - y.high, x.high - y.low, 0, 0],
            "*" => [x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high],
            _ => [-2, 2, 0, 0].map(|sign| {
                (sign * (x.magnitude().max(y.magnitude()) + 1))
                    .clamp(i64::MIN.into(), i64::MAX.into())
            }),
        };
        let fits = corners(&x, &y).iter().all(|&corner| i64::try_from(corner).is_ok());
        let (x, y) = if fits { (x, y) } else { (x.modest(), y.modest()) };
        let mut corners = corners(&x, &y);
        corners.sort_unstable();
        Number::new(format!("(int64({}) {op} {})", x.text, y.text), corners[0], corners[3])
    }

    fn quotient(&mut self, x: Number, depth: u32) -> Number {
        let divisor = match self.between(0, 3) {
            0 => format!("(({} and 1023) + 1)", self.number(depth).text),
            _ => format!("({})", self.pick(DIVISORS)),
        };
        let text = format!("(int64({}) {} {divisor})", x.text, self.pick(&["div", "mod"]));
        Number::new(text, (-x.magnitude()).max(i64::MIN.into()), x.magnitude().min(i64::MAX.into()))
    }

    fn shifted(&mut self, x: Number) -> Number {
        let (op, count) = (self.pick(&["shl", "shr"]), self.within(0, 20));
        Number::new(format!("(int64({}) {op} ({count}))", x.text), i64::MIN, i64::MAX)
    }

    fn converted(&mut self, x: Number) -> Number {
        match self.between(0, 3) {
            0 => {
                let (op, real) = (self.pick(&["trunc", "round"]), self.real(1));
                Number::new(format!("{op}({real})"), -1i64 << 45, 1i64 << 45)
            }
            1 => Number::new(format!("length({})", self.read(Type::Text("ansistring"))), 0, 99),
            _ => {
                let (op, divisor) = (self.pick(&["div", "mod"]), self.pick(DIVISORS).abs());
                let dividend = match self.one_in(2) {
                    true => self.read(Type::Unsigned),
                    false => format!("qword(int64({}))", x.text),
                };
                Number::of_type(format!("{dividend} {op} qword({divisor})"), Type::Unsigned)
            }
        }
    }

    /// A double. Variables stay below 2¹⁰, and no constant needs rounding.
    pub fn real(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.read(DOUBLE) };
        let x = self.real(depth);
        match self.between(0, 7) {
            0 => format!("({x} / (abs({}) + 1))", self.real(depth)),
            1 => format!("sqrt(abs({x}))"),
            2 => format!(
                "({x} {} {})",
                self.pick(&["+", "*", "/"]),
                self.pick(&["0.5", "2", "3", "1.25"])
            ),
            3 => format!("({x} + smallint({}))", self.scalar().text),
            4 => format!("({x} - {})", self.read(Type::Real("single"))),
            _ => format!("({x} {} {})", self.pick(&["+", "-", "*"]), self.real(depth)),
        }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        let comparison = self.pick(COMPARISONS);
        match self.between(0, 13) {
            0..=2 if depth > 0 => {
                let op = self.pick(&["and", "or", "and not", "xor"]);
                format!("({} {op} {})", self.condition(depth - 1), self.condition(depth - 1))
            }
            3 => self.read(Type::Boolean),
            4 => format!("({} {comparison} {})", self.real(0), self.real(1)),
            5 => format!("({} in {})", self.within(0, 255), self.read(Type::Set("TLargeSet", 255))),
            6 => format!("({} in [0, 2..5, 31])", self.within(0, 40)),
            7 => format!("odd({})", self.scalar().text),
            8 => {
                let (x, y) = (self.read(Type::Text("TShort")), self.read(Type::Text("ansistring")));
                format!("({x} {comparison} {y})")
            }
            9 | 10 => format!("({} {comparison} {})", self.scalar().text, self.leaf().text),
            _ => format!("({} {comparison} {})", self.number(depth).text, self.number(depth).text),
        }
    }

    /// An expression that may be assigned to a variable of a type, or passed as one.
    pub fn value(&mut self, ty: Type) -> String {
        match ty {
            Type::Int(..) | Type::Unsigned => {
                let depth = self.pick(&[0, 1, 1, 2, 3]);
                format!("{}(int64({}))", ty.name(), self.number(depth).text)
            }
            Type::Boolean => self.condition(1),
            Type::Set(_, high) => {
                let (set, op, member) =
                    (self.read(ty), self.pick(&["+", "+", "-", "*"]), self.within(0, high));
                let other = [format!("[{member}]"), "[0..12]".to_owned(), self.read(ty)];
                format!("{set} {op} {}", self.pick(&other))
            }
            Type::Text(_) => {
                let (text, letter) = (self.read(ty), self.within(97, 122));
                format!(
                    "copy({text} + chr({letter}) + {}, {}, 12)",
                    self.read(ty),
                    self.within(1, 6)
                )
            }
            Type::Pointer(_, target) => match self.place(Use::Keep, |found| found == *target) {
                Some((place, _)) => format!("@{place}"),
                None => self.read(ty),
            },
            _ => self.read(ty),
        }
    }
}
