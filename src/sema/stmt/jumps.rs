//! Labels and `goto`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::scope::{Found, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, scope, stmt, suggest};
use crate::source::Span;

pub fn declare_label(cx: &mut Checker, name: Ident) {
    let owner = cx.at.routine;
    let label = cx.tree.labels.push(Label {
        name,
        owner,
        defined: None,
        gotos: Vec::new(),
        is_entered_from_inside: false,
    });
    cx.tree[owner].labels.push(label);
    scope::declare(cx, name, Symbol::Label(label));
}

fn find_label(cx: &mut Checker, name: Ident) -> Option<LabelId> {
    if let Some(found @ Found { symbol: Symbol::Label(label), .. }) = scope::lookup(cx, name.name) {
        scope::note_reference(cx, name, found.scope, &found);
        return Some(label);
    }
    if !suggest::was_skipped(cx, name) && cx.reported.undeclared.insert(name.name) {
        let text = cx.spelling(name.span);
        let error = Diagnostic::new(
            codes::BAD_LABEL,
            name.span,
            format!("the label `{text}` is not declared"),
        );
        cx.report(error.help(format!("add `label {text};` to the declarations")));
    }
    None
}

pub fn labelled(cx: &mut Checker, name: Ident, body: &ast::Stmt) -> StmtKind {
    let Some(id) = find_label(cx, name) else { return stmt::statement(cx, body).kind };
    let text = cx.spelling(name.span);
    let label = &mut cx.tree[id];
    if label.owner != cx.at.routine {
        let error = Diagnostic::new(
            codes::BAD_LABEL,
            name.span,
            format!("the label `{text}` belongs to an enclosing block"),
        );
        let error = error.label(label.name.span, "declared here");
        cx.report(error);
    } else if let Some((first, _)) = label.defined.replace((name.span, cx.at.nesting.guard)) {
        let error = Diagnostic::new(
            codes::BAD_LABEL,
            name.span,
            format!("the label `{text}` marks two statements"),
        );
        cx.report(error.label(first, "the first"));
    }
    StmtKind::Labelled(id, name.span, stmt::statement(cx, body).into())
}

pub fn goto(cx: &mut Checker, name: Ident, span: Span) -> StmtKind {
    let Some(id) = find_label(cx, name) else { return StmtKind::Block(Vec::new()) };
    let label = &mut cx.tree[id];
    let is_local = label.owner == cx.at.routine;
    label.gotos.push((span, if is_local { cx.at.nesting.guard } else { 0 }));
    label.is_entered_from_inside |= !is_local;
    StmtKind::Goto(id)
}

pub fn check_gotos(cx: &mut Checker, id: LabelId) {
    let Label { name, defined, ref gotos, .. } = cx.tree[id];
    let error = match defined {
        None if cx.module().is_damaged() => None,
        None => gotos.first().map(|&(goto, _)| {
            let message = format!("the label `{}` marks no statement", cx.spelling(name.span));
            Diagnostic::new(codes::BAD_LABEL, goto, message).label(name.span, "declared here")
        }),
        Some((target, guard)) => gotos.iter().find(|goto| goto.1 != guard).map(|&(goto, _)| {
            let message = "a `goto` cannot enter or leave a part of a `try` statement";
            Diagnostic::new(codes::MISPLACED_JUMP, goto, message).label(target, "the label is here")
        }),
    };
    cx.diagnostics.extend(error);
}
