//! Properties: names that read and write through a field or a method.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::Checker;
use crate::sema::expr::{Meaning, Owner};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Signature};
use crate::source::Span;

#[derive(Clone)]
pub struct Property {
    pub ty: TypeId,
    name: Ident,
    /// The parameters in square brackets.
    indices: Option<SignatureId>,
    /// The constant after `index`, passed to the methods after the indices.
    index: Option<ExprId>,
    read: Option<Accessor>,
    write: Option<Accessor>,
}

#[derive(Clone, Copy)]
enum Accessor {
    Field(u64),
    ClassVariable(VarId),
    Method(RoutineId),
    Error,
}

impl Property {
    pub fn is_indexed(&self) -> bool {
        self.indices.is_some()
    }
}

impl<'a> Checker<'a> {
    pub(in crate::sema) fn declare_property(&mut self, of: StructureId, source: &'a ast::Property) {
        let name = source.name;
        let mut property = Property {
            ty: types::ERROR,
            name,
            indices: None,
            index: None,
            read: None,
            write: None,
        };
        let owner = self.types.structures[of].ty;
        match (&source.ty, self.visible_member(owner, name.name).map(|found| found.symbol)) {
            (Some(ty), _) => property.ty = self.type_denoter(ty),
            (None, Some(Symbol::Property(inherited))) => {
                property = self.properties[inherited].clone()
            }
            (None, _) => {
                _ = self.error(codes::BAD_PROPERTY, name.span, "a new property needs a type")
            }
        }
        if !source.params.is_empty() {
            let params = self.parameters(&source.params);
            property.indices =
                Some(self.types.signatures.push(Signature { params, result: property.ty }));
        }
        property.index = source.index.as_ref().map(|index| self.constant(index)).or(property.index);
        property.read = self.accessor(owner, &property, &source.read, false).or(property.read);
        property.write = self.accessor(owner, &property, &source.write, true).or(property.write);
        let id = self.properties.push(property);
        if source.is_default {
            self.types.structures[of].default_property = Some(id);
        }
        self.declare(name, Symbol::Property(id));
    }

    fn accessor(
        &mut self,
        mut owner: TypeId,
        property: &Property,
        path: &[Ident],
        writes: bool,
    ) -> Option<Accessor> {
        let last = path.last()?;
        let mut offset = 0;
        let mut symbol = Symbol::Error;
        for &name in path {
            let Some(found) = self.visible_member(owner, name.name) else {
                self.report_no_member(owner, name);
                return Some(Accessor::Error);
            };
            symbol = found.symbol;
            if let Symbol::Field { ty, offset: within, .. } = symbol {
                (owner, offset) = (ty, offset + within);
            }
        }
        let holds = |ty| self.types.same(ty, property.ty) && !property.is_indexed();
        let accessor = match symbol {
            Symbol::Field { ty, .. } if holds(ty) => Some(Accessor::Field(offset)),
            Symbol::Variable(variable) if holds(self.variables[variable].ty) => {
                Some(Accessor::ClassVariable(variable))
            }
            Symbol::Routines(methods) => methods
                .into_iter()
                .find(|&method| self.serves(method, property, writes))
                .map(Accessor::Method),
            _ => None,
        };
        if accessor.is_none() && property.ty != types::ERROR {
            let (text, ty) = (self.spelling(last.span), self.types.pascal(property.ty));
            let (verb, method) = if writes {
                ("write", "procedure that takes")
            } else {
                ("read", "function that returns")
            };
            let help = match property.is_indexed() {
                true => format!(
                    "it must be a {method} `{ty}`, with the property's indices as its first parameters"
                ),
                false => format!("it must be a field of type `{ty}`, or a {method} one"),
            };
            self.report(
                Diagnostic::new(
                    codes::BAD_PROPERTY,
                    last.span,
                    format!("`{text}` cannot {verb} this property"),
                )
                .help(help),
            );
        }
        accessor.or(Some(Accessor::Error))
    }

    fn serves(&self, method: RoutineId, property: &Property, writes: bool) -> bool {
        let Signature { params, result } = &self.types.signatures[self.routines[method].signature];
        let indices =
            property.indices.map_or(&[][..], |indices| &self.types.signatures[indices].params);
        let count = indices.len() + usize::from(property.index.is_some()) + usize::from(writes);
        let carried =
            if writes { params.last().map_or(types::VOID, |value| value.ty) } else { *result };
        params.len() == count
            && self.types.same(carried, property.ty)
            && indices.iter().zip(params).all(|(index, param)| self.types.same(index.ty, param.ty))
    }

    pub(in crate::sema) fn default_property(&self, ty: TypeId) -> Option<PropertyId> {
        self.types.structures[self.types.structure(ty)?].default_property
    }

    pub(in crate::sema) fn index_property(
        &mut self,
        property: PropertyId,
        owner: Owner,
        indices: &[ast::Expr],
    ) -> Meaning {
        let indices = self
            .arguments(self.properties[property].indices.as_slice().to_vec().as_slice(), indices);
        Meaning::Property(property, owner, Some(indices))
    }

    pub(in crate::sema) fn read_property(
        &mut self,
        id: PropertyId,
        owner: Owner,
        indices: Option<Vec<ExprId>>,
        span: Span,
    ) -> ExprId {
        self.access(id, owner, indices, None, span)
    }

    pub(in crate::sema) fn write_property(
        &mut self,
        id: PropertyId,
        owner: Owner,
        indices: Option<Vec<ExprId>>,
        value: ExprId,
        span: Span,
    ) -> Stmt {
        let access = self.access(id, owner, indices, Some(value), span);
        if self.exprs[access].kind.is_place() {
            self.assign(access, value)
        } else {
            self.evaluate(access)
        }
    }

    /// The field behind a property, or the call of its method, which is given `value` if it writes.
    fn access(
        &mut self,
        id: PropertyId,
        owner: Owner,
        indices: Option<Vec<ExprId>>,
        value: Option<ExprId>,
        span: Span,
    ) -> ExprId {
        let Property { ty, name, index, read, write, indices: params } = self.properties[id];
        let text = self.spelling(name.span);
        if params.is_some() && indices.is_none() {
            return self.error(
                codes::BAD_PROPERTY,
                span,
                format!("the property `{text}` needs an index in square brackets"),
            );
        }
        match if value.is_some() { write } else { read } {
            Some(Accessor::Field(offset)) => self.field(owner, ty, offset, None, span),
            Some(Accessor::ClassVariable(variable)) => self.variable(variable, span),
            Some(Accessor::Method(method)) => {
                let args: Vec<_> =
                    indices.into_iter().flatten().chain(index).chain(value).collect();
                self.call_routine(method, owner, &args, span)
            }
            Some(Accessor::Error) => self.error_expr(span),
            None => {
                let (verb, word) =
                    if value.is_some() { ("changed", "write") } else { ("read", "read") };
                let error = Diagnostic::new(
                    codes::BAD_PROPERTY,
                    span,
                    format!("the property `{text}` cannot be {verb}"),
                );
                self.fail(if self.is_library_span(name.span) {
                    error
                } else {
                    error.label(name.span, format!("it has no `{word}`"))
                })
            }
        }
    }
}
