//! What the user asks of one compilation.

use std::path::PathBuf;

use crate::dialect::Mode;
pub use crate::lex::{Layout, SymbolChange};
use crate::source::Encoding;

/// How hard the compiler works on the program's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum OptLevel {
    /// No optimisation: every variable lives in memory.
    O0,
    /// Variables in registers, and the peephole optimisers.
    O1,
    /// Everything.
    #[default]
    O2,
}

/// Which mistakes stop the running program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Checks {
    /// What Free Pascal stops on.
    None,
    /// Also an index out of bounds.
    #[default]
    Default,
    /// Also subranges, overflow, use after `dispose`, and in ISO mode the standard's errors.
    All,
}

/// What turns the program's code into an executable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Toolchain {
    /// `as` and `ld`, on the text that `Emit::Asm` shows.
    System,
    /// The compiler itself, which is faster and needs no other program.
    Builtin,
}

/// The processors that the executable is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cpu {
    /// Any x86-64. Vector loops use AVX2 where they find it.
    #[default]
    Any,
    /// Any x86-64, with SSE2 alone.
    Baseline,
    /// Those that have all that the compiler's own has.
    Native,
}

/// What becomes of warnings.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Warnings {
    /// Show none.
    pub off: bool,
    /// The numbers of those not to show: 201 for `W0201`.
    pub silenced: Vec<u16>,
    /// A warning that is shown fails the compilation, if release 0.1 had it.
    pub as_errors: bool,
    /// Any warning that is shown does.
    pub all_as_errors: bool,
    /// The numbers of those that do in any case.
    pub fatal: Vec<u16>,
    /// Show also those that are off by default.
    pub all: bool,
    /// The numbers of some of those, to be shown.
    pub enabled: Vec<u16>,
}

/// The options of one compilation. Start from `Options::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of files that have no `{$mode}`.
    pub mode: Mode,
    pub opt_level: OptLevel,
    pub checks: Checks,
    pub cpu: Cpu,
    /// Write DWARF for a debugger.
    pub debug_info: bool,
    /// Without it, the system's, or the builtin one if `as` or `ld` is missing.
    pub toolchain: Option<Toolchain>,
    /// The program's stack in bytes, when it needs more than the default.
    pub stack_size: Option<u64>,
    /// Folders searched for units, after the program's own.
    pub unit_paths: Vec<PathBuf>,
    /// A unit `U` that is not found is also looked for as `PREFIX.U`.
    pub namespaces: Vec<String>,
    /// The folder of Free Pascal's sources, whose packages a program may use. Without it, the
    /// usual places are tried.
    pub fpc_sources: Option<PathBuf>,
    /// Folders searched for C's libraries and object files.
    pub library_paths: Vec<PathBuf>,
    /// More arguments for `ld`, if the program links C.
    pub linker_arguments: Vec<String>,
    /// Units that a program uses before those that it names.
    pub used_units: Vec<String>,
    /// Folders searched for `{$I file}`, after the including file's own.
    pub include_paths: Vec<PathBuf>,
    /// The encoding of source files that are not Unicode. Without it they keep their bytes.
    pub encoding: Option<Encoding>,
    /// Changes to the symbols of conditional compilation, in order.
    pub symbols: Vec<SymbolChange>,
    /// Switches such as `R+` or `I-`, which hold as if each file began with `{$R+}` or `{$I-}`.
    pub switches: Vec<(char, bool)>,
    /// Directives such as `packenum 1`, which hold as if each file began with them.
    pub directives: Vec<String>,
    /// Expand the symbols that have a value, as after `{$macro on}`.
    pub macros: bool,
    /// How types are stored where no `{$layout}` says otherwise.
    pub layout: Layout,
    pub warnings: Warnings,

    /// Reject what Free Pascal 3.2.2 rejects.
    pub strict: bool,
    /// At its end, the program lists the blocks that it never freed.
    pub leaks: bool,
}

impl Options {
    pub(crate) fn for_lexer(&self) -> crate::lex::Settings<'_> {
        crate::lex::Settings {
            mode: self.mode,
            include_paths: &self.include_paths,
            encoding: self.encoding,
            symbols: &self.symbols,
            switches: &self.switches,
            directives: &self.directives,
            macros: self.macros,
            is_plain: false,
            layout: self.layout,
        }
    }
}
