//! The bytes of each instruction.
//!
//! ```text
//! [prefix] [REX] opcode ModRM [SIB] [displacement] [immediate]
//! ```
//!
//! The ModRM byte names two operands: *reg*, a register or more of the opcode, and *r/m*, a register
//! or memory. REX holds the fourth bit of each register's number, and asks for 64-bit operands.

use super::{ABSOLUTE, Encoder, RELATIVE};
use crate::x86::operand::Size;
use crate::x86::print::code::Argument::{self, Address, Imm, Mem, Reg};
use crate::x86::print::code::Mnemonic;

const REX: u8 = 0x40;
const RSP: u8 = 4;
const RBP: u8 = 5;

/// All of an instruction that precedes its operands.
#[derive(Clone, Copy)]
struct Opcode {
    /// 0 for none.
    prefix: u8,
    is_wide: bool,
    /// If above 0xff, its first byte is 0x0f.
    code: u16,
}

impl Opcode {
    /// For an operand size. Where there is a form for bytes, its code is one less.
    fn sized(code: u16, size: Size) -> Self {
        let prefix = if size == Size::Word { 0x66 } else { 0 };
        Self { prefix, is_wide: size == Size::Quad, code: code - u16::from(size == Size::Byte) }
    }

    fn sse(prefix: u8, code: u8) -> Self {
        Self { prefix, is_wide: false, code: 0x0f00 + u16::from(code) }
    }

    fn wide(self) -> Self {
        Self { is_wide: true, ..self }
    }
}

pub fn condition_code(suffix: &str) -> u8 {
    const SUFFIXES: [&str; 16] =
        ["o", "no", "b", "ae", "e", "ne", "be", "a", "s", "ns", "p", "np", "l", "ge", "le", "g"];
    SUFFIXES.iter().position(|&known| known == suffix).expect("the suffix is a condition's") as u8
}

/// Instructions that read r/m and write reg, and whose mnemonic is all it takes to know them.
fn plain(mnemonic: Mnemonic) -> Option<Opcode> {
    let lanes = |codes: [u8; 4]| {
        let lane = ["b", "w", "d", "q"].iter().position(|&lane| lane == mnemonic[1]);
        Opcode::sse(0x66, codes[lane.expect("the suffix is that of a lane")])
    };
    Some(match mnemonic {
        ["leal", _] => Opcode::sized(0x8d, Size::Long),
        ["leaq", _] => Opcode::sized(0x8d, Size::Quad),
        ["movslq", _] => Opcode::sized(0x63, Size::Quad),
        ["movswq", _] => Opcode::sized(0x0fbf, Size::Quad),
        ["movsbq", _] => Opcode::sized(0x0fbe, Size::Quad),
        ["movzwl", _] => Opcode::sized(0x0fb7, Size::Long),
        ["movzbl", _] => Opcode::sized(0x0fb6, Size::Long),
        ["movaps", _] => Opcode::sse(0, 0x28),
        ["ucomi", "ss"] => Opcode::sse(0, 0x2e),
        ["ucomi", _] => Opcode::sse(0x66, 0x2e),
        ["cvtsi2ssq", _] => Opcode::sse(0xf3, 0x2a).wide(),
        ["cvtsi2sdq", _] => Opcode::sse(0xf2, 0x2a).wide(),
        ["cvttss2si", _] => Opcode::sse(0xf3, 0x2c).wide(),
        ["cvttsd2si", _] => Opcode::sse(0xf2, 0x2c).wide(),
        ["cvtss2si", _] => Opcode::sse(0xf3, 0x2d).wide(),
        ["cvtsd2si", _] => Opcode::sse(0xf2, 0x2d).wide(),
        ["cvtss2sd", _] => Opcode::sse(0xf3, 0x5a),
        ["cvtsd2ss", _] => Opcode::sse(0xf2, 0x5a),
        ["pmovmskb", _] => Opcode::sse(0x66, 0xd7),
        ["pand", _] => Opcode::sse(0x66, 0xdb),
        ["pandn", _] => Opcode::sse(0x66, 0xdf),
        ["por", _] => Opcode::sse(0x66, 0xeb),
        ["pxor", _] => Opcode::sse(0x66, 0xef),
        ["pmull", _] => Opcode::sse(0x66, 0xd5),
        ["punpckl", "bw"] => Opcode::sse(0x66, 0x60),
        ["punpckl", "wd"] => Opcode::sse(0x66, 0x61),
        ["punpckl", "dq"] => Opcode::sse(0x66, 0x62),
        ["punpckl", _] => Opcode::sse(0x66, 0x6c),
        ["padd", _] => lanes([0xfc, 0xfd, 0xfe, 0xd4]),
        ["psub", _] => lanes([0xf8, 0xf9, 0xfa, 0xfb]),
        ["pcmpeq", _] => lanes([0x74, 0x75, 0x76, 0]),
        ["pcmpgt", _] => lanes([0x64, 0x65, 0x66, 0]),
        _ => return None,
    })
}

/// The machine's number of a register argument.
fn number(argument: &Argument) -> u8 {
    let Reg(reg, _) = argument else { unreachable!("the instruction needs a register here") };
    reg.number()
}

fn is_accumulator(argument: &Argument) -> bool {
    matches!(argument, Reg(reg, _) if reg.number() == 0)
}

fn is_byte(immediate: &Argument) -> bool {
    matches!(immediate, Imm(-128..=127))
}

/// What goes in the reg field.
#[derive(Clone, Copy)]
enum Field<'b, 'a> {
    Register(&'b Argument<'a>),
    Extension(u8),
}
use Field::{Extension, Register};

impl<'a> Encoder<'a> {
    pub fn instruction(&mut self, mnemonic: Mnemonic, arguments: &[Argument<'a>]) {
        match (mnemonic, arguments) {
            (["cmov", cond], [from, to @ Reg(_, size)]) => {
                let opcode = Opcode::sized(0x0f40 + u16::from(condition_code(cond)), *size);
                self.encode(opcode, Register(to), from, 0);
            }
            (["set", cond], [to]) => {
                self.encode(Opcode::sse(0, 0x90 + condition_code(cond)), Extension(0), to, 0)
            }
            ([stem, suffix], _) if !stem.starts_with('p') && suffix.len() == 1 => {
                let size = match suffix {
                    "b" => Size::Byte,
                    "w" => Size::Word,
                    "l" => Size::Long,
                    _ => Size::Quad,
                };
                self.integer(stem, size, arguments);
            }
            (_, [from, to]) if let Some(opcode) = plain(mnemonic) => {
                self.encode(opcode, Register(to), from, 0)
            }
            (["movd" | "movq", _], [from, to]) => self.bits(mnemonic[0] == "movq", from, to),
            (_, [from, to]) => self.real(mnemonic, from, to),
            (["push", _], [reg]) => {
                self.with_register(Opcode::sized(0x50, Size::Long), number(reg))
            }
            (["pop", _], [reg]) => self.with_register(Opcode::sized(0x58, Size::Long), number(reg)),
            (["call", _], [to]) => {
                self.encode(Opcode::sized(0xff, Size::Long), Extension(2), to, 0)
            }
            (["jmp", _], [to]) => self.encode(Opcode::sized(0xff, Size::Long), Extension(4), to, 0),
            (["ret", _], []) => self.bytes.push(0xc3),
            (["cqto", _], []) => self.bytes.extend([0x48, 0x99]),
            (["ud2", _], []) => self.bytes.extend([0x0f, 0x0b]),
            _ => unreachable!("{mnemonic:?} has no encoding"),
        }
    }

    fn integer(&mut self, stem: &str, size: Size, arguments: &[Argument<'a>]) {
        let opcode = |code| Opcode::sized(code, size);
        match (stem, arguments) {
            ("mov", [from, to]) => self.copy(size, from, to),
            ("add", [from, to]) => self.arithmetic(0, size, from, to),
            ("or", [from, to]) => self.arithmetic(1, size, from, to),
            ("and", [from, to]) => self.arithmetic(4, size, from, to),
            ("sub", [from, to]) => self.arithmetic(5, size, from, to),
            ("xor", [from, to]) => self.arithmetic(6, size, from, to),
            ("cmp", [from, to]) => self.arithmetic(7, size, from, to),
            ("ror", [count, to]) => self.shift(1, size, count, to),
            ("shl", [count, to]) => self.shift(4, size, count, to),
            ("shr", [count, to]) => self.shift(5, size, count, to),
            ("sar", [count, to]) => self.shift(7, size, count, to),
            ("test", [from @ Reg(..), to]) => self.encode(opcode(0x85), Register(from), to, 0),
            ("test", [mask, to]) if is_accumulator(to) => {
                self.with_register(opcode(0xa9), 0);
                self.immediate(mask, size);
            }
            ("test", [mask, to]) => self.with_immediate(opcode(0xf7), Extension(0), to, mask, size),
            ("not", [to]) => self.encode(opcode(0xf7), Extension(2), to, 0),
            ("neg", [to]) => self.encode(opcode(0xf7), Extension(3), to, 0),
            ("mul", [by]) => self.encode(opcode(0xf7), Extension(4), by, 0),
            ("imul", [by]) => self.encode(opcode(0xf7), Extension(5), by, 0),
            ("div", [by]) => self.encode(opcode(0xf7), Extension(6), by, 0),
            ("idiv", [by]) => self.encode(opcode(0xf7), Extension(7), by, 0),
            ("imul", [by @ (Imm(_) | Address(..)), to]) => self.multiply(size, by, to, to),
            ("imul", [by, to]) => self.encode(opcode(0x0faf), Register(to), by, 0),
            ("imul", [by, from, to]) => self.multiply(size, by, from, to),
            ("bt", [bit @ Reg(..), of]) => self.encode(opcode(0x0fa3), Register(bit), of, 0),
            ("bt", [bit, of]) => {
                self.with_immediate(opcode(0x0fba), Extension(4), of, bit, Size::Byte)
            }
            ("movabs", [Imm(bits), to]) => {
                self.with_register(opcode(0xb8), number(to));
                self.bytes.extend(bits.to_le_bytes());
            }
            _ => unreachable!("`{stem}` has no encoding with {} operands", arguments.len()),
        }
    }

    fn copy(&mut self, size: Size, from: &Argument<'a>, to: &Argument<'a>) {
        let opcode = |code| Opcode::sized(code, size);
        match (from, to) {
            (Reg(..), _) => self.encode(opcode(0x89), Register(from), to, 0),
            (Mem { .. }, _) => self.encode(opcode(0x8b), Register(to), from, 0),
            (_, Reg(..)) if size == Size::Long => {
                self.with_register(opcode(0xb8), number(to));
                self.immediate(from, size);
            }
            _ => self.with_immediate(opcode(0xc7), Extension(0), to, from, size),
        }
    }

    /// The six classic operations differ only in three bits.
    fn arithmetic(&mut self, bits: u8, size: Size, from: &Argument<'a>, to: &Argument<'a>) {
        let opcode = |code| Opcode::sized(code, size);
        let row = u16::from(bits) * 8;
        match from {
            Reg(..) => self.encode(opcode(row + 1), Register(from), to, 0),
            Mem { .. } => self.encode(opcode(row + 3), Register(to), from, 0),
            _ if is_byte(from) && size != Size::Byte => {
                self.with_immediate(opcode(0x83), Extension(bits), to, from, Size::Byte);
            }
            _ if is_accumulator(to) => {
                self.with_register(opcode(row + 5), 0);
                self.immediate(from, size);
            }
            _ => self.with_immediate(opcode(0x81), Extension(bits), to, from, size),
        }
    }

    fn shift(&mut self, bits: u8, size: Size, count: &Argument<'a>, to: &Argument<'a>) {
        let opcode = |code| Opcode::sized(code, size);
        match count {
            Imm(1) => self.encode(opcode(0xd1), Extension(bits), to, 0),
            Imm(_) => self.with_immediate(opcode(0xc1), Extension(bits), to, count, Size::Byte),
            _ => self.encode(opcode(0xd3), Extension(bits), to, 0),
        }
    }

    fn multiply(&mut self, size: Size, by: &Argument<'a>, from: &Argument<'a>, to: &Argument<'a>) {
        let (code, width) = if is_byte(by) { (0x6b, Size::Byte) } else { (0x69, size) };
        self.with_immediate(Opcode::sized(code, size), Register(to), from, by, width);
    }

    /// Moves bits between a general register, or memory, and an SSE register.
    fn bits(&mut self, is_wide: bool, from: &Argument<'a>, to: &Argument<'a>) {
        let opcode = |code| Opcode { is_wide, ..Opcode::sse(0x66, code) };
        match from {
            Reg(reg, _) if reg.is_sse() => self.encode(opcode(0x7e), Register(from), to, 0),
            Mem { .. } if is_wide => self.encode(Opcode::sse(0xf3, 0x7e), Register(to), from, 0),
            _ => self.encode(opcode(0x6e), Register(to), from, 0),
        }
    }

    /// The prefix says whether an operation takes singles or doubles, and one or all lanes.
    fn real(&mut self, [stem, suffix]: Mnemonic, from: &Argument<'a>, to: &Argument<'a>) {
        let prefix = match suffix {
            "ss" => 0xf3,
            "sd" => 0xf2,
            "pd" => 0x66,
            _ => 0,
        };
        let opcode = |code| Opcode::sse(prefix, code);
        let code = match stem {
            "mov" if matches!(to, Mem { .. }) => {
                return self.encode(opcode(0x11), Register(from), to, 0);
            }
            "cmpeq" | "cmplt" => {
                let relation = Imm((stem == "cmplt").into());
                return self.with_immediate(
                    opcode(0xc2),
                    Register(to),
                    from,
                    &relation,
                    Size::Byte,
                );
            }
            "mov" => 0x10,
            "sqrt" => 0x51,
            "and" => 0x54,
            "xor" => 0x57,
            "add" => 0x58,
            "mul" => 0x59,
            "sub" => 0x5c,
            "min" => 0x5d,
            "div" => 0x5e,
            "max" => 0x5f,
            _ => unreachable!("`{stem}{suffix}` has no encoding"),
        };
        self.encode(opcode(code), Register(to), from, 0);
    }

    /// `rex` has the bits that the registers need.
    fn start(&mut self, opcode: Opcode, rex: u8) {
        let rex = rex | u8::from(opcode.is_wide) << 3;
        self.bytes.extend((opcode.prefix != 0).then_some(opcode.prefix));
        self.bytes.extend((rex != 0).then_some(REX | rex));
        self.bytes.extend((opcode.code > 0xff).then_some(0x0f));
        self.bytes.push(opcode.code as u8);
    }

    /// An instruction without ModRM, whose opcode holds a register's number.
    fn with_register(&mut self, opcode: Opcode, number: u8) {
        self.start(Opcode { code: opcode.code + u16::from(number & 7), ..opcode }, number >> 3);
    }

    fn with_immediate(
        &mut self,
        opcode: Opcode,
        reg: Field,
        rm: &Argument<'a>,
        immediate: &Argument<'a>,
        size: Size,
    ) {
        self.encode(opcode, reg, rm, size.bytes().min(4));
        self.immediate(immediate, size);
    }

    fn immediate(&mut self, immediate: &Argument<'a>, size: Size) {
        match immediate {
            Imm(bits) => self.bytes.extend(&bits.to_le_bytes()[..size.bytes().min(4).into()]),
            Address(symbol, offset) => self.relocate(ABSOLUTE, symbol.clone(), (*offset).into()),
            _ => unreachable!("the instruction needs a constant here"),
        }
    }

    /// All up to the immediate, which has `following` bytes.
    fn encode(&mut self, opcode: Opcode, reg: Field, rm: &Argument<'a>, following: u8) {
        // Without REX, these numbers would mean `ah`, `ch`, `dh` and `bh`.
        let needs_rex = |argument: &Argument| match argument {
            Reg(reg, Size::Byte) if reg.number() >= 4 => REX,
            _ => 0,
        };
        let (reg, rex) = match reg {
            Register(reg) => (number(reg), needs_rex(reg)),
            Extension(bits) => (bits, 0),
        };
        let (rex, reg) = (rex | (reg >> 3) << 2, (reg & 7) << 3);
        let Mem { symbol, offset, base, index } = rm else {
            self.start(opcode, rex | needs_rex(rm) | number(rm) >> 3);
            return self.bytes.push(0xc0 | reg | number(rm) & 7);
        };
        let base = base.map(|base| base.number());
        let index = index.map(|(index, scale)| (index.number(), scale.ilog2() as u8));
        self.start(
            opcode,
            rex | index.map_or(0, |(index, _)| (index >> 3) << 1) | base.unwrap_or(0) >> 3,
        );
        // The number of `rbp` without a displacement means no base, and that of `rsp` a SIB byte.
        let (mode, width) = match base {
            None => (0x00, 4),
            Some(base) if symbol.is_none() && *offset == 0 && base & 7 != RBP => (0x00, 0),
            Some(_) if symbol.is_none() && i8::try_from(*offset).is_ok() => (0x40, 1),
            Some(_) => (0x80, 4),
        };
        let is_relative = base.is_none() && index.is_none();
        match (base.unwrap_or(RBP) & 7, index) {
            (base, Some((index, scale))) => {
                self.bytes.extend([mode | reg | RSP, scale << 6 | (index & 7) << 3 | base])
            }
            (RSP, None) => self.bytes.extend([mode | reg | RSP, RSP << 3 | RSP]),
            (base, None) => self.bytes.push(mode | reg | base),
        }
        match symbol.clone() {
            Some(symbol) if is_relative => {
                self.relocate(RELATIVE, symbol, i64::from(*offset) - 4 - i64::from(following))
            }
            Some(symbol) => self.relocate(ABSOLUTE, symbol, (*offset).into()),
            None => self.bytes.extend(&offset.to_le_bytes()[..width]),
        }
    }
}
