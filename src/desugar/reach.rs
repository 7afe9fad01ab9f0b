//! What the program may come to run.

use cranelift_entity::EntitySet;

use crate::desugar::tree::*;
use crate::sema::tree as typed;
use crate::sema::types::Types;

#[derive(Default)]
pub struct Reach {
    routines: EntitySet<RoutineId>,
    /// Reached, and not yet spelt out.
    pending: Vec<RoutineId>,
    tables: EntitySet<StructureId>,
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

    pub fn next_pending(&mut self) -> Option<RoutineId> {
        self.pending.pop()
    }

    pub fn address_of(&mut self, routine: RoutineId) {
        self.address_taken.insert(routine);
        self.routine(routine);
    }

    /// A class's table leads to its virtual methods, and to its parent's table.
    pub fn table(&mut self, class: StructureId, types: &Types) {
        for ancestor in types.ancestry(class) {
            if !self.tables.insert(ancestor) {
                break;
            }
            types.structures[ancestor].virtuals.iter().for_each(|&method| self.address_of(method));
        }
    }

    /// A variable leads to whatever its first value points to.
    pub fn variable(&mut self, variable: VarId, tree: &typed::Tree, types: &Types) {
        let first_value = |reach: &mut Reach, variable: VarId| {
            tree[variable].initial.as_deref().filter(|_| reach.variables.insert(variable))
        };
        let mut pending = Vec::from_iter(first_value(self, variable));
        while let Some(data) = pending.pop() {
            for (_, link) in &data.links {
                match *link {
                    Link::Variable(target, _) => pending.extend(first_value(self, target)),
                    Link::Routine(routine) => self.address_of(routine),
                    Link::Table(class) => self.table(class, types),
                    Link::Elements(ref elements, _) => pending.push(elements),
                    Link::Characters(_) => {}
                }
            }
        }
    }

    /// The stack may be unwound, so routines must clean up on the way.
    pub fn unwinds(&self) -> bool {
        self.jumps_out || (self.tries && self.raises)
    }
}
