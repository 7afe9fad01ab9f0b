//! Records, objects and classes: types made of named members.

use super::{BitField, Counting, Identity, Implementation, Layout, Types};
use crate::sema::constant::Constant;
use crate::sema::tree::{FieldId, ModuleId, PropertyId, RoutineId, ScopeId, StructureId, TypeId};
use crate::source::Span;

pub struct Structure {
    pub kind: StructureKind,
    pub ty: TypeId,
    pub parent: Option<StructureId>,
    /// Its own members, by name.
    pub scope: ScopeId,
    pub module: ModuleId,
    pub packed: bool,
    /// Its own fields, those of all variants too.
    pub fields: Vec<Field>,
    pub variants: Option<VariantPart>,
    /// Of an instance.
    pub layout: Layout,
    /// What release 0.1 aligned it to, and whether that put anything in another place.
    pub former_align: u8,
    pub has_moved: bool,
    /// Only for a class of release 0.1 is it more than the layout's.
    pub instance_size: u64,
    /// False until its `end`: only then is its size known.
    pub complete: bool,
    /// Its name was declared ahead of it, by `class;` or `interface;`.
    pub was_announced: bool,
    /// Where an instance points to its table of virtual methods.
    pub table_offset: Option<u64>,
    /// The virtual methods, inherited ones first.
    pub virtuals: Vec<RoutineId>,
    pub default_property: Option<PropertyId>,
    /// Those that a class itself lists.
    pub interfaces: Vec<Implementation>,
    /// Of an interface.
    pub identity: Option<Identity>,
    /// It or an ancestor is declared under `{$M+}`.
    pub publishes: bool,
    /// Its own `message` methods, each with its number or string.
    pub messages: Vec<(Constant, RoutineId)>,
    /// Of a record, by `Management`.
    pub operators: [Option<RoutineId>; 4],
    /// It is `Variant` or `OleVariant`.
    pub is_variant: bool,
    /// It is a `dispinterface`, whose members have no place in any table.
    pub is_dispatch: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StructureKind {
    Record,
    Object,
    Class,
    /// Its `virtuals` are all its methods.
    Interface(Counting),
    /// Adds methods to that type.
    Helper(TypeId),
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    pub offset: u64,
    /// Present unless it fills the bytes of its type.
    pub bits: Option<BitField>,
}

/// `case tag: type of …` in a record. Fields are given by their place in `Structure::fields`.
#[derive(Clone)]
pub struct VariantPart {
    pub tag: Option<usize>,
    pub ty: TypeId,
    /// Where the tag's type is written.
    pub span: Span,
    pub variants: Vec<Variant>,
}

impl VariantPart {
    /// The number of the variant that has this label.
    pub fn select(&self, tag: i128) -> Option<usize> {
        let has_label = |variant: &Variant| {
            variant.labels.iter().any(|&(low, high)| (low..=high).contains(&tag))
        };
        self.variants.iter().position(has_label)
    }
}

#[derive(Clone)]
pub struct Variant {
    pub labels: Vec<(i128, i128)>,
    /// Its fields, those of its own variants too.
    pub fields: std::ops::Range<usize>,
    pub variants: Option<VariantPart>,
}

impl Types {
    pub fn field(&self, id: FieldId) -> &Field {
        &self.structures[id.of].fields[id.number as usize]
    }

    /// The variants that `tags` select, each within the one before, as far as they select any.
    pub fn select_variants(&self, record: TypeId, tags: impl Iterator<Item = i128>) -> Vec<usize> {
        let mut part = self.structure(record).and_then(|id| self.structures[id].variants.as_ref());
        let select = |tag| {
            let (current, number) = (part?, part?.select(tag)?);
            part = current.variants[number].variants.as_ref();
            Some(number)
        };
        tags.map_while(select).collect()
    }

    /// The structure itself, then its parent, and so on.
    pub fn ancestry(&self, structure: StructureId) -> impl Iterator<Item = StructureId> {
        std::iter::successors(Some(structure), |&child| self.structures[child].parent)
    }

    /// How many generations `structure` is below `ancestor`.
    pub fn descent(&self, structure: StructureId, ancestor: StructureId) -> Option<usize> {
        self.ancestry(structure).position(|candidate| candidate == ancestor)
    }

    /// Every field of an instance, inherited ones first.
    pub fn all_fields(&self, structure: StructureId) -> Vec<&Field> {
        let line: Vec<_> = self.ancestry(structure).collect();
        line.iter().rev().flat_map(|&ancestor| &self.structures[ancestor].fields).collect()
    }
}
