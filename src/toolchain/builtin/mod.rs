//! Our own linker. It gives each piece of machine code an address, fills in the references between
//! them and the run-time core, and has `elf` write the result.
//!
//! ```text
//! the core:     constants | variables | code
//! the program:                               code | constants | variables
//! ```
//!
//! The core comes first, so its addresses never change, and the build script has linked most of it.

mod elf;

use std::borrow::Cow;
use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::folder::{Deferral, PREFIX};
use super::{Delivery, Error, unwritable};
use crate::runtime::{Core, Definition, PLAIN};
use crate::x86::{BySection, Fixup, MachineCode, Place, Section, Symbol, pad_code};
use elf::{Executable, OutputSection, PAGE, permissions};

/// Instructions hold addresses in 32 bits, with a sign.
const ADDRESS_LIMIT: u64 = 1 << 31;

pub fn link(code: &MachineCode, core: &'static Core, output: &Path) -> Result<(), Error> {
    let mut linker = Linker::new(code, core)?;
    let mut sections = linker.core_sections()?;
    for section in Section::ALL {
        sections.push(linker.section(section)?);
    }
    let starts: Vec<_> =
        linker.starts.iter().map(|starts| starts[Section::Text as usize]).collect();
    for (section, bytes) in code.debug_tables(&starts, linker.end(Section::Text)) {
        let section = &mut sections[index_of(section)];
        (section.size, section.bytes) = (bytes.len() as u64, bytes.into());
    }
    // No symbol is in a section that follows the variables, so no index changes.
    sections.retain(|section| permissions(section.kind).is_some() || section.size > 0);
    let entry = linker.address_of_name("_start")?;
    let executable = Executable { sections, definitions: linker.definitions(), entry };
    let (delivery, _deferral) = (Delivery::to(output), Deferral::new());
    let mut names = tempfile::Builder::new();
    let draft = names
        .prefix(PREFIX)
        .permissions(Permissions::from_mode(0o777))
        .tempfile_in(delivery.folder());
    let (file, draft) = draft.map_err(unwritable(output))?.into_parts();
    executable.write(file).map_err(unwritable(output))?;
    delivery.finish(&draft)
}

/// In the executable, where the core's sections precede the program's.
fn index_of(section: Section) -> usize {
    PLAIN.sections.len() + section as usize
}

struct Linker<'a> {
    core: &'static Core,
    code: &'a MachineCode<'a>,
    /// The addresses at which each section starts and ends.
    bounds: BySection<(u64, u64)>,
    /// For each piece, the addresses of its chunks.
    starts: Vec<BySection<u64>>,
    addresses: FxHashMap<Symbol, u64>,
}

impl<'a> Linker<'a> {
    /// Lays out the program, and learns the addresses of its symbols.
    fn new(code: &'a MachineCode, core: &'static Core) -> Result<Self, Error> {
        let mut starts = vec![BySection::default(); code.pieces.len()];
        let mut bounds = BySection::default();
        let last = core.sections.last().expect("the core has sections");
        let (mut end, mut before) = (last.address + last.size, last.kind);
        for section in Section::ALL {
            let chunks = || code.pieces.iter().map(|piece| &piece.chunks[section as usize]);
            let alignment = chunks().map(|chunk| chunk.alignment).fold(1, u32::max);
            end = match permissions(section) {
                None => 0,
                same if same == permissions(before) => end.next_multiple_of(alignment.into()),
                _ => end.next_multiple_of(PAGE),
            };
            let start = end;
            for (chunk, starts) in chunks().zip(&mut starts) {
                starts[section as usize] = end.next_multiple_of(chunk.alignment.max(1).into());
                end = starts[section as usize] + chunk.size() as u64;
            }
            if end > ADDRESS_LIMIT {
                return Err(Error::TooLarge);
            }
            (bounds[section as usize], before) = ((start, end), section);
        }
        let mut addresses = FxHashMap::default();
        for (piece, starts) in code.pieces.iter().zip(&starts) {
            let located =
                piece.symbols.iter().map(|(symbol, at)| (symbol.clone(), locate(starts, at)));
            addresses.extend(located);
        }
        Ok(Self { core, code, bounds, starts, addresses })
    }

    fn start(&self, section: Section) -> u64 {
        self.bounds[section as usize].0
    }

    fn end(&self, section: Section) -> u64 {
        self.bounds[section as usize].1
    }

    /// Of a name that the program or the core defines, or that any linker does.
    fn address_of_name(&self, name: &'static str) -> Result<u64, Error> {
        let address = match name {
            "__start_pascalina_routines" => Some(self.start(Section::Routines)),
            "__stop_pascalina_routines" => Some(self.end(Section::Routines)),
            "__bss_start" => Some(self.start(Section::Zeros)),
            "_end" => Some(self.end(Section::Zeros)),
            _ => self.addresses.get(&Symbol::Agreed(name)).copied().or(self.core.address_of(name)),
        };
        address.ok_or_else(|| Error::Undefined(name.into()))
    }

    /// Of a symbol that a piece refers to.
    fn address(&mut self, piece: usize, symbol: &Symbol) -> Result<u64, Error> {
        if let Symbol::Label(label) = symbol {
            let place = &self.code.pieces[piece].labels[label.number as usize];
            return Ok(locate(&self.starts[piece], place));
        }
        if let Some(&address) = self.addresses.get(symbol) {
            return Ok(address);
        }
        let name =
            self.code.symbols.name(symbol).expect("a symbol without a name is the program's");
        let address = self.core.address_of(name).ok_or_else(|| Error::Undefined(name.into()))?;
        self.addresses.insert(symbol.clone(), address);
        Ok(address)
    }

    fn core_sections(&self) -> Result<Vec<OutputSection>, Error> {
        let sections = self.core.sections.iter().map(|core| OutputSection {
            name: core.name,
            kind: core.kind,
            address: core.address,
            size: core.size,
            bytes: Cow::Borrowed(core.bytes),
            patches: Vec::new(),
        });
        let mut sections: Vec<_> = sections.collect();
        for import in self.core.imports {
            let target = self.address_of_name(import.name)?.wrapping_add_signed(import.addend);
            let OutputSection { address, patches, .. } = &mut sections[import.section];
            let (offset, mut patch) = (import.offset as u64, vec![0; import.fixup.length().into()]);
            fill(&mut patch, *address + offset, 0, import.fixup, target)?;
            patches.push((offset, patch));
        }
        Ok(sections)
    }

    /// Joins the pieces' chunks, and fills in their relocations.
    fn section(&mut self, kind: Section) -> Result<OutputSection, Error> {
        let (address, size) = (self.start(kind), self.end(kind) - self.start(kind));
        let mut bytes = Vec::new();
        if kind != Section::Zeros {
            bytes.reserve(size as usize);
            for (index, piece) in self.code.pieces.iter().enumerate() {
                let start = (self.starts[index][kind as usize] - address) as usize;
                match kind {
                    Section::Text => pad_code(&mut bytes, start),
                    _ => bytes.resize(start, 0),
                }
                let chunk = &piece.chunks[kind as usize];
                bytes.extend(&chunk.bytes);
                for each in &chunk.relocations {
                    let target =
                        self.address(index, &each.symbol)?.wrapping_add_signed(each.addend);
                    fill(&mut bytes, address, start + each.offset, each.fixup, target)?;
                }
            }
        }
        Ok(OutputSection {
            name: kind.name(),
            kind,
            address,
            size,
            bytes: bytes.into(),
            patches: Vec::new(),
        })
    }

    /// The symbol table, for debuggers and profilers.
    fn definitions(&self) -> Vec<Definition<'a>> {
        let mut definitions = self.core.definitions.to_vec();
        for (piece, starts) in self.code.pieces.iter().zip(&self.starts) {
            for (symbol, place) in &piece.symbols {
                let Some(name) = self.code.symbols.name(symbol) else { continue };
                let (section, address) = (index_of(place.section), locate(starts, place));
                let size = match *symbol {
                    Symbol::Function(id) => self.addresses[&Symbol::End(id)] - address,
                    _ => 0,
                };
                definitions.push(Definition { name, section, address, size });
            }
        }
        definitions
    }
}

fn locate(starts: &BySection<u64>, place: &Place) -> u64 {
    starts[place.section as usize] + place.offset as u64
}

/// Writes `target` at an offset in the section that starts at `address`.
fn fill(
    bytes: &mut [u8],
    address: u64,
    offset: usize,
    fixup: Fixup,
    target: u64,
) -> Result<(), Error> {
    fixup.apply(&mut bytes[offset..], address + offset as u64, target).ok_or(Error::TooLarge)
}
