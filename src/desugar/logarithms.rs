//! How courses write a power and a logarithm to any base. fpc's 80-bit steps make those come out
//! whole where they should, and programs rely on it, so each is computed in one step.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls};
use crate::sema::known::Known;
use crate::source::Span;

/// The `x` of `ln(x)`.
fn logarithm_of(cx: &Desugarer, value: ExprId) -> Option<ExprId> {
    let ExprKind::Call(Callee::Direct(callee), ref args) = cx.exprs[value].kind else {
        return None;
    };
    args.first().copied().filter(|_| cx.tree[callee].known == Some(Known::Ln))
}

/// `exp(y * ln(x))`.
pub fn power_by_logarithm(
    cx: &mut Desugarer,
    routine: RoutineId,
    args: &[ExprId],
    span: Span,
) -> Option<ExprId> {
    let &product = args.first().filter(|_| cx.tree[routine].known == Some(Known::Exp))?;
    let ExprKind::Binary { op: BinaryOp::Mul, left, right, .. } = cx.exprs[product].kind else {
        return None;
    };
    let (base, exponent) = [(left, right), (right, left)]
        .into_iter()
        .find_map(|(factor, other)| Some((logarithm_of(cx, factor)?, other)))?;
    Some(calls::call_system(cx, Known::RealPower, &[base, exponent], span))
}

/// `ln(x) / ln(base)`.
pub fn quotient_of_logarithms(cx: &mut Desugarer, left: ExprId, right: ExprId) -> Option<ExprId> {
    let (x, base) = (logarithm_of(cx, left)?, logarithm_of(cx, right)?);
    let (span, mut statements) = (cx.span(left).to(cx.span(right)), Vec::new());
    let args = [x, base].map(|operand| cx.save(operand, &mut statements));
    let quotient = calls::call_system(cx, Known::LogarithmQuotient, &args, span);
    Some(cx.sequence(statements, Some(quotient), span))
}
