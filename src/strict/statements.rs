//! Statements, in the typed tree.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::ParamMode;
use crate::sema::constant::Constant;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::Span;
use crate::strict::{Inspector, expressions};

/// What stands around a statement.
#[derive(Clone, Default)]
struct Around {
    /// The variables of the `for … in` loops.
    items: Vec<VarId>,
    /// The innermost part of a `try` is the one that is guarded.
    is_guarded: bool,
}

pub fn check_bodies(cx: &mut Inspector) {
    let tree = cx.tree;
    for body in tree.bodies.values() {
        let routine = &tree[body.routine];
        if routine.module == cx.module && matches!(routine.code, Code::Body(_)) {
            cx.routine = body.routine;
            let around = Around::default();
            body.statements.iter().for_each(|statement| check(cx, statement, &around));
        }
    }
    for named in tree.named.values() {
        if named.span.is_some_and(|at| !cx.sources.is_library(cx.sources.file_of(at.start)))
            && tree.is_place(named.value)
        {
            check_overlay(cx, named.value);
        }
    }
}

pub fn reject(cx: &mut Inspector, at: Span, problem: impl AsRef<str>, help: impl AsRef<str>) {
    cx.reject(codes::STRICT_STATEMENT, at, problem, help);
}

fn check(cx: &mut Inspector, statement: &Stmt, around: &Around) {
    let (tree, at) = (cx.tree, statement.span);
    let mut inner = around.clone();
    match statement.kind {
        StmtKind::Assign { target, .. } => check_target(cx, target, around),
        StmtKind::Update { target, .. } if matches!(tree[target].kind, ExprKind::Property(_)) => {
            reject(
                cx,
                at,
                "`+=` and its kin do not take a property",
                "write the whole sum after `:=`",
            )
        }
        StmtKind::Update { target, .. } => check_target(cx, target, around),
        StmtKind::Call(call)
            if !cx.module().switches(at).drops_results && tree.ty(call) != types::VOID =>
        {
            let is_object = matches!(&tree[call].kind, ExprKind::Call(it) if tree[it.routine].result.is_none() && it.purpose != Purpose::Create && !tree[it.routine].in_library);
            if !is_object {
                reject(cx, at, "a function's result must be used under `{$X-}`", "")
            }
        }
        StmtKind::For { variable, .. } => check_counter(cx, variable, cx.routine),
        StmtKind::ForIn(ref each) => {
            if matches!(each.walk, Walk::Values(_)) && cx.has_gaps(tree.ty(each.collection)) {
                reject(
                    cx,
                    tree.span(each.collection),
                    "`for … in` takes no enumeration with gaps",
                    "",
                );
            }
            if let ExprKind::Variable(item) = tree[each.variable].kind {
                inner.items.push(item);
            }
        }
        StmtKind::Case { selector, ref arms, .. }
            if cx.types.ordinal(tree.ty(selector)).is_none() =>
        {
            check_text_labels(cx, arms)
        }
        StmtKind::Goto(label) if tree[label].owner != cx.routine => {
            cx.require(Feature::NonLocalGoto, at, "a `goto` out of a routine", "");
            let mut left = tree.enclosing(cx.routine).take_while(|&it| it != tree[label].owner);
            if left.any(|routine| has_try(cx, routine)) {
                reject(cx, at, "a `goto` leaves no routine that has a `try`", "")
            }
        }
        StmtKind::Raise(None) if around.is_guarded => {
            reject(cx, at, "a bare `raise` stands directly in an `except` part", "")
        }
        _ => {}
    }
    let mut is_guarded = matches!(statement.kind, StmtKind::TryExcept { .. });
    for part in statement.parts() {
        match part {
            Part::Expr(expr) => expressions::check_whole(cx, expr),
            Part::Stmt(within) => {
                if matches!(statement.kind, StmtKind::TryExcept { .. }) {
                    inner.is_guarded = std::mem::take(&mut is_guarded);
                }
                check(cx, within, &inner)
            }
        }
    }
}

fn has_try(cx: &Inspector, routine: RoutineId) -> bool {
    let is_try =
        |it: &Stmt| matches!(it.kind, StmtKind::TryFinally(..) | StmtKind::TryExcept { .. });
    matches!(cx.tree[routine].code, Code::Body(body) if cx.tree[body].statements.iter().any(is_try))
}

fn check_target(cx: &mut Inspector, target: ExprId, around: &Around) {
    let (tree, at) = (cx.tree, cx.tree.span(target));
    if matches!(tree[target].kind, ExprKind::Variable(it) if around.items.contains(&it)) {
        return reject(cx, at, "the variable of a `for … in` loop cannot be changed in it", "");
    }
    // A property may come to have methods, and then a part of it is a part of a copy.
    let whole = |&part: &ExprId| match tree[part].kind {
        ExprKind::Field { whole, .. } if matches!(cx.type_of(whole), Type::Record(_)) => {
            Some(whole)
        }
        ExprKind::Cast(_, whole) => Some(whole),
        ExprKind::Convert(_, whole) if part != target => Some(whole),
        _ => None,
    };
    if std::iter::successors(whole(&target), whole)
        .any(|it| matches!(tree[it].kind, ExprKind::Property(_)))
    {
        reject(
            cx,
            at,
            "a property is assigned only as a whole",
            "copy it to a variable, change that, and assign it back",
        );
    }
}

fn check_counter(cx: &mut Inspector, counter: ExprId, routine: RoutineId) {
    let (tree, is_turbo) = (cx.tree, cx.dialect().free_for_variable);
    let whole = |&part: &ExprId| match tree[part].kind {
        ExprKind::Field { whole, .. }
            if is_turbo && matches!(cx.type_of(whole), Type::Record(_)) =>
        {
            Some(whole)
        }
        ExprKind::Element { array, index } if is_turbo && tree.constant_of(index).is_some() => {
            Some(array)
        }
        ExprKind::Again(whole) if is_turbo => Some(whole),
        ExprKind::Convert(_, whole) | ExprKind::Cast(_, whole) => Some(whole),
        _ => None,
    };
    let root = std::iter::successors(Some(counter), whole).last().unwrap_or(counter);
    let what = match tree[root].kind {
        ExprKind::Variable(id) => match tree[id] {
            Variable { owner: Some(owner), .. } if owner != routine => {
                "a variable of an outer routine"
            }
            Variable { role: Role::Param(mode), .. } if mode != ParamMode::Value => {
                "a `var` parameter"
            }
            Variable { owner: None, span, .. } if !is_turbo && is_in_section(cx, span, "const") => {
                "a typed constant"
            }
            Variable { owner: None, span, .. } if is_in_section(cx, span, "threadvar") => {
                "a `threadvar`"
            }
            _ => return,
        },
        ExprKind::Field { .. } => "a field",
        ExprKind::Element { .. } => "an element",
        ExprKind::Deref { .. } => "what a pointer points to",
        _ => return,
    };
    reject(
        cx,
        tree.span(counter),
        format!("a `for` loop cannot count with {what}"),
        "declare a variable for it in this routine",
    );
}

fn is_in_section(cx: &Inspector, name: Span, keyword: &str) -> bool {
    cx.sections
        .get(&name)
        .is_some_and(|&at| cx.sources.text(at).eq_ignore_ascii_case(keyword.as_bytes()))
}

fn check_text_labels(cx: &mut Inspector, arms: &[CaseArm]) {
    let tree = cx.tree;
    let units = |label: ExprId| -> Option<Vec<u16>> {
        let is_wide = cx.type_of(label) == Type::UnicodeString;
        match tree.constant_of(label)? {
            Constant::String(text) if is_wide => {
                Some(text.chunks_exact(2).map(|it| u16::from_le_bytes([it[0], it[1]])).collect())
            }
            Constant::String(text) => Some(text.iter().map(|&byte| byte.into()).collect()),
            _ => None,
        }
    };
    let labels = arms.iter().flat_map(|arm| &arm.labels);
    let range = |&(low, high): &(ExprId, Option<ExprId>)| {
        Some((units(low)?, units(high.unwrap_or(low))?, tree.span(low)))
    };
    let mut ranges: Vec<_> = labels.filter_map(range).collect();
    if let Some(&(.., at)) = ranges.iter().find(|range| range.0 > range.1) {
        return reject(cx, at, "a range of strings starts with the lower one", "");
    }
    ranges.sort_by(|a, b| a.0.cmp(&b.0));
    if let Some(pair) = ranges.windows(2).find(|pair| pair[1].0 <= pair[0].1) {
        reject(cx, pair[1].2, "the labels of a `case` do not overlap", "");
    }
}

/// The place after `absolute` has an address that the linker can tell.
fn check_overlay(cx: &mut Inspector, place: ExprId) {
    let tree = cx.tree;
    let is_indirect = |&part: &ExprId| match tree[part].kind {
        ExprKind::Element { array, .. } => !matches!(
            cx.type_of(array),
            Type::Array { .. } | Type::ShortString { .. } | Type::OpenArray(_) | Type::OpenString
        ),
        ExprKind::Field { whole, .. } => {
            matches!(cx.type_of(whole), Type::Class(_)) && tree.span(whole) != tree.span(part)
        }
        ExprKind::Deref { implied, pointer } => {
            implied && tree.constant_of(pointer).is_none() && tree.is_place(pointer)
        }
        _ => false,
    };
    if std::iter::successors(Some(place), |&it| tree.container(cx.types, it))
        .any(|it| is_indirect(&it))
    {
        cx.reject_declaration(
            tree.span(place),
            "`absolute` cannot follow a pointer or a reference",
        );
    }
}
