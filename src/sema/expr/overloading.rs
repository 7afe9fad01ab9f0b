//! The choice among routines of one name.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::expr::distance::{Distance, LAST_RESORT};
use crate::sema::expr::{Owner, arguments, calls};
use crate::sema::scope::{Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, builtins, scope, variants};
use crate::source::{Name, Span};

pub fn call_overloaded(
    cx: &mut Checker,
    overloads: &[RoutineId],
    owner: Owner,
    args: &[ExprId],
    span: Span,
) -> ExprId {
    let mut fitting = overloads
        .iter()
        .filter(|&&routine| arguments::takes(cx, cx.tree[routine].signature, args.len()));
    let chosen = match (overloads, fitting.next(), fitting.next()) {
        (&[only], ..) | (_, Some(&only), None) => Some(only),
        _ if args.iter().any(|&arg| cx.tree.is_error(arg)) => return cx.tree.error(span),
        _ => closest(cx, overloads, args),
    };
    match chosen {
        Some(routine)
            if let Some(error) = variants::conversions::ambiguity(cx, overloads, routine, args) =>
        {
            cx.fail(error)
        }
        Some(routine) => calls::call_routine(cx, routine, owner, args, span),
        None => report_no_overload(cx, overloads, args, span),
    }
}

/// The routine whose parameters are nearest to the arguments; of equals, the first.
pub fn closest(cx: &mut Checker, overloads: &[RoutineId], args: &[ExprId]) -> Option<RoutineId> {
    nearest(cx, overloads, args).map(|(_, routine)| routine)
}

fn nearest(
    cx: &mut Checker,
    overloads: &[RoutineId],
    args: &[ExprId],
) -> Option<(Distance, RoutineId)> {
    let mut best: Option<(Distance, RoutineId)> = None;
    for &routine in overloads {
        let signature = cx.tree[routine].signature;
        if !arguments::takes(cx, signature, args.len()) {
            continue;
        }
        let total = (0..args.len()).try_fold(0, |total: Distance, number| {
            let param = cx.types.signatures[signature].params[number];
            Some(total.saturating_add(arguments::argument_distance(cx, args[number], param)?))
        });
        if let Some(total) = total.filter(|&total| best.is_none_or(|(least, _)| total < least)) {
            best = Some((total, routine));
        }
    }
    best
}

fn report_no_overload(
    cx: &mut Checker,
    overloads: &[RoutineId],
    args: &[ExprId],
    span: Span,
) -> ExprId {
    let given: Vec<_> = args.iter().map(|&arg| cx.wording().type_of(arg)).collect();
    let name = &cx.tree[overloads[0]].name;
    let message = format!("no version of `{name}` takes ({})", given.join(", "));
    let versions: Vec<_> =
        overloads.iter().take(8).map(|&routine| cx.wording().heading(routine)).collect();
    cx.fail(
        Diagnostic::new(codes::NO_OVERLOAD, span, message)
            .help(format!("it is declared as\n{}", versions.join("\n"))),
    )
}

/// A routine declared `overload` lets those of the same name in outer scopes show through.
pub fn add_outer_overloads(cx: &Checker, name: Name, home: ScopeId, overloads: &mut Overloads) {
    let shows_outer =
        |overloads: &[RoutineId]| overloads.iter().any(|&routine| cx.tree[routine].overloads_outer);
    if !shows_outer(overloads) || cx.tree[overloads[0]].method.is_some() {
        return;
    }
    for found in scope::visible_scopes(cx)
        .skip_while(|&scope| scope != home)
        .skip(1)
        .filter_map(|scope| cx.scopes.find(scope, name))
    {
        let Symbol::Routines(mut outer) = found.symbol else { return };
        let goes_on = shows_outer(&outer) || cx.tree[outer[0]].in_library;
        outer.retain(|routine| !overloads.contains(routine));
        overloads.extend(outer);
        if !goes_on {
            return;
        }
    }
}

/// The built-in that the program's routines add to, if they are declared `overload`.
pub fn overloaded_builtin(cx: &Checker, name: Name, overloads: &[RoutineId]) -> Option<Builtin> {
    if overloads.iter().any(|&routine| cx.tree[routine].in_library)
        || !overloads.iter().any(|&routine| cx.tree[routine].overloads_outer)
    {
        return None;
    }
    Builtin::all().find(|builtin| builtin.name() == cx.names.text(name))
}

/// Calls one of `overloads` if the arguments fit it without the help of a conversion operator.
pub fn call_routines_or(
    cx: &mut Checker,
    builtin: Builtin,
    overloads: &[RoutineId],
    args: &[ast::Expr],
    span: Span,
) -> ExprId {
    // A built-in checks the arguments again. Nested calls must not double that work at each level.
    let has_width = args.iter().any(|arg| matches!(arg.kind, ast::ExprKind::Formatted { .. }));
    if !has_width && !cx.at.calls_of_builtins.contains(&span) {
        let said = cx.diagnostics.len();
        let signatures: Vec<_> =
            overloads.iter().map(|&routine| cx.tree[routine].signature).collect();
        let values = arguments::arguments(cx, &signatures, args);
        let is_wrong = cx.has_failed_since(said);
        if is_wrong
            || nearest(cx, overloads, &values).is_some_and(|(distance, _)| distance < LAST_RESORT)
        {
            return call_overloaded(cx, overloads, Owner::None, &values, span);
        }
        cx.diagnostics.truncate(said);
        cx.at.calls_of_builtins.insert(span);
    }
    builtins::call_builtin(cx, builtin, args, span)
}
