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

#[cfg(test)]
mod tests {
    use super::UNIT_FILES;
    use crate::{Format, Goal, Options};

    /// The compiler looks only at the routines that a program reaches, so a mistake could hide in any other.
    #[test]
    fn every_routine_of_the_standard_units_is_correct_pascal() {
        let units = UNIT_FILES
            .iter()
            .filter_map(|(path, _)| path.strip_suffix(".pas"))
            .filter(|&unit| unit != "system");
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("all.pas");
        std::fs::write(&path, format!("uses {}; begin end.", units.collect::<Vec<_>>().join(", ")))
            .unwrap();
        let options = Options { checks_whole_library: true, ..Options::default() };
        let compilation = crate::compile(&path, &Goal::Check, &options);
        let report = compilation.diagnostics.render(&compilation.sources, Format::Short, false);
        assert!(compilation.outcome.is_ok(), "{report}");
    }
}
