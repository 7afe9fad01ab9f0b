//! `read`, `write` and their kin, as one call of System for each item.

use crate::desugar::builtins::Invocation;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, expressions, file_records, wide};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::tree::Builtin;
use crate::sema::types::{self, File, OrdinalKind, Real, Type};
use crate::source::Span;

/// What the System unit takes for a width or a number of decimals that was not given.
const ABSENT: i128 = i64::MIN as i128;

/// The names of an enumeration or of `boolean`, in the form that the System unit reads.
pub fn item_names(cx: &mut Desugarer, kind: OrdinalKind, span: Span) -> ExprId {
    let OrdinalKind::Enum(id) = kind else { return cx.string(b"FALSE,TRUE", span) };
    let mut next = 0;
    let names: Vec<_> = (cx.types.enums[id].items.iter())
        .map(|(name, value)| {
            if std::mem::replace(&mut next, value + 1) == *value {
                name.clone()
            } else {
                format!("{name}={value}")
            }
        })
        .collect();
    cx.string(names.join(",").as_bytes(), span)
}

pub fn write_item(
    cx: &mut Desugarer,
    file: ExprId,
    item: typed::ExprId,
    statements: &mut Vec<Stmt>,
) {
    let (value, width, decimals) = match cx.tree[item].kind {
        typed::ExprKind::Formatted { value, width, decimals } => (value, Some(width), decimals),
        _ => (item, None, None),
    };
    let (ty, span, value) = (cx.tree.ty(value), cx.tree.span(value), expressions::expr(cx, value));
    let [width, decimals] = [width, decimals].map(|given| match given {
        Some(given) => expressions::expr(cx, given),
        None => cx.ordinal(ABSENT, types::INT64, span),
    });
    let [value, width] = if cx.exprs[width].has_effects || cx.exprs[decimals].has_effects {
        [value, width].map(|earlier| cx.once(earlier, statements))
    } else {
        [value, width]
    };
    let (routine, args) = match cx.types[ty] {
        _ if let Some(routine) = wide::writer(cx, ty) => {
            (routine, vec![file, wide::with_own_page(cx, value), width])
        }
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Integer if cx.types.is_qword(ty) => {
                (Known::WriteUnsigned, vec![file, value, width])
            }
            OrdinalKind::Integer => {
                (Known::WriteInt, vec![file, conversions::wrap(cx, value, types::INT64), width])
            }
            OrdinalKind::Char => (Known::WriteChar, vec![file, value, width]),
            OrdinalKind::Boolean => (Known::WriteBoolean, vec![file, value, width]),
            kind => (
                Known::WriteEnum,
                vec![
                    file,
                    conversions::wrap(cx, value, types::INT64),
                    item_names(cx, kind, span),
                    width,
                ],
            ),
        },
        Type::Real(Real::Currency) => (Known::WriteCurrency, vec![file, value, width, decimals]),
        Type::Real(real @ (Real::Extended | Real::Comp)) => {
            let is_comp = real == Real::Comp || ty == types::UNROUNDED_COMP;
            (Known::WriteExtended, vec![file, value, width, decimals, cx.boolean(is_comp, span)])
        }
        Type::Real(real) => {
            let is_single = cx.integer((real == Real::Single).into(), span);
            (Known::WriteReal, vec![file, value, width, decimals, is_single])
        }
        _ => (Known::WriteString, vec![file, value, width]),
    };
    statements.push(calls::run_system(cx, routine, &args, span));
}

pub fn read_item(cx: &mut Desugarer, file: ExprId, place: ExprId, statements: &mut Vec<Stmt>) {
    let (ty, span) = (cx.ty(place), cx.span(place));

    let value = match cx.type_of(place) {
        _ if let Some(text) = wide::read(cx, file, ty, span) => {
            if cx.types.same(cx.ty(text), ty) {
                cx.exprs[text].ty = ty;
            }
            text
        }
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Integer if cx.types.is_qword(ty) => {
                calls::call_system(cx, Known::ReadUnsigned, &[file], span)
            }
            OrdinalKind::Integer => calls::call_system(cx, Known::ReadInt, &[file], span),
            OrdinalKind::Char => calls::call_system(cx, Known::ReadChar, &[file], span),
            kind => {
                let names = item_names(cx, kind, span);
                let number = calls::call_system(cx, Known::ReadEnum, &[file, names], span);
                conversions::wrap(cx, number, cx.types.host(ty))
            }
        },
        Type::Real(Real::Currency) => calls::call_system(cx, Known::ReadCurrency, &[file], span),
        Type::Real(_) => calls::call_system(cx, Known::ReadReal, &[file], span),
        kind => {
            let routine = match kind {
                Type::AnsiString => Known::ReadAnsi,
                Type::ShortString { .. } | Type::OpenString => Known::ReadShort,
                _ => Known::ReadChars,
            };
            statements.push(calls::run_system(cx, routine, &[file, place], span));
            return calls::check_io(cx, span, statements);
        }
    };
    // A failed read must be reported before its value is found not to fit.
    let value =
        if cx.module().checks_ranges(span) { calls::with_io_check(cx, value) } else { value };
    statements.push(cx.assign(place, value));
    if !cx.module().checks_ranges(span) {
        calls::check_io(cx, span, statements);
    }
}

/// The file that `read` or `write` works on, which is their first argument or else `standard`, and
/// the other arguments.
fn file_and_items<'c>(
    cx: &mut Desugarer,
    call: Invocation<'c>,
    standard: Known,
    before: &mut Vec<Stmt>,
) -> (ExprId, &'c [typed::ExprId]) {
    match call.args {
        [first, items @ ..] if matches!(cx.types[cx.tree.ty(*first)], Type::File(_)) => {
            let file = expressions::expr(cx, *first);
            (if items.len() > 1 { cx.pin(file, before) } else { cx.once(file, before) }, items)
        }
        items => (calls::system_variable(cx, standard, call.span), items),
    }
}

/// `write` and `writeln`.
pub fn write(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let mut statements = Vec::new();
    let (file, items) = file_and_items(cx, call, Known::Output, &mut statements);
    for &item in items {
        if cx.type_of(file) == Type::File(File::Text) {
            write_item(cx, file, item, &mut statements);
        } else {
            let value = expressions::expr(cx, item);
            statements.push(calls::run_system(cx, Known::WriteRecord, &[file, value], call.span));
        }
    }
    if call.builtin == Builtin::WriteLn {
        statements.push(calls::run_system(cx, Known::WriteLine, &[file], call.span));
    }
    statements.extend(file_records::end_writing(cx, file, call.span));
    calls::check_io(cx, call.span, &mut statements);
    statements
}

/// `read` and `readln`.
pub fn read(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let mut statements = Vec::new();
    let (file, items) = file_and_items(cx, call, Known::Input, &mut statements);
    for &item in items {
        if cx.type_of(file) == Type::File(File::Text) {
            let place = expressions::expr(cx, item);
            read_item(cx, file, place, &mut statements);
        } else {
            read_component(cx, file, item, &mut statements);
        }
    }
    if call.builtin == Builtin::ReadLn {
        statements.push(calls::run_system(cx, Known::ReadLine, &[file], call.span));
        calls::check_io(cx, call.span, &mut statements);
    }
    statements
}

/// A variable of another type than the file's gets its value by way of a temporary.
fn read_component(
    cx: &mut Desugarer,
    file: ExprId,
    target: typed::ExprId,
    statements: &mut Vec<Stmt>,
) {
    let span = cx.tree.span(target);
    let (buffer, assignment) = match cx.tree[target].kind {
        typed::ExprKind::Received { place, item, value } => {
            let buffer = cx.temporary(cx.tree.ty(item), span);
            cx.supplied.insert(item, buffer);
            (
                buffer,
                Some(Stmt::new(
                    StmtKind::Assign(expressions::expr(cx, place), expressions::expr(cx, value)),
                    span,
                )),
            )
        }
        _ => (expressions::expr(cx, target), None),
    };
    statements.push(calls::run_system(cx, Known::ReadRecord, &[file, buffer], span));
    calls::check_io(cx, span, statements);
    statements.extend(assignment);
}

/// `get`, `put` and `page`.
pub fn move_window(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let file = call
        .optional(cx, 0)
        .unwrap_or_else(|| calls::system_variable(cx, Known::Output, call.span));
    let routine = match (call.builtin, cx.type_of(file) == Type::File(File::Text)) {
        (Builtin::Get, true) => Known::GetText,
        (Builtin::Get, false) => Known::GetRecord,
        (Builtin::Put, true) => Known::PutText,
        (Builtin::Put, false) => Known::PutRecord,
        _ => Known::PageText,
    };
    let mut statements = vec![calls::run_system(cx, routine, &[file], call.span)];
    calls::check_io(cx, call.span, &mut statements);
    statements
}
