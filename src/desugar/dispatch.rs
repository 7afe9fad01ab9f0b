//! Which methods a virtual call may run.
//!
//! The whole program is known, so these are the overrides in the classes that it names. A method is
//! reached only once its class is named *and* its slot is called (*rapid type analysis*).
//!
//! The receiver's declared type proves nothing: programs cast an instance to a descendant that it
//! is not, to get at protected methods. So calls are told apart by the class that adds the slot.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use crate::desugar::tree::{Method, RoutineId, StructureId};
use crate::sema::types::Types;

/// A slot, and the class that adds it to its table.
type Family = (StructureId, usize);

#[derive(Default)]
pub struct Dispatch {
    /// Those that may have instances, or be the value of a class reference.
    classes: Vec<StructureId>,
    is_named: EntitySet<StructureId>,
    /// For each family that is called, what each of those classes has in the slot.
    targets: FxHashMap<Family, Vec<(StructureId, RoutineId)>>,
}

fn family(class: StructureId, slot: usize, types: &Types) -> Family {
    let has_slot = |&ancestor: &StructureId| slot < types.structures[ancestor].virtuals.len();
    (types.ancestry(class).take_while(has_slot).last().unwrap_or(class), slot)
}

fn family_of(method: Method, types: &Types) -> Family {
    family(method.of, method.slot.expect("a virtual method has a slot") as usize, types)
}

impl Dispatch {
    /// Gives the methods that come within reach.
    pub fn add_class(&mut self, class: StructureId, types: &Types) -> Vec<RoutineId> {
        let mut reached = Vec::new();
        if self.is_named.insert(class) {
            self.classes.push(class);
            for (slot, &method) in types.structures[class].virtuals.iter().enumerate() {
                if let Some(targets) = self.targets.get_mut(&family(class, slot, types)) {
                    targets.push((class, method));
                    reached.push(method);
                }
            }
        }
        reached
    }

    /// Likewise.
    pub fn add_call(&mut self, method: Method, types: &Types) -> Vec<RoutineId> {
        let called @ (root, slot) = family_of(method, types);
        if self.targets.contains_key(&called) {
            return Vec::new();
        }
        let heirs = self.classes.iter().filter(|&&class| types.descent(class, root).is_some());
        let targets = heirs.map(|&class| (class, types.structures[class].virtuals[slot])).collect();
        self.targets.entry(called).or_insert(targets).iter().map(|target| target.1).collect()
    }

    pub fn classes(&self) -> &[StructureId] {
        &self.classes
    }

    pub fn is_named(&self, class: StructureId) -> bool {
        self.is_named.contains(class)
    }

    /// What each class runs for a call of this method. Empty if nothing calls it.
    pub fn targets(&self, method: Method, types: &Types) -> &[(StructureId, RoutineId)] {
        self.targets.get(&family_of(method, types)).map_or(&[], Vec::as_slice)
    }
}
