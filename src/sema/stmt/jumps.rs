//! Labels and `goto`.
//!
//! A `goto` out of a nested routine sets the label's signal, a variable of the routine that
//! owns the label, and unwinds the stack as an exception does. That routine catches, finds the
//! signal set, and jumps.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::Ident;
use crate::sema::Checker;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::Span;

pub struct Label {
    name: Ident,
    owner: RoutineId,
    /// Where it marks a statement, and in which part of a `try`.
    defined: Option<(Span, u32)>,
    gotos: Vec<(Span, u32)>,
    /// Set by a `goto` from a nested routine.
    signal: Option<VarId>,
}

impl Checker<'_> {
    pub(in crate::sema) fn declare_label(&mut self, name: Ident) {
        let label = self.labels.push(Label {
            name,
            owner: self.at.routine,
            defined: None,
            gotos: Vec::new(),
            signal: None,
        });
        self.facts[self.at.routine].labels.push(label);
        self.declare(name, Symbol::Label(label));
    }

    fn label(&mut self, name: Ident) -> Option<LabelId> {
        if let Some(Symbol::Label(label)) = self.lookup(name.name).map(|found| found.symbol) {
            return Some(label);
        }
        if !self.was_skipped(name) && self.undeclared.insert(name.name) {
            let text = self.spelling(name.span);
            let error = Diagnostic::new(
                codes::BAD_LABEL,
                name.span,
                format!("the label `{text}` is not declared"),
            );
            self.report(error.help(format!("add `label {text};` to the declarations")));
        }
        None
    }

    pub(super) fn define_label(&mut self, name: Ident) -> Stmt {
        let Some(id) = self.label(name) else { return Stmt::block(Vec::new(), name.span) };
        let text = self.spelling(name.span);
        let label = &mut self.labels[id];
        if label.owner != self.at.routine {
            let error = Diagnostic::new(
                codes::BAD_LABEL,
                name.span,
                format!("the label `{text}` belongs to an enclosing block"),
            );
            let error = error.label(label.name.span, "declared here");
            self.report(error);
        } else if let Some((first, _)) = label.defined.replace((name.span, self.at.nesting.guard)) {
            let error = Diagnostic::new(
                codes::BAD_LABEL,
                name.span,
                format!("the label `{text}` marks two statements"),
            );
            self.report(error.label(first, "the first"));
        }
        Stmt::new(StmtKind::Label(id), name.span)
    }

    pub(super) fn goto(&mut self, name: Ident, span: Span) -> StmtKind {
        let Some(label) = self.label(name) else { return StmtKind::Block(Vec::new()) };
        let owner = self.labels[label].owner;
        let is_local = owner == self.at.routine;
        self.labels[label].gotos.push((span, if is_local { self.at.nesting.guard } else { 0 }));
        if is_local {
            return StmtKind::Goto(label);
        }
        self.uses.jumps_out = true;
        let signal = self.labels[label].signal.unwrap_or_else(|| {
            let signal = self.new_variable(String::new(), span, types::BOOLEAN, Role::Plain);
            if self.modules[self.at.module].statements != owner {
                self.variables[signal].owner = Some(owner);
                self.routines[owner].locals.push(signal);
            }
            signal
        });
        self.labels[label].signal = Some(signal);
        let (signal, set) = (self.variable(signal, span), self.boolean(true, span));
        StmtKind::Block(vec![self.assign(signal, set), self.run_system("BeginJump", &[], span)])
    }

    /// Checks the current routine's labels, and makes its body catch the jumps of nested routines.
    pub(in crate::sema) fn receive_jumps(&mut self, body: Vec<Stmt>, span: Span) -> Vec<Stmt> {
        let mut landing = Vec::new();
        for id in std::mem::take(&mut self.facts[self.at.routine].labels) {
            self.check_gotos(id);
            let Some(signal) = self.labels[id].signal else { continue };
            let (signal, clear) = (self.variable(signal, span), self.boolean(false, span));
            let arrival = vec![
                self.assign(signal, clear),
                self.run_system("EndJump", &[], span),
                Stmt::new(StmtKind::Goto(id), span),
            ];
            landing.push(Stmt::when(signal, Stmt::block(arrival, span)));
        }
        if landing.is_empty() {
            return body;
        }
        landing.push(Stmt::new(StmtKind::Resume, span));
        vec![Stmt::new(
            StmtKind::Catch(Stmt::block(body, span).into(), Stmt::block(landing, span).into()),
            span,
        )]
    }

    fn check_gotos(&mut self, id: LabelId) {
        let Label { name, defined, ref gotos, .. } = self.labels[id];
        let error = match defined {
            None if self.is_damaged() => None,
            None => gotos.first().map(|&(goto, _)| {
                let message =
                    format!("the label `{}` marks no statement", self.spelling(name.span));
                Diagnostic::new(codes::BAD_LABEL, goto, message).label(name.span, "declared here")
            }),
            Some((target, guard)) => gotos.iter().find(|goto| goto.1 != guard).map(|&(goto, _)| {
                let message = "a `goto` cannot enter or leave a part of a `try` statement";
                Diagnostic::new(codes::MISPLACED_JUMP, goto, message)
                    .label(target, "the label is here")
            }),
        };
        self.diagnostics.extend(error);
    }
}
