//! Loop versioning: gives an innermost loop a twin without the checks that a guard can make once
//! for all rounds. If any of those would fail, the original runs, and fails where it should.

use super::Nest;
use super::copy::{LoopCopy, export};
use super::counted::Counted;
use super::guard::{Guard, predictable_check};
use crate::ir::{Function, Inst, Value};
use crate::opt::edit::for_each_phi;
use crate::opt::ssa;

/// A check must be at least this share of the loop's instructions to be worth a second copy.
const INSTS_PER_CHECK: usize = 24;
const MAX_SIZE: usize = 120;

pub fn run(function: &mut Function) {
    let Some(nest) = Nest::new(function) else { return };
    let hot = nest
        .loops()
        .all
        .iter()
        .filter(|&(id, found)| found.height == 1 && nest.is_hot(function, id));
    let counted = hot.filter_map(|(id, _)| Counted::new(function, &nest, id));
    let chosen: Vec<_> =
        counted.filter_map(|one| Some((needless_checks(function, &nest, &one)?, one))).collect();
    if chosen.is_empty() {
        return;
    }
    export(function, &nest, chosen.iter().map(|(_, counted)| counted.id));
    for (checks, counted) in chosen {
        // Exporting may have changed the start and the limit.
        if let Some(counted) = Counted::new(function, &nest, counted.id) {
            add_twin(function, &nest, &counted, &checks);
        }
    }
    ssa::construct(function);
}

/// Each with its stride.
fn needless_checks(
    function: &Function,
    nest: &Nest,
    counted: &Counted,
) -> Option<Vec<(Value, i64)>> {
    let insts = || nest.insts(function, counted.id);
    let with_stride = |value| Some((value, predictable_check(function, nest, counted, value)?));
    let checks: Vec<_> = insts().filter_map(with_stride).collect();
    let is_worthwhile = insts().count() <= MAX_SIZE.min(checks.len() * INSTS_PER_CHECK)
        && !insts().any(|value| matches!(function.inst(value), Inst::Call(..)));
    is_worthwhile.then_some(checks)
}

fn add_twin(function: &mut Function, nest: &Nest, counted: &Counted, checks: &[(Value, i64)]) {
    let twin = LoopCopy::new(function, nest, counted.id);
    let needless: Vec<Value> = checks.iter().map(|check| twin.value(check.0)).collect();
    for &block in nest.blocks(counted.id) {
        function.blocks[twin.block(block)].insts.retain(|value| !needless.contains(value));
    }
    let mut guard = Guard::new(function, nest, counted, 0);
    checks.iter().for_each(|&(check, stride)| guard.require_passing(check, stride));
    guard.enter(twin.block(counted.header));
    let (preheader, passed) = (nest.preheader(counted.id), guard.passed);
    for_each_phi(function, twin.block(counted.header), |inputs| {
        inputs.iter_mut().filter(|input| input.0 == preheader).for_each(|input| input.0 = passed);
    });
}
