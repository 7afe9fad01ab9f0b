//! Lists the pages of `pascalina explain`, so that adding a page takes no Rust.

use std::fs;
use std::path::PathBuf;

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
    let list = format!("&[\n{}]", rows.collect::<String>());
    crate::output::write("explain.rs", list);
}
