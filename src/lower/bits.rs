//! Reading and writing the components of `bitpacked` variables. Only the bytes that hold a part of
//! the component are touched, since the next one may lie outside the variable.

use super::builder::{Builder, beyond};
use crate::desugar::tree::{ExprId, ExprKind};
use crate::ir::{Address, BinaryOp::*, Cell, Condition, UnaryOp, Value};
use crate::sema::types;

/// Where a component lies.
struct Bits {
    /// The cells that hold it, each with its distance in bytes from the first.
    cells: Vec<(Cell, Address, i64)>,
    /// Its first bit within the first cell, which is less than 8.
    shift: Value,
    width: u8,
}

impl Builder<'_, '_> {
    pub fn is_packed(&self, id: ExprId) -> bool {
        match self.expr(id).kind {
            ExprKind::Field { record, number: Some(number), .. } => {
                self.types.field_bits(self.expr(record).ty, number).is_some()
            }
            ExprKind::Element { array, .. } => self.types.array_bits(self.expr(array).ty).is_some(),
            ExprKind::Reinterpret(inner) => {
                self.types.ordinal(self.expr(id).ty).is_some() && self.is_packed(inner)
            }
            _ => false,
        }
    }

    fn locate_bits(&mut self, id: ExprId) -> Bits {
        match self.expr(id).kind {
            ExprKind::Field { record, offset, number: Some(number) } => {
                let field =
                    self.types.field_bits(self.expr(record).ty, number).expect("it is packed");
                let cells = cells(
                    beyond(self.place(record), offset),
                    (field.shift + field.width).div_ceil(8),
                );
                Bits { cells, shift: self.int(field.shift.into()), width: field.width }
            }
            ExprKind::Element { array, index, checked, .. } => {
                self.with_parts(id, |builder| builder.locate_element(id, array, index, checked))
            }
            ExprKind::Reinterpret(inner) => self.locate_bits(inner),
            _ => unreachable!("only these are packed"),
        }
    }

    fn locate_element(&mut self, id: ExprId, array: ExprId, index: ExprId, checked: bool) -> Bits {
        let (ty, zero) = (self.expr(array).ty, self.int(0));
        let width = self.types.array_bits(ty).expect("it is packed");
        let (start, bounds) = (self.place(array), self.bounds(ty));
        let start = Address { region: start.region.whole(), ..start };
        let index = self.checked_index(id, index, checked.then_some(bounds));
        let number = self.binary(Sub, index, bounds.0);
        let byte_at =
            |builder: &mut Self, offset| builder.index_into(start, offset, zero, types::BYTE);
        if width.is_multiple_of(8) {
            let first = self.binary_with(Mul, number, (width / 8).into());
            return Bits { cells: cells(byte_at(self, first), width / 8), shift: zero, width };
        }
        let position = self.binary_with(Mul, number, width.into());
        let (first, shift) =
            (self.binary_with(Shr, position, 3), self.binary_with(And, position, 7));
        let (least, most_shift) = (width.div_ceil(8), 8 - (1 << width.trailing_zeros()));
        let mut cells = cells(byte_at(self, first), least);
        if most_shift + width > 8 * least {
            // Where an element ends before this byte, its last one stands in, and no bit of that counts.
            let end = self.binary_with(Add, position, (width - 1).into());
            let last = self.binary_with(Shr, end, 3);
            cells.push((Cell::U8, byte_at(self, last), least.into()));
        }
        Bits { cells, shift, width }
    }

    /// `value` shifted by `8 × distance - shift` bits, in two steps as that may be 64.
    fn shift_across(
        &mut self,
        op: crate::ir::BinaryOp,
        value: Value,
        distance: i64,
        shift: Value,
    ) -> Value {
        if distance == 0 {
            return self.binary(if op == Shl { Shr } else { Shl }, value, shift);
        }
        let (value, eight) = (self.binary_with(op, value, 8 * (distance - 1)), self.int(8));
        let rest = self.binary(Sub, eight, shift);
        self.binary(op, value, rest)
    }

    pub fn load_bits(&mut self, id: ExprId) -> Value {
        let ty = self.expr(id).ty;
        if let ExprKind::Reinterpret(inner) = self.expr(id).kind {
            let value = self.load_bits(inner);
            return self.wrap(value, Cell::I64, self.scalar(ty));
        }
        let (Bits { cells, shift, width }, mut value) = (self.locate_bits(id), self.int(0));
        for (cell, address, distance) in cells {
            let part = self.load(cell, address);
            let part = self.shift_across(Shl, part, distance, shift);
            value = self.binary(Or, value, part);
        }
        let value = self.binary_with(And, value, mask(width));
        if self.types.is_c_boolean(ty) {
            let is_true = self.compare_with(Condition::Ne, value, 0);
            let all = self.unary(UnaryOp::Neg, is_true);
            return self.wrap(all, Cell::I64, self.scalar(ty));
        }
        if !self.types.range(ty).is_signed() {
            return value;
        }
        let sign = 1 << (width - 1);
        let flipped = self.binary_with(Xor, value, sign);
        self.binary_with(Sub, flipped, sign)
    }

    /// Keeps the bits of `value` that the component has room for.
    pub fn store_bits(&mut self, target: ExprId, value: Value) {
        let Bits { cells, shift, width } = self.locate_bits(target);
        let all = self.int(mask(width));
        for (cell, address, distance) in cells {
            let [own, new] = [all, value].map(|bits| self.shift_across(Shr, bits, distance, shift));
            let old = self.load(cell, address);
            let changes = self.binary(Xor, old, new);
            let changes = self.binary(And, changes, own);
            let changed = self.binary(Xor, old, changes);
            self.store(cell, address, changed);
        }
    }
}

fn mask(width: u8) -> i64 {
    (u64::MAX >> (64 - width)) as i64
}

/// The fewest cells that cover `count` bytes.
fn cells(first: Address, count: u8) -> Vec<(Cell, Address, i64)> {
    let (mut cells, mut covered) = (Vec::new(), 0);
    for (cell, size) in [(Cell::I64, 8), (Cell::U32, 4), (Cell::U16, 2), (Cell::U8, 1)] {
        if count & size != 0 {
            cells.push((cell, beyond(first, covered), covered as i64));
            covered += u64::from(size);
        }
    }
    cells
}
