//! Turns statements into bytes, as an assembler does.
//!
//! Each piece is assembled on its own. What it cannot know, the addresses of symbols, it leaves as
//! *relocations* for `toolchain::builtin` to fill.

mod fixup;
mod relax;

pub use fixup::Fixup;
use relax::Gap;
pub use relax::pad_code;

use super::isa::{Argument, Instruction, Kind};
use super::statement::{BySection, Note, Output, Section, Statement, Symbol, Value};
use super::symbols::Symbols;
use crate::ir::Program;

/// A whole program as bytes, still to be linked.
pub struct MachineCode<'a> {
    pub pieces: Vec<Piece>,
    pub symbols: Symbols<'a>,
    pub(super) program: &'a Program,
}

#[derive(Default)]
pub struct Piece {
    pub chunks: BySection<Chunk>,
    /// All that it defines but its labels.
    pub symbols: Vec<(Symbol, Place)>,
    /// By their number.
    pub labels: Vec<Place>,
    /// Each with its offset in the code.
    pub(super) notes: Vec<(usize, Note)>,
}

/// What a piece adds to one section.
#[derive(Default)]
pub struct Chunk {
    pub bytes: Vec<u8>,
    /// `Section::Zeros` has only a length.
    reserved: usize,
    /// 0 if its start needs none.
    pub alignment: u32,
    pub relocations: Vec<Relocation>,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub section: Section,
    /// From the start of the piece's chunk.
    pub offset: usize,
}

pub struct Relocation {
    pub offset: usize,
    pub fixup: Fixup,
    pub symbol: Symbol,
    pub addend: i64,
}

impl Chunk {
    pub fn size(&self) -> usize {
        self.bytes.len() + self.reserved
    }

    /// Appends the low bytes of a number.
    pub(super) fn number(&mut self, number: i64, length: u8) {
        self.bytes.extend(&number.to_le_bytes()[..length.into()]);
    }

    /// Appends room for an address.
    pub(super) fn refer(&mut self, fixup: Fixup, symbol: &Symbol, addend: i64) {
        let offset = self.bytes.len();
        self.relocations.push(Relocation { offset, fixup, symbol: symbol.clone(), addend });
        self.number(0, fixup.length());
    }
}

/// Makes one piece.
#[derive(Default)]
pub struct Assembler {
    piece: Piece,
    current: Section,
    /// The jumps and the padding of the code, until it ends.
    gaps: Vec<Gap>,
}

impl Output for Assembler {
    fn put(&mut self, statement: Statement) {
        match statement {
            Statement::Heading(_) => {}
            Statement::Section(section) => {
                self.settle_code();
                self.current = section;
            }
            Statement::Align(bytes) => self.align(bytes),
            Statement::Define(symbol) => self.define(symbol),
            Statement::End(id) => self.define(Symbol::End(id)),
            Statement::Instruction(instruction) => self.encode(instruction),
            Statement::Characters(bytes) | Statement::Bytes(bytes) => {
                self.chunk().bytes.extend(bytes);
            }
            Statement::Zeros(count) => self.zeros(count as usize),
            Statement::Longs(values) => self.values(values, Fixup::Absolute32),
            Statement::Quads(values) => self.values(values, Fixup::Absolute64),
            Statement::Note(note) => {
                let offset = self.chunk().size();
                self.piece.notes.push((offset, note));
            }
        }
    }
}

impl Assembler {
    pub fn finish(mut self) -> Piece {
        self.settle_code();
        self.piece
    }

    fn chunk(&mut self) -> &mut Chunk {
        &mut self.piece.chunks[self.current as usize]
    }

    fn settle_code(&mut self) {
        if !self.gaps.is_empty() {
            relax::settle(&mut self.piece, std::mem::take(&mut self.gaps));
        }
    }

    fn define(&mut self, symbol: Symbol) {
        let place = Place { section: self.current, offset: self.chunk().size() };
        let Symbol::Label(label) = symbol else { return self.piece.symbols.push((symbol, place)) };
        let (labels, number) = (&mut self.piece.labels, label.number as usize);
        labels.resize(labels.len().max(number + 1), Place::default());
        labels[number] = place;
    }

    fn align(&mut self, bytes: u32) {
        let chunk = &mut self.piece.chunks[self.current as usize];
        let size = chunk.size();
        if size == 0 {
            chunk.alignment = chunk.alignment.max(bytes);
            return;
        }
        assert!(bytes <= chunk.alignment, "a piece starts with its largest alignment");
        if self.current == Section::Text {
            self.gaps.push(Gap::padding(chunk, bytes));
        } else {
            self.zeros(size.next_multiple_of(bytes as usize) - size);
        }
    }

    fn zeros(&mut self, count: usize) {
        let chunk = &mut self.piece.chunks[self.current as usize];
        match self.current {
            Section::Zeros => chunk.reserved += count,
            _ => chunk.bytes.resize(chunk.bytes.len() + count, 0),
        }
    }

    fn encode(&mut self, instruction: Instruction) {
        let (form, code) = (instruction.form(), &mut self.piece.chunks[Section::Text as usize]);
        match (form.operands, instruction.arguments) {
            ([.., Kind::Rel8], [.., Argument::Target(Symbol::Label(target))]) => {
                self.gaps.push(Gap::jump(code, instruction, *target));
            }
            _ => instruction.encode(form, code),
        }
    }

    /// The code is settled by now, and the function is all of it.
    fn values(&mut self, values: &[Value], fixup: Fixup) {
        for value in values {
            let number = match *value {
                Value::Number(number) => number,
                Value::Offset(label) => self.piece.labels[label.number as usize].offset as u64,
                Value::Length(_) => self.piece.chunks[Section::Text as usize].size() as u64,
                Value::Address(ref symbol, addend) => {
                    self.chunk().refer(fixup, symbol, addend);
                    continue;
                }
            };
            self.chunk().number(number as i64, fixup.length());
        }
    }
}
