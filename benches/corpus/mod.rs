//! Ordinary Pascal for the benchmarks: the project's own samples and kernels.

use std::fs;
use std::path::{Path, PathBuf};

pub fn programs() -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut folders = vec![Path::new("samples").to_owned(), "benches/kernels".into()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).expect("benchmarks run in the package's folder") {
            let path = entry.expect("the folder can be listed").path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "pas") {
                found.push(path);
            }
        }
    }
    found.sort();
    found
}
