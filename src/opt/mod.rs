//! The optimiser: one table of passes, and the loop that runs it.
//!
//! Between passes every block is reachable and no `Copy` is left. Passes over single functions run
//! in parallel; each sees only its own function and facts that are fixed beforehand, so the result
//! does not depend on the number of threads.

mod alias;
mod arguments;
mod availability;
mod base_case;
mod blocks;
mod call_graph;
mod dead_code;
mod edit;
mod globals;
mod inline;
mod interval;
mod jumps;
mod layout;
mod loops;
mod numbering;
#[cfg(test)]
mod order;
mod peephole;
mod prune;
mod ranges;
mod registers;
mod safety;
mod select;
mod split;
mod ssa;
mod tail_recursion;
#[cfg(test)]
mod tests;
mod threading;

use Action::*;
use alias::Aliases;
use cranelift_entity::{EntityRef, PrimaryMap};
use rayon::prelude::*;

use crate::ir::{
    self, Extern, ExternId, Function, FunctionId, Global, GlobalId, Program, VectorUnit,
};
use crate::options::OptLevel::{self, O1, O2};

/// A pass's name, the lowest level that runs it, and what it does.
struct Pass(&'static str, OptLevel, Action);

enum Action {
    /// Changes one function, knowing nothing of the others.
    Local(fn(&mut Function)),
    /// Changes one function, given facts about the program.
    Informed(fn(&mut Function, &Context)),
    Whole(fn(&mut Program)),
    /// Finds `Context::aliases`.
    AnalyseAliases,
}

/// `order` lists what this order must satisfy.
const PASSES: &[Pass] = &[
    // What each routine must reckon with
    Pass("handlers", O1, Whole(safety::faults::find_handlers)),
    Pass("real modes", O1, Whole(safety::reals::find_changes)),
    // Each routine by itself
    Pass("jumps", O1, Local(jumps::simplify)),
    Pass("rotate loops", O2, Local(loops::rotate::run)),
    Pass("ssa", O1, Local(ssa::construct)),
    Pass("peephole", O1, Local(peephole::run)),
    Pass("jumps", O1, Local(jumps::simplify)),
    Pass("dead code", O1, Local(dead_code::remove)),
    Pass("tail recursion", O2, Informed(tail_recursion::run)),
    // Across calls
    Pass("constant arguments", O2, Whole(arguments::propagate)),
    Pass("inline", O2, Whole(inline::run)),
    Pass("prune", O1, Whole(prune::run)),
    Pass("tidy inlined code", O2, Local(inline::tidy)),
    Pass("small blocks", O2, Informed(blocks::run)),
    Pass("split records", O2, Local(split::run)),
    Pass("ssa", O2, Local(ssa::construct)),
    // Memory
    Pass("aliases", O2, AnalyseAliases),
    Pass("registers", O2, Informed(registers::run)),
    Pass("value numbering", O2, Informed(numbering::run)),
    Pass("jumps", O2, Local(jumps::simplify)),
    Pass("small blocks", O2, Informed(blocks::run)),
    Pass("globals", O2, Whole(globals::simplify)),
    Pass("dead code", O2, Local(dead_code::remove)),
    Pass("thread jumps", O2, Local(threading::run)),
    // Loops and arithmetic
    Pass("unroll", O2, Informed(loops::unroll::run)),
    Pass("hoist", O2, Informed(loops::hoist::run)),
    Pass("promote", O2, Informed(loops::promote::run)),
    Pass("ranges", O2, Local(ranges::run)),
    Pass("value numbering", O2, Informed(numbering::run)),
    Pass("jumps", O2, Local(jumps::simplify)),
    Pass("dead code", O2, Local(dead_code::remove)),
    Pass("select", O2, Informed(select::run)),
    Pass("vectorise", O2, Informed(loops::vectorise::run)),
    Pass("divide", O2, Local(ranges::divide::run)),
    Pass("version loops", O2, Informed(loops::version::run)),
    Pass("rows", O2, Local(loops::rows::run)),
    Pass("jumps", O2, Local(jumps::simplify)),
    Pass("layout", O1, Local(layout::arrange)),
];

/// What a pass over one function may know of the rest of the program.
struct Context<'a> {
    id: FunctionId,
    is_main: bool,
    globals: &'a PrimaryMap<GlobalId, Global>,
    externs: &'a PrimaryMap<ExternId, Extern>,
    aliases: &'a Aliases,
    /// The target's, the widest first.
    vector_units: &'a [VectorUnit],
}

/// Is shown the name of each pass, and the program after it.
pub type Observer<'a> = &'a mut dyn FnMut(&str, &Program);

pub fn optimise(
    program: &mut Program,
    level: OptLevel,
    vector_units: &[VectorUnit],
    mut observer: Option<Observer>,
) {
    if cfg!(debug_assertions) {
        verify(program, "lower");
    }
    // Unless someone looks in between, a function gets several passes while it is in the cache.
    let is_watched = observer.is_some();
    let is_per_function = |pass: &Pass| matches!(pass.2, Local(_) | Informed(_));
    let passes: Vec<&Pass> = PASSES.iter().filter(|pass| pass.1 <= level).collect();
    let mut aliases = Aliases::default();
    for group in passes.chunk_by(|a, b| !is_watched && is_per_function(a) && is_per_function(b)) {
        run(group, program, &mut aliases, vector_units);
        if cfg!(debug_assertions) {
            verify(program, group[group.len() - 1].0);
        }
        if let Some(observer) = &mut observer {
            observer(group[0].0, program);
        }
    }
}

fn run(group: &[&Pass], program: &mut Program, aliases: &mut Aliases, vector_units: &[VectorUnit]) {
    match group[0].2 {
        Whole(pass) => pass(program),
        AnalyseAliases => *aliases = Aliases::new(program),
        Local(_) | Informed(_) => run_on_each_function(group, program, aliases, vector_units),
    }
}

fn run_on_each_function(
    group: &[&Pass],
    program: &mut Program,
    aliases: &Aliases,
    vector_units: &[VectorUnit],
) {
    // Otherwise a debug build verifies after the group, which takes a third less time.
    let verifies_each_pass =
        cfg!(debug_assertions) && std::env::var_os("PASCALINA_VERIFY_EACH_PASS").is_some();
    let Program { functions, globals, externs, main, .. } = program;

    let functions = functions.values_mut().into_slice().par_iter_mut();
    functions.enumerate().for_each(|(index, function)| {
        let id = FunctionId::new(index);
        let context = Context { id, is_main: id == *main, globals, externs, aliases, vector_units };
        for Pass(name, _, action) in group {
            match action {
                // Only without any flow of values between statements is it right after a `longjmp`.
                _ if function.is_reentered && !matches!(*name, "jumps" | "layout") => {}
                Local(pass) => pass(function),
                Informed(pass) => pass(function, &context),
                Whole(_) | AnalyseAliases => unreachable!("these are in groups of their own"),
            }
            if verifies_each_pass && let Err(error) = ir::verify_function(function) {
                panic!("`{name}` left bad code {error}");
            }
        }
    });
}

fn verify(program: &Program, stage: &str) {
    if let Err(error) = ir::verify(program) {
        panic!("`{stage}` left bad code {error}");
    }
}
