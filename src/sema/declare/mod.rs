//! Declarations: each section enters its names in the innermost scope.

pub mod bodies;
pub mod initial;
pub mod records;
pub mod routines;
pub mod signatures;
pub mod type_denoters;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Decl, Ident};
use crate::sema::classes::{inheritance, properties};
use crate::sema::expr::conversions;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::stmt::jumps;
use crate::sema::tree::*;
use crate::sema::types::{self, MAX_DATA_SIZE};
use crate::sema::{Checker, expr, interfaces, linkage, scope};
use crate::source::Span;

pub fn declare_all(cx: &mut Checker, decls: &[Decl]) {
    decls.iter().for_each(|decl| declare_section(cx, decl));
    decls.iter().for_each(|decl| inheritance::report_unfinished_classes(cx, decl));
}

pub fn declare_section(cx: &mut Checker, decl: &Decl) {
    match decl {
        Decl::Labels(_, labels) => labels.iter().for_each(|&label| jumps::declare_label(cx, label)),
        Decl::Consts(keyword, consts) => {
            let is_resource = cx.sources.text(*keyword).eq_ignore_ascii_case(b"resourcestring");
            consts.iter().for_each(|decl| declare_constant(cx, decl, is_resource));
        }
        Decl::Properties(_, list) => {
            list.iter().for_each(|it| properties::declare_property(cx, None, it))
        }
        Decl::Types(_, decls) => type_denoters::declare_types(cx, decls),
        Decl::Vars(keyword, vars) => {
            vars.iter().for_each(|decl| declare_variables(cx, decl, *keyword))
        }
        Decl::Routine(routine) => routines::declare_routine(cx, routine),
    }
}

fn declare_constant(cx: &mut Checker, decl: &ast::ConstDecl, is_resource: bool) {
    let Some(ty) = &decl.ty else {
        let value = constant_context(cx, |cx| expr::value(cx, &decl.value));
        if let Some(guid) = interfaces::named_guid(cx, value) {
            return scope::declare(cx, decl.name, Symbol::Variable(guid));
        }
        let value = require_constant(cx, value);
        let symbol = if cx.tree.is_error(value) {
            Symbol::Error
        } else {
            let constant = give_name(cx, decl.name, value);
            cx.tree[constant].home = is_resource
                .then(|| crate::sema::resource_strings::home(cx, decl.name, value))
                .flatten();
            Symbol::Constant(constant)
        };
        return scope::declare(cx, decl.name, symbol);
    };
    let ty = variable_type(cx, ty);
    let writable = cx.switches(decl.name.span).writable_constants;
    let variable =
        declare_global(cx, decl.name, ty, if writable { Role::Plain } else { Role::ReadOnly });
    cx.tree[variable].initial = Some(initial::initial_data(cx, &decl.value, ty));
}

pub fn give_name(cx: &mut Checker, name: Ident, value: ExprId) -> NamedId {
    let named = Named { name: cx.spelling(name.span), span: Some(name.span), value, home: None };
    cx.tree.named.push(named)
}

fn declare_variables(cx: &mut Checker, decl: &ast::VarDecl, keyword: Span) {
    if let Some(target) = &decl.absolute {
        // It takes no room, so its type may be of any size.
        let ty = type_denoters::complete_type(cx, &decl.ty);

        let place = overlaid_place(cx, target, ty);
        for &name in &decl.names {
            let symbol =
                place.map_or(Symbol::Error, |place| Symbol::Alias(give_name(cx, name, place)));
            scope::declare(cx, name, symbol);
        }
        return;
    }
    let ty = variable_type(cx, &decl.ty);
    let initial = decl.init.as_ref().map(|value| initial::initial_data(cx, value, ty));
    let is_local = matches!(cx.scopes[cx.at.scope].kind, ScopeKind::Routine(_))
        && !linkage::is_imported(cx, decl);
    for &name in &decl.names {
        let variable = if is_local {
            declare_local(cx, name, ty)
        } else {
            declare_global(cx, name, ty, Role::Plain)
        };
        cx.tree[variable].initial = initial.clone();
        if !is_local {
            linkage::finish_global(cx, variable, name, decl, keyword);
        }
    }
}

pub fn new_variable(cx: &mut Checker, name: Ident, ty: TypeId, role: Role) -> VarId {
    let variable = Variable::new(cx.spelling(name.span), name.span, ty, role);
    cx.tree.variables.push(variable)
}

pub fn declare_global(cx: &mut Checker, name: Ident, ty: TypeId, role: Role) -> VarId {
    let variable = new_variable(cx, name, ty, role);
    scope::declare(cx, name, Symbol::Variable(variable));
    cx.tree[variable].escapes = cx.module().is_unit;
    // A record may have a class variable of its own type, of which little is known yet.
    let is_unfinished =
        matches!(cx.types[ty], types::Type::Record(it) if !cx.types.structures[it].complete);
    if cx.types.is_managed(ty) || is_unfinished {
        cx.tree[cx.at.module].managed_globals.push(variable);
    }
    let before = cx.tree.global_bytes;
    cx.tree.global_bytes = before.saturating_add(cx.types.size(ty));
    if before <= MAX_DATA_SIZE && cx.tree.global_bytes > MAX_DATA_SIZE {
        report_too_large(cx, "the global variables take", cx.tree.global_bytes, name.span);
    }
    variable
}

pub fn declare_local(cx: &mut Checker, name: Ident, ty: TypeId) -> VarId {
    let variable = new_variable(cx, name, ty, Role::Plain);
    scope::declare(cx, name, Symbol::Variable(variable));
    make_local(cx, variable);
    variable
}

/// Puts a variable in the frame of the routine being checked.
pub fn make_local(cx: &mut Checker, variable: VarId) {
    cx.tree[variable].owner = Some(cx.at.routine);
    cx.tree[cx.at.routine].locals.push(variable);
}

/// A type of which a variable can be made.
fn variable_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let ty = type_denoters::complete_type(cx, denoter);
    require_storable(cx, ty, denoter.span)
}

pub fn require_storable(cx: &mut Checker, ty: TypeId, span: Span) -> TypeId {
    if cx.types.size(ty) <= MAX_DATA_SIZE {
        return ty;
    }
    report_too_large(cx, "a value of this type takes", cx.types.size(ty), span);
    types::ERROR
}

pub fn report_too_large(cx: &mut Checker, subject: &str, size: u64, span: Span) {
    let size = if size == u64::MAX { "more than 2^64".into() } else { size.to_string() };
    let message = format!("{subject} {size} bytes, and the limit is {MAX_DATA_SIZE}");
    cx.report(
        Diagnostic::new(codes::DATA_TOO_LARGE, span, message)
            .help("use smaller bounds, or a dynamic array with `SetLength`"),
    );
}

/// The place after `absolute`, seen as a `ty`.
fn overlaid_place(cx: &mut Checker, target: &ast::Expr, ty: TypeId) -> Option<ExprId> {
    let target = expr::designator(cx, target);
    if cx.tree.is_error(target) {
        return None;
    }
    if cx.tree.packed_bits(cx.types, target).is_some() {
        expr::places::report_no_address(cx, target);
        return None;
    }
    if cx.tree.integer_of(target).is_some() && cx.types.is_integer(cx.tree.ty(target)) {
        let (pointer, span) = (conversions::wrap(cx, target, types::POINTER), cx.tree.span(target));
        return Some(cx.tree.add(ExprKind::Deref { pointer, implied: true }, ty, span));
    }
    if !cx.tree.is_place(target) || cx.tree[target].has_effects {
        let message = "`absolute` needs a variable or an address";
        cx.error(codes::UNSUPPORTED_NAME, cx.tree.span(target), message);
        return None;
    }
    if let Some(variable) = cx.tree.root_variable(cx.types, target) {
        cx.tree[variable].escapes = true;
    }
    Some(conversions::conversion(cx, Conversion::View, target, ty))
}

/// Checks an expression that must have a value at compile time.
pub fn constant(cx: &mut Checker, expr: &ast::Expr) -> ExprId {
    let value = constant_context(cx, |cx| expr::value(cx, expr));
    require_constant(cx, value)
}

pub fn constant_context<T>(cx: &mut Checker, check: impl FnOnce(&mut Checker) -> T) -> T {
    let outer = std::mem::replace(&mut cx.at.in_constant, true);
    let result = check(cx);
    cx.at.in_constant = outer;
    result
}

pub fn require_constant(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.tree.is_error(value) || cx.tree.constant_of(value).is_some() {
        return value;
    }
    let span = cx.tree.span(value);
    let message = format!("`{}` is not known until the program runs", cx.spelling(span));
    let mut error = Diagnostic::new(codes::NOT_CONSTANT, span, message)
        .label(span, "a constant is needed here");
    if let ExprKind::Variable(variable) = cx.tree[value].kind {
        let variable = &cx.tree[variable];
        error = error.label(variable.span, "it is a variable, declared here");
        if variable.initial.is_some() {
            error = error.help("a constant with a type is a variable; leave out its type");
        }
    }
    cx.fail(error)
}

/// An ordinal constant's value and type.
pub fn ordinal_constant(cx: &mut Checker, expr: &ast::Expr) -> Option<(i128, TypeId)> {
    let value = constant(cx, expr);
    let value = expr::require_ordinal(cx, value);
    Some((cx.tree.integer_of(value)?, cx.tree.ty(value)))
}
