//! `for` loops.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::expr::{Meaning, brackets, conversions, targets};
use crate::sema::stmt::enumerators;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, expr, stmt};
use crate::source::Span;

pub fn for_loop(cx: &mut Checker, source: &ast::For, span: Span) -> StmtKind {
    let mut variable = targets::target_of(cx, &source.variable);
    let ty = cx.tree.ty(variable);
    if ty != types::ERROR && (cx.types.ordinal(ty).is_none() || cx.tree[variable].has_effects) {
        let message = format!(
            "a `for` loop counts with a variable of an ordinal type, not `{}`",
            cx.types.pascal(ty)
        );
        let error = Diagnostic::new(codes::BAD_FOR_VARIABLE, source.variable.span, message);
        let error = cx
            .wording()
            .point_at_declaration(error.help("count with an integer, or use `while`"), variable);
        variable = cx.fail(error);
    }

    if cx.tree.packed_bits(cx.types, variable).is_some() {
        variable = expr::places::report_no_address(cx, variable);
    }
    let (ty, checked) = (cx.tree.ty(variable), cx.module().checks_ranges(span));
    let [first, last] = [&source.first, &source.last].map(|limit| {
        let limit = expr::value(cx, limit);
        let is_compatible = cx.types.host(cx.tree.ty(limit)) == cx.types.host(ty);
        if checked && is_compatible { limit } else { conversions::coerce(cx, limit, ty) }
    });
    let counter = match cx.tree[variable].kind {
        ExprKind::Variable(counter) if !cx.dialect().free_for_variable => {
            Some((counter, source.variable.span.to(source.last.span)))
        }
        _ => None,
    };
    cx.at.nesting.counters.extend(counter);
    let body = stmt::looping(cx, |cx| stmt::dependent(cx, &source.body, "do"));
    if counter.is_some() {
        cx.at.nesting.counters.pop();
    }
    StmtKind::For { variable, first, last, downward: source.downward, body: body.into() }
}

pub fn for_in(
    cx: &mut Checker,
    variable: &ast::Expr,
    collection: &ast::Expr,
    body: &ast::Stmt,
) -> StmtKind {
    let variable = targets::target_of(cx, variable);
    let collection = match expr::meaning_of(cx, collection) {
        Meaning::Type(ty) if let Type::Set { element, .. } = cx.types[ty] => {
            cx.tree.add(ExprKind::TypeName, element, collection.span)
        }
        Meaning::Type(ty) if cx.types.ordinal(ty).is_some() => {
            cx.tree.add(ExprKind::TypeName, ty, collection.span)
        }
        meaning => {
            let whole = expr::meaning_as_value(cx, meaning, collection.span);
            iterable(cx, whole, cx.tree.ty(variable))
        }
    };
    let Some((walk, item)) = walk_through(cx, collection, cx.tree.ty(variable)) else {
        stmt::looping(cx, |cx| stmt::statement(cx, body));
        return StmtKind::Block(Vec::new());
    };
    let value = conversions::coerce(cx, item, cx.tree.ty(variable));
    let check_body = |cx: &mut Checker| stmt::looping(cx, |cx| stmt::dependent(cx, body, "do"));
    // An enumerator is freed however the loop ends, as by a `try`.
    let body = if matches!(walk, Walk::Enumerator { .. }) {
        stmt::guarded(cx, check_body)
    } else {
        check_body(cx)
    };

    StmtKind::ForIn(ForIn { variable, collection, walk, value, body }.into())
}

/// Brackets are a set, as in fpc, unless no set could hold their items.
fn iterable(cx: &mut Checker, whole: ExprId, item: TypeId) -> ExprId {
    if !cx.types.is_char(item) && cx.tree.ty(whole) == types::UNICODE_LITERAL {
        return expr::wide::literal_as_wide(cx, whole);
    }
    let ExprKind::Brackets(items) = &cx.tree[whole].kind else { return whole };
    let is_member = |&(low, high): &(ExprId, Option<ExprId>)| {
        high.is_some()
            || (cx.types.ordinal(cx.tree.ty(low)).is_some()
                && cx.tree.integer_of(low).is_none_or(|value| (0..256).contains(&value)))
    };
    if items.iter().all(is_member) {
        return brackets::settle(cx, whole);
    }
    let array = cx.types.add(Type::DynamicArray(item));
    conversions::coerce(cx, whole, array)
}

/// How to go through a collection, and its item. `None` if it has no items, or after a mistake.
fn walk_through(cx: &mut Checker, collection: ExprId, wanted: TypeId) -> Option<(Walk, ExprId)> {
    let (ty, span) = (cx.tree.ty(collection), cx.tree.span(collection));
    let kind = cx.types[ty];
    let (walk, item): (fn(ExprId) -> Walk, _) = match kind {
        _ if matches!(cx.tree[collection].kind, ExprKind::TypeName) => (Walk::Values, ty),
        Type::Set { element: types::VOID, .. } | Type::Error => return None,
        _ if let Some(start) = enumerators::by_operator(cx, collection, wanted) => {
            return Some(enumerators::walk(cx, start));
        }
        _ if cx.types.structure(ty).is_some() || enumerators::has_own(cx, ty) => {
            let start = enumerators::by_method(cx, collection);
            return Some(enumerators::walk(cx, start));
        }
        Type::Set { element, .. } => (Walk::Members, element),
        _ if let Some(element) = cx.types.element(ty) => {
            (Walk::Elements, innermost(cx, ty, element, wanted))
        }
        _ => {
            let message =
                format!("`for … in` cannot go through `{}`", cx.wording().type_of(collection));
            let help = "it takes an array, a string, a set, an ordinal type, or a value with `GetEnumerator`";
            cx.report(Diagnostic::new(codes::NOT_ITERABLE, span, message).help(help));
            return None;
        }
    };
    let item = cx.tree.add(ExprKind::Item, item, span);
    Some((walk(item), item))
}

/// An array of arrays is gone through to its innermost elements, unless rows are `wanted`.
fn innermost(cx: &Checker, array: TypeId, mut element: TypeId, wanted: TypeId) -> TypeId {
    if matches!(cx.types[array], Type::Array { .. }) && cx.types.element(wanted).is_none() {
        while let Type::Array { element: inner, bits: None, .. } = cx.types[element] {
            element = inner;
        }
    }
    element
}
