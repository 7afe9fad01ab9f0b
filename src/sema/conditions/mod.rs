//! The scopes at an `{$if}`, in a file whose rest has not been lexed yet.
//!
//! A [`Draft`] is checked by the usual rules, one declaration at a time, and without its statements.
//! It belongs to a [`Program`] that serves only such questions, so its mistakes can be ignored: they
//! are found again when the whole file is checked.

mod truth;

use crate::dialect::Dialect;
use crate::lex::Switches;
use crate::options::Checks;
use crate::parse::ast::{self, Decl, Ident};
use crate::parse::prefix::{Scope, Step};
use crate::sema::classes::exceptions;
use crate::sema::declare::{bodies, routines, type_denoters};
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, Context, Environment, Program, Source, declare, modules, scope, stmt};

/// A module, as far as it has been read.
pub struct Draft {
    pub module: ModuleId,
    /// One for the module, and one for each scope that has been entered.
    contexts: Vec<Context>,
    /// The last heading: its routine, its name, and the name of its result.
    heading: Option<(RoutineId, Ident, Option<Ident>)>,
}

impl Draft {
    /// Takes only the name, dialect and switches from `source`. A program's first module is System.
    pub fn new(program: &mut Program, environment: &mut Environment, source: &Source) -> Draft {
        let cx = &mut Checker::new(program, environment);
        let module = modules::add_module(cx, source, Checks::None);
        let Module { implementation, statements, .. } = cx.tree[module];
        let contexts = vec![Context::new(module, implementation, statements)];
        Draft { module, contexts, heading: None }
    }

    /// Runs `check` in the innermost context.
    fn within<T>(
        &mut self,
        program: &mut Program,
        environment: &mut Environment,
        check: impl FnOnce(&mut Self, &mut Checker) -> T,
    ) -> T {
        let mut cx = Checker::new(program, environment);
        cx.at = self.contexts.pop().expect("the module's own context stays");
        let result = check(self, &mut cx);
        self.contexts.push(cx.at);
        result
    }

    /// Follows the directives that have been passed.
    pub fn follow(&self, program: &mut Program, dialect: Dialect, changes: &[(u32, Switches)]) {
        let module = &mut program.tree[self.module];
        changes.iter().for_each(|&(offset, switches)| module.switches.change(offset, switches));
        modules::set_dialect(module, dialect);
    }

    /// `units` are those that a `uses` clause names, and otherwise none.
    pub fn take(
        &mut self,
        program: &mut Program,
        environment: &mut Environment,
        step: &Step,
        units: &[Option<usize>],
    ) {
        if let &Step::Leave(remaining) = step {
            return self.contexts.truncate(remaining + 1);
        }
        self.within(program, environment, |draft, cx| match step {
            &Step::ModuleName(name) => modules::name_unit(cx, draft.module, name, draft.module),
            Step::Interface => cx.at.scope = cx.module().interface,
            Step::Implementation => cx.at.scope = cx.module().implementation,
            Step::Uses(clauses) => modules::import(cx, clauses, units),
            // The section may go on, so pointers and classes must wait for their types.
            Step::Decl(Decl::Types(_, decls)) => {
                decls.iter().for_each(|decl| type_denoters::declare_type(cx, decl));
            }
            Step::EndOfTypes => type_denoters::resolve_forward_types(cx, 0),
            Step::Decl(decl) => declare::declare_section(cx, decl),
            &Step::Heading { ref heading, may_have_body } => {
                let routine = routines::declare_heading(cx, heading, may_have_body);
                draft.heading = routine.map(|id| (id, heading.name, heading.signature.result_name));
            }
            &Step::BareName(name) => scope::declare(cx, name, Symbol::Error),
            Step::Enter(scope) => draft.enter(cx, scope),
            Step::Leave(_) => {}
        });
    }

    fn enter(&mut self, cx: &mut Checker, scope: &Scope) {
        let Context { module, scope: around, routine, structure, .. } = cx.at;
        let inner = Context { structure, ..Context::new(module, around, routine) };
        self.contexts.push(std::mem::replace(&mut cx.at, inner));
        match (scope, self.heading) {
            (Scope::Body, Some((routine, name, result_name))) => {
                bodies::open_body(cx, routine, around, name, result_name);
            }
            (Scope::With(record), _) => _ = stmt::open_record(cx, record),
            (Scope::Body | Scope::Members, _) => {
                cx.at.scope = cx.scopes.open(ScopeKind::Handler, Some(around));
            }
            (&Scope::Handler(variable, ref class), _) => {
                exceptions::open_handler(cx, variable, class);
            }
        }
    }

    /// The value of `condition` here, or why it has none.
    pub fn holds(
        &mut self,
        program: &mut Program,
        environment: &mut Environment,
        condition: &ast::Expr,
    ) -> Result<bool, String> {
        self.within(program, environment, |_, cx| {
            // A name that a declaration has been blamed for must be reported here too.
            let reported = std::mem::take(cx.reported);
            let answer = declare::constant_context(cx, |cx| truth::holds(cx, condition));
            *cx.reported = reported;
            answer
        })
    }
}
