//! `try … except` and `raise`, spelt out with `Catch`, `Finally` and System's list of exceptions.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, expressions, statements};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::source::Span;

/// ```text
/// catch body with
///   entry := ExceptionInFlight;  caught := its object
///   if caught is A then try … finally EndCatch(entry) else if … else resume
/// ```
pub fn try_except(
    cx: &mut Desugarer,
    body: &typed::Stmt,
    handlers: &[typed::Handler],
    otherwise: Option<&typed::Stmt>,
    span: Span,
) -> StmtKind {
    cx.reach.tries = true;
    let body = statements::statement(cx, body);
    let mut landing = Vec::new();
    let entry = calls::call_system(cx, Known::ExceptionInFlight, &[], span);
    let entry = cx.save(entry, &mut landing);
    let caught = calls::call_system(cx, Known::ObjectOf, &[entry], span);
    let caught = cx.save(caught, &mut landing);

    let outer = cx.caught.replace(caught);
    let mut arms: Vec<_> =
        handlers.iter().map(|source| handler(cx, source, entry, caught)).collect();
    if let Some(otherwise) = otherwise {
        // A `goto` out of a nested routine unwinds too, without an object.
        let is_exception = cx.compare_to(Relation::Ne, caught, 0);
        let otherwise = statements::statement(cx, otherwise);
        arms.push((is_exception, handling(cx, entry, otherwise)));
    }
    cx.caught = outer;
    landing
        .push(Stmt::new(StmtKind::If(arms, Some(Stmt::new(StmtKind::Resume, span).into())), span));
    StmtKind::Catch(body.into(), Stmt::block(landing, span).into())
}

/// When a handler applies, and what it then does.
fn handler(
    cx: &mut Desugarer,
    source: &typed::Handler,
    entry: ExprId,
    caught: ExprId,
) -> (ExprId, Stmt) {
    let (class, span) = (expressions::expr(cx, source.class), cx.tree.span(source.class));
    let applies = calls::call_system(cx, Known::InstanceIs, &[caught, class], span);
    let naming = source.variable.map(|variable| {
        let variable = cx.variable(variable, cx.tree[variable].span);
        cx.assign(variable, caught)
    });
    let body = Stmt { span, ..statements::statement(cx, &source.body) };
    (applies, handling(cx, entry, Stmt::block(naming.into_iter().chain([body]).collect(), span)))
}

fn handling(cx: &mut Desugarer, entry: ExprId, body: Stmt) -> Stmt {
    let span = body.span;
    let begin = calls::run_system(cx, Known::BeginCatch, &[entry], span);
    let end = calls::run_system(cx, Known::EndCatch, &[entry], span);
    Stmt::block(vec![begin, Stmt::new(StmtKind::Finally(body.into(), end.into()), span)], span)
}

pub fn raise(cx: &mut Desugarer, object: Option<typed::ExprId>, span: Span) -> Stmt {
    cx.reach.raises = true;
    let (routine, object) = match object {
        Some(object) => (Known::RaiseObject, expressions::expr(cx, object)),
        None => (Known::RaiseAgain, cx.caught.expect("sema has seen an `except` part around it")),
    };
    calls::run_system(cx, routine, &[object], span)
}
