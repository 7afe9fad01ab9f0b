//! The instructions of the three-address code.

use super::{BlockId, ExternId, FunctionId, GlobalId, LaneOp, Region, SlotId, Value};

/// The type of a value. Ordinals and pointers all have 64 bits, as Pascal's arithmetic does; only
/// memory is narrower. A boolean is 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Int,
    F32,
    F64,
    /// The 80 bits of the x87 unit.
    F80,
    /// 128 and 256 bits in lanes. No parameter, result or constant has these types.
    Vector,
    Wide,
}

/// The type of a memory cell. A load extends it to 64 bits and a store cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    F32,
    F64,
    F80,
    /// These two need not be aligned.
    Vector,
    Wide,
}

/// `base + index * scale + offset`. An address made from a slot or global stays inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub base: Base,
    pub index: Option<Value>,
    /// 1, 2, 4 or 8.
    pub scale: u8,
    pub offset: i32,
    pub region: Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Slot(SlotId),
    Global(GlobalId),
    /// May be nil or wild, so the access may fault.
    Pointer(Value),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Inst {
    /// Constants and parameters are in no block, and every block may use them. No value is live
    /// into a pad, though, so what a pad reaches uses no parameter.
    Int(i64),
    /// The bits of an `f64`. With `Ty::F32` it is one that a single holds exactly.
    Real(u64),
    Param(u32),
    /// A constant of 80 bits that no double holds. Unlike the others, it stands in a block.
    Extended([u8; 10]),
    /// One value for each distinct predecessor.
    Phi(Vec<(BlockId, Value)>),
    Copy(Value),
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    /// Of two integers or two reals of one type; yields 0 or 1.
    Compare(Condition, Value, Value),
    /// The second value if the first is not zero, else the third. Both are of the result's type,
    /// which is not `F80`.
    Select(Value, Value, Value),
    /// `ranges` leaves a division so for the vectoriser, and `divide` then makes it a product.
    DivideBy(Division),
    /// An operation on vectors. The cell is that of a lane.
    Lanes(LaneOp, Cell, Box<[Value]>),
    AddressOf(Address),
    FunctionAddress(FunctionId),
    Load(Cell, Address),
    Store(Cell, Address, Value),
    /// Of an ansistring or dynamic array: 0 for nil, else the 64 bits at offset -8. Only the
    /// run-time core changes a length, so no store does.
    Length(Value),
    /// Areas of up to 8 bytes may overlap in any way. Longer ones are the same or apart.
    CopyBytes {
        to: Address,
        from: Address,
        size: u32,
    },
    ZeroBytes {
        to: Address,
        size: u32,
    },
    /// By the System V convention, except for `F80`. Aggregates travel as pointers.
    Call(Callee, Box<[Value]>),
    /// Faults unless the condition holds.
    Check(Check),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(FunctionId),
    Extern(ExternId),
    Indirect(Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// Of an integer or a real, as is `Abs`.
    Neg,
    Abs,
    /// Flips all 64 bits.
    Not,
    /// What a store to such an integer cell and a load from it would give.
    Wrap(Cell),
    Sqrt,
    /// From a signed integer, to the real type of the result.
    IntToReal,
    /// From one real type to another.
    RealToReal,
    Trunc,
    /// By the rounding mode: to the nearest integer, ties to even, unless the program changes it.
    Round,
    /// The same bits as another type. A single's bits are zero-extended.
    Bits,
}

/// A quotient or remainder by a constant above 1. It does not fault, and is right if the dividend is
/// from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Division {
    /// `Div` or `Rem`.
    pub op: BinaryOp,
    pub dividend: Value,
    pub divisor: i64,
    pub low: i64,
    pub high: i64,
}

/// Integer operations wrap. Those on reals may fault: overflow, division by zero, invalid operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    /// These four take integers or reals. A check comes before an integer division that needs one.
    Add,
    Sub,
    Mul,
    Div,
    /// Has the sign of the dividend.
    Rem,
    UnsignedDiv,
    UnsignedRem,
    /// These two take operands below 2³², which many processors divide much faster.
    NarrowDiv,
    NarrowRem,
    /// The upper 64 bits of the 128-bit product.
    MulHigh,
    UnsignedMulHigh,
    And,
    Or,
    Xor,
    /// Shift counts are taken modulo 64.
    Shl,
    Shr,
    Sar,
}

/// On reals, only the first six; a comparison with NaN is false, except `Ne`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Below,
    BelowOrEq,
    Above,
    AboveOrEq,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Check {
    /// `low <= value <= high`, signed. Failing calls `rt_fail_range(fault, value, low, high)`.
    Range { fault: RangeFault, value: Value, low: Value, high: Value },
    /// Failing calls `rt_fail_division()`.
    Divisor(Value),
    /// `Add`, `Sub` or `Mul` of these fits in 64 bits. Failing calls `rt_fail_overflow()`.
    NoOverflow { op: BinaryOp, signed: bool, left: Value, right: Value },
}

/// Which message a failed range check prints. The run-time core knows these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RangeFault {
    Index = 0,
    CharIndex = 1,
    Value = 2,
    CharValue = 3,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Terminator {
    Jump(BlockId),
    /// To the first block if the value is not zero.
    Branch(Value, BlockId, BlockId),
    /// The cases are sorted and apart, as signed numbers.
    Switch {
        value: Value,
        cases: Vec<Case>,
        default: BlockId,
    },
    Return(Option<Value>),
    /// Follows a call that does not return.
    Unreachable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub low: i64,
    pub high: i64,
    pub target: BlockId,
}
