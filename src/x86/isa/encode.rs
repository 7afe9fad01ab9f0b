//! The bytes of an instruction, from its row of the table.
//!
//! ```text
//! [prefix] [REX] opcode [ModRM [SIB] [displacement]] [immediate]
//! ```
//!
//! The ModRM byte names two operands: *reg*, a register or more of the opcode, and *r/m*, a register
//! or memory. REX holds the fourth bit of each register's number, and asks for 64-bit operands.
//! AVX puts one prefix, VEX, in the place of all that comes before the opcode's last byte.

use super::{Argument, Form, Instruction, Kind, Memory, Suffix};
use crate::x86::binary::{Chunk, Fixup};
use crate::x86::operand::Size;

const REX: u8 = 0x40;
pub const REX_W: u8 = REX | 8;
const REX_R: u8 = REX | 4;
const REX_X: u8 = REX | 2;
const REX_B: u8 = REX | 1;

/// In ModRM and SIB, the numbers of these registers also have other meanings.
const RSP: u8 = 4;
const RBP: u8 = 5;

/// An instruction, taken apart into the fields of its encoding.
struct Fields<'a> {
    prefix: Option<u8>,
    /// 0 for none.
    rex: u8,
    /// The bytes of the opcode but the last: none, one for the x87, or 0x0f and perhaps one more.
    escape: &'a [u8],
    opcode: u8,
    reg: u8,
    third: u8,
    rm: Option<&'a Argument>,
    /// With its length in bytes.
    immediate: Option<(&'a Argument, u8)>,
}

impl<'a> Fields<'a> {
    fn of_row(form: &'a Form) -> Self {
        let (prefix, rest) = match form.bytes {
            [prefix @ (0x66 | 0xf2 | 0xf3), rest @ ..] => (Some(*prefix), rest),
            rest => (None, rest),
        };
        let (rex, rest) = rest.strip_prefix(&[REX_W]).map_or((0, rest), |rest| (REX_W, rest));
        let (&opcode, escape) = rest.split_last().expect("a row has an opcode");
        Self {
            prefix,
            rex,
            escape,
            opcode,
            reg: form.extension,
            third: 0,
            rm: None,
            immediate: None,
        }
    }

    fn add_suffix(&mut self, suffix: Suffix) {
        match suffix {
            Suffix::Bare | Suffix::Long | Suffix::Singles | Suffix::Avx128 | Suffix::Avx256 => {}
            Suffix::Byte => self.opcode -= 1,
            Suffix::Word => self.prefix = Some(0x66),
            Suffix::Quad => self.rex |= REX_W,
            Suffix::Single => self.prefix = Some(0xf3),
            Suffix::Double => self.prefix = Some(0xf2),
        }
    }

    fn add_argument(&mut self, kind: Kind, argument: &'a Argument, size: Size) {
        use Kind::*;
        let number = match argument {
            Argument::Reg(reg) => reg.number(),
            Argument::Cond(cond) => cond.code(),
            Argument::Stacked(depth) => *depth,
            _ => 0,
        };
        // Without REX, the numbers 4 to 7 would mean `ah`, `ch`, `dh` and `bh`.
        if size == Size::Byte && number >= 4 {
            self.rex |= REX;
        }
        match kind {
            Third => self.third = number,
            Reg | Reg32 | Xmm | Half => self.reg = self.low_bits(number, REX_R),
            Rm | Rm8 | Rm16 | Rm32 | Mem | Indirect | XmmRm | XmmOnly | HalfRm => {
                self.add_rm(argument)
            }
            InOpcode => self.opcode += self.low_bits(number, REX_B),
            Cc | St => self.opcode += number,
            Top | Acc | Cl | One => {}
            Imm8 | Count | Rel8 => self.immediate = Some((argument, 1)),
            Imm | Rel32 => self.immediate = Some((argument, size.bytes().min(4))),
            Imm64 => self.immediate = Some((argument, 8)),
        }
    }

    fn add_rm(&mut self, argument: &'a Argument) {
        let (base, index) = match argument {
            Argument::Reg(reg) => (Some(*reg), None),
            Argument::Mem(memory) => (memory.base, memory.index),
            _ => unreachable!("r/m is a register or memory"),
        };
        self.low_bits(base.map_or(0, |base| base.number()), REX_B);
        self.low_bits(index.map_or(0, |(index, _)| index.number()), REX_X);
        self.rm = Some(argument);
    }

    /// VEX has its register numbers inverted, and a short form where most fields are as usual.
    fn write_vex(&self, is_wide: bool, out: &mut Chunk) {
        let prefixes = [None, Some(0x66), Some(0xf3), Some(0xf2)];
        let prefix = prefixes.iter().position(|&it| it == self.prefix).unwrap_or(0) as u8;
        let map = match self.escape {
            [_, 0x38] => 2,
            [_, 0x3a] => 3,
            _ => 1,
        };
        let (w, rxb) = (self.rex >> 3 & 1, !self.rex & 7);
        let last = (!self.third & 15) << 3 | u8::from(is_wide) << 2 | prefix;
        match (map, w, rxb & 3) {
            (1, 0, 3) => out.bytes.extend([0xc5, rxb >> 2 << 7 | last]),
            _ => out.bytes.extend([0xc4, rxb << 5 | map, w << 7 | last]),
        }
    }

    /// Puts the fourth bit of a register's number in REX, and yields the other three.
    fn low_bits(&mut self, number: u8, rex: u8) -> u8 {
        if number >= 8 {
            self.rex |= rex;
        }
        number & 7
    }
}

impl Instruction<'_> {
    /// The distance of a `Rel8` is left at zero.
    pub fn encode(&self, form: &Form, out: &mut Chunk) {
        let mut fields = Fields::of_row(form);
        fields.add_suffix(self.suffix);
        for (&kind, argument) in form.operands.iter().zip(self.arguments) {
            fields.add_argument(kind, argument, kind.size(self.suffix));
        }
        if self.suffix.is_avx() {
            fields.write_vex(self.suffix == Suffix::Avx256, out);
        } else {
            out.bytes.extend(fields.prefix);
            out.bytes.extend((fields.rex != 0).then_some(fields.rex));
            out.bytes.extend(fields.escape);
        }
        let Fields { opcode, reg, rm, immediate, .. } = fields;
        out.bytes.push(opcode);
        match rm {
            Some(Argument::Reg(rm)) => out.bytes.push(three_fields(3, reg, rm.number())),
            Some(Argument::Mem(memory)) => {
                let following = immediate.map_or(0, |(_, length)| length);
                encode_memory(reg, memory, following, out);
            }
            _ => {}
        }
        match immediate {
            Some((Argument::Imm(number), length)) => out.number(*number, length),
            Some((Argument::Address(symbol, offset), _)) => {
                out.refer(Fixup::Absolute32, symbol, (*offset).into());
            }
            Some((Argument::Target(symbol), 4)) => out.refer(Fixup::Relative32, symbol, -4),
            Some((_, length)) => out.number(0, length),
            None => {}
        }
    }
}

/// ModRM is *mode*, *reg* and *r/m*, and SIB is scale, index and base: 2, 3 and 3 bits.
fn three_fields(high: u8, middle: u8, low: u8) -> u8 {
    high << 6 | (middle & 7) << 3 | low & 7
}

/// ModRM, SIB and the displacement. So many bytes of the instruction are `following`.
fn encode_memory(reg: u8, memory: &Memory, following: u8, out: &mut Chunk) {
    let Memory { ref symbol, offset, base, index } = *memory;
    let base = base.map(|base| base.number() & 7);
    // In mode 0 there is no displacement, except that `rbp` stands for one of four bytes and no base.
    let (mode, length) = match base {
        None => (0, 4),
        Some(base) if symbol.is_none() && offset == 0 && base != RBP => (0, 0),
        Some(_) if symbol.is_none() && i8::try_from(offset).is_ok() => (1, 1),
        Some(_) => (2, 4),
    };
    // As *r/m*, `rsp` says that SIB follows. As an index, it says that there is none.
    let sib = match (base.unwrap_or(RBP), index) {
        (base, Some((index, scale))) => {
            Some(three_fields(scale.ilog2() as u8, index.number(), base))
        }
        (RSP, None) => Some(three_fields(0, RSP, RSP)),
        (_, None) => None,
    };
    out.bytes.push(three_fields(mode, reg, if sib.is_some() { RSP } else { base.unwrap_or(RBP) }));
    out.bytes.extend(sib);
    match symbol {
        // `rip` is the address of the next instruction.
        Some(symbol) if base.is_none() && index.is_none() => {
            out.refer(Fixup::Relative32, symbol, i64::from(offset) - 4 - i64::from(following));
        }
        Some(symbol) => out.refer(Fixup::Absolute32, symbol, offset.into()),
        None => out.number(offset.into(), length),
    }
}
