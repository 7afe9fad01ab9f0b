//! Machine instructions, and functions made of them.
//!
//! Selection writes *three-address* instructions, `dst := left op right`, on virtual registers,
//! and leaves the machine's quirks to later: any operand may end up in memory, and an instruction
//! that needs certain registers only says which it destroys. `expand` then turns each into real
//! instructions. These either have a `dst` that they only write, or work in place on `left`.

use std::ops::Range;

use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::SmallVec;

use super::isa::Mnemonic;
use super::operand::{Cond, Operand, Size};
use super::register::{RAX, RCX, RDX, Reg, RegSet, XMM0};
use super::x87::X87;
use crate::ir::{ExternId, FunctionId, LoopId, Position};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(u32);
entity_impl!(BlockId, "b");

#[derive(Clone, Debug)]
pub struct Function {
    /// In the order of emission. The first is the entry. No edge goes from a block with several
    /// successors to one with several predecessors, so every edge has a place for code of its own.
    pub blocks: PrimaryMap<BlockId, Block>,
    pub loops: PrimaryMap<LoopId, Loop>,
    /// The size in which each virtual register is copied.
    pub sizes: Vec<Size>,
    /// What the `MoveList`s point into.
    pub moves: Vec<Move>,
    /// The cases of each `Op::Switch`.
    pub switches: Vec<Vec<Case>>,
    /// Reals and masks, which instructions read from memory.
    pub constants: Vec<u128>,
    /// The bytes that calls pass on the stack.
    pub outgoing: u32,
    /// The bytes that allocation needs for spills.
    pub spills: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The last one is the terminator.
    pub insts: Vec<Inst>,
    /// Each once. A branch has the block for a true condition first, and a switch its default.
    pub successors: SmallVec<[BlockId; 4]>,
    pub predecessors: SmallVec<[BlockId; 4]>,
    /// A guess at how often it runs for each call of the function.
    pub frequency: f32,
    pub innermost_loop: Option<LoopId>,
    pub pad: Option<BlockId>,
    /// It stands on an edge of the three-address code, and may well stay empty.
    pub is_edge: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub header: BlockId,
    pub parent: Option<LoopId>,
    pub depth: u32,
    pub is_innermost: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub low: i64,
    pub high: i64,
    /// An index into the block's successors.
    pub successor: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inst {
    pub op: Op,
    pub size: Size,
    pub dst: Option<Reg>,
    pub left: Operand,
    pub right: Operand,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Below `Size::Quad`, it says nothing about the upper bits.
    Move,
    /// From the instruction's size to 64 bits.
    SignExtend,
    ZeroExtend,
    Lea,
    /// Writes `right` to `left`.
    Store,
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Sar,
    Ror,
    Neg,
    Not,
    /// Of integers. The moves take the quotient from `rax` and the remainder from `rdx`. Once
    /// expanded, it divides `rax` by `left`.
    Divide(Division, MoveList),
    /// Once expanded, it multiplies `rax` by `left`.
    MulHigh {
        signed: bool,
    },
    /// Replaces a pointer other than nil by the word before its target.
    Length,
    RealDivide,
    /// `left` if it is less than `right`, else `right`.
    Min,
    Max,
    Sqrt,
    /// The size of these conversions is that of the real, or of the real that they yield.
    IntToReal,
    RealToReal,
    Trunc,
    Round,
    BitsOfReal,
    RealOfBits,
    /// An instruction on two vectors, perhaps with a constant byte. It stays in three-address form.
    Lanes(Mnemonic, Option<u8>),
    /// The same with one operand.
    LanesFrom {
        mnemonic: Mnemonic,
        immediate: Option<u8>,
        result: Size,
    },
    /// Writes some lanes of `right` to `left`. The move puts their mask in the scratch register.
    StoreWhere(Mnemonic, MoveList),
    EndWide,
    /// Its only operand that `x87` does not look after is memory, in `left`.
    X87(X87),
    Compare,
    Test,
    /// Copies bit `right` of `left` to the carry flag.
    BitTest,
    /// 1 if the condition holds, else 0. Once expanded, it writes only a byte.
    Set(Cond),
    /// `right` if the condition holds, else `left`.
    MoveIf(Cond),
    /// Moves that happen all at once: phis, or the arrival of the parameters.
    Moves(MoveList),
    /// Moves that the allocator adds, which also happen at once.
    Shuffle(MoveList),
    /// The moves put the arguments in their registers.
    Call(Callee, MoveList),
    /// If the condition holds, makes the moves and reports the fault.
    Trap(Cond, Fault, MoveList),
    Jump,
    Branch(Cond),
    Switch(u32),
    Return(MoveList),
    Unreachable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Division {
    Signed,
    /// Signed, of numbers that fit in 32 bits. Unless one is negative, a faster instruction does.
    Short,
    Unsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Function(FunctionId),
    Extern(ExternId),
    Memcpy,
    Memset,
    /// The address is in `rax`.
    Indirect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Range,
    /// The argument for the upper bound is one too large.
    RangeOfLength,
    Division,
    Overflow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub to: Reg,
    /// If it is in memory, its address has no registers.
    pub from: Operand,
    pub size: Size,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MoveList {
    start: u32,
    end: u32,
}

impl MoveList {
    /// Appends moves to a function's.
    pub fn new(pool: &mut Vec<Move>, moves: impl IntoIterator<Item = Move>) -> Self {
        let start = pool.len();
        pool.extend(moves);
        Self::since(start, pool)
    }

    /// The moves that were appended since the function had `start` of them.
    pub fn since(start: usize, pool: &[Move]) -> Self {
        Self { start: start as u32, end: pool.len() as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// What an instruction does with a register. It reads all its uses before it writes any definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Define,
    /// A spill will do.
    Use,
    UseInRegister,
}

impl Op {
    pub fn moves(self) -> MoveList {
        match self {
            Self::Moves(list)
            | Self::Shuffle(list)
            | Self::Call(_, list)
            | Self::Trap(_, _, list)
            | Self::Divide(_, list)
            | Self::StoreWhere(_, list)
            | Self::Return(list) => list,
            _ => MoveList::default(),
        }
    }

    pub fn is_commutative(self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::And | Self::Or | Self::Xor)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Shr | Self::Sar | Self::Ror)
    }

    /// Whether the machine's instruction overwrites its left operand.
    pub fn works_in_place(self) -> bool {
        use Op::*;
        self.is_commutative()
            || self.is_shift()
            || matches!(self, Sub | Neg | Not | Length | RealDivide | Min | Max | Sqrt)
            || matches!(self, MoveIf(_) | Lanes(..))
    }
}

impl Inst {
    pub fn new(op: Op, size: Size, position: Position) -> Self {
        Self { op, size, dst: None, left: Operand::None, right: Operand::None, position }
    }

    /// The registers in which no value survives the instruction.
    pub fn clobbers(&self) -> RegSet {
        match self.op {
            Op::Call(..) => RegSet::CALLER_SAVED,
            Op::Divide(..) | Op::MulHigh { .. } => RegSet::of(RAX).with(RegSet::of(RDX)),
            op if op.is_shift() && !self.right.is_short_constant() => RegSet::of(RCX),
            _ => RegSet::EMPTY,
        }
    }

    /// The register in which the machine leaves the result, if it has no choice.
    pub fn result_register(&self) -> Option<Reg> {
        match self.op {
            Op::Call(..) => Some(if self.size.is_int() { RAX } else { XMM0 }),
            Op::MulHigh { .. } => Some(RDX),
            _ => None,
        }
    }

    /// Visits the registers of `left` and `right`, which leaves `dst` and the moves.
    #[inline]
    pub fn for_each_operand_reg(&mut self, mut each: impl FnMut(&mut Reg, Role)) {
        let (left, right) = match self.op {
            // With its bits in memory, `bt` means something else.
            Op::BitTest => (Role::UseInRegister, Role::Use),
            Op::Lanes(..) | Op::LanesFrom { .. } => (Role::UseInRegister, Role::Use),
            Op::StoreWhere(..) => (Role::Use, Role::UseInRegister),
            _ => (Role::Use, Role::Use),
        };
        for (operand, role) in [(&mut self.left, left), (&mut self.right, right)] {
            match operand {
                Operand::Reg(reg) => each(reg, role),
                Operand::Mem(mem) => {
                    for reg in [&mut mem.base, &mut mem.index].into_iter().flatten() {
                        each(reg, Role::UseInRegister);
                    }
                }
                Operand::None | Operand::Imm(_) | Operand::Address(..) => {}
            }
        }
    }

    /// Visits every register: first the uses, then the definitions.
    #[inline]
    pub fn for_each_reg(mut self, moves: &[Move], mut each: impl FnMut(Reg, Role)) {
        let moves = &moves[self.op.moves().range()];
        self.for_each_operand_reg(|reg, role| each(*reg, role));
        moves.iter().filter_map(|step| step.from.reg()).for_each(|reg| each(reg, Role::Use));
        moves.iter().map(|step| step.to).chain(self.dst).for_each(|reg| each(reg, Role::Define));
    }
}

impl Function {
    pub fn entry(&self) -> BlockId {
        BlockId::from_u32(0)
    }

    pub fn has_pads(&self) -> bool {
        self.blocks.values().any(|block| block.pad.is_some())
    }
}

impl Block {
    pub fn terminator(&self) -> &Inst {
        self.insts.last().expect("a block has a terminator")
    }
}
