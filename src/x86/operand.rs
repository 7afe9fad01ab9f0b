//! What machine instructions work on: sizes, operands and conditions.

use super::register::{REAL_SCRATCH, Reg, RegSet, SCRATCH};
use crate::ir::{Cell, FunctionId, GlobalId, SlotId, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Byte,
    Word,
    Long,
    Quad,
    Single,
    Double,
    /// A whole SSE register.
    Vector,
    /// A whole AVX register.
    Wide,
}

impl Size {
    pub fn of_type(ty: Ty) -> Self {
        Self::of_cell(Cell::holding(ty))
    }

    pub fn of_cell(cell: Cell) -> Self {
        match cell {
            Cell::I8 | Cell::U8 => Self::Byte,
            Cell::I16 | Cell::U16 => Self::Word,
            Cell::I32 | Cell::U32 => Self::Long,
            Cell::I64 => Self::Quad,
            Cell::F32 => Self::Single,
            // The latter is in no register that has a size: see `x87`.
            Cell::F64 | Cell::F80 => Self::Double,
            Cell::Vector => Self::Vector,
            Cell::Wide => Self::Wide,
        }
    }

    pub fn bytes(self) -> u8 {
        match self {
            Self::Byte => 1,
            Self::Word => 2,
            Self::Long | Self::Single => 4,
            Self::Quad | Self::Double => 8,
            Self::Vector => 16,
            Self::Wide => 32,
        }
    }

    pub fn is_int(self) -> bool {
        self <= Self::Quad
    }

    /// The size in which a register that holds this is copied and spilled.
    pub fn whole(self) -> Self {
        match self {
            Self::Byte | Self::Word | Self::Long | Self::Quad => Self::Quad,
            Self::Single | Self::Double => Self::Double,
            Self::Vector | Self::Wide => self,
        }
    }

    pub fn registers(self) -> RegSet {
        if self.is_int() { RegSet::GENERAL } else { RegSet::SSE }
    }

    pub fn scratch(self) -> Reg {
        if self.is_int() { SCRATCH } else { REAL_SCRATCH }
    }

    /// The low bytes of a number, as the signed immediate that stands for them.
    pub fn cut(self, number: i64) -> i64 {
        let unused = 64 - 8 * u32::from(self.bytes().min(8));
        number << unused >> unused
    }
}

/// The part of an address that is known only once the frame is laid out or the program linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Anchor {
    None,
    Slot(SlotId),
    /// The start of the spill area.
    Spills,
    /// The first of the caller's arguments on the stack.
    Incoming,
    /// The first of a callee's arguments on the stack.
    Outgoing,
    Global(GlobalId),
    Function(FunctionId),
    /// An index into `Function::constants`.
    Constant(u32),
    /// A byte of the run-time core, which is 1 if the processor has AVX2.
    HasAvx2,
}

impl Anchor {
    /// Such an address has `rsp` as its base.
    pub fn is_on_stack(self) -> bool {
        self.is_in_frame() || self == Self::Incoming
    }

    pub fn is_in_frame(self) -> bool {
        matches!(self, Self::Slot(_) | Self::Spills | Self::Outgoing)
    }
}

/// `anchor + base + index * scale + offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mem {
    pub anchor: Anchor,
    pub base: Option<Reg>,
    pub index: Option<Reg>,
    pub scale: u8,
    pub offset: i32,
}

impl Mem {
    pub fn at(anchor: Anchor, offset: i32) -> Self {
        Self { anchor, base: None, index: None, scale: 1, offset }
    }

    pub fn based(base: Reg, offset: i32) -> Self {
        Self { base: Some(base), ..Self::at(Anchor::None, offset) }
    }

    pub fn indexed(self, index: Reg, scale: u8) -> Self {
        Self { index: Some(index), scale, ..self }
    }

    pub fn plus(self, offset: i32) -> Self {
        Self { offset: self.offset + offset, ..self }
    }

    pub fn has_registers(self) -> bool {
        self.base.is_some() || self.index.is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    None,
    Reg(Reg),
    /// Only a move takes one of more than 32 bits.
    Imm(i64),
    Mem(Mem),
    /// An address as a constant. Only a move takes one that is on the stack.
    Address(Anchor, i32),
}

impl Operand {
    pub fn reg(self) -> Option<Reg> {
        if let Self::Reg(reg) = self { Some(reg) } else { None }
    }

    pub fn is_mem(self) -> bool {
        matches!(self, Self::Mem(_))
    }

    /// Whether it can be the immediate of any instruction that has one.
    pub fn is_short_constant(self) -> bool {
        match self {
            Self::Imm(number) => i32::try_from(number).is_ok(),
            Self::Address(anchor, _) => !anchor.is_on_stack(),
            Self::None | Self::Reg(_) | Self::Mem(_) => false,
        }
    }

    pub fn anchor(self) -> Anchor {
        match self {
            Self::Mem(Mem { anchor, .. }) | Self::Address(anchor, _) => anchor,
            Self::None | Self::Reg(_) | Self::Imm(_) => Anchor::None,
        }
    }

    pub fn mentions(self, reg: Reg) -> bool {
        match self {
            Self::Reg(own) => own == reg,
            Self::Mem(mem) => mem.base == Some(reg) || mem.index == Some(reg),
            Self::None | Self::Imm(_) | Self::Address(..) => false,
        }
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Self {
        Self::Reg(reg)
    }
}

impl From<Mem> for Operand {
    fn from(mem: Mem) -> Self {
        Self::Mem(mem)
    }
}

impl From<i64> for Operand {
    fn from(number: i64) -> Self {
        Self::Imm(number)
    }
}

macro_rules! conditions {
    ($($(#[$doc:meta])* $code:literal $yes:ident $yes_text:literal $no:ident $no_text:literal;)*) => {
        /// A test of the flags.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Cond {
            $($(#[$doc])* $yes, $no,)*
        }

        impl Cond {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$yes, Self::$no),*];

            pub fn negate(self) -> Self {
                match self {
                    $(Self::$yes => Self::$no, Self::$no => Self::$yes,)*
                }
            }

            /// What follows `j`, `set` and `cmov`.
            pub fn letters(self) -> &'static str {
                match self {
                    $(Self::$yes => $yes_text, Self::$no => $no_text,)*
                }
            }

            /// What is added to their opcodes. Its lowest bit negates.
            pub fn code(self) -> u8 {
                match self {
                    $(Self::$yes => $code, Self::$no => $code + 1,)*
                }
            }
        }
    };
}

conditions! {
    0  Overflow     "o"   NoOverflow     "no";
    2  Below        "b"   AboveOrEqual   "ae";
    4  Equal        "e"   NotEqual       "ne";
    6  BelowOrEqual "be"  Above          "a";
    8  Sign         "s"   NoSign         "ns";
    /// After a comparison of reals: one of them is NaN.
    10 Parity       "p"   NoParity       "np";
    12 Less         "l"   GreaterOrEqual "ge";
    14 LessOrEqual  "le"  Greater        "g";
    /// `Equal` and `NoParity` at once, which takes two instructions.
    4  RealEqual    "e"   RealNotEqual   "ne";
}
