//! The standard's rules on names: which are predeclared, and where each may be used.

use rustc_hash::FxHashSet;

use crate::diagnostics::{Diagnostic, codes};
use crate::iso::Inspector;
use crate::parse::ast::{self, Ident, ParamGroup};
use crate::sema::known::Known;
use crate::sema::scope::{Found, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::wording;
use crate::source::{Name, Span};

const REQUIRED: &[&str] = &[
    "abs", "arctan", "boolean", "char", "chr", "cos", "dispose", "eof", "eoln", "exp", "false",
    "get", "input", "integer", "ln", "maxint", "new", "odd", "ord", "output", "pack", "page",
    "pred", "put", "read", "readln", "real", "reset", "rewrite", "round", "sin", "sqr", "sqrt",
    "succ", "text", "true", "trunc", "unpack", "write", "writeln",
];

pub fn check_names(cx: &mut Inspector) {
    let mut seen = FxHashSet::default();
    for &reference in &cx.tree.references {
        let outermost = cx.scopes.outwards(reference.from).last();
        if outermost == Some(cx.module().interface) {
            check_early_use(cx, reference, &mut seen);
            check_predeclared(cx, reference);
        }
    }
    check_program_parameters(cx);
}

/// A declaration holds for its whole block, so no use of the name there can mean an outer one.
fn check_early_use(
    cx: &mut Inspector,
    Reference { name, from, home }: Reference,
    seen: &mut FxHashSet<(ScopeId, Name)>,
) {
    let scopes = cx.scopes;
    for scope in scopes.outwards(from).take_while(|&scope| scope != home) {
        let Some(declared) = scopes[scope].entries.get(&name.name).and_then(|entry| entry.span)
        else {
            continue;
        };
        if !seen.insert((scope, name.name)) {
            continue;
        }
        if matches!(scopes[scope].kind, ScopeKind::Members(_)) && declared.start < name.span.start {
            let message = format!("`{}` is a field, not a type", cx.spelling(name.span));
            cx.report(Diagnostic::new(codes::NOT_A_TYPE, name.span, message));
        } else {
            report_early_use(cx, Ident { span: declared, ..name }, name.span);
        }
    }
}

fn report_early_use(cx: &mut Inspector, name: Ident, used: Span) {
    let message =
        format!("`{}` is used before its declaration in the same block", cx.spelling(name.span));
    let help = "in ISO 7185 a declaration hides the outer name throughout its block; rename one of the two";
    cx.report(
        Diagnostic::new(codes::USED_BEFORE_DECLARATION, used, message)
            .label(name.span, "declared here")
            .help(help),
    );
}

fn check_predeclared(cx: &mut Inspector, Reference { name, home, .. }: Reference) {
    let entry = &cx.scopes[home].entries[&name.name];
    if entry.span.is_some() && !cx.module().imports.contains(&home) {
        return;
    }
    let text = cx.spelling(name.span);
    match entry.symbol {
        Symbol::Unit(_) => {
            cx.diagnostics.retain(|found| found.span != name.span);
            let message = format!("in ISO 7185, `{text}` means nothing inside the program");
            cx.report(Diagnostic::new(codes::UNDECLARED, name.span, message));
        }
        _ if !is_required(cx, name.name) && cx.lacking.insert(name.name) => {
            cx.extension(name.span, &format!("`{text}`"))
        }
        _ if !is_required(cx, name.name) => {}
        Symbol::Variable(file) => require_in_heading(cx, file, name.span),
        _ => {}
    }
}

pub fn is_required(cx: &Inspector, name: Name) -> bool {
    REQUIRED.contains(&cx.names.text(name))
}

/// `file` is `input` or `output`.
pub fn require_in_heading(cx: &mut Inspector, file: VarId, span: Span) {
    let file = cx.tree[file].name.to_ascii_lowercase();
    let name = cx.names.intern(&file);
    let module = cx.module();
    if !module.is_unit
        && module.parameters.iter().all(|(param, _)| param.name != name)
        && cx.lacking.insert(name)
    {
        let message = format!("this uses `{file}`, which the program's heading does not name");
        cx.report(
            Diagnostic::new(codes::PROGRAM_PARAMETER, span, message)
                .help(format!("write `program name({file});`")),
        );
    }
}

/// The heading declares `input` and `output`. Its other names must be variables of the program.
fn check_program_parameters(cx: &mut Inspector) {
    let Module { parameters, implementation, .. } = &cx.tree[cx.module];
    let system = cx.tree[ModuleId::SYSTEM].interface;
    for (number, &(param, variable)) in parameters.iter().enumerate() {
        let twice = |again: Span, first: Span| {
            wording::duplicate(cx.sources, again, first, "program parameter")
        };
        let is_standard_file = matches!(cx.scopes.find(system, param.name), Some(Found { symbol: Symbol::Variable(file), .. })
            if [Known::Input, Known::Output].iter().any(|&known| cx.known.variable(known) == file));
        let declared =
            cx.scopes.own_entry(*implementation, param.name).and_then(|entry| entry.span);
        let error = match parameters[..number].iter().find(|(first, _)| first.name == param.name) {
            Some((first, _)) => Some(twice(param.span, first.span)),
            None if is_standard_file => declared.map(|declared| twice(declared, param.span)),
            None => variable.is_none().then(|| {
                let message = format!(
                    "the program parameter `{}` must be declared as a variable",
                    cx.spelling(param.span)
                );
                Diagnostic::new(codes::PROGRAM_PARAMETER, param.span, message)
            }),
        };
        cx.diagnostics.extend(error);
    }
}

/// A parameter list is a scope of its own, in which no name is declared twice, or both declared
/// and used as a type.
pub fn check_parameter_names(cx: &mut Inspector, groups: &[ParamGroup]) {
    let (mut declared, mut used) = (Vec::new(), Vec::new());
    list_names(groups, &mut declared, &mut used);
    for (number, &name) in declared.iter().enumerate() {
        if let Some(first) = declared[..number].iter().find(|first| first.name == name.name) {
            cx.report(wording::duplicate(cx.sources, name.span, first.span, "parameter"));
        } else if let Some(ty) = used.iter().find(|ty| ty.name == name.name) {
            report_early_use(cx, name, ty.span);
        }
    }
}

/// The names that a parameter list declares, and the names of the types that it mentions.
fn list_names(groups: &[ParamGroup], declared: &mut Vec<Ident>, used: &mut Vec<Ident>) {
    for group in groups {
        match group {
            ParamGroup::Data { names, ty, .. } => {
                declared.extend(names);
                ty.iter().for_each(|ty| list_type_names(ty, declared, used));
            }
            ParamGroup::Routine(heading) => {
                declared.push(heading.name);
                list_names(
                    heading.signature.params.as_deref().unwrap_or_default(),
                    &mut Vec::new(),
                    used,
                );
                heading.signature.result.iter().for_each(|ty| list_type_names(ty, declared, used));
            }
        }
    }
}

fn list_type_names(ty: &ast::Type, declared: &mut Vec<Ident>, used: &mut Vec<Ident>) {
    match &ty.kind {
        ast::TypeKind::Named(name) if let ast::ExprKind::Name(name) = name.kind => {
            used.push(Ident { name, span: ty.span })
        }
        ast::TypeKind::Conformant { bounds, element, .. } => {
            for bounds in bounds {
                declared.extend([bounds.low, bounds.high]);
                list_type_names(&bounds.index, declared, used);
            }
            list_type_names(element, declared, used);
        }
        _ => {}
    }
}
