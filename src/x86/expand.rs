//! Turns allocated three-address instructions into ones that the machine has.
//!
//! Spills become memory operands. An operation on a copy of its left operand becomes a move and an
//! operation in place, values go to the registers that division and shifts insist on, and whatever
//! combination of operands the machine lacks goes through a scratch register.

use super::inst::{Function, Inst, Move, MoveList, Op};
use super::moves::Sequencer;
use super::operand::{Anchor, Cond, Mem, Operand, Size};
use super::register::{RAX, RCX, RDX, REAL_SCRATCH, Reg, SCRATCH};
use crate::ir::Position;

#[derive(Default)]
pub struct Expander {
    insts: Vec<Inst>,
    position: Position,
    sequencer: Sequencer,
}

pub fn expand(function: &mut Function) {
    let mut expander = Expander::default();
    for block in function.blocks.values_mut() {
        for inst in &block.insts {
            expander.instruction(inst, &function.moves);
        }
        std::mem::swap(&mut block.insts, &mut expander.insts);
        expander.insts.clear();
    }
}

/// The instructions that make some moves at once.
pub fn expand_moves(moves: &[Move]) -> Vec<Inst> {
    let mut expander = Expander::default();
    expander.moves(moves);
    expander.insts
}

/// A spill as the memory that it is.
fn located(operand: Operand) -> Operand {
    match operand.reg().and_then(Reg::virtual_number) {
        Some(word) => Mem::at(Anchor::Spills, 8 * word as i32).into(),
        None => operand,
    }
}

impl Expander {
    fn push(&mut self, dst: Option<Reg>, op: Op, size: Size, left: Operand, right: Operand) {
        self.insts.push(Inst { op, size, dst, left, right, position: self.position });
    }

    fn in_place(&mut self, op: Op, size: Size, left: impl Into<Operand>, right: Operand) {
        self.push(None, op, size, left.into(), right);
    }

    fn load(&mut self, size: Size, to: Reg, from: Operand) {
        if from != to.into() {
            self.push(Some(to), Op::Move, size.max(Size::Long), from, Operand::None);
        }
    }

    fn via_scratch(&mut self, size: Size, operand: Operand) -> Operand {
        self.load(size, size.scratch(), operand);
        size.scratch().into()
    }

    fn instruction(&mut self, inst: &Inst, pool: &[Move]) {
        self.position = inst.position;
        let (left, right) = (located(inst.left), located(inst.right));
        let moves = &pool[inst.op.moves().range()];
        match (inst.op, inst.dst) {
            (Op::Moves(_) | Op::Shuffle(_), _) => self.moves(moves),
            (Op::Return(_), _) => {
                self.moves(moves);
                self.in_place(Op::Return(MoveList::default()), inst.size, left, right);
            }
            (Op::Call(callee, _), _) => {
                self.moves(moves);
                self.in_place(Op::Call(callee, MoveList::default()), inst.size, left, right);
                self.deliver(inst);
            }
            (Op::Move, Some(to)) if !left.is_mem() || inst.left.reg().is_some() => {
                self.make(Move { to, from: inst.left, size: inst.size.whole() }, false);
            }
            (Op::Divide(..) | Op::MulHigh { .. }, _) => {
                self.on_accumulator(inst.op, inst.size, left, right);
                self.moves(moves);
                self.deliver(inst);
            }
            (Op::StoreWhere(mnemonic, _), _) => {
                self.moves(moves);
                let op = Op::StoreWhere(mnemonic, MoveList::default());
                self.in_place(op, inst.size, left, right);
            }
            (op, None) => self.without_result(op, inst.size, left, right),
            (op, Some(dst)) => {
                let size = result_size(inst);
                let target = if dst.is_virtual() { size.scratch() } else { dst };
                self.compute(op, inst.size, target, left, right);
                self.make(Move { to: dst, from: target.into(), size }, false);
            }
        }
    }

    fn without_result(&mut self, op: Op, size: Size, left: Operand, right: Operand) {
        match (op, left.is_mem(), right.is_mem()) {
            (Op::Compare, true, _) if !size.is_int() => {
                let left = self.via_scratch(size, left);
                self.in_place(op, size, left, right);
            }
            (Op::Test, false, true) => self.in_place(op, size, right, left),
            (Op::BitTest, _, true) | (_, true, true) => {
                let right = if size < Size::Long {
                    self.push(Some(SCRATCH), Op::ZeroExtend, size, right, Operand::None);
                    SCRATCH.into()
                } else {
                    self.via_scratch(size, right)
                };
                self.in_place(op, size, left, right);
            }
            _ => self.in_place(op, size, left, right),
        }
    }

    /// Moves a result from the register in which the machine leaves it.
    fn deliver(&mut self, inst: &Inst) {
        if let (Some(to), Some(from)) = (inst.dst, inst.result_register()) {
            self.make(Move { to, from: from.into(), size: inst.size.whole() }, false);
        }
    }

    fn compute(&mut self, op: Op, size: Size, dst: Reg, left: Operand, right: Operand) {
        match op {
            Op::Set(cond) => self.set(cond, dst),
            Op::MoveIf(cond) if right == dst.into() => {
                self.in_place(Op::MoveIf(cond.negate()), size, dst, left);
            }
            Op::Mul if matches!(right, Operand::Imm(_)) && size.is_int() => {
                self.push(Some(dst), op, size, left, right);
            }
            // Going through `dst` frees the instruction from waiting for what that held before.
            Op::Sqrt => {
                self.load(size, dst, left);
                self.in_place(op, size, dst, dst.into());
            }
            Op::IntToReal | Op::RealToReal => {
                if left != dst.into() {
                    self.load(size, dst, Operand::Imm(0));
                }
                self.push(Some(dst), op, size, left, right);
            }
            Op::Lanes(..) => self.push(Some(dst), op, size, left, right),
            Op::BitsOfReal if left.is_mem() => {
                let size = if size == Size::Single { Size::Long } else { Size::Quad };
                self.load(size, dst, left);
            }
            _ if op.is_shift() && !right.is_short_constant() => {
                self.shift(op, size, dst, left, right)
            }
            _ if op.works_in_place() => self.arithmetic(op, size, dst, left, right),
            _ => self.push(Some(dst), op, size, left, right),
        }
    }

    fn arithmetic(&mut self, op: Op, size: Size, dst: Reg, left: Operand, right: Operand) {
        if left == dst.into() {
            self.in_place(op, size, dst, right);
        } else if op.is_commutative() && right.mentions(dst) {
            self.load(size, dst, right);
            self.in_place(op, size, dst, left);
        } else if right.mentions(dst) {
            let scratch = self.via_scratch(size, left);
            self.in_place(op, size, scratch, right);
            self.load(size, dst, scratch);
        } else if let Some(sum) =
            as_address(op, left, right).filter(|_| size.is_int() && dst != SCRATCH)
        {
            // What is computed in the scratch register may be wanted for its flags.
            self.push(Some(dst), Op::Lea, size, sum.into(), Operand::None);
        } else {
            self.load(size, dst, left);
            self.in_place(op, size, dst, right);
        }
    }

    fn shift(&mut self, op: Op, size: Size, dst: Reg, left: Operand, count: Operand) {
        let is_crossed = left == RCX.into() && count == dst.into();
        let target = if dst == RCX || is_crossed { SCRATCH } else { dst };
        if left == RCX.into() {
            self.load(size, target, left);
            self.load(Size::Quad, RCX, count);
        } else {
            self.load(Size::Quad, RCX, count);
            self.load(size, target, left);
        }
        self.in_place(op, size, target, RCX.into());
        self.load(size, dst, target.into());
    }

    /// Division and wide multiplication, which work on `rax` and `rdx`.
    fn on_accumulator(&mut self, op: Op, size: Size, mut left: Operand, mut right: Operand) {
        let is_division = matches!(op, Op::Divide(..));
        if !is_division && right == RAX.into() {
            (left, right) = (right, left);
        }
        let is_in_the_way = right == RAX.into() || is_division && right == RDX.into();
        if is_in_the_way || matches!(right, Operand::Imm(_) | Operand::Address(..)) {
            right = self.via_scratch(size, right);
        }
        self.load(size, RAX, left);
        self.in_place(op, size, right, Operand::None);
    }

    fn set(&mut self, cond: Cond, dst: Reg) {
        self.push(Some(dst), Op::Set(cond), Size::Byte, Operand::None, Operand::None);
        self.push(Some(dst), Op::ZeroExtend, Size::Byte, dst.into(), Operand::None);
    }

    fn moves(&mut self, moves: &[Move]) {
        let mut sequencer = std::mem::take(&mut self.sequencer);
        sequencer.order(moves, |step, is_scratch_busy| self.make(step, is_scratch_busy));
        self.sequencer = sequencer;
    }

    fn make(&mut self, step: Move, is_scratch_busy: bool) {
        let (to, from, size) = (located(step.to.into()), located(step.from), step.size);
        if to == from {
            return;
        }
        if !step.to.is_virtual() {
            return self.load(size, step.to, from);
        }
        match (to, from) {
            (_, Operand::Reg(_)) => self.in_place(Op::Store, size, to, from),
            _ if from.is_short_constant() && size < Size::Vector => {
                self.in_place(Op::Store, Size::Quad, to, from);
            }
            (Operand::Mem(to), Operand::Mem(from)) if is_scratch_busy => {
                let (word, spare) = if size.is_int() {
                    (Size::Double, REAL_SCRATCH)
                } else {
                    (Size::Quad, SCRATCH)
                };
                for offset in (0..size.bytes().into()).step_by(8) {
                    self.load(word, spare, from.plus(offset).into());
                    self.in_place(Op::Store, word, to.plus(offset), spare.into());
                }
            }
            _ => {
                let scratch = self.via_scratch(size, from);
                self.in_place(Op::Store, size, to, scratch);
            }
        }
    }
}

fn result_size(inst: &Inst) -> Size {
    match inst.op {
        Op::Trunc | Op::Round | Op::BitsOfReal => Size::Quad,
        Op::LanesFrom { result, .. } => result.whole(),
        _ => inst.size.whole(),
    }
}

/// The result of an operation as an address, which `lea` can form without a move.
fn as_address(op: Op, left: Operand, right: Operand) -> Option<Mem> {
    let left = left.reg()?;
    match (op, right) {
        (Op::Add, Operand::Reg(right)) => Some(Mem::based(left, 0).indexed(right, 1)),
        (Op::Add, Operand::Imm(number)) => Some(Mem::based(left, number as i32)),
        (Op::Add, Operand::Address(anchor, offset)) => {
            Some(Mem { anchor, ..Mem::based(left, offset) })
        }
        (Op::Sub, Operand::Imm(number)) => Some(Mem::based(left, (number as i32).checked_neg()?)),
        (Op::Shl, Operand::Imm(1)) => Some(Mem::based(left, 0).indexed(left, 1)),
        (Op::Shl, Operand::Imm(count @ (2 | 3))) => {
            Some(Mem::at(Anchor::None, 0).indexed(left, 1 << count))
        }
        _ => None,
    }
}
