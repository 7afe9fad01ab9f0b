//! Parameter lists.

use crate::diagnostics::codes;
use crate::parse::ast::{self, ParamGroup, ParamMode, RoutineBinding, TypeKind};
use crate::sema::Checker;
use crate::sema::tree::{Role, SignatureId, TypeId};
use crate::sema::types::{self, Param, Signature, Type};

impl<'a> Checker<'a> {
    pub(in crate::sema) fn signature(&mut self, source: &'a ast::Signature) -> SignatureId {
        let groups = source.params.as_deref().unwrap_or_default();
        self.standard_parameter_names(groups);
        let params = self.parameters(groups);
        let result = source.result.as_ref().map_or(types::VOID, |result| self.result_type(result));
        self.types.signatures.push(Signature { params, result })
    }

    fn result_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        // A record's methods may return the record, before it is complete.
        let ty = self.any_type(denoter);
        self.standard_result_type(ty, denoter.span);
        match self.types[ty] {
            Type::OpenString | Type::StringView | Type::File(_) => {
                self.bad_type(denoter.span, "a function cannot return this type")
            }
            _ => self.require_storable(ty, denoter.span),
        }
    }

    pub(in crate::sema) fn parameters(&mut self, groups: &'a [ParamGroup]) -> Vec<Param> {
        let mut params: Vec<Param> = Vec::new();
        for group in groups {
            match group {
                ParamGroup::Routine(heading) => {
                    let signature = self.signature(&heading.signature);
                    let ty = self.types.add(Type::Routine(signature, RoutineBinding::Nested));
                    params.push(Param {
                        name: heading.name,
                        mode: ParamMode::Value,
                        ty,
                        default: None,
                        grouped: false,
                    });
                }
                &ParamGroup::Data { mode, ref names, ref ty, ref default } => {
                    let Some(&first) = names.first() else { continue };
                    let ty = ty.as_ref().map_or(types::VOID, |ty| self.parameter_type(ty));
                    let ty = self.check_passing(mode, ty, first);
                    let default = default.as_ref().map(|value| {
                        let value = self.constant_context(|checker| checker.value_as(value, ty));
                        self.require_constant(value)
                    });
                    let by_reference = matches!(mode, ParamMode::Var | ParamMode::Out);
                    if default.is_some() && by_reference {
                        self.error(
                            codes::BAD_PARAMETER,
                            first.span,
                            "a `var` or `out` parameter cannot have a default",
                        );
                    } else if default.is_none()
                        && params.last().is_some_and(|last| last.default.is_some())
                    {
                        let message =
                            "a parameter that follows one with a default needs a default too";
                        self.error(codes::BAD_PARAMETER, first.span, message);
                    }
                    let group = (0..).zip(names).map(|(number, &name)| Param {
                        name,
                        mode,
                        ty,
                        default,
                        grouped: number > 0,
                    });
                    params.extend(group);
                }
            }
        }
        params
    }

    fn check_passing(&mut self, mode: ParamMode, ty: TypeId, name: ast::Ident) -> TypeId {
        let problem = match (mode, self.types[ty]) {
            (ParamMode::Value, Type::Void) => "needs a type",
            (ParamMode::Value, _) if self.types.layout(ty).holds_file => {
                "is a file, so it must be a `var` parameter"
            }
            (ParamMode::Value | ParamMode::Const, Type::OpenString) => return types::SHORTSTRING,
            (ParamMode::Value, _) => return self.require_storable(ty, name.span),
            _ => return ty,
        };
        self.error(
            codes::BAD_PARAMETER,
            name.span,
            format!("`{}` {problem}", self.spelling(name.span)),
        );
        types::ERROR
    }

    fn parameter_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        match &denoter.kind {
            TypeKind::Array { indices, element, .. } if indices.is_empty() => {
                let element = self.any_type(element);
                self.types.add(Type::OpenArray(element))
            }
            TypeKind::ArrayOfConst => {
                let element = self.system_type("TVarRec");
                self.types.add(Type::OpenArray(element))
            }
            &TypeKind::Conformant { packed, ref bounds, ref element } => {
                let element = match element.kind {
                    TypeKind::Conformant { .. } => self.parameter_type(element),
                    _ => self.type_denoter(element),
                };
                bounds.iter().rev().fold(element, |element, bounds| {
                    let index = self.ordinal_type(&bounds.index);
                    let [low, high] = [bounds.low, bounds.high].map(|name| {
                        self.new_variable(self.spelling(name.span), name.span, index, Role::Bound)
                    });
                    if index == types::ERROR {
                        return index;
                    }
                    self.types.add(Type::Conformant { low, high, index, element, packed })
                })
            }
            TypeKind::Named(_) => self.any_type(denoter),
            _ => self.complete_type(denoter),
        }
    }
}
