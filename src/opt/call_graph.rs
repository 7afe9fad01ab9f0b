//! Which function calls which.

use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use crate::cycles::Cycles;
use crate::ir::{Callee, FunctionId, Inst, Link, Program, Value};

pub struct CallGraph {
    calls: Vec<Vec<(Value, FunctionId)>>,
    /// Such a function may be called from anywhere. `main` counts as one.
    pub has_address_taken: SecondaryMap<FunctionId, bool>,
    /// Callees come before their callers, except within a cycle.
    pub bottom_up: Vec<FunctionId>,
    is_recursive: Vec<bool>,
}

impl CallGraph {
    pub fn new(program: &Program) -> Self {
        let scan = program.functions.as_values_slice().par_iter().map(|function| {
            let (mut calls, mut taken) = (Vec::new(), Vec::new());
            for value in function.insts() {
                match *function.inst(value) {
                    Inst::Call(Callee::Function(callee), _) => calls.push((value, callee)),
                    Inst::FunctionAddress(target) => taken.push(target),
                    _ => {}
                }
            }
            (calls, taken)
        });
        let (calls, taken): (Vec<Vec<_>>, Vec<_>) = scan.unzip();
        let mut has_address_taken = SecondaryMap::new();
        has_address_taken[program.main] = true;
        taken.into_iter().flatten().for_each(|target| has_address_taken[target] = true);
        for link in program.links() {
            if let Link::Function(target) = link {
                has_address_taken[target] = true;
            }
        }
        let callees = |caller: usize| calls[caller].iter().map(|call| call.1.index());
        let Cycles { postorder, is_on_cycle } = Cycles::new(calls.len(), callees);
        let bottom_up = postorder.into_iter().map(FunctionId::new).collect();
        Self { calls, has_address_taken, bottom_up, is_recursive: is_on_cycle }
    }

    /// The direct calls that a function makes.
    pub fn calls(&self, caller: FunctionId) -> &[(Value, FunctionId)] {
        &self.calls[caller.index()]
    }

    /// The functions that a call through a pointer may reach.
    pub fn indirect_callees(&self, program: &Program) -> impl Iterator<Item = FunctionId> {
        program.functions.keys().filter(|&id| self.has_address_taken[id] && id != program.main)
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.is_recursive[function.index()]
    }
}
