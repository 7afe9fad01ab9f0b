//! Where things are in memory, and assignment to them.

use super::builder::{Builder, beyond, in_slot, through};
use super::early::{Early, Turn};
use super::routine::{is_indirect, storage};
use super::{Job, cell, runtime};
use crate::desugar::tree::{Conversion, ExprId, ExprKind, RoutineId, TypeId, VarId};
use crate::ir::{
    Address, Base, BinaryOp, Cell, Check, Condition, Inst, RangeFault, Region, Ty, Value,
};
use crate::sema::constant::Constant;
use crate::sema::types::{self, Type};

/// A larger first index is subtracted, not folded into an address's 32-bit offset.
const MAX_FOLDED_OFFSET: i128 = 1 << 24;

impl Builder<'_, '_> {
    /// The variable's own memory, which for a `var` parameter holds an address.
    pub fn home(&mut self, id: VarId) -> Address {
        let variable = &self.tree.variables[id];
        match (variable.owner, self.shared.frames.offset(id)) {
            (Some(owner), Some(offset)) => beyond(self.frame_of(owner), offset),
            (Some(_), None) if !variable.captured => {
                let layout = storage(self.types, variable);
                let new =
                    || self.function.new_slot(variable.name.clone(), layout.size, layout.align);
                let slot = *self.slots.entry(id).or_insert_with(new);
                self.function.slots[slot].is_counted = super::owns_counted(self.types, variable);
                in_slot(slot)
            }
            _ => self
                .outside_home(id)
                .unwrap_or_else(|| Address::new(Base::Global(self.shared.global(id)), 0)),
        }
    }

    /// The frame of this routine or of one around it, found along the static links.
    pub fn frame_of(&mut self, owner: RoutineId) -> Address {
        if owner == self.routine {
            return in_slot(self.frame.expect("a routine with shared variables has a frame"));
        }
        let mut frame =
            in_slot(self.static_link.expect("a routine inside a frame's owner has a link"));
        let mut reached = self.routine;
        while reached != owner {
            frame = through(self.load(Cell::I64, frame));
            reached =
                self.shared.frames.link(reached).expect("the chain leads to every outer frame");
        }
        frame
    }

    pub fn variable(&mut self, id: VarId) -> Address {
        let home = self.home(id);
        if is_indirect(self.types, &self.tree.variables[id]) {
            through(self.load(Cell::I64, home))
        } else {
            home
        }
    }

    /// The number that came with an open parameter.
    pub fn open_number(&mut self, parameter: ExprId) -> Value {
        match self.expr(parameter).kind {
            ExprKind::Variable(variable) => {
                let home = self.home(variable);
                self.load(Cell::I64, beyond(home, 8))
            }
            ExprKind::Reinterpret(inner) => self.open_number(inner),
            _ => unreachable!("only a parameter has an open type"),
        }
    }

    /// Where an expression's value is. One that is no variable is put in a temporary.
    pub fn place(&mut self, id: ExprId) -> Address {
        let expr = self.expr(id);
        match (&expr.kind, self.types[expr.ty]) {
            _ if let Some(Early::Memory(address)) = self.early(id) => address,
            (&ExprKind::Variable(variable), _) if self.early(id).is_none() => {
                self.variable(variable)
            }
            (ExprKind::Field { .. } | ExprKind::Element { .. }, _) if self.is_packed(id) => {
                let copy = self.temporary(expr.ty);
                self.put(copy, id);
                copy
            }
            (&ExprKind::Field { record, offset, .. }, _) => {
                let mut field = beyond(self.place(record), offset);
                if field.region == Region::INSTANCE
                    && matches!(self.expr(record).kind, ExprKind::Deref { .. })
                {
                    field.region = Region::field(offset, self.types.size(expr.ty));
                }
                field
            }
            (&ExprKind::Element { array, index, checked, unique }, _) => {
                self.with_parts(id, |builder| builder.element(id, array, index, checked, unique))
            }
            (&ExprKind::Reinterpret(inner), _) => self.place(inner),
            (&ExprKind::Deref { pointer, checked }, _) => {
                let is_instance = matches!(self.type_of(pointer), Type::Class(_));
                let region = if is_instance { Region::INSTANCE } else { Region::Unknown };
                let value = self.value(pointer);
                if checked {
                    self.forget_pointers();
                    self.follow(pointer, value);
                    self.run_core(runtime::CHECK_POINTER, &[value]);
                } else {
                    self.follow(pointer, value);
                }
                Address { region, ..through(value) }
            }
            (&ExprKind::Sequence(ref statements, Some(value)), _) => {
                statements.iter().for_each(|statement| self.inner_statement(statement));
                self.place(value)
            }
            (_, Type::StringView) => through(self.text(id).pointer),
            (_, Type::OpenArray(_)) => through(self.elements(id).0),
            (ExprKind::Call(callee, args), _) if cell(self.types, expr.ty).is_none() => {
                let result = self.result_area(expr.ty);
                self.call(id, *callee, args, Some(result));
                result
            }
            _ => {
                let temporary = self.temporary(expr.ty);
                self.put(temporary, id);
                temporary
            }
        }
    }

    fn element(
        &mut self,
        id: ExprId,
        array: ExprId,
        index: ExprId,
        checked: bool,
        unique: bool,
    ) -> Address {
        let (ty, element) = (self.expr(array).ty, self.expr(id).ty);
        let [zero, one] = [0, 1].map(|number| self.int(number));
        // The elements, the index at which they start, and the bounds if those are checked.
        let (start, origin, bounds) = match self.types[ty] {
            Type::Array { .. } | Type::Conformant { .. } => {
                let (start, (low, high)) = (self.place(array), self.bounds(ty));
                (start, low, Some((low, high)))
            }
            Type::ShortString { .. } | Type::OpenString
                if checked && self.tree.bodies[self.routine].checks_lengths =>
            {
                let start = self.place(array);
                let (value, length) = (self.value(index), self.load(Cell::U8, start));
                // The length itself is character 0.
                let low = self.compare_with(Condition::Ne, value, 0);
                self.check_index(id, index, value, (low, length));
                return self.index_into(start, value, zero, element);
            }
            Type::ShortString { .. } | Type::OpenString => {
                (self.place(array), zero, Some((zero, self.capacity(array))))
            }
            Type::Pointer(_) => (through(self.value(array)), zero, None),
            Type::AnsiString | Type::UnicodeString | Type::DynamicArray(_) => {
                let is_string = !matches!(self.types[ty], Type::DynamicArray(_));
                let pointer = if unique { self.unshared(array) } else { self.value(array) };
                let origin = if is_string { one } else { zero };
                let bounds = checked.then(|| {
                    let length = self.emit(Inst::Length(pointer), Ty::Int);
                    (origin, self.binary_with(BinaryOp::Sub, length, (origin == zero).into()))
                });
                (
                    Address { region: self.region_of_elements(array), ..through(pointer) },
                    origin,
                    bounds,
                )
            }
            Type::StringView => {
                let text = self.text(array);
                (through(text.pointer), one, Some((one, text.length)))
            }
            _ => {
                let (first, last) = self.elements(array);
                (through(first), zero, Some((zero, last)))
            }
        };
        let value = self.checked_index(id, index, bounds.filter(|_| checked));
        // An unchecked index may run on into the next field.
        let region = if checked { start.region } else { start.region.whole() };
        self.index_into(Address { region, ..start }, value, origin, element)
    }

    pub fn checked_index(
        &mut self,
        element: ExprId,
        index: ExprId,
        bounds: Option<(Value, Value)>,
    ) -> Value {
        let value = self.value(index);
        bounds.into_iter().for_each(|bounds| self.check_index(element, index, value, bounds));
        value
    }

    fn check_index(
        &mut self,
        element: ExprId,
        index: ExprId,
        value: Value,
        (low, high): (Value, Value),
    ) {
        let is_char = self.types.is_char(self.expr(index).ty);
        let fault = if is_char { RangeFault::CharIndex } else { RangeFault::Index };
        self.move_to(self.expr(index).span);
        self.about(self.tree.exprs[element].span, |it| it.check_range(fault, value, low, high));
    }

    /// Of an ansistring or a dynamic array.
    pub fn region_of_elements(&self, array: ExprId) -> Region {
        match self.type_of(array) {
            _ if matches!(self.tree.exprs[array].kind, ExprKind::Reinterpret(_)) => Region::Unknown,
            Type::DynamicArray(element) => match self.types[element] {
                Type::DynamicArray(_) => Region::Rows,
                _ => Region::Elements,
            },
            _ => Region::Characters,
        }
    }

    pub fn check_range(&mut self, fault: RangeFault, value: Value, low: Value, high: Value) {
        let known = [low, value, high].map(|value| self.function.as_int(value));
        if !matches!(known, [Some(low), Some(value), Some(high)] if (low..=high).contains(&value)) {
            self.effect(Inst::Check(Check::Range { fault, value, low, high }));
        }
    }

    /// `start + (index - origin) × the element's size`, with as much as can be in the address.
    pub fn index_into(
        &mut self,
        mut start: Address,
        mut index: Value,
        origin: Value,
        element: TypeId,
    ) -> Address {
        let layout = self.types.layout(element);
        let is_fixed = !matches!(self.types[element], Type::Conformant { .. });
        let folded = |number: i128| {
            let offset = i128::from(start.offset) + number * i128::from(layout.size);
            (is_fixed && (-MAX_FOLDED_OFFSET..MAX_FOLDED_OFFSET).contains(&offset))
                .then_some(offset as i32)
        };
        let known = |value| self.function.as_int(value).map(i128::from);
        if let Some(offset) =
            known(index).zip(known(origin)).and_then(|(index, origin)| folded(index - origin))
        {
            return Address { offset, ..start };
        }
        match known(origin).and_then(|origin| folded(-origin)) {
            Some(offset) => start.offset = offset,
            None => index = self.binary(BinaryOp::Sub, index, origin),
        }
        // Counting in units of the alignment gives all dimensions of an array one scale, of at most 8.
        let unit = if matches!(layout.size, 1 | 2 | 4 | 8) {
            layout.size as u8
        } else {
            layout.align.min(8)
        };
        let scale = match start.index {
            _ if !is_fixed || !layout.size.is_multiple_of(unit.into()) => 1,
            Some(_) => unit.min(start.scale),
            None => unit,
        };
        let stride = if is_fixed {
            self.int((layout.size / u64::from(scale)) as i64)
        } else {
            self.size_of(element)
        };
        index = self.binary(BinaryOp::Mul, index, stride);
        if let Some(outer) = start.index {
            let outer = self.binary_with(BinaryOp::Mul, outer, (start.scale / scale).into());
            index = self.binary(BinaryOp::Add, outer, index);
        }
        Address { index: Some(index), scale, ..start }
    }

    pub fn assign(&mut self, target: ExprId, source: ExprId) {
        if let ExprKind::Convert(Conversion::Check, value) = self.expr(source).kind {
            self.assigned = Some((value, self.expr(target).span));
        }
        if !self.expr(target).has_effects && !self.expr(source).has_effects {
            self.store_value(target, source);
        } else if self.target_goes_first(target, source) {
            self.in_order(&[], |builder| {
                builder.before_calls(target, Turn::Locate);
                builder.store_value(target, source);
            });
        } else if self.expr(target).has_effects && self.joined_operands(target, source).is_none() {
            self.in_order(&[(source, Turn::Read), (target, Turn::Locate)], |builder| {
                builder.store_value(target, source)
            });
        } else {
            self.store_value(target, source);
        }
    }

    /// Evaluates the source, and then what is left to evaluate of the target.
    fn store_value(&mut self, target: ExprId, source: ExprId) {
        let ty = self.expr(target).ty;
        if self.assign_result(target, source)
            || self.grow_in_place(target, source)
            || self.grow_wide(target, source)
            || self.change_one_member(target, source)
        {
            return;
        }
        match (self.types[ty], cell(self.types, ty)) {
            _ if self.is_packed(target) => {
                let value = self.value(source);
                self.store_bits(target, value);
            }
            (Type::File(_), None) if self.is_bare_file(source) => {
                let (from, to) = (self.place(source), self.place(target));
                self.copy_managed(to, from, types::BARE_TEXT);
            }
            (_, Some(_)) if self.types.is_managed(ty) => {
                let (value, to) = (self.owned(source, ty), self.place(target));
                self.replace(to, value, ty);
            }
            (_, Some(cell)) => {
                let (value, to) = (self.stored_value(source), self.place(target));
                self.store(cell, to, value);
            }
            (Type::ShortString { .. } | Type::OpenString, _) => {
                let source = self.uncut(source);
                let (text, to, capacity) =
                    (self.text_to_cut(source), self.place(target), self.capacity(target));
                self.assign_short(to, capacity, text);
            }
            (Type::Set { .. }, _) => {
                let (words, to) = (self.set(source), self.place(target));
                self.store_set(to, words, ty);
            }
            (Type::Conformant { .. }, _) => {
                let (from, to) = (self.place(source), self.place(target));
                self.copy_conformant(to, from, ty);
            }
            _ if self.types.is_managed(ty) => {
                let from = self.place(source);
                let to = self.place(target);
                self.copy_managed(to, from, ty);
            }
            _ => {
                let (from, to) = (self.place(source), self.place(target));
                self.copy_bytes(to, from, self.types.size(ty));
            }
        }
    }

    /// Of the layout of release 0.1, whatever type it is seen as.
    fn is_bare_file(&self, id: ExprId) -> bool {
        match self.expr(id).kind {
            ExprKind::Reinterpret(inner) => self.is_bare_file(inner),
            _ => cell(self.types, self.expr(id).ty).is_some(),
        }
    }

    /// Goes by a copy, as the source may be the target itself, or be kept alive only by it.
    pub fn copy_managed(&mut self, to: Address, from: Address, ty: TypeId) {
        if self.types.has_operators(ty) {
            return self.run_job(Job::Assign(ty), &[to, from]);
        }
        let copy = self.temporary(ty);
        self.copy_bytes(copy, from, self.types.size(ty));
        self.retain(copy, ty);
        self.release(to, ty);
        self.copy_bytes(to, copy, self.types.size(ty));
    }

    /// A value for a store, which does the cutting itself.
    fn stored_value(&mut self, source: ExprId) -> Value {
        match self.expr(source).kind {
            ExprKind::Convert(Conversion::Wrap, inner) => {
                self.narrow_value(inner, self.types.size(self.expr(source).ty))
            }
            _ => self.value(source),
        }
    }

    /// Writes a value to fresh memory, which borrows any references from it.
    pub fn put(&mut self, to: Address, id: ExprId) {
        let expr = self.expr(id);
        match (&expr.kind, self.types[expr.ty], cell(self.types, expr.ty)) {
            (_, _, Some(cell)) => {
                let value = self.value(id);
                self.store(cell, to, value);
            }
            (_, Type::Set { .. }, _) => {
                let words = self.set(id);
                self.store_set(to, words, expr.ty);
            }
            (
                ExprKind::Constant(Constant::String(_)) | ExprKind::Convert(Conversion::Text, _),
                ..,
            ) if self.types.is_wide_array(expr.ty) => self.put_wide(to, id),
            (ExprKind::Concat(operands), ..) => self.concatenate_short(to, operands, expr.ty),
            (_, Type::ShortString { capacity }, _) => {
                let (text, capacity) =
                    (self.text_to_cut(self.uncut(id)), self.int(capacity.into()));
                self.assign_short(to, capacity, text);
            }
            (
                ExprKind::Constant(Constant::String(_)) | ExprKind::Convert(Conversion::Text, _),
                ..,
            ) => {
                let text = self.text(self.uncut(id));
                let (to, size) = (self.pointer(to), self.int(self.types.size(expr.ty) as i64));
                self.run_core(runtime::CHARS_ASSIGN, &[to, size, text.pointer, text.length]);
            }
            (ExprKind::Constant(_), ..) => self.zero(to, expr.ty),
            (ExprKind::Elements(_), ..) => self.put_elements(to, id),
            (ExprKind::Fields(fields), ..) => {
                self.zero(to, expr.ty);
                self.with_parts(id, |builder| {
                    fields
                        .iter()
                        .for_each(|&(offset, field)| builder.put(beyond(to, offset), field));
                });
            }
            (&ExprKind::Closure(callee, receiver), ..) => {
                let (code, context) = self.closure(callee, receiver);
                self.store(Cell::I64, to, code);
                self.store(Cell::I64, beyond(to, 8), context);
            }
            _ => {
                let from = self.place(id);
                self.copy_bytes(to, from, self.types.size(expr.ty));
            }
        }
    }

    /// Both expressions surely name the same variable, or have the same value.
    pub fn are_same(&self, a: ExprId, b: ExprId) -> bool {
        use ExprKind::*;
        let (first, second) = (self.expr(a), self.expr(b));
        let same_parts = || match (&first.kind, &second.kind) {
            _ if self.early(a).or(self.early(b)).is_some() => false,
            (Variable(a), Variable(b)) => a == b,
            (Constant(a), Constant(b)) => a == b,
            (&Field { record: a, offset, .. }, &Field { record: b, offset: other, .. }) => {
                offset == other && self.are_same(a, b)
            }
            (&Element { array: a, index: i, .. }, &Element { array: b, index: j, .. }) => {
                self.are_same(a, b) && self.are_same(i, j)
            }
            (&Deref { pointer: a, .. }, &Deref { pointer: b, .. }) => self.are_same(a, b),
            _ => false,
        };
        !first.has_effects && first.ty == second.ty && (a == b || same_parts())
    }
}
