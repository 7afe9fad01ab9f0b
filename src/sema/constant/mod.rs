//! Constant values, and arithmetic on them at compile time.

pub mod currency;
mod reals;

use std::cmp::Ordering;
use std::rc::Rc;

pub use reals::real48_bytes;

use super::tree::{BinaryOp, Relation};
use crate::extended::Extended;

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// Any ordinal or address, and the count that a `currency` or `comp` holds.
    Integer(i128),
    /// As in fpc, each step is computed in 80 bits, and then rounded to its type.
    Real(Extended),
    String(Rc<[u8]>),
    Set(Bits),
}

/// The members of a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits(pub [u64; 4]);

impl Bits {
    pub fn insert(&mut self, member: u8) {
        self.0[usize::from(member / 64)] |= 1 << (member % 64);
    }

    pub fn contains(self, member: i128) -> bool {
        u8::try_from(member)
            .is_ok_and(|member| self.0[usize::from(member / 64)] >> (member % 64) & 1 != 0)
    }

    pub fn members(self) -> impl Iterator<Item = i128> {
        (0..256).filter(move |&member| self.contains(member))
    }

    /// The members as ranges, each as long as can be.
    pub fn ranges(self) -> Vec<(i128, i128)> {
        let mut ranges: Vec<(i128, i128)> = Vec::new();
        for member in self.members() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == member => *high = member,
                _ => ranges.push((member, member)),
            }
        }
        ranges
    }

    /// The members that lie in `size` bytes of the set, from the `first`.
    pub fn within_bytes(self, first: u8, size: u8) -> Bits {
        let stored = i128::from(first) * 8..(i128::from(first) + i128::from(size)) * 8;
        let mut kept = Bits::default();
        self.members()
            .filter(|member| stored.contains(member))
            .for_each(|member| kept.insert(member as u8));
        kept
    }

    fn combine(self, other: Bits, op: impl Fn(u64, u64) -> u64) -> Bits {
        Bits(std::array::from_fn(|word| op(self.0[word], other.0[word])))
    }

    fn is_subset(self, other: Bits) -> bool {
        self.combine(other, |a, b| a & !b) == Bits::default()
    }
}

/// Why an operation on constants has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    DivisionByZero,
    Overflow,
}

impl Constant {
    pub fn truth(holds: bool) -> Constant {
        Constant::Integer(holds.into())
    }

    /// Its characters, if it is a string, or an ordinal whose type `is_char`.
    pub fn as_text(&self, is_char: bool) -> Option<Rc<[u8]>> {
        match *self {
            Constant::String(ref text) => Some(text.clone()),
            Constant::Integer(code) if is_char => Some([code as u8].into()),
            _ => None,
        }
    }

    /// Integers are exact, and must end up within `int64` or `qword`.
    pub fn binary(
        op: BinaryOp,
        left: &Constant,
        right: &Constant,
    ) -> Option<Result<Constant, Failure>> {
        use BinaryOp::*;
        Some(match (left, right) {
            (&Constant::Integer(a), &Constant::Integer(b)) => {
                integer(op, a, b).map(Constant::Integer)
            }
            (&Constant::Real(a), &Constant::Real(b)) => Ok(Constant::Real(match op {
                Add => (a + b).value,
                Sub => (a - b).value,
                Mul => (a * b).value,
                _ => (a / b).value,
            })),
            (&Constant::Set(a), &Constant::Set(b)) => {
                Ok(Constant::Set(a.combine(b, |a, b| match op {
                    Add => a | b,
                    Sub => a & !b,
                    Mul => a & b,
                    _ => a ^ b,
                })))
            }
            _ => return None,
        })
    }

    pub fn compare(relation: Relation, left: &Constant, right: &Constant) -> Option<bool> {
        let ordering = match (left, right) {
            (Constant::Integer(a), Constant::Integer(b)) => Some(a.cmp(b)),
            (Constant::Real(a), Constant::Real(b)) => a.partial_cmp(b),
            (Constant::String(a), Constant::String(b)) => Some(a.cmp(b)),
            (&Constant::Set(a), &Constant::Set(b)) => match (a.is_subset(b), b.is_subset(a)) {
                (true, true) => Some(Ordering::Equal),
                (true, false) => Some(Ordering::Less),
                (false, true) => Some(Ordering::Greater),
                (false, false) => None,
            },
            _ => return None,
        };
        Some(relation.holds(ordering))
    }
}

impl Relation {
    /// Between two values that are in this order, or in none.
    pub fn holds(self, ordering: Option<Ordering>) -> bool {
        match self {
            Relation::Eq => ordering.is_some_and(Ordering::is_eq),
            Relation::Ne => !ordering.is_some_and(Ordering::is_eq),
            Relation::Lt => ordering.is_some_and(Ordering::is_lt),
            Relation::Le => ordering.is_some_and(Ordering::is_le),
            Relation::Gt => ordering.is_some_and(Ordering::is_gt),
            Relation::Ge => ordering.is_some_and(Ordering::is_ge),
        }
    }
}

fn integer(op: BinaryOp, a: i128, b: i128) -> Result<i128, Failure> {
    use BinaryOp::*;
    // A shift works on the 64-bit pattern, which stays unsigned only if it was too big to be signed.
    let pattern = |bits: u64| if a > i64::MAX.into() { bits.into() } else { (bits as i64).into() };
    let value = match op {
        Div | Rem | Modulo if b == 0 => return Err(Failure::DivisionByZero),
        Add => a + b,
        Sub => a - b,
        Mul => a.checked_mul(b).ok_or(Failure::Overflow)?,
        Div => a / b,
        Rem => a % b,
        Modulo => a.rem_euclid(b),
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        Shl => pattern((a as u64).wrapping_shl(b as u32)),
        Shr => pattern((a as u64).wrapping_shr(b as u32)),
    };
    let fits = (i64::MIN.into()..=u64::MAX.into()).contains(&value);
    if fits { Ok(value) } else { Err(Failure::Overflow) }
}
