//! Boolean expressions, as jumps where they choose a path and as 0 or 1 elsewhere.

use super::builder::Builder;
use crate::desugar::tree::{ExprId, ExprKind, Relation, UnaryOp};
use crate::ir::{BlockId, Cell, Condition, Terminator, Value};
use crate::sema::types::Type;

pub fn condition(relation: Relation, unsigned: bool) -> Condition {
    match (relation, unsigned) {
        (Relation::Eq, _) => Condition::Eq,
        (Relation::Ne, _) => Condition::Ne,
        (Relation::Lt, false) => Condition::Lt,
        (Relation::Le, false) => Condition::Le,
        (Relation::Gt, false) => Condition::Gt,
        (Relation::Ge, false) => Condition::Ge,
        (Relation::Lt, true) => Condition::Below,
        (Relation::Le, true) => Condition::BelowOrEq,
        (Relation::Gt, true) => Condition::Above,
        (Relation::Ge, true) => Condition::AboveOrEq,
    }
}

impl Builder<'_, '_> {
    /// Ends the current block by going to `yes` or `no`.
    pub fn branch(&mut self, id: ExprId, yes: BlockId, no: BlockId) {
        match &self.expr(id).kind {
            &ExprKind::Unary(UnaryOp::Not, operand) => self.branch(operand, no, yes),
            kind @ (ExprKind::All(operands) | ExprKind::Any(operands)) => {
                let needs_all = matches!(kind, ExprKind::All(_));
                let Some((&last, others)) = operands.split_last() else {
                    return self.jump(if needs_all { yes } else { no });
                };
                for &operand in others {
                    let next = self.new_block();
                    if needs_all {
                        self.branch(operand, next, no)
                    } else {
                        self.branch(operand, yes, next)
                    }
                    self.begin(next);
                }
                self.branch(last, yes, no);
            }
            _ => {
                let value = self.value(id);
                self.end(match self.function.as_int(value) {
                    Some(0) => Terminator::Jump(no),
                    Some(_) => Terminator::Jump(yes),
                    None => Terminator::Branch(value, yes, no),
                });
            }
        }
    }

    /// The value of a short-circuit expression.
    pub fn truth(&mut self, id: ExprId) -> Value {
        let result = self.scratch(1, 1);
        let [yes, no, done] = [(); 3].map(|()| self.new_block());
        self.branch(id, yes, no);
        for (block, truth) in [(yes, 1), (no, 0)] {
            self.begin(block);
            self.store_int(Cell::U8, result, truth);
            self.jump(done);
        }
        self.begin(done);
        self.load(Cell::U8, result)
    }

    pub fn comparison(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Value {
        let ty = self.expr(left).ty;
        let plan = self.comparison_order(relation, left, right);
        self.in_order(&plan, |builder| match builder.types[ty] {
            Type::Set { .. } => builder.compare_sets(relation, left, right),
            Type::UnicodeString => builder.compare_wide(relation, left, right),
            _ if builder.types.is_string(ty) => builder.compare_strings(relation, left, right),
            _ => {
                let (left, right) = (builder.value(left), builder.value(right));
                builder.compare(condition(relation, builder.types.is_qword(ty)), left, right)
            }
        })
    }
}
