//! Calls, and routines as values.

use std::rc::Rc;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::classes::methods;
use crate::sema::expr::{Meaning, Owner, arguments, casts, conversions, overloading};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, builtins, classes, expr, generics, scope, stored, variants};
use crate::source::Span;

pub fn call(cx: &mut Checker, callee: &ast::Expr, args: &[ast::Expr], span: Span) -> ExprId {
    if let Some(array) = array_constructor(cx, callee) {
        let element = cx.types.element(array).unwrap_or(types::ERROR);
        let elements = args.iter().map(|arg| expr::value_as(cx, arg, element)).collect();
        return cx.tree.add(ExprKind::Elements(elements), array, span);
    }
    let meaning = expr::meaning_of(cx, callee);
    if let Meaning::Type(ty) = meaning {
        return casts::cast(cx, ty, args, span);
    }
    let in_target = std::mem::take(&mut cx.at.nesting.in_target);
    let call = match (&callee.kind, meaning) {
        (&ast::ExprKind::Name(name), Meaning::Routines(overloads, Owner::None))
            if let Some(builtin) = overloading::overloaded_builtin(cx, name, &overloads) =>
        {
            overloading::call_routines_or(cx, builtin, &overloads, args, span)
        }
        (_, meaning) => call_meaning(cx, meaning, args, callee.span, span),
    };
    cx.at.nesting.in_target = in_target;
    call
}

/// The dynamic array type `T` of `T.Create`.
fn array_constructor(cx: &mut Checker, callee: &ast::Expr) -> Option<TypeId> {
    let ast::ExprKind::Field(whole, member) = &callee.kind else { return None };
    let ty = match (&whole.kind, cx.names.text(member.name)) {
        (&ast::ExprKind::Name(name), "create") => match scope::lookup(cx, name)?.symbol {
            Symbol::Type(ty) => ty,
            _ => return None,
        },
        (ast::ExprKind::Specialize(..), "create") => generics::as_type(cx, whole)?,
        _ => return None,
    };
    matches!(cx.types[ty], Type::DynamicArray(_)).then_some(ty)
}

pub fn call_meaning(
    cx: &mut Checker,
    meaning: Meaning,
    args: &[ast::Expr],
    name: Span,
    span: Span,
) -> ExprId {
    if let Some(call) = variants::operations::call_member(cx, &meaning, args, span) {
        return call;
    }
    let noun = expr::describe(cx, &meaning);
    let value = match meaning {
        Meaning::Builtin(builtin) => return builtins::call_builtin(cx, builtin, args, span),
        Meaning::Routines(overloads, owner) => {
            return call_routines(cx, &overloads, owner, args, span);
        }
        meaning => expr::meaning_as_value(cx, meaning, name),
    };
    match cx.type_of(value) {
        Type::Routine(..) => call_value(cx, value, args, span),
        Type::Error => {
            check_loosely(cx, args);
            value
        }
        _ => {
            let message = format!("`{}` is {noun}, not a procedure or function", cx.spelling(name));
            let error = cx
                .wording()
                .point_at_declaration(Diagnostic::new(codes::NOT_CALLABLE, name, message), value);
            let is_array = cx.types.element(cx.tree.ty(value)).is_some() && !args.is_empty();
            cx.fail(if is_array { error.help("an index goes in square brackets") } else { error })
        }
    }
}

/// Looks for mistakes in the arguments of a call that is itself wrong.
pub fn check_loosely(cx: &mut Checker, args: &[ast::Expr]) {
    for arg in args {
        match &arg.kind {
            ast::ExprKind::Formatted { value, .. } => _ = expr::meaning_of(cx, value),
            _ => _ = expr::meaning_of(cx, arg),
        }
    }
}

pub fn call_routines(
    cx: &mut Checker,
    overloads: &[RoutineId],
    owner: Owner,
    args: &[ast::Expr],
    span: Span,
) -> ExprId {
    let signatures: Vec<_> = overloads.iter().map(|&routine| cx.tree[routine].signature).collect();
    let args = arguments::arguments(cx, &signatures, args);
    overloading::call_overloaded(cx, overloads, owner, &args, span)
}

pub fn call_routine(
    cx: &mut Checker,
    routine: RoutineId,
    owner: Owner,
    args: &[ExprId],
    span: Span,
) -> ExprId {
    generics::bodies::note_use(cx, routine);
    let signature = cx.tree[routine].signature;
    let args: Rc<[ExprId]> =
        arguments::bind_arguments(cx, signature, args, Some(routine), span).into();
    stored::note_call(cx, routine, &args);
    if let Some(method) = cx.tree[routine].bound_method() {
        return methods::call_method(cx, routine, method, owner, args, span);
    }
    let result = cx.types.signatures[signature].result;
    let value = match (cx.tree[routine].known, &*args) {
        (Some(function), &[arg]) if cx.at.in_constant => cx
            .tree
            .constant_of(arg)
            .and_then(|value| value.apply_known(function, cx.types.size(cx.tree.ty(arg)))),
        _ => None,
    };
    let call = Call { routine, receiver: None, is_direct: true, purpose: Purpose::Plain, args };
    cx.tree.add_folded(ExprKind::Call(call), result, span, value)
}

pub fn call_value(cx: &mut Checker, callee: ExprId, args: &[ast::Expr], span: Span) -> ExprId {
    let Type::Routine(signature, _) = cx.type_of(callee) else { return cx.tree.error(span) };
    let args = arguments::arguments(cx, &[signature], args);
    let args = arguments::bind_arguments(cx, signature, &args, None, span).into();
    cx.tree.add(ExprKind::CallValue { callee, args }, cx.types.signatures[signature].result, span)
}

/// A routine as a value, picking the overload that suits `hint`.
pub fn routine_value(
    cx: &mut Checker,
    overloads: &[RoutineId],
    owner: Owner,
    hint: TypeId,
    span: Span,
) -> ExprId {
    let suits = |&routine: &RoutineId| match cx.types[hint] {
        Type::Routine(wanted, _) => cx.types.same_signature(cx.tree[routine].signature, wanted),
        _ => false,
    };
    let routine = overloads.iter().copied().find(suits);
    let routine =
        routine.or_else(|| converting_routine(cx, overloads, hint)).unwrap_or(overloads[0]);
    generics::bodies::note_use(cx, routine);
    let method = cx.tree[routine].bound_method();
    let receiver = method.and_then(|method| methods::receiver(cx, method, owner, span));
    if receiver.is_none() && matches!(cx.tree[routine].code, Code::InInterface(_)) {
        return classes::report_needs_instance(cx, "method", span);
    }
    let (binding, is_direct) = match receiver {
        Some(_) => (RoutineBinding::Method, methods::is_direct(cx, routine, owner, span)),
        None if cx.tree[routine].parent.is_some() => (RoutineBinding::Nested, true),
        None => (RoutineBinding::Plain, true),
    };
    let ty = cx.types.add(Type::Routine(cx.tree[routine].signature, binding));
    let value = cx.tree.add(ExprKind::Routine { routine, receiver, is_direct }, ty, span);
    // A method without an instance is just the address of its code.
    if method.is_some() && receiver.is_none() {
        conversions::wrap(cx, value, types::POINTER)
    } else {
        value
    }
}

/// In release 0.1, `@Sin` was a value of the type `function(x: real): real`. Now that takes a routine
/// which converts.
fn converting_routine(
    cx: &mut Checker,
    overloads: &[RoutineId],
    hint: TypeId,
) -> Option<RoutineId> {
    let Type::Routine(wanted, RoutineBinding::Plain) = cx.types[hint] else { return None };
    let target = overloads.iter().copied().find(|&routine| {
        let Routine { signature, parent, method, .. } = cx.tree[routine];
        parent.is_none() && method.is_none() && cx.types.were_one_signature(signature, wanted)
    })?;
    let made = cx.tree.routines.iter().find(|(_, routine)| {
        matches!(routine.code, Code::Converting(to) if to == target)
            && cx.types.same_signature(routine.signature, wanted)
    });
    made.map(|(routine, _)| routine).or_else(|| {
        let Routine { ref name, span, kind, module, .. } = cx.tree[target];
        let routine = Routine::new(format!("{name}.converting"), span, wanted, module, true);
        Some(cx.tree.routines.push(Routine { kind, code: Code::Converting(target), ..routine }))
    })
}
