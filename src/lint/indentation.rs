//! A statement that is indented as if it were in the `if` or the loop before it.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::source::{SourceMap, Span};

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    check_list(cx, &outline.body.statements, found);
    for step in &outline.steps {
        if let StmtKind::Block(list) = &step.stmt.kind {
            check_list(cx, list, found);
        }
    }
}

/// The blanks before a place, if nothing else stands before it in its line.
pub fn margin(sources: &SourceMap, at: u32) -> Option<&[u8]> {
    let file = sources.span(sources.file_of(at));
    let before = sources.text(Span { start: file.start, end: at });
    let blanks = before.iter().rev().take_while(|&&byte| matches!(byte, b' ' | b'\t')).count();
    let (rest, margin) = before.split_at(before.len() - blanks);
    rest.ends_with(b"\n").then_some(margin)
}

/// Whatever a tab's width is.
pub fn is_deeper(inner: &[u8], outer: &[u8]) -> bool {
    inner.len() > outer.len() && inner.starts_with(outer)
}

/// The statement with which another ends, and which depends on it; and the keyword of that other.
pub fn tail(statement: &Stmt) -> Option<(&Stmt, &'static str)> {
    match &statement.kind {
        StmtKind::If { otherwise: Some(last), .. } => Some((last, "else")),
        StmtKind::If { arms, .. } => Some((&arms.last()?.1, "if")),
        StmtKind::While(_, body) => Some((body, "while")),
        StmtKind::For { body, .. } => Some((body, "for")),
        StmtKind::ForIn(each) => Some((&each.body, "for")),
        StmtKind::With(_, body) => Some((body, "with")),
        _ => None,
    }
}

fn is_empty(statement: &Stmt) -> bool {
    matches!(&statement.kind, StmtKind::Block(list) if list.is_empty())
}

fn check_list(cx: &Survey, list: &[Stmt], found: &mut Vec<Diagnostic>) {
    let margin_of = |statement: &Stmt| margin(cx.sources, statement.span.start);
    for (number, pair) in list.windows(2).enumerate() {
        let (head, next) = (&pair[0], &pair[1]);
        if tail(head).is_none() || is_empty(next) {
            continue;
        }
        let (Some(outer), Some(inner)) = (margin_of(head), margin_of(next)) else { continue };
        if !is_deeper(inner, outer) {
            continue;
        }
        let tails = || std::iter::successors(tail(head), |&(last, _)| tail(last));
        let is_aligned = |body: &Stmt| match margin_of(body) {
            Some(own) => own == inner,
            None => cx.sources.column_of(body.span.start) as usize == inner.len() + 1,
        };
        let Some((body, keyword)) = tails().find(|&(body, _)| is_aligned(body)) else { continue };
        let rest = list[number + 1..].iter().filter(|statement| !is_empty(statement));
        let run = rest.clone().take_while(|it| margin_of(it).is_none_or(|own| own == inner));
        // Where the margin just drifts, it tells nothing.
        let mut before = list[..number].iter().rev().filter(|it| !is_empty(it)).map(margin_of);
        let mut after = rest.filter_map(margin_of).skip_while(|&own| own == inner);
        let is_tidy = before.next().flatten().is_none_or(|own| own == outer)
            && after.next().is_none_or(|own| own == outer);
        let between = cx.sources.text(Span { start: body.span.end, end: next.span.start });
        let is_close = memchr::memchr_iter(b'\n', between).count() == 1;
        let is_stepped =
            tails().filter_map(|it| margin_of(it.0)).is_sorted_by(|a, b| is_deeper(b, a));
        let ends_in_block = tails().any(|it| matches!(it.0.kind, StmtKind::Block(_)));
        // A bare `writeln` after a loop of `write`s ends their line.
        let ends_line = keyword == "for"
            && run.clone().count() == 1
            && matches!(next.kind, StmtKind::Call(call) if matches!(&cx.tree[call].kind, ExprKind::Builtin(_, args) if args.is_empty()));
        if !is_tidy || !is_close || !is_stepped || ends_in_block || ends_line {
            continue;
        }
        let last = run.last().unwrap_or(next);
        let message =
            format!("this statement is indented as if it were in the `{keyword}`, but it is not");
        let warning = Diagnostic::new(codes::MISLEADING_INDENTATION, next.span, message)
            .label(body.span, format!("only this statement is in the `{keyword}`"))
            .label(next.span, "this comes after it")
            .help("put `begin` and `end` around those that belong together, or indent it less");
        found.push(
            warning.edit(Span::at(body.span.start), "begin ").edit(Span::at(last.span.end), " end"),
        );
    }
}
