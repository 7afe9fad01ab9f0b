//! Parameter lists.

use crate::diagnostics::codes;
use crate::parse::ast::{self, ParamGroup, ParamMode, RoutineBinding, TypeKind};
use crate::sema::declare::type_denoters;
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, Holds, Param, Signature, Type};
use crate::sema::{Checker, declare, expr, linkage};

pub fn signature(cx: &mut Checker, source: &ast::Signature) -> SignatureId {
    let groups = source.params.as_deref().unwrap_or_default();

    let params = parameters(cx, groups);
    let result = source.result.as_ref().map_or(types::VOID, |result| result_type(cx, result));
    let signature = cx.types.signatures.push(Signature { params, result });
    linkage::note_convention(cx, signature, source);
    signature
}

fn result_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    // A record's methods may return the record, before it is complete.
    let ty = type_denoters::any_type(cx, denoter);

    match cx.types[ty] {
        Type::OpenString | Type::StringView | Type::File(_) => {
            type_denoters::bad_type(cx, denoter.span, "a function cannot return this type")
        }
        _ => declare::require_storable(cx, ty, denoter.span),
    }
}

pub fn parameters(cx: &mut Checker, groups: &[ParamGroup]) -> Vec<Param> {
    let mut params: Vec<Param> = Vec::new();
    for group in groups {
        match group {
            ParamGroup::Routine(heading) => {
                let signature = signature(cx, &heading.signature);
                let ty = cx.types.add(Type::Routine(signature, RoutineBinding::Nested));
                params.push(Param {
                    name: heading.name,
                    mode: ParamMode::Value,
                    ty,
                    denoter: heading.span,
                    default: None,
                    grouped: false,
                });
            }
            &ParamGroup::Data { mode, ref names, ref ty, ref default } => {
                let Some(&first) = names.first() else { continue };
                let denoter = ty.as_ref().map_or(first.span, |ty| ty.span);
                let ty = ty.as_ref().map_or(types::VOID, |ty| parameter_type(cx, ty));
                let ty = check_passing(cx, mode, ty, first);
                let default = default.as_ref().map(|value| {
                    let value = declare::constant_context(cx, |cx| expr::value_as(cx, value, ty));
                    declare::require_constant(cx, value)
                });
                let by_reference = matches!(mode, ParamMode::Var | ParamMode::Out);
                if default.is_some() && by_reference {
                    cx.error(
                        codes::BAD_PARAMETER,
                        first.span,
                        "a `var` or `out` parameter cannot have a default",
                    );
                } else if default.is_none()
                    && params.last().is_some_and(|last| last.default.is_some())
                {
                    let message = "a parameter that follows one with a default needs a default too";
                    cx.error(codes::BAD_PARAMETER, first.span, message);
                }
                let group = (0..).zip(names).map(|(number, &name)| Param {
                    name,
                    mode,
                    ty,
                    denoter,
                    default,
                    grouped: number > 0,
                });
                params.extend(group);
            }
        }
    }
    params
}

fn check_passing(cx: &mut Checker, mode: ParamMode, ty: TypeId, name: ast::Ident) -> TypeId {
    let problem = match (mode, cx.types[ty]) {
        (ParamMode::Value, Type::Void) => "needs a type",
        (ParamMode::Value, _) if cx.types.holds(ty) == Holds::Files => {
            "is a file, so it must be a `var` parameter"
        }
        (ParamMode::Value | ParamMode::Const, Type::OpenString) => return types::SHORTSTRING,
        (ParamMode::Var | ParamMode::Out, _)
            if ty == types::SHORTSTRING && cx.switches(name.span).open_strings =>
        {
            return cx.types.add(Type::OpenString);
        }
        (ParamMode::Value, _) => return declare::require_storable(cx, ty, name.span),
        _ => return ty,
    };
    cx.error(codes::BAD_PARAMETER, name.span, format!("`{}` {problem}", cx.spelling(name.span)));
    types::ERROR
}

fn parameter_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    match &denoter.kind {
        TypeKind::Array { indices, element, .. } if indices.is_empty() => {
            let element = type_denoters::any_type(cx, element);
            cx.types.add(Type::OpenArray(element))
        }
        TypeKind::ArrayOfConst => {
            let element = cx.known.ty(Known::TVarRec).expect("System declares it before any use");
            cx.types.add(Type::OpenArray(element))
        }
        &TypeKind::Conformant { packed, ref bounds, ref element } => {
            let element = match element.kind {
                TypeKind::Conformant { .. } => parameter_type(cx, element),
                _ => type_denoters::type_denoter(cx, element),
            };
            bounds.iter().rev().fold(element, |element, bounds| {
                let index = type_denoters::ordinal_type(cx, &bounds.index);
                let [low, high] = [bounds.low, bounds.high]
                    .map(|name| declare::new_variable(cx, name, index, Role::Bound));
                if index == types::ERROR {
                    return index;
                }
                cx.types.add(Type::Conformant { low, high, index, element, packed })
            })
        }
        TypeKind::Named(_) => type_denoters::any_type(cx, denoter),
        _ => type_denoters::complete_type(cx, denoter),
    }
}
