//! From the typed tree to the core tree, which has far fewer forms.
//!
//! `write`, `with`, `for … in`, properties, `try … except` and most built-ins are spelt out as
//! plain statements and calls of routines in System. The run-time checks that the switches ask for
//! are put in. Nothing here can fail: `sema` has found every mistake.
//!
//! The work starts at the main program and follows what it reaches, so the body of a standard
//! unit's routine is checked only when it is needed. Start reading at `statements::statement`.

mod bits;
mod build;
mod builtins;
mod calls;
mod classes;
mod conversions;
mod currency;
pub mod dispatch;
mod exceptions;
mod expressions;
mod extended;
mod file_records;
mod interfaces;
mod jumps;
mod lengths;
mod lent_reals;
pub mod linkage;
mod loops;
mod management;
mod operators;
mod reach;
mod routines;
mod stand_ins;
mod standard;
mod statements;
pub mod tree;
mod type_info;
mod variants;
mod wide;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::desugar::reach::Reach;
use crate::desugar::tree::*;
use crate::sema;
use crate::sema::known::{Known, KnownSymbols};
use crate::sema::scope::Scopes;
use crate::sema::types::Types;
use crate::sema::{Environment, tree as typed};
use crate::source::SourceMap;

/// `typed` must be free of errors. With `keeps_all`, the user's routines are spelt out whether
/// they are reached or not.
pub fn desugar(typed: sema::Program, keeps_all: bool, environment: &mut Environment) -> Program {
    let mut work = Work { typed, core: Core::default(), environment };
    let main = routines::start_routine(&mut work);
    if keeps_all {
        let written = work.typed.tree.routines.iter().filter(|(_, routine)| {
            !routine.in_library && !matches!(routine.code, Code::Imported(_))
        });
        written.for_each(|(routine, _)| work.core.reach.routine(routine));
    }
    let abstract_method = work.known_routine(Known::AbstractMethod);
    work.finish_reached();
    linkage::finish(&mut work);
    let unwinding = work.core.reach.unwinds().then(|| Unwinding {
        resume: work.known_routine(Known::Resume),
        abandon: work.known_routine(Known::AbandonException),
    });
    work.finish_reached();
    routines::finish_release_routine(&mut work);
    let has_exit_code = routines::has_exit_code(&work);

    let Work {
        typed: sema::Program { types, tree, known, .. },
        core: Core { exprs, bodies, reach, class_infos, needs, .. },
        ..
    } = work;
    let (variables, routines) = (tree.variables, tree.routines);
    let (address_taken, dispatch) = (reach.address_taken, reach.dispatch);
    let class_table = known
        .ty(Known::TClassTable)
        .and_then(|ty| types.structure(ty))
        .expect("System declares it");
    Program {
        types,
        exprs,
        variables,
        routines,
        bodies,
        address_taken,
        dispatch,
        main,
        unwinding,
        abstract_method,
        has_exit_code,
        class_table,
        class_infos,
        linkage: tree.linkage,
        needs,
    }
}

/// The two trees of one program.
struct Work<'w, 'e> {
    typed: sema::Program,
    core: Core,
    environment: &'w mut Environment<'e>,
}

/// What has been made so far.
#[derive(Default)]
struct Core {
    exprs: PrimaryMap<ExprId, Expr>,
    bodies: SecondaryMap<RoutineId, Body>,
    reach: Reach,
    /// The variable by which a nested routine tells that it jumps to a label.
    signals: FxHashMap<LabelId, VarId>,
    /// The routine that releases the global variables, if the program has one.
    release: Option<RoutineId>,
    class_infos: FxHashMap<StructureId, VarId>,
    needs: linkage::Needs,
}

impl Work<'_, '_> {
    fn known_routine(&mut self, known: Known) -> RoutineId {
        let routine = self.typed.known.routine(known);
        self.core.reach.routine(routine);
        routine
    }

    /// Spells out each routine that has been reached, and so those that it reaches.
    fn finish_reached(&mut self) {
        while let Some(routine) =
            self.core.reach.next_pending().or_else(|| type_info::describe_classes(self))
        {
            self.typed.check_postponed(routine, self.environment);
            if routine == self.typed.known.routine(Known::ParentOf) {
                self.core.reach.ancestors(&self.typed.types);
            }
            match self.typed.tree[routine].code {
                Code::Body(body) => routines::routine_body(&mut self.within(routine), body),
                Code::InterfaceLookup => interfaces::lookup_body(&mut self.within(routine)),
                Code::Adapter { method, offset } => {
                    interfaces::adapter_body(&mut self.within(routine), method, offset)
                }
                Code::Initialising(inner) => {
                    management::allocation_body(&mut self.within(routine), inner)
                }
                Code::Reflecting(what) => {
                    type_info::reflecting_body(&mut self.within(routine), what)
                }
                Code::Imported(ref import) => {
                    let import = import.clone();
                    self.core.bodies[routine].calls_indirectly = true;
                    linkage::reach_import(self, import);
                }
                Code::Converting(to) => lent_reals::converting_body(&mut self.within(routine), to),
                _ => {}
            }
        }
    }

    fn within(&mut self, routine: RoutineId) -> Desugarer<'_> {
        let sema::Program { types, tree, scopes, known, .. } = &mut self.typed;
        let Core { exprs, bodies, reach, signals, .. } = &mut self.core;
        let (module, sources) = (tree[routine].module, self.environment.sources);
        let (body, supplied) = (&mut bodies[routine], FxHashMap::default());
        Desugarer {
            types,
            tree,
            scopes,
            known,
            sources,
            exprs,
            reach,
            signals,
            routine,
            module,
            body,
            supplied,
            caught: None,
        }
    }
}

/// The work on one routine. `build.rs` has its methods, which make the nodes of the core tree.
struct Desugarer<'a> {
    types: &'a mut Types,
    /// Temporaries are added to its variables.
    tree: &'a mut typed::Tree,
    scopes: &'a Scopes,
    known: &'a KnownSymbols,
    sources: &'a SourceMap,

    exprs: &'a mut PrimaryMap<ExprId, Expr>,
    reach: &'a mut Reach,
    signals: &'a mut FxHashMap<LabelId, VarId>,

    routine: RoutineId,
    module: ModuleId,
    body: &'a mut Body,
    /// What stands for each `Item`, and for each expression that is used `Again`.
    supplied: FxHashMap<typed::ExprId, ExprId>,
    /// The exception that the `except` part around this place is handling.
    caught: Option<ExprId>,
}
