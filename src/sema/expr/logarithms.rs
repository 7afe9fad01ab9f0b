//! How courses write a power and a logarithm to any base. fpc's 80-bit steps make those come out
//! whole where they should, and programs rely on it, so each is computed in one step.

use crate::sema::Checker;
use crate::sema::tree::*;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn is_library_routine(&self, routine: RoutineId, name: &str) -> bool {
        self.routines[routine].in_library && self.routines[routine].name == name
    }

    /// The `x` of `ln(x)`.
    fn logarithm_of(&self, value: ExprId) -> Option<ExprId> {
        let ExprKind::Call(Callee::Direct(callee), ref args) = self.exprs[value].kind else {
            return None;
        };
        args.first().copied().filter(|_| self.is_library_routine(callee, "Ln"))
    }

    /// `exp(y * ln(x))`.
    pub(super) fn power_by_logarithm(
        &mut self,
        routine: RoutineId,
        args: &[ExprId],
        span: Span,
    ) -> Option<ExprId> {
        let &product = args.first().filter(|_| self.is_library_routine(routine, "Exp"))?;
        let ExprKind::Binary { op: BinaryOp::Mul, left, right, .. } = self.exprs[product].kind
        else {
            return None;
        };
        let (base, exponent) = [(left, right), (right, left)]
            .into_iter()
            .find_map(|(factor, other)| Some((self.logarithm_of(factor)?, other)))?;
        Some(self.call_system("RealPower", &[base, exponent], span))
    }

    /// `ln(x) / ln(base)`.
    pub(super) fn quotient_of_logarithms(&mut self, left: ExprId, right: ExprId) -> Option<ExprId> {
        let (x, base) = (self.logarithm_of(left)?, self.logarithm_of(right)?);
        let (span, mut statements) = (self.span(left).to(self.span(right)), Vec::new());
        let args = [x, base].map(|operand| self.save(operand, &mut statements));
        let quotient = self.call_system("LogarithmQuotient", &args, span);
        Some(self.sequence(statements, Some(quotient), span))
    }
}
