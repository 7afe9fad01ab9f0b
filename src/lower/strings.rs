//! Strings. Whatever its type, a string is read as a `Text`: a pointer and a length.

use std::rc::Rc;

use super::builder::{Builder, beyond, through};
use super::conditions::condition;
use super::{Datum, runtime};
use crate::desugar::tree::{self, Conversion, ExprId, ExprKind, Relation, TypeId};
use crate::ir::{Address, BinaryOp, Cell, Condition, Inst, Ty, Value};
use crate::sema::constant::Constant;
use crate::sema::types::{self, Type};

/// The reference count and the length come before the characters of an `ansistring`.
pub const HEADER_SIZE: i32 = 16;

#[derive(Clone, Copy)]
pub struct Text {
    pub pointer: Value,
    pub length: Value,
}

/// An operand of a concatenation.
#[derive(Clone, Copy)]
pub enum Piece {
    Char(Value),
    Text(Text),
}

impl Builder<'_, '_> {
    pub fn text(&mut self, id: ExprId) -> Text {
        let expr = self.expr(id);
        match (&expr.kind, self.types[expr.ty]) {
            (ExprKind::Constant(Constant::String(bytes)), _) => self.literal(bytes),
            (&ExprKind::Convert(Conversion::Text, inner), Type::AnsiString | Type::StringView) => {
                self.text(inner)
            }
            (&ExprKind::Convert(Conversion::Text, inner), Type::ShortString { capacity }) => {
                let (text, zero, capacity) =
                    (self.text_to_cut(inner), self.int(0), self.int(capacity.into()));
                Text { length: self.clamp(text.length, zero, capacity), ..text }
            }
            (&ExprKind::Part { whole, from, count }, _) => {
                self.with_parts(id, |builder| builder.substring(whole, from, count))
            }
            (_, Type::Ordinal(_)) => {
                let piece = Piece::Char(self.value(id));
                self.piece_text(piece)
            }
            (_, Type::ShortString { .. } | Type::OpenString) => {
                let string = self.place(id);
                self.short_text(string)
            }
            (_, Type::AnsiString) => {
                let pointer = self.value(id);
                Text { pointer, length: self.emit(Inst::Length(pointer), Ty::Int) }
            }
            (_, Type::StringView) => {
                let characters = self.place(id);
                Text { pointer: self.pointer(characters), length: self.open_number(id) }
            }
            (_, Type::Pointer(_)) => {
                let pointer = self.value(id);
                Text { pointer, length: self.ask_core(runtime::PCHAR_LENGTH, &[pointer]) }
            }
            (_, array) => {
                let (pointer, last) = self.elements(id);
                let length = self.binary_with(BinaryOp::Add, last, 1);
                // An array that starts at 0 is a C string.
                let ends_at_zero = match array {
                    Type::Array { index, .. } => self.types.range(index).low == 0,
                    array => matches!(array, Type::OpenArray(_)),
                };
                Text {
                    pointer,
                    length: if ends_at_zero {
                        self.ask_core(runtime::CHARS_LENGTH, &[pointer, length])
                    } else {
                        length
                    },
                }
            }
        }
    }

    pub fn literal(&mut self, bytes: &Rc<[u8]>) -> Text {
        Text {
            pointer: self.datum_pointer(Datum::Bytes(bytes.clone()), 0),
            length: self.int(bytes.len() as i64),
        }
    }

    pub fn short_text(&mut self, string: Address) -> Text {
        Text { length: self.load(Cell::U8, string), pointer: self.pointer(beyond(string, 1)) }
    }

    /// An `ansistring` that is never counted or freed.
    pub fn string_constant(&mut self, bytes: &Rc<[u8]>, ty: TypeId) -> Value {
        if bytes.is_empty() {
            self.int(0)
        } else {
            self.datum_pointer(
                Datum::String(bytes.clone(), self.types.stored_page(ty)),
                HEADER_SIZE,
            )
        }
    }

    /// `Copy` needs no new string: it is a part of the old one.
    fn substring(&mut self, whole: ExprId, from: ExprId, count: ExprId) -> Text {
        let (count, from) = (self.value(count), self.value(from));
        let text = self.text(whole);
        self.part_of(text, from, count, 1)
    }

    /// The units of a text take `size` bytes each.
    pub fn part_of(&mut self, text: Text, from: Value, count: Value, size: i64) -> Text {
        let (zero, one) = (self.int(0), self.int(1));
        let end = self.binary_with(BinaryOp::Add, text.length, 1);
        let from = self.clamp(from, one, end);
        let (skipped, left) =
            (self.binary_with(BinaryOp::Sub, from, 1), self.binary(BinaryOp::Sub, end, from));
        let skipped = self.binary_with(BinaryOp::Mul, skipped, size);
        Text {
            pointer: self.binary(BinaryOp::Add, text.pointer, skipped),
            length: self.clamp(count, zero, left),
        }
    }

    /// The text before a conversion cut it, for a target that does its own cutting.
    pub fn uncut(&self, id: ExprId) -> ExprId {
        match self.expr(id).kind {
            ExprKind::Convert(Conversion::Text, inner) => inner,
            _ => id,
        }
    }

    /// The most characters that a short string can take.
    pub fn capacity(&mut self, string: ExprId) -> Value {
        match self.type_of(string) {
            Type::ShortString { capacity } => self.int(capacity.into()),
            _ => self.open_number(string),
        }
    }

    /// A short string that the callee only reads up to its length need not be copied to fit.
    pub fn short_argument(&mut self, id: ExprId) -> Address {
        let inner = self.uncut(id);
        match (&self.expr(id).kind, self.type_of(inner), self.type_of(id)) {
            (ExprKind::Constant(Constant::String(bytes)), ..) => {
                through(self.datum_pointer(
                    Datum::Bytes([&[bytes.len() as u8], &**bytes].concat().into()),
                    0,
                ))
            }
            (_, Type::ShortString { capacity: have }, Type::ShortString { capacity })
                if have <= capacity =>
            {
                self.place(inner)
            }
            _ => self.place(id),
        }
    }

    pub fn assign_short(&mut self, string: Address, capacity: Value, text: Text) {
        match self.function.as_int(text.length) {
            Some(0) => self.store_int(Cell::U8, string, 0),
            Some(1) => {
                let char = self.load(Cell::U8, through(text.pointer));
                self.store_int(Cell::U8, string, 1);
                self.store(Cell::U8, beyond(string, 1), char);
            }
            _ => {
                let string = self.pointer(string);
                self.run_core(
                    runtime::SHORT_ASSIGN,
                    &[string, capacity, text.pointer, text.length],
                );
            }
        }
    }

    pub fn pieces(&mut self, operands: &[ExprId]) -> Vec<Piece> {
        let piece = |&operand| match self.type_of(operand) {
            Type::Ordinal(_) => Piece::Char(self.value(operand)),
            _ => Piece::Text(self.text(operand)),
        };
        operands.iter().map(piece).collect()
    }

    pub fn piece_text(&mut self, piece: Piece) -> Text {
        match piece {
            Piece::Text(text) => text,
            Piece::Char(char) => {
                if let Some(code) = self.function.as_int(char) {
                    return self.literal(&[code as u8].into());
                }
                let cell = self.scratch(1, 1);
                self.store(Cell::U8, cell, char);
                Text { pointer: self.pointer(cell), length: self.int(1) }
            }
        }
    }

    pub fn append_short(&mut self, string: Address, capacity: Value, piece: Piece) {
        match piece {
            Piece::Text(text) => {
                let string = self.pointer(string);
                self.run_core(
                    runtime::SHORT_APPEND,
                    &[string, capacity, text.pointer, text.length],
                );
            }
            Piece::Char(char) => {
                let length = self.load(Cell::U8, string);
                let has_room = self.compare(Condition::Lt, length, capacity);
                self.when(has_room, |builder| {
                    let (length, origin) =
                        (builder.binary_with(BinaryOp::Add, length, 1), builder.int(0));
                    let last = builder.index_into(string, length, origin, types::CHAR);
                    builder.store(Cell::U8, last, char);
                    builder.store(Cell::U8, string, length);
                });
            }
        }
    }

    pub fn append_long(&mut self, variable: Value, piece: Piece) {
        match piece {
            Piece::Char(char) => self.run_core(runtime::ANSI_APPEND_CHAR, &[variable, char]),
            Piece::Text(text) => {
                self.run_core(runtime::ANSI_APPEND, &[variable, text.pointer, text.length])
            }
        }
    }

    /// At least the first 255 characters of a text. A sum that is cut to those needs no heap.
    pub fn text_to_cut(&mut self, id: ExprId) -> Text {
        let tree::Expr { kind: ExprKind::Concat(operands), ty, .. } = self.expr(id) else {
            return self.text(id);
        };
        let string = self.temporary(types::SHORTSTRING);
        self.concatenate_short(string, operands, *ty);
        self.short_text(string)
    }

    /// The type of the sum decides the order of its operands.
    pub fn concatenate_short(&mut self, string: Address, operands: &[ExprId], ty: TypeId) {
        let plan = self.concatenation_order(operands, ty);
        let (pieces, capacity) =
            (self.in_order(&plan, |builder| builder.pieces(operands)), self.int(255));
        self.store_int(Cell::U8, string, 0);
        pieces.into_iter().for_each(|piece| self.append_short(string, capacity, piece));
    }

    /// Gives an owned string. There are at least two operands, and they have had their turns.
    pub fn concatenate_long(&mut self, operands: &[ExprId]) -> Value {
        let pieces = self.pieces(operands);
        let (first, second) = (self.piece_text(pieces[0]), self.piece_text(pieces[1]));
        let mut room = self.int(0);
        for piece in &pieces[2..] {
            let length = if let Piece::Text(text) = piece { text.length } else { self.int(1) };
            room = self.binary(BinaryOp::Add, length, room);
        }
        let string = self.ask_core(
            runtime::ANSI_CONCAT,
            &[first.pointer, first.length, second.pointer, second.length, room],
        );
        if pieces.len() == 2 {
            return string;
        }
        let growing = self.scratch(8, 8);
        self.store(Cell::I64, growing, string);
        let variable = self.pointer(growing);
        pieces[2..].iter().for_each(|&piece| self.append_long(variable, piece));
        self.load(Cell::I64, growing)
    }

    /// An owned `ansistring`, from a concatenation, a part or a conversion.
    pub fn new_string(&mut self, id: ExprId) -> Value {
        if let ExprKind::Concat(operands) = &self.expr(id).kind {
            let plan = self.concatenation_order(operands, types::ANSISTRING);
            return self.in_order(&plan, |builder| builder.concatenate_long(operands));
        }
        let text = self.text(id);
        self.ask_core(runtime::ANSI_NEW, &[text.pointer, text.length])
    }

    /// The characters of an `ansistring` variable, once nothing else refers to them.
    pub fn unshared(&mut self, variable: ExprId) -> Value {
        let place = self.place(variable);
        let string = self.load(Cell::I64, place);
        let is_present = self.compare_with(Condition::Ne, string, 0);
        self.when(is_present, |builder| {
            let count =
                builder.load(Cell::U32, Address { offset: -HEADER_SIZE, ..through(string) });
            let is_shared = builder.compare_with(Condition::Ne, count, 1);
            builder.when(is_shared, |builder| {
                let is_wide = builder.type_of(variable) == Type::UnicodeString;
                let own = builder.ask_core(
                    if is_wide { runtime::WIDE_UNIQUE } else { runtime::ANSI_UNIQUE },
                    &[string],
                );
                builder.store(Cell::I64, place, own);
            });
        });
        self.load(Cell::I64, place)
    }

    /// A `pchar` for a string or an array. An empty string gives a pointer to #0, not nil.
    pub fn characters(&mut self, id: ExprId) -> Value {
        if !matches!(self.type_of(id), Type::AnsiString | Type::UnicodeString) {
            let place = self.place(id);
            return self.pointer(place);
        }
        let zero: &[u8] = if self.type_of(id) == Type::AnsiString { &[0] } else { &[0, 0] };
        let (string, empty) = (self.value(id), self.literal(&zero.into()).pointer);
        let is_present = self.compare_with(Condition::Ne, string, 0);
        self.select(is_present, string, empty)
    }

    pub fn compare_strings(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Value {
        let (left, right) = (self.text(left), self.text(right));
        let args = [left.pointer, left.length, right.pointer, right.length];
        let condition = condition(relation, false);
        if [left, right].iter().any(|text| self.function.as_int(text.length) == Some(0)) {
            return self.compare(condition, left.length, right.length);
        }
        if !matches!(relation, Relation::Eq | Relation::Ne) {
            let order = self.ask_core(runtime::STRING_COMPARE, &args);
            return self.compare_with(condition, order, 0);
        }
        let is_equal = self.ask_core(runtime::STRING_EQUAL, &args);
        self.compare_with(condition.negate(), is_equal, 0)
    }
}
