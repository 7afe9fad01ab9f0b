//! Selects the steps of the x87 unit, for reals of 80 bits. `x87` later finds their registers.
//!
//! Nothing moves between that unit and other registers except through memory, for which the bytes
//! just below `rsp` serve. A constant, and a value that is only a wider copy of another, are loaded
//! anew for each use: arithmetic can read a single or double where it lies, and 10 bytes are slow
//! to store.
//!
//! The first four such arguments of a call travel on the unit's stack, the last on top, and so does
//! a result. Further ones follow the other arguments in memory.

use rustc_apfloat::Float;
use smallvec::SmallVec;

use super::Selector;
use crate::extended;
use crate::ir::{self, BinaryOp, Cell, Effects, Ty, UnaryOp, Value};
use crate::x86::inst::Op;
use crate::x86::isa::Mnemonic::{self, *};
use crate::x86::operand::{Anchor, Mem, Operand, Size};
use crate::x86::x87::{self, Arithmetic, Real, SLOT, Step, X87};

const STACKED_ARGUMENTS: usize = 4;
/// The registers that a routine of the core leaves alone, if it only computes.
const KEPT_BY_CORE: usize = 4;
/// The rounding field of the control word, set to "toward zero".
const TRUNCATE: i64 = 0xc00;

pub fn is_needed(function: &ir::Function) -> bool {
    function.values.values().any(|value| value.ty == Some(Ty::F80))
}

/// In the red zone, which no signal disturbs. A call would, so it holds nothing for long.
fn below_stack(distance: i32) -> Mem {
    Mem::at(Anchor::Outgoing, -distance)
}

fn loading(cell: Cell) -> Mnemonic {
    match cell {
        Cell::F32 => Flds,
        Cell::F64 => Fldl,
        Cell::F80 => Fldt,
        _ => Fildll,
    }
}

impl Selector<'_> {
    pub(super) fn is_extended(&self, value: Value) -> bool {
        self.source.values[value].ty == Some(Ty::F80)
    }

    /// Calls and comparisons have their own ways here.
    pub(super) fn is_for_x87(&self, value: Value) -> bool {
        match *self.source.inst(value) {
            ir::Inst::Call(..) | ir::Inst::Phi(_) => false,
            ir::Inst::Store(cell, ..) => cell == Cell::F80,
            ir::Inst::Unary(_, operand) => self.is_extended(value) || self.is_extended(operand),
            _ => self.is_extended(value),
        }
    }

    fn x87_plan(&mut self) -> &mut x87::Plan {
        self.x87.as_mut().expect("the function has a real of 80 bits")
    }

    fn plan(&mut self, step: Step, memory: impl Into<Operand>) {
        let planned = self.x87_plan().add(step);
        self.emit(Op::X87(planned), Size::Double, memory, Operand::None);
    }

    pub(super) fn x87_instruction(&mut self, value: Value) {
        let to = Real::of(value);
        match *self.source.inst(value) {
            ir::Inst::Store(_, address, stored) => {
                let (stored, memory) = (self.extended(stored), self.address(address));
                self.plan(Step::Store(Fstpt, stored), memory);
            }
            ir::Inst::Load(cell, address) => {
                let memory = self.address(address);
                self.plan(Step::Load(to, loading(cell)), memory);
            }
            ir::Inst::Copy(from) => {
                let from = self.extended(from);
                self.plan(Step::Copy(to, from), Operand::None);
            }
            ir::Inst::Binary(op, left, right) => self.extended_arithmetic(to, op, left, right),
            ir::Inst::Unary(op @ (UnaryOp::Neg | UnaryOp::Abs | UnaryOp::Sqrt), operand) => {
                let mnemonic = match op {
                    UnaryOp::Neg => Fchs,
                    UnaryOp::Abs => Fabs,
                    _ => Fsqrt,
                };
                let operand = self.extended(operand);
                self.plan(Step::Unary(to, mnemonic, operand), Operand::None);
            }
            ir::Inst::Unary(op, operand) if self.is_extended(operand) => {
                self.leave_x87(value, op, operand);
            }
            // Its users load it.
            _ => {}
        }
    }

    /// To an integer, a single or a double.
    fn leave_x87(&mut self, value: Value, op: UnaryOp, operand: Value) {
        let (operand, size) = (self.extended(operand), self.size_of(value));
        let (passage, usual, truncating) = (below_stack(8), below_stack(16), below_stack(12));
        let control = |this: &mut Self, mnemonic, word: Mem| {
            this.emit(Op::X87(X87::Plain(mnemonic)), Size::Double, word, Operand::None);
        };
        // Baseline x86-64 cannot truncate except by changing the way in which it rounds.
        if op == UnaryOp::Trunc {
            control(self, Fnstcw, usual);
            let word = self.temporary(Op::ZeroExtend, Size::Word, usual, Operand::None);
            let word = self.temporary(Op::Or, Size::Long, word, TRUNCATE);
            self.emit(Op::Store, Size::Word, truncating, word);
            control(self, Fldcw, truncating);
        }
        let mnemonic = match size {
            Size::Single => Fstps,
            Size::Double => Fstpl,
            _ => Fistpll,
        };
        self.plan(Step::Store(mnemonic, operand), passage);
        if op == UnaryOp::Trunc {
            control(self, Fldcw, usual);
        }
        self.define(value, Op::Move, size, passage, Operand::None);
    }

    /// The integer, single or double of which a value is the wider copy.
    fn narrow_original(&self, value: Value) -> Option<Value> {
        match *self.source.inst(value) {
            ir::Inst::Unary(UnaryOp::RealToReal | UnaryOp::IntToReal, narrow) => Some(narrow),
            _ => None,
        }
    }

    /// Whether arithmetic can take it as a single or double in memory.
    fn is_short(&self, value: Value) -> bool {
        matches!(self.source.inst(value), ir::Inst::Real(_))
            || self.narrow_original(value).is_some_and(|narrow| self.source.ty(narrow) != Ty::Int)
    }

    /// Where to load a value from, unless it is computed on the unit's stack.
    fn in_memory(&mut self, value: Value) -> Option<(Cell, Mem)> {
        if let Some(narrow) = self.narrow_original(value) {
            let (cell, size) = (Cell::holding(self.source.ty(narrow)), self.size_of(narrow));
            let load = self.absorbable(value).and(self.absorbable_load(narrow));
            if let Some((_, address)) = load.filter(|load| load.0 == cell) {
                return Some((cell, self.address(address)));
            }
            let register = self.reg(narrow, size);
            self.emit(Op::Store, size, below_stack(8), register);
            return Some((cell, below_stack(8)));
        }
        Some(match *self.source.inst(value) {
            ir::Inst::Real(bits) => (Cell::F64, self.pooled(bits.into())),
            // The upper bit asks the pool for all 16 bytes.
            ir::Inst::Extended(bytes) => {
                (Cell::F80, self.pooled(extended::from_bytes(bytes).to_bits() | 1 << 127))
            }
            _ => (Cell::F80, self.absorbable_load(value).map(|load| self.address(load.1))?),
        })
    }

    fn extended(&mut self, value: Value) -> Real {
        let (mnemonic, memory) = match *self.source.inst(value) {
            ir::Inst::Real(0) => (Fldz, Operand::None),
            ir::Inst::Real(bits) if bits == 1f64.to_bits() => (Fld1, Operand::None),
            _ if let Some((cell, memory)) = self.in_memory(value) => (loading(cell), memory.into()),
            _ => {
                self.values[value].demand = Some(self.size_of(value));
                return Real::of(value);
            }
        };
        let loaded = self.x87_plan().new_real();
        self.plan(Step::Load(loaded, mnemonic), memory);
        loaded
    }

    fn extended_arithmetic(&mut self, to: Real, op: BinaryOp, left: Value, right: Value) {
        let op = match op {
            BinaryOp::Add => Arithmetic::Add,
            BinaryOp::Sub => Arithmetic::Sub,
            BinaryOp::Mul => Arithmetic::Mul,
            _ => Arithmetic::Div,
        };
        let swaps = self.is_short(left) && !self.is_short(right);
        let (op, left, right) =
            if swaps { (op.reversed(), right, left) } else { (op, left, right) };
        let first = self.extended(left);
        if left != right && self.is_short(right) {
            let (cell, memory) = self.in_memory(right).expect("it is short");
            return self.plan(Step::Unary(to, op.with_memory(cell), first), memory);
        }
        let second = if left == right { first } else { self.extended(right) };
        self.plan(Step::Binary(to, op, first, second), Operand::None);
    }

    /// Sets the flags as a comparison of doubles does.
    pub(super) fn compare_extended(&mut self, left: Value, right: Value) {
        let (right, left) = (self.extended(right), self.extended(left));
        self.plan(Step::Compare(left, right), Operand::None);
    }

    /// One phi may be the argument of another, so all arguments are copied before any phi is set.
    pub(super) fn extended_phis(&mut self, arguments: &[(ir::BlockId, Value, Value)]) {
        let mut copies = SmallVec::<[Step; 4]>::new();
        for &(_, phi, argument) in arguments {
            if self.is_extended(phi) && self.values[phi].uses > 0 && argument != phi {
                let (from, copy) = (self.extended(argument), self.x87_plan().new_real());
                self.plan(Step::Copy(copy, from), Operand::None);
                copies.push(Step::Copy(Real::of(phi), copy));
            }
        }
        copies.into_iter().rev().for_each(|copy| self.plan(copy, Operand::None));
    }

    /// Those that travel on the unit's stack, and the others with their offsets from `start`.
    fn extended_arguments(&self, all: &[Value], start: u32) -> (Vec<Value>, Vec<(Value, u32)>) {
        let mut extended = all.iter().copied().filter(|&value| self.is_extended(value));
        let stacked = extended.by_ref().take(STACKED_ARGUMENTS).collect();
        (stacked, extended.zip((start..).step_by(SLOT as usize)).collect())
    }

    /// The other arguments in memory take `start` bytes.
    pub(super) fn receive_extended(&mut self, start: u32) {
        let (stacked, others) = self.extended_arguments(&self.source.params, start);
        if !stacked.is_empty() {
            self.plan(Step::Receive(stacked.into_iter().map(Real::of).collect()), Operand::None);
        }
        for (param, offset) in others {
            self.plan(Step::Load(Real::of(param), Fldt), Mem::at(Anchor::Incoming, offset as i32));
        }
    }

    pub(super) fn pass_extended(&mut self, callee: ir::Callee, arguments: &[Value], start: u32) {
        if self.x87.is_none() {
            return;
        }
        let (stacked, others) = self.extended_arguments(arguments, start);
        for (argument, offset) in others {
            let argument = self.extended(argument);
            self.plan(Step::Store(Fstpt, argument), Mem::at(Anchor::Outgoing, offset as i32));
            self.function.outgoing = self.function.outgoing.max(offset + SLOT);
        }
        let only_computes = matches!(callee, ir::Callee::Extern(id)
            if matches!(self.program.externs[id].effects, Effects::Pure | Effects::Reads));
        let values = stacked.into_iter().map(|argument| self.extended(argument)).collect();
        let kept = if only_computes { KEPT_BY_CORE } else { 0 };
        self.plan(Step::Pass { values, kept }, Operand::None);
    }

    pub(super) fn take_extended_result(&mut self, call: Value) {
        self.plan(Step::Result(Real::of(call)), Operand::None);
    }

    pub(super) fn return_extended(&mut self, result: Option<Value>) {
        if let Some(result) = result.filter(|&result| self.is_extended(result)) {
            let values = [self.extended(result)].into_iter().collect();
            self.plan(Step::Pass { values, kept: 0 }, Operand::None);
        }
    }
}
