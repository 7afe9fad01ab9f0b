//! Built-ins on strings and arrays.

use crate::desugar::builtins::Invocation;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, expressions, loops, management, wide};
use crate::sema::constant::Constant;
use crate::sema::known::Known;
use crate::sema::tree::Builtin;
use crate::sema::types::{self, Type};
use crate::source::Span;

/// The first and last index of an array, or of the characters that a string now has.
pub fn index_bounds(cx: &mut Desugarer, array: ExprId) -> (ExprId, ExprId) {
    let span = cx.span(array);
    match cx.type_of(array) {
        Type::Array { index, .. } => limits(cx, index, span),
        Type::Conformant { low, high, .. } => (cx.variable(low, span), cx.variable(high, span)),
        _ => {
            let is_wide = cx.type_of(array) == Type::UnicodeString;
            let first = i128::from(is_wide || cx.types.is_string(cx.ty(array)));
            let length = length_of(cx, array);
            (cx.integer(first, span), if first == 1 { length } else { cx.offset_by(length, -1) })
        }
    }
}

pub fn limits(cx: &mut Desugarer, ordinal: TypeId, span: Span) -> (ExprId, ExprId) {
    let range = cx.types.range(ordinal);
    (cx.ordinal(range.low, ordinal, span), cx.ordinal(range.high, ordinal, span))
}

pub fn bytes_in(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let (ty, span) = (cx.ty(value), cx.span(value));
    match cx.types[ty] {
        Type::OpenArray(element) | Type::Conformant { element, .. } => {
            let row = cx.reinterpret(value, element);
            let (count, each) = (length_of(cx, value), bytes_in(cx, row));
            cx.compute(BinaryOp::Mul, count, each)
        }
        Type::OpenString => {
            let capacity = cx.node(ExprKind::Capacity(value), types::INT64, span);
            cx.offset_by(capacity, 1)
        }
        Type::StringView => length_of(cx, value),
        _ => cx.ordinal(cx.types.size(ty).min(i64::MAX as u64).into(), types::INT64, span),
    }
}

fn length_of(cx: &mut Desugarer, value: ExprId) -> ExprId {
    let span = cx.span(value);
    match (cx.constant_of(value), cx.type_of(value)) {
        (_, Type::Array { index, .. }) => cx.integer(cx.types.range(index).count(), span),
        (Some(Constant::String(text)), Type::UnicodeString) => {
            cx.integer(text.len() as i128 / 2, span)
        }
        (Some(Constant::String(text)), _) => cx.integer(text.len() as i128, span),
        (_, Type::Conformant { .. }) => {
            let (low, high) = index_bounds(cx, value);
            let difference = cx.compute(BinaryOp::Sub, high, low);
            cx.offset_by(difference, 1)
        }
        (_, Type::ShortString { .. }) => cx.node(ExprKind::Length(value), types::BYTE, span),
        _ => cx.node(ExprKind::Length(value), types::INT64, span),
    }
}

/// `low`, `high` and `length`.
pub fn extent(cx: &mut Desugarer, call: Invocation) -> ExprId {
    let [value] = call.operands(cx);
    match (call.builtin, cx.type_of(value)) {
        (Builtin::Length, _) => length_of(cx, value),
        (Builtin::Low, _) => index_bounds(cx, value).0,
        (_, Type::OpenString) => cx.node(ExprKind::Capacity(value), types::INT64, call.span),
        _ => index_bounds(cx, value).1,
    }
}

/// `copy` and `slice`.
pub fn part(cx: &mut Desugarer, call: Invocation) -> ExprId {
    let [whole] = call.operands(cx);
    let (from, count) = match (call.builtin, call.optional(cx, 1)) {
        (Builtin::Slice, count) => (None, count),
        (_, from) => (from, call.optional(cx, 2)),
    };
    let from = from.unwrap_or_else(|| cx.ordinal(0, types::INT64, call.span));
    let count = count.unwrap_or_else(|| cx.ordinal(i64::MAX.into(), types::INT64, call.span));
    cx.node(ExprKind::Part { whole, from, count }, call.ty, call.span)
}

pub fn set_length(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([mut place], mut statements) = (call.operands(cx), Vec::new());
    let mut lengths = expressions::exprs_of(cx, &call.args[1..]);
    if lengths.len() > 1 {
        for length in lengths.iter_mut().rev() {
            *length = cx.save(*length, &mut statements);
        }
        place = cx.pin(place, &mut statements);
    }
    statements.push(resize(cx, place, &lengths, call.span));
    statements
}

/// Gives `place` the first of the lengths, and each of its rows the others.
fn resize(cx: &mut Desugarer, place: ExprId, lengths: &[ExprId], span: Span) -> Stmt {
    let (length, inner) = (lengths[0], &lengths[1..]);
    let row = match cx.type_of(place) {
        Type::DynamicArray(row) => row,
        Type::AnsiString => {
            let resize = calls::run_system(cx, Known::SetLengthAnsi, &[place, length], span);
            return marked(cx, resize, place);
        }
        Type::UnicodeString => {
            return calls::run_system(cx, Known::SetLengthWide, &[place, length], span);
        }
        _ => return calls::run_system(cx, Known::SetLengthShort, &[place, length], span),
    };
    let outer = match cx.types.has_operators(row) {
        true => management::lengthen(cx, place, length, span),
        false => Stmt::new(StmtKind::SetLength { array: place, length }, span),
    };
    if inner.is_empty() {
        return outer;
    }
    let (first, last) = index_bounds(cx, place);
    let rows = loops::count(cx, first, last, |cx, index| {
        let row = cx.element(place, index, row, span);
        resize(cx, row, inner, span)
    });
    Stmt::block(vec![outer, rows], span)
}

/// A change to an `ansistring`, which then has the code page of its variable.
fn marked(cx: &mut Desugarer, change: Stmt, place: ExprId) -> Stmt {
    match wide::mark_page(cx, place) {
        Some(mark) => Stmt::block(vec![change, mark], cx.span(place)),
        None => change,
    }
}

/// `insert` and `delete`.
pub fn splice(cx: &mut Desugarer, call: Invocation) -> Stmt {
    let (args @ [first, second, third], span) = (call.operands(cx), call.span);
    let inserts = call.builtin == Builtin::Insert;
    match (inserts, cx.type_of(if inserts { second } else { first })) {
        (true, Type::DynamicArray(_)) => {
            Stmt::new(StmtKind::InsertElements { elements: first, array: second, at: third }, span)
        }
        (true, Type::AnsiString) => {
            let insert = calls::run_system(cx, Known::InsertAnsi, &args, span);
            marked(cx, insert, second)
        }
        (true, Type::UnicodeString) => calls::run_system(cx, Known::InsertWide, &args, span),
        (false, Type::UnicodeString) => calls::run_system(cx, Known::DeleteWide, &args, span),
        (true, _) => calls::run_system(cx, Known::InsertShort, &args, span),
        (false, Type::DynamicArray(_)) => {
            Stmt::new(StmtKind::DeleteElements { array: first, from: second, count: third }, span)
        }
        (false, Type::AnsiString) => calls::run_system(cx, Known::DeleteAnsi, &args, span),
        (false, _) => calls::run_system(cx, Known::DeleteShort, &args, span),
    }
}

/// `pack(loose, i, tight)` and `unpack(tight, loose, i)` copy all of `tight`, and `loose` from `i` on.
pub fn repack(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let (packs, span, mut statements) = (call.builtin == Builtin::Pack, call.span, Vec::new());
    let [loose, start, tight] = match call.operands(cx) {
        [tight, loose, start] if !packs => [loose, start, tight],
        in_order => in_order,
    };
    let [loose, tight] = [loose, tight].map(|array| cx.pin(array, &mut statements));
    let start = cx.save(start, &mut statements);
    let ((first, last), checked) = (index_bounds(cx, tight), cx.module().checks_indices(span));
    let ty = cx.types.element(cx.ty(loose)).expect("it is an array");
    statements.push(loops::count(cx, first, last, |cx, position| {
        let done = cx.compute(BinaryOp::Sub, position, first);
        let index = cx.compute(BinaryOp::Add, start, done);
        let loose =
            cx.node(ExprKind::Element { array: loose, index, checked, unique: false }, ty, span);
        let tight = cx.element(tight, position, ty, span);
        if packs { cx.assign(tight, loose) } else { cx.assign(loose, tight) }
    }));
    statements
}
