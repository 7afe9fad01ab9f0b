//! What stands after a property's `read` or `write`: a method, or a path to a field.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Ident, PathPart};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Signature, Type};
use crate::sema::{Checker, classes, declare, scope, suggest};

/// `None` if the path is empty. Outside any type, it starts with a global variable or routine.
pub fn accessor(
    cx: &mut Checker,
    owner: Option<TypeId>,
    property: &Property,
    path: &[PathPart],
    writes: bool,
) -> Option<Accessor> {
    let last = path.iter().rev().find_map(PathPart::name)?;
    let Some((accessor, ty)) = follow(cx, owner, property, path, writes) else {
        return Some(Accessor::Error);
    };
    let holds = cx.types.same(ty, property.ty) && property.indices.is_none();
    let accessor = accessor.filter(|it| holds || matches!(it, Accessor::Method(_)));
    if accessor.is_none() && property.ty != types::ERROR {
        report_misfit(cx, property, last, writes);
    }
    accessor.or(Some(Accessor::Error))
}

/// Gives the accessor if the path leads to one, and the type at its end. `None` after a mistake.
fn follow(
    cx: &mut Checker,
    mut owner: Option<TypeId>,
    property: &Property,
    path: &[PathPart],
    writes: bool,
) -> Option<(Option<Accessor>, TypeId)> {
    let (mut variable, mut steps) = (None, Vec::new());
    for (number, part) in path.iter().enumerate() {
        owner = Some(match *part {
            PathPart::Name(name) => match member(cx, owner, name)? {
                Symbol::Field(field) => {
                    steps.push(Step::Field(field));
                    cx.types.field(field).ty
                }
                Symbol::Variable(start) => {
                    (variable, steps) = (Some(start), Vec::new());
                    cx.tree[start].ty
                }
                Symbol::Routines(methods) if path.len() == 1 => {
                    let method = methods.into_iter().find(|&it| serves(cx, it, property, writes));
                    return Some((method.map(Accessor::Method), types::VOID));
                }
                Symbol::Type(ty) if number == 0 && path.len() > 1 => ty,
                _ => return Some((None, types::VOID)),
            },
            PathPart::Index(ref written) => {
                let (value, ty) = declare::ordinal_constant(cx, written)?;
                match cx.types[owner?] {
                    Type::Array { index, element, bits: None, .. }
                        if cx.types.host(index) == cx.types.host(ty)
                            && cx.types.range(index).contains(value) =>
                    {
                        steps.push(Step::Element(value));
                        element
                    }
                    _ => return Some((None, types::VOID)),
                }
            }
        });
    }
    let accessor = match variable {
        Some(variable) => Accessor::ClassVariable(variable, steps.into()),
        None => Accessor::Fields(steps.into()),
    };
    Some((Some(accessor), owner?))
}

fn member(cx: &mut Checker, owner: Option<TypeId>, name: Ident) -> Option<Symbol> {
    let found = match owner {
        Some(owner) => classes::visible_member(cx, owner, name.name),
        None => scope::lookup(cx, name.name),
    };
    match (&found, owner) {
        (Some(found), _) => scope::note_reference(cx, name, found.scope, found),
        (None, Some(owner)) => classes::report_no_member(cx, owner, name),
        (None, None) => _ = suggest::report_undeclared(cx, name),
    }
    Some(found?.symbol)
}

fn serves(cx: &Checker, method: RoutineId, property: &Property, writes: bool) -> bool {
    let Signature { params, result } = &cx.types.signatures[cx.tree[method].signature];
    let indices = property.indices.map_or(&[][..], |indices| &cx.types.signatures[indices].params);
    let count = indices.len() + usize::from(property.index.is_some()) + usize::from(writes);
    let carried =
        if writes { params.last().map_or(types::VOID, |value| value.ty) } else { *result };
    params.len() == count
        && cx.types.same(carried, property.ty)
        && indices.iter().zip(params).all(|(index, param)| cx.types.same(index.ty, param.ty))
}

fn report_misfit(cx: &mut Checker, property: &Property, name: Ident, writes: bool) {
    let (text, ty) = (cx.spelling(name.span), cx.types.pascal(property.ty));
    let (verb, method) =
        if writes { ("write", "procedure that takes") } else { ("read", "function that returns") };
    let help = match property.indices.is_some() {
        true => {
            format!(
                "it must be a {method} `{ty}`, with the property's indices as its first parameters"
            )
        }
        false => format!("it must be a field of type `{ty}`, or a {method} one"),
    };
    let message = format!("`{text}` cannot {verb} this property");
    cx.report(Diagnostic::new(codes::BAD_PROPERTY, name.span, message).help(help));
}
