//! The usual way through a loop, and how its values change from round to round.
//!
//! Blocks that call are off that way. On it, a value is *steady* if it is the same in every round,
//! provided that no store changes what steady loads read. A *ramp* grows by a constant in each round.
//! Both can be computed before the loop for any round, and so can be tested there for all.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::ir::{
    Address, Base, BinaryOp, BlockId, Callee, Check, Condition, Function, Inst, RangeFault,
    Terminator, Ty, UnaryOp, Value,
};
use crate::opt::Context;
use crate::opt::edit::phi_input;
use crate::opt::interval::Interval;
use crate::opt::loops::Nest;
use crate::opt::loops::counted::Counted;
use crate::opt::safety::can_speculate;

/// A constant plus multiples of steady values and of inductions, modulo 2⁶⁴.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Linear {
    /// Sorted, and without zeros.
    pub terms: SmallVec<[(Value, i64); 3]>,
    pub constant: i64,
}

/// What the guard does, in the order of the loop.
pub enum Duty {
    /// A steady load or length.
    Read(Value),
    /// A steady test, and what it must yield for the usual way.
    Expect(Value, bool),
    /// A check of a steady value or a ramp, which must pass in every round.
    Pass(Check, Linear),
}

pub struct Course<'a> {
    pub nest: &'a Nest,
    pub counted: &'a Counted,
    /// Those of the usual way, each after its predecessors.
    pub blocks: Vec<BlockId>,
    /// The header's phis that are ramps, with what they grow by when the counter grows by one.
    pub inductions: Vec<(Value, i64)>,
    pub duties: Vec<Duty>,
    /// Ramps that must stay within bounds, so that a cut to a narrow type changes nothing.
    pub uncut: Vec<(Linear, Interval)>,
    /// The steady reads that the first round may not reach, each with the blocks that have it.
    pub doubtful_reads: Vec<(Value, Vec<BlockId>)>,
    /// The checks that are left to the lanes.
    pub varying_checks: Vec<Value>,
    /// The blocks that may run for only a part of the counter's range, as under `if i > 0`.
    pub partial: Vec<BlockId>,
    /// What some lane finds may end the loop.
    pub may_end_early: bool,
    same: FxHashMap<Value, Value>,
    steady: FxHashSet<Value>,
}

/// How far into an index the counter is looked for.
const DEPTH: u32 = 6;

impl Linear {
    pub fn of(value: Value) -> Self {
        Self { terms: smallvec![(value, 1)], constant: 0 }
    }

    pub fn plus(mut self, other: &Self, factor: i64) -> Self {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        for &(value, times) in &other.terms {
            let times = times.wrapping_mul(factor);
            match self.terms.binary_search_by_key(&value, |term| term.0) {
                Ok(index) => self.terms[index].1 = self.terms[index].1.wrapping_add(times),
                Err(index) => self.terms.insert(index, (value, times)),
            }
        }
        self.terms.retain(|term| term.1 != 0);
        self
    }
}

/// Whether vector code can stand for an instruction at all.
fn is_plain(context: &Context, inst: &Inst) -> bool {
    match *inst {
        Inst::Call(Callee::Extern(id), _) => context.externs[id].counts_bits(),
        Inst::Call(..) | Inst::CopyBytes { .. } | Inst::ZeroBytes { .. } => false,
        _ => true,
    }
}

impl<'a> Course<'a> {
    pub fn new(
        function: &Function,
        context: &Context,
        nest: &'a Nest,
        counted: &'a Counted,
    ) -> Option<Self> {
        let mut blocks = Vec::new();
        for &id in nest.blocks(counted.id) {
            let block = &function.blocks[id];
            if id != counted.header && nest.graph().is_reentered(id)
                || block.pad != function.blocks[counted.header].pad
            {
                return None;
            }
            let is_reached = id == counted.header
                || nest.graph().predecessors(id).iter().any(|from| blocks.contains(from));
            if is_reached && block.insts.iter().all(|&it| is_plain(context, function.inst(it))) {
                blocks.push(id);
            }
        }
        if blocks.last() != Some(&counted.latch) {
            return None;
        }
        let mut course = Self {
            nest,
            counted,
            blocks,
            inductions: vec![(counted.counter, 1)],
            duties: Vec::new(),
            uncut: Vec::new(),
            doubtful_reads: Vec::new(),
            varying_checks: Vec::new(),
            partial: Vec::new(),
            may_end_early: false,
            same: FxHashMap::default(),
            steady: FxHashSet::default(),
        };
        course.sort_phis(function);
        course.walk(function, context)?;
        Some(course)
    }

    pub fn insts<'f>(&'f self, function: &'f Function) -> impl Iterator<Item = Value> + 'f {
        self.blocks.iter().flat_map(|&block| function.blocks[block].insts.iter().copied())
    }

    /// The first value on the usual way that is known to equal this one.
    pub fn resolve(&self, mut value: Value) -> Value {
        while let Some(&earlier) = self.same.get(&value) {
            value = earlier;
        }
        value
    }

    pub fn is_steady(&self, value: Value) -> bool {
        let value = self.resolve(value);
        self.nest.is_invariant(self.counted.id, value) || self.steady.contains(&value)
    }

    /// The successors on the usual way, within the round.
    pub fn onward(&self, function: &Function, block: BlockId) -> SmallVec<[BlockId; 4]> {
        let mut successors = function.blocks[block].terminator.successors();
        successors.retain(|to| *to != self.counted.header && self.blocks.contains(to));
        successors
    }

    /// Whether each usual round passes through one of some blocks.
    pub fn always_passes(&self, function: &Function, some: &[BlockId]) -> bool {
        let mut avoiding = SmallVec::<[BlockId; 16]>::from_slice(&[self.counted.header]);
        for block in &self.blocks {
            if avoiding.contains(block) && !some.contains(block) {
                if *block == self.counted.latch {
                    return false;
                }
                avoiding.extend(self.onward(function, *block));
            }
        }
        true
    }

    fn sort_phis(&mut self, function: &Function) {
        for &phi in self.blocks[1..].iter().flat_map(|&block| function.phis(block)) {
            let Inst::Phi(inputs) = function.inst(phi) else { continue };
            let usual = inputs.iter().filter(|input| self.blocks.contains(&input.0));
            let values: SmallVec<[_; 4]> = usual.map(|input| self.resolve(input.1)).collect();
            if values.iter().all(|&value| value == values[0]) {
                self.same.insert(phi, values[0]);
            }
        }
        let Counted { header, latch, counter, step, .. } = *self.counted;
        for &phi in function.phis(header).iter().filter(|&&phi| phi != counter) {
            let next = self.resolve(phi_input(function, phi, latch));
            let (sum, room) = match *function.inst(next) {
                Inst::Unary(UnaryOp::Wrap(cell), sum) => (sum, Some(Interval::of_cell(cell))),
                _ => (next, None),
            };
            if next == phi {
                self.steady.insert(phi);
            } else if let Inst::Binary(BinaryOp::Add, from, by) = *function.inst(sum)
                && let Some(by @ -0xffff..=0xffff) = function.as_int(by)
                && from == phi
            {
                self.inductions.push((phi, by * step));
                self.uncut.extend(room.map(|room| (Linear::of(phi), room)));
            }
        }
    }

    fn walk(&mut self, function: &Function, context: &Context) -> Option<()> {
        let mut known = FxHashMap::default();
        let mut tests_counter = false;
        for block in self.blocks.clone() {
            let is_always = self.always_passes(function, &[block]);
            self.partial.extend((tests_counter && !is_always).then_some(block));
            for &value in &function.blocks[block].insts {
                let is_sure = is_always && !self.may_end_early && self.varying_checks.is_empty();
                match *function.inst(value) {
                    Inst::Check(check) => self.sort_check(function, block, value, check),
                    Inst::Phi(_) | Inst::Store(..) | Inst::Call(..) => {}
                    Inst::Load(..) | Inst::Length(_) => {
                        self.note_if_steady(function, value, &mut known);
                        self.note_read(function, context, block, value, is_sure);
                    }
                    Inst::Compare(..) => self.note_if_steady(function, value, &mut known),
                    _ if is_sure || can_speculate(function, context, value) => {
                        self.note_if_steady(function, value, &mut known);
                    }
                    _ => {}
                }
            }
            if block != self.counted.test {
                tests_counter |= self.sort_branch(function, block)?;
            }
        }
        Some(())
    }

    fn note_if_steady(
        &mut self,
        function: &Function,
        value: Value,
        known: &mut FxHashMap<(Inst, Ty), Value>,
    ) {
        let mut is_steady = true;
        function.inst(value).for_each_operand(|operand| is_steady &= self.is_steady(operand));
        if is_steady {
            let mut inst = function.inst(value).clone();
            inst.map_operands(|operand| self.resolve(operand));
            match *known.entry((inst, function.ty(value))).or_insert(value) {
                first if first == value => _ = self.steady.insert(value),
                first => _ = self.same.insert(value, first),
            }
        }
    }

    fn note_read(
        &mut self,
        function: &Function,
        context: &Context,
        block: BlockId,
        read: Value,
        is_sure: bool,
    ) {
        let first = self.resolve(read);
        if self.steady.contains(&read) {
            self.duties.push(Duty::Read(read));
            if !is_sure && !can_speculate(function, context, read) {
                self.doubtful_reads.push((read, vec![block]));
            }
        } else if let Some(known) = self.doubtful_reads.iter_mut().find(|known| known.0 == first) {
            known.1.push(block);
        }
    }

    fn sort_check(&mut self, function: &Function, block: BlockId, inst: Value, check: Check) {
        let checked = match check {
            Check::Divisor(divisor) => Some(divisor).filter(|&divisor| self.is_steady(divisor)),
            // The guard's test is right for a range that is empty by one, as an array's may be.
            Check::Range { fault, value, low, high } => Some(value).filter(|_| {
                let is_index = matches!(fault, RangeFault::Index | RangeFault::CharIndex);
                function.as_int(low).is_some_and(|low| match function.as_int(high) {
                    Some(high) => low <= high && high.abs_diff(low) < 1 << 62,
                    None => is_index && self.is_steady(high),
                }) && (self.is_steady(value) || !self.partial.contains(&block))
            }),
            Check::NoOverflow { .. } => None,
        };
        let mut cuts = Vec::new();
        match checked.and_then(|value| self.linear(function, value, Some(&mut cuts))) {
            Some(linear) => {
                self.uncut.append(&mut cuts);
                self.duties.push(Duty::Pass(check, linear));
            }
            None => self.varying_checks.push(inst),
        }
    }

    /// Says whether the branch compares a ramp with a limit. `None` if lanes may go off to a call.
    fn sort_branch(&mut self, function: &Function, block: BlockId) -> Option<bool> {
        let terminator = &function.blocks[block].terminator;
        let mut others = terminator.successors();
        others.retain(|to| !self.blocks.contains(to));
        match *terminator {
            _ if others.is_empty() => {}
            Terminator::Branch(test, yes, _) if others.len() == 1 && self.is_steady(test) => {
                self.duties.push(Duty::Expect(test, yes != others[0]));
            }
            _ if others.iter().any(|&to| self.nest.loops().contains(self.counted.id, to)) => {
                return None;
            }
            _ => self.may_end_early = true,
        }
        let is_ramp = |value| {
            let linear = self.linear(function, value, Some(&mut Vec::new()));
            linear.is_some_and(|linear| self.stride(&linear) != 0)
        };
        Some(matches!(terminator.operand().map(|test| function.inst(test)),
            Some(&Inst::Compare(condition, x, y))
                if !matches!(condition, Condition::Eq | Condition::Ne) && (is_ramp(x) || is_ramp(y))))
    }

    /// A steady value or a ramp, taken apart. Given `cuts`, it looks through cuts to a narrow type, and
    /// adds to that list what must then hold.
    pub fn linear(
        &self,
        function: &Function,
        value: Value,
        mut cuts: Option<&mut Vec<(Linear, Interval)>>,
    ) -> Option<Linear> {
        self.take_apart(function, value, &mut cuts, DEPTH)
            .filter(|linear| i32::try_from(self.stride(linear)).is_ok())
    }

    fn take_apart(
        &self,
        function: &Function,
        value: Value,
        cuts: &mut Option<&mut Vec<(Linear, Interval)>>,
        depth: u32,
    ) -> Option<Linear> {
        let value = self.resolve(value);
        if let Some(constant) = function.as_int(value) {
            return Some(Linear { constant, ..Linear::default() });
        }
        if self.is_steady(value) || self.inductions.iter().any(|it| it.0 == value) {
            return (function.ty(value) == Ty::Int).then(|| Linear::of(value));
        }
        let mut part = |value| self.take_apart(function, value, cuts, depth.checked_sub(1)?);
        Some(match *function.inst(value) {
            Inst::Binary(op, x, y) => match (op, function.as_int(y)) {
                (BinaryOp::Add, _) => part(x)?.plus(&part(y)?, 1),
                (BinaryOp::Sub, _) => part(x)?.plus(&part(y)?, -1),
                (BinaryOp::Mul, Some(factor)) => Linear::default().plus(&part(x)?, factor),
                (BinaryOp::Shl, Some(count)) => {
                    Linear::default().plus(&part(x)?, 1 << (count & 63))
                }
                _ => return None,
            },
            Inst::Unary(UnaryOp::Neg, x) => Linear::default().plus(&part(x)?, -1),
            Inst::Unary(UnaryOp::Wrap(cell), x) => {
                let whole = part(x).filter(|whole| i32::try_from(self.stride(whole)).is_ok())?;
                cuts.as_mut()?.push((whole.clone(), Interval::of_cell(cell)));
                whole
            }
            _ => return None,
        })
    }

    /// How far an address is from the start of its variable, or from 0 if it has a pointer.
    pub fn displacement(
        &self,
        function: &Function,
        address: Address,
        cuts: &mut Vec<(Linear, Interval)>,
    ) -> Option<Linear> {
        let mut sum = Linear { constant: address.offset.into(), ..Linear::default() };
        if let Base::Pointer(pointer) = address.base {
            sum = sum.plus(&self.linear(function, pointer, Some(cuts))?, 1);
        }
        if let Some(index) = address.index {
            sum = sum.plus(&self.linear(function, index, Some(cuts))?, address.scale.into());
        }
        Some(sum)
    }

    /// What a sum grows by when the counter grows by one.
    pub fn stride(&self, linear: &Linear) -> i64 {
        let of_term = |&(value, times): &(Value, i64)| {
            let induction = self.inductions.iter().find(|it| it.0 == value);
            induction.map_or(0, |it| it.1.wrapping_mul(times))
        };
        linear.terms.iter().map(of_term).fold(0, i64::wrapping_add)
    }
}
