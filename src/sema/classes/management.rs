//! Management operators: what a record runs as it begins, ends, is copied or is passed by value.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, ParamMode, RoutineKind};
use crate::sema::Checker;
use crate::sema::known;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Holds, Management, Structure, StructureKind};

pub fn operation_of(cx: &Checker, heading: &ast::Heading) -> Option<Management> {
    Some(match cx.names.text(heading.name.name) {
        _ if heading.kind != RoutineKind::Operator => return None,
        "initialize" => Management::Initialize,
        "finalize" => Management::Finalize,
        "addref" => Management::AddRef,
        "copy" => Management::Copy,
        _ => return None,
    })
}

/// Is told of each method that is declared.
pub fn note_operator(
    cx: &mut Checker,
    of: StructureId,
    routine: RoutineId,
    heading: &ast::Heading,
) {
    let Some(operation) = operation_of(cx, heading) else { return };
    let (modes, wanted): (&[_], _) = match operation {
        Management::Copy => {
            (&[ParamMode::ConstRef, ParamMode::Var], "constref Source: R; var Target: R")
        }
        _ => (&[ParamMode::Var], "var Value: R"),
    };
    let (signature, record) =
        (&cx.types.signatures[cx.tree[routine].signature], &mut cx.types.structures[of]);
    let params = signature.params.iter().map(|param| (param.mode, param.ty));
    if record.kind == StructureKind::Record
        && signature.result == types::VOID
        && params.eq(modes.iter().map(|&mode| (mode, record.ty)))
    {
        record.operators[operation as usize] = Some(routine);
    } else {
        let message = "this is not the heading of a management operator";
        let help = format!("in a record `R`, it takes `({wanted})` and has no result");
        cx.report(Diagnostic::new(codes::BAD_MANAGEMENT, heading.span, message).help(help));
    }
}

/// Is called at the end of each structure.
pub fn finish_structure(cx: &mut Checker, id: StructureId) {
    let structure = &mut cx.types.structures[id];
    if structure.operators.iter().any(Option::is_some) {
        structure.layout.holds = structure.layout.holds.max(Holds::References);
    }
    let Structure { kind, layout, .. } = *structure;
    let has_operators = |field: &types::Field| cx.types.has_operators(field.ty);
    if kind == StructureKind::Class
        && layout.is_managed()
        && cx.types.all_fields(id).into_iter().any(has_operators)
    {
        wrap_allocation(cx, id);
    }
}

/// Overrides a class's `NewInstance` by one that also initialises the fields.
fn wrap_allocation(cx: &mut Checker, id: StructureId) -> Option<()> {
    let (name, root) = (cx.names.intern(known::NEW_INSTANCE), cx.types.ancestry(id).last()?);
    let Symbol::Routines(first) = cx.scopes.find(cx.types.structures[root].scope, name)?.symbol
    else {
        return None;
    };
    let slot = cx.tree[first[0]].method?.slot? as usize;
    let inner = cx.types.structures[id].virtuals[slot];
    let inner = if let Code::Initialising(wrapped) = cx.tree[inner].code { wrapped } else { inner };
    let Routine { signature, kind, method, span, .. } = cx.tree[inner];
    let name = format!("{}.{}", cx.types.pascal(cx.types.structures[id].ty), known::NEW_INSTANCE);
    cx.types.structures[id].virtuals[slot] = cx.tree.routines.push(Routine {
        kind,
        method: Some(Method { of: id, ..method? }),
        code: Code::Initialising(inner),
        ..Routine::new(name, span, signature, cx.at.module, true)
    });
    Some(())
}
