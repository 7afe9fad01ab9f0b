//! The code behind type information, and which classes get any.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, Work, classes, interfaces};
use crate::sema::known::Known;
use crate::sema::tree::Reflection;
use crate::sema::types;

/// Once the program asks any class about itself, each class that it names is described. That may
/// name more. Gives a routine that has come within reach.
pub fn describe_classes(work: &mut Work) -> Option<RoutineId> {
    let Work { typed, core, environment } = work;
    if !core.reach.contains(typed.known.routine(Known::ClassInfoOf)) {
        return None;
    }
    while let Some(&class) = core.reach.dispatch.classes().get(core.class_infos.len()) {
        let info = typed.class_info(class, environment);
        core.class_infos.insert(class, info);
        core.reach.variable(info, &typed.tree, &typed.types);
    }
    core.reach.next_pending()
}

pub fn reflecting_body(cx: &mut Desugarer, what: Reflection) {
    let root = cx.known.ty(Known::TObject).expect("System declares it");
    let is_of_instance = matches!(what, Reflection::Read(_) | Reflection::Write(_));
    let (own, args, _) =
        interfaces::open_routine(cx, if is_of_instance { root } else { types::POINTER });
    let kind = match what {
        Reflection::Read(property) => {
            let opened = classes::plain_property(cx, property, own);
            let value = classes::read_property(cx, &opened);
            cx.assign(args[0], value).kind
        }
        Reflection::Write(property) => {
            let opened = classes::plain_property(cx, property, own);
            classes::write_property(cx, &opened, args[0])
        }
        Reflection::Initialize(ty) => StmtKind::ClearReferences(cx.target(own, ty)),
        Reflection::Copy(ty) => {
            let value = cx.target(own, ty);
            cx.assign(args[0], value).kind
        }
        Reflection::Finalize(ty) => StmtKind::Finalize(cx.target(own, ty)),
    };
    cx.body.statements = vec![Stmt::new(kind, cx.span(own))];
}
