//! Between strings and values: `Str`, `Val`, `WriteStr` and `ReadStr`.

use crate::desugar::builtins::{Invocation, files};
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, expressions};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::types::{self, OrdinalKind, Real, Type};
use crate::source::Span;

/// Writes the items to a text file in memory, and assigns what it then holds.
pub fn format(
    cx: &mut Desugarer,
    target: typed::ExprId,
    items: &[typed::ExprId],
    span: Span,
) -> Vec<Stmt> {
    let file = cx.temporary(types::BARE_TEXT, span);
    let mut statements = vec![
        Stmt::new(StmtKind::Finalize(file), span),
        calls::run_system(cx, Known::OpenTextWriter, &[file], span),
    ];
    for &item in items {
        files::write_item(cx, file, item, &mut statements);
    }
    let (place, text) = (
        expressions::expr(cx, target),
        calls::call_system(cx, Known::CloseTextWriter, &[file], span),
    );
    let text = conversions::fit(
        cx,
        text,
        if cx.type_of(place) == Type::OpenString { types::STRINGVIEW } else { cx.ty(place) },
    );
    statements.push(Stmt::new(StmtKind::Assign(place, text), cx.span(place)));
    statements
}

pub fn read_str(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let (file, [text]) = (cx.temporary(types::BARE_TEXT, call.span), call.operands(cx));
    let mut statements = vec![
        Stmt::new(StmtKind::Finalize(file), call.span),
        calls::run_system(cx, Known::OpenTextReader, &[file, text], call.span),
    ];
    for place in expressions::exprs_of(cx, &call.args[1..]) {
        files::read_item(cx, file, place, &mut statements);
    }
    statements
}

pub fn val(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([text, place], span) = (call.operands(cx), call.span);
    let (ty, code) = (cx.ty(place), cx.temporary(types::INT64, span));
    let value = match cx.types[ty] {
        Type::Ordinal(range) if range.kind == OrdinalKind::Integer => {
            let size = cx.integer(range.size.into(), span);
            let routine = if range.is_signed() { Known::ValInt } else { Known::ValUnsigned };
            calls::call_system(cx, routine, &[text, size, code], span)
        }
        Type::Ordinal(range) => {
            let names = files::item_names(cx, range.kind, span);
            let number = calls::call_system(cx, Known::ValEnum, &[text, names, code], span);
            conversions::wrap(cx, number, cx.types.host(ty))
        }
        Type::Real(Real::Currency) => {
            calls::call_system(cx, Known::ValCurrency, &[text, code], span)
        }
        _ => calls::call_system(cx, Known::ValExtended, &[text, code], span),
    };
    let mut statements = vec![cx.assign(place, value)];
    statements.extend(call.optional(cx, 2).map(|report| cx.assign(report, code)));
    statements
}
