//! Selects operations on vectors: SSE2 for those of 128 bits, and AVX2 for wide ones.
//!
//! SSE2's memory operands would have to be aligned, so only AVX2 takes over the work of loads.

use LaneOp::*;

use super::Selector;
use super::shuffles::HALVES_EXCHANGED;
use crate::ir::{self, Address, Base, Cell, LaneOp, Ty, Value, VectorUnit};
use crate::options::Cpu;
use crate::x86::inst::{Move, Op};
use crate::x86::isa::Mnemonic as M;
use crate::x86::operand::{Anchor, Mem, Operand, Size};
use crate::x86::register::{REAL_SCRATCH, Reg};

/// The widest first.
pub fn vector_units(cpu: Cpu) -> Vec<VectorUnit> {
    let sse2 = VectorUnit { cell: Cell::Vector, is_optional: false, has: sse2_has };
    let avx2 = |is_optional| VectorUnit { cell: Cell::Wide, is_optional, has: avx2_has };
    match cpu {
        Cpu::Any => vec![avx2(true), sse2],
        Cpu::Native if is_x86_feature_detected!("avx2") => vec![avx2(false), sse2],
        Cpu::Native | Cpu::Baseline => vec![sse2],
    }
}

fn sse2_has(op: LaneOp, cell: Cell) -> bool {
    match (op, cell) {
        (Min | Max, Cell::U8 | Cell::I16 | Cell::F32 | Cell::F64) => true,
        (Mul, Cell::I32 | Cell::U32) | (Equal | Greater, Cell::I64) | (MulEven, Cell::I32) => false,
        (Min | Max | Abs | ShlEach | ShrEach | SarEach, _) => false,
        (CountBits | LoadWhere | StoreWhere, _) => false,
        _ => avx2_has(op, cell),
    }
}

fn avx2_has(op: LaneOp, cell: Cell) -> bool {
    match op {
        Splat | Indices | Reverse | From(_) | Trunc(_) | Exchange | First | Signs => true,
        HasWide | EndWide => true,
        Equal | Greater | AtLeast if cell.ty() != Ty::Int => true,
        SumGroups | CountBits => cell == Cell::U8,
        _ => mnemonic(op, cell).is_some(),
    }
}

/// The one instruction that does an operation.
fn mnemonic(op: LaneOp, cell: Cell) -> Option<M> {
    let rank = cell.size().ilog2() as usize;
    // The rows are by the size of a lane, and start at that of `least` bytes.
    let sized = |least: u8, row: &[M]| row.get(rank.checked_sub(least.ilog2() as usize)?).copied();
    match op {
        And => Some(M::Pand),
        AndNot => Some(M::Pandn),
        Or => Some(M::Por),
        Xor => Some(M::Pxor),
        LoadWhere | StoreWhere => sized(4, &[M::Pmaskmovd, M::Pmaskmovq]),
        _ if cell.ty() != Ty::Int => match op {
            Add => sized(4, &[M::Addps, M::Addpd]),
            Sub => sized(4, &[M::Subps, M::Subpd]),
            Mul => sized(4, &[M::Mulps, M::Mulpd]),
            Div => sized(4, &[M::Divps, M::Divpd]),
            Min => sized(4, &[M::Minps, M::Minpd]),
            Max => sized(4, &[M::Maxps, M::Maxpd]),
            Sqrt => sized(4, &[M::Sqrtps, M::Sqrtpd]),
            _ => None,
        },
        Add => sized(1, &[M::Paddb, M::Paddw, M::Paddd, M::Paddq]),
        Sub => sized(1, &[M::Psubb, M::Psubw, M::Psubd, M::Psubq]),
        Mul => sized(2, &[M::Pmullw, M::Pmulld]),
        Min if cell.is_unsigned() => sized(1, &[M::Pminub, M::Pminuw, M::Pminud]),
        Max if cell.is_unsigned() => sized(1, &[M::Pmaxub, M::Pmaxuw, M::Pmaxud]),
        Min => sized(1, &[M::Pminsb, M::Pminsw, M::Pminsd]),
        Max => sized(1, &[M::Pmaxsb, M::Pmaxsw, M::Pmaxsd]),
        Abs => sized(1, &[M::Pabsb, M::Pabsw, M::Pabsd]),
        Shl => sized(2, &[M::Psllw, M::Pslld, M::Psllq]),
        Shr => sized(2, &[M::Psrlw, M::Psrld, M::Psrlq]),
        Sar => sized(2, &[M::Psraw, M::Psrad]),
        ShlEach => sized(4, &[M::Psllvd, M::Psllvq]),
        ShrEach => sized(4, &[M::Psrlvd, M::Psrlvq]),
        SarEach => sized(4, &[M::Psravd]),
        Equal => sized(1, &[M::Pcmpeqb, M::Pcmpeqw, M::Pcmpeqd, M::Pcmpeqq]),
        Greater if cell.is_unsigned() => None,
        Greater => sized(1, &[M::Pcmpgtb, M::Pcmpgtw, M::Pcmpgtd, M::Pcmpgtq]),
        MulHigh if cell == Cell::U16 => Some(M::Pmulhuw),
        MulEven if cell == Cell::U32 => Some(M::Pmuludq),
        MulEven if cell == Cell::I32 => Some(M::Pmuldq),
        MulPairs if cell == Cell::I16 => Some(M::Pmaddwd),
        _ => None,
    }
}

/// An instruction that has yet to be given its destination.
#[derive(Clone, Copy)]
pub(super) struct Step {
    op: Op,
    size: Size,
    left: Operand,
    right: Operand,
}

pub(super) fn binary(mnemonic: M, size: Size, left: Reg, right: impl Into<Operand>) -> Step {
    Step { op: Op::Lanes(mnemonic, None), size, left: left.into(), right: right.into() }
}

pub(super) fn unary(mnemonic: M, size: Size, from: impl Into<Operand>) -> Step {
    let op = Op::LanesFrom { mnemonic, immediate: None, result: size };
    Step { op, size, left: from.into(), right: Operand::None }
}

impl Step {
    pub(super) fn with(mut self, number: u8) -> Self {
        if let Op::Lanes(_, immediate) | Op::LanesFrom { immediate, .. } = &mut self.op {
            *immediate = Some(number);
        }
        self
    }

    /// For a step with one operand, whose result is of another size.
    pub(super) fn yielding(mut self, size: Size) -> Self {
        if let Op::LanesFrom { result, .. } = &mut self.op {
            *result = size;
        }
        self
    }
}

/// The 16 bytes that have a number in each lane.
pub(super) fn pattern(lane: u8, number: impl Fn(u8) -> u64) -> u128 {
    let ones = u128::MAX >> (128 - 8 * u32::from(lane));
    (0..16 / lane).rev().fold(0, |bits, index| bits << (8 * lane) | number(index) as u128 & ones)
}

impl Selector<'_> {
    pub(super) fn lanes(&mut self, value: Value, op: LaneOp, cell: Cell, operands: &[Value]) {
        let last = match (op, operands) {
            (HasWide, _) => {
                let flag = Mem::at(Anchor::HasAvx2, 0);
                return self.define(value, Op::ZeroExtend, Size::Byte, flag, Operand::None);
            }
            (EndWide, _) => return self.emit_bare(Op::EndWide),
            (StoreWhere, &[pointer, mask, stored]) => {
                return self.store_where(cell, pointer, mask, stored);
            }
            _ => self.last_step(self.size_of(value), op, cell, operands),
        };
        self.define(value, last.op, last.size, last.left, last.right);
    }

    /// Emits all the instructions of an operation but the last. `size` is that of its result.
    fn last_step(&mut self, size: Size, op: LaneOp, cell: Cell, operands: &[Value]) -> Step {
        let only = || mnemonic(op, cell).expect("the optimiser has asked whether it is there");
        match (op, operands) {
            (Splat, &[scalar]) => self.splat(size, cell, scalar),
            (Indices, _) => self.indices(size, cell.size()),
            (Reverse, &[x]) => self.reverse(x, cell.size()),
            (From(from), &[x]) => self.convert(x, from, cell, size),
            (Trunc(from), &[x]) => {
                let mnemonic = if from == Cell::F32 { M::Cvttps2dq } else { M::Cvttpd2dq };
                self.applied(mnemonic, x).yielding(size)
            }
            (Exchange, &[x]) => self.applied(M::Pshufd, x).with(HALVES_EXCHANGED),
            (First, &[x]) => unary(M::Movq, Size::Vector, self.whole(x)).yielding(size),
            (Signs, &[x]) => {
                let mnemonic = match cell.size() {
                    8 => M::Movmskpd,
                    4 => M::Movmskps,
                    _ => M::Pmovmskb,
                };
                self.applied(mnemonic, x).yielding(size)
            }
            (CountBits, &[x]) => self.count_bits(x),
            (SumGroups, &[x]) => binary(M::Psadbw, size, self.whole(x), self.zeros(size)),
            (Abs | Sqrt, &[x]) => unary(only(), size, self.vector_operand(x, size)),
            (LoadWhere, &[pointer, mask]) => {
                binary(only(), size, self.whole(mask), self.pointed_to(pointer))
            }
            (Shl | Shr | Sar, &[x, count]) => {
                let count = match self.source.as_int(count) {
                    Some(count) => Operand::Imm(count & 63),
                    None => self.in_first_lane(count).into(),
                };
                binary(only(), size, self.whole(x), count)
            }
            (Equal | Greater | AtLeast, &[x, y]) if cell.ty() != Ty::Int => {
                self.compare_real_lanes(size, op, cell, x, y)
            }
            (_, &[x, y]) => {
                let commutes = matches!(op, Add | Mul | And | Or | Xor | Equal | MulEven)
                    || matches!(op, Min | Max) && cell.ty() == Ty::Int;
                let swaps = commutes && size == Size::Wide && self.absorbable_load(x).is_some();
                let (x, y) = if swaps { (y, x) } else { (x, y) };
                binary(only(), size, self.whole(x), self.vector_operand(y, size))
            }
            _ => unreachable!("{op:?} has other operands"),
        }
    }

    pub(super) fn run(&mut self, step: Step) -> Reg {
        let result = if let Op::LanesFrom { result, .. } = step.op { result } else { step.size };
        let dst = self.new_register(result);
        self.push(Some(dst), step.op, step.size, step.left, step.right);
        dst
    }

    pub(super) fn whole(&mut self, value: Value) -> Reg {
        self.reg(value, self.size_of(value))
    }

    pub(super) fn applied(&mut self, mnemonic: M, value: Value) -> Step {
        unary(mnemonic, self.size_of(value), self.whole(value))
    }

    /// An operand for an instruction of this size.
    pub(super) fn vector_operand(&mut self, value: Value, size: Size) -> Operand {
        match self.absorbable_load(value).filter(|_| size == Size::Wide) {
            Some((_, address)) => self.address(address).into(),
            None => self.whole(value).into(),
        }
    }

    pub(super) fn zeros(&mut self, size: Size) -> Reg {
        self.in_register(Operand::Imm(0), size)
    }

    /// The same 16 bytes in each half of a vector. Unless all are zero, the upper eight are not.
    fn repeated(&mut self, size: Size, bits: u128) -> Step {
        match (bits, size) {
            (0, _) => Step { op: Op::Move, size, left: Operand::Imm(0), right: Operand::None },
            (_, Size::Wide) => unary(M::Broadcasti128, size, self.pooled(bits)),
            _ => unary(M::Movups, size, self.pooled(bits)),
        }
    }

    pub(super) fn constant_vector(&mut self, size: Size, bits: u128) -> Reg {
        let step = self.repeated(size, bits);
        self.run(step)
    }

    fn in_first_lane(&mut self, scalar: Value) -> Reg {
        let scalar = self.reg(scalar, Size::Quad);
        self.run(unary(M::Movq, Size::Vector, scalar))
    }

    fn splat(&mut self, size: Size, cell: Cell, scalar: Value) -> Step {
        if let Some(bits) = self.constant_bits(scalar) {
            return self.repeated(size, pattern(cell.size(), |_| bits as u64));
        }
        let is_int = cell.ty() == Ty::Int;
        let mut first = if is_int { self.in_first_lane(scalar) } else { self.whole(scalar) };
        let rank = cell.size().ilog2() as usize;
        if size == Size::Wide {
            let broadcasts = [M::Pbroadcastb, M::Pbroadcastw, M::Pbroadcastd, M::Pbroadcastq];
            return unary(broadcasts[rank], size, first);
        }
        // Each unpacking of the register with itself doubles the copies.
        for &unpack in [M::Punpcklbw, M::Punpcklwd].iter().skip(rank) {
            first = self.run(binary(unpack, size, first, first));
        }
        unary(M::Pshufd, size, first).with(if cell.size() == 8 { 0b01_00_01_00 } else { 0 })
    }

    fn indices(&mut self, size: Size, lane: u8) -> Step {
        let lower = self.repeated(size, pattern(lane, u64::from));
        if size != Size::Wide {
            return lower;
        }
        let upper = self.pooled(pattern(lane, |index| (index + 16 / lane).into()));
        binary(M::Inserti128, size, self.run(lower), upper).with(1)
    }

    /// Looks up each half of each byte in a table.
    fn count_bits(&mut self, x: Value) -> Step {
        let (x, size) = (self.whole(x), Size::Wide);
        let table = self.constant_vector(size, pattern(1, |half| half.count_ones().into()));
        let low_half = self.constant_vector(size, pattern(1, |_| 15));
        let [low, high] = [x, self.run(binary(M::Psrlw, size, x, 4))].map(|bytes| {
            let half = self.run(binary(M::Pand, size, bytes, low_half));
            self.run(binary(M::Pshufb, size, table, half))
        });
        binary(M::Paddb, size, low, high)
    }

    fn compare_real_lanes(
        &mut self,
        size: Size,
        op: LaneOp,
        cell: Cell,
        x: Value,
        y: Value,
    ) -> Step {
        const EQUAL: u8 = 0;
        const LESS: u8 = 1;
        const AT_MOST: u8 = 2;
        const ORDERED: u8 = 7;
        const QUIETLY_AT_LEAST: u8 = 0x1d;
        const QUIETLY_GREATER: u8 = 0x1e;
        let mnemonic = if cell == Cell::F32 { M::Cmpps } else { M::Cmppd };
        let compare = |test, x, y: Operand| binary(mnemonic, size, x, y).with(test);
        match (op, size) {
            (Equal, _) => compare(EQUAL, self.whole(x), self.vector_operand(y, size)),
            (_, Size::Wide) => {
                let test = if op == Greater { QUIETLY_GREATER } else { QUIETLY_AT_LEAST };
                compare(test, self.whole(x), self.vector_operand(y, size))
            }
            // SSE2's tests of order fault on any NaN, so such lanes are cleared first.
            _ => {
                let (x, y) = (self.whole(x), self.whole(y));
                let ordered = self.run(compare(ORDERED, x, y.into()));
                let [x, y] = [x, y].map(|lanes| self.run(binary(M::Pand, size, lanes, ordered)));
                if op == Greater {
                    return compare(LESS, y, x.into());
                }
                binary(M::Pand, size, self.run(compare(AT_MOST, y, x.into())), ordered)
            }
        }
    }

    fn pointed_to(&mut self, pointer: Value) -> Mem {
        match self.absorbable(pointer) {
            Some(&ir::Inst::AddressOf(address)) => self.address(address),
            _ => self.address(Address::new(Base::Pointer(pointer), 0)),
        }
    }

    /// An instruction has two operands, so the mask comes by a move.
    fn store_where(&mut self, cell: Cell, pointer: Value, mask: Value, stored: Value) {
        let mnemonic = mnemonic(StoreWhere, cell).expect("the lanes have four or eight bytes");
        let (to, stored) = (self.pointed_to(pointer), self.whole(stored));
        let mask = Move { to: REAL_SCRATCH, from: self.whole(mask).into(), size: Size::Wide };
        let moves = self.move_list([mask]);
        self.emit(Op::StoreWhere(mnemonic, moves), Size::Wide, to, stored);
    }
}
