//! What to say when a value has the wrong type.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::RoutineBinding;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{Real, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(in crate::sema) fn mismatch(&self, value: ExprId, to: TypeId) -> Diagnostic {
        let (from, span) = (self.ty(value), self.span(value));
        let (found, expected) = (self.value_type_text(value), self.types.pascal(to));
        if self.types.is_real(from) && self.types.is_integer(to) {
            return self.real_for_integer(value, &expected);
        }
        let message = format!("expected `{expected}`, found `{found}`");
        let error = Diagnostic::new(codes::TYPE_MISMATCH, span, message)
            .label(span, format!("this is `{found}`"));
        let error = self.point_at_declaration(error, value);
        let text = self.spelling(span);
        let help = match (self.types[from], self.types[to]) {
            _ if found == expected => "two types can look alike and still differ; declare one in a `type` section and use its name for both".into(),
            (Type::StringView, _) if self.types.is_char(to) => "a `char` holds exactly one character".into(),
            _ if self.types.is_string(from) && self.types.is_char(to) => format!("take one character of it: `{text}[1]`"),
            _ if self.types.is_string(from) && self.types.is_number(to) => "`Val` and `StrToInt` read a number from a string".into(),
            _ if self.types.is_number(from) && self.types.is_string(to) => "`Str` and `IntToStr` write a number into a string".into(),
            _ if self.types.is_char(from) && self.types.is_integer(to) => format!("its code is `ord({text})`"),
            _ if self.types.is_integer(from) && self.types.is_char(to) => format!("the character with that code is `chr({text})`"),
            (Type::Pointer(target), _) if self.types.same(target, to) => format!("follow the pointer: `{text}^`"),
            (_, Type::Pointer(target)) if self.types.same(from, target) => format!("take its address: `@{text}`"),
            (Type::Class(a), Type::Class(b)) if self.types.descent(b, a).is_some() => format!("if it is one, say so: `{text} as {expected}`"),
            (Type::Routine(_, RoutineBinding::Nested), Type::Routine(_, RoutineBinding::Plain)) => {
                "a nested routine needs a procedural type that ends in `is nested`".into()
            }
            _ => return error,
        };
        error.help(help)
    }

    /// The type of a value as its writer thinks of it: a literal or a sum is just an `integer`.
    pub(in crate::sema) fn value_type_text(&self, value: ExprId) -> String {
        let (ty, is_place) = (self.ty(value), self.exprs[value].kind.is_place());
        let is_call = matches!(self.exprs[value].kind, ExprKind::Call(..));
        match self.types[ty] {
            Type::Void => "untyped".into(),
            _ if is_place || is_call => self.types.pascal(ty),
            Type::Real(Real::Single | Real::Double) => "real".into(),
            _ if self.types.is_integer(ty) => "integer".into(),
            _ => self.types.pascal(ty),
        }
    }

    pub(in crate::sema) fn real_for_integer(&self, value: ExprId, expected: &str) -> Diagnostic {
        let span = self.span(value);
        let message = format!("expected `{expected}`, found `{}`", self.value_type_text(value));
        let error = self
            .point_at_declaration(Diagnostic::new(codes::REAL_FOR_INTEGER, span, message), value);
        let within = |slash: &Span| span.start <= slash.start && slash.end <= span.end;
        match self.at.nesting.last_slash.filter(within) {
            Some(slash) => error
                .label(slash, "`/` always gives a real")
                .help("`div` divides integers and drops the remainder")
                .edit(slash, " div "),
            None => error.help("`round` and `trunc` turn a real into an integer"),
        }
    }
}
