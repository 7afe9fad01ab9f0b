//! Methods that are declared with `message`, which `Dispatch` and `DispatchStr` choose among.

use crate::parse::ast;
use crate::sema::constant::Constant;
use crate::sema::expr::leaves;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::{Checker, classes, declare, known, type_info};

/// Is told of each method that is declared.
pub fn note_handler(cx: &mut Checker, of: StructureId, routine: RoutineId, heading: &ast::Heading) {
    let mut directives = heading.directives.iter();
    let Some(written) = directives
        .find(|directive| cx.names.text(directive.word.name) == "message")
        .and_then(|directive| directive.args.first())
    else {
        return;
    };
    let value = type_info::leniently(cx, |cx| declare::constant(cx, written));
    let text = leaves::text_constant(cx, value).map(Constant::String);
    let message = text.or(cx.tree.integer_of(value).map(Constant::Integer));
    cx.types.structures[of].messages.extend(message.map(|message| (message, routine)));
}

/// What a bare `inherited` calls in a handler: an ancestor's for the same message, or else the default one.
pub fn inherited_handler(cx: &mut Checker, routine: RoutineId) -> Option<Symbol> {
    let class = &cx.types.structures[cx.tree[routine].method?.of];
    let (message, _) = class.messages.iter().find(|handler| handler.1 == routine)?;
    let mut inherited =
        cx.types.ancestry(class.parent?).flat_map(|it| &cx.types.structures[it].messages);
    if let Some(&(_, handler)) = inherited.find(|handler| handler.0 == *message) {
        return Some(Symbol::Routines([handler].into_iter().collect()));
    }
    let name = known::DEFAULT_HANDLERS[usize::from(matches!(message, Constant::String(_)))];
    let (ty, name) = (class.ty, cx.names.intern(name));
    Some(classes::visible_member(cx, ty, name)?.symbol)
}
