//! Selects addressing modes, loads, stores and block operations.

use super::Selector;
use crate::ir::{self, Address, Base, BinaryOp, Cell, Value};
use crate::x86::inst::{Callee, Move, Op};
use crate::x86::operand::{Anchor, Mem, Operand, Size};
use crate::x86::register::{RDI, RDX, RSI};

/// Longer blocks are left to `memcpy` and `memset`.
const LONGEST_INLINE_BLOCK: u32 = 128;

/// An offset may point this far outside its variable. The linker's and the frame's part of the
/// address is added to it, and the sum must still have 32 bits.
const REACH: i64 = 1 << 24;

impl Selector<'_> {
    /// The anchor of a variable, if the offset is safe to add to it.
    pub(super) fn anchor(&self, base: Base, offset: i32) -> Option<Anchor> {
        let (anchor, size) = match base {
            Base::Slot(slot) => (Anchor::Slot(slot), self.source.slots[slot].size),
            Base::Global(global) => (Anchor::Global(global), self.program.globals[global].size),
            Base::Pointer(_) => return None,
        };
        (-REACH..size as i64 + REACH).contains(&offset.into()).then_some(anchor)
    }

    pub(super) fn address(&mut self, address: Address) -> Mem {
        let Address { base, index, scale, offset, .. } = address;
        let mut mem = match (self.anchor(base, offset), base) {
            (Some(anchor), _) => Mem::at(anchor, offset),
            (None, Base::Pointer(pointer)) if i64::from(offset).abs() < REACH => {
                self.pointer(pointer, offset, index.is_none())
            }
            (None, _) => {
                let start = match base {
                    Base::Pointer(pointer) => self.source_operand(pointer, Size::Quad),
                    _ => Operand::Address(self.anchor(base, 0).expect("it is a variable"), 0),
                };
                Mem::based(self.temporary(Op::Add, Size::Quad, start, i64::from(offset)), 0)
            }
        };
        if let Some(index) = index {
            let index = self.reg(index, Size::Quad);
            if scale == 1 && mem.base.is_none() && !mem.anchor.is_on_stack() {
                mem.base = Some(index);
            } else {
                mem = mem.indexed(index, scale);
            }
        }
        mem
    }

    fn pointer(&mut self, pointer: Value, offset: i32, may_index: bool) -> Mem {
        let sum = self.absorbable_binary(pointer, BinaryOp::Add);
        let mem = sum.filter(|_| may_index).map(|(left, right)| self.sum(left, right, Size::Quad));
        mem.unwrap_or_else(|| Mem::based(self.reg(pointer, Size::Quad), 0)).plus(offset)
    }

    pub(super) fn small_constant(&self, value: Value) -> Option<i32> {
        self.source
            .as_int(value)
            .filter(|number| (-REACH..REACH).contains(number))
            .map(|n| n as i32)
    }

    /// A product that an address can form as `index * scale`.
    pub(super) fn scaled(&self, value: Value) -> Option<(Value, u8)> {
        let ir::Inst::Binary(op, index, factor) = *self.absorbable(value)? else { return None };
        match (op, self.source.as_int(factor)?) {
            (BinaryOp::Shl, count @ 1..=3) => Some((index, 1 << count)),
            (BinaryOp::Mul, factor @ (2 | 4 | 8)) => Some((index, factor as u8)),
            _ => None,
        }
    }

    /// `left + right` as an address, of which the low `demand` bytes matter.
    pub(super) fn sum(&mut self, left: Value, right: Value, demand: Size) -> Mem {
        if let Some(offset) = self.small_constant(right) {
            let mem = if let Some((index, scale)) = self.scaled(left) {
                Mem::at(Anchor::None, 0).indexed(self.reg(index, demand), scale)
            } else if let Some((first, second)) = self.absorbable_binary(left, BinaryOp::Add)
                && self.source.as_int(second).is_none()
            {
                self.sum(first, second, demand)
            } else {
                Mem::based(self.reg(left, demand), 0)
            };
            return mem.plus(offset);
        }
        let (base, (index, scale)) = match (self.scaled(left), self.scaled(right)) {
            (_, Some(scaled)) => (left, scaled),
            (Some(scaled), None) => (right, scaled),
            (None, None) => (left, (right, 1)),
        };
        Mem::based(self.reg(base, demand), 0).indexed(self.reg(index, demand), scale)
    }

    pub(super) fn load(&mut self, value: Value, cell: Cell, address: Address) {
        let mem = self.address(address);
        self.extend(value, cell, mem.into());
    }

    /// Makes a value of the contents of a cell.
    pub(super) fn extend(&mut self, value: Value, cell: Cell, from: Operand) {
        let op = extension(cell, self.demand(value));
        self.define(value, op, Size::of_cell(cell), from, Operand::None);
    }

    pub(super) fn store(&mut self, cell: Cell, address: Address, value: Value) {
        let size = Size::of_cell(cell);
        let value = self.low_part(value, size);
        let (op, size, operand) = if let Some((op, other)) = self.update(size, address, value) {
            (op, size, self.reg_or_imm(other, size))
        } else if size == Size::Single
            && let Some(bits) = self.constant_bits(value)
        {
            (Op::Store, Size::Long, Operand::Imm(Size::Long.cut(bits)))
        } else if size == Size::Double && self.constant_bits(value) == Some(0) {
            (Op::Store, Size::Quad, Operand::Imm(0))
        } else {
            (Op::Store, size, self.reg_or_imm(value, size))
        };
        let mem = self.address(address);
        self.emit(op, size, mem, operand);
    }

    /// Recognises `x := x op y`, which one instruction does in memory. Yields `op` and `y`.
    fn update(&self, size: Size, address: Address, value: Value) -> Option<(Op, Value)> {
        let ir::Inst::Binary(op, left, right) = *self.absorbable(value)? else { return None };
        let op = match op {
            _ if !size.is_int() => return None,
            BinaryOp::Add => Op::Add,
            BinaryOp::Sub => Op::Sub,
            BinaryOp::And => Op::And,
            BinaryOp::Or => Op::Or,
            BinaryOp::Xor => Op::Xor,
            _ => return None,
        };
        let is_old = |operand| {
            self.absorbable_load(self.low_part(operand, size))
                .is_some_and(|(cell, from)| from == address && cell.size() == size.bytes())
        };
        if is_old(left) {
            Some((op, right))
        } else {
            (op.is_commutative() && is_old(right)).then_some((op, left))
        }
    }

    pub(super) fn copy_bytes(&mut self, to: Address, from: Address, length: u32) {
        let (to, from) = (self.address(to), self.address(from));
        if length > LONGEST_INLINE_BLOCK {
            let from = self.address_operand(from);
            return self.call_on_block(Callee::Memcpy, to, from, length);
        }
        for (offset, size) in chunks(length) {
            let op = if size < Size::Quad { Op::ZeroExtend } else { Op::Move };
            let chunk = self.temporary(op, size, from.plus(offset), Operand::None);
            self.emit(Op::Store, size, to.plus(offset), chunk);
        }
    }

    pub(super) fn zero_bytes(&mut self, to: Address, length: u32) {
        let to = self.address(to);
        if length > LONGEST_INLINE_BLOCK {
            return self.call_on_block(Callee::Memset, to, Operand::Imm(0), length);
        }
        let zeros = (length >= 16).then(|| self.in_register(Operand::Imm(0), Size::Vector));
        for (offset, size) in chunks(length) {
            let zeros = zeros.filter(|_| size == Size::Vector);
            self.emit(
                Op::Store,
                size,
                to.plus(offset),
                zeros.map_or(Operand::Imm(0), Operand::Reg),
            );
        }
    }

    fn call_on_block(&mut self, callee: Callee, to: Mem, source: Operand, length: u32) {
        let arguments =
            [(RDI, self.address_operand(to)), (RSI, source), (RDX, Operand::Imm(length.into()))];
        let moves = self.move_list(arguments.map(|(to, from)| Move { to, from, size: Size::Quad }));
        self.emit_bare(Op::Call(callee, moves));
    }

    fn address_operand(&mut self, mem: Mem) -> Operand {
        match mem {
            Mem { anchor, base: None, index: None, offset, .. } => Operand::Address(anchor, offset),
            Mem { anchor: Anchor::None, base: Some(base), index: None, offset: 0, .. } => {
                base.into()
            }
            _ => self.temporary(Op::Lea, Size::Quad, mem, Operand::None).into(),
        }
    }
}

/// What makes `demand` bytes of a cell's contents. Zeros are the cheaper filling where either will do.
pub(super) fn extension(cell: Cell, demand: Size) -> Op {
    match cell {
        Cell::I64 | Cell::F32 | Cell::F64 | Cell::F80 | Cell::Vector | Cell::Wide => Op::Move,
        Cell::I8 | Cell::I16 | Cell::I32 if demand > Size::of_cell(cell) => Op::SignExtend,
        _ => Op::ZeroExtend,
    }
}

/// Covers a block with the largest moves that fit: their offsets and sizes.
fn chunks(length: u32) -> impl Iterator<Item = (i32, Size)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let sizes = [Size::Vector, Size::Quad, Size::Long, Size::Word, Size::Byte];
        let size = sizes.into_iter().find(|size| u32::from(size.bytes()) <= length - done)?;
        let offset = done as i32;
        done += u32::from(size.bytes());
        Some((offset, size))
    })
}
