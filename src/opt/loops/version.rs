//! Loop versioning: gives an innermost loop a twin without the checks that a guard can make once
//! for all rounds. If any of those would fail, the original runs, and fails where it should.
//! In the twin, `flags` can also merge branches.

use super::Nest;
use super::copy::{LoopCopy, export};
use super::counted::Counted;
use super::flags::{self, Merge};
use super::guard::{Guard, predictable_check};
use crate::ir::{Check, Function, Inst, Value};
use crate::opt::edit::{for_each_phi, funnel};
use crate::opt::{Context, ssa};

/// A check must be at least this share of the loop's instructions to be worth a second copy.
const INSTS_PER_CHECK: usize = 24;
const MAX_SIZE: usize = 120;

/// What a twin would do better.
struct Gains {
    /// The needless checks.
    checks: Vec<Value>,
    merges: Vec<Merge>,
}

pub fn run(function: &mut Function, context: &Context) {
    let Some(nest) = Nest::new(function) else { return };
    let hot = nest
        .loops()
        .all
        .iter()
        .filter(|&(id, found)| found.height == 1 && nest.is_hot(function, id));
    let counted = hot.filter_map(|(id, _)| Counted::new(function, &nest, id));
    let chosen: Vec<_> = counted
        .filter(|one| gains(function, context, &nest, one).is_some())
        .map(|one| one.id)
        .collect();
    if chosen.is_empty() {
        return;
    }
    export(function, &nest, chosen.iter().copied());
    for id in chosen {
        // Exporting may have changed the start, the limit and the indices.
        if let Some(counted) = Counted::new(function, &nest, id)
            && let Some(gains) = gains(function, context, &nest, &counted)
        {
            add_twin(function, &nest, &counted, &gains);
        }
    }
    ssa::construct(function);
}

/// `None` unless they are worth the code. Beside a call, a check costs next to nothing.
fn gains(function: &Function, context: &Context, nest: &Nest, counted: &Counted) -> Option<Gains> {
    let insts = || nest.insts(function, counted.id);
    let size = Some(insts().take(MAX_SIZE + 1).count()).filter(|&size| size <= MAX_SIZE)?;
    let checks: Vec<_> =
        insts().filter(|&it| predictable_check(function, nest, counted, it).is_some()).collect();
    let merges = flags::find(function, context, nest, counted, &checks);
    let is_worthwhile = !merges.is_empty()
        || size <= checks.len() * INSTS_PER_CHECK
            && !insts().any(|value| matches!(function.inst(value), Inst::Call(..)));
    is_worthwhile.then_some(Gains { checks, merges })
}

fn add_twin(function: &mut Function, nest: &Nest, counted: &Counted, gains: &Gains) {
    let twin = LoopCopy::new(function, nest, counted.id);
    let needless: Vec<Value> = gains.checks.iter().map(|&check| twin.value(check)).collect();
    for &block in nest.blocks(counted.id) {
        function.blocks[twin.block(block)].insts.retain(|value| !needless.contains(value));
    }
    gains.merges.iter().for_each(|merge| merge.make(function, &twin));

    let mut bounded = Vec::new();
    for &check in &gains.checks {
        if let Inst::Check(Check::Range { value, low, high, .. }) = *function.inst(check) {
            bounded.extend(
                counted.stride(function, nest, value).map(|stride| (value, stride, low, high)),
            );
        }
    }
    for &(index, stride, bounds) in gains.merges.iter().flat_map(|merge| &merge.indices) {
        let required = (index, stride, function.int(bounds.low), function.int(bounds.high));
        bounded.extend((!bounded.contains(&required)).then_some(required));
    }
    let preheader = nest.preheader(counted.id);
    let failed = funnel(function, &[preheader], counted.header);
    let mut guard = Guard::new(function, counted, preheader, failed);
    let last = guard.require_rounds(counted, counted.start, 0);
    for (value, stride, low, high) in bounded {
        let mut ends =
            [counted.start, last].map(|at| counted.at(&mut guard.builder, nest, value, at));
        if stride * counted.step < 0 {
            ends.reverse();
        }
        guard.require_between(ends, low, high);
    }
    guard.enter(twin.block(counted.header));
    let passed = guard.passed;
    for_each_phi(function, twin.block(counted.header), |inputs| {
        inputs.iter_mut().filter(|input| input.0 == preheader).for_each(|input| input.0 = passed);
    });
}
