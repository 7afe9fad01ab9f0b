//! Selects what sets and reads the flags: comparisons, conditional moves and checks.
//!
//! The flags never live longer than from one instruction to the next. Only the allocator's moves
//! can come between the two, and moves leave the flags alone.

use super::Selector;
use crate::ir::{self, BinaryOp, Cell, Check, Condition, RangeFault, Value};
use crate::x86::inst::{Fault, Move, MoveList, Op};
use crate::x86::operand::{Cond, Mem, Operand, Size};
use crate::x86::register::{RCX, RDI, RDX, RSI, SCRATCH};

impl Selector<'_> {
    /// A comparison in the present block. Repeating it costs no more than testing its result. One of
    /// reals is not repeated after a call that may have changed the exception mask.
    fn nearby_comparison(&self, value: Value) -> Option<(Condition, Value, Value)> {
        match *self.source.inst(value) {
            ir::Inst::Compare(condition, left, right)
                if self.values[value].moment.block == self.now.block
                    && (self.size_of(left).is_int()
                        || !self.source.runs_in_any_mode
                        || self.values[value].moment.writes == self.now.writes) =>
            {
                Some((condition, left, right))
            }
            _ => None,
        }
    }

    /// Sets the flags so that the condition yielded holds if the value is not zero.
    pub(super) fn condition(&mut self, value: Value) -> Cond {
        match self.nearby_comparison(value) {
            Some((condition, left, right)) => self.compare(condition, left, right),
            None => self.test(value),
        }
    }

    fn test(&mut self, value: Value) -> Cond {
        if let Some((left, right)) = self.absorbable_binary(value, BinaryOp::And) {
            return self.test_bits(left, right);
        }
        if let Some((cell, address)) = self.absorbable_load(value) {
            let mem = self.address(address);
            self.emit(Op::Compare, Size::of_cell(cell), mem, 0);
        } else {
            let is_short = self.fits(value, Cell::I32) || self.fits(value, Cell::U32);
            let size = if is_short { Size::Long } else { Size::Quad };
            let reg = self.reg(value, size);
            self.emit(Op::Compare, size, reg, 0);
        }
        Cond::NotEqual
    }

    /// Tests `left and right`.
    fn test_bits(&mut self, left: Value, right: Value) -> Cond {
        let is_one = |value| self.source.as_int(value) == Some(1);
        let one_bit = |bits, mask| match self.absorbable_binary(mask, BinaryOp::Shl) {
            Some((one, number)) if is_one(one) => Some((bits, number)),
            _ => self.absorbable_binary(bits, BinaryOp::Shr).filter(|_| is_one(mask)),
        };
        if let Some((bits, number)) = one_bit(left, right).or_else(|| one_bit(right, left)) {
            let number = match self.source.as_int(number) {
                Some(number) => Operand::Imm(number & 63),
                None => self.shift_count(number),
            };
            let bits = self.reg(bits, Size::Quad);
            self.emit(Op::BitTest, Size::Quad, bits, number);
            return Cond::Below;
        }
        let size = match self.source.as_int(right) {
            Some(0..=0xff) => Size::Byte,
            Some(0..=0xffff_ffff) => Size::Long,
            _ => Size::Quad,
        };
        let (left, right) = (self.reg_or_mem(left, size), self.reg_or_imm(right, size));
        self.emit(Op::Test, size, left, right);
        Cond::NotEqual
    }

    pub(super) fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Cond {
        if !self.size_of(left).is_int() {
            return self.compare_reals(condition, left, right);
        }
        let is_constant = |value| self.source.as_int(value).is_some();
        if is_constant(left) && !is_constant(right) {
            return self.compare(condition.swap(), right, left);
        }
        match (condition, self.source.as_int(right)) {
            (Condition::Ne, Some(0)) => return self.test(left),
            (Condition::Eq, Some(0)) => return self.test(left).negate(),
            _ => {}
        }
        let cell = self.common_cell(left, right);
        let size = Size::of_cell(cell);
        let (left, right) = if self.is_in_memory(right, size, size) {
            (self.reg(left, size).into(), self.operand(right, size, size))
        } else {
            (self.reg_or_mem(left, size), self.reg_or_imm(right, size))
        };
        self.emit(Op::Compare, size, left, right);
        let unsigned = cell.wrap(-1) > 0;
        match condition {
            Condition::Eq => Cond::Equal,
            Condition::Ne => Cond::NotEqual,
            Condition::Lt if !unsigned => Cond::Less,
            Condition::Le if !unsigned => Cond::LessOrEqual,
            Condition::Gt if !unsigned => Cond::Greater,
            Condition::Ge if !unsigned => Cond::GreaterOrEqual,
            Condition::Lt | Condition::Below => Cond::Below,
            Condition::Le | Condition::BelowOrEq => Cond::BelowOrEqual,
            Condition::Gt | Condition::Above => Cond::Above,
            Condition::Ge | Condition::AboveOrEq => Cond::AboveOrEqual,
        }
    }

    /// A cell that holds both values: best one in which either already lies.
    fn common_cell(&self, left: Value, right: Value) -> Cell {
        let loaded = [right, left].map(|value| self.absorbable_load(value).map(|(cell, _)| cell));
        let mut cells = loaded.into_iter().flatten().chain([Cell::I32, Cell::U32]);
        let holds_both = |&cell: &Cell| self.fits(left, cell) && self.fits(right, cell);
        cells.find(holds_both).unwrap_or(Cell::I64)
    }

    /// NaN sets the flags as "below" does, so only the tests for "above" are false of it.
    fn compare_reals(&mut self, condition: Condition, left: Value, right: Value) -> Cond {
        let cond = match condition {
            Condition::Eq => Cond::RealEqual,
            Condition::Ne => Cond::RealNotEqual,
            Condition::Gt | Condition::Above => Cond::Above,
            Condition::Ge | Condition::AboveOrEq => Cond::AboveOrEqual,
            _ => return self.compare_reals(condition.swap(), right, left),
        };
        if self.is_extended(left) {
            self.compare_extended(left, right);
            return cond;
        }
        let size = self.size_of(left);
        let (left, right) = (self.reg(left, size), self.operand(right, size, size));
        self.emit(Op::Compare, size, left, right);
        cond
    }

    pub(super) fn choice(&mut self, value: Value, condition: Value, yes: Value, no: Value) {
        let demand = self.demand(value);
        let comparison = self.nearby_comparison(condition);
        if !demand.is_int()
            && let Some((condition, left, right)) = comparison
        {
            let condition = if (left, right) == (no, yes) { condition.swap() } else { condition };
            let is_extreme = (left, right) == (yes, no) || (left, right) == (no, yes);
            match condition {
                Condition::Lt if is_extreme => return self.plain(value, Op::Min, demand, yes, no),
                Condition::Gt if is_extreme => return self.plain(value, Op::Max, demand, yes, no),
                _ => {}
            }
        }
        let (yes, no) = (self.reg(yes, demand), self.reg(no, demand));
        let mut cond = self.condition(condition);
        if let Cond::RealEqual | Cond::RealNotEqual = cond {
            let holds = self.temporary(Op::Set(cond), Size::Byte, Operand::None, Operand::None);
            self.emit(Op::Compare, Size::Long, holds, 0);
            cond = Cond::NotEqual;
        }
        self.define(value, Op::MoveIf(cond), demand.max(Size::Long), no, yes);
    }

    pub(super) fn check(&mut self, check: Check) {
        let (cond, fault) = match check {
            Check::Range { fault, value, low, high } => {
                return self.check_range(fault, value, low, high);
            }
            Check::Divisor(divisor) => (self.test(divisor).negate(), Fault::Division),
            Check::NoOverflow { op, signed, left, right } => {
                (self.overflows(op, signed, left, right), Fault::Overflow)
            }
        };
        self.emit_bare(Op::Trap(cond, fault, MoveList::default()));
    }

    /// Does the operation for its flags alone.
    fn overflows(&mut self, op: BinaryOp, signed: bool, left: Value, right: Value) -> Cond {
        let (left, right) = (self.reg(left, Size::Quad), self.reg_or_imm(right, Size::Quad));
        let (dst, op) = match op {
            BinaryOp::Sub => (None, Op::Compare),
            BinaryOp::Add => (Some(SCRATCH), Op::Add),
            _ if signed => (Some(SCRATCH), Op::Mul),
            _ => (Some(SCRATCH), Op::MulHigh { signed }),
        };
        self.push(dst, op, Size::Quad, left.into(), right);
        if signed { Cond::Overflow } else { Cond::Below }
    }

    /// One unsigned comparison of `value - low` tests both bounds, unless the range may be empty
    /// by more than an array can be.
    fn check_range(&mut self, kind: RangeFault, value: Value, low: Value, high: Value) {
        let is_index = matches!(kind, RangeFault::Index | RangeFault::CharIndex);
        let bounds = (self.small_constant(low).map(i64::from), self.source.as_int(high));
        let value = self.reg(value, Size::Quad);
        let less = |this: &mut Self, low: i64| match low {
            0 => value,
            _ => this.temporary(Op::Lea, Size::Quad, Mem::based(value, -low as i32), Operand::None),
        };
        let report = |this: &mut Self, cond, fault, low: Operand, high: Operand| {
            let kind = Operand::Imm(kind as i64);
            let arguments = [(RDI, kind), (RSI, value.into()), (RDX, low), (RCX, high)];
            let moves =
                this.move_list(arguments.map(|(to, from)| Move { to, from, size: Size::Quad }));
            this.emit_bare(Op::Trap(cond, fault, moves));
        };
        match bounds {
            (Some(low), Some(high)) if low <= high && high < 1 << 62 => {
                let (rank, mut last) = (less(self, low), Operand::Imm(high - low));
                if !last.is_short_constant() {
                    last = self.in_register(last, Size::Quad).into();
                }
                self.emit(Op::Compare, Size::Quad, rank, last);
                report(self, Cond::Above, Fault::Range, low.into(), high.into());
            }
            (Some(low), None) if is_index => {
                let (length, fault, high) = self.length_of_range(low, high);
                let rank = less(self, low);
                self.emit(Op::Compare, Size::Quad, rank, length);
                report(self, Cond::AboveOrEqual, fault, low.into(), high);
            }
            _ => {
                let [low, high] = [low, high].map(|bound| self.bound(bound));
                for (cond, bound) in [(Cond::Less, low), (Cond::Greater, high)] {
                    self.emit(Op::Compare, Size::Quad, value, bound);
                    report(self, cond, Fault::Range, low, high);
                }
            }
        }
    }

    fn bound(&mut self, bound: Value) -> Operand {
        match self.reg_or_imm(bound, Size::Quad) {
            address @ Operand::Address(..) => self.in_register(address, Size::Quad).into(),
            operand => operand,
        }
    }

    /// The number of elements from `low` to `high`, and how a failure learns the upper bound.
    fn length_of_range(&mut self, low: i64, high: Value) -> (Operand, Fault, Operand) {
        if let (0, &ir::Inst::Binary(op, length, step)) = (low, self.source.inst(high))
            && let (BinaryOp::Add, Some(-1)) | (BinaryOp::Sub, Some(1)) =
                (op, self.source.as_int(step))
        {
            let length = self.bound(length);
            return (length, Fault::RangeOfLength, length);
        }
        let high = self.reg(high, Size::Quad);
        let length = match 1 - low as i32 {
            0 => high,
            more => self.temporary(Op::Lea, Size::Quad, Mem::based(high, more), Operand::None),
        };
        (length.into(), Fault::Range, high.into())
    }
}
