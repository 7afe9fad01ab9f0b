//! Improves expanded instructions by looking at a few at a time.
//!
//! Each instruction is matched against those before it in its block, and may be dropped, changed or
//! merged with them. A second pass, backwards, knows where the flags are free to destroy.

use super::inst::{Function, Inst, Op};
use super::operand::{Anchor, Cond, Operand, Size};
use super::register::SCRATCH;

pub fn improve(function: &mut Function) {
    let mut window = Vec::new();
    for block in function.blocks.values_mut() {
        for (index, &inst) in block.insts.iter().enumerate() {
            add(&mut window, inst, block.insts.get(index + 1));
        }
        std::mem::swap(&mut block.insts, &mut window);
        window.clear();
        zero_by_xor(&mut block.insts);
    }
}

/// The register that an instruction writes, with its upper half cleared if the size is `Long`.
fn written(inst: &Inst) -> Operand {
    match inst.dst {
        Some(dst) => dst.into(),
        None if inst.op.works_in_place() => inst.left,
        None => Operand::None,
    }
}

fn is_spill(operand: Operand) -> bool {
    operand.anchor() == Anchor::Spills
}

fn add(window: &mut Vec<Inst>, inst: Inst, next: Option<&Inst>) {
    use Op::*;
    let Some(&last) = window.last() else { return window.push(inst) };
    let dst = inst.dst.map_or(Operand::None, Operand::Reg);
    match (last.op, inst.op) {
        // A value that was just stored is still in its register.
        (Store, Move)
            if last.left == inst.left && last.size == inst.size && inst.size >= Size::Quad =>
        {
            if last.right != dst {
                window.push(Inst { left: last.right, ..inst });
            }
        }
        // A spill that was just loaded need not be stored.
        (Move, Store)
            if is_spill(inst.left)
                && (last.left, written(&last), last.size) == (inst.left, inst.right, inst.size) => {
        }
        // Nor does a copy need copying back.
        (Move, Move) if (last.left, written(&last), last.size) == (dst, inst.left, inst.size) => {}
        // A 32-bit operation has cleared the upper half already.
        (Add | Sub | Mul | And | Or | Xor | Shl | Shr | Sar | Neg | Not | Lea, ZeroExtend)
            if (last.size, inst.size) == (Size::Long, Size::Long)
                && (written(&last), inst.left) == (dst, dst) => {}
        // Arithmetic has compared its result with zero.
        (Add | Sub | And | Or | Xor | Neg, Compare)
            if (written(&last), last.size, inst.right)
                == (inst.left, inst.size, Operand::Imm(0))
                && matches!(next.and_then(condition), Some(Cond::Equal | Cond::NotEqual)) => {}
        // A spill can be changed where it lies, unless its loaded value is also the other operand.
        (Add | Sub | And | Or | Xor, Store)
            if let [.., load, _] = window[..]
                && is_spill(inst.left)
                && (load.op, load.dst, load.left) == (Move, Some(SCRATCH), inst.left)
                && (last.left, inst.right, last.size)
                    == (SCRATCH.into(), SCRATCH.into(), Size::Quad)
                && (load.size, inst.size) == (Size::Quad, Size::Quad)
                && !last.right.is_mem()
                && !last.right.mentions(SCRATCH) =>
        {
            window.truncate(window.len() - 2);
            window.push(Inst { left: inst.left, ..last });
        }
        // More of the processor's units can add than shift.
        (_, Shl) if inst.right == Operand::Imm(1) => {
            window.push(Inst { op: Add, right: inst.left, ..inst })
        }
        _ => window.push(inst),
    }
}

/// The test that an instruction makes of the flags.
fn condition(inst: &Inst) -> Option<Cond> {
    match inst.op {
        Op::Set(cond) | Op::MoveIf(cond) | Op::Trap(cond, ..) | Op::Branch(cond) => Some(cond),
        _ => None,
    }
}

/// `xor` is shorter than a move of 0, but changes the flags.
fn zero_by_xor(insts: &mut [Inst]) {
    let mut flags_are_live = false;
    for inst in insts.iter_mut().rev() {
        match (inst.op, inst.dst, inst.left) {
            (Op::Move, Some(dst), Operand::Imm(0)) if inst.size.is_int() && !flags_are_live => {
                let (left, right) = (dst.into(), dst.into());
                *inst = Inst { left, right, ..Inst::new(Op::Xor, Size::Long, inst.position) };
            }
            (Op::Compare | Op::Test | Op::BitTest | Op::Call(..), ..) => flags_are_live = false,
            _ => flags_are_live |= condition(inst).is_some(),
        }
    }
}
