//! Writes linked sections as an executable in the format ELF. The crate `object` encodes its records.
//!
//! ```text
//! file header | program headers | sections | symbols | names | section headers
//! ```
//!
//! The kernel reads only the *program headers*. Each maps a *segment* of the file, which is a run of
//! sections with the same permissions. The *section headers* and the symbols are for tools.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;

use object::write::elf::{
    Encoder, FileHeader, FileHeaderLayout, ProgramHeader, SectionHeader, Sym,
};
use object::{LittleEndian, elf};

use crate::runtime::Definition;
use crate::x86::Section;

pub const PAGE: u64 = 0x1000;

pub struct Executable<'a> {
    /// In the order of their addresses, and then those that are not loaded.
    pub sections: Vec<OutputSection>,
    pub definitions: Vec<Definition<'a>>,
    pub entry: u64,
}

pub struct OutputSection {
    pub name: &'static str,
    pub kind: Section,
    pub address: u64,
    /// In memory. `Section::Zeros` has no bytes in the file.
    pub size: u64,
    pub bytes: Cow<'static, [u8]>,
    /// What is written over those at a few offsets, so that the core need not be copied.
    pub patches: Vec<(u64, Vec<u8>)>,
}

/// `None` for a section that is not loaded.
pub fn permissions(kind: Section) -> Option<elf::ProgramFlags> {
    use Section::*;
    match kind {
        Text => Some(elf::PF_R | elf::PF_X),
        ReadOnly | Routines => Some(elf::PF_R),
        Data | Zeros => Some(elf::PF_R | elf::PF_W),
        DebugInfo | DebugAbbrev | DebugStr | DebugLine | DebugFrame => None,
    }
}

fn encoder() -> Encoder<LittleEndian> {
    Encoder::new(LittleEndian, true, elf::EM_X86_64)
}

/// Names, each with a closing zero. A record holds the offset of its name, or 0 for none.
struct Names(Vec<u8>);

impl Names {
    fn add(&mut self, name: &str) -> u32 {
        let offset = self.0.len();
        self.0.extend(name.as_bytes());
        self.0.push(0);
        offset as u32
    }
}

impl OutputSection {
    fn header(&self, sh_name: u32, sh_offset: u64) -> SectionHeader {
        let sh_flags = match self.kind {
            Section::Text => elf::SHF_ALLOC | elf::SHF_EXECINSTR,
            Section::Data | Section::Zeros => elf::SHF_ALLOC | elf::SHF_WRITE,
            kind if permissions(kind).is_some() => elf::SHF_ALLOC,
            _ => elf::SectionFlags::default(),
        };
        let sh_type = if self.kind == Section::Zeros { elf::SHT_NOBITS } else { elf::SHT_PROGBITS };
        let (sh_addr, sh_size) = (self.address, self.size);
        let header = SectionHeader { sh_addralign: 1, ..SectionHeader::default() };
        SectionHeader { sh_name, sh_type, sh_flags, sh_addr, sh_offset, sh_size, ..header }
    }
}

impl Executable<'_> {
    pub fn write(&self, file: File) -> io::Result<()> {
        let (offsets, segments, end) = self.place_sections();
        for (section, &offset) in self.sections.iter().zip(&offsets) {
            file.write_all_at(&section.bytes, offset)?;
            for (at, patch) in &section.patches {
                file.write_all_at(patch, offset + at)?;
            }
        }
        let start = end.next_multiple_of(8);
        let (tables, layout) = self.tables(start, &offsets);
        file.write_all_at(&tables, start)?;
        file.write_all_at(&self.headers(&segments, layout), 0)
    }

    /// Yields the offset of each section in the file, the segments, and the end of the last section.
    fn place_sections(&self) -> (Vec<u64>, Vec<ProgramHeader>, u64) {
        let (mut offsets, mut segments, mut end) = (Vec::new(), Vec::new(), PAGE);
        for run in self.sections.chunk_by(|a, b| permissions(a.kind) == permissions(b.kind)) {
            let Some(flags) = permissions(run[0].kind) else {
                for section in run {
                    offsets.push(end);
                    end += section.size;
                }
                continue;
            };
            // A segment starts a page, in memory and in the file.
            let (address, offset) = (run[0].address, end.next_multiple_of(PAGE));
            let mut segment = ProgramHeader {
                p_offset: offset,
                p_vaddr: address,
                p_paddr: address,
                ..empty(elf::PT_LOAD, flags)
            };
            for section in run {
                let start = section.address - address;
                offsets.push(offset + start);
                segment.p_memsz = start + section.size;
                if section.kind != Section::Zeros {
                    segment.p_filesz = segment.p_memsz;
                }
            }
            end = offset + segment.p_filesz;
            segments.extend((segment.p_memsz > 0).then_some(segment));
        }
        // This one only says that the stack holds no code.
        segments.push(empty(elf::PT_GNU_STACK, elf::PF_R | elf::PF_W));
        (offsets, segments, end)
    }

    /// The symbols, the names and the section headers, to be written at `start`.
    fn tables(&self, start: u64, offsets: &[u64]) -> (Vec<u8>, FileHeaderLayout) {
        let (encoder, mut bytes, mut names) = (encoder(), Vec::new(), Names(vec![0]));
        let placed = self.sections.iter().zip(offsets);
        let mut headers: Vec<_> = placed
            .map(|(section, &offset)| section.header(names.add(section.name), offset))
            .collect();

        encoder.null_symbol(&mut bytes);
        for &Definition { name, section, address, size } in &self.definitions {
            let is_code = self.sections[section].kind == Section::Text;
            let symbol = Sym {
                // Index 0 is a section header that stands for none.
                section: Some(section as u32 + 1),
                st_name: names.add(name),
                st_info: elf::STB_GLOBAL | if is_code { elf::STT_FUNC } else { elf::STT_OBJECT },
                st_other: Default::default(),
                st_shndx: Default::default(),
                st_value: address,
                st_size: size,
            };
            encoder.symbol(&mut bytes, &symbol);
        }
        let names_index = headers.len() as u32 + 2;
        let (sh_name, sh_size) = (names.add(".symtab"), bytes.len() as u64);
        let symbols = encoder.symtab_section_header(names_index, 1);
        headers.push(SectionHeader { sh_name, sh_offset: start, sh_size, ..symbols });

        let (sh_name, sh_offset) = (names.add(".strtab"), start + bytes.len() as u64);
        let sh_size = names.0.len() as u64;
        headers.push(SectionHeader {
            sh_name,
            sh_offset,
            sh_size,
            ..encoder.strtab_section_header()
        });
        bytes.extend(names.0);

        bytes.resize(bytes.len().next_multiple_of(8), 0);
        let layout = FileHeaderLayout {
            e_shoff: start + bytes.len() as u64,
            section_num: headers.len() as u32 + 1,
            shstrtab_index: names_index,
            ..FileHeaderLayout::default()
        };
        encoder.null_section_header(&mut bytes, &layout);
        headers.iter().for_each(|header| encoder.section_header(&mut bytes, header));
        (bytes, layout)
    }

    /// The file header and the program headers.
    fn headers(&self, segments: &[ProgramHeader], layout: FileHeaderLayout) -> Vec<u8> {
        let (encoder, mut bytes) = (encoder(), Vec::new());
        let (e_type, e_machine) = (elf::ET_EXEC, elf::EM_X86_64);
        let header = FileHeader { e_type, e_machine, e_entry: self.entry, ..FileHeader::default() };
        let (e_phoff, segment_num) = (encoder.file_header_size(), segments.len() as u32);
        let layout = FileHeaderLayout { e_phoff, segment_num, ..layout };
        encoder.file_header(&mut bytes, &header, &layout).expect("there are few sections");
        segments.iter().for_each(|segment| encoder.program_header(&mut bytes, segment));
        bytes
    }
}

fn empty(p_type: elf::ProgramType, p_flags: elf::ProgramFlags) -> ProgramHeader {
    ProgramHeader {
        p_type,
        p_flags,
        p_offset: 0,
        p_vaddr: 0,
        p_paddr: 0,
        p_filesz: 0,
        p_memsz: 0,
        p_align: if p_type == elf::PT_LOAD { PAGE } else { 16 },
    }
}
