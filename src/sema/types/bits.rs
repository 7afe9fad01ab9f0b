//! The components of `bitpacked` arrays and records. Bits count from the lowest of the first byte.

use super::{Layout, OrdinalKind, Type, Types};
use crate::sema::tree::TypeId;

/// Where a field lies from the byte at its offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    /// Less than 8.
    pub shift: u8,
    pub width: u8,
}

impl Types {
    /// The bits that a component of this type needs. Only ordinals are packed.
    pub fn packed_width(&self, id: TypeId) -> Option<u8> {
        let range = self.ordinal(id)?;
        let bits_in = |value: i128| (i128::BITS - value.leading_zeros()) as u8;
        Some(match range.kind {
            OrdinalKind::Boolean => 1,
            _ if range.low <= (i64::MIN / 2).into() || range.high > (i64::MAX / 2).into() => 64,
            _ if range.is_signed() => bits_in((-range.low - 1).max(range.high)) + 1,
            _ => bits_in(range.high).max(1),
        })
    }

    /// The same, if packing makes a difference to an array of them.
    pub fn element_bits(&self, element: TypeId) -> Option<u8> {
        self.packed_width(element).filter(|&bits| u64::from(bits) != 8 * self.size(element))
    }

    /// What each element takes, in an array whose elements have no address.
    pub fn array_bits(&self, array: TypeId) -> Option<u8> {
        if let Type::Array { bits, .. } = self[array] { bits } else { None }
    }

    /// The bits of a record's field that has no address.
    pub fn field_bits(&self, record: TypeId, number: usize) -> Option<BitField> {
        let Type::Record(structure) = self[record] else { return None };
        let structure = &self.structures[structure];
        // The number may be that of an ancestor's field, but objects are not packed so.
        structure.fields.get(number).filter(|_| structure.parent.is_none())?.bits
    }
}

/// fpc aligns it for the word in which it would read an element.
pub(super) fn array_layout(count: i128, bits: u8) -> Layout {
    let align = match bits {
        1 | 2 | 4 | 8 => 1,
        3..=10 | 12 | 16 => 2,
        ..=32 => 4,
        _ => 8,
    };
    let bytes = (count as u128 * u128::from(bits)).div_ceil(8);
    Layout::plain(u64::try_from(bytes).unwrap_or(u64::MAX), align)
}
