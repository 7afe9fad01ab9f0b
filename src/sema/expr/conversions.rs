//! Implicit conversions: which exist, how close each is, and the nodes that make them.

use rustc_apfloat::Float;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::RoutineBinding;
use crate::sema::Checker;
use crate::sema::constant::{Bits, Constant, Extended};
use crate::sema::tree::*;
use crate::sema::types::{self, Ordinal, Real, Type};
use crate::source::Span;

/// How far a value is from a type. Overloading picks the routine with the least sum.
pub type Distance = u32;

/// Another name for the same type.
const SAME: Distance = 1;
/// Loses nothing.
const WIDENING: Distance = 100;
/// May lose digits or characters.
const NARROWING: Distance = 2_000;
/// To another kind of type.
const CHANGING: Distance = 30_000;
/// By the program's own `operator :=`, or to an untyped parameter.
pub const LAST_RESORT: Distance = 500_000;

impl Checker<'_> {
    /// Converts as assignment does, or reports that it cannot.
    pub(in crate::sema) fn coerce(&mut self, value: ExprId, to: TypeId) -> ExprId {
        if self.ty(value) == to {
            return value;
        }
        if self.distance(value, to).is_some() {
            return self.convert(value, to);
        }
        if let Some(operator) = self.conversion_operator(value, to, false) {
            let result = self.call_operator(operator, &[value], self.span(value));
            return self.convert(result, to);
        }
        if let Type::Routine(signature, _) = self.type_of(value)
            && self.is_plain_function(signature)
            && !self.types.is_address(to)
        {
            let result = self.call_value(value, &[], self.span(value));
            return self.coerce(result, to);
        }
        let value = self.settle(value);
        if self.is_error(value) {
            return value;
        }
        let error = self.mismatch(value, to);
        self.fail(error)
    }

    pub(in crate::sema) fn distance(&self, value: ExprId, to: TypeId) -> Option<Distance> {
        let (types, from) = (&self.types, self.ty(value));
        if types.same(from, to) {
            return Some(if from == to { 0 } else { SAME });
        }
        let constant = self.constant_of(value).is_some();
        let is_address_of = matches!(self.exprs[value].kind, ExprKind::AddressOf(_));
        let closure = matches!(self.exprs[value].kind, ExprKind::Closure(..));
        let when = |holds: bool, distance| holds.then_some(distance);
        match (types[from], types[to]) {
            (Type::Ordinal(from), Type::Ordinal(to)) if from.kind == to.kind => {
                Some(ordinal_distance(from, to, self.integer_of(value)))
            }
            (Type::Ordinal(_), Type::Real(real)) => when(
                types.is_integer(from),
                CHANGING + Distance::from(real != Real::Double) + real as Distance,
            ),
            (Type::Real(Real::Single), Type::Real(Real::Double)) => Some(WIDENING),
            (Type::Real(_), Type::Real(real)) => {
                Some(NARROWING + Distance::from(real != Real::Double) + real as Distance)
            }

            (Type::Brackets, _) => self.brackets_distance(value, to),
            (Type::Set { element: a, .. }, Type::Set { element: b, .. }) => {
                when(types.compatible_elements(a, b), WIDENING)
            }
            (
                Type::Set { element: types::VOID, .. },
                Type::OpenArray(_) | Type::DynamicArray(_),
            ) => Some(CHANGING),

            (_, Type::StringView) if types.is_text(from) => {
                Some(if types.is_string(from) { SAME } else { CHANGING })
            }
            (Type::StringView, Type::AnsiString) => Some(WIDENING),
            (Type::StringView, Type::ShortString { .. }) => Some(WIDENING + 1),
            (Type::AnsiString, Type::ShortString { .. }) => Some(NARROWING),
            (_, Type::ShortString { .. }) if types.is_string(from) => Some(SAME + 1),
            (_, Type::AnsiString) if types.is_string(from) => Some(WIDENING),
            (_, Type::AnsiString) if types.is_text(from) => Some(CHANGING),
            (_, Type::ShortString { .. }) if types.is_text(from) => Some(CHANGING + 1),
            (_, Type::Array { .. }) if types.is_char_array(to) && types.is_text(from) => {
                Some(CHANGING + 2)
            }
            (Type::StringView | Type::Ordinal(_), _) if types.is_pchar(to) => {
                when(constant && types.is_text(from), CHANGING + 2)
            }
            (Type::Array { index, element, .. }, Type::Pointer(target)) => when(
                types.range(index).low == 0 && types.is_char(element) && types.is_char(target),
                NARROWING,
            ),

            (Type::Array { element: a, .. }, Type::DynamicArray(b)) => {
                when(types.same(a, b), CHANGING)
            }
            (_, Type::OpenArray(element)) => match types.element(from) {
                Some(own) if types.same(own, element) => {
                    Some(if types.is_string(from) { 2 * CHANGING } else { WIDENING })
                }
                _ => when(
                    types.same(from, element)
                        || (constant && self.distance(value, element).is_some()),
                    3 * CHANGING,
                ),
            },
            (_, Type::Conformant { .. }) => when(self.conforms(value, to), WIDENING),

            (Type::Nil, Type::DynamicArray(_) | Type::Routine(..)) => Some(WIDENING),
            (Type::Nil, _) => when(types.is_address(to), SAME),
            (Type::Pointer(a), Type::Pointer(b)) => match (types[a], types[b]) {
                (Type::Record(a), Type::Record(b)) if !is_address_of => {
                    types.descent(a, b).map(|steps| WIDENING + steps as Distance)
                }
                _ => when(a == types::VOID || b == types::VOID || is_address_of, WIDENING),
            },
            (
                Type::Pointer(types::VOID),
                Type::Routine(_, RoutineBinding::Plain) | Type::Class(_) | Type::ClassReference(_),
            ) => Some(CHANGING),
            (
                Type::Class(_) | Type::ClassReference(_) | Type::DynamicArray(_),
                Type::Pointer(types::VOID),
            ) => Some(CHANGING),
            (Type::Routine(_, binding), Type::Pointer(types::VOID)) => {
                when(closure || binding == RoutineBinding::Plain, CHANGING)
            }
            (Type::Class(a), Type::Class(b)) | (Type::Record(a), Type::Record(b)) => {
                types.descent(a, b).map(|steps| WIDENING + steps as Distance)
            }
            (Type::ClassReference(a), Type::ClassReference(b)) => {
                match types.structure(a).zip(types.structure(b)) {
                    Some((a, b)) => types.descent(a, b).map(|steps| WIDENING + steps as Distance),
                    None => Some(SAME),
                }
            }
            (Type::Routine(a, RoutineBinding::Plain), Type::Routine(b, RoutineBinding::Nested)) => {
                when(types.same_signature(a, b), WIDENING)
            }
            _ => None,
        }
    }

    /// Makes a conversion that `distance` allows.
    pub(in crate::sema) fn convert(&mut self, value: ExprId, to: TypeId) -> ExprId {
        let (from, span) = (self.ty(value), self.span(value));
        match (self.types[from], self.types[to]) {
            _ if from == to => value,
            (Type::Error, _) | (_, Type::Error) => self.error_expr(span),
            (Type::Ordinal(_), Type::Ordinal(_)) => self.convert_ordinal(value, to),
            (Type::Ordinal(_) | Type::Real(_), Type::Real(_)) => self.convert_number(value, to),
            (Type::Brackets, _) => self.convert_brackets(value, to),
            (Type::Set { .. }, Type::Set { .. }) => self.convert_set(value, to),
            (
                Type::Set { element: types::VOID, .. },
                Type::OpenArray(_) | Type::DynamicArray(_),
            ) => self.node(ExprKind::Elements([].into()), to, span),
            (_, Type::OpenArray(element))
                if !self.types.element(from).is_some_and(|own| self.types.same(own, element)) =>
            {
                let only = self.convert(value, element);
                self.node(ExprKind::Elements([only].into()), to, span)
            }
            (_, Type::OpenArray(_)) | (Type::Array { .. }, Type::DynamicArray(_)) => {
                self.conversion(Conversion::Array, value, to)
            }
            (_, Type::Conformant { .. }) if !self.types.same(from, to) => {
                self.conformant_actual(value)
            }
            (_, Type::Conformant { .. }) => value,
            (Type::Nil, Type::Routine(_, RoutineBinding::Method | RoutineBinding::Nested)) => {
                self.ordinal(0, to, span)
            }
            (Type::Routine(_, RoutineBinding::Plain), Type::Routine(_, RoutineBinding::Nested)) => {
                self.node(ExprKind::Fields([(0, value)].into()), to, span)
            }
            (Type::Pointer(_), Type::Pointer(_)) => self.wrap(value, to),
            (_, Type::Pointer(_)) if self.types.is_text(from) => self.characters(value, to),
            (
                Type::Routine(_, RoutineBinding::Method | RoutineBinding::Nested),
                Type::Pointer(_),
            ) => self.reinterpret(value, to),
            _ if self.types.is_address(to) || from == types::NIL => self.wrap(value, to),
            _ if self.types.is_text(to) && !self.types.same(from, to) => {
                self.convert_text(value, to)
            }
            _ if self.constant_of(value).is_some() => self.retype(value, to),
            _ if self.types.same(from, to) && !self.exprs[value].kind.is_place() => {
                self.retype(value, to)
            }
            _ => self.reinterpret(value, to),
        }
    }

    fn retype(&mut self, value: ExprId, ty: TypeId) -> ExprId {
        self.exprs.push(Expr { ty, ..self.exprs[value].clone() })
    }

    pub(in crate::sema) fn conversion(
        &mut self,
        conversion: Conversion,
        value: ExprId,
        to: TypeId,
    ) -> ExprId {
        self.node(ExprKind::Convert(conversion, value), to, self.span(value))
    }

    /// An ordinal or address as another, keeping the bits that fit.
    pub(in crate::sema) fn wrap(&mut self, value: ExprId, to: TypeId) -> ExprId {
        match self.integer_of(value) {
            _ if self.is_error(value) => value,
            Some(constant) => {
                let range = self.types.ordinal(to).unwrap_or(Ordinal::integer(8, true));
                self.ordinal(range.wrap(constant), to, self.span(value))
            }
            None => self.conversion(Conversion::Wrap, value, to),
        }
    }

    /// fpc makes a constant that does not fit an error only when range checks are on.
    pub(in crate::sema) fn rejects_misfits(&self, at: Span) -> bool {
        self.switches(at).range_checks == Some(true)
    }

    pub(in crate::sema) fn convert_ordinal(&mut self, value: ExprId, to: TypeId) -> ExprId {
        let (range, span, from) = (self.types.range(to), self.span(value), self.ty(value));
        let is_c_like = self.types.is_c_boolean(from) || self.types.is_c_boolean(to);
        let value = if is_c_like && self.types.is_boolean(from) {
            self.compare_to(Relation::Ne, value, 0)
        } else {
            value
        };
        let fits = match self.integer_of(value) {
            Some(constant) => range.contains(constant),
            None => range.covers(self.types.range(self.ty(value))),
        };
        if let (false, Some(constant)) = (fits, self.integer_of(value)) {
            let shown = self.types.ordinal_text(range.kind, constant);
            let message = format!("{shown} does not fit in {}", self.types.range_text(range));
            let code = if self.rejects_misfits(span) {
                codes::OUT_OF_RANGE
            } else {
                codes::CONSTANT_DOES_NOT_FIT
            };
            let mut diagnostic = Diagnostic::new(code, span, message);
            if range.wrap(constant) != constant {
                diagnostic = diagnostic.label(
                    span,
                    format!("as `{}` it becomes {}", self.types.pascal(to), range.wrap(constant)),
                );
            }
            if to == types::INTEGER16 {
                diagnostic = diagnostic
                    .help("`integer` has 16 bits in this mode; `longint` has 32 and `int64` 64");
            }
            self.report(diagnostic);
        }
        if !fits && !self.at.in_constant && self.checks_ranges(span) {
            return self.conversion(Conversion::Check, value, to);
        }
        self.wrap(value, to)
    }

    /// From any number to a real type.
    pub(in crate::sema) fn convert_number(&mut self, value: ExprId, to: TypeId) -> ExprId {
        let (from, span) = (self.ty(value), self.span(value));
        let (have, want) = (self.types[from], self.types[to]);
        let is_floating = |ty| matches!(ty, Type::Real(Real::Single | Real::Double));
        match (have, want, self.constant_of(value)) {
            _ if from == to => value,
            (Type::Real(Real::Currency), Type::Real(Real::Currency), _) => self.wrap(value, to),
            (_, Type::Real(Real::Currency), _) => {
                let count = self.currency_count(value);
                self.wrap(count, to)
            }
            (Type::Real(Real::Currency), Type::Real(Real::Comp), _) => {
                let count = self.whole_currency(value, true);
                self.wrap(count, to)
            }
            (Type::Real(Real::Currency), ..) => {
                let real = self.currency_as_double(value);
                self.convert_number(real, to)
            }
            (_, Type::Real(Real::Comp), _) if is_floating(have) => {
                let value = self.convert_number(value, types::DOUBLE);
                let count = self.apply(UnaryOp::Round, value, types::INT64, span);
                self.wrap(count, to)
            }
            (_, Type::Real(Real::Comp), _) => self.wrap(value, to),
            (.., Some(&Constant::Real(near, precise))) => {
                self.precise_real(near, precise, to, span)
            }
            (.., Some(&Constant::Integer(whole))) => {
                self.precise_real(whole as f64, Extended::from_i128(whole).value, to, span)
            }
            _ if is_floating(have) => self.conversion(Conversion::RealToReal, value, to),
            _ => self.conversion(Conversion::IntegerToReal, value, to),
        }
    }

    fn convert_set(&mut self, value: ExprId, to: TypeId) -> ExprId {
        let span = self.span(value);
        let element = |ty| {
            if let Type::Set { element, .. } = self.types[ty] {
                self.types.ordinal(element)
            } else {
                None
            }
        };
        let fits = match (self.constant_of(value), element(self.ty(value)), element(to)) {
            (Some(Constant::Set(bits)), _, Some(range)) => {
                bits.members().all(|member| range.contains(member))
            }
            (_, Some(from), Some(to)) => to.covers(from),
            _ => true,
        };
        match (self.constant_of(value), self.types[to]) {
            _ if !fits && !self.at.in_constant && self.checks_ranges(span) => {
                self.conversion(Conversion::Check, value, to)
            }
            (Some(&Constant::Set(bits)), Type::Set { first_byte, size, .. }) => {
                let mut kept = Bits::default();
                let stored =
                    i128::from(first_byte) * 8..(i128::from(first_byte) + i128::from(size)) * 8;
                bits.members()
                    .filter(|member| stored.contains(member))
                    .for_each(|member| kept.insert(member as u8));
                self.node(ExprKind::Constant(Constant::Set(kept)), to, span)
            }
            _ => self.conversion(Conversion::Set, value, to),
        }
    }

    pub(in crate::sema) fn text_constant(&self, value: ExprId) -> Option<std::rc::Rc<[u8]>> {
        match self.constant_of(value)? {
            Constant::String(text) => Some(text.clone()),
            &Constant::Integer(char) if self.types.is_char(self.ty(value)) => {
                Some([char as u8].into())
            }
            _ => None,
        }
    }

    pub(in crate::sema) fn convert_text(&mut self, value: ExprId, to: TypeId) -> ExprId {
        let Some(mut text) = self.text_constant(value) else {
            return self.conversion(Conversion::Text, value, to);
        };
        let (span, size) = (self.span(value), self.types.size(to) as usize);
        let room = match self.types[to] {
            Type::ShortString { .. } => size - 1,
            Type::Array { .. } => size,
            _ => usize::MAX,
        };
        if text.len() > room {
            let message = format!(
                "these {} characters are cut to the {room} that `{}` holds",
                text.len(),
                self.types.pascal(to)
            );
            self.report(Diagnostic::new(codes::CONSTANT_DOES_NOT_FIT, span, message));
            text = text[..room].into();
        }
        self.node(ExprKind::Constant(Constant::String(text)), to, span)
    }

    /// A pointer to the first character.
    pub(in crate::sema) fn characters(&mut self, text: ExprId, pointer: TypeId) -> ExprId {
        let text = if self.constant_of(text).is_some() {
            self.convert_text(text, types::ANSISTRING)
        } else {
            text
        };
        self.conversion(Conversion::Characters, text, pointer)
    }
}

fn ordinal_distance(from: Ordinal, to: Ordinal, constant: Option<i128>) -> Distance {
    let gap = 2 * Distance::from(to.size.abs_diff(from.size))
        + Distance::from(from.is_signed() != to.is_signed());
    let fits = constant.map_or(to.storage().covers(from), |value| to.contains(value));
    gap + if fits { WIDENING } else { NARROWING }
}
