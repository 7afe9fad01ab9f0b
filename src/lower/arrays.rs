//! Arrays whose length is known only at run time: dynamic, open and conformant.

use super::builder::{Builder, beyond, through};
use super::runtime::{self, Core};
use crate::desugar::tree::{Conversion, ExprId, ExprKind, TypeId};
use crate::ir::{Address, BinaryOp, Cell, Inst, Ty, Value};
use crate::sema::types::Type;

impl Builder<'_, '_> {
    /// Any array or string as an open array: the first element's address, and the last index.
    pub fn elements(&mut self, id: ExprId) -> (Value, Value) {
        let expr = self.expr(id);
        let (first, length) = match (&expr.kind, self.types[expr.ty]) {
            (&ExprKind::Convert(Conversion::Array, inner), Type::OpenArray(element))
                if self.types.same(self.expr(inner).ty, element) =>
            {
                let only = self.place(inner);
                (self.pointer(only), self.int(1))
            }
            (&ExprKind::Convert(Conversion::Array, inner), _) => return self.elements(inner),
            (ExprKind::Elements(elements), _) => {
                let size =
                    self.types.element(expr.ty).map_or(0, |element| self.types.size(element));
                let area = self.scratch(size * elements.len() as u64, 8);
                self.put_elements(area, id);
                (self.pointer(area), self.int(elements.len() as i64))
            }
            (&ExprKind::Part { whole, count, .. }, Type::OpenArray(_)) => {
                self.with_parts(id, |builder| (builder.elements(whole).0, builder.value(count)))
            }
            (_, Type::DynamicArray(_)) => {
                let array = self.value(id);
                let start = Address { region: self.region_of_elements(id), ..through(array) };
                let first = self.emit(Inst::AddressOf(start), Ty::Int);
                (first, self.emit(Inst::Length(array), Ty::Int))
            }
            (_, Type::UnicodeString) => {
                let text = self.wide_text(id);
                (text.pointer, text.length)
            }
            (_, Type::OpenArray(_)) => {
                let first = self.place(id);
                return (self.pointer(first), self.open_number(id));
            }
            (_, Type::Array { index, .. }) => {
                let first = self.place(id);
                return (
                    self.pointer(first),
                    self.int((self.types.range(index).count() - 1) as i64),
                );
            }
            (_, Type::Conformant { .. }) => {
                let first = self.place(id);
                (self.pointer(first), self.conformant_length(expr.ty))
            }
            _ => {
                let text = self.text(id);
                (text.pointer, text.length)
            }
        };
        match self.function.as_int(length) {
            Some(length) => (first, self.int(length - 1)),
            None => (first, self.binary_with(BinaryOp::Sub, length, 1)),
        }
    }

    pub fn counted_elements(&mut self, id: ExprId) -> [Value; 2] {
        let (first, last) = self.elements(id);
        [first, self.binary_with(BinaryOp::Add, last, 1)]
    }

    pub fn put_elements(&mut self, area: Address, list: ExprId) {
        self.with_parts(list, |builder| {
            let mut offset = 0;
            builder.expr(list).kind.for_each_operand(|element| {
                builder.put(beyond(area, offset), element);
                offset += builder.types.size(builder.expr(element).ty);
            });
        });
    }

    pub fn length(&mut self, id: ExprId) -> Value {
        match self.type_of(id) {
            Type::DynamicArray(_) => {
                let array = self.value(id);
                self.emit(Inst::Length(array), Ty::Int)
            }
            Type::OpenArray(_) => self.counted_elements(id)[1],
            _ if self.types.is_wide_text(self.expr(id).ty) => self.wide_text(id).length,
            _ => self.text(id).length,
        }
    }

    pub fn description_for(&mut self, array: ExprId) -> Value {
        self.element_description(self.types.element(self.expr(array).ty).expect("it is an array"))
    }

    /// A routine of the core, as it acts on the elements of this array.
    pub fn routine_for(&self, routine: Core, array: ExprId) -> Core {
        self.array_routine(
            routine,
            self.types.element(self.expr(array).ty).expect("it is an array"),
        )
    }

    /// An owned dynamic array, from a list, a part, a concatenation or a conversion.
    pub fn new_array(&mut self, id: ExprId) -> Value {
        let description = self.description_for(id);
        match &self.expr(id).kind {
            &ExprKind::Part { whole, from, count } => self.with_parts(id, |builder| {
                let [count, from, whole] = [count, from, whole].map(|part| builder.value(part));
                builder.ask_core(
                    builder.routine_for(runtime::ARRAY_COPY, id),
                    &[whole, description, from, count],
                )
            }),
            ExprKind::Concat(operands) => {
                let plan = self.concatenation_order(operands, self.expr(id).ty);
                self.in_order(&plan, |builder| builder.concatenate_arrays(operands, description))
            }
            _ => {
                let [first, count] = self.counted_elements(id);
                self.ask_core(
                    self.routine_for(runtime::ARRAY_NEW, id),
                    &[description, first, count],
                )
            }
        }
    }

    /// Gives an owned array. The operands have had their turns.
    pub fn concatenate_arrays(&mut self, operands: &[ExprId], description: Value) -> Value {
        let parts: Vec<_> =
            operands.iter().map(|&operand| self.counted_elements(operand)).collect();
        let growing = self.scratch(8, 8);
        self.store_int(Cell::I64, growing, 0);
        let (variable, end) = (self.pointer(growing), self.int(i64::MAX));
        for [first, count] in parts {
            self.run_core(
                self.routine_for(runtime::ARRAY_INSERT, operands[0]),
                &[variable, description, first, count, end],
            );
        }
        self.load(Cell::I64, growing)
    }

    /// `SetLength`, `Insert` or `Delete`.
    pub fn change_array(
        &mut self,
        routine: Core,
        array: ExprId,
        elements: Option<ExprId>,
        numbers: &[ExprId],
    ) {
        let plan = self.change_order(array, elements, numbers);
        self.in_order(&plan, |builder| {
            let numbers: Vec<_> = numbers.iter().map(|&number| builder.value(number)).collect();
            let elements = elements.map(|elements| builder.counted_elements(elements));
            let variable = builder.place(array);
            let start = [builder.pointer(variable), builder.description_for(array)];
            let args: Vec<_> =
                start.into_iter().chain(elements.into_iter().flatten()).chain(numbers).collect();
            builder.run_core(builder.routine_for(routine, array), &args);
        });
    }

    /// The first and last index of a fixed or conformant array.
    pub fn bounds(&mut self, array: TypeId) -> (Value, Value) {
        let [low, high] = match self.types[array] {
            Type::Conformant { low, high, index, .. } => [low, high].map(|bound| {
                let home = self.home(bound);
                self.load(self.scalar(index), home)
            }),
            Type::Array { index, .. } => {
                let range = self.types.range(index);
                [range.low, range.high].map(|bound| self.int(bound.min(i64::MAX.into()) as i64))
            }
            _ => unreachable!("other arrays have no declared bounds"),
        };
        (low, high)
    }

    pub fn conformant_length(&mut self, array: TypeId) -> Value {
        let (low, high) = self.bounds(array);
        let difference = self.binary(BinaryOp::Sub, high, low);
        self.binary_with(BinaryOp::Add, difference, 1)
    }

    pub fn size_of(&mut self, ty: TypeId) -> Value {
        let Type::Conformant { element, .. } = self.types[ty] else {
            return self.int(self.types.size(ty) as i64);
        };
        let (length, each) = (self.conformant_length(ty), self.size_of(element));
        self.binary(BinaryOp::Mul, length, each)
    }

    pub fn copy_conformant(&mut self, to: Address, from: Address, ty: TypeId) {
        let Type::Conformant { element, .. } = self.types[ty] else {
            if self.types.is_managed(ty) {
                return self.copy_managed(to, from, ty);
            }
            return self.copy_bytes(to, from, self.types.size(ty));
        };
        let (length, origin) = (self.conformant_length(ty), self.int(0));
        self.for_each_index(length, |builder, number| {
            let [to, from] =
                [to, from].map(|array| builder.index_into(array, number, origin, element));
            builder.copy_conformant(to, from, element);
        });
    }
}
