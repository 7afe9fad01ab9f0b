//! Operands that are evaluated before the operation that uses them.
//!
//! `order.rs` plans the turns of an operation's operands, and this file carries the plan out. An
//! operand that has had its turn then looks like a variable, so the operation itself can be lowered
//! in any order. Without a call among the operands no order can show, and nothing happens here.
//!
//! This is also the one place that decides on borrowing: **a counted reference is borrowed only if
//! nothing evaluated after it can release it.** Otherwise it is either counted, or not fetched until
//! the calls are over. The same goes for the string or dynamic array that an element lies in.

use cranelift_entity::packed_option::ReservedValue;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::builder::Builder;
use super::cell;
use crate::desugar::tree::{Callee, Conversion, Expr, ExprId, ExprKind, VarId};
use crate::ir::{Address, Cell, Condition, Value};
use crate::parse::ast::ParamMode;
use crate::sema::types::Type;

/// What happens to an operand at its turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    /// Its value is taken.
    Read,
    /// If it is a variable, only its indices and pointers are: it is read after all the others.
    Locate,
}

pub type Plan = SmallVec<[(ExprId, Turn); 4]>;

#[derive(Clone, Copy)]
pub enum Early {
    Value(Value),
    Memory(Address),
}

/// The operands that have had their turn, of the operations being lowered.
#[derive(Default)]
pub struct EarlyOperands {
    results: FxHashMap<ExprId, Early>,
    in_order: Vec<ExprId>,
}

impl<'p> Builder<'_, 'p> {
    pub fn early(&self, id: ExprId) -> Option<Early> {
        self.early_operands.results.get(&id).copied()
    }

    pub fn expr(&self, id: ExprId) -> &'p Expr {
        let expr = &self.tree.exprs[id];
        if self.early(id).is_none() {
            return expr;
        }
        let kind = ExprKind::Variable(VarId::reserved_value());
        let as_variable = || Box::new(Expr { kind, has_effects: false, ..*expr });
        self.shared.stand_ins[id.as_u32() as usize].get_or_init(as_variable)
    }

    /// Gives the operands their turns, and then lowers the operation.
    pub fn in_order<T>(
        &mut self,
        plan: &[(ExprId, Turn)],
        operation: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.early_operands.in_order.len();
        self.take_turns(plan, Later::Nothing);
        let result = operation(self);
        for id in self.early_operands.in_order.drain(outer..) {
            self.early_operands.results.remove(&id);
        }
        result
    }

    /// The same for the parts of a list, a `Copy` or an element.
    pub fn with_parts<T>(&mut self, id: ExprId, operation: impl FnOnce(&mut Self) -> T) -> T {
        let plan = if self.expr(id).has_effects { self.order_of_parts(id) } else { Plan::new() };
        self.in_order(&plan, operation)
    }

    /// Gives one operand its turn, ahead of calls that the caller is about to lower.
    pub fn before_calls(&mut self, operand: ExprId, turn: Turn) {
        self.take_turn(operand, turn, Later::AnyCall);
    }

    /// The operands that no call follows are left to the operation.
    fn take_turns(&mut self, plan: &[(ExprId, Turn)], after: Later) {
        let mut later = after;
        let mut followers: SmallVec<[Later; 4]> = SmallVec::new();
        for &(id, _) in plan.iter().rev() {
            followers.push(later);
            later = later.max(self.calls_in(id));
        }
        for (&(id, turn), later) in plan.iter().zip(followers.into_iter().rev()) {
            if later != Later::Nothing || self.expr(id).has_effects {
                self.take_turn(id, turn, later);
            }
        }
    }

    fn take_turns_of_parts(&mut self, id: ExprId, later: Later) {
        let plan = self.order_of_parts(id);
        self.take_turns(&plan, later);
    }

    fn take_turn(&mut self, id: ExprId, turn: Turn, later: Later) {
        use ExprKind::*;
        let (expr, ty) = (self.expr(id), self.type_of(id));
        let is_exposed = later == Later::AnyCall;
        let is_number = cell(self.types, expr.ty).is_some() && !self.types.is_managed(expr.ty);
        let is_view = matches!(
            ty,
            Type::OpenArray(_) | Type::StringView | Type::OpenString | Type::Conformant { .. }
        ) || matches!(ty, Type::Void | Type::File(_));
        let is_read_now = turn == Turn::Read && !is_view && (is_exposed || is_number);
        match expr.kind {
            _ if self.early(id).is_some() => {}
            Constant(_) => {}
            Elements(_) | Fields(_) | Brackets(_) => self.take_turns_of_parts(id, later),
            Convert(..)
                if turn == Turn::Locate
                    && let Some(variable) = self.in_memory(id) =>
            {
                self.take_turn(variable, turn, later)
            }
            Convert(Conversion::Set, inner) => self.take_turn(inner, turn, later),
            Convert(Conversion::Text | Conversion::Array, inner) if is_view || !is_exposed => {
                self.take_turn(inner, turn, later)
            }
            Part { .. } if is_view || !is_exposed => self.take_turns_of_parts(id, later),
            // An address that is taken from a reference needs that to last.
            Reinterpret(inner) | Convert(Conversion::Characters, inner)
                if is_read_now && self.types.is_managed(self.expr(inner).ty) =>
            {
                self.take_turn(inner, turn, later)
            }
            ref kind if is_read_now || !kind.is_place() => self.read_now(id),
            Field { record: whole, .. } | Reinterpret(whole) => {
                self.take_turn(whole, Turn::Locate, later)
            }
            Element { .. } => self.take_turns_of_parts(id, later),
            Deref { pointer, .. } => self.take_turn(pointer, Turn::Read, later),
            _ => {}
        }
    }

    /// Takes a value that nothing can change or release any more.
    fn read_now(&mut self, id: ExprId) {
        let Expr { ref kind, ty, .. } = *self.expr(id);
        let is_managed = self.types.is_managed(ty);
        let result = match cell(self.types, ty) {
            // A count of our own would keep an object alive for longer than fpc does.
            _ if is_managed && kind.is_place() && !self.types.runs_code(ty) => {
                let (from, copy) = (self.place(id), self.result_area(ty));
                self.copy_bytes(copy, from, self.types.size(ty));
                self.retain(copy, ty);
                Early::Memory(copy)
            }
            Some(_) => Early::Value(self.value(id)),
            None if kind.is_place() => {
                let copy = self.temporary(ty);
                self.put(copy, id);
                Early::Memory(copy)
            }
            None => Early::Memory(self.place(id)),
        };
        self.early_operands.results.insert(id, result);
        self.early_operands.in_order.push(id);
    }

    /// Stops counting an operand if `variable` still refers to the same, which may then be changed
    /// where it is. The operand must have been fetched.
    pub fn borrow_again(&mut self, operand: ExprId, variable: Address) {
        let Some(Early::Memory(holder)) = self.early(operand) else { return };
        let [held, current] = [holder, variable].map(|place| self.load(Cell::I64, place));
        let is_same = self.compare(Condition::Eq, held, current);
        self.when(is_same, |builder| builder.finalize(holder, builder.expr(operand).ty));
    }

    /// Evaluating it changes none of the program's variables.
    pub fn is_harmless(&self, id: ExprId) -> bool {
        self.calls_in(id) != Later::AnyCall
    }

    fn calls_in(&self, id: ExprId) -> Later {
        let (mut found, mut pending) = (Later::Nothing, SmallVec::<[ExprId; 8]>::from_slice(&[id]));
        while let Some(expr) = pending.pop().map(|id| self.expr(id)) {
            match expr.kind {
                _ if !expr.has_effects => continue,
                ExprKind::Call(callee, _) if self.keeps_to_itself(callee) => {}
                ExprKind::Call(..) | ExprKind::Construct { .. } | ExprKind::Sequence(..) => {
                    return Later::AnyCall;
                }
                _ => {}
            }
            found = Later::HarmlessCall;
            expr.kind.for_each_operand(|operand| pending.push(operand));
        }
        found
    }

    /// A library routine that is given only numbers and texts has no way to the program's variables.
    fn keeps_to_itself(&self, callee: Callee) -> bool {
        let Callee::Direct(routine) = callee else { return false };
        let routine = &self.tree.routines[routine];
        let mut params = self.types.signatures[routine.signature].params.iter();
        let is_plain = |ty| {
            self.types.ordinal(ty).is_some() || self.types.is_real(ty) || self.types.is_string(ty)
        };
        routine.in_library
            && routine.method.is_none()
            && routine.parent.is_none()
            && !self.tree.routines[self.routine].in_library
            && params.all(|param| {
                matches!(param.mode, ParamMode::Value | ParamMode::Const) && is_plain(param.ty)
            })
    }
}

/// What is evaluated after an operand and before its use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Later {
    Nothing,
    /// Such as `IntToStr` or `Random`, which can release no string or array of the program.
    HarmlessCall,
    AnyCall,
}
