//! The types that release 0.1 stored otherwise. `docs/layouts.md` gives both layouts of each.

use super::{EXTENDED, Type, Types};
use crate::sema::tree::TypeId;

impl Types {
    /// Whether release 0.1 gave the same declaration another size or other bits, leaving aside what
    /// its components do. No type that is declared under `{$layout 0.1}` has.
    fn has_changed_itself(&self, id: TypeId) -> bool {
        id == EXTENDED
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
        id
    }
}
