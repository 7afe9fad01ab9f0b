//! Runs three-address code directly, to say what the machine code must compute. It knows what
//! `generate` writes: no phis, no faults and no routines of the core.

use cranelift_entity::SecondaryMap;

use crate::ir::{
    Address, Base, BinaryOp, Callee, Cell, Condition, Function, FunctionId, GlobalId, Inst,
    Program, SlotId, Terminator, Ty, UnaryOp, Value,
};

/// Values are 64 bits: an integer, or a real as a double. Addresses index `memory`.
pub struct Machine<'a> {
    program: &'a Program,
    memory: Vec<u8>,
    globals: SecondaryMap<GlobalId, i64>,
}

struct Activation<'a> {
    function: &'a Function,
    arguments: &'a [i64],
    values: SecondaryMap<Value, i64>,
    slots: SecondaryMap<SlotId, i64>,
}

impl Activation<'_> {
    fn get(&self, value: Value) -> i64 {
        match *self.function.inst(value) {
            Inst::Int(number) => number,
            Inst::Real(bits) => bits as i64,
            Inst::Param(index) => self.arguments[index as usize],
            _ => self.values[value],
        }
    }
}

fn real(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

fn bits(ty: Ty, real: f64) -> i64 {
    (if ty == Ty::F32 { f64::from(real as f32) } else { real }).to_bits() as i64
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut machine = Self { program, memory: Vec::new(), globals: SecondaryMap::new() };
        for (id, global) in &program.globals {
            let start = machine.reserve(global.size);
            machine.memory[start as usize..][..global.bytes.len()].copy_from_slice(&global.bytes);
            machine.globals[id] = start;
        }
        machine
    }

    fn reserve(&mut self, size: u64) -> i64 {
        let start = self.memory.len();
        self.memory.resize(start + size as usize, 0);
        start as i64
    }

    pub fn call(&mut self, id: FunctionId, arguments: &[i64]) -> i64 {
        let function = &self.program.functions[id];
        let (values, slots) = (SecondaryMap::new(), SecondaryMap::new());
        let mut own = Activation { function, arguments, values, slots };
        let below = self.memory.len();
        for (id, slot) in &function.slots {
            own.slots[id] = self.reserve(slot.size);
        }
        let mut block = function.entry();
        loop {
            for &value in &function.blocks[block].insts {
                own.values[value] = self.execute(&own, value);
            }
            block = match function.blocks[block].terminator {
                Terminator::Jump(next) => next,
                Terminator::Branch(condition, yes, no) => {
                    if own.get(condition) != 0 {
                        yes
                    } else {
                        no
                    }
                }
                Terminator::Switch { value, ref cases, default } => {
                    let found =
                        cases.iter().find(|case| (case.low..=case.high).contains(&own.get(value)));
                    found.map_or(default, |case| case.target)
                }
                Terminator::Return(result) => {
                    self.memory.truncate(below);
                    return result.map_or(0, |result| own.get(result));
                }
                Terminator::Unreachable => unreachable!("generated code returns"),
            };
        }
    }

    fn address(&self, own: &Activation, address: Address) -> usize {
        let base = match address.base {
            Base::Slot(slot) => own.slots[slot],
            Base::Global(global) => self.globals[global],
            Base::Pointer(pointer) => own.get(pointer),
        };
        let index = address.index.map_or(0, |index| own.get(index) * i64::from(address.scale));
        (base + index + i64::from(address.offset)) as usize
    }

    fn execute(&mut self, own: &Activation, value: Value) -> i64 {
        let ty = |value| own.function.ty(value);
        match *own.function.inst(value) {
            Inst::Unary(op, operand) => unary(op, own.get(operand), ty(operand), ty(value)),
            Inst::Binary(op, left, right) => binary(op, own.get(left), own.get(right), ty(value)),
            Inst::Compare(condition, left, right) => {
                compare(condition, own.get(left), own.get(right), ty(left)).into()
            }
            Inst::Select(condition, yes, no) => {
                own.get(if own.get(condition) != 0 { yes } else { no })
            }
            Inst::AddressOf(address) => self.address(own, address) as i64,
            Inst::FunctionAddress(id) => id.as_u32().into(),
            Inst::Load(cell, address) => self.load(cell, self.address(own, address)),
            Inst::Call(callee, ref arguments) => {
                let id = match callee {
                    Callee::Function(id) => id,
                    Callee::Indirect(address) => FunctionId::from_u32(own.get(address) as u32),
                    Callee::Extern(_) => unreachable!("generated code stays out of the core"),
                };
                let arguments: Vec<_> =
                    arguments.iter().map(|&argument| own.get(argument)).collect();
                self.call(id, &arguments)
            }
            ref other => {
                self.perform(own, other);
                0
            }
        }
    }

    fn load(&self, cell: Cell, at: usize) -> i64 {
        let (mut bytes, size) = ([0; 8], usize::from(cell.size()));
        bytes[..size].copy_from_slice(&self.memory[at..at + size]);
        match (cell, i64::from_le_bytes(bytes)) {
            (Cell::F32, raw) => bits(Ty::F32, f32::from_bits(raw as u32).into()),
            (Cell::F64, raw) => raw,
            (_, raw) => cell.wrap(raw),
        }
    }

    fn perform(&mut self, own: &Activation, inst: &Inst) {
        match *inst {
            Inst::Store(cell, address, value) => {
                let (at, size, value) =
                    (self.address(own, address), usize::from(cell.size()), own.get(value));
                let raw =
                    if cell == Cell::F32 { (real(value) as f32).to_bits().into() } else { value };
                self.memory[at..at + size].copy_from_slice(&raw.to_le_bytes()[..size]);
            }
            Inst::CopyBytes { to, from, size } => {
                let (to, from) = (self.address(own, to), self.address(own, from));
                self.memory.copy_within(from..from + size as usize, to);
            }
            Inst::ZeroBytes { to, size } => {
                let to = self.address(own, to);
                self.memory[to..to + size as usize].fill(0);
            }
            Inst::Check(_) => {}
            _ => unreachable!("generated code has no {inst:?}"),
        }
    }
}

fn unary(op: UnaryOp, x: i64, from: Ty, to: Ty) -> i64 {
    match (op, from) {
        (UnaryOp::Neg, Ty::Int) => x.wrapping_neg(),
        (UnaryOp::Abs, Ty::Int) => x.wrapping_abs(),
        (UnaryOp::Neg, _) => bits(to, -real(x)),
        (UnaryOp::Abs, _) => bits(to, real(x).abs()),
        (UnaryOp::Not, _) => !x,
        (UnaryOp::Wrap(cell), _) => cell.wrap(x),
        (UnaryOp::Sqrt, _) => bits(to, real(x).sqrt()),
        (UnaryOp::IntToReal, _) => bits(to, x as f64),
        (UnaryOp::RealToReal, _) => bits(to, real(x)),
        (UnaryOp::Trunc, _) => real(x) as i64,
        (UnaryOp::Round, _) => real(x).round_ties_even() as i64,
        (UnaryOp::Bits, Ty::F32) => (real(x) as f32).to_bits().into(),
        (UnaryOp::Bits, _) if to == Ty::F32 => bits(to, f32::from_bits(x as u32).into()),
        (UnaryOp::Bits, _) => x,
    }
}

fn binary(op: BinaryOp, x: i64, y: i64, ty: Ty) -> i64 {
    use BinaryOp::*;
    match op {
        Add if ty != Ty::Int => bits(ty, real(x) + real(y)),
        Sub if ty != Ty::Int => bits(ty, real(x) - real(y)),
        Mul if ty != Ty::Int => bits(ty, real(x) * real(y)),
        Div if ty != Ty::Int => bits(ty, real(x) / real(y)),
        Add => x.wrapping_add(y),
        Sub => x.wrapping_sub(y),
        Mul => x.wrapping_mul(y),
        Div => x / y,
        Rem => x % y,
        UnsignedDiv | NarrowDiv => (x as u64 / y as u64) as i64,
        UnsignedRem | NarrowRem => (x as u64 % y as u64) as i64,
        MulHigh => ((i128::from(x) * i128::from(y)) >> 64) as i64,
        UnsignedMulHigh => ((u128::from(x as u64) * u128::from(y as u64)) >> 64) as i64,
        And => x & y,
        Or => x | y,
        Xor => x ^ y,
        Shl => x << (y & 63),
        Shr => (x as u64 >> (y & 63)) as i64,
        Sar => x >> (y & 63),
    }
}

fn compare(condition: Condition, x: i64, y: i64, ty: Ty) -> bool {
    let order = match ty {
        Ty::Int if condition.is_unsigned() => (x as u64).cmp(&(y as u64)),
        Ty::Int => x.cmp(&y),
        _ => real(x).partial_cmp(&real(y)).expect("generated code has no NaN"),
    };
    match condition {
        Condition::Eq => order.is_eq(),
        Condition::Ne => order.is_ne(),
        Condition::Lt | Condition::Below => order.is_lt(),
        Condition::Le | Condition::BelowOrEq => order.is_le(),
        Condition::Gt | Condition::Above => order.is_gt(),
        Condition::Ge | Condition::AboveOrEq => order.is_ge(),
    }
}
