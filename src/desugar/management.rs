//! Where records with management operators begin, apart from local variables and `new`.

use crate::desugar::builtins::arrays;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions, expressions, interfaces, loops};
use crate::sema::types::{self, Type};
use crate::source::Span;

/// `lower` calls the operators wherever it counts references, so all are taken to be reached.
pub fn reach_operators(cx: &mut Desugarer) {
    let all = cx.types.structures.values().flat_map(|record| record.operators).flatten();
    all.for_each(|operator| cx.reach.address_of(operator));
}

/// Those of a module's global variables that have no first value.
pub fn initialise_globals(cx: &mut Desugarer, module: ModuleId, statements: &mut Vec<Stmt>) {
    for id in cx.tree[module].managed_globals.clone() {
        let Variable { ty, span, ref initial, .. } = cx.tree[id];
        if initial.is_none() && cx.types.has_operators(ty) {
            cx.tree[id].escapes = true;
            statements.push(Stmt::new(StmtKind::Initialize(cx.variable(id, span)), span));
        }
    }
}

/// `Result := inner; Initialize(each field)`.
pub fn allocation_body(cx: &mut Desugarer, inner: RoutineId) {
    let class = cx.tree[cx.routine].method.expect("it is a method").of;
    let ty = cx.types.structures[class].ty;
    let reference = cx.types.add(Type::ClassReference(ty));
    let (own, args, result) = interfaces::open_routine(cx, reference);
    let (result, span) = (result.expect("it yields the instance"), cx.span(own));
    let made = calls::call_on(cx, Callee::Direct(inner), inner, Some(own), args, span);
    let mut statements = vec![cx.assign(result, made)];
    let fields: Vec<_> = cx.types.all_fields(class).into_iter().cloned().collect();
    for types::Field { ty: field, offset, .. } in fields {
        if cx.types.has_operators(field) {
            let instance = conversions::wrap(cx, result, ty);
            let place = expressions::field(cx, instance, field, offset, None, span);
            statements.push(Stmt::new(StmtKind::Initialize(place), span));
        }
    }
    cx.body.statements = statements;
}

/// `SetLength`, and then the operators on the new elements.
pub fn lengthen(cx: &mut Desugarer, array: ExprId, length: ExprId, span: Span) -> Stmt {
    let mut statements = Vec::new();
    let length = cx.save(length, &mut statements);
    let array = cx.pin(array, &mut statements);
    let element = cx.types.element(cx.ty(array)).expect("it is an array");
    let before = cx.node(ExprKind::Length(array), types::INT64, span);
    let before = cx.save(before, &mut statements);
    statements.push(Stmt::new(StmtKind::SetLength { array, length }, span));
    let (_, last) = arrays::index_bounds(cx, array);
    statements.push(loops::count(cx, before, last, |cx, index| {
        Stmt::new(StmtKind::Initialize(cx.element(array, index, element, span)), span)
    }));
    Stmt::block(statements, span)
}
