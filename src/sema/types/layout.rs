//! Sizes and alignments, which equal fpc's because users keep records in files.

use super::{Counted, File, Holds, Real, Type, Types};
use crate::lex;
use crate::parse::ast::RoutineBinding;
use crate::sema::tree::TypeId;

/// The most bytes in one variable, and in all global variables together. Code and data must lie
/// within 2 GiB of one another for x86-64's 32-bit addresses.
pub const MAX_DATA_SIZE: u64 = 2_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// Saturates, so that a type too large for any variable can still be pointed to.
    pub size: u64,
    pub align: u8,
    pub holds: Holds,
}

impl Layout {
    pub const EMPTY: Layout = Layout::plain(0, 1);

    /// A file variable that is only the pointer with which any starts.
    pub(super) const BARE_FILE: Layout = Layout { holds: Holds::Files, ..Layout::plain(8, 8) };

    pub const fn plain(size: u64, align: u8) -> Layout {
        Layout { size, align, holds: Holds::PlainData }
    }

    pub fn is_managed(self) -> bool {
        self.holds != Holds::PlainData
    }

    /// Adds a field at the end, aligned to at most `limit`, and gives its offset.
    pub fn append(&mut self, field: Layout, limit: u8) -> u64 {
        let align = field.align.min(limit);
        let offset = self.size.checked_next_multiple_of(align.into()).unwrap_or(u64::MAX);
        *self = self.overlay(Layout { size: offset.saturating_add(field.size), align, ..field });
        offset
    }

    /// Room for either of the two.
    pub fn overlay(self, other: Layout) -> Layout {
        Layout {
            size: self.size.max(other.size),
            align: self.align.max(other.align),
            holds: self.holds.max(other.holds),
        }
    }
}

impl Types {
    pub fn layout(&self, id: TypeId) -> Layout {
        self.entries[id].layout
    }

    pub fn size(&self, id: TypeId) -> u64 {
        self.layout(id).size
    }

    /// By how many bytes a pointer of this type moves when 1 is added to it.
    pub fn stride(&self, pointer: TypeId) -> u64 {
        if let Type::Pointer(target) = self[pointer] { self.size(target).max(1) } else { 1 }
    }

    pub(super) fn compute_layout(&self, ty: Type) -> Layout {
        const WORD: Layout = Layout::plain(8, 8);
        match ty {
            Type::Error | Type::Void | Type::Brackets => Layout::EMPTY,
            Type::Ordinal(ordinal) => Layout::plain(ordinal.size.into(), ordinal.size),
            Type::Real(Real::Single) => Layout::plain(4, 4),
            Type::Real(Real::Extended) => Layout::plain(10, 16),
            Type::Real(Real::Real48) => Layout::plain(6, 1),
            Type::Real(_) | Type::Pointer(_) | Type::Nil => WORD,
            Type::Class(_) | Type::ClassReference(_) => WORD,
            Type::Routine(_, RoutineBinding::Plain) => WORD,
            Type::Routine(..) => Layout::plain(16, 8),
            Type::ShortString { capacity } => Layout::plain(u64::from(capacity) + 1, 1),
            Type::OpenString | Type::StringView => Layout::plain(256, 1),
            // The sizes of `TextRec` and `FileRec`.
            Type::File(File::Text) => Layout { size: 888, ..Layout::BARE_FILE },
            Type::File(File::Untyped | File::Of(_)) => Layout { size: 624, ..Layout::BARE_FILE },
            Type::AnsiString
            | Type::UnicodeString
            | Type::DynamicArray(_)
            | Type::File(_)
            | Type::Interface(..) => {
                Layout { holds: ty.counted().map_or(Holds::PlainData, Counted::holds), ..WORD }
            }
            Type::OpenArray(element) | Type::Conformant { element, .. } => {
                Layout { size: 0, ..self.layout(element) }
            }
            Type::Array { index, bits: Some(bits), .. } => {
                super::bits::array_layout(self.range(index).count(), bits)
            }
            Type::Array { index, element, .. } => {
                let count = u64::try_from(self.range(index).count()).unwrap_or(u64::MAX);
                Layout { size: self.size(element).saturating_mul(count), ..self.layout(element) }
            }
            Type::Set { size, .. } => Layout::plain(size.into(), size.next_power_of_two().min(8)),
            Type::Record(structure) => self.structures[structure].layout,
        }
    }

    /// The type `set of element`, whose values lie in `0..=255`. With a `unit` of some bytes, it leaves
    /// out those units that can hold no member. Release 0.1 knew only units of one byte.
    pub fn set_of(
        &mut self,
        element: TypeId,
        unit: Option<u8>,
        release: lex::Layout,
        packed: Option<bool>,
    ) -> TypeId {
        let range = self.range(element);
        let (low, high) = (range.low.clamp(0, 255) as u8, range.high.clamp(0, 255) as u8);
        let bytes = |unit: Option<u8>| {
            let Some(unit) = unit else { return (0, if high < 32 { 4 } else { 32 }) };
            let first = low / 8 / unit * unit;
            match (high / 8 / unit + 1) * unit - first {
                3 => (first.min(28), 4),
                size => (first, size),
            }
        };
        let former = bytes(unit.filter(|&unit| unit < 4).map(|_| 1));
        let (first_byte, size) = if release == lex::Layout::Default { bytes(unit) } else { former };
        let set = self.add(Type::Set { element, first_byte, size, packed });
        if (first_byte, size) != former {
            self.moved_sets.insert(set);
        }
        set
    }
}
