//! A variable that is set and never read, above all one that hides another of its name.

use super::outline::Outline;
use super::outline::Use;
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::scope::{Entry, Symbol};
use crate::sema::tree::*;
use crate::source::{Name, Span};

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    for (&word, entry) in &cx.scopes[outline.body.scope].entries {
        let Symbol::Variable(id) = entry.symbol else { continue };
        let (Variable { name, span, role, ty, .. }, usage) = (&cx.tree[id], cx.usage[id]);
        if usage.is_read
            || !usage.is_changed
            || *role != Role::Plain
            || !cx.is_in_view(id)
            || cx.types.runs_code(*ty)
        {
            continue;
        }
        let is_counter = || outline.accesses_to(id).any(|it| it.how == Use::Count);
        if let Some(outer) = hidden(cx, outline, word).filter(|_| !is_counter()) {
            let message =
                format!("`{name}` is set and never read, and hides the {} of that name", outer.1);
            let warning = Diagnostic::new(codes::UNREAD_SHADOW, *span, message)
                .label(*span, "the assignments go to this one")
                .label(outer.0, "this one stays as it is")
                .help("to set the other, remove this declaration");
            found.push(warning);
        } else if !usage.is_filled && !name.starts_with('_') {
            found.push(Diagnostic::new(
                codes::UNREAD_VARIABLE,
                *span,
                format!("`{name}` is set and never read"),
            ));
        }
    }
}

/// The field or the outer variable that the name would otherwise mean, if something reads that.
fn hidden(cx: &Survey, outline: &Outline, name: Name) -> Option<(Span, &'static str)> {
    let own = cx.scopes[outline.body.scope].entries[&name].span?;
    let class = cx.tree[outline.body.routine].method.map(|method| method.of);
    let members = class
        .into_iter()
        .flat_map(|of| cx.types.ancestry(of))
        .map(|it| cx.types.structures[it].scope);
    let mut scopes = members.chain(cx.scopes.outwards(outline.body.scope).skip(1));
    let Entry { symbol, span, .. } =
        scopes.find_map(|scope| cx.scopes[scope].entries.get(&name))?;
    let noun = match *symbol {
        Symbol::Field(_) => "field",
        Symbol::Variable(outer) if !cx.usage[outer].is_read => return None,
        Symbol::Variable(outer) if cx.tree[outer].owner.is_none() => "global variable",
        Symbol::Variable(_) => "outer variable",
        _ => return None,
    };
    Some((span.filter(|outer| outer.start < own.start)?, noun))
}
