//! The compiler looks only at the routines of a standard unit that a program reaches.

use super::*;
use crate::library;
use crate::source::Buffers;
use crate::{Format, Options};

/// The pipeline up to `lower`, for a program that reaches all of the unit with this title.
fn lower_whole_unit(s: &mut Session, path: &Path, title: &str) -> Result<(), Stop> {
    let (options, mut conditions, file) =
        (s.options, Conditions::new(s.options, path), s.read(path)?);
    let tokens = conditions.lex(file, None, &mut s.sources, &mut s.diagnostics);
    let module = parse::parse(&tokens, &s.sources, &mut s.names, &mut s.diagnostics);
    let modules = units::load(s, conditions, module, path)?;
    let mut typed = s.analyse("library", |it| sema::check_library(&modules, options.checks, it));
    s.analyse("sema", |around| sema::check(&mut typed, &modules, around));
    s.analyse("sema", |around| typed.adopt_library_unit(title, around));
    s.stop_unless_code_is_wanted(&Goal::Emit(Emit::Ir), &typed)?;
    let core = s.analyse("desugar", |around| desugar::desugar(typed, true, around));
    s.stage("lower", |s| lower::lower(&core, &s.sources, options, None));
    Ok(())
}

#[test]
fn every_routine_of_a_standard_unit_lowers_with_only_what_that_unit_brings() {
    for title in library::titles() {
        let (mut buffers, path, options) = (Buffers::default(), "main.pas", Options::default());
        buffers.insert(path, format!("uses {title}; begin end."));
        let session = Session::new(&buffers, &Goal::Check, &options);
        let done = session.run(|s| lower_whole_unit(s, path.as_ref(), title));
        let said = done.diagnostics.render(&done.sources, Format::Short, false);
        assert!(done.outcome.is_ok(), "{title}: {:?}\n{said}", done.outcome);
    }
}
