//! Removes the instructions and slots that nothing needs.
//!
//! Whatever has an effect or may fault is needed, and so are the operands of what is needed. A
//! store to a slot counts only if something reads the slot or takes its address.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};

use super::safety::{may_fault, written_address};
use crate::ir::{Base, Function, Inst, SlotId, Value};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    /// The sweep has passed it, and nothing so far needs it.
    Passed,
    Needed,
}

/// Sweeps backwards, so that most values are known to be needed before they are met.
pub fn remove(function: &mut Function) {
    let is_read = slots_read(function);
    let mut marks = vec![Mark::Unseen; function.values.len()];
    let mut pending = Vec::new();
    let need = |value: Value, marks: &mut [Mark], pending: &mut Vec<Value>| {
        if std::mem::replace(&mut marks[value.index()], Mark::Needed) == Mark::Passed {
            pending.push(value);
        }
    };
    for block in function.layout.iter().rev().map(|&block| &function.blocks[block]) {
        block.terminator.operand().into_iter().for_each(|v| need(v, &mut marks, &mut pending));
        for &value in block.insts.iter().rev() {
            if marks[value.index()] == Mark::Needed || has_effect(function, value, &is_read) {
                marks[value.index()] = Mark::Needed;
                function.inst(value).for_each_operand(|v| need(v, &mut marks, &mut pending));
            } else {
                marks[value.index()] = Mark::Passed;
            }
        }
    }
    while let Some(value) = pending.pop() {
        function.inst(value).for_each_operand(|operand| need(operand, &mut marks, &mut pending));
    }
    for &block in &function.layout {
        function.blocks[block].insts.retain(|value| marks[value.index()] == Mark::Needed);
    }
    drop_unused_slots(function);
    // Values that lie close together make every later pass faster.
    if function.values.len() > 2 * function.inst_count() + 16 {
        function.compact();
    }
}

fn slots_read(function: &Function) -> SecondaryMap<SlotId, bool> {
    let mut is_read = SecondaryMap::new();
    if function.slots.is_empty() {
        return is_read;
    }
    for value in function.insts() {
        if let Inst::Load(_, from) | Inst::AddressOf(from) | Inst::CopyBytes { from, .. } =
            function.inst(value)
            && let Base::Slot(slot) = from.base
        {
            is_read[slot] = true;
        }
    }
    is_read
}

fn has_effect(function: &Function, value: Value, is_read: &SecondaryMap<SlotId, bool>) -> bool {
    match written_address(function.inst(value)).map(|address| address.base) {
        Some(Base::Slot(slot)) => is_read[slot] || may_fault(function, value),
        Some(_) => true,
        None => may_fault(function, value),
    }
}

fn drop_unused_slots(function: &mut Function) {
    if function.slots.is_empty() {
        return;
    }
    let mut is_used = SecondaryMap::<SlotId, bool>::new();
    for address in function.insts().flat_map(|value| function.inst(value).addresses()) {
        if let Base::Slot(slot) = address.base {
            is_used[slot] = true;
        }
    }
    if function.slots.keys().all(|slot| is_used[slot]) {
        return;
    }
    let old_slots = std::mem::take(&mut function.slots).into_iter();
    let renumbered: PrimaryMap<SlotId, Option<SlotId>> =
        old_slots.map(|(id, slot)| is_used[id].then(|| function.slots.push(slot))).collect();
    for &value in function.layout.iter().flat_map(|&block| &function.blocks[block].insts) {
        function.values[value].inst.for_each_address_mut(|address| {
            if let Base::Slot(slot) = &mut address.base {
                *slot = renumbered[*slot].expect("a slot in an address is used");
            }
        });
    }
    if let Some(debug) = &mut function.debug {
        debug.variables.retain_mut(|variable| {
            renumbered[variable.slot].map(|slot| variable.slot = slot).is_some()
        });
    }
}
