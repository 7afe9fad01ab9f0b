//! Prepares what the compiler carries inside it. Each module under `build/` makes one such thing.

#[path = "src/grammar/mod.rs"]
pub mod context_free;
#[path = "build/explain.rs"]
mod explain;
#[path = "build/grammar.rs"]
mod grammar;
#[path = "build/runtime.rs"]
mod runtime;
#[path = "src/lex/kind.rs"]
pub mod token_kind;

fn main() {
    explain::build();
    grammar::build();
    runtime::build();
}
