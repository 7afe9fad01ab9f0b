//! Counting references to interfaces, and when the objects behind them die.
//!
//! A destructor can be seen to run, so this follows fpc more closely than strings need to. A
//! function's result stays in a hidden variable until that is used again or the routine ends,
//! unless it is dropped, or goes straight into a local variable.

use smallvec::SmallVec;

use super::builder::{Builder, beyond, through};
use crate::desugar::tree::{ExprId, ExprKind, Role, VarId};
use crate::ir::{Address, Callee, Cell, Condition, Ty, Value};
use crate::parse::ast::ParamMode;

/// The places of `_AddRef` and `_Release` in the table of any interface that is counted.
pub const ADD_REF: u64 = 1;
pub const RELEASE: u64 = 2;

impl Builder<'_, '_> {
    pub fn count_interface(&mut self, reference: Value, slot: u64) {
        let exists = self.compare_with(Condition::Ne, reference, 0);
        self.when(exists, |builder| {
            let table = builder.load(Cell::I64, through(reference));
            let method = builder.load(Cell::I64, beyond(through(table), 8 * slot));
            builder.call_with(Callee::Indirect(method), vec![reference], Some(Ty::Int));
        });
    }

    /// The call that an expression ends with, if its result may hold objects.
    fn call_for_objects(&self, mut id: ExprId) -> Option<ExprId> {
        while let ExprKind::Sequence(_, Some(value)) = self.expr(id).kind {
            id = value;
        }
        let expr = self.expr(id);
        (matches!(expr.kind, ExprKind::Call(..)) && self.types.runs_code(expr.ty)).then_some(id)
    }

    /// Lowers the statement if it is such a call. What it returns dies at once.
    pub fn drop_result(&mut self, id: ExprId) -> bool {
        let can_be_emptied = |&call: &ExprId| !self.types.has_operators(self.expr(call).ty);
        let Some(call) = self.call_for_objects(id).filter(can_be_emptied) else { return false };
        self.evaluate_and_finalize(id, call, |_, _| {});
        true
    }

    /// Lowers the assignment if its source is such a call.
    pub fn assign_result(&mut self, target: ExprId, source: ExprId) -> bool {
        let Some(call) = self.call_for_objects(source) else { return false };
        let ty = self.expr(target).ty;
        let is_direct = match self.expr(target).kind {
            ExprKind::Variable(variable) => self.is_own_local(variable, call),
            _ => false,
        };
        match (super::cell(self.types, ty), is_direct) {
            (Some(_), true) => {
                self.run_sequences(source);
                let (result, to) = (self.owned(call, ty), self.place(target));
                self.replace(to, result, ty);
            }
            (Some(_), false) => {
                let result = self.value(source);
                self.retain_reference(result, ty);
                let to = self.place(target);
                self.replace(to, result, ty);
            }
            (None, true) if self.types.has_operators(ty) => {
                let ExprKind::Call(callee, ref args) = self.expr(call).kind else { return false };
                self.run_sequences(source);
                let area = self.place(target);
                self.call(call, callee, args, Some(area));
            }
            (None, true) => self.evaluate_and_finalize(source, call, |builder, from| {
                let to = builder.place(target);
                builder.copy_managed(to, from, ty);
            }),
            (None, false) => return false,
        }
        true
    }

    /// Runs the statements on the way to an expression's last part.
    fn run_sequences(&mut self, mut id: ExprId) {
        while let ExprKind::Sequence(ref statements, Some(value)) = self.expr(id).kind {
            statements.iter().for_each(|statement| self.inner_statement(statement));
            id = value;
        }
    }

    /// Makes the `call` with which `whole` ends, lets `take` use its result, and releases that.
    fn evaluate_and_finalize(
        &mut self,
        whole: ExprId,
        call: ExprId,
        take: impl FnOnce(&mut Self, Address),
    ) {
        let ty = self.expr(call).ty;
        self.run_sequences(whole);
        let holder = match super::cell(self.types, ty) {
            Some(_) => {
                let (result, holder) = (self.owned(call, ty), self.holder(ty));
                self.replace(holder, result, ty);
                holder
            }
            None => self.place(call),
        };
        take(self, holder);
        self.finalize(holder, ty);
    }

    /// It belongs to this routine, and `call` does not mention it.
    fn is_own_local(&self, id: VarId, call: ExprId) -> bool {
        let variable = &self.tree.variables[id];
        let mut pending = SmallVec::<[ExprId; 8]>::from_slice(&[call]);
        while let Some(part) = pending.pop() {
            match self.tree.exprs[part].kind {
                ExprKind::Variable(mentioned) if mentioned == id => return false,
                ref kind => kind.for_each_operand(|operand| pending.push(operand)),
            }
        }
        variable.owner == Some(self.routine)
            && !matches!(variable.role, Role::Param(ParamMode::Var | ParamMode::Out))
    }
}
