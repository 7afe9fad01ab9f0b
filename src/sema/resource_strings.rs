//! A `resourcestring` is a constant that also has an address. In a program that translates, it is
//! read from there.

use crate::parse::ast::Ident;
use crate::sema::expr::leaves;
use crate::sema::tree::*;
use crate::sema::{Checker, types};
use crate::source::Span;

/// System's routines that change them.
const TRANSLATORS: [&str; 2] = ["setresourcestrings", "setunitresourcestrings"];

fn translates(cx: &Checker) -> bool {
    TRANSLATORS.iter().any(|name| cx.names.is_mentioned(name))
}

/// The variable is named as translations know it: `unit.name`.
pub fn home(cx: &mut Checker, name: Ident, value: ExprId) -> Option<VarId> {
    let text = leaves::text_constant(cx, value)?;
    let mut initial = Box::<Data>::default();
    put_text(&mut initial, 0, &text);
    let unit = cx.module().name.map_or("program", |unit| cx.names.text(unit.name));
    let name = format!("{unit}.{}", cx.names.text(name.name));
    let variable = Variable::new(name, cx.tree.span(value), types::ANSISTRING, Role::ReadOnly);
    let role = if translates(cx) { Role::Plain } else { Role::ReadOnly };
    Some(cx.tree.variables.push(Variable {
        initial: Some(initial),
        role,
        escapes: true,
        ..variable
    }))
}

/// What a use of the constant reads, if not its value.
pub fn translated(cx: &mut Checker, constant: NamedId, span: Span) -> Option<ExprId> {
    let home = cx.tree[constant].home.filter(|&home| cx.tree[home].role == Role::Plain)?;
    (!cx.at.in_constant).then(|| leaves::variable(cx, home, span))
}

/// System's `TResourceString` for each, and then one that is empty.
pub fn table(cx: &mut Checker) -> VarId {
    let mut table = Box::<Data>::default();
    for named in cx.tree.named.values() {
        let (Some(home), at) = (named.home, table.bytes.len() as u64) else { continue };
        put_text(&mut table, at, cx.tree[home].name.as_bytes());
        put_text(&mut table, at + 8, &leaves::text_constant(cx, named.value).unwrap_or_default());
        table.link(at + 16, Link::Variable(home, 0));
    }
    table.write(table.bytes.len() as u64, &[0; 24]);
    let variable = Variable::new(String::new(), Span::default(), types::INT64, Role::ReadOnly);
    let variable = cx.tree.variables.push(variable);
    super::type_info::fill(cx, variable, *table);
    variable
}

fn put_text(data: &mut Data, offset: u64, text: &[u8]) {
    match text {
        [] => data.write(offset, &[0; 8]),
        _ => data.link(offset, Link::Characters(text.into(), crate::source::CodePage::SYSTEM)),
    }
}
