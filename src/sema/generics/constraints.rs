//! What a generic asks of its arguments: `T: class`, `T: record`, `T: TShape`.

use super::param_names;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Constraint, TypeParams};
use crate::sema::Checker;
use crate::sema::declare::type_denoters;
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

/// The number of the first argument that breaks a constraint, and what that asks for.
pub fn first_unmet(
    cx: &mut Checker,
    groups: &[TypeParams],
    arguments: &[TypeId],
) -> Option<(usize, String)> {
    let lists = groups.iter().flat_map(|group| group.names.iter().map(|_| &group.constraints));
    for (number, (constraints, &argument)) in lists.zip(arguments).enumerate() {
        for constraint in constraints {
            if let Some(wanted) =
                lack(cx, constraint, argument).filter(|_| argument != types::ERROR)
            {
                return Some((number, wanted));
            }
        }
    }
    None
}

/// What the constraint asks for, unless the argument is that.
fn lack(cx: &mut Checker, constraint: &Constraint, argument: TypeId) -> Option<String> {
    let denoter = match (constraint, cx.types[argument]) {
        (Constraint::Class | Constraint::Constructor, Type::Class(_)) => return None,
        (Constraint::Class | Constraint::Constructor, _) => return Some("a class".into()),
        (Constraint::Record, Type::Record(_) | Type::Ordinal(_) | Type::Real(_)) => return None,
        (Constraint::Record, _) => return Some("a record, an ordinal or a real type".into()),
        (Constraint::Type(denoter), _) => denoter,
    };
    let bound = type_denoters::any_type(cx, denoter);
    let holds = match (cx.types[argument], cx.types[bound]) {
        (_, Type::Error) => true,
        // A type that has only been announced has no parent yet.
        (Type::Class(_), _) if cx.known.ty(Known::TObject) == Some(bound) => true,
        (Type::Class(own), Type::Class(bound)) => cx.types.descent(own, bound).is_some(),
        (Type::Interface(..), _) if cx.known.ty(Known::IUnknown) == Some(bound) => {
            cx.types.is_managed(argument)
        }
        (Type::Interface(own, _), Type::Interface(bound, _)) => {
            cx.types.descent(own, bound).is_some()
        }
        (Type::Class(own), Type::Interface(bound, _)) => cx.types.implementer(own, bound).is_some(),
        (_, Type::Class(_) | Type::Interface(..)) => false,
        _ => {
            let message = "only a class or an interface can be named as a constraint";
            cx.error(codes::BAD_GENERIC, denoter.span, message);
            true
        }
    };
    let kin = match cx.types[bound] {
        Type::Interface(..) => ", a descendant, or a class that lists it",
        _ => " or a descendant",
    };
    (!holds).then(|| format!("`{}`{kin}", cx.types.pascal(bound)))
}

/// The argument with this `number` is not what is `wanted`.
pub fn unmet(
    cx: &Checker,
    generic: GenericId,
    number: usize,
    (argument, span): (TypeId, Span),
    wanted: &str,
) -> Diagnostic {
    let generic = &cx.generics.all[generic];
    let param = param_names(generic.form.params()).nth(number).expect("each argument has one");
    let [name, param_name] = [generic.name, param].map(|name| cx.spelling(name.span));
    let message = format!("the `{param_name}` of `{name}` must be {wanted}");
    let error = Diagnostic::new(codes::UNMET_CONSTRAINT, span, message)
        .label(span, format!("this is `{}`", cx.types.pascal(argument)));
    cx.wording().point_at(error, param.span, "the constraint is here")
}
