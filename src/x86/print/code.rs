//! Collects the code of a function in one of two forms: as mnemonics, for people and for a
//! debugger's directives, or already encoded, which saves the assembler most of its time.

use std::borrow::Cow;

use super::encoder::Encoder;
use super::text::{Fragment, Label, put};
use crate::x86::operand::{Cond, Size};
use crate::x86::register::Reg;

/// A stem and a suffix, such as `add` and `q`.
pub type Mnemonic = [&'static str; 2];

/// An address that only the linker knows.
#[derive(Clone)]
pub enum Symbol<'a> {
    Named(Cow<'a, str>),
    /// A constant with these bits.
    Bits(u128),
    /// Of a jump table.
    Table(Label),
}

/// An operand as the assembler sees it.
#[derive(Clone)]
pub enum Argument<'a> {
    Reg(Reg, Size),
    Imm(i64),
    Address(Symbol<'a>, i32),
    /// Without registers, it is relative to `rip`.
    Mem {
        symbol: Option<Symbol<'a>>,
        offset: i32,
        base: Option<Reg>,
        index: Option<(Reg, u8)>,
    },
}

pub enum Code<'a> {
    Text { text: String, comma: &'static str },
    Encoded(Encoder<'a>),
}

impl<'a> Code<'a> {
    /// Where directives and comments go, unless the code is encoded.
    pub fn text(&mut self) -> Option<&mut String> {
        match self {
            Self::Text { text, .. } => Some(text),
            Self::Encoded(_) => None,
        }
    }

    /// Arguments are in the assembler's order, the destination last.
    pub fn instruction(&mut self, mnemonic: Mnemonic, arguments: &[Argument<'a>]) {
        match self {
            Self::Encoded(encoder) => encoder.instruction(mnemonic, arguments),
            Self::Text { text, comma } => {
                put!(*text, "\t", mnemonic[0], mnemonic[1]);
                for (index, argument) in arguments.iter().enumerate() {
                    put!(*text, if index == 0 { " " } else { *comma }, *argument);
                }
                put!(*text, "\n");
            }
        }
    }

    /// A `call` or `jmp` to the address that a register or memory holds.
    pub fn indirect(&mut self, mnemonic: &'static str, target: Argument<'a>) {
        match self {
            Self::Encoded(encoder) => encoder.instruction([mnemonic, ""], &[target]),
            Self::Text { text, .. } => put!(*text, "\t", mnemonic, " *", target, "\n"),
        }
    }

    pub fn call(&mut self, target: Cow<'a, str>) {
        match self {
            Self::Encoded(encoder) => encoder.call(Symbol::Named(target)),
            Self::Text { text, .. } => put!(*text, "\tcall ", &*target, "\n"),
        }
    }

    pub fn jump(&mut self, cond: Option<Cond>, target: Label) {
        match self {
            Self::Encoded(encoder) => encoder.jump(cond, target),
            Self::Text { text, .. } => {
                put!(*text, "\tj", cond.map_or("mp", Cond::suffix), " ", target, "\n")
            }
        }
    }

    pub fn label(&mut self, label: Label) {
        match self {
            Self::Encoded(encoder) => encoder.label(label),
            Self::Text { text, .. } => put!(*text, label, ":\n"),
        }
    }

    /// Pads to 16 bytes, which the function's start must be aligned to.
    pub fn align(&mut self) {
        match self {
            Self::Encoded(encoder) => encoder.align(),
            Self::Text { text, .. } => put!(*text, "\t.p2align 4\n"),
        }
    }

    /// Appends the code of the function with this symbol to a text.
    pub fn finish<'s>(self, symbol: &'s str, out: &mut String) -> Labels<'s> {
        let offsets = match self {
            Self::Encoded(encoder) => Some(encoder.finish(symbol, out)),
            Self::Text { text, .. } => {
                put!(*out, text);
                None
            }
        };
        Labels { symbol, offsets }
    }
}

/// Spells the places of labels in finished code.
pub struct Labels<'a> {
    symbol: &'a str,
    /// By the number of the label. Encoded code has no labels that the assembler could look up.
    offsets: Option<Vec<u32>>,
}

impl Labels<'_> {
    /// From the start of the function.
    pub fn put_offset(&self, text: &mut String, label: Label) {
        match &self.offsets {
            Some(offsets) => put!(*text, offsets[label.number as usize]),
            None => put!(*text, label, "-", self.symbol),
        }
    }

    pub fn put_address(&self, text: &mut String, label: Label) {
        match &self.offsets {
            Some(offsets) => put!(*text, self.symbol, "+", offsets[label.number as usize]),
            None => put!(*text, label),
        }
    }
}

impl Symbol<'_> {
    pub fn put_plus(&self, text: &mut String, offset: i64) {
        match self {
            Self::Named(name) => put!(*text, &**name),
            Self::Bits(bits) => put!(*text, format!(".Lbits.{bits:x}")),
            Self::Table(label) => put!(*text, *label),
        }
        if offset != 0 {
            put!(*text, if offset > 0 { "+" } else { "" }, offset);
        }
    }
}

impl Fragment for Argument<'_> {
    fn append_to(&self, text: &mut String) {
        match self {
            Self::Reg(reg, size) => put!(*text, reg.name(size.bytes())),
            Self::Imm(number) => put!(*text, "$", *number),
            Self::Address(symbol, offset) => {
                put!(*text, "$");
                symbol.put_plus(text, (*offset).into());
            }
            Self::Mem { symbol, offset, base, index } => {
                match symbol {
                    Some(symbol) => symbol.put_plus(text, (*offset).into()),
                    None if *offset != 0 => put!(*text, *offset),
                    None => {}
                }
                let no_base = if index.is_none() { "%rip" } else { "" };
                put!(*text, "(", base.map_or(no_base, |base| base.name(8)));
                match *index {
                    Some((index, 1)) => put!(*text, ",", index.name(8), ")"),
                    Some((index, scale)) => put!(*text, ",", index.name(8), ",", scale, ")"),
                    None => put!(*text, ")"),
                }
            }
        }
    }
}
