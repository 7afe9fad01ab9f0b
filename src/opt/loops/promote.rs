//! Keeps in a register what a loop both reads and writes at an invariant address: a global sum, a
//! field, `c[i, j]` in the loop over `k`.
//!
//! The preheader loads it into a shadow slot, which the loop uses and `ssa` turns into values. If
//! nothing else can look at the place meanwhile, the stores too leave the loop, for its exits.

use rustc_hash::FxHashMap;

use super::{Accesses, Nest};
use crate::ir::{Address, Base, Cell, Function, Inst, LoopId, Position, SlotId, Value};
use crate::opt::alias::Memory;
use crate::opt::edit::{funnel, scratch_slot};
use crate::opt::peephole::Builder;
use crate::opt::safety::faults::Aftermath;
use crate::opt::safety::memory::{can_read, can_write};
use crate::opt::{Context, ssa};

/// More would not fit in the registers.
const MAX_PROMOTED: usize = 16;
/// Each exit gets a copy of the stores.
const MAX_EXITS: usize = 8;

struct Promotion {
    cell: Cell,
    address: Address,
    shadow: Address,
    position: Position,
    sinks_stores: bool,
}

pub fn run(function: &mut Function, context: &Context) {
    let Some(nest) = Nest::new(function) else { return };
    let memory = Memory::new(function, context.aliases);
    let first_shadow = function.slots.next_key();
    // From the outside in, so that each place is promoted over as many loops as it can be.
    for id in nest.loops().all.keys().rev() {
        let candidates = stored_places(function, &nest, id, first_shadow);
        if !candidates.is_empty() {
            let promotions = choose(function, &nest, id, &memory, context, candidates);
            apply(function, &nest, id, &promotions);
        }
    }
    if function.slots.is_valid(first_shadow) {
        ssa::construct(function);
    }
}

fn stored_places(function: &Function, nest: &Nest, id: LoopId, first_shadow: SlotId) -> Vec<Value> {
    let is_candidate = |&value: &Value| match *function.inst(value) {
        Inst::Store(_, Address { base: Base::Slot(slot), .. }, _) if slot >= first_shadow => false,
        Inst::Store(_, to, _) => nest.has_invariant_operands(id, &Inst::AddressOf(to)),
        _ => false,
    };
    nest.insts(function, id).filter(is_candidate).collect()
}

fn choose(
    function: &mut Function,
    nest: &Nest,
    id: LoopId,
    memory: &Memory,
    context: &Context,
    stores: Vec<Value>,
) -> Vec<Promotion> {
    let (mut reads, mut writes) = (Accesses::default(), Accesses::default());
    let mut has_call = false;
    for value in nest.insts(function, id) {
        reads.add(memory.reads(function, value));
        writes.add(memory.writes(function, value));
        has_call |= matches!(function.inst(value), Inst::Call(..));
    }
    let aftermath = Aftermath::new(function, context, memory, nest.blocks(id));
    let is_sure_store = sure_accesses(function, nest, id, memory, &aftermath);
    let can_sink = nest.exits(function, id).len() <= MAX_EXITS;
    let mut promotions: Vec<Promotion> = Vec::new();
    for store in stores {
        let Inst::Store(cell, address, _) = *function.inst(store) else { continue };
        let place = memory.place(function, cell, address);
        let sure = is_sure_store.get(&(cell, address)).copied();
        if promotions.len() == MAX_PROMOTED
            || promotions.iter().any(|other| other.address == address)
            || !can_read(function, context, cell, address) && sure.is_none()
            || writes.may_alias(function, memory, &place)
        {
            continue;
        }
        let sinks_stores = can_sink
            && (sure == Some(true) || can_write(function, context, address))
            && !aftermath.sees(place.class)
            && !reads.may_alias(function, memory, &place);
        // Across calls a register is scarce, and a store that is only a store costs none.
        if reads.lists(&place) || sinks_stores && !has_call {
            let (shadow, position) =
                (scratch_slot(function, cell), function.values[store].position);
            promotions.push(Promotion { cell, address, shadow, position, sinks_stores });
        }
    }
    let is_moved_as_block = |promotion: &Promotion| {
        nest.insts(function, id).any(|value| match *function.inst(value) {
            Inst::CopyBytes { to, from, .. } => [to, from].contains(&promotion.address),
            Inst::ZeroBytes { to, .. } => to == promotion.address,
            _ => false,
        })
    };
    promotions.retain(|promotion| !is_moved_as_block(promotion));
    promotions
}

/// The places that the preheader may load, each with whether the loop is also sure to store there.
/// Such a load passes the loop's first checks, so none of those may guard it.
fn sure_accesses(
    function: &Function,
    nest: &Nest,
    id: LoopId,
    memory: &Memory,
    aftermath: &Aftermath,
) -> FxHashMap<(Cell, Address), bool> {
    let mut sure = FxHashMap::default();
    for value in nest.prologue(function, id) {
        match *function.inst(value) {
            Inst::Load(cell, from) => _ = sure.entry((cell, from)).or_insert(false),
            Inst::Store(cell, to, _) => _ = sure.insert((cell, to), true),
            ref check @ Inst::Check(_) if nest.has_invariant_operands(id, check) => break,
            _ => {}
        }
        if aftermath.holds_back_faults(function, memory, value) {
            break;
        }
    }
    sure
}

fn apply(function: &mut Function, nest: &Nest, id: LoopId, promotions: &[Promotion]) {
    if promotions.is_empty() {
        return;
    }
    let mut builder = Builder::new(function);
    for &block in nest.blocks(id) {
        builder.rebuild(block, |builder, value| use_shadow(builder, value, promotions));
    }
    for promotion in promotions {
        transfer(&mut builder, promotion, promotion.address, promotion.shadow);
    }
    builder.append_to(nest.preheader(id));
    if promotions.iter().any(|promotion| promotion.sinks_stores) {
        for (from, to) in nest.exits(builder.function, id) {
            let exit = funnel(builder.function, &[from], to);
            for promotion in promotions.iter().filter(|promotion| promotion.sinks_stores) {
                transfer(&mut builder, promotion, promotion.shadow, promotion.address);
            }
            builder.append_to(exit);
        }
    }
}

fn transfer(builder: &mut Builder, promotion: &Promotion, from: Address, to: Address) {
    builder.position = promotion.position;
    let value = builder.emit(Inst::Load(promotion.cell, from), Some(promotion.cell.ty()));
    builder.emit(Inst::Store(promotion.cell, to, value), None);
}

fn use_shadow(builder: &mut Builder, value: Value, promotions: &[Promotion]) {
    builder.insts.push(value);
    let (Inst::Load(cell, at) | Inst::Store(cell, at, _)) = *builder.function.inst(value) else {
        return;
    };
    let is_it = |one: &&Promotion| one.address == at && one.cell.size() == cell.size();
    let Some(promotion) = promotions.iter().find(is_it) else { return };
    match &mut builder.function.values[value].inst {
        &mut Inst::Store(_, _, stored) if !promotion.sinks_stores => {
            builder.emit(Inst::Store(cell, promotion.shadow, stored), None);
        }
        inst => inst.for_each_address_mut(|address| *address = promotion.shadow),
    }
}
