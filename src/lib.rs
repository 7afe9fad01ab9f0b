//! A Pascal compiler for x86-64 Linux.
//!
//! ```text
//! file → source → lex → parse → sema → desugar → lower → opt → x86 → as, ld → executable
//! ```

#[doc(hidden)]
pub mod cli;
mod cycles;
mod desugar;
mod diagnostics;
mod dialect;
mod driver;
mod effects;
mod extended;
#[doc(hidden)]
pub mod grammar;
mod ir;
mod iso;
mod lex;
mod library;
mod lint;
mod lower;
mod opt;
mod options;
mod parse;
mod runtime;
mod sema;
mod source;
mod strict;
mod toolchain;
mod tools;
mod workbench;
mod x86;

pub use diagnostics::{Code, Diagnostic, Diagnostics, Format};
pub use dialect::Mode;
pub use driver::{Compilation, Emit, Failure, Goal, compile, compile_buffers, lex};
pub use lex::{Piece, PieceKind, Token, TokenKind, Tokens};
pub use options::{Checks, Cpu, Layout, OptLevel, Options, SymbolChange, Toolchain, Warnings};
pub use source::{Buffers, Encoding, FileId, SourceMap, Span};

/// For the binary and the benchmarks only. Unstable.
#[doc(hidden)]
pub mod unstable {
    pub use crate::driver::limits::memory as memory_limit;
    pub use crate::lex::lex_by_automaton;
    pub use crate::parse::parse;
    pub use crate::source::Names;
}
