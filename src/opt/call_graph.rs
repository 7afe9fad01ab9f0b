//! Which function calls which.

use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use crate::ir::{Callee, FunctionId, Inst, Link, Program, Value};

pub struct CallGraph {
    calls: Vec<Vec<(Value, FunctionId)>>,
    /// Such a function may be called from anywhere. `main` counts as one.
    pub has_address_taken: SecondaryMap<FunctionId, bool>,
    /// Callees come before their callers, except within a cycle.
    pub bottom_up: Vec<FunctionId>,
    /// The same for functions that can reach one another.
    component: SecondaryMap<FunctionId, Option<FunctionId>>,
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
        let (calls, taken): (Vec<_>, Vec<_>) = scan.unzip();
        let mut has_address_taken = SecondaryMap::new();
        has_address_taken[program.main] = true;
        taken.into_iter().flatten().for_each(|target| has_address_taken[target] = true);
        for &(_, link) in program.globals.values().flat_map(|global| &global.addresses) {
            if let Link::Function(target) = link {
                has_address_taken[target] = true;
            }
        }
        let mut graph = Self {
            calls,
            has_address_taken,
            bottom_up: Vec::new(),
            component: SecondaryMap::new(),
        };
        graph.order_bottom_up();
        graph.find_components();
        graph
    }

    /// The direct calls that a function makes.
    pub fn calls(&self, caller: FunctionId) -> &[(Value, FunctionId)] {
        &self.calls[caller.index()]
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.calls(function).iter().any(|call| self.component[call.1] == self.component[function])
    }

    fn order_bottom_up(&mut self) {
        let mut is_seen = vec![false; self.calls.len()];
        let mut stack: Vec<_> =
            (0..self.calls.len()).map(|n| (FunctionId::new(n), false)).collect();
        while let Some((function, is_finished)) = stack.pop() {
            if is_finished {
                self.bottom_up.push(function);
            } else if !std::mem::replace(&mut is_seen[function.index()], true) {
                stack.push((function, true));
                stack.extend(self.calls(function).iter().map(|call| (call.1, false)));
            }
        }
    }

    /// Kosaraju's algorithm: taken from the top down, a function's component is its callers, direct
    /// or not, that are in none yet.
    fn find_components(&mut self) {
        let mut callers = SecondaryMap::<FunctionId, Vec<FunctionId>>::new();
        for &caller in &self.bottom_up {
            self.calls(caller).iter().for_each(|call| callers[call.1].push(caller));
        }
        let mut pending = Vec::new();
        for &leader in self.bottom_up.iter().rev() {
            pending.push(leader);
            while let Some(function) = pending.pop() {
                if self.component[function].is_none() {
                    self.component[function] = Some(leader);
                    pending.extend(&callers[function]);
                }
            }
        }
    }
}
