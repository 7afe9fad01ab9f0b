//! Vectorisation: runs several rounds of a counted loop at once, one in each lane.
//!
//! ```text
//! guard → wide vector loop → narrow vector loop → the scalar loop, as it was
//! ```
//!
//! Each of these hands its counter and its running totals to the next, and may do so at any time. So
//! vector code covers only the usual case. If a check might fail, arrays overlap closely, a sum
//! overflows its lane or a search is about to end, the scalar loop takes over before anything of those
//! rounds is stored. It also runs the last round, and so makes the values that later code uses.
//!
//! | Step | File |
//! | --- | --- |
//! | Which values stay the same, and which move with the counter? | `course` |
//! | One round as a graph without branches | `round`, `graph`, `reductions` |
//! | What may be read and written, and what may overlap? | `streams` |
//! | The graph as operations on lanes | `lanes`, `arithmetic`, `masks`, `ranges`, `totals`, `code` |
//! | The guard and the loops | `entrance`, `stage` |

mod arithmetic;
mod code;
mod course;
mod entrance;
mod graph;
mod lanes;
mod masks;
mod ranges;
mod reductions;
mod round;
mod stage;
mod streams;
mod totals;

use std::cell::OnceCell;

use super::Nest;
use super::counted::Counted;
use crate::ir::Function;
use crate::opt::alias::Memory;
use crate::opt::safety::faults::Aftermath;
use crate::opt::safety::memory;
use crate::opt::{Context, dead_code, jumps, ssa};
use course::Course;
use entrance::Entrance;
use round::Round;
use stage::Stage;
use streams::Precautions;

/// Larger loops are left alone, which keeps the pass linear.
pub const MAX_BLOCKS: usize = 24;
const MAX_SIZE: usize = 160;
/// A loop this long is worth the code even if it runs only once.
const MANY_ROUNDS: i64 = 100_000;

/// All that is known of a loop that is to be vectorised.
struct Plan<'a> {
    course: Course<'a>,
    round: Round,
    precautions: Precautions,
}

pub fn run(function: &mut Function, context: &Context) {
    let Some(nest) = Nest::new(function) else { return };
    let (memory, measurable) = (OnceCell::new(), OnceCell::new());
    let (slots, blocks) = (function.slots.len(), function.blocks.len());
    for (id, found) in nest.loops().all.iter() {
        if found.height > 1
            || found.blocks.len() > MAX_BLOCKS
            || nest.insts(function, id).nth(MAX_SIZE).is_some()
        {
            continue;
        }
        let Some(counted) = Counted::new(function, &nest, id) else { continue };
        let is_long = counted.constant_rounds(function).is_some_and(|rounds| rounds >= MANY_ROUNDS);
        if !is_long && !nest.is_hot(function, id) {
            continue;
        }
        let Some(course) = Course::new(function, context, &nest, &counted) else { continue };
        let Some(mut round) = Round::new(function, context, &course) else { continue };
        let memory = memory.get_or_init(|| Memory::new(function, context.aliases));
        let measurable = measurable.get_or_init(|| memory::Counted::new(function, context));
        let body: Vec<_> = course.insts(function).collect();
        if Aftermath::new(function, context, memory, &found.blocks)
            .allows_vectors(function, memory, &body)
            && let Some(precautions) =
                Precautions::new(function, context, memory, measurable, &course, &mut round)
        {
            vectorise(function, context, &Plan { course, round, precautions }, body.len());
        }
    }
    if function.blocks.len() > blocks {
        jumps::simplify(function);
        if function.slots.len() > slots {
            ssa::construct(function);
        }
        dead_code::remove(function);
    }
}

/// Only the first vector loop is unrolled. The second is there for what that leaves over, and for
/// processors that cannot run it.
fn vectorise(function: &mut Function, context: &Context, plan: &Plan, scalar_size: usize) {
    let mut stages: Vec<Stage> = Vec::new();
    for &unit in context.vector_units {
        stages.extend(Stage::new(function, plan, unit, scalar_size, stages.is_empty()));
    }
    let Some(least_rounds) = stages.iter().map(Stage::least_rounds).min() else { return };
    let mut entrance = Entrance::new(function, plan, least_rounds);
    let mut state = entrance.state();
    for stage in &stages {
        state = stage.build(&mut entrance, state);
    }
    entrance.finish(state);
}
