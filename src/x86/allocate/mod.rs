//! Register allocation, by priority with eviction and live-range splitting.
//!
//! 1. `liveness` finds where each virtual register is live.
//! 2. `coalesce` joins those that moves connect, so that the moves vanish. The result is a *web*.
//! 3. `assign` gives registers to the webs, longest first. One that finds none free evicts a less
//!    busy one, or is cut into pieces by `split`: around calls, along loops, then within blocks.
//! 4. `rewrite` renames the registers, and adds moves where a web changes its place. Wherever no
//!    piece of it has a register, a web is in its spill.
//!
//! `check` proves the result right without trusting any of this.

mod assign;
mod check;
mod coalesce;
mod live_range;
mod liveness;
mod occupancy;
mod points;
mod rewrite;
mod split;

use super::inst::{BlockId, Function};
use points::Points;

/// Afterwards, the function's virtual registers are spills. Values leave the `frameless` blocks in
/// registers that need no saving, if they can.
pub fn allocate(function: &mut Function, frameless: &[BlockId]) {
    let original =
        (cfg!(debug_assertions) && check::is_affordable(function)).then(|| function.clone());
    let points = Points::new(function);
    let (ranges, copies) = liveness::live_ranges(function, &points);
    let webs = coalesce::coalesce(ranges, copies);
    let spans = assign::assign(function, &points, &webs, frameless);
    rewrite::rewrite(function, &points, &webs, spans);
    if let Some(Err(problem)) = original.map(|original| check::check(&original, function)) {
        panic!("register allocation is wrong: {problem}");
    }
}
