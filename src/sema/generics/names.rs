//! What instances are called.

use super::{Generic, param_names};
use crate::parse::ast::Ident;

use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::{Checker, types};

/// Names double in length with each `TPair<T, T>`, and `ClassName` is a short string.
const LONGEST: usize = 255;

/// The predeclared types are known in lower case.
#[rustfmt::skip]
const SPELLINGS: &[&str] = &[
    "ShortInt", "Byte", "SmallInt", "Word", "LongInt", "LongWord", "Int64", "QWord", "Boolean",
    "ByteBool", "WordBool", "LongBool", "Char", "WideChar", "Single", "Double", "Extended", "Real",
    "Comp", "Currency", "ShortString", "AnsiString", "UnicodeString", "WideString", "Pointer",
    "PChar", "Text",
];

fn with_arguments(name: String, arguments: impl Iterator<Item = String>) -> String {
    let mut whole = format!("{name}<{}>", arguments.collect::<Vec<_>>().join(","));
    while whole.len() > LONGEST {
        whole.pop();
    }
    whole
}

pub fn own_name(cx: &Checker, ty: TypeId) -> String {
    let name = cx.types.name(ty).filter(|_| cx.types.declaration(ty).is_none());
    let proper = |name: &str| SPELLINGS.iter().find(|proper| proper.eq_ignore_ascii_case(name));
    name.and_then(proper).map_or_else(|| cx.types.pascal(ty), |&proper| proper.into())
}

/// For messages and debuggers: `TList<LongInt>`.
pub fn title(cx: &Checker, generic: GenericId, arguments: &[TypeId]) -> String {
    let Generic { name, form, .. } = &cx.generics.all[generic];
    let show = |(param, &argument): (Ident, &TypeId)| match argument {
        types::ERROR => cx.spelling(param.span),
        _ => own_name(cx, argument),
    };
    with_arguments(cx.spelling(name.span), param_names(form.params()).zip(arguments).map(show))
}

/// As fpc's `ClassName` has it: `TList<System.LongInt>`.
pub fn class_name(cx: &mut Checker, generic: Ident, arguments: &[TypeId]) -> String {
    with_arguments(cx.spelling(generic.span), arguments.iter().map(|&ty| qualified(cx, ty)))
}

fn qualified(cx: &mut Checker, ty: TypeId) -> String {
    let mut name = own_name(cx, ty);
    let module = if let Some(&instance) = cx.generics.structures.get(&ty) {
        name = cx.types.class_name(ty).into();
        cx.generics.instances[instance].user
    } else if let Some(structure) = cx.types.structure(ty) {
        if let Some(whole) = cx.types.class_names.get(&ty) {
            name.clone_from(whole);
        }
        cx.types.structures[structure].module
    } else if cx.types.declaration(ty).is_some() {
        let word = cx.names.intern(&name);
        let exports = |module: &Module| {
            let found = cx.scopes.find(module.interface, word);
            found.is_some_and(|found| matches!(found.symbol, Symbol::Type(it) if it == ty))
        };
        let user = cx.at.instance.map_or(cx.at.module, |id| cx.generics.instances[id].user);
        cx.tree.modules.iter().find(|(_, module)| exports(module)).map_or(user, |(id, _)| id)
    } else {
        ModuleId::SYSTEM
    };
    let unit = cx.tree[module].name.map_or("Program".into(), |unit| cx.spelling(unit.span));
    format!("{unit}.{name}")
}
