//! Sets, as bits. While it is computed, every set is four 64-bit words, most of them often the
//! constant 0. In memory it has only the bytes that its type needs.

use super::builder::{Builder, beyond, through};
use super::values::Step;
use super::{cell, runtime};
use crate::desugar::tree::{BinaryOp, Conversion, ExprId, ExprKind, Relation, TypeId};
use crate::ir::{Address, BinaryOp as Op, Cell, Condition, Terminator, UnaryOp, Value};
use crate::sema::constant::{Bits, Constant};
use crate::sema::types::{self, Type};

type Words = [Value; 4];

/// With more ranges than this, membership in a constant set is a bit test, not comparisons.
const MAX_COMPARED_RANGES: usize = 2;

impl Builder<'_, '_> {
    pub fn set(&mut self, id: ExprId) -> Words {
        let expr = self.expr(id);
        match &expr.kind {
            ExprKind::Constant(Constant::Set(bits)) => bits.0.map(|word| self.int(word as i64)),
            ExprKind::Binary { .. } => self.chain(id, 8, Self::set, Self::combine_sets),
            &ExprKind::Convert(conversion, inner) => {
                let words = self.set(inner);
                if conversion == Conversion::Check {
                    self.check_members(words, expr.ty);
                }
                words
            }
            ExprKind::Brackets(items) => self.with_parts(id, |builder| {
                items.iter().fold([builder.int(0); 4], |words, &(low, high)| {
                    let added = builder.range_words(low, high);
                    std::array::from_fn(|word| builder.binary(Op::Or, words[word], added[word]))
                })
            }),
            _ if cell(self.types, expr.ty).is_some() => {
                [self.value(id), self.int(0), self.int(0), self.int(0)]
            }
            _ => {
                let (place, mut words) = (self.place(id), [self.int(0); 4]);
                for (byte, cell) in self.cells(expr.ty) {
                    let part = self.load(cell, beyond(place, byte - self.first_byte(expr.ty)));
                    let part = self.shifted(Op::Shl, part, byte);
                    words[byte as usize / 8] = self.binary(Op::Or, words[byte as usize / 8], part);
                }
                words
            }
        }
    }

    /// A computed set whose type fits in one cell.
    pub fn small_set(&mut self, id: ExprId) -> Value {
        let word = self.set(id)[0];
        self.wrap(word, Cell::I64, self.scalar(self.expr(id).ty))
    }

    pub fn store_set(&mut self, to: Address, words: Words, ty: TypeId) {
        for (byte, cell) in self.cells(ty) {
            let part = self.shifted(Op::Shr, words[byte as usize / 8], byte);
            self.store(cell, beyond(to, byte - self.first_byte(ty)), part);
        }
    }

    fn shifted(&mut self, op: Op, value: Value, byte: u64) -> Value {
        if byte.is_multiple_of(8) {
            value
        } else {
            self.binary_with(op, value, (byte % 8 * 8) as i64)
        }
    }

    fn first_byte(&self, ty: TypeId) -> u64 {
        if let Type::Set { first_byte, .. } = self.types[ty] { first_byte.into() } else { 0 }
    }

    /// The cells that cover a set in memory, each within one word, by their byte in the full set.
    fn cells(&self, ty: TypeId) -> Vec<(u64, Cell)> {
        let mut byte = self.first_byte(ty);
        let end = byte + self.types.size(ty);
        let mut cells = Vec::new();
        while byte < end {
            let room = (end - byte).min(8 - byte % 8);
            let cell = [Cell::U8, Cell::U16, Cell::U32, Cell::I64][room.ilog2() as usize];
            cells.push((byte, cell));
            byte += 1 << room.ilog2();
        }
        cells
    }

    fn combine_sets(&mut self, step: &Step, left: Words, right: Words) -> Words {
        std::array::from_fn(|word| match step.op {
            BinaryOp::Add => self.binary(Op::Or, left[word], right[word]),
            BinaryOp::Mul => self.binary(Op::And, left[word], right[word]),
            BinaryOp::Sub => self.without(left[word], right[word]),
            _ => self.binary(Op::Xor, left[word], right[word]),
        })
    }

    fn without(&mut self, word: Value, removed: Value) -> Value {
        if self.function.as_int(word) == Some(0) || self.function.as_int(removed) == Some(0) {
            return word;
        }
        let kept = self.unary(UnaryOp::Not, removed);
        self.binary(Op::And, word, kept)
    }

    /// `[low]` or `[low..high]`.
    fn range_words(&mut self, low: ExprId, high: Option<ExprId>) -> Words {
        let (zero, one) = (self.int(0), self.int(1));
        let Some(high) = high else {
            let member = self.member(low);
            let (word, bit) =
                (self.binary_with(Op::Shr, member, 6), self.binary(Op::Shl, one, member));
            return std::array::from_fn(|number| {
                let is_here = self.compare_with(Condition::Eq, word, number as i64);
                self.select(is_here, bit, zero)
            });
        };
        let (low, high) = (self.value(low), self.value(high));
        let end = self.binary_with(Op::Add, high, 1);
        std::array::from_fn(|number| {
            let (below_end, below_low) =
                (self.bits_below(end, number), self.bits_below(low, number));
            self.without(below_end, below_low)
        })
    }

    /// fpc keeps only the low byte of a single member.
    fn member(&mut self, id: ExprId) -> Value {
        let value = self.value(id);
        self.wrap(value, self.scalar(self.expr(id).ty), Cell::U8)
    }

    /// One word of the set of all numbers below `limit`.
    fn bits_below(&mut self, limit: Value, word: usize) -> Value {
        let [zero, all] = [0, -1].map(|number| self.int(number));
        let count = self.binary_with(Op::Sub, limit, word as i64 * 64);
        let above = self.binary(Op::Shl, all, count);
        let some = self.unary(UnaryOp::Not, above);
        let (is_full, is_empty) = (
            self.compare_with(Condition::Ge, count, 64),
            self.compare_with(Condition::Lt, count, 0),
        );
        let some = self.select(is_full, all, some);
        self.select(is_empty, zero, some)
    }

    fn any_bits(&mut self, words: Words) -> Value {
        words[1..].iter().fold(words[0], |any, &word| self.binary(Op::Or, any, word))
    }

    fn check_members(&mut self, words: Words, ty: TypeId) {
        let Type::Set { element, .. } = self.types[ty] else { return };
        let (range, mut allowed) = (self.types.range(element), Bits::default());
        (range.low..=range.high).for_each(|member| allowed.insert(member as u8));
        let strays = std::array::from_fn(|word| {
            self.binary_with(Op::And, words[word], !allowed.0[word] as i64)
        });
        let any = self.any_bits(strays);
        let has_strays = self.compare_with(Condition::Ne, any, 0);
        self.when(has_strays, |builder| {
            let cause =
                format!("a member of this set does not fit in {}", builder.types.range_text(range));
            let (code, cause) = (builder.int(201), builder.literal(&cause.as_bytes().into()));
            builder.run_core(runtime::FAIL, &[code, cause.pointer, cause.length]);
            builder.end(Terminator::Unreachable);
            builder.begin_unreachable();
        });
    }

    pub fn compare_sets(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Value {
        let (left, right) = (self.set(left), self.set(right));
        let differences = std::array::from_fn(|word| match relation {
            Relation::Le => self.without(left[word], right[word]),
            Relation::Ge => self.without(right[word], left[word]),
            _ => self.binary(Op::Xor, left[word], right[word]),
        });
        let any = self.any_bits(differences);
        self.compare_with(
            if relation == Relation::Ne { Condition::Ne } else { Condition::Eq },
            any,
            0,
        )
    }

    pub fn membership(&mut self, member: ExprId, set: ExprId) -> Value {
        let (ty, zero) = (self.expr(set).ty, self.int(0));
        if let Some(ranges) = self.constant_ranges(set) {
            let value = self.value(member);
            return self.is_among(value, &ranges);
        }
        if let ExprKind::Brackets(items) = &self.expr(set).kind {
            let value = self.value(member);
            return items.iter().fold(zero, |found, &(low, high)| {
                let low = self.value(low);
                let high = high.map_or(low, |high| self.value(high));
                let (from, to) = (
                    self.compare(Condition::Ge, value, low),
                    self.compare(Condition::Le, value, high),
                );
                let is_within = self.binary(Op::And, from, to);
                self.binary(Op::Or, found, is_within)
            });
        }
        let value = self.value(member);
        let count = self.types.size(ty) as i64 * 8;
        if cell(self.types, ty).is_some() {
            let word = self.value(set);
            return self.bit_of_word(word, value, count);
        }
        let (place, number) =
            (self.place(set), self.binary_with(Op::Sub, value, self.first_byte(ty) as i64 * 8));
        if count == 256 && self.scalar(self.expr(member).ty) == Cell::U8 {
            self.bit_at(place, number)
        } else {
            self.bit_within(place, number, count)
        }
    }

    /// The members of a set that is all constants, which may lie outside 0..255 in brackets.
    fn constant_ranges(&self, set: ExprId) -> Option<Vec<(i64, i64)>> {
        let known = |id| {
            if let ExprKind::Constant(Constant::Integer(value)) = self.expr(id).kind {
                Some(value as i64)
            } else {
                None
            }
        };
        let mut ranges: Vec<_> = match &self.expr(set).kind {
            ExprKind::Constant(Constant::Set(bits)) => {
                bits.ranges().into_iter().map(|(low, high)| (low as i64, high as i64)).collect()
            }
            ExprKind::Brackets(items) => items
                .iter()
                .map(|&(low, high)| known(low).zip(known(high.unwrap_or(low))))
                .collect::<Option<_>>()?,
            _ => return None,
        };
        ranges.retain(|(low, high)| low <= high);
        Some(ranges)
    }

    fn is_among(&mut self, value: Value, ranges: &[(i64, i64)]) -> Value {
        let first = ranges.iter().map(|range| range.0).min().unwrap_or(0);
        let span = ranges.iter().map(|range| range.1.abs_diff(first)).max().unwrap_or(0);
        if ranges.len() <= MAX_COMPARED_RANGES || span > 255 {
            return ranges.iter().fold(self.int(0), |found, &(low, high)| {
                let is_within = if low == high {
                    self.compare_with(Condition::Eq, value, low)
                } else {
                    let distance = self.binary_with(Op::Sub, value, low);
                    self.compare_with(Condition::BelowOrEq, distance, high.wrapping_sub(low))
                };
                self.binary(Op::Or, found, is_within)
            });
        }
        let mut bits = Bits::default();
        ranges
            .iter()
            .flat_map(|&(low, high)| low..=high)
            .for_each(|member| bits.insert((member - first) as u8));
        let number = self.binary_with(Op::Sub, value, first);
        if span < 64 {
            let word = self.int(bits.0[0] as i64);
            return self.bit_of_word(word, number, 64);
        }
        let table = self.literal(&bits.0.map(u64::to_le_bytes).as_flattened().into()).pointer;
        self.bit_within(through(table), number, 256)
    }

    fn bit_of_word(&mut self, word: Value, number: Value, count: i64) -> Value {
        let (is_within, shifted) = (
            self.compare_with(Condition::Below, number, count),
            self.binary(Op::Shr, word, number),
        );
        self.binary(Op::And, shifted, is_within)
    }

    /// False for a number that is not below `count`.
    fn bit_within(&mut self, bits: Address, number: Value, count: i64) -> Value {
        let (is_within, zero) = (self.compare_with(Condition::Below, number, count), self.int(0));
        let number = self.select(is_within, number, zero);
        let bit = self.bit_at(bits, number);
        self.binary(Op::And, bit, is_within)
    }

    fn bit_at(&mut self, bits: Address, number: Value) -> Value {
        let (byte, bit) = self.locate_bit(bits, number);
        let byte = self.load(Cell::U8, byte);
        let shifted = self.binary(Op::Shr, byte, bit);
        self.binary_with(Op::And, shifted, 1)
    }

    fn locate_bit(&mut self, bits: Address, number: Value) -> (Address, Value) {
        let (byte, origin) = (self.binary_with(Op::Shr, number, 3), self.int(0));
        (self.index_into(bits, byte, origin, types::BYTE), self.binary_with(Op::And, number, 7))
    }

    /// Makes `s := s + [x]` and `s := s - [x]` touch one byte of a large set, if that is what the
    /// assignment says.
    pub fn change_one_member(&mut self, target: ExprId, mut source: ExprId) -> bool {
        if let ExprKind::Convert(Conversion::Set, inner) = self.expr(source).kind {
            source = inner;
        }
        let (
            Type::Set { size: 32, .. },
            &ExprKind::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), left, right, .. },
        ) = (self.type_of(target), &self.expr(source).kind)
        else {
            return false;
        };
        let ExprKind::Brackets(items) = &self.expr(right).kind else { return false };
        let (&[(member, None)], true) = (&**items, self.are_same(target, left)) else {
            return false;
        };
        let (number, set, one) = (self.member(member), self.place(target), self.int(1));
        let (place, bit) = self.locate_bit(set, number);
        let (byte, mask) = (self.load(Cell::U8, place), self.binary(Op::Shl, one, bit));
        let byte = if op == BinaryOp::Add {
            self.binary(Op::Or, byte, mask)
        } else {
            self.without(byte, mask)
        };
        self.store(Cell::U8, place, byte);
        true
    }
}
