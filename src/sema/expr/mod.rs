//! Expressions. A name may stand for more than a value, so each first gets a `Meaning`, and its
//! place in the program then decides what is made of that.

pub mod arguments;
pub mod brackets;
pub mod calls;
pub mod casts;
pub mod conversions;
pub mod distance;
pub mod leaves;
pub mod mismatches;
pub mod numbers;
pub mod operators;
pub mod overloading;
pub mod places;
pub mod targets;
pub mod truths;
pub mod user_operators;
pub mod wide;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::classes::{methods, properties};
use crate::sema::constant::Constant;
use crate::sema::declare::type_denoters;
use crate::sema::scope::{Found, Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{
    Checker, builtins, classes, generics, interfaces, modules, scope, suggest, variants,
};
use crate::source::Span;

pub enum Meaning {
    Value(ExprId),
    Type(TypeId),
    Routines(Overloads, Owner),
    Builtin(Builtin),
    Unit(ModuleId),
    /// With its indices, once they have been given.
    Property(PropertyId, Owner, Option<Vec<ExprId>>),
    /// What stands before type brackets.
    Generics(Vec<GenericId>, Owner),
}

/// What a routine or property was selected from.
#[derive(Clone, Copy)]
pub enum Owner {
    None,
    /// `value.name`.
    Value(ExprId),
    /// A bare name, through `Self` or a `with`.
    Implicit(ExprId),
    /// `inherited name`, or `TParent.name` in a method: `Self`, without virtual dispatch.
    Inherited(ExprId),
    Type(TypeId),
}

impl Owner {
    pub fn value(self) -> Option<ExprId> {
        match self {
            Owner::Value(value) | Owner::Implicit(value) | Owner::Inherited(value) => Some(value),
            Owner::None | Owner::Type(_) => None,
        }
    }
}

pub fn meaning_of(cx: &mut Checker, expr: &ast::Expr) -> Meaning {
    use ast::ExprKind::*;
    let span = expr.span;
    Meaning::Value(match &expr.kind {
        &Name(name) => return name_meaning(cx, Ident { name, span }),
        StringKeyword if cx.switches(span).long_strings && cx.dialect().wide_strings => {
            return Meaning::Type(types::UNICODESTRING);
        }
        StringKeyword if cx.switches(span).long_strings => return Meaning::Type(types::ANSISTRING),
        StringKeyword => return Meaning::Type(types::SHORTSTRING),
        FileKeyword => return Meaning::Type(types::UNTYPED_FILE),
        &Inherited(name) => return methods::inherited(cx, name, span),
        Field(..) if let Some(unit) = modules::dotted_unit(cx, expr) => return Meaning::Unit(unit),
        Field(whole, name) => return places::selection(cx, whole, *name, span),
        Index(whole, indices) => return places::indexing(cx, whole, indices, span),
        Specialize(generic, types) => return generics::specialise(cx, generic, types, span),
        Deref(pointer) => places::dereference(cx, pointer, span),
        Call(callee, args) => calls::call(cx, callee, args, span),
        &Integer { value, decimal: true } => leaves::integer_literal(cx, value.into(), span),
        &Integer { value, decimal: false } => {
            leaves::integer_literal(cx, (value as i64).into(), span)
        }
        &Real(value) => leaves::real_literal(cx, value, span),
        String(text)
            if !text.is_ascii()
                && let Some(coded) = wide::coded_literal(cx, text, span) =>
        {
            coded
        }
        String(text) => leaves::text_literal(cx, text, span),
        Nil => leaves::literal(cx, Constant::Integer(0), types::NIL, span),
        Unary(ast::UnaryOp::AddressOf, operand) => places::address(cx, operand, types::VOID, span),
        &Unary(op, ref operand) => operators::unary(cx, op, operand, span),
        Chain(first, rest) => operators::chain(cx, expr, first, rest),
        Brackets(items) => brackets::brackets(cx, items, types::VOID, span),
        Parens(items) if items.len() == 1 => {
            let value = value_for(cx, &items[0], types::VOID);
            (cx.tree[value].span, cx.tree[value].is_parenthesised) = (span, true);
            value
        }
        Parens(_) | Record(_) => {
            let message = "a list in round brackets can only be the value of a typed constant";
            cx.error(codes::NOT_A_VALUE, span, message)
        }
        Formatted { value, width, decimals: None } if names_type(cx, width) => {
            let error =
                Diagnostic::new(codes::BAD_ARGUMENT, span, "a call gives values, without types");
            let extra = Span { start: value.span.end, end: span.end };
            cx.fail(error.label(extra, "remove this").edit(extra, ""))
        }
        Formatted { .. } => {
            cx.error(codes::BAD_ARGUMENT, span, "only `write`, `writeln` and `str` take a width")
        }
        Error => cx.tree.error(span),
    })
}

fn names_type(cx: &Checker, expr: &ast::Expr) -> bool {
    match expr.kind {
        ast::ExprKind::Name(name) => {
            matches!(scope::lookup(cx, name), Some(Found { symbol: Symbol::Type(_), .. }))
        }
        ref kind => matches!(kind, ast::ExprKind::StringKeyword),
    }
}

fn name_meaning(cx: &mut Checker, name: Ident) -> Meaning {
    let Some(mut found) = scope::lookup(cx, name.name) else {
        return Meaning::Value(suggest::report_undeclared(cx, name));
    };
    scope::note_reference(cx, name, cx.at.scope, &found);
    cx.at.instance.into_iter().for_each(|id| generics::require_exported(cx, id, name, &found));
    if let Symbol::Routines(overloads) = &mut found.symbol {
        overloading::add_outer_overloads(cx, name.name, found.scope, overloads);
    }
    if let Some(value) = found.through {
        leaves::note_uses_in(cx, value);
    }
    let owner = found.through.map_or(Owner::None, Owner::Implicit);
    symbol_meaning(cx, found, owner, name.span)
}

pub fn symbol_meaning(cx: &mut Checker, found: Found, owner: Owner, span: Span) -> Meaning {
    Meaning::Value(match found.symbol {
        Symbol::Routines(_) | Symbol::Property(_)
            if let Some(error) = interfaces::needs_automation(cx, found.scope, span) =>
        {
            cx.fail(error)
        }
        Symbol::Type(ty) => return Meaning::Type(type_denoters::stored_type(cx, ty, span)),
        Symbol::Routines(overloads) => return Meaning::Routines(overloads, owner),
        Symbol::Builtin(builtin) => return Meaning::Builtin(builtin),
        Symbol::Unit(unit) => return Meaning::Unit(unit),
        Symbol::Generics(generics) => return Meaning::Generics(generics.into_vec(), owner),
        Symbol::Property(property) => return Meaning::Property(property, owner, None),
        Symbol::Constant(constant) => super::resource_strings::translated(cx, constant, span)
            .unwrap_or_else(|| leaves::named_constant(cx, constant, span)),
        Symbol::Variable(variable) => leaves::variable(cx, variable, span),
        Symbol::Alias(alias) => {
            let place = cx.tree[alias].value;
            leaves::note_uses_in(cx, place);
            cx.tree.add(ExprKind::Alias(alias), cx.tree.ty(place), span)
        }
        Symbol::Field(field) => places::field(cx, owner, field, span),
        Symbol::Label(_) => cx.error(
            codes::NOT_A_VALUE,
            span,
            format!("`{}` is a label, not a value", cx.spelling(span)),
        ),
        Symbol::Error => cx.tree.error(span),
    })
}

pub fn describe(cx: &Checker, meaning: &Meaning) -> &'static str {
    match meaning {
        Meaning::Value(value) if cx.tree.constant_of(*value).is_some() => "a constant",
        Meaning::Value(value) if cx.tree.is_place(*value) => "a variable",
        Meaning::Value(_) => "a value",
        Meaning::Type(_) => "a type",
        Meaning::Routines(..) | Meaning::Builtin(_) => "a routine",
        Meaning::Unit(_) => "the name of a unit or of the program",
        Meaning::Property(..) => "a property",
        Meaning::Generics(..) => "a generic",
    }
}

pub fn value(cx: &mut Checker, expr: &ast::Expr) -> ExprId {
    let value = value_for(cx, expr, types::VOID);
    brackets::settle(cx, value)
}

/// A value, converted to `ty` as by assignment.
pub fn value_as(cx: &mut Checker, expr: &ast::Expr, ty: TypeId) -> ExprId {
    let value = value_for(cx, expr, ty);
    conversions::coerce(cx, value, ty)
}

/// A value for a place that expects the type `hint`, or `VOID` for no type in particular. The
/// hint decides whether a routine is called or passed. `[…]` stays undecided.
pub fn value_for(cx: &mut Checker, expr: &ast::Expr, hint: TypeId) -> ExprId {
    if let ast::ExprKind::Unary(ast::UnaryOp::AddressOf, operand) = &expr.kind {
        return places::address(cx, operand, hint, expr.span);
    }
    if let (ast::ExprKind::Brackets(items), Some(element)) = (&expr.kind, cx.types.element(hint)) {
        return brackets::brackets(cx, items, element, expr.span);
    }
    let wants_routine = matches!(cx.types[hint], Type::Routine(..) | Type::Error);
    let value = match meaning_of(cx, expr) {
        Meaning::Routines(overloads, owner) if wants_routine && !returns(cx, &overloads, hint) => {
            return calls::routine_value(cx, &overloads, owner, hint, expr.span);
        }
        meaning => meaning_as_value(cx, meaning, expr.span),
    };
    if wants_routine { value } else { call_if_bare(cx, value) }
}

/// In Turbo Pascal's dialects, a procedural value whose result is wanted is called.
pub fn call_if_bare(cx: &mut Checker, value: ExprId) -> ExprId {
    match cx.type_of(value) {
        Type::Routine(signature, _)
            if cx.dialect().calls_bare_procedurals && is_plain_function(cx, signature) =>
        {
            calls::call_value(cx, value, &[], cx.tree.span(value))
        }
        _ => value,
    }
}

/// Calling one of these without arguments gives a value of that type.
fn returns(cx: &Checker, overloads: &[RoutineId], ty: TypeId) -> bool {
    let signatures =
        overloads.iter().map(|&routine| &cx.types.signatures[cx.tree[routine].signature]);
    ty != types::ERROR
        && signatures.into_iter().any(|signature| cx.types.same(signature.result, ty))
}

/// Its bare name can be a call that yields a value.
pub fn is_plain_function(cx: &Checker, signature: SignatureId) -> bool {
    let signature = &cx.types.signatures[signature];
    signature.params.is_empty() && signature.result != types::VOID
}

/// A value, in which a procedural variable stands for itself in every dialect.
pub fn designator(cx: &mut Checker, expr: &ast::Expr) -> ExprId {
    let meaning = meaning_of(cx, expr);
    let value = meaning_as_value(cx, meaning, expr.span);
    brackets::settle(cx, value)
}

pub fn meaning_as_value(cx: &mut Checker, meaning: Meaning, span: Span) -> ExprId {
    let value = match meaning {
        Meaning::Routines(overloads, owner) => match own_result(cx, &overloads, owner) {
            Some(result) if cx.dialect().name_is_result => leaves::variable(cx, result, span),
            _ => calls::call_routines(cx, &overloads, owner, &[], span),
        },
        Meaning::Builtin(builtin) => builtins::call_builtin(cx, builtin, &[], span),
        Meaning::Property(property, owner, indices) => {
            properties::read_property(cx, property, owner, indices, span)
        }
        Meaning::Type(ty) if matches!(cx.types[ty], Type::Class(_)) => {
            classes::class_value(cx, ty, span)
        }
        Meaning::Type(ty) if let Some(interface) = cx.types.interface(ty) => {
            interfaces::identity(cx, interface, span)
        }
        Meaning::Value(value) => value,
        Meaning::Type(types::ERROR) => cx.tree.error(span),
        Meaning::Type(_) | Meaning::Unit(_) | Meaning::Generics(..) => {
            let message =
                format!("`{}` is {}, not a value", cx.spelling(span), describe(cx, &meaning));
            cx.error(codes::NOT_A_VALUE, span, message)
        }
    };
    if cx.tree.ty(value) != types::VOID || cx.tree.is_place(value) {
        return value;
    }
    let message = format!("`{}` calls a procedure, which returns no value", cx.spelling(span));
    cx.fail(
        Diagnostic::new(codes::NOT_A_VALUE, span, message).label(span, "a value is needed here"),
    )
}

/// The result variable, if one of these is a function whose body we are in.
pub fn own_result(cx: &Checker, overloads: &[RoutineId], owner: Owner) -> Option<VarId> {
    if !matches!(owner, Owner::None | Owner::Implicit(_)) {
        return None;
    }
    cx.tree[cx.tree.enclosing(cx.at.routine).find(|routine| overloads.contains(routine))?].result
}

pub fn condition(cx: &mut Checker, expr: &ast::Expr) -> ExprId {
    let value = value(cx, expr);
    let value = variants::conversions::unboxed(cx, value, types::BOOLEAN);
    let ty = cx.tree.ty(value);
    if ty == types::ERROR || cx.types.is_boolean(ty) {
        return value;
    }
    if let Some(operator) = user_operators::conversion_operator(cx, value, types::BOOLEAN, false) {
        return user_operators::call_operator(cx, operator, &[value], expr.span);
    }
    let error = Diagnostic::new(codes::NOT_A_CONDITION, expr.span, "a condition must be `boolean`")
        .label(expr.span, format!("this is `{}`", cx.types.pascal(ty)));
    let text = cx.spelling(expr.span);
    cx.fail(match cx.types[ty] {
        _ if cx.types.is_number(ty) => error.help(format!("compare it: `{text} <> 0`")),
        _ if cx.types.is_address(ty) => error.help(format!("compare it: `{text} <> nil`")),
        _ => error,
    })
}

pub fn require_ordinal(cx: &mut Checker, value: ExprId) -> ExprId {
    let value = wide::as_character(cx, value);
    if cx.tree.is_error(value) || cx.types.ordinal(cx.tree.ty(value)).is_some() {
        return value;
    }
    report_not_ordinal(cx, cx.tree.ty(value), cx.tree.span(value))
}

pub fn report_not_ordinal(cx: &mut Checker, ty: TypeId, span: Span) -> ExprId {
    let message = format!("an ordinal type is needed here, not `{}`", cx.types.pascal(ty));
    let help =
        "the ordinal types are the integers, `char`, `boolean`, enumerations and their subranges";
    cx.fail(Diagnostic::new(codes::NOT_ORDINAL, span, message).help(help))
}
