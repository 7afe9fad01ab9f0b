//! The walk over the statements and expressions of the typed tree.

use rustc_hash::FxHashSet;

use crate::diagnostics::{Diagnostic, codes};
use crate::iso::{Inspector, arguments, type_rules};
use crate::parse::ast;
use crate::sema::tree::*;
use crate::sema::types::Type;

pub fn check_bodies(cx: &mut Inspector) {
    let (tree, mut assigned) = (cx.tree, FxHashSet::default());
    for body in tree
        .bodies
        .values()
        .filter(|body| tree[body.routine].module == cx.module)
        .collect::<Vec<_>>()
    {
        let mut walk = Walk { routine: body.routine, assigned: &mut assigned };
        body.statements.iter().for_each(|statement| check_statement(cx, &mut walk, statement));
        let Routine { result, span, .. } = tree[body.routine];
        if result.is_some_and(|result| !assigned.contains(&result))
            && body.is_sound
            && !cx.module().is_damaged()
        {
            cx.extension(span, "a function without an assignment to its result");
        }
    }
}

struct Walk<'w> {
    routine: RoutineId,
    /// The results that have been given a value. The routines within a function come before it.
    assigned: &'w mut FxHashSet<VarId>,
}

fn check_statement(cx: &mut Inspector, walk: &mut Walk, statement: &Stmt) {
    match statement.kind {
        StmtKind::Assign { target, value } => {
            if let Type::Routine(..) = cx.type_of(target) {
                cx.extension(cx.tree.span(target), "assigning to a routine parameter");
            }
            let said = cx.diagnostics.len();
            type_rules::check_assignment(cx, value, cx.tree.ty(target));
            if let Some(error) = cx.diagnostics.get(said) {
                cx.diagnostics[said] = cx.wording().point_at_declaration(error.clone(), target);
            }
        }
        StmtKind::Call(call) if !matches!(cx.type_of(call), Type::Void | Type::Error) => {
            cx.extension(statement.span, "calling a function as a statement")
        }
        StmtKind::For { variable, .. } => check_counter(cx, variable, walk.routine),
        StmtKind::With(ref records, _) => {
            records.iter().for_each(|&record| require_variable(cx, record))
        }
        _ => {}
    }
    for part in statement.parts() {
        match part {
            Part::Stmt(inner) => check_statement(cx, walk, inner),
            Part::Expr(expr) => {
                let mut pending = vec![expr];
                while let Some(expr) = pending.pop() {
                    check_expression(cx, expr);
                    note_change(cx, walk, expr);
                    cx.tree[expr].kind.for_each_operand(|operand| pending.push(operand));
                }
            }
        }
    }
}

/// Looks at one node, and not at its operands.
fn check_expression(cx: &mut Inspector, expr: ExprId) {
    let Expr { ref kind, span, .. } = cx.tree[expr];
    match *kind {
        ExprKind::Cast(..) => cx.extension(span, "a cast"),
        ExprKind::Slice { .. } => cx.extension(span, "a part of an array"),
        ExprKind::Deref { implied: true, .. } => {
            cx.extension(span, "leaving out the `^` after a pointer")
        }
        ExprKind::Element { array, .. } if matches!(cx.type_of(array), Type::Pointer(_)) => {
            cx.extension(span, "indexing a pointer")
        }
        ExprKind::Field { whole, .. }
        | ExprKind::Element { array: whole, .. }
        | ExprKind::Deref { pointer: whole, .. }
        | ExprKind::Buffer(whole) => require_variable(cx, whole),
        ExprKind::Unary(ast::UnaryOp::Not, operand) if cx.types.is_integer(cx.tree.ty(operand)) => {
            cx.report_strict(cx.tree.span(operand), "`not` takes only a boolean".into())
        }
        ExprKind::Binary(binary) => type_rules::check_operands(cx, binary),
        ExprKind::Call(ref call) => arguments::check_call(cx, call, span),
        ExprKind::CallValue { callee, ref args }
            if let Type::Routine(signature, _) = cx.type_of(callee) =>
        {
            arguments::check_arguments(cx, signature, args, None)
        }
        ExprKind::Builtin(builtin, ref args) => {
            arguments::check_builtin(cx, builtin, args, cx.tree.ty(expr), span)
        }
        _ => {}
    }
}

/// A function's name is a variable only where it is assigned to as a whole.
pub fn is_result(cx: &Inspector, expr: ExprId) -> bool {
    matches!(cx.tree[expr].kind, ExprKind::Variable(id) if cx.tree[id].role == Role::Result)
}

/// What a selector applies to must be a variable: not a constant, nor a function's result.
fn require_variable(cx: &mut Inspector, whole: ExprId) {
    if !cx.tree.is_error(whole) && (!cx.tree.is_place(whole) || is_result(cx, whole)) {
        cx.extension(cx.tree.span(whole), "selecting from a value that is not a variable");
    }
}

fn note_change(cx: &mut Inspector, walk: &mut Walk, place: ExprId) {
    let Expr { ref kind, span, is_changed, is_parenthesised, .. } = cx.tree[place];
    if is_changed && is_parenthesised && cx.diagnostics.iter().all(|found| found.span != span) {
        cx.report_strict(
            span,
            "a variable in brackets is only a value, so it cannot be changed".into(),
        );
    }
    if let (&ExprKind::Variable(id), true) = (kind, is_changed) {
        walk.assigned.extend(is_result(cx, place).then_some(id));
        if cx.tree.home(id, cx.module) != walk.routine {
            cx.threats.entry(id).or_insert(span);
        }
    }
}

fn check_counter(cx: &mut Inspector, counter: ExprId, routine: RoutineId) {
    let error = |problem| {
        Diagnostic::new(
            codes::BAD_FOR_VARIABLE,
            cx.tree.span(counter),
            format!("in ISO 7185, a `for` loop's variable {problem}"),
        )
    };
    let is_own =
        |id: VarId| cx.tree[id].role == Role::Plain && cx.tree.home(id, cx.module) == routine;
    let error = match cx.tree[counter].kind {
        ExprKind::Error => return,
        ExprKind::Variable(id) if is_own(id) => match cx.threats.get(&id) {
            Some(&threat) => {
                error("must be safe from the block's routines").label(threat, "this may change it")
            }
            None => return,
        },
        _ => cx.wording().point_at_declaration(
            error("must be declared in the `var` section of the loop's own block"),
            counter,
        ),
    };
    cx.report(error);
}
