//! Copies the blocks of a loop.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Nest;
use crate::ir::{Address, BlockId, Cell, Function, Inst, LoopId, Terminator, Ty, Value};
use crate::opt::edit::{block_like, for_each_phi, scratch_slot};

/// What stands for each block and value of the loop in one copy.
#[derive(Default)]
pub struct LoopCopy {
    blocks: FxHashMap<BlockId, BlockId>,
    values: FxHashMap<Value, Value>,
}

impl LoopCopy {
    /// The copy has the loop's exits, and as yet no way in. Values that the loop gives to later
    /// code must have been put in slots by `export`.
    pub fn new(function: &mut Function, nest: &Nest, id: LoopId) -> Self {
        let mut copy = Self::default();
        for &block in nest.blocks(id) {
            let new = block_like(function, block, function.blocks[block].terminator.clone());
            copy.blocks.insert(block, new);
            for value in function.blocks[block].insts.clone() {
                let twin = function.values.push(function.values[value].clone());
                copy.values.insert(value, twin);
                function.blocks[new].insts.push(twin);
            }
        }
        for &block in nest.blocks(id) {
            copy.link(function, copy.block(block));
        }
        for (from, to) in nest.exits(function, id) {
            for_each_phi(function, to, |inputs| {
                let same = inputs.iter().find(|input| input.0 == from).copied();
                inputs.extend(same.map(|(_, input)| (copy.block(from), copy.value(input))));
            });
        }
        copy
    }

    pub fn block(&self, block: BlockId) -> BlockId {
        self.blocks.get(&block).copied().unwrap_or(block)
    }

    pub fn value(&self, value: Value) -> Value {
        self.values.get(&value).copied().unwrap_or(value)
    }

    /// Makes a new block refer to the copy instead of the original.
    fn link(&self, function: &mut Function, block: BlockId) {
        for_each_phi(function, block, |inputs| {
            inputs.iter_mut().for_each(|input| input.0 = self.block(input.0));
        });
        let block = &mut function.blocks[block];
        for &value in &block.insts {
            function.values[value].inst.map_operands(|operand| self.value(operand));
        }
        block.terminator.map_targets(|target| self.block(target));
        block.terminator.operand_mut().into_iter().for_each(|test| *test = self.value(*test));
    }
}

/// Makes each value of these innermost loops that is used after its loop travel through a slot, so
/// that a copy of the loop can supply it as well. `ssa::construct` must follow.
pub fn export(function: &mut Function, nest: &Nest, loops: impl Iterator<Item = LoopId>) {
    let mut exporter =
        Exporter { nest, is_chosen: SecondaryMap::new(), slots: FxHashMap::default() };
    loops.for_each(|id| exporter.is_chosen[id] = true);
    for &block in nest.graph().order() {
        exporter.import_to(function, block);
    }
    let mut exported: Vec<_> = exporter.slots.into_iter().collect();
    exported.sort_unstable_by_key(|&(value, _)| value);
    for (value, slot) in exported {
        let (ty, position) = (function.ty(value), function.values[value].position);
        let home = nest.homes[value].expect("an instruction has a block");
        let id = nest.loops().innermost(home).expect("the value is made in a loop");
        // The store before the loop spares the slot any phi further out.
        for (block, stored) in [(nest.preheader(id), function.constant(ty, 0)), (home, value)] {
            function.append(block, Inst::Store(Cell::holding(ty), slot, stored), None, position);
        }
    }
}

struct Exporter<'a> {
    nest: &'a Nest,
    is_chosen: SecondaryMap<LoopId, bool>,
    slots: FxHashMap<Value, Address>,
}

impl Exporter<'_> {
    fn crosses(&self, value: Value, user: BlockId) -> bool {
        let around = self.nest.homes[value].and_then(|home| self.nest.loops().innermost(home));
        around.is_some_and(|id| self.is_chosen[id] && self.nest.loops().innermost(user) != around)
    }

    /// Loads a value at the end of a block, if it comes from a loop that the block is not in. For
    /// another chosen loop the preheader does that, so that the value stays invariant.
    fn import(&mut self, function: &mut Function, value: Value, user: BlockId) -> Value {
        if !self.crosses(value, user) {
            return value;
        }
        let around = self.nest.loops().innermost(user).filter(|&id| self.is_chosen[id]);
        let user = around.map_or(user, |id| self.nest.preheader(id));
        let position = function.blocks[user].position;
        // An address is made again, since a phi would hide from alias analysis what it points to.
        if let mut address @ Inst::AddressOf(_) = function.inst(value).clone() {
            address.map_operands(|operand| self.import(function, operand, user));
            return function.append(user, address, Some(Ty::Int), position);
        }
        let cell = Cell::holding(function.ty(value));
        let slot = *self.slots.entry(value).or_insert_with(|| scratch_slot(function, cell));
        function.append(user, Inst::Load(cell, slot), Some(cell.ty()), position)
    }

    fn import_to(&mut self, function: &mut Function, block: BlockId) {
        let mut phis = Vec::new();
        for value in std::mem::take(&mut function.blocks[block].insts) {
            let mut inst = std::mem::replace(&mut function.values[value].inst, Inst::Int(0));
            match inst {
                Inst::Phi(_) => phis.push(value),
                _ => inst.map_operands(|operand| self.import(function, operand, block)),
            }
            function.values[value].inst = inst;
            function.blocks[block].insts.push(value);
        }
        for phi in phis {
            let mut inst = std::mem::replace(&mut function.values[phi].inst, Inst::Int(0));
            if let Inst::Phi(inputs) = &mut inst {
                inputs
                    .iter_mut()
                    .for_each(|(from, input)| *input = self.import(function, *input, *from));
            }
            function.values[phi].inst = inst;
        }
        let mut end =
            std::mem::replace(&mut function.blocks[block].terminator, Terminator::Unreachable);
        end.operand_mut().into_iter().for_each(|test| *test = self.import(function, *test, block));
        function.blocks[block].terminator = end;
    }
}
