//! Names for the linker: `external`, `public`, `alias` and their kin. Also calling conventions, the
//! arguments of C's `...`, and which variables each thread has for itself.

use std::collections::BTreeMap;

use cranelift_entity::EntitySet;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Directive, Ident, ParamMode};
use crate::sema::expr::{brackets, conversions, leaves, truths};
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, Convention, OrdinalKind, Param, Real, Type};
use crate::sema::{Checker, declare};
use crate::source::{LinkRequest, Span};

#[derive(Default)]
pub struct Linkage {
    /// By their symbols.
    pub exports: BTreeMap<String, Export>,
    pub imported_variables: BTreeMap<VarId, Import>,
    pub thread_variables: EntitySet<VarId>,
    /// Those of all the modules' directives.
    pub requests: Vec<LinkRequest>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Export {
    Routine(RoutineId),
    Variable(VarId),
}

#[derive(Clone)]
pub struct Import {
    pub symbol: String,
    pub from: Provider,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Provider {
    Core,
    /// The program itself, or else whatever it links.
    Any,
    Library(String),
}

fn text(cx: &mut Checker, written: &ast::Expr) -> Option<String> {
    let value = declare::constant(cx, written);
    let text = leaves::text_constant(cx, value);
    if text.is_none() && !cx.tree.is_error(value) {
        cx.error(codes::BAD_LINKAGE, written.span, "a name for the linker is a string");
    }
    Some(String::from_utf8_lossy(&text?).into())
}

fn symbol(cx: &mut Checker, written: &ast::Expr) -> Option<String> {
    let symbol = text(cx, written)?;
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"_.$".contains(&byte);
    let starts_well = symbol.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    if starts_well && symbol.bytes().all(is_plain) {
        return Some(symbol);
    }
    let error = Diagnostic::new(codes::BAD_LINKAGE, written.span, "the linker has no such names");
    cx.report(error.help("start with a letter or `_`, and go on with those, digits, `.` and `$`"));
    None
}

/// Takes `['library'] [name 'symbol'] [index 1]` apart.
fn library_and_symbol(cx: &mut Checker, directive: &Directive) -> (Option<String>, Option<String>) {
    let (mut library, mut name, mut words) = (None, None, directive.args.iter());
    while let Some(word) = words.next() {
        let spelt = match word.kind {
            ast::ExprKind::Name(word) if words.len() > 0 => cx.names.text(word),
            _ => "",
        };
        match spelt {
            "name" => name = words.next().and_then(|written| symbol(cx, written)),
            "index" => _ = words.next(),
            _ if library.is_none() && name.is_none() => library = text(cx, word),
            _ => _ = cx.error(codes::BAD_LINKAGE, word.span, "expected `name` or `;`"),
        }
    }
    (library, name)
}

fn import(cx: &mut Checker, directive: &Directive, declared: Ident) -> Import {
    let (library, symbol) = library_and_symbol(cx, directive);
    let from = match library.filter(|library| !library.is_empty()) {
        Some(library) => Provider::Library(library),
        None if cx.module().in_library => Provider::Core,
        None => Provider::Any,
    };
    Import { symbol: symbol.unwrap_or_else(|| cx.spelling(declared.span)), from }
}

/// Obeys `public`, `export`, `cvar` and `alias`.
pub(super) fn export(cx: &mut Checker, directive: &Directive, declared: Ident, export: Export) {
    let given = match (cx.names.text(directive.word.name), directive.args.first()) {
        ("alias", Some(written)) => symbol(cx, written),
        _ => library_and_symbol(cx, directive).1,
    };
    let name = given.clone().unwrap_or_else(|| cx.spelling(declared.span));
    if *cx.tree.linkage.exports.entry(name).or_insert(export) != export
        && let Some(name) = given
    {
        let message = format!("something else has the name `{name}` for the linker already");
        cx.error(codes::BAD_LINKAGE, directive.word.span, message);
    }
}

pub(super) fn import_routine(
    cx: &mut Checker,
    routine: RoutineId,
    heading: &ast::Heading,
    directive: &Directive,
    effects: Effects,
) {
    let import = import(cx, directive, heading.name);
    if import.from == Provider::Core {
        cx.tree[routine].code = Code::External(import.symbol, effects);
        return;
    }
    cx.tree[routine].code = Code::Missing;
    if cx.tree[routine].bound_method().is_some() {
        let message = "a method can be `external` only if it is `static`";
        cx.error(codes::BAD_LINKAGE, directive.word.span, message);
        return;
    }
    let signature = cx.tree[routine].signature;
    note_convention(cx, signature, &heading.signature);
    let convention = &mut cx.types.conventions[signature];
    *convention = (*convention).max(Convention::Standard);
    allow_more_arguments(cx, signature, &heading.signature);
    cx.types.has_imports = true;
    (cx.tree[routine].code, cx.tree[routine].parent) = (Code::Imported(import), None);
}

/// `keyword` is that of the section.
pub(super) fn finish_global(
    cx: &mut Checker,
    variable: VarId,
    name: Ident,
    decl: &ast::VarDecl,
    keyword: Span,
) {
    if decl.init.is_none() && cx.sources.text(keyword).eq_ignore_ascii_case(b"threadvar") {
        cx.tree.linkage.thread_variables.insert(variable);
    }
    let is = |cx: &Checker, directive: &Directive, words: &[&str]| {
        words.contains(&cx.names.text(directive.word.name))
    };
    if let Some(directive) = decl.directives.iter().find(|it| is(cx, it, &["external"])) {
        if decl.init.is_some() || decl.names.len() > 1 {
            let message = "an `external` variable is declared alone, and without a value";
            cx.error(codes::BAD_LINKAGE, directive.word.span, message);
        }
        let import = import(cx, directive, name);
        cx.tree.linkage.imported_variables.insert(variable, import);
        cx.tree[cx.at.module].managed_globals.retain(|&own| own != variable);
        cx.tree[variable].escapes = true;
        return;
    }
    for directive in &decl.directives {
        if is(cx, directive, &["public", "export", "cvar"]) {
            export(cx, directive, name, Export::Variable(variable));
            cx.tree[variable].escapes = true;
        }
    }
}

/// An `external` variable is global wherever it is declared.
pub(super) fn is_imported(cx: &Checker, decl: &ast::VarDecl) -> bool {
    decl.directives.iter().any(|directive| cx.names.text(directive.word.name) == "external")
}

pub(super) fn note_convention(cx: &mut Checker, signature: SignatureId, source: &ast::Signature) {
    for word in &source.directives {
        let convention = match cx.names.text(word.name) {
            "cdecl" | "cppdecl" | "winapi" => Convention::Cdecl,
            "stdcall" | "mwpascal" => Convention::Standard,
            _ => continue,
        };
        cx.types.conventions[signature] = cx.types.conventions[signature].max(convention);
    }
}

/// Where C may be meant, `varargs` and a last `array of const` both stand for its `...`. That is a
/// parameter of its own: an open array without a type of element.
pub(super) fn allow_more_arguments(
    cx: &mut Checker,
    signature: SignatureId,
    source: &ast::Signature,
) {
    let varargs = source.directives.iter().find(|word| cx.names.text(word.name) == "varargs");
    let any_value = cx.known.ty(Known::TVarRec).map(Type::OpenArray);
    let last = cx.types.signatures[signature].params.last().map(|last| cx.types[last.ty]);
    let is_bracketed =
        cx.types.conventions[signature] == Convention::Cdecl && last.is_some() && last == any_value;
    if !is_bracketed && varargs.is_none() {
        return;
    }
    let ty = cx.types.add(Type::OpenArray(types::VOID));
    let params = &mut cx.types.signatures[signature].params;
    match (params.last_mut(), varargs) {
        (Some(last), _) if is_bracketed => last.ty = ty,
        (_, Some(&name)) => {
            let (mode, denoter) = (ParamMode::Const, name.span);
            params.push(Param { name, mode, ty, denoter, default: None, grouped: false });
            cx.types.conventions[signature] = Convention::Varargs;
        }
        _ => {}
    }
}

/// Puts the arguments that `varargs` allows in brackets, as those of an `array of const` are.
pub(super) fn gather_varargs(cx: &mut Checker, signatures: &[SignatureId], args: &mut Vec<ExprId>) {
    let variadic = signatures.iter().find(|&&id| cx.types.conventions[id] == Convention::Varargs);
    let Some(fixed) = variadic.map(|&id| cx.types.signatures[id].params.len() - 1) else { return };
    match args.get(fixed..) {
        None => {}
        Some(&[only]) if cx.tree.ty(only) == types::BRACKETS => {}
        Some(_) => {
            let span = args.last().map_or(Span::default(), |&last| cx.tree.span(last));
            let items = args.drain(fixed..).map(|item| (item, None)).collect();
            args.push(cx.tree.add(ExprKind::Brackets(items), types::BRACKETS, span));
        }
    }
}

/// An argument for `...`, as a type that C can take there.
pub(super) fn promoted(cx: &mut Checker, item: ExprId) -> ExprId {
    let item = brackets::settle(cx, item);
    let (ty, is_constant) = (cx.tree.ty(item), cx.tree.constant_of(item).is_some());
    match cx.types[ty] {
        Type::Ordinal(range) if range.kind == OrdinalKind::Boolean => truths::plain_truth(cx, item),
        Type::Real(Real::Extended)
            if !is_constant || matches!(cx.tree[item].kind, ExprKind::Cast(..)) =>
        {
            item
        }
        Type::Real(_) => conversions::convert(cx, item, types::DOUBLE),
        Type::Error | Type::Ordinal(_) | Type::UnicodeString => item,
        _ if cx.types.is_address(ty) => item,
        Type::Array { .. } if cx.types.is_char_array(ty) => {
            conversions::conversion(cx, Conversion::Characters, item, types::PCHAR)
        }
        _ if cx.types.is_text(ty) => {
            let text = conversions::convert(cx, item, types::ANSISTRING);
            conversions::conversion(cx, Conversion::Characters, text, types::PCHAR)
        }
        _ => {
            let message = format!("`{}` cannot be passed to C's `...`", cx.types.pascal(ty));
            cx.error(codes::BAD_ARGUMENT, cx.tree.span(item), message)
        }
    }
}
