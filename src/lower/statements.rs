//! Statements, as blocks and the jumps between them.

use super::builder::{Builder, Loop};
use super::conditions::condition;
use super::runtime;
use crate::desugar::tree::{ExprId, LabelId, Relation, Stmt, StmtKind};
use crate::ir::{BinaryOp, BlockId, Case, Cell, Terminator};

impl Builder<'_, '_> {
    /// Afterwards, the statement's temporaries are free for the next.
    pub fn statement(&mut self, statement: &Stmt) {
        let in_use = self.busy.len();
        self.forget_pointers();
        self.inner_statement(statement);
        self.forget_pointers();
        for (ty, slot) in self.busy.drain(in_use..) {
            self.spare.entry(ty).or_default().push(slot);
        }
    }

    /// A statement within an expression, whose temporaries last as long as the expression's.
    pub fn inner_statement(&mut self, statement: &Stmt) {
        if !matches!(statement.kind, StmtKind::Block(_) | StmtKind::Label(_)) {
            self.move_to(statement.span);
        }
        self.shared.jumps += usize::from(matches!(
            statement.kind,
            StmtKind::Break | StmtKind::Exit | StmtKind::Goto(_)
        ));
        match &statement.kind {
            StmtKind::Block(statements) => {
                statements.iter().for_each(|statement| self.statement(statement))
            }
            &StmtKind::Assign(target, value) => self.assign(target, value),
            &StmtKind::Evaluate(expr) if self.drop_result(expr) => {}
            &StmtKind::Evaluate(expr) => self.evaluate(expr),
            StmtKind::If(arms, otherwise) => self.if_chain(arms, otherwise.as_deref()),
            StmtKind::Case { selector, labels, arms, otherwise } => {
                self.case(*selector, labels, arms, otherwise)
            }
            StmtKind::While(condition, body) => {
                let (test, top, done) = (self.enter_new(), self.new_block(), self.new_block());
                self.look_at_other_threads();
                self.branch(*condition, top, done);
                self.begin(top);
                self.loop_body(body, test, done);
                self.jump(test);
                self.begin(done);
            }
            StmtKind::Repeat(body, condition) => {
                let (top, test, done) = (self.enter_new(), self.new_block(), self.new_block());
                self.loop_body(body, test, done);
                self.enter(test);
                self.move_to(self.expr(*condition).span);
                self.look_at_other_threads();
                self.branch(*condition, done, top);
                self.begin(done);
            }
            StmtKind::For { .. } => self.for_loop(statement),
            &StmtKind::Label(label) => {
                let block = self.label(label);
                self.enter(block);
                self.look_at_other_threads();
            }
            &StmtKind::Goto(label) => {
                let block = self.label(label);
                self.leave(block, self.cleanups.len());
            }
            kind @ (StmtKind::Break | StmtKind::Continue) => {
                let Loop { next, done, depth } =
                    *self.loops.last().expect("sema has seen a loop around it");
                self.leave(if matches!(kind, StmtKind::Break) { done } else { next }, depth);
            }
            StmtKind::Exit => self.leave(self.epilogue, 0),
            StmtKind::Finally(body, cleanup) => self.try_finally(body, cleanup),
            StmtKind::Catch(body, handler) => self.try_catch(body, handler),
            StmtKind::Resume => {
                self.resume();
                self.begin_unreachable();
            }
            &StmtKind::Initialize(place)
            | &StmtKind::ClearReferences(place)
            | &StmtKind::Finalize(place)
                if !self.types.is_managed(self.expr(place).ty) => {}
            &StmtKind::Initialize(place) => {
                let address = self.place(place);
                self.zero(address, self.expr(place).ty);
                self.start(address, self.expr(place).ty);
            }
            &StmtKind::ClearReferences(place) => {
                let address = self.place(place);
                self.clear_references(address, self.expr(place).ty);
                self.start(address, self.expr(place).ty);
            }
            &StmtKind::Finalize(place) => {
                let address = self.place(place);
                self.finalize(address, self.expr(place).ty);
            }
            &StmtKind::SetLength { array, length } => {
                self.change_array(runtime::ARRAY_SET_LENGTH, array, None, &[length])
            }
            &StmtKind::InsertElements { array, elements, at } => {
                self.change_array(runtime::ARRAY_INSERT, array, Some(elements), &[at])
            }
            &StmtKind::DeleteElements { array, from, count } => {
                self.change_array(runtime::ARRAY_DELETE, array, None, &[from, count])
            }
            &StmtKind::Free { pointer, checked } => {
                let pointer = self.value(pointer);
                self.run_core(
                    if checked { runtime::DISPOSE_CHECKED } else { runtime::DISPOSE },
                    &[pointer],
                );
            }
        }
    }

    fn label(&mut self, label: LabelId) -> BlockId {
        *self.labels.entry(label).or_insert_with(|| self.function.new_block(self.position, None))
    }

    fn if_chain(&mut self, arms: &[(ExprId, Stmt)], otherwise: Option<&Stmt>) {
        let done = self.new_block();
        for (number, (condition, then)) in arms.iter().enumerate() {
            let is_last = number + 1 == arms.len() && otherwise.is_none();
            let (yes, no) = (self.new_block(), if is_last { done } else { self.new_block() });
            if number > 0 {
                self.move_to(self.expr(*condition).span);
            }
            self.branch(*condition, yes, no);
            self.begin(yes);
            self.statement(then);
            if !is_last {
                self.jump(done);
                self.begin(no);
            }
        }
        otherwise.into_iter().for_each(|otherwise| self.statement(otherwise));
        self.enter(done);
    }

    fn case(
        &mut self,
        selector: ExprId,
        labels: &[(i64, i64, usize)],
        arms: &[Stmt],
        otherwise: &Stmt,
    ) {
        let value = self.value(selector);
        let blocks: Vec<_> = arms.iter().map(|_| self.new_block()).collect();
        let (default, done) = (self.new_block(), self.new_block());
        let cases = labels
            .iter()
            .map(|&(low, high, arm)| Case { low, high, target: blocks[arm] })
            .collect();
        self.end(Terminator::Switch { value, cases, default });
        for (block, arm) in blocks.into_iter().zip(arms).chain([(default, otherwise)]) {
            self.begin(block);
            self.statement(arm);
            self.jump(done);
        }
        self.begin(done);
    }

    fn loop_body(&mut self, body: &Stmt, next: BlockId, done: BlockId) {
        self.loops.push(Loop { next, done, depth: self.cleanups.len() });
        self.statement(body);
        self.loops.pop();
    }

    /// The test comes before the step, so the variable never passes `last` and cannot overflow.
    fn for_loop(&mut self, statement: &Stmt) {
        let StmtKind::For { variable, first, last, downward, checked, ref body } = statement.kind
        else {
            unreachable!("the caller has matched it")
        };
        let ty = self.expr(variable).ty;
        let (cell, unsigned) = (self.scalar(ty), self.types.is_qword(ty));
        let (runs, goes_on, step) = if downward {
            (Relation::Ge, Relation::Gt, BinaryOp::Sub)
        } else {
            (Relation::Le, Relation::Lt, BinaryOp::Add)
        };
        let (from, to) = (self.value(first), self.value(last));
        let [start, top, test, advance, done] = [(); 5].map(|()| self.new_block());
        let limit = self.function.as_int(to).is_none().then(|| self.scratch(8, 8));
        limit.into_iter().for_each(|limit| self.store(Cell::I64, limit, to));
        let is_entered = self.compare(condition(runs, unsigned), from, to);
        self.end(Terminator::Branch(is_entered, start, done));

        self.begin(start);
        if checked {
            self.check_fits(from, self.expr(first).ty, ty);
            self.check_fits(to, self.expr(last).ty, ty);
        }
        let place = self.place(variable);
        self.store(cell, place, from);
        self.enter(top);
        let jumps = self.shared.jumps;
        self.loop_body(body, test, done);
        self.enter(test);
        if self.shared.jumps > jumps {
            self.look_at_other_threads();
        }
        self.move_to(statement.span);
        let place = self.place(variable);
        let (current, to) =
            (self.load(cell, place), limit.map_or(to, |limit| self.load(Cell::I64, limit)));
        let is_short = self.compare(condition(goes_on, unsigned), current, to);
        self.end(Terminator::Branch(is_short, advance, done));
        self.begin(advance);
        let next = self.binary_with(step, current, 1);
        self.store(cell, place, next);
        self.jump(top);
        self.begin(done);
    }
}
