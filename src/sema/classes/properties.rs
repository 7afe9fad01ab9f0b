//! Properties: names that read and write through a field or a method.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::classes::accessors::accessor;
use crate::sema::constant::Constant;
use crate::sema::declare::{signatures, type_denoters};
use crate::sema::expr::{Meaning, Owner, arguments, calls, conversions, leaves, operators, places};
use crate::sema::scope::Symbol;
use crate::sema::stmt::enumerators;
use crate::sema::tree::*;
use crate::sema::types::{self, Signature};
use crate::sema::{Checker, classes, declare, expr, scope, type_info};
use crate::source::Span;

/// Outside any type, its accessors are global variables and routines.
pub fn declare_property(cx: &mut Checker, of: Option<StructureId>, source: &ast::Property) {
    let name = source.name;
    let mut property = Property {
        ty: types::ERROR,
        name,
        indices: None,
        index: None,
        read: None,
        write: None,
        default: None,
        stored: Stored::Always,
    };
    let owner = of.map(|of| cx.types.structures[of].ty);
    let inherited = owner.and_then(|owner| classes::visible_member(cx, owner, name.name));
    match (&source.ty, inherited.map(|found| found.symbol)) {
        // A record may have a property of its own type.
        (Some(ty), _) => {
            let ty = type_denoters::any_type(cx, ty);
            property.ty = places::closed_type(cx, ty);
        }
        (None, Some(Symbol::Property(inherited))) => property = cx.tree[inherited].clone(),
        (None, _) => _ = cx.error(codes::BAD_PROPERTY, name.span, "a new property needs a type"),
    }
    if !source.params.is_empty() {
        let params = signatures::parameters(cx, &source.params);
        property.indices =
            Some(cx.types.signatures.push(Signature { params, result: property.ty }));
    }
    property.index =
        source.index.as_ref().map(|index| declare::constant(cx, index)).or(property.index);
    property.read = accessor(cx, owner, &property, &source.read, false).or(property.read.take());
    property.write = accessor(cx, owner, &property, &source.write, true).or(property.write.take());
    if source.default.is_some() || source.stored.is_some() {
        type_info::leniently(cx, |cx| note_storage(cx, owner, &mut property, source));
    }
    let id = cx.tree.properties.push(property);
    match of {
        Some(of) if source.is_default => cx.types.structures[of].default_property = Some(id),
        None if source.is_default || !source.implements.is_empty() => {
            cx.error(
                codes::BAD_PROPERTY,
                name.span,
                "only a type's property can be its default, or implement an interface",
            );
        }
        _ => {}
    }
    source
        .enumerator
        .into_iter()
        .for_each(|role| enumerators::give_role(cx, role, Symbol::Property(id)));
    scope::declare(cx, name, Symbol::Property(id));
}

/// `default`, `nodefault` and `stored`.
fn note_storage(
    cx: &mut Checker,
    owner: Option<TypeId>,
    property: &mut Property,
    source: &ast::Property,
) {
    if let Some(written) = &source.default {
        let value = written.as_ref().map(|value| declare::constant(cx, value));
        let number = value.and_then(|value| match cx.tree.constant_of(value)? {
            &Constant::Integer(number) => Some(number as i32),
            Constant::Set(bits) => Some(bits.0[0] as i32),
            _ => None,
        });
        property.default = Some(number.unwrap_or(i32::MIN));
    }
    let Some(written) = &source.stored else { return };
    let is_member = |name| {
        let found = owner.and_then(|owner| classes::visible_member(cx, owner, name));
        found.is_some_and(|found| !matches!(found.symbol, Symbol::Constant(_)))
    };
    property.stored = match written.kind {
        ast::ExprKind::Name(name) if is_member(name) => {
            let test = Property { ty: types::BOOLEAN, write: None, ..property.clone() };
            match accessor(
                cx,
                owner,
                &test,
                &[ast::PathPart::Name(Ident { name, span: written.span })],
                false,
            ) {
                Some(Accessor::Error) | None => Stored::Always,
                read => Stored::If(cx.tree.properties.push(Property { read, ..test })),
            }
        }
        _ if declare::ordinal_constant(cx, written).is_some_and(|it| it.0 == 0) => Stored::Never,
        _ => Stored::Always,
    };
}

pub fn default_property(cx: &Checker, ty: TypeId) -> Option<PropertyId> {
    classes::member_tables(cx, ty).find_map(|table| cx.types.structures[table].default_property)
}

pub fn index_property(
    cx: &mut Checker,
    property: PropertyId,
    owner: Owner,
    indices: &[ast::Expr],
) -> Meaning {
    let indices =
        arguments::arguments(cx, cx.tree[property].indices.as_slice().to_vec().as_slice(), indices);
    Meaning::Property(property, owner, Some(indices))
}

pub fn read_property(
    cx: &mut Checker,
    id: PropertyId,
    owner: Owner,
    indices: Option<Vec<ExprId>>,
    span: Span,
) -> ExprId {
    access(cx, id, owner, indices, None, span).0
}

/// Gives the two sides of an assignment to a property, which is written at `span`.
pub fn assign_property(
    cx: &mut Checker,
    id: PropertyId,
    owner: Owner,
    indices: Option<Vec<ExprId>>,
    op: Option<ast::BinaryOp>,
    source: &ast::Expr,
    span: Span,
) -> (ExprId, ExprId) {
    let mut value = expr::value_for(cx, source, cx.tree[id].ty);
    let mut old = None;
    if let Some(op) = op {
        let read = read_property(cx, id, owner, indices.clone(), span);
        let old = *old.insert(leaves::again(cx, read));
        value = operators::binary(cx, op, old, value, span.to(source.span));
    }
    let (target, value) = access(cx, id, owner, indices, Some(value), span);
    // The old value is read from the very object and indices that the new one is written to.
    old.into_iter().for_each(|old| cx.tree[old].kind = ExprKind::Again(target));
    cx.tree[target].is_changed = true;
    (target, value.unwrap_or(target))
}

/// A use of a property. If a `value` is written to it, also that as its accessor needs it.
fn access(
    cx: &mut Checker,
    id: PropertyId,
    owner: Owner,
    indices: Option<Vec<ExprId>>,
    value: Option<ExprId>,
    span: Span,
) -> (ExprId, Option<ExprId>) {
    let Property { ty, name, index, read, write, indices: params, .. } = cx.tree[id].clone();
    let (text, writes) = (cx.spelling(name.span), value.is_some());
    // `inherited` picks the ancestor's property, but its virtual methods stay virtual.
    let owner = if let Owner::Inherited(own) = owner { Owner::Implicit(own) } else { owner };
    if params.is_some() && indices.is_none() {
        let message = format!("the property `{text}` needs an index in square brackets");
        return (cx.error(codes::BAD_PROPERTY, span, message), None);
    }
    let mut used = PropertyUse { property: id, receiver: None, writes, args: [].into() };
    let value = match if writes { write } else { read } {
        Some(Accessor::Fields(_)) => {
            let whole = *used.receiver.insert(places::instance(cx, owner, span));
            if cx.tree.is_error(whole) {
                return (whole, None);
            }
            value.map(|value| conversions::coerce(cx, value, ty))
        }
        Some(Accessor::ClassVariable(variable, _)) => {
            leaves::note_use(cx, variable);
            // Its getter may be a method, which `+=` would call.
            used.receiver = owner.value();
            value.map(|value| conversions::coerce(cx, value, ty))
        }
        Some(Accessor::Method(method)) => {
            let args: Vec<_> = indices.into_iter().flatten().chain(index).chain(value).collect();
            let call = calls::call_routine(cx, method, owner, &args, span);
            let ExprKind::Call(Call { receiver, ref args, .. }) = cx.tree[call].kind else {
                return (call, None);
            };
            let (indices, value) = args.split_at(args.len().saturating_sub(writes.into()));
            (used.receiver, used.args) = (receiver.or(owner.value()), indices.into());
            value.first().copied()
        }
        Some(Accessor::Error) => return (cx.tree.error(span), None),
        None => {
            let (verb, word) = if writes { ("changed", "write") } else { ("read", "read") };
            let error = Diagnostic::new(
                codes::BAD_PROPERTY,
                span,
                format!("the property `{text}` cannot be {verb}"),
            );
            return (
                cx.fail(cx.wording().point_at(error, name.span, format!("it has no `{word}`"))),
                None,
            );
        }
    };
    (cx.tree.add(ExprKind::Property(used), ty, span), value)
}
