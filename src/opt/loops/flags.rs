//! Merges tests of flags that follow one another, as in `if not taken[c] and not rising[r + c]`.
//!
//! What a table of flags holds is hard to predict, so one branch on all of them is much cheaper than
//! one on each. The later flags are then read whatever the first says. That is harmless in a loop's
//! twin, whose guard can test that they lie within their variables in every round.

use super::Nest;
use super::copy::LoopCopy;
use super::counted::Counted;
use crate::ir::{Base, BinaryOp, BlockId, Condition, Function, Inst, Terminator, Value};
use crate::opt::Context;
use crate::opt::edit::{for_each_phi, phi_input};
use crate::opt::interval::Interval;
use crate::opt::peephole::Builder;
use crate::opt::safety::can_speculate;

/// The most instructions that may run in vain for each merged test.
const MAX_COST: usize = 5;

/// Two tests that both go to `miss` unless they hold. The first leads to the second.
pub struct Merge {
    first: BlockId,
    second: BlockId,
    miss: BlockId,
    /// The indices of the second's loads, each with its stride and the bounds that it must keep.
    pub indices: Vec<(Value, i64, Interval)>,
}

/// The targets of a block that branches on a flag in a table, or on its comparison with a constant.
fn flag_test(function: &Function, block: BlockId) -> Option<[BlockId; 2]> {
    let Terminator::Branch(test, yes, no) = function.blocks[block].terminator else { return None };
    let flag = match *function.inst(test) {
        Inst::Compare(Condition::Eq | Condition::Ne, x, y) if function.as_int(y).is_some() => x,
        _ => test,
    };
    (yes != no && matches!(function.inst(flag), Inst::Load(_, from) if from.index.is_some()))
        .then_some([yes, no])
}

/// `needless` are the checks that the twin will not have.
pub fn find(
    function: &Function,
    context: &Context,
    nest: &Nest,
    counted: &Counted,
    needless: &[Value],
) -> Vec<Merge> {
    let merge = |&second: &BlockId| {
        let &[first] = nest.graph().predecessors(second) else { return None };
        let (one, other) = (flag_test(function, first)?, flag_test(function, second)?);
        let miss = one
            .into_iter()
            .find(|to| other.contains(to) && nest.loops().contains(counted.id, *to))?;
        let agrees =
            |&phi: &Value| phi_input(function, phi, first) == phi_input(function, phi, second);
        let insts =
            || function.blocks[second].insts.iter().copied().filter(|it| !needless.contains(it));
        if insts().count() > MAX_COST || !function.phis(miss).iter().all(agrees) {
            return None;
        }
        let doubtful = insts().filter(|&value| !can_speculate(function, context, value));
        let indices = doubtful
            .map(|load| safe_indices(function, context, nest, counted, load))
            .collect::<Option<_>>()?;
        Some(Merge { first, second, miss, indices })
    };
    nest.blocks(counted.id).iter().filter_map(merge).collect()
}

fn safe_indices(
    function: &Function,
    context: &Context,
    nest: &Nest,
    counted: &Counted,
    load: Value,
) -> Option<(Value, i64, Interval)> {
    let Inst::Load(cell, from) = *function.inst(load) else { return None };
    let size = match from.base {
        Base::Slot(slot) => function.slots[slot].size,
        Base::Global(global) => context.globals[global].size,
        Base::Pointer(_) => return None,
    };
    let (index, scale, offset) = (from.index?, i64::from(from.scale), i64::from(from.offset));
    let low = -offset.div_euclid(scale);
    let high = (size as i64 - i64::from(cell.size()) - offset).div_euclid(scale);
    (low <= high).then_some((
        index,
        counted.stride(function, nest, index)?,
        Interval::new(low, high),
    ))
}

impl Merge {
    /// Merges must be made in the order in which they were found.
    pub fn make(&self, function: &mut Function, twin: &LoopCopy) {
        let [first, second, miss] = [self.first, self.second, self.miss].map(|it| twin.block(it));
        let mut builder = Builder::new(function);
        builder.position = builder.function.blocks[second].position;
        let [(one, _), (other, next)] = [first, second].map(|block| {
            let Terminator::Branch(test, yes, no) = builder.function.blocks[block].terminator
            else {
                unreachable!("both blocks branch")
            };
            let zero = builder.int(0);
            if yes == miss { (test, no) } else { (builder.compare(Condition::Eq, test, zero), yes) }
        });
        let misses = builder.binary(BinaryOp::Or, one, other);
        builder.append_to(second);
        function.blocks[first].terminator = Terminator::Jump(second);
        function.blocks[second].terminator = Terminator::Branch(misses, miss, next);
        for_each_phi(function, miss, |inputs| inputs.retain(|input| input.0 != first));
    }
}
