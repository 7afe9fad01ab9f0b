//! Lists the pages of `pascalina explain`, so that adding a page takes no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs};

const FOLDER: &str = "src/diagnostics/explain";

pub fn build() {
    println!("cargo::rerun-if-changed={FOLDER}");
    let entries = fs::read_dir(FOLDER).expect("the pages' folder is readable");
    let mut pages: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    let rows = pages.iter().map(|page| {
        let code = page.file_stem().unwrap_or_default();
        format!("({code:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), '/', {page:?}))),\n")
    });
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let list = format!("&[\n{}]", rows.collect::<String>());
    fs::write(Path::new(&folder).join("explain.rs"), list).expect("OUT_DIR is writable");
}
