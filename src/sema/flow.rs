//! Warnings that follow from the order of statements.
//!
//! One walk in the order of the text is enough, because only sure cases are reported: a variable
//! is read when no assignment to it can have run, or a statement comes straight after a jump.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::scope::Symbol;
use super::tree::*;
use super::types::{self, Type};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::ParamMode;
use crate::source::Span;

#[derive(Default)]
struct Flow {
    /// May have been given a value by now.
    assigned: FxHashSet<VarId>,
    /// The first read of each variable before that. It is doubtful if a later round of a loop
    /// could be the first to get there.
    early_reads: FxHashMap<VarId, (Span, bool)>,
    loops: u32,
    /// Inside a loop, in a part that its first round need not run.
    doubtful: bool,
    unreachable: Vec<(Span, Span)>,
}

impl Checker<'_> {
    pub(super) fn check_flow(&mut self, body: &[Stmt]) {
        if self.in_library() || self.is_damaged() {
            return;
        }
        let mut flow =
            Flow { doubtful: !self.facts[self.at.routine].labels.is_empty(), ..Flow::default() };
        self.walk_list(body, &mut flow);
        for &(statement, jump) in &flow.unreachable {
            let warning =
                Diagnostic::new(codes::UNREACHABLE_CODE, statement, "this statement can never run");
            self.report(warning.label(jump, "control leaves here"));
        }
        let mut reads: Vec<_> = flow
            .early_reads
            .iter()
            .filter(|&(variable, read)| !(read.1 && flow.assigned.contains(variable)))
            .collect();
        reads.sort_by_key(|(_, read)| read.0.start);
        for (&variable, &(span, _)) in reads {
            let Variable { ref name, span: declared, ty, .. } = self.variables[variable];
            let holds = match self.types[ty] {
                Type::Pointer(_) | Type::Class(_) => "is nil",
                _ if self.types.is_boolean(ty) => "is false",
                _ => "holds zero",
            };
            let message = format!("`{name}` is read before it is given a value");
            self.report(
                Diagnostic::new(codes::READ_BEFORE_ASSIGNMENT, span, message)
                    .label(span, format!("it {holds} here"))
                    .label(declared, "declared here"),
            );
        }
        let Routine { result, span, .. } = self.routines[self.at.routine];
        let returns = body.iter().all(|statement| {
            self.jump_in(statement).is_none_or(|jump| matches!(jump.kind, StmtKind::Exit))
        });
        if result.is_some_and(|result| {
            returns && !flow.assigned.contains(&result) && !self.variables[result].captured
        }) {
            let name = self.spelling(span);
            let warning = Diagnostic::new(
                codes::RESULT_NOT_SET,
                span,
                format!("the function `{name}` never sets its result"),
            );
            self.report(warning.help(format!("assign to its name: `{name} := …`")));
        }
    }

    pub(super) fn report_unused_variables(&mut self, scope: ScopeId) {
        if self.in_library()
            || self.is_damaged()
            || self.diagnostics.iter().rev().take(64).any(|found| found.code.is_error())
        {
            return;
        }
        let variables = self.scopes[scope].entries.values().filter_map(|entry| {
            if let Symbol::Variable(id) = entry.symbol { Some(id) } else { None }
        });
        let is_unused = |&id: &VarId| {
            let variable = &self.variables[id];
            variable.role == Role::Plain
                && variable.initial.is_none()
                && !self.variable_uses[id].mentioned
                && !variable.name.starts_with('_')
        };
        let mut unused: Vec<_> = variables.filter(is_unused).collect();
        unused.sort();
        for id in unused {
            let Variable { ref name, span, .. } = self.variables[id];
            self.report(Diagnostic::new(
                codes::UNUSED_VARIABLE,
                span,
                format!("the variable `{name}` is never used"),
            ));
        }
    }

    /// The jump or endless call with which a statement ends.
    fn jump_in<'s>(&'s self, statement: &'s Stmt) -> Option<&'s Stmt> {
        match &statement.kind {
            StmtKind::Goto(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Exit => {
                Some(statement)
            }
            StmtKind::Block(statements) => self.jump_in(statements.last()?),
            &StmtKind::Evaluate(expr) => match &self.exprs[expr].kind {
                ExprKind::Sequence(statements, None) => self.jump_in(statements.last()?),
                &ExprKind::Call(Callee::Direct(routine), _) => {
                    self.routines[routine].no_return.then_some(statement)
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn walk_list(&self, statements: &[Stmt], flow: &mut Flow) {
        statements.iter().for_each(|statement| self.walk(statement, flow));
        if self.facts[self.at.routine].labels.is_empty() {
            let after_jump = statements
                .windows(2)
                .find_map(|pair| Some((pair[1].span, self.jump_in(&pair[0])?.span)));
            flow.unreachable
                .extend(after_jump.filter(|(statement, jump)| statement.start >= jump.end));
        }
    }

    /// A part of a statement that need not run.
    fn walk_branch(&self, statement: &Stmt, flow: &mut Flow) {
        let outer = flow.doubtful;
        flow.doubtful |= flow.loops > 0;
        self.walk(statement, flow);
        flow.doubtful = outer;
    }

    fn walk_loop(&self, body: &Stmt, flow: &mut Flow) {
        let outer = flow.doubtful;
        flow.doubtful |= flow.loops > 0;
        flow.loops += 1;
        self.walk(body, flow);
        flow.loops -= 1;
        flow.doubtful = outer;
    }

    fn walk(&self, statement: &Stmt, flow: &mut Flow) {
        match &statement.kind {
            StmtKind::Block(statements) => self.walk_list(statements, flow),
            &StmtKind::Assign(target, value) => {
                self.read(value, flow);
                self.write(target, flow);
            }
            &StmtKind::Evaluate(value) | &StmtKind::Free { pointer: value, .. } => {
                self.read(value, flow)
            }
            StmtKind::If(arms, otherwise) => {
                for (condition, then) in arms {
                    self.read(*condition, flow);
                    self.walk_branch(then, flow);
                }
                otherwise.iter().for_each(|otherwise| self.walk_branch(otherwise, flow));
            }
            StmtKind::Case { selector, arms, otherwise, .. } => {
                self.read(*selector, flow);
                arms.iter().chain([&**otherwise]).for_each(|arm| self.walk_branch(arm, flow));
            }
            StmtKind::While(condition, body) => {
                self.read(*condition, flow);
                self.walk_loop(body, flow);
            }
            StmtKind::Repeat(body, condition) => {
                self.walk_loop(body, flow);
                self.read(*condition, flow);
            }
            &StmtKind::For { variable, first, last, ref body, .. } => {
                [first, last].into_iter().for_each(|limit| self.read(limit, flow));
                self.write(variable, flow);
                self.walk_loop(body, flow);
            }
            StmtKind::Finally(body, after) | StmtKind::Catch(body, after) => {
                self.walk(body, flow);
                self.walk_branch(after, flow);
            }
            &StmtKind::SetLength { array, length: number }
            | &StmtKind::InsertElements { array, at: number, .. }
            | &StmtKind::DeleteElements { array, from: number, .. } => {
                self.read(number, flow);
                self.write(array, flow);
            }
            &StmtKind::Initialize(place)
            | &StmtKind::ClearReferences(place)
            | &StmtKind::Finalize(place) => self.write(place, flow),
            StmtKind::Continue | StmtKind::Break => flow.doubtful = flow.doubtful || flow.loops > 0,
            StmtKind::Label(_) | StmtKind::Goto(_) | StmtKind::Exit | StmtKind::Resume => {}
        }
    }

    fn write(&self, place: ExprId, flow: &mut Flow) {
        flow.assigned.extend(self.root_variable(place));
        self.read(place, flow);
    }

    fn read(&self, expr: ExprId, flow: &mut Flow) {
        let mut pending = vec![expr];
        while let Some(id) = pending.pop() {
            match &self.exprs[id].kind {
                &ExprKind::Variable(variable)
                    if !flow.assigned.contains(&variable) && self.is_tracked(variable) =>
                {
                    flow.early_reads
                        .entry(variable)
                        .or_insert((self.exprs[id].span, flow.doubtful));
                }
                ExprKind::Sequence(statements, _) => {
                    statements.iter().for_each(|statement| self.walk(statement, flow))
                }
                &ExprKind::AddressOf(place) => flow.assigned.extend(self.root_variable(place)),
                &ExprKind::Call(callee, ref args)
                | &ExprKind::Construct { constructor: callee, ref args, .. } => {
                    let by_reference =
                        self.parameters_of(callee).iter().rev().zip(args.iter().rev());
                    let changed = by_reference.filter(|(param, _)| {
                        param.mode != ParamMode::Value
                            && (param.mode != ParamMode::Const || param.ty == types::VOID)
                    });
                    flow.assigned.extend(changed.filter_map(|(_, &arg)| self.root_variable(arg)));
                }
                _ => {}
            }
            self.exprs[id].kind.for_each_operand(|operand| pending.push(operand));
        }
    }

    pub(super) fn parameters_of(&self, callee: Callee) -> &[types::Param] {
        let signature = match callee {
            Callee::Direct(routine) | Callee::Virtual(routine) => self.routines[routine].signature,
            Callee::Value(value) => match self.type_of(value) {
                Type::Routine(signature, _) => signature,
                _ => return &[],
            },
        };
        &self.types.signatures[signature].params
    }

    /// A scalar that only the current routine's own statements can change.
    fn is_tracked(&self, id: VarId) -> bool {
        let variable = &self.variables[id];
        let is_own =
            variable.owner.unwrap_or(self.modules[self.at.module].statements) == self.at.routine;
        let is_scalar = matches!(
            self.types[variable.ty],
            Type::Ordinal(_) | Type::Real(_) | Type::Pointer(_) | Type::Class(_)
        );
        let uses = self.variable_uses[id];
        is_own
            && is_scalar
            && variable.role == Role::Plain
            && variable.initial.is_none()
            && !variable.name.is_empty()
            && !uses.escapes
    }
}
