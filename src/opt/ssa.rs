//! Turns slots into SSA values, by the algorithm of Cytron and others.
//!
//! A slot qualifies if it is only ever loaded, and stored as a whole. A phi goes wherever two
//! stores meet: the iterated dominance frontier of the storing blocks. A walk down the dominator
//! tree then replaces each load by the value that was stored last.

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use super::availability::{self, Facts, MAX_FACTS, Transfer};
use super::edit::{ScopedMap, map_operands, original, skip_copies_in_terminator};
use crate::ir::{
    Address, Base, BlockId, Cell, Dominators, FlowGraph, Function, Inst, SlotId, Ty, UnaryOp, Value,
};

type Blocks = SmallVec<[BlockId; 4]>;

#[derive(Clone, Default)]
struct Variable {
    /// Its values are as a load of this cell gives them. `None` for a slot that stays in memory.
    cell: Option<Cell>,
    stored_in: Blocks,
    /// The blocks that load it before they store to it. With none, it needs no phi.
    read_in: Blocks,
}

type Variables = SecondaryMap<SlotId, Variable>;

pub fn construct(function: &mut Function) {
    let mut variables = find_variables(function);
    if variables.values().all(|variable| variable.cell.is_none()) {
        return;
    }
    let flow = function.flow();
    let graph = &flow.graph;
    if graph.roots().len() > 1 {
        keep_what_pads_read(function, graph, &mut variables);
    }
    let dominators = flow.dominators();
    let phis = place_phis(function, graph, dominators, &variables);
    let current = ScopedMap::new(None, function.slots.len());
    let mut renamer = Renamer { function, variables, phis, current, renamed: Vec::new() };
    for &block in dominators.preorder() {
        renamer.current.enter(block, dominators);
        renamer.rename(block);
    }
    super::edit::propagate_copies_to_phis(function);
}

fn find_variables(function: &Function) -> Variables {
    let mut variables = Variables::new();
    if function.slots.is_empty() {
        return variables;
    }
    let mut stays = vec![false; function.slots.len()];
    for &block in &function.layout {
        for &value in &function.blocks[block].insts {
            let inst = function.inst(value);
            for address in inst.addresses() {
                let Base::Slot(slot) = address.base else { continue };
                let variable = &mut variables[slot];
                let is_whole = |cell: Cell| u64::from(cell.size()) == function.slots[slot].size;
                let is_at_start = address.index.is_none() && address.offset == 0;
                let is_stored_here = variable.stored_in.last() == Some(&block);
                match *inst {
                    Inst::Store(cell, ..) if is_at_start && is_whole(cell) => {
                        variable.cell.get_or_insert(cell);
                        variable.stored_in.extend((!is_stored_here).then_some(block));
                    }
                    Inst::Load(cell, _) if is_at_start && is_whole(cell) => {
                        variable.cell = Some(cell);
                        if !is_stored_here && variable.read_in.last() != Some(&block) {
                            variable.read_in.push(block);
                        }
                    }
                    _ => stays[slot.index()] = true,
                }
            }
        }
    }
    for slot in function.slots.keys().filter(|slot| stays[slot.index()]) {
        variables[slot].cell = None;
    }
    variables
}

/// The slot and cell of a load or store.
fn slot_access(inst: &Inst) -> Option<(SlotId, Cell)> {
    match *inst {
        Inst::Load(cell, Address { base: Base::Slot(slot), .. })
        | Inst::Store(cell, Address { base: Base::Slot(slot), .. }, _) => Some((slot, cell)),
        _ => None,
    }
}

/// Only memory carries data into a pad, so a slot stays there if a path from a pad may read it
/// before writing it.
fn keep_what_pads_read(function: &Function, graph: &FlowGraph, variables: &mut Variables) {
    let shared =
        |slot: &SlotId| variables[*slot].cell.is_some() && !variables[*slot].read_in.is_empty();
    let slots: Vec<SlotId> = function.slots.keys().filter(shared).collect();
    for slots in slots.chunks(MAX_FACTS) {
        let accesses = |block: BlockId| {
            function.blocks[block].insts.iter().filter_map(move |&value| {
                let inst = function.inst(value);
                let index = slots.binary_search(&slot_access(inst)?.0).ok()?;
                Some((index, matches!(inst, Inst::Store(..))))
            })
        };
        let mut transfers = SecondaryMap::<BlockId, Transfer>::new();
        for &block in graph.order() {
            for (index, _) in accesses(block).filter(|&(_, is_store)| is_store) {
                transfers[block].generate(1 << index);
            }
        }
        let written_before = availability::solve(graph, Facts::MAX, &transfers);
        for &block in graph.order() {
            let mut written = written_before[block];
            for (index, is_store) in accesses(block) {
                if is_store {
                    written |= 1 << index;
                } else if written & (1 << index) == 0 {
                    variables[slots[index]].cell = None;
                }
            }
        }
    }
}

/// For each block, the joins where its dominance ends.
fn frontiers(graph: &FlowGraph, dominators: &Dominators) -> SecondaryMap<BlockId, Blocks> {
    let mut frontiers = SecondaryMap::<BlockId, Blocks>::new();
    for &join in graph.order() {
        for &predecessor in graph.predecessors(join) {
            let mut runner = Some(predecessor);
            while let Some(block) = runner
                && runner != dominators.parent(join)
                && frontiers[block].last() != Some(&join)
            {
                frontiers[block].push(join);
                runner = dominators.parent(block);
            }
        }
    }
    frontiers
}

/// The lowest storing block that is above all readers in the dominator tree. Every way from
/// elsewhere to a reader passes it, so the variable needs phis only below it.
fn birth(variable: &Variable, dominators: &Dominators) -> Option<BlockId> {
    let number = |block: &BlockId| dominators.number(*block);
    let readers = variable.read_in.iter().copied();
    let (first, last) = (readers.clone().min_by_key(number)?, readers.max_by_key(number)?);
    let is_above = |&block: &BlockId| {
        block != first && dominators.dominates(block, first) && dominators.dominates(block, last)
    };
    variable.stored_in.iter().copied().filter(is_above).max_by_key(number)
}

type Phis = SecondaryMap<BlockId, Vec<(SlotId, Value)>>;

/// Makes the phis, which get their inputs and their places in `Renamer::rename`.
fn place_phis(
    function: &mut Function,
    graph: &FlowGraph,
    dominators: &Dominators,
    variables: &Variables,
) -> Phis {
    let frontiers = frontiers(graph, dominators);
    let mut phis = Phis::new();
    let mut pending = Vec::new();
    for (slot, variable) in variables.iter().filter(|(_, variable)| !variable.read_in.is_empty()) {
        let Some(cell) = variable.cell else { continue };
        let birth = birth(variable, dominators);
        let may_be_live =
            |join| birth.is_none_or(|birth| birth != join && dominators.dominates(birth, join));
        pending.extend_from_slice(&variable.stored_in);

        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if may_be_live(join) && phis[join].last().is_none_or(|&(last, _)| last != slot) {
                    let phi = Inst::Phi(Vec::with_capacity(graph.predecessors(join).len()));
                    let position = function.blocks[join].position;
                    phis[join].push((slot, function.new_value(phi, Some(cell.ty()), position)));
                    pending.push(join);
                }
            }
        }
    }
    phis
}

struct Renamer<'a> {
    function: &'a mut Function,
    variables: Variables,
    phis: Phis,
    current: ScopedMap<SlotId, Option<Value>>,
    /// The new instructions of the present block.
    renamed: Vec<Value>,
}

impl Renamer<'_> {
    fn rename(&mut self, block: BlockId) {
        for &(slot, phi) in &self.phis[block] {
            self.current.set(slot, Some(phi));
            self.renamed.push(phi);
        }
        let mut insts = std::mem::take(&mut self.function.blocks[block].insts);
        insts.drain(..).for_each(|value| self.rename_inst(value));
        insts.append(&mut self.renamed);
        self.function.blocks[block].insts = insts;
        skip_copies_in_terminator(self.function, block);
        for successor in self.function.blocks[block].terminator.successors() {
            for index in 0..(&self.phis)[successor].len() {
                let (slot, phi) = self.phis[successor][index];
                let input = self.value_of(slot, self.function.ty(phi));
                if let Inst::Phi(inputs) = &mut self.function.values[phi].inst {
                    inputs.push((block, input));
                }
            }
        }
    }

    fn rename_inst(&mut self, value: Value) {
        map_operands(self.function, value, original);
        let inst = self.function.inst(value);
        let Some(((slot, cell), held)) =
            slot_access(inst).and_then(|access| Some(access).zip(self.variables[access.0].cell))
        else {
            return self.renamed.push(value);
        };
        if let Inst::Store(_, _, stored) = *inst {
            let stored = self.as_loaded(stored, held, value);
            self.current.set(slot, Some(stored));
        } else {
            let last = self.value_of(slot, held.ty());
            let loaded = if cell == held { last } else { self.as_loaded(last, cell, value) };
            self.function.values[value].inst = Inst::Copy(loaded);
        }
    }

    /// A slot that was never stored to may hold anything, so zero will do.
    fn value_of(&mut self, slot: SlotId, ty: Ty) -> Value {
        self.current.get(slot).unwrap_or_else(|| self.function.constant(ty, 0))
    }

    /// What a load of a cell gives after a value of that size was stored there.
    fn as_loaded(&mut self, mut value: Value, cell: Cell, access: Value) -> Value {
        let position = self.function.values[access].position;
        let bits = (self.function.ty(value) != cell.ty()).then_some(UnaryOp::Bits);
        let is_narrow = cell.ty() == Ty::Int && cell != Cell::I64;
        for op in bits.into_iter().chain(is_narrow.then_some(UnaryOp::Wrap(cell))) {
            value = match (op, self.function.as_int(value)) {
                (UnaryOp::Wrap(_), Some(number)) => self.function.int(cell.wrap(number)),
                _ => {
                    let inst = Inst::Unary(op, value);
                    let converted = self.function.new_value(inst, Some(cell.ty()), position);
                    self.renamed.push(converted);
                    converted
                }
            };
        }
        value
    }
}
