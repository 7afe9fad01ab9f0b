//! Selects arithmetic and conversions.
//!
//! The low bytes of a sum, product or bit operation depend only on the low bytes of its operands.
//! So when no user reads more than 32 bits, a 32-bit instruction does, and its operands need no
//! extension either.

use super::Selector;
use crate::ir::{self, BinaryOp, Cell, Ty, UnaryOp, Value};
use crate::x86::inst::Op;
use crate::x86::operand::{Cond, Mem, Operand, Size};

impl Selector<'_> {
    pub(super) fn unary(&mut self, value: Value, op: UnaryOp, operand: Value) {
        let (from, to) = (self.size_of(operand), self.size_of(value));
        let (op, size) = match op {
            UnaryOp::Wrap(cell) => return self.wrap(value, cell, operand),
            UnaryOp::Neg | UnaryOp::Abs if !to.is_int() => {
                return self.change_sign(value, op, operand);
            }
            UnaryOp::Abs => return self.absolute(value, operand),
            UnaryOp::Neg => return self.in_place(value, Op::Neg, operand),
            UnaryOp::Not => return self.in_place(value, Op::Not, operand),
            UnaryOp::RealToReal | UnaryOp::Bits if from == to => return self.copy(value, operand),
            UnaryOp::Sqrt => (Op::Sqrt, to),
            UnaryOp::IntToReal => (Op::IntToReal, to),
            UnaryOp::RealToReal => (Op::RealToReal, to),
            UnaryOp::Trunc => (Op::Trunc, from),
            UnaryOp::Round => (Op::Round, from),
            UnaryOp::Bits if to.is_int() => (Op::BitsOfReal, from),
            UnaryOp::Bits => (Op::RealOfBits, to),
        };
        let operand = self.reg_or_mem(operand, from);
        self.define(value, op, size, operand, Operand::None);
    }

    fn wrap(&mut self, value: Value, cell: Cell, operand: Value) {
        let size = Size::of_cell(cell);
        if self.demand(value) <= size {
            return self.copy(value, operand);
        }
        let operand = self.reg_or_mem(operand, size);
        self.extend(value, cell, operand);
    }

    fn in_place(&mut self, value: Value, op: Op, operand: Value) {
        let demand = self.demand(value);
        let operand = self.source_operand(operand, demand);
        self.define(value, op, demand.max(Size::Long), operand, Operand::None);
    }

    fn absolute(&mut self, value: Value, operand: Value) {
        let operand = self.reg(operand, Size::Quad);
        let negated = self.temporary(Op::Neg, Size::Quad, operand, Operand::None);
        self.define(value, Op::MoveIf(Cond::Sign), Size::Quad, negated, operand);
    }

    fn change_sign(&mut self, value: Value, op: UnaryOp, operand: Value) {
        let size = self.size_of(value);
        let sign = 1u128 << (8 * size.bytes() - 1);
        let (op, mask) = if op == UnaryOp::Neg { (Op::Xor, sign) } else { (Op::And, sign - 1) };
        // The instruction reads all 16 bytes; the upper bit asks the pool for as many.
        let mask = self.pooled(mask | 1 << 127);
        let operand = self.source_operand(operand, size);
        self.define(value, op, size, operand, mask);
    }

    pub(super) fn binary(&mut self, value: Value, op: BinaryOp, mut left: Value, mut right: Value) {
        if op.is_commutative() && self.source.as_int(left).is_some() {
            (left, right) = (right, left);
        }
        let is_int = self.source.ty(value) == Ty::Int;
        let demand = self.demand(value);
        let op = match op {
            BinaryOp::Add if is_int => return self.add(value, left, right),
            BinaryOp::Mul if is_int => return self.multiply(value, left, right),
            BinaryOp::And => return self.and(value, left, right),
            BinaryOp::Add => Op::Add,
            BinaryOp::Sub => Op::Sub,
            BinaryOp::Mul => Op::Mul,
            BinaryOp::Or
                if let Some((bits, count, size)) = self
                    .rotation(demand, left, right)
                    .or_else(|| self.rotation(demand, right, left)) =>
            {
                let bits = self.source_operand(bits, size);
                return self.define(value, Op::Ror, size, bits, count);
            }
            BinaryOp::Or => Op::Or,
            BinaryOp::Xor => Op::Xor,
            BinaryOp::Div if !is_int => Op::RealDivide,
            BinaryOp::Shl => return self.shift(value, Op::Shl, left, right),
            BinaryOp::Shr => return self.shift(value, Op::Shr, left, right),
            BinaryOp::Sar => return self.shift(value, Op::Sar, left, right),
            BinaryOp::MulHigh => return self.multiply_high(value, true, left, right),
            BinaryOp::UnsignedMulHigh => return self.multiply_high(value, false, left, right),
            _ => return self.divide(value),
        };
        self.plain(value, op, demand, left, right);
    }

    /// Recognises the halves of `(x shr n) or (x shl (width - n))`. Yields `x`, `n` and the width.
    fn rotation(&self, demand: Size, low: Value, high: Value) -> Option<(Value, i64, Size)> {
        let (bits, down) = self.absorbable_binary(self.low_part(low, demand), BinaryOp::Shr)?;
        let (same, up) = self.absorbable_binary(self.low_part(high, demand), BinaryOp::Shl)?;
        let (down, up) = (self.source.as_int(down)? & 63, self.source.as_int(up)? & 63);
        let size = match down + up {
            _ if bits != same || down == 0 || up == 0 => return None,
            32 if demand <= Size::Long && self.fits(bits, Cell::U32) => Size::Long,
            64 if demand == Size::Quad && !self.fits(bits, Cell::U32) => Size::Quad,
            _ => return None,
        };
        Some((bits, down, size))
    }

    fn multiply_high(&mut self, value: Value, signed: bool, left: Value, right: Value) {
        // A constant factor is best made in `rax`, which the instruction destroys anyway.
        let factors =
            if self.source.as_int(right).is_some() { [right, left] } else { [left, right] };
        let [left, right] = factors.map(|factor| self.source_operand(factor, Size::Quad));
        self.define(value, Op::MulHigh { signed }, Size::Quad, left, right);
    }

    /// An operation that works in place and takes any right operand.
    pub(super) fn plain(&mut self, value: Value, op: Op, demand: Size, left: Value, right: Value) {
        let size = demand.max(Size::Long);
        let is_cheap = |operand| {
            self.is_in_memory(operand, demand, size) || self.constant_bits(operand).is_some()
        };
        let swap = op.is_commutative() && is_cheap(left) && !is_cheap(right);
        let (left, right) = if swap { (right, left) } else { (left, right) };
        let right = self.operand(right, demand, size);
        let left = match self.source_operand(left, demand) {
            // Expansion may exchange the operands.
            constant if op.is_commutative() => self.in_register(constant, size).into(),
            left => left,
        };
        self.define(value, op, size, left, right);
    }

    fn add(&mut self, value: Value, left: Value, right: Value) {
        let demand = self.demand(value);
        let has_three_terms = self.small_constant(right).is_some()
            && self.absorbable_binary(left, BinaryOp::Add).is_some_and(|(first, second)| {
                ![first, second].iter().any(|&term| self.is_in_memory(term, demand, Size::Long))
                    && self.source.as_int(second).is_none()
            });
        if has_three_terms || self.scaled(left).is_some() || self.scaled(right).is_some() {
            let sum = self.sum(left, right, demand);
            return self.define(value, Op::Lea, demand.max(Size::Long), sum, Operand::None);
        }
        if let Some(negative @ ..0) = self.small_constant(right) {
            let left = self.source_operand(left, demand);
            return self.define(value, Op::Sub, demand.max(Size::Long), left, -i64::from(negative));
        }
        self.plain(value, Op::Add, demand, left, right);
    }

    fn multiply(&mut self, value: Value, left: Value, right: Value) {
        let demand = self.demand(value);
        let size = demand.max(Size::Long);
        let factor = self.source.as_int(right).map(|factor| size.cut(factor));
        let Some(factor @ 2..) = factor else {
            return self.plain(value, Op::Mul, demand, left, right);
        };
        let count = i64::from(factor.trailing_zeros());
        match factor >> count {
            1 => {
                let left = self.source_operand(left, demand);
                self.define(value, Op::Shl, size, left, count);
            }
            odd @ (3 | 5 | 9) => {
                let left = self.reg(left, demand);
                let product = Mem::based(left, 0).indexed(left, odd as u8 - 1);
                if count == 0 {
                    return self.define(value, Op::Lea, size, product, Operand::None);
                }
                let product = self.temporary(Op::Lea, size, product, Operand::None);
                self.define(value, Op::Shl, size, product, count);
            }
            _ => self.plain(value, Op::Mul, demand, left, right),
        }
    }

    fn and(&mut self, value: Value, left: Value, right: Value) {
        match self.source.as_int(right) {
            Some(0xff) => self.wrap(value, Cell::U8, left),
            Some(0xffff) => self.wrap(value, Cell::U16, left),
            Some(0xffff_ffff) => self.wrap(value, Cell::U32, left),
            // A 32-bit instruction clears the upper half, as this mask would.
            Some(0..0xffff_ffff) => {
                self.plain(value, Op::And, self.demand(value).min(Size::Long), left, right);
            }
            _ => self.plain(value, Op::And, self.demand(value), left, right),
        }
    }

    fn shift(&mut self, value: Value, op: Op, left: Value, count: Value) {
        let demand = self.demand(value);
        let constant = self.source.as_int(count).map(|count| count & 63);
        let (demand, size) = match (op, constant) {
            (_, Some(0)) => return self.copy(value, left),
            (Op::Shl, Some(..32)) => (demand, demand.max(Size::Long)),
            (Op::Shl, _) => (demand, Size::Quad),
            (Op::Shr, Some(..32)) if self.fits(left, Cell::U32) => (Size::Long, Size::Long),
            (Op::Sar, Some(..32)) if demand <= Size::Long && self.fits(left, Cell::I32) => {
                (Size::Long, Size::Long)
            }
            _ => (Size::Quad, Size::Quad),
        };
        let count = constant.map_or_else(|| self.shift_count(count), Operand::Imm);
        let left = self.source_operand(left, demand);
        self.define(value, op, size, left, count);
    }

    /// The machine takes a count modulo 64 by itself.
    pub(super) fn shift_count(&mut self, count: Value) -> Operand {
        let count = match self.absorbable(count) {
            Some(&ir::Inst::Binary(BinaryOp::And, unmasked, mask))
                if self.source.as_int(mask) == Some(63) =>
            {
                unmasked
            }
            _ => count,
        };
        self.reg(count, Size::Byte).into()
    }
}
