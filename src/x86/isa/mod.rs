//! The instruction set. `table.rs` lists it, and this file says what the columns mean.
//!
//! Both the text and the bytes of an instruction come from the row that fits its arguments, so
//! neither output can hold an instruction that the other could not.

mod encode;
mod table;

pub use table::Mnemonic;

use super::operand::{Cond, Size};
use super::register::{RAX, RCX, Reg};
use super::statement::Symbol;

/// A real instruction, with its arguments in the assembler's order.
#[derive(Clone, Copy, Debug)]
pub struct Instruction<'a> {
    pub mnemonic: Mnemonic,
    pub suffix: Suffix,
    pub arguments: &'a [Argument],
}

/// The end of a mnemonic, which gives the size of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suffix {
    /// None. A general register then has 64 bits, unless its `Kind` says otherwise.
    Bare,
    Byte,
    Word,
    Long,
    Quad,
    Single,
    Double,
    /// All the lanes of a vector.
    Singles,
    /// AVX's encoding, on 128 or 256 bits. These are written as a `v` before the mnemonic.
    Avx128,
    Avx256,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Reg(Reg),
    Imm(i64),
    /// A symbol's address plus a number, as an immediate.
    Address(Symbol, i32),
    Mem(Memory),
    /// Where a jump or call goes.
    Target(Symbol),
    Cond(Cond),
    /// A register of the x87 unit, counted from the top of its stack.
    Stacked(u8),
}

/// `symbol + offset + base + index * scale`. Without registers, it is encoded relative to `rip`.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    pub symbol: Option<Symbol>,
    pub offset: i32,
    pub base: Option<Reg>,
    pub index: Option<(Reg, u8)>,
}

/// What a row accepts as an argument, and where in the encoding that goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A general register in ModRM's *reg* field: of the suffix's size, or of 32 bits.
    Reg,
    Reg32,
    /// A general register or memory in ModRM's *r/m* field: of the suffix's size, or of so many bits.
    Rm,
    Rm8,
    Rm16,
    Rm32,
    /// Only memory, in *r/m*.
    Mem,
    /// Like `Rm`, and holding the address to go to. It is written after a `*`.
    Indirect,
    /// A vector register in *reg*.
    Xmm,
    /// A vector register or memory in *r/m*, or only the former.
    XmmRm,
    XmmOnly,
    /// Like `Xmm` and `XmmRm`, but of 128 bits even under `Suffix::Avx256`.
    Half,
    HalfRm,
    /// The further register that AVX names in its prefix. SSE leaves it out, for there the operation
    /// is in place.
    Third,
    /// A general register whose number is added to the opcode.
    InOpcode,
    /// The same for a register of the x87 unit.
    St,
    /// These take no bits: the opcode implies the top of that unit's stack, `rax`, `cl` or 1.
    Top,
    Acc,
    Cl,
    One,
    /// A constant or an address of the suffix's size, but of 32 bits at most.
    Imm,
    /// A constant that fits a byte, whose sign the machine extends.
    Imm8,
    Imm64,
    /// A number of bits, in a byte.
    Count,
    /// A condition. Its letters join the mnemonic, and its code is added to the opcode.
    Cc,
    /// The distance to a label of the function, if it turns out to fit a byte.
    Rel8,
    /// The distance to any symbol.
    Rel32,
}

/// A row of the table.
#[derive(Debug)]
pub struct Form {
    pub suffixes: &'static [Suffix],
    pub operands: &'static [Kind],
    bytes: &'static [u8],
    /// What fills ModRM's *reg* field when no operand does.
    extension: u8,
}

/// Makes `Mnemonic`, and the text and the rows of each, from the table.
macro_rules! instructions {
    ($($name:ident $text:literal $(
        | $($suffixes:ident)? ($($operand:ident),*) [$($byte:tt)+] $(/ $extension:literal)?
    )+;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Mnemonic {
            $($name),*
        }

        impl Mnemonic {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$name => $text),*
                }
            }

            pub fn forms(self) -> &'static [Form] {
                match self {
                    $(Self::$name => const { &[$(Form {
                        suffixes: [$($suffixes,)? &[Suffix::Bare] as &[_]][0],
                        operands: &[$($operand),*],
                        bytes: &[$($byte),+],
                        extension: [$($extension,)? 0][0],
                    }),+] }),*
                }
            }
        }
    };
}
use instructions;

impl Instruction<'_> {
    /// The rows that fit, the shortest first.
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> {
        self.mnemonic.forms().iter().filter(|form| {
            let mut pairs = form.operands.iter().zip(self.arguments);
            form.operands.len() == self.arguments.len()
                && pairs.all(|(kind, argument)| kind.accepts(argument, self.suffix))
                && form.suffixes.contains(&self.suffix)
        })
    }

    pub fn form(&self) -> &'static Form {
        self.forms().next().unwrap_or_else(|| panic!("no row of the table fits {self:?}"))
    }
}

impl Suffix {
    pub fn of(size: Size) -> Self {
        match size {
            Size::Byte => Self::Byte,
            Size::Word => Self::Word,
            Size::Long => Self::Long,
            Size::Quad => Self::Quad,
            Size::Single => Self::Single,
            Size::Double => Self::Double,
            Size::Vector => Self::Singles,
            Size::Wide => Self::Avx256,
        }
    }

    pub fn is_avx(self) -> bool {
        matches!(self, Self::Avx128 | Self::Avx256)
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Bare | Self::Avx128 | Self::Avx256 => "",
            Self::Byte => "b",
            Self::Word => "w",
            Self::Long => "l",
            Self::Quad => "q",
            Self::Single => "ss",
            Self::Double => "sd",
            Self::Singles => "ps",
        }
    }

    /// Of general registers and constants.
    fn size(self) -> Size {
        match self {
            Self::Byte => Size::Byte,
            Self::Word => Size::Word,
            Self::Long => Size::Long,
            _ => Size::Quad,
        }
    }
}

impl Kind {
    #[inline]
    fn accepts(self, argument: &Argument, suffix: Suffix) -> bool {
        use Kind::*;
        match *argument {
            Argument::Reg(reg) if reg.is_sse() => {
                matches!(self, Xmm | XmmRm | XmmOnly | Half | HalfRm | Third)
            }
            Argument::Reg(reg) => match self {
                Acc => reg == RAX,
                Cl => reg == RCX,
                _ => matches!(self, Reg | Reg32 | Rm | Rm8 | Rm16 | Rm32 | Indirect | InOpcode),
            },
            Argument::Mem(_) => {
                matches!(self, Rm | Rm8 | Rm16 | Rm32 | Mem | Indirect | XmmRm | HalfRm)
            }
            Argument::Imm(number) => match self {
                One => number == 1,
                Imm => i32::try_from(suffix.size().cut(number)).is_ok(),
                Imm8 => i8::try_from(suffix.size().cut(number)).is_ok(),
                Count => u8::try_from(number).is_ok(),
                _ => self == Imm64,
            },
            Argument::Address(..) => self == Imm && suffix.size() >= Size::Long,
            Argument::Target(Symbol::Label(_)) => matches!(self, Rel8 | Rel32),
            Argument::Target(_) => self == Rel32,
            Argument::Cond(_) => self == Cc,
            Argument::Stacked(depth) => self == St || self == Top && depth == 0,
        }
    }

    /// The size of a register in this place.
    pub fn size(self, suffix: Suffix) -> Size {
        match self {
            Self::Rm8 | Self::Cl => Size::Byte,
            Self::Rm16 => Size::Word,
            Self::Rm32 | Self::Reg32 => Size::Long,
            Self::Xmm | Self::XmmRm | Self::XmmOnly | Self::Third if suffix == Suffix::Avx256 => {
                Size::Wide
            }
            _ => suffix.size(),
        }
    }
}

impl Memory {
    pub fn based(base: Reg, offset: i32) -> Self {
        Self { base: Some(base), offset, ..Self::default() }
    }
}
