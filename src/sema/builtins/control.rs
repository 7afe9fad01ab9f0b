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

/// Leaves an `object`'s constructor, which then yields false, and `new` nil.
pub fn fail(cx: &mut Checker, call: Invocation) -> Outcome {
    let Routine { kind, method, .. } = cx.tree[cx.at.routine];
    let of_object =
        method.is_some_and(|method| cx.types.structures[method.of].kind == StructureKind::Object);
    if kind != RoutineKind::Constructor || !of_object {
        cx.error(
            codes::MISPLACED_JUMP,
            call.span,
            "`Fail` belongs in the constructor of an `object` type; a class's raises an exception",
        );
        return None;
    }
    exit(cx, call)
}

pub fn assert(cx: &mut Checker, call: Invocation) -> Outcome {
    let holds = expr::condition(cx, &call.args[0]);
    let message = call.args.get(1).map(|message| expr::value_as(cx, message, types::STRINGVIEW));
    call.procedure(cx, &[&[holds], message.as_slice()].concat())
}
