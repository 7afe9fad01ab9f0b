//! What stands for each interface that a class lists: its own methods, or a property.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, Member};
use crate::sema::declare::type_denoters;
use crate::sema::known::{self, Known};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Implementation, Structure, StructureKind, Type, Way};
use crate::sema::{Checker, classes};
use crate::source::{Name, Span};

/// Takes what follows the parent in a structure's brackets.
pub fn list_interfaces(cx: &mut Checker, id: StructureId, listed: &[(TypeId, Span)]) {
    for &(ty, span) in listed {
        let is_listed = |it| cx.types.implementer(id, it).is_some();
        let problem = match cx.types.interface(ty) {
            _ if ty == types::ERROR => continue,
            _ if cx.types.structures[id].kind != StructureKind::Class => {
                "cannot be listed: only a class has more than a parent"
            }
            Some(it) if cx.types.structures[it].is_dispatch => {
                "is a `dispinterface`, which no class can implement"
            }
            None => "is not an interface, and a class has only one parent",
            Some(it) if !cx.types.structures[it].complete => "is not yet fully declared",
            Some(it) if is_listed(it) => "is listed twice",
            Some(interface) => {
                let way = Way::Methods { offset: 0, methods: [].into(), table: None };
                cx.types.structures[id].interfaces.push(Implementation { interface, way });
                continue;
            }
        };
        cx.error(codes::BAD_PARENT, span, format!("`{}` {problem}", cx.types.pascal(ty)));
    }
}

/// A clause `procedure I.method = stand_in`, with the place of `I` in the class's list.
type Clause<'s> = (usize, &'s ast::Resolution);

/// Is called when all members of a structure have been declared.
pub fn finish_class(cx: &mut Checker, id: StructureId, source: &ast::Structure) {
    let mut clauses = Vec::new();
    for member in &source.members {
        match member {
            Member::Resolution(clause) => {
                clauses.extend(place_in_list(cx, id, &clause.interface).map(|it| (it, &**clause)));
            }
            Member::Property(property) => {
                property.implements.iter().for_each(|it| delegate(cx, id, property.name, it));
            }
            _ => {}
        }
    }
    clauses.iter().for_each(|&clause| check_clause(cx, id, clause));
    let count = cx.types.structures[id].interfaces.len();
    for number in 0..count {
        let Implementation { interface, ref way } = cx.types.structures[id].interfaces[number];
        if let Way::Property(_) = way {
            continue;
        }
        let span = source.parents[source.parents.len() - count + number].span;
        let wanted = cx.types.structures[interface].virtuals.clone();
        let find = |method| find_method(cx, id, method, number, &clauses, span);
        let methods = wanted.into_iter().map_while(find).collect();
        // Its offset comes with those of the fields.
        cx.types.structures[id].interfaces[number].way =
            Way::Methods { offset: 0, methods, table: None };
    }
    if count > 0 {
        override_lookup(cx, id, source.parents[0].span);
    }
}

fn place_in_list(cx: &mut Checker, id: StructureId, written: &ast::Type) -> Option<usize> {
    let ty = type_denoters::any_type(cx, written);
    let mut listed = cx.types.structures[id].interfaces.iter();
    let number = listed.position(|it| Some(it.interface) == cx.types.interface(ty));
    if number.is_none() && ty != types::ERROR {
        let message = format!("`{}` is not an interface that this type lists", cx.types.pascal(ty));
        cx.error(codes::BAD_INTERFACE, written.span, message);
    }
    number
}

fn delegate(cx: &mut Checker, id: StructureId, name: Ident, written: &ast::Type) {
    let found = cx.scopes.find(cx.types.structures[id].scope, name.name).map(|it| it.symbol);
    let (Some(number), Some(Symbol::Property(property))) = (place_in_list(cx, id, written), found)
    else {
        return;
    };
    let Implementation { interface, ref way } = cx.types.structures[id].interfaces[number];
    let Property { ty, indices, index, ref read, .. } = cx.tree[property];
    let problem = match cx.types[ty] {
        _ if matches!(way, Way::Property(_)) => Some("another property implements it already"),
        _ if read.is_none() => Some("it has no `read`"),
        _ if indices.is_some() || index.is_some() => Some("it has an index"),
        Type::Error => None,
        Type::Interface(own, _) if cx.types.descent(own, interface).is_some() => None,
        // The class itself would only hand the question back.
        Type::Class(own) if own != id && cx.types.implementer(own, interface).is_some() => None,
        _ => Some("its type is neither that interface nor another class that lists it"),
    };
    if let Some(problem) = problem {
        let [name, interface] = [name.span, written.span].map(|span| cx.spelling(span));
        let message = format!("`{name}` cannot implement `{interface}`: {problem}");
        cx.error(codes::BAD_INTERFACE, written.span, message);
    }
    cx.types.structures[id].interfaces[number].way = Way::Property(property);
}

fn check_clause(cx: &mut Checker, id: StructureId, (number, clause): Clause) {
    let Implementation { interface, ref way } = cx.types.structures[id].interfaces[number];
    let ty = cx.types.structures[interface].ty;
    if let Way::Property(_) = way {
        let message = format!("a property implements all of `{}`", cx.types.pascal(ty));
        cx.error(codes::BAD_INTERFACE, clause.method.span, message);
    } else if classes::visible_member(cx, ty, clause.method.name).is_none() {
        classes::report_no_member(cx, ty, clause.method);
    }
}

/// The method of the class that stands for one of the interface with this `number`.
fn find_method(
    cx: &mut Checker,
    id: StructureId,
    wanted: RoutineId,
    number: usize,
    clauses: &[Clause],
    listed: Span,
) -> Option<RoutineId> {
    let own_name = cx.names.intern_bytes(cx.sources.text(cx.tree[wanted].span));
    // A clause is not meant for a method of the same name that the interface hides.
    let is_hidden =
        !methods_named(cx, cx.types.structures[id].interfaces[number].interface, own_name)
            .contains(&wanted);
    let clause =
        clauses.iter().find(|it| it.0 == number && it.1.method.name == own_name && !is_hidden);
    let candidates = methods_named(cx, id, clause.map_or(own_name, |it| it.1.stand_in.name));
    if let Some(&found) = candidates.iter().find(|&&method| serves(cx, method, wanted)) {
        return Some(found);
    }
    let class = cx.types.pascal(cx.types.structures[id].ty);
    let message = format!("`{class}` has no method for `{}`", cx.tree[wanted].name);
    let span = clause.map_or(listed, |it| it.1.stand_in.span);
    let is_basic = cx.tree[wanted].method.map(|it| cx.types.structures[it.of].ty)
        == cx.known.ty(Known::IUnknown);
    let mut error = Diagnostic::new(codes::NOT_IMPLEMENTED, span, message).help(match is_basic {
        true if candidates.is_empty() => "descend from `TInterfacedObject`, which has it".into(),
        _ => format!("it needs `{}`", cx.wording().heading(wanted)),
    });
    if let Some(&near) = candidates.first() {
        error = cx.wording().point_at(error, cx.tree[near].span, "this one has another heading");
    }
    cx.report(error);
    None
}

/// Whatever their visibility. Only `overload` leaves those of the ancestors in view.
fn methods_named(cx: &Checker, class: StructureId, name: Name) -> Vec<RoutineId> {
    let mut all = Vec::new();
    for ancestor in cx.types.ancestry(class) {
        let found = cx.scopes.find(cx.types.structures[ancestor].scope, name);
        let Some(Symbol::Routines(methods)) = found.map(|it| it.symbol) else { continue };
        all.extend_from_slice(&methods);
        if !methods.iter().any(|&method| cx.tree[method].overloads_outer) {
            break;
        }
    }
    all
}

fn serves(cx: &Checker, method: RoutineId, wanted: RoutineId) -> bool {
    let [own, wanted] = [method, wanted].map(|routine| &cx.tree[routine]);
    let [ours, theirs] = [own, wanted].map(|routine| &cx.types.signatures[routine.signature]);
    let narrows_result = match (cx.types[ours.result], cx.types[theirs.result]) {
        (Type::Class(a), Type::Class(b)) | (Type::Interface(a, _), Type::Interface(b, _)) => {
            cx.types.descent(a, b).is_some()
        }
        _ => false,
    };
    own.kind == wanted.kind
        && own.method.is_some_and(|method| method.receiver == Receiver::Instance)
        && (narrows_result || cx.types.same(ours.result, theirs.result))
        && cx.types.same_parameters(ours, theirs)
        && ours.params.iter().zip(&theirs.params).all(|(ours, theirs)| ours.mode == theirs.mode)
}

/// Gives the class its own version of the method behind `GetInterface`. Being virtual, that is only
/// compiled into a program that asks for interfaces.
fn override_lookup(cx: &mut Checker, id: StructureId, span: Span) {
    let (name, root) = (cx.names.intern(known::INTERFACE_LOOKUP), cx.types.ancestry(id).last());
    let Some(&first) = root.map(|root| methods_named(cx, root, name)).unwrap_or_default().first()
    else {
        return;
    };
    let Routine { signature, kind, method: Some(method), .. } = cx.tree[first] else { return };
    let Structure { ty, module, .. } = cx.types.structures[id];
    let name = format!("{}.{}", cx.types.pascal(ty), known::INTERFACE_LOOKUP);
    let lookup = cx.tree.routines.push(Routine {
        kind,
        method: Some(Method { of: id, ..method }),
        code: Code::InterfaceLookup,
        ..Routine::new(name, span, signature, module, true)
    });
    let slot = method.slot.expect("System declares it virtual");
    cx.types.structures[id].virtuals[slot as usize] = lookup;
}
