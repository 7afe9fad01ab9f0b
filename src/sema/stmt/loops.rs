//! `for` loops. Each kind of `for … in` becomes a counting loop or a `while`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::Checker;
use crate::sema::expr::{Meaning, Owner};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn for_loop(&mut self, source: &ast::For, span: Span) -> StmtKind {
        let mut variable = self.target_of(&source.variable);
        let ty = self.ty(variable);
        if ty != types::ERROR
            && (self.types.ordinal(ty).is_none() || self.exprs[variable].has_effects)
        {
            let message = format!(
                "a `for` loop counts with a variable of an ordinal type, not `{}`",
                self.types.pascal(ty)
            );
            let error = Diagnostic::new(codes::BAD_FOR_VARIABLE, source.variable.span, message);
            let error = self.point_at_declaration(
                error.help("count with an integer, or use `while`"),
                variable,
            );
            variable = self.fail(error);
        }
        self.standard_counter(variable);
        let (ty, checked) = (self.ty(variable), self.checks_ranges(span));
        let [first, last] = [&source.first, &source.last].map(|limit| {
            let limit = self.value(limit);
            let is_compatible = self.types.host(self.ty(limit)) == self.types.host(ty);
            if checked && is_compatible { limit } else { self.coerce(limit, ty) }
        });
        let counter = match self.exprs[variable].kind {
            ExprKind::Variable(counter) if !self.dialect().free_for_variable => {
                Some((counter, source.variable.span.to(source.last.span)))
            }
            _ => None,
        };
        self.at.nesting.counters.extend(counter);
        let body = self.looping(|checker| checker.body(&source.body, "do"));
        if counter.is_some() {
            self.at.nesting.counters.pop();
        }
        StmtKind::For {
            variable,
            first,
            last,
            downward: source.downward,
            checked,
            body: body.into(),
        }
    }

    /// Runs `step` for each value from `first` to `last`, counting in a temporary.
    pub(in crate::sema) fn count(
        &mut self,
        first: ExprId,
        last: ExprId,
        step: impl FnOnce(&mut Self, ExprId) -> Stmt,
    ) -> Stmt {
        let span = self.span(first);
        let variable = self.temporary(types::INT64, span);
        let body = step(self, variable).into();
        Stmt::new(
            StmtKind::For { variable, first, last, downward: false, checked: false, body },
            span,
        )
    }

    pub(super) fn for_in(
        &mut self,
        variable: &ast::Expr,
        collection: &ast::Expr,
        body: &ast::Stmt,
        span: Span,
    ) -> StmtKind {
        let variable = self.target_of(variable);
        let meaning = self.meaning(collection);
        let mut statements = Vec::new();
        // Assigns one item to the variable and runs the body.
        let visit = |checker: &mut Self, item: ExprId| {
            let assignment = checker.assign(variable, item);
            Stmt::block(vec![assignment, checker.looping(|checker| checker.body(body, "do"))], span)
        };
        if let Meaning::Type(ty) = meaning
            && let Some(range) = self.types.ordinal(ty)
        {
            let [first, last] =
                [range.low, range.high].map(|bound| self.ordinal(bound, ty, collection.span));
            let step = |checker: &mut Self, number| {
                let item = checker.wrap(number, ty);
                visit(checker, item)
            };
            return self.count(first, last, step).kind;
        }
        let whole = self.meaning_as_value(meaning, collection.span);
        let whole = self.iterable(whole, self.ty(variable));
        let looping = match self.type_of(whole) {
            Type::Set { element, .. } if element != types::VOID => {
                let set = self.save(whole, &mut statements);
                let range = self.types.range(element);
                let [first, last] = [range.low.max(0), range.high.min(255)]
                    .map(|bound| self.integer(bound, collection.span));
                self.count(first, last, |checker, number| {
                    let item = checker.wrap(number, element);
                    Stmt::when(
                        checker.node(ExprKind::In(item, set), types::BOOLEAN, span),
                        visit(checker, item),
                    )
                })
            }
            Type::Set { .. } | Type::Error => self.looping(|checker| checker.statement(body)),
            Type::Record(_) | Type::Class(_) => self.enumerate(whole, visit),
            _ if self.types.element(self.ty(whole)).is_some() => {
                let is_shared = self.types.is_string(self.ty(whole))
                    || matches!(self.type_of(whole), Type::DynamicArray(_));
                let whole = if is_shared {
                    self.save(whole, &mut statements)
                } else {
                    self.pin(whole, &mut statements)
                };
                self.each_element(whole, self.ty(variable), visit)
            }
            _ => {
                let message =
                    format!("`for … in` cannot go through `{}`", self.value_type_text(whole));
                let help = "it takes an array, a string, a set, an ordinal type, or a value with `GetEnumerator`";
                self.report(
                    Diagnostic::new(codes::NOT_ITERABLE, collection.span, message).help(help),
                );
                self.looping(|checker| checker.statement(body))
            }
        };
        statements.push(looping);
        StmtKind::Block(statements)
    }

    /// Brackets are a set, as in fpc, unless no set could hold their items.
    fn iterable(&mut self, whole: ExprId, item: TypeId) -> ExprId {
        let ExprKind::Brackets(items) = &self.exprs[whole].kind else { return whole };
        let is_member = |&(low, high): &(ExprId, Option<ExprId>)| {
            high.is_some()
                || (self.types.ordinal(self.ty(low)).is_some()
                    && self.integer_of(low).is_none_or(|value| (0..256).contains(&value)))
        };
        if items.iter().all(is_member) {
            return self.settle(whole);
        }
        let array = self.types.add(Type::DynamicArray(item));
        self.coerce(whole, array)
    }

    /// An array of arrays is flattened if the variable holds their elements.
    fn each_element(
        &mut self,
        mut array: ExprId,
        item: TypeId,
        visit: impl FnOnce(&mut Self, ExprId) -> Stmt,
    ) -> Stmt {
        while let Type::Array { index, element, packed } = self.type_of(array)
            && let Type::Array { index: inner, element: part, .. } = self.types[element]
            && self.types.element(item).is_none()
        {
            let high = self.types.range(index).count() * self.types.range(inner).count() - 1;
            let index = self.types.add(Type::Ordinal(types::Ordinal {
                low: 0,
                high,
                ..self.types.range(types::INT64)
            }));
            let flat = self.types.add(Type::Array { index, element: part, packed });
            array = self.reinterpret(array, flat);
        }
        let (first, last) = self.index_bounds(array);
        let element = self.types.element(self.ty(array)).unwrap_or(types::ERROR);
        self.count(first, last, |checker, index| {
            let item = checker.node(
                ExprKind::Element { array, index, checked: false, unique: false },
                element,
                checker.span(array),
            );
            visit(checker, item)
        })
    }

    /// `e := whole.GetEnumerator; try while e.MoveNext do visit(e.Current) finally e.Free end`.
    fn enumerate(&mut self, whole: ExprId, visit: impl FnOnce(&mut Self, ExprId) -> Stmt) -> Stmt {
        let span = self.span(whole);
        let member = |checker: &mut Self, value: ExprId, name: &str| {
            let name = Ident { name: checker.names.intern(name), span };
            if checker.is_error(value)
                || checker.visible_member(checker.ty(value), name.name).is_some()
            {
                return checker.member(checker.ty(value), Owner::Value(value), name, span);
            }
            let message = format!(
                "`for … in` needs `{}` to have a member `{}`",
                checker.value_type_text(value),
                checker.names.text(name.name)
            );
            Meaning::Value(checker.error(codes::NOT_ITERABLE, span, message))
        };
        let value_of = |checker: &mut Self, value: ExprId, name: &str| {
            let meaning = member(checker, value, name);
            checker.meaning_as_value(meaning, span)
        };
        let mut statements = Vec::new();
        let enumerator = value_of(self, whole, "GetEnumerator");
        let enumerator = self.save(enumerator, &mut statements);
        let more = value_of(self, enumerator, "MoveNext");
        let more = self.coerce(more, types::BOOLEAN);
        let item = value_of(self, enumerator, "Current");
        let body = self.guarded(span, |checker| visit(checker, item));
        let mut looping = Stmt::new(StmtKind::While(more, body.into()), span);
        if let Type::Class(_) = self.type_of(enumerator) {
            let free = member(self, enumerator, "Free");
            let free = self.call_meaning(free, &[], span, span);
            looping =
                Stmt::new(StmtKind::Finally(looping.into(), self.evaluate(free).into()), span);
        }
        statements.push(looping);
        Stmt::block(statements, span)
    }
}
