//! Writes random functions that end, never fault, and return a checksum of their variables.
//!
//! They have more variables than there are registers, and reach shapes that Pascal seldom does:
//! every operation on every kind of operand, long parameter lists, and loops entered from the side.

use crate::ir::{
    Address, Base, BinaryOp, BlockId, Callee, Case, Cell, Check, Condition, Function, FunctionId,
    GlobalId, Inst, Origin, Position, Program, RangeFault, Terminator, Ty, UnaryOp, Value,
};

/// The bytes of the shared global that functions use.
pub const ARRAY_SIZE: u32 = 512;

const INT_CELLS: [Cell; 7] =
    [Cell::I8, Cell::U8, Cell::I16, Cell::U16, Cell::I32, Cell::U32, Cell::I64];
const EDGES: [i64; 10] =
    [0xff, 0xffff, 1 << 31, (1 << 31) - 1, -1 << 31, 0xffff_ffff, 1 << 32, 63, i64::MAX, i64::MIN];

pub struct Random(pub u64);

impl Random {
    /// SplitMix64.
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.next() % limit as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn number(&mut self) -> i64 {
        match self.below(4) {
            0 => self.pick(&EDGES),
            1 => self.next() as i64 >> self.below(64),
            _ => self.below(16) as i64 - 3,
        }
    }
}

struct Generator<'a> {
    random: &'a mut Random,
    program: &'a Program,
    callees: &'a [FunctionId],
    /// The shared global and a local array, both of `ARRAY_SIZE` bytes.
    arrays: Vec<Base>,
    function: Function,
    block: BlockId,
    variables: Vec<(Cell, Address)>,
}

/// A function that may call the given ones. Only one that calls none has parameters.
pub fn function(
    random: &mut Random,
    program: &Program,
    array: GlobalId,
    callees: &[FunctionId],
) -> Function {
    let mut function =
        Function::new(format!("f{}", program.functions.len()), Origin::User, Position::new(0, 1));
    function.result = Some(Ty::Int);
    let block = function.new_block(function.position, None);
    function.layout.push(block);
    let arrays = vec![Base::Global(array)];
    let mut generator =
        Generator { random, program, callees, arrays, function, block, variables: Vec::new() };
    generator.declare();
    generator.statements(if callees.is_empty() { 1 } else { 3 });
    generator.finish();
    generator.function
}

impl Generator<'_> {
    fn emit(&mut self, inst: Inst, ty: Option<Ty>) -> Value {
        self.function.append(self.block, inst, ty, self.function.position)
    }

    fn unary(&mut self, op: UnaryOp, operand: Value, ty: Ty) -> Value {
        self.emit(Inst::Unary(op, operand), Some(ty))
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.emit(Inst::Binary(op, left, right), Some(self.function.ty(left)))
    }

    fn with(&mut self, op: BinaryOp, left: Value, right: i64) -> Value {
        let right = self.function.int(right);
        self.binary(op, left, right)
    }

    fn load(&mut self, (cell, address): (Cell, Address)) -> Value {
        self.emit(Inst::Load(cell, address), Some(cell.ty()))
    }

    fn store(&mut self, (cell, address): (Cell, Address), value: Value) {
        self.emit(Inst::Store(cell, address, value), None);
    }

    fn new_variable(&mut self, cell: Cell, value: Value) -> (Cell, Address) {
        let slot = self.function.new_slot(String::new(), cell.size().into(), cell.size());
        let variable = (cell, Address::new(Base::Slot(slot), 0));
        self.store(variable, value);
        variable
    }

    fn declare(&mut self) {
        if self.random.below(3) == 0 {
            let local = Base::Slot(self.function.new_slot(String::new(), ARRAY_SIZE.into(), 8));
            self.emit(Inst::ZeroBytes { to: Address::new(local, 0), size: ARRAY_SIZE }, None);
            self.arrays.push(local);
        }
        let count = self.random.pick(&[3, 8, 20, 45]);
        for index in 0..count {
            let cell = match self.random.below(5) {
                _ if index < 3 => [Cell::I64, Cell::F64, Cell::F32][index],
                0 | 1 => self.random.pick(&[Cell::F32, Cell::F64]),
                2 => Cell::I64,
                _ => self.random.pick(&INT_CELLS),
            };
            let value = if self.callees.is_empty() && index < 22 {
                self.function.add_param(cell.ty())
            } else {
                let element = self.element(false);
                let number = self.load(element);
                self.tame(number, cell.ty())
            };
            let variable = self.new_variable(cell, value);
            self.variables.push(variable);
        }
    }

    /// Makes a value of a type from an integer. A real is small, so that expressions cannot overflow.
    fn tame(&mut self, number: Value, ty: Ty) -> Value {
        if ty == Ty::Int {
            return number;
        }
        let small = self.unary(UnaryOp::Wrap(Cell::I8), number, Ty::Int);
        self.unary(UnaryOp::IntToReal, small, ty)
    }

    fn finish(&mut self) {
        let mut sum = self.function.int(0);
        for variable in self.variables.clone() {
            let mut value = self.load(variable);
            if variable.0.ty() != Ty::Int {
                value = self.unary(UnaryOp::Bits, value, Ty::Int);
            }
            sum = self.with(BinaryOp::Mul, sum, 1_000_003);
            sum = self.binary(BinaryOp::Add, sum, value);
        }
        self.function.blocks[self.block].terminator = Terminator::Return(Some(sum));
    }

    fn variable(&mut self, ty: Ty) -> (Cell, Address) {
        let fitting: Vec<_> =
            self.variables.iter().copied().filter(|(cell, _)| cell.ty() == ty).collect();
        self.random.pick(&fitting)
    }

    fn element(&mut self, is_indexed: bool) -> (Cell, Address) {
        let cell = self.random.pick(&INT_CELLS);
        let mut address =
            Address::new(self.random.pick(&self.arrays), self.random.below(200) as i32);
        if self.random.below(2) == 0 {
            let pointer = self.emit(Inst::AddressOf(address), Some(Ty::Int));
            address = Address::new(Base::Pointer(pointer), 8);
        }
        if is_indexed {
            let index = self.int(1);
            let index = self.with(BinaryOp::And, index, 31);
            let [low, high] =
                [-(self.random.below(2) as i64), 31].map(|bound| self.function.int(bound));
            let check = Check::Range { fault: RangeFault::Index, value: index, low, high };
            self.emit(Inst::Check(check), None);
            address =
                Address { index: Some(index), scale: self.random.pick(&[1, 2, 4, 8]), ..address };
        }
        (cell, address)
    }

    fn value(&mut self, ty: Ty, depth: usize) -> Value {
        if ty == Ty::Int { self.int(depth) } else { self.real(ty, depth.min(2)) }
    }

    fn int(&mut self, depth: usize) -> Value {
        use BinaryOp::*;
        let choice = self.random.below(if depth == 0 { 4 } else { 21 });
        let below = self.random.below(depth.max(1));
        match choice {
            0 => self.function.int(self.random.number()),
            1..4 => {
                let variable = self.variable(Ty::Int);
                self.load(variable)
            }
            4..6 => {
                let element = self.element(below > 0);
                self.load(element)
            }
            6..14 => {
                let ops = [
                    Add,
                    Add,
                    Add,
                    Sub,
                    Mul,
                    And,
                    Or,
                    Xor,
                    Shl,
                    Shr,
                    Sar,
                    MulHigh,
                    UnsignedMulHigh,
                ];
                let (op, left, right) =
                    (self.random.pick(&ops), self.int(depth - 1), self.int(below));
                self.binary(op, left, right)
            }
            14 => self.quotient(below),
            15..17 => {
                let wrap = UnaryOp::Wrap(self.random.pick(&INT_CELLS[..6]));
                let op =
                    self.random.pick(&[UnaryOp::Neg, UnaryOp::Abs, UnaryOp::Not, wrap, wrap, wrap]);
                let operand = self.int(depth - 1);
                self.unary(op, operand, Ty::Int)
            }
            17 => self.condition(below),
            18 => self.select(Ty::Int, below),
            19 => self.rotation(below),
            _ => {
                let ty = self.random.pick(&[Ty::F32, Ty::F64]);
                let op = self.random.pick(&[UnaryOp::Trunc, UnaryOp::Round, UnaryOp::Bits]);
                let operand = self.value(ty, below);
                self.unary(op, operand, Ty::Int)
            }
        }
    }

    fn rotation(&mut self, depth: usize) -> Value {
        let (bits, count, width) =
            (self.int(depth), self.random.below(32) as i64, self.random.pick(&[32, 64]));
        let (low, high) =
            (self.with(BinaryOp::Shr, bits, count), self.with(BinaryOp::Shl, bits, width - count));
        self.binary(BinaryOp::Or, low, high)
    }

    fn quotient(&mut self, depth: usize) -> Value {
        use BinaryOp::*;
        let op = self.random.pick(&[Div, Rem, UnsignedDiv, UnsignedRem, NarrowDiv, NarrowRem]);
        let (mut left, right) = (self.int(depth), self.int(depth));
        if let NarrowDiv | NarrowRem = op {
            left = self.unary(UnaryOp::Wrap(Cell::U32), left, Ty::Int);
        }
        let right = self.with(Or, right, 2);
        let right = self.with(And, right, 0xffe);
        self.emit(Inst::Check(Check::Divisor(right)), None);
        let first = self.binary(op, left, right);
        let second = if self.random.below(2) == 0 { self.binary(Rem, left, right) } else { right };
        self.binary(Xor, first, second)
    }

    fn select(&mut self, ty: Ty, depth: usize) -> Value {
        let (yes, no) = (self.value(ty, depth), self.value(ty, depth));
        let condition =
            match self.random.pick(&[Condition::Lt, Condition::Gt, Condition::Eq, Condition::Eq]) {
                Condition::Eq => self.condition(depth),
                order => self.emit(Inst::Compare(order, yes, no), Some(Ty::Int)),
            };
        self.emit(Inst::Select(condition, yes, no), Some(ty))
    }

    fn real(&mut self, ty: Ty, depth: usize) -> Value {
        match self.random.below(if depth == 0 { 4 } else { 12 }) {
            0 => self.function.real(ty, self.random.below(9) as f64 / 4.0),
            1..4 => {
                let variable = self.variable(ty);
                self.load(variable)
            }
            4..8 => {
                let op =
                    self.random.pick(&[BinaryOp::Add, BinaryOp::Sub, BinaryOp::Mul, BinaryOp::Div]);
                let (left, mut right) = (self.real(ty, depth - 1), self.real(ty, depth - 1));
                if op == BinaryOp::Div {
                    let (size, one) =
                        (self.unary(UnaryOp::Abs, right, ty), self.function.real(ty, 1.0));
                    let root = self.unary(UnaryOp::Sqrt, size, ty);
                    right = self.binary(BinaryOp::Add, root, one);
                }
                self.binary(op, left, right)
            }
            8 => {
                let operand = self.real(ty, depth - 1);
                self.unary(UnaryOp::Neg, operand, ty)
            }
            9 => {
                let operand = self.real(if ty == Ty::F32 { Ty::F64 } else { Ty::F32 }, depth - 1);
                self.unary(UnaryOp::RealToReal, operand, ty)
            }
            10 => self.select(ty, depth - 1),
            _ => {
                let number = self.int(1);
                self.tame(number, ty)
            }
        }
    }

    fn condition(&mut self, depth: usize) -> Value {
        use Condition::*;
        let all = [Eq, Ne, Lt, Le, Gt, Ge, Below, BelowOrEq, Above, AboveOrEq];
        let ty = self.random.pick(&[Ty::Int, Ty::Int, Ty::Int, Ty::F32, Ty::F64]);
        let (left, right) = (self.value(ty, depth), self.value(ty, depth));
        let (condition, left, right) = match self.random.below(4) {
            0 if ty == Ty::Int => {
                let one = self.function.int(1);
                let mask = if depth > 0 { self.binary(BinaryOp::Shl, one, right) } else { right };
                (
                    self.random.pick(&all[..2]),
                    self.binary(BinaryOp::And, left, mask),
                    self.function.int(0),
                )
            }
            _ => (self.random.pick(&all[..if ty == Ty::Int { 10 } else { 6 }]), left, right),
        };
        self.emit(Inst::Compare(condition, left, right), Some(Ty::Int))
    }

    fn new_block(&mut self) -> BlockId {
        self.function.new_block(self.function.position, None)
    }

    /// Ends the present block and goes on in another.
    fn end(&mut self, terminator: Terminator, next: BlockId) {
        self.function.blocks[self.block].terminator = terminator;
        self.function.layout.push(next);
        self.block = next;
    }

    fn statements(&mut self, depth: usize) {
        for _ in 0..self.random.below(7) {
            match self.random.below(if depth == 0 { 10 } else { 17 }) {
                0..4 => self.assignment(),
                4 => self.exchange(),
                5..8 => self.update(),
                8 => self.block_operation(),
                9 => self.call(),
                10..13 => self.choice(depth - 1),
                13..16 => self.repetition(depth - 1),
                _ => self.switch(depth - 1),
            }
        }
    }

    fn assignment(&mut self) {
        let variable = self.random.pick(&self.variables);
        let number = self.int(4);
        let value = self.tame(number, variable.0.ty());
        self.store(variable, value);
    }

    /// In a loop, this makes a cycle of phis.
    fn exchange(&mut self) {
        let ty = self.random.pick(&self.variables).0.ty();
        let (first, second) = (self.variable(ty), self.variable(ty));
        let (one, other) = (self.load(first), self.load(second));
        self.store(first, other);
        self.store(second, one);
    }

    fn update(&mut self) {
        let kind = self.random.below(3);
        let place = if kind == 0 { self.variable(Ty::Int) } else { self.element(kind == 1) };
        let op = self.random.pick(&[BinaryOp::Add, BinaryOp::Sub, BinaryOp::Xor, BinaryOp::Mul]);
        let old = self.load(place);
        let change = if self.random.below(4) == 0 { old } else { self.int(2) };
        let new = self.binary(op, old, change);
        self.store(place, new);
    }

    fn block_operation(&mut self) {
        let size = self.random.below(160) as u32 + 1;
        let [to, from] = [0, 256].map(|start| {
            Address::new(self.random.pick(&self.arrays), start + self.random.below(90) as i32)
        });
        let inst = match self.random.below(5) {
            0 => Inst::ZeroBytes { to, size: size / 4 + 1 },
            1 | 2 => Inst::CopyBytes { to, from, size },
            _ => Inst::CopyBytes { to: from, from: to, size },
        };
        self.emit(inst, None);
    }

    fn call(&mut self) {
        if self.callees.is_empty() {
            return;
        }
        let id = self.random.pick(self.callees);
        let callee = &self.program.functions[id];
        let arguments =
            callee.params.iter().map(|&param| self.value(callee.ty(param), 0)).collect();
        let callee = match self.random.below(3) {
            0 => Callee::Indirect(self.emit(Inst::FunctionAddress(id), Some(Ty::Int))),
            _ => Callee::Function(id),
        };
        let (result, variable) =
            (self.emit(Inst::Call(callee, arguments), Some(Ty::Int)), self.variable(Ty::Int));
        self.store(variable, result);
    }

    fn choice(&mut self, depth: usize) {
        let (condition, yes, no, after) =
            (self.condition(2), self.new_block(), self.new_block(), self.new_block());
        self.end(Terminator::Branch(condition, yes, no), yes);
        self.statements(depth);
        if self.random.below(12) == 0 {
            let unreached = self.new_block();
            self.finish();
            self.end(self.function.blocks[self.block].terminator.clone(), unreached);
        }
        self.end(Terminator::Jump(after), no);
        if self.random.below(2) == 0 {
            self.statements(depth);
        }
        self.end(Terminator::Jump(after), after);
    }

    fn repetition(&mut self, depth: usize) {
        let three = self.function.int(3);
        let counter = self.new_variable(Cell::I32, three);
        let (top, middle, after) = (self.new_block(), self.new_block(), self.new_block());
        let entry = match self.random.below(5) {
            0 => Terminator::Branch(self.condition(1), top, middle),
            _ => Terminator::Jump(top),
        };
        self.end(entry, top);
        self.statements(depth);
        self.end(Terminator::Jump(middle), middle);
        self.statements(0);
        let count = self.load(counter);
        let count = self.with(BinaryOp::Sub, count, 1);
        self.store(counter, count);
        let zero = self.function.int(0);
        let again = self.emit(Inst::Compare(Condition::Ne, count, zero), Some(Ty::Int));
        self.end(Terminator::Branch(again, top, after), after);
    }

    fn switch(&mut self, depth: usize) {
        let (value, start) = (self.int(2), self.random.number().min(i64::MAX - 9999));
        let value = self.with(BinaryOp::And, value, 31);
        let value = self.with(BinaryOp::Add, value, start);
        let arms = [(); 4].map(|()| self.new_block());
        let mut next = start;
        let cases = (0..self.random.below(14)).map(|_| {
            let low = next + self.random.pick(&[0, 0, 0, 1, 2, 4, 300]);
            next = low + self.random.pick(&[1, 1, 1, 3]);
            Case { low, high: next - 1, target: self.random.pick(&arms) }
        });
        let (cases, after) = (cases.collect(), arms[3]);
        let default = self.random.pick(&arms);
        self.end(Terminator::Switch { value, cases, default }, arms[0]);
        for &next in &arms[1..] {
            self.statements(depth.saturating_sub(1));
            self.end(Terminator::Jump(after), next);
        }
    }
}
