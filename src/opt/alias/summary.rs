//! The whole-program half of alias analysis: whose address escapes, and what each function reads
//! and writes.

use cranelift_entity::{EntityRef, SecondaryMap};
use rayon::prelude::*;

use super::classes::{self, Exposure};
use super::{Footprint, Memory};
use crate::ir::{
    Address, Base, Callee, Effects, ExternId, Function, FunctionId, GlobalId, Inst, Link, Program,
    Region, Value,
};
use crate::opt::call_graph::CallGraph;
use crate::opt::safety::memory::doubtful_params;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Summary {
    pub reads: Footprint,
    pub writes: Footprint,
}

impl Summary {
    fn add(&mut self, other: Self) {
        self.reads |= other.reads;
        self.writes |= other.writes;
    }
}

#[derive(Default)]
pub struct Aliases {
    /// `NOTHING` for a global that is read-only.
    classes: SecondaryMap<GlobalId, Footprint>,
    effects: Vec<Effects>,
    /// The globals that some parameter may point to.
    pub(super) passed: Footprint,
    /// The globals that any pointer may point to.
    pub(super) captured: Footprint,
    /// The parameters that each function may store, return or compute with.
    kept_params: SecondaryMap<FunctionId, Footprint>,
    summaries: SecondaryMap<FunctionId, Summary>,
    /// That of a call whose target is not known.
    unknown: Summary,
    /// What the user's exit procedures may read.
    pub read_at_exit: Footprint,
    /// The parameters of each function that may point to read-only memory.
    pub doubtful_params: SecondaryMap<FunctionId, Footprint>,
    pub has_threads: bool,
}

/// Where the addresses in one function go.
#[derive(Default)]
pub(super) struct Escapes {
    pub captured: Footprint,
    /// What is passed as which parameter of which function.
    passed: Vec<(Footprint, FunctionId, Footprint)>,
    /// Each use of a global's address: as such a parameter, or else one that captures it.
    globals: Vec<(GlobalId, Option<(FunctionId, Footprint)>)>,
}

/// The global that a value points into.
fn global_at(function: &Function, value: Value) -> Option<GlobalId> {
    match *function.inst(value) {
        Inst::AddressOf(Address { base: Base::Global(id), .. }) => Some(id),
        Inst::AddressOf(Address { base: Base::Pointer(source), .. }) | Inst::Copy(source) => {
            global_at(function, source)
        }
        _ => None,
    }
}

impl Aliases {
    pub fn new(program: &Program) -> Self {
        let effects = program.externs.values().map(|routine| routine.effects).collect();
        let mut aliases = Self { effects, has_threads: program.has_threads(), ..Self::default() };
        let graph = CallGraph::new(program);
        aliases.find_escapes(program, &graph);
        aliases.summarise(program, &graph);
        for (id, _) in program.functions.iter().filter(|(_, function)| function.runs_at_exit) {
            aliases.read_at_exit |= aliases.summaries[id].reads & Footprint::SHARED;
        }
        aliases.doubtful_params = doubtful_params(program, &graph);
        aliases
    }

    pub fn effects(&self, routine: ExternId) -> Effects {
        self.effects[routine.index()]
    }

    #[inline]
    pub(super) fn class_of(&self, function: &Function, address: Address) -> Footprint {
        match address.base {
            Base::Slot(slot) => Footprint::slot(slot),
            Base::Global(global) => self.classes[global],
            Base::Pointer(_) if let Some(class) = Footprint::region(address.region) => class,
            Base::Pointer(pointer) if function.as_int(pointer).is_some() => Footprint::HEAP,
            Base::Pointer(pointer) => self.target_of(function, pointer),
        }
    }

    /// The memory that a value points to, if it is a pointer.
    fn target_of(&self, function: &Function, value: Value) -> Footprint {
        match *function.inst(value) {
            Inst::AddressOf(address) => self.class_of(function, address),
            Inst::Copy(source) => self.target_of(function, source),
            Inst::Param(index) => Footprint::param(index as usize),
            Inst::Int(_) | Inst::Real(_) => Footprint::NOTHING,
            _ => Footprint::HEAP,
        }
    }

    /// An address is captured by any use except as a base, in a comparison or as an argument.
    pub(super) fn escapes(&self, function: &Function) -> Escapes {
        let mut escapes = Escapes::default();
        let mut captured = Footprint::NOTHING;
        let mut captured_globals = Vec::new();
        let mut capture = |value| {
            captured |= self.target_of(function, value);
            captured_globals.extend(global_at(function, value).map(|id| (id, None)));
        };
        for block in function.layout.iter().map(|&block| &function.blocks[block]) {
            block.terminator.operand().into_iter().for_each(&mut capture);
            for &value in &block.insts {
                match function.inst(value) {
                    Inst::Compare(..) | Inst::Length(_) | Inst::Check(_) => {}
                    Inst::Call(Callee::Extern(id), _) if self.keeps_no_pointer(*id) => {}
                    Inst::Call(Callee::Function(callee), arguments) => {
                        for (index, &argument) in arguments.iter().enumerate() {
                            let target = self.target_of(function, argument);
                            if index >= Footprint::TRACKED_PARAMS {
                                capture(argument);
                            } else if let Some(id) = global_at(function, argument) {
                                escapes
                                    .globals
                                    .push((id, Some((*callee, Footprint::param(index)))));
                            } else if target != Footprint::HEAP && target != Footprint::NOTHING {
                                escapes.passed.push((target, *callee, Footprint::param(index)));
                            }
                        }
                    }
                    inst if inst.addresses().next().is_some() => {
                        for address in inst.addresses() {
                            address.index.into_iter().for_each(&mut capture);
                            // A cast may have made an instance or an array of a variable.
                            if let Base::Pointer(pointer) = address.base
                                && address.region != Region::Unknown
                            {
                                capture(pointer);
                            }
                        }
                        if let Inst::Store(_, _, stored) = *inst {
                            capture(stored);
                        }
                    }
                    inst => inst.for_each_operand(&mut capture),
                }
            }
        }
        escapes.captured = captured;
        escapes.globals.append(&mut captured_globals);
        self.capture_kept_arguments(&mut escapes);
        escapes
    }

    /// A pure routine may still return its argument.
    fn keeps_no_pointer(&self, id: ExternId) -> bool {
        !matches!(self.effects(id), Effects::Pure | Effects::Anything)
    }

    fn capture_kept_arguments(&self, escapes: &mut Escapes) {
        for &(target, callee, param) in &escapes.passed {
            if self.kept_params[callee].meets(param) {
                escapes.captured |= target;
            }
        }
    }

    /// Also gives the globals their classes, which are all `NOTHING` until then.
    fn find_escapes(&mut self, program: &Program, graph: &CallGraph) {
        let functions = program.functions.as_values_slice().par_iter();
        let mut all: Vec<Escapes> = functions.map(|function| self.escapes(function)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in &graph.bottom_up {
                self.capture_kept_arguments(&mut all[id.index()]);
                let kept = all[id.index()].captured & Footprint::PARAMS;
                changed |= std::mem::replace(&mut self.kept_params[id], kept) != kept;
            }
        }
        let mut exposures = SecondaryMap::<GlobalId, Exposure>::new();
        for &(id, param) in all.iter().flat_map(|escapes| &escapes.globals) {
            let is_kept = param.is_none_or(|(callee, param)| self.kept_params[callee].meets(param));
            exposures[id] =
                exposures[id].max(if is_kept { Exposure::Captured } else { Exposure::Passed });
        }
        for link in program.links() {
            if let Link::Global(id, _) = link {
                exposures[id] = Exposure::Captured;
            }
        }
        self.classes = classes::assign(program, graph, &exposures);
        for (id, &exposure) in exposures.iter().filter(|it| *it.1 != Exposure::None) {
            self.passed |= self.classes[id];
            if exposure == Exposure::Captured {
                self.captured |= self.classes[id];
            }
        }
    }

    fn summarise(&mut self, program: &Program, graph: &CallGraph) {
        let mut anywhere = Footprint::HEAP | Footprint::LENGTHS;
        if program.runs_anywhere() {
            self.classes.values().for_each(|&class| anywhere |= class);
        }
        self.unknown = Summary { reads: anywhere, writes: anywhere };
        let functions = program.functions.as_values_slice().par_iter();
        let own: Vec<_> = functions.map(|function| self.own_summary(function)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in &graph.bottom_up {
                let function = &program.functions[id];
                let (mut summary, calls_unknown) = own[id.index()];
                for &(call, _) in graph.calls(id) {
                    summary.add(self.of_call(function, call));
                }
                if calls_unknown {
                    summary.add(self.unknown);
                }
                let visible = Footprint::SHARED | Footprint::PARAMS;
                summary =
                    Summary { reads: summary.reads & visible, writes: summary.writes & visible };
                changed |= std::mem::replace(&mut self.summaries[id], summary) != summary;
                if graph.has_address_taken[id] && id != program.main {
                    self.unknown.reads |= summary.reads & Footprint::SHARED;
                    self.unknown.writes |= summary.writes & Footprint::SHARED;
                }
            }
        }
    }

    /// What a function does apart from its direct calls, and whether it may run unknown code. One
    /// with a pad may: a fault runs Pascal code on its way there.
    fn own_summary(&self, function: &Function) -> (Summary, bool) {
        let memory = Memory { aliases: self, captured: Footprint::NOTHING };
        let mut summary = Summary::default();
        let mut calls_unknown = function.has_pads();
        for value in function.insts() {
            summary.reads |= memory.reads(function, value).footprint();
            summary.writes |= memory.writes(function, value).footprint();
            calls_unknown |= match *function.inst(value) {
                Inst::Call(Callee::Extern(id), _) => self.effects(id) == Effects::Anything,
                Inst::Call(Callee::Indirect(_), _) => true,
                _ => false,
            };
        }
        (summary, calls_unknown)
    }

    /// What a call reads and writes, in the caller's terms.
    pub(super) fn of_call(&self, function: &Function, call: Value) -> Summary {
        let Inst::Call(callee, arguments) = function.inst(call) else { return Summary::default() };
        let summary = match *callee {
            Callee::Function(id) => self.summaries[id],
            Callee::Indirect(_) => self.unknown,
            Callee::Extern(id) => {
                let reads = Footprint::PARAMS | Footprint::HEAP | Footprint::LENGTHS;
                let writes = match self.effects(id) {
                    Effects::Pure => return Summary::default(),
                    Effects::Anything => return self.unknown,
                    Effects::Reads => Footprint::NOTHING,
                    // The first use of a file variable sets it, and the heap stands for the core's state.
                    Effects::Outputs => Footprint::PARAMS | Footprint::HEAP,
                    Effects::Allocates | Effects::Counts => Footprint::BOOKKEEPING,
                    Effects::MovesBytes => Footprint::param(1),
                    Effects::FillsBytes => Footprint::param(0),
                    Effects::Controls => Footprint::PARAMS | Footprint::HEAP | Footprint::MODE,
                    Effects::Writes => reads,
                };
                Summary { reads, writes }
            }
        };
        let translate = |footprint: Footprint| {
            let mut translated = footprint & Footprint::SHARED;
            if footprint.meets(Footprint::PARAMS) {
                for (index, &argument) in arguments.iter().enumerate() {
                    if footprint.meets(Footprint::param(index)) {
                        translated |= self.target_of(function, argument);
                    }
                }
            }
            translated
        };
        Summary { reads: translate(summary.reads), writes: translate(summary.writes) }
    }
}
