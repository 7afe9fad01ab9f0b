//! Interval arithmetic: bounds on the result of an operation, from bounds on its operands.

use crate::ir::{BinaryOp, Cell, Check, Function, Inst, Ty, UnaryOp, Value};

/// The signed numbers from `low` to `high`. Never empty: in code that cannot run any bounds are true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub const ANY: Self = Self::new(i64::MIN, i64::MAX);
    pub const NATURAL: Self = Self::new(0, i64::MAX);
    pub const BOOLEAN: Self = Self::new(0, 1);
    /// Nothing is longer than the address space.
    pub const LENGTH: Self = Self::new(0, 1 << 56);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub fn only(number: i64) -> Self {
        Self::new(number, number)
    }

    pub fn of_cell(cell: Cell) -> Self {
        match cell {
            Cell::I8 => Self::new(i8::MIN.into(), i8::MAX.into()),
            Cell::U8 => Self::new(0, u8::MAX.into()),
            Cell::I16 => Self::new(i16::MIN.into(), i16::MAX.into()),
            Cell::U16 => Self::new(0, u16::MAX.into()),
            Cell::I32 => Self::new(i32::MIN.into(), i32::MAX.into()),
            Cell::U32 => Self::new(0, u32::MAX.into()),
            _ => Self::ANY,
        }
    }

    /// The bounds that show in the instruction itself.
    pub fn evident(function: &Function, value: Value) -> Self {
        match *function.inst(value) {
            Inst::Int(number) => Self::only(number),
            Inst::Load(cell, _) | Inst::Unary(UnaryOp::Wrap(cell), _) => Self::of_cell(cell),
            Inst::Compare(..) => Self::BOOLEAN,
            Inst::Length(_) => Self::LENGTH,
            Inst::Binary(op, _, right) => match function.as_int(right) {
                Some(number) => Self::binary(op, Self::ANY, Self::only(number)),
                None => Self::ANY,
            },
            _ => Self::ANY,
        }
    }

    /// The bounds of an instruction other than a phi, given those of its operands.
    #[inline]
    pub fn of_inst(function: &Function, value: Value, of: impl Fn(Value) -> Self) -> Self {
        match *function.inst(value) {
            _ if function.values[value].ty != Some(Ty::Int) => Self::ANY,
            Inst::Copy(x) => of(x),
            Inst::Unary(op, x) => Self::unary(op, of(x)),
            Inst::Binary(op, x, y) => Self::binary(op, of(x), of(y)),
            Inst::Select(_, x, y) => of(x).union(of(y)),
            _ => Self::evident(function, value),
        }
    }

    pub fn as_constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn has(self, number: i64) -> bool {
        self.contains(Self::only(number))
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// The intersection, or `self` if that is empty.
    pub fn meet(self, other: Self) -> Self {
        let both = Self::new(self.low.max(other.low), self.high.min(other.high));
        if both.low <= both.high { both } else { self }
    }

    /// Whether `and` with the mask changes none of these numbers.
    pub fn is_covered_by(self, mask: i64) -> bool {
        self.low >= 0 && self.filled() & !mask == 0
    }

    /// All the bits that a natural number up to `high` may have.
    fn filled(self) -> i64 {
        u64::MAX.checked_shr(self.high.leading_zeros()).unwrap_or(0) as i64
    }

    pub fn magnitude(self) -> u64 {
        self.low.unsigned_abs().max(self.high.unsigned_abs())
    }

    /// The bounds of a sum, difference or product, if it cannot overflow.
    pub fn exact(op: BinaryOp, x: Self, y: Self) -> Option<Self> {
        match op {
            BinaryOp::Add => {
                Some(Self::new(x.low.checked_add(y.low)?, x.high.checked_add(y.high)?))
            }
            BinaryOp::Sub => {
                Some(Self::new(x.low.checked_sub(y.high)?, x.high.checked_sub(y.low)?))
            }
            BinaryOp::Mul => Self::corners(x, y, i64::checked_mul),
            _ => None,
        }
    }

    /// For an operation that is monotonic in each operand.
    fn corners(x: Self, y: Self, op: impl Fn(i64, i64) -> Option<i64>) -> Option<Self> {
        let (a, b) = (op(x.low, y.low)?, op(x.low, y.high)?);
        let (c, d) = (op(x.high, y.low)?, op(x.high, y.high)?);
        Some(Self::new(a.min(b).min(c).min(d), a.max(b).max(c).max(d)))
    }

    pub fn unary(op: UnaryOp, x: Self) -> Self {
        match op {
            UnaryOp::Neg => Self::binary(BinaryOp::Sub, Self::only(0), x),
            UnaryOp::Abs if x.low > i64::MIN => Self::new(x.low.max(0), x.magnitude() as i64),
            UnaryOp::Not => Self::new(!x.high, !x.low),
            UnaryOp::Wrap(cell) if Self::of_cell(cell).contains(x) => x,
            UnaryOp::Wrap(cell) => Self::of_cell(cell),
            _ => Self::ANY,
        }
    }

    pub fn binary(op: BinaryOp, x: Self, y: Self) -> Self {
        use BinaryOp::*;
        let is_natural = x.low >= 0 && y.low >= 0;
        let is_shift = Self::new(0, 63).contains(y);
        let bounds = match op {
            Add | Sub | Mul => Self::exact(op, x, y),
            Div | UnsignedDiv | NarrowDiv if is_natural || op == Div && y.low >= 0 => {
                Self::corners(x, Self::new(y.low.max(1), y.high.max(1)), i64::checked_div)
            }
            Div if x.low > i64::MIN => {
                Some(Self::new(-(x.magnitude() as i64), x.magnitude() as i64))
            }
            UnsignedDiv | NarrowDiv if y.low > 1 => {
                Some(Self::new(0, (u64::MAX / y.low as u64) as i64))
            }
            Rem => {
                let most = y.magnitude().saturating_sub(1) as i64;
                Some(Self::new(x.low.clamp(-most, 0), x.high.clamp(0, most)))
            }
            UnsignedRem | NarrowRem if y.low >= 0 => Some(Self::new(0, y.high.max(1) - 1)),
            And if is_natural => Some(Self::new(0, x.high.min(y.high))),
            And if x.low >= 0 => Some(Self::new(0, x.high)),
            And if y.low >= 0 => Some(Self::new(0, y.high)),
            And | Or | Xor => {
                let bits = Self::new(0, x.high.max(y.high).max(!x.low).max(!y.low)).filled();
                Some(Self::new(if is_natural { 0 } else { !bits }, bits))
            }
            Shl if is_shift && y.high < 63 => Self::corners(x, y, |x, y| x.checked_mul(1 << y)),
            Shr | Sar if is_shift && (op == Sar || is_natural) => {
                Self::corners(x, y, |x, y| Some(x >> y))
            }
            Shr if is_shift && y.low > 0 => Some(Self::new(0, (u64::MAX >> y.low) as i64)),
            Shr | Sar if x.low >= 0 => Some(Self::new(0, x.high)),
            _ => None,
        };
        bounds.unwrap_or(Self::ANY)
    }

    /// Whether a check cannot fail, given the bounds of its operands.
    pub fn passes(check: Check, of: impl Fn(Value) -> Self) -> bool {
        match check {
            Check::Range { value, low, high, .. } => {
                of(low).high <= of(value).low && of(value).high <= of(high).low
            }
            Check::Divisor(divisor) => !of(divisor).has(0),
            Check::NoOverflow { op, signed, left, right } => Self::exact(op, of(left), of(right))
                .is_some_and(|result| {
                    signed || Self::NATURAL.contains(result.union(of(left)).union(of(right)))
                }),
        }
    }
}

#[cfg(test)]
mod tests {
    use BinaryOp::*;
    use proptest::prelude::*;

    use super::*;
    use crate::opt::peephole::fold;

    /// A number near a power of two, within an interval of such numbers.
    fn member() -> impl Strategy<Value = (i64, Interval)> {
        let exponents = prop::sample::select(vec![0, 1, 2, 5, 6, 8, 31, 32, 62, 63]);
        let number = (exponents, -3..3i64, -1..=1i64)
            .prop_map(|(exponent, near, sign)| sign.wrapping_shl(exponent).wrapping_add(near));
        prop::array::uniform3(number).prop_map(|mut numbers| {
            numbers.sort_unstable();
            (numbers[1], Interval::new(numbers[0], numbers[2]))
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]
        #[test]
        fn a_result_is_within_its_bounds((a, x) in member(), (b, y) in member()) {
            for op in [Add, Sub, Mul, Div, Rem, UnsignedDiv, UnsignedRem, And, Or, Xor, Shl, Shr, Sar] {
                if let Some(result) = fold::integer(op, a, b) {
                    prop_assert!(Interval::binary(op, x, y).has(result), "{op:?}");
                    prop_assert!(Interval::binary(op, x, Interval::only(b)).has(result), "{op:?}");
                }
            }
            for op in [UnaryOp::Neg, UnaryOp::Abs, UnaryOp::Not, UnaryOp::Wrap(Cell::I32)] {
                let result = fold::unary(op, &Inst::Int(a), Ty::Int, Ty::Int).unwrap();
                prop_assert!(Interval::unary(op, x).has(result as i64), "{op:?}");
            }
        }
    }
}
