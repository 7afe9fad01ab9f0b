//! A value parameter that is changed as if the caller could see it.

use super::outline::Outline;
use super::outline::{Access, Use};
use super::survey::CallSite;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::ParamMode;
use crate::sema::tree::*;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    let routine = &cx.tree[outline.body.routine];
    let declared = &cx.types.signatures[routine.signature].params;
    if !routine.labels.is_empty() || routine.params.len() < declared.len() {
        return;
    }
    let params = &routine.params[routine.params.len() - declared.len()..];
    let is_copy = |param: VarId| cx.tree[param].role == Role::Param(ParamMode::Value);
    // Then its changes to its copies are all that a call of it could be for.
    let is_futile = routine.result.is_none() && cx.is_function_of_arguments(outline.body.routine);
    for (number, &param) in params.iter().enumerate() {
        if !(is_copy(param) && cx.usage[param].is_changed && cx.is_private(param)) {
            continue;
        }
        let calls = cx.calls_of(outline.body.routine);
        let is_given_variable = |site: &CallSite| cx.tree.is_place(argument(cx, *site, number));
        let is_outside =
            |site: &&CallSite| cx.outlines[site.outline].body.routine != outline.body.routine;
        if !calls.is_empty() && !calls.iter().filter(is_outside).any(is_given_variable) {
            continue;
        }
        let change = match is_futile {
            // A copy that a loop tests is there to be moved along.
            true => outline
                .accesses_to(param)
                .find(|&access| {
                    is_change(cx, access)
                        && (!access.is_whole || outline.outermost_loop(access.step).is_none())
                })
                .or_else(|| unread_change(cx, outline, param)),
            false => unread_change(cx, outline, param).or_else(|| {
                let is_awaited = || calls.iter().any(|&site| awaits(cx, site, number));
                first_value(cx, outline, param).filter(|_| is_awaited())
            }),
        };
        let Some(change) = change else { continue };
        let (name, at) = (&cx.tree[param].name, cx.tree.span(change.place));
        let message = format!("`{name}` is a copy, so the caller never sees this change");
        let warning = Diagnostic::new(codes::LOST_CHANGE, at, message)
            .label(at, "this changes only the copy")
            .label(cx.tree[param].span, "declared here without `var`")
            .help(format!("write `var {name}` in the heading to change the caller's variable"));
        // One `var` serves a whole group, and an announced routine has a second heading.
        let is_first = !declared[number].grouped && routine.span == routine.heading;
        let start = Span::at(cx.tree[param].span.start);
        found.push(if is_first { warning.edit(start, "var ") } else { warning });
    }
}

fn argument(cx: &Survey, site: CallSite, number: usize) -> ExprId {
    let ExprKind::Call(call) = &cx.tree[site.call].kind else { unreachable!("it is a call") };
    call.args.get(number).map_or(site.call, |&arg| cx.tree.as_written(arg))
}

fn is_change(cx: &Survey, access: Access) -> bool {
    match access.how {
        Use::Write | Use::Update => true,
        Use::Lend(Some(param)) => cx.usage[param].is_changed,
        _ => false,
    }
}

/// A change after which the parameter is never read, in this round of a loop or a later one.
fn unread_change(cx: &Survey, outline: &Outline, param: VarId) -> Option<Access> {
    let last = outline.accesses_to(param).last().filter(|&last| is_change(cx, last))?;
    let step = outline.outermost_loop(last.step).unwrap_or(&outline.steps[last.step]);
    let mut near = outline.accesses_in(step).filter(|access| access.variable == param);
    let is_read_again = step.is_loop() && near.any(|it| it.may_read() && it.place != last.place);
    // A function may use its copy as room for another's work.
    let is_scratch = matches!(last.how, Use::Lend(Some(theirs)) if cx.usage[theirs].is_read)
        && cx.tree[outline.body.routine].result.is_some();
    (!is_read_again && !is_scratch).then_some(last)
}

/// The change that gives the parameter a value before anything has looked at the caller's.
fn first_value(cx: &Survey, outline: &Outline, param: VarId) -> Option<Access> {
    outline
        .accesses_to(param)
        .next()
        .filter(|&first| is_change(cx, first) && first.how != Use::Update)
}

/// The caller has given its variable no value, and reads it after the call.
fn awaits(cx: &Survey, site: CallSite, number: usize) -> bool {
    let given = argument(cx, site, number);
    let Some(variable) = cx.variable(given) else { return false };
    let is_later = |it: Access| cx.tree.span(it.place).start >= cx.tree.span(site.call).end;
    cx.is_in_view(variable)
        && cx.tree[variable].role == Role::Plain
        && cx.tree[variable].initial.is_none()
        && !cx.usage[variable].is_changed
        && cx.outlines[site.outline].accesses_to(variable).any(is_later)
}
