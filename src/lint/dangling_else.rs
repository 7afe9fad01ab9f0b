//! An `else` that stands under an outer `if`, and belongs to an inner one.

use super::indentation::{is_deeper, margin, tail};
use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let StmtKind::If { arms, otherwise: None } = &step.stmt.kind else { continue };
        let Some((_, body)) = arms.last() else { continue };
        let within = std::iter::successors(Some(body), |&inner| match inner.kind {
            StmtKind::If { otherwise: None, .. } => None,
            _ => Some(tail(inner)?.0),
        });
        for inner in within {
            let Some(keyword) = stray_else(cx, step.stmt, inner) else { continue };
            let word = |statement: &Stmt| Span { end: statement.span.start + 2, ..statement.span };
            let message = "this `else` belongs to the inner `if`, whatever the indentation says";
            let warning = Diagnostic::new(codes::DANGLING_ELSE, keyword.1, message)
                .label(word(step.stmt), "it stands under this `if`")
                .label(word(inner), "but it belongs to this one")
                .help("put `begin` and `end` around the inner `if`");
            found.push(
                warning.edit(Span::at(body.span.start), "begin ").edit(Span::at(keyword.0), " end"),
            );
            break;
        }
    }
}

/// The `else` of `inner` that is in line with `outer`, and where the statement before it ends.
fn stray_else(cx: &Survey, outer: &Stmt, inner: &Stmt) -> Option<(u32, Span)> {
    let StmtKind::If { arms, otherwise } = &inner.kind else { return None };
    if arms.len() == 1 && otherwise.is_none() {
        return None;
    }
    let wanted = margin(cx.sources, outer.span.start)?;
    margin(cx.sources, inner.span.start).filter(|own| is_deeper(own, wanted))?;
    let nexts =
        arms[1..].iter().map(|arm| cx.tree.span(arm.0)).chain(otherwise.iter().map(|it| it.span));
    arms.iter().zip(nexts).find_map(|((_, then), next)| {
        let between = cx.sources.text(Span { start: then.span.end, end: next.start });
        let offset = between.windows(4).position(|word| word.eq_ignore_ascii_case(b"else"))?;
        let start = then.span.end + offset as u32;
        (margin(cx.sources, start)? == wanted)
            .then_some((then.span.end, Span { start, end: start + 4 }))
    })
}
