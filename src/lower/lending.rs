//! Which value parameters need not count their references.
//!
//! `procedure P(s: ansistring)` retains `s` and releases it, since anything that P calls might
//! release the caller's own reference. Where P leaves `s` alone, and neither it nor its callees
//! change a reference outside their own variables, the caller's lasts, and P borrows it.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use crate::desugar::tree::{
    Callee, Code, Conversion, ExprId, ExprKind, Program, Role, RoutineId, Stmt, StmtKind, VarId,
};
use crate::ir::Effects;
use crate::parse::ast::ParamMode;
use crate::sema::types::{Holds, Type};

/// The search gives up after this many callees.
const MAX_ROUTINES: usize = 64;

/// For each routine that has been looked at, what `Inspection::of` found.
#[derive(Default)]
pub struct Lending(SecondaryMap<RoutineId, Option<Option<Changed>>>);

/// The value parameters whose references a routine changes.
type Changed = SmallVec<[VarId; 2]>;

impl Lending {
    pub fn can_borrow(&mut self, program: &Program, routine: RoutineId, param: VarId) -> bool {
        let is_kept = |changed: &Changed| !changed.contains(&param);
        if program.variables[param].captured || !self.own(program, routine).is_some_and(is_kept) {
            return false;
        }
        let (mut found, mut next) = (vec![routine], 0);
        while let Some(&routine) = found.get(next) {
            if found.len() > MAX_ROUTINES || self.own(program, routine).is_none() {
                return false;
            }
            for &callee in &program.bodies[routine].callees {
                if found.len() <= MAX_ROUTINES && !found.contains(&callee) {
                    found.push(callee);
                }
            }
            next += 1;
        }
        true
    }

    fn own(&mut self, program: &Program, routine: RoutineId) -> Option<&Changed> {
        self.0[routine].get_or_insert_with(|| Inspection::of(program, routine)).as_ref()
    }
}

/// A walk over one routine. Its steps give `None` at anything that may release another's reference.
struct Inspection<'p> {
    program: &'p Program,
    routine: RoutineId,
    changed: Changed,
}

impl Inspection<'_> {
    fn of(program: &Program, routine: RoutineId) -> Option<Changed> {
        let body = &program.bodies[routine];
        if body.calls_indirectly
            || matches!(program.routines[routine].code, Code::External(_, Effects::Anything))
        {
            return None;
        }
        let mut inspection = Inspection { program, routine, changed: Changed::new() };
        inspection.statements(&body.statements)?;
        Some(inspection.changed)
    }

    fn statements<'s>(&mut self, list: impl IntoIterator<Item = &'s Stmt>) -> Option<()> {
        list.into_iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Stmt) -> Option<()> {
        use StmtKind::*;
        match statement.kind {
            Label(_) | Goto(_) | Break | Continue | Exit => Some(()),
            Block(ref list) => self.statements(list),
            Evaluate(value) | Free { pointer: value, .. } => self.values([value]),
            Assign(place, value) | SetLength { array: place, length: value } => {
                self.change(place).and_then(|()| self.values([place, value]))
            }
            Initialize(place) | ClearReferences(place) | Finalize(place) => {
                self.change(place).and_then(|()| self.values([place]))
            }
            If(ref arms, ref otherwise) => {
                self.values(arms.iter().map(|arm| arm.0))?;
                self.statements(arms.iter().map(|arm| &arm.1).chain(otherwise.as_deref()))
            }
            Case { selector, ref arms, ref otherwise, .. } => {
                self.values([selector])?;
                self.statements(arms.iter().chain([&**otherwise]))
            }
            While(test, ref body) | Repeat(ref body, test) => {
                self.values([test]).and_then(|()| self.statement(body))
            }
            For { first, last, ref body, .. } => {
                self.values([first, last]).and_then(|()| self.statement(body))
            }
            _ => None,
        }
    }

    fn values(&mut self, values: impl IntoIterator<Item = ExprId>) -> Option<()> {
        let mut pending: SmallVec<[ExprId; 16]> = values.into_iter().collect();
        while let Some(id) = pending.pop() {
            let kind = &self.program.exprs[id].kind;
            match *kind {
                ExprKind::Element { array, unique: true, .. } => self.change(array)?,
                ExprKind::AddressOf(place) if self.is_parameter(place) => self.change(place)?,
                // The program may be about to look at the count.
                ExprKind::Reinterpret(inner) | ExprKind::Convert(Conversion::Wrap, inner)
                    if self.has_references(inner) && self.is_parameter(inner) =>
                {
                    return None;
                }
                ExprKind::Call(Callee::Direct(callee), ref args) => self.pass(callee, args)?,
                ExprKind::Sequence(ref list, _) => self.statements(list.iter())?,
                _ => {}
            }
            kind.for_each_operand(|operand| pending.push(operand));
        }
        Some(())
    }

    fn pass(&mut self, callee: RoutineId, args: &[ExprId]) -> Option<()> {
        let signature = &self.program.types.signatures[self.program.routines[callee].signature];
        // From the end, since a method's `Self` comes before the declared parameters.
        let bound = signature.params.iter().rev().zip(args.iter().rev());
        bound
            .filter(|(param, _)| matches!(param.mode, ParamMode::Var | ParamMode::Out))
            .try_for_each(|(_, &arg)| self.change(arg))
    }

    fn change(&mut self, place: ExprId) -> Option<()> {
        if !self.has_references(place) {
            return Some(());
        }
        let id = self.variable_around(place)?;
        let variable =
            Some(&self.program.variables[id]).filter(|v| v.owner == Some(self.routine))?;
        match variable.role {
            Role::Param(ParamMode::Value) if !self.changed.contains(&id) => self.changed.push(id),
            Role::Param(ParamMode::Value) => {}
            Role::Param(_) => return None,
            _ => {}
        }
        Some(())
    }

    fn has_references(&self, id: ExprId) -> bool {
        let (types, ty) = (&self.program.types, self.program.exprs[id].ty);
        let ty = if let Type::OpenArray(element) = types[ty] { element } else { ty };
        types.holds(ty) == Holds::References
    }

    fn is_parameter(&self, place: ExprId) -> bool {
        let role = |id| self.program.variables[id].role;
        self.variable_around(place).is_some_and(|id| matches!(role(id), Role::Param(_)))
    }

    /// The variable in whose own memory a place lies.
    fn variable_around(&self, mut place: ExprId) -> Option<VarId> {
        let Program { exprs, types, .. } = self.program;
        loop {
            place = match exprs[place].kind {
                ExprKind::Variable(id) => return Some(id),
                ExprKind::Field { record: whole, .. } | ExprKind::Reinterpret(whole) => whole,
                ExprKind::Element { array, .. }
                    if matches!(types[exprs[array].ty], Type::Array { .. }) =>
                {
                    array
                }
                _ => return None,
            };
        }
    }
}
