//! What a lint may know of the whole program: who reads and changes each variable, and who calls whom.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{Access, Outline, Use};
use crate::parse::ast::{ParamMode, RoutineKind};
use crate::sema;
use crate::sema::scope::Scopes;
use crate::sema::tree::*;
use crate::sema::types::{self, Type, Types};
use crate::sema::wording;
use crate::source::{SourceMap, Span};

pub struct Survey<'p> {
    pub tree: &'p Tree,
    pub types: &'p Types,
    pub scopes: &'p Scopes,
    pub sources: &'p SourceMap,
    pub outlines: Vec<Outline<'p>>,
    pub usage: SecondaryMap<VarId, Usage>,
    /// The routines that can change nothing but their own variables and their `var` parameters.
    quiet: FxHashSet<RoutineId>,
    calls: OnceCell<FxHashMap<RoutineId, Vec<CallSite>>>,
    foreign_changes: OnceCell<FxHashMap<VarId, Vec<(RoutineId, Access)>>>,
    changers: RefCell<FxHashMap<VarId, Rc<FxHashMap<RoutineId, Access>>>>,
}

/// What is done to a variable anywhere.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub is_read: bool,
    pub is_changed: bool,
    /// By something other than `:=`, `Inc` and their kin.
    pub is_filled: bool,
    pub is_exposed: bool,
    /// How often it is changed as a whole, and the last of those places, as an outline and a step.
    pub renewals: u32,
    pub last_renewal: Option<(u32, u32)>,
}

/// A call, and the number of its outline.
#[derive(Clone, Copy)]
pub struct CallSite {
    pub outline: usize,
    pub call: ExprId,
}

impl<'p> Survey<'p> {
    pub fn new(program: &'p sema::Program, sources: &'p SourceMap, bodies: &[&'p Body]) -> Self {
        let sema::Program { tree, types, scopes, .. } = program;
        let (outlines, usage, quiet, calls, foreign_changes, changers) = Default::default();
        let mut survey = Survey {
            tree,
            types,
            scopes,
            sources,
            outlines,
            usage,
            quiet,
            calls,
            foreign_changes,
            changers,
        };
        for body in bodies {
            let outline = Outline::new(tree, types, body);
            outline.accesses.iter().for_each(|&access| survey.note(&outline, access));
            if survey.acts_only_within(&outline) {
                survey.quiet.insert(body.routine);
            }
            survey.outlines.push(outline);
        }
        survey
    }

    fn note(&mut self, outline: &Outline, access: Access) {
        let usage = &mut self.usage[access.variable];
        usage.is_read |= access.may_read();
        usage.is_exposed |= access.how == Use::Expose;
        if !access.may_change() {
            return;
        }
        usage.is_changed = true;
        usage.is_filled |= match outline.steps[access.step].stmt.kind {
            StmtKind::Assign { value, .. } => self.tree[value].has_effects,
            _ => access.how != Use::Update,
        };
        if access.is_whole {
            usage.renewals += 1;
            usage.last_renewal = Some((self.outlines.len() as u32, access.step as u32));
        }
    }

    fn acts_only_within(&self, outline: &Outline) -> bool {
        use Builtin::*;
        let own = outline.body.routine;
        let is_harmless = |&id: &ExprId| match self.tree[id].kind {
            _ if !self.tree[id].has_effects => true,
            ExprKind::Call(Call { routine, .. }) => routine == own || self.is_quiet(routine),
            ExprKind::Builtin(builtin, _) if self.tree.ty(id) == types::VOID => {
                matches!(builtin, Inc | Dec | Include | Exclude | Insert | Delete | SetLength)
                    || matches!(builtin, Str | Val | Exit | Break | Continue)
            }
            ExprKind::Builtin(New, _) | ExprKind::CallValue { .. } => false,
            ExprKind::Property(_) | ExprKind::Buffer(_) => false,
            _ => true,
        };
        let is_local =
            |access: &Access| !access.may_change() || self.tree[access.variable].owner == Some(own);
        let leaves = |kind: &StmtKind| matches!(kind, StmtKind::Raise(_) | StmtKind::Goto(_));
        !outline.writes_to_heap
            && self.tree[own].method.is_none()
            && outline.accesses.iter().all(is_local)
            && outline.exprs.iter().all(is_harmless)
            && !outline.steps.iter().any(|step| leaves(&step.stmt.kind))
    }

    pub fn is_quiet(&self, routine: RoutineId) -> bool {
        self.quiet.contains(&routine) || self.only_computes(routine)
    }

    /// A function of the library that makes a number or a text of other such values. One that acts
    /// on the world takes a file or a pointer, or answers with a truth or a code.
    fn only_computes(&self, id: RoutineId) -> bool {
        let (routine, types) = (&self.tree[id], self.types);
        let signature = &types.signatures[routine.signature];
        let is_data = |ty| {
            types.ordinal(ty).is_some()
                || types.is_real(ty)
                || types.is_string(ty)
                || matches!(types[ty], Type::UnicodeString | Type::Set { .. } | Type::OpenArray(_))
        };
        let takes_data = signature.params.iter().all(|param| {
            matches!(param.mode, ParamMode::Value | ParamMode::Const) && is_data(param.ty)
        });
        let has_operand = match routine.bound_method() {
            Some(method) => matches!(types.structures[method.of].kind,
                types::StructureKind::Helper(helped) if is_data(helped)),
            None => !signature.params.is_empty(),
        };
        let result = signature.result;
        let is_code = types.is_integer(result) || types.is_boolean(result);
        let takes_text = signature.params.iter().any(|param| types.is_string(param.ty));
        let is_arithmetic = !takes_text && !matches!(routine.code, Code::External(..)) && {
            let unit = self.tree[routine.module].name;
            unit.is_some_and(|unit| self.sources.text(unit.span).eq_ignore_ascii_case(b"math"))
        };
        routine.in_library
            && routine.kind == RoutineKind::Function
            && takes_data
            && has_operand
            && (is_data(result) && !is_code && !matches!(types[result], Type::Set { .. })
                || is_code && is_arithmetic
                || !routine.has_effects())
    }

    pub fn calls_of(&self, routine: RoutineId) -> &[CallSite] {
        let calls = self.calls.get_or_init(|| {
            let mut calls = FxHashMap::<_, Vec<_>>::default();
            for (number, outline) in self.outlines.iter().enumerate() {
                for &call in &outline.exprs {
                    if let ExprKind::Call(Call { routine, .. }) = self.tree[call].kind {
                        calls.entry(routine).or_default().push(CallSite { outline: number, call });
                    }
                }
            }
            calls
        });
        calls.get(&routine).map_or(&[], Vec::as_slice)
    }

    /// The routines whose call may change a variable that is not their own, each with such a change.
    pub fn changers(&self, variable: VarId) -> Rc<FxHashMap<RoutineId, Access>> {
        let find = || {
            let mut pending = self.foreign_changes().get(&variable).cloned().unwrap_or_default();
            let mut found = FxHashMap::default();
            pending.reverse();
            while let Some((routine, change)) = pending.pop() {
                // A new call of the owner has a new variable.
                if Some(routine) != self.tree[variable].owner && !found.contains_key(&routine) {
                    found.insert(routine, change);
                    let caller = |site: &CallSite| self.outlines[site.outline].body.routine;
                    pending.extend(self.calls_of(routine).iter().map(|it| (caller(it), change)));
                }
            }
            Rc::new(found)
        };
        self.changers.borrow_mut().entry(variable).or_insert_with(find).clone()
    }

    fn foreign_changes(&self) -> &FxHashMap<VarId, Vec<(RoutineId, Access)>> {
        self.foreign_changes.get_or_init(|| {
            let mut changes = FxHashMap::<_, Vec<_>>::default();
            for outline in &self.outlines {
                let routine = outline.body.routine;
                for &access in outline.accesses.iter().filter(|access| access.may_change()) {
                    if self.tree.home(access.variable, self.tree[routine].module) != routine {
                        changes.entry(access.variable).or_default().push((routine, access));
                    }
                }
            }
            changes
        })
    }

    /// All that is done to it is in the outlines, and is done by its name.
    pub fn is_in_view(&self, id: VarId) -> bool {
        let Variable { owner, role, span, .. } = self.tree[id];
        let is_users = |file| !self.sources.is_library(file) && !self.sources.is_packaged(file);
        let is_program = self.tree.modules.values().next_back().is_some_and(|root| !root.is_unit);
        matches!(role, Role::Plain | Role::Result | Role::Param(ParamMode::Value))
            && !self.usage[id].is_exposed
            && (owner.is_some() || is_program && is_users(self.sources.file_of(span.start)))
    }

    /// Only the statements of its own routine touch it.
    pub fn is_private(&self, id: VarId) -> bool {
        !self.tree[id].escapes && self.is_in_view(id)
    }

    pub fn variable(&self, expr: ExprId) -> Option<VarId> {
        match self.tree[self.tree.as_written(expr)].kind {
            ExprKind::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub fn is_literal(&self, expr: ExprId) -> bool {
        matches!(self.tree[self.tree.as_written(expr)].kind, ExprKind::Literal)
    }

    pub fn spelling(&self, span: Span) -> String {
        wording::spelling(self.sources, span)
    }

    pub fn text(&self, expr: ExprId) -> String {
        self.spelling(self.tree.span(expr))
    }

    /// Two expressions that have the same value if nothing changes between them.
    pub fn are_same(&self, a: ExprId, b: ExprId) -> bool {
        self.same_within(a, b, 8)
    }

    fn same_within(&self, a: ExprId, b: ExprId, depth: u32) -> bool {
        use ExprKind::*;
        let tree = self.tree;
        let (a, b) = (tree.as_written(a), tree.as_written(b));
        let same = |a, b| depth > 0 && self.same_within(a, b, depth - 1);
        let all_same = |a: &[ExprId], b: &[ExprId]| {
            a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| same(a, b))
        };
        match (&tree[a].kind, &tree[b].kind) {
            (Variable(a), Variable(b)) => a == b,
            _ if let Some(value) = tree.constant_of(a) => tree.constant_of(b) == Some(value),
            (Again(a), Again(b)) => a == b,
            (&Field { whole: a, field }, &Field { whole: b, field: other }) => {
                field == other && same(a, b)
            }
            (&Element { array: a, index: i }, &Element { array: b, index: j }) => {
                same(a, b) && same(i, j)
            }
            (&Deref { pointer: a, .. }, &Deref { pointer: b, .. }) => same(a, b),
            (&Unary(op, a), &Unary(other, b)) => op == other && same(a, b),
            (Binary(a), Binary(b)) => {
                a.op == b.op && same(a.right, b.right) && same(a.left, b.left)
            }
            (Builtin(first, a), Builtin(second, b)) => first == second && all_same(a, b),
            (Call(a), Call(b)) => {
                a.routine == b.routine
                    && a.receiver.is_none()
                    && self.is_function_of_arguments(a.routine)
                    && all_same(&a.args, &b.args)
            }
            _ => false,
        }
    }

    /// A call of it changes nothing at all.
    pub fn is_function_of_arguments(&self, id: RoutineId) -> bool {
        let routine = &self.tree[id];
        let is_kept = |&param: &VarId| {
            self.tree[param].role == Role::Param(ParamMode::Value) || !self.usage[param].is_changed
        };
        self.is_quiet(id) && (routine.in_library || routine.params.iter().all(is_kept))
    }
}
