//! One body as flat lists, in the order in which it runs if nothing jumps.

use std::ops::Range;

use crate::parse::ast::ParamMode;
use crate::sema::tree::*;
use crate::sema::types::{Type, Types};

pub struct Outline<'p> {
    pub body: &'p Body,
    /// Each statement comes before those within it.
    pub steps: Vec<Step<'p>>,
    /// All but the operands of constants.
    pub exprs: Vec<ExprId>,
    pub accesses: Vec<Access>,
    /// It stores through a pointer, into an instance or into a dynamic array.
    pub writes_to_heap: bool,
}

/// A statement, and the parts of the lists that it and those within it take.
pub struct Step<'p> {
    pub stmt: &'p Stmt,
    pub parent: Option<usize>,
    pub steps: Range<usize>,
    pub exprs: Range<usize>,
    pub accesses: Range<usize>,
}

#[derive(Clone, Copy)]
pub struct Access {
    pub variable: VarId,
    pub how: Use,
    /// The variable, or the part of it that is meant.
    pub place: ExprId,
    pub is_whole: bool,
    pub step: usize,
    /// It is read only for its own next value, as in `n := n + 1`.
    pub feeds_itself: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Read,
    Write,
    /// Read and written, as by `Inc`.
    Update,
    /// Written by a `for` loop.
    Count,
    /// Given for a `var` parameter: that one, if its routine has a body.
    Lend(Option<VarId>),
    /// Its address is taken, so anything may happen to it at any time.
    Expose,
    /// Only found, as the record of a `with` is.
    Locate,
}

impl Access {
    pub fn may_change(self) -> bool {
        self.how != Use::Read
    }

    /// Its value may matter to something else.
    pub fn may_read(self) -> bool {
        matches!(self.how, Use::Read | Use::Lend(_) | Use::Expose) && !self.feeds_itself
    }
}

impl Step<'_> {
    pub fn is_loop(&self) -> bool {
        use StmtKind::*;
        matches!(self.stmt.kind, While(..) | Repeat(..) | For { .. } | ForIn(_))
    }
}

impl<'p> Outline<'p> {
    pub fn new(tree: &'p Tree, types: &'p Types, body: &'p Body) -> Self {
        let (steps, exprs, accesses) = Default::default();
        let outline = Outline { body, steps, exprs, accesses, writes_to_heap: false };
        let mut walk = Walk { tree, types, outline, pending: Vec::new() };
        body.statements.iter().for_each(|statement| walk.statement(statement, None));
        walk.outline
    }

    pub fn accesses_in(&self, step: &Step) -> impl Iterator<Item = Access> + Clone {
        self.accesses[step.accesses.clone()].iter().copied()
    }

    pub fn accesses_to(&self, variable: VarId) -> impl Iterator<Item = Access> + Clone {
        self.accesses.iter().copied().filter(move |access| access.variable == variable)
    }

    /// The statements around a step, from the inside.
    pub fn around(&self, step: usize) -> impl Iterator<Item = &Step<'p>> {
        let parent = |step: &Step| step.parent.map(|parent| &self.steps[parent]);
        std::iter::successors(parent(&self.steps[step]), move |&inner| parent(inner))
    }

    /// The outermost loop that a step is in, or is.
    pub fn outermost_loop(&self, step: usize) -> Option<&Step<'p>> {
        [&self.steps[step]].into_iter().chain(self.around(step)).filter(|it| it.is_loop()).last()
    }

    /// Whether anything within a step jumps, or ends the program.
    pub fn has_jump(&self, tree: &Tree, step: &Step) -> bool {
        self.steps[step.steps.clone()].iter().any(|inner| is_jump(tree, inner.stmt))
    }
}

pub fn is_jump(tree: &Tree, statement: &Stmt) -> bool {
    use Builtin::{Break, Continue, Exit, Fail};
    match statement.kind {
        StmtKind::Goto(_) | StmtKind::Raise(_) => true,
        StmtKind::Call(call) => match tree[call].kind {
            ExprKind::Builtin(builtin, _) => matches!(builtin, Exit | Fail | Break | Continue),
            ExprKind::Call(Call { routine, .. }) => tree[routine].no_return,
            _ => false,
        },
        _ => false,
    }
}

struct Walk<'p> {
    tree: &'p Tree,
    types: &'p Types,
    outline: Outline<'p>,
    /// Expressions, each with its use and the place that it is a part of.
    pending: Vec<(ExprId, Use, ExprId)>,
}

impl<'p> Walk<'p> {
    fn statement(&mut self, stmt: &'p Stmt, parent: Option<usize>) {
        let Outline { steps, exprs, accesses, .. } = &mut self.outline;
        let (step, exprs, accesses) = (steps.len(), exprs.len()..0, accesses.len()..0);
        steps.push(Step { stmt, parent, steps: step..step, exprs, accesses });
        match stmt.kind {
            StmtKind::Block(ref list) => list.iter().for_each(|it| self.statement(it, Some(step))),
            StmtKind::Assign { target, value } => self.assignment(target, Use::Write, value, step),
            StmtKind::Update { target, value } => self.assignment(target, Use::Update, value, step),
            StmtKind::Call(call) => self.expr(call, Use::Read, step),
            StmtKind::For { variable, first, last, ref body, .. } => {
                [first, last].into_iter().for_each(|limit| self.expr(limit, Use::Read, step));
                self.expr(variable, Use::Count, step);
                self.statement(body, Some(step));
            }
            StmtKind::ForIn(ref each) => {
                self.expr(each.collection, Use::Read, step);
                self.expr(each.variable, Use::Count, step);
                self.statement(&each.body, Some(step));
            }
            StmtKind::With(ref records, ref body) => {
                for &record in records {
                    let is_record = matches!(self.types[self.tree.ty(record)], Type::Record(_));
                    self.expr(record, if is_record { Use::Locate } else { Use::Read }, step);
                }
                self.statement(body, Some(step));
            }
            _ => stmt.parts().into_iter().for_each(|part| match part {
                Part::Expr(expr) => self.expr(expr, Use::Read, step),
                Part::Stmt(inner) => self.statement(inner, Some(step)),
            }),
        }
        let Outline { steps, exprs, accesses, .. } = &mut self.outline;
        steps[step].steps.end = steps.len();
        (steps[step].exprs.end, steps[step].accesses.end) = (exprs.len(), accesses.len());
    }

    fn assignment(&mut self, target: ExprId, how: Use, value: ExprId, step: usize) {
        let first = self.outline.accesses.len();
        self.expr(value, Use::Read, step);
        let second = self.outline.accesses.len();
        self.expr(target, how, step);
        let (reads, rest) = self.outline.accesses.split_at_mut(second);
        if let Some(written) = rest.iter().find(|access| access.how == how)
            && !self.tree[value].has_effects
        {
            for read in &mut reads[first..] {
                read.feeds_itself = read.variable == written.variable;
            }
        }
    }

    /// A chain of operators may be of any length, so this keeps a stack of its own.
    fn expr(&mut self, whole: ExprId, how: Use, step: usize) {
        self.pending.push((whole, how, whole));
        while let Some((id, how, place)) = self.pending.pop() {
            self.outline.exprs.push(id);
            if self.tree.constant_of(id).is_none() {
                let first = self.pending.len();
                self.visit(id, how, place, step);
                self.pending[first..].reverse();
            }
        }
    }

    fn visit(&mut self, id: ExprId, how: Use, place: ExprId, step: usize) {
        let (tree, types) = (self.tree, self.types);
        let is_record = |value| matches!(types[tree.ty(value)], Type::Record(_));
        let is_indirect =
            |array| matches!(types[tree.ty(array)], Type::DynamicArray(_) | Type::Pointer(_));
        let is_stored = !matches!(how, Use::Read | Use::Locate);
        match tree[id].kind {
            ExprKind::Variable(variable) => self.access(variable, how, place, id == place, step),
            ExprKind::Alias(alias) => self.push(tree[alias].value, Use::Expose),
            ExprKind::Again(record) if is_record(record) => match self.holder(record) {
                Some(variable) => self.access(variable, how, place, false, step),
                None => self.outline.writes_to_heap |= is_stored,
            },
            ExprKind::Field { whole, .. } if is_record(whole) => {
                self.pending.push((whole, how, place))
            }
            ExprKind::Element { array, index } if !is_indirect(array) => {
                self.pending.push((array, how, place));
                self.push(index, Use::Read);
            }
            ExprKind::Slice { array, low, high } => {
                self.pending.push((array, how, place));
                [low, high].into_iter().for_each(|bound| self.push(bound, Use::Read));
            }
            ExprKind::Convert(Conversion::View | Conversion::Array, inner)
            | ExprKind::Cast(Conversion::View, inner) => {
                self.pending.push((inner, how, if id == place { inner } else { place }))
            }
            ExprKind::AddressOf(inner) | ExprKind::Convert(Conversion::Characters, inner) => {
                self.push(inner, Use::Expose)
            }
            ExprKind::Received { place, .. } => self.push(place, Use::Write),
            ExprKind::Builtin(builtin, ref args) => self.builtin(builtin, args),
            ExprKind::Call(Call { routine, receiver, ref args, .. }) => {
                receiver.into_iter().for_each(|receiver| self.receiver(receiver));
                self.arguments(tree[routine].signature, &tree[routine].params, args)
            }
            ExprKind::CallValue { callee, ref args } => {
                self.push(callee, Use::Read);
                if let Type::Routine(signature, _) = types[tree.ty(callee)] {
                    self.arguments(signature, &[], args)
                }
            }
            ExprKind::Routine { receiver: Some(receiver), .. } if is_record(receiver) => {
                self.push(receiver, Use::Expose)
            }
            ExprKind::Property(ref used) => {
                self.outline.writes_to_heap |= is_stored;
                used.receiver.into_iter().for_each(|receiver| self.receiver(receiver));
                used.args.iter().for_each(|&arg| self.push(arg, Use::Read));
            }
            ref kind => {
                self.outline.writes_to_heap |= is_stored;
                kind.for_each_operand(|operand| self.push(operand, Use::Read));
            }
        }
    }

    fn push(&mut self, expr: ExprId, how: Use) {
        self.pending.push((expr, how, expr));
    }

    fn access(&mut self, variable: VarId, how: Use, place: ExprId, is_whole: bool, step: usize) {
        if how != Use::Locate {
            let access = Access { variable, how, place, is_whole, step, feeds_itself: false };
            self.outline.accesses.push(access);
        }
    }

    /// The variable in whose own memory a place lies.
    fn holder(&self, mut place: ExprId) -> Option<VarId> {
        while let Some(whole) = self.tree.container(self.types, place) {
            if matches!(self.types[self.tree.ty(whole)], Type::DynamicArray(_)) {
                return None;
            }
            place = whole;
        }
        if let ExprKind::Variable(variable) = self.tree[place].kind { Some(variable) } else { None }
    }

    /// A method gets the address of what it is called on, unless that is a reference.
    fn receiver(&mut self, on: ExprId) {
        use Type::{Class, ClassReference, Interface};
        let is_reference =
            matches!(self.types[self.tree.ty(on)], Class(_) | ClassReference(_) | Interface(..));
        self.push(on, if is_reference { Use::Read } else { Use::Lend(None) });
    }

    fn builtin(&mut self, builtin: Builtin, args: &[ExprId]) {
        use Builtin::*;
        for &arg in args {
            let how = match builtin {
                Addr | SetTextBuf => Use::Expose,
                _ if !self.tree[arg].is_changed => Use::Read,
                Read | ReadLn | ReadStr | WriteStr | Str | Val | New => Use::Write,
                Inc | Dec | Include | Exclude | Insert | Delete | SetLength => Use::Update,
                _ => Use::Lend(None),
            };
            self.push(arg, how);
        }
    }

    /// `variables` are those of the routine's body, which start with `Self` if it has one.
    fn arguments(&mut self, signature: SignatureId, variables: &[VarId], args: &[ExprId]) {
        let params = &self.types.signatures[signature].params;
        let variables = &variables[variables.len().saturating_sub(params.len())..];
        for (number, (param, &arg)) in params.iter().zip(args).enumerate() {
            let is_lent = matches!(param.mode, ParamMode::Var | ParamMode::Out);
            self.push(
                arg,
                if is_lent { Use::Lend(variables.get(number).copied()) } else { Use::Read },
            );
        }
    }
}
