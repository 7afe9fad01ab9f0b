//! What the program may come to run.

use cranelift_entity::EntitySet;

use crate::desugar::dispatch::Dispatch;
use crate::desugar::tree::*;
use crate::sema::tree as typed;
use crate::sema::types::Types;

#[derive(Default)]
pub struct Reach {
    routines: EntitySet<RoutineId>,
    /// Reached, and not yet spelt out.
    pending: Vec<RoutineId>,
    pub dispatch: Dispatch,
    /// The program asks classes for their parents.
    names_ancestors: bool,
    variables: EntitySet<VarId>,
    pub address_taken: EntitySet<RoutineId>,

    pub tries: bool,
    pub raises: bool,
    /// A `goto` leaves a nested routine.
    pub jumps_out: bool,
}

impl Reach {
    pub fn routine(&mut self, routine: RoutineId) {
        if self.routines.insert(routine) {
            self.pending.push(routine);
        }
    }

    pub fn contains(&self, routine: RoutineId) -> bool {
        self.routines.contains(routine)
    }

    pub fn has_variable(&self, variable: VarId) -> bool {
        self.variables.contains(variable)
    }

    /// Grows whenever something new is reached.
    pub fn size(&self) -> usize {
        self.routines.iter().count() + self.variables.iter().count()
    }

    pub fn next_pending(&mut self) -> Option<RoutineId> {
        self.pending.pop()
    }

    pub fn address_of(&mut self, routine: RoutineId) {
        self.address_taken.insert(routine);
        self.routine(routine);
    }

    /// A class's table leads to those of its virtual methods that are called.
    pub fn table(&mut self, class: StructureId, types: &Types) {
        for class in types.ancestry(class).take(if self.names_ancestors { usize::MAX } else { 1 }) {
            self.dispatch.add_class(class, types).into_iter().for_each(|new| self.address_of(new));
        }
    }

    pub fn virtual_call(&mut self, method: Method, types: &Types) {
        self.dispatch.add_call(method, types).into_iter().for_each(|new| self.address_of(new));
    }

    /// From now on a class leads to its ancestors too.
    pub fn ancestors(&mut self, types: &Types) {
        self.names_ancestors = true;
        for class in self.dispatch.classes().to_vec() {
            self.table(class, types);
        }
    }

    /// A variable leads to whatever its first value points to.
    pub fn variable(&mut self, variable: VarId, tree: &typed::Tree, types: &Types) {
        let first_value = |reach: &mut Reach, variable: VarId| {
            let is_new = reach.variables.insert(variable);
            tree[variable].initial.as_deref().filter(|_| is_new)
        };
        let mut pending = Vec::from_iter(first_value(self, variable));
        while let Some(data) = pending.pop() {
            for (_, link) in &data.links {
                match *link {
                    Link::Variable(target, _) => pending.extend(first_value(self, target)),
                    Link::Routine(routine) => self.address_of(routine),
                    Link::Table(class) => self.table(class, types),
                    Link::Elements(ref elements, _) => pending.push(elements),
                    Link::Characters(..) => {}
                }
            }
        }
    }

    /// The stack may be unwound, so routines must clean up on the way.
    pub fn unwinds(&self) -> bool {
        self.jumps_out || (self.tries && self.raises)
    }
}
