//! `[…]`, which is a set, an array or an `array of const` according to where it is used.

use super::conversions::Distance;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::constant::{Bits, Constant};
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Real, Type};
use crate::source::Span;

type Items = Box<[(ExprId, Option<ExprId>)]>;

impl Checker<'_> {
    pub(super) fn brackets(&mut self, items: &[ast::Range], span: Span) -> ExprId {
        let item = |item: &ast::Range| {
            (
                self.value_for(&item.low, types::VOID),
                item.high.as_ref().map(|high| self.value(high)),
            )
        };
        let items = items.iter().map(item).collect();
        self.node(ExprKind::Brackets(items), types::BRACKETS, span)
    }

    fn items(&self, brackets: ExprId) -> &Items {
        match &self.exprs[brackets].kind {
            ExprKind::Brackets(items) => items,
            _ => unreachable!("only brackets have their type"),
        }
    }

    /// One list with the items of both, if both are undecided brackets.
    pub(in crate::sema) fn join_brackets(
        &mut self,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Option<ExprId> {
        if self.ty(left) != types::BRACKETS || self.ty(right) != types::BRACKETS {
            return None;
        }
        let items = self.items(left).iter().chain(self.items(right)).copied().collect();
        Some(self.node(ExprKind::Brackets(items), types::BRACKETS, span))
    }

    /// Makes undecided brackets a set.
    pub(in crate::sema) fn settle(&mut self, value: ExprId) -> ExprId {
        if self.ty(value) != types::BRACKETS {
            return value;
        }
        let set = self.set_of_ranges(value);
        let ExprKind::Brackets(items) = self.exprs[set].kind.clone() else { return set };
        let mut bits = Some(Bits::default());
        for (low, high) in items {
            let bounds = self.integer_of(low).zip(self.integer_of(high.unwrap_or(low)));
            match (bounds, &mut bits) {
                (Some((from, to)), _) if from <= to && (from < 0 || to > 255) => {
                    let span = self.span(if from < 0 { low } else { high.unwrap_or(low) });
                    let error = Diagnostic::new(
                        codes::OUT_OF_RANGE,
                        span,
                        "a set's elements must lie in 0..255",
                    );
                    return self.fail(error.help("compare with the bounds instead"));
                }
                (Some((from, to)), Some(bits)) => {
                    (from..=to).for_each(|member| bits.insert(member as u8))
                }
                (Some(_), None) => {}
                (None, _) => bits = None,
            }
        }
        match bits {
            Some(bits) => {
                self.node(ExprKind::Constant(Constant::Set(bits)), self.ty(set), self.span(set))
            }
            None => set,
        }
    }

    /// Gives brackets a set type, and leaves their bounds as they are: `in` can test any.
    pub(super) fn set_of_ranges(&mut self, brackets: ExprId) -> ExprId {
        let (items, span) = (self.items(brackets).clone(), self.span(brackets));
        let Some(&(first, _)) = items.first() else {
            return self.node(
                ExprKind::Constant(Constant::Set(Bits::default())),
                types::EMPTY_SET,
                span,
            );
        };
        let first = self.settle(first);
        let first = self.require_ordinal(first);
        let host = self.types.host(self.ty(first));
        let mut failed = host == types::ERROR;
        let mut bound = |checker: &mut Self, bound| {
            let bound = if checker.types.host(checker.ty(bound)) == host {
                checker.plain_truth(bound)
            } else {
                checker.coerce(bound, host)
            };
            failed |= checker.is_error(bound);
            bound
        };
        let items = items
            .iter()
            .map(|&(low, high)| (bound(self, low), high.map(|high| bound(self, high))))
            .collect();
        if failed {
            return self.error_expr(span);
        }
        let element = if host == types::INT64 { types::BYTE } else { host };
        let ty = self.types.add(Type::Set { element, first_byte: 0, size: 32, packed: None });
        self.node(ExprKind::Brackets(items), ty, span)
    }

    fn is_any_value(&self, element: TypeId) -> bool {
        self.types.name(element) == Some("TVarRec")
            && self.types.declaration(element).is_some_and(|at| self.is_library_span(at))
    }

    pub(super) fn brackets_distance(&self, brackets: ExprId, to: TypeId) -> Option<Distance> {
        let items = self.items(brackets);
        let (element, base) = match self.types[to] {
            Type::Set { element, .. } => {
                let fits = |&(low, _): &(ExprId, _)| {
                    self.is_error(low) || self.types.host(self.ty(low)) == self.types.host(element)
                };
                return items.iter().all(fits).then_some(1);
            }
            _ if items.iter().any(|item| item.1.is_some()) => return None,
            Type::OpenArray(element) if self.is_any_value(element) => return Some(100_000),
            Type::OpenArray(element) => (element, 2),
            Type::DynamicArray(element) => (element, 3),
            Type::Array { index, element, .. }
                if self.types.range(index).count() == items.len() as i128 =>
            {
                (element, 4)
            }
            _ => return None,
        };
        items.iter().try_fold(base, |worst, &(item, _)| {
            Some(worst.max(base + self.distance(item, element)?))
        })
    }

    pub(super) fn convert_brackets(&mut self, brackets: ExprId, to: TypeId) -> ExprId {
        let Some(element) = self.types.element(to) else {
            let set = self.settle(brackets);
            return self.coerce(set, to);
        };
        let any = self.is_any_value(element);
        let items = self.items(brackets).clone();
        let convert = |&(item, _): &(ExprId, _)| {
            if any { self.tagged(item, element) } else { self.convert(item, element) }
        };
        let elements = items.iter().map(convert).collect();
        self.node(ExprKind::Elements(elements), to, self.span(brackets))
    }

    /// One `TVarRec` of an `array of const`. The tags are System's `vt` constants.
    fn tagged(&mut self, item: ExprId, record: TypeId) -> ExprId {
        let item = self.settle(item);
        let (ty, span) = (self.ty(item), self.span(item));
        let by_address = |checker: &mut Self, ty| {
            let value = checker.convert(item, ty);
            checker.address_of(value)
        };
        let (tag, data) = match self.types[ty] {
            _ if ty == record => return item,
            Type::Error => return item,
            Type::Ordinal(range) => match range.kind {
                OrdinalKind::Boolean => (1, self.plain_truth(item)),
                OrdinalKind::Char => (2, item),
                OrdinalKind::Integer if self.types.is_qword(ty) => {
                    (17, by_address(self, types::QWORD))
                }
                OrdinalKind::Integer if range.size == 8 => (16, by_address(self, types::INT64)),
                OrdinalKind::Integer | OrdinalKind::Enum(_) => (0, self.wrap(item, types::LONGINT)),
            },
            Type::Real(Real::Currency) => (12, by_address(self, types::CURRENCY)),
            Type::Real(_) => (3, by_address(self, types::DOUBLE)),
            Type::ShortString { .. } | Type::OpenString => {
                (4, by_address(self, types::SHORTSTRING))
            }
            Type::Class(_) => (7, item),
            Type::ClassReference(_) => (8, item),
            _ if self.types.is_pchar(ty) => (6, item),
            _ if self.types.is_address(ty) => (5, item),
            _ if self.types.is_text(ty) => {
                let text = self.convert(item, types::ANSISTRING);
                (11, self.reinterpret(text, types::POINTER))
            }
            _ => {
                let message =
                    format!("an `array of const` cannot hold `{}`", self.types.pascal(ty));
                return self.error(codes::BAD_ARGUMENT, span, message);
            }
        };
        let tag = self.ordinal(tag, types::INT64, span);
        self.node(ExprKind::Fields([(0, tag), (8, data)].into()), record, span)
    }
}
