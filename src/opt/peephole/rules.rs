//! The rules of algebra. Each gives a simpler instruction for the same value, to which the rules
//! are applied again. A constant moves to the right of its operator, so rules look for it there.

use BinaryOp::*;
use Condition::*;
use UnaryOp::{Abs, Bits, Neg, Not, RealToReal, Wrap};

use super::Shape::{self, Const, Offset, Scaled};
use super::{Builder, fold};
use crate::ir::{BinaryOp, Cell, Check, Condition, Inst, Ty, UnaryOp, Value};
use crate::opt::interval::Interval;
use crate::opt::safety::reals::{can_fold_binary, can_fold_unary};

fn is_power_of_two(number: i64) -> bool {
    number > 0 && number.count_ones() == 1
}

impl Builder<'_> {
    fn constant(&mut self, number: i64) -> Inst {
        Inst::Copy(self.int(number))
    }

    fn by(&mut self, op: BinaryOp, left: Value, right: i64) -> Inst {
        Inst::Binary(op, left, self.int(right))
    }

    fn bounds(&self, value: Value) -> Interval {
        Interval::evident(self.function, value)
    }

    pub(super) fn integer_rules(&mut self, op: BinaryOp, x: Value, y: Value) -> Option<Inst> {
        Some(match (op, self.shape(x), self.shape(y)) {
            (_, Const(a), Const(b)) => self.constant(fold::integer(op, a, b)?),
            (_, Const(_), _) if op.is_commutative() => Inst::Binary(op, y, x),

            // Identities
            (Add | Sub | Or | Xor | Shl | Shr | Sar, _, Const(0)) => Inst::Copy(x),
            (Mul | Div | UnsignedDiv, _, Const(1)) | (And, _, Const(-1)) => Inst::Copy(x),
            (Mul | And, _, Const(0)) | (Rem | UnsignedRem, _, Const(1)) => self.constant(0),
            (Shl | Shr | Sar, Const(0), _) => Inst::Copy(x),
            (Sub | Xor, ..) if x == y => self.constant(0),
            (And | Or, ..) if x == y => Inst::Copy(x),
            (Mul, _, Const(-1)) => Inst::Unary(Neg, x),
            (Sub, Const(0), _) => Inst::Unary(Neg, y),
            (Add, _, Shape::Unary(Neg, b)) => Inst::Binary(Sub, x, b),
            (Sub, _, Shape::Unary(Neg, b)) => Inst::Binary(Add, x, b),
            (Sub, Shape::Binary(Add, a, b), _) if a == y => Inst::Copy(b),
            (Sub, Shape::Binary(Add, a, b), _) if b == y => Inst::Copy(a),
            (Xor, Shape::Compare(test, a, b), Const(1)) => Inst::Compare(test.negate(), a, b),
            (And, _, Const(mask)) if self.bounds(x).is_covered_by(mask) => Inst::Copy(x),

            // Constants gather
            (Sub, _, Const(n)) => self.by(Add, x, n.wrapping_neg()),
            (Add, Offset(a, m), Const(n)) => self.by(Add, a, m.wrapping_add(n)),
            (Sub, Offset(a, n), _) if a == y => self.constant(n),
            (Mul, Scaled(a, m), Const(n)) => self.by(Mul, a, m.wrapping_mul(n)),
            (Shl, Scaled(a, m), Const(n)) => self.by(Mul, a, m << (n & 63)),
            (And | Or | Xor, Shape::Binary(inner, a, m), Const(n)) if inner == op => {
                self.by(op, a, fold::integer(op, self.function.as_int(m)?, n)?)
            }
            (And, Shape::Unary(Wrap(cell), a), Const(n)) if n as u64 >> (8 * cell.size()) == 0 => {
                Inst::Binary(And, a, y)
            }

            // Strength reduction
            (Mul, _, Const(n)) if is_power_of_two(n) => self.by(Shl, x, n.ilog2().into()),
            (UnsignedDiv, _, Const(n)) if is_power_of_two(n) => self.by(Shr, x, n.ilog2().into()),
            (UnsignedRem, _, Const(n)) if is_power_of_two(n) => self.by(And, x, n - 1),
            (Add, _, Const(n)) => return self.displaced_address(x, n),
            _ => return None,
        })
    }

    /// Few laws of arithmetic hold for reals to the last bit.
    pub(super) fn real_rules(&mut self, op: BinaryOp, x: Value, y: Value) -> Option<Inst> {
        let ty = self.function.ty(x);
        let number = |value| match *self.function.inst(value) {
            Inst::Real(bits) => Some(f64::from_bits(bits)),
            _ => None,
        };
        let has_exact_inverse = |n: f64| n.to_bits() << 12 == 0 && (1e-30..1e30).contains(&n.abs());
        Some(match (op, number(x), number(y)) {
            (_, Some(a), Some(b)) => {
                let result = fold::real(op, ty, a, b)
                    .filter(|&result| can_fold_binary(self.function, op, a, b, result))?;
                Inst::Copy(self.function.real(ty, result))
            }
            (Add | Mul, Some(_), None) => Inst::Binary(op, y, x),
            (Mul, _, Some(1.0)) => Inst::Copy(x),
            (Mul, _, Some(2.0)) => Inst::Binary(Add, x, x),
            (Div, _, Some(n)) if has_exact_inverse(n) => {
                Inst::Binary(Mul, x, self.function.real(ty, 1.0 / n))
            }
            _ => return None,
        })
    }

    pub(super) fn unary_rules(&mut self, op: UnaryOp, x: Value, ty: Ty) -> Option<Inst> {
        if let Some(bits) = fold::unary(op, self.function.inst(x), self.function.ty(x), ty)
            && can_fold_unary(self.function, op, self.function.inst(x), bits)
        {
            return Some(Inst::Copy(self.function.constant(ty, bits)));
        }
        Some(match (op, self.shape(x)) {
            (Neg, Shape::Unary(Neg, a)) | (Not, Shape::Unary(Not, a)) => Inst::Copy(a),
            (Abs, Shape::Unary(Neg | Abs, a)) => Inst::Unary(Abs, a),
            (RealToReal, Shape::Unary(RealToReal, a))
                if ty == Ty::F32 && self.function.ty(a) == ty =>
            {
                Inst::Copy(a)
            }
            (Bits, Shape::Unary(Bits, a)) if self.function.ty(x) == Ty::F64 => Inst::Copy(a),
            (Bits, Shape::Unary(Bits, a)) if ty != Ty::Int && self.function.ty(a) == ty => {
                Inst::Copy(a)
            }
            (Wrap(cell), _) if Interval::of_cell(cell).contains(self.bounds(x)) => Inst::Copy(x),
            (Wrap(cell), _) => Inst::Unary(op, self.without_wrap(x, cell)?),
            _ => return None,
        })
    }

    /// A simpler value that fills a cell with the same bits.
    pub(super) fn without_wrap(&self, value: Value, cell: Cell) -> Option<Value> {
        match self.shape(value) {
            Shape::Unary(Wrap(inner), a) if inner.size() >= cell.size() => Some(a),
            Shape::Binary(And, a, mask) => (self.function.as_int(mask)?.trailing_ones()
                >= 8 * u32::from(cell.size()))
            .then_some(a),
            _ => None,
        }
    }

    pub(super) fn comparison_rules(&mut self, test: Condition, x: Value, y: Value) -> Option<Inst> {
        if let Some(holds) = fold::compare(test, self.function.inst(x), self.function.inst(y)) {
            return Some(self.constant(holds.into()));
        }
        if self.function.ty(x) != Ty::Int {
            return None;
        }
        let is_boolean = |value| Interval::BOOLEAN.contains(self.bounds(value));
        Some(match (test, self.shape(x), self.shape(y)) {
            (_, Const(_), _) => Inst::Compare(test.swap(), y, x),
            (Eq | Le | Ge | BelowOrEq | AboveOrEq, ..) if x == y => self.constant(1),
            (Ne | Lt | Gt | Below | Above, ..) if x == y => self.constant(0),
            (Ne, _, Const(0)) | (Eq, _, Const(1)) if is_boolean(x) => Inst::Copy(x),
            (Eq, Shape::Compare(inner, a, b), Const(0)) => Inst::Compare(inner.negate(), a, b),
            (Eq | Ne, Shape::Binary(Sub | Xor, a, b), Const(0)) => Inst::Compare(test, a, b),
            // Whether a remainder is zero does not depend on the sign.
            (Eq | Ne, Shape::Binary(Rem, a, divisor), Const(0)) => {
                let divisor = self.function.as_int(divisor).filter(|&n| is_power_of_two(n))?;
                Inst::Compare(test, self.with(And, a, divisor - 1), y)
            }
            _ => return None,
        })
    }

    pub(super) fn select_rules(&mut self, test: Value, yes: Value, no: Value) -> Option<Inst> {
        Some(match (self.shape(test), self.shape(yes), self.shape(no)) {
            (Const(0), ..) => Inst::Copy(no),
            (Const(_), ..) => Inst::Copy(yes),
            _ if yes == no => Inst::Copy(yes),
            (Shape::Compare(..), Const(1), Const(0)) => Inst::Copy(test),
            (Shape::Compare(..), Const(0), Const(1)) => self.by(Xor, test, 1),
            (Shape::Compare(..), Offset(a, 1), _) if a == no => Inst::Binary(Add, no, test),
            (Shape::Compare(..), Offset(a, -1), _) if a == no => Inst::Binary(Sub, no, test),
            _ => Inst::Select(self.negated(test)?, no, yes),
        })
    }

    /// The boolean of which this one is the negation.
    pub(super) fn negated(&self, test: Value) -> Option<Value> {
        let Shape::Binary(Xor, x, y) = self.shape(test) else { return None };
        (self.function.as_int(y)? == 1 && Interval::BOOLEAN.contains(self.bounds(x))).then_some(x)
    }

    pub(super) fn always_passes(&self, check: Check) -> bool {
        Interval::passes(check, |value| self.bounds(value))
    }
}
