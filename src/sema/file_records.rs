//! What lies behind file variables: `TextRec`, `FileRec` and `InOutRes`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::expr::{Meaning, Owner, calls, operators};
use crate::sema::known::{Known, KnownUnit};
use crate::sema::tree::*;
use crate::sema::{Checker, expr};
use crate::source::Span;

/// The library keeps those records up to date only for a program that names a part of them.
pub fn notice_use(cx: &mut Checker) {
    let Some(unit) = cx.known.module(KnownUnit::SysFiles) else { return };
    let interface = cx.tree[unit].interface;
    let Some(used) = cx.tree.references.iter().find(|used| used.home == interface) else { return };
    let span = used.name.span;
    cx.tree.shows_file_records = true;
    if cx.types.has_bare_files() {
        let message = format!("`{}` needs file variables of the default layout", cx.spelling(span));
        let error = Diagnostic::new(codes::UNSUPPORTED_NAME, span, message);
        cx.report(error.help(
            "declare the file types outside `{$layout 0.1}`; their components may stay inside",
        ));
    }
}

pub fn is_io_result(cx: &Checker, meaning: &Meaning) -> bool {
    matches!(meaning, Meaning::Routines(only, _) if cx.tree[only[0]].known == Some(Known::InOutRes))
}

/// The pending error is the core's own, so an assignment to `InOutRes` is a call.
pub fn assign_io_result(
    cx: &mut Checker,
    op: Option<ast::BinaryOp>,
    value: &ast::Expr,
    span: Span,
) -> Stmt {
    let [get, set] = [Known::InOutRes, Known::SetInOutRes].map(|known| cx.known.routine(known));
    let mut value = expr::value(cx, value);
    if let Some(op) = op {
        let old = calls::call_routine(cx, get, Owner::None, &[], span);
        value = operators::binary(cx, op, old, value, span);
    }
    Stmt { kind: StmtKind::Call(calls::call_routine(cx, set, Owner::None, &[value], span)), span }
}
