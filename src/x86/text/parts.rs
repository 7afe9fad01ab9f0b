//! Joins the pieces to one text, and cuts a long one into parts that can be assembled in parallel.
//!
//! The whole assembles as well as its parts do, since no symbol is defined twice.

use super::put::{Quoted, put};
use super::{Printer, heading};
use crate::ir::Position;
use crate::x86::Context;
use crate::x86::statement::Section;

/// Starting another assembler pays for this much text. The parts never depend on the number of
/// processors, so neither does the executable.
const LEAST_PART: usize = 300_000;
const MOST_PARTS: usize = 8;

/// A whole program as text for the GNU assembler.
pub struct Assembly {
    text: String,
    /// Where each part ends.
    cuts: Vec<usize>,
    /// Where the position changes.
    positions: Vec<(usize, Option<Position>)>,
}

impl Assembly {
    pub fn into_text(self) -> String {
        self.text
    }

    /// Stretches of the text that each assemble on their own, to be linked in this order.
    pub fn parts(&self) -> impl Iterator<Item = &str> {
        let starts = [0].into_iter().chain(self.cuts.iter().copied());
        starts.zip(&self.cuts).map(|(start, &end)| &self.text[start..end])
    }

    /// Each line of a listing, with the line of source that it comes from.
    pub fn lines(&self) -> impl Iterator<Item = (&str, Option<Position>)> {
        let mut changes = self.positions.iter().peekable();
        let (mut offset, mut position) = (0, None);
        self.text.split_terminator('\n').map(move |line| {
            while let Some(&(_, next)) = changes.next_if(|(start, _)| *start <= offset) {
                position = next;
            }
            offset += line.len() + 1;
            (line, position)
        })
    }

    pub(in crate::x86) fn new(context: &Context, pieces: Vec<Printer>) -> Self {
        let size = |piece: &Printer| {
            piece.sections.iter().map(String::len).sum::<usize>() - piece.comment_bytes
        };
        let total: usize = pieces.iter().map(size).sum();
        // The debug information describes one table of lines, and each assembler would make its own.
        let most = if context.settings.debug_info { 1 } else { MOST_PARTS };
        // A power of two keeps any common number of processors equally busy.
        let count = 1 << (total / LEAST_PART).clamp(1, most).ilog2();
        let mut whole = Printer::new(context);
        whole.text.reserve(total + total / 16);
        let (mut cuts, mut part, mut done) = (Vec::new(), Vec::new(), 0);
        for piece in pieces {
            done += size(&piece);
            part.push(piece);
            if done * count >= total * (cuts.len() + 1) {
                whole.add_part(&std::mem::take(&mut part), count > 1);
                cuts.push(whole.text.len());
            }
        }
        Self { text: whole.text, cuts, positions: whole.positions }
    }
}

/// What a listing says at the start of a section.
fn title(section: Section) -> Option<&'static str> {
    match section {
        Section::ReadOnly => Some("Jump tables, the side table of lines and frames, and constants"),
        Section::Routines => Some("For each routine: start, length, side table, rows in that"),
        Section::Data => Some("Variables with initial values"),
        Section::Zeros => Some("Variables that start as zero"),
        Section::DebugInfo => Some("Routines, variables and types, for a debugger"),
        _ => None,
    }
}

impl Printer<'_> {
    fn add_part(&mut self, pieces: &[Printer], is_one_of_many: bool) {
        let Context { program, settings, file_numbers, .. } = self.context;
        put!(self.text, "\t.file \"program\"\n");
        if settings.debug_info {
            put!(self.text, "\t.cfi_sections .debug_frame\n");
            for (name, &number) in program.files.iter().zip(file_numbers) {
                put!(self.text, "\t.file ", number, " ", Quoted(name.as_bytes()), "\n");
            }
        }
        for section in Section::ALL {
            if pieces.iter().any(|piece| !piece.sections[section as usize].is_empty()) {
                self.add_section(section, pieces);
            }
        }
        if is_one_of_many {
            pieces.iter().flat_map(|piece| &piece.symbols).for_each(|symbol| self.export(symbol));
        }
        put!(self.text, "\t.section .note.GNU-stack,\"\",@progbits\n");
    }

    fn add_section(&mut self, section: Section, pieces: &[Printer]) {
        if let Some(title) = title(section) {
            put!(self.text, "\n");
            self.comment(heading(title));
        }
        match section {
            Section::Text | Section::Data | Section::Zeros => {
                put!(self.text, "\t", section.name(), "\n");
            }
            // The assembler knows the other names, and with them the sections' flags.
            Section::Routines => put!(self.text, "\t.section ", section.name(), ",\"a\"\n"),
            _ => put!(self.text, "\t.section ", section.name(), "\n"),
        }
        for piece in pieces {
            if section == Section::Text {
                let start = self.text.len();
                self.positions.extend(piece.positions.iter().map(|&(at, to)| (start + at, to)));
            }
            put!(self.text, piece.sections[section as usize]);
        }
    }
}
