//! Turns values into operands, from the cheapest kind that the user accepts: an immediate, a
//! memory operand, or a register.

use super::Selector;
use super::memory::extension;
use crate::ir::{self, Address, Base, BinaryOp, Cell, Ty, UnaryOp, Value};
use crate::x86::inst::{Move, Op};
use crate::x86::operand::{Anchor, Mem, Operand, Size};
use crate::x86::register::Reg;

impl Selector<'_> {
    /// The instruction of a value, if the present one is its only user and may do its work.
    pub(super) fn absorbable(&self, value: Value) -> Option<&ir::Inst> {
        let state = self.values[value];
        (state.uses == 1 && state.moment.block == self.now.block).then(|| self.source.inst(value))
    }

    pub(super) fn absorbable_binary(&self, value: Value, op: BinaryOp) -> Option<(Value, Value)> {
        match *self.absorbable(value)? {
            ir::Inst::Binary(found, left, right) if found == op => Some((left, right)),
            _ => None,
        }
    }

    /// A load that may happen as late as the present instruction. One that may fault must keep its
    /// line and its place among the checks.
    pub(super) fn absorbable_load(&self, value: Value) -> Option<(Cell, Address)> {
        let ir::Inst::Load(cell, address) = *self.absorbable(value)? else { return None };
        let moment = self.values[value].moment;
        let may_wait = match address.base {
            Base::Slot(_) | Base::Global(_) => moment.writes == self.now.writes,
            Base::Pointer(_) => {
                moment.effects == self.now.effects
                    && self.source.values[value].position.plain() == self.position.plain()
            }
        };
        may_wait.then_some((cell, address))
    }

    /// Looks through conversions that leave the low `size` bytes as they are.
    pub(super) fn low_part(&self, mut value: Value, size: Size) -> Value {
        while let ir::Inst::Unary(UnaryOp::Wrap(cell), wide) = *self.source.inst(value)
            && cell.size() >= size.bytes()
            && (self.values[value].uses == 1 || self.widths.is_lazy(value))
        {
            value = wide;
        }
        value
    }

    pub(super) fn fits(&self, value: Value, cell: Cell) -> bool {
        self.widths.fits(self.source, value, cell)
    }

    /// A mask or a real in read-only memory.
    pub(super) fn pooled(&mut self, bits: u128) -> Mem {
        let index = *self.constants.entry(bits).or_insert_with(|| {
            self.function.constants.push(bits);
            self.function.constants.len() as u32 - 1
        });
        Mem::at(Anchor::Constant(index), 0)
    }

    /// The bits of a constant as its own type stores them.
    pub(super) fn constant_bits(&self, value: Value) -> Option<i64> {
        match *self.source.inst(value) {
            ir::Inst::Int(number) => Some(number),
            ir::Inst::Real(bits) if self.source.ty(value) == Ty::F32 => {
                Some((f64::from_bits(bits) as f32).to_bits().into())
            }
            ir::Inst::Real(bits) => Some(bits as i64),
            _ => None,
        }
    }

    /// A value that one move can make from nothing.
    fn constant(&mut self, value: Value, size: Size) -> Option<Operand> {
        match *self.source.inst(value) {
            ir::Inst::Int(number) => Some(Operand::Imm(size.max(Size::Long).cut(number))),
            ir::Inst::Real(0) => Some(Operand::Imm(0)),
            ir::Inst::Real(_) => {
                let bits = self.constant_bits(value)? as u64;
                Some(self.pooled(bits.into()).into())
            }
            ir::Inst::FunctionAddress(id) => Some(Operand::Address(Anchor::Function(id), 0)),
            ir::Inst::AddressOf(Address { base, index: None, offset, .. }) if offset >= 0 => {
                Some(Operand::Address(self.anchor(base, offset)?, offset))
            }
            _ => None,
        }
    }

    /// What a move can read the low `size` bytes of a value from, using no address registers.
    pub(super) fn source_operand(&mut self, value: Value, size: Size) -> Operand {
        let value = self.low_part(value, size);
        if let ir::Inst::Unary(UnaryOp::Wrap(cell), wide) = *self.source.inst(value)
            && self.widths.is_lazy(value)
        {
            let wide = self.reg(wide, Size::of_cell(cell));
            return self
                .temporary(extension(cell, size), Size::of_cell(cell), wide, Operand::None)
                .into();
        }
        self.constant(value, size).unwrap_or_else(|| {
            let demand = &mut self.values[value].demand;
            *demand = (*demand).max(Some(size));
            self.register_of(value).into()
        })
    }

    pub(super) fn move_to(&mut self, to: Reg, value: Value) -> Move {
        let size = self.size_of(value);
        Move { to, from: self.source_operand(value, size), size: size.whole() }
    }

    pub(super) fn in_register(&mut self, operand: Operand, size: Size) -> Reg {
        operand.reg().unwrap_or_else(|| self.temporary(Op::Move, size, operand, Operand::None))
    }

    /// A register whose low `size` bytes are the value's.
    pub(super) fn reg(&mut self, value: Value, size: Size) -> Reg {
        let operand = self.source_operand(value, size);
        self.in_register(operand, size.max(Size::Long))
    }

    pub(super) fn reg_or_imm(&mut self, value: Value, size: Size) -> Operand {
        match self.source_operand(value, size) {
            Operand::Imm(number) if size < Size::Quad => Operand::Imm(size.cut(number)),
            operand if operand.is_short_constant() && size == Size::Quad => operand,
            operand => self.in_register(operand, size.max(Size::Long)).into(),
        }
    }

    /// Whether an instruction of this size can read the value from memory.
    pub(super) fn is_in_memory(&self, value: Value, demand: Size, size: Size) -> bool {
        self.absorbable_load(self.low_part(value, demand))
            .is_some_and(|(cell, _)| cell.size() >= size.bytes())
    }

    /// The right operand for an instruction of this size, of which `demand` bytes matter.
    pub(super) fn operand(&mut self, value: Value, demand: Size, size: Size) -> Operand {
        let value = self.low_part(value, demand);
        match self.absorbable_load(value) {
            Some((cell, address)) if cell.size() >= size.bytes() => self.address(address).into(),
            _ if size.is_int() => self.reg_or_imm(value, demand),
            _ => match self.source_operand(value, size) {
                Operand::Imm(_) => self.pooled(0).into(),
                operand => operand,
            },
        }
    }

    pub(super) fn reg_or_mem(&mut self, value: Value, size: Size) -> Operand {
        match self.operand(value, size, size) {
            operand @ Operand::Mem(_) => operand,
            operand => self.in_register(operand, size.max(Size::Long)).into(),
        }
    }
}
