//! The script's output folder, and not making again what is already there.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn path(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}

pub fn read(name: &str) -> Vec<u8> {
    fs::read(path(name)).expect("the script has written it")
}

pub fn write(name: &str, contents: impl AsRef<[u8]>) {
    fs::write(path(name), contents).expect("OUT_DIR is writable");
}

/// Cargo runs the whole script when any input of any part changes. This runs `build` only if one of
/// its own `inputs`, which are files or folders, has.
pub fn if_changed(part: &str, inputs: &[&Path], build: fn()) {
    let (stamp, mut state) = (format!("{part}.stamp"), String::new());
    for input in inputs {
        if input.is_relative() {
            println!("cargo::rerun-if-changed={}", input.display());
        }
        describe(input, &mut state);
    }
    if !fs::read_to_string(path(&stamp)).is_ok_and(|before| before == state) {
        write(&stamp, "");
        build();
        write(&stamp, state);
    }
}

fn describe(input: &Path, state: &mut String) {
    if let Ok(entries) = fs::read_dir(input) {
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths.iter().for_each(|path| describe(path, state));
    } else {
        let file = input.metadata().expect("the inputs are readable");
        *state += &format!("{input:?} {} {:?}\n", file.len(), file.modified());
    }
}
