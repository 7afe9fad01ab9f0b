//! `read`, `write` and their kin.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::expr::{Meaning, conversions, numbers, targets};
use crate::sema::tree::*;
use crate::sema::types::{self, File, Type};
use crate::sema::{Checker, builtins, expr, variants};

/// An argument that may have a width and decimals.
pub fn item(cx: &mut Checker, arg: &ast::Expr) -> ExprId {
    let ast::ExprKind::Formatted { value, width, decimals } = &arg.kind else {
        let value = expr::value(cx, arg);
        let value = variants::conversions::unboxed(cx, value, types::ANSISTRING);
        return numbers::plain_real(cx, value);
    };
    let (value, width) = (expr::value(cx, value), expr::value_as(cx, width, types::INT64));
    let value = variants::conversions::unboxed(cx, value, types::ANSISTRING);
    let value = numbers::plain_real(cx, value);
    let value = expr::wide::literal_as_wide(cx, value);
    let decimals = decimals.as_ref().map(|decimals| expr::value_as(cx, decimals, types::INT64));
    cx.tree.add(ExprKind::Formatted { value, width, decimals }, cx.tree.ty(value), arg.span)
}

pub fn require_writable_as_text(cx: &mut Checker, item: ExprId) {
    let (value, decimals) = match cx.tree[item].kind {
        ExprKind::Formatted { value, decimals, .. } => (value, decimals),
        _ => (item, None),
    };
    let ty = cx.tree.ty(value);
    if let Some(decimals) = decimals.filter(|_| !cx.types.is_real(ty) && ty != types::ERROR) {
        let message =
            format!("only a real has decimals, and this is `{}`", cx.wording().type_of(value));
        cx.report(
            Diagnostic::new(codes::BAD_ARGUMENT, cx.tree.span(decimals), message)
                .label(cx.tree.span(value), "this is not a real")
                .help("give only a width, as in `n:5`"),
        );
    }
    if !matches!(cx.types[ty], Type::Error | Type::Ordinal(_) | Type::Real(_))
        && !cx.types.is_any_text(ty)
    {
        report_not_text(cx, "written", value);
    }
}

pub fn require_readable_as_text(cx: &mut Checker, place: ExprId) {
    use Type::*;
    match cx.type_of(place) {
        Error
        | Ordinal(_)
        | Real(_)
        | AnsiString
        | UnicodeString
        | ShortString { .. }
        | OpenString => {}
        _ if cx.types.is_char_array(cx.tree.ty(place))
            || cx.types.is_wide_array(cx.tree.ty(place)) => {}
        _ => report_not_text(cx, "read", place),
    }
}

fn report_not_text(cx: &mut Checker, verb: &str, value: ExprId) {
    let message = format!("`{}` cannot be {verb} as text", cx.types.pascal(cx.tree.ty(value)));
    let error = cx.wording().point_at_declaration(
        Diagnostic::new(codes::CANNOT_READ_OR_WRITE, cx.tree.span(value), message),
        value,
    );
    cx.report(error.help(match cx.type_of(value) {
        Type::Record(_) | Type::Class(_) => "take its fields one by one",
        Type::Set { .. } => "test its members one by one, with `in`",
        Type::Pointer(_) => "follow the pointer, with `^`",
        _ if cx.types.element(cx.tree.ty(value)).is_some() => {
            "take its elements one by one, in a `for` loop"
        }
        _ => "text holds numbers, characters, strings, booleans and enumerations",
    }));
}

/// Whether `first` is the file that `read` or `write` works on. `None` if it is of the wrong kind.
fn is_the_file(cx: &mut Checker, first: Option<ExprId>, call: Invocation) -> Option<bool> {
    let Some(first) = first else { return Some(false) };
    match cx.type_of(first) {
        Type::File(File::Text) => Some(true),
        Type::File(File::Of(_)) if matches!(call.builtin, Builtin::Read | Builtin::Write) => {
            Some(true)
        }
        Type::File(File::Of(_)) => call.reject(cx, "a `text` file", first),
        Type::File(_) => call.reject(cx, "a `text` file or a `file of` some type", first),
        _ => Some(false),
    }
}

/// What the file holds, unless that is text.
fn component_of(cx: &Checker, file: Option<ExprId>) -> Option<TypeId> {
    if let Type::File(File::Of(component)) = cx.type_of(file?) { Some(component) } else { None }
}

/// `write` and `writeln`.
pub fn write(cx: &mut Checker, call: Invocation) -> Outcome {
    let mut args: Vec<_> = call.args.iter().map(|arg| item(cx, arg)).collect();
    let first = args
        .first()
        .copied()
        .filter(|&first| !matches!(cx.tree[first].kind, ExprKind::Formatted { .. }));
    let has_file = is_the_file(cx, first, call)?;
    let component = component_of(cx, first);
    for item in &mut args[has_file.into()..] {
        match (component, &cx.tree[*item].kind) {
            (None, _) => require_writable_as_text(cx, *item),
            (Some(_), &ExprKind::Formatted { width, .. }) => {
                _ = cx.error(
                    codes::BAD_ARGUMENT,
                    cx.tree.span(width),
                    "only what is written to a `text` file has a width",
                )
            }
            (Some(component), _) => *item = conversions::coerce(cx, *item, component),
        }
    }
    call.procedure(cx, &args)
}

/// `read` and `readln`.
pub fn read(cx: &mut Checker, call: Invocation) -> Outcome {
    let meanings: Vec<_> =
        call.args.iter().map(|arg| (targets::target_meaning(cx, arg), arg.span)).collect();
    let first =
        if let Some(&(Meaning::Value(first), _)) = meanings.first() { Some(first) } else { None };
    let has_file = is_the_file(cx, first, call)?;
    let mut args = Vec::from_iter(first.filter(|_| has_file));
    for (meaning, span) in meanings.into_iter().skip(has_file.into()) {
        if let Meaning::Value(text) = meaning
            && matches!(cx.tree[text].kind, ExprKind::Literal)
            && cx.types.is_text(cx.tree.ty(text))
        {
            let message = format!("`{}` only reads, into variables", call.name());
            let help = format!("print a prompt with `write({});` before it", cx.spelling(span));
            cx.report(Diagnostic::new(codes::NOT_ASSIGNABLE, span, message).help(help));
            continue;
        }
        let place = targets::meaning_as_target(cx, meaning, span);
        args.push(match component_of(cx, first) {
            Some(component) if cx.types.same(component, cx.tree.ty(place)) => place,
            Some(component) => {
                let item = cx.tree.add(ExprKind::Item, component, span);
                let value = conversions::coerce(cx, item, cx.tree.ty(place));
                cx.tree.add(ExprKind::Received { place, item, value }, cx.tree.ty(place), span)
            }
            None => {
                require_readable_as_text(cx, place);
                place
            }
        });
    }
    call.procedure(cx, &args)
}

/// `get` and `put`.
pub fn move_window(cx: &mut Checker, call: Invocation) -> Outcome {
    let file = builtins::operand(cx, &call.args[0])?;
    if cx.types.component(cx.tree.ty(file)).is_none() {
        return call.reject(cx, "a `text` file or a `file of` some type", file);
    }
    call.procedure(cx, &[file])
}

pub fn page(cx: &mut Checker, call: Invocation) -> Outcome {
    let Some(file) = call.args.first() else { return call.procedure(cx, &[]) };
    let file = builtins::operand(cx, file)?;
    if cx.type_of(file) != Type::File(File::Text) {
        return call.reject(cx, "a `text` file", file);
    }
    call.procedure(cx, &[file])
}

/// Without a size, the buffer has that of its variable.
pub fn set_text_buffer(cx: &mut Checker, call: Invocation) -> Outcome {
    let file = builtins::operand(cx, &call.args[0])?;
    let buffer = builtins::changed_operand(cx, &call.args[1])?;
    if cx.type_of(file) != Type::File(File::Text) {
        return call.reject(cx, "a `text` file", file);
    }
    let size = call.args.get(2).map(|size| expr::value_as(cx, size, types::INT64));
    call.procedure(cx, &[&[file, buffer], size.as_slice()].concat())
}
