//! Assembly language as data: what `emit` says, and what the two outputs are made from.
//!
//! A program is a series of *pieces*: one for each function, and a last one for all else. A piece
//! starts in `Section::Text`, and may add to any other section after that.

use std::sync::Arc;

use super::isa::{Argument, Instruction, Mnemonic, Suffix};
use super::register::Reg;
use crate::ir::{ExternId, FunctionId, GlobalId, Position};

/// Takes the statements of one piece.
pub trait Output {
    fn put(&mut self, statement: Statement);

    fn instruction(&mut self, mnemonic: Mnemonic, suffix: Suffix, arguments: &[Argument]) {
        self.put(Statement::Instruction(Instruction { mnemonic, suffix, arguments }));
    }
}

pub enum Statement<'a> {
    /// For the reader of a listing.
    Heading(&'a str),
    Section(Section),
    /// Pads to a multiple of so many bytes. In each section, a piece starts with its largest.
    Align(u32),
    Define(Symbol),
    /// Follows a function's last instruction, and defines `Symbol::End`.
    End(FunctionId),
    Instruction(Instruction<'a>),
    /// These two differ only in how they are written.
    Characters(&'a [u8]),
    Bytes(&'a [u8]),
    Zeros(u64),
    /// Values of four bytes each, and of eight.
    Longs(&'a [Value]),
    Quads(&'a [Value]),
    Note(Note),
}

/// What a debugger is told about the code that follows.
#[derive(Clone, Copy)]
pub enum Note {
    /// A breakpoint on a routine goes where its body starts.
    Line {
        position: Position,
        starts_body: bool,
    },
    FrameStart,
    /// The function has no caller to go back to.
    Outermost,
    /// So many bytes lie between `rsp` and the return address.
    Depth(u32),
    /// The caller's value of a register lies so many bytes below the return address.
    Saved(Reg, u32),
    NotSaved(Reg),
    FrameEnd,
}

#[derive(Clone)]
pub enum Value {
    Number(u64),
    Address(Symbol, i64),
    /// From the start of the piece's function to a label in its code.
    Offset(Label),
    /// The length of the piece's function.
    Length(FunctionId),
}

/// An address that is known once the program is linked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// Only the piece that defines one refers to it.
    Label(Label),
    Function(FunctionId),
    End(FunctionId),
    Global(GlobalId),
    Extern(ExternId),
    /// A name that the program and the run-time core have agreed on. Either may define it.
    Agreed(&'static str),
    /// A constant with these bits, the low half first.
    Constant([u64; 2]),
    /// The code that reports a failed check: see `emit/traps.rs`.
    Reporter(Arc<str>),
    /// The name of a source file.
    File(u16),
    /// The start of a section of debug information.
    Start(Section),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub function: FunctionId,
    pub number: u32,
}

/// In the order of their addresses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Section {
    #[default]
    Text,
    ReadOnly,
    /// The unwinder's list of routines.
    Routines,
    Data,
    /// Variables that start as zero, and take no room in the file.
    Zeros,
    DebugInfo,
    DebugAbbrev,
    DebugStr,
    DebugLine,
    DebugFrame,
}

/// One `T` for each section, indexed by `Section as usize`.
pub type BySection<T> = [T; Section::ALL.len()];

impl Section {
    pub const ALL: [Self; 10] = [
        Self::Text,
        Self::ReadOnly,
        Self::Routines,
        Self::Data,
        Self::Zeros,
        Self::DebugInfo,
        Self::DebugAbbrev,
        Self::DebugStr,
        Self::DebugLine,
        Self::DebugFrame,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => ".text",
            Self::ReadOnly => ".rodata",
            Self::Routines => "pascalina_routines",
            Self::Data => ".data",
            Self::Zeros => ".bss",
            Self::DebugInfo => ".debug_info",
            Self::DebugAbbrev => ".debug_abbrev",
            Self::DebugStr => ".debug_str",
            Self::DebugLine => ".debug_line",
            Self::DebugFrame => ".debug_frame",
        }
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Self {
        Self::Number(number.into())
    }
}

impl From<Symbol> for Value {
    fn from(symbol: Symbol) -> Self {
        Self::Address(symbol, 0)
    }
}
