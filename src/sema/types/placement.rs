//! Where the fields of a record, an object or a class lie.
//!
//! Fields follow one another, each aligned as far as the limit of `packed` or `{$packrecords}` lets
//! it be. In fpc the whole is then aligned as strictly as any field turned out to be, whatever the
//! limit. Release 0.1 limited that too, and packed no bits.

use std::ops::Range;

use super::{BitField, Layout, Structure, StructureKind, Type, Types, VariantPart, Way};
use crate::lex;
use crate::sema::tree::{StructureId, TypeId};

/// What the source asks for.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The most that a field is aligned to.
    pub limit: Option<u8>,
    pub packs_bits: bool,
    pub release: lex::Layout,
}

/// The places of a structure's own parts.
#[derive(Default, PartialEq)]
struct Places {
    fields: Vec<(u64, Option<BitField>)>,
    table: Option<u64>,
    /// The pointers to the tables of the interfaces that a class implements with methods.
    interfaces: Vec<u64>,
}

struct Placer<'t> {
    types: &'t Types,
    structure: &'t Structure,
    rules: Rules,
    places: Places,
}

impl Types {
    /// Gives a structure its layout, once all its fields are known. With `adds_table`, a pointer to
    /// the table of virtual methods follows them.
    pub fn place_fields(&mut self, id: StructureId, rules: Rules, adds_table: bool) {
        let place = |release| {
            let (structure, rules) = (&self.structures[id], Rules { release, ..rules });
            Placer { types: self, structure, rules, places: Places::default() }.run(adds_table)
        };
        let (former, former_places) = place(lex::Layout::Release01);
        let (layout, places) = place(rules.release);
        let parent_has_moved =
            self.structures[id].parent.is_some_and(|up| self.structures[up].has_moved);

        let structure = &mut self.structures[id];
        structure.has_moved =
            parent_has_moved || layout.size != former.size || places != former_places;
        (structure.layout, structure.former_align) = (layout, former.align);
        structure.instance_size =
            aligned(layout.size, if rules.release == lex::Layout::Default { 1 } else { 8 });
        structure.table_offset = structure.table_offset.or(places.table);
        for (field, place) in structure.fields.iter_mut().zip(places.fields) {
            (field.offset, field.bits) = place;
        }
        let offsets = structure.interfaces.iter_mut().filter_map(|it| match &mut it.way {
            Way::Methods { offset, .. } => Some(offset),
            Way::Property(_) => None,
        });
        offsets.zip(places.interfaces).for_each(|(offset, place)| *offset = place);
    }

    fn former_align(&self, mut id: TypeId) -> u8 {
        while let Type::Array { element, .. } = self[id] {
            id = element;
        }
        match self[id] {
            Type::Record(structure) => self.structures[structure].former_align,
            _ => self.layout(id).align,
        }
    }
}

fn aligned(offset: u64, align: u8) -> u64 {
    offset.checked_next_multiple_of(align.into()).unwrap_or(u64::MAX)
}

/// As much of `align` as holds at an offset.
fn align_at(offset: u64, align: u8) -> u8 {
    align.min(1 << offset.trailing_zeros().min(7))
}

impl Placer<'_> {
    fn is_former(&self) -> bool {
        self.rules.release == lex::Layout::Release01
    }

    fn limited(&self, align: u8) -> u8 {
        align.min(self.rules.limit.unwrap_or(u8::MAX))
    }

    fn field_layout(&self, number: usize) -> Layout {
        let ty = self.structure.fields[number].ty;
        let layout = self.types.layout(ty);
        if self.is_former() {
            Layout { align: self.types.former_align(ty), ..layout }
        } else {
            layout
        }
    }

    fn run(mut self, adds_table: bool) -> (Layout, Places) {
        const POINTER: Layout = Layout::plain(8, 8);
        let Structure { kind, parent, ref fields, ref variants, .. } = *self.structure;
        let is_class = kind == StructureKind::Class;
        let mut layout = match parent.map(|parent| &self.types.structures[parent]) {
            Some(parent) if self.is_former() => {
                Layout { align: parent.former_align, ..parent.layout }
            }
            Some(parent) => parent.layout,
            None if is_class => POINTER,
            None => Layout::EMPTY,
        };
        self.places.fields = vec![(0, None); fields.len()];
        self.list(&mut layout, 0..fields.len(), variants.as_ref());
        let listed = self.structure.interfaces.iter();
        let own = listed.filter(|it| matches!(it.way, Way::Methods { .. }));
        self.places.interfaces = own.map(|_| layout.append(POINTER, 8)).collect();
        if adds_table && self.is_former() {
            self.places.table = Some(layout.append(POINTER, 8));
        } else if adds_table {
            layout.size = aligned(layout.size, self.rules.limit.unwrap_or(1));
            self.places.table = Some(self.append(&mut layout, POINTER));
        }
        layout.size = match self.is_former() {
            true if is_class => layout.size,
            true => aligned(layout.size, layout.align),
            false => aligned(layout.size, self.limited(layout.align)),
        };
        (layout, self.places)
    }

    fn append(&self, whole: &mut Layout, field: Layout) -> u64 {
        let offset = whole.append(field, self.limited(u8::MAX));
        if !self.is_former() {
            whole.align = whole.align.max(align_at(offset, field.align));
        }
        offset
    }

    /// Adds `fields` to `whole`. The last of them are those of the variant `part`.
    fn list(&mut self, whole: &mut Layout, fields: Range<usize>, part: Option<&VariantPart>) {
        let first_variant = part.and_then(|part| part.variants.first());
        let overlaid = first_variant.map_or(fields.end, |first| first.fields.start);
        let packs_bits = self.rules.packs_bits && !self.is_former();
        // How many bits of the last byte are taken, or 0 if it is full.
        let mut shift = 0;
        for number in fields.start..overlaid {
            let (ty, layout) = (self.structure.fields[number].ty, self.field_layout(number));
            let Some(width) = self.types.packed_width(ty).filter(|_| packs_bits) else {
                (self.places.fields[number].0, shift) = (self.append(whole, layout), 0);
                whole.align = whole.align.max(if packs_bits { layout.align } else { 1 });
                continue;
            };
            let offset = whole.size - u64::from(shift > 0);
            let is_whole = shift == 0 && u64::from(width) == 8 * layout.size;
            self.places.fields[number] = (offset, (!is_whole).then_some(BitField { shift, width }));
            whole.size = offset.saturating_add((shift + width).div_ceil(8).into());
            whole.align = whole.align.max(align_at(shift.into(), layout.align));
            shift = (shift + width) % 8;
        }
        if let Some(part) = part {
            self.variants(whole, overlaid..fields.end, part);
        }
    }

    /// Every variant is laid out from offset 0. They are then moved together to the end of `whole`.
    fn variants(&mut self, whole: &mut Layout, fields: Range<usize>, part: &VariantPart) {
        let mut union = Layout::EMPTY;
        for variant in &part.variants {
            let mut own = Layout::EMPTY;
            self.list(&mut own, variant.fields.clone(), variant.variants.as_ref());
            union = union.overlay(own);
        }
        let start = if self.is_former() {
            self.append(whole, union)
        } else {
            let size = aligned(union.size, self.limited(union.align));
            let start =
                aligned(whole.size, self.rules.limit.map_or(union.align, |most| most.min(16)));
            *whole = whole.overlay(Layout { size: start.saturating_add(size), align: 1, ..union });
            start
        };
        for number in fields {
            let offset = self.places.fields[number].0.saturating_add(start);
            self.places.fields[number].0 = offset;
            if !self.is_former() {
                whole.align = whole.align.max(align_at(offset, self.field_layout(number).align));
            }
        }
    }
}
