//! The bodies of routines, and the routines that start and end the program.

use crate::desugar::standard::errors;
use crate::desugar::tree::*;
use crate::desugar::{
    Desugarer, Work, calls, file_records, jumps, lengths, management, standard, statements, wide,
};
use crate::options::Checks;
use crate::parse::ast::{RoutineBinding, RoutineKind};
use crate::sema;
use crate::sema::known::Known;
use crate::sema::scope::Symbol;
use crate::sema::tree as typed;
use crate::sema::types::Holds;
use crate::sema::types::Type;
use crate::source::Span;

pub fn routine_body(cx: &mut Desugarer, source: typed::BodyId) {
    let typed::Body { ref mut statements, scope, end, .. } = cx.tree[source];
    let (written, earlier) = (std::mem::take(statements), cx.exprs.len());
    cx.body.checks_lengths = lengths::are_checked(cx, &written);
    let mut statements = initialise_locals(cx);
    statements.extend(standard::bind_program_parameters(cx));
    statements.extend(wide::declare_source(cx));
    statements.extend(written.iter().map(|source| statements::statement(cx, source)));
    let statements = errors::add_standard_checks(cx, statements, scope, end);
    (cx.body.statements, cx.body.end) = (jumps::receive_jumps(cx, statements, end), end);
    cx.body.weight = cx.exprs.len() - earlier;
    let releases = |&param: &VarId| cx.types.runs_code(cx.tree[param].ty);
    cx.body.calls_indirectly |= cx.tree[cx.routine].params.iter().any(releases);
}

/// A local variable with an initial value gets it on each entry, from a hidden constant.
fn initialise_locals(cx: &mut Desugarer) -> Vec<Stmt> {
    let mut statements = Vec::new();
    for local in cx.tree[cx.routine].locals.clone() {
        let Some(initial) = cx.tree[local].initial.take() else { continue };
        let Variable { ty, span, .. } = cx.tree[local];
        let constant = cx.hidden_variable(ty, Role::ReadOnly, None, span);
        cx.tree[constant].initial = Some(initial);
        statements.push(Stmt::new(
            StmtKind::Assign(cx.variable(local, span), cx.variable(constant, span)),
            span,
        ));
    }
    statements
}

/// A procedure of System that its source does not have.
fn new_procedure(typed: &mut sema::Program, name: &str) -> RoutineId {
    let signature = typed.types.no_parameters();
    let routine =
        Routine::new(format!("System.{name}"), Span::default(), signature, ModuleId::SYSTEM, true);
    typed.tree.routines.push(Routine { code: Code::Missing, ..routine })
}

/// Starts each unit, runs the program, and halts, which runs what the units registered.
pub fn start_routine(work: &mut Work) -> RoutineId {
    let checks_all = work.typed.tree[ModuleId::SYSTEM].checks == Checks::All;
    let release = checks_all.then(|| new_procedure(&mut work.typed, "release"));
    let main = new_procedure(&mut work.typed, "start");
    work.core.release = release;
    let endings: Vec<_> =
        work.typed.tree.modules.keys().map(|module| end_objects(work, module)).collect();
    let (cx, span) = (&mut work.within(main), Span::default());
    let mut statements = Vec::from_iter(release.map(|release| register_finalization(cx, release)));
    statements.extend(checks_all.then(|| calls::run_system(cx, Known::RequireNumbers, &[], span)));
    statements.extend(file_records::show_records(cx));
    for (module, ending) in cx.tree.modules.keys().zip(endings) {
        statements.extend(ending.map(|routine| register_finalization(cx, routine)));
        management::initialise_globals(cx, module, &mut statements);
        let typed::Module { ref class_routines, statements: own, finalization, .. } =
            cx.tree[module];
        for routine in [&class_routines[..], &[own]].concat() {
            if cx.tree[routine].kind == RoutineKind::Destructor {
                statements.push(register_finalization(cx, routine));
            } else {
                let call = calls::finish_call(
                    cx,
                    Callee::Direct(routine),
                    cx.tree[routine].signature,
                    Vec::new(),
                    span,
                );
                statements.push(cx.evaluate(call));
            }
        }

        statements.extend(finalization.map(|routine| register_finalization(cx, routine)));
    }
    statements.push(calls::run_system(cx, Known::EndProgram, &[], span));
    management::reach_operators(cx);
    cx.body.statements = statements;
    main
}

/// Those global variables of a module that may be the last to hold an object.
fn holders_of_objects(typed: &sema::Program, module: ModuleId) -> Vec<VarId> {
    let holds = |&id: &VarId| {
        let Variable { ty, is_mentioned, role, .. } = typed.tree[id];
        role == Role::Plain
            && (is_mentioned || typed.types.has_operators(ty))
            && typed.types.runs_code(ty)
    };
    typed.tree[module].managed_globals.iter().copied().filter(holds).collect()
}

/// The routine that releases them, after all else that the module does at its end.
fn end_objects(work: &mut Work, module: ModuleId) -> Option<RoutineId> {
    let holders = Some(holders_of_objects(&work.typed, module)).filter(|all| !all.is_empty())?;
    let routine = new_procedure(&mut work.typed, "finalize");
    work.typed.tree[routine].in_library = work.typed.tree[module].in_library;
    let cx = &mut work.within(routine);
    for holder in holders {
        let span = cx.tree[holder].span;
        let finalize = StmtKind::Finalize(cx.variable(holder, span));
        cx.body.statements.push(Stmt::new(finalize, span));
        cx.tree[holder].escapes = true;
    }
    Some(routine)
}

/// Whether the user's code may run after a fault, as the program ends.
pub fn has_exit_code(work: &Work) -> bool {
    let sema::Program { tree, scopes, known, .. } = &work.typed;
    let is_destructor = |&routine: &RoutineId| tree[routine].kind == RoutineKind::Destructor;
    let finalises = |module: &typed::Module| {
        !module.in_library
            && (module.finalization.is_some() || module.class_routines.iter().any(is_destructor))
    };
    let system = tree[ModuleId::SYSTEM].interface;
    let mut from_system = tree
        .references
        .iter()
        .filter(|used| used.home == system)
        .filter_map(|used| scopes.find(system, used.name.name));
    tree.modules.values().any(finalises)
|| tree.modules.keys().any(|module| !holders_of_objects(&work.typed, module).is_empty())
        || work.core.reach.contains(known.routine(Known::AddExitProc))
        || from_system.any(|found| matches!(found.symbol, Symbol::Variable(used) if used == known.variable(Known::ExitProc)))
}

fn register_finalization(cx: &mut Desugarer, routine: RoutineId) -> Stmt {
    let ty = cx.types.add(Type::Routine(cx.tree[routine].signature, RoutineBinding::Plain));
    let value = calls::closure(cx, routine, true, None, ty, Span::default());
    calls::run_system(cx, Known::RegisterFinalization, &[value], Span::default())
}

/// Releases all global strings and arrays, so that whatever is left on the heap has leaked. Which
/// of the library's are in use is known only when everything else is done.
pub fn finish_release_routine(work: &mut Work) {
    let Some(release) = work.core.release else { return };
    let (cx, span) = (&mut work.within(release), Span::default());
    for id in cx.tree.variables.keys() {
        let Variable { ty, owner, role, is_mentioned, .. } = cx.tree[id];

        if is_mentioned
            && owner.is_none()
            && role == Role::Plain
            && cx.types.holds(ty) == Holds::References
            && !cx.types.has_operators(ty)
        {
            let finalize = StmtKind::Finalize(cx.variable(id, span));
            cx.body.statements.push(Stmt::new(finalize, span));
        }
    }
    work.finish_reached();
}
