//! What changes for a program that looks into its file variables, and so may install text drivers.

use crate::desugar::builtins::arrays;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls};
use crate::effects::Effects;
use crate::sema::known::Known;
use crate::sema::types::{File, Type};
use crate::source::Span;

/// Comes before any file is opened. From then on, any operation on one may run the program's code.
pub fn show_records(cx: &mut Desugarer) -> Option<Stmt> {
    if !cx.tree.shows_file_records {
        return None;
    }
    for routine in cx.tree.routines.values_mut() {
        let mut params = cx.types.signatures[routine.signature].params.iter();
        if let Code::External(_, effects) = &mut routine.code
            && params.any(|param| matches!(cx.types[param.ty], Type::File(_)))
        {
            *effects = Effects::Anything;
        }
    }
    Some(calls::run_system(cx, Known::ShowFileRecords, &[], Span::default()))
}

/// A driver's `FlushFunc` runs after each `write` and `writeln`.
pub fn end_writing(cx: &mut Desugarer, file: ExprId, span: Span) -> Option<Stmt> {
    let may_be_driven = cx.tree.shows_file_records && cx.type_of(file) == Type::File(File::Text);
    may_be_driven.then(|| calls::run_system(cx, Known::EndWriting, &[file], span))
}

/// A file has a large buffer of its own, so the program's is needed only where that can show.
pub fn set_text_buffer(
    cx: &mut Desugarer,
    [file, buffer]: [ExprId; 2],
    size: Option<ExprId>,
    span: Span,
) -> Vec<Stmt> {
    let size = size.unwrap_or_else(|| arrays::bytes_in(cx, buffer));
    if cx.tree.shows_file_records {
        return vec![calls::run_system(cx, Known::UseTextBuffer, &[file, buffer, size], span)];
    }
    let operands = [cx.address_of(file), cx.address_of(buffer), size];
    operands
        .into_iter()
        .filter(|&operand| cx.exprs[operand].has_effects)
        .map(|operand| cx.evaluate(operand))
        .collect()
}
