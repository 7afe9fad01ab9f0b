//! UTF-16 strings, which are read as a `Text` whose length is in units; and marks of code pages.

use super::builder::Builder;
use super::conditions::condition;
use super::early::Turn;
use super::runtime;
use super::strings::Text;
use crate::desugar::tree::{Conversion, Expr, ExprId, ExprKind, Relation, TypeId};
use crate::ir::{Address, BinaryOp, Cell, Inst, Ty, Value};
use crate::sema::constant::Constant;
use crate::sema::types::{self, Type};
use crate::source::CodePage;

impl Builder<'_, '_> {
    pub fn wide_text(&mut self, id: ExprId) -> Text {
        let expr = self.expr(id);
        let (pointer, room) = match (&expr.kind, self.types[expr.ty]) {
            (ExprKind::Constant(Constant::String(bytes)), _) => {
                return Text { length: self.int(bytes.len() as i64 / 2), ..self.literal(bytes) };
            }
            (&ExprKind::Convert(Conversion::Text, inner), Type::UnicodeString) => {
                return self.wide_text(inner);
            }
            (&ExprKind::Part { whole, from, count }, Type::UnicodeString) => {
                return self.with_parts(id, |builder| {
                    let (count, from) = (builder.value(count), builder.value(from));
                    let text = builder.wide_text(whole);
                    builder.part_of(text, from, count, 2)
                });
            }
            (_, Type::UnicodeString) => {
                let pointer = self.value(id);
                return Text { pointer, length: self.emit(Inst::Length(pointer), Ty::Int) };
            }
            (_, Type::Ordinal(_)) => {
                let (unit, cell) = (self.value(id), self.scratch(2, 2));
                self.store(Cell::U16, cell, unit);
                return Text { pointer: self.pointer(cell), length: self.int(1) };
            }
            (_, Type::Pointer(_)) => (self.value(id), self.int(i64::MAX)),
            _ => self.counted_elements(id).into(),
        };
        // An array that starts at 0 ends at its first #0, as the text behind a pointer does.
        let is_full = matches!(self.types[expr.ty], Type::Array { index, .. } if self.types.range(index).low != 0);
        Text {
            pointer,
            length: if is_full {
                room
            } else {
                self.ask_core(runtime::WIDE_LENGTH, &[pointer, room])
            },
        }
    }

    /// An owned `unicodestring`, from a concatenation, a part or a conversion.
    pub fn new_wide(&mut self, id: ExprId) -> Value {
        let ExprKind::Concat(operands) = &self.expr(id).kind else { return self.join_wide(&[id]) };
        let plan = self.concatenation_order(operands, types::UNICODESTRING);
        self.in_order(&plan, |builder| builder.join_wide(operands))
    }

    fn join_wide(&mut self, operands: &[ExprId]) -> Value {
        let texts: Vec<_> = operands.iter().map(|&operand| self.wide_text(operand)).collect();
        let growing = self.scratch(8, 8);
        self.store_int(Cell::I64, growing, 0);
        texts.into_iter().for_each(|text| self.append_wide(growing, text));
        self.load(Cell::I64, growing)
    }

    fn append_wide(&mut self, variable: Address, text: Text) {
        let variable = self.pointer(variable);
        self.run_core(runtime::WIDE_APPEND, &[variable, text.pointer, text.length]);
    }

    /// Lowers the assignment if it only adds to the end of its target, which then grows where it is.
    pub fn grow_wide(&mut self, target: ExprId, source: ExprId) -> bool {
        let (Type::UnicodeString, ExprKind::Concat(operands)) =
            (self.type_of(target), &self.expr(source).kind)
        else {
            return false;
        };
        let added = &operands[1..];
        if !self.are_same(target, operands[0])
            || added.len() > 1 && !added.iter().all(|&operand| self.is_harmless(operand))
        {
            return false;
        }
        let plan: Vec<_> = added.iter().map(|&operand| (operand, Turn::Read)).collect();
        self.in_order(&plan, |builder| {
            let text = if let &[only] = added {
                builder.wide_text(only)
            } else {
                let joined = builder.join_wide(added);
                let pointer = builder.hold(joined, types::UNICODESTRING);
                Text { pointer, length: builder.emit(Inst::Length(pointer), Ty::Int) }
            };
            let variable = builder.place(target);
            builder.append_wide(variable, text);
        });
        true
    }

    pub fn compare_wide(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Value {
        let (left, right) = (self.wide_text(left), self.wide_text(right));
        let order = self.ask_core(
            runtime::WIDE_COMPARE,
            &[left.pointer, left.length, right.pointer, right.length],
        );
        self.compare_with(condition(relation, false), order, 0)
    }

    /// Writes a text to an array of `widechar`, and zeros after it.
    pub fn put_wide(&mut self, to: Address, id: ExprId) {
        let text = self.wide_text(self.uncut(id));
        let (to, size) = (self.pointer(to), self.int(self.types.size(self.expr(id).ty) as i64));
        let bytes = self.binary_with(BinaryOp::Mul, text.length, 2);
        self.run_core(runtime::CHARS_ASSIGN, &[to, size, text.pointer, bytes]);
    }

    /// A new string gets the code page of its type. A raw one gets that of the variable it is made from.
    pub fn mark_code_page(&mut self, string: Value, id: ExprId) {
        let page = match (self.types.code_page(self.expr(id).ty), &self.expr(id).kind) {
            (CodePage::SYSTEM, _) => return,
            (CodePage::RAW, kind) => {
                let mut origin = None;
                kind.for_each_operand(|operand| {
                    let Expr { ref kind, ty, has_effects, .. } = *self.expr(operand);
                    let is_variable =
                        self.types[ty] == Type::AnsiString && kind.is_place() && !has_effects;
                    origin = origin.or(is_variable.then_some(operand));
                });
                let Some(origin) = origin else { return };
                let origin = self.value(origin);
                self.ask_core(runtime::CODE_PAGE, &[origin])
            }
            (page, _) => self.int(page.0.into()),
        };
        self.run_core(runtime::MARK_CODE_PAGE, &[string, page]);
    }

    /// The same for a string that has grown in its variable.
    pub fn mark_variable(&mut self, variable: Address, ty: TypeId) {
        let page = self.types.code_page(ty);
        if page.is_declared() {
            let args = [self.load(Cell::I64, variable), self.int(page.0.into())];
            self.run_core(runtime::MARK_CODE_PAGE, &args);
        }
    }
}
