//! The rules for addresses. They move all that is constant into the offset and the scale, so that
//! `a[i, j - 1]` and `a[i - 1, j]` share one index and plainly name different places.

use super::{Builder, Shape};
use crate::ir::{Address, Base, BinaryOp, Inst, Region, Value};

/// How far into a sum of products constants are looked for.
const DEPTH: u32 = 6;

/// Offsets stay well within 32 bits, for the linker adds a global's address to them.
const MAX_OFFSET: u64 = 1 << 29;

fn displaced(address: Address, distance: i64) -> Option<Address> {
    let offset = distance.checked_add(address.offset.into())?;
    (offset.unsigned_abs() < MAX_OFFSET).then_some(Address { offset: offset as i32, ..address })
}

impl Builder<'_> {
    pub(super) fn memory_rules(&mut self, value: Value) -> Option<Inst> {
        Some(match *self.function.inst(value) {
            Inst::AddressOf(Address {
                base: Base::Pointer(p),
                index: None,
                offset: 0,
                region: Region::Unknown,
                ..
            }) => Inst::Copy(p),
            Inst::AddressOf(at) => Inst::AddressOf(self.address_rules(at)?),
            Inst::Load(cell, from) => Inst::Load(cell, self.address_rules(from)?),
            Inst::Store(cell, to, stored) => match self.without_wrap(stored, cell) {
                Some(stored) => Inst::Store(cell, to, stored),
                None => Inst::Store(cell, self.address_rules(to)?, stored),
            },
            Inst::ZeroBytes { to, size } => Inst::ZeroBytes { to: self.address_rules(to)?, size },
            Inst::CopyBytes { to, from, size } => match self.address_rules(to) {
                Some(to) => Inst::CopyBytes { to, from, size },
                None => Inst::CopyBytes { to, from: self.address_rules(from)?, size },
            },
            _ => return None,
        })
    }

    /// `&a + 4` is `&a[4]`.
    pub(super) fn displaced_address(&self, pointer: Value, distance: i64) -> Option<Inst> {
        let Inst::AddressOf(address) = *self.function.inst(pointer) else { return None };
        displaced(address, distance).map(Inst::AddressOf)
    }

    fn address_rules(&mut self, address: Address) -> Option<Address> {
        self.base_rules(address).or_else(|| self.index_rules(address))
    }

    fn base_rules(&self, outer: Address) -> Option<Address> {
        let Base::Pointer(pointer) = outer.base else { return None };
        let Inst::AddressOf(inner) = *self.function.inst(pointer) else { return None };
        let region = inner.region.and(outer.region);
        match (inner.index, outer.index) {
            (None, _) => {
                displaced(Address { base: inner.base, region, ..outer }, inner.offset.into())
            }
            (_, None) => displaced(Address { region, ..inner }, outer.offset.into()),
            _ => None,
        }
    }

    fn index_rules(&mut self, address: Address) -> Option<Address> {
        let (index, scale) = (address.index?, i64::from(address.scale));
        match self.shape(index) {
            Shape::Const(n) => {
                displaced(Address { index: None, scale: 1, ..address }, n.checked_mul(scale)?)
            }
            Shape::Scaled(x, factor @ (2 | 4 | 8)) if factor * scale <= 8 => {
                Some(Address { index: Some(x), scale: (factor * scale) as u8, ..address })
            }
            _ => {
                let constant = self.constant_part(index, DEPTH).filter(|&n| n != 0)?;
                let address = displaced(address, constant.checked_mul(scale)?)?;
                Some(Address { index: Some(self.variable_part(index, DEPTH)), ..address })
            }
        }
    }

    /// What a sum of products comes to when its variables are all zero.
    fn constant_part(&self, value: Value, depth: u32) -> Option<i64> {
        let Some(depth) = depth.checked_sub(1) else { return Some(0) };
        let part = |value| self.constant_part(value, depth);
        match self.shape(value) {
            Shape::Const(n) => Some(n),
            Shape::Offset(x, n) => part(x)?.checked_add(n),
            Shape::Scaled(x, n) => part(x)?.checked_mul(n),
            Shape::Binary(BinaryOp::Add, x, y) => part(x)?.checked_add(part(y)?),
            Shape::Binary(BinaryOp::Sub, x, y) => part(x)?.checked_sub(part(y)?),
            _ => Some(0),
        }
    }

    /// A sum of products less its `constant_part`.
    fn variable_part(&mut self, value: Value, depth: u32) -> Value {
        if self.constant_part(value, depth) == Some(0) {
            return value;
        }
        match self.shape(value) {
            Shape::Offset(x, _) => self.variable_part(x, depth - 1),
            Shape::Scaled(x, n) => {
                let x = self.variable_part(x, depth - 1);
                self.with(BinaryOp::Mul, x, n)
            }
            Shape::Binary(op, x, y) => {
                let (x, y) = (self.variable_part(x, depth - 1), self.variable_part(y, depth - 1));
                self.binary(op, x, y)
            }
            _ => self.int(0),
        }
    }
}
