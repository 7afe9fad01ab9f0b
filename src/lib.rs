//! A Pascal compiler for x86-64 Linux.
//!
//! ```text
//! file → source → lex → parse → sema → lower → opt → x86 → as, ld → executable
//! ```

mod diagnostics;

mod dialect;

#[doc(hidden)]
pub mod grammar;

mod ir;

mod lex;

mod opt;

mod options;

mod parse;

mod runtime;

mod source;

mod toolchain;

mod x86;
