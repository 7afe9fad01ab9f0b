//! Links the run-time core as far as that can be done without a program, for the builtin toolchain.
//!
//! The core comes first in every executable, so its addresses are known here. Only its few references
//! to the program remain, as *imports*. `src/runtime.rs` has the types of what this writes.

use std::fmt::Write;

use object::read::elf::{ElfFile64, ElfSymbol64};
use object::{
    Object, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget, SectionIndex,
    SymbolIndex, SymbolKind, elf,
};

use crate::fixup::Fixup;
use crate::output;

/// The usual start of an executable. The first page is left to the file's headers.
const START: u64 = 0x40_1000;
const PAGE: u64 = 0x1000;

/// In the order of their addresses, each with its alignment. Where permissions change, so must the
/// page. The code is last, so that the program's follows it.
const SECTIONS: [(&str, &str, u64); 4] = [
    (".rodata", "ReadOnly", PAGE),
    (".data", "Data", PAGE),
    (".bss", "Zeros", 1),
    (".text", "Text", PAGE),
];

struct Section {
    index: SectionIndex,
    address: u64,
    size: u64,
    bytes: Vec<u8>,
}

struct Linker<'a> {
    file: &'a ElfFile64<'a>,
    sections: Vec<Section>,
    imports: String,
}

pub fn build(kind: &str, object: &[u8]) {
    let file = &ElfFile64::parse(object).expect("the core is an ELF object");
    let mut linker = Linker { file, sections: Vec::new(), imports: String::new() };
    // Some code reads a function's address from the *global offset table*, which linkers make.
    let mut table: Vec<SymbolIndex> = Vec::new();
    for (_, relocation) in file.sections().flat_map(|section| section.relocations()) {
        let (symbol, (_, is_through_table)) = (target(&relocation), meaning(&relocation));
        if is_through_table && !table.contains(&symbol) {
            table.push(symbol);
        }
    }
    let table_offset = linker.place_sections(8 * table.len());
    let entry = |index: usize| table_offset + 8 * index;
    for (index, &symbol) in table.iter().enumerate() {
        linker.refer(0, entry(index), Fixup::Absolute64, symbol, 0);
    }
    for section in 0..SECTIONS.len() {
        let found = file.section_by_index(linker.sections[section].index).expect("it was placed");
        for (offset, relocation) in found.relocations() {
            let (symbol, (fixup, is_through_table)) = (target(&relocation), meaning(&relocation));
            let (offset, addend) = (offset as usize, relocation.addend());
            match table.iter().position(|&known| known == symbol).filter(|_| is_through_table) {
                Some(index) => {
                    let entry = linker.sections[0].address + entry(index) as u64;
                    linker.fill(section, offset, fixup, entry.wrapping_add_signed(addend));
                }
                None => linker.refer(section, offset, fixup, symbol, addend),
            }
        }
    }
    output::write(&format!("{kind}.rs"), linker.code(kind).expect("a string takes any text"));
}

fn target(relocation: &object::Relocation) -> SymbolIndex {
    let RelocationTarget::Symbol(symbol) = relocation.target() else {
        panic!("the core has a relocation without a symbol")
    };
    symbol
}

/// How the address is written, and whether it is that of an entry in the global offset table.
fn meaning(relocation: &object::Relocation) -> (Fixup, bool) {
    let RelocationFlags::Elf { r_type } = relocation.flags() else { unreachable!("it is ELF") };
    match r_type {
        elf::R_X86_64_64 => (Fixup::Absolute64, false),
        elf::R_X86_64_32 | elf::R_X86_64_32S => (Fixup::Absolute32, false),
        elf::R_X86_64_PC32 | elf::R_X86_64_PLT32 => (Fixup::Relative32, false),
        elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX => {
            (Fixup::Relative32, true)
        }
        other => panic!("the core has a relocation of the unknown type {other:?}"),
    }
}

impl Linker<'_> {
    /// Yields the offset of the global offset table, which ends the first section.
    fn place_sections(&mut self, table_bytes: usize) -> usize {
        let (mut end, mut table_offset) = (START, 0);
        for (name, _, alignment) in SECTIONS {
            let section = self.file.section_by_name(name).expect("the core has all four sections");
            let mut bytes = section.data().expect("the core is whole").to_vec();
            if self.sections.is_empty() {
                table_offset = bytes.len().next_multiple_of(8);
                bytes.resize(table_offset + table_bytes, 0);
            }
            let address = end.next_multiple_of(alignment.max(section.align()));
            let size = section.size().max(bytes.len() as u64);
            self.sections.push(Section { index: section.index(), address, size, bytes });
            end = address + size;
        }
        table_offset
    }

    /// The symbol's section and address, unless it is the program's.
    fn locate(&self, symbol: &ElfSymbol64) -> Option<(usize, u64)> {
        let index = symbol.section_index()?;
        let section = self.sections.iter().position(|section| section.index == index);
        let section = section.unwrap_or_else(|| panic!("{symbol:?} is in an unknown section"));
        let offset = if symbol.kind() == SymbolKind::Section { 0 } else { symbol.address() };
        Some((section, self.sections[section].address + offset))
    }

    fn refer(&mut self, section: usize, offset: usize, fixup: Fixup, to: SymbolIndex, addend: i64) {
        let symbol = self.file.symbol_by_index(to).expect("the core is whole");
        match self.locate(&symbol) {
            Some((_, address)) => {
                self.fill(section, offset, fixup, address.wrapping_add_signed(addend));
            }
            None => {
                let name = symbol.name().expect("names are text");
                self.imports += &format!(
                    "Import {{ name: {name:?}, addend: {addend}, section: {section}, \
                     offset: {offset}, fixup: Fixup::{fixup:?} }},\n"
                );
            }
        }
    }

    fn fill(&mut self, section: usize, offset: usize, fixup: Fixup, target: u64) {
        let Section { address, bytes, .. } = &mut self.sections[section];
        let filled = fixup.apply(&mut bytes[offset..], *address + offset as u64, target);
        filled.expect("the core is small");
    }

    fn code(&self, core: &str) -> Result<String, std::fmt::Error> {
        let mut code = format!("Core {{ object: include_bytes!(\"{core}.o\"), sections: &[\n");
        for ((name, kind, _), Section { address, size, bytes, .. }) in
            SECTIONS.iter().zip(&self.sections)
        {
            output::write(&format!("{core}{name}"), bytes);
            writeln!(
                code,
                "CoreSection {{ name: \".core{name}\", kind: Section::{kind}, address: {address}, \
                 size: {size}, bytes: include_bytes!(\"{core}{name}\") }},"
            )?;
        }
        writeln!(code, "], imports: &[\n{}], definitions: &[", self.imports)?;
        let is_named = |symbol: &ElfSymbol64| {
            symbol.is_global() || matches!(symbol.kind(), SymbolKind::Text | SymbolKind::Data)
        };
        let mut symbols: Vec<_> = self.file.symbols().filter(is_named).collect();
        symbols.sort_by_key(|symbol| symbol.name().ok());
        for symbol in symbols {
            let Some((section, address)) = self.locate(&symbol) else { continue };
            let (name, size) = (symbol.name().expect("names are text"), symbol.size());
            writeln!(
                code,
                "Definition {{ name: {name:?}, section: {section}, address: {address}, size: {size} }},"
            )?;
        }
        Ok(code + "] }")
    }
}
