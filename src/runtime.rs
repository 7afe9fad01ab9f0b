//! The run-time core, carried inside the compiler so that an installed binary needs no files beside
//! it. The build script makes it from `runtime/core`.

/// The core, as an ELF object to link into every program.
pub const OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));
