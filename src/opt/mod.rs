//! The optimiser: one table of passes, and the loop that runs it.
//!
//! Between passes every block is reachable and no `Copy` is left. Passes over single functions run
//! in parallel; each sees only its own function and facts that are fixed beforehand, so the result
//! does not depend on the number of threads.

mod availability;
mod dead_code;
mod edit;
mod effects;
mod interval;
mod jumps;
mod layout;
mod peephole;
mod ssa;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use crate::ir::{self, Function, Program};
use crate::options::OptLevel::{self, O1};

enum Action {
    /// Changes one function, knowing nothing of the others.
    Local(fn(&mut Function)),
}
use Action::*;

/// A pass's name, the lowest level that runs it, and what it does.
struct Pass(&'static str, OptLevel, Action);

const PASSES: &[Pass] = &[
    Pass("jumps", O1, Local(jumps::simplify)),
    Pass("ssa", O1, Local(ssa::construct)),
    Pass("peephole", O1, Local(peephole::run)),
    Pass("jumps", O1, Local(jumps::simplify)),
    Pass("dead code", O1, Local(dead_code::remove)),
    Pass("layout", O1, Local(layout::arrange)),
];

/// Is shown the name of each pass, and the program after it.
pub type Observer<'a> = &'a mut dyn FnMut(&str, &Program);

pub fn optimise(program: &mut Program, level: OptLevel, mut observer: Option<Observer>) {
    if cfg!(debug_assertions) {
        verify(program, "lower");
    }
    let passes: Vec<&Pass> = PASSES.iter().filter(|pass| pass.1 <= level).collect();
    let one_by_one = observer.is_some() || cfg!(debug_assertions);
    for group in passes.chunk_by(|_, _| !one_by_one) {
        run(group, program);
        if cfg!(debug_assertions) {
            verify(program, group[0].0);
        }
        if let Some(observer) = &mut observer {
            observer(group[0].0, program);
        }
    }
}

fn run(group: &[&Pass], program: &mut Program) {
    program.functions.values_mut().into_slice().par_iter_mut().for_each(|function| {
        for Pass(_, _, Local(pass)) in group {
            pass(function);
        }
    });
}

fn verify(program: &Program, stage: &str) {
    if let Err(error) = ir::verify(program) {
        panic!("`{stage}` left bad code {error}");
    }
}
