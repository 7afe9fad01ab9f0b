//! What is not simply the program's own: imported names, and the variables of threads.
//!
//! Both are reached through a pointer, so the optimiser knows that a call may change them.

use rustc_hash::FxHashMap;

use super::builder::{Builder, beyond, through};
use super::{Datum, Job, Lowering, runtime};
use crate::desugar::linkage::{Export, Import, Provider};
use crate::desugar::tree::{Code, RoutineId, VarId};
use crate::ir::{self, Address, Base, Cell, Effects, Link, Value};
use crate::sema::types::Convention;

/// Where each `threadvar` lies among a thread's variables.
#[derive(Default)]
pub struct ThreadVariables {
    offsets: FxHashMap<VarId, u64>,
    size: u64,
}

impl<'p> Lowering<'p> {
    pub fn links_c(&self) -> bool {
        self.tree.needs.links.is_some()
    }

    /// The address of a routine, as a plain procedural value holds it.
    pub fn routine_link(&mut self, id: RoutineId) -> Link {
        let routine = &self.tree.routines[id];
        let is_for_c = self.tree.types.conventions[routine.signature] != Convention::Own
            && routine.parent.is_none()
            && routine.bound_method().is_none();
        match &routine.code {
            Code::Imported(import) => self.import_link(import),
            _ if is_for_c && self.links_c() => Link::Function(self.function(Job::Callback(id))),
            _ => Link::Function(self.code_of(id)),
        }
    }

    pub fn variable_link(&mut self, id: VarId, offset: i64) -> Link {
        let tree = self.tree;
        match tree.linkage.imported_variables.get(&id).map(|import| self.import_link(import)) {
            None => Link::Global(self.global(id), offset),
            Some(Link::Global(global, _)) => Link::Global(global, offset),
            Some(Link::Extern(symbol, _)) => Link::Extern(symbol, offset),
            Some(function) => function,
        }
    }

    fn import_link(&mut self, import: &'p Import) -> Link {
        match self.tree.linkage.exports.get(&import.symbol) {
            Some(&export) if import.from == Provider::Any => self.export_link(export),
            _ => Link::Extern(self.external(&import.symbol, Effects::Anything), 0),
        }
    }

    fn export_link(&mut self, export: Export) -> Link {
        match export {
            Export::Variable(id) => Link::Global(self.global(id), 0),
            Export::Routine(id)
                if self.links_c() && self.tree.routines[id].bound_method().is_none() =>
            {
                Link::Function(self.function(Job::Callback(id)))
            }
            Export::Routine(id) => Link::Function(self.code_of(id)),
        }
    }

    pub fn exports(&mut self) -> Vec<(String, Link)> {
        let tree = self.tree;
        let is_defined = |export: Export| match export {
            Export::Routine(id) => matches!(tree.routines[id].code, Code::Body(_)),
            Export::Variable(_) => true,
        };
        let all = tree
            .linkage
            .exports
            .iter()
            .filter(|it| tree.needs.links.is_some() && is_defined(*it.1));
        all.map(|(name, &export)| (name.clone(), self.export_link(export))).collect()
    }

    pub fn outside(&self, exports: Vec<(String, Link)>) -> ir::Outside {
        let needs = &self.tree.needs;
        let thread_bytes = (needs.threads || needs.own_heap).then_some(self.thread_variables.size);
        ir::Outside { thread_bytes, links: needs.links.clone(), exports }
    }
}

impl Builder<'_, '_> {
    pub fn linked_address(&mut self, link: Link) -> Value {
        if let Link::Function(function) = link {
            return self.emit(ir::Inst::FunctionAddress(function), ir::Ty::Int);
        }
        let holder = self.shared.datum(Datum::Address(link));
        self.load(Cell::I64, Address::new(Base::Global(holder), 0))
    }

    /// `None` for an ordinary global.
    pub fn outside_home(&mut self, id: VarId) -> Option<Address> {
        let linkage = &self.tree.linkage;
        if linkage.imported_variables.contains_key(&id) {
            let link = self.shared.variable_link(id, 0);
            return Some(through(self.linked_address(link)));
        }
        if !self.tree.needs.threads || !linkage.thread_variables.contains(id) {
            return None;
        }
        let layout = self.types.layout(self.tree.variables[id].ty);
        let ThreadVariables { offsets, size } = &mut self.shared.thread_variables;
        let offset = *offsets.entry(id).or_insert_with(|| {
            *size = size.next_multiple_of(layout.align.max(1).into()) + layout.size;
            *size - layout.size
        });
        Some(beyond(through(self.ask_core(runtime::THREAD_VARIABLES, &[])), offset))
    }

    /// In each round of a loop that may be waiting for another thread, as `while not Terminated` is.
    /// It is no instruction, but memory is written before it and read anew after it.
    pub fn look_at_other_threads(&mut self) {
        if self.tree.needs.threads && !self.tree.routines[self.routine].in_library {
            self.run_core(runtime::BARRIER, &[]);
        }
    }
}
