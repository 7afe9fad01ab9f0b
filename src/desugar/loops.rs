//! `for … in`. Each kind becomes a counting loop or a `while`.

use crate::desugar::builtins::arrays;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, conversions, expressions, statements};
use crate::sema::tree as typed;
use crate::sema::tree::Walk;
use crate::sema::types::{self, Ordinal, Type};
use crate::source::Span;

/// Runs `step` for each value from `first` to `last`, counting in a temporary.
pub fn count(
    cx: &mut Desugarer,
    first: ExprId,
    last: ExprId,
    step: impl FnOnce(&mut Desugarer, ExprId) -> Stmt,
) -> Stmt {
    let span = cx.span(first);
    let variable = cx.temporary(types::INT64, span);
    let body = step(cx, variable).into();
    Stmt::new(StmtKind::For { variable, first, last, downward: false, checked: false, body }, span)
}

pub fn for_in(cx: &mut Desugarer, source: &typed::ForIn, span: Span) -> StmtKind {
    let mut statements = Vec::new();
    // Assigns the item, which is `supplied` by then, to the variable and runs the body.
    let visit = |cx: &mut Desugarer| {
        let (variable, value) =
            (expressions::expr(cx, source.variable), expressions::expr(cx, source.value));
        let assignment = Stmt::new(StmtKind::Assign(variable, value), cx.span(variable));
        Stmt::block(vec![assignment, statements::statement(cx, &source.body)], span)
    };
    let at = cx.tree.span(source.collection);
    let mut after = None;
    let looping = match source.walk {
        Walk::Values(item) => {
            let ty = cx.tree.ty(item);
            let (first, last) = arrays::limits(cx, ty, at);
            count(cx, first, last, |cx, number| {
                let value = conversions::wrap(cx, number, ty);
                cx.supplied.insert(item, value);
                visit(cx)
            })
        }
        Walk::Members(item) => {
            let (set, element) = (expressions::expr(cx, source.collection), cx.tree.ty(item));
            let (set, range) = (cx.save(set, &mut statements), cx.types.range(element));
            let [first, last] =
                [range.low.max(0), range.high.min(255)].map(|bound| cx.integer(bound, at));
            count(cx, first, last, |cx, number| {
                let member = conversions::wrap(cx, number, element);
                cx.supplied.insert(item, member);
                Stmt::when(cx.node(ExprKind::In(member, set), types::BOOLEAN, span), visit(cx))
            })
        }
        Walk::Elements(item) => {
            let (whole, ty) = (expressions::expr(cx, source.collection), cx.tree.ty(item));
            let is_shared = cx.types.is_string(cx.ty(whole))
                || matches!(cx.type_of(whole), Type::DynamicArray(_) | Type::UnicodeString);
            let is_variable = !cx.exprs[whole].has_effects;
            let whole = if is_shared {
                cx.save(whole, &mut statements)
            } else {
                cx.pin(whole, &mut statements)
            };
            // The loop must not keep objects alive after its end.
            if is_shared && is_variable && cx.types.runs_code(ty) {
                after = Some(Stmt::new(StmtKind::Finalize(whole), at));
            }
            let array = flattened(cx, whole, ty);
            let (first, last) = arrays::index_bounds(cx, array);
            count(cx, first, last, |cx, index| {
                let value = cx.element(array, index, ty, at);
                cx.supplied.insert(item, value);
                visit(cx)
            })
        }
        // `e := GetEnumerator; try while e.MoveNext do visit(e.Current) finally e.Free end`
        Walk::Enumerator { start, move_next, free } => {
            let enumerator = expressions::expr(cx, start);
            let enumerator = cx.save(enumerator, &mut statements);
            cx.supplied.insert(start, enumerator);
            let looping =
                Stmt::new(StmtKind::While(expressions::expr(cx, move_next), visit(cx).into()), at);
            match free.map(|free| expressions::expr(cx, free)) {
                Some(free) => {
                    let guarded = StmtKind::Finally(looping.into(), cx.evaluate(free).into());
                    Stmt::when(cx.compare_to(Relation::Ne, enumerator, 0), Stmt::new(guarded, at))
                }
                None => looping,
            }
        }
    };
    statements.push(looping);
    statements.extend(after);
    StmtKind::Block(statements)
}

/// An array of arrays as one array of their `item`s.
fn flattened(cx: &mut Desugarer, mut array: ExprId, item: TypeId) -> ExprId {
    while let Type::Array { index, element, packed, .. } = cx.type_of(array)
        && let Type::Array { index: inner, element: part, .. } = cx.types[element]
        && element != item
    {
        let high = cx.types.range(index).count() * cx.types.range(inner).count() - 1;
        let index =
            cx.types.add(Type::Ordinal(Ordinal { low: 0, high, ..cx.types.range(types::INT64) }));
        let flat = cx.types.add(Type::Array { index, element: part, packed, bits: None });
        array = cx.reinterpret(array, flat);
    }
    array
}
