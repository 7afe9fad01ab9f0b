//! What to say when a value has the wrong type.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{BinaryOp as Op, RoutineBinding};
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::expr::operators;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

pub fn mismatch(cx: &Checker, value: ExprId, to: TypeId) -> Diagnostic {
    let (from, span) = (cx.tree.ty(value), cx.tree.span(value));
    let (found, expected) = (cx.wording().type_of(value), cx.types.pascal(to));
    if cx.types.is_real(from) && cx.types.is_integer(to) {
        return real_for_integer(cx, value, &expected);
    }
    let message = format!("expected `{expected}`, found `{found}`");
    let error = Diagnostic::new(codes::TYPE_MISMATCH, span, message)
        .label(span, format!("this is `{found}`"));
    let error = cx.wording().point_at_declaration(error, value);
    let text = cx.spelling(span);
    let help = match (cx.types[from], cx.types[to]) {
        _ if found == expected => "two types can look alike and still differ; declare one in a `type` section and use its name for both".into(),
        _ if cx.types.is_char(to) && let Some(letter) = long_letter(cx, value) => {
let bytes = ["two", "three", "four"][letter.len_utf8() - 2];
format!("`{letter}` takes {bytes} bytes in UTF-8, and a `char` holds one: use a string")
}
(Type::StringView, _) if cx.types.is_char(to) => "a `char` holds exactly one character".into(),
        _ if cx.types.is_string(from) && cx.types.is_char(to) => format!("take one character of it: `{text}[1]`"),
        _ if cx.types.is_string(from) && cx.types.is_number(to) => "`Val` and `StrToInt` read a number from a string".into(),
        _ if cx.types.is_number(from) && cx.types.is_string(to) => "`Str` and `IntToStr` write a number into a string".into(),
        _ if cx.types.is_char(from) && cx.types.is_integer(to) => format!("its code is `ord({text})`"),
        _ if cx.types.is_integer(from) && cx.types.is_char(to) => format!("the character with that code is `chr({text})`"),
        (Type::Pointer(target), _) if cx.types.same(target, to) => format!("follow the pointer: `{text}^`"),
        (_, Type::Pointer(target)) if cx.types.same(from, target) => format!("take its address: `@{text}`"),
        (Type::Class(a), Type::Class(b)) if cx.types.descent(b, a).is_some() => format!("if it is one, say so: `{text} as {expected}`"),
        (Type::Routine(_, RoutineBinding::Nested), Type::Routine(_, RoutineBinding::Plain)) => {
            "a nested routine needs a procedural type that ends in `is nested`".into()
        }
        _ => return error,
    };
    error.help(help)
}

/// The one character of a literal, if it is beyond ASCII.
fn long_letter(cx: &Checker, value: ExprId) -> Option<char> {
    let Constant::String(text) = cx.tree.constant_of(value)? else { return None };
    str::from_utf8(text).ok()?.parse().ok().filter(|letter: &char| !letter.is_ascii())
}

fn real_for_integer(cx: &Checker, value: ExprId, expected: &str) -> Diagnostic {
    let span = cx.tree.span(value);
    let message = format!("expected `{expected}`, found `{}`", cx.wording().type_of(value));
    let error = cx
        .wording()
        .point_at_declaration(Diagnostic::new(codes::REAL_FOR_INTEGER, span, message), value);
    let within = |slash: &Span| span.start <= slash.start && slash.end <= span.end;
    match cx.at.nesting.last_slash.filter(within) {
        Some(slash) => error
            .label(slash, "`/` always gives a real")
            .help("`div` divides integers and drops the remainder")
            .edit(slash, " div "),
        None => error.help("`round` and `trunc` turn a real into an integer"),
    }
}

pub fn bad_operands(cx: &Checker, op: Op, left: ExprId, right: ExprId, at: Span) -> Diagnostic {
    let [first, second] = [left, right].map(|operand| cx.wording().type_of(operand));
    let verb = if operators::relation(op).is_some() { "compare" } else { "combine" };
    let message = format!("`{}` cannot {verb} `{first}` and `{second}`", operators::symbol(op));
    let error = Diagnostic::new(codes::BAD_OPERANDS, at, message)
        .label(cx.tree.span(left), format!("this is `{first}`"))
        .label(cx.tree.span(right), format!("this is `{second}`"));
    let (types, a, b) = (&cx.types, cx.tree.ty(left), cx.tree.ty(right));
    let one = |test: fn(&types::Types, TypeId) -> bool| test(types, a) != test(types, b);
    if op == Op::Sub
        && [left, right]
            .iter()
            .all(|&it| types.is_char(cx.tree.ty(it)) && cx.tree.constant_of(it).is_some())
    {
        let [low, high] = [left, right].map(|bound| cx.spelling(cx.tree.span(bound)));
        return error
            .help(format!("a range is written `{low}..{high}`"))
            .edit(at, "..")
            .likely(Vec::new());
    }
    error.help(match op {
        Op::Power if types.is_number(a) && types.is_number(b) => "`**` comes with `uses Math`",
        Op::Div | Op::Mod if types.is_number(a) && types.is_number(b) => "`div` and `mod` take integers; `/` divides reals, and `round` and `trunc` make integers of them",
        Op::And | Op::Or => "`and` and `or` bind tighter than comparisons; write `(a > 1) and (b < 2)`",
        _ if operators::relation(op).is_some() && one(types::Types::is_boolean) => "each comparison needs brackets of its own, as in `(1 < a) and (a < 9)`",
        _ if one(types::Types::is_string) && one(types::Types::is_number) => "`Str` and `Val` convert between numbers and strings",
        _ if one(types::Types::is_char) && one(types::Types::is_integer) => "`ord` and `chr` convert between characters and their codes",
        Op::Sub if types.is_char(a) && types.is_char(b) => "subtract their codes: `ord(a) - ord(b)`",
Op::Eq | Op::Ne if types.same(a, b) => "arrays and records are compared part by part",
        Op::In => "`in` takes an ordinal value and a set of such values",
        _ => "both operands must be numbers, strings, sets or booleans, as the operator needs",
    })
}
