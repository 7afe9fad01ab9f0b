//! A variable of one real type for a `var` parameter of another, and a routine on one for a value
//! whose type has another.
//!
//! In release 0.1, `double`, `extended` and `real48` were one type, and such programs must keep
//! working. The routine is lent a converted copy, which is assigned to the variable when it returns.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions};
use crate::parse::ast::ParamMode;
use crate::sema::types::{self, Param, Signature};

/// Makes a call of these arguments, or of such copies.
pub fn with_copies(
    cx: &mut Desugarer,
    signature: SignatureId,
    mut args: Vec<ExprId>,
    call: impl FnOnce(&mut Desugarer, Vec<ExprId>) -> ExprId,
) -> ExprId {
    let (mut statements, mut afterwards) = (Vec::new(), Vec::new());
    for (number, arg) in args.iter_mut().enumerate() {
        let Param { mode, ty, .. } = cx.types.signatures[signature].params[number];
        if cx.types.were_one_real(cx.ty(*arg), ty) {
            let (variable, copy) = (cx.pin(*arg, &mut statements), cx.temporary(ty, cx.span(*arg)));
            if mode == ParamMode::Var {
                statements.push(cx.assign(copy, variable));
            }
            afterwards.push(cx.assign(variable, copy));
            *arg = copy;
        }
    }
    let call = call(cx, args);
    if afterwards.is_empty() {
        return call;
    }
    let result = (cx.ty(call) != types::VOID).then(|| cx.save(call, &mut statements));
    if result.is_none() {
        statements.push(cx.evaluate(call));
    }
    statements.extend(afterwards);
    cx.sequence(statements, result, cx.span(call))
}

/// Gives the present routine its variables, and the statement that hands them on to `target`.
pub fn converting_body(cx: &mut Desugarer, target: RoutineId) {
    let (routine, signature, span) = (cx.routine, cx.tree[target].signature, cx.tree[target].span);
    let Signature { params, result } = cx.types.signatures[cx.tree[routine].signature].clone();
    let mut args = Vec::new();
    for (own, wanted) in params.into_iter().zip(cx.types.signatures[signature].params.clone()) {
        let param = Variable::new(String::new(), span, own.ty, Role::Param(own.mode));
        let param = cx.tree.variables.push(Variable { owner: Some(routine), ..param });
        cx.tree[routine].params.push(param);
        let arg = cx.variable(param, span);
        let is_converted = cx.types.were_one_real(own.ty, wanted.ty)
            && !matches!(own.mode, ParamMode::Var | ParamMode::Out);
        args.push(if is_converted { conversions::fit(cx, arg, wanted.ty) } else { arg });
    }
    let call = with_copies(cx, signature, args, |cx, args| {
        calls::finish_call(cx, Callee::Direct(target), signature, args, span)
    });
    let statement = if result == types::VOID {
        cx.evaluate(call)
    } else {
        let variable = Variable::new(String::new(), span, result, Role::Result);
        let variable = cx.tree.variables.push(Variable { owner: Some(routine), ..variable });
        cx.tree[routine].result = Some(variable);
        let variable = cx.variable(variable, span);
        cx.assign(variable, call)
    };
    (cx.body.statements, cx.body.end) = (vec![statement], span);
}
