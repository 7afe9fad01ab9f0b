//! The bodies of routines: their parameters and result as variables, and their blocks.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ParamMode};
use crate::sema::classes::inheritance;
use crate::sema::scope::{Overloads, ScopeKind, Symbol};
use crate::sema::stmt::jumps;
use crate::sema::tree::*;
use crate::sema::types::{self, MAX_DATA_SIZE, Param, Signature, Type};
use crate::sema::{Checker, Context, declare, on_demand, scope, stmt};
use crate::source::Span;

/// Gives the routines of a standard unit's interface their bodies, which stand in `around`. The
/// routines are those from the `first` on. Those of a file that is included twice take theirs in turn.
pub fn postpone_stored(
    cx: &mut Checker,
    first: usize,
    around: ScopeId,
    mut bodies: Vec<ast::StoredBody>,
) {
    bodies.sort_by_key(|body| body.announced.start);
    for routine in &mut cx.tree.routines.values_mut().into_slice()[first..] {
        let place = bodies.partition_point(|body| body.announced.start < routine.span.start);
        if bodies.get(place).is_some_and(|body| body.announced == routine.span) {
            let ast::StoredBody { name, block, .. } = bodies.remove(place);
            routine.code = Code::Postponed(Postponed { block, around, name, result_name: None });
        }
    }
}

/// A body of a standard unit, with all that it mentions declared.
pub fn load(cx: &mut Checker, stored: ast::StoredBlock) -> ast::Block {
    let (mentions, block) = stored.load(cx.names);
    on_demand::declare_mentioned(cx, &mentions);
    block
}

pub fn check_postponed(cx: &mut Checker, routine: RoutineId) {
    if let Code::Postponed(Postponed { block, around, name, result_name }) = cx.tree[routine].code {
        let block = load(cx, block);
        check_body(cx, routine, &block, around, name, result_name);
    }
}

/// `around` is the scope in which the body stands, and the names are from its heading.
pub fn check_body(
    cx: &mut Checker,
    routine: RoutineId,
    block: &ast::Block,
    around: ScopeId,
    name: Ident,
    result_name: Option<Ident>,
) {
    let outer = open_body(cx, routine, around, name, result_name);
    declare::declare_all(cx, &block.decls);
    finish_body(cx, &block.body, block.end);
    report_missing_bodies(cx, cx.at.scope);
    cx.at = outer;
}

/// Enters the routine's scope, with its parameters and result. Gives the context that was left.
pub fn open_body(
    cx: &mut Checker,
    routine: RoutineId,
    around: ScopeId,
    name: Ident,
    result_name: Option<Ident>,
) -> Context {
    cx.tree[routine].code = Code::Missing;
    cx.tree[routine].heading = name.span;
    let inner = Context::new(cx.tree[routine].module, around, routine);
    let outer = std::mem::replace(&mut cx.at, inner);
    cx.at.structure = cx.tree[routine].parent.and(outer.structure);
    cx.at.instance = outer.instance;
    let receiver = inheritance::open_receiver(cx, routine);
    let scope = cx.scopes.open(ScopeKind::Routine(routine), Some(cx.at.scope));
    cx.at.scope = scope;
    if let Some(receiver) = receiver {
        scope::predeclare(cx, scope, "self", Symbol::Variable(receiver));
    }
    let Signature { params, result } = cx.types.signatures[cx.tree[routine].signature].clone();
    params.into_iter().for_each(|param| declare_parameter(cx, param));
    if result != types::VOID {
        declare_result(cx, result, name, result_name);
    }
    outer
}

pub fn add_parameter(
    cx: &mut Checker,
    name: String,
    span: Span,
    ty: TypeId,
    mode: ParamMode,
) -> VarId {
    let variable = Variable::new(name, span, ty, Role::Param(mode));
    let variable = cx.tree.variables.push(Variable { owner: Some(cx.at.routine), ..variable });
    cx.tree[cx.at.routine].params.push(variable);
    variable
}

fn declare_parameter(cx: &mut Checker, Param { name, ty, mode, grouped, .. }: Param) {
    let variable = add_parameter(cx, cx.spelling(name.span), name.span, ty, mode);
    scope::declare(cx, name, Symbol::Variable(variable));
    let mut ty = if grouped { types::VOID } else { ty };
    while let Type::Conformant { low, high, element, .. } = cx.types[ty] {
        for bound in [low, high] {
            declare::make_local(cx, bound);
            let Variable { ref name, span, .. } = cx.tree[bound];
            let name = Ident { name: cx.names.intern(name), span };
            scope::declare(cx, name, Symbol::Variable(bound));
        }
        ty = element;
    }
}

/// `own_name` is the one that an operator may give its result.
fn declare_result(cx: &mut Checker, ty: TypeId, function: Ident, own_name: Option<Ident>) {
    let result = Variable::new("Result".into(), function.span, ty, Role::Result);
    let result = cx.tree.variables.push(Variable { owner: Some(cx.at.routine), ..result });
    cx.tree[cx.at.routine].result = Some(result);
    if let Some(name) = own_name {
        scope::declare(cx, name, Symbol::Variable(result));
    }
    // Where `Result` is our own addition, an outer declaration of that name comes first.
    let word = cx.names.intern("result");
    let is_result =
        |symbol| matches!(symbol, Symbol::Variable(outer) if cx.tree[outer].role == Role::Result);
    if cx.dialect().object_keywords
        || scope::lookup(cx, word).is_none_or(|outer| is_result(outer.symbol))
    {
        cx.scopes.predeclare(cx.at.scope, word, Symbol::Variable(result));
    }
}

/// Checks the statements of the current routine.
pub fn finish_body(cx: &mut Checker, statements: &[ast::Stmt], end: Span) {
    let (routine, said) = (cx.at.routine, cx.diagnostics.len());
    let statements = statements.iter().map(|statement| stmt::statement(cx, statement)).collect();
    let is_sound = !cx.has_failed_since(said);
    for label in cx.tree[routine].labels.clone() {
        jumps::check_gotos(cx, label);
    }
    let Routine { params, locals, span, .. } = &cx.tree[routine];
    let copied =
        params.iter().filter(|&&param| cx.tree[param].role == Role::Param(ParamMode::Value));
    let size: u64 = copied
        .chain(locals)
        .map(|&variable| cx.types.size(cx.tree[variable].ty).min(MAX_DATA_SIZE))
        .sum();
    if size > MAX_DATA_SIZE {
        declare::report_too_large(cx, "this routine's variables take", size, *span);
    }
    let body = cx.tree.bodies.push(Body { routine, scope: cx.at.scope, statements, end, is_sound });
    cx.tree[routine].code = Code::Body(body);
}

/// Every routine that a scope and its classes announce must have been given a body by now.
pub fn report_missing_bodies(cx: &mut Checker, scope: ScopeId) {
    if cx.module().is_damaged() {
        return;
    }
    let (mut missing, mut scopes) = (Overloads::new(), vec![scope]);
    while let Some(scope) = scopes.pop() {
        for entry in cx.scopes[scope].entries.values() {
            match entry.symbol {
                Symbol::Routines(ref overloads) => missing.extend(
                    overloads
                        .iter()
                        .copied()
                        .filter(|&routine| matches!(cx.tree[routine].code, Code::Announced)),
                ),
                Symbol::Type(ty) => {
                    let members = cx
                        .types
                        .structure(ty)
                        .map(|structure| cx.types.structures[structure].scope);
                    scopes.extend(
                        members.filter(|&members| cx.scopes[members].parent == Some(scope)),
                    );
                }
                _ => {}
            }
        }
    }
    missing.sort();
    for routine in missing {
        if let Code::Announced = std::mem::replace(&mut cx.tree[routine].code, Code::Missing) {
            let Routine { ref name, span, .. } = cx.tree[routine];
            let message = format!("`{name}` is declared, but its body is never given");
            let mismatch = cx.reported.mismatched_headings.remove(&routine);
            cx.report(mismatch.unwrap_or(Diagnostic::new(codes::MISSING_BODY, span, message)));
        }
    }
}
