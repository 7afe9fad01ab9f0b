//! How nested routines reach the variables of the routines around them.
//!
//! The variables that a routine shares with its nested routines form its *frame*, and those get
//! the frame's address as a hidden first argument, the *static link*. Each frame starts with its
//! own routine's link, so outer frames are found along a chain.
//!
//! A routine that is never active twice at once needs none of this: when optimising, its shared
//! variables are simply globals, which `opt` knows much more about. With threads, any routine may be.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::routine::storage;
use crate::cycles::Cycles;
use crate::desugar::tree::{Program, RoutineId, VarId};
use crate::sema::types::Layout;

pub struct Frames {
    layouts: FxHashMap<RoutineId, Layout>,
    offsets: FxHashMap<VarId, u64>,
    /// The routine whose frame each routine's static link points to.
    links: SecondaryMap<RoutineId, Option<RoutineId>>,
}

impl Frames {
    pub fn new(program: &Program, optimised: bool) -> Frames {
        let mut frames = Frames {
            layouts: FxHashMap::default(),
            offsets: FxHashMap::default(),
            links: SecondaryMap::new(),
        };
        let mut recursive = None;
        let mut static_bytes = 0;
        for (id, variable) in program.variables.iter().filter(|(_, variable)| variable.captured) {
            let owner = variable.owner.expect("only a local can be captured");
            let layout = storage(&program.types, variable);
            static_bytes += layout.size;
            let may_be_global = optimised
                && !program.needs.threads
                && !program.needs.own_heap
                && static_bytes < MAX_STATIC_BYTES;
            if !may_be_global
                || recursive.get_or_insert_with(|| recursive_routines(program))[owner.index()]
            {
                let frame = frames.layouts.entry(owner).or_insert(Layout::plain(8, 8));
                frames.offsets.insert(id, frame.append(layout, u8::MAX));
            }
        }
        // A routine is declared after the one it is nested in.
        for (id, routine) in &program.routines {
            frames.links[id] = routine.parent.and_then(|parent| {
                frames.layouts.contains_key(&parent).then_some(parent).or(frames.links[parent])
            });
        }
        frames
    }

    pub fn layout(&self, routine: RoutineId) -> Option<Layout> {
        self.layouts.get(&routine).copied()
    }

    /// Where a variable lies in its routine's frame, if it does.
    pub fn offset(&self, variable: VarId) -> Option<u64> {
        self.offsets.get(&variable).copied()
    }

    pub fn link(&self, routine: RoutineId) -> Option<RoutineId> {
        self.links[routine]
    }
}

/// What is left of the 2 GiB for data once the program's own globals have their limit.
const MAX_STATIC_BYTES: u64 = 64 << 20;

/// Which routines lie on a cycle of the call graph. One more node stands for all indirect calls.
fn recursive_routines(program: &Program) -> Vec<bool> {
    let indirect = program.routines.len();
    let mut calls: Vec<Vec<usize>> =
        (program.routines.keys().map(|routine| &program.bodies[routine]))
            .map(|routine| {
                routine
                    .callees
                    .iter()
                    .map(|callee| callee.index())
                    .chain(routine.calls_indirectly.then_some(indirect))
                    .collect()
            })
            .collect();
    calls.push(
        program
            .routines
            .iter()
            .filter(|&(routine, _)| program.address_taken.contains(routine))
            .map(|(id, _)| id.index())
            .collect(),
    );
    Cycles::new(calls.len(), |caller| calls[caller].iter().copied()).is_on_cycle
}
