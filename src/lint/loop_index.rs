//! An index that is outside its array in the first or the last round of a `for` loop.

use super::outline::Outline;
use super::outline::is_jump;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::tree::*;
use crate::sema::types::Type;

/// `base + offset`, or a plain number.
#[derive(Clone, Copy)]
struct Linear {
    base: Option<ExprId>,
    offset: i128,
}

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for step in &outline.steps {
        let StmtKind::For { variable, first, last, downward, ref body } = step.stmt.kind else {
            continue;
        };
        let Some(counter) = cx.variable(variable) else { continue };
        let (start, end) = (linear(cx, first), linear(cx, last));
        if start.base.is_none()
            && end.base.is_none()
            && start.offset != end.offset
            && (start.offset < end.offset) == downward
        {
            continue;
        }
        let mut elements = Vec::new();
        sure_elements(cx, body, &mut elements);
        let warning = elements.into_iter().find_map(|element| {
            let ExprKind::Element { array, index } = cx.tree[element].kind else { return None };
            let index = linear(cx, index);
            index.base.filter(|&base| cx.variable(base) == Some(counter))?;
            [(start, first, "starts at"), (end, last, "ends at")].into_iter().find_map(
                |(limit, written, verb)| {
                    let problem =
                        misfit(cx, array, Linear { offset: limit.offset + index.offset, ..limit })?;
                    let is_changed = outline
                        .accesses_in(step)
                        .filter(|it| it.variable == counter && it.may_change())
                        .count()
                        > 1;
                    if is_changed || written == last && outline.has_jump(cx.tree, step) {
                        return None;
                    }
                    let (at, name) = (cx.tree.span(element), cx.text(variable));
                    let message = format!(
                        "`{name}` {verb} {}, so `{}` is {problem}",
                        cx.text(written),
                        cx.text(element)
                    );
                    let warning = Diagnostic::new(codes::INDEX_OUTSIDE, at, message);
                    Some(
                        warning.label(cx.tree.span(written), format!("the loop {verb} this")).help(
                            format!(
                                "`Low({0})` and `High({0})` are the first and the last index",
                                cx.text(array)
                            ),
                        ),
                    )
                },
            )
        });
        found.extend(warning);
    }
}

fn linear(cx: &Survey, expr: ExprId) -> Linear {
    let expr = cx.tree.as_written(expr);
    match cx.tree[expr].kind {
        _ if let Some(offset) = cx.tree.integer_of(expr) => Linear { base: None, offset },
        ExprKind::Binary(Binary {
            op: op @ (ast::BinaryOp::Add | ast::BinaryOp::Sub),
            left,
            right,
            ..
        }) if let Some(amount) = cx.tree.integer_of(right) => Linear {
            base: Some(left),
            offset: if op == ast::BinaryOp::Add { amount } else { -amount },
        },
        _ => Linear { base: Some(expr), offset: 0 },
    }
}

/// Collects the elements that each run of a statement comes to. False if what follows need not run.
fn sure_elements(cx: &Survey, statement: &Stmt, found: &mut Vec<ExprId>) -> bool {
    let mut pending = match statement.kind {
        StmtKind::Block(ref list) => {
            return list.iter().all(|inner| sure_elements(cx, inner, found));
        }
        StmtKind::For { ref body, .. } => return sure_elements(cx, body, found),
        StmtKind::Assign { target, value } | StmtKind::Update { target, value } => {
            vec![value, target]
        }
        StmtKind::Call(expr) | StmtKind::While(expr, _) | StmtKind::Case { selector: expr, .. } => {
            vec![expr]
        }
        StmtKind::If { ref arms, .. } => vec![arms[0].0],
        StmtKind::With(ref records, _) => records.clone(),
        _ => Vec::new(),
    };
    while let Some(id) = pending.pop() {
        match cx.tree[id].kind {
            _ if cx.tree.constant_of(id).is_some() => {}
            ExprKind::AddressOf(_) | ExprKind::Builtin(Builtin::Addr | Builtin::Assert, _) => {}
            ExprKind::Binary(Binary {
                operation: Operation::AndThen | Operation::OrElse,
                left,
                ..
            }) => pending.push(left),
            ref kind => {
                found.extend(matches!(kind, ExprKind::Element { .. }).then_some(id));
                kind.for_each_operand(|operand| pending.push(operand));
            }
        }
    }
    !may_jump(cx, statement)
}

fn may_jump(cx: &Survey, statement: &Stmt) -> bool {
    match statement.kind {
        StmtKind::Assign { .. } | StmtKind::Update { .. } | StmtKind::For { .. } => false,
        StmtKind::Call(_) | StmtKind::Goto(_) | StmtKind::Raise(_) => is_jump(cx.tree, statement),
        _ => statement
            .parts()
            .iter()
            .any(|part| matches!(part, Part::Stmt(inner) if may_jump(cx, inner))),
    }
}

/// How an index misses an array, if it surely does.
fn misfit(cx: &Survey, array: ExprId, index: Linear) -> Option<String> {
    let ty = cx.tree.ty(array);
    let (low, noun) = match cx.types[ty] {
        Type::Array { index: indices, .. } => {
            let range = cx.types.range(indices);
            // `[0..0]` stands for an array of any length.
            let is_outside =
                index.base.is_none() && !range.contains(index.offset) && range.count() > 1;
            return is_outside.then(|| format!("outside {}", cx.types.range_text(range)));
        }
        Type::DynamicArray(_) | Type::OpenArray(_) => (0, "element"),
        Type::AnsiString | Type::UnicodeString | Type::ShortString { .. } => (1, "character"),
        _ => return None,
    };
    let Some(base) = index.base else {
        return (index.offset < low).then(|| format!("before the first {noun}, at {low}"));
    };
    // By how much the index exceeds the length.
    let excess = match cx.tree[cx.tree.as_written(base)].kind {
        ExprKind::Builtin(Builtin::Length, ref args) if cx.are_same(args[0], array) => index.offset,
        ExprKind::Builtin(Builtin::High, ref args) if cx.are_same(args[0], array) => {
            index.offset + low - 1
        }
        _ => {
            let length = only_length(cx, array)?;
            length.base.filter(|&given| cx.are_same(given, base))?;
            index.offset - length.offset
        }
    };
    (excess >= low && !matches!(cx.types[ty], Type::ShortString { .. }))
        .then(|| format!("past the last {noun}"))
}

/// What the one `SetLength` of a variable gives it, if that is a variable that is set once.
fn only_length(cx: &Survey, array: ExprId) -> Option<Linear> {
    let usage = cx.usage[cx.variable(array).filter(|&it| cx.is_in_view(it))?];
    let (outline, step) = usage.last_renewal.filter(|_| usage.renewals == 1)?;
    let StmtKind::Call(call) = cx.outlines[outline as usize].steps[step as usize].stmt.kind else {
        return None;
    };
    let ExprKind::Builtin(Builtin::SetLength, args) = &cx.tree[call].kind else { return None };
    let length = linear(cx, *args.get(1)?);
    (cx.usage[cx.variable(length.base?)?].renewals <= 1).then_some(length)
}
