//! Calls of virtual methods.
//!
//! Plainly, the method's address is loaded from the receiver's table. When optimising, a method
//! that all classes agree on is called by name. Otherwise the address is first compared with the
//! likeliest ones, which can then be inlined:
//!
//! ```text
//! code := table[slot]
//! if code = @TNumber.Value then TNumber.Value(self) else code(self)
//! ```

use smallvec::SmallVec;

use super::Lowering;
use super::builder::Builder;
use crate::desugar::tree::{Code, RoutineId};
use crate::ir::{self, Cell, Condition, Inst, Terminator, Ty, Value};

const MAX_GUESSES: usize = 2;
/// Among many methods, only one of up to this many expressions gains by a guess.
const LIGHT: usize = 40;

#[derive(Clone)]
pub enum Resolution {
    Only(RoutineId),
    Guesses(SmallVec<[RoutineId; MAX_GUESSES]>),
}

impl Lowering<'_> {
    pub fn resolve(&mut self, routine: RoutineId) -> Resolution {
        if !self.is_optimised {
            return Resolution::Guesses(SmallVec::new());
        }
        if !self.resolutions.contains_key(&routine) {
            self.resolutions.insert(routine, self.choose_targets(routine));
        }
        self.resolutions[&routine].clone()
    }

    fn choose_targets(&self, routine: RoutineId) -> Resolution {
        let (tree, types) = (self.tree, &self.tree.types);
        let method = tree.routines[routine].method.expect("only methods are virtual");
        let targets = tree.dispatch.targets(method, types);
        let has_code = |routine: RoutineId| !matches!(tree.routines[routine].code, Code::Abstract);
        if let [(_, first), others @ ..] = targets
            && has_code(*first)
            && others.iter().all(|other| other.1 == *first)
        {
            return Resolution::Only(*first);
        }
        let heirs = targets.iter().filter(|target| types.descent(target.0, method.of).is_some());
        let mut likely: Vec<_> = heirs.map(|target| target.1).filter(|&r| has_code(r)).collect();
        likely.sort_unstable();
        likely.dedup();
        if likely.len() > MAX_GUESSES {
            likely.retain(|&routine| self.weight_left(routine, LIGHT).is_some());
        }
        // Later classes mostly descend from earlier ones, and have the instances.
        Resolution::Guesses(likely.into_iter().rev().take(MAX_GUESSES).collect())
    }

    /// What remains of `allowed` after a routine and all that it calls.
    fn weight_left(&self, routine: RoutineId, allowed: usize) -> Option<usize> {
        let body = Some(&self.tree.bodies[routine]).filter(|body| !body.calls_indirectly)?;
        let left = allowed.checked_sub(1 + body.weight)?;
        body.callees.iter().try_fold(left, |left, &callee| self.weight_left(callee, left))
    }
}

impl Builder<'_, '_> {
    /// The address of the method that `receiver` has in the slot of `routine`.
    pub fn virtual_code(&mut self, routine: RoutineId, receiver: Value) -> Value {
        let slot = self.slot_in_table(routine, receiver);
        match self.shared.resolve(routine) {
            Resolution::Only(method) => self.address_of_code(method),
            Resolution::Guesses(_) => self.load(Cell::I64, slot),
        }
    }

    fn address_of_code(&mut self, routine: RoutineId) -> Value {
        let function = self.shared.code_of(routine);
        self.emit(Inst::FunctionAddress(function), Ty::Int)
    }

    /// `call` is given each target that may have to be called.
    pub fn call_virtual(
        &mut self,
        routine: RoutineId,
        receiver: Value,
        mut call: impl FnMut(&mut Self, ir::Callee) -> Option<Value>,
    ) -> Option<Value> {
        let slot = self.slot_in_table(routine, receiver);
        let guesses = match self.shared.resolve(routine) {
            Resolution::Only(method) => {
                // A nil receiver still faults: an instance as its table is found, and a class here.
                if slot.base == ir::Base::Pointer(receiver) {
                    self.load(Cell::I64, slot);
                }
                let target = self.callee(method);
                return call(self, target);
            }
            Resolution::Guesses(guesses) => guesses,
        };
        let code = self.load(Cell::I64, slot);
        if guesses.is_empty() {
            return call(self, ir::Callee::Indirect(code));
        }
        let (done, mut result) = (self.new_block(), None);
        let mut arm = |builder: &mut Self, target| {
            if let Some(value) = call(builder, target) {
                let cell = Cell::holding(builder.function.ty(value));
                let size = cell.size();
                let new = || (cell, builder.scratch(size.into(), size));
                let (_, place) = *result.get_or_insert_with(new);
                builder.store(cell, place, value);
            }
            builder.jump(done);
        };
        for guess in guesses {
            let (right, wrong) = (self.new_block(), self.new_block());
            let guessed = self.address_of_code(guess);
            let is_right = self.compare(Condition::Eq, code, guessed);
            self.end(Terminator::Branch(is_right, right, wrong));
            self.begin(right);
            let target = self.callee(guess);
            arm(self, target);
            self.begin(wrong);
        }
        arm(self, ir::Callee::Indirect(code));
        self.begin(done);
        result.map(|(cell, place)| self.load(cell, place))
    }
}
