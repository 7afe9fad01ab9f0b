//! What the order of `PASSES` must satisfy, and why. A test holds the two tables against each other.

use Constraint::*;

use super::{Action, PASSES};

enum Constraint {
    /// Every run of the first pass comes before every run of the second.
    Before(&'static str, &'static str),
    /// The same, for the first run of each.
    FirstBefore(&'static str, &'static str),
    /// After each run of the first pass, the second runs again.
    FollowedBy(&'static str, &'static str),
}

#[rustfmt::skip]
const CONSTRAINTS: &[(Constraint, &str)] = &[
    (Before("real modes", "peephole"), "folding asks whether the mode is the usual one"),
    (Before("handlers", "ssa"), "a slot that a pad reads stays in memory"),
    (Before("handlers", "inline"), "a function with a pad is not inlined"),
    (FollowedBy("handlers", "jumps"), "the pads that it drops are still there, unreachable"),
    (Before("rotate loops", "ssa"), "it copies tests without placing phis"),
    (FirstBefore("ssa", "tail recursion"), "it looks for a call whose value is returned"),
    (FirstBefore("ssa", "constant arguments"), "it looks for parameters that are passed on"),
    (Before("tail recursion", "inline"), "a function that no longer calls itself can be inlined"),
    (Before("constant arguments", "inline"), "it makes indirect calls direct"),
    (FollowedBy("inline", "prune"), "a callee may have lost its last call"),
    (FollowedBy("inline", "tidy inlined code"), "arguments have met their uses"),
    (Before("tidy inlined code", "split records"), "a record's address must be gone"),
    (FirstBefore("small blocks", "split records"), "a variable that is moved as bytes needs no address"),
    (FollowedBy("split records", "ssa"), "it leaves each field in a slot"),
    (Before("constant arguments", "aliases"), "it renumbers parameters"),
    (Before("prune", "aliases"), "it renumbers functions and globals"),
    (Before("inline", "aliases"), "it moves addresses into other functions"),
    (Before("aliases", "registers"), "it asks what a store or call may change"),
    (Before("aliases", "value numbering"), "likewise"),
    (Before("aliases", "unroll"), "it numbers values"),
    (Before("registers", "globals"), "it takes away the loads that keep a global alive"),
    (FollowedBy("globals", "dead code"), "the stores that it drops had operands"),
    (Before("globals", "unroll"), "a loop over a constant table is worth unrolling"),
    (Before("unroll", "hoist"), "an outer loop may have become innermost"),
    (Before("hoist", "promote"), "an address must be invariant to be promoted"),
    (Before("hoist", "ranges"), "a load whose check is gone is safe only where it stands"),
    (Before("promote", "ranges"), "likewise, and it follows only values in registers"),
    (FollowedBy("ranges", "value numbering"), "a quotient and a remainder share one division"),
    (FollowedBy("ranges", "jumps"), "it decides comparisons"),
    (Before("ranges", "select"), "an arm with a check cannot be converted"),
    (Before("select", "vectorise"), "it makes minima and maxima, of reals too"),
    (Before("ranges", "divide"), "it leaves some divisions by constants undone"),
    (Before("vectorise", "divide"), "lanes are divided in another way"),
    (Before("vectorise", "version loops"), "the guard for vectors makes the same tests"),
    (Before("version loops", "rows"), "a guard is made from the whole index"),
];

fn runs(name: &str) -> Vec<usize> {
    let runs: Vec<_> = (0..PASSES.len()).filter(|&index| PASSES[index].0 == name).collect();
    assert!(!runs.is_empty(), "there is no pass `{name}`");
    runs
}

#[test]
fn the_order_meets_every_constraint() {
    for (constraint, reason) in CONSTRAINTS {
        let (Before(a, b) | FirstBefore(a, b) | FollowedBy(a, b)) = constraint;
        let (first, second) = (runs(a), runs(b));
        let holds = match constraint {
            Before(..) => first.last() < second.first(),
            FirstBefore(..) => first.first() < second.first(),
            FollowedBy(..) => first.last() < second.last(),
        };
        assert!(holds, "`{a}` must come before `{b}`: {reason}");
    }
}

/// `rows` makes pointers into variables, of which the analysis knows nothing.
#[test]
fn no_pass_asks_about_aliases_once_addresses_have_escaped() {
    let mut later = PASSES[runs("rows")[0]..].iter();
    assert!(later.all(|pass| matches!(pass.2, Action::Local(_))));
}

#[test]
fn the_blocks_are_laid_out_last() {
    assert_eq!(runs("layout"), [PASSES.len() - 1]);
}
