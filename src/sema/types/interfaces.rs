//! Interfaces, and how classes implement them.

use std::rc::Rc;

use super::{Type, Types};
use crate::sema::tree::{PropertyId, RoutineId, StructureId, TypeId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// Each variable is counted, by the methods `_AddRef` and `_Release` of `IUnknown`.
    Com,
    /// Nothing is counted.
    Corba,
}

/// What a running program asks for an interface by.
#[derive(Clone)]
pub struct Identity {
    pub text: Rc<[u8]>,
    /// A constant `TGuid`. CORBA has none.
    pub guid: Option<VarId>,
}

/// One of the interfaces that a class lists.
#[derive(Clone)]
pub struct Implementation {
    pub interface: StructureId,
    pub way: Way,
}

#[derive(Clone)]
pub enum Way {
    Methods {
        /// The place in an instance that a reference to the interface points to.
        offset: u64,
        /// One for each of the interface's.
        methods: Rc<[RoutineId]>,
        /// The table that `desugar` makes of them, if it is needed.
        table: Option<VarId>,
    },
    /// By `implements`.
    Property(PropertyId),
}

impl Types {
    pub fn interface(&self, id: TypeId) -> Option<StructureId> {
        match self[id] {
            Type::Interface(interface, _) => Some(interface),
            _ => None,
        }
    }

    /// The nearest ancestor that lists this very interface, and the place in its list.
    pub fn implementer(
        &self,
        class: StructureId,
        interface: StructureId,
    ) -> Option<(StructureId, usize)> {
        self.ancestry(class).find_map(|ancestor| {
            let mut listed = self.structures[ancestor].interfaces.iter();
            Some((ancestor, listed.position(|it| it.interface == interface)?))
        })
    }

    /// Counting the references in such a value may run any of the program's code.
    pub fn runs_code(&self, id: TypeId) -> bool {
        if !self.nests_code {
            return self.runs_code_itself(id);
        }
        let (mut found, mut next) = (smallvec::SmallVec::<[TypeId; 8]>::from_slice(&[id]), 0);
        while let Some(&part) = found.get(next) {
            if self.runs_code_itself(part) {
                return true;
            }
            self.for_each_component(self[part], |inner| {
                if self.is_managed(inner) && !found.contains(&inner) {
                    found.push(inner);
                }
            });
            next += 1;
        }
        false
    }

    fn runs_code_itself(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Interface(_, Counting::Com))
            || self.has_operators(id)
            || self.is_variant(id)
    }

    fn for_each_component(&self, ty: Type, mut visit: impl FnMut(TypeId)) {
        use Type::*;
        match ty {
            Array { element, .. } | Conformant { element, .. } => visit(element),
            DynamicArray(element) | OpenArray(element) => visit(element),
            Record(record) => {
                let fields = self.ancestry(record).flat_map(|it| &self.structures[it].fields);
                fields.for_each(|field| visit(field.ty));
            }
            _ => {}
        }
    }

    /// Is told of each new type, so that `runs_code` need not search in most programs.
    pub(super) fn note_components(&mut self, id: TypeId, ty: Type) {
        let mut nests = false;
        let mut has_operators = matches!(ty, Type::Record(it) if self.structures[it].operators.iter().any(Option::is_some));
        self.for_each_component(ty, |inner| {
            nests |= self.runs_code_itself(inner);
            has_operators |= self.has_operators(inner);
        });
        if has_operators && matches!(ty, Type::Record(_) | Type::Array { .. }) {
            self.with_operators.insert(id);
        }
        self.nests_code |= nests;
    }
}
