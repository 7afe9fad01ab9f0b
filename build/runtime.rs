//! Compiles the run-time core to an object file of each kind, which `src/runtime.rs` embeds.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Each is also a `cfg` of the core.
pub const KINDS: [&str; 2] = ["plain", "threads"];

pub fn build() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo names the output folder"));
    std::thread::scope(|scope| {
        for kind in KINDS {
            let folder = out.join(kind);
            scope.spawn(move || {
                fs::create_dir_all(&folder).expect("the output folder is writable");
                compile_core(kind, &folder);
                condense(&folder);
                fs::rename(folder.join("runtime.o"), folder.with_extension("o"))
                    .expect("it was just made");
            });
        }
    });
}

/// The core is optimised whatever the compiler's own profile, because it runs inside users' programs.
fn compile_core(kind: &str, out: &Path) {
    const FLAGS: &str = "--crate-name=runtime --crate-type=staticlib --edition=2024 --target=x86_64-unknown-linux-gnu \
        -Copt-level=3 -Cpanic=abort -Crelocation-model=static -Crelro-level=off -Ccodegen-units=1";
    let status = Command::new(env::var_os("RUSTC").expect("cargo names the Rust compiler"))
        .args(["runtime/core/lib.rs", "--cfg", kind])
        .args(FLAGS.split_whitespace())
        // Only when it also links does rustc merge the needed parts of `core` into the object.
        .args(["-Clto=fat", "--emit=obj,link"])
        // A fault's call chain, and the search for an exception's handler, follow frame pointers.
        .args(["-Cforce-frame-pointers=yes", "-Cforce-unwind-tables=no"])
        .arg("--out-dir")
        .arg(out)
        .status()
        .expect("rustc starts");
    assert!(status.success(), "the run-time core does not compile");
}

/// Leaves as little as possible for every link to read. rustc gives each of hundreds of functions
/// and tables a section of its own, and `core` comes with debug information and unwind tables.
/// Executables then hold the whole core, but link a third faster.
fn condense(out: &Path) {
    const SCRIPT: &str = "SECTIONS {
        .text : { rt_code_start = .; *(.text .text.*) rt_code_end = .; }
        .rodata : { *(.rodata .rodata.*) }
        .data : { rt_locals_start = .; *(.data.local) rt_locals_end = .; *(.data .data.*) }
        .bss : { *(.bss .bss.*) }
    }";
    fs::write(out.join("merge.ld"), SCRIPT).expect("the output folder is writable");
    for command in [
        "ld -r -T merge.ld runtime.o -o merged.o",
        "objcopy --strip-debug --discard-locals -R.eh_frame -R.comment merged.o runtime.o",
    ] {
        let words: Vec<_> = command.split(' ').collect();
        let status = Command::new(words[0]).args(&words[1..]).current_dir(out).status();
        assert!(
            status.is_ok_and(|status| status.success()),
            "`{command}` failed: is binutils installed?"
        );
    }
}
