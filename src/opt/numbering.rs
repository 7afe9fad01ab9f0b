//! Value numbering: reuses what has been computed, loaded, stored or checked already.
//!
//! A walk down the dominator tree keeps a table of the instructions that it has met. Beside that,
//! each block hands its successors a short list of what memory is known to hold. The peephole rules
//! see every instruction on the way, since each discovery tends to open another.

use std::hash::BuildHasher;

use cranelift_entity::SecondaryMap;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::Context;
use super::alias::{Access, Footprint, Memory, Place};
use super::edit::{map_operands, original, propagate_copies_to_phis};
use super::peephole::Builder;
use super::safety::reals::{self, Epoch};
use crate::ir::{
    Address, Base, BlockId, Callee, Cell, Dominators, Effects, Function, Inst, Ty, UnaryOp, Value,
};

/// Older contents are forgotten, which bounds the work for each store.
const MAX_CONTENTS: usize = 24;
/// A table that grows beyond this starts afresh: it stays in the cache, and a value from so far back
/// would have to wait in memory anyway.
const MAX_COMPUTED: usize = 3000;
const MAX_PHI_INPUTS: usize = 4;

#[derive(Clone, Copy)]
enum Content {
    /// The place holds the low bytes of the value.
    Cell(Place, Value),
    /// An `Inst::Length` that is still right.
    Length(Value),
}

/// Indices into `Numbering::contents`, in increasing order.
type Known = SmallVec<[u32; MAX_CONTENTS]>;

struct Numbering<'a> {
    context: &'a Context<'a>,
    memory: Memory<'a>,
    dominators: &'a Dominators,
    block: BlockId,
    epoch: Epoch,
    computed: HashTable<(Value, BlockId, Epoch)>,
    contents: Vec<Content>,
    known: Known,
}

pub fn run(function: &mut Function, context: &Context) {
    let flow = function.flow();
    let graph = &flow.graph;
    let dominators = flow.dominators();

    let mut numbering = Numbering {
        context,
        memory: Memory::new(function, context.aliases),
        dominators,
        block: function.entry(),
        epoch: Epoch::First,
        computed: HashTable::with_capacity(function.inst_count().min(MAX_COMPUTED)),
        contents: Vec::new(),
        known: Known::new(),
    };
    let epochs = reals::epochs(function, &flow, &numbering.memory);
    // A block that is not yet visited knows nothing, so nothing is carried into a loop.
    let mut known_after = SecondaryMap::<BlockId, Known>::new();
    known_after.resize(function.blocks.len());
    let mut builder = Builder::new(function);
    for &block in dominators.preorder() {
        (numbering.block, numbering.epoch) = (block, epochs[block]);
        if let [first, others @ ..] = graph.predecessors(block) {
            let is_shared =
                |index: &u32| others.iter().all(|&from| known_after[from].contains(index));
            numbering.known = known_after[*first].iter().copied().filter(is_shared).collect();
        }
        builder.rebuild(block, |builder, value| numbering.visit(builder, value));
        known_after[block] = std::mem::take(&mut numbering.known);
    }
    propagate_copies_to_phis(function);
}

impl Numbering<'_> {
    /// The rules may put new instructions before the one that they rewrite, and those count too.
    fn visit(&mut self, builder: &mut Builder, value: Value) {
        let mut index = builder.insts.len();
        builder.push(value);
        while let Some(&value) = builder.insts.get(index) {
            map_operands(builder.function, value, original);
            if self.is_new(builder.function, value) {
                index += 1;
            } else {
                builder.insts.remove(index);
            }
        }
    }

    /// If not, an instruction that has a value is left as a `Copy`.
    fn is_new(&mut self, function: &mut Function, value: Value) -> bool {
        let earlier = match *function.inst(value) {
            Inst::Phi(ref inputs) if inputs.len() > MAX_PHI_INPUTS => None,
            Inst::Load(cell, from) => {
                self.load(function, value, cell, from);
                return match function.inst(value) {
                    Inst::Load(..) => true,
                    Inst::Copy(_) => false,
                    _ => self.is_new(function, value),
                };
            }
            Inst::Length(array) => self.length(function, value, array),
            Inst::Store(cell, to, stored) => {
                let place = self.memory.place(function, cell, to);
                if self.held_at(&place) == Some(stored) {
                    return false;
                }
                self.forget(function, Access::At(place));
                self.remember(Content::Cell(place, stored));
                None
            }
            Inst::Call(..) if self.counts_a_constant(function, value) => return false,
            Inst::Call(..) if self.memory.is_pure(function, value) => {
                self.computed(function, value)
            }
            Inst::Call(..) | Inst::CopyBytes { .. } | Inst::ZeroBytes { .. } => {
                self.forget(function, self.memory.writes(function, value));
                if reals::changes_mode(function, &self.memory, value) {
                    self.epoch = Epoch::After(value);
                }
                None
            }
            _ => self.computed(function, value),
        };
        earlier.map(|earlier| function.values[value].inst = Inst::Copy(earlier)).is_none()
    }

    /// An equal instruction that dominates this one. One that does not is of no more use, because
    /// the walk never returns to the blocks that it dominates.
    fn computed(&mut self, function: &Function, value: Value) -> Option<Value> {
        if self.computed.len() == MAX_COMPUTED {
            self.computed.clear();
        }
        let is_same = |&(other, ..): &(Value, BlockId, Epoch)| {
            function.values[other].ty == function.values[value].ty
                && match (function.inst(value), function.inst(other)) {
                    (&Inst::Binary(op, x, y), other) if op.is_commutative() => {
                        *other == Inst::Binary(op, x, y) || *other == Inst::Binary(op, y, x)
                    }
                    (inst, other) => inst == other,
                }
        };
        let hash = |value: Value| match *function.inst(value) {
            Inst::Binary(op, x, y) => FxBuildHasher.hash_one((op, x.min(y), x.max(y))),
            ref inst => FxBuildHasher.hash_one(inst),
        };
        let entry = self.computed.entry(hash(value), is_same, |entry| hash(entry.0));
        let entry = entry.or_insert((value, self.block, self.epoch)).into_mut();
        if !self.dominators.dominates(entry.1, self.block)
            || entry.2 != self.epoch && reals::depends_on_mode(function, value)
        {
            *entry = (value, self.block, self.epoch);
        }
        Some(entry.0).filter(|&earlier| earlier != value)
    }

    fn counts_a_constant(&self, function: &Function, call: Value) -> bool {
        let Inst::Call(Callee::Extern(id), arguments) = function.inst(call) else { return false };
        self.context.aliases.effects(*id) == Effects::Counts
            && arguments.first().is_some_and(|&counted| match *function.inst(counted) {
                Inst::AddressOf(Address { base: Base::Global(id), .. }) => {
                    self.context.globals[id].read_only
                }
                ref other => *other == Inst::Int(0),
            })
    }

    fn known(&self) -> impl Iterator<Item = &Content> {
        self.known.iter().rev().map(|&index| &self.contents[index as usize])
    }

    fn held_at(&self, place: &Place) -> Option<Value> {
        self.known().find_map(|content| match content {
            Content::Cell(at, held) if at.is(place) => Some(*held),
            _ => None,
        })
    }

    fn load(&mut self, function: &mut Function, value: Value, cell: Cell, from: Address) {
        if let Address { base: Base::Global(id), index: None, offset, .. } = from
            && self.context.globals[id].read_only
            && let Some(bits) = self.context.globals[id].initial(cell, offset)
        {
            function.values[value].inst = Inst::Copy(function.constant(cell.ty(), bits));
            return;
        }
        if let Address { base: Base::Global(id), index: None, offset, .. } = from
            && self.context.globals[id].read_only
            && cell == Cell::I64
            && let Some(address) = self.context.globals[id].linked_address(offset)
        {
            return function.values[value].inst = address;
        }
        let place = self.memory.place(function, cell, from);
        let Some(held) = self.held_at(&place).filter(|&held| function.ty(held) == cell.ty()) else {
            return self.remember(Content::Cell(place, value));
        };
        function.values[value].inst = match cell.ty() {
            Ty::Int => Inst::Unary(UnaryOp::Wrap(cell), held),
            _ => Inst::Copy(held),
        };
        Builder::new(function).simplify_fully(value);
    }

    fn length(&mut self, function: &Function, value: Value, array: Value) -> Option<Value> {
        let earlier = self.known().find_map(|content| match *content {
            Content::Length(length) if *function.inst(length) == Inst::Length(array) => {
                Some(length)
            }
            _ => None,
        });
        if earlier.is_none() {
            self.remember(Content::Length(value));
        }
        earlier
    }

    fn remember(&mut self, content: Content) {
        if self.known.len() == MAX_CONTENTS {
            self.known.remove(0);
        }
        self.known.push(self.contents.len() as u32);
        self.contents.push(content);
    }

    fn forget(&mut self, function: &Function, written: Access) {
        let touches = self.memory.touches(function, written);
        self.known.retain(|&mut index| match &self.contents[index as usize] {
            Content::Cell(place, _) => !touches(place),
            Content::Length(_) => !written.footprint().meets(Footprint::LENGTHS),
        });
    }
}
