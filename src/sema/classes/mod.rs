//! Classes, objects, and records with methods: finding members, and who may see them.

pub mod accessors;
pub mod exceptions;
pub mod helpers;
pub mod inheritance;
pub mod management;
pub mod messages;
pub mod methods;
pub mod properties;

pub use helpers::member_tables;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, Visibility};
use crate::sema::expr::operators::Operator;
use crate::sema::expr::{Meaning, Owner, leaves, operators};
use crate::sema::scope::{Found, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, StructureKind, Type};
use crate::sema::{Checker, expr, interfaces, misplaced, on_demand, scope, suggest};
use crate::source::{Name, Span};

/// The type whose members a value offers.
pub fn receiver_type(cx: &Checker, value: ExprId) -> TypeId {
    match cx.type_of(value) {
        Type::ClassReference(class) => class,
        _ => cx.tree.ty(value),
    }
}

pub fn visible_member(cx: &Checker, ty: TypeId, name: Name) -> Option<Found> {
    member_among(cx, member_tables(cx, ty), name)
}

pub fn member_among(
    cx: &Checker,
    tables: impl Iterator<Item = StructureId>,
    name: Name,
) -> Option<Found> {
    let mut visible = tables.filter_map(|structure| {
        let scope = cx.types.structures[structure].scope;
        let entry = cx.scopes[scope].entries.get(&name)?;
        let mut symbol = entry.symbol.clone();
        let is_visible = match &mut symbol {
            Symbol::Routines(overloads) if overloads.len() > 1 => {
                overloads.retain(|&mut method| may_see(cx, structure, cx.tree[method].visibility));
                !overloads.is_empty()
            }
            _ => may_see(cx, structure, entry.visibility),
        };
        is_visible.then_some(Found { symbol, scope, through: None })
    });
    let mut found = visible.next()?;
    if let Symbol::Routines(overloads) = &mut found.symbol {
        // An `overload` or an `override` leaves the ancestors' other methods of that name in view.
        while overloads.iter().any(|&method| cx.tree[method].overloads_outer)
            && let Some(Symbol::Routines(mut inherited)) = visible.next().map(|found| found.symbol)
        {
            let parameters = |method: RoutineId| &cx.types.signatures[cx.tree[method].signature];
            let defaults =
                |method| parameters(method).params.iter().filter(|it| it.default.is_some()).count();
            // One with more defaults still takes the calls that the newer one cannot.
            let hides = |new, old| {
                cx.types.same_parameters(parameters(old), parameters(new))
                    && defaults(new) >= defaults(old)
            };
            inherited.retain(|&mut old| overloads.iter().all(|&new| !hides(new, old)));
            overloads.extend(inherited);
        }
    }
    Some(found)
}

fn may_see(cx: &Checker, structure: StructureId, visibility: Visibility) -> bool {
    let same_module = cx.types.structures[structure].module == cx.at.module;
    let descends = |from: StructureId| {
        let helped = helpers::target(cx.types, from).and_then(|ty| cx.types.structure(ty));
        [from].into_iter().chain(helped).any(|it| cx.types.descent(it, structure).is_some())
    };
    let mut within = cx.at.structure.into_iter().flat_map(|own| inheritance::enclosing(cx, own));
    match visibility {
        Visibility::Public | Visibility::Published => true,
        Visibility::Private => same_module,
        Visibility::StrictPrivate => within.any(|own| own == structure),
        Visibility::StrictProtected => within.any(descends),
        Visibility::Protected => {
            let mut local =
                cx.types.structures.iter().filter(|(_, other)| other.module == cx.at.module);
            same_module
                || cx.at.structure.is_some_and(descends)
                || local.any(|(other, _)| descends(other))
        }
    }
}

/// In fpc, a protected member of another unit's class shows only through a class of this unit. Here it
/// also shows through others, but must not hide what the name would otherwise mean.
pub fn is_hidden_from_with(cx: &Checker, through: TypeId, found: &Found, name: Name) -> bool {
    let is_foreign = |id: StructureId| cx.types.structures[id].module != cx.at.module;
    let scope::ScopeKind::Members(owner) = cx.scopes[found.scope].kind else { return false };
    is_foreign(owner)
        && cx.types.structure(through).is_some_and(is_foreign)
        && cx.scopes[found.scope].entries[&name].visibility == Visibility::Protected
        && cx.at.structure.is_none_or(|own| helpers::target(cx.types, own).is_none())
        && !matches!(&found.symbol, Symbol::Routines(all) if all.len() > 1)
}

pub fn member(cx: &mut Checker, ty: TypeId, owner: Owner, name: Ident, span: Span) -> Meaning {
    // The standard units have no helpers for classes.
    if !matches!(cx.types[ty], Type::Class(_)) {
        on_demand::declare_helpers(cx, name.name);
    }
    match visible_member(cx, ty, name.name) {
        Some(found) => {
            scope::note_reference(cx, name, found.scope, &found);
            expr::symbol_meaning(cx, found, owner, span)
        }
        None => {
            report_no_member(cx, ty, name);
            Meaning::Value(cx.tree.error(span))
        }
    }
}

/// `T.name`: a class's member, an ancestor's method within a method, or an enumeration's item.
pub fn type_member(cx: &mut Checker, ty: TypeId, name: Ident, span: Span) -> Meaning {
    let ty = if let Type::ClassReference(class) = cx.types[ty] { class } else { ty };
    if let Some(OrdinalKind::Enum(id)) = cx.types.ordinal(ty).map(|range| range.kind) {
        let wanted = cx.names.text(name.name);
        let enumeration = &cx.types.enums[id];
        if let Some(number) =
            enumeration.items.iter().position(|item| item.0.eq_ignore_ascii_case(wanted))
        {
            let item = leaves::named_constant(cx, enumeration.constants[number], span);
            cx.tree[item].ty = ty;
            return Meaning::Value(item);
        }
    }
    let ancestor = cx.types.structure(ty).filter(|&ancestor| {
        cx.types.structures[ancestor].kind == StructureKind::Object
            && cx.at.structure.is_some_and(|own| cx.types.descent(own, ancestor).is_some())
    });
    let owner = ancestor
        .and_then(|_| methods::own_receiver(cx, span))
        .map_or(Owner::Type(ty), Owner::Inherited);
    member(cx, ty, owner, name, span)
}

pub fn report_no_member(cx: &mut Checker, ty: TypeId, name: Ident) {
    // The methods of a string or a number come from a unit, which a mistake may have dropped.
    let needs_unit = cx.types.is_string(ty) || cx.types.ordinal(ty).is_some();
    let may_lack_unit = cx.module().is_damaged() || cx.module().lacks_unit;
    if ty == types::ERROR
        || needs_unit && may_lack_unit
        || !cx.reported.missing_members.insert((ty, name.name))
        || suggest::was_skipped(cx, name)
    {
        return;
    }
    on_demand::declare_everything(cx);
    let (text, owner) = (cx.spelling(name.span), cx.types.pascal(ty));
    let scopes: Vec<_> =
        member_tables(cx, ty).map(|structure| cx.types.structures[structure].scope).collect();
    if let Some(entry) = scopes.iter().find_map(|&scope| cx.scopes[scope].entries.get(&name.name)) {
        let (word, who) = match entry.visibility {
            Visibility::StrictPrivate => {
                ("strict private", "only the type's own methods can use it")
            }
            Visibility::Private => ("private", "only the unit that declares the type can use it"),
            _ => ("protected", "only the type and its descendants can use it"),
        };
        if !matches!(entry.visibility, Visibility::Public | Visibility::Published)
            && visible_member(cx, ty, name.name).is_none()
        {
            let error = Diagnostic::new(
                codes::NOT_VISIBLE,
                name.span,
                format!("`{text}` is {word} in `{owner}`"),
            )
            .help(who);
            let declared = entry.span.filter(|&span| cx.wording().is_at_hand(span));
            return cx.report(
                declared.into_iter().fold(error, |error, span| error.label(span, "declared here")),
            );
        }
    }
    let noun = match cx.types.structure(ty).map(|structure| cx.types.structures[structure].kind) {
        Some(StructureKind::Record) | None => "field",
        Some(_) => "member",
    };
    let mut error = Diagnostic::new(
        codes::NO_SUCH_MEMBER,
        name.span,
        format!("`{owner}` has no {noun} `{text}`"),
    );
    if let Some(declared) = cx.types.declaration(ty).filter(|&span| cx.wording().is_at_hand(span)) {
        error = error.label(declared, format!("`{owner}` is declared here"));
    }
    let error = match (suggest::nearest_name(cx, name, &scopes), cx.types[ty]) {
        (Some(nearest), _) => {
            error.help(format!("did you mean `{nearest}`?")).edit(name.span, nearest)
        }
        (None, _)
            if scopes.is_empty()
                && let Some(path) = misplaced::path_within(cx, ty, name) =>
        {
            let step = if path.starts_with('^') { "follow the pointer" } else { "pick an element" };
            error.help(format!("{step} first: `{path}`"))
        }
        (None, Type::Pointer(_)) => error.help("follow the pointer first, with `^`"),
        (None, Type::Array { .. } | Type::DynamicArray(_)) => {
            error.help("pick an element first, with `[…]`; `Length` gives the number of elements")
        }
        (None, Type::AnsiString) if scopes.is_empty() => {
            error.help("strings have methods with `uses SysUtils`")
        }
        _ => error,
    };
    cx.report(error);
}

pub fn report_needs_instance(cx: &mut Checker, noun: &str, span: Span) -> ExprId {
    let message =
        format!("`{}` is a {noun} of an instance, and there is none here", cx.spelling(span));
    let help =
        "use it through a variable, or declare it with `class` so that it belongs to the type";
    cx.fail(Diagnostic::new(codes::NEEDS_INSTANCE, span, message).help(help))
}

/// A class as a value.
pub fn class_value(cx: &mut Checker, class: TypeId, span: Span) -> ExprId {
    let structure = cx.types.structure(class).expect("only classes and objects have tables");
    let ty = cx.types.add(Type::ClassReference(class));
    cx.tree.add(ExprKind::Class(structure), ty, span)
}

/// `instance is class` or `instance as class`.
pub fn class_test(
    cx: &mut Checker,
    operator: Operator,
    instance: ExprId,
    class: ExprId,
) -> Option<ExprId> {
    if let Some(ty) = interfaces::tested_type(cx, instance, class) {
        let is_cast = operator.op == ast::BinaryOp::As;
        let (operation, ty) =
            if is_cast { (Operation::As, ty) } else { (Operation::Is, types::BOOLEAN) };
        return Some(operators::operate(cx, operator, operation, [instance, class], ty, None));
    }
    let (Type::Class(have), Type::ClassReference(wanted)) =
        (cx.type_of(instance), cx.type_of(class))
    else {
        return None;
    };
    let target = cx.types.structure(wanted)?;
    cx.types.descent(target, have).or(cx.types.descent(have, target))?;
    let (operation, ty) = if operator.op == ast::BinaryOp::As {
        (Operation::As, wanted)
    } else {
        (Operation::Is, types::BOOLEAN)
    };
    Some(operators::operate(cx, operator, operation, [instance, class], ty, None))
}
