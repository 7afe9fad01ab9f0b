//! Declarations: each section enters its names in the innermost scope.

mod initial;
mod records;
mod routines;
mod signatures;
mod type_denoters;

pub(super) use routines::RoutineFacts;

use super::Checker;
use super::scope::{ScopeKind, Symbol};
use super::tree::*;
use super::types::{self, MAX_DATA_SIZE};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Decl, Ident};
use crate::source::Span;

impl<'a> Checker<'a> {
    /// Gives the statements that set a routine's initialised variables on each entry.
    pub(super) fn declare_all(&mut self, decls: &'a [Decl]) -> Vec<Stmt> {
        let mut start = Vec::new();
        for decl in decls {
            self.declare_section(decl, &mut start);
        }
        start
    }

    pub(super) fn declare_section(&mut self, decl: &'a Decl, start: &mut Vec<Stmt>) {
        match decl {
            Decl::Labels(_, labels) => labels.iter().for_each(|&label| self.declare_label(label)),
            Decl::Consts(_, consts) => consts.iter().for_each(|decl| self.declare_constant(decl)),
            Decl::Types(_, decls) => self.declare_types(decls),
            Decl::Vars(_, vars) => vars.iter().for_each(|decl| self.declare_variables(decl, start)),
            Decl::Routine(routine) => self.declare_routine(routine),
        }
    }

    fn declare_constant(&mut self, decl: &'a ast::ConstDecl) {
        let Some(ty) = &decl.ty else {
            let value = self.constant(&decl.value);
            let symbol = if self.is_error(value) { Symbol::Error } else { Symbol::Constant(value) };
            return self.declare(decl.name, symbol);
        };
        let ty = self.variable_type(ty);
        let writable = self.switches(decl.name.span).writable_constants;
        let variable =
            self.declare_global(decl.name, ty, if writable { Role::Plain } else { Role::ReadOnly });
        self.variables[variable].initial = Some(self.initial_data(&decl.value, ty));
    }

    fn declare_variables(&mut self, decl: &'a ast::VarDecl, start: &mut Vec<Stmt>) {
        let ty = self.variable_type(&decl.ty);
        if let Some(target) = &decl.absolute {
            let symbol = self.alias(target, ty);
            return decl.names.iter().for_each(|&name| self.declare(name, symbol.clone()));
        }
        let initial = decl.init.as_ref().map(|value| self.initial_data(value, ty));
        let is_local = matches!(self.scopes[self.at.scope].kind, ScopeKind::Routine(_));
        for &name in &decl.names {
            if !is_local {
                let variable = self.declare_global(name, ty, Role::Plain);
                self.variables[variable].initial = initial.clone();
                continue;
            }
            let variable = self.declare_local(name, ty);
            if initial.is_some() {
                let table = self.new_variable(String::new(), name.span, ty, Role::ReadOnly);
                self.variables[table].initial = initial.clone();
                let (target, value) =
                    (self.variable(variable, name.span), self.variable(table, name.span));
                start.push(Stmt::new(StmtKind::Assign(target, value), name.span));
            }
        }
    }

    pub(super) fn declare_global(&mut self, name: Ident, ty: TypeId, role: Role) -> VarId {
        let variable = self.new_variable(self.spelling(name.span), name.span, ty, role);
        self.declare(name, Symbol::Variable(variable));
        self.variable_uses[variable].escapes =
            matches!(self.modules[self.at.module].source.ast.kind, ast::ModuleKind::Unit { .. });
        let before = self.global_bytes;
        self.global_bytes = before.saturating_add(self.types.size(ty));
        if before <= MAX_DATA_SIZE && self.global_bytes > MAX_DATA_SIZE {
            self.report_too_large("the global variables take", self.global_bytes, name.span);
        }
        variable
    }

    pub(super) fn declare_local(&mut self, name: Ident, ty: TypeId) -> VarId {
        let variable = self.new_variable(self.spelling(name.span), name.span, ty, Role::Plain);
        self.declare(name, Symbol::Variable(variable));
        self.make_local(variable);
        variable
    }

    /// A type of which a variable can be made.
    pub(super) fn variable_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.complete_type(denoter);
        self.require_storable(ty, denoter.span)
    }

    pub(super) fn require_storable(&mut self, ty: TypeId, span: Span) -> TypeId {
        if self.types.size(ty) <= MAX_DATA_SIZE {
            return ty;
        }
        self.report_too_large("a value of this type takes", self.types.size(ty), span);
        types::ERROR
    }

    pub(super) fn report_too_large(&mut self, subject: &str, size: u64, span: Span) {
        let size = if size == u64::MAX { "more than 2^64".into() } else { size.to_string() };
        let message = format!("{subject} {size} bytes, and the limit is {MAX_DATA_SIZE}");
        self.report(
            Diagnostic::new(codes::DATA_TOO_LARGE, span, message)
                .help("use smaller bounds, or a dynamic array with `SetLength`"),
        );
    }

    fn alias(&mut self, target: &ast::Expr, ty: TypeId) -> Symbol {
        let target = self.designator(target);
        if self.is_error(target) {
            return Symbol::Error;
        }
        if !self.exprs[target].kind.is_place() || self.exprs[target].has_effects {
            let message = "`absolute` needs a variable; fixed addresses are not supported";
            self.error(codes::UNSUPPORTED_NAME, self.span(target), message);
            return Symbol::Error;
        }
        if let Some(variable) = self.root_variable(target) {
            self.variable_uses[variable].escapes = true;
        }
        Symbol::Alias(self.reinterpret(target, ty))
    }

    /// Checks an expression that must have a value at compile time.
    pub(super) fn constant(&mut self, expr: &ast::Expr) -> ExprId {
        let value = self.constant_context(|checker| checker.value(expr));
        self.require_constant(value)
    }

    pub(super) fn constant_context<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.at.in_constant, true);
        let result = check(self);
        self.at.in_constant = outer;
        result
    }

    pub(super) fn require_constant(&mut self, value: ExprId) -> ExprId {
        if self.is_error(value) || self.constant_of(value).is_some() {
            return value;
        }
        let span = self.span(value);
        let message = format!("`{}` is not known until the program runs", self.spelling(span));
        let mut error = Diagnostic::new(codes::NOT_CONSTANT, span, message)
            .label(span, "a constant is needed here");
        if let ExprKind::Variable(variable) = self.exprs[value].kind {
            let variable = &self.variables[variable];
            error = error.label(variable.span, "it is a variable, declared here");
            if variable.initial.is_some() {
                error = error.help("a constant with a type is a variable; leave out its type");
            }
        }
        self.fail(error)
    }

    /// An ordinal constant's value and type.
    pub(super) fn ordinal_constant(&mut self, expr: &ast::Expr) -> Option<(i128, TypeId)> {
        let value = self.constant(expr);
        let value = self.require_ordinal(value);
        Some((self.integer_of(value)?, self.ty(value)))
    }
}
