//! The warning for data that goes to or comes from a file in a layout that release 0.1 did not have.

use crate::diagnostics::{Diagnostic, codes};
use crate::sema::Checker;
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::Span;

/// `ty` is written or read at `span`.
pub fn note_stored(cx: &mut Checker, ty: TypeId, span: Span) {
    let Some(changed) = cx.types.changed_since_release01(ty) else { return };
    let name = cx.types.pascal(changed);
    let message = format!("release 0.1 stored `{name}` in another way than this program does");
    let help = "to read or write its files, compile with `--layout 0.1`, or declare the type after \
                `{$layout 0.1}`; if there are none, add `{$warn W0208 off}`";
    let mut warning = Diagnostic::new(codes::CHANGED_LAYOUT, span, message).help(help);
    if changed != ty {
        warning = warning.label(span, format!("`{}` holds one", cx.types.pascal(ty)));
    }
    cx.report(warning);
}

/// Looks at the untyped arguments of a call. A routine that hands its own on to a file is from then
/// on like those of the library.
pub fn note_call(cx: &mut Checker, routine: RoutineId, args: &[ExprId]) {
    if cx.module().in_library || !transfers_bytes(cx, routine) {
        return;
    }
    for (number, &arg) in args.iter().enumerate() {
        if cx.types.signatures[cx.tree[routine].signature].params[number].ty != types::VOID {
            continue;
        }
        match cx.tree[arg].kind {
            ExprKind::Variable(_) if cx.tree.ty(arg) == types::VOID => {
                cx.tree[cx.at.routine].transfers_bytes = true;
            }
            _ => note_stored(cx, cx.tree.ty(arg), cx.tree.span(arg)),
        }
    }
}

fn transfers_bytes(cx: &Checker, routine: RoutineId) -> bool {
    use Known::{BlockRead, BlockWrite, FileRead, FileWrite, TStream};
    let routine = &cx.tree[routine];
    let stream = || cx.types.structure(cx.known.ty(TStream)?);
    routine.transfers_bytes
        || matches!(routine.known, Some(BlockRead | BlockWrite | FileRead | FileWrite))
        || routine.method.and_then(|method| cx.types.descent(method.of, stream()?)).is_some()
}
