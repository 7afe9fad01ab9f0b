//! The peephole optimiser: rewrites one instruction at a time, looking at those that made its
//! operands. `rules` has the algebra, `addresses` the addressing, and `fold` the arithmetic.
//! `extended` is for reals of 80 bits.

mod addresses;
mod extended;
pub mod fold;
mod rules;

use super::edit::{map_operands, original, propagate_copies_to_phis, skip_copies_in_terminator};
use crate::ir::{
    BinaryOp, BlockId, Condition, Function, Inst, Position, Terminator, Ty, UnaryOp, Value,
};

pub fn run(function: &mut Function) {
    let flow = function.flow();
    let graph = &flow.graph;
    let mut builder = Builder::new(function);
    for &block in graph.order() {
        builder.rebuild(block, Builder::push);
    }
    propagate_copies_to_phis(function);
}

/// Makes a list of instructions, and applies the rules to each on its way in.
pub struct Builder<'a> {
    pub function: &'a mut Function,
    pub insts: Vec<Value>,
    /// That of new instructions.
    pub position: Position,
}

/// What the rules see of an operand.
#[derive(Clone, Copy)]
enum Shape {
    Const(i64),
    /// A value plus a constant.
    Offset(Value, i64),
    /// A value times a constant, perhaps by a shift.
    Scaled(Value, i64),
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    /// Of integers.
    Compare(Condition, Value, Value),
    Other,
}

impl<'a> Builder<'a> {
    pub fn new(function: &'a mut Function) -> Self {
        Self { function, insts: Vec::new(), position: Position::default() }
    }

    /// Replaces a block's instructions by what `each` makes of them.
    pub fn rebuild(&mut self, block: BlockId, mut each: impl FnMut(&mut Self, Value)) {
        let mut insts = std::mem::take(&mut self.function.blocks[block].insts);
        for value in insts.drain(..) {
            self.position = self.function.values[value].position;
            each(self, value);
        }
        self.function.blocks[block].insts = insts;
        self.append_to(block);
        skip_copies_in_terminator(self.function, block);
        self.simplify_branch(block);
    }

    /// Moves the instructions made so far to the end of a block.
    pub fn append_to(&mut self, block: BlockId) {
        self.function.blocks[block].insts.append(&mut self.insts);
    }

    /// Adds an instruction in its simplest form. One that is needless becomes a `Copy`, or is
    /// simply left out if it yields nothing.
    pub fn push(&mut self, value: Value) {
        map_operands(self.function, value, original);
        self.simplify_fully(value);
        match *self.function.inst(value) {
            Inst::Copy(_) => {}
            Inst::Check(check) if self.always_passes(check) => {}
            _ => self.insts.push(value),
        }
    }

    pub fn simplify_fully(&mut self, value: Value) {
        while let Some(simpler) = self.simplify(value) {
            self.function.values[value].inst = simpler;
        }
    }

    pub fn emit(&mut self, inst: Inst, ty: Option<Ty>) -> Value {
        let value = self.function.new_value(inst, ty, self.position);
        self.push(value);
        original(self.function, value)
    }

    pub fn int(&mut self, number: i64) -> Value {
        self.function.int(number)
    }

    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.emit(Inst::Binary(op, left, right), Some(self.function.ty(left)))
    }

    /// An operation whose right operand is a constant.
    pub fn with(&mut self, op: BinaryOp, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.binary(op, left, right)
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.emit(Inst::Compare(condition, left, right), Some(Ty::Int))
    }

    fn simplify(&mut self, value: Value) -> Option<Inst> {
        let ty = self.function.values[value].ty;
        match *self.function.inst(value) {
            Inst::Phi(ref inputs) => {
                let mut others = inputs.iter().map(|input| input.1).filter(|&input| input != value);
                let first = others.next()?;
                others.all(|input| input == first).then_some(Inst::Copy(first))
            }
            Inst::Unary(_, x) | Inst::Binary(_, x, _) | Inst::Compare(_, x, _)
                if ty == Some(Ty::F80) || self.function.ty(x) == Ty::F80 =>
            {
                self.extended_rules(value, ty?)
            }
            Inst::Unary(op, x) => self.unary_rules(op, x, ty?),
            Inst::Binary(op, x, y) if ty == Some(Ty::Int) => self.integer_rules(op, x, y),
            Inst::Binary(op, x, y) => self.real_rules(op, x, y),
            Inst::Compare(condition, x, y) => self.comparison_rules(condition, x, y),
            Inst::Select(test, yes, no) => self.select_rules(test, yes, no),
            Inst::Length(x) if self.function.as_int(x) == Some(0) => Some(Inst::Copy(x)),
            _ => self.memory_rules(value),
        }
    }

    fn simplify_branch(&mut self, block: BlockId) {
        while let Terminator::Branch(test, yes, no) = self.function.blocks[block].terminator
            && let Some(test) = self.negated(test)
        {
            self.function.blocks[block].terminator = Terminator::Branch(test, no, yes);
        }
    }

    #[inline]
    fn shape(&self, value: Value) -> Shape {
        match *self.function.inst(value) {
            Inst::Int(number) => Shape::Const(number),
            Inst::Unary(op, x) => Shape::Unary(op, x),
            Inst::Binary(op, x, y) => match (op, self.function.as_int(y)) {
                (BinaryOp::Add, Some(n)) => Shape::Offset(x, n),
                (BinaryOp::Mul, Some(n)) => Shape::Scaled(x, n),
                (BinaryOp::Shl, Some(n)) => Shape::Scaled(x, 1 << (n & 63)),
                _ => Shape::Binary(op, x, y),
            },
            Inst::Compare(condition, x, y) if self.function.ty(x) == Ty::Int => {
                Shape::Compare(condition, x, y)
            }
            _ => Shape::Other,
        }
    }
}
