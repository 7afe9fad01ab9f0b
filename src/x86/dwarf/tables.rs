//! Makes the tables of lines and of call frames from the notes in machine code, as `as` makes them
//! from `.loc` and `.cfi` directives.

use gimli::write::CallFrameInstruction::{Cfa, CfaOffset, Offset, Restore, Undefined};
use gimli::write::{
    Address, CommonInformationEntry, DebugFrame, DebugLine, EndianVec, FrameDescriptionEntry,
    FrameTable, LineStringTable, StringTable,
};
use gimli::{Encoding, LittleEndian, Register, X86_64};

use super::{ENCODING, line_table};
use crate::x86::binary::MachineCode;
use crate::x86::register::Reg;
use crate::x86::statement::{Note, Section};

/// DWARF numbers the first eight general registers in an order of its own.
fn register(reg: Reg) -> Register {
    let number = u16::from(reg.number());
    Register([0, 2, 1, 3, 7, 6, 4, 5].get(usize::from(number)).copied().unwrap_or(number))
}

impl MachineCode<'_> {
    /// The contents of the tables' sections, if there is debug information. `starts` has the address
    /// of each piece's code, and `end` that after the last.
    pub fn debug_tables(&self, starts: &[u64], end: u64) -> Vec<(Section, Vec<u8>)> {
        if self.notes(starts).next().is_none() {
            return Vec::new();
        }
        vec![
            (Section::DebugLine, self.lines(starts, end)),
            (Section::DebugFrame, self.frames(starts)),
        ]
    }

    /// Each with its address.
    fn notes(&self, starts: &[u64]) -> impl Iterator<Item = (u64, Note)> {
        self.pieces.iter().zip(starts).flat_map(|(piece, &start)| {
            piece.notes.iter().map(move |&(offset, note)| (start + offset as u64, note))
        })
    }

    fn lines(&self, starts: &[u64], end: u64) -> Vec<u8> {
        let (mut table, files) = line_table(self.program);
        table.begin_sequence(Some(Address::Constant(starts[0])));
        for (address, note) in self.notes(starts) {
            let Note::Line { position, starts_body } = note else { continue };
            let row = table.row();
            row.address_offset = address - starts[0];
            row.file = files[usize::from(position.file)];
            row.line = position.line.into();
            row.prologue_end = starts_body;
            table.generate_row();
        }
        table.end_sequence(end - starts[0]);
        let mut section = DebugLine(EndianVec::new(LittleEndian));
        let (mut line_strings, mut strings) = (LineStringTable::default(), StringTable::default());
        let written = table.write(&mut section, ENCODING, &mut line_strings, &mut strings);
        written.expect("the table has no address that is still unknown");
        section.0.into_vec()
    }

    /// Offsets count from the *call frame address*, which is just above the return address.
    fn frames(&self, starts: &[u64]) -> Vec<u8> {
        let encoding = Encoding { version: 1, ..ENCODING };
        let mut at_entry = CommonInformationEntry::new(encoding, 1, -8, X86_64::RA);
        at_entry.add_instruction(Cfa(X86_64::RSP, 8));
        at_entry.add_instruction(Offset(X86_64::RA, -8));
        let mut table = FrameTable::default();
        let at_entry = table.add_cie(at_entry);
        let (mut start, mut changes) = (0, Vec::new());
        for (address, note) in self.notes(starts) {
            let offset = (address - start) as u32;
            match note {
                Note::Line { .. } => {}
                Note::FrameStart => start = address,
                Note::Outermost => changes.push((offset, Undefined(X86_64::RA))),
                Note::Depth(depth) => changes.push((offset, CfaOffset(depth as i32 + 8))),
                Note::Saved(reg, depth) => {
                    changes.push((offset, Offset(register(reg), -(depth as i32 + 8))));
                }
                Note::NotSaved(reg) => changes.push((offset, Restore(register(reg)))),
                Note::FrameEnd => {
                    let mut function = FrameDescriptionEntry::new(Address::Constant(start), offset);
                    changes.drain(..).for_each(|(at, change)| function.add_instruction(at, change));
                    table.add_fde(at_entry, function);
                }
            }
        }
        let mut section = DebugFrame(EndianVec::new(LittleEndian));
        table.write_debug_frame(&mut section).expect("registers are saved at multiples of 8");
        section.0.into_vec()
    }
}
