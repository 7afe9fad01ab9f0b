//! A routine on one real type for a value whose type has another.
//!
//! In release 0.1, `double`, `extended` and `real48` were one type, and such programs must keep
//! working. `stand_ins.rs` lends the routine converted copies of its `var` arguments.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions};
use crate::parse::ast::ParamMode;
use crate::sema::types::{self, Signature};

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
    let call = calls::finish_call(cx, Callee::Direct(target), signature, args, span);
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
