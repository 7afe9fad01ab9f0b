//! Warnings that follow from the order of statements.
//!
//! One walk in the order of the text is enough, because only sure cases are reported: a variable
//! is read when no assignment to it can have run, or a statement comes straight after a jump.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::ParamMode;
use crate::sema;
use crate::sema::tree::*;
use crate::sema::types::{self, File, Type, Types};
use crate::sema::wording;
use crate::source::{SourceMap, Span};

struct Flow<'p> {
    tree: &'p Tree,
    types: &'p Types,
    routine: RoutineId,
    /// May have been given a value by now.
    assigned: FxHashSet<VarId>,
    /// The first read of each variable before that. It is doubtful if a later round of a loop
    /// could be the first to get there.
    early_reads: FxHashMap<VarId, (Span, bool)>,
    loops: u32,
    /// Inside a loop, in a part that its first round need not run.
    doubtful: bool,
    /// Statements, each with the jump before it.
    unreachable: Vec<(Span, Span)>,
}

/// How a statement leaves for good.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Return,
    Elsewhere,
}

pub fn check(
    program: &sema::Program,
    body: &Body,
    sources: &SourceMap,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let (tree, types, routine) = (&program.tree, &program.types, body.routine);
    let doubtful = !tree[routine].labels.is_empty();
    let (assigned, early_reads) = Default::default();
    let mut flow = Flow {
        tree,
        types,
        routine,
        assigned,
        early_reads,
        loops: 0,
        doubtful,
        unreachable: Vec::new(),
    };
    flow.walk_list(&body.statements);

    for &(statement, jump) in &flow.unreachable {
        let warning =
            Diagnostic::new(codes::UNREACHABLE_CODE, statement, "this statement can never run");
        diagnostics.push(warning.label(jump, "control leaves here"));
    }
    for (&variable, &(span, is_doubtful)) in &flow.early_reads {
        if !(is_doubtful && flow.assigned.contains(&variable)) {
            diagnostics.push(early_read(&tree[variable], types, span));
        }
    }
    let Routine { result, span, .. } = tree[routine];
    let returns = body
        .statements
        .iter()
        .all(|statement| flow.jump_in(statement).is_none_or(|(jump, _)| jump == Jump::Return));
    if result
        .is_some_and(|result| returns && !flow.assigned.contains(&result) && !tree[result].captured)
    {
        let name = wording::spelling(sources, span);
        let warning = Diagnostic::new(
            codes::RESULT_NOT_SET,
            span,
            format!("the function `{name}` never sets its result"),
        );
        diagnostics.push(warning.help(format!("assign to its name: `{name} := …`")));
    }
}

fn early_read(variable: &Variable, types: &Types, at: Span) -> Diagnostic {
    let holds = match types[variable.ty] {
        Type::Pointer(_) | Type::Class(_) => "is nil",
        _ if types.is_boolean(variable.ty) => "is false",
        _ => "holds zero",
    };
    let message = format!("`{}` is read before it is given a value", variable.name);
    Diagnostic::new(codes::READ_BEFORE_ASSIGNMENT, at, message)
        .label(at, format!("it {holds} here"))
        .label(variable.span, "declared here")
}

impl Flow<'_> {
    /// The jump or endless call with which a statement ends.
    fn jump_in(&self, statement: &Stmt) -> Option<(Jump, Span)> {
        let jump = match statement.kind {
            StmtKind::Block(ref list) => return self.jump_in(list.last()?),
            StmtKind::Labelled(_, _, ref last) | StmtKind::With(_, ref last) => {
                return self.jump_in(last);
            }
            StmtKind::Goto(_) | StmtKind::Raise(_) => Jump::Elsewhere,
            StmtKind::Call(call) => match self.tree[call].kind {
                ExprKind::Builtin(Builtin::Exit | Builtin::Fail, _) => Jump::Return,
                ExprKind::Builtin(Builtin::Break | Builtin::Continue, _) => Jump::Elsewhere,
                ExprKind::Call(Call { routine, .. }) if self.tree[routine].no_return => {
                    Jump::Elsewhere
                }
                _ => return None,
            },
            _ => return None,
        };
        Some((jump, statement.span))
    }

    fn walk_list(&mut self, statements: &[Stmt]) {
        statements.iter().for_each(|statement| self.walk(statement));
        if self.tree[self.routine].labels.is_empty() {
            let after_jump = statements
                .windows(2)
                .find_map(|pair| Some((pair[1].span, self.jump_in(&pair[0])?.1)));
            self.unreachable
                .extend(after_jump.filter(|(statement, jump)| statement.start >= jump.end));
        }
    }

    /// A part of a statement that need not run.
    fn walk_branch(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.doubtful;
        self.doubtful |= self.loops > 0;
        walk(self);
        self.doubtful = outer;
    }

    fn walk_loop(&mut self, walk: impl FnOnce(&mut Self)) {
        self.walk_branch(|flow| {
            flow.loops += 1;
            walk(flow);
            flow.loops -= 1;
        });
    }

    fn walk(&mut self, statement: &Stmt) {
        match statement.kind {
            StmtKind::Block(ref list) => self.walk_list(list),
            StmtKind::Assign { target, value } | StmtKind::Update { target, value } => {
                if matches!(statement.kind, StmtKind::Update { .. }) {
                    self.read_old_value(target);
                }
                self.evaluate(value);
                self.evaluate(target);
            }
            StmtKind::While(condition, ref body) => {
                self.evaluate(condition);
                self.walk_loop(|flow| flow.walk(body));
            }
            StmtKind::Repeat(ref body, condition) => {
                self.walk_loop(|flow| flow.walk(body));
                self.evaluate(condition);
            }
            StmtKind::For { variable, first, last, ref body, .. } => {
                [first, last, variable].into_iter().for_each(|each| self.evaluate(each));
                self.walk_loop(|flow| flow.walk(body));
            }
            StmtKind::ForIn(ref each) => {
                [each.collection, each.variable].into_iter().for_each(|each| self.evaluate(each));
                // Of a set's values, the first that is tried need not be a member.
                self.walk_loop(|flow| match each.walk {
                    Walk::Members(_) => flow.walk_branch(|flow| flow.walk(&each.body)),
                    _ => flow.walk(&each.body),
                });
            }
            _ => self.walk_parts(statement),
        }
    }

    /// The statements within these run at most once, and only a first one may be sure to run.
    fn walk_parts(&mut self, statement: &Stmt) {
        let mut is_sure = !matches!(statement.kind, StmtKind::If { .. } | StmtKind::Case { .. });
        if let StmtKind::TryExcept { handlers, .. } = &statement.kind {
            self.assigned.extend(handlers.iter().filter_map(|handler| handler.variable));
        }
        for part in statement.parts() {
            match part {
                Part::Expr(record)
                    if matches!(statement.kind, StmtKind::With(..))
                        && matches!(self.tree[record].kind, ExprKind::Element { .. }) =>
                {
                    self.may_change(record);
                    self.evaluate(record);
                }
                Part::Expr(expr) => self.evaluate(expr),
                Part::Stmt(inner) if std::mem::take(&mut is_sure) => self.walk(inner),
                Part::Stmt(inner) => self.walk_branch(|flow| flow.walk(inner)),
            }
        }
    }

    fn may_change(&mut self, place: ExprId) {
        self.assigned.extend(self.tree.root_variable(self.types, place));
    }

    fn read_old_value(&mut self, place: ExprId) {
        if let ExprKind::Variable(variable) = self.tree[place].kind
            && !self.assigned.contains(&variable)
            && self.is_tracked(variable)
        {
            self.early_reads.entry(variable).or_insert((self.tree.span(place), self.doubtful));
        }
    }

    fn evaluate(&mut self, expr: ExprId) {
        let (tree, mut pending) = (self.tree, vec![expr]);
        while let Some(id) = pending.pop() {
            if tree.constant_of(id).is_some() {
                continue;
            }
            if tree[id].is_changed {
                self.may_change(id);
            }
            match tree[id].kind {
                ExprKind::Variable(_) => self.read_old_value(id),
                ExprKind::Builtin(Builtin::Assert, _)
                    if !tree[tree[self.routine].module].switches(tree.span(id)).assertions =>
                {
                    continue;
                }
                ExprKind::Builtin(builtin, ref args) => self.run_builtin(builtin, args),
                ExprKind::AddressOf(place) => self.may_change(place),
                ExprKind::Convert(Conversion::Tagged(tag), place) if tag.is_by_address() => {
                    self.may_change(place)
                }
                ExprKind::Call(Call { routine, receiver, ref args, .. }) => {
                    self.lend(receiver);
                    self.pass(tree[routine].signature, args);
                }
                ExprKind::CallValue { callee, ref args }
                    if let Type::Routine(signature, _) = self.types[tree.ty(callee)] =>
                {
                    self.pass(signature, args)
                }
                ExprKind::Routine { receiver, .. } => self.lend(receiver),
                ExprKind::Property(ref used) if !tree.is_place(id) => self.lend(used.receiver),
                _ => {}
            }
            // Of several reads, the last in the list is looked at first.
            let first = pending.len();
            let unread = self.names_only_a_class(id);
            tree[id].kind.for_each_operand(|operand| {
                pending.extend(Some(operand).filter(|_| Some(operand) != unread))
            });
            if let ExprKind::Builtin(..) = tree[id].kind {
                pending[first..].reverse();
            }
        }
    }

    /// The variable before a static member, of which only the type matters.
    fn names_only_a_class(&self, expr: ExprId) -> Option<ExprId> {
        let is_static = |routine: RoutineId| self.tree[routine].bound_method().is_none();
        let receiver = match self.tree[expr].kind {
            ExprKind::Call(Call { routine, receiver, .. })
            | ExprKind::Routine { routine, receiver, .. } => {
                receiver.filter(|_| is_static(routine))
            }
            ExprKind::Property(ref used) => match *self.tree.accessor(used)? {
                Accessor::ClassVariable(..) => used.receiver,
                Accessor::Method(routine) => used.receiver.filter(|_| is_static(routine)),
                Accessor::Fields(_) | Accessor::Error => None,
            },
            _ => None,
        };
        receiver.filter(|&receiver| !self.tree[receiver].has_effects)
    }

    fn run_builtin(&mut self, builtin: Builtin, args: &[ExprId]) {
        let is_typed_file =
            |&file: &ExprId| matches!(self.types[self.tree.ty(file)], Type::File(File::Of(_)));
        match builtin {
            Builtin::Inc | Builtin::Dec
                if !args.get(1).is_some_and(|&amount| self.tree[amount].has_effects) =>
            {
                self.read_old_value(args[0])
            }
            Builtin::Exit if !args.is_empty() => {
                self.assigned.extend(self.tree[self.routine].result)
            }
            Builtin::Break | Builtin::Continue => self.doubtful |= self.loops > 0,
            // A typed file is given the bytes of its items, like an untyped parameter.
            Builtin::Write if args.first().is_some_and(is_typed_file) => {
                args.iter().for_each(|&item| self.may_change(item))
            }
            _ => {}
        }
    }

    /// A method gets the address of what it is called on, unless that is a reference.
    fn lend(&mut self, receiver: Option<ExprId>) {
        let is_value = |&on: &ExprId| {
            !matches!(self.types[self.tree.ty(on)], Type::Class(_) | Type::ClassReference(_))
        };
        receiver.filter(is_value).into_iter().for_each(|on| self.may_change(on));
    }

    fn pass(&mut self, signature: SignatureId, args: &[ExprId]) {
        for (param, &arg) in self.types.signatures[signature].params.iter().zip(args) {
            if param.mode != ParamMode::Value
                && (param.mode != ParamMode::Const || param.ty == types::VOID)
            {
                self.may_change(arg);
            }
        }
    }

    /// A scalar that only the current routine's own statements can change.
    fn is_tracked(&self, id: VarId) -> bool {
        let variable = &self.tree[id];
        let is_own = self.tree.home(id, self.tree[self.routine].module) == self.routine;
        let is_scalar = matches!(
            self.types[variable.ty],
            Type::Ordinal(_) | Type::Real(_) | Type::Pointer(_) | Type::Class(_)
        );
        is_own
            && is_scalar
            && variable.role == Role::Plain
            && variable.initial.is_none()
            && !variable.escapes
    }
}
