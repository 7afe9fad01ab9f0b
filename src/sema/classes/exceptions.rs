//! `try` and `raise`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::declare::type_denoters;
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, classes, declare, expr, stmt};
use crate::source::Span;

pub fn try_finally(
    cx: &mut Checker,
    body: &[ast::Stmt],
    cleanup: &[ast::Stmt],
    span: Span,
) -> StmtKind {
    let body = stmt::guarded(cx, |cx| stmt::statements(cx, body, span));
    let outer = (
        std::mem::take(&mut cx.at.nesting.loops),
        std::mem::replace(&mut cx.at.nesting.in_finally, true),
    );
    let cleanup = stmt::guarded(cx, |cx| stmt::statements(cx, cleanup, span));
    (cx.at.nesting.loops, cx.at.nesting.in_finally) = outer;
    StmtKind::TryFinally(body.into(), cleanup.into())
}

pub fn try_except(
    cx: &mut Checker,
    body: &[ast::Stmt],
    handlers: &[ast::Handler],
    otherwise: Option<&[ast::Stmt]>,
    span: Span,
) -> StmtKind {
    let body = stmt::guarded(cx, |cx| stmt::statements(cx, body, span)).into();
    let outer = std::mem::replace(&mut cx.at.nesting.in_except, true);
    let handlers = handlers.iter().map(|source| handler(cx, source)).collect();
    let otherwise =
        otherwise.map(|list| stmt::guarded(cx, |cx| stmt::statements(cx, list, span)).into());
    cx.at.nesting.in_except = outer;
    StmtKind::TryExcept { body, handlers, otherwise }
}

fn handler(cx: &mut Checker, source: &ast::Handler) -> Handler {
    let outer = cx.at.scope;
    let (variable, class) = open_handler(cx, source.variable, &source.class);
    let body = stmt::guarded(cx, |cx| stmt::statement(cx, &source.body));
    cx.at.scope = outer;
    Handler { variable, class, body }
}

/// Enters the scope of `on name: denoter do`. Gives its variable and its class.
pub fn open_handler(
    cx: &mut Checker,
    name: Option<ast::Ident>,
    denoter: &ast::Type,
) -> (Option<VarId>, ExprId) {
    let span = denoter.span;
    let ty = match &denoter.kind {
        ast::TypeKind::Named(name) => type_denoters::named_type(cx, name),
        _ => types::ERROR,
    };
    let class = match cx.types[ty] {
        Type::Class(_) => classes::class_value(cx, ty, span),
        Type::Error => cx.tree.error(span),
        _ => cx.error(
            codes::BAD_EXCEPTION,
            span,
            format!("`on` needs a class, and `{}` is not one", cx.types.pascal(ty)),
        ),
    };
    cx.at.scope = cx.scopes.open(ScopeKind::Handler, Some(cx.at.scope));
    (name.map(|name| declare::declare_local(cx, name, classes::receiver_type(cx, class))), class)
}

pub fn raise(cx: &mut Checker, object: Option<&ast::Expr>, span: Span) -> StmtKind {
    let Some(object) = object else {
        if !cx.at.nesting.in_except {
            cx.error(
                codes::BAD_EXCEPTION,
                span,
                "`raise` without an object only works in an `except` part",
            );
        }
        return StmtKind::Raise(None);
    };
    let value = expr::value(cx, object);
    if !matches!(cx.type_of(value), Type::Class(_) | Type::Error) {
        let message = format!(
            "only an instance of a class can be raised, not `{}`",
            cx.wording().type_of(value)
        );
        cx.report(
            Diagnostic::new(codes::BAD_EXCEPTION, object.span, message)
                .help("write `raise Exception.Create('…')`, with `uses SysUtils`"),
        );
    }
    StmtKind::Raise(Some(value))
}
