//! Programs and units: what each can see, and the order in which they are checked.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::diagnostics::{Diagnostic, codes};
use crate::dialect::Dialect;
use crate::library;
use crate::options::Checks;
use crate::parse::ast::{self, Ident, ModuleKind};
use crate::sema::constant::Constant;
use crate::sema::declare::bodies;
use crate::sema::expr::leaves;
use crate::sema::scope::{Found, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Types};
use crate::sema::{Checker, Context, declare, on_demand, scope};
use crate::source::Span;

/// A parsed program or unit.
pub struct Source {
    pub ast: ast::Module,
    pub in_library: bool,
    /// For each entry of its `uses` clauses in order, that unit's place in the list of sources.
    /// `None` for a unit that was not found.
    pub uses: Vec<Option<usize>>,
}

/// How far the check of an interface has come.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Progress {
    #[default]
    Waiting,
    Begun,
    Done,
}

/// Checks either the library's modules or the user's. Units may use one another in their
/// implementations, so all interfaces go first.
pub fn check_modules(cx: &mut Checker, sources: &[Source], in_library: bool) {
    let modules = || (0..sources.len()).map(ModuleId::new).zip(sources);
    let mut progress = SecondaryMap::new();
    for (module, _) in modules().filter(|(_, source)| source.in_library != in_library) {
        progress[module] = Progress::Done;
    }
    for (module, _) in modules() {
        check_interface(cx, module, sources, &mut progress);
    }
    let own = || modules().filter(|(_, source)| source.in_library == in_library);
    if in_library {
        own().for_each(|(module, source)| open_implementation(cx, module, source));
        on_demand::declare_first(cx);
    }
    for (module, source) in own() {
        check_implementation(cx, module, source);
    }
}

fn predeclare(cx: &mut Checker) {
    let [standard, wide, private, unicode] =
        [(); 4].map(|()| cx.scopes.open(ScopeKind::Outer, None));
    debug_assert_eq!(
        [standard, wide, private, unicode],
        [ScopeId::STANDARD, ScopeId::WIDE, ScopeId::PRIVATE, ScopeId::UNICODE]
    );
    for (name, ty) in Types::predeclared() {
        let home = match ty {
            types::INTEGER32 | types::PINTEGER32 => wide,
            types::STRINGVIEW => private,
            _ => standard,
        };
        scope::predeclare(cx, home, name, Symbol::Type(ty));
    }
    // In fpc these come from a unit of their own, which has little else that System lacks.
    scope::predeclare(cx, wide, "objpas", Symbol::Unit(ModuleId::SYSTEM));
    scope::predeclare(cx, unicode, "char", Symbol::Type(types::WIDECHAR));
    scope::predeclare(cx, unicode, "pchar", Symbol::Type(types::PWIDECHAR));
    let constants = [
        (standard, "false", 0, types::BOOLEAN),
        (standard, "true", 1, types::BOOLEAN),
        (standard, "maxint", i16::MAX.into(), types::INTEGER16),
        (wide, "maxint", i32::MAX.into(), types::INTEGER32),
    ];
    for (scope, name, value, ty) in constants {
        let value = leaves::literal(cx, Constant::Integer(value), ty, Span::default());
        let constant =
            cx.tree.named.push(Named { name: name.into(), span: None, value, home: None });
        scope::predeclare(cx, scope, name, Symbol::Constant(constant));
    }
    for builtin in Builtin::all() {
        let home = if matches!(
            builtin,
            Builtin::SizeOfElement | Builtin::CurrentRoutine | Builtin::ResourceStringList
        ) {
            private
        } else {
            standard
        };
        scope::predeclare(cx, home, builtin.name(), Symbol::Builtin(builtin));
    }
}

pub fn add_module(cx: &mut Checker, source: &Source, checks: Checks) -> ModuleId {
    if cx.tree.modules.is_empty() {
        predeclare(cx);
    }
    let (id, &Source { ref ast, in_library, .. }) = (cx.tree.modules.next_key(), source);
    let interface = cx.scopes.open(ScopeKind::Module(id), None);
    let implementation = cx.scopes.open(ScopeKind::Module(id), Some(interface));
    let unit_names = cx.scopes.open(ScopeKind::Outer, None);
    scope::predeclare(cx, unit_names, "system", Symbol::Unit(ModuleId::SYSTEM));
    if let Some(name) = ast.name.filter(|_| in_library) {
        cx.known.await_unit(id, name.name, cx.names);
    }
    let mut imports = vec![unit_names, ScopeId::PRIVATE, ScopeId::STANDARD];
    imports.extend(cx.tree.modules.get(ModuleId::SYSTEM).map(|system| system.interface));
    imports.extend(ast.dialect.wide_integer.then_some(ScopeId::WIDE));
    imports.extend(ast.dialect.wide_strings.then_some(ScopeId::UNICODE));
    if !in_library {
        imports.extend(cx.known.annexes(ModuleId::SYSTEM).map(|annex| cx.tree[annex].interface));
    }

    cx.tree.linkage.requests.extend_from_slice(&ast.links);
    let is_unit = matches!(ast.kind, ModuleKind::Unit { .. });
    let span = ast.name.map_or(Span::default(), |name| name.span);
    let is_packaged =
        is_unit && !span.is_empty() && cx.sources.is_packaged(cx.sources.file_of(span.start));
    let checks = if is_packaged { Checks::None } else { checks };
    let name = ast.name.map_or("main".into(), |name| cx.spelling(name.span));
    let name = if is_unit { name + ".initialization" } else { name };
    let signature = cx.types.no_parameters();
    let statements = cx.tree.routines.push(Routine::new(name, span, signature, id, in_library));
    cx.tree.modules.push(Module {
        name: ast.name,
        is_unit,
        in_library,
        dialect: ast.dialect,
        switches: ast.switches.clone(),
        checks,
        damaged: ast.damaged.clone(),
        lacks_unit: source.uses.contains(&None),
        interface,
        implementation,
        imports,
        parameters: Vec::new(),
        statements,
        finalization: None,
        class_routines: Vec::new(),
        managed_globals: Vec::new(),
        has_dotted_units: false,
    });
    ast.name.into_iter().for_each(|name| name_unit(cx, id, name, id));
    id
}

/// For a module whose `{$mode}` comes after it was added.
pub fn set_dialect(module: &mut Module, dialect: Dialect) {
    for (overrides, applies) in
        [(ScopeId::WIDE, dialect.wide_integer), (ScopeId::UNICODE, dialect.wide_strings)]
    {
        module.imports.retain(|&scope| scope != overrides);
        if applies {
            let standard = module.imports.iter().position(|&scope| scope == ScopeId::STANDARD);
            let system = standard.expect("every module sees the standard names") + 1;
            module.imports.insert(system + 1, overrides);
        }
    }
    module.dialect = dialect;
}

/// Lets `name` qualify the names of `unit` in `module`. A dotted name also does so by its last part.
pub fn name_unit(cx: &mut Checker, module: ModuleId, name: Ident, unit: ModuleId) {
    let scope = cx.tree[module].imports[0];
    let text = cx.names.text(name.name).to_owned();
    cx.tree[module].has_dotted_units |= text.contains('.');
    cx.scopes.predeclare(scope, name.name, Symbol::Unit(unit));
    scope::predeclare(cx, scope, text.rsplit('.').next().unwrap_or(&text), Symbol::Unit(unit));
}

fn enter_module(cx: &mut Checker, module: ModuleId, scope: ScopeId) {
    cx.at = Context::new(module, scope, cx.tree[module].statements);
}

fn check_interface(
    cx: &mut Checker,
    module: ModuleId,
    sources: &[Source],
    progress: &mut SecondaryMap<ModuleId, Progress>,
) {
    let source = &sources[module.index()];
    let ModuleKind::Unit { interface, .. } = &source.ast.kind else { return };
    if progress[module] != Progress::Waiting {
        return;
    }
    progress[module] = Progress::Begun;
    for (clause, unit) in interface.uses.iter().zip(&source.uses) {
        let Some(unit) = unit.map(ModuleId::new) else { continue };
        check_interface(cx, unit, sources, progress);
        if progress[unit] == Progress::Begun {
            let name = cx.spelling(clause.name.span);
            let message = format!("this interface and the interface of `{name}` need each other");
            cx.report(
                Diagnostic::new(codes::UNIT_CYCLE, clause.name.span, message)
                    .help("move one of the `uses` clauses to the `implementation` part"),
            );
        }
    }
    enter_module(cx, module, cx.tree[module].interface);
    import(cx, &interface.uses, &source.uses);
    declare::declare_all(cx, &interface.decls);
    if let Some(name) = source.ast.name.filter(|_| source.in_library) {
        cx.library.add_unit(
            module,
            library::unit(cx.names.text(name.name)).expect("it is a standard unit"),
        );
    }
    progress[module] = Progress::Done;
}

pub fn import(cx: &mut Checker, clauses: &[ast::Use], units: &[Option<usize>]) {
    for (clause, unit) in clauses.iter().zip(units) {
        let Some(unit) = unit.map(ModuleId::new) else { continue };
        name_unit(cx, cx.at.module, clause.name, unit);
        let is_users = !cx.module().in_library;
        for part in [unit].into_iter().chain(cx.known.annexes(unit).filter(|_| is_users)) {
            let interface = cx.tree[part].interface;
            let imports = &mut cx.tree[cx.at.module].imports;
            if !imports.contains(&interface) {
                imports.push(interface);
            }
        }
    }
}

fn open_implementation(cx: &mut Checker, module: ModuleId, source: &Source) {
    enter_module(cx, module, cx.tree[module].implementation);
    if let ModuleKind::Unit { interface, implementation, .. } = &source.ast.kind {
        import(cx, &implementation.uses, &source.uses[interface.uses.len()..]);
    }
}

fn check_implementation(cx: &mut Checker, module: ModuleId, source: &Source) {
    let Module { interface: public, implementation: scope, in_library, .. } = cx.tree[module];
    open_implementation(cx, module, source);
    match &source.ast.kind {
        ModuleKind::Program { params, uses, block } => {
            import(cx, uses, &source.uses);
            declare::declare_all(cx, &block.decls);
            cx.tree[module].parameters =
                params.iter().map(|&name| (name, program_parameter(cx, name))).collect();
            cx.tree[cx.at.routine].span = block.begin;
            bodies::finish_body(cx, &block.body, block.end);
        }
        ModuleKind::Unit { implementation, init, fini, .. } => {
            declare::declare_all(cx, &implementation.decls);
            let Routine { span, signature, .. } = cx.tree[cx.at.routine];
            bodies::finish_body(cx, init, init.last().map_or(span, |last| last.span));
            if fini.iter().any(|statement| !matches!(statement.kind, ast::StmtKind::Empty)) {
                let name = cx.tree[cx.at.routine].name.replace(".initialization", ".finalization");
                cx.at.routine =
                    cx.tree.routines.push(Routine::new(name, span, signature, module, in_library));
                cx.tree[module].finalization = Some(cx.at.routine);
                bodies::finish_body(cx, fini, span);
            }
            bodies::report_missing_bodies(cx, public);
        }
    }
    bodies::report_missing_bodies(cx, scope);
}

/// The variable that a name in the program's heading stands for. Most dialects let it be anything.
fn program_parameter(cx: &mut Checker, name: Ident) -> Option<VarId> {
    let Symbol::Variable(variable) = cx.scopes.own_entry(cx.at.scope, name.name)?.symbol else {
        return None;
    };
    leaves::note_use(cx, variable);
    Some(variable)
}

/// The unit that a name with dots stands for, unless a declaration hides its first part.
pub fn dotted_unit(cx: &mut Checker, written: &ast::Expr) -> Option<ModuleId> {
    const MAX_PARTS: usize = 16;
    let (mut first, mut parts) = (written, Vec::new());
    while let ast::ExprKind::Field(outer, part) = &first.kind
        && cx.module().has_dotted_units
        && parts.len() < MAX_PARTS
    {
        parts.push(cx.names.text(part.name));
        first = outer;
    }
    let (ast::ExprKind::Name(first), false) = (&first.kind, parts.is_empty()) else { return None };
    if scope::lookup(cx, *first).is_some_and(|found| !matches!(found.symbol, Symbol::Unit(_))) {
        return None;
    }
    parts.push(cx.names.text(*first));
    parts.reverse();
    let whole = parts.join(".");
    let name = cx.names.intern(&whole);
    match cx.scopes.find(cx.module().imports[0], name)?.symbol {
        Symbol::Unit(unit) => Some(unit),
        _ => None,
    }
}

/// In `Log.Log`, a unit that has the member comes before what any unit declares under the unit's name.
pub fn unit_before_its_namesake(
    cx: &Checker,
    written: &ast::Expr,
    member: Ident,
) -> Option<ModuleId> {
    let ast::ExprKind::Name(name) = written.kind else { return None };
    let Symbol::Unit(unit) = cx.scopes.find(cx.module().imports[0], name)?.symbol else {
        return None;
    };
    let is_imported = cx.module().imports[1..].contains(&scope::lookup(cx, name)?.scope);
    (is_imported && unit != cx.at.module && unit_member(cx, unit, member).is_some()).then_some(unit)
}

/// Looks up `unit.name`.
pub fn unit_member(cx: &Checker, unit: ModuleId, name: Ident) -> Option<Found> {
    let module = &cx.tree[unit];
    let own = (unit == cx.at.module).then_some(module.implementation);
    let standard = (unit == ModuleId::SYSTEM).then_some([ScopeId::STANDARD, ScopeId::PRIVATE]);
    let annexes = cx.known.annexes(unit).filter(|_| !cx.module().in_library);
    let annexes = annexes.map(|annex| cx.tree[annex].interface);
    let scopes = own
        .into_iter()
        .chain([module.interface])
        .chain(annexes)
        .chain(standard.into_iter().flatten());
    let mut all = scopes.filter_map(|scope| cx.scopes.find(scope, name.name));
    let mut found = all.next()?;
    if let (Symbol::Routines(overloads), true) = (&mut found.symbol, module.in_library) {
        for more in all {
            if let Symbol::Routines(more) = more.symbol {
                overloads.extend(more);
            }
        }
    }
    Some(found)
}
