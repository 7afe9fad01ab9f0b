//! Keeps globals, and what parameters point to, in registers.
//!
//! Each such variable gets a *shadow* slot that follows its loads and stores. A load reads the
//! shadow instead wherever that is up to date on every path, and `ssa` turns the shadows into
//! values. The stores stay, so memory is always right; `globals` and `loops::promote` deal with them.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::alias::{Access, Footprint, Memory, Place};
use super::availability::{self, Facts, MAX_FACTS, Transfer};
use super::edit::scratch_slot;
use super::peephole::Builder;
use super::{Context, ssa};
use crate::ir::{Address, Base, BlockId, Cell, Function, Inst, Value};

struct Variable {
    cell: Cell,
    place: Place,
    shadow: Address,
}

/// What one instruction does to the variables.
#[derive(Clone, Copy, Default)]
struct Step {
    outdates: Facts,
    /// The index of the one that it loads or stores.
    accesses: Option<u8>,
}

pub fn run(function: &mut Function, context: &Context) {
    let chosen = choose(function, context);
    if chosen.is_empty() {
        return;
    }
    let memory = Memory::new(function, context.aliases);
    let shadowed = chosen.into_iter().map(|(cell, address)| Variable {
        cell,
        place: memory.place(function, cell, address),
        shadow: scratch_slot(function, cell),
    });
    let variables: Vec<Variable> = shadowed.collect();
    let flow = function.flow();
    let graph = &flow.graph;
    let (steps, transfers) = trace(function, &memory, &variables);
    let mut builder = Builder::new(function);
    let at_entry = if context.is_main { initialise(&mut builder, context, &variables) } else { 0 };
    let fresh_before = availability::solve(graph, at_entry, &transfers);
    let mut steps = steps.into_iter();
    for block in builder.function.layout.clone() {
        let mut fresh = fresh_before[block];
        builder.rebuild(block, |builder, value| {
            builder.insts.push(value);
            let step = steps.next().expect("each instruction has its step");
            fresh &= !step.outdates;
            if let Some(index) = step.accesses {
                follow(builder, value, &variables[usize::from(index)], fresh >> index & 1 == 1);
                fresh |= 1 << index;
            }
        });
    }
    ssa::construct(function);
}

fn scalar_access(function: &Function, value: Value) -> Option<(Cell, Address)> {
    let (Inst::Load(cell, address) | Inst::Store(cell, address, _)) = *function.inst(value) else {
        return None;
    };
    let has_fixed_base = match address.base {
        Base::Pointer(pointer) => matches!(function.inst(pointer), Inst::Param(_)),
        Base::Slot(_) | Base::Global(_) => true,
    };
    (has_fixed_base && address.index.is_none()).then_some((cell, address))
}

/// The most used of the variables that have a load to save.
fn choose(function: &Function, context: &Context) -> Vec<(Cell, Address)> {
    let mut indices = FxHashMap::default();
    let mut counts = Vec::new();
    for value in function.insts() {
        if let Some(variable) = scalar_access(function, value) {
            let index = *indices.entry(variable).or_insert(counts.len());
            counts.extend((index == counts.len()).then_some((variable, 0u32, false)));
            counts[index].1 += 1;
            counts[index].2 |= matches!(function.inst(value), Inst::Load(..));
        }
    }
    counts.retain(|&(_, accesses, is_loaded)| is_loaded && (accesses > 1 || context.is_main));
    counts.sort_by_key(|&(_, accesses, _)| std::cmp::Reverse(accesses));
    counts.into_iter().take(MAX_FACTS).map(|count| count.0).collect()
}

/// The step of each instruction in the order of the layout, and the sum of them for each block.
fn trace(
    function: &Function,
    memory: &Memory,
    variables: &[Variable],
) -> (Vec<Step>, SecondaryMap<BlockId, Transfer>) {
    let keys = variables.iter().map(|variable| (variable.cell, variable.place.address));
    let indices: FxHashMap<_, u8> = keys.zip(0..).collect();
    let classes = variables.iter().fold(Footprint::NOTHING, |all, one| all | one.place.class);
    let at_risk = memory.aliases_of(classes);
    let outdated_by = |access: Access| {
        if !access.footprint().meets(at_risk) {
            return 0;
        }
        let touches = memory.touches(function, access);
        let touched = variables.iter().enumerate().filter(|(_, one)| touches(&one.place));
        touched.fold(0, |facts: Facts, (index, _)| facts | 1 << index)
    };
    let mut outdated_by_store = vec![None; variables.len()];
    let mut steps = Vec::new();
    let mut transfers = SecondaryMap::<BlockId, Transfer>::new();
    for &block in &function.layout {
        for &value in &function.blocks[block].insts {
            let accesses =
                scalar_access(function, value).and_then(|key| indices.get(&key).copied());
            let outdates = match (memory.writes(function, value), accesses) {
                (Access::Nothing, _) => 0,
                (access, None) => outdated_by(access),
                (access, Some(index)) => *outdated_by_store[usize::from(index)]
                    .get_or_insert_with(|| outdated_by(access)),
            };
            transfers[block].kill(outdates);
            transfers[block].generate(accesses.map_or(0, |index| 1 << index));
            steps.push(Step { outdates, accesses });
        }
    }
    (steps, transfers)
}

/// When the program starts, each global has its initial value.
fn initialise(builder: &mut Builder, context: &Context, variables: &[Variable]) -> Facts {
    let mut known = 0;
    for (index, &Variable { cell, place, shadow }) in variables.iter().enumerate() {
        if let Base::Global(id) = place.address.base
            && let Some(bits) = context.globals[id].initial(cell, place.address.offset)
        {
            let initial = builder.function.constant(cell.ty(), bits);
            builder.emit(Inst::Store(cell, shadow, initial), None);
            known |= 1 << index;
        }
    }
    known
}

fn follow(builder: &mut Builder, access: Value, variable: &Variable, is_fresh: bool) {
    let Variable { cell, shadow, .. } = *variable;
    let held = match *builder.function.inst(access) {
        Inst::Store(_, _, stored) => stored,
        _ if is_fresh => return builder.function.values[access].inst = Inst::Load(cell, shadow),
        _ => access,
    };
    builder.emit(Inst::Store(cell, shadow, held), None);
}
