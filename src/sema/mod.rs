//! Semantic analysis: from syntax trees to one typed tree.
//!
//! One `Checker` walks the units and then the program, top to bottom, since Pascal declares before
//! it uses. Its methods are spread over this folder by topic. A mistake is reported once and gives
//! an expression of type `Error`, which every rule accepts. The bodies of the standard units'
//! routines are parsed and checked only when the program reaches them.

mod build;
mod builtins;
mod classes;
pub mod constant;
mod declare;
mod dump;
mod expr;
mod flow;
mod modules;
mod scope;
mod standard;
mod stmt;
mod suggest;
pub mod tree;
pub mod types;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashSet;

pub use dump::SymbolTable;
pub use modules::Module;

use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::lex::Switches;
use crate::options::Checks;
use crate::parse::ast::{self, Visibility};
use crate::source::{Name, Names, SourceMap, Span};
use classes::Property;
use declare::RoutineFacts;
use modules::ModuleState;
use scope::Scope;
use stmt::{Label, Nesting};
use tree::*;
use types::Types;

pub struct Input<'a> {
    /// Starts with System and ends with the file that the user named. A unit comes after those
    /// that it needs initialised.
    pub modules: &'a [Module],
    pub sources: &'a SourceMap,
    pub checks: Checks,
    /// The standard unit that would declare a name, for advice.
    pub unit_declaring: &'a dyn Fn(&str) -> Option<String>,
    pub wants_tables: bool,
    pub checks_whole_library: bool,
}

/// The program is meaningful only if no error was added to `diagnostics`.
pub fn check(
    input: Input,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Program, Vec<SymbolTable>) {
    let Input { modules, sources, checks, unit_declaring, wants_tables, checks_whole_library } =
        input;
    let mut checker = Checker {
        sources,
        names,
        checks,
        unit_declaring,
        diagnostics,
        types: Types::new(),
        exprs: PrimaryMap::new(),
        variables: PrimaryMap::new(),
        variable_uses: PrimaryMap::new(),
        routines: PrimaryMap::new(),
        facts: PrimaryMap::new(),
        scopes: PrimaryMap::new(),
        modules: PrimaryMap::new(),
        labels: PrimaryMap::new(),
        properties: PrimaryMap::new(),
        at: Context::new(modules::SYSTEM, ScopeId::from_u32(0), RoutineId::from_u32(0)),
        forward_types: Vec::new(),
        helpers: Vec::new(),
        reached_tables: FxHashSet::default(),
        unchecked_bodies: Vec::new(),
        undeclared: FxHashSet::default(),
        missing_members: FxHashSet::default(),
        calls_of_builtins: FxHashSet::default(),
        global_bytes: 0,
        uses: Features::default(),
        standard: standard::State::default(),
    };
    let main = checker.check_modules(modules);
    if checks_whole_library {
        checker.routines.keys().for_each(|routine| checker.reach(routine));
    }
    let tables = if wants_tables { checker.symbol_tables() } else { Vec::new() };
    (checker.finish(main), tables)
}

struct Checker<'a> {
    sources: &'a SourceMap,
    names: &'a mut Names,
    checks: Checks,
    unit_declaring: &'a dyn Fn(&str) -> Option<String>,
    diagnostics: &'a mut Vec<Diagnostic>,

    types: Types,
    exprs: PrimaryMap<ExprId, Expr>,
    variables: PrimaryMap<VarId, Variable>,
    variable_uses: PrimaryMap<VarId, Uses>,
    routines: PrimaryMap<RoutineId, Routine>,
    facts: PrimaryMap<RoutineId, RoutineFacts<'a>>,
    scopes: PrimaryMap<ScopeId, Scope>,
    modules: PrimaryMap<ModuleId, ModuleState<'a>>,
    labels: PrimaryMap<LabelId, Label>,
    properties: PrimaryMap<PropertyId, Property>,

    at: Context,
    /// Pointers and class references whose target the `type` section may yet declare.
    forward_types: Vec<(TypeId, &'a ast::Type, ScopeId)>,
    helpers: Vec<StructureId>,
    reached_tables: FxHashSet<StructureId>,
    /// Library routines that have been reached.
    unchecked_bodies: Vec<RoutineId>,
    /// Names already reported as undeclared.
    undeclared: FxHashSet<Name>,
    /// The same for members, with the type that lacks each.
    missing_members: FxHashSet<(TypeId, Name)>,
    /// Calls that none of the program's overloads of a built-in takes.
    calls_of_builtins: FxHashSet<Span>,
    global_bytes: u64,
    uses: Features,
    standard: standard::State,
}

/// Where in the program the checker is.
struct Context {
    module: ModuleId,
    scope: ScopeId,
    /// Outside any routine, the one made of the module's own statements.
    routine: RoutineId,
    /// The structure whose declaration or method this is.
    structure: Option<StructureId>,
    /// What a member declared here gets.
    visibility: Visibility,
    /// In a place where only a constant will do.
    in_constant: bool,
    nesting: Nesting,
}

impl Context {
    fn new(module: ModuleId, scope: ScopeId, routine: RoutineId) -> Context {
        Context {
            module,
            scope,
            routine,
            structure: None,
            visibility: Visibility::Public,
            in_constant: false,
            nesting: Nesting::default(),
        }
    }
}

/// How a variable has been used so far.
#[derive(Clone, Copy, Default)]
struct Uses {
    mentioned: bool,
    /// It can change behind the back of the routine that declares it.
    escapes: bool,
}

/// What the reached code does that affects all of it.
#[derive(Default)]
struct Features {
    tries: bool,
    raises: bool,
    jumps_out: bool,
    exit_code: bool,
}

impl Checker<'_> {
    fn finish(mut self, main: RoutineId) -> Program {
        let abstract_method = self.system_routine("AbstractMethod");
        self.check_reached_bodies();
        let unwinds = self.uses.jumps_out || (self.uses.tries && self.uses.raises);
        let unwinding = unwinds.then(|| Unwinding {
            resume: self.system_routine("Resume"),
            abandon: self.system_routine("AbandonException"),
        });
        self.check_reached_bodies();
        self.uses.exit_code |= self.reaches_system_routine("AddExitProc");
        let Checker { types, exprs, variables, routines, uses, .. } = self;
        let has_exit_code = uses.exit_code;
        Program {
            types,
            exprs,
            variables,
            routines,
            main,
            unwinding,
            abstract_method,
            has_exit_code,
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if diagnostic.code.is_error() || !self.in_library() {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a mistake, and gives the expression that stands for it.
    fn fail(&mut self, diagnostic: Diagnostic) -> ExprId {
        let span = diagnostic.span;
        self.report(diagnostic);
        self.error_expr(span)
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> ExprId {
        self.fail(Diagnostic::new(code, span, message))
    }

    /// The source's own text, cut short if it would swamp a message.
    fn spelling(&self, span: Span) -> String {
        let text = self.sources.text(span);
        let line = text.split(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or_default();
        let shown = &line[..line.len().min(128)];
        let ellipsis = if shown.len() < text.len() { "…" } else { "" };
        String::from_utf8_lossy(shown).into_owned() + ellipsis
    }

    fn dialect(&self) -> Dialect {
        self.modules[self.at.module].source.ast.dialect
    }

    fn in_library(&self) -> bool {
        self.modules[self.at.module].source.in_library()
    }

    fn switches(&self, at: Span) -> Switches {
        self.modules[self.at.module].source.ast.switches.at(at.start)
    }

    /// Whether a check is made: by its switch if the source sets it, else from `level` upwards.
    fn is_checked(&self, switch: Option<bool>, level: Checks) -> bool {
        !self.in_library() && switch.unwrap_or(self.checks >= level)
    }

    fn checks_indices(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).range_checks, Checks::Default)
    }

    fn checks_ranges(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).range_checks, Checks::All)
    }

    fn checks_overflow(&self, at: Span) -> bool {
        self.is_checked(self.switches(at).overflow_checks, Checks::All)
    }

    fn checks_everything(&self) -> bool {
        self.is_checked(None, Checks::All)
    }
}
