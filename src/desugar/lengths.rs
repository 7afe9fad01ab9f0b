//! Under `--checks all`, an index into a short string is held against its length, not its room.

use crate::desugar::Desugarer;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};

/// False also for a routine that fills a string first and sets its length afterwards, or treats its
/// characters as plain memory.
pub fn are_checked(cx: &Desugarer, statements: &[Stmt]) -> bool {
    if !cx.module().checks_everything() {
        return false;
    }
    let mut pending: Vec<_> = statements.iter().map(Part::Stmt).collect();
    while let Some(part) = pending.pop() {
        match part {
            Part::Stmt(statement) => pending.extend(statement.parts()),
            Part::Expr(id) if works_by_hand(cx, id) => return false,
            Part::Expr(id) => cx.tree[id].kind.for_each_operand(|it| pending.push(Part::Expr(it))),
        }
    }
    true
}

fn works_by_hand(cx: &Desugarer, id: ExprId) -> bool {
    let tree = &*cx.tree;
    let is_short =
        |it| matches!(cx.types[tree.ty(it)], Type::ShortString { .. } | Type::OpenString);
    let is_character =
        |it: ExprId| matches!(tree[it].kind, ExprKind::Element { array, .. } if is_short(array));
    match tree[id].kind {
        ExprKind::Element { array, index } => is_short(array) && tree.integer_of(index) == Some(0),
        ExprKind::Builtin(Builtin::SetLength, ref args) => is_short(args[0]),
        ExprKind::Builtin(Builtin::Addr, ref args) => is_character(args[0]),
        ExprKind::AddressOf(place) => is_character(place),
        ExprKind::Call(ref call) => {
            let params = &cx.types.signatures[tree[call.routine].signature].params;
            params
                .iter()
                .zip(&*call.args)
                .any(|(param, &arg)| param.ty == types::VOID && is_character(arg))
        }
        _ => false,
    }
}
