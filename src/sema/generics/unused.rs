//! Mistakes in a generic that the program never specialises.
//!
//! It is tried with the type of a mistake for each argument, which every rule accepts. Of what is
//! found, only that which no argument could mend is kept. Nothing that the trial makes is compiled.

use std::rc::Rc;

use super::{Generic, bodies, instances, param_names};
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::sema::{Checker, types};

pub fn check_unused_generics(cx: &mut Checker) {
    let is_unused = |it: &Generic| !it.is_checked && !cx.tree[it.module].in_library;
    let unused = cx.generics.all.iter().filter(|(_, generic)| is_unused(generic));
    let unused: Vec<_> = unused.map(|(id, _)| id).collect();
    if unused.is_empty() || cx.generics.is_exhausted {
        return;
    }
    let (first_routine, first_instance) =
        (cx.tree.routines.len(), cx.generics.instances.next_key());
    cx.generics.is_trial = true;
    for id in unused {
        let Generic { name, form, .. } = &cx.generics.all[id];
        let arguments: Rc<[TypeId]> = param_names(form.params()).map(|_| types::ERROR).collect();
        if let Some(instance) = instances::instance_of(cx, id, &arguments, name.span) {
            bodies::check_bodies(cx, instance);
        }
    }

    for routine in cx.tree.routines.values_mut().skip(first_routine) {
        routine.code = Code::Missing;
    }
    cx.generics.by_arguments.retain(|_, instance| *instance < first_instance);
    cx.generics.unfinished.clear();
    (cx.generics.is_trial, cx.generics.is_exhausted) = (false, false);
    for found in std::mem::take(&mut cx.generics.findings) {
        if holds_for_any_arguments(cx, &found) {
            cx.report(found);
        }
    }
}

fn holds_for_any_arguments(cx: &mut Checker, found: &Diagnostic) -> bool {
    use codes::*;
    match found.code {
        // The name may be a member that the generic inherits from its argument.
        UNDECLARED | NO_SUCH_MEMBER => {
            let name = cx.names.intern_bytes(cx.sources.text(found.span));
            !cx.generics.by_name.contains_key(&name)
                && !cx.scopes.iter().any(|(_, scope)| scope.entries.contains_key(&name))
        }
        BAD_GENERIC | BAD_OVERRIDE | DUPLICATE_NAME | HEADING_MISMATCH => true,
        BAD_INTERFACE | MISSING_BODY | NOT_A_TYPE | NOT_IMPLEMENTED => true,
        _ => false,
    }
}
