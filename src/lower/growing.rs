//! Assignments that add to their own target, as `s := s + x` and `a := [x] + a` do. The string or
//! array grows where it is, so that a loop which appends takes linear time.
//!
//! Whether `a[i]` is `a[j]` shows only when the program runs. So wherever the target might be the
//! first or last operand, the core gets both, and compares them.

use super::builder::Builder;
use super::early::Turn;
use super::routine::is_indirect;
use super::runtime;
use super::strings::{Piece, Text};
use crate::desugar::tree::{ExprId, ExprKind};
use crate::ir::{Cell, Inst, Ty, Value};
use crate::sema::types::{self, Type};

impl<'p> Builder<'_, 'p> {
    /// The operands of a concatenation that may begin or end with its target.
    pub fn joined_operands(&self, target: ExprId, source: ExprId) -> Option<&'p [ExprId]> {
        let ExprKind::Concat(operands) = &self.expr(self.uncut(source)).kind else { return None };
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        match self.type_of(target) {
            Type::ShortString { .. } | Type::OpenString => self.are_same(target, first),
            _ if self.types.runs_code(self.expr(target).ty) => false,
            Type::AnsiString | Type::DynamicArray(_) => {
                self.may_be_same(target, first) || self.may_be_same(target, last)
            }
            _ => false,
        }
        .then_some(operands)
    }

    /// They differ at most in their indices and pointers. A wrong guess only costs time.
    fn may_be_same(&self, a: ExprId, b: ExprId) -> bool {
        use ExprKind::*;
        let (first, second) = (&self.tree.exprs[a], &self.tree.exprs[b]);
        let is_anywhere = |kind: &ExprKind| match *kind {
            Variable(variable) => is_indirect(self.types, &self.tree.variables[variable]),
            ref kind => matches!(kind, Deref { .. } | Reinterpret(_)),
        };
        let are_alike = match (&first.kind, &second.kind) {
            (a, b) if is_anywhere(a) || is_anywhere(b) => a.is_place() && b.is_place(),
            (Variable(a), Variable(b)) => a == b,
            (&Field { record: a, offset, .. }, &Field { record: b, offset: other, .. }) => {
                offset == other && self.may_be_same(a, b)
            }
            (&Element { array: a, .. }, &Element { array: b, .. }) => self.may_be_same(a, b),
            (a, b) => !a.is_place() && !b.is_place(),
        };
        are_alike && self.types.same(first.ty, second.ty)
    }

    /// Lowers the assignment if it is of this kind.
    pub fn grow_in_place(&mut self, target: ExprId, source: ExprId) -> bool {
        let Some(operands) = self.joined_operands(target, source) else { return false };
        let mut plan = self.concatenation_order(operands, self.expr(self.uncut(source)).ty);
        if plan.is_empty() {
            plan.extend(operands.iter().map(|&operand| (operand, Turn::Read)));
        }
        let is_short = !self.types.is_managed(self.expr(target).ty);
        plan.retain(|&mut (operand, _)| !is_short || operand != operands[0]);
        plan.push((target, Turn::Locate));
        self.in_order(&plan, |builder| match builder.type_of(target) {
            Type::AnsiString => builder.grow_string(target, operands),
            Type::DynamicArray(_) => builder.grow_array(target, operands),
            _ => builder.grow_short_string(target, &operands[1..]),
        });
        true
    }

    fn grow_short_string(&mut self, target: ExprId, added: &[ExprId]) {
        let (pieces, string, capacity) =
            (self.pieces(added), self.place(target), self.capacity(target));
        pieces.into_iter().for_each(|piece| self.append_short(string, capacity, piece));
    }

    /// The operand that may be the target, and the operands in two halves of which it is one.
    fn halves<'o>(&self, target: ExprId, operands: &'o [ExprId]) -> (ExprId, [&'o [ExprId]; 2]) {
        let (own, middle) = match operands.len() - 1 {
            _ if self.may_be_same(target, operands[0]) => (0, 1),
            last => (last, last),
        };
        (operands[own], operands.split_at(middle).into())
    }

    fn grow_string(&mut self, target: ExprId, operands: &[ExprId]) {
        let (own, [head, mut tail]) = self.halves(target, operands);
        // Growing may move the string, and with it a later operand that is part of it.
        let is_apart = |&operand: &ExprId| {
            matches!(self.type_of(operand), Type::Ordinal(_) | Type::ShortString { .. })
                || match self.tree.exprs[operand].kind {
                    ExprKind::Constant(_) => true,
                    // A result has a reference of its own.
                    ExprKind::Call(..) => self.type_of(operand) == Type::AnsiString,
                    _ => false,
                }
        };
        let mut rest = Vec::new();
        if tail[1..].iter().all(is_apart) {
            (rest, tail) = (self.pieces(&tail[1..]), &tail[..1]);
        }
        let is_certain = head == [own] && self.are_same(target, own);
        let tail = self.as_one_piece(tail);
        let string = if is_certain {
            rest.insert(0, tail);
            self.place(target)
        } else {
            let head = self.as_one_piece(head);
            let (head, tail, string) =
                (self.piece_text(head), self.piece_text(tail), self.place(target));
            self.borrow_again(own, string);
            let old = self.load(Cell::I64, string);
            let new = self.ask_core(
                runtime::ANSI_JOIN,
                &[head.pointer, head.length, tail.pointer, tail.length, old],
            );
            self.store(Cell::I64, string, new);
            string
        };
        for piece in rest {
            let variable = self.pointer(string);
            self.append_long(variable, piece);
        }
        self.mark_variable(string, self.expr(target).ty);
    }

    fn as_one_piece(&mut self, operands: &[ExprId]) -> Piece {
        if operands.len() == 1 {
            return self.pieces(operands)[0];
        }
        let joined = self.concatenate_long(operands);
        let pointer = self.hold(joined, types::ANSISTRING);
        Piece::Text(Text { pointer, length: self.emit(Inst::Length(pointer), Ty::Int) })
    }

    fn grow_array(&mut self, target: ExprId, operands: &[ExprId]) {
        let ((own, halves), description) =
            (self.halves(target, operands), self.description_for(target));
        let [head, tail] = halves.map(|half| -> [Value; 2] {
            if let &[only] = half {
                return self.counted_elements(only);
            }
            let joined = self.concatenate_arrays(half, description);
            let first = self.hold(joined, self.expr(target).ty);
            [first, self.emit(Inst::Length(first), Ty::Int)]
        });
        let array = self.place(target);
        self.borrow_again(own, array);
        let variable = self.pointer(array);
        self.run_core(
            runtime::ARRAY_JOIN,
            &[variable, description, head[0], head[1], tail[0], tail[1]],
        );
    }
}
