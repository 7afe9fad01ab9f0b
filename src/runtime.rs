//! The run-time core, carried inside the compiler so that an installed binary needs no files beside
//! it. The build script makes it from `runtime/core`, in one form for each toolchain.

use crate::ir::Program;
use crate::x86::{Fixup, Section};

pub static PLAIN: Core = include!(concat!(env!("OUT_DIR"), "/plain.rs"));

/// With atomic reference counts, a lock on the heap, and state for each thread.
pub static FOR_THREADS: Core = include!(concat!(env!("OUT_DIR"), "/threads.rs"));

pub fn core_for(program: &Program) -> &'static Core {
    if program.has_threads() { &FOR_THREADS } else { &PLAIN }
}

pub struct Core {
    /// For `ld`. The other fields have it with its addresses filled in, for our own linker.
    pub object: &'static [u8],
    /// In the order of their addresses. The other fields hold indices into this.
    pub sections: &'static [CoreSection],
    pub imports: &'static [Import],
    /// Sorted by name.
    pub definitions: &'static [Definition<'static>],
}

pub struct CoreSection {
    pub name: &'static str,
    pub kind: Section,
    pub address: u64,
    pub size: u64,
    pub bytes: &'static [u8],
}

/// A place that still lacks an address from the program.
pub struct Import {
    pub name: &'static str,
    pub addend: i64,
    pub section: usize,
    pub offset: usize,
    pub fixup: Fixup,
}

/// An entry of an executable's symbol table.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub name: &'a str,
    pub section: usize,
    pub address: u64,
    pub size: u64,
}

impl Core {
    pub fn address_of(&self, name: &str) -> Option<u64> {
        let index = self.definitions.binary_search_by_key(&name, |known| known.name).ok()?;
        Some(self.definitions[index].address)
    }
}
