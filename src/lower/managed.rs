//! Reference counts of `ansistring`s, dynamic arrays and files.
//!
//! Each variable counts as one holder of what it refers to. A reference that an expression makes
//! is *owned*: it must be stored in a variable, or given to a hidden one that holds it until that
//! is used again or the routine ends. All other values are borrowed from some holder, where
//! `early.rs` allows it.

use super::builder::{Builder, beyond, in_slot, through};
use super::{Datum, Job, interfaces, runtime};
use crate::desugar::tree::{ExprId, ExprKind, StructureId, TypeId};
use crate::ir::{Address, BinaryOp, Cell, Condition, Terminator, Ty, Value};
use crate::sema::constant::Constant;
use crate::sema::types::{Counted, Managed, Management, Type};

/// Memory whose references are released when the function ends.
#[derive(Clone, Copy)]
pub enum Holder {
    Variable(Address, TypeId),
    /// Must be cleared on entry.
    Temporary(Address, TypeId),
    /// A dynamic array of these elements.
    Elements(Address, TypeId),
}

impl Builder<'_, '_> {
    /// A reference that the caller must store in a variable of type `ty`.
    pub fn owned(&mut self, id: ExprId, ty: TypeId) -> Value {
        match &self.expr(id).kind {
            ExprKind::Constant(Constant::Integer(_) | Constant::String(_)) => self.value(id),
            ExprKind::Call(callee, args) => {
                self.call(id, *callee, args, None).expect("a reference is a scalar")
            }
            kind if kind.is_place() || matches!(kind, ExprKind::Sequence(..)) => {
                let reference = self.value(id);
                self.retain_reference(reference, ty);
                reference
            }
            _ => match self.counted(ty) {
                Counted::String if self.type_of(id) == Type::UnicodeString => self.new_wide(id),
                Counted::String => {
                    let string = self.new_string(id);
                    self.mark_code_page(string, id);
                    string
                }
                Counted::Array(_) => self.new_array(id),
                Counted::File | Counted::Interface => unreachable!("no operator makes one"),
            },
        }
    }

    pub fn holder(&mut self, ty: TypeId) -> Address {
        let (slot, is_new) = self.borrow_slot(ty);
        if is_new {
            self.holders.push(Holder::Temporary(in_slot(slot), ty));
        }
        in_slot(slot)
    }

    /// Gives an owned reference to a hidden variable, and lends it back.
    pub fn hold(&mut self, reference: Value, ty: TypeId) -> Value {
        let holder = self.holder(ty);
        self.replace(holder, reference, ty);
        reference
    }

    /// Where a function is to write a result that is no scalar.
    pub fn result_area(&mut self, ty: TypeId) -> Address {
        if !self.types.is_managed(ty) {
            return self.temporary(ty);
        }
        let holder = self.holder(ty);
        if !self.types.has_operators(ty) {
            self.finalize(holder, ty);
        }
        holder
    }

    /// Stores an owned reference, and releases the one that was there.
    pub fn replace(&mut self, variable: Address, reference: Value, ty: TypeId) {
        let old = self.load(Cell::I64, variable);
        self.store(Cell::I64, variable, reference);
        self.release_reference(old, self.counted(ty));
    }

    fn counted(&self, ty: TypeId) -> Counted {
        match self.types.managed(ty) {
            Some(Managed::Reference(kind)) => kind,
            _ => unreachable!("a managed scalar is a reference"),
        }
    }

    pub fn retain_reference(&mut self, reference: Value, ty: TypeId) {
        match self.counted(ty) {
            Counted::Interface => self.count_interface(reference, interfaces::ADD_REF),
            Counted::String | Counted::Array(_) => self.run_core(runtime::RETAIN, &[reference]),
            Counted::File => self.run_core(runtime::FILE_RETAIN, &[reference]),
        }
    }

    fn release_reference(&mut self, reference: Value, kind: Counted) {
        match kind {
            Counted::String => self.run_core(runtime::ANSI_RELEASE, &[reference]),
            Counted::Array(element) => self.release_array(reference, element),
            Counted::File => self.run_core(runtime::FILE_RELEASE, &[reference]),
            Counted::Interface => self.count_interface(reference, interfaces::RELEASE),
        }
    }

    fn release_array(&mut self, array: Value, element: TypeId) {
        let description = self.element_description(element);
        self.run_core(self.array_routine(runtime::ARRAY_RELEASE, element), &[array, description]);
    }

    pub fn element_description(&mut self, element: TypeId) -> Value {
        self.datum_pointer(Datum::Element(element), 0)
    }

    pub fn retain(&mut self, variable: Address, ty: TypeId) {
        self.on_references(variable, ty, Job::Retain, |builder, _| {
            let reference = builder.load(Cell::I64, variable);
            builder.retain_reference(reference, ty);
        });
    }

    /// For a variable that is about to end or be overwritten.
    pub fn release(&mut self, variable: Address, ty: TypeId) {
        self.on_references(variable, ty, Job::Release, |builder, kind| {
            let reference = builder.load(Cell::I64, variable);
            builder.release_reference(reference, kind);
        });
    }

    /// Releases a variable's references and leaves them nil.
    pub fn finalize(&mut self, variable: Address, ty: TypeId) {
        self.on_references(variable, ty, Job::Release, |builder, _| {
            let nil = builder.int(0);
            builder.replace(variable, nil, ty);
        });
    }

    pub fn finalize_elements(&mut self, first: Address, count: Value, element: TypeId) {
        let (has_any, origin) = (self.compare_with(Condition::Gt, count, 0), self.int(0));
        self.when(has_any, |builder| {
            builder.for_each_index(count, |builder, number| {
                let part = builder.index_into(first, number, origin, element);
                builder.finalize(part, element);
                builder.start(part, element);
            });
        });
    }

    pub fn clear_references(&mut self, variable: Address, ty: TypeId) {
        self.on_references(variable, ty, Job::Clear, |builder, _| builder.zero(variable, ty));
    }

    /// A single reference is dealt with in place, and a record or an array by its type's function.
    fn on_references(
        &mut self,
        variable: Address,
        ty: TypeId,
        job: fn(TypeId) -> Job,
        single: impl FnOnce(&mut Self, Counted),
    ) {
        match self.types.managed(ty) {
            None => {}
            Some(Managed::Reference(kind)) => single(self, kind),
            Some(Managed::Fields(_) | Managed::Elements { .. }) => {
                self.run_job(job(ty), &[variable])
            }
        }
    }

    /// Where the order can be seen it is fpc's: the hidden variables first, from the newest.
    pub fn release_holders(&mut self) {
        let is_early = |holder: &&Holder| matches!(**holder, Holder::Temporary(_, ty) if self.types.runs_code(ty));
        let early = self.holders.iter().rev().filter(is_early);
        let all: Vec<_> =
            early.chain(self.holders.iter().filter(|it| !is_early(it))).copied().collect();
        for holder in all {
            match holder {
                Holder::Variable(address, ty) | Holder::Temporary(address, ty) => {
                    self.release(address, ty)
                }
                Holder::Elements(address, element) => {
                    let array = self.load(Cell::I64, address);
                    self.release_array(array, element);
                }
            }
        }
    }

    pub fn clear_temporaries(&mut self) {
        for number in 0..self.holders.len() {
            if let Holder::Temporary(address, ty) = self.holders[number] {
                self.zero(address, ty);
                self.start(address, ty);
            }
        }
    }

    /// The body of a function that retains, releases or forgets all that a value of one type refers to.
    pub fn counting_function(&mut self, job: Job) {
        let value = through(self.function.add_param(Ty::Int));
        let visit = match job {
            Job::Retain(_) => Self::retain,
            Job::Clear(_) => Self::clear_references,
            Job::Start(_) => Self::start,
            _ => Self::finalize,
        };
        match job {
            // As in fpc, a class's own fields go before those that it inherits.
            Job::ReleaseInstance(class) => {
                let types = self.types;
                for field in types.ancestry(class).flat_map(|it| &types.structures[it].fields) {
                    self.finalize(beyond(value, field.offset), field.ty);
                }
            }
            Job::Assign(ty) => self.assign_by_operators(value, ty),
            Job::Retain(ty) | Job::Release(ty) | Job::Clear(ty) | Job::Start(ty) => {
                match self.types.managed(ty) {
                    Some(Managed::Fields(record)) => {
                        let (before, after) = match job {
                            Job::Release(_) => (Some(Management::Finalize), None),
                            Job::Retain(_) => (None, Some(Management::AddRef)),
                            Job::Start(_) => (None, Some(Management::Initialize)),
                            _ => (None, None),
                        };
                        before.into_iter().for_each(|it| _ = self.operate(record, it, &[value]));
                        self.visit_fields(value, record, visit);
                        after.into_iter().for_each(|it| _ = self.operate(record, it, &[value]));
                    }
                    Some(Managed::Elements { index, element }) => {
                        let count = self.int(self.types.range(index).count() as i64);
                        self.for_each_index(count, |builder, number| {
                            let origin = builder.int(0);
                            let part = builder.index_into(value, number, origin, element);
                            visit(builder, part, element);
                        });
                    }
                    Some(Managed::Reference(_)) | None => visit(self, value, ty),
                }
            }
            Job::Routine(_) | Job::Callback(_) => unreachable!("a routine has a body of its own"),
        }
        self.end(Terminator::Return(None));
    }

    fn visit_fields(
        &mut self,
        value: Address,
        structure: StructureId,
        visit: fn(&mut Self, Address, TypeId),
    ) {
        // ISO Pascal allows files in variants, but a variant's bytes may be another's.
        let part = self.types.structures[structure].variants.as_ref();
        let overlaid = part
            .and_then(|part| part.variants.first())
            .map_or(usize::MAX, |first| first.fields.start);
        for field in self.types.all_fields(structure).into_iter().take(overlaid) {
            if self.types.is_managed(field.ty) {
                visit(self, beyond(value, field.offset), field.ty);
            }
        }
    }

    /// Runs `body` for 0, 1, … up to but not including `count`, which is positive.
    pub fn for_each_index(&mut self, count: Value, body: impl FnOnce(&mut Self, Value)) {
        let counter = self.scratch(8, 8);
        self.store_int(Cell::I64, counter, 0);
        let (top, done) = (self.enter_new(), self.new_block());
        let number = self.load(Cell::I64, counter);
        body(self, number);
        let next = self.binary_with(BinaryOp::Add, number, 1);
        self.store(Cell::I64, counter, next);
        let goes_on = self.compare(Condition::Lt, next, count);
        self.end(Terminator::Branch(goes_on, top, done));
        self.begin(done);
    }
}
