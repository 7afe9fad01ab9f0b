//! Operations on constants, with the results that the processor gives. An operation that would
//! fault has no result here, and so is left to fault when the program runs.

use crate::ir::{BinaryOp, Condition, Inst, Ty, UnaryOp};

pub fn integer(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    let (unsigned_a, unsigned_b) = (a as u64, b as u64);
    Some(match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Sub => a.wrapping_sub(b),
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::Div => a.checked_div(b)?,
        BinaryOp::Rem => a.checked_rem(b)?,
        BinaryOp::UnsignedDiv | BinaryOp::NarrowDiv => unsigned_a.checked_div(unsigned_b)? as i64,
        BinaryOp::UnsignedRem | BinaryOp::NarrowRem => unsigned_a.checked_rem(unsigned_b)? as i64,
        BinaryOp::MulHigh => ((i128::from(a) * i128::from(b)) >> 64) as i64,
        BinaryOp::UnsignedMulHigh => {
            ((u128::from(unsigned_a) * u128::from(unsigned_b)) >> 64) as i64
        }
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::Shl => a << (b & 63),
        BinaryOp::Shr => (unsigned_a >> (b & 63)) as i64,
        BinaryOp::Sar => a >> (b & 63),
    })
}

/// A double holds more than twice a single's digits, so rounding its result once more is exact.
pub fn real(op: BinaryOp, ty: Ty, a: f64, b: f64) -> Option<f64> {
    let result = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a / b,
        _ => return None,
    };
    finite(ty, result)
}

fn finite(ty: Ty, number: f64) -> Option<f64> {
    let rounded = if ty == Ty::F32 { f64::from(number as f32) } else { number };
    rounded.is_finite().then_some(rounded)
}

/// The bits of the constant of type `to` that an operation makes of a constant of type `from`.
pub fn unary(op: UnaryOp, operand: &Inst, from: Ty, to: Ty) -> Option<u64> {
    let real = |number: f64| finite(to, number).map(f64::to_bits);
    let whole = |number: f64| (number.abs() < 2f64.powi(63)).then_some(number as i64 as u64);
    match *operand {
        Inst::Int(n) => match op {
            UnaryOp::Neg => Some(n.wrapping_neg() as u64),
            UnaryOp::Abs => Some(n.unsigned_abs()),
            UnaryOp::Not => Some(!n as u64),
            UnaryOp::Wrap(cell) => Some(cell.wrap(n) as u64),
            UnaryOp::IntToReal if to == Ty::F32 => real((n as f32).into()),
            UnaryOp::IntToReal => real(n as f64),
            UnaryOp::Bits if to == Ty::F32 => real(f32::from_bits(n as u32).into()),
            UnaryOp::Bits => real(f64::from_bits(n as u64)),
            _ => None,
        },
        Inst::Real(bits) => {
            let x = finite(from, f64::from_bits(bits))?;
            match op {
                UnaryOp::Neg => real(-x),
                UnaryOp::Abs => real(x.abs()),
                UnaryOp::Sqrt => real(x.sqrt()),
                UnaryOp::RealToReal => real(x),
                UnaryOp::Trunc => whole(x),
                UnaryOp::Round => whole(x.round_ties_even()),
                UnaryOp::Bits if from == Ty::F32 => Some((x as f32).to_bits().into()),
                UnaryOp::Bits => Some(bits),
                _ => None,
            }
        }
        _ => None,
    }
}

pub fn compare(condition: Condition, left: &Inst, right: &Inst) -> Option<bool> {
    let order = match (left, right) {
        (&Inst::Int(a), &Inst::Int(b)) if condition.is_unsigned() => (a as u64).cmp(&(b as u64)),
        (Inst::Int(a), Inst::Int(b)) => a.cmp(b),
        (Inst::FunctionAddress(a), Inst::FunctionAddress(b))
            if matches!(condition, Condition::Eq | Condition::Ne) =>
        {
            a.cmp(b)
        }
        (&Inst::Real(a), &Inst::Real(b)) => f64::from_bits(a).partial_cmp(&f64::from_bits(b))?,
        _ => return None,
    };
    Some(match condition {
        Condition::Eq => order.is_eq(),
        Condition::Ne => order.is_ne(),
        Condition::Lt | Condition::Below => order.is_lt(),
        Condition::Le | Condition::BelowOrEq => order.is_le(),
        Condition::Gt | Condition::Above => order.is_gt(),
        Condition::Ge | Condition::AboveOrEq => order.is_ge(),
    })
}
