//! The headings of procedures, functions and operators, and `forward` declarations.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, RoutineKind};
use crate::sema::classes::{inheritance, management};

use crate::sema::declare::{bodies, signatures};
use crate::sema::expr::user_operators;
use crate::sema::linkage::{self, Export};
use crate::sema::scope::{Overloads, ScopeKind, Symbol};
use crate::sema::stmt::enumerators;
use crate::sema::tree::*;
use crate::sema::{Checker, classes, generics, scope, types, wording};

pub fn declare_routine(cx: &mut Checker, source: &ast::Routine) {
    let heading = &source.heading;
    if generics::bodies::keep_if_generic(cx, source) {
        return;
    }
    let Some(routine) = declare_heading(cx, heading, source.body.is_some()) else { return };
    let (around, name, result_name) = (cx.at.scope, heading.name, heading.signature.result_name);
    match source.body {
        None => {}
        Some(ast::Body::Parsed(ref block)) => {
            bodies::check_body(cx, routine, block, around, name, result_name)
        }
        Some(ast::Body::Stored(block)) => {
            cx.tree[routine].code = Code::Postponed(Postponed { block, around, name, result_name })
        }
    }
}

/// Gives the routine that `heading` declares, or that an earlier heading has announced.
pub fn declare_heading(
    cx: &mut Checker,
    heading: &ast::Heading,
    has_body: bool,
) -> Option<RoutineId> {
    let around = match heading.owner.as_slice() {
        [] => None,
        owner => Some(inheritance::method_owner(cx, None, owner)?),
    };
    let home = around.map_or(cx.at.scope, |structure| cx.types.structures[structure].scope);
    declare_heading_in(cx, heading, has_body, around, home)
}

/// `around` is the type whose method it is, and `home` the table that may have announced it.
pub fn declare_heading_in(
    cx: &mut Checker,
    heading: &ast::Heading,
    has_body: bool,
    around: Option<StructureId>,
    home: ScopeId,
) -> Option<RoutineId> {
    // A method's heading sees the types and constants of its class.
    let scope = around.map_or(cx.at.scope, |structure| {
        let outer = inheritance::open_enclosing(cx, structure);
        cx.scopes.open(ScopeKind::Members(structure), Some(outer))
    });
    let outer = cx.at.structure;
    cx.at.structure = around.or(outer);
    let signature = scope::within(cx, scope, |cx| signatures::signature(cx, &heading.signature));
    cx.at.structure = outer;

    let announced =
        scope::within(cx, home, |cx| announced_routine(cx, heading, has_body, signature));
    let routine = match (announced, around) {
        (Some(routine), _) => routine,
        (None, None) => new_routine(cx, heading, signature),
        (None, Some(structure)) => {
            classes::report_no_member(cx, cx.types.structures[structure].ty, heading.name);
            return None;
        }
    };
    apply_directives(cx, routine, heading);
    Some(routine)
}

/// Declares a routine in the innermost scope, beside any others of its name.
pub fn new_routine(cx: &mut Checker, heading: &ast::Heading, signature: SignatureId) -> RoutineId {
    let name = user_operators::routine_name(cx, heading);
    let (prefix, parent) = match cx.scopes[cx.at.scope].kind {
        ScopeKind::Routine(parent) => (cx.tree[parent].name.clone() + ".", Some(parent)),
        ScopeKind::Members(structure) => {
            (cx.types.pascal(cx.types.structures[structure].ty) + ".", None)
        }
        _ => (String::new(), None),
    };
    let own = if heading.kind == RoutineKind::Operator {
        "operator".into()
    } else {
        cx.spelling(name.span)
    };
    let needs_result = match heading.kind {
        RoutineKind::Operator => management::operation_of(cx, heading).is_none(),
        kind => kind == RoutineKind::Function,
    };
    if needs_result && heading.signature.result.is_none() {
        let error = Diagnostic::new(
            codes::BAD_PARAMETER,
            name.span,
            format!("the function `{own}` needs a result type"),
        );
        cx.report(
            error.help("end its heading with one, such as `: integer`, or make it a `procedure`"),
        );
        cx.types.signatures[signature].result = types::ERROR;
    }
    let routine =
        Routine::new(prefix + &own, name.span, signature, cx.at.module, cx.module().in_library);
    let routine = cx.tree.routines.push(Routine {
        kind: heading.kind,
        parent,
        visibility: cx.at.visibility,
        ..routine
    });

    let mut overloads = own_overloads(cx, name);
    if overloads.is_empty() {
        scope::declare(cx, name, Symbol::Routines([routine].into_iter().collect()));
    } else if let Some(&twin) = overloads.iter().find(|&&other| clash(cx, other, routine)) {
        cx.report(wording::duplicate(
            cx.sources,
            name.span,
            cx.tree[twin].span,
            "routine with the same parameters",
        ));
    } else {
        overloads.push(routine);
        scope::enter(cx, name, Symbol::Routines(overloads));
    }
    routine
}

fn own_overloads(cx: &Checker, name: Ident) -> Overloads {
    match cx.scopes.own_entry(cx.at.scope, name.name).map(|entry| &entry.symbol) {
        Some(Symbol::Routines(overloads)) => overloads.clone(),
        _ => Overloads::new(),
    }
}

/// Conversion operators may differ in their result alone. Overloads may differ in types that are
/// stored alike, such as `double` and `real`.
fn clash(cx: &Checker, a: RoutineId, b: RoutineId) -> bool {
    let [first, second] = [a, b].map(|routine| &cx.types.signatures[cx.tree[routine].signature]);
    let converts =
        cx.tree[b].kind == RoutineKind::Operator && !cx.types.same(first.result, second.result);
    let identical = |(a, b): (&types::Param, &types::Param)| {
        a.ty != types::ERROR
            && b.ty != types::ERROR
            && (cx.at.instance.is_none() || generics::spelt_alike(cx, a.denoter, b.denoter))
            && (a.ty == b.ty || !cx.types.is_real(a.ty))
            && (a.ty == b.ty || cx.types.declaration(a.ty).or(cx.types.declaration(b.ty)).is_none())
    };
    !converts
        && cx.types.same_parameters(first, second)
        && first.params.iter().zip(&second.params).all(identical)
}

/// The earlier heading that `heading` gives a body to.
fn announced_routine(
    cx: &mut Checker,
    heading: &ast::Heading,
    has_body: bool,
    signature: SignatureId,
) -> Option<RoutineId> {
    if !has_body && !has_directive(cx, heading, "external") {
        return None;
    }
    let name = user_operators::routine_name(cx, heading);
    let mut waiting = own_overloads(cx, name);
    let is_alone = waiting.len() == 1;
    waiting.retain(|&mut routine| matches!(cx.tree[routine].code, Code::Announced));
    let matching =
        |&routine: &RoutineId| cx.types.same_signature(cx.tree[routine].signature, signature);
    let exact = |&routine: &RoutineId| {
        let [old, new] =
            [cx.tree[routine].signature, signature].map(|id| &cx.types.signatures[id].params);
        matching(&routine) && old.iter().zip(new).all(|(old, new)| old.ty == new.ty)
    };
    // In an instance of a generic, `T` may have become the type that another overload names.
    let literal = |routine: &RoutineId| {
        let [old, new] =
            [cx.tree[*routine].signature, signature].map(|id| &cx.types.signatures[id].params);
        let alike = |(old, new): (&types::Param, &types::Param)| {
            generics::spelt_alike(cx, old.denoter, new.denoter)
        };
        cx.at.instance.is_some() && matching(routine) && old.iter().zip(new).all(alike)
    };
    let candidates = || waiting.iter().copied();
    if let Some(routine) =
        candidates().find(literal).or(candidates().find(exact)).or(candidates().find(matching))
    {
        let announced = cx.tree[routine].signature;
        for number in 0..cx.types.signatures[signature].params.len() {
            cx.types.signatures[announced].params[number].name =
                cx.types.signatures[signature].params[number].name;
        }
        return Some(routine);
    }
    let &routine = waiting.first()?;
    let Routine { signature: announced, span, kind, .. } = cx.tree[routine];
    let result = cx.types.signatures[signature].result;
    let same_result =
        result == types::VOID || cx.types.same(result, cx.types.signatures[announced].result);
    if is_alone && heading.signature.params.is_none() && same_result && kind == heading.kind {
        return Some(routine);
    }
    let may_overload = !has_body
        || cx.module().in_library
        || cx.tree[routine].overloads_outer
        || has_directive(cx, heading, "overload");
    if heading.owner.is_empty() && (may_overload || !is_alone) {
        return None;
    }
    let message =
        format!("this heading of `{}` differs from its declaration", cx.spelling(name.span));
    let error = Diagnostic::new(codes::HEADING_MISMATCH, heading.span, message);
    let error = error.label(span, format!("declared as `{}`", cx.wording().heading(routine)));
    // Outside Turbo Pascal's modes it is an overload, if the other's body is still to come.
    let is_apart =
        !cx.types.same_parameters(&cx.types.signatures[announced], &cx.types.signatures[signature]);
    if heading.owner.is_empty() && is_apart && !cx.dialect().turbo_procedurals {
        cx.reported.mismatched_headings.entry(routine).or_insert(error);
        return None;
    }
    cx.report(error);
    cx.tree[routine].signature = signature;
    Some(routine)
}

pub fn has_directive(cx: &Checker, heading: &ast::Heading, word: &str) -> bool {
    heading.directives.iter().any(|directive| cx.names.text(directive.word.name) == word)
}

pub fn apply_directives(cx: &mut Checker, routine: RoutineId, heading: &ast::Heading) {
    let mut external = None;
    let mut effects = Effects::Anything;
    for directive in &heading.directives {
        match cx.names.text(directive.word.name) {
            "inline" => cx.tree[routine].inline = true,
            "noreturn" => cx.tree[routine].no_return = cx.module().in_library,
            "overload" => cx.tree[routine].overloads_outer = true,
            "iocheck" => cx.tree[routine].checks_io = cx.module().in_library,
            "external" => external = Some(directive),
            "public" | "export" | "alias"
                if cx.tree[routine].parent.is_none() && cx.at.instance.is_none() =>
            {
                linkage::export(cx, directive, heading.name, Export::Routine(routine))
            }
            "enumerator" => enumerators::give_role_to_routine(cx, directive, routine),
            "pure" => effects = Effects::Pure,
            "reads" => effects = Effects::Reads,
            "outputs" => effects = Effects::Outputs,
            "controls" => effects = Effects::Controls,
            "writes" => effects = Effects::Writes,
            "allocates" => effects = Effects::Allocates,
            "movesbytes" => effects = Effects::MovesBytes,
            "fillsbytes" => effects = Effects::FillsBytes,
            word @ ("virtual" | "override" | "abstract") if cx.tree[routine].method.is_none() => {
                let message = format!("only a method of a class or object can be `{word}`");
                cx.error(codes::BAD_ROUTINE_DIRECTIVE, directive.word.span, message);
            }
            _ => {}
        }
    }
    if let Some(directive) = external {
        linkage::import_routine(cx, routine, heading, directive, effects);
    }
}
