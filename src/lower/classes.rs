//! Tables of virtual methods, and the making of instances.
//!
//! A table holds the size of an instance, the parent's table, the class's name, the function that
//! releases an instance's fields, and then the methods. `system/objects_impl.inc` reads the same.

use super::builder::{Builder, beyond, through};
use super::{Datum, Job, Lowering};
use crate::ir::{Cell, FunctionId, Global, Link, Value};
use crate::sema::tree::{Callee, Code, Construction, ExprId, Receiver, RoutineId, StructureId};
use crate::sema::types::StructureKind;

const PARENT: u64 = 8;
const NAME: u64 = 16;
const RELEASE: u64 = 24;
const METHODS: u64 = 32;

impl Lowering<'_> {
    pub fn fill_table(&mut self, id: StructureId, table: &mut Global) {
        let (types, class) = (&self.tree.types, &self.tree.types.structures[id]);
        table.bytes = class.layout.size.next_multiple_of(8).to_le_bytes().into();
        table.bytes.resize(METHODS as usize + 8 * class.virtuals.len(), 0);
        if let Some(parent) =
            class.parent.filter(|&parent| types.structures[parent].table_offset.is_some())
        {
            table.addresses.push((PARENT, Link::Global(self.datum(Datum::Table(parent)), 0)));
        }
        let name = types.name(class.ty).unwrap_or_default().as_bytes();
        let name = Datum::Bytes([&[name.len() as u8], name].concat().into());
        table.addresses.push((NAME, Link::Global(self.datum(name), 0)));
        if class.layout.managed {
            let job = if class.kind == StructureKind::Class {
                // A class that adds nothing to release shares its ancestor's function.
                let adds_some = |&class: &StructureId| {
                    types.structures[class].fields.iter().any(|field| types.is_managed(field.ty))
                };
                Job::ReleaseInstance(types.ancestry(id).find(adds_some).unwrap_or(id))
            } else {
                Job::Release(class.ty)
            };
            table.addresses.push((RELEASE, Link::Function(self.function(job))));
        }
        for (slot, &method) in (0..).zip(&class.virtuals) {
            table.addresses.push((METHODS + 8 * slot, Link::Function(self.code_of(method))));
        }
    }

    /// The function to run through a routine's address.
    pub fn code_of(&mut self, routine: RoutineId) -> FunctionId {
        let is_abstract = matches!(self.tree.routines[routine].code, Code::Abstract);
        self.function(Job::Routine(if is_abstract { self.tree.abstract_method } else { routine }))
    }
}

impl Builder<'_, '_> {
    pub fn table(&mut self, class: StructureId) -> Value {
        self.datum_pointer(Datum::Table(class), 0)
    }

    pub fn virtual_code(&mut self, routine: RoutineId, receiver: Value) -> Value {
        let method = self.tree.routines[routine].method.expect("only methods are virtual");
        let table = match (method.receiver, self.types.structures[method.of].table_offset) {
            (Receiver::Instance, Some(offset)) => {
                self.load(Cell::I64, beyond(through(receiver), offset))
            }
            _ => receiver,
        };
        let slot = method.slot.expect("a virtual method has a slot");
        self.load(Cell::I64, beyond(through(table), METHODS + 8 * u64::from(slot)))
    }

    pub fn construct(
        &mut self,
        id: ExprId,
        class: ExprId,
        constructor: Callee,
        args: &[ExprId],
        hooks: Construction,
    ) -> Value {
        let (Callee::Direct(routine) | Callee::Virtual(routine)) = constructor else {
            unreachable!("a constructor has a name")
        };
        let values = self.arguments(self.tree.routines[routine].signature, args);
        let class = self.value(class);
        self.move_to(self.expr(id).span);
        let instance =
            hooks.allocate.and_then(|hook| self.call_hook(hook, &[class])).unwrap_or(class);
        let saved = self.scratch(8, 8);
        self.store(Cell::I64, saved, instance);
        let pad = self.protect(|builder| {
            builder.invoke(constructor, Some(instance), values, None);
            builder.call_hook(hooks.finish, &[instance]);
        });
        self.pass_through(pad, |builder| {
            let instance = builder.load(Cell::I64, saved);
            builder.call_hook(hooks.undo, &[instance]);
        });
        instance
    }
}
