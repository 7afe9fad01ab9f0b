//! Built-ins that change the flow of control.

use super::{Call, Outcome};
use crate::diagnostics::codes;
use crate::parse::ast::RoutineKind;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind};

/// `break` and `continue`.
pub fn leave_loop(checker: &mut Checker, call: Call) -> Outcome {
    if checker.at.nesting.loops == 0 {
        let problem = if checker.at.nesting.in_finally {
            "cannot leave a `finally` part"
        } else {
            "is not inside a loop"
        };
        checker.error(codes::MISPLACED_JUMP, call.span, format!("this `{}` {problem}", call.name));
        return None;
    }
    let kind = if call.name == "break" { StmtKind::Break } else { StmtKind::Continue };
    checker.procedure(vec![Stmt::new(kind, call.span)], call)
}

pub fn exit(checker: &mut Checker, call: Call) -> Outcome {
    let mut statements = Vec::new();
    match (call.args.first(), checker.routines[checker.at.routine].result) {
        _ if checker.at.nesting.in_finally => {
            _ = checker.error(
                codes::MISPLACED_JUMP,
                call.span,
                "`exit` cannot leave a `finally` part",
            )
        }
        (Some(value), Some(result)) => {
            let result = checker.variable(result, call.span);
            let value = checker.value_for(value, checker.ty(result));
            statements.push(checker.assign(result, value));
        }
        (Some(value), None) => {
            _ = checker.error(
                codes::BAD_ARGUMENT,
                value.span,
                "only a function can `exit` with a value",
            )
        }
        (None, _) => {}
    }
    statements.push(Stmt::new(StmtKind::Exit, call.span));
    checker.procedure(statements, call)
}

/// Leaves an `object`'s constructor, which then yields false, and `new` nil.
pub fn fail(checker: &mut Checker, call: Call) -> Outcome {
    let Routine { kind, method, .. } = checker.routines[checker.at.routine];
    let of_object = method
        .is_some_and(|method| checker.types.structures[method.of].kind == StructureKind::Object);
    if kind != RoutineKind::Constructor || !of_object {
        checker.error(
            codes::MISPLACED_JUMP,
            call.span,
            "`Fail` belongs in the constructor of an `object` type; a class's raises an exception",
        );
        return None;
    }
    let (note, leave) =
        (checker.run_system("FailConstructor", &[], call.span), exit(checker, call)?);
    checker.procedure(vec![note, checker.evaluate(leave)], call)
}

pub fn assert(checker: &mut Checker, call: Call) -> Outcome {
    let span = call.span;
    let holds = checker.condition(&call.args[0]);
    let message = match call.args.get(1) {
        Some(message) => checker.value_as(message, types::STRINGVIEW),
        None => checker.string(b"", span),
    };
    if !checker.switches(span).assertions {
        return checker.procedure(Vec::new(), call);
    }
    let (file, line) = checker.sources.line_of(span.start);
    let file =
        checker.sources.path(file).file_name().unwrap_or_default().as_encoded_bytes().to_vec();
    let args = [message, checker.string(&file, span), checker.integer(line.into(), span)];
    let fails = checker.apply(UnaryOp::Not, holds, types::BOOLEAN, span);
    let failure = checker.run_system("AssertFailed", &args, span);
    checker.procedure(vec![Stmt::when(fails, failure)], call)
}
