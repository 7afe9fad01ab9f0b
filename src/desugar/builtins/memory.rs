//! Built-ins on addresses, sizes and the heap.

use crate::desugar::builtins::{Invocation, arrays};
use crate::desugar::standard::variants;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, classes, conversions, expressions, loops, standard};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::tree::Builtin;
use crate::sema::types::{self, Type};

/// `assigned`, `sizeof`, `bitsizeof`, `typeof` and `default`.
pub fn inquiry(cx: &mut Desugarer, call: Invocation) -> ExprId {
    let [value] = call.operands(cx);
    match call.builtin {
        Builtin::Assigned => cx.compare_to(Relation::Ne, value, 0),
        Builtin::SizeOf if let Type::Record(object) = cx.type_of(value) => {
            let table =
                cx.types.structures[object].table_offset.expect("no other record's size varies");
            if let ExprKind::Deref { checked, .. } = &mut cx.exprs[value].kind {
                *checked = false;
            }
            let args = [
                cx.address_of(value),
                cx.integer(table.into(), call.span),
                arrays::bytes_in(cx, value),
            ];
            calls::call_system(cx, Known::SizeOfObject, &args, call.span)
        }
        Builtin::SizeOf => arrays::bytes_in(cx, value),
        Builtin::BitSizeOf => {
            let (bytes, bits) =
                (arrays::bytes_in(cx, value), cx.ordinal(8, types::INT64, call.span));
            cx.compute(BinaryOp::Mul, bytes, bits)
        }
        Builtin::TypeOf => {
            let table = classes::table_field(cx, value).unwrap_or(value);
            conversions::wrap(cx, table, types::POINTER)
        }
        _ => cx.node(ExprKind::Fields([].into()), call.ty, call.span),
    }
}

/// `Initialize` and `Finalize`, of one variable or of a count of them in a row.
pub fn manage(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([place], span) = (call.operands(cx), call.span);
    let kind = if call.builtin == Builtin::Finalize {
        StmtKind::Finalize
    } else {
        StmtKind::ClearReferences
    };
    let Some(count) = call.optional(cx, 1) else { return vec![Stmt::new(kind(place), span)] };
    let mut statements = Vec::new();
    let start = cx.node(ExprKind::AddressOf(place), types::POINTER, span);
    let start = conversions::wrap(cx, start, types::INT64);
    let start = cx.save(start, &mut statements);
    let (first, last) = (cx.ordinal(0, types::INT64, span), cx.offset_by(count, -1));
    statements.push(loops::count(cx, first, last, |cx, number| {
        let size = arrays::bytes_in(cx, place);
        let offset = cx.compute(BinaryOp::Mul, number, size);
        let address = cx.compute(BinaryOp::Add, start, offset);
        let pointer = conversions::wrap(cx, address, types::POINTER);
        Stmt::new(kind(cx.target(pointer, cx.ty(place))), span)
    }));
    statements
}

fn pointed_to(cx: &mut Desugarer, pointer: ExprId) -> ExprId {
    let Type::Pointer(target) = cx.type_of(pointer) else {
        unreachable!("sema has seen a pointer")
    };
    cx.target(pointer, target)
}

/// The call of a constructor or destructor on `object`, if `new` or `dispose` has one.
fn special_method(cx: &mut Desugarer, call: Invocation, object: ExprId) -> Option<ExprId> {
    let &method = call.args.get(1)?;
    let typed::ExprKind::Call(typed::Call { receiver: Some(item), .. }) = cx.tree[method].kind
    else {
        return None;
    };
    cx.supplied.insert(item, object);
    Some(expressions::expr(cx, method))
}

/// `new`, as a procedure or as a function.
pub fn new_variable(cx: &mut Desugarer, call: Invocation) -> ExprId {
    let (span, is_function) = (call.span, call.ty != types::VOID);
    let place = if is_function {
        cx.temporary(call.ty, cx.tree.span(call.args[0]))
    } else {
        expressions::expr(cx, call.args[0])
    };
    let (checked, mut statements) = (cx.module().checks_everything(), Vec::new());
    let mut pointer = cx.node(ExprKind::Allocate { checked }, cx.ty(place), span);
    let is_managed =
        matches!(cx.type_of(place), Type::Pointer(target) if cx.types.is_managed(target));
    if call.args.len() > 1 || is_managed || standard::checks_standard(cx) {
        pointer = cx.save(pointer, &mut statements);
    }
    let object = pointed_to(cx, pointer);
    if is_managed {
        statements.push(Stmt::new(StmtKind::Initialize(object), span));
    }
    if let Some(succeeded) = special_method(cx, call, object) {
        let (failed, nil) =
            (cx.compare_to(Relation::Eq, succeeded, 0), cx.ordinal(0, types::NIL, span));
        let undo = [StmtKind::Finalize(object), StmtKind::Free { pointer, checked }]
            .map(|kind| Stmt::new(kind, span));
        let undo = undo.into_iter().chain([cx.assign(pointer, nil)]);
        statements.push(Stmt::when(failed, Stmt::block(undo.collect(), span)));
    }
    statements.extend(variants::standard_lifetime(cx, object, &call.args[1..], true));
    statements.extend(set_tags(cx, object, &call.args[1..]));
    statements.push(cx.assign(place, pointer));
    cx.sequence(statements, is_function.then_some(place), span)
}

/// In fpc's ISO mode, `new` gives the tag fields the values that select its variants.
fn set_tags(cx: &mut Desugarer, record: ExprId, tags: &[typed::ExprId]) -> Vec<Stmt> {
    let (dialect, mut statements) = (cx.module().dialect, Vec::new());
    let (Type::Record(of), true) =
        (cx.type_of(record), dialect.standard_files && !dialect.standard)
    else {
        return statements;
    };
    let mut part = cx.types.structures[of].variants.clone();
    for &tag in tags {
        let (Some(current), Some(value)) = (part, cx.tree.integer_of(tag)) else { break };
        if let Some(number) = current.tag {
            let field = typed::FieldId { of, number: number as u32 };
            let (field, value) = (
                expressions::declared_field(cx, record, field, cx.tree.span(tag)),
                expressions::expr(cx, tag),
            );
            statements.push(cx.assign(field, value));
        }
        part = current.select(value).and_then(|number| current.variants[number].variants.clone());
    }
    statements
}

pub fn dispose(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let ([pointer], span, mut statements) = (call.operands(cx), call.span, Vec::new());
    let pointer = cx.save(pointer, &mut statements);
    let object = pointed_to(cx, pointer);
    statements.extend(special_method(cx, call, object).map(|destructor| cx.evaluate(destructor)));
    statements.extend(variants::standard_lifetime(cx, object, &call.args[1..], false));
    // An object that was constructed knows its own type, which may have more fields.
    if let Some(table) = classes::table_field(cx, object).filter(|_| call.args.len() > 1) {
        statements.push(calls::run_system(cx, Known::ReleaseFields, &[pointer, table], span));
    } else if cx.types.is_managed(cx.ty(object)) {
        statements.push(Stmt::new(StmtKind::Finalize(object), span));
    }
    let free =
        Stmt::new(StmtKind::Free { pointer, checked: cx.module().checks_everything() }, span);
    // fpc lets nil pass, where the standard has an error.
    let exists = cx.compare_to(Relation::Ne, pointer, 0);
    statements.push(if standard::checks_standard(cx) { free } else { Stmt::when(exists, free) });
    statements
}
