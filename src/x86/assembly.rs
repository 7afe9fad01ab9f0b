//! Puts the printed functions and the data together, as one text or as parts to assemble in parallel.

use std::collections::BTreeMap;

use super::print::Printed;
use super::print::table::file_label;
use super::print::text::{Quoted, put};
use super::{Context, data};
use crate::ir::{FunctionId, Position};

/// Starting another assembler pays for this much text. The parts never depend on the number of
/// processors, so neither does the executable.
const LEAST_PART: usize = 300_000;
const MOST_PARTS: usize = 8;

/// A whole program as text for the GNU assembler.
pub struct Assembly {
    parts: Vec<String>,
    /// Where in the first part the position changes.
    positions: Vec<(usize, Option<Position>)>,
}

impl Assembly {
    /// Texts that each assemble on their own, to be linked in this order. A listing has only one.
    pub fn parts(&self) -> &[String] {
        &self.parts
    }

    /// The whole of a listing, which is what `Settings::source_line` asks for.
    pub fn text(&self) -> &str {
        &self.parts[0]
    }

    /// Each line of a listing, with the line of source that it comes from.
    pub fn lines(&self) -> impl Iterator<Item = (&str, Option<Position>)> {
        let mut changes = self.positions.iter().peekable();
        let (mut offset, mut position) = (0, None);
        self.text().split_terminator('\n').map(move |line| {
            while let Some(&(_, next)) = changes.next_if(|(start, _)| *start <= offset) {
                position = next;
            }
            offset += line.len() + 1;
            (line, position)
        })
    }

    pub(super) fn new(
        context: &Context,
        functions: &[(FunctionId, Printed)],
        debug_info: &str,
    ) -> Self {
        let size =
            |(_, printed): &(FunctionId, Printed)| printed.code.len() + printed.read_only.len();
        let total: usize = functions.iter().map(size).sum();
        let is_whole = !context.is_encoded();
        // A power of two keeps any common number of processors equally busy.
        let count =
            if is_whole { 1 } else { 1 << (total / LEAST_PART).clamp(1, MOST_PARTS).ilog2() };
        let mut assembly = Self { parts: Vec::new(), positions: Vec::new() };
        let (mut start, mut done) = (0, 0);
        for (index, function) in functions.iter().enumerate() {
            done += size(function);
            if done * count >= total * (assembly.parts.len() + 1) {
                assembly.add_part(context, &functions[start..=index], count > 1);
                start = index + 1;
            }
        }
        let last = assembly.parts.last_mut().expect("a program has a main function");
        put!(*last, data::globals(context, count > 1), debug_info);
        assembly
    }

    fn add_part(&mut self, context: &Context, functions: &[(FunctionId, Printed)], export: bool) {
        let printed = || functions.iter().map(|(_, printed)| printed);
        let size: usize = printed().map(|each| each.code.len() + each.read_only.len() + 100).sum();
        let mut text = String::with_capacity(size + 4096);
        if !context.is_listing() {
            // Promises the assembler that there are no comments or spare blanks to remove.
            put!(text, "#NO_APP\n");
        }
        put!(text, "\t.file \"program\"\n");
        if context.settings.debug_info {
            put!(text, "\t.cfi_sections .debug_frame\n");
            for (name, &number) in context.program.files.iter().zip(&context.file_numbers) {
                put!(text, "\t.file ", number, " ", Quoted(name.as_bytes()), "\n");
            }
        }
        put!(text, "\t.text\n");
        for (id, printed) in functions {
            if export {
                put!(text, "\t.globl ", &*context.symbols.functions[*id], "\n");
            }
            if context.is_listing() {
                put!(text, "\n");
                let changes = printed.positions.iter().map(|&(at, to)| (text.len() + at, Some(to)));
                self.positions.extend(changes.chain([(text.len() + printed.code.len(), None)]));
            }
            put!(text, printed.code);
        }
        let once = |all: BTreeMap<&String, &String>| {
            all.into_values().map(String::as_str).collect::<String>()
        };
        put!(text, once(printed().flat_map(|each| &each.shared.code).collect()));
        put!(text, "\t.section .rodata\n");
        put!(text, once(printed().flat_map(|each| &each.shared.read_only).collect()));
        printed().for_each(|each| put!(text, each.read_only));
        for (file, name) in context.program.files.iter().enumerate() {
            put!(text, file_label(file), ":\n\t.asciz ", Quoted(name.as_bytes()), "\n");
        }
        put!(text, "\t.section pascalina_routines,\"a\"\n\t.p2align 2\n");
        printed().for_each(|each| put!(text, each.routine));
        put!(text, "\t.section .note.GNU-stack,\"\",@progbits\n");
        self.parts.push(text);
    }
}
