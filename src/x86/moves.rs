//! Orders moves that are meant to happen all at once.
//!
//! A move can be made as soon as no other still reads its destination. When none can, the rest form
//! cycles, and one value of each cycle waits in a scratch register.

use rustc_hash::FxHashMap;

use super::inst::Move;
use super::register::Reg;

#[derive(Default)]
pub struct Sequencer {
    /// The moves between places that are not yet made, by their destination.
    waiting: FxHashMap<Reg, Move>,
    readers: FxHashMap<Reg, u32>,
}

impl Sequencer {
    /// Calls `make` for each move, telling it whether the scratch register of the move's size is busy.
    pub fn order(&mut self, moves: &[Move], mut make: impl FnMut(Move, bool)) {
        let copies =
            || moves.iter().filter(|step| step.from.reg().is_some_and(|from| from != step.to));
        if copies().nth(1).is_none() {
            copies().for_each(|&step| make(step, false));
        } else {
            self.readers.clear();
            for &step in copies() {
                self.waiting.insert(step.to, step);
                *self.readers.entry(source(step)).or_default() += 1;
            }
            for step in copies() {
                self.make_chain(step.to, |step| make(step, false));
            }
            for &step in copies() {
                if self.waiting.remove(&step.to).is_some() {
                    let scratch = step.size.scratch();
                    make(Move { to: scratch, ..step }, false);
                    self.readers.remove(&source(step));
                    self.make_chain(source(step), |next| {
                        make(next, next.size.scratch() == scratch)
                    });
                    make(Move { from: scratch.into(), ..step }, false);
                }
            }
        }
        moves.iter().filter(|step| step.from.reg().is_none()).for_each(|&step| make(step, false));
    }

    /// Makes the move to a place if nothing reads that, then the move to its source, and so on.
    fn make_chain(&mut self, mut to: Reg, mut make: impl FnMut(Move)) {
        while self.readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(step) = self.waiting.remove(&to)
        {
            make(step);
            to = source(step);
            self.readers.entry(to).and_modify(|count| *count -= 1);
        }
    }
}

fn source(step: Move) -> Reg {
    step.from.reg().expect("a copy is from a register or a spill")
}
