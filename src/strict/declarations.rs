//! Modules, sections and types, in the syntax tree.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::*;
use crate::sema::scope::Symbol;
use crate::sema::tree::{self, ScopeId};
use crate::sema::types;
use crate::source::{Name, Span};
use crate::strict::{Inspector, headings, members};

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Interface,
    Global,
    Local,
}

pub fn check_module(cx: &mut Inspector, module: &Module) {
    match &module.kind {
        ModuleKind::Program { block, .. } => check_all(cx, &block.decls, Level::Global),
        ModuleKind::Unit { interface, implementation, .. } => {
            module.name.into_iter().for_each(|name| check_unit_name(cx, name));
            check_all(cx, &interface.decls, Level::Interface);
            check_all(cx, &implementation.decls, Level::Global);
        }
    }
}

fn check_unit_name(cx: &mut Inspector, name: Ident) {
    if cx.dialect().standard_words {
        cx.reject(codes::STRICT_MODE, name.span, "`iso` mode has no units", "");
    }
    let path = cx.sources.path(cx.sources.file_of(name.span.start));
    let file = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_source = path.extension().is_some_and(|it| it == "pas" || it == "pp");
    // DOS had room for eight characters.
    let own = cx.names.text(name.name);
    if is_source && own != file && !(file.len() == 8 && own.starts_with(&file)) {
        cx.reject_declaration(name.span, format!("a unit has the name of its file, `{file}`"));
    }
}

pub fn check_all(cx: &mut Inspector, decls: &[Decl], level: Level) {
    decls.iter().for_each(|decl| check_section(cx, decl, level));
}

pub fn check_section(cx: &mut Inspector, decl: &Decl, level: Level) {
    match decl {
        Decl::Labels(..) => {}
        Decl::Consts(keyword, decls) => {
            cx.sections.extend(decls.iter().map(|decl| (decl.name.span, *keyword)));
            decls.iter().for_each(|decl| check_constant(cx, decl, level))
        }
        Decl::Types(_, decls) => decls.iter().for_each(|decl| check_named_type(cx, decl, level)),
        Decl::Vars(keyword, decls) => {
            cx.sections.extend(
                decls.iter().flat_map(|decl| &decl.names).map(|name| (name.span, *keyword)),
            );
            let is_per_thread = cx.sources.text(*keyword).eq_ignore_ascii_case(b"threadvar");
            decls.iter().for_each(|decl| check_variables(cx, decl, is_per_thread, level));
        }
        Decl::Properties(keyword, _) if !cx.has(Feature::FreePascal) => {
            cx.reject(codes::STRICT_MODE, *keyword, "this mode has properties only in types", "")
        }
        Decl::Properties(keyword, _) => cx.require(Feature::Properties, *keyword, "properties", ""),
        Decl::Routine(routine) => {
            headings::check_routine(cx, routine, level);
            routine.block().into_iter().for_each(|block| check_all(cx, &block.decls, Level::Local));
        }
    }
}

fn check_constant(cx: &mut Inspector, decl: &ConstDecl, level: Level) {
    check_literals(cx, &decl.value);
    if let Some(ty) = &decl.ty {
        check_type(cx, ty, None, level);
        check_record_value(cx, ty, &decl.value);
    }
}

fn check_variables(cx: &mut Inspector, decl: &VarDecl, is_per_thread: bool, level: Level) {
    check_type(cx, &decl.ty, None, level);
    decl.names.iter().for_each(|&name| check_own_name(cx, name, &decl.ty));
    let Some(value) = &decl.init else { return };
    check_literals(cx, value);
    check_record_value(cx, &decl.ty, value);
    if is_per_thread {
        cx.reject_declaration(value.span, "a `threadvar` has no initial value");
    } else if decl.names.len() > 1 {
        cx.reject_declaration(value.span, "an initial value is for one variable only");
    }
}

/// Those of a statement are in the typed tree.
fn check_literals(cx: &mut Inspector, value: &Expr) {
    match &value.kind {
        ExprKind::Integer { .. } => check_number(cx, value.span),

        ExprKind::Brackets(items) => {
            let name = |item: &Range| match (&item.low.kind, &item.high) {
                (&ExprKind::Name(name), None) => Some(name),
                _ => None,
            };
            let is_repeated = |&(number, item): &(usize, &Range)| {
                name(item).is_some() && items[..number].iter().any(|it| name(it) == name(item))
            };
            let mut first_items = items.iter().enumerate().take(257);
            if let Some((_, item)) = first_items.find(is_repeated) {
                cx.reject_declaration(item.low.span, "a set lists each of its members once");
            }
        }
        ExprKind::Parens(items) => items.iter().for_each(|item| check_literals(cx, item)),
        ExprKind::Record(fields) => fields.iter().for_each(|field| check_literals(cx, &field.1)),
        _ => {}
    }
}

pub fn check_number(cx: &mut Inspector, span: Span) {
    if !cx.has(Feature::FreePascal) && matches!(cx.sources.text(span), [b'%' | b'&', ..]) {
        let problem = "only the modes `fpc` and `objfpc` have binary and octal numbers";
        cx.reject(codes::STRICT_MODE, span, problem, "write it in decimal, or with `$`");
    }
}

/// Fields may be left out only at the end.
fn check_record_value(cx: &mut Inspector, denoter: &Type, value: &Expr) {
    let (Some(ty), ExprKind::Record(given)) = (cx.named_type(denoter), &value.kind) else { return };
    let Some(id) = cx.types.structure(ty) else { return };
    let structure = &cx.types.structures[id];
    if structure.table_offset.is_some() && cx.has(Feature::FreePascal) {
        return cx
            .reject_declaration(value.span, "an object with virtual methods has no constants");
    }
    if structure.kind != types::StructureKind::Record || structure.variants.is_some() {
        return;
    }
    let is_skipped = |&((name, _), field): &(&(Ident, Expr), &types::Field)| {
        !field.name.eq_ignore_ascii_case(cx.names.text(name.name)) && cx.types.size(field.ty) > 0
    };
    if let Some(((name, _), field)) = given.iter().zip(&structure.fields).find(is_skipped) {
        cx.reject_declaration(
            name.span,
            format!("fields get their values in order, `{}` first", field.name),
        );
    }
}

fn check_named_type(cx: &mut Inspector, decl: &TypeDecl, level: Level) {
    if !decl.params.is_empty()
        && cx.dialect().bare_generics
        && cx.follows_word(decl.name.span, "generic")
    {
        cx.reject(
            codes::STRICT_MODE,
            decl.name.span,
            "`delphi` mode has no word `generic`",
            "leave it out",
        );
    }
    if decl.params.is_empty() {
        check_own_name(cx, decl.name, &decl.ty);
    }
    check_type(cx, &decl.ty, Some(decl.name), level);
    let declared = [cx.module().interface, cx.module().implementation]
        .map(|scope: ScopeId| cx.scopes[scope].entries.get(&decl.name.name));
    for entry in declared.into_iter().flatten().filter(|it| it.span == Some(decl.name.span)) {
        if matches!(entry.symbol, Symbol::Type(ty) if i64::try_from(cx.types.size(ty)).is_err()) {
            cx.reject_declaration(decl.name.span, "no type is as large as this");
        }
    }
}

/// A name is known from where it is written, so it hides the type in `var word: word`.
pub fn check_own_name(cx: &mut Inspector, name: Ident, denoter: &Type) {
    if is_made_of(denoter, name.name) {
        let problem = format!(
            "`{}` hides the type of that name from its own declaration",
            cx.spelling(name.span)
        );
        cx.reject(codes::STRICT_NAME, name.span, problem, "choose another name");
    }
}

fn is_made_of(denoter: &Type, name: Name) -> bool {
    match &denoter.kind {
        TypeKind::Named(named) => matches!(named.kind, ExprKind::Name(own) if own == name),
        TypeKind::Array { indices, element, .. } if !indices.is_empty() => {
            is_made_of(element, name)
        }
        TypeKind::Set { element, .. } | TypeKind::File { element: Some(element), .. } => {
            is_made_of(element, name)
        }
        _ => false,
    }
}

/// `name` is that of the declaration whose whole type it is.
pub fn check_type(cx: &mut Inspector, denoter: &Type, name: Option<Ident>, level: Level) {
    match &denoter.kind {
        TypeKind::Array { indices, element, .. } => {
            for index in indices {
                if cx.named_type(index).is_some_and(|ty| cx.has_gaps(ty))
                    && cx.has(Feature::FreePascal)
                {
                    cx.reject_declaration(index.span, "an enumeration with gaps is no index");
                }
            }
            check_type(cx, element, None, level)
        }
        TypeKind::File { element: Some(element), .. } => check_type(cx, element, None, level),
        TypeKind::Enum(items) if !cx.has(Feature::FreePascal) => {
            let sign = |(name, value): &(Ident, Option<Expr>)| {
                Some(Span { start: name.span.end, end: value.as_ref()?.span.start })
            };
            if let Some(at) =
                items.iter().filter_map(sign).find(|&at| cx.sources.text(at).trim_ascii() == b":=")
            {
                cx.reject(codes::STRICT_MODE, at, "this mode gives an item its value with `=`", "");
            }
        }
        TypeKind::Named(_) if name.is_none() => check_not_helper(cx, denoter),
        TypeKind::Structure(structure) => {
            members::check_structure(cx, structure, denoter.span, name, level)
        }
        TypeKind::ForwardClass | TypeKind::ForwardInterface | TypeKind::ClassReference(_) => {
            cx.require(Feature::Class, denoter.span, "classes", "use `{$mode objfpc}`")
        }
        TypeKind::Routine { signature, binding, .. } => {
            if *binding == RoutineBinding::Nested {
                cx.require(Feature::NestedProcVars, denoter.span, "`is nested`", "");
            }
            headings::check_signature(cx, signature)
        }
        _ => {}
    }
}

pub fn check_not_helper(cx: &mut Inspector, denoter: &Type) {
    if cx.named_type(denoter).is_some_and(|ty| is_helper(cx, ty)) {
        cx.reject_declaration(denoter.span, "a helper is not the type of any value");
    }
}

pub fn is_helper(cx: &Inspector, ty: tree::TypeId) -> bool {
    let kind = cx.types.structure(ty).map(|id| cx.types.structures[id].kind);
    matches!(kind, Some(types::StructureKind::Helper(_)))
}
