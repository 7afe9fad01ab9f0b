//! The run-time core and the standard units, carried inside the compiler so that an installed binary
//! needs no files beside it. The build script makes both from `runtime/`.

/// The core, as an ELF object to link into every program.
pub const OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// Sorted by path.
const UNIT_FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/units.rs"));

/// A source file of the standard units, by its lower-case path: `system.pas`, `system/text.inc`.
pub fn unit_file(path: &str) -> Option<&'static [u8]> {
    let index = UNIT_FILES.binary_search_by_key(&path, |&(name, _)| name).ok()?;
    Some(UNIT_FILES[index].1)
}
