//! Emits operations on vectors, in SSE's encoding or in AVX's.
//!
//! While the upper half of any register is in use, many processors are slow to run an instruction in
//! SSE's encoding. So from the first wide instruction up to `vzeroupper`, all get AVX's.

use cranelift_entity::EntitySet;
use smallvec::SmallVec;

use super::Emitter;
use crate::x86::inst::{BlockId, Function, Inst, Op};
use crate::x86::isa::Mnemonic::{self, *};
use crate::x86::isa::{Argument, Suffix};
use crate::x86::operand::{Operand, Size};
use crate::x86::register::{REAL_SCRATCH, Reg};

/// Whether the upper halves are in use once an instruction has started.
pub fn is_wide_at(inst: &Inst, before: bool) -> bool {
    inst.size == Size::Wide || before && inst.op != Op::EndWide
}

/// The blocks at whose start they are.
pub fn wide_blocks(function: &Function) -> EntitySet<BlockId> {
    let mut found = EntitySet::new();
    if !function.sizes.contains(&Size::Wide) {
        return found;
    }
    let mut pending: Vec<_> = function.blocks.keys().collect();
    while let Some(id) = pending.pop() {
        let block = &function.blocks[id];
        if block.insts.iter().fold(found.contains(id), |before, inst| is_wide_at(inst, before)) {
            pending.extend(block.successors.iter().filter(|&&next| found.insert(next)));
        }
    }
    found
}

impl Emitter<'_> {
    fn encoding(&self, size: Size) -> Suffix {
        match size {
            Size::Wide => Suffix::Avx256,
            _ if self.is_wide => Suffix::Avx128,
            _ => Suffix::Bare,
        }
    }

    fn vector_op(&mut self, mnemonic: Mnemonic, size: Size, number: Option<u8>, all: &[Operand]) {
        let operands = all.iter().map(|&operand| self.argument(operand));
        let number = number.map(|number| Argument::Imm(number.into()));
        let arguments: SmallVec<[_; 4]> = number.into_iter().chain(operands).collect();
        self.exactly(mnemonic, self.encoding(size), &arguments);
    }

    /// Emits the instruction if it is on vectors, or on reals among wide ones, and says whether it was.
    pub(super) fn vector_instruction(&mut self, inst: &Inst) -> bool {
        let Inst { op, size, left, right, .. } = *inst;
        match (op, inst.dst) {
            (Op::Lanes(mnemonic, number), Some(dst)) => {
                self.three_address(mnemonic, size, number, dst, left, right);
            }
            (Op::LanesFrom { mnemonic: Movaps, .. }, Some(dst)) => {
                self.copy_vector(size, dst, left)
            }
            (Op::LanesFrom { mnemonic, immediate, .. }, Some(dst)) => {
                self.vector_op(mnemonic, size, immediate, &[left, dst.into()]);
            }
            (Op::StoreWhere(mnemonic, _), _) => {
                self.vector_op(mnemonic, size, None, &[right, REAL_SCRATCH.into(), left]);
            }
            (Op::EndWide, _) => self.op(Vzeroupper, Suffix::Bare, []),
            _ if !self.is_wide || size.is_int() => return false,
            (Op::Move, Some(dst)) => self.copy_vector(size, dst, left),
            (Op::Store, _) => self.vector_op(transfer(size), size, None, &[right, left]),
            _ => return false,
        }
        true
    }

    /// SSE overwrites the left operand, and AVX does not.
    fn three_address(
        &mut self,
        mnemonic: Mnemonic,
        size: Size,
        number: Option<u8>,
        dst: Reg,
        mut left: Operand,
        right: Operand,
    ) {
        let mut target = dst;
        if !self.is_wide && left != dst.into() {
            target = if right.mentions(dst) { REAL_SCRATCH } else { dst };
            self.copy_vector(size, target, left);
            left = target.into();
        }
        self.vector_op(mnemonic, size, number, &[right, left, target.into()]);
        self.copy_vector(size, dst, target.into());
    }

    fn copy_vector(&mut self, size: Size, dst: Reg, from: Operand) {
        match from {
            _ if from == dst.into() => {}
            _ if !self.is_wide => self.copy(size, dst, from),
            Operand::Imm(_) => self.vector_op(Pxor, Size::Vector, None, &[dst.into(); 3]),
            Operand::Reg(_) => self.vector_op(Por, size, None, &[from, from, dst.into()]),
            _ => self.vector_op(transfer(size), size, None, &[from, dst.into()]),
        }
    }
}

/// What loads and stores so much of a register.
fn transfer(size: Size) -> Mnemonic {
    match size {
        Size::Single => Movd,
        Size::Double => Movq,
        _ => Movups,
    }
}
