//! Calling conventions. They count only in a program that links C: in any other, all are our own.

use super::{Real, Type, Types, VOID};
use crate::parse::ast::ParamMode;
use crate::sema::tree::SignatureId;

/// All but the first follow the System V rules, and each adds to the one before.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Convention {
    #[default]
    Own,
    /// `stdcall`, or `external` without a word. A large `const` record travels as its address.
    Standard,
    Cdecl,
    /// The arguments after the declared ones need no brackets.
    Varargs,
}

impl Types {
    /// Whether its last parameter is C's `...`.
    pub fn is_variadic(&self, signature: SignatureId) -> bool {
        let last = self.signatures[signature].params.last();
        last.is_some_and(|last| self[last.ty] == Type::OpenArray(VOID))
    }

    /// Whether a routine of one convention can be called by the other. Release 0.1 allowed any.
    pub(super) fn conventions_agree(&self, a: SignatureId, b: SignatureId) -> bool {
        let signature = &self.signatures[a];
        let travels_alike = |ty| {
            !matches!(self[ty], Type::Record(_) | Type::OpenArray(_) | Type::Real(Real::Extended))
        };
        let mut by_value = (signature.params.iter())
            .filter(|param| matches!(param.mode, ParamMode::Value | ParamMode::Const));
        !self.has_imports
            || (self.conventions[a] == Convention::Own) == (self.conventions[b] == Convention::Own)
            || travels_alike(signature.result) && by_value.all(|param| travels_alike(param.ty))
    }
}
