//! Describes types.
//!
//! A string or a dynamic array is described as an array whose place and bound gdb computes from the
//! variable. It does that for variables, fields and the targets of pointers, but not for the
//! elements of an array that it prints, nor for a result in a register. There the type, and any
//! record that holds it, has a second description, of a *fixed* shape.

use gimli::constants::*;
use gimli::write::AttributeValue::{Encoding, Exprloc, Sdata, Udata, UnitRef};
use gimli::write::{AttributeValue, Expression, UnitEntryId};

use super::Writer;
use crate::ir::DebugTypeId;
use crate::ir::debug::{Type, TypeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Computed,
    Fixed,
}

/// Empty where the type can do without. gdb cannot spell out one with a computed bound.
fn name(ty: &Type) -> &str {
    match ty.kind {
        _ if !ty.name.is_empty() => &ty.name,
        TypeKind::ShortString | TypeKind::AnsiString => "string",
        TypeKind::DynamicArray(_) => "dynamic array",
        _ => "",
    }
}

fn expression(operations: &[DwOp]) -> Expression {
    let mut expression = Expression::new();
    operations.iter().for_each(|&operation| expression.op(operation));
    expression
}

/// The upper bound of counted elements, given the operations that yield their address. Nil has none.
fn counted_bound(address: &[DwOp], low: i64) -> Expression {
    let mut bound = expression(&[address, &[DW_OP_dup, DW_OP_lit0, DW_OP_eq]].concat());
    let if_nil = bound.op_bra();
    [DW_OP_lit8, DW_OP_minus, DW_OP_deref].into_iter().for_each(|operation| bound.op(operation));
    bound.set_target(if_nil, bound.next_index());
    bound.op_consts(low - 1);
    bound.op(DW_OP_plus);
    bound
}

impl Writer<'_> {
    /// The entry for a type, which `describe_types` will fill: a type may point to itself.
    pub(super) fn type_entry(&mut self, id: DebugTypeId, shape: Shape) -> AttributeValue {
        let shape = if self.varies(id) { shape } else { Shape::Fixed };
        UnitRef(*self.types.entry((id, shape)).or_insert_with(|| {
            let entry = self.dwarf.unit.reserve();
            self.pending_types.push((id, shape, entry));
            entry
        }))
    }

    pub(super) fn describe_types(&mut self) {
        while let Some((id, shape, entry)) = self.pending_types.pop() {
            self.describe(&self.program.debug_types[id], shape, entry);
        }
    }

    /// Whether the two shapes of a type differ.
    fn varies(&mut self, id: DebugTypeId) -> bool {
        if self.varying[id].is_none() {
            self.varying[id] = Some(match &self.program.debug_types[id].kind {
                TypeKind::ShortString | TypeKind::AnsiString | TypeKind::DynamicArray(_) => true,
                TypeKind::Record(fields) => fields.iter().any(|&(.., ty)| self.varies(ty)),
                _ => false,
            });
        }
        self.varying[id] == Some(true)
    }

    fn describe(&mut self, ty: &Type, shape: Shape, entry: UnitEntryId) {
        match ty.kind {
            TypeKind::Signed => self.base(entry, &ty.name, ty.size, DW_ATE_signed),
            TypeKind::Unsigned => self.base(entry, &ty.name, ty.size, DW_ATE_unsigned),
            TypeKind::Boolean => self.base(entry, &ty.name, ty.size, DW_ATE_boolean),
            TypeKind::Char => self.base(entry, &ty.name, ty.size, DW_ATE_unsigned_char),
            TypeKind::Real => self.base(entry, &ty.name, ty.size, DW_ATE_float),
            TypeKind::Enum(ref constants) => {
                let entry = self.named(entry, ty, DW_TAG_enumeration_type);
                for (name, number) in constants {
                    self.add(entry, DW_TAG_enumerator, name, [(DW_AT_const_value, Sdata(*number))]);
                }
            }
            TypeKind::Record(ref fields) => {
                let entry = self.named(entry, ty, DW_TAG_structure_type);
                if shape == Shape::Computed {
                    // Unless the size is computed too, gdb takes it from the lengths of the strings.
                    let mut size = Expression::new();
                    size.op_constu(ty.size);
                    self.set(entry, "", [(DW_AT_byte_size, Exprloc(size))]);
                }
                for (name, offset, field) in fields {
                    let field = self.type_entry(*field, shape);
                    self.member(entry, name, *offset, field);
                }
            }
            TypeKind::Pointer(target) => {
                let entry = self.named(entry, ty, DW_TAG_pointer_type);
                let target = target.map(|id| (DW_AT_type, self.type_entry(id, Shape::Computed)));
                self.set(entry, "", target);
            }
            TypeKind::Set { element, low, high } => {
                let entry = self.named(entry, ty, DW_TAG_set_type);
                let element = self.type_entry(element, Shape::Fixed);
                let range = self.subrange(self.dwarf.unit.root(), element, low, Sdata(high));
                self.set(entry, "", [(DW_AT_type, UnitRef(range))]);
            }
            TypeKind::Array { index, low, high, element } => {
                let entry = self.named(entry, ty, DW_TAG_array_type);
                let [index, element] = [index, element].map(|id| self.type_entry(id, Shape::Fixed));
                self.set(entry, "", [(DW_AT_type, element)]);
                self.subrange(entry, index, low, Sdata(high));
            }
            TypeKind::ShortString => self.short_string(entry, ty, shape),
            TypeKind::AnsiString if shape == Shape::Computed => {
                self.counted(entry, ty, UnitRef(self.char), 1);
            }
            // gdb prints the text behind a pointer to characters, up to its closing zero.
            TypeKind::AnsiString => {
                let entry = self.named(entry, ty, DW_TAG_pointer_type);
                self.set(entry, "", [(DW_AT_type, UnitRef(self.char))]);
            }
            TypeKind::DynamicArray(element) => self.dynamic_array(entry, ty, shape, element),
        }
    }

    fn short_string(&mut self, entry: UnitEntryId, ty: &Type, shape: Shape) {
        let char = UnitRef(self.char);
        match shape {
            Shape::Computed => {
                let mut length = expression(&[DW_OP_push_object_address]);
                length.op_deref_size(1);
                self.sequence(entry, char, 1, Exprloc(length));
                self.locate_elements(
                    entry,
                    ty,
                    &[DW_OP_push_object_address, DW_OP_lit1, DW_OP_plus],
                );
            }
            // gdb prints a record with fields of these names as a string.
            Shape::Fixed => {
                let (record, characters) =
                    (self.named(entry, ty, DW_TAG_structure_type), self.dwarf.unit.reserve());
                self.sequence(characters, char.clone(), 1, Sdata(ty.size as i64 - 1));
                self.member(record, "length", 0, char);
                self.member(record, "st", 1, UnitRef(characters));
            }
        }
    }

    fn dynamic_array(&mut self, entry: UnitEntryId, ty: &Type, shape: Shape, element: DebugTypeId) {
        let element = self.type_entry(element, Shape::Fixed);
        match shape {
            Shape::Computed => self.counted(entry, ty, element, 0),
            // gdb computes the bound when it follows the reference.
            Shape::Fixed => {
                let (reference, elements) =
                    (self.named(entry, ty, DW_TAG_reference_type), self.dwarf.unit.reserve());
                let high = counted_bound(&[DW_OP_push_object_address], 0);
                self.sequence(elements, element, 0, Exprloc(high));
                self.set(elements, name(ty), []);
                self.set(reference, "", [(DW_AT_type, UnitRef(elements))]);
            }
        }
    }

    /// Elements behind a pointer, with their count before them.
    fn counted(&mut self, entry: UnitEntryId, ty: &Type, element: AttributeValue, low: i64) {
        let start = [DW_OP_push_object_address, DW_OP_deref];
        self.sequence(entry, element, low, Exprloc(counted_bound(&start, low)));
        self.locate_elements(entry, ty, &start);
    }

    /// The array bears the name itself. Behind a typedef, gdb would miss the place of its elements.
    fn locate_elements(&mut self, array: UnitEntryId, ty: &Type, start: &[DwOp]) {
        let attributes =
            [(DW_AT_byte_size, Udata(ty.size)), (DW_AT_data_location, Exprloc(expression(start)))];
        self.set(array, name(ty), attributes);
    }

    fn define(&mut self, entry: UnitEntryId, tag: DwTag) {
        self.dwarf.unit.add_reserved(entry, self.dwarf.unit.root(), tag);
    }

    pub(super) fn base(&mut self, entry: UnitEntryId, name: &str, size: u64, encoding: DwAte) {
        self.define(entry, DW_TAG_base_type);
        let name = if name.is_empty() { "subrange" } else { name };
        let attributes = [(DW_AT_byte_size, Udata(size)), (DW_AT_encoding, Encoding(encoding))];
        self.set(entry, name, attributes);
    }

    /// Starts a type's description, behind a typedef if it has a name. Yields the entry to go on with.
    fn named(&mut self, entry: UnitEntryId, ty: &Type, tag: DwTag) -> UnitEntryId {
        let mut body = entry;
        if !name(ty).is_empty() {
            body = self.dwarf.unit.reserve();
            self.define(entry, DW_TAG_typedef);
            self.set(entry, name(ty), [(DW_AT_type, UnitRef(body))]);
        }
        self.define(body, tag);
        self.set(body, "", [(DW_AT_byte_size, Udata(ty.size))]);
        body
    }

    /// An array that is indexed by integers.
    fn sequence(
        &mut self,
        entry: UnitEntryId,
        element: AttributeValue,
        low: i64,
        high: AttributeValue,
    ) {
        self.define(entry, DW_TAG_array_type);
        self.set(entry, "", [(DW_AT_type, element)]);
        self.subrange(entry, UnitRef(self.integer), low, high);
    }

    fn subrange(
        &mut self,
        parent: UnitEntryId,
        base: AttributeValue,
        low: i64,
        high: AttributeValue,
    ) -> UnitEntryId {
        let attributes =
            [(DW_AT_type, base), (DW_AT_lower_bound, Sdata(low)), (DW_AT_upper_bound, high)];
        self.add(parent, DW_TAG_subrange_type, "", attributes)
    }

    fn member(&mut self, record: UnitEntryId, name: &str, offset: u64, ty: AttributeValue) {
        let attributes = [(DW_AT_type, ty), (DW_AT_data_member_location, Udata(offset))];
        self.add(record, DW_TAG_member, name, attributes);
    }
}
