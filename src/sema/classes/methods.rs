//! Calling methods, constructors and destructors.

use std::rc::Rc;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Ident, RoutineKind};
use crate::sema::classes::{helpers, inheritance, messages};
use crate::sema::expr::{Meaning, Owner, conversions, leaves, overloading};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind, Type};
use crate::sema::{Checker, classes, expr, scope};
use crate::source::Span;

/// The method whose body we are in, perhaps within a nested routine.
fn own_method(cx: &Checker) -> Option<(RoutineId, Method)> {
    cx.tree.enclosing(cx.at.routine).find_map(|routine| Some((routine, cx.tree[routine].method?)))
}

/// `Self`.
pub fn own_receiver(cx: &mut Checker, span: Span) -> Option<ExprId> {
    let (routine, method) = own_method(cx)?;
    (method.receiver != Receiver::None)
        .then(|| leaves::variable(cx, cx.tree[routine].params[0], span))
}

pub fn inherited(cx: &mut Checker, name: Option<Ident>, span: Span) -> Meaning {
    let Some((routine, method)) = own_method(cx) else {
        return Meaning::Value(cx.error(
            codes::NEEDS_INSTANCE,
            span,
            "`inherited` can only be used in a method",
        ));
    };
    let tables = helpers::inherited_tables(cx, method.of);
    // A helper overrides nothing, so what it inherits from a class stays virtual.
    let helps_class = helpers::target(cx.types, method.of)
        .is_some_and(|ty| matches!(cx.types[ty], Type::Class(_)))
        && name.is_some()
        && cx.tree[routine].kind != RoutineKind::Constructor;
    let owner = own_receiver(cx, span)
        .map_or(Owner::None, if helps_class { Owner::Value } else { Owner::Inherited });
    let Some(name) = name else {
        return Meaning::Value(same_call_in_parent(cx, routine, &tables, owner, span));
    };
    let nearest =
        tables.iter().find(|&&table| helpers::target(cx.types, table).is_none()).or(tables.first());
    match (classes::member_among(cx, tables.iter().copied(), name.name), nearest) {
        (Some(found), _) => {
            scope::note_reference(cx, name, found.scope, &found);
            expr::symbol_meaning(cx, found, owner, span)
        }
        (None, Some(&parent)) => {
            classes::report_no_member(cx, cx.types.structures[parent].ty, name);
            Meaning::Value(cx.tree.error(span))
        }
        (None, None) => Meaning::Value(cx.error(
            codes::BAD_PARENT,
            span,
            "this type has no parent to inherit from",
        )),
    }
}

/// A bare `inherited` passes the method's own parameters on, and does nothing if no ancestor
/// has such a method.
fn same_call_in_parent(
    cx: &mut Checker,
    routine: RoutineId,
    tables: &[StructureId],
    owner: Owner,
    span: Span,
) -> ExprId {
    let name = cx.tree[routine].name.rsplit('.').next().unwrap_or_default().to_owned();
    let name = cx.names.intern(&name);
    let found = messages::inherited_handler(cx, routine)
        .or_else(|| Some(classes::member_among(cx, tables.iter().copied(), name)?.symbol));
    let Some(Symbol::Routines(mut methods)) = found else {
        return cx.tree.add(ExprKind::NothingInherited, types::VOID, span);
    };
    methods.retain(|&mut method| !matches!(cx.tree[method].code, Code::Abstract));
    if methods.is_empty() {
        return cx.tree.add(ExprKind::NothingInherited, types::VOID, span);
    }
    let skipped = usize::from(matches!(owner, Owner::Inherited(_)));
    let params = cx.tree[routine].params[skipped..].to_vec();
    let args: Vec<_> = params.into_iter().map(|param| leaves::variable(cx, param, span)).collect();
    // A method that takes just these comes before one that has defaults for more.
    methods.sort_by_key(|&method| cx.types.signatures[cx.tree[method].signature].params.len());
    // Delphi also lets it pass if none of the overloads fits.
    if cx.dialect().turbo_procedurals
        && methods.len() > 1
        && overloading::closest(cx, &methods, &args).is_none()
    {
        return cx.tree.add(ExprKind::NothingInherited, types::VOID, span);
    }
    overloading::call_overloaded(cx, &methods, owner, &args, span)
}

/// `args` are already bound to the method's parameters.
pub fn call_method(
    cx: &mut Checker,
    routine: RoutineId,
    method: Method,
    owner: Owner,
    args: Rc<[ExprId]>,
    span: Span,
) -> ExprId {
    let purpose = purpose_of_call(cx, routine, method, owner);
    let result = cx.types.signatures[cx.tree[routine].signature].result;
    let (receiver, is_direct, ty) = match (purpose, owner) {
        (Purpose::Create, Owner::Type(class)) => {
            warn_if_abstract(cx, class, span);
            // An overload of an ancestor may have been chosen, which the class overrides.
            let own = cx.types.structure(class).map(|it| &cx.types.structures[it].virtuals);
            let is_direct =
                !cx.tree[routine].is_virtual() || own.is_some_and(|own| own.contains(&routine));
            (Some(classes::class_value(cx, class, span)), is_direct, class)
        }
        (Purpose::Create, _) if let Some(class) = owner.value() => {
            (Some(class), is_direct(cx, routine, owner, span), classes::receiver_type(cx, class))
        }
        (Purpose::CreateRecord, Owner::Type(record)) => (None, true, record),
        (Purpose::CreateRecord, Owner::Value(record)) => (Some(record), true, cx.tree.ty(record)),
        _ => {
            let Some(receiver) = receiver(cx, method, owner, span) else {
                return classes::report_needs_instance(cx, "method", span);
            };
            // An object's constructor tells whether it has ended without `Fail`.
            let can_fail = cx.tree[routine].kind == RoutineKind::Constructor
                && cx.types.structures[method.of].kind == StructureKind::Object;
            (
                Some(receiver),
                is_direct(cx, routine, owner, span),
                if can_fail { types::BOOLEAN } else { result },
            )
        }
    };
    cx.tree.add(ExprKind::Call(Call { routine, receiver, is_direct, purpose, args }), ty, span)
}

fn purpose_of_call(cx: &Checker, routine: RoutineId, method: Method, owner: Owner) -> Purpose {
    use RoutineKind::{Constructor, Destructor};
    use StructureKind::{Class, Object, Record};
    let is_class = |value| matches!(cx.type_of(value), Type::ClassReference(_));
    let in_constructor = cx.tree[cx.at.routine].kind == Constructor;
    match (cx.tree[routine].kind, helpers::acting_kind(cx.types, method.of), owner) {
        (Constructor, Class, Owner::Type(_)) => Purpose::Create,
        (Constructor, Class, _) if owner.value().is_some_and(is_class) => Purpose::Create,
        (Constructor, Class, Owner::Value(on) | Owner::Implicit(on))
            if !(in_constructor && is_self(cx, on)) =>
        {
            Purpose::Create
        }
        (Constructor, Record, Owner::Type(_) | Owner::Value(_)) => Purpose::CreateRecord,
        (Constructor, Object, Owner::Value(on) | Owner::Implicit(on)) if !is_self(cx, on) => {
            Purpose::Initialise
        }
        (Destructor, Class, Owner::Value(on) | Owner::Implicit(on)) if !is_class(on) => {
            Purpose::Destroy
        }
        _ => Purpose::Plain,
    }
}

fn is_self(cx: &Checker, value: ExprId) -> bool {
    let own = own_method(cx).and_then(|(routine, _)| cx.tree[routine].params.first());
    matches!(cx.tree[value].kind, ExprKind::Variable(variable) if own == Some(&variable))
}

/// What a method is called on, if the owner offers what it needs.
pub fn receiver(cx: &mut Checker, method: Method, owner: Owner, span: Span) -> Option<ExprId> {
    if let (Owner::Type(class), Receiver::Class) = (owner, method.receiver) {
        return Some(classes::class_value(cx, class, span));
    }
    // A static method has no `Self`, and calls class methods on its own class.
    if let (Owner::None, Receiver::Class) = (owner, method.receiver) {
        let mut around = inheritance::enclosing(cx, cx.at.structure?);
        let class = around.find(|&class| cx.types.descent(class, method.of).is_some())?;
        drop(around);
        return Some(classes::class_value(cx, cx.types.structures[class].ty, span));
    }
    let value = owner.value()?;
    match (cx.type_of(value), method.receiver, cx.types.structures[method.of].kind) {
        (Type::ClassReference(_), Receiver::Instance, _) => None,
        (Type::ClassReference(_) | Type::Class(_), ..) => Some(value),
        (_, _, StructureKind::Helper(target)) => Some(conversions::coerce(cx, value, target)),
        _ => Some(value),
    }
}

/// Whether the very routine is meant, and not whichever overrides it.
pub fn is_direct(cx: &mut Checker, routine: RoutineId, owner: Owner, span: Span) -> bool {
    let method = &cx.tree[routine];
    let is_direct = !method.is_virtual() || matches!(owner, Owner::Inherited(_));
    if is_direct && matches!(method.code, Code::Abstract) {
        let error = Diagnostic::new(
            codes::ABSTRACT_CALL,
            span,
            format!("`{}` is abstract, so there is nothing to call", method.name),
        );
        cx.report(cx.wording().point_at(error, method.span, "declared abstract here"));
    }
    is_direct
}

fn warn_if_abstract(cx: &mut Checker, class: TypeId, span: Span) {
    let Some(structure) = cx.types.structure(class) else { return };
    let virtuals = &cx.types.structures[structure].virtuals;
    if let Some(&missing) =
        virtuals.iter().find(|&&method| matches!(cx.tree[method].code, Code::Abstract))
    {
        let message = format!(
            "`{}` does not override the abstract method `{}`",
            cx.types.pascal(class),
            cx.tree[missing].name
        );
        cx.report(
            Diagnostic::new(codes::ABSTRACT_INSTANCE, span, message)
                .help("calling that method on this instance stops the program"),
        );
    }
}
