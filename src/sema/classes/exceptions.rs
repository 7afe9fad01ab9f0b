//! `try` and `raise`, spelt out with `Catch`, `Finally` and the System unit's list of exceptions.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(in crate::sema) fn try_finally(
        &mut self,
        body: &[ast::Stmt],
        cleanup: &[ast::Stmt],
        span: Span,
    ) -> StmtKind {
        self.uses.tries = true;
        let body = self.guarded(span, |checker| checker.statements(body, span));
        let outer = (
            std::mem::take(&mut self.at.nesting.loops),
            std::mem::replace(&mut self.at.nesting.in_finally, true),
        );
        let cleanup = self.guarded(span, |checker| checker.statements(cleanup, span));
        (self.at.nesting.loops, self.at.nesting.in_finally) = outer;
        StmtKind::Finally(body.into(), cleanup.into())
    }

    /// ```text
    /// catch body with
    ///   entry := CatchException;  caught := its object
    ///   if caught is A then try … finally EndCatch(entry) else if … else resume
    /// ```
    pub(in crate::sema) fn try_except(
        &mut self,
        body: &[ast::Stmt],
        handlers: &[ast::Handler],
        otherwise: Option<&[ast::Stmt]>,
        span: Span,
    ) -> StmtKind {
        self.uses.tries = true;
        let body = self.guarded(span, |checker| checker.statements(body, span));
        let mut landing = Vec::new();
        let entry = self.call_system("ExceptionInFlight", &[], span);
        let entry = self.save(entry, &mut landing);
        let caught = self.call_system("ObjectOf", &[entry], span);
        let caught = self.save(caught, &mut landing);

        let outer = self.at.nesting.caught.replace(caught);
        let mut arms: Vec<_> =
            handlers.iter().map(|handler| self.handler(handler, entry, caught)).collect();
        if let Some(otherwise) = otherwise {
            // A `goto` out of a nested routine unwinds too, without an object.
            let is_exception = self.compare_to(Relation::Ne, caught, 0);
            let handling = self.guarded(span, |checker| checker.statements(otherwise, span));
            arms.push((is_exception, self.handling(entry, handling)));
        }
        self.at.nesting.caught = outer;
        landing.push(Stmt::new(
            StmtKind::If(arms, Some(Stmt::new(StmtKind::Resume, span).into())),
            span,
        ));
        StmtKind::Catch(body.into(), Stmt::block(landing, span).into())
    }

    fn handler(&mut self, handler: &ast::Handler, entry: ExprId, caught: ExprId) -> (ExprId, Stmt) {
        let span = handler.class.span;
        let mut class = match &handler.class.kind {
            ast::TypeKind::Named(name) => self.named_type(name),
            _ => types::ERROR,
        };
        let applies = if let Type::Class(_) = self.types[class] {
            let class = self.class_value(class, span);
            self.call_system("InstanceIs", &[caught, class], span)
        } else if class == types::ERROR {
            self.error_expr(span)
        } else {
            let message =
                format!("`on` needs a class, and `{}` is not one", self.types.pascal(class));
            class = types::ERROR;
            self.error(codes::BAD_EXCEPTION, span, message)
        };
        let scope = self.new_scope(ScopeKind::Handler, Some(self.at.scope));
        let statements = self.within(scope, |checker| {
            let named = handler.variable.map(|name| {
                let variable = checker.declare_local(name, class);
                let (variable, value) =
                    (checker.variable(variable, name.span), checker.wrap(caught, class));
                checker.assign(variable, value)
            });
            named
                .into_iter()
                .chain([checker.guarded(span, |checker| checker.statement(&handler.body))])
                .collect()
        });
        (applies, self.handling(entry, Stmt::block(statements, span)))
    }

    fn handling(&mut self, entry: ExprId, body: Stmt) -> Stmt {
        let span = body.span;
        let begin = self.run_system("BeginCatch", &[entry], span);
        let end = self.run_system("EndCatch", &[entry], span);
        Stmt::block(vec![begin, Stmt::new(StmtKind::Finally(body.into(), end.into()), span)], span)
    }

    pub(in crate::sema) fn raise(&mut self, object: Option<&ast::Expr>, span: Span) -> Stmt {
        self.uses.raises = true;
        let Some(object) = object else {
            let Some(caught) = self.at.nesting.caught else {
                self.error(
                    codes::BAD_EXCEPTION,
                    span,
                    "`raise` without an object only works in an `except` part",
                );
                return Stmt::block(Vec::new(), span);
            };
            return self.run_system("RaiseAgain", &[caught], span);
        };
        let mut value = self.value(object);
        if !matches!(self.type_of(value), Type::Class(_) | Type::Error) {
            let message = format!(
                "only an instance of a class can be raised, not `{}`",
                self.value_type_text(value)
            );
            value = self.fail(
                Diagnostic::new(codes::BAD_EXCEPTION, object.span, message)
                    .help("write `raise Exception.Create('…')`, with `uses SysUtils`"),
            );
        }
        self.run_system("RaiseObject", &[value], span)
    }
}
