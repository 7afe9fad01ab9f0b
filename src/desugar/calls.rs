//! Calls, of the program's routines and of those in System that stand for built-ins.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, classes, conversions, expressions, interfaces, stand_ins};
use crate::parse::ast::ParamMode;
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::tree::Purpose;
use crate::sema::types::{self, Param, Type};
use crate::source::Span;

pub fn call(cx: &mut Desugarer, source: &typed::Call, ty: TypeId, span: Span) -> ExprId {
    let &typed::Call { routine, receiver, is_direct, purpose, ref args } = source;
    let receiver = receiver.map(|receiver| expressions::expr(cx, receiver));
    let args = expressions::exprs_of(cx, args);
    match purpose {
        Purpose::Plain => {
            call_on(cx, dispatch(cx, routine, is_direct), routine, receiver, args, span)
        }
        _ => classes::special_call(cx, source, receiver, args, ty, span),
    }
}

pub fn dispatch(cx: &Desugarer, routine: RoutineId, is_direct: bool) -> Callee {
    if is_direct || !cx.tree[routine].is_virtual() {
        Callee::Direct(routine)
    } else {
        Callee::Virtual(routine)
    }
}

/// Calls a routine, or a method on `receiver`.
pub fn call_on(
    cx: &mut Desugarer,
    callee: Callee,
    routine: RoutineId,
    receiver: Option<ExprId>,
    args: Vec<ExprId>,
    span: Span,
) -> ExprId {
    if let (&Code::InInterface(slot), Some(on)) = (&cx.tree[routine].code, receiver) {
        return interfaces::call_method(cx, routine, slot, on, args, span);
    }
    if let Some((method, receiver)) = cx.tree[routine].bound_method().zip(receiver) {
        return classes::call_method(cx, callee, routine, method, receiver, args, span);
    }
    let call = finish_call(cx, callee, cx.tree[routine].signature, args, span);
    if cx.tree[routine].checks_io { with_io_check(cx, call) } else { call }
}

pub fn finish_call(
    cx: &mut Desugarer,
    callee: Callee,
    signature: SignatureId,
    args: Vec<ExprId>,
    span: Span,
) -> ExprId {
    note_call(cx, callee);
    stand_ins::pass(cx, signature, args, |cx, args| {
        cx.node(ExprKind::Call(callee, args.into()), cx.types.signatures[signature].result, span)
    })
}

pub fn note_call(cx: &mut Desugarer, callee: Callee) {
    match callee {
        Callee::Direct(routine) => {
            cx.body.callees.push(routine);
            cx.reach.routine(routine);
        }
        Callee::Virtual(routine) => {
            cx.body.calls_indirectly = true;
            reach_overrides(cx, routine);
        }
        Callee::Value(_) => cx.body.calls_indirectly = true,
    }
}

fn reach_overrides(cx: &mut Desugarer, routine: RoutineId) {
    cx.reach.virtual_call(cx.tree[routine].method.expect("only methods are virtual"), cx.types);
}

pub fn parameters_of<'c>(cx: &'c Desugarer, callee: Callee) -> &'c [types::Param] {
    let signature = match callee {
        Callee::Direct(routine) | Callee::Virtual(routine) => cx.tree[routine].signature,
        Callee::Value(value) => match cx.type_of(value) {
            Type::Routine(signature, _) => signature,
            _ => return &[],
        },
    };
    &cx.types.signatures[signature].params
}

/// Under `{$I+}`, stops the program if `call` failed.
pub fn with_io_check(cx: &mut Desugarer, call: ExprId) -> ExprId {
    let span = cx.span(call);
    if !cx.switches(span).io_checks {
        return call;
    }
    let mut statements = Vec::new();
    let result = (cx.ty(call) != types::VOID).then(|| cx.save(call, &mut statements));
    if result.is_none() {
        statements.push(cx.evaluate(call));
    }
    statements.push(run_system(cx, Known::CheckIO, &[], span));
    cx.sequence(statements, result, span)
}

pub fn check_io(cx: &mut Desugarer, span: Span, statements: &mut Vec<Stmt>) {
    if cx.switches(span).io_checks {
        statements.push(run_system(cx, Known::CheckIO, &[], span));
    }
}

/// A routine as a value of the procedural type `ty`.
pub fn closure(
    cx: &mut Desugarer,
    routine: RoutineId,
    is_direct: bool,
    receiver: Option<ExprId>,
    ty: TypeId,
    span: Span,
) -> ExprId {
    if let (&Code::InInterface(slot), Some(on)) = (&cx.tree[routine].code, receiver) {
        return interfaces::method_pointer(cx, slot, on, ty, span);
    }
    let callee = dispatch(cx, routine, is_direct);
    match callee {
        Callee::Virtual(_) => reach_overrides(cx, routine),
        _ => cx.reach.address_of(routine),
    }
    let receiver =
        cx.tree[routine].method.zip(receiver).map(|(method, on)| classes::as_self(cx, method, on));
    cx.node(ExprKind::Closure(callee, receiver), ty, span)
}

pub fn system_routine(cx: &mut Desugarer, known: Known) -> RoutineId {
    let routine = cx.known.routine(known);
    note_call(cx, Callee::Direct(routine));
    routine
}

pub fn system_variable(cx: &mut Desugarer, known: Known, span: Span) -> ExprId {
    cx.variable(cx.known.variable(known), span)
}

/// Converts the arguments that are passed by value.
pub fn call_system(cx: &mut Desugarer, known: Known, args: &[ExprId], span: Span) -> ExprId {
    let routine = cx.known.routine(known);
    let signature = cx.tree[routine].signature;
    assert_eq!(args.len(), cx.types.signatures[signature].params.len(), "arguments of {known:?}");
    let pass = |(number, &arg): (usize, &ExprId)| {
        let Param { mode, ty, .. } = cx.types.signatures[signature].params[number];
        match (mode, cx.types[ty]) {
            (_, Type::OpenArray(_)) => cx.conversion(Conversion::Array, arg, ty),
            (ParamMode::Var | ParamMode::Out, _) | (_, Type::Void | Type::File(_)) => arg,
            _ => conversions::fit(cx, arg, ty),
        }
    };
    let args = args.iter().enumerate().map(pass).collect();
    finish_call(cx, Callee::Direct(routine), signature, args, span)
}

/// `call_system` as a statement.
pub fn run_system(cx: &mut Desugarer, known: Known, args: &[ExprId], span: Span) -> Stmt {
    let call = call_system(cx, known, args, span);
    cx.evaluate(call)
}

/// Stops the program with fpc's exit code for the mistake.
pub fn fault(cx: &mut Desugarer, exit_code: u8, cause: &str, span: Span) -> Stmt {
    let args = [cx.integer(exit_code.into(), span), cx.string(cause.as_bytes(), span)];
    run_system(cx, Known::Fault, &args, span)
}
