//! Descriptions of variables and types for a debugger.

use super::Lowering;
use super::builder::Builder;
use super::routine::is_indirect;
use crate::desugar::tree::{Role, StructureId, TypeId, Variable};
use crate::ir::debug::{self, TypeKind};
use crate::ir::{Base, DebugTypeId};
use crate::parse::ast::RoutineBinding;
use crate::sema::types::{self, OrdinalKind, Real, Type};

impl Lowering<'_> {
    pub fn describe_global(&mut self, variable: &Variable) -> debug::Global {
        debug::Global {
            name: variable.name.clone(),
            ty: self.describe(variable.ty),
            position: self.position(variable.span),
        }
    }

    fn describe(&mut self, ty: TypeId) -> DebugTypeId {
        if let Some(&known) = self.debug_types.get(&ty) {
            return known;
        }
        // The number is given out first, since a type may point to itself.
        let name = self.tree.types.name(ty).unwrap_or_default().into();
        let id = self.program.debug_types.push(debug::Type {
            name,
            size: self.tree.types.size(ty),
            kind: TypeKind::Unsigned,
        });
        self.debug_types.insert(ty, id);
        self.program.debug_types[id].kind = self.kind_of(ty);
        id
    }

    /// gdb looks for a result on the x87 only if it has the 16 bytes of C's `long double`.
    fn describe_result(&mut self, ty: TypeId) -> DebugTypeId {
        if self.tree.types[ty] != Type::Real(Real::Extended) {
            return self.describe(ty);
        }
        let padded = debug::Type { name: "Extended".into(), size: 16, kind: TypeKind::Real };
        self.program.debug_types.push(padded)
    }

    fn kind_of(&mut self, ty: TypeId) -> TypeKind {
        let types = &self.tree.types;
        match types[ty] {
            Type::Ordinal(range) => match range.kind {
                OrdinalKind::Integer if range.is_signed() => TypeKind::Signed,
                OrdinalKind::Integer => TypeKind::Unsigned,
                OrdinalKind::Boolean if types.is_loose_boolean(ty) => {
                    TypeKind::Enum(vec![("false".into(), 0), ("true".into(), -1)])
                }
                OrdinalKind::Boolean => TypeKind::Boolean,
                OrdinalKind::Char if range.size > 1 => TypeKind::Unsigned,
                OrdinalKind::Char => TypeKind::Char,
                OrdinalKind::Enum(id) => TypeKind::Enum(
                    types.enums[id]
                        .items
                        .iter()
                        .map(|(name, value)| (name.clone(), *value as i64))
                        .collect(),
                ),
            },
            Type::Real(Real::Single | Real::Double | Real::Extended) => TypeKind::Real,
            Type::Real(Real::Real48) => self.kind_of(types::REAL48_BYTES),
            Type::Real(_) => TypeKind::Signed,
            Type::ShortString { .. } | Type::OpenString => TypeKind::ShortString,
            Type::AnsiString => TypeKind::AnsiString,
            Type::UnicodeString => TypeKind::DynamicArray(self.describe(types::WIDECHAR)),
            // A debugger is shown the bytes that hold the bits, and the pointer that starts a file.
            Type::Array { bits: Some(_), .. } => TypeKind::Array {
                index: self.describe(types::INT64),
                low: 0,
                high: types.size(ty) as i64 - 1,
                element: self.describe(types::BYTE),
            },
            Type::File(_) => {
                TypeKind::Record(vec![("file".into(), 0, self.describe(types::POINTER))])
            }
            Type::Array { index, element, .. } => {
                let range = types.range(index);
                TypeKind::Array {
                    index: self.describe(index),
                    low: range.low as i64,
                    high: range.high as i64,
                    element: self.describe(element),
                }
            }
            Type::DynamicArray(element) => TypeKind::DynamicArray(self.describe(element)),
            Type::Set { element, first_byte, .. } if element != types::VOID => TypeKind::Set {
                element: self.describe(element),
                low: i64::from(first_byte) * 8,
                high: types.range(element).high as i64,
            },
            Type::Record(record) => self.fields_of(record),
            Type::Class(class) => {
                let (name, size, kind) = (
                    types.name(ty).unwrap_or_default().into(),
                    types.structures[class].layout.size,
                    self.fields_of(class),
                );
                TypeKind::Pointer(Some(self.program.debug_types.push(debug::Type {
                    name,
                    size,
                    kind,
                })))
            }
            Type::Routine(_, RoutineBinding::Method | RoutineBinding::Nested) => {
                let pointer = self.describe(types::POINTER);
                TypeKind::Record(vec![("Code".into(), 0, pointer), ("Data".into(), 8, pointer)])
            }
            Type::Pointer(target)
            | Type::OpenArray(target)
            | Type::Conformant { element: target, .. }
                if types.size(target) > 0 =>
            {
                TypeKind::Pointer(Some(self.describe(target)))
            }
            _ => TypeKind::Pointer(None),
        }
    }

    fn fields_of(&mut self, structure: StructureId) -> TypeKind {
        let fields = self.tree.types.all_fields(structure).into_iter();
        TypeKind::Record(
            fields
                .map(|field| match field.bits {
                    Some(bits) => (
                        format!("{}_from_bit_{}", field.name, bits.shift),
                        field.offset,
                        self.describe(types::BYTE),
                    ),
                    None => (field.name.clone(), field.offset, self.describe(field.ty)),
                })
                .collect(),
        )
    }
}

impl Builder<'_, '_> {
    pub fn describe_function(&mut self) {
        let routine = &self.tree.routines[self.routine];
        if !self.shared.debug_info || routine.in_library {
            return;
        }
        let mut variables = Vec::new();
        for &id in routine.params.iter().chain(&routine.result).chain(&routine.locals) {
            let variable = &self.tree.variables[id];
            if variable.name.is_empty() {
                continue;
            }
            let home = self.home(id);
            let Base::Slot(slot) = home.base else { continue };
            // An array of unknown length is shown as the pointer to its elements.
            let is_sized = self.types.size(variable.ty) > 0;
            let ty = self.shared.describe(variable.ty);
            if !is_sized {
                self.shared.program.debug_types[ty].size = 8;
            }
            variables.push(debug::Variable {
                name: variable.name.clone(),
                ty,
                is_param: matches!(variable.role, Role::Param(_)),
                slot,
                offset: home.offset as u64,
                by_reference: is_sized && is_indirect(self.types, variable),
            });
        }
        let result = routine
            .result
            .map(|result| self.shared.describe_result(self.tree.variables[result].ty));
        self.function.debug = Some(debug::Function { result, variables });
    }
}
