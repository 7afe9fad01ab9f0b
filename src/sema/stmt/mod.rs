//! Statements.

pub mod assignments;
pub mod case;
pub mod enumerators;
pub mod jumps;
pub mod loops;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::classes::exceptions;
use crate::sema::expr::{Meaning, calls, leaves, targets};
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;
use crate::sema::types::Type;
use crate::sema::{Checker, expr, variants};
use crate::source::Span;

/// What surrounds the statement being checked, within its routine.
#[derive(Default)]
pub struct Nesting {
    /// The loops that `break` could leave.
    pub loops: u32,
    /// The variables of the `for` loops around it, with their headings.
    pub counters: Vec<(VarId, Span)>,
    pub in_finally: bool,
    pub in_except: bool,
    /// Which part of a `try` it is in; no `goto` leads from one to another. 0 is none.
    guard: u32,
    guards: u32,
    /// On the left of `:=`, where a function's name is its result in every dialect.
    pub in_target: bool,
    /// The latest `/` between two integers, which may have been meant as `div`.
    pub last_slash: Option<Span>,
}

pub fn statements(cx: &mut Checker, list: &[ast::Stmt], span: Span) -> Stmt {
    Stmt { kind: StmtKind::Block(list.iter().map(|each| statement(cx, each)).collect()), span }
}

pub fn statement(cx: &mut Checker, source: &ast::Stmt) -> Stmt {
    use ast::StmtKind::*;
    let span = source.span;
    let kind =
        match &source.kind {
            Empty | Error => StmtKind::Block(Vec::new()),
            Compound(list) => return statements(cx, list, span),
            Labelled(label, body) => jumps::labelled(cx, *label, body),
            Assign { target, op, value } => return assignments::assignment(cx, target, *op, value),
            Expr(call) => return call_statement(cx, call),
            If { arms, otherwise } => if_statement(cx, arms, otherwise.as_deref()),
            Case { selector, arms, otherwise } => {
                case::case_statement(cx, selector, arms, otherwise.as_deref(), span)
            }
            While(condition, body) => {
                let condition = expr::condition(cx, condition);
                // `while not KeyPressed do;` and its kin mean what they say.
                let waits = cx.tree[condition].has_effects;
                let body = looping(cx, |cx| {
                    if waits { statement(cx, body) } else { dependent(cx, body, "do") }
                });
                StmtKind::While(condition, body.into())
            }
            Repeat(body, condition) => {
                let body = looping(cx, |cx| statements(cx, body, span));
                StmtKind::Repeat(body.into(), expr::condition(cx, condition))
            }
            For(heading) => loops::for_loop(cx, heading, span),
            ForIn { variable, collection, body } => loops::for_in(cx, variable, collection, body),
            With(records, body) => with(cx, records, body),
            Goto(label) => jumps::goto(cx, *label, span),
            TryFinally(body, cleanup) => exceptions::try_finally(cx, body, cleanup, span),
            TryExcept { body, handlers, otherwise } => {
                exceptions::try_except(cx, body, handlers, otherwise.as_deref(), span)
            }
            Raise(object) => exceptions::raise(cx, object.as_ref(), span),
        };
    Stmt { kind, span }
}

fn if_statement(
    cx: &mut Checker,
    arms: &[(ast::Expr, ast::Stmt)],
    otherwise: Option<&ast::Stmt>,
) -> StmtKind {
    let arm = |(condition, then): &(ast::Expr, ast::Stmt)| {
        let condition = expr::condition(cx, condition);
        (
            condition,
            if otherwise.is_some() { statement(cx, then) } else { dependent(cx, then, "then") },
        )
    };
    let arms = arms.iter().map(arm).collect();
    StmtKind::If { arms, otherwise: otherwise.map(|last| statement(cx, last).into()) }
}

/// The statement after `then` or `do`.
pub fn dependent(cx: &mut Checker, body: &ast::Stmt, keyword: &str) -> Stmt {
    if matches!(body.kind, ast::StmtKind::Empty) && cx.sources.text(body.span) == b";" {
        let message = format!("this `;` ends the statement, so nothing depends on the `{keyword}`");
        let help = "remove it, or write `begin end` if nothing is meant to happen";
        let warning = Diagnostic::new(codes::EMPTY_BODY, body.span, message).help(help);
        let is_sure = is_followed_by_a_body(cx, body.span);
        let warning = warning.edit(body.span, "");
        cx.report(if is_sure { warning.sure() } else { warning });
    }
    statement(cx, body)
}

/// After the `;` comes a `begin`, or a line that is indented below this one.
fn is_followed_by_a_body(cx: &Checker, semicolon: Span) -> bool {
    let (file, number) = cx.sources.line_of(semicolon.start);
    let (own, next) = (cx.sources.line_span(file, number), cx.sources.line_text(file, number + 1));
    let indent = |line: &[u8]| line.len() - line.trim_ascii_start().len();
    let rest = cx.sources.text(Span { start: semicolon.end, end: own.end }).trim_ascii();
    let following = if rest.is_empty() { next.trim_ascii() } else { rest };
    let word = following.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_').next();
    let is = |keyword: &str| word.is_some_and(|it| it.eq_ignore_ascii_case(keyword.as_bytes()));
    let is_deeper = rest.is_empty() && indent(next) > indent(cx.sources.text(own));
    is("begin") || is_deeper && !["", "end", "until", "else"].into_iter().any(is)
}

pub fn looping(cx: &mut Checker, check: impl FnOnce(&mut Checker) -> Stmt) -> Stmt {
    cx.at.nesting.loops += 1;
    let body = check(cx);
    cx.at.nesting.loops -= 1;
    body
}

/// Checks one part of a `try` statement.
pub fn guarded(cx: &mut Checker, check: impl FnOnce(&mut Checker) -> Stmt) -> Stmt {
    cx.at.nesting.guards += 1;
    let outer = std::mem::replace(&mut cx.at.nesting.guard, cx.at.nesting.guards);
    let part = check(cx);
    cx.at.nesting.guard = outer;
    part
}

fn call_statement(cx: &mut Checker, source: &ast::Expr) -> Stmt {
    let span = source.span;
    let is_complete =
        matches!(source.kind, ast::ExprKind::Call(..) | ast::ExprKind::Inherited(None));
    // In a constructor the word is reserved, whatever else has that name.
    let fails = cx.tree[cx.at.routine].kind == ast::RoutineKind::Constructor
        && matches!(source.kind, ast::ExprKind::Name(name) if cx.names.text(name) == "fail");
    let meaning =
        if fails { Meaning::Builtin(Builtin::Fail) } else { expr::meaning_of(cx, source) };
    let call = match meaning {
        Meaning::Value(value) if is_complete || cx.tree.is_error(value) => value,
        Meaning::Value(value) if !matches!(cx.type_of(value), Type::Routine(..)) => {
            report_not_a_statement(cx, span)
        }
        Meaning::Type(_) | Meaning::Unit(_) => report_not_a_statement(cx, span),
        // Reading a property through a method calls that.
        meaning @ Meaning::Property(property, ..)
            if !matches!(cx.types[cx.tree[property].ty], Type::Routine(..)) =>
        {
            expr::meaning_as_value(cx, meaning, span)
        }
        meaning => calls::call_meaning(cx, meaning, &[], span, span),
    };
    let is_call = cx.tree[call].has_effects
        || matches!(cx.tree[call].kind, ExprKind::Call(_) | ExprKind::Error);
    if !is_call && matches!(cx.tree[call].kind, ExprKind::Builtin(..)) {
        let text = cx.spelling(span);
        let error = Diagnostic::new(
            codes::NOT_A_STATEMENT,
            span,
            format!("the result of `{text}` is thrown away"),
        );
        cx.report(
            error.help(format!("it changes nothing by itself; keep its result: `… := {text}`")),
        );
    } else if !is_call {
        report_not_a_statement(cx, span);
    }
    Stmt { kind: StmtKind::Call(variants::operations::as_statement(cx, call)), span }
}

fn report_not_a_statement(cx: &mut Checker, span: Span) -> ExprId {
    let message = format!("`{}` does nothing by itself", cx.spelling(span));
    cx.fail(
        Diagnostic::new(codes::NOT_A_STATEMENT, span, message)
            .help("a statement assigns with `:=`, or calls a procedure"),
    )
}

/// Opens a scope for each record, in which its fields are found as if they were variables.
fn with(cx: &mut Checker, sources: &[ast::Expr], body: &ast::Stmt) -> StmtKind {
    let outer = cx.at.scope;
    let records: Vec<_> = sources.iter().filter_map(|source| open_record(cx, source)).collect();
    // Without the record, its fields would all be reported as undeclared.
    let body = (records.len() == sources.len()).then(|| dependent(cx, body, "do"));
    cx.at.scope = outer;
    body.map_or(StmtKind::Block(Vec::new()), |body| StmtKind::With(records, body.into()))
}

/// Enters the scope of one record of a `with`.
pub fn open_record(cx: &mut Checker, source: &ast::Expr) -> Option<ExprId> {
    let meaning = targets::target_meaning(cx, source);
    let record = expr::meaning_as_value(cx, meaning, source.span);
    let record = expr::call_if_bare(cx, record);
    match cx.type_of(record) {
        Type::Record(_) | Type::Class(_) | Type::ClassReference(_) | Type::Interface(..) => {
            let opened = leaves::again(cx, record);
            cx.at.scope = cx.scopes.open(ScopeKind::With(opened), Some(cx.at.scope));
            return Some(record);
        }
        Type::Error => {}
        ty => {
            let message = format!(
                "`with` needs a record or an object, not `{}`",
                cx.wording().type_of(record)
            );
            let error = cx.wording().point_at_declaration(
                Diagnostic::new(codes::NOT_A_RECORD, source.span, message),
                record,
            );
            cx.report(if matches!(ty, Type::Pointer(_)) {
                error.help("follow the pointer, with `^`")
            } else {
                error
            });
        }
    }
    None
}
