//! The errors of Annex D that need bookkeeping at run time: undefined values, dangling pointers,
//! and variables that change or vanish while a `var` parameter or a `with` refers to them.
//!
//! A body in the core tree is rewritten so that each access calls the unit `Iso7185`, which keeps a
//! shadow of the program's memory. With the checks off, none of this runs and the unit is not loaded.

use crate::desugar::builtins::arrays;
use crate::desugar::standard::variants;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, standard};
use crate::parse::ast::ParamMode;
use crate::sema::known::{Known, KnownUnit};
use crate::sema::types::{self, Type};
use crate::sema::{tree as typed, wording};
use crate::source::Span;

/// Why a variable is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// For a `var` parameter or a `with`, which go on referring to it.
    Refer,
}

pub fn add_standard_checks(
    cx: &mut Desugarer,
    body: Vec<Stmt>,
    scope: typed::ScopeId,
    end: Span,
) -> Vec<Stmt> {
    if !standard::checks_standard(cx) {
        return body;
    }
    let routine = cx.routine;
    let Routine { result, span, .. } = cx.tree[routine];
    let mut start = Vec::new();
    for id in block_variables(cx, scope) {
        let variable = cx.variable(id, span);
        let action = if matches!(cx.tree[id].role, Role::Plain | Role::Result) {
            Known::Undefine
        } else {
            Known::Receive
        };
        start.extend(mark(cx, action, variable));
    }
    let references = calls::call_system(cx, Known::CountReferences, &[], span);
    let references = cx.save(references, &mut start);
    start.extend(body.iter().map(|statement| watch(cx, statement, references)));
    if let Some(result) = result {
        let result = cx.variable(result, end);
        start.push(require(
            cx,
            Known::RequireDefined,
            result,
            "the function ends without a result",
        ));
    }
    start
}

/// The variables that begin to exist with the current block, which declares them in `scope`.
fn block_variables(cx: &Desugarer, scope: typed::ScopeId) -> Vec<VarId> {
    let mut variables = cx.scopes.variables(scope);
    variables.extend(cx.tree[cx.routine].result);
    variables.retain(|&id| cx.tree[id].role != Role::Param(ParamMode::Var));
    variables.sort();
    variables.dedup();
    variables
}

/// `Define`, `Receive` or `Undefine`.
fn mark(cx: &mut Desugarer, action: Known, place: ExprId) -> Option<Stmt> {
    is_watched(cx, place).then(|| {
        let args = [place, arrays::bytes_in(cx, place)];
        calls::run_system(cx, action, &args, cx.span(place))
    })
}

fn require(cx: &mut Desugarer, check: Known, place: ExprId, cause: &str) -> Stmt {
    let span = cx.span(place);
    let args = [place, arrays::bytes_in(cx, place), cx.string(cause.as_bytes(), span)];
    calls::run_system(cx, check, &args, span)
}

fn is_watched(cx: &Desugarer, place: ExprId) -> bool {
    let is_hidden = matches!(cx.exprs[place].kind, ExprKind::Variable(id) if cx.tree[id].name.is_empty() || cx.tree[id].role == Role::Bound);
    cx.exprs[place].kind.is_place()
        && !is_hidden
        && !matches!(cx.type_of(place), Type::File(_) | Type::Routine(..) | Type::Void)
}

/// `references` is how many there were as the block began.
fn watch(cx: &mut Desugarer, statement: &Stmt, references: ExprId) -> Stmt {
    let span = statement.span;
    let part = |cx: &mut Desugarer, part: &Stmt| Box::new(watch(cx, part, references));
    let kind = match &statement.kind {
        StmtKind::Block(list) => {
            StmtKind::Block(watch_list(cx, list, |cx, statement| watch(cx, statement, references)))
        }
        StmtKind::If(arms, otherwise) => {
            let arms = arms
                .iter()
                .map(|(condition, then)| (watched(cx, *condition), *part(cx, then)))
                .collect();
            StmtKind::If(arms, otherwise.as_ref().map(|otherwise| part(cx, otherwise)))
        }
        StmtKind::Case { selector, labels, arms, otherwise } => StmtKind::Case {
            selector: watched(cx, *selector),
            labels: labels.clone(),
            arms: arms.iter().map(|arm| *part(cx, arm)).collect(),
            otherwise: part(cx, otherwise),
        },
        StmtKind::While(condition, body) => {
            StmtKind::While(watched(cx, *condition), part(cx, body))
        }
        StmtKind::Repeat(body, condition) => {
            StmtKind::Repeat(part(cx, body), watched(cx, *condition))
        }
        &StmtKind::For { variable, first, last, downward, checked, ref body } => {
            let body =
                mark(cx, Known::Define, variable).into_iter().chain([*part(cx, body)]).collect();
            let (first, last, body) =
                (watched(cx, first), watched(cx, last), Stmt::block(body, span).into());
            let looping =
                Stmt::new(StmtKind::For { variable, first, last, downward, checked, body }, span);
            StmtKind::Block(
                [looping].into_iter().chain(mark(cx, Known::Undefine, variable)).collect(),
            )
        }
        // A `goto` may have left `with` statements and calls behind.
        StmtKind::Label(_) => StmtKind::Block(vec![
            statement.clone(),
            calls::run_system(cx, Known::DropReferences, &[references], span),
        ]),
        &StmtKind::Assign(target, value) => return watch_assignment(cx, target, value, span),
        &StmtKind::Evaluate(expr) => StmtKind::Evaluate(watched(cx, expr)),
        _ => return statement.clone(),
    };
    Stmt::new(kind, span)
}

/// A list that saves the address of a variable refers to it until the list ends.
fn watch_list(
    cx: &mut Desugarer,
    list: &[Stmt],
    mut watch: impl FnMut(&mut Desugarer, &Stmt) -> Stmt,
) -> Vec<Stmt> {
    let refers = |statement: &&Stmt| matches!(statement.kind, StmtKind::Assign(_, value) if matches!(cx.exprs[value].kind, ExprKind::AddressOf(_)));
    let mut watched = Vec::new();
    let release = list
        .iter()
        .find(refers)
        .map(|first| first.span)
        .map(|span| scope_references(cx, span, &mut watched));
    watched.extend(list.iter().map(|statement| watch(cx, statement)));
    watched.extend(release);
    watched
}

/// Gives the statement that ends the references made after `before`.
fn scope_references(cx: &mut Desugarer, span: Span, before: &mut Vec<Stmt>) -> Stmt {
    let count = calls::call_system(cx, Known::CountReferences, &[], span);
    let count = cx.save(count, before);
    calls::run_system(cx, Known::DropReferences, &[count], span)
}

fn watch_assignment(cx: &mut Desugarer, target: ExprId, value: ExprId, span: Span) -> Stmt {
    let mut statements = Vec::new();
    let is_structure = matches!(
        cx.type_of(target),
        Type::Record(_) | Type::Array { .. } | Type::Conformant { .. }
    );
    if !is_watched(cx, target) {
        return Stmt::new(StmtKind::Assign(target, watched(cx, value)), span);
    }
    let value = if is_structure {
        readable(cx, value, Known::RequireDefined, &mut statements)
    } else {
        let value = watched(cx, value);
        cx.save(value, &mut statements)
    };
    variants::require_whole(cx, target, &mut statements);
    let place = match variants::watch_tag(cx, target, value, &mut statements) {
        Some(tag) => tag,
        None => reached(cx, target, Access::Write, &mut statements),
    };
    statements.push(Stmt::new(StmtKind::Assign(place, value), span));
    if is_structure && is_watched(cx, value) {
        let args = [place, value, arrays::bytes_in(cx, place)];
        statements.push(calls::run_system(cx, Known::CopyShadow, &args, span));
    } else {
        statements.extend(mark(cx, Known::Define, place));
    }
    Stmt::block(statements, span)
}

/// Adds the checks on the way to a place, and gives a way there that has no effects.
pub fn reached(
    cx: &mut Desugarer,
    place: ExprId,
    access: Access,
    before: &mut Vec<Stmt>,
) -> ExprId {
    let Expr { ty, span, ref kind, .. } = cx.exprs[place];
    let kind = match *kind {
        ExprKind::Field { record, offset, number } => {
            let record = reached(cx, record, access, before);
            number.into_iter().for_each(|number| {
                variants::watch_variants(cx, record, number, access, span, before)
            });
            ExprKind::Field { record, offset, number }
        }
        ExprKind::Element { array, index, checked, unique } => {
            let (array, index) = (reached(cx, array, access, before), watched(cx, index));
            ExprKind::Element { array, index: cx.save(index, before), checked, unique }
        }
        ExprKind::Reinterpret(inner) => ExprKind::Reinterpret(reached(cx, inner, access, before)),
        ExprKind::Deref { pointer, checked } => {
            let file = buffer_file(cx, pointer);
            let pointer = match file {
                Some(file) => watch_buffer(cx, pointer, file, access, before),
                None => watched(cx, pointer),
            };
            let pointer = cx.save(pointer, before);
            if checked && access == Access::Refer {
                before.push(calls::run_system(cx, Known::ReferToTarget, &[pointer], span));
            }
            ExprKind::Deref { pointer, checked }
        }
        ExprKind::Variable(_) => return place,
        _ => return watched(cx, place),
    };
    cx.node(kind, ty, span)
}

/// The file, if this is the address of its buffer variable.
fn buffer_file(cx: &Desugarer, pointer: ExprId) -> Option<ExprId> {
    match &cx.exprs[pointer].kind {
        ExprKind::Sequence(statements, Some(_)) => match statements.first()?.kind {
            StmtKind::Assign(_, call) => buffer_file(cx, call),
            _ => None,
        },
        &ExprKind::Call(Callee::Direct(routine), ref args) => {
            matches!(cx.tree[routine].known, Some(Known::TextBuffer | Known::FileBuffer))
                .then(|| args[0])
        }
        _ => None,
    }
}

fn watch_buffer(
    cx: &mut Desugarer,
    pointer: ExprId,
    file: ExprId,
    access: Access,
    before: &mut Vec<Stmt>,
) -> ExprId {
    let (span, file) = (cx.span(pointer), reached(cx, file, access, before));
    if access == Access::Refer {
        before.push(calls::run_system(cx, Known::ReferToBuffer, &[file], span));
    }
    let is_read = cx.boolean(access == Access::Read, span);
    let size = cx.types.component(cx.ty(file)).map_or(0, |component| cx.types.size(component));
    let size = cx.integer(size.into(), span);
    let is_text = cx.type_of(file) == Type::File(types::File::Text);
    calls::call_system(
        cx,
        if is_text { Known::WatchedTextBuffer } else { Known::WatchedFileBuffer },
        &[file, size, is_read],
        span,
    )
}

/// The same value, with checks on everything that it reads.
fn watched(cx: &mut Desugarer, id: ExprId) -> ExprId {
    let Expr { mut kind, ty, span, .. } = cx.exprs[id].clone();
    match &mut kind {
        kind if kind.is_place() => return watch_read(cx, id, Known::RequireDefined),
        &mut ExprKind::Call(Callee::Direct(routine), _) if is_bookkeeping(cx, routine) => {
            return id;
        }
        &mut ExprKind::Call(callee, ref args) => {
            return watch_call(cx, callee, args, ty, span);
        }
        &mut ExprKind::AddressOf(place) => {
            let mut before = Vec::new();
            let place = reached(cx, place, Access::Refer, &mut before);
            let address = cx.address_of(place);
            return cx.sequence(before, Some(address), span);
        }
        ExprKind::Sequence(statements, _) => {
            let no_labels = cx.integer(0, span);
            *statements =
                watch_list(cx, statements, |cx, statement| watch(cx, statement, no_labels)).into();
        }
        ExprKind::Convert(Conversion::Text, text) if cx.exprs[*text].kind.is_place() => {
            *text = watch_read(cx, *text, Known::RequireAllDefined)
        }
        ExprKind::Convert(_, operand) | ExprKind::Unary(_, operand) => {
            *operand = watched(cx, *operand)
        }
        ExprKind::Binary { left, right, .. }
        | ExprKind::Compare(_, left, right)
        | ExprKind::In(left, right) => {
            (*left, *right) = (watched(cx, *left), watched(cx, *right));
        }
        ExprKind::All(operands) | ExprKind::Any(operands) => {
            operands.iter_mut().for_each(|operand| *operand = watched(cx, *operand))
        }
        ExprKind::Brackets(items) => {
            for (low, high) in items {
                (*low, *high) = (watched(cx, *low), high.map(|high| watched(cx, high)));
            }
        }
        _ => return id,
    }
    let may_pass_maxint =
        matches!(kind, ExprKind::Binary { .. } | ExprKind::Unary(..)) && ty == types::INT64;
    let value = cx.node(kind, ty, span);
    if may_pass_maxint { cx.conversion(Conversion::Check, value, types::INTEGER32) } else { value }
}

fn is_bookkeeping(cx: &Desugarer, routine: RoutineId) -> bool {
    cx.tree[routine].known.is_some_and(|known| known.unit() == KnownUnit::Iso7185)
}

fn watch_read(cx: &mut Desugarer, id: ExprId, check: Known) -> ExprId {
    let mut before = Vec::new();
    let place = readable(cx, id, check, &mut before);
    cx.sequence(before, Some(place), cx.span(id))
}

/// A place that has passed `check` and the other checks on reading it.
fn readable(cx: &mut Desugarer, id: ExprId, check: Known, before: &mut Vec<Stmt>) -> ExprId {
    let (span, place) = (cx.span(id), reached(cx, id, Access::Read, before));
    if is_watched(cx, place) {
        variants::require_whole(cx, place, before);
        let cause = format!("`{}` is undefined", wording::spelling(cx.sources, span));
        before.push(require(cx, check, place, &cause));
        if let Type::Pointer(_) = cx.type_of(place) {
            before.push(calls::run_system(cx, Known::RequireAlive, &[place], span));
        }
    }
    place
}

/// A conformant array that is passed on may have bounds that the next schema does not allow.
fn watch_bounds(
    cx: &mut Desugarer,
    mut actual: TypeId,
    mut schema: TypeId,
    span: Span,
    before: &mut Vec<Stmt>,
) {
    while let (
        Type::Conformant { low, high, element: row, .. },
        Type::Conformant { index, element, .. },
    ) = (cx.types[actual], cx.types[schema])
    {
        for bound in [low, high] {
            let bound = cx.variable(bound, span);
            let checked = cx.conversion(Conversion::Check, bound, index);
            before.push(cx.evaluate(checked));
        }
        (actual, schema) = (row, element);
    }
}

fn watch_call(
    cx: &mut Desugarer,
    callee: Callee,
    args: &[ExprId],
    ty: TypeId,
    span: Span,
) -> ExprId {
    let params = calls::parameters_of(cx, callee).to_vec();
    let library = match callee {
        Callee::Direct(routine) => Some(routine).filter(|&routine| cx.tree[routine].in_library),
        _ => None,
    };
    let (mut before, mut after) = (Vec::new(), Vec::new());
    if library.is_none() && params.iter().any(|param| param.mode == ParamMode::Var) {
        after.push(scope_references(cx, span, &mut before));
    }
    let mut passed = Vec::new();
    for (&arg, param) in args.iter().zip(params) {
        watch_bounds(cx, cx.ty(arg), param.ty, span, &mut before);
        let Some(routine) = library.filter(|_| param.mode == ParamMode::Var) else {
            if param.mode == ParamMode::Var {
                variants::require_whole(cx, arg, &mut before);
            }
            passed.push(if param.mode == ParamMode::Var {
                reached(cx, arg, Access::Refer, &mut before)
            } else {
                watched(cx, arg)
            });
            continue;
        };
        let place = reached(cx, arg, Access::Write, &mut before);
        after.extend(mark(cx, Known::Receive, place));
        if matches!(cx.type_of(place), Type::File(_))
            && !cx.tree[routine].known.is_some_and(Known::only_inspects_file)
        {
            before.push(calls::run_system(cx, Known::ChangeFile, &[place], span));
        }
        passed.push(place);
    }
    let call = cx.node(ExprKind::Call(callee, passed.into()), ty, span);
    let result = (ty != types::VOID).then(|| cx.save(call, &mut before));
    before.extend(result.is_none().then(|| cx.evaluate(call)));
    before.extend(after);
    cx.sequence(before, result, span)
}
