//! Between strings and values: `Str`, `Val`, `WriteStr` and `ReadStr`.

use crate::parse::ast;
use crate::sema::builtins::{Invocation, Outcome, files};
use crate::sema::expr::targets;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, builtins, expr};

/// Gives the items, and the variable that gets their text.
fn format(
    cx: &mut Checker,
    target: &ast::Expr,
    items: &[ast::Expr],
    call: Invocation,
) -> Option<(Vec<ExprId>, ExprId)> {
    let items: Vec<_> = items.iter().map(|arg| files::item(cx, arg)).collect();
    items.iter().for_each(|&item| files::require_writable_as_text(cx, item));
    let place = builtins::changed_operand(cx, target)?;
    match cx.type_of(place) {
        Type::AnsiString | Type::UnicodeString | Type::ShortString { .. } | Type::OpenString => {
            Some((items, place))
        }
        Type::Array { .. } if cx.types.is_any_text(cx.tree.ty(place)) => Some((items, place)),
        _ => call.reject(cx, "a string variable", place),
    }
}

pub fn str(cx: &mut Checker, call: Invocation) -> Outcome {
    let (items, place) = format(cx, &call.args[1], &call.args[..1], call)?;
    call.procedure(cx, &[items[0], place])
}

pub fn write_str(cx: &mut Checker, call: Invocation) -> Outcome {
    let (items, place) = format(cx, &call.args[0], &call.args[1..], call)?;
    call.procedure(cx, &[&[place], &items[..]].concat())
}

pub fn read_str(cx: &mut Checker, call: Invocation) -> Outcome {
    let mut args = vec![expr::value_as(cx, &call.args[0], types::STRINGVIEW)];
    for arg in &call.args[1..] {
        let place = targets::target_of(cx, arg);
        files::require_readable_as_text(cx, place);
        args.push(place);
    }
    call.procedure(cx, &args)
}

pub fn val(cx: &mut Checker, call: Invocation) -> Outcome {
    let text = expr::value_as(cx, &call.args[0], types::STRINGVIEW);
    let place = builtins::changed_operand(cx, &call.args[1]);
    let report = call.args.get(2).map(|report| builtins::changed_operand(cx, report));
    let (place, ty) = (place?, cx.tree.ty(place?));
    if cx.types.is_any_text(ty) || !matches!(cx.types[ty], Type::Ordinal(_) | Type::Real(_)) {
        return call.reject(cx, "a number or an enumeration to store into", place);
    }
    let Some(report) = report else { return call.procedure(cx, &[text, place]) };
    if !cx.types.is_integer(cx.tree.ty(report?)) {
        return call.reject(cx, "an integer variable for the error's position", report?);
    }
    call.procedure(cx, &[text, place, report?])
}
