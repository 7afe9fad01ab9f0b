//! Decides what must hold of memory for vector code to do as the scalar loop does.
//!
//! Lanes that the program would not have reached may touch memory only if it is known to be there: in
//! a variable or a dynamic array, between ends that the guard tests. Otherwise the access is masked.
//!
//! A steady read under a condition may follow a bad pointer, and a string may yet have to be unshared.
//! Then the scalar loop goes first, as a *trial*, until it has done each such thing once.

use std::ops::RangeInclusive;

use super::course::{Course, Duty};
use super::graph::{Node, TRUE};
use super::round::{Round, Stream, StreamId};
use crate::ir::{Address, Base, BlockId, Callee, Cell, Function, Inst, Region, Ty, Value};
use crate::opt::Context;
use crate::opt::alias::{Memory, Place};
use crate::opt::interval::Interval;
use crate::opt::safety::memory::{Counted, can_write, may_overlap};

/// More tests than this would cost more than most loops gain.
const MAX_TESTS: usize = 40;

/// All the memory that some accesses touch while the loop runs.
#[derive(Clone, Copy)]
pub enum Area {
    Stream(StreamId),
    Steady(Cell, Address),
}

/// Memory that is known to be there.
#[derive(Clone, Copy)]
pub enum Extent {
    /// With its size.
    Variable(Base, u64),
    /// A string or a dynamic array, with the size of an element.
    Counted(Value, u8),
}

/// Two streams that move alike, so that their distance stays the same.
pub struct Hazard {
    pub store: StreamId,
    pub other: StreamId,
    /// The least distance that is too close, counted from the other to the store as they move.
    /// `None` if that is as far behind as the greatest is ahead.
    least: Option<i64>,
    /// If it is known.
    pub distance: Option<i64>,
}

#[derive(Default)]
pub struct Precautions {
    pub within: Vec<(Area, Extent)>,
    /// Doubtful steady reads that lie in a variable.
    pub read_within: Vec<(Value, Extent)>,
    pub apart: Vec<(Area, Area)>,
    pub hazards: Vec<Hazard>,
    /// Steady loads from the array that is stored to, such as `d[i, k]` in the loop over `d[i, j]`.
    /// They are repeated after each store, which is taken back if it has changed one.
    pub watched: Vec<Value>,
    /// The trial ends when one block of each of these lists has run.
    pub trial: Vec<Vec<BlockId>>,
}

impl Hazard {
    /// The distances that are too close when so many bytes are loaded before any is stored.
    pub fn too_close(&self, bytes: i64) -> RangeInclusive<i64> {
        self.least.unwrap_or(1 - bytes)..=bytes - 1
    }
}

fn variable_of(function: &Function, context: &Context, base: Base) -> Option<Extent> {
    match base {
        Base::Slot(slot) => Some(Extent::Variable(base, function.slots[slot].size)),
        Base::Global(global) => Some(Extent::Variable(base, context.globals[global].size)),
        Base::Pointer(pointer) => match function.inst(pointer) {
            Inst::AddressOf(inner) => variable_of(function, context, inner.base),
            _ => None,
        },
    }
}

/// Whether the blocks off the usual way do nothing but replace a value by what the core makes of it,
/// as the unsharing of a string does. That leaves good what a trial has found to be good.
fn detours_only_renew(function: &Function, course: &Course) -> bool {
    let detours =
        course.nest.blocks(course.counted.id).iter().filter(|it| !course.blocks.contains(it));
    let renews = |value: Value| matches!(function.inst(value), Inst::Call(Callee::Extern(_), old) if old.len() == 1 && function.values[value].ty.is_some());
    detours.flat_map(|&block| &function.blocks[block].insts).all(|&value| {
        renews(value) || matches!(*function.inst(value), Inst::Store(_, _, new) if renews(new))
    })
}

impl Precautions {
    pub fn new(
        function: &Function,
        context: &Context,
        memory: &Memory,
        measurable: &Counted,
        course: &Course,
        round: &mut Round,
    ) -> Option<Self> {
        let mut all = Self::default();
        let preheader = course.nest.preheader(course.counted.id);
        let has_run = |witness: Value, by: BlockId| {
            course.nest.homes[witness].is_some_and(|home| {
                course.nest.dominators().dominates(home, by)
                    || by == preheader && course.blocks.contains(&home) && course.is_steady(witness)
            })
        };
        for id in round.streams.keys() {
            let Stream { address, cell, .. } = round.streams[id];
            let extent = variable_of(function, context, address.base).or_else(|| {
                let Base::Pointer(pointer) = address.base else { return None };
                let is_counted = [pointer, course.resolve(pointer)]
                    .iter()
                    .any(|&it| measurable.can_measure(function, it, preheader, &has_run));
                (is_counted
                    && course.is_steady(pointer)
                    && (matches!(address.region, Region::Elements | Region::Rows)
                        || cell.size() == 1))
                    .then_some(Extent::Counted(pointer, cell.size()))
            });
            all.secure(function, context, course, round, id, extent)?;
        }
        all.secure_reads(function, context, course, round)?;
        all.separate_streams(function, memory, course, round);
        all.separate_steady_cells(function, memory, course, round)?;
        let is_affordable =
            all.apart.len() + all.hazards.len() <= MAX_TESTS && all.trial.len() < 32;
        (is_affordable && (all.trial.is_empty() || detours_only_renew(function, course)))
            .then_some(all)
    }

    /// Decides how a stream is loaded and stored in the lanes that the program would have left alone.
    fn secure(
        &mut self,
        function: &Function,
        context: &Context,
        course: &Course,
        round: &mut Round,
        id: StreamId,
        extent: Option<Extent>,
    ) -> Option<()> {
        let (stream, graph) = (&mut round.streams[id], &mut round.graph);
        let can_mask = stream.cell.size() >= 4 && !course.may_end_early;
        if course.may_end_early || !course.always_passes(function, &stream.blocks) {
            let is_partial = stream.blocks.iter().all(|block| course.partial.contains(block));
            match extent.filter(|_| !(is_partial && can_mask)) {
                Some(extent) => self.within.push((Area::Stream(id), extent)),
                None => stream.is_masked = can_mask.then_some(true)?,
            }
        }
        let Some(store) = &mut stream.store else { return Some(()) };
        if course.always_passes(function, &store.blocks) {
            store.when = TRUE;
        }
        let is_writable = can_write(function, context, stream.address);
        if store.when != TRUE && !stream.is_masked && (is_writable || !can_mask) {
            // The other lanes put back what is there.
            let cell = stream.cell;
            let old = graph.leaf(Node::Load(id, cell), cell.ty(), Interval::of_cell(cell));
            store.value = graph.select(store.when, store.value, old);
            store.when = TRUE;
            self.trial.extend((!is_writable).then(|| store.blocks.clone()));
        }
        Some(())
    }

    fn secure_reads(
        &mut self,
        function: &Function,
        context: &Context,
        course: &Course,
        round: &Round,
    ) -> Option<()> {
        let stores_pointers =
            round.streams.values().any(|it| it.store.is_some() && it.cell == Cell::I64)
                || round
                    .steady_stores
                    .iter()
                    .any(|&it| matches!(function.inst(it), Inst::Store(Cell::I64, ..)));
        for (read, blocks) in &course.doubtful_reads {
            let inst = function.inst(*read);
            let address = inst.addresses().next();
            if let Some(extent) = address.and_then(|at| variable_of(function, context, at.base)) {
                self.read_within.push((*read, extent));
                continue;
            }
            // The trial proves nothing if the address may be another by the time that it ends.
            let varies = |value| !course.nest.is_invariant(course.counted.id, value);
            if address.is_some_and(|at| at.index.is_some_and(varies))
                || stores_pointers && !course.nest.has_invariant_operands(course.counted.id, inst)
            {
                return None;
            }
            if !self.trial.contains(blocks) {
                self.trial.push(blocks.clone());
            }
        }
        Some(())
    }

    fn separate_streams(
        &mut self,
        function: &Function,
        memory: &Memory,
        course: &Course,
        round: &Round,
    ) {
        let place = |stream: &Stream| memory.place(function, stream.cell, stream.address);
        for (id, stream) in round.streams.iter() {
            let Some(store) = &stream.store else { continue };
            for (other_id, other) in round.streams.iter() {
                if other.store.is_some() && other_id <= id
                    || !memory.may_meet(&place(stream), &place(other))
                {
                    continue;
                }
                let stride = course.stride(&stream.displacement);
                if stride != course.stride(&other.displacement) {
                    self.apart.push((Area::Stream(id), Area::Stream(other_id)));
                    continue;
                }
                let least = match other.last_load {
                    _ if other.store.is_some() => None,
                    Some(time) if time > store.time => Some(1 - stride.abs()),
                    _ => Some(1),
                };
                let gap = stream.displacement.clone().plus(&other.displacement, -1);
                let bases = [stream.address.base, other.address.base];
                let is_known = gap.terms.is_empty()
                    && (bases[0] == bases[1]
                        || bases.iter().all(|it| matches!(it, Base::Pointer(_))));
                let distance =
                    is_known.then(|| gap.constant * stride.signum() * course.counted.step);
                self.hazards.push(Hazard { store: id, other: other_id, least, distance });
            }
        }
    }

    /// No store may change what a steady load reads, and nothing may look at a steady store.
    fn separate_steady_cells(
        &mut self,
        function: &Function,
        memory: &Memory,
        course: &Course,
        round: &Round,
    ) -> Option<()> {
        let reads = course.duties.iter().filter_map(|duty| match *duty {
            Duty::Read(read) => Some(read),
            _ => None,
        });
        let mut stores: Vec<(Place, Area)> = Vec::new();
        let only_store = round.streams.values().filter(|it| it.store.is_some()).count() == 1;
        for access in round.steady_stores.iter().copied().chain(reads) {
            let (Inst::Load(cell, at) | Inst::Store(cell, at, _)) = *function.inst(access) else {
                continue;
            };
            let (place, area) = (memory.place(function, cell, at), Area::Steady(cell, at));
            let is_store = function.values[access].ty.is_none();
            for (id, stream) in round.streams.iter().filter(|it| is_store || it.1.store.is_some()) {
                if !memory.may_meet(&place, &memory.place(function, stream.cell, stream.address)) {
                    continue;
                }
                // With reals, a stale value could fault before it is found out. Of two stores to
                // one cell, the second may hide that the first has changed it.
                let can_watch = only_store
                    && !is_store
                    && round.may_fault.is_empty()
                    && (cell, cell.ty()) == (stream.cell, Ty::Int)
                    && variable_key(function, at.base)
                        == variable_key(function, stream.address.base)
                    && !stream.is_masked
                    && stream.store.as_ref().is_some_and(|store| store.blocks.len() == 1);
                match can_watch {
                    true => self.watched.push(access),
                    false => self.apart.push((area, Area::Stream(id))),
                }
            }
            if is_store {
                stores.push((place, area));
                continue;
            }
            for (store, stored) in stores.iter().filter(|it| memory.may_meet(&place, &it.0)) {
                if may_overlap(function, (at, place.size), (store.address, store.size)) {
                    (at != store.address).then(|| self.apart.push((area, *stored)))?;
                }
            }
        }
        Some(())
    }
}

/// The variable or pointer that an address starts from.
fn variable_key(function: &Function, base: Base) -> Base {
    match base {
        Base::Pointer(pointer) if let Inst::AddressOf(inner) = function.inst(pointer) => {
            variable_key(function, inner.base)
        }
        _ => base,
    }
}
