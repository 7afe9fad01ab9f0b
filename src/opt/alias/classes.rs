//! Gives each global its class.
//!
//! A large program has more globals than a `Footprint` has bits. Whatever is said of a class holds for
//! all its members, so only globals of which the same is said anyway share one. Neighbours, which are
//! often used together, get different ones.

use cranelift_entity::{EntitySet, SecondaryMap};

use super::Footprint;
use crate::ir::{Base, GlobalId, Program};
use crate::opt::call_graph::CallGraph;

/// How far the address of a global gets.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exposure {
    #[default]
    None,
    Passed,
    Captured,
}

/// By exposure, and by whether an unknown call may touch it.
const GROUPS: usize = 6;
/// However few its members, a group may have so many classes.
const LEAST_SHARE: usize = 8;

/// `NOTHING` for a global that is read-only.
pub fn assign(
    program: &Program,
    graph: &CallGraph,
    exposures: &SecondaryMap<GlobalId, Exposure>,
) -> SecondaryMap<GlobalId, Footprint> {
    let variables = || program.globals.keys().filter(|&id| !program.globals[id].read_only);
    let (total, mut classes) = (variables().count(), SecondaryMap::new());
    if total <= Footprint::GLOBAL_CLASSES {
        variables().enumerate().for_each(|(number, id)| classes[id] = Footprint::global(number));
        return classes;
    }
    let named = named_by_unknown_calls(program, graph);
    let mut groups: [Vec<GlobalId>; GROUPS] = Default::default();
    for id in variables() {
        groups[2 * exposures[id] as usize + usize::from(named.contains(id))].push(id);
    }
    let (spare, mut first) = (Footprint::GLOBAL_CLASSES - GROUPS * LEAST_SHARE, 0);
    for group in groups {
        let share = LEAST_SHARE + spare * group.len() / total;
        for (number, id) in group.into_iter().enumerate() {
            classes[id] = Footprint::global(first + number % share);
        }
        first += share;
    }
    classes
}

/// The globals that appear in what a call through a pointer may run.
fn named_by_unknown_calls(program: &Program, graph: &CallGraph) -> EntitySet<GlobalId> {
    let (mut named, mut seen) = (EntitySet::new(), EntitySet::new());
    let mut pending: Vec<_> = graph.indirect_callees(program).collect();
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            let function = &program.functions[id];
            for address in function.insts().flat_map(|value| function.inst(value).addresses()) {
                if let Base::Global(global) = address.base {
                    named.insert(global);
                }
            }
            pending.extend(graph.calls(id).iter().map(|call| call.1));
        }
    }
    named
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::super::{Aliases, Memory};
    use crate::ir::{self, Inst};

    /// Every third of a thousand globals has its address stored.
    #[test]
    fn a_pointer_reaches_only_the_captured_globals_of_a_large_program() {
        let (mut globals, mut code) = (String::new(), String::new());
        for n in 1..=1000 {
            writeln!(globals, "global @g{n}: size 8, align 8").unwrap();
            writeln!(code, "i64 @g{n} := 0").unwrap();
            if n % 3 == 0 {
                writeln!(code, "t{n} := &@g{n}\ni64 t0[0] := t{n}").unwrap();
            }
        }
        let text = format!("{globals}function @main()\nL0:\nt0 := i64 @g1\n{code}return");
        let program = ir::read(&text).unwrap();
        let (main, aliases) = (&program.functions[program.main], Aliases::new(&program));
        let memory = Memory::new(main, &aliases);
        let is_clearing = |&value: &ir::Value| matches!(*main.inst(value), Inst::Store(_, _, stored) if main.as_int(stored).is_some());
        let reach = memory.aliases_of(super::Footprint::HEAP);
        for (store, n) in main.insts().filter(is_clearing).zip(1..) {
            assert_eq!(reach.meets(memory.writes(main, store).footprint()), n % 3 == 0, "@g{n}");
        }
    }
}
