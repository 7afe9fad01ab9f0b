//! Changes to a function that several passes make.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::ir::{Address, Base, BlockId, Cell, Dominators, Function, Inst, Terminator, Value};

/// What a value is a copy of, or the value itself.
#[inline]
pub fn original(function: &Function, mut value: Value) -> Value {
    while let Inst::Copy(source) = *function.inst(value) {
        value = source;
    }
    value
}

/// Rewrites the operands of an instruction with a map that may look at the function.
#[inline]
pub fn map_operands(
    function: &mut Function,
    value: Value,
    map: impl Fn(&Function, Value) -> Value,
) {
    let mut changes = false;
    function.inst(value).for_each_operand(|operand| changes |= map(function, operand) != operand);
    if changes {
        let mut inst = std::mem::replace(&mut function.values[value].inst, Inst::Int(0));
        inst.map_operands(|operand| map(function, operand));
        function.values[value].inst = inst;
    }
}

pub fn skip_copies_in_terminator(function: &mut Function, block: BlockId) {
    let source = function.blocks[block].terminator.operand().map(|v| original(function, v));
    if let (Some(operand), Some(source)) = (function.blocks[block].terminator.operand_mut(), source)
    {
        *operand = source;
    }
}

/// A pass replaces a value by turning its instruction into a `Copy`. This then makes every user
/// use the original, and drops the copies.
pub fn propagate_copies(function: &mut Function) {
    for index in 0..function.layout.len() {
        let block = function.layout[index];
        retain_insts(function, block, |function, value| {
            map_operands(function, value, original);
            !matches!(function.inst(value), Inst::Copy(_))
        });
        skip_copies_in_terminator(function, block);
    }
}

/// The same, where a walk in dominator order has already done all but the inputs of phis.
pub fn propagate_copies_to_phis(function: &mut Function) {
    for index in 0..function.layout.len() {
        let block = function.layout[index];
        for index in 0..function.phis(block).len() {
            map_operands(function, function.blocks[block].insts[index], original);
        }
    }
}

pub fn retain_insts(
    function: &mut Function,
    block: BlockId,
    mut keep: impl FnMut(&mut Function, Value) -> bool,
) {
    let mut insts = std::mem::take(&mut function.blocks[block].insts);
    insts.retain(|&value| keep(function, value));
    function.blocks[block].insts = insts;
}

pub fn for_each_phi(
    function: &mut Function,
    block: BlockId,
    mut each: impl FnMut(&mut Vec<(BlockId, Value)>),
) {
    for &value in &function.blocks[block].insts {
        let Inst::Phi(inputs) = &mut function.values[value].inst else { break };
        each(inputs);
    }
}

/// What a phi yields when control comes from a predecessor.
pub fn phi_input(function: &Function, phi: Value, from: BlockId) -> Value {
    let Inst::Phi(inputs) = function.inst(phi) else { return phi };
    inputs.iter().find(|input| input.0 == from).expect("a phi covers each predecessor").1
}

/// A new block at the end of the layout, with the position and the pad of another.
pub fn block_like(function: &mut Function, model: BlockId, terminator: Terminator) -> BlockId {
    let block = function.new_block(function.blocks[model].position, function.blocks[model].pad);
    function.blocks[block].terminator = terminator;
    function.layout.push(block);
    block
}

pub fn redirect(function: &mut Function, block: BlockId, old: BlockId, new: BlockId) {
    function.blocks[block].terminator.map_targets(|to| if to == old { new } else { to });
}

/// Leads the edges from some predecessors of a block through one new block, which it returns.
pub fn funnel(function: &mut Function, sources: &[BlockId], target: BlockId) -> BlockId {
    let funnel = block_like(function, target, Terminator::Jump(target));
    let mut sorted = sources.to_vec();
    sorted.sort_unstable();
    for &source in sources {
        redirect(function, source, target, funnel);
    }
    for phi in function.phis(target).to_vec() {
        let data = function.values[phi].clone();
        let Inst::Phi(inputs) = data.inst else { continue };
        let (moved, mut kept): (Vec<_>, Vec<_>) =
            inputs.into_iter().partition(|input| sorted.binary_search(&input.0).is_ok());
        let merged = match moved.iter().all(|input| input.1 == moved[0].1) {
            true => moved[0].1,
            false => function.append(funnel, Inst::Phi(moved), data.ty, data.position),
        };
        kept.push((funnel, merged));
        function.values[phi].inst = Inst::Phi(kept);
    }
    funnel
}

/// A slot for a pass that finds it easier to store and load a value than to place its phis.
/// `ssa::construct` then does that.
pub fn scratch_slot(function: &mut Function, cell: Cell) -> Address {
    let slot = function.new_slot(String::new(), cell.size().into(), cell.align());
    Address::new(Base::Slot(slot), 0)
}

/// A map for a walk in dominator preorder. What is set in a block holds in those that it dominates,
/// and is undone when the walk leaves them.
pub struct ScopedMap<K: EntityRef, V: Copy> {
    current: SecondaryMap<K, V>,
    undo: Vec<(K, V)>,
    /// The open blocks, each with the length that `undo` had on entering it.
    scopes: Vec<(BlockId, usize)>,
}

impl<K: EntityRef, V: Copy> ScopedMap<K, V> {
    pub fn new(default: V, keys: usize) -> Self {
        let mut current = SecondaryMap::with_default(default);
        current.resize(keys);
        Self { current, undo: Vec::new(), scopes: Vec::new() }
    }

    pub fn enter(&mut self, block: BlockId, dominators: &Dominators) {
        let parent = dominators.parent(block);
        while let Some((_, length)) = self.scopes.pop_if(|scope| Some(scope.0) != parent) {
            self.undo_to(length);
        }
        self.scopes.push((block, self.mark()));
    }

    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for (key, old) in self.undo.drain(mark..).rev() {
            self.current[key] = old;
        }
    }

    #[inline]
    pub fn get(&self, key: K) -> V {
        self.current[key]
    }

    #[inline]
    pub fn set(&mut self, key: K, value: V) {
        self.undo.push((key, std::mem::replace(&mut self.current[key], value)));
    }

    /// For a key that only the blocks below the present one will ask about.
    #[inline]
    pub fn define(&mut self, key: K, value: V) {
        self.current[key] = value;
    }
}
