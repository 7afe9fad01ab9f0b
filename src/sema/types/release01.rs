//! The types that release 0.1 stored otherwise. `docs/layouts.md` gives both layouts of each.

use super::{BOOLEAN8, BOOLEAN16, BOOLEAN32, DOUBLE, EXTENDED, EXTENDED_OF_RELEASE01};
use super::{Real, Type, Types};
use crate::sema::tree::{SignatureId, TypeId};

impl Types {
    /// Whether release 0.1 gave the same declaration another size or other bits, leaving aside what
    /// its components do. No type that is declared under `{$layout 0.1}` has.
    fn has_changed_itself(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Real(Real::Extended | Real::Real48))
            || self.is_c_boolean(id) && self.size(id) < 8
    }

    /// The type itself or a component, if release 0.1 stored that otherwise.
    pub fn changed_since_release01(&self, id: TypeId) -> Option<TypeId> {
        let (mut pending, mut seen) = (vec![id], rustc_hash::FxHashSet::default());
        while let Some(id) = pending.pop() {
            match self[id] {
                _ if !seen.insert(id) => {}
                _ if self.has_changed_itself(id) => return Some(id),
                Type::Record(structure) => {
                    pending.extend(self.all_fields(structure).iter().rev().map(|field| field.ty));
                }
                Type::Array { element, .. }
                | Type::OpenArray(element)
                | Type::Conformant { element, .. } => pending.push(element),
                _ => {}
            }
        }
        None
    }

    /// What the name of a type stands for under `{$layout 0.1}`.
    pub fn as_in_release01(&self, id: TypeId) -> TypeId {
        match self[id] {
            Type::Real(Real::Extended) => EXTENDED_OF_RELEASE01,
            Type::Real(Real::Real48) => DOUBLE,
            Type::Pointer(EXTENDED) => super::POINTER_OF_RELEASE01,
            Type::Ordinal(range) if self.is_c_boolean(id) => match range.size {
                1 => BOOLEAN8,
                2 => BOOLEAN16,
                4 => BOOLEAN32,
                _ => id,
            },
            _ => id,
        }
    }

    /// The signatures differ at most in reals that were one.
    pub fn were_one_signature(&self, a: SignatureId, b: SignatureId) -> bool {
        let is_plain = |ty| !matches!(self[ty], Type::Conformant { .. });
        self.congruent(a, b, &|a, b| self.same(a, b) && is_plain(a) || self.were_one_real(a, b))
    }

    /// These two reals differ, but release 0.1 let a variable of one stand for one of the other.
    pub fn were_one_real(&self, a: TypeId, b: TypeId) -> bool {
        let was_double =
            |id| matches!(self[id], Type::Real(Real::Double | Real::Extended | Real::Real48));
        was_double(a) && was_double(b) && self[a] != self[b]
    }
}
