//! Checks an allocation by running it symbolically, knowing nothing of how it was made.
//!
//! The state says which virtual registers each place holds. Where paths meet, only what is true on
//! all of them is kept. An allocation is right if every use finds its register in the place that it
//! was renamed to.

use cranelift_entity::SecondaryMap;

use crate::x86::inst::{Block, BlockId, Function, Inst, Move, Op, Role};
use crate::x86::register::{REAL_SCRATCH, Reg, RegSet, SCRATCH};

/// The check takes time in proportion to instructions times places.
const MOST_INSTRUCTIONS: usize = 10_000;

/// Pairs of a place and a virtual register that it holds.
type State = Vec<(Reg, Reg)>;

pub fn is_affordable(function: &Function) -> bool {
    function.blocks.values().map(|block| block.insts.len()).sum::<usize>() <= MOST_INSTRUCTIONS
}

pub fn check(original: &Function, allocated: &Function) -> Result<(), String> {
    let mut entries = SecondaryMap::<BlockId, Option<State>>::new();
    let mut pending = std::collections::BTreeSet::new();
    for (id, _) in original.blocks.iter().filter(|(_, block)| block.predecessors.is_empty()) {
        entries[id] = Some(State::new());
        pending.insert(id);
    }
    // States only shrink, so a use that fails on the way would fail in the end as well.
    while let Some(id) = pending.pop_first() {
        let mut run = Run { original, allocated, state: entries[id].clone().unwrap_or_default() };
        run.block(&original.blocks[id], &allocated.blocks[id])
            .map_err(|problem| format!("in {id}: {problem}"))?;
        run.state.sort_unstable();
        for &next in &original.blocks[id].successors {
            let before = entries[next].as_ref().map(Vec::len);
            let entry = entries[next].get_or_insert_with(|| run.state.clone());
            entry.retain(|pair| run.state.binary_search(pair).is_ok());
            if before != Some(entry.len()) {
                pending.insert(next);
            }
        }
    }
    Ok(())
}

struct Run<'a> {
    original: &'a Function,
    allocated: &'a Function,
    state: State,
}

fn registers(inst: &Inst, moves: &[Move]) -> Vec<(Reg, Role)> {
    let mut all = Vec::new();
    inst.for_each_reg(moves, |reg, role| all.push((reg, role)));
    all
}

impl Run<'_> {
    fn block(&mut self, original: &Block, allocated: &Block) -> Result<(), String> {
        let mut originals = original.insts.iter();
        for inst in &allocated.insts {
            match inst.op {
                Op::Shuffle(moves) => self.shuffle(&self.allocated.moves[moves.range()]),
                _ => self.instruction(originals.next().ok_or("an instruction too many")?, inst)?,
            }
        }
        Ok(())
    }

    fn shuffle(&mut self, moves: &[Move]) {
        let arriving = moves.iter().flat_map(|step| {
            let held = self.state.iter().filter(|&&(place, _)| Some(place) == step.from.reg());
            held.map(|&(_, reg)| (step.to, reg))
        });
        let arriving: State = arriving.collect();
        self.state.retain(|&(place, _)| moves.iter().all(|step| step.to != place));
        self.state.extend(arriving);
    }

    fn instruction(&mut self, original: &Inst, allocated: &Inst) -> Result<(), String> {
        let places = registers(allocated, &self.allocated.moves);
        let mut defined = State::new();
        for ((reg, role), (place, _)) in
            registers(original, &self.original.moves).into_iter().zip(places)
        {
            let Some(number) = reg.virtual_number() else { continue };
            let may_be_spill = role != Role::UseInRegister && place.is_virtual();
            if !may_be_spill && !self.original.sizes[number].registers().contains(place) {
                return Err(format!("{reg:?} cannot be in {place:?} for {original:?}"));
            } else if role == Role::Define {
                defined.push((place, reg));
            } else if !self.state.contains(&(place, reg)) {
                return Err(format!("{reg:?} is not in {place:?} for {original:?}"));
            }
        }
        if (1..defined.len()).any(|index| defined[..index].iter().any(|d| d.0 == defined[index].0))
        {
            return Err(format!("two results of {original:?} share a place"));
        }
        let is_written = |place| defined.iter().any(|&(own, _)| own == place);
        // A copy of a value is that value wherever it lies.
        let mut copies = self.copies(original);
        copies.retain(|&(place, _)| !is_written(place));
        let destroyed =
            original.clobbers().with(RegSet::of(SCRATCH)).with(RegSet::of(REAL_SCRATCH));
        self.state.retain(|&(place, reg)| {
            !destroyed.contains(place) && !is_written(place) && defined.iter().all(|d| d.1 != reg)
        });
        self.state.extend(copies.into_iter().chain(defined));
        Ok(())
    }

    /// What the places that hold the sources of an instruction's moves hold afterwards.
    fn copies(&self, inst: &Inst) -> State {
        let pairs: Vec<_> = match inst.op {
            Op::Move => inst.dst.into_iter().map(|to| (to, inst.left)).collect(),
            Op::Moves(list) => {
                self.original.moves[list.range()].iter().map(|step| (step.to, step.from)).collect()
            }
            _ => Vec::new(),
        };
        let held = pairs.iter().flat_map(|&(to, from)| {
            let sources = self.state.iter().filter(move |&&(_, reg)| Some(reg) == from.reg());
            sources.map(move |&(place, _)| (place, to))
        });
        held.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::OptLevel;
    use crate::x86::operand::Operand;
    use crate::x86::register::RSI;
    use crate::x86::{allocate, select};

    /// The product lives across a call.
    const PROGRAM: &str = "
        function @main(t1): int
        L0:
          t2 := t1 * t1
          t3 := call @main(1)
          t4 := t3 - t2
          return t4";

    #[test]
    fn a_value_left_in_a_register_that_a_call_destroys_is_caught() {
        let program = crate::ir::read(PROGRAM).unwrap();
        let original = select::select(&program, &program.functions[program.main], OptLevel::O2);
        let mut allocated = original.clone();
        allocate::allocate(&mut allocated, &[]);
        assert_eq!(check(&original, &allocated), Ok(()));
        for inst in allocated.blocks.values_mut().flat_map(|block| &mut block.insts) {
            match inst.op {
                Op::Mul => inst.dst = Some(RSI),
                Op::Sub => inst.right = Operand::Reg(RSI),
                _ => {}
            }
        }
        assert!(check(&original, &allocated).is_err_and(|problem| problem.contains("is not in")));
    }
}
