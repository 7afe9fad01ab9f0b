//! When two types count as the same.

use super::{ERROR, File, Signature, Type, Types, VOID};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::tree::{SignatureId, TypeId};

/// Comparing deeper than this only happens with types that point to themselves.
const MAX_DEPTH: u32 = 64;

impl Types {
    /// fpc's type equality: a variable of one type can stand for a variable of the other. Records,
    /// classes and enumerations go by their declaration, the rest by their shape.
    pub fn same(&self, a: TypeId, b: TypeId) -> bool {
        self.same_within(a, b, MAX_DEPTH)
    }

    fn same_within(&self, a: TypeId, b: TypeId, depth: u32) -> bool {
        use Type::*;
        if a == b || a == ERROR || b == ERROR {
            return true;
        }
        let same = |a, b| depth > 0 && self.same_within(a, b, depth - 1);
        match (self[a], self[b]) {
            (
                Array { index: i, element: a, bits, .. },
                Array { index: j, element: b, bits: other, .. },
            ) => {
                let (i, j) = (self.range(i), self.range(j));
                (i.low, i.high) == (j.low, j.high) && bits == other && same(a, b)
            }
            (Conformant { index: i, element: a, .. }, Conformant { index: j, element: b, .. }) => {
                same(i, j) && same(a, b)
            }
            (
                Set { element: a, first_byte: a_first, size: a_size, .. },
                Set { element: b, first_byte: b_first, size: b_size, .. },
            ) => (a_first, a_size) == (b_first, b_size) && self.host(a) == self.host(b),
            (DynamicArray(a), DynamicArray(b))
            | (OpenArray(a), OpenArray(b))
            | (Pointer(a), Pointer(b))
            | (ClassReference(a), ClassReference(b))
            | (File(self::File::Of(a)), File(self::File::Of(b))) => same(a, b),
            (Routine(a, a_binding), Routine(b, b_binding)) => {
                a_binding == b_binding
                    && self.congruent(a, b, &same)
                    && (a_binding != RoutineBinding::Plain || self.conventions_agree(a, b))
            }
            (a, b) => a == b,
        }
    }

    /// A routine with one signature can be called through the other.
    pub fn same_signature(&self, a: SignatureId, b: SignatureId) -> bool {
        self.congruent(a, b, &|a, b| self.same(a, b))
    }

    pub(super) fn congruent(
        &self,
        a: SignatureId,
        b: SignatureId,
        same: &dyn Fn(TypeId, TypeId) -> bool,
    ) -> bool {
        // These two differ only in what the routine may do with its copy.
        let passing = |mode| if mode == ParamMode::Const { ParamMode::Value } else { mode };
        let (a, b) = (&self.signatures[a], &self.signatures[b]);
        same(a.result, b.result)
            && a.params.len() == b.params.len()
            && (a.params.iter().zip(&b.params))
                .all(|(a, b)| passing(a.mode) == passing(b.mode) && same(a.ty, b.ty))
    }

    /// No call could tell two routines with these signatures apart.
    pub fn same_parameters(&self, a: &Signature, b: &Signature) -> bool {
        let variety = |ty| (self.code_page(ty), ty == super::WIDESTRING);
        let same = |a, b| self.same(a, b) && variety(a) == variety(b);
        a.params.len() == b.params.len()
            && a.params.iter().zip(&b.params).all(|(a, b)| same(a.ty, b.ty))
    }

    /// Sets of these elements can be combined.
    pub fn compatible_elements(&self, a: TypeId, b: TypeId) -> bool {
        a == VOID || b == VOID || self.host(a) == self.host(b)
    }

    /// The type that a `file of` holds, or `char` for `text`.
    pub fn component(&self, file: TypeId) -> Option<TypeId> {
        match self[file] {
            Type::File(File::Text) => Some(super::CHAR),
            Type::File(File::Of(component)) => Some(component),
            _ => None,
        }
    }
}
