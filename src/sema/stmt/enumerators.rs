//! `for … in` through an enumerator: an object that has `MoveNext` and `Current`.
//!
//! It comes from the collection's `GetEnumerator`, or from an `operator enumerator`. Members of
//! other names can take those two roles, by `enumerator MoveNext` and `enumerator Current`.

use crate::diagnostics::codes;
use crate::parse::ast::{self, Ident};
use crate::sema::expr::distance::{self, CHANGING};
use crate::sema::expr::{Meaning, Owner, calls, conversions, leaves, user_operators};
use crate::sema::scope::{Found, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, classes, expr};

/// Enters a member a second time, under a name that no identifier has.
pub fn give_role(cx: &mut Checker, role: Ident, member: Symbol) {
    let word = cx.names.text(role.name).to_owned();
    let name = cx.names.intern(&format!("enumerator {word}"));
    let steps = |method: RoutineId| {
        let signature = &cx.types.signatures[cx.tree[method].signature];
        signature.params.is_empty() && cx.types.is_boolean(signature.result)
    };
    let problem = match (word.as_str(), &member) {
        _ if !matches!(cx.scopes[cx.at.scope].kind, ScopeKind::Members(_)) => {
            "only a member of a type can have a role in an enumerator"
        }
        _ if cx.scopes.find(cx.at.scope, name).is_some() => "another member has this role already",
        ("movenext", Symbol::Routines(methods)) if steps(methods[0]) => "",
        ("current", &Symbol::Property(property)) if cx.tree[property].read.is_some() => "",
        _ => {
            "`MoveNext` is for a boolean function without parameters, and `Current` for a property that can be read"
        }
    };
    match problem {
        "" => cx.scopes.predeclare(cx.at.scope, name, member),
        _ => _ = cx.error(codes::NOT_ITERABLE, role.span, problem),
    }
}

/// The same, for the argument of a routine's directive.
pub fn give_role_to_routine(cx: &mut Checker, directive: &ast::Directive, routine: RoutineId) {
    if let [ast::Expr { kind: ast::ExprKind::Name(name), span }] = directive.args[..] {
        give_role(cx, Ident { name, span }, Symbol::Routines([routine].into_iter().collect()));
    }
}

fn find(cx: &mut Checker, ty: TypeId, name: &str) -> Option<Found> {
    let [role, name] = [&format!("enumerator {name}"), name].map(|text| cx.names.intern(text));
    classes::visible_member(cx, ty, role).or_else(|| classes::visible_member(cx, ty, name))
}

/// A helper has given the type a `GetEnumerator`.
pub fn has_own(cx: &mut Checker, ty: TypeId) -> bool {
    find(cx, ty, "GetEnumerator").is_some()
}

/// One of the members that the language asks of a collection or of its enumerator.
fn member(cx: &mut Checker, whole: ExprId, name: &str) -> Meaning {
    let span = cx.tree.span(whole);
    match find(cx, cx.tree.ty(whole), name) {
        Some(found) => expr::symbol_meaning(cx, found, Owner::Value(whole), span),
        None if cx.tree.is_error(whole) => Meaning::Value(whole),
        None => {
            let (ty, name) = (cx.wording().type_of(whole), name.to_lowercase());
            let message = format!("`for … in` needs `{ty}` to have a member `{name}`");
            Meaning::Value(cx.error(codes::NOT_ITERABLE, span, message))
        }
    }
}

fn value_of(cx: &mut Checker, whole: ExprId, name: &str) -> ExprId {
    let meaning = member(cx, whole, name);
    expr::meaning_as_value(cx, meaning, cx.tree.span(whole))
}

pub fn by_method(cx: &mut Checker, collection: ExprId) -> ExprId {
    value_of(cx, collection, "GetEnumerator")
}

/// Among the operators that take the collection, one whose items are the `wanted` ones comes first.
pub fn by_operator(cx: &mut Checker, collection: ExprId, wanted: TypeId) -> Option<ExprId> {
    let ty = cx.tree.ty(collection);
    let mut fitting = Vec::new();
    for operator in user_operators::operators_named(cx, "enumerator", [ty].into_iter()) {
        let signature = &cx.types.signatures[cx.tree[operator].signature];
        let (&[param], result) = (&signature.params[..], signature.result) else { continue };
        let distance = distance::distance(cx, collection, param.ty).filter(|&it| it < CHANGING);
        let is_wanted = match find(cx, result, "Current").map(|found| found.symbol) {
            Some(Symbol::Property(current)) => cx.types.same(cx.tree[current].ty, wanted),
            _ => false,
        };
        fitting.extend(distance.map(|distance| (!is_wanted, distance, operator)));
    }
    let (is_unwanted, _, operator) = fitting.into_iter().min()?;
    if is_unwanted && has_own(cx, ty) {
        return None;
    }
    Some(user_operators::call_operator(cx, operator, &[collection], cx.tree.span(collection)))
}

/// How to go through the enumerator that `start` makes, and its item.
pub fn walk(cx: &mut Checker, start: ExprId) -> (Walk, ExprId) {
    let (started, span) = (leaves::again(cx, start), cx.tree.span(start));
    let move_next = value_of(cx, started, "MoveNext");
    let move_next = conversions::coerce(cx, move_next, types::BOOLEAN);
    let item = value_of(cx, started, "Current");
    let free = matches!(cx.type_of(started), Type::Class(_)).then(|| {
        let free = member(cx, started, "Free");
        calls::call_meaning(cx, free, &[], span, span)
    });
    (Walk::Enumerator { start, move_next, free }, item)
}
