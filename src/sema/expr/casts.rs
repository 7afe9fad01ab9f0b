//! Explicit casts, `T(x)`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn cast(&mut self, to: TypeId, args: &[ast::Expr], span: Span) -> ExprId {
        let [operand] = args else {
            return self.error(codes::BAD_CAST, span, "a cast takes exactly one value");
        };
        let value = if self.types.is_address(to) && !matches!(self.types[to], Type::Routine(..)) {
            self.designator(operand)
        } else {
            self.value_for(operand, to)
        };
        let cast = self.cast_value(value, to);
        self.relocate(cast, span)
    }

    fn cast_value(&mut self, value: ExprId, to: TypeId) -> ExprId {
        if self.ty(value) == types::BRACKETS || self.is_error(value) || to == types::ERROR {
            return self.coerce(value, to);
        }
        let (from, span) = (self.ty(value), self.span(value));
        let types = &self.types;
        let is_bits = |ty| types.ordinal(ty).is_some() || types.is_address(ty);
        let is_place = self.exprs[value].kind.is_place();
        let same_size = types.size(from) == types.size(to) && types.size(to) > 0;
        match (types[from], types[to]) {
            (_, Type::OpenString | Type::StringView) => {}
            (Type::Void, _) => return self.reinterpret(value, to),
            _ if types.is_boolean(from) && types.is_boolean(to) && !same_size => {
                return self.convert_ordinal(value, to);
            }
            _ if is_bits(from) && is_bits(to) && is_place && same_size => {
                return self.reinterpret(value, to);
            }
            (Type::Ordinal(_), _)
                if types.is_char(from)
                    && types.is_pchar(to)
                    && self.constant_of(value).is_some() =>
            {
                return self.characters(value, to);
            }
            _ if is_bits(from) && is_bits(to) => {
                let value = self.truth_bits(value);
                return self.wrap(value, to);
            }
            (Type::AnsiString | Type::StringView, _) if types.is_pchar(to) => {
                let text = self.coerce(value, types::ANSISTRING);
                return self.characters(text, to);
            }
            (Type::Array { .. } | Type::OpenArray(_), Type::Pointer(_))
                if types.is_char_array(from) =>
            {
                return self.characters(value, to);
            }
            // fpc reinterprets an integer of a real's own size only in Delphi mode.
            (Type::Ordinal(_), Type::Real(Real::Single | Real::Double))
                if same_size && self.dialect().turbo_procedurals =>
            {
                return self.reinterpret(value, to);
            }
            (Type::Record(_), Type::Record(_)) | (Type::Array { .. }, Type::Array { .. })
                if same_size =>
            {
                return self.reinterpret(value, to);
            }
            _ if types.same(from, to) && is_place => return self.reinterpret(value, to),
            (Type::Ordinal(_), Type::Array { .. }) if same_size => {
                return self.reinterpret(value, to);
            }
            _ if self.distance(value, to).is_some() => return self.convert(value, to),
            _ => {}
        }
        if let Some(operator) = self.conversion_operator(value, to, true) {
            return self.call_operator(operator, &[value], span);
        }
        let is_method = matches!(self.types[from], Type::Routine(_, RoutineBinding::Method));
        let is_variable_length =
            matches!(self.types[from], Type::OpenArray(_) | Type::Conformant { .. });
        let is_view = [from, to]
            .iter()
            .any(|&ty| matches!(self.types[ty], Type::StringView | Type::OpenString));
        if !is_view && (same_size || is_variable_length || (is_method && self.types.is_address(to)))
        {
            return self.reinterpret(value, to);
        }
        let (found, wanted) = (self.value_type_text(value), self.types.pascal(to));
        let error = Diagnostic::new(
            codes::BAD_CAST,
            span,
            format!("`{found}` cannot be cast to `{wanted}`"),
        );
        self.fail(match () {
            () if self.types.is_real(from) && self.types.is_integer(to) => {
                error.help("`round` and `trunc` turn a real into an integer")
            }
            () if self.types.is_string(from) || self.types.is_string(to) => {
                error.help("`Val` and `Str` convert between strings and numbers")
            }
            () => error.help("a cast between unrelated types needs them to have the same size"),
        })
    }
}
