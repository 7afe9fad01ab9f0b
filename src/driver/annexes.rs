//! The parts of System and SysUtils that few programs need, and that only those pay for.
//!
//! An annex is a unit whose names are seen wherever its parent's are. It is loaded if the user's
//! files mention a name that only the annex declares. `sema/known.rs` has the list.

use crate::library;
use crate::sema::Source;
use crate::sema::known::{self, ANNEXES, KnownUnit};
use crate::source::{CodePage, Names, WIDE_NAMES};

/// By itself this is a beginner's `nil`, and no reason to have variants.
const AMBIGUOUS: &str = "null";

/// Each annex that `modules` need, with its parent. One may need those before it.
pub fn needed(modules: &[Source], names: &Names) -> Vec<(KnownUnit, KnownUnit)> {
    let titles = || {
        let standard = modules.iter().filter(|module| module.in_library);
        standard.flat_map(|module| module.ast.name).map(|title| names.text(title.name))
    };
    let is_loaded = |unit: KnownUnit| titles().any(|title| title.eq_ignore_ascii_case(unit.name()));
    let is_named = |annex: KnownUnit, parent: KnownUnit| {
        let is_implied =
            annex == KnownUnit::SysVariants && names.is_mentioned(known::VARIANT_FIELD);
        let [annex, parent, system] = [annex, parent, KnownUnit::System]
            .map(|unit| library::unit(unit.name()).expect("it is a standard unit"));
        let mut own = names.mentioned().filter(|&name| annex.exports(name));
        is_implied
            || own.any(|name| {
                !parent.exports(name) && !system.exports(name) && names.text(name) != AMBIGUOUS
            })
    };
    let implies_wide_text = |module: &Source| {
        let mut switches = module.ast.switches.changes().iter();
        module.ast.dialect.wide_strings
            || switches.any(|(_, now)| now.code_page != CodePage::SYSTEM)
    };
    // System only has fields of these types.
    let mut units = titles().skip(1).filter_map(library::unit);
    let mut has_wide_text = units.any(|unit| unit.has_wide_text)
        || WIDE_NAMES.iter().any(|name| names.is_mentioned(name))
        || modules.iter().any(implies_wide_text);
    let possible = ANNEXES.iter().copied().filter(|&(_, parent)| is_loaded(parent));
    // Every annex has wide text, and two are about nothing else.
    has_wide_text |= possible.clone().any(|(annex, parent)| is_named(annex, parent));
    let is_needed = |&(annex, parent): &(KnownUnit, KnownUnit)| {
        let is_wide = matches!(annex, KnownUnit::SysWide | KnownUnit::SysUtilsWide);
        has_wide_text && (is_wide || is_named(annex, parent))
    };
    possible.filter(is_needed).collect()
}
