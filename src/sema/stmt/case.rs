//! The `case` statement.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::Span;

type Arm = (Vec<ast::Range>, ast::Stmt);

impl Checker<'_> {
    pub(super) fn case(
        &mut self,
        selector: &ast::Expr,
        arms: &[Arm],
        otherwise: Option<&[ast::Stmt]>,
        span: Span,
    ) -> StmtKind {
        let selector = self.value(selector);
        if self.types.is_string(self.ty(selector)) {
            return self.case_of_strings(selector, arms, otherwise, span);
        }
        let selector = self.require_ordinal(selector);
        let is_truth = self.types.is_boolean(self.ty(selector));
        let selector = if is_truth { self.compare_to(Relation::Ne, selector, 0) } else { selector };
        let ty = self.ty(selector);
        let mut ranges = Vec::new();
        let mut bodies = Vec::new();
        for (number, (labels, body)) in arms.iter().enumerate() {
            for label in labels {
                let at =
                    label.high.as_ref().map_or(label.low.span, |high| label.low.span.to(high.span));
                ranges
                    .extend(self.case_label(label, ty).map(|(low, high)| (low, high, number, at)));
            }
            bodies.push(self.statement(body));
        }
        ranges.sort_by_key(|&(low, _, _, at)| (low, at.start));
        for pair in ranges.windows(2) {
            if let [(_, high, _, first), (low, _, _, second)] = *pair
                && low <= high
            {
                let value = self.types.ordinal_text(self.types.range(ty).kind, low);
                self.report_duplicate_case(&value, first, second);
            }
        }
        let otherwise = match otherwise {
            Some(list) => self.statements(list, span),
            None if self.dialect().standard && self.checks_everything() => {
                self.fault(201, "no label of this `case` matches", span)
            }
            None => Stmt::block(Vec::new(), span),
        };
        let Some(storage) = self.types.ordinal(ty).map(|range| range.storage()) else {
            return StmtKind::Block(bodies);
        };
        // As bit patterns, the upper half of `qword` comes before the lower.
        let halves = [(storage.low, storage.high.min(i64::MAX.into())), (1 << 63, storage.high)];
        let clipped = ranges.iter().flat_map(|&(low, high, arm, _)| {
            halves.map(|(from, to)| (low.max(from), high.min(to), arm))
        });
        let mut labels: Vec<_> = clipped
            .filter(|(low, high, _)| low <= high)
            .map(|(low, high, arm)| (low as i64, high as i64, arm))
            .collect();
        labels.sort_unstable();
        StmtKind::Case { selector, labels, arms: bodies, otherwise: otherwise.into() }
    }

    /// The values of one label of a `case` statement or of a variant.
    pub(in crate::sema) fn case_label(
        &mut self,
        label: &ast::Range,
        selector: TypeId,
    ) -> Option<(i128, i128)> {
        let mut bound = |source: &ast::Expr| {
            let value = self.constant(source);
            let host = self.types.host(selector);
            let value = if self.types.host(self.ty(value)) == host {
                value
            } else {
                self.coerce(value, host)
            };
            self.integer_of(value)
        };
        let low = bound(&label.low);
        let high = label.high.as_ref().map_or(low, bound);
        let (low, high) = low.zip(high)?;
        if low > high {
            self.error(
                codes::EMPTY_RANGE,
                label.low.span,
                "this range is empty; write the lower bound first",
            );
            return None;
        }
        Some((low, high))
    }

    fn report_duplicate_case(&mut self, value: &str, one: Span, other: Span) {
        let (first, second) = if one.start <= other.start { (one, other) } else { (other, one) };
        let error = Diagnostic::new(
            codes::DUPLICATE_CASE,
            second,
            format!("{value} has two labels in this `case`"),
        );
        self.report(error.label(first, "the first").label(second, "the second"));
    }

    /// Becomes a chain of comparisons.
    fn case_of_strings(
        &mut self,
        selector: ExprId,
        arms: &[Arm],
        otherwise: Option<&[ast::Stmt]>,
        span: Span,
    ) -> StmtKind {
        let mut statements = Vec::new();
        let selector = if self.exprs[selector].kind.is_place() {
            self.once(selector, &mut statements)
        } else {
            self.save(selector, &mut statements)
        };
        let mut seen = rustc_hash::FxHashMap::default();
        let mut chain = Vec::new();
        for (labels, body) in arms {
            let mut tests = Vec::new();
            for label in labels {
                let low = self.constant(&label.low);
                let low = self.coerce(low, types::STRINGVIEW);
                let Some(high) = &label.high else {
                    if let Some(first) =
                        self.text_constant(low).and_then(|text| seen.insert(text, label.low.span))
                    {
                        self.report_duplicate_case(&self.spelling(first), first, label.low.span);
                    }
                    tests.push(self.compare(Relation::Eq, selector, low));
                    continue;
                };
                let high = self.constant(high);
                let high = self.coerce(high, types::STRINGVIEW);
                let bounds = vec![
                    self.compare(Relation::Ge, selector, low),
                    self.compare(Relation::Le, selector, high),
                ];
                tests.push(self.node(ExprKind::All(bounds), types::BOOLEAN, label.low.span));
            }
            chain.push((
                self.node(ExprKind::Any(tests), types::BOOLEAN, body.span),
                self.statement(body),
            ));
        }
        let otherwise = otherwise.map(|list| self.statements(list, span).into());
        statements.push(Stmt::new(StmtKind::If(chain, otherwise), span));
        StmtKind::Block(statements)
    }
}
