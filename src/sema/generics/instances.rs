//! `TList<T>`: finding or declaring the one instance that a generic has for a list of arguments.

use std::rc::Rc;

use super::{Form, Generic, Instance, Made, constraints, names, param_names};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, TypeKind, Visibility};
use crate::sema::classes::inheritance;
use crate::sema::declare::{records, routines, signatures, type_denoters};
use crate::sema::expr::{Meaning, Owner, places};
use crate::sema::scope::{Entry, Overloads, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, Context, expr, scope, types};
use crate::source::Span;

/// The longest chain of instances in which each names the next.
const MAX_DEPTH: usize = 100;
const MAX_INSTANCES: usize = 20_000;
/// An instance is declared in the middle of the declaration that names it, so their nesting adds up.
const MAX_STACK_BYTES: usize = 4 << 20;

pub fn specialise(cx: &mut Checker, name: &ast::Expr, args: &[ast::Type], span: Span) -> Meaning {
    let meaning = expr::meaning_of(cx, name);
    let arguments: Rc<[TypeId]> = args.iter().map(|arg| argument(cx, arg)).collect();
    let is_sound = cx.generics.is_trial || !arguments.contains(&types::ERROR);
    let (Meaning::Generics(mut generics, owner), true) = (meaning, is_sound) else {
        return Meaning::Value(cx.tree.error(span));
    };
    if let (ast::ExprKind::Name(_), Owner::None) = (&name.kind, owner) {
        add_outer_overloads(cx, &mut generics);
    }
    let (mut overloads, mut error) = (Overloads::new(), None);
    for generic in generics {
        let Some(instance) = instance_of(cx, generic, &arguments, span) else { continue };
        let Instance { title, made, .. } = &cx.generics.instances[instance];
        match *made {
            Made::Type(ty) => return Meaning::Type(ty),
            Made::Routine(routine) => overloads.push(routine),
            Made::NotYet => {
                let message = format!("`{title}` is needed for its own declaration");
                error = Some(Diagnostic::new(codes::RECURSIVE_TYPE, span, message));
            }
            Made::Refused(number, ref wanted) => {
                let given = (arguments[number], args[number].span);
                error = Some(constraints::unmet(cx, generic, number, given, wanted));
            }
        }
    }
    match error {
        _ if !overloads.is_empty() => Meaning::Routines(overloads, owner),
        Some(error) => Meaning::Value(cx.fail(error)),
        None => Meaning::Value(cx.tree.error(span)),
    }
}

/// The type that a specialisation stands for, if it is one.
pub fn as_type(cx: &mut Checker, written: &ast::Expr) -> Option<TypeId> {
    let ast::ExprKind::Specialize(name, _) = &written.kind else { return None };
    // A longer path may hold calls, and checking each twice would double the work at each of them.
    let ast::ExprKind::Name(_) = name.kind else { return None };
    if let Meaning::Type(ty) = expr::meaning_of(cx, written) { Some(ty) } else { None }
}

fn argument(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    match type_denoters::any_type(cx, denoter) {
        types::INTEGER16 => types::SMALLINT,
        types::INTEGER32 => types::LONGINT,
        ty => places::closed_type(cx, ty),
    }
}

/// As among plain routines, `overload` lets those of outer scopes show through.
fn add_outer_overloads(cx: &Checker, generics: &mut Vec<GenericId>) {
    let shows_outer = |&generic: &GenericId| match &cx.generics.all[generic].form {
        Form::Routine(heading) => routines::has_directive(cx, heading, "overload"),
        Form::Type(_) => false,
    };
    if !generics.iter().any(shows_outer) {
        return;
    }
    let name = cx.generics.all[generics[0]].name.name;
    for found in scope::visible_scopes(cx).filter_map(|scope| cx.scopes.find(scope, name)) {
        let Symbol::Generics(mut outer) = found.symbol else { return };
        outer.retain(|generic| shows_outer(generic) && !generics.contains(generic));
        generics.extend(outer);
    }
}

/// `None` once a limit has been reached.
pub(super) fn instance_of(
    cx: &mut Checker,
    generic: GenericId,
    arguments: &Rc<[TypeId]>,
    site: Span,
) -> Option<InstanceId> {
    let cause = cx.at.instance;
    let user = cause.map_or(cx.at.module, |cause| cx.generics.instances[cause].user);
    if let Some(&known) = cx.generics.by_arguments.get(&(generic, arguments.clone())) {
        let first = &mut cx.generics.instances[known].user;
        *first = user.min(*first);
        return Some(known);
    }
    let stack = std::ptr::from_ref(&cause).addr();
    if !has_room(cx, generic, site, stack) {
        return None;
    }

    let Generic { ref form, scope: around, .. } = cx.generics.all[generic];
    let (form, scope) = (form.clone(), cx.scopes.open(ScopeKind::Arguments, Some(around)));
    for (param, &argument) in param_names(form.params()).zip(arguments.iter()) {
        let (symbol, visibility) = (Symbol::Type(argument), Visibility::Public);
        cx.scopes.insert(scope, param.name, Entry { symbol, span: Some(param.span), visibility });
    }
    let title = names::title(cx, generic, arguments);
    let (made, class_routines) = (Made::NotYet, Vec::new());
    let instance = Instance { generic, title, scope, made, site, cause, user, class_routines };
    let id = cx.generics.instances.push(instance);
    cx.generics.by_arguments.insert((generic, arguments.clone()), id);

    let outer_base = cx.generics.stack_base;
    cx.generics.stack_base.get_or_insert(stack);
    cx.generics.instances[id].made = within(cx, id, scope, |cx| {
        match (constraints::first_unmet(cx, form.params(), arguments), &form) {
            (Some((number, wanted)), _) => Made::Refused(number, wanted.into()),
            (None, Form::Type(decl)) => Made::Type(declare_type(cx, id, decl, arguments)),
            (None, Form::Routine(heading)) => Made::Routine(declare_routine(cx, id, heading)),
        }
    });
    cx.generics.stack_base = outer_base;
    Some(id)
}

/// The instance, then the one that named it, and so on.
fn causes<'c>(
    cx: &'c Checker,
    instance: Option<InstanceId>,
) -> impl Iterator<Item = &'c Instance> + use<'c> {
    let instances = &cx.generics.instances;
    let first = instance.map(|id| &instances[id]);
    std::iter::successors(first, |instance| Some(&instances[instance.cause?]))
}

fn has_room(cx: &mut Checker, generic: GenericId, site: Span, stack: usize) -> bool {
    let stack_used = cx.generics.stack_base.map_or(0, |base| base.abs_diff(stack));
    let problem = if cx.generics.is_exhausted {
        return false;
    } else if causes(cx, cx.at.instance).count() >= MAX_DEPTH || stack_used > MAX_STACK_BYTES {
        "each instance needs another".into()
    } else if cx.generics.instances.len() >= MAX_INSTANCES {
        format!("the program needs more than {MAX_INSTANCES} instances")
    } else {
        return true;
    };
    cx.generics.is_exhausted = true;
    let name = cx.spelling(cx.generics.all[generic].name.span);
    let message = format!("specialising `{name}` does not come to an end: {problem}");
    let mut error = Diagnostic::new(codes::ENDLESS_SPECIALISATION, site, message)
        .help("a generic may name itself, but not with ever larger arguments");
    if let Some(first) = causes(cx, cx.at.instance).last() {
        error = error.label(first.site, format!("it starts here, with `{}`", first.title));
    }
    cx.generics.findings.push(error);
    false
}

/// Runs `check` on text of the instance's generic, and adds to each error what led there.
pub(super) fn within<T>(
    cx: &mut Checker,
    id: InstanceId,
    scope: ScopeId,
    check: impl FnOnce(&mut Checker) -> T,
) -> T {
    let Generic { module, routine, structure, .. } =
        cx.generics.all[cx.generics.instances[id].generic];
    let inner = Context { structure, instance: Some(id), ..Context::new(module, scope, routine) };
    let (outer, said) = (std::mem::replace(&mut cx.at, inner), cx.diagnostics.len());
    let result = check(cx);
    type_denoters::resolve_forward_types(cx, 0);
    cx.at = outer;

    for mut found in cx.diagnostics.split_off(said) {
        // What does not depend on the arguments is found in every instance.
        if !cx.generics.said.insert((found.span, found.message.clone())) {
            continue;
        }
        if found.code.is_error() && !cx.generics.is_trial {
            let mut chain = causes(cx, Some(id));
            let (inner, outer) = (chain.next(), chain.last());
            let remark = |it: &Instance| (it.site, format!("`{}` is specialised here", it.title));
            found.labels.extend(inner.into_iter().chain(outer).map(remark));
        }
        cx.generics.findings.push(found);
    }
    result
}

fn declare_type(
    cx: &mut Checker,
    id: InstanceId,
    decl: &ast::TypeDecl,
    arguments: &[TypeId],
) -> TypeId {
    let title = cx.generics.instances[id].title.clone();
    cx.generics.unfinished.push(id);
    let TypeKind::Structure(source) = &decl.ty.kind else {
        let ty = type_denoters::type_denoter(cx, &decl.ty);
        cx.types.give_name(ty, title, decl.name.span);
        return ty;
    };
    let kind = records::kind_of(cx, source, decl.ty.span);
    let structure = records::begin_structure(cx, kind, None);
    let types::Structure { ty, scope: members, .. } = cx.types.structures[structure];
    cx.types.give_name(ty, title, decl.name.span);
    let class_name = names::class_name(cx, decl.name, arguments);
    cx.types.class_names.insert(ty, class_name);
    cx.generics.instances[id].made = Made::Type(ty);
    cx.generics.structures.insert(ty, id);

    // The parameters come before any member that it inherits.
    for (param, &argument) in param_names(&decl.params).zip(arguments) {
        let (symbol, visibility) = (Symbol::Type(argument), Visibility::StrictPrivate);
        cx.scopes.insert(members, param.name, Entry { symbol, span: None, visibility });
    }
    if !cx.dialect().bare_generics {
        let bare = super::bare_name(cx, decl.name.name);
        cx.scopes.predeclare(cx.at.scope, bare, Symbol::Type(ty));
    }

    let before = cx.module().class_routines.len();
    records::define_structure(cx, structure, source, decl.ty.span);
    cx.generics.instances[id].class_routines =
        cx.tree[cx.at.module].class_routines.split_off(before);
    ty
}

fn declare_routine(cx: &mut Checker, id: InstanceId, heading: &ast::Heading) -> RoutineId {
    let prefix = match cx.at.structure {
        Some(of) => {
            inheritance::declare_method(cx, of, heading);
            cx.types.pascal(cx.types.structures[of].ty) + "."
        }
        None => {
            let signature = signatures::signature(cx, &heading.signature);
            let routine = routines::new_routine(cx, heading, signature);
            routines::apply_directives(cx, routine, heading);
            String::new()
        }
    };
    let (routine, _) = cx.tree.routines.last().expect("it has just been declared");
    cx.tree[routine].name = prefix + &cx.generics.instances[id].title;
    cx.generics.unused_routines.insert(routine, id);
    routine
}
