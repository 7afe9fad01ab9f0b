//! Prepares what the compiler carries inside it. Each module under `build/` makes one such thing.
//!
//! The standard units are parsed here by the compiler's own front end, so its modules are part of
//! this script too. What they need from the script's output stands under `cfg(prepared)`.

#![allow(dead_code, unused_imports, reason = "the script uses only some of the front end")]

#[path = "src/grammar/mod.rs"]
pub mod context_free;
#[path = "src/diagnostics/mod.rs"]
pub mod diagnostics;
#[path = "src/dialect.rs"]
pub mod dialect;
#[path = "src/x86/binary/fixup.rs"]
pub mod fixup;
#[path = "src/lex/mod.rs"]
pub mod lex;
#[path = "src/parse/mod.rs"]
pub mod parse;
#[path = "src/source/mod.rs"]
pub mod source;

#[path = "build/declarations.rs"]
mod declarations;
#[path = "build/explain.rs"]
mod explain;
#[path = "build/grammar.rs"]
mod grammar;
#[path = "build/library.rs"]
mod library;
#[path = "build/output.rs"]
mod output;
#[path = "build/prelink.rs"]
mod prelink;
#[path = "build/runtime.rs"]
mod runtime;

fn main() {
    println!("cargo::rustc-cfg=prepared");
    // The loader then has no 8,000 addresses to mend at each start.
    println!("cargo::rustc-link-arg-bins=-no-pie");
    explain::build();
    grammar::build();
    let front_end = std::env::current_exe().expect("the script is a file");
    output::if_changed("library", &[library::FOLDER.as_ref(), &front_end], library::build);
    let core = ["runtime/core".as_ref(), "build/runtime.rs".as_ref()];
    output::if_changed("core", &core, runtime::build);
    runtime::KINDS
        .iter()
        .for_each(|kind| prelink::build(kind, &output::read(&format!("{kind}.o"))));
}
