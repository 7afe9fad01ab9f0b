//! Where each real of 80 bits is still needed. The stack must lose a value as soon as it is not.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Plan, Real};
use crate::x86::inst::{BlockId, Function};

pub struct Liveness {
    pub at_entry: SecondaryMap<BlockId, FxHashSet<Real>>,
    /// For each step, what it reads or sets that nothing needs afterwards.
    pub deaths: Vec<SmallVec<[Real; 2]>>,
}

impl Liveness {
    pub fn new(function: &Function, plan: &Plan) -> Self {
        let steps = |id| function.blocks[id].insts.iter().filter_map(|inst| plan.step(inst));
        let (mut is_set, mut pending) = (FxHashSet::default(), Vec::new());
        for id in function.blocks.keys() {
            for (_, step) in steps(id) {
                let needs = step.reads().into_iter().map(|real| (id, real));
                pending.extend(needs.filter(|need| !is_set.contains(need)));
                is_set.extend(step.sets().iter().map(|&real| (id, real)));
            }
        }
        // A need travels backwards until it meets a block that sets the value.
        let mut at_entry = SecondaryMap::<BlockId, FxHashSet<Real>>::new();
        while let Some((id, real)) = pending.pop() {
            if at_entry[id].insert(real) {
                let needs = function.blocks[id].predecessors.iter().map(|&before| (before, real));
                pending.extend(needs.filter(|need| !is_set.contains(need)));
            }
        }
        let mut deaths = vec![SmallVec::new(); plan.steps.len()];
        for (id, block) in function.blocks.iter().filter(|&(id, _)| steps(id).next().is_some()) {
            let later = block.successors.iter().flat_map(|&next| &at_entry[next]);
            let mut live: FxHashSet<Real> = later.copied().collect();
            for (number, step) in steps(id).rev() {
                deaths[number]
                    .extend(step.sets().iter().copied().filter(|real| !live.remove(real)));
                deaths[number].extend(step.reads().into_iter().filter(|&real| live.insert(real)));
            }
        }
        Self { at_entry, deaths }
    }
}
