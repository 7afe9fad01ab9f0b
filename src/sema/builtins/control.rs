//! Built-ins that change the flow of control.

use crate::diagnostics::codes;
use crate::parse::ast::RoutineKind;
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind};
use crate::sema::{Checker, expr};

/// `break` and `continue`.
pub fn leave_loop(cx: &mut Checker, call: Invocation) -> Outcome {
    if cx.at.nesting.loops == 0 {
        let problem = if cx.at.nesting.in_finally {
            "cannot leave a `finally` part"
        } else {
            "is not inside a loop"
        };
        cx.error(codes::MISPLACED_JUMP, call.span, format!("this `{}` {problem}", call.name()));
        return None;
    }
    call.procedure(cx, &[])
}

pub fn exit(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = match (call.args.first(), cx.tree[cx.at.routine].result) {
        _ if cx.at.nesting.in_finally => {
            return Some(cx.error(
                codes::MISPLACED_JUMP,
                call.span,
                "`exit` cannot leave a `finally` part",
            ));
        }
        (Some(value), None) => {
            return Some(cx.error(
                codes::BAD_ARGUMENT,
                value.span,
                "only a function can `exit` with a value",
            ));
        }
        (Some(value), Some(result)) => Some(expr::value_as(cx, value, cx.tree[result].ty)),
        (None, _) => None,
    };
    call.procedure(cx, value.as_slice())
}

/// Leaves a constructor. That of an `object` then yields false, and `new` nil. A class's yields nil.
pub fn fail(cx: &mut Checker, call: Invocation) -> Outcome {
    let Routine { kind, method, .. } = cx.tree[cx.at.routine];
    let of = method
        .filter(|_| kind == RoutineKind::Constructor)
        .map(|it| cx.types.structures[it.of].kind);
    if !matches!(of, Some(StructureKind::Object | StructureKind::Class)) {
        let message = "`Fail` belongs in the constructor of a class or an `object` type";
        cx.error(codes::MISPLACED_JUMP, call.span, message);
        return None;
    }
    cx.tree.has_failing_constructors |= of == Some(StructureKind::Class);
    exit(cx, call)
}

/// `{$I %CURRENTROUTINE%}`.
pub fn current_routine(cx: &mut Checker, call: Invocation) -> Outcome {
    let name = cx.tree[cx.at.routine].name.rsplit('.').next().unwrap_or_default().to_owned();
    Some(expr::leaves::text_literal(cx, name.as_bytes(), call.span))
}

pub fn assert(cx: &mut Checker, call: Invocation) -> Outcome {
    let holds = expr::condition(cx, &call.args[0]);
    let message = call.args.get(1).map(|message| expr::value_as(cx, message, types::STRINGVIEW));
    call.procedure(cx, &[&[holds], message.as_slice()].concat())
}
