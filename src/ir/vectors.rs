//! Operations on vectors, and how a target says which of them it has.
//!
//! A vector is a row of *lanes*, each as wide as the cell that `Inst::Lanes` names. A *mask* is a
//! vector whose lanes are all ones or all zeros. Lanes that fill only four or eight bytes travel as
//! the bits of an `f32` or an `f64`.

use super::{Cell, Ty};

/// Integer lanes wrap, and count as signed or not as their cell does. Real lanes fault as reals do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LaneOp {
    /// A scalar in every lane.
    Splat,
    /// 0, 1, 2…
    Indices,
    Add,
    Sub,
    Mul,
    Div,
    /// The first operand if it is less, or greater, and else the second.
    Min,
    Max,
    Abs,
    Sqrt,
    And,
    /// The second operand without the bits of the first.
    AndNot,
    Or,
    Xor,
    /// By a scalar count below 64, which may exceed the lane's bits.
    Shl,
    Shr,
    Sar,
    /// By a count for each lane.
    ShlEach,
    ShrEach,
    SarEach,
    /// These three yield masks. They are false of a quiet NaN, and do not fault on it.
    Equal,
    Greater,
    AtLeast,
    /// The upper half of each product.
    MulHigh,
    /// The whole products of lanes 0, 2, 4…, in lanes twice as wide.
    MulEven,
    /// The sums of each two neighbouring products, in lanes twice as wide.
    MulPairs,
    /// The sum of the lanes in each 64 bits.
    SumGroups,
    /// The number of ones in each lane.
    CountBits,
    Reverse,
    /// As many lanes, from those of another cell: extended, cut, converted or rounded.
    From(Cell),
    Trunc(Cell),
    /// Swaps each two neighbouring lanes of 64 bits.
    Exchange,
    /// The first 64 bits, as an integer.
    First,
    /// The highest bit of each lane of four or eight bytes, or else of each byte, as an integer.
    Signs,
    /// Take a pointer and a mask, and the second also what it stores. Other lanes are not touched.
    LoadWhere,
    StoreWhere,
    /// 1 if the processor has wide vectors. No operation on one may run otherwise.
    HasWide,
    /// Must follow the last use of wide vectors on every path, before any call or scalar arithmetic
    /// on reals.
    EndWide,
}

impl LaneOp {
    pub fn arity(self) -> usize {
        use LaneOp::*;
        match self {
            Indices | HasWide | EndWide => 0,
            Splat | Abs | Sqrt | SumGroups | CountBits | Reverse | From(_) | Trunc(_) => 1,
            Exchange | First | Signs => 1,
            StoreWhere => 3,
            _ => 2,
        }
    }

    /// Whether it does more than yield a value.
    pub fn has_effect(self, cell: Cell) -> bool {
        use LaneOp::*;
        match self {
            StoreWhere | EndWide | Trunc(_) => true,
            From(from) => from.ty() != Ty::Int,
            Add | Sub | Mul | Div | Sqrt => cell.ty() != Ty::Int,
            _ => false,
        }
    }
}

/// One size of vector that the target can work with.
#[derive(Clone, Copy)]
pub struct VectorUnit {
    /// `Cell::Vector` or `Cell::Wide`.
    pub cell: Cell,
    /// Some processors lack it, so the program must ask with `LaneOp::HasWide`.
    pub is_optional: bool,
    /// Whether an operation on such lanes is there, and cheap.
    pub has: fn(LaneOp, Cell) -> bool,
}

impl Cell {
    /// The cell in which so many bytes of lanes travel.
    pub fn for_lanes(bytes: u8) -> Option<Self> {
        [Self::F32, Self::F64, Self::Vector, Self::Wide].into_iter().find(|it| it.size() == bytes)
    }

    /// The integer cell of a size.
    pub fn integer(size: u8, is_signed: bool) -> Self {
        match (size, is_signed) {
            (1, true) => Self::I8,
            (1, false) => Self::U8,
            (2, true) => Self::I16,
            (2, false) => Self::U16,
            (4, true) => Self::I32,
            (4, false) => Self::U32,
            _ => Self::I64,
        }
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Self::U8 | Self::U16 | Self::U32)
    }
}
