//! The parts of System and SysUtils that few programs need, and that only those pay for.
//!
//! An annex is a unit whose names are seen wherever its parent's are. It is loaded if the user's
//! files mention a name that only the annex declares. `sema/known.rs` has the list.

use crate::library;
use crate::sema::Source;
use crate::sema::known::{ANNEXES, KnownUnit};
use crate::source::{CodePage, Names};

/// The names outside the annexes that lead to wide characters or code pages.
#[rustfmt::skip]
const WIDE_NAMES: &[&str] = &[
    "widechar", "pwidechar", "widestring", "unicodestring", "utf8string", "rawbytestring",
    "vwidechar", "vpwidechar", "twidestringdynarray",
];

/// Each annex that `modules` need, with its parent. One may need those before it.
pub fn needed(modules: &[Source], names: &Names) -> Vec<(KnownUnit, KnownUnit)> {
    let is_loaded = |unit: KnownUnit| {
        let mut titles = modules.iter().filter(|module| module.in_library).flat_map(|m| m.ast.name);
        titles.any(|title| names.text(title.name).eq_ignore_ascii_case(unit.name()))
    };
    let is_named = |annex: KnownUnit, parent: KnownUnit| {
        let [annex, parent, system] = [annex, parent, KnownUnit::System]
            .map(|unit| library::unit(unit.name()).expect("it is a standard unit"));
        names
            .mentioned()
            .any(|name| annex.exports(name) && !parent.exports(name) && !system.exports(name))
    };
    let implies_wide_text = |module: &Source| {
        let mut switches = module.ast.switches.changes().iter();
        module.ast.dialect.wide_strings
            || switches.any(|(_, now)| now.code_page != CodePage::SYSTEM)
    };
    let mut has_wide_text = is_loaded(KnownUnit::SysWide)
        || WIDE_NAMES.iter().any(|name| names.is_mentioned(name))
        || modules.iter().any(implies_wide_text);
    let possible = ANNEXES.iter().copied().filter(|&(_, parent)| is_loaded(parent));
    // Every annex has wide text, and all but one are about nothing else.
    has_wide_text |= possible.clone().any(|(annex, parent)| is_named(annex, parent));
    let is_needed = |&(annex, parent): &(KnownUnit, KnownUnit)| {
        has_wide_text && (annex != KnownUnit::SysFiles || is_named(annex, parent))
    };
    possible.filter(is_needed).collect()
}
