//! Statements.

mod case;
mod jumps;
mod loops;

pub(super) use jumps::Label;

use super::Checker;
use super::expr::{Meaning, Owner};
use super::scope::ScopeKind;
use super::tree::*;
use super::types::{self, Type};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::source::Span;

/// What surrounds the statement being checked, within its routine.
#[derive(Default)]
pub(super) struct Nesting {
    /// The loops that `break` could leave.
    pub loops: u32,
    /// The variables of the `for` loops around it, with their headings.
    pub counters: Vec<(VarId, Span)>,
    pub in_finally: bool,
    /// The exception that an `except` part is handling.
    pub caught: Option<ExprId>,
    /// Which part of a `try` it is in; no `goto` leads from one to another. 0 is none.
    guard: u32,
    guards: u32,
    /// On the left of `:=`, where a function's name is its result in every dialect.
    pub in_target: bool,
    /// The latest `/` between two integers, which may have been meant as `div`.
    pub last_slash: Option<Span>,
}

impl Checker<'_> {
    pub(super) fn statements(&mut self, list: &[ast::Stmt], span: Span) -> Stmt {
        Stmt::block(list.iter().map(|statement| self.statement(statement)).collect(), span)
    }

    pub(super) fn statement(&mut self, source: &ast::Stmt) -> Stmt {
        use ast::StmtKind::*;
        let span = source.span;
        let kind = match &source.kind {
            Empty | Error => StmtKind::Block(Vec::new()),
            Compound(list) => return self.statements(list, span),
            Labelled(label, statement) => {
                StmtKind::Block(vec![self.define_label(*label), self.statement(statement)])
            }
            Assign { target, op, value } => return self.assignment(target, *op, value),
            Expr(call) => return self.call_statement(call),
            If { arms, otherwise } => {
                let arm = |(condition, then): &(ast::Expr, ast::Stmt)| {
                    let condition = self.condition(condition);
                    (
                        condition,
                        if otherwise.is_some() {
                            self.statement(then)
                        } else {
                            self.body(then, "then")
                        },
                    )
                };
                let arms = arms.iter().map(arm).collect();
                StmtKind::If(
                    arms,
                    otherwise.as_ref().map(|otherwise| self.statement(otherwise).into()),
                )
            }
            Case { selector, arms, otherwise } => {
                self.case(selector, arms, otherwise.as_deref(), span)
            }
            While(condition, body) => {
                let condition = self.condition(condition);
                // `while not KeyPressed do;` and its kin mean what they say.
                let waits = self.exprs[condition].has_effects;
                let body = self.looping(|checker| {
                    if waits { checker.statement(body) } else { checker.body(body, "do") }
                });
                StmtKind::While(condition, body.into())
            }
            Repeat(body, condition) => {
                let body = self.looping(|checker| checker.statements(body, span));
                StmtKind::Repeat(body.into(), self.condition(condition))
            }
            For(heading) => self.for_loop(heading, span),
            ForIn { variable, collection, body } => self.for_in(variable, collection, body, span),
            With(records, body) => self.with(records, body),
            Goto(label) => self.goto(*label, span),
            TryFinally(body, cleanup) => self.try_finally(body, cleanup, span),
            TryExcept { body, handlers, otherwise } => {
                self.try_except(body, handlers, otherwise.as_deref(), span)
            }
            Raise(object) => return self.raise(object.as_ref(), span),
        };
        Stmt::new(kind, span)
    }

    /// The statement after `then` or `do`.
    fn body(&mut self, body: &ast::Stmt, keyword: &str) -> Stmt {
        if matches!(body.kind, ast::StmtKind::Empty) && self.sources.text(body.span) == b";" {
            let message =
                format!("this `;` ends the statement, so nothing depends on the `{keyword}`");
            let help = "remove it, or write `begin end` if nothing is meant to happen";
            self.report(
                Diagnostic::new(codes::EMPTY_BODY, body.span, message)
                    .help(help)
                    .edit(body.span, ""),
            );
        }
        self.statement(body)
    }

    fn looping(&mut self, check: impl FnOnce(&mut Self) -> Stmt) -> Stmt {
        self.at.nesting.loops += 1;
        let body = check(self);
        self.at.nesting.loops -= 1;
        body
    }

    /// Checks one part of a `try` statement.
    pub(super) fn guarded(&mut self, span: Span, check: impl FnOnce(&mut Self) -> Stmt) -> Stmt {
        self.at.nesting.guards += 1;
        let outer = std::mem::replace(&mut self.at.nesting.guard, self.at.nesting.guards);
        let part = check(self);
        self.at.nesting.guard = outer;
        Stmt { span, ..part }
    }

    fn assignment(
        &mut self,
        target: &ast::Expr,
        op: Option<ast::BinaryOp>,
        value: &ast::Expr,
    ) -> Stmt {
        let span = target.span.to(value.span);
        let mut before = Vec::new();
        let assignment = match self.target_meaning(target) {
            Meaning::Property(property, mut owner, mut indices) => {
                let mut value = self.value_for(value, self.properties[property].ty);
                if let Some(op) = op {
                    if let Owner::Value(object) = &mut owner {
                        *object = self.once(*object, &mut before);
                    }
                    indices
                        .iter_mut()
                        .flatten()
                        .for_each(|index| *index = self.once(*index, &mut before));
                    let old = self.read_property(property, owner, indices.clone(), target.span);
                    value = self.binary(op, old, value, span);
                }
                self.write_property(property, owner, indices, value, target.span)
            }
            meaning => {
                let mut place = self.meaning_as_target(meaning, target.span);
                let mut value = self.value_for(value, self.ty(place));
                if let Some(op) = op {
                    place = self.once(place, &mut before);
                    value = self.binary(op, place, value, span);
                }
                self.checked_assignment(place, value)
            }
        };
        before.push(Stmt { span, ..assignment });
        if before.len() == 1 { before.remove(0) } else { Stmt::block(before, span) }
    }

    pub(super) fn checked_assignment(&mut self, place: ExprId, value: ExprId) -> Stmt {
        if matches!(self.type_of(place), Type::Void | Type::OpenArray(_) | Type::StringView) {
            let message = "an untyped parameter or an open array cannot be assigned as a whole";
            let error = self.error(codes::NOT_ASSIGNABLE, self.span(place), message);
            return self.evaluate(error);
        }
        if self.type_of(place) == Type::OpenString {
            let value = self.coerce(value, types::STRINGVIEW);
            return Stmt::new(StmtKind::Assign(place, value), self.span(place));
        }
        let errors = self.diagnostics.len();
        self.standard_unless(
            matches!(self.type_of(place), Type::Routine(..)),
            self.span(place),
            "assigning to a routine parameter",
        );
        self.standard_assignment(value, self.ty(place));
        let assignment = self.assign(place, value);
        if self.diagnostics.len() > errors && self.root_variable(place) != self.root_variable(value)
        {
            self.diagnostics[errors] =
                self.point_at_declaration(self.diagnostics[errors].clone(), place);
        }
        assignment
    }

    fn call_statement(&mut self, source: &ast::Expr) -> Stmt {
        let span = source.span;
        let is_complete =
            matches!(source.kind, ast::ExprKind::Call(..) | ast::ExprKind::Inherited(None));
        let call = match self.meaning(source) {
            Meaning::Value(value) if is_complete || self.is_error(value) => value,
            Meaning::Value(value) if !matches!(self.type_of(value), Type::Routine(..)) => {
                self.report_not_a_statement(span)
            }
            Meaning::Type(_) | Meaning::Unit(_) => self.report_not_a_statement(span),
            meaning => self.call_meaning(meaning, &[], span, span),
        };
        let is_call = self.exprs[call].has_effects
            || matches!(self.exprs[call].kind, ExprKind::Call(..) | ExprKind::Error);
        if !is_call {
            self.report_not_a_statement(span);
        }
        self.standard_unless(
            !matches!(self.type_of(call), Type::Void | Type::Error),
            span,
            "calling a function as a statement",
        );
        Stmt::new(StmtKind::Evaluate(call), span)
    }

    fn report_not_a_statement(&mut self, span: Span) -> ExprId {
        let message = format!("`{}` does nothing by itself", self.spelling(span));
        self.fail(
            Diagnostic::new(codes::NOT_A_STATEMENT, span, message)
                .help("a statement assigns with `:=`, or calls a procedure"),
        )
    }

    fn with(&mut self, records: &[ast::Expr], body: &ast::Stmt) -> StmtKind {
        let outer = self.at.scope;
        let mut statements = Vec::new();
        let mut is_sound = true;
        for source in records {
            let meaning = if self.dialect().standard {
                self.meaning(source)
            } else {
                self.target_meaning(source)
            };
            let value = self.meaning_as_value(meaning, source.span);
            self.standard_whole(value);
            let value = match self.type_of(value) {
                Type::Record(_) if self.checks_standard() => {
                    self.pin_address(value, &mut statements)
                }
                Type::Record(_) => self.pin(value, &mut statements),
                Type::Class(_) | Type::ClassReference(_) => self.save(value, &mut statements),
                ty => {
                    if ty != Type::Error {
                        let message = format!(
                            "`with` needs a record or an object, not `{}`",
                            self.value_type_text(value)
                        );
                        let error = self.point_at_declaration(
                            Diagnostic::new(codes::NOT_A_RECORD, source.span, message),
                            value,
                        );
                        self.report(if matches!(ty, Type::Pointer(_)) {
                            error.help("follow the pointer, with `^`")
                        } else {
                            error
                        });
                    }
                    is_sound = false;
                    continue;
                }
            };
            self.at.scope = self.new_scope(ScopeKind::With(value), Some(self.at.scope));
        }
        // Without the record, its fields would all be reported as undeclared.
        if is_sound {
            statements.push(self.body(body, "do"));
        }
        self.at.scope = outer;
        StmtKind::Block(statements)
    }
}
