//! Cheaper forms of integer division, for operands whose bounds are known.
//!
//! Division by a constant `d` is multiplication by `m = 2^s / d`, rounded up, and a shift by `s`
//! (Granlund and Montgomery). Rounding adds `e = m * d - 2^s`, and the quotient is exact for as long
//! as `e * x < 2^s`. So the smaller the dividend, the smaller the multiplier can be.

use BinaryOp::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{BinaryOp, Cell, Division, Function, Inst, Ty, Value};
use crate::opt::dead_code;
use crate::opt::edit::{map_operands, original, propagate_copies};
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;

/// An operand with its bounds.
pub type Operand = (Value, Interval);

/// The division as one that can wait for `run`.
pub fn postponed(function: &Function, op: BinaryOp, x: Operand, y: Value) -> Option<Division> {
    let (dividend, Interval { low, high }) = x;
    let divisor = function.as_int(y).filter(|&divisor| divisor > 1)?;
    let signed = if quotient_for(op).is_some() { Rem } else { Div };
    (op == signed || low >= 0).then_some(Division { op: signed, dividend, divisor, low, high })
}

/// About how many instructions it becomes.
pub fn cost(division: &Division) -> usize {
    let is_power = division.divisor.count_ones() == 1;
    let for_sign = if division.low < 0 { 2 } else { 0 };
    for_sign
        + if is_power {
            1
        } else if division.op == Div {
            2
        } else {
            4
        }
}

/// The pass that carries out postponed divisions. A quotient and a remainder share their product.
pub fn run(function: &mut Function) {
    let is_postponed =
        |function: &Function, value| matches!(function.inst(value), Inst::DivideBy(_));
    if !function.insts().any(|value| is_postponed(function, value)) {
        return;
    }
    let flow = function.flow();
    let mut quotients = FxHashMap::default();
    let mut builder = Builder::new(function);
    for &block in flow.graph.order() {
        if !builder.function.blocks[block]
            .insts
            .iter()
            .any(|&it| is_postponed(builder.function, it))
        {
            continue;
        }
        builder.rebuild(block, |builder, value| {
            map_operands(builder.function, value, original);
            if let Inst::DivideBy(division) = *builder.function.inst(value) {
                let Division { op, dividend, divisor, low, high } = division;
                let (x, y) = (
                    (dividend, Interval::new(low, high)),
                    (builder.int(divisor), Interval::only(divisor)),
                );
                let divided = |builder: &mut Builder, op| {
                    simplify(builder, op, x, y).expect("the divisor is a constant above 1")
                };
                builder.function.values[value].inst = if divisor.count_ones() == 1 {
                    divided(builder, op)
                } else {
                    let key = Division { op: Div, ..division };
                    if quotients
                        .get(&key)
                        .is_none_or(|&(home, _)| !flow.dominators().dominates(home, block))
                    {
                        let inst = divided(builder, Div);
                        quotients.insert(key, (block, builder.emit(inst, Some(Ty::Int))));
                    }
                    match (op, quotients[&key].1) {
                        (Div, quotient) => Inst::Copy(quotient),
                        (_, quotient) => {
                            Inst::Binary(Sub, dividend, builder.binary(Mul, quotient, y.0))
                        }
                    }
                };
            }
            builder.push(value);
        });
    }
    propagate_copies(function);
    dead_code::remove(function);
}

pub fn simplify(builder: &mut Builder, op: BinaryOp, x: Operand, y: Operand) -> Option<Inst> {
    let is_signed = matches!(op, Div | Rem);
    let is_remainder = quotient_for(op).is_some();
    let Some(divisor) = builder.function.as_int(y.0).filter(|&divisor| divisor > 1) else {
        let is_narrow = Interval::of_cell(Cell::U32).contains(x.1.union(y.1));
        let narrow = if is_remainder { NarrowRem } else { NarrowDiv };
        return is_narrow.then_some(Inst::Binary(narrow, x.0, y.0));
    };
    let (dividend, bounds) = x;
    let quotient = if op == Rem && bounds.low < 0 && divisor.count_ones() == 1 {
        let bias = bias(builder, dividend, divisor);
        let biased = builder.binary(Add, dividend, bias);
        return Some(Inst::Binary(Sub, builder.with(And, biased, divisor - 1), bias));
    } else if is_signed && bounds.low < 0 {
        signed_quotient(builder, dividend, bounds.magnitude(), divisor)
    } else if divisor.count_ones() == 1 {
        let unsigned = if is_remainder { UnsignedRem } else { UnsignedDiv };
        return Some(Inst::Binary(unsigned, dividend, y.0));
    } else {
        let most = if bounds.low < 0 { u64::MAX } else { bounds.high as u64 };
        unsigned_quotient(builder, dividend, most, divisor)
    };
    Some(match is_remainder {
        true => Inst::Binary(Sub, dividend, builder.binary(Mul, quotient, y.0)),
        false => Inst::Copy(quotient),
    })
}

/// Where a block takes both `x div y` and `x mod y`, computes the second from the first. Value
/// numbering then finds that one division serves both.
pub fn share_quotients(function: &mut Function) {
    let mut quotients = FxHashSet::default();
    for index in 0..function.layout.len() {
        let block = function.layout[index];
        quotients.clear();
        for &value in &function.blocks[block].insts {
            if let Inst::Binary(op @ (Div | UnsignedDiv | NarrowDiv), x, y) = *function.inst(value)
            {
                quotients.insert((op, x, y));
            }
        }
        if !quotients.is_empty() {
            Builder::new(function).rebuild(block, |builder, value| {
                if let Inst::Binary(op, x, y) = *builder.function.inst(value)
                    && let Some(op) = quotient_for(op).filter(|&op| quotients.contains(&(op, x, y)))
                {
                    let quotient = builder.binary(op, x, y);
                    let multiple = builder.binary(Mul, quotient, y);
                    builder.function.values[value].inst = Inst::Binary(Sub, x, multiple);
                }
                builder.insts.push(value);
            });
        }
    }
}

fn quotient_for(remainder: BinaryOp) -> Option<BinaryOp> {
    match remainder {
        Rem => Some(Div),
        UnsignedRem => Some(UnsignedDiv),
        NarrowRem => Some(NarrowDiv),
        _ => None,
    }
}

/// The least multiplier, with its shift, that is exact up to `most` and shifts by at least `least`.
pub fn magic(divisor: i64, most: u64, least: u32) -> (u128, u32) {
    let divisor = divisor as u128;
    let candidates = (least..128).map(|shift| ((1u128 << shift).div_ceil(divisor), shift));
    let is_exact = |&(multiplier, shift): &(u128, u32)| {
        (multiplier * divisor - (1 << shift)) * u128::from(most) < 1 << shift
    };
    candidates.into_iter().find(is_exact).expect("64 more than the divisor's bits is enough")
}

fn unsigned_quotient(builder: &mut Builder, x: Value, most: u64, divisor: i64) -> Value {
    let (multiplier, shift) = magic(divisor, most, 0);
    if shift < 64 && multiplier * u128::from(most) < 1 << 64 {
        let product = builder.with(Mul, x, multiplier as i64);
        return builder.with(Shr, product, shift.into());
    }
    let (multiplier, shift) = magic(divisor, most, 64);
    let high = builder.with(UnsignedMulHigh, x, multiplier as i64);
    if multiplier < 1 << 64 {
        return builder.with(Shr, high, (shift - 64).into());
    }
    // The multiplier's 65th bit adds `x` itself. Averaging does that without overflow.
    let difference = builder.binary(Sub, x, high);
    let half = builder.with(Shr, difference, 1);
    let average = builder.binary(Add, half, high);
    builder.with(Shr, average, (shift - 65).into())
}

/// One less than a power of two if `x` is negative, else 0.
fn bias(builder: &mut Builder, x: Value, divisor: i64) -> Value {
    let sign = if divisor == 2 { x } else { builder.with(Sar, x, 63) };
    builder.with(Shr, sign, 64 - i64::from(divisor.ilog2()))
}

/// A shift rounds down, so a negative dividend needs a correction to round towards zero.
fn signed_quotient(builder: &mut Builder, x: Value, most: u64, divisor: i64) -> Value {
    if divisor.count_ones() == 1 {
        let bias = bias(builder, x, divisor);
        let biased = builder.binary(Add, x, bias);
        return builder.with(Sar, biased, divisor.ilog2().into());
    }
    let (multiplier, shift) = magic(divisor, most, 0);
    let rounded_down = if shift < 64 && multiplier * u128::from(most) < 1 << 63 {
        let product = builder.with(Mul, x, multiplier as i64);
        builder.with(Sar, product, shift.into())
    } else {
        let (multiplier, shift) = magic(divisor, most, 64);
        let mut high = builder.with(MulHigh, x, multiplier as i64);
        if multiplier >= 1 << 63 {
            high = builder.binary(Add, high, x);
        }
        builder.with(Sar, high, (shift - 64).into())
    };
    let sign = builder.with(Sar, x, 63);
    builder.binary(Sub, rounded_down, sign)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ir::{Function, Origin, Position, Ty};
    use crate::opt::peephole::fold;

    fn number() -> impl Strategy<Value = i64> {
        let edge = (0..64u32, -2..3i64).prop_map(|(bits, near)| (1i64 << bits).wrapping_add(near));
        prop_oneof![edge, (any::<i64>(), 0..64u32).prop_map(|(bits, shift)| bits >> shift)]
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(3000))]
        /// The dividend is a constant, so the builder folds the whole sequence.
        #[test]
        fn multiplying_gives_what_dividing_does(a in number(), b in number(), d in number()) {
            prop_assume!(!(-2..=1).contains(&d));
            let d = d.max(!d);
            let bounds = Interval::new(a.min(b), a.max(b));
            let near_multiple = |n: i64| [n, n / d * d, (n / d * d).saturating_sub(n.signum())];
            for x in [a, b].into_iter().flat_map(near_multiple).filter(|&x| bounds.has(x)) {
                for op in [Div, Rem, UnsignedDiv, UnsignedRem] {
                    let mut function = Function::new("f".into(), Origin::User, Position::default());
                    let operands = ((function.int(x), bounds), (function.int(d), Interval::only(d)));
                    let mut builder = Builder::new(&mut function);
                    let inst = simplify(&mut builder, op, operands.0, operands.1).unwrap();
                    let result = builder.emit(inst, Some(Ty::Int));
                    prop_assert_eq!(function.as_int(result), fold::integer(op, x, d), "{:?} {}", op, x);
                }
            }
        }
    }
}
