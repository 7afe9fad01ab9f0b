//! Registers for reals of 80 bits.
//!
//! The x87 unit has a stack of eight, and most of its instructions work on the top. So these values
//! are no business of `allocate`. Selection leaves a *plan* of three-address steps, and `place`
//! walks through it with a model of the stack (`stack`), knowing where each value dies (`liveness`).
//!
//! A value stays on the stack from block to block, and through loops. Where ways join, the first to
//! arrive decides what the stack holds, and the others exchange, load and store until theirs is the
//! same. A live value that is not on the stack is in a slot of its own in the frame.

mod liveness;
mod stack;

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::inst::{BlockId, Function, Inst, Op};
use super::isa::Mnemonic::{self, *};
use super::operand::Size;
use crate::ir::{Cell, LoopId, Position, Value};
use liveness::Liveness;
use stack::{Entry, Stack};

/// The bytes that a value takes in a frame.
pub const SLOT: u32 = 16;
/// How many values a loop keeps on the stack. The rest of it is for what the loop computes.
const KEPT_IN_LOOP: usize = 5;

/// A value of 80 bits. A phi is set once on each way to it, and any other only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Real(u32);

impl Real {
    pub fn of(value: Value) -> Self {
        Self(value.as_u32())
    }
}

/// An instruction of the unit. Its registers are counted from the top of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum X87 {
    /// Stands for a step of the plan, until `place` has run.
    Planned(u32),
    /// Names no register.
    Plain(Mnemonic),
    On(Mnemonic, u8),
    /// Combines a register with the top. The result replaces the top, or that register.
    ToTop(Mnemonic, u8),
    FromTop(Mnemonic, u8),
}

/// What a step sets comes first. Its memory operand is in the instruction that stands for it.
pub enum Step {
    Load(Real, Mnemonic),
    Store(Mnemonic, Real),
    Copy(Real, Real),
    /// Also arithmetic with memory.
    Unary(Real, Mnemonic, Real),
    Binary(Real, Arithmetic, Real, Real),
    Compare(Real, Real),
    /// Before a call or a return, leaves these on the stack, above at most `kept` others.
    Pass {
        values: SmallVec<[Real; 4]>,
        kept: usize,
    },
    /// The parameters that are on the stack.
    Receive(SmallVec<[Real; 4]>),
    /// What a call has left on the stack.
    Result(Real),
}

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Add,
    Mul,
    Sub,
    ReversedSub,
    Div,
    ReversedDiv,
}

impl Arithmetic {
    /// The same with its operands exchanged.
    pub fn reversed(self) -> Self {
        match self {
            Self::Add | Self::Mul => self,
            Self::Sub => Self::ReversedSub,
            Self::ReversedSub => Self::Sub,
            Self::Div => Self::ReversedDiv,
            Self::ReversedDiv => Self::Div,
        }
    }

    /// With a register, with a register and a pop, with a single, and with a double.
    fn mnemonics(self) -> [Mnemonic; 4] {
        match self {
            Self::Add => [Fadd, Faddp, Fadds, Faddl],
            Self::Mul => [Fmul, Fmulp, Fmuls, Fmull],
            Self::Sub => [Fsub, Fsubp, Fsubs, Fsubl],
            Self::ReversedSub => [Fsubr, Fsubrp, Fsubrs, Fsubrl],
            Self::Div => [Fdiv, Fdivp, Fdivs, Fdivl],
            Self::ReversedDiv => [Fdivr, Fdivrp, Fdivrs, Fdivrl],
        }
    }

    pub fn with_memory(self, cell: Cell) -> Mnemonic {
        let [_, _, single, double] = self.mnemonics();
        if cell == Cell::F32 { single } else { double }
    }
}

impl Step {
    fn reads(&self) -> SmallVec<[Real; 4]> {
        match *self {
            Self::Load(..) | Self::Receive(_) | Self::Result(_) => SmallVec::new(),
            Self::Store(_, a) | Self::Copy(_, a) | Self::Unary(_, _, a) => [a][..].into(),
            Self::Binary(_, _, a, b) | Self::Compare(a, b) => [a, b][..].into(),
            Self::Pass { ref values, .. } => values.clone(),
        }
    }

    fn sets(&self) -> &[Real] {
        match self {
            Self::Store(..) | Self::Compare(..) | Self::Pass { .. } => &[],
            Self::Load(to, _) | Self::Copy(to, _) | Self::Result(to) => std::slice::from_ref(to),
            Self::Unary(to, ..) | Self::Binary(to, ..) => std::slice::from_ref(to),
            Self::Receive(values) => values,
        }
    }
}

pub struct Plan {
    steps: Vec<Step>,
    reals: u32,
}

impl Plan {
    /// For a function with so many values of any type.
    pub fn new(values: usize) -> Self {
        Self { steps: Vec::new(), reals: values as u32 }
    }

    pub fn add(&mut self, step: Step) -> X87 {
        self.steps.push(step);
        X87::Planned(self.steps.len() as u32 - 1)
    }

    pub fn new_real(&mut self) -> Real {
        self.reals += 1;
        Real(self.reals - 1)
    }

    /// The step that an instruction stands for, and its number.
    fn step(&self, inst: &Inst) -> Option<(usize, &Step)> {
        let Op::X87(X87::Planned(number)) = inst.op else { return None };
        Some((number as usize, &self.steps[number as usize]))
    }
}

/// What the steps of a loop do, those of its inner loops too.
#[derive(Clone, Default)]
struct Round {
    reads: FxHashSet<Real>,
    sets: FxHashSet<Real>,
    empties_stack: bool,
}

/// Replaces the steps by instructions.
pub fn place(function: &mut Function, plan: Plan) {
    let (liveness, rounds) = (Liveness::new(function, &plan), rounds(function, &plan));
    let mut stack = Stack::new(function.outgoing.next_multiple_of(SLOT));
    let mut at_entry = SecondaryMap::<BlockId, Vec<Entry>>::new();
    let roots = function.blocks.keys().filter(|&id| function.blocks[id].predecessors.is_empty());
    let mut pending: Vec<_> = roots.collect();
    let mut is_reached = EntitySet::new();
    while let Some(id) = pending.pop() {
        let mut insts = std::mem::take(&mut function.blocks[id].insts);
        stack.enter(&at_entry[id], insts[0].position, |real| liveness.at_entry[id].contains(&real));
        let terminator = insts.pop().expect("a block has a terminator");
        for inst in insts {
            match plan.step(&inst) {
                Some((number, step)) => stack.run(step, inst, &liveness.deaths[number]),
                None => stack.code.push(inst),
            }
        }
        // The likeliest way goes first, and so has its way at the next join.
        let mut successors = function.blocks[id].successors.clone();
        let frequency = |&next: &BlockId| function.blocks[next].frequency;
        successors.sort_by(|a, b| frequency(a).total_cmp(&frequency(b)));
        for next in successors {
            let (block, live) = (&function.blocks[next], &liveness.at_entry[next]);
            let headed = block.innermost_loop.filter(|&id| function.loops[id].header == next);
            if is_reached.insert(next) {
                pending.push(next);
                at_entry[next] = match headed.filter(|_| block.predecessors.len() > 1) {
                    Some(id) => for_loop(stack.entries(), live, &rounds[id]),
                    None => stack.entries().to_vec(),
                };
            }
            // An edge to a join is the only one out of its block.
            if block.predecessors.len() > 1 {
                stack.become_like(&at_entry[next], terminator.position);
            }
        }
        stack.code.push(terminator);
        function.blocks[id].insts = with_waits(stack.code.drain(..));
    }
    function.outgoing = stack.end_of_slots().unwrap_or(function.outgoing);
}

fn rounds(function: &Function, plan: &Plan) -> SecondaryMap<LoopId, Round> {
    let mut rounds = SecondaryMap::<LoopId, Round>::new();
    for block in function.blocks.values() {
        for (_, step) in block.insts.iter().filter_map(|inst| plan.step(inst)) {
            for id in std::iter::successors(block.innermost_loop, |&id| function.loops[id].parent) {
                rounds[id].reads.extend(step.reads());
                rounds[id].sets.extend(step.sets());
                rounds[id].empties_stack |= matches!(step, Step::Pass { kept: 0, .. });
            }
        }
    }
    rounds
}

/// What the stack holds at the top of a loop: the values that it changes, and then, unless it calls,
/// those that it only reads.
fn for_loop(before: &[Entry], live: &FxHashSet<Real>, round: &Round) -> Vec<Entry> {
    let stacked = |real: Real| before.iter().position(|entry| entry.real == real);
    let is_wanted = |real: &Real| {
        round.reads.contains(real) && (round.sets.contains(real) || !round.empties_stack)
    };
    let mut kept: Vec<Real> = live.iter().copied().filter(is_wanted).collect();
    kept.sort_by_key(|real| (!round.sets.contains(real), real.0));
    kept.truncate(KEPT_IN_LOOP);
    kept.sort_by_key(|&real| stacked(real).unwrap_or(usize::MAX));
    // What the loop only reads is stored once, before it, in case its register is needed.
    kept.into_iter().map(|real| Entry { real, is_saved: !round.sets.contains(&real) }).collect()
}

/// The unit reports a failure only at its next instruction. That must come from the same line, and
/// before anything else is done.
fn with_waits(code: impl Iterator<Item = Inst>) -> Vec<Inst> {
    let (mut insts, mut failing) = (Vec::new(), None::<Position>);
    for inst in code {
        let mnemonic = match inst.op {
            Op::X87(X87::Plain(it) | X87::On(it, _) | X87::ToTop(it, _) | X87::FromTop(it, _)) => {
                Some(it)
            }
            _ => None,
        };
        let reports = |position: Position| {
            position.plain() == inst.position.plain() && mnemonic.is_some_and(|it| it != Fnstcw)
        };
        if let Some(position) = failing.filter(|&position| !reports(position)) {
            insts.push(Inst::new(Op::X87(X87::Plain(Fwait)), Size::Double, position));
        }
        let is_safe = |mnemonic| {
            matches!(
                mnemonic,
                Fld | Fldt | Fildll | Fldz | Fld1 | Fstp | Fstpt | Fxch | Fchs | Fabs
            ) || matches!(mnemonic, Flds | Fldl | Fucomi | Fucomip | Fnstcw | Fldcw | Fwait)
        };
        failing = mnemonic.filter(|&mnemonic| !is_safe(mnemonic)).and(Some(inst.position));
        insts.push(inst);
    }
    insts
}
