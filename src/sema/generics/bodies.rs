//! The bodies of generic routines, and of the methods of generic types.
//!
//! An instance may be named before these are written, even in another unit's interface. So they are
//! kept as they come, and checked for each instance at the end.

use std::rc::Rc;

use super::{Form, Generic, Instance, Made, instances, param_names};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::classes::inheritance;
use crate::sema::declare::{bodies, routines};
use crate::sema::scope::{Overloads, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, classes, scope};

pub(super) struct Kept {
    source: ast::Routine,
    /// The scope in which it stands.
    around: ScopeId,
    /// How many of the names before its own lead to the generic. The others are nested types.
    depth: usize,
}

/// Takes over a routine that is generic, or a method of a generic type.
pub fn keep_if_generic(cx: &mut Checker, source: &ast::Routine) -> bool {
    let heading = &source.heading;
    let mut owners = 1..=heading.owner.len();
    let of_type =
        owners.find_map(|depth| Some((generic_type(cx, &heading.owner[..depth])?, depth)));
    let (generic, depth, params) = match of_type {
        Some((generic, depth)) => (Some(generic), depth, &heading.owner_params),
        None if heading.type_params.is_empty() => return false,
        None => (generic_routine(cx, source), 0, &heading.type_params),
    };
    if let (Some(generic), Some(_)) = (generic, &source.body) {
        let around = cx.at.scope;
        compare_params(cx, generic, params);
        cx.generics.all[generic].bodies.push(Rc::new(Kept {
            source: source.clone(),
            around,
            depth,
        }));
    }
    true
}

/// The generic type of this module that the last name of `path` stands for.
fn generic_type(cx: &mut Checker, path: &[Ident]) -> Option<GenericId> {
    let (last, outer) = path.split_last()?;
    let candidates = cx.generics.by_name.get(&last.name)?.clone();
    let home = match outer {
        [] => cx.at.scope,
        _ => inheritance::method_owner(cx, None, outer).map(|id| cx.types.structures[id].scope)?,
    };
    let declares = |name, generic| {
        let symbol = cx.scopes.own_entry(home, name).map(|entry| &entry.symbol);
        matches!(symbol, Some(Symbol::Generics(all)) if all.contains(&generic))
    };
    let may_be_bare = !cx.dialect().bare_generics && cx.scopes.own_entry(home, last.name).is_none();
    candidates.into_iter().rfind(|&id| {
        let Generic { name, form, .. } = &cx.generics.all[id];
        matches!(form, Form::Type(_))
            && declares(name.name, id)
            && (name.name == last.name || may_be_bare)
    })
}

/// The generic routine that `source` declares, or that an earlier heading has announced.
fn generic_routine(cx: &mut Checker, source: &ast::Routine) -> Option<GenericId> {
    let heading = &source.heading;
    let owner = match heading.owner.as_slice() {
        [] => None,
        path => Some(inheritance::method_owner(cx, None, path)?),
    };
    let home = owner.map_or(cx.at.scope, |owner| cx.types.structures[owner].scope);
    let mut waiting = super::own_routines(cx, home, heading.name);
    waiting.retain(|&(id, _)| source.body.is_some() && cx.generics.all[id].bodies.is_empty());
    let is_new = owner.is_none() && routines::has_directive(cx, heading, "overload");
    let announced = match (waiting.iter().find(|it| super::same_params(cx, &it.1, heading)), owner)
    {
        (Some(&(generic, _)), _) => generic,
        _ if !waiting.is_empty() && !is_new => waiting[0].0,
        (_, None) => return super::declare_heading(cx, heading),
        (_, Some(owner)) => {
            if classes::visible_member(cx, cx.types.structures[owner].ty, heading.name.name)
                .is_none_or(|found| !matches!(found.symbol, Symbol::Error))
            {
                classes::report_no_member(cx, cx.types.structures[owner].ty, heading.name);
            }
            return None;
        }
    };
    if let Some(group) = heading.type_params.iter().find(|group| !group.constraints.is_empty()) {
        let message = "constraints are only given where a generic is first declared";
        cx.error(codes::BAD_GENERIC, group.names[0].span, message);
    }
    Some(announced)
}

/// A body that repeats the type parameters must give them the same names.
fn compare_params(cx: &mut Checker, generic: GenericId, repeated: &[ast::TypeParams]) {
    let form = cx.generics.all[generic].form.clone();
    let mut pairs = param_names(form.params()).zip(param_names(repeated));
    if let Some((first, again)) = pairs.find(|(first, again)| first.name != again.name) {
        let message = format!("this type parameter was declared as `{}`", cx.spelling(first.span));
        let error = Diagnostic::new(codes::HEADING_MISMATCH, again.span, message);
        cx.report(error.label(first.span, "declared here"));
    }
}

/// Is told of each routine that is called, or taken as a value.
pub fn note_use(cx: &mut Checker, routine: RoutineId) {
    if !cx.generics.unused_routines.is_empty() {
        let instance = cx.generics.unused_routines.remove(&routine);
        cx.generics.unfinished.extend(instance);
    }
}

/// Checks the bodies of all instances, and so of those that they name.
pub fn finish_instances(cx: &mut Checker) {
    // The newest goes first, so that an endless chain soon meets its limit.
    while let Some(id) = cx.generics.unfinished.pop() {
        check_bodies(cx, id);
        let Instance { generic, user, class_routines, .. } = &mut cx.generics.instances[id];
        cx.tree[*user].class_routines.append(class_routines);
        cx.generics.all[*generic].is_checked = true;
    }
    cx.diagnostics.append(&mut cx.generics.findings);
}

pub(super) fn check_bodies(cx: &mut Checker, id: InstanceId) {
    let Instance { generic, scope: declared, ref made, .. } = cx.generics.instances[id];
    let (routine, structure) = match *made {
        Made::Routine(routine) => (Some(routine), None),
        Made::Type(ty) if cx.generics.structures.get(&ty) == Some(&id) => {
            (None, cx.types.structure(ty))
        }
        _ => return,
    };
    let mut opened: Option<(ScopeId, ScopeId)> = None;
    for kept in cx.generics.all[generic].bodies.clone() {
        let scope = match opened {
            Some((around, scope)) if around == kept.around => scope,
            _ => opened.insert((kept.around, open_arguments(cx, declared, kept.around))).1,
        };
        instances::within(cx, id, scope, |cx| {
            let heading = &kept.source.heading;
            let (around, home) = match routine {
                Some(routine) => {
                    name_own_result(cx, routine, heading.name);
                    (cx.tree[routine].method.map(|method| method.of), declared)
                }
                None => {
                    let path = &heading.owner[kept.depth..];
                    let owner = inheritance::method_owner(cx, structure, path)?;
                    (Some(owner), cx.types.structures[owner].scope)
                }
            };
            let routine = routines::declare_heading_in(cx, heading, true, around, home)?;
            let block = match kept.source.body.as_ref()? {
                ast::Body::Parsed(block) => block,
                ast::Body::Stored(block) => &bodies::load(cx, *block),
            };
            let result_name = heading.signature.result_name;
            bodies::check_body(cx, routine, block, scope, heading.name, result_name);
            Some(())
        });
    }
    let home = structure.map_or(declared, |structure| cx.types.structures[structure].scope);
    instances::within(cx, id, declared, |cx| bodies::report_missing_bodies(cx, home));
}

/// A scope within `around` that has the arguments, and what else the instance has `declared`.
fn open_arguments(cx: &mut Checker, declared: ScopeId, around: ScopeId) -> ScopeId {
    let scope = cx.scopes.open(ScopeKind::Arguments, Some(around));
    for (name, entry) in cx.scopes[declared].entries.clone() {
        if !matches!(entry.symbol, Symbol::Routines(_)) {
            cx.scopes.predeclare(scope, name, entry.symbol);
        }
    }
    scope
}

/// Within a generic function, its name without brackets stands for its result. It must not hide the
/// plain routines of that name.
fn name_own_result(cx: &mut Checker, routine: RoutineId, name: Ident) {
    let bare = super::bare_name(cx, name.name);
    let mut overloads = match scope::lookup(cx, bare).map(|found| found.symbol) {
        Some(Symbol::Routines(plain)) => plain,
        Some(Symbol::Builtin(_)) => return,
        _ => Overloads::new(),
    };
    overloads.push(routine);
    cx.scopes.predeclare(cx.at.scope, bare, Symbol::Routines(overloads));
}
