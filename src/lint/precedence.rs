//! `or`, `and`, `not` and `-` that compute a number, where a condition or a range was meant.

use super::outline::Outline;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::tree::*;
use crate::source::Span;

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for &id in &outline.exprs {
        let ExprKind::Binary(Binary { operation, at, left, right, .. }) = cx.tree[id].kind else {
            continue;
        };
        match (operation, &cx.tree[cx.tree.as_written(right)].kind) {
            (Operation::Compare(_), _) => {
                found.extend(negated_number(cx, id, left));
                found.extend(joined_numbers(cx, right).map(|(warning, joint)| {
                    let (name, relation) = (cx.text(left), cx.spelling(at));
                    let test =
                        |&number: &ExprId| format!("({name} {relation} {})", cx.text(number));
                    let word = if relation == "<>" { " and " } else { joint.0 };
                    let meant = joint.1.iter().map(test).collect::<Vec<_>>().join(word);
                    warning.help(format!("write `{meant}`")).edit(
                        cx.tree.span(id),
                        if cx.tree[id].is_parenthesised { format!("({meant})") } else { meant },
                    )
                }));
            }
            (Operation::In, ExprKind::Brackets(items)) => {
                found.extend(items.iter().filter_map(|item| in_list(cx, item.0)))
            }
            _ => {}
        }
    }
    for step in &outline.steps {
        if let StmtKind::Case { arms, .. } = &step.stmt.kind {
            found
                .extend(arms.iter().flat_map(|arm| &arm.labels).filter_map(|it| in_list(cx, it.0)));
        }
    }
}

fn in_list(cx: &Survey, item: ExprId) -> Option<Diagnostic> {
    let item = cx.tree.as_written(item);
    if let ExprKind::Binary(Binary { op: ast::BinaryOp::Sub, at, left, right, .. }) =
        cx.tree[item].kind
        && cx.is_literal(left)
        && cx.is_literal(right)
        && let Some(value @ ..0) = cx.tree.integer_of(item)
    {
        let warning = Diagnostic::new(
            codes::NUMBER_FOR_CONDITION,
            cx.tree.span(item),
            format!("`{}` is {value}", cx.text(item)),
        );
        return Some(
            warning
                .help(format!("a range is written `{}..{}`", cx.text(left), cx.text(right)))
                .edit(at, ".."),
        );
    }
    let (warning, (_, numbers)) = joined_numbers(cx, item)?;
    let meant = numbers.iter().map(|&number| cx.text(number)).collect::<Vec<_>>().join(", ");
    Some(warning.help(format!("write `{meant}`")).edit(cx.tree.span(item), meant))
}

/// `1 or 2 or 3`, with its word and its numbers. Masks have names, or are written in hexadecimal.
fn joined_numbers(cx: &Survey, expr: ExprId) -> Option<(Diagnostic, (&'static str, Vec<ExprId>))> {
    let whole = cx.tree.as_written(expr);
    let (mut rest, mut numbers, mut word) = (whole, Vec::new(), None);
    let value = cx.tree.integer_of(whole).filter(|_| cx.types.is_integer(cx.tree.ty(whole)))?;
    while let ExprKind::Binary(Binary {
        op: op @ (ast::BinaryOp::Or | ast::BinaryOp::And),
        left,
        right,
        ..
    }) = cx.tree[rest].kind
    {
        word = Some(if op == ast::BinaryOp::Or { " or " } else { " and " });
        numbers.push(right);
        rest = cx.tree.as_written(left);
    }
    let word = word?;
    numbers.push(rest);
    numbers.reverse();
    let is_decimal =
        |&number: &ExprId| cx.sources.text(cx.tree.span(number)).iter().all(u8::is_ascii_digit);
    let at = cx.tree.span(whole);
    let warning = Diagnostic::new(
        codes::NUMBER_FOR_CONDITION,
        at,
        format!("`{}` is {value}", cx.text(whole)),
    )
    .label(at, format!("on numbers, `{}` works bit by bit", word.trim()));
    numbers.iter().all(is_decimal).then_some((warning, (word, numbers)))
}

/// The `not x` of `not x = 5`.
fn negated_number(cx: &Survey, comparison: ExprId, left: ExprId) -> Option<Diagnostic> {
    let left = cx.tree.as_written(left);
    let ExprKind::Unary(ast::UnaryOp::Not, operand) = cx.tree[left].kind else { return None };
    if cx.tree[left].is_parenthesised
        || !cx.types.is_integer(cx.tree.ty(left))
        || cx.tree.constant_of(left).is_some()
    {
        return None;
    }
    let ExprKind::Binary(Binary { right, .. }) = cx.tree[comparison].kind else { return None };
    let (at, rest) = (cx.tree.span(left), cx.tree.span(operand).to(cx.tree.span(right)));
    let message =
        format!("`not` turns over the bits of `{}`, and not the comparison", cx.text(operand));
    let warning = Diagnostic::new(codes::NUMBER_FOR_CONDITION, at, message)
        .help(format!("write `not ({})`", cx.spelling(rest)));
    Some(warning.edit(Span::at(rest.start), "(").edit(Span::at(rest.end), ")"))
}
