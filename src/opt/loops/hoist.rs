//! Loop-invariant code motion: what is the same in every round moves to the preheader.
//!
//! What may fault, such as a check, moves only from the loop's prologue. What is merely harmless
//! also moves out of conditional code, but only in a small loop, which has registers to spare.

use cranelift_entity::SecondaryMap;

use super::{Accesses, Nest};
use crate::ir::{Function, Inst, LoopId, Value};
use crate::opt::alias::{Footprint, Memory};
use crate::opt::edit::retain_insts;
use crate::opt::safety::faults::Aftermath;
use crate::opt::safety::memory::Counted;
use crate::opt::safety::{can_speculate, reals};
use crate::opt::{Context, numbering};

const SMALL_LOOP: usize = 120;

pub fn run(function: &mut Function, context: &Context) {
    let Some(mut nest) = Nest::new(function) else { return };
    let memory = Memory::new(function, context.aliases);
    let counted = Counted::new(function, context);
    let mut has_moved_a_load = false;
    let mut prologue_of = SecondaryMap::<Value, Option<LoopId>>::new();
    for id in nest.loops().all.keys() {
        nest.prologue(function, id).into_iter().for_each(|value| prologue_of[value] = Some(id));
        let mut hoister = Hoister::new(function, &nest, id, &memory, context);
        let (preheader, bottleneck) = (nest.preheader(id), nest.bottleneck(function, id));
        let mut hoisted = Vec::new();
        for block in nest.blocks(id).to_vec() {
            let is_worthwhile = hoister.is_small || nest.dominators().dominates(block, bottleneck);
            retain_insts(function, block, |function, value| {
                let is_measurable = |operand| {
                    let has_run = |witness, by| {
                        nest.homes[witness]
                            .is_some_and(|home| nest.dominators().dominates(home, by))
                    };
                    counted.can_measure(function, operand, preheader, &has_run)
                };
                let moves = is_worthwhile
                    && nest.has_invariant_operands(id, function.inst(value))
                    && hoister.can_move(
                        function,
                        value,
                        prologue_of[value] == Some(id),
                        is_measurable,
                    );
                if moves {
                    nest.homes[value] = Some(preheader);
                    hoisted.push(value);
                } else {
                    hoister.is_blocked = hoister.is_blocked
                        || hoister.aftermath.holds_back_faults(function, &memory, value);
                }
                !moves
            });
        }
        has_moved_a_load |= hoisted
            .iter()
            .any(|&value| matches!(function.inst(value), Inst::Load(..) | Inst::Length(_)));
        function.blocks[preheader].insts.extend(hoisted);
    }
    // It may meet its like there: the length that gave the loop its limit, say.
    if has_moved_a_load {
        numbering::run(function, context);
    }
}

struct Hoister<'a> {
    context: &'a Context<'a>,
    memory: &'a Memory<'a>,
    aftermath: Aftermath,
    writes: Accesses,
    is_small: bool,
    /// No fault may move past what has stayed so far.
    is_blocked: bool,
}

impl<'a> Hoister<'a> {
    fn new(
        function: &Function,
        nest: &Nest,
        id: LoopId,
        memory: &'a Memory,
        context: &'a Context,
    ) -> Self {
        let mut writes = Accesses::default();
        let (mut size, mut has_call) = (0, false);
        for value in nest.insts(function, id) {
            writes.add(memory.writes(function, value));
            size += 1;
            has_call |= matches!(function.inst(value), Inst::Call(..));
        }
        Self {
            context,
            memory,
            aftermath: Aftermath::new(function, context, memory, nest.blocks(id)),
            writes,
            is_small: size <= SMALL_LOOP && !has_call,
            is_blocked: false,
        }
    }

    fn can_move(
        &self,
        function: &Function,
        value: Value,
        is_in_prologue: bool,
        is_measurable: impl Fn(Value) -> bool,
    ) -> bool {
        if self.writes.unlisted.meets(Footprint::MODE) && reals::depends_on_mode(function, value) {
            return false;
        }
        let is_safe =
            is_in_prologue && !self.is_blocked || can_speculate(function, self.context, value);
        match *function.inst(value) {
            Inst::Load(cell, from) => {
                let place = self.memory.place(function, cell, from);
                is_safe
                    && !self.writes.lists(&place)
                    && !self.writes.may_alias(function, self.memory, &place)
            }
            Inst::Length(operand) => {
                !self.writes.unlisted.meets(Footprint::LENGTHS)
                    && (is_safe || is_measurable(operand))
            }
            Inst::Call(..) => is_safe && self.memory.is_pure(function, value),
            Inst::Phi(_) | Inst::Store(..) | Inst::CopyBytes { .. } | Inst::ZeroBytes { .. } => {
                false
            }
            _ => is_safe,
        }
    }
}
