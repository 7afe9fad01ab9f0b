//! Random places and expressions. An integer expression carries its bounds, so that it can be kept
//! from overflowing and, as an index, within its array.

use crate::features::Feature::*;
use crate::generator::{Generator, Role, Variable};
use crate::types::{DOUBLE, INTEGERS, LONGINT, SINGLE, Type};

#[derive(Clone)]
pub struct Number {
    pub text: String,
    pub low: i128,
    pub high: i128,
}

impl Number {
    pub fn new(text: String, low: impl Into<i128>, high: impl Into<i128>) -> Self {
        Self { text, low: low.into(), high: high.into() }
    }

    pub fn of_type(text: String, ty: Type) -> Self {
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

    pub fn magnitude(&self) -> i128 {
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
            if !is_allowed {
                continue;
            }
            loop {
                if wanted(ty) && !(is_confined && ty.is_reference()) {
                    return Some((name, ty));
                }
                match self.part_of(&name, ty) {
                    Some(part) if !(is_confined && ty.is_reference()) => (name, ty) = part,
                    _ => break,
                }
            }
        }
        None
    }

    pub fn part_of(&mut self, place: &str, ty: Type) -> Option<(String, Type)> {
        let (index, element) = match ty {
            Type::Pointer(_, target) => return Some((format!("{place}^"), *target)),
            Type::Table(_, index, element) => (self.ordinal(*index), *element),
            Type::Open(element) => {
                let any = format!("abs({} mod length({place}))", self.scalar().text);
                (self.pick(&["0".to_owned(), format!("high({place})"), any]), *element)
            }
            Type::Array(..) | Type::Dynamic(..) => {
                let (low, high, element) = ty.as_array()?;
                (self.within(low, high), element)
            }
            _ => {
                let (name, ty) = self.pick_any(ty.fields())?;
                return Some((format!("{place}.{name}"), ty));
            }
        };
        Some((format!("{place}[{index}]"), element))
    }

    pub fn read(&mut self, ty: Type) -> String {
        let place = self.place(Use::Read, |found| found == ty);
        place.map_or_else(|| self.global_of(ty), |place| place.0)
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
        match self.between(0, 6) {
            0 => self.constant(),
            1 | 2 => self.scalar(),
            3 => {
                let Variable { name, ty, .. } = self.pick(&self.scope.clone());
                self.measure(&name, ty)
            }
            4 if self.has(Narrow) => self.narrow(),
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
            _ => match self.pure_call(|ty| !matches!(ty, Type::Letters)) {
                Some((call, ty)) => self.measure(&call, ty),
                None => x,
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
            0 | 1 if self.has(Reals) => {
                let (op, real) = (self.pick(&["trunc", "round"]), self.real(1));
                Number::new(format!("{op}({real})"), -1i64 << 45, 1i64 << 45)
            }
            _ => {
                let (op, divisor) = (self.pick(&["div", "mod"]), self.pick(DIVISORS).abs());
                let dividend = match self.one_in(2) && self.types.contains(&Type::Unsigned) {
                    true => self.read(Type::Unsigned),
                    false => format!("qword(int64({}))", x.text),
                };
                Number::of_type(format!("{dividend} {op} qword({divisor})"), Type::Unsigned)
            }
        }
    }

    /// A double, or with that feature an extended. Variables stay below 2¹⁰.
    pub fn real(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let call = if self.one_in(4) { self.pure_call(|ty| ty == DOUBLE) } else { None };
            return call.map_or_else(|| self.read(DOUBLE), |call| call.0);
        };
        let x = self.real(depth);
        if self.sometimes(Extended, 2) {
            return self.extended(&x, depth);
        }
        match self.between(0, 7) {
            0 => format!("({x} / (abs({}) + 1))", self.real(depth)),
            1 => format!("sqrt(abs({x}))"),
            2 => format!(
                "({x} {} {})",
                self.pick(&["+", "*", "/"]),
                self.pick(&["0.5", "2", "3", "1.25"])
            ),
            3 => format!("({x} + smallint({}))", self.scalar().text),
            4 => format!("({x} - {})", self.read(SINGLE)),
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
            3 if self.types.contains(&Type::Boolean) => self.read(Type::Boolean),
            4 if self.has(Reals) => format!("({} {comparison} {})", self.real(0), self.real(1)),
            5 if self.has(Sets) => {
                format!("({} in {})", self.within(0, 255), self.read(Type::Set("TLargeSet", 255)))
            }
            11 if self.has(Guards) => self.guarded_condition().expect("there are global ones"),
            6 => format!("({} in [0, 2..5, 31])", self.within(0, 40)),
            7 => format!("odd({})", self.scalar().text),
            8 => {
                let is_ordered = |ty| matches!(ty, Type::Text(_) | Type::Ordinal(..) | Type::Money);
                let ty = self.type_that(is_ordered);
                let other = if matches!(ty, Type::Text(_)) {
                    self.type_that(|ty| matches!(ty, Type::Text(_)))
                } else {
                    ty
                };
                format!("({} {comparison} {})", self.read(ty), self.read(other))
            }
            9 | 10 => format!("({} {comparison} {})", self.scalar().text, self.leaf().text),
            _ => format!("({} {comparison} {})", self.number(depth).text, self.number(depth).text),
        }
    }
}
