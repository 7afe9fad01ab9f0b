//! A function's result that is not set on some path, or is read before it is set.

use super::logic::{self, Claim};
use super::outline::Outline;
use super::outline::{Step, Use, is_jump};
use super::survey::Survey;
use crate::diagnostics::{Diagnostic, codes};
use crate::sema::tree::*;
use crate::sema::types::{OrdinalKind, Type};
use crate::source::Span;

/// Of the paths that lead to one place, only so many are followed.
const MOST_PATHS: usize = 4;

/// A way from the start that has not set the result.
#[derive(Clone, Default)]
struct Path {
    claims: Vec<Claim>,
    /// The last turn that it took past an assignment, and the words for that.
    turn: Option<(Span, &'static str)>,
}

#[derive(Clone, Default)]
struct State {
    unset: Vec<Path>,
    /// Perhaps only by an earlier round of a loop.
    may_be_set: bool,
    /// A statement before this place may have set it.
    is_past_setting: bool,
}

struct Flow<'s, 'p> {
    cx: &'s Survey<'p>,
    outline: &'s Outline<'p>,
    result: VarId,
    /// The first path that returns without a result.
    bare_return: Option<Path>,
    early_read: Option<ExprId>,
}

pub fn check(cx: &Survey, outline: &Outline, found: &mut Vec<Diagnostic>) {
    let routine = &cx.tree[outline.body.routine];
    let Some(result) = routine.result.filter(|&it| cx.is_private(it)) else { return };
    // Most functions plainly set it, and read it only afterwards.
    let is_plain = outline.accesses_to(result).next().is_some_and(|first| {
        first.may_change()
            && first.how != Use::Update
            && outline.steps[first.step].parent.is_none()
            && !outline.steps[..first.step].iter().any(|step| is_jump(cx.tree, step.stmt))
    });
    if is_plain || !routine.labels.is_empty() {
        return;
    }
    let mut flow = Flow { cx, outline, result, bare_return: None, early_read: None };
    let start = State { unset: vec![Path::default()], ..State::default() };
    let end = flow.list(0..outline.steps.len(), start);
    let name = cx.spelling(routine.heading);
    if let Some(read) = flow.early_read {
        found.push(early_read(cx, outline, &name, read));
    } else if let Some(path) = flow.bare_return.or(end.unset.into_iter().next())
        && let Some((at, remark)) = path.turn
        && outline.steps.iter().any(|step| step.parent.is_none() && sets(cx, outline, result, step))
    {
        let message = format!("`{name}` does not set its result on every path");
        let warning = Diagnostic::new(codes::RESULT_NOT_ALWAYS_SET, at, message)
            .label(at, remark)
            .help(format!("set it there too, or give it a first value: `{name} := …`"));
        found.push(warning);
    }
}

fn early_read(cx: &Survey, outline: &Outline, name: &str, read: ExprId) -> Diagnostic {
    let at = cx.tree.span(read);
    let message = format!("the result of `{name}` is read before it is set");
    let warning = Diagnostic::new(codes::RESULT_READ_EARLY, at, message);
    if !cx.text(read).eq_ignore_ascii_case(name) {
        return warning.help("give it a first value");
    }
    let warning = warning.label(at, "inside the function, its bare name is its result");
    match cx.types.signatures[cx.tree[outline.body.routine].signature].params.is_empty() {
        true => {
            warning.help(format!("a call needs brackets: `{name}()`")).edit(Span::at(at.end), "()")
        }
        false => warning.help("a call needs its arguments; a sum needs a first value"),
    }
}

/// Whether anything within a step may set the result.
fn sets(cx: &Survey, outline: &Outline, result: VarId, step: &Step) -> bool {
    let gives = |&id: &ExprId| matches!(&cx.tree[id].kind, ExprKind::Builtin(Builtin::Exit, args) if !args.is_empty());
    outline.accesses_in(step).any(|access| access.variable == result && access.may_change())
        || outline.exprs[step.exprs.clone()].iter().any(gives)
}

impl State {
    fn join(&mut self, other: State) {
        self.unset.extend(other.unset);
        self.unset.truncate(MOST_PATHS);
        self.may_be_set |= other.may_be_set;
        self.is_past_setting |= other.is_past_setting;
    }

    fn turned(mut self, at: Span, remark: &'static str) -> State {
        self.unset.iter_mut().for_each(|path| path.turn = Some((at, remark)));
        self
    }
}

impl Flow<'_, '_> {
    /// The steps that stand directly within this range.
    fn children(&self, range: std::ops::Range<usize>) -> Vec<usize> {
        let next = |&step: &usize| self.outline.steps.get(step).map(|it| it.steps.end);
        std::iter::successors(Some(range.start), next).take_while(|&it| it < range.end).collect()
    }

    fn list(&mut self, range: std::ops::Range<usize>, state: State) -> State {
        self.children(range).into_iter().fold(state, |state, step| self.step(step, state))
    }

    fn step(&mut self, number: usize, mut state: State) -> State {
        let (cx, step) = (self.cx, &self.outline.steps[number]);
        let inside = number + 1..step.steps.end;
        if state.unset.is_empty() && state.may_be_set {
            return state;
        }
        let sets = sets(cx, self.outline, self.result, step);
        match step.stmt.kind {
            StmtKind::Block(_) | StmtKind::With(..) | StmtKind::TryFinally(..) => {
                self.list(inside, state)
            }
            StmtKind::If { ref arms, ref otherwise } => {
                let branches = self.children(inside);
                self.branches(arms, otherwise.is_some(), &branches, sets, state)
            }
            StmtKind::Case { selector, ref arms, ref otherwise } => {
                let mut after = State { unset: Vec::new(), ..state };
                for arm in self.children(inside) {
                    let entered = state.clone();
                    let at = self.outline.steps[arm].stmt.span;
                    let entered =
                        if sets { entered.turned(at, "this arm does not set it") } else { entered };
                    after.join(self.step(arm, entered));
                }
                if otherwise.is_none() && !self.covers_all(selector, arms) {
                    let remark = "for a value that has no label here, it is not set";
                    after.join(if sets {
                        state.turned(cx.tree.span(selector), remark)
                    } else {
                        state
                    });
                }
                after
            }
            _ if step.is_loop() => self.repetition(number, sets, state),
            StmtKind::TryExcept { .. } => {
                state.may_be_set |= sets;
                state.unset.retain(|_| !sets && !self.outline.has_jump(cx.tree, step));
                state
            }
            _ => self.simple(step, sets, state),
        }
    }

    fn simple(&mut self, step: &Step, sets: bool, mut state: State) -> State {
        let cx = self.cx;
        let first = self.outline.accesses_in(step).find(|access| access.variable == self.result);
        let is_scalar = matches!(
            cx.types[cx.tree[self.result].ty],
            Type::Ordinal(_) | Type::Real(_) | Type::Pointer(_)
        ) || cx.types.is_string(cx.tree[self.result].ty);
        let is_sizing = matches!(step.stmt.kind, StmtKind::Call(call)
            if matches!(cx.tree[call].kind, ExprKind::Builtin(Builtin::SetLength, _)));
        if let Some(first) = first
            && matches!(first.how, Use::Read | Use::Update)
            && (is_scalar && !is_sizing && !state.may_be_set && !state.unset.is_empty())
        {
            self.early_read.get_or_insert(first.place);
        }
        let call = if let StmtKind::Call(call) = step.stmt.kind {
            Some(&cx.tree[call].kind)
        } else {
            None
        };
        if sets {
            state = State { unset: Vec::new(), may_be_set: true, is_past_setting: true };
        }
        match call {
            Some(ExprKind::Builtin(Builtin::Exit, _)) => {
                let left = state.turned(step.stmt.span, "this leaves before it is set");
                self.bare_return = self.bare_return.take().or(left.unset.into_iter().next());
                State::default()
            }
            Some(ExprKind::Builtin(Builtin::Assert, _)) => State { unset: Vec::new(), ..state },
            Some(&ExprKind::Call(Call { routine, .. })) if self.may_not_return(routine) => {
                State { unset: Vec::new(), ..state }
            }
            _ if is_jump(cx.tree, step.stmt) => State { unset: Vec::new(), ..state },
            _ => state,
        }
    }

    /// A procedure that reports an error ends with `Halt` or `raise`.
    fn may_not_return(&self, routine: RoutineId) -> bool {
        let tree = self.cx.tree;
        matches!(tree[routine].code, Code::Body(body)
            if tree[body].statements.iter().any(|statement| is_jump(tree, statement)))
    }

    fn branches(
        &mut self,
        arms: &[(ExprId, Stmt)],
        has_else: bool,
        branches: &[usize],
        sets: bool,
        mut state: State,
    ) -> State {
        let cx = self.cx;
        let mut after = State { unset: Vec::new(), ..state };
        // A test of the routine's own variables may well be asking whether it has been set.
        let asks = |&(condition, _): &(ExprId, Stmt)| {
            state.is_past_setting && sets && self.tests_own_state(condition)
        };
        if arms.iter().any(asks) {
            return after;
        }
        for (&(condition, _), &branch) in arms.iter().zip(branches) {
            let at = cx.tree.span(condition);
            let taken = self.assuming(state.clone(), (condition, true));
            let taken =
                if sets { taken.turned(at, "when this is true, it is not set") } else { taken };
            after.join(self.step(branch, taken));
            state = self.assuming(state, (condition, false));
            if sets {
                state = state.turned(at, "when this is false, it is not set");
            }
        }
        after.join(match branches.last() {
            Some(&otherwise) if has_else => self.step(otherwise, state),
            _ => state,
        });
        after
    }

    fn tests_own_state(&self, condition: ExprId) -> bool {
        let (tree, mut pending) = (self.cx.tree, vec![condition]);
        while let Some(id) = pending.pop() {
            if let ExprKind::Variable(it) = tree[id].kind
                && self.outline.accesses_to(it).any(|access| access.may_change())
            {
                return true;
            }
            tree[id].kind.for_each_operand(|operand| pending.push(operand));
        }
        false
    }

    fn assuming(&self, mut state: State, claim: Claim) -> State {
        state.unset.retain_mut(|path| {
            path.claims.push(claim);
            logic::can_hold(self.cx, &path.claims) == Some(true)
        });
        state
    }

    /// A loop is taken to run. One that sets the result is trusted to, unless it is a plain search.
    fn repetition(&mut self, number: usize, sets: bool, mut state: State) -> State {
        let (cx, outline) = (self.cx, self.outline);
        let step = &outline.steps[number];
        let first = outline.accesses_in(step).find(|access| access.variable == self.result);
        let is_sum = first.is_some_and(|first| first.feeds_itself || first.how == Use::Update);
        state.may_be_set |= sets && !is_sum;
        let (is_bounded, is_endless) = match step.stmt.kind {
            StmtKind::While(condition, _) | StmtKind::Repeat(_, condition) => {
                (false, cx.tree.constant_of(condition).is_some())
            }
            _ => (true, false),
        };
        let gives_up = matches!(step.stmt.kind, StmtKind::While(..))
            && outline.accesses_in(step).all(|it| it.variable != self.result);
        let mut after = self.list(number + 1..step.steps.end, state.clone());
        if !sets {
            after = state;
        }
        after.unset.retain(|_| !is_endless && (is_bounded || gives_up || !sets));
        after
    }

    fn covers_all(&self, selector: ExprId, arms: &[CaseArm]) -> bool {
        let Survey { tree, types, .. } = *self.cx;
        let selector = tree.as_written(selector);
        let Some(range) = types.ordinal(tree.ty(selector)) else { return false };
        let count = match (&tree[selector].kind, range.kind) {
            (_, OrdinalKind::Enum(id)) => range.count().min(types.enums[id].items.len() as i128),
            (ExprKind::Variable(_) | ExprKind::Field { .. } | ExprKind::Element { .. }, _) => {
                range.count()
            }
            // What is computed, such as `n mod 3`, has fewer values than its type.
            _ => return true,
        };
        let size = |&(low, high): &(ExprId, Option<ExprId>)| {
            Some(tree.integer_of(high.unwrap_or(low))? - tree.integer_of(low)? + 1)
        };
        arms.iter().flat_map(|arm| &arm.labels).filter_map(size).sum::<i128>() >= count
    }
}
