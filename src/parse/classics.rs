//! Classic mistakes that the grammar lets through, and that show in the tree.

use super::ast::{BinaryOp, Expr, ExprKind, Operation};
use crate::diagnostics::{Diagnostic, codes};
use crate::source::Span;

pub(super) fn assignment_for_equals(span: Span) -> Diagnostic {
    Diagnostic::new(codes::EQUALS_OR_ASSIGNMENT, span, "`:=` assigns, and here `=` is needed")
        .label(span, "write `=`")
        .edit(span, "=")
        .sure()
}

fn is_comparison(operation: &Operation) -> bool {
    use BinaryOp::*;
    matches!(operation.op, Eq | Ne | Lt | Le | Gt | Ge | In)
}

/// The `and` or `or` among the outermost operators of `operand`, with the end of what precedes it
/// and the start of what follows.
fn connective(operand: &Expr) -> Option<(&'static str, u32, u32)> {
    let ExprKind::Chain(first, operations) = &operand.kind else { return None };
    let mut left = &**first;
    for Operation { op, right, .. } in operations {
        match op {
            BinaryOp::And => return Some(("and", left.span.end, right.span.start)),
            BinaryOp::Or => return Some(("or", left.span.end, right.span.start)),
            _ => left = right,
        }
    }
    connective(first).or_else(|| operations.iter().find_map(|next| connective(&next.right)))
}

impl Expr {
    /// The error to give if this expression has the shape of `a > 1 and b < 2` and fails to check.
    pub fn unbracketed_comparisons(&self) -> Option<Diagnostic> {
        let ExprKind::Chain(_, operations) = &self.kind else { return None };
        let (_, middle) = operations.split_last().filter(|(last, _)| is_comparison(last))?;
        let joints = middle.iter().map(|operation| connective(&operation.right));
        let joints: Vec<_> = joints.collect::<Option<_>>()?;
        let (word, ..) = *joints.first()?;
        let message = format!("`{word}` binds tighter than a comparison, so brackets are needed");
        let error = Diagnostic::new(codes::UNBRACKETED_COMPARISONS, self.span, message)
            .label(middle[0].right.span, "without them, this is worked out first")
            .help(format!("put each comparison in brackets: `(a > 1) {word} (b < 2)`"))
            .edit(Span::at(self.span.start), "(");
        let error = joints.iter().fold(error, |error, &(_, before, after)| {
            error.edit(Span::at(before), ")").edit(Span::at(after), "(")
        });
        Some(error.edit(Span::at(self.span.end), ")").likely(Vec::new()))
    }

    /// The same error, if no types are needed to see it: a truth value is compared with a literal.
    pub(super) fn certainly_unbracketed(&self) -> Option<Diagnostic> {
        let ExprKind::Chain(_, operations) = &self.kind else { return None };
        let [_, .., last] = &**operations else { return None };
        let is_literal = matches!(
            last.right.kind,
            ExprKind::Integer { .. } | ExprKind::Real(_) | ExprKind::String(_) | ExprKind::Nil
        );
        if is_literal { self.unbracketed_comparisons() } else { None }
    }
}
