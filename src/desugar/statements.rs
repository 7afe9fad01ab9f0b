//! Statements.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, classes, exceptions, expressions, jumps, loops, standard};
use crate::sema::tree as typed;
use crate::sema::types::{self, Type};
use crate::source::Span;
use typed::StmtKind as Source;

pub fn statement(cx: &mut Desugarer, source: &typed::Stmt) -> Stmt {
    let span = source.span;
    let part = |cx: &mut Desugarer, part: &typed::Stmt| Box::new(statement(cx, part));
    let kind = match source.kind {
        Source::Block(ref list) => {
            StmtKind::Block(list.iter().map(|each| statement(cx, each)).collect())
        }
        Source::Labelled(label, at, ref body) => {
            StmtKind::Block(vec![Stmt::new(StmtKind::Label(label), at), statement(cx, body)])
        }
        Source::Assign { target, value } => assignment(cx, target, value, None),
        Source::Update { target, value } => {
            let mut statements = Vec::new();
            let update = assignment(cx, target, value, Some(&mut statements));
            statements.push(Stmt::new(update, span));
            StmtKind::Block(statements)
        }
        Source::Call(call) => StmtKind::Evaluate(expressions::expr(cx, call)),
        Source::If { ref arms, ref otherwise } => {
            let arms = arms
                .iter()
                .map(|(condition, then)| (expressions::expr(cx, *condition), statement(cx, then)))
                .collect();
            StmtKind::If(arms, otherwise.as_deref().map(|last| part(cx, last)))
        }
        Source::Case { selector, ref arms, ref otherwise } => {
            let selector = expressions::expr(cx, selector);
            let case = if cx.types.ordinal(cx.ty(selector)).is_none() {
                case_of_strings
            } else {
                case_of_ordinals
            };
            case(cx, selector, arms, otherwise.as_deref(), span)
        }
        Source::While(condition, ref body) => {
            StmtKind::While(expressions::expr(cx, condition), part(cx, body))
        }
        Source::Repeat(ref body, condition) => {
            StmtKind::Repeat(part(cx, body), expressions::expr(cx, condition))
        }
        Source::For { variable, first, last, downward, ref body } => {
            let [variable, first, last] =
                [variable, first, last].map(|each| expressions::expr(cx, each));
            StmtKind::For {
                variable,
                first,
                last,
                downward,
                checked: cx.module().checks_ranges(span),
                body: part(cx, body),
            }
        }
        Source::ForIn(ref each) => loops::for_in(cx, each, span),
        Source::With(ref records, ref body) => with(cx, records, body),
        Source::Goto(label) => jumps::goto(cx, label, span),
        Source::TryFinally(ref body, ref cleanup) => {
            cx.reach.tries = true;
            StmtKind::Finally(part(cx, body), part(cx, cleanup))
        }
        Source::TryExcept { ref body, ref handlers, ref otherwise } => {
            exceptions::try_except(cx, body, handlers, otherwise.as_deref(), span)
        }
        Source::Raise(object) => return exceptions::raise(cx, object, span),
    };
    Stmt::new(kind, span)
}

/// If the value uses the target again, the way to the target is worked out `before`.
fn assignment(
    cx: &mut Desugarer,
    target: typed::ExprId,
    value: typed::ExprId,
    before: Option<&mut Vec<Stmt>>,
) -> StmtKind {
    if let typed::ExprKind::Property(used @ typed::PropertyUse { writes: true, .. }) =
        cx.tree[target].kind.clone()
    {
        let mut opened = classes::open_property(cx, &used, cx.tree.span(target));
        if let Some(before) = before {
            classes::pin_property(cx, &mut opened, before);
            let old = classes::read_property(cx, &opened);
            cx.supplied.insert(target, old);
        }
        let value = expressions::expr(cx, value);
        return classes::write_property(cx, &opened, value);
    }
    let mut place = expressions::expr(cx, target);
    if let Some(before) = before {
        place = cx.once(place, before);
        cx.supplied.insert(target, place);
    }
    StmtKind::Assign(place, expressions::expr(cx, value))
}

/// fpc's `with` follows a variable that is global or the routine's own, also through constant indices.
fn is_followed(cx: &Desugarer, source: typed::ExprId) -> bool {
    let is_class = |expr: typed::ExprId| matches!(cx.types[cx.tree[expr].ty], Type::Class(_));
    match cx.tree[source].kind {
        typed::ExprKind::Variable(variable) => {
            cx.tree[variable].owner.is_none_or(|owner| owner == cx.routine)
        }
        typed::ExprKind::Element { array, index } => {
            let is_pointer = matches!(cx.types[cx.tree[array].ty], Type::Pointer(_));
            !is_pointer && cx.tree.integer_of(index).is_some() && is_followed(cx, array)
        }
        typed::ExprKind::Cast(_, inner) => {
            is_class(source) && is_class(inner) && is_followed(cx, inner)
        }
        _ => false,
    }
}

/// Any other record is found once, and stays the same whatever the body changes.
fn with(cx: &mut Desugarer, records: &[typed::ExprId], body: &typed::Stmt) -> StmtKind {
    let mut statements = Vec::new();
    for &source in records {
        let record = expressions::expr(cx, source);
        let opened = match cx.type_of(record) {
            // The standard's checks take a saved address for a reference to the variable.
            Type::Record(_) if standard::checks_standard(cx) => {
                cx.pin_address(record, &mut statements)
            }
            _ if is_followed(cx, source) => record,
            Type::Record(_) => cx.pin(record, &mut statements),
            // As in fpc, the `with` does not keep alive what a variable refers to.
            Type::Interface(..) if !cx.exprs[record].has_effects => {
                let address = cx.reinterpret(record, types::POINTER);
                let address = cx.save(address, &mut statements);
                cx.reinterpret(address, cx.ty(record))
            }
            _ => cx.save(record, &mut statements),
        };
        cx.supplied.insert(source, opened);
    }
    statements.push(statement(cx, body));
    StmtKind::Block(statements)
}

fn case_of_ordinals(
    cx: &mut Desugarer,
    selector: ExprId,
    arms: &[typed::CaseArm],
    otherwise: Option<&typed::Stmt>,
    span: Span,
) -> StmtKind {
    let storage = cx.types.range(cx.ty(selector)).storage();
    // As bit patterns, the upper half of `qword` comes before the lower.
    let halves = [(storage.low, storage.high.min(i64::MAX.into())), (1 << 63, storage.high)];
    let mut labels = Vec::new();
    for (number, arm) in arms.iter().enumerate() {
        for &(low, high) in &arm.labels {
            let [low, high] = [low, high.unwrap_or(low)]
                .map(|bound| cx.tree.integer_of(bound).expect("a label is constant"));
            let clipped = halves.iter().map(|&(from, to)| (low.max(from), high.min(to)));
            labels.extend(
                clipped
                    .filter(|(low, high)| low <= high)
                    .map(|(low, high)| (low as i64, high as i64, number)),
            );
        }
    }
    labels.sort_unstable();
    let arms = arms.iter().map(|arm| statement(cx, &arm.body)).collect();
    let otherwise = match otherwise {
        Some(otherwise) => statement(cx, otherwise),
        None if standard::checks_standard(cx) => {
            calls::fault(cx, 201, "no label of this `case` matches", span)
        }
        None => Stmt::block(Vec::new(), span),
    };
    StmtKind::Case { selector, labels, arms, otherwise: otherwise.into() }
}

/// Becomes a chain of comparisons.
fn case_of_strings(
    cx: &mut Desugarer,
    selector: ExprId,
    arms: &[typed::CaseArm],
    otherwise: Option<&typed::Stmt>,
    span: Span,
) -> StmtKind {
    let mut statements = Vec::new();
    let selector = if cx.exprs[selector].kind.is_place() {
        cx.once(selector, &mut statements)
    } else {
        cx.save(selector, &mut statements)
    };
    let test = |cx: &mut Desugarer, relation, label| {
        let label = expressions::expr(cx, label);
        cx.compare(relation, selector, label)
    };
    let mut chain = Vec::new();
    for arm in arms {
        let matches = |&(low, high): &(typed::ExprId, Option<typed::ExprId>)| {
            let Some(high) = high else { return test(cx, Relation::Eq, low) };
            let bounds = vec![test(cx, Relation::Ge, low), test(cx, Relation::Le, high)];
            cx.node(ExprKind::All(bounds), types::BOOLEAN, cx.tree.span(low))
        };
        let tests = arm.labels.iter().map(matches).collect();
        chain.push((
            cx.node(ExprKind::Any(tests), types::BOOLEAN, arm.body.span),
            statement(cx, &arm.body),
        ));
    }
    let otherwise = otherwise.map(|last| statement(cx, last).into());
    statements.push(Stmt::new(StmtKind::If(chain, otherwise), span));
    StmtKind::Block(statements)
}
