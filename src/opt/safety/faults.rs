//! What a program can see after a fault.
//!
//! Most faults end the program, and then only its output counts: a store may be late, and a check
//! early. But a handler sees all memory and which fault came first, and an exit procedure sees what
//! it reads. Both are facts about a place in the code, so a `try` costs the code outside it nothing.

use super::{may_fault, reals};
use crate::ir::{BlockId, Callee, Function, Inst, Program, Value};
use crate::opt::Context;
use crate::opt::alias::{Footprint, Memory};
use crate::opt::call_graph::CallGraph;

/// Sets `Function::is_caught` for what is called under a handler. That may be any function whose address
/// is taken: the core itself calls one to raise a fault. Any other function loses the pad that only
/// releases its variables, since whatever lands there ends the program.
pub fn find_handlers(program: &mut Program) {
    let (mut has_handler, mut pending) = (false, Vec::new());
    for function in program.functions.values() {
        let blocks = function.layout.iter().map(|&block| &function.blocks[block]);
        for block in
            blocks.filter(|block| block.pad.is_some() && block.pad != function.releasing_pad)
        {
            has_handler = true;
            pending.extend(block.insts.iter().filter_map(|&value| match *function.inst(value) {
                Inst::Call(Callee::Function(callee), _) => Some(callee),
                _ => None,
            }));
        }
    }
    if has_handler {
        let graph = CallGraph::new(program);
        pending.extend(graph.indirect_callees(program));
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut program.functions[id].is_caught, true) {
                pending.extend(graph.calls(id).iter().map(|call| call.1));
            }
        }
    }
    for function in program.functions.values_mut() {
        let needless = function.releasing_pad.take().filter(|_| !function.is_caught);
        for block in function.blocks.values_mut() {
            block.pad.take_if(|pad| Some(*pad) == needless);
        }
    }
}

/// What may be seen after a fault in some blocks.
pub struct Aftermath {
    seen: Footprint,
    has_handler: bool,
}

impl Aftermath {
    pub fn new(
        function: &Function,
        context: &Context,
        memory: &Memory,
        blocks: &[BlockId],
    ) -> Self {
        let has_pad = blocks.iter().any(|&block| function.blocks[block].pad.is_some());
        let has_handler = has_pad || function.is_caught;
        let mut seen = memory.aliases_of(context.aliases.read_at_exit);
        if has_handler {
            seen |= Footprint::SHARED | Footprint::PARAMS;
        }
        if has_pad {
            seen |= Footprint::SLOTS;
        }
        Self { seen, has_handler }
    }

    /// Whether a store there must happen just where it was written.
    pub fn sees(&self, written: Footprint) -> bool {
        self.seen.meets(written)
    }

    /// Whether a later fault must not move before this instruction.
    pub fn holds_back_faults(&self, function: &Function, memory: &Memory, value: Value) -> bool {
        self.has_handler && may_fault(function, value)
            || self.seen != Footprint::NOTHING
                && self.sees(memory.writes(function, value).footprint())
    }

    /// Whether several rounds of a loop, all of whose checks pass, may run at once: each instruction
    /// for all of them, and then the next.
    pub fn allows_vectors(&self, function: &Function, memory: &Memory, body: &[Value]) -> bool {
        let insts = || body.iter().copied().map(|value| (value, function.inst(value)));
        let stores = || insts().filter(|(_, inst)| matches!(inst, Inst::Store(..)));
        let is_seen = |(store, _)| self.sees(memory.writes(function, store).footprint());
        // A bad pointer faults in the first round, which leaves no trace if nothing is stored yet.
        let mut later = insts().skip_while(|(_, inst)| !matches!(inst, Inst::Store(..))).skip(1);
        let may_stop_midway = insts().any(|(value, _)| reals::depends_on_mode(function, value))
            || later
                .any(|(value, inst)| !matches!(inst, Inst::Check(_)) && may_fault(function, value));
        !(may_stop_midway && (self.has_handler || stores().any(is_seen)))
    }
}
