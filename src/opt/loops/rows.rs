//! Takes the invariant part of an index out of an innermost loop: in the loop over `j`, `a[i, j]`
//! becomes element `j` of a row whose address the preheader computes.

use rustc_hash::FxHashMap;

use super::Nest;
use crate::ir::{Address, Base, BinaryOp, Function, Inst, LoopId, Ty, Value};

use crate::opt::dead_code;

/// Each row takes a register.
const MAX_ROWS: usize = 5;

pub fn run(function: &mut Function) {
    let Some(nest) = Nest::new(function) else { return };
    let mut has_changed = false;
    for (id, _) in nest.loops().all.iter().filter(|(_, found)| found.height == 1) {
        let insts: Vec<Value> = nest.insts(function, id).collect();
        let mut rows = FxHashMap::<Address, Option<Value>>::default();
        for &value in &insts {
            rows.extend(split(function, &nest, id, value).map(|(row, _)| (row, None)));
        }
        let has_call = || insts.iter().any(|&value| matches!(function.inst(value), Inst::Call(..)));
        if rows.is_empty() || rows.len() > MAX_ROWS || has_call() {
            continue;
        }
        has_changed = true;
        for value in insts {
            let Some((row, column)) = split(function, &nest, id, value) else { continue };
            let position = function.values[value].position;
            let pointer = *rows.entry(row).or_default().get_or_insert_with(|| {
                function.append(nest.preheader(id), Inst::AddressOf(row), Some(Ty::Int), position)
            });
            function.values[value].inst.for_each_address_mut(|address| {
                *address =
                    Address { base: Base::Pointer(pointer), index: Some(column), ..*address };
            });
        }
    }
    if has_changed {
        dead_code::remove(function);
    }
}

/// The address of the row that a load or store is in, and its index in that row.
fn split(function: &Function, nest: &Nest, id: LoopId, value: Value) -> Option<(Address, Value)> {
    let (Inst::Load(_, address) | Inst::Store(_, address, _)) = *function.inst(value) else {
        return None;
    };
    let Inst::Binary(BinaryOp::Add, x, y) = *function.inst(address.index?) else { return None };
    let (fixed, column) = if nest.is_invariant(id, x) { (x, y) } else { (y, x) };
    let row = Address { index: Some(fixed), offset: 0, ..address };
    let is_split =
        nest.has_invariant_operands(id, &Inst::AddressOf(row)) && !nest.is_invariant(id, column);
    is_split.then_some((row, column))
}
