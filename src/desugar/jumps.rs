//! A `goto` out of a nested routine.
//!
//! It sets the label's *signal*, a variable of the routine that owns the label, and unwinds the
//! stack as an exception does. That routine catches, finds the signal set, and jumps.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls};
use crate::sema::known::Known;
use crate::sema::types;
use crate::source::Span;

fn signal(cx: &mut Desugarer, label: LabelId, span: Span) -> ExprId {
    if !cx.signals.contains_key(&label) {
        let owner = Some(cx.tree[label].owner).filter(|&owner| owner != cx.module().statements);
        let variable = cx.hidden_variable(types::BOOLEAN, Role::Plain, owner, span);
        cx.tree[variable].captured = owner.is_some();
        cx.signals.insert(label, variable);
    }
    cx.variable(cx.signals[&label], span)
}

pub fn goto(cx: &mut Desugarer, label: LabelId, span: Span) -> StmtKind {
    if cx.tree[label].owner == cx.routine {
        return StmtKind::Goto(label);
    }
    cx.reach.jumps_out = true;
    let (flag, set) = (signal(cx, label, span), cx.boolean(true, span));
    StmtKind::Block(vec![cx.assign(flag, set), calls::run_system(cx, Known::BeginJump, &[], span)])
}

/// Makes the current routine's body catch the jumps of nested routines.
pub fn receive_jumps(cx: &mut Desugarer, body: Vec<Stmt>, span: Span) -> Vec<Stmt> {
    let mut labels = cx.tree[cx.routine].labels.clone();
    labels.retain(|&label| cx.tree[label].is_entered_from_inside);
    if labels.is_empty() {
        return body;
    }
    let mut landing = Vec::new();
    for label in labels {
        let (flag, clear) = (signal(cx, label, span), cx.boolean(false, span));
        let arrival = vec![
            cx.assign(flag, clear),
            calls::run_system(cx, Known::EndJump, &[], span),
            Stmt::new(StmtKind::Goto(label), span),
        ];
        landing.push(Stmt::when(flag, Stmt::block(arrival, span)));
    }
    landing.push(Stmt::new(StmtKind::Resume, span));
    vec![Stmt::new(
        StmtKind::Catch(Stmt::block(body, span).into(), Stmt::block(landing, span).into()),
        span,
    )]
}
