//! The `case` statement.

use rustc_hash::FxHashMap;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::expr::{conversions, truths};
use crate::sema::tree::*;
use crate::sema::{Checker, declare, expr, stmt, types, variants};
use crate::source::Span;

/// A constant or a range of them, before the colon in a `case` statement or in a variant.
#[derive(Clone, Copy)]
pub struct CaseLabel(ExprId, Option<ExprId>);

impl CaseLabel {
    /// The least and the greatest of the ordinals that it stands for.
    pub fn values(self, tree: &Tree) -> Option<(i128, i128)> {
        tree.integer_of(self.0).zip(tree.integer_of(self.1.unwrap_or(self.0)))
    }

    fn span(self, tree: &Tree) -> Span {
        tree.span(self.0).to(tree.span(self.1.unwrap_or(self.0)))
    }
}

pub fn case_statement(
    cx: &mut Checker,
    selector: &ast::Expr,
    sources: &[(Vec<ast::Range>, ast::Stmt)],
    otherwise: Option<&[ast::Stmt]>,
    span: Span,
) -> StmtKind {
    let selector = expr::value(cx, selector);
    let mut selector = variants::conversions::unboxed(cx, selector, types::INT64);
    let is_wide = cx.type_of(selector) == types::Type::UnicodeString;
    let is_text = is_wide || cx.types.is_string(cx.tree.ty(selector));
    if !is_text {
        selector = expr::require_ordinal(cx, selector);
    }
    if cx.types.is_boolean(cx.tree.ty(selector)) {
        selector = truths::truth(cx, selector);
    }
    let (ty, mut all, mut arms) = (cx.tree.ty(selector), Vec::new(), Vec::new());
    for (labels, body) in sources {
        let first = all.len();
        all.extend(labels.iter().filter_map(|label| {
            if is_text {
                Some(text_label(cx, label, if is_wide { ty } else { types::STRINGVIEW }))
            } else {
                case_label(cx, label, ty)
            }
        }));
        let labels = all[first..].iter().map(|&CaseLabel(low, high)| (low, high)).collect();
        arms.push(CaseArm { labels, body: stmt::statement(cx, body) });
    }
    if is_text {
        report_repeated_texts(cx, &all)
    } else {
        report_overlaps(cx, &all, ty)
    }
    let otherwise = otherwise.map(|list| stmt::statements(cx, list, span).into());
    StmtKind::Case { selector, arms, otherwise }
}

/// `None` after a mistake.
pub fn case_label(cx: &mut Checker, label: &ast::Range, selector: TypeId) -> Option<CaseLabel> {
    let host = cx.types.host(selector);
    let mut bound = |source: &ast::Expr| {
        let value = declare::constant(cx, source);
        let value = expr::wide::as_character(cx, value);
        if cx.types.host(cx.tree.ty(value)) == host {
            value
        } else {
            conversions::coerce(cx, value, host)
        }
    };
    let checked = CaseLabel(bound(&label.low), label.high.as_ref().map(bound));
    let (low, high) = checked.values(cx.tree)?;
    if low > high {
        cx.error(
            codes::EMPTY_RANGE,
            label.low.span,
            "this range is empty; write the lower bound first",
        );
        return None;
    }
    Some(checked)
}

fn text_label(cx: &mut Checker, label: &ast::Range, ty: TypeId) -> CaseLabel {
    let mut bound = |source: &ast::Expr| {
        let value = declare::constant(cx, source);
        conversions::coerce(cx, value, ty)
    };
    CaseLabel(bound(&label.low), label.high.as_ref().map(bound))
}

fn report_overlaps(cx: &mut Checker, labels: &[CaseLabel], selector: TypeId) {
    let Some(range) = cx.types.ordinal(selector) else { return };
    let mut ranges: Vec<_> = labels
        .iter()
        .filter_map(|label| Some((label.values(cx.tree)?, label.span(cx.tree))))
        .collect();
    ranges.sort_by_key(|&((low, _), at)| (low, at.start));
    for pair in ranges.windows(2) {
        if let [((_, high), first), ((low, _), second)] = *pair
            && low <= high
        {
            let value = cx.types.ordinal_text(range.kind, low);
            report_duplicate_case(cx, &value, first, second);
        }
    }
}

fn report_repeated_texts(cx: &mut Checker, labels: &[CaseLabel]) {
    let mut seen = FxHashMap::default();
    for &CaseLabel(label, _) in labels.iter().filter(|label| label.1.is_none()) {
        let span = cx.tree.span(label);
        if let Some(first) = expr::wide::units(cx, label).and_then(|text| seen.insert(text, span)) {
            report_duplicate_case(cx, &cx.spelling(first), first, span);
        }
    }
}

fn report_duplicate_case(cx: &mut Checker, value: &str, one: Span, other: Span) {
    let (first, second) = if one.start <= other.start { (one, other) } else { (other, one) };
    let error = Diagnostic::new(
        codes::DUPLICATE_CASE,
        second,
        format!("{value} has two labels in this `case`"),
    );
    cx.report(error.label(first, "the first").label(second, "the second"));
}
