//! Names that fpc takes for duplicates although their scopes differ, and names that a mode lacks.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::{self, Ident, ModuleKind, RoutineKind, Visibility};
use crate::sema::scope::{Entry, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::StructureKind;
use crate::source::{Name, Span};
use crate::strict::Inspector;

/// Other compilers' units, which are aliases here.
const FOREIGN_UNITS: &[(&str, &str)] = &[("wincrt", "Crt"), ("windos", "Dos")];

pub fn check_names(cx: &mut Inspector, source: &ast::Module) {
    check_units(cx, source);
    let (tree, module) = (cx.tree, cx.module);
    let own_scope = cx.module().interface;
    for &used in
        tree.references.iter().filter(|it| cx.scopes.outwards(it.from).last() == Some(own_scope))
    {
        check_use(cx, used);
    }
    for (id, _) in cx.types.structures.iter().filter(|(_, it)| it.module == module) {
        check_members(cx, id);
    }
    for body in tree.bodies.values().filter(|body| tree[body.routine].module == module) {
        if matches!(cx.scopes[body.scope].kind, ScopeKind::Routine(_)) {
            check_locals(cx, body);
            check_overloads(cx, body.scope);
        }
    }
    [own_scope, cx.module().implementation].into_iter().for_each(|it| check_overloads(cx, it));
}

fn reject_duplicate(cx: &mut Inspector, at: Span, other: &str) {
    let problem = format!("`{}` is already the name of {other}", cx.spelling(at));
    cx.reject(codes::STRICT_NAME, at, problem, "choose another name");
}

fn check_units(cx: &mut Inspector, source: &ast::Module) {
    let clauses: Vec<_> = match &source.kind {
        ModuleKind::Program { uses, .. } => uses.iter().collect(),
        ModuleKind::Unit { interface, implementation, .. } => {
            interface.uses.iter().chain(&implementation.uses).collect()
        }
    };
    let units: Vec<Ident> =
        source.name.into_iter().chain(clauses.iter().map(|it| it.name)).collect();
    for (number, unit) in units.iter().enumerate() {
        let foreign = FOREIGN_UNITS.iter().find(|row| row.0 == cx.names.text(unit.name));
        let is_own = source.name.is_some() && number == 0;
        if let Some((_, ours)) = foreign.filter(|_| !is_own) {
            let problem = format!("there is no unit `{}` on Linux", cx.spelling(unit.span));
            cx.reject(codes::STRICT_NAME, unit.span, problem, format!("write `{ours}`"));
        }
        if units[..number].iter().any(|it| it.name == unit.name && it.span != unit.span)
            && !cx.dialect().standard_words
        {
            reject_duplicate(cx, unit.span, "this file or of a unit that it uses");
        }
        let declared = cx
            .scopes
            .own_entry(cx.module().implementation, unit.name)
            .filter(|it| !matches!(it.symbol, Symbol::Routines(_) | Symbol::Generics(_)))
            .and_then(|it| it.span);
        if let Some(at) =
            declared.filter(|_| !cx.dialect().bare_generics && !cx.dialect().standard_words)
        {
            reject_duplicate(
                cx,
                at,
                if is_own && !cx.module().is_unit { "the program" } else { "a unit" },
            );
        }
    }
}

fn check_use(cx: &mut Inspector, Reference { name, home, .. }: Reference) {
    match cx.scopes[home].entries.get(&name.name) {
        Some(&Entry { symbol: Symbol::Variable(id), span: None, .. })
            if cx.tree[id].role == Role::Result =>
        {
            cx.require(Feature::Result, name.span, "`Result`", "use the function's own name")
        }
        Some(Entry { symbol: Symbol::Generics(_), .. })
            if cx.dialect().bare_generics && cx.follows_word(name.span, "specialize") =>
        {
            cx.reject(
                codes::STRICT_MODE,
                name.span,
                "`delphi` mode has no word `specialize`",
                "leave it out",
            )
        }
        _ => {}
    }
}

/// A member of `structure` or an ancestor that its methods see, declared before `before` if given.
fn member(
    cx: &Inspector,
    structure: StructureId,
    name: Name,
    before: Option<Span>,
) -> Option<String> {
    cx.types.ancestry(structure).find_map(|id| {
        let owner = &cx.types.structures[id];
        let entry = cx.scopes[owner.scope].entries.get(&name)?;
        let is_seen = match entry.visibility {
            _ if id == structure => {
                entry.span.is_some_and(|at| before.is_none_or(|it| at.start < it.start))
            }
            Visibility::StrictPrivate => false,
            Visibility::Private => owner.module == cx.module,
            // Only the public face of a standard class is sure to be fpc's.
            Visibility::Protected | Visibility::StrictProtected => {
                !cx.tree[owner.module].in_library
            }
            _ => true,
        };
        let is_helper = matches!(owner.kind, StructureKind::Helper(_));
        (is_seen && !is_helper)
            .then(|| format!("a {} of `{}`", entry.symbol.noun(), cx.types.pascal(owner.ty)))
    })
}

/// In `delphi` mode, only an `object` keeps its names to itself.
fn guards_names(cx: &Inspector, structure: StructureId) -> bool {
    !cx.dialect().bare_generics || cx.types.structures[structure].kind == StructureKind::Object
}

fn check_members(cx: &mut Inspector, id: StructureId) {
    let structure = &cx.types.structures[id];
    check_overloads(cx, structure.scope);
    if !guards_names(cx, id) {
        return;
    }
    for (&name, entry) in &cx.scopes[structure.scope].entries {
        match (&entry.symbol, entry.span) {
            (Symbol::Routines(methods), _) if !cx.has(Feature::DuplicateLocals) => {
                for &method in
                    methods.iter().filter(|&&it| cx.tree[it].kind != RoutineKind::Operator)
                {
                    for param in &cx.types.signatures[cx.tree[method].signature].params {
                        if let Some(other) =
                            member(cx, id, param.name.name, Some(cx.tree[method].span))
                        {
                            reject_duplicate(cx, param.name.span, &other);
                        }
                    }
                }
            }
            (Symbol::Field(_) | Symbol::Variable(_), Some(at)) => {
                if let Some(other) = member(cx, id, name, Some(at)) {
                    reject_duplicate(cx, at, &other);
                }
            }
            _ => {}
        }
    }
}

fn check_locals(cx: &mut Inspector, body: &Body) {
    let routine = &cx.tree[body.routine];
    let own = cx.spelling(routine.heading).to_ascii_lowercase();
    let owner = routine.method.map(|method| method.of).filter(|&of| guards_names(cx, of));
    for (&name, entry) in &cx.scopes[body.scope].entries {
        let (Some(at), text) = (entry.span, cx.names.text(name)) else { continue };
        let is_param = matches!(entry.symbol, Symbol::Variable(it) if matches!(cx.tree[it].role, Role::Param(_)));
        let is_result = text == "result" && cx.has(Feature::Result)
            || text == own && !cx.has(Feature::DuplicateLocals);
        if is_result && routine.kind == RoutineKind::Function {
            reject_duplicate(cx, at, "the function's result");
        } else if let Some(other) = owner.and_then(|of| member(cx, of, name, None))
            && !is_param
            && !matches!(entry.symbol, Symbol::Routines(_))
        {
            reject_duplicate(cx, at, &other);
        }
    }
}

fn check_overloads(cx: &mut Inspector, scope: ScopeId) {
    if cx.has(Feature::FreePascal) {
        return;
    }
    for entry in cx.scopes[scope].entries.values() {
        let Symbol::Routines(routines) = &entry.symbol else { continue };
        let lacks_word = |&&id: &&RoutineId| {
            !cx.tree[id].overloads_outer && cx.tree[id].kind != RoutineKind::Operator
        };
        if let Some(&bare) = routines.iter().find(lacks_word).filter(|_| routines.len() > 1) {
            let problem = "this mode needs `overload` on each routine that shares its name";
            cx.reject(
                codes::STRICT_MODE,
                cx.tree[bare].span,
                problem,
                "add `overload;` to its heading",
            );
        }
    }
}
