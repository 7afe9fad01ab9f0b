//! Calling a record's management operators.
//!
//! As in fpc, `Initialize` and `AddRef` run after the fields have had their turn, and `Finalize`
//! before. `Copy` takes the place of the whole assignment.

use super::Job;
use super::builder::{Builder, beyond, through};
use crate::desugar::tree::{StructureId, TypeId};
use crate::ir::{self, Address, Ty};
use crate::sema::types::{Managed, Management};

impl Builder<'_, '_> {
    /// Tells whether the record has that operator.
    pub fn operate(&mut self, record: StructureId, operation: Management, on: &[Address]) -> bool {
        let Some(operator) = self.types.operator(record, operation) else { return false };
        let args: Vec<_> = on.iter().map(|&address| self.pointer(address)).collect();
        self.call_hook(operator, &args);
        true
    }

    /// Initialises a value whose references are nil.
    pub fn start(&mut self, value: Address, ty: TypeId) {
        if self.types.has_operators(ty) {
            self.run_job(Job::Start(ty), &[value]);
        }
    }

    pub fn run_job(&mut self, job: Job, on: &[Address]) {
        let function = self.shared.function(job);
        let args = on.iter().map(|&address| self.pointer(address)).collect();
        self.call_with(ir::Callee::Function(function), args, None);
    }

    /// The body of `Job::Assign`.
    pub fn assign_by_operators(&mut self, to: Address, ty: TypeId) {
        let from = through(self.function.add_param(Ty::Int));
        match self.types.managed(ty) {
            Some(Managed::Fields(record))
                if self.operate(record, Management::Copy, &[from, to]) => {}
            Some(Managed::Fields(record)) => {
                let (types, mut done) = (self.types, 0);
                for field in
                    types.all_fields(record).into_iter().filter(|it| types.is_managed(it.ty))
                {
                    self.copy_bytes(
                        beyond(to, done),
                        beyond(from, done),
                        field.offset.saturating_sub(done),
                    );
                    self.copy_managed(
                        beyond(to, field.offset),
                        beyond(from, field.offset),
                        field.ty,
                    );
                    done = field.offset + types.size(field.ty);
                }
                self.copy_bytes(beyond(to, done), beyond(from, done), types.size(ty) - done);
            }
            Some(Managed::Elements { index, element }) => {
                let (count, origin) =
                    (self.int(self.types.range(index).count() as i64), self.int(0));
                self.for_each_index(count, |builder, number| {
                    let [to, from] =
                        [to, from].map(|it| builder.index_into(it, number, origin, element));
                    builder.copy_managed(to, from, element);
                });
            }
            Some(Managed::Reference(_)) | None => unreachable!("only records have operators"),
        }
    }
}
