//! Unrolls short loops completely. The counter becomes a constant in each copy, and so does what a
//! table of directions holds at it.
//!
//! Each round is peeled off the front with its test, so the result is right however often the loop
//! really runs. Constant folding then removes the tests, and what is left of the loop.

use super::Nest;
use super::copy::{LoopCopy, export};
use super::counted::Counted;
use crate::ir::{Address, Base, Function, Inst};
use crate::opt::edit::{for_each_phi, phi_input, propagate_copies, redirect};
use crate::opt::{Context, dead_code, jumps, numbering, ssa};

const MAX_ROUNDS: i64 = 9;
/// In instructions, of all rounds together.
const MAX_SIZE: usize = 240;
/// How many loops inside one another are unrolled.
const DEPTH: u32 = 2;

pub fn run(function: &mut Function, context: &Context) {
    for _ in 0..DEPTH {
        let Some(nest) = Nest::new(function) else { return };
        let innermost = nest.loops().all.iter().filter(|(_, found)| found.height == 1);
        let counted = innermost.filter_map(|(id, _)| Counted::new(function, &nest, id));
        let chosen: Vec<_> = counted
            .filter_map(|one| Some((rounds(function, &nest, &one, context)?, one)))
            .collect();
        if chosen.is_empty() {
            return;
        }
        export(function, &nest, chosen.iter().map(|(_, counted)| counted.id));
        for (rounds, counted) in chosen {
            peel(function, &nest, &counted, rounds);
        }
        propagate_copies(function);
        ssa::construct(function);
        numbering::run(function, context);
        jumps::simplify(function);
        dead_code::remove(function);
    }
}

/// The number of rounds, if the loop is short and likely to run often.
fn rounds(function: &Function, nest: &Nest, counted: &Counted, context: &Context) -> Option<i64> {
    let rounds =
        counted.constant_rounds(function).filter(|rounds| (1..=MAX_ROUNDS).contains(rounds))?;
    let insts = || nest.insts(function, counted.id).map(|value| function.inst(value));
    let reads_table = |inst: &Inst| match *inst {
        Inst::Load(_, Address { base: Base::Global(table), index, .. }) => {
            index == Some(counted.counter) && context.globals[table].read_only
        }
        _ => false,
    };
    let is_hot =
        nest.is_hot(function, counted.id) && !insts().any(|inst| matches!(inst, Inst::Call(..)));
    (insts().count() * rounds as usize <= MAX_SIZE && (is_hot || insts().any(reads_table)))
        .then_some(rounds)
}

fn peel(function: &mut Function, nest: &Nest, counted: &Counted, rounds: i64) {
    let (header, preheader) = (counted.header, nest.preheader(counted.id));
    let phis = function.phis(header).to_vec();
    let mut carried: Vec<_> = phis.iter().map(|&phi| phi_input(function, phi, preheader)).collect();
    let mut before = preheader;
    for _ in 0..rounds {
        let copy = LoopCopy::new(function, nest, counted.id);
        redirect(function, before, header, copy.block(header));
        before = copy.block(counted.latch);
        redirect(function, before, copy.block(header), header);
        for (&phi, carried) in phis.iter().zip(&mut carried) {
            function.values[copy.value(phi)].inst = Inst::Copy(*carried);
            *carried = copy.value(phi_input(function, phi, counted.latch));
        }
    }
    let mut carried = carried.into_iter();
    for_each_phi(function, header, |inputs| {
        inputs.retain(|input| input.0 != preheader);
        inputs.extend(carried.next().map(|value| (before, value)));
    });
}
