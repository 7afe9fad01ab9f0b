//! Tables of virtual methods, and the making of instances.
//!
//! A table holds the size of an instance, the parent's table, the class's name, the function that
//! releases an instance's fields, any type information, and then the methods. A slot
//! that no call looks at stays empty.

use super::builder::{Builder, beyond, through};
use super::dispatch::Resolution;
use super::{Datum, Job, Lowering};
use crate::desugar::tree::{
    Callee, Code, Construction, ExprId, Program, Receiver, RoutineId, StructureId,
};
use crate::ir::{Address, Cell, FunctionId, Global, Link, Value};
use crate::sema::types::StructureKind;

/// Where the parts of a table are. Their order is that of the fields of System's `TClassTable`.
struct TableLayout {
    size: u64,
    parent: u64,
    name: u64,
    release: u64,
    info: u64,
    methods: u64,
}

impl TableLayout {
    fn of(program: &Program) -> TableLayout {
        let record = &program.types.structures[program.class_table];
        let [size, parent, name, release, info] =
            std::array::from_fn(|number| record.fields[number].offset);
        TableLayout { size, parent, name, release, info, methods: program.types.size(record.ty) }
    }

    fn method(&self, slot: u64) -> u64 {
        self.methods + 8 * slot
    }
}

impl Lowering<'_> {
    pub fn fill_table(&mut self, id: StructureId, table: &mut Global) {
        let (types, class) = (&self.tree.types, &self.tree.types.structures[id]);
        let at = TableLayout::of(self.tree);
        table.bytes = vec![0; at.method(class.virtuals.len() as u64) as usize];
        let size = class.instance_size;
        table.bytes[at.size as usize..][..8].copy_from_slice(&size.to_le_bytes());
        if let Some(parent) =
            class.parent.filter(|&parent| types.structures[parent].table_offset.is_some())
        {
            table.addresses.push((at.parent, Link::Global(self.datum(Datum::Table(parent)), 0)));
        }
        let name = types.class_name(class.ty).as_bytes();
        let name = Datum::Bytes([&[name.len() as u8], name].concat().into());
        table.addresses.push((at.name, Link::Global(self.datum(name), 0)));
        if class.layout.is_managed() {
            let job = if class.kind == StructureKind::Class {
                // A class that adds nothing to release shares its ancestor's function.
                let adds_some = |&class: &StructureId| {
                    types.structures[class].fields.iter().any(|field| types.is_managed(field.ty))
                };
                Job::ReleaseInstance(types.ancestry(id).find(adds_some).unwrap_or(id))
            } else {
                Job::Release(class.ty)
            };
            table.addresses.push((at.release, Link::Function(self.function(job))));
        }
        if let Some(&info) = self.tree.class_infos.get(&id) {
            table.addresses.push((at.info, Link::Global(self.global(info), 0)));
        }
        for (slot, &method) in (0..).zip(&class.virtuals) {
            if self.tree.dispatch.is_named(id) && self.is_looked_up(method) {
                table.addresses.push((at.method(slot), Link::Function(self.code_of(method))));
            }
        }
    }

    /// Whether any call takes this method's address from a table.
    fn is_looked_up(&mut self, routine: RoutineId) -> bool {
        let method = self.tree.routines[routine].method.expect("only methods are virtual");
        !self.tree.dispatch.targets(method, &self.tree.types).is_empty()
            && !matches!(self.resolve(routine), Resolution::Only(_))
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

    pub fn slot_in_table(&mut self, routine: RoutineId, receiver: Value) -> Address {
        let method = self.tree.routines[routine].method.expect("only methods are virtual");
        let table = match (method.receiver, self.types.structures[method.of].table_offset) {
            (Receiver::Instance, Some(offset)) => {
                self.load(Cell::I64, beyond(through(receiver), offset))
            }
            _ => receiver,
        };
        let slot = method.slot.expect("a virtual method has a slot");
        beyond(through(table), TableLayout::of(self.tree).method(slot.into()))
    }

    pub fn construct(
        &mut self,
        id: ExprId,
        class: ExprId,
        constructor: Callee,
        args: &[ExprId],
        hooks: Construction,
    ) -> Value {
        let (class, values) = self.arguments(constructor, Some(class), args);
        let class = class.expect("it was given");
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
