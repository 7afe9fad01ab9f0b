//! Expressions. A name may stand for more than a value, so each first gets a `Meaning`, and its
//! place in the program then decides what is made of that.

mod arguments;
mod brackets;
mod calls;
mod casts;
mod conversions;
mod currency;
mod logarithms;
mod mismatches;
mod numbers;
mod operators;
mod places;
mod truth;

pub(super) use arguments::count_of_arguments;

use super::Checker;
use super::builtins::Builtin;
use super::constant::extended;
use super::scope::{Found, Overloads, Symbol};
use super::tree::*;
use super::types::{self, Type};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::source::Span;

pub(super) enum Meaning {
    Value(ExprId),
    Type(TypeId),
    Routines(Overloads, Owner),
    Builtin(&'static Builtin),
    Unit(ModuleId),
    /// With its indices, once they have been given.
    Property(PropertyId, Owner, Option<Vec<ExprId>>),
}

/// What a routine or property was selected from.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    None,
    /// `value.name`.
    Value(ExprId),
    /// A bare name, through `Self` or a `with`.
    Implicit(ExprId),
    /// `inherited name`, or `TParent.name` in a method: `Self`, without virtual dispatch.
    Inherited(ExprId),
    Type(TypeId),
}

impl Checker<'_> {
    pub(super) fn meaning(&mut self, expr: &ast::Expr) -> Meaning {
        use ast::ExprKind::*;
        let span = expr.span;
        Meaning::Value(match &expr.kind {
            &Name(name) => return self.name(Ident { name, span }),
            StringKeyword if self.switches(span).long_strings => {
                return Meaning::Type(types::ANSISTRING);
            }
            StringKeyword => return Meaning::Type(types::SHORTSTRING),
            FileKeyword => return Meaning::Type(types::UNTYPED_FILE),
            &Inherited(name) => return self.inherited(name, span),
            Field(whole, name) => return self.selection(whole, *name, span),
            Index(whole, indices) => return self.indexing(whole, indices, span),
            Deref(pointer) => self.dereference(pointer, span),
            Call(callee, args) => self.call(callee, args, span),
            &Integer { value, decimal: true } => self.integer(value.into(), span),
            &Integer { value, decimal: false } => self.integer((value as i64).into(), span),
            &Real(value) => {
                // fpc gives a literal the narrowest type that holds it exactly.
                let precise = self.spelling(span).parse().unwrap_or_else(|_| extended(value));
                let exact = extended((value as f32).into()) == precise && !self.dialect().standard;
                let ty = if exact { types::SINGLE } else { types::DOUBLE };
                self.precise_real(value, precise, ty, span)
            }
            String(text) => match **text {
                [char] => self.ordinal(char.into(), types::CHAR, span),
                _ => self.string(text, span),
            },
            Nil => self.ordinal(0, types::NIL, span),
            Unary(ast::UnaryOp::AddressOf, operand) => self.address(operand, types::VOID, span),
            &Unary(op, ref operand) => self.unary(op, operand, span),
            Chain(first, rest) => self.chain(expr, first, rest),
            Brackets(items) => self.brackets(items, span),
            Parens(items) if items.len() == 1 => self.parenthesised(&items[0], span),
            Parens(_) | Record(_) => {
                let message = "a list in round brackets can only be the value of a typed constant";
                self.error(codes::NOT_A_VALUE, span, message)
            }
            Formatted { .. } => self.error(
                codes::BAD_ARGUMENT,
                span,
                "only `write`, `writeln` and `str` take a width",
            ),
            Error => self.error_expr(span),
        })
    }

    fn parenthesised(&mut self, inner: &ast::Expr, span: Span) -> ExprId {
        let value = self.value_for(inner, types::VOID);
        // In the standard, `(x)` is a value, not a variable.
        if self.is_standard() && self.exprs[value].kind.is_place() {
            return self.node(ExprKind::Sequence([].into(), Some(value)), self.ty(value), span);
        }
        self.relocate(value, span)
    }

    pub(super) fn name(&mut self, name: Ident) -> Meaning {
        let Some(mut found) = self.lookup(name.name) else {
            return Meaning::Value(self.report_undeclared(name));
        };
        if !self.standard_use(name, &found) {
            return Meaning::Value(self.error_expr(name.span));
        }
        if let Symbol::Routines(overloads) = &mut found.symbol {
            self.add_outer_overloads(name.name, found.scope, overloads);
        }
        if let Some(value) = found.through {
            self.note_uses_in(value);
        }
        let owner = found.through.map_or(Owner::None, Owner::Implicit);
        self.symbol_meaning(found, owner, name.span)
    }

    pub(super) fn symbol_meaning(&mut self, found: Found, owner: Owner, span: Span) -> Meaning {
        Meaning::Value(match found.symbol {
            Symbol::Type(ty) => return Meaning::Type(ty),
            Symbol::Routines(overloads) => return Meaning::Routines(overloads, owner),
            Symbol::Builtin(builtin) => return Meaning::Builtin(builtin),
            Symbol::Unit(unit) => return Meaning::Unit(unit),
            Symbol::Property(property) => return Meaning::Property(property, owner, None),
            Symbol::Constant(value) => self.relocate(value, span),
            Symbol::Variable(variable) => {
                self.uses.exit_code |= !self.in_library() && self.is_exit_proc(variable);
                self.variable(variable, span)
            }
            Symbol::Alias(place) => {
                self.note_uses_in(place);
                self.relocate(place, span)
            }
            Symbol::Field { ty, offset, number } => {
                self.field(owner, ty, offset, Some(number), span)
            }
            Symbol::Label(_) => self.error(
                codes::NOT_A_VALUE,
                span,
                format!("`{}` is a label, not a value", self.spelling(span)),
            ),
            Symbol::Error => self.error_expr(span),
        })
    }

    pub(super) fn describe(&self, meaning: &Meaning) -> &'static str {
        match meaning {
            Meaning::Value(value) if self.constant_of(*value).is_some() => "a constant",
            Meaning::Value(value) if self.exprs[*value].kind.is_place() => "a variable",
            Meaning::Value(_) => "a value",
            Meaning::Type(_) => "a type",
            Meaning::Routines(..) | Meaning::Builtin(_) => "a routine",
            Meaning::Unit(_) => "the name of a unit or of the program",
            Meaning::Property(..) => "a property",
        }
    }

    pub(super) fn value(&mut self, expr: &ast::Expr) -> ExprId {
        let value = self.value_for(expr, types::VOID);
        self.settle(value)
    }

    /// A value, converted to `ty` as by assignment.
    pub(super) fn value_as(&mut self, expr: &ast::Expr, ty: TypeId) -> ExprId {
        let value = self.value_for(expr, ty);
        self.coerce(value, ty)
    }

    /// A value for a place that expects the type `hint`, or `VOID` for no type in particular. The
    /// hint decides whether a routine is called or passed. `[…]` stays undecided.
    pub(super) fn value_for(&mut self, expr: &ast::Expr, hint: TypeId) -> ExprId {
        if let ast::ExprKind::Unary(ast::UnaryOp::AddressOf, operand) = &expr.kind {
            return self.address(operand, hint, expr.span);
        }
        let wants_routine = matches!(self.types[hint], Type::Routine(..) | Type::Error);
        let value = match self.meaning(expr) {
            Meaning::Routines(overloads, owner)
                if wants_routine && !self.returns(&overloads, hint) =>
            {
                return self.routine_value(&overloads, owner, hint, expr.span);
            }
            meaning => self.meaning_as_value(meaning, expr.span),
        };
        let calls_itself = self.dialect().turbo_procedurals || self.dialect().standard;
        match self.type_of(value) {
            Type::Routine(signature, _)
                if calls_itself && !wants_routine && self.is_plain_function(signature) =>
            {
                self.call_value(value, &[], expr.span)
            }
            _ => value,
        }
    }

    /// Calling one of these without arguments gives a value of that type.
    fn returns(&self, overloads: &[RoutineId], ty: TypeId) -> bool {
        let signatures = overloads
            .iter()
            .map(|&routine| &self.types.signatures[self.routines[routine].signature]);
        ty != types::ERROR
            && signatures.into_iter().any(|signature| self.types.same(signature.result, ty))
    }

    /// Its bare name can be a call that yields a value.
    pub(super) fn is_plain_function(&self, signature: SignatureId) -> bool {
        let signature = &self.types.signatures[signature];
        signature.params.is_empty() && signature.result != types::VOID
    }

    /// A value, in which a procedural variable stands for itself in every dialect.
    pub(super) fn designator(&mut self, expr: &ast::Expr) -> ExprId {
        let meaning = self.meaning(expr);
        let value = self.meaning_as_value(meaning, expr.span);
        self.settle(value)
    }

    pub(super) fn meaning_as_value(&mut self, meaning: Meaning, span: Span) -> ExprId {
        let value = match meaning {
            Meaning::Routines(overloads, owner) => match self.own_result(&overloads, owner) {
                Some(result) if self.dialect().name_is_result => self.variable(result, span),
                _ => self.call_routines(&overloads, owner, &[], span),
            },
            Meaning::Builtin(builtin) => self.call_builtin(builtin, &[], span),
            Meaning::Property(property, owner, indices) => {
                self.read_property(property, owner, indices, span)
            }
            Meaning::Type(ty) if matches!(self.types[ty], Type::Class(_)) => {
                self.class_value(ty, span)
            }
            Meaning::Value(value) => value,
            Meaning::Type(types::ERROR) => self.error_expr(span),
            Meaning::Type(_) | Meaning::Unit(_) => {
                let message = format!(
                    "`{}` is {}, not a value",
                    self.spelling(span),
                    self.describe(&meaning)
                );
                self.error(codes::NOT_A_VALUE, span, message)
            }
        };
        if self.ty(value) != types::VOID || self.exprs[value].kind.is_place() {
            return value;
        }
        let message =
            format!("`{}` calls a procedure, which returns no value", self.spelling(span));
        self.fail(
            Diagnostic::new(codes::NOT_A_VALUE, span, message)
                .label(span, "a value is needed here"),
        )
    }

    /// The result variable, if one of these is a function whose body we are in.
    pub(super) fn own_result(&self, overloads: &[RoutineId], owner: Owner) -> Option<VarId> {
        if !matches!(owner, Owner::None | Owner::Implicit(_)) {
            return None;
        }
        let mut enclosing =
            std::iter::successors(Some(self.at.routine), |&inner| self.routines[inner].parent);
        self.routines[enclosing.find(|routine| overloads.contains(routine))?].result
    }

    pub(super) fn condition(&mut self, expr: &ast::Expr) -> ExprId {
        let value = self.value(expr);
        let ty = self.ty(value);
        if ty == types::ERROR || self.types.is_boolean(ty) {
            return value;
        }
        let error =
            Diagnostic::new(codes::NOT_A_CONDITION, expr.span, "a condition must be `boolean`")
                .label(expr.span, format!("this is `{}`", self.types.pascal(ty)));
        let text = self.spelling(expr.span);
        self.fail(match self.types[ty] {
            _ if self.types.is_number(ty) => error.help(format!("compare it: `{text} <> 0`")),
            _ if self.types.is_address(ty) => error.help(format!("compare it: `{text} <> nil`")),
            _ => error,
        })
    }

    pub(super) fn require_ordinal(&mut self, value: ExprId) -> ExprId {
        if self.is_error(value) || self.types.ordinal(self.ty(value)).is_some() {
            return value;
        }
        self.report_not_ordinal(self.ty(value), self.span(value))
    }

    pub(super) fn report_not_ordinal(&mut self, ty: TypeId, span: Span) -> ExprId {
        let message = format!("an ordinal type is needed here, not `{}`", self.types.pascal(ty));
        let help = "the ordinal types are the integers, `char`, `boolean`, enumerations and their subranges";
        self.fail(Diagnostic::new(codes::NOT_ORDINAL, span, message).help(help))
    }
}
