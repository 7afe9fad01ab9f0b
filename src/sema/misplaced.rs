//! Undeclared names that the program does declare: further down, or as a field of a record.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::Ident;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::Type;
use crate::sema::{Checker, scope};

/// Is told of a declaration. If the name was missed earlier, that message gets better advice.
pub fn note_declaration(cx: &mut Checker, name: Ident, symbol: &Symbol) {
    let Some(&(used, from)) = cx.reported.missed.get(&name.name) else { return };
    if !cx.scopes.outwards(from).any(|scope| scope == cx.at.scope) {
        return;
    }
    cx.reported.missed.remove(&name.name);
    let (text, (_, line)) = (cx.spelling(used), cx.sources.line_of(name.span.start));
    let help = match symbol {
        Symbol::Routines(_) => "move it up, or announce it above: its heading, and then `forward;`",
        _ => "move its declaration up, before this use",
    };
    let is_it = |said: &&mut Diagnostic| said.code == codes::UNDECLARED && said.span == used;
    if let Some(said) = cx.diagnostics.iter_mut().find(is_it) {
        *said = Diagnostic::new(
            codes::UNDECLARED,
            used,
            format!("`{text}` is declared later, on line {line}"),
        )
        .label(used, "it is not known yet")
        .label(name.span, "declared here")
        .help(help);
    }
}

/// Such as `s[i].age`: a way to a field of this name, from the nearest variable that has one.
pub fn path_to_field(cx: &Checker, name: Ident) -> Option<String> {
    let scopes = cx.scopes.outwards(cx.at.scope);
    let mut variables = scopes.flat_map(|scope| cx.scopes.variables(scope));
    variables.find_map(|id| {
        let path = path_within(cx, cx.tree[id].ty, name)?;
        Some(format!("{}{path}", cx.tree[id].name))
    })
}

/// The selectors that lead from a value of this type to such a field.
pub fn path_within(cx: &Checker, mut ty: TypeId, name: Ident) -> Option<String> {
    let mut path = String::new();
    for index in ["[i]", "[j]", "[k]", "[l]"] {
        if let Some(structure) = cx.types.structure(ty) {
            let mut own = cx.types.ancestry(structure).map(|it| cx.types.structures[it].scope);
            let found = own.find_map(|members| cx.scopes.find(members, name.name));
            let scope::Found { symbol: Symbol::Field(field), .. } = found? else { return None };
            return Some(format!("{path}.{}", cx.types.field(field).name));
        }
        let (inner, selector) = match cx.types[ty] {
            Type::Pointer(target) => (target, "^"),
            _ => (cx.types.element(ty)?, index),
        };
        (ty, path) = (inner, path + selector);
    }
    None
}
