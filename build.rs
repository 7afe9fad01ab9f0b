//! Prepares what the compiler carries inside it. Each module under `build/` makes one such thing.

#[path = "build/runtime.rs"]
mod runtime;

fn main() {
    runtime::build();
}
