//! A model of the x87 unit's stack, which writes the instructions that it goes through.

use rustc_hash::FxHashMap;

use super::{Arithmetic, Real, SLOT, Step, X87};
use crate::ir::Position;
use crate::x86::inst::{Inst, Op};
use crate::x86::isa::Mnemonic::*;
use crate::x86::operand::{Anchor, Mem, Operand, Size};

/// Ten bytes can only be stored by a pop, so the eighth register is kept for a copy to store.
const CAPACITY: usize = 7;

#[derive(Clone, Copy)]
pub struct Entry {
    pub real: Real,
    /// Its slot holds it too.
    pub is_saved: bool,
}

pub struct Stack {
    /// The top is last.
    entries: Vec<Entry>,
    /// They follow the arguments for callees, from `start`.
    slots: FxHashMap<Real, u32>,
    start: u32,
    position: Position,
    pub code: Vec<Inst>,
}

impl Stack {
    pub fn new(start: u32) -> Self {
        let (entries, slots, position, code) = Default::default();
        Self { entries, slots, start, position, code }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn end_of_slots(&self) -> Option<u32> {
        (!self.slots.is_empty()).then(|| self.start + SLOT * self.slots.len() as u32)
    }

    /// Starts a block. After a branch, some values were needed only on the other way.
    pub fn enter(&mut self, entries: &[Entry], position: Position, is_live: impl Fn(Real) -> bool) {
        (self.entries, self.position) = (entries.to_vec(), position);
        for entry in entries.iter().rev().filter(|entry| !is_live(entry.real)) {
            self.discard(entry.real);
        }
    }

    /// Carries out the step that `inst` stands for. Nothing needs the `dying` values afterwards.
    pub fn run(&mut self, step: &Step, inst: Inst, dying: &[Real]) {
        self.position = inst.position;
        let dies = |real| dying.contains(&real);
        match *step {
            Step::Load(to, mnemonic) => {
                self.make_room(&[]);
                self.emit(X87::Plain(mnemonic), inst.left);
                self.push(to, false);
            }
            Step::Store(mnemonic, from) => {
                self.take(from, dies(from), &[]);
                self.emit(X87::Plain(mnemonic), inst.left);
                self.entries.pop();
            }
            Step::Copy(to, from) if dies(from) => {
                self.fetch(from, &[]);
                self.rename(self.depth(from), to);
            }
            Step::Copy(to, from) => {
                self.take(from, false, &[]);
                self.rename(0, to);
            }
            Step::Unary(to, mnemonic, from) => {
                self.take(from, dies(from), &[]);
                self.emit(X87::Plain(mnemonic), inst.left);
                self.rename(0, to);
            }
            Step::Binary(to, op, a, b) => self.arithmetic(to, op, [a, b], [a, b].map(dies)),
            Step::Compare(a, b) => {
                self.fetch(b, &[a]);
                self.take(a, true, &[b]);
                let pops = dies(a) && a != b;
                self.emit_bare(X87::ToTop(if pops { Fucomip } else { Fucomi }, self.depth(b)));
                self.entries.truncate(self.entries.len() - usize::from(pops));
                if dies(b) {
                    self.discard(b);
                }
            }
            Step::Pass { ref values, kept } => self.pass(values, kept, dying),
            Step::Receive(ref values) => values.iter().for_each(|&real| self.push(real, false)),
            Step::Result(to) => {
                self.push(to, false);
                // The callee's last instruction may have failed.
                self.emit_bare(X87::Plain(Fwait));
            }
        }
        step.sets().iter().rev().filter(|&&real| dies(real)).for_each(|&real| self.discard(real));
    }

    /// The result takes the place of an operand that dies, or else of a copy.
    fn arithmetic(&mut self, to: Real, op: Arithmetic, [a, b]: [Real; 2], dies: [bool; 2]) {
        self.fetch(a, &[b]);
        self.fetch(b, &[a]);
        let swaps = dies[1] && (!dies[0] || self.depth(b) == 0);
        let (op, top, other) = if swaps { (op.reversed(), b, a) } else { (op, a, b) };
        let [in_place, popping, ..] = op.mnemonics();
        self.take(top, dies != [false; 2], &[other]);
        if dies == [true; 2] && a != b {
            self.emit_bare(X87::FromTop(popping, self.depth(other)));
            self.entries.pop();
            self.rename(self.depth(other), to);
        } else {
            self.emit_bare(X87::ToTop(in_place, self.depth(other)));
            self.rename(0, to);
        }
    }

    fn pass(&mut self, values: &[Real], kept: usize, dying: &[Real]) {
        let lasting = self.entries.iter().map(|entry| entry.real).filter(|it| !dying.contains(it));
        let mut wanted: Vec<Real> = lasting.collect();
        let leaving = wanted.len().saturating_sub(kept.min(CAPACITY - values.len()));
        for real in wanted.drain(..leaving).filter(|real| values.contains(real)) {
            self.save(real);
        }
        let kept = wanted.len();
        wanted.extend(values);
        self.arrange(&wanted);
        self.entries.truncate(kept);
    }

    /// Before a jump to a block that starts with this stack.
    pub fn become_like(&mut self, wanted: &[Entry], position: Position) {
        self.position = position;
        self.arrange(&wanted.iter().map(|entry| entry.real).collect::<Vec<_>>());
        wanted.iter().filter(|entry| entry.is_saved).for_each(|entry| self.save(entry.real));
    }

    /// Makes the stack hold just these, of which some may be the same. The others go to their slots.
    fn arrange(&mut self, wanted: &[Real]) {
        while let Some(other) = self.entries.iter().rfind(|entry| !wanted.contains(&entry.real)) {
            self.evict(other.real);
        }
        for (index, &real) in wanted.iter().enumerate() {
            if wanted[..index].contains(&real) {
                self.duplicate(real);
            } else {
                self.fetch(real, wanted);
            }
        }
        // Each place, from the bottom up, gets its value by way of the top.
        for (index, &real) in wanted.iter().enumerate() {
            if self.entries[index].real != real {
                self.exchange(self.depth(real));
                self.exchange((wanted.len() - 1 - index) as u8);
            }
        }
    }

    /// Brings a value to the top, or a copy if it may not be used up. The `others` stay on the stack.
    fn take(&mut self, real: Real, may_use_up: bool, others: &[Real]) {
        self.fetch(real, others);
        if may_use_up {
            self.exchange(self.depth(real));
        } else {
            self.make_room(&[others, &[real]].concat());
            self.duplicate(real);
        }
    }

    /// Makes sure that a value is somewhere on the stack.
    fn fetch(&mut self, real: Real, others: &[Real]) {
        if self.entries.iter().all(|entry| entry.real != real) {
            self.make_room(others);
            let slot = self.slot(real);
            self.emit(X87::Plain(Fldt), slot);
            self.push(real, true);
        }
    }

    /// Of the values that may go, the best is one that need not be stored, and then the oldest.
    fn make_room(&mut self, staying: &[Real]) {
        if self.entries.len() >= CAPACITY {
            let candidates = self.entries.iter().filter(|entry| !staying.contains(&entry.real));
            let victim = candidates.min_by_key(|entry| !entry.is_saved);
            self.evict(victim.expect("a step needs fewer registers than there are").real);
        }
    }

    fn evict(&mut self, real: Real) {
        if self.entries[self.index(real)].is_saved {
            return self.discard(real);
        }
        self.exchange(self.depth(real));
        self.pop_to_slot(real);
    }

    fn save(&mut self, real: Real) {
        let index = self.index(real);
        if !std::mem::replace(&mut self.entries[index].is_saved, true) {
            self.duplicate(real);
            self.pop_to_slot(real);
        }
    }

    fn pop_to_slot(&mut self, real: Real) {
        let slot = self.slot(real);
        self.emit(X87::Plain(Fstpt), slot);
        self.entries.pop();
    }

    /// The top moves into its place.
    fn discard(&mut self, real: Real) {
        self.emit_bare(X87::On(Fstp, self.depth(real)));
        self.entries.swap_remove(self.index(real));
    }

    fn duplicate(&mut self, real: Real) {
        self.emit_bare(X87::On(Fld, self.depth(real)));
        self.entries.push(self.entries[self.index(real)]);
    }

    fn exchange(&mut self, depth: u8) {
        if depth > 0 {
            self.emit_bare(X87::On(Fxch, depth));
            let top = self.entries.len() - 1;
            self.entries.swap(top, top - usize::from(depth));
        }
    }

    fn rename(&mut self, depth: u8, real: Real) {
        let index = self.entries.len() - 1 - usize::from(depth);
        self.entries[index] = Entry { real, is_saved: false };
    }

    fn push(&mut self, real: Real, is_saved: bool) {
        self.entries.push(Entry { real, is_saved });
    }

    /// Of its uppermost copy.
    fn index(&self, real: Real) -> usize {
        self.entries.iter().rposition(|entry| entry.real == real).expect("it has been fetched")
    }

    fn depth(&self, real: Real) -> u8 {
        (self.entries.len() - 1 - self.index(real)) as u8
    }

    fn slot(&mut self, real: Real) -> Operand {
        let next = self.start + SLOT * self.slots.len() as u32;
        Mem::at(Anchor::Outgoing, *self.slots.entry(real).or_insert(next) as i32).into()
    }

    fn emit(&mut self, form: X87, memory: Operand) {
        self.code
            .push(Inst { left: memory, ..Inst::new(Op::X87(form), Size::Double, self.position) });
    }

    fn emit_bare(&mut self, form: X87) {
        self.emit(form, Operand::None);
    }
}
