//! The types that release 0.1 stored otherwise. `docs/layouts.md` gives both layouts of each.

use super::{ANSISTRING, CHAR, Entry, File, Layout, PCHAR, Real, Type, Types};
use super::{BOOLEAN8, BOOLEAN16, BOOLEAN32, DOUBLE, EXTENDED, EXTENDED_OF_RELEASE01};
use crate::sema::tree::{SignatureId, TypeId};

impl Types {
    /// Whether release 0.1 gave the same declaration another size or other bits, leaving aside what
    /// its components do. No type that is declared under `{$layout 0.1}` has.
    fn has_changed_itself(&self, id: TypeId) -> bool {
        match self[id] {
            Type::Record(structure) => self.structures[structure].has_moved,
            Type::Array { bits, .. } => bits.is_some(),
            Type::Set { .. } => self.moved_sets.contains(id),
            Type::File(_) => self.layout(id) != Layout::BARE_FILE,
            Type::Real(Real::Extended | Real::Real48) => true,
            _ => self.is_c_boolean(id) && self.size(id) < 8 || self.is_wide_char(id),
        }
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
    pub fn as_in_release01(&mut self, id: TypeId) -> TypeId {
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
            // The program's own names keep the layout of the place where they were declared.
            _ if !super::is_predeclared(id) => id,
            Type::UnicodeString | Type::AnsiString => ANSISTRING,
            Type::File(file) if id == super::TEXT || id == super::UNTYPED_FILE => {
                self.bare_file(file)
            }
            _ if self.is_wide_char(id) => CHAR,
            _ if self.is_wide_pointer(id) => PCHAR,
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

    /// A file type whose variables are one pointer, without the rest of a `TextRec` or `FileRec`.
    pub fn bare_file(&mut self, file: File) -> TypeId {
        self.has_bare_files = true;
        self.entries.push(Entry { ty: Type::File(file), ..self.entries[super::BARE_TEXT] })
    }

    pub fn has_bare_files(&self) -> bool {
        self.has_bare_files
    }
}
