//! Built-ins on strings and arrays.

use super::{Call, Outcome};
use crate::diagnostics::codes;
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::expr::{Meaning, Owner};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

impl Checker<'_> {
    /// The first and last index of an array, or of the characters that a string now has.
    pub(in crate::sema) fn index_bounds(&mut self, array: ExprId) -> (ExprId, ExprId) {
        let span = self.span(array);
        match self.type_of(array) {
            Type::Array { index, .. } => self.limits(index, span),
            Type::Conformant { low, high, .. } => {
                (self.variable(low, span), self.variable(high, span))
            }
            _ => {
                let first = i128::from(self.types.is_string(self.ty(array)));
                let length = self.length_of(array);
                (
                    self.integer(first, span),
                    if first == 1 { length } else { self.offset_by(length, -1) },
                )
            }
        }
    }

    fn limits(&mut self, ordinal: TypeId, span: crate::source::Span) -> (ExprId, ExprId) {
        let range = self.types.range(ordinal);
        (self.ordinal(range.low, ordinal, span), self.ordinal(range.high, ordinal, span))
    }

    pub(super) fn length_of(&mut self, value: ExprId) -> ExprId {
        let span = self.span(value);
        match (self.text_constant(value), self.type_of(value)) {
            (_, Type::Array { index, .. }) => self.integer(self.types.range(index).count(), span),
            (Some(text), _) => self.integer(text.len() as i128, span),
            (_, Type::Conformant { .. }) => {
                let (low, high) = self.index_bounds(value);
                let difference = self.compute(BinaryOp::Sub, high, low);
                self.offset_by(difference, 1)
            }
            (_, Type::ShortString { .. }) => self.node(ExprKind::Length(value), types::BYTE, span),
            _ => self.node(ExprKind::Length(value), types::INT64, span),
        }
    }

    /// An argument that may be a type's name. A type gives a place that must not be evaluated.
    pub(super) fn value_or_type(&mut self, arg: &ast::Expr) -> Outcome {
        let value = match self.field_of_type(arg).unwrap_or_else(|| self.meaning(arg)) {
            Meaning::Type(ty) => self.stand_in(ty, arg.span),
            Meaning::Routines(overloads, owner)
                if let Some(result) = self.own_result(&overloads, owner) =>
            {
                self.variable(result, arg.span)
            }
            meaning => self.meaning_as_value(meaning, arg.span),
        };
        let value = self.settle(value);
        self.sound(value)
    }

    /// A variable of the type, which is never read.
    fn stand_in(&mut self, ty: TypeId, span: Span) -> ExprId {
        let (nowhere, ty) = (self.ordinal(0, types::NIL, span), self.closed_type(ty));
        self.target(nowhere, ty)
    }

    pub(super) fn is_stand_in(&self, value: ExprId) -> bool {
        matches!(self.exprs[value].kind, ExprKind::Deref { pointer, .. } if self.ty(pointer) == types::NIL)
    }

    /// `TRecord.field`, as in `SizeOf(TRecord.field)`.
    fn field_of_type(&mut self, arg: &ast::Expr) -> Option<Meaning> {
        let ast::ExprKind::Field(whole, field) = &arg.kind else { return None };
        let ast::ExprKind::Name(name) = whole.kind else { return None };
        let Symbol::Type(ty) = self.lookup(name)?.symbol else { return None };
        let Symbol::Field { .. } = self.visible_member(ty, field.name)?.symbol else { return None };
        let owner = Owner::Value(self.stand_in(ty, whole.span));
        let Meaning::Value(value) = self.member(ty, owner, *field, arg.span) else { return None };
        Some(Meaning::Type(self.ty(value)))
    }
}

/// `low` and `high`.
pub fn bound(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.value_or_type(&call.args[0])?;
    let (ty, span) = (checker.ty(value), call.span);
    let (low, high) = match checker.types[ty] {
        Type::Ordinal(_) => checker.limits(ty, span),
        Type::Set { element, .. } if element != types::VOID => checker.limits(element, span),
        Type::ShortString { capacity } => {
            (checker.integer(0, span), checker.integer(capacity.into(), span))
        }
        Type::OpenString => {
            (checker.integer(0, span), checker.node(ExprKind::Capacity(value), types::INT64, span))
        }
        _ if checker.types.element(ty).is_some() => checker.index_bounds(value),
        _ => return checker.reject(call, "an ordinal type, an array or a string", value),
    };
    measured(checker, value, if call.name == "low" { low } else { high }, call)
}

pub fn length(checker: &mut Checker, call: Call) -> Outcome {
    let value = checker.value_or_type(&call.args[0])?;
    let ty = checker.ty(value);
    if checker.types.element(ty).is_none() && !checker.types.is_text(ty) {
        return checker.reject(call, "a string or an array", value);
    }
    let length = checker.length_of(value);
    measured(checker, value, length, call)
}

/// A type's name has only the bounds and lengths that are constants.
fn measured(checker: &mut Checker, value: ExprId, measure: ExprId, call: Call) -> Outcome {
    if checker.is_stand_in(value) && checker.constant_of(measure).is_none() {
        return checker.reject(call, "a value, or a type of fixed length", value);
    }
    Some(measure)
}

pub fn set_length(checker: &mut Checker, call: Call) -> Outcome {
    let place = checker.changed_operand(&call.args[0]);
    let mut lengths: Vec<_> =
        call.args[1..].iter().map(|length| checker.value_as(length, types::INT64)).collect();
    let (mut place, mut statements) = (place?, Vec::new());
    if lengths.len() > 1 {
        for length in lengths.iter_mut().rev() {
            *length = checker.save(*length, &mut statements);
        }
        place = checker.pin(place, &mut statements);
    }
    statements.push(resize(checker, place, &lengths, call)?);
    checker.procedure(statements, call)
}

fn resize(checker: &mut Checker, place: ExprId, lengths: &[ExprId], call: Call) -> Option<Stmt> {
    let span = call.span;
    Some(match (checker.type_of(place), lengths) {
        (Type::AnsiString, &[length]) => {
            checker.run_system("SetLengthAnsi", &[place, length], span)
        }
        (Type::ShortString { .. } | Type::OpenString, &[length]) => {
            checker.run_system("SetLengthShort", &[place, length], span)
        }
        (Type::DynamicArray(_), &[length]) => {
            Stmt::new(StmtKind::SetLength { array: place, length }, span)
        }
        (Type::DynamicArray(element), &[length, ref inner @ ..]) => {
            let (first, last) = checker.index_bounds(place);
            let rows = checker.count(first, last, |checker, index| {
                let row = checker.node(
                    ExprKind::Element { array: place, index, checked: false, unique: false },
                    element,
                    span,
                );
                resize(checker, row, inner, call).unwrap_or(Stmt::block(Vec::new(), span))
            });
            Stmt::block(
                vec![Stmt::new(StmtKind::SetLength { array: place, length }, span), rows],
                span,
            )
        }
        _ => return checker.reject(call, "a string or a dynamic array for each length", place),
    })
}

pub fn copy(checker: &mut Checker, call: Call) -> Outcome {
    let whole = checker.operand(&call.args[0]);
    let mut given = |number: usize, absent: i128| match call.args.get(number) {
        Some(arg) => checker.value_as(arg, types::INT64),
        None => checker.ordinal(absent, types::INT64, call.span),
    };
    let (from, count) = (given(1, 0), given(2, i64::MAX.into()));
    let (whole, ty) = (whole?, checker.ty(whole?));
    let result = match checker.types[ty] {
        Type::DynamicArray(_) => ty,
        Type::OpenArray(element) if !checker.types.is_char(element) => {
            checker.types.add(Type::DynamicArray(element))
        }
        Type::ShortString { .. } | Type::OpenString => types::SHORTSTRING,
        Type::Ordinal(_) | Type::StringView | Type::Array { .. }
            if checker.types.is_text(ty) && !checker.switches(call.span).long_strings =>
        {
            types::SHORTSTRING
        }
        _ if checker.types.is_text(ty) => types::ANSISTRING,
        _ => return checker.reject(call, "a string or a dynamic array", whole),
    };
    let whole = if checker.types.is_string(result) { whole } else { checker.coerce(whole, result) };
    Some(checker.node(ExprKind::Part { whole, from, count }, result, call.span))
}

pub fn slice(checker: &mut Checker, call: Call) -> Outcome {
    let array = checker.operand(&call.args[0])?;
    let Some(element) = checker.types.element(checker.ty(array)) else {
        return checker.reject(call, "an array", array);
    };
    let open = checker.types.add(Type::OpenArray(element));
    let whole = checker.convert(array, open);
    let (from, count) =
        (checker.integer(0, call.span), checker.value_as(&call.args[1], types::INT64));
    Some(checker.node(ExprKind::Part { whole, from, count }, open, call.span))
}

pub fn concat(checker: &mut Checker, call: Call) -> Outcome {
    let mut result = checker.value_for(&call.args[0], types::VOID);
    let mut texts = Vec::new();
    for arg in &call.args[1..] {
        let next = checker.value_for(arg, types::VOID);
        if checker.are_joinable_constants(result, next) {
            texts.push(next);
            continue;
        }
        result = checker.join_constants(result, &mut texts);
        result = match checker.join_brackets(result, next, call.span) {
            Some(joined) => joined,
            None => checker.binary(ast::BinaryOp::Add, result, next, arg.span),
        };
    }
    let result = checker.join_constants(result, &mut texts);
    let ty = checker.ty(checker.sound(result)?);
    let is_joinable = ty == types::BRACKETS
        || checker.types.is_text(ty)
        || matches!(checker.types[ty], Type::DynamicArray(_));
    if is_joinable {
        Some(result)
    } else {
        checker.reject(call, "strings or dynamic arrays", result)
    }
}

pub fn insert(checker: &mut Checker, call: Call) -> Outcome {
    let part = checker.value_for(&call.args[0], types::VOID);
    let place = checker.changed_operand(&call.args[1]);
    let at = checker.value_as(&call.args[2], types::INT64);
    let place = place?;
    let statement = match checker.type_of(place) {
        Type::AnsiString => checker.run_system("InsertAnsi", &[part, place, at], call.span),
        Type::ShortString { .. } | Type::OpenString => {
            checker.run_system("InsertShort", &[part, place, at], call.span)
        }
        Type::DynamicArray(element) => {
            let open = checker.types.add(Type::OpenArray(element));
            let elements = match checker.distance(part, element) {
                Some(_) => {
                    let only = checker.convert(part, element);
                    checker.node(ExprKind::Elements([only].into()), open, call.span)
                }
                None => checker.coerce(part, open),
            };
            Stmt::new(StmtKind::InsertElements { array: place, elements, at }, call.span)
        }
        _ => return checker.reject(call, "a string or a dynamic array", place),
    };
    checker.procedure(vec![statement], call)
}

pub fn delete(checker: &mut Checker, call: Call) -> Outcome {
    let place = checker.changed_operand(&call.args[0]);
    let [from, count] = [1, 2].map(|number| checker.value_as(&call.args[number], types::INT64));
    let place = place?;
    let statement = match checker.type_of(place) {
        Type::AnsiString => checker.run_system("DeleteAnsi", &[place, from, count], call.span),
        Type::ShortString { .. } | Type::OpenString => {
            checker.run_system("DeleteShort", &[place, from, count], call.span)
        }
        Type::DynamicArray(_) => {
            Stmt::new(StmtKind::DeleteElements { array: place, from, count }, call.span)
        }
        _ => return checker.reject(call, "a string or a dynamic array", place),
    };
    checker.procedure(vec![statement], call)
}

/// `pack(loose, i, tight)` and `unpack(tight, loose, i)` copy all of `tight`, and `loose` from `i` on.
pub fn repack(checker: &mut Checker, call: Call) -> Outcome {
    let packs = call.name == "pack";
    let (loose, start, tight) = match call.args {
        [loose, start, tight] if packs => {
            (checker.operand(loose), checker.operand(start), checker.changed_operand(tight))
        }
        args => (
            checker.changed_operand(&args[1]),
            checker.operand(&args[2]),
            checker.operand(&args[0]),
        ),
    };
    let mut statements = Vec::new();
    let (loose, tight) =
        (checker.pin(loose?, &mut statements), checker.pin(tight?, &mut statements));
    let shape = |checker: &mut Checker, array, wanted: bool| match checker.type_of(array) {
        Type::Array { index, element, packed }
        | Type::Conformant { index, element, packed, .. }
            if packed == wanted =>
        {
            Some((index, element))
        }
        _ => checker.reject(
            call,
            if wanted { "a packed array" } else { "an array that is not packed" },
            array,
        ),
    };
    let ((index, element), (_, other)) =
        (shape(checker, loose, false)?, shape(checker, tight, true)?);
    if !checker.types.same(element, other) {
        checker.error(
            codes::TYPE_MISMATCH,
            call.span,
            "the two arrays must have the same type of element",
        );
        return None;
    }
    checker.standard_unless(
        element != other && checker.types.same(element, other),
        call.span,
        "packing elements whose types are declared apart",
    );
    let start = checker.coerce(start?, checker.types.host(index));
    let start = checker.save(start, &mut statements);
    let (first, last) = checker.index_bounds(tight);
    let checked = checker.checks_indices(call.span);
    statements.push(checker.count(first, last, |checker, position| {
        let done = checker.compute(BinaryOp::Sub, position, first);
        let index = checker.compute(BinaryOp::Add, start, done);
        let loose = checker.node(
            ExprKind::Element { array: loose, index, checked, unique: false },
            element,
            call.span,
        );
        let tight = checker.node(
            ExprKind::Element { array: tight, index: position, checked: false, unique: false },
            element,
            call.span,
        );
        if packs { checker.assign(tight, loose) } else { checker.assign(loose, tight) }
    }));
    checker.procedure(statements, call)
}
