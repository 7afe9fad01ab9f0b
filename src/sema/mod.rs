//! Semantic analysis: from syntax trees to a typed tree.
//!
//! It resolves each name, gives each expression a type, and reports what is wrong. It changes
//! nothing: the [`tree`] has the forms of the source, and `desugar` spells them out later.
//!
//! Pascal declares before it uses, so one walk from top to bottom does. Each rule is a function of
//! a [`Checker`]: start at `stmt::statement` or `expr::meaning_of`. A mistake is reported once and
//! gives an expression of type `Error`, which every rule accepts.

mod builtins;
mod classes;
pub mod conditions;
pub mod constant;
mod declare;
pub mod dump;
mod expr;
mod file_records;
mod generics;
mod interfaces;
pub mod known;
pub mod linkage;
mod misplaced;
mod modules;
mod on_demand;
pub mod questions;
mod resource_strings;
pub mod scope;
mod stmt;
mod stored;
mod suggest;
pub mod tree;
mod type_info;
pub mod types;
mod variants;
pub mod wording;

pub use modules::Source;

use rustc_hash::FxHashSet;

use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::lex::Switches;
use crate::options::Checks;
use crate::parse::ast::{self, Visibility};
use crate::sema::generics::Generics;
use crate::sema::known::KnownSymbols;
use crate::sema::scope::Scopes;
use crate::sema::stmt::Nesting;
use crate::sema::suggest::Reported;
use crate::sema::tree::*;
use crate::sema::types::{Type, Types};
use crate::sema::wording::Wording;
use crate::source::{Names, SourceMap, Span};

/// All that is known of a program and its units. It is fit to be compiled only if no error was
/// reported, but can be read in any case.
#[derive(Default)]
pub struct Program {
    pub types: Types,
    pub tree: Tree,
    pub scopes: Scopes,
    pub known: KnownSymbols,
    generics: Generics,
    descriptions: type_info::Descriptions,
    reported: Reported,
    library: on_demand::OnDemand,
}

/// What checking needs from the rest of the compiler.
pub struct Environment<'a> {
    pub sources: &'a SourceMap,
    pub names: &'a mut Names,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// The standard unit that would declare a name, for advice.
    pub unit_declaring: &'a dyn Fn(&str) -> Option<String>,
}

/// Starts a program with the standard units among `sources`.
///
/// `sources` start with System and end with the file that the user named. A unit comes after those
/// that it needs initialised.
pub fn check_library(sources: &[Source], checks: Checks, environment: &mut Environment) -> Program {
    let mut program = Program::default();
    let cx = &mut Checker::new(&mut program, environment);
    sources.iter().for_each(|source| _ = modules::add_module(cx, source, checks));
    modules::check_modules(cx, sources, true);
    generics::bodies::finish_instances(cx);
    type_info::finish_descriptions(cx);
    program
}

/// Adds the user's own modules among the same `sources`.
pub fn check(program: &mut Program, sources: &[Source], environment: &mut Environment) {
    let cx = &mut Checker::new(program, environment);
    modules::check_modules(cx, sources, false);
    generics::bodies::finish_instances(cx);
    type_info::finish_descriptions(cx);
    generics::unused::check_unused_generics(cx);
    file_records::notice_use(cx);
}

impl Program {
    #[cfg(test)]
    pub fn declare_library_name(
        &mut self,
        name: crate::source::Name,
        environment: &mut Environment,
    ) {
        let mentions = ast::Mentions { names: vec![name] };
        on_demand::declare_mentioned(&mut Checker::new(self, environment), &mentions);
    }

    /// Checks all of a standard unit, and makes its routines count as the user's.
    #[cfg(test)]
    pub fn adopt_library_unit(&mut self, title: &str, environment: &mut Environment) {
        on_demand::declare_everything(&mut Checker::new(self, environment));
        let title = Some(environment.names.intern(title));
        for id in self.tree.routines.keys() {
            let Routine { module, ref code, .. } = self.tree[id];
            if matches!(code, tree::Code::Postponed(_))
                && self.tree[module].name.map(|it| it.name) == title
            {
                self.check_postponed(id, environment);
                self.tree[id].in_library = false;
            }
        }
    }

    /// The constant that tells `TObject`'s methods of a class's names and messages.
    pub fn class_info(&mut self, class: StructureId, environment: &mut Environment) -> VarId {
        type_info::classes::class_info(&mut Checker::new(self, environment), class)
    }

    /// Checks the body of a standard unit's routine. A program reaches few of them, so each waits
    /// until it is asked for. Does nothing for any other routine.
    pub fn check_postponed(&mut self, routine: RoutineId, environment: &mut Environment) {
        let cx = &mut Checker::new(self, environment);
        declare::bodies::check_postponed(cx, routine);
        generics::bodies::finish_instances(cx);
        type_info::finish_descriptions(cx);
    }
}

/// A program that is being checked, and how far the check has come.
struct Checker<'a> {
    types: &'a mut Types,
    tree: &'a mut Tree,
    scopes: &'a mut Scopes,
    known: &'a mut KnownSymbols,
    generics: &'a mut Generics,
    descriptions: &'a mut type_info::Descriptions,
    reported: &'a mut Reported,
    library: &'a mut on_demand::OnDemand,
    at: Context,

    sources: &'a SourceMap,
    names: &'a mut Names,
    diagnostics: &'a mut Vec<Diagnostic>,
    unit_declaring: &'a dyn Fn(&str) -> Option<String>,
}

/// The routine being checked, and the place within it.
struct Context {
    module: ModuleId,
    scope: ScopeId,
    /// Outside any routine, the one made of the module's own statements.
    routine: RoutineId,
    /// The structure whose declaration or method this is.
    structure: Option<StructureId>,
    /// The instance of a generic whose text this is.
    instance: Option<InstanceId>,
    /// What a member declared here gets.
    visibility: Visibility,
    /// In a place where only a constant will do.
    in_constant: bool,
    /// In the value of an item, where the earlier items count as numbers.
    in_enumeration: bool,
    nesting: Nesting,
    /// Pointers and class references whose target the `type` section may yet declare.
    forward_types: Vec<(TypeId, ast::Type, ScopeId)>,
    /// Calls that none of the program's overloads of a built-in takes.
    calls_of_builtins: FxHashSet<Span>,
}

impl Context {
    fn new(module: ModuleId, scope: ScopeId, routine: RoutineId) -> Context {
        Context {
            module,
            scope,
            routine,
            structure: None,
            instance: None,
            visibility: Visibility::Public,
            in_constant: false,
            in_enumeration: false,
            nesting: Nesting::default(),
            forward_types: Vec::new(),
            calls_of_builtins: FxHashSet::default(),
        }
    }
}

impl<'a> Checker<'a> {
    fn new(program: &'a mut Program, environment: &'a mut Environment) -> Checker<'a> {
        let Program { types, tree, scopes, known, generics, descriptions, reported, library } =
            program;
        let Environment { sources, names, diagnostics, unit_declaring } = environment;
        let at = Context::new(ModuleId::SYSTEM, ScopeId::from_u32(0), RoutineId::from_u32(0));
        Checker {
            types,
            tree,
            scopes,
            known,
            generics,
            descriptions,
            reported,
            library,
            at,
            sources,
            names,
            diagnostics,
            unit_declaring: *unit_declaring,
        }
    }

    fn module(&self) -> &Module {
        &self.tree[self.at.module]
    }

    fn dialect(&self) -> Dialect {
        self.module().dialect
    }

    fn switches(&self, at: Span) -> Switches {
        self.module().switches(at)
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.types[self.tree.ty(expr)]
    }

    fn spelling(&self, span: Span) -> String {
        wording::spelling(self.sources, span)
    }

    fn wording(&self) -> Wording<'_> {
        Wording { types: self.types, tree: self.tree, sources: self.sources }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a mistake, and gives the expression that stands for it.
    fn fail(&mut self, diagnostic: Diagnostic) -> ExprId {
        let span = diagnostic.span;
        self.report(diagnostic);
        self.tree.error(span)
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> ExprId {
        self.fail(Diagnostic::new(code, span, message))
    }

    /// Whether an error is among the diagnostics from the `first` on.
    fn has_failed_since(&self, first: usize) -> bool {
        self.diagnostics[first..].iter().any(|found| found.code.is_error())
    }
}
