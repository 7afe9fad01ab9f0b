//! Scalar replacement: splits a small record, set or array in a slot into one slot a field, which
//! `ssa` can then keep in registers.
//!
//! A slot is cut wherever an access to it starts or ends. It qualifies if all accesses are at fixed
//! offsets and no cut falls inside a load or store. Slots that are copied to one another share
//! their cuts, so that a copy becomes a few loads and stores that fit both.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::peephole::Builder;
use super::safety::memory::may_overlap;
use crate::ir::{Address, Base, Cell, Function, Inst, SlotId, Value};

const MAX_SIZE: u64 = 64;
/// A longer copy is better done as a block.
const MAX_FIELDS: usize = 8;

/// Sets of byte offsets in one slot.
#[derive(Clone, Copy, Default, PartialEq)]
struct Shape {
    cuts: u128,
    inside_scalars: u128,
    /// Where a real starts.
    reals: u128,
    /// It is copied or zeroed as a block.
    is_block: bool,
    must_stay: bool,
}

type Shapes = SecondaryMap<SlotId, Shape>;

/// An offset, and the cell that is there.
type Field = (i32, Cell);

/// The new slots of each one that is split.
type Parts = SecondaryMap<SlotId, SmallVec<[(Field, SlotId); 2]>>;

pub fn run(function: &mut Function) {
    if function.slots.is_empty() {
        return;
    }
    let shapes = measure(function);
    let mut parts = Parts::new();
    let mut has_split = false;
    for slot in function.slots.keys() {
        let shape = shapes[slot];
        if shape.must_stay || shape.cuts & shape.inside_scalars != 0 {
            continue;
        }
        let fields = fields(shape);
        let is_scalar =
            fields.len() == 1 && function.slots[slot].size == u64::from(fields[0].1.size());
        if fields.len() <= MAX_FIELDS && (shape.is_block || !is_scalar) {
            for field @ (offset, cell) in fields {
                let name = format!("{}.{offset}", function.slots[slot].name);
                parts[slot]
                    .push((field, function.new_slot(name, cell.size().into(), cell.align())));
                has_split = true;
            }
        }
    }
    if has_split {
        let blocks = function.layout.clone();
        let mut builder = Builder::new(function);
        for block in blocks {
            builder.rebuild(block, |builder, value| rewrite(builder, value, &parts));
        }
    }
}

fn measure(function: &Function) -> Shapes {
    let mut shapes = Shapes::new();
    let mut copies = Vec::new();
    for value in function.insts() {
        let inst = function.inst(value);
        let (size, cell) = match *inst {
            Inst::Load(cell, _) | Inst::Store(cell, ..) => (cell.size().into(), Some(cell)),
            Inst::CopyBytes { size, .. } | Inst::ZeroBytes { size, .. } => (size, None),
            _ => (u32::MAX, None),
        };
        for address in inst.addresses() {
            let Base::Slot(slot) = address.base else { continue };
            let (shape, start) = (&mut shapes[slot], address.offset);
            let end = i64::from(start) + i64::from(size);
            if address.index.is_some() || start < 0 || end as u64 > MAX_SIZE {
                shape.must_stay = true;
                continue;
            }
            shape.cuts |= 1 << start | 1 << end;
            shape.inside_scalars |= cell.map_or(0, |_| (1 << end) - (2 << start));
            shape.is_block |= cell.is_none();
            shape.reals |=
                u128::from(matches!(cell, Some(Cell::F32 | Cell::F64 | Cell::F80))) << start;
        }
        if let Inst::CopyBytes { to, from, size } = *inst
            && let (Base::Slot(a), Base::Slot(b)) = (to.base, from.base)
        {
            copies.extend([
                (a, to.offset, b, from.offset, size),
                (b, from.offset, a, to.offset, size),
            ]);
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &(to, to_offset, from, from_offset, size) in &copies {
            let (old, source) = (shapes[to], shapes[from]);
            if !old.must_stay && !source.must_stay {
                let moved = |set: u128| (set >> from_offset & ((1 << size) - 1)) << to_offset;
                shapes[to].cuts |= moved(source.cuts);
                shapes[to].reals |= moved(source.reals);
                changed |= shapes[to] != old;
            }
        }
        copies.reverse();
    }
    shapes
}

/// Covers the stretch between each two cuts with cells, as large as fit.
fn fields(shape: Shape) -> SmallVec<[Field; MAX_FIELDS]> {
    let mut fields = SmallVec::new();
    let mut offset = shape.cuts.trailing_zeros().min(MAX_SIZE as u32);
    while shape.cuts >> (offset + 1) != 0 {
        let room = (shape.cuts >> (offset + 1)).trailing_zeros() + 1;
        let cell = match (room, shape.reals >> offset & 1 == 1) {
            (10, true) => Cell::F80,
            (8, true) => Cell::F64,
            (4, true) => Cell::F32,
            (8.., _) => Cell::I64,
            (4.., _) => Cell::I32,
            (2.., _) => Cell::I16,
            _ => Cell::U8,
        };
        fields.push((offset as i32, cell));
        offset += u32::from(cell.size());
    }
    fields
}

fn rewrite(builder: &mut Builder, value: Value, parts: &Parts) {
    let parts_at = |address: Address| match address.base {
        Base::Slot(slot) => &parts[slot][..],
        _ => &[],
    };
    let moved = |address: Address, distance: i32| {
        let offset = address.offset + distance;
        match parts_at(address).iter().find(|part| part.0.0 == offset) {
            Some(&(_, slot)) => Address::new(Base::Slot(slot), 0),
            None => Address { offset, ..address },
        }
    };
    let (to, from, size) = match *builder.function.inst(value) {
        Inst::CopyBytes { to, from, size } => (to, Some(from), size),
        Inst::ZeroBytes { to, size } => (to, None, size),
        _ => {
            builder.function.values[value].inst.for_each_address_mut(|at| *at = moved(*at, 0));
            return builder.insts.push(value);
        }
    };
    let Some(split) = [Some(to), from].into_iter().flatten().find(|&at| !parts_at(at).is_empty())
    else {
        return builder.insts.push(value);
    };
    // Where the two areas overlap, as the fields of a variant can, no store may come before a load.
    let is_overlapping = from.is_some_and(|from| {
        from.base == to.base && may_overlap(builder.function, (from, size), (to, size))
    });
    let mut stores = SmallVec::<[Inst; MAX_FIELDS]>::new();
    for &((offset, cell), _) in parts_at(split) {
        let distance = offset - split.offset;
        if (0..size as i32).contains(&distance) {
            let field = match from {
                Some(from) => {
                    builder.emit(Inst::Load(cell, moved(from, distance)), Some(cell.ty()))
                }
                None => builder.function.constant(cell.ty(), 0),
            };
            match Inst::Store(cell, moved(to, distance), field) {
                store if is_overlapping => stores.push(store),
                store => _ = builder.emit(store, None),
            }
        }
    }
    stores.into_iter().for_each(|store| _ = builder.emit(store, None));
}
