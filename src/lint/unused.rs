//! Variables that are declared and never used.

use crate::diagnostics::{Diagnostic, codes};
use crate::sema;
use crate::sema::tree::*;

pub fn check(program: &sema::Program, body: &Body, diagnostics: &mut Vec<Diagnostic>) {
    for id in program.scopes.variables(body.scope) {
        let Variable { name, span, role, initial, is_mentioned, .. } = &program.tree[id];
        if *role == Role::Plain && initial.is_none() && !is_mentioned && !name.starts_with('_') {
            let message = format!("the variable `{name}` is never used");
            diagnostics.push(Diagnostic::new(codes::UNUSED_VARIABLE, *span, message));
        }
    }
}
