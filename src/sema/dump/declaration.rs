//! What a name stands for, written as its declaration.

use crate::parse::ast::ParamMode;
use crate::sema;
use crate::sema::dump::View;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind, Type};
use crate::source::SourceMap;

/// Such as `var Count: integer`. Of several overloads, the first.
pub fn declaration(
    program: &sema::Program,
    sources: &SourceMap,
    name: &str,
    symbol: &Symbol,
) -> String {
    let view = View::new(program, sources);
    let View { types, tree, .. } = view;
    let typed = |word: &str, ty| match ty {
        types::VOID | types::ERROR => format!("{word}{name}"),
        _ => format!("{word}{name}: {}", types.pascal(ty)),
    };
    match *symbol {
        Symbol::Constant(constant) => {
            let value = tree[constant].value;
            match view.constant_text(value) {
                text if text.is_empty() || text.eq_ignore_ascii_case(name) => {
                    typed("const ", tree.ty(value))
                }
                text => format!("const {name}: {} = {text}", view.wording().type_of(value)),
            }
        }
        Symbol::Variable(variable) => {
            let word = match tree[variable].role {
                Role::Param(ParamMode::Value) | Role::Result | Role::Bound => "",
                Role::Param(ParamMode::Const | ParamMode::ConstRef) | Role::ReadOnly => "const ",
                Role::Param(ParamMode::Out) => "out ",
                _ => "var ",
            };
            typed(word, tree[variable].ty)
        }
        Symbol::Alias(alias) => typed("var ", tree.ty(tree[alias].value)),
        Symbol::Field(field) => typed("", types.field(field).ty),
        Symbol::Property(property) => typed("property ", tree[property].ty),
        Symbol::Type(ty) => match view.denoter(name, ty) {
            Some(denoter) => format!("type {name} = {denoter}"),
            None => format!("type {name}"),
        },
        Symbol::Routines(ref overloads) => {
            let routine = &tree[overloads[0]];
            let title = if routine.method.is_some() { &routine.name } else { name };
            let heading =
                types.heading(title, routine.signature, Some(&|span| view.spelling(span)));
            let rest = heading.split_once(' ').map_or("", |(_, rest)| rest);
            format!("{} {rest}", view.routine_word(overloads[0]))
        }
        _ => format!("{} {name}", symbol.noun()),
    }
}

impl View<'_> {
    /// What follows the `=` in the declaration of the type `name`.
    fn denoter(self, name: &str, ty: TypeId) -> Option<String> {
        const MOST_FIELDS: usize = 12;
        let types = self.types;
        if let Some(other) = types.name(ty).filter(|own| !own.eq_ignore_ascii_case(name)) {
            return Some(other.into());
        }
        let Some(structure) = types.structure(ty).map(|id| &types.structures[id]) else {
            return match types[ty] {
                Type::Ordinal(range) if types.declaration(ty).is_none() => {
                    Some(types.range_text(range))
                }
                _ => types.declaration(ty).map(|_| types.written_out(ty)),
            };
        };
        let word = match structure.kind {
            StructureKind::Record => {
                let fields = structure.fields.iter().take(MOST_FIELDS);
                let lines =
                    fields.map(|field| format!("  {}: {};\n", field.name, types.pascal(field.ty)));
                let rest = if structure.fields.len() > MOST_FIELDS { "  …\n" } else { "" };
                return Some(format!("record\n{}{rest}end", lines.collect::<String>()));
            }
            StructureKind::Helper(target) => {
                return Some(format!("helper for {}", types.pascal(target)));
            }
            StructureKind::Object => "object",
            StructureKind::Class => "class",
            StructureKind::Interface(_) => "interface",
        };
        let parent = structure.parent.map(|parent| types.pascal(types.structures[parent].ty));
        Some(parent.map_or(word.into(), |parent| format!("{word}({parent})")))
    }
}
