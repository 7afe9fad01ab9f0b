//! Programs and units: what each can see, and the order in which they start and end.

use cranelift_entity::EntityRef;

use super::builtins::BUILTINS;
use super::scope::{ScopeKind, Symbol};
use super::tree::*;
use super::types::{self, Types};
use super::{Checker, Context};
use crate::diagnostics::{Diagnostic, codes};
use crate::options::Checks;
use crate::parse::ast::{self, Ident, ModuleKind, RoutineBinding};
use crate::source::Span;

/// A parsed program or unit.
pub struct Module {
    pub ast: ast::Module,
    pub in_library: bool,
    /// For each entry of its `uses` clauses in order, that unit's place in the list of modules.
    /// `None` for a unit that was not found.
    pub uses: Vec<Option<usize>>,
}

impl Module {
    pub fn in_library(&self) -> bool {
        self.in_library
    }
}

pub(super) const SYSTEM: ModuleId = ModuleId::FIRST;

pub(super) struct ModuleState<'a> {
    pub source: &'a Module,
    pub interface: ScopeId,
    pub implementation: ScopeId,
    /// Searched from the last to the first, after the module's own scopes.
    pub imports: Vec<ScopeId>,
    /// The program's statements, or the unit's initialisation.
    pub statements: RoutineId,
    finalization: Option<RoutineId>,
    /// Class constructors run before `statements`, and class destructors after `finalization`.
    pub class_routines: Vec<RoutineId>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    InInterface,
    Declared,
}

impl<'a> Checker<'a> {
    /// Gives the routine that runs the whole program.
    pub(super) fn check_modules(&mut self, modules: &'a [Module]) -> RoutineId {
        let (standard, wide) = self.predeclared_scopes();
        for source in modules {
            self.add_module(source, standard, wide);
        }
        for module in self.modules.keys() {
            self.check_interface(module);
        }
        for module in self.modules.keys() {
            self.check_implementation(module);
        }
        self.start_routine()
    }

    /// The names that every module sees, and those that override them where `integer` has 32 bits.
    fn predeclared_scopes(&mut self) -> (ScopeId, ScopeId) {
        let standard = self.new_scope(ScopeKind::Outer, None);
        let wide = self.new_scope(ScopeKind::Outer, None);
        for (name, ty) in Types::predeclared() {
            self.predeclare(
                if ty == types::INTEGER32 { wide } else { standard },
                name,
                Symbol::Type(ty),
            );
        }
        let constants = [
            (standard, "false", 0, types::BOOLEAN),
            (standard, "true", 1, types::BOOLEAN),
            (standard, "maxint", i16::MAX.into(), types::INTEGER16),
            (wide, "maxint", i32::MAX.into(), types::INTEGER32),
        ];
        for (scope, name, value, ty) in constants {
            let constant = self.ordinal(value, ty, Span::default());
            self.predeclare(scope, name, Symbol::Constant(constant));
        }
        for builtin in BUILTINS {
            self.predeclare(standard, builtin.name, Symbol::Builtin(builtin));
        }
        (standard, wide)
    }

    fn add_module(&mut self, source: &'a Module, standard: ScopeId, wide: ScopeId) {
        let id = self.modules.next_key();
        let interface = self.new_scope(ScopeKind::Module(id), None);
        let implementation = self.new_scope(ScopeKind::Module(id), Some(interface));
        let unit_names = self.new_scope(ScopeKind::Outer, None);
        self.predeclare(unit_names, "system", Symbol::Unit(SYSTEM));
        if let Some(name) = source.ast.name {
            self.name_unit(unit_names, name, id);
        }
        let mut imports = vec![unit_names, standard];
        imports.extend(self.modules.values().next().map(|system| system.interface));
        imports.extend(source.ast.dialect.wide_integer.then_some(wide));

        let span = source.ast.name.map_or(Span::default(), |name| name.span);
        let name = source.ast.name.map_or("main".into(), |name| self.spelling(name.span));
        let name = match source.ast.kind {
            ModuleKind::Program { .. } => name,
            ModuleKind::Unit { .. } => name + ".initialization",
        };
        let statements = self.new_procedure(name, span, id, source.in_library());
        let (finalization, progress) = (None, Progress::Waiting);
        self.modules.push(ModuleState {
            source,
            interface,
            implementation,
            imports,
            statements,
            finalization,
            class_routines: Vec::new(),
            progress,
        });
    }

    /// A dotted name qualifies by its last part as well.
    fn name_unit(&mut self, scope: ScopeId, name: Ident, unit: ModuleId) {
        let text = self.names.text(name.name).to_owned();
        self.predeclare(scope, text.rsplit('.').next().unwrap_or(&text), Symbol::Unit(unit));
    }

    fn enter_module(&mut self, module: ModuleId, scope: ScopeId) {
        self.at = Context::new(module, scope, self.modules[module].statements);
    }

    fn check_interface(&mut self, module: ModuleId) {
        let ModuleState { source, interface: scope, progress, .. } = self.modules[module];
        let ModuleKind::Unit { interface, .. } = &source.ast.kind else { return };
        if progress != Progress::Waiting {
            return;
        }
        self.modules[module].progress = Progress::InInterface;
        for (clause, unit) in interface.uses.iter().zip(&source.uses) {
            let Some(unit) = unit.map(ModuleId::new) else { continue };
            self.check_interface(unit);
            if self.modules[unit].progress == Progress::InInterface {
                let name = self.spelling(clause.name.span);
                let message =
                    format!("this interface and the interface of `{name}` need each other");
                self.report(
                    Diagnostic::new(codes::UNIT_CYCLE, clause.name.span, message)
                        .help("move one of the `uses` clauses to the `implementation` part"),
                );
            }
        }
        self.enter_module(module, scope);
        self.import(&interface.uses, &source.uses);
        self.declare_all(&interface.decls);
        self.modules[module].progress = Progress::Declared;
    }

    fn import(&mut self, clauses: &[ast::Use], units: &[Option<usize>]) {
        let unit_names = self.modules[self.at.module].imports[0];
        for (clause, unit) in clauses.iter().zip(units) {
            let Some(unit) = unit.map(ModuleId::new) else { continue };
            self.name_unit(unit_names, clause.name, unit);
            let interface = self.modules[unit].interface;
            let imports = &mut self.modules[self.at.module].imports;
            if !imports.contains(&interface) {
                imports.push(interface);
            }
        }
    }

    fn check_implementation(&mut self, module: ModuleId) {
        let ModuleState { source, interface: public, implementation: scope, .. } =
            self.modules[module];
        self.enter_module(module, scope);
        self.reject_extensions(&source.ast);
        match &source.ast.kind {
            ModuleKind::Program { params, uses, block } => {
                self.import(uses, &source.uses);
                self.declare_all(&block.decls);
                let start = self.bind_program_parameters(params, block.begin);
                self.routines[self.at.routine].span = block.begin;
                self.finish_body(start, &block.body, block.end);
            }
            ModuleKind::Unit { interface, implementation, init, fini } => {
                self.import(&implementation.uses, &source.uses[interface.uses.len()..]);
                self.declare_all(&implementation.decls);
                let span = self.routines[self.at.routine].span;
                self.finish_body(Vec::new(), init, init.last().map_or(span, |last| last.span));
                if fini.iter().any(|statement| !matches!(statement.kind, ast::StmtKind::Empty)) {
                    let name = self.routines[self.at.routine]
                        .name
                        .replace(".initialization", ".finalization");
                    self.at.routine = self.new_procedure(name, span, module, source.in_library());
                    self.modules[module].finalization = Some(self.at.routine);
                    self.uses.exit_code |= !source.in_library();
                    self.finish_body(Vec::new(), fini, span);
                }
                self.report_missing_bodies(public);
            }
        }
        self.report_missing_bodies(scope);
        self.report_unused_variables(scope);
    }

    /// Starts each unit, runs the program, and halts, which runs what the units registered.
    fn start_routine(&mut self) -> RoutineId {
        let (system, span) = (SYSTEM, Span::default());
        self.enter_module(system, self.modules[system].implementation);
        let release = (self.checks == Checks::All).then(|| self.release_routine());
        self.at.routine = self.new_procedure("System.start".into(), span, system, true);
        let mut statements: Vec<_> =
            release.map(|release| self.register_finalization(release)).into_iter().collect();
        for module in self.modules.keys() {
            let state = &self.modules[module];
            for routine in [&state.class_routines[..], &[state.statements]].concat() {
                if self.routines[routine].kind == ast::RoutineKind::Destructor {
                    self.uses.exit_code = true;
                    statements.push(self.register_finalization(routine));
                } else {
                    let call = self.finish_call(
                        Callee::Direct(routine),
                        self.routines[routine].signature,
                        Vec::new(),
                        span,
                    );
                    statements.push(self.evaluate(call));
                }
            }
            if let Some(finalization) = self.modules[module].finalization {
                statements.push(self.register_finalization(finalization));
            }
        }
        statements.push(self.run_system("EndProgram", &[], span));
        self.routines[self.at.routine].code = Code::Body { statements, end: span };
        self.at.routine
    }

    fn register_finalization(&mut self, routine: RoutineId) -> Stmt {
        let callee = Callee::Direct(routine);
        let value = self.closure(callee, None, RoutineBinding::Plain, Span::default());
        self.run_system("RegisterFinalization", &[value], Span::default())
    }

    /// Releases all global strings and arrays, so that whatever is left on the heap has leaked.
    fn release_routine(&mut self) -> RoutineId {
        let span = Span::default();
        self.check_reached_bodies();
        self.at.routine = self.new_procedure("System.release".into(), span, self.at.module, true);
        let mut statements = Vec::new();
        for id in self.variables.keys() {
            let Variable { ty, owner, role, .. } = self.variables[id];
            let layout = self.types.layout(ty);
            let used = self.variable_uses[id].mentioned;
            if used
                && owner.is_none()
                && role == Role::Plain
                && layout.managed
                && !layout.holds_file
            {
                statements.push(Stmt::new(StmtKind::Finalize(self.variable(id, span)), span));
            }
        }
        self.routines[self.at.routine].code = Code::Body { statements, end: span };
        self.at.routine
    }

    /// Looks up `unit.name`.
    pub(super) fn unit_member(&self, unit: ModuleId, name: Ident) -> Option<super::scope::Found> {
        let state = &self.modules[unit];
        let own = (unit == self.at.module).then_some(state.implementation);
        let standard = (unit == SYSTEM).then_some(state.imports[1]);
        let mut scopes = own.into_iter().chain([state.interface]).chain(standard);
        scopes.find_map(|scope| self.lookup_in(scope, name.name))
    }
}
