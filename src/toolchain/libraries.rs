//! The linker's arguments for a program that links C. Libraries and objects are looked for here, so that
//! a missing one gets a clear message, and so that `libz.so.1` will do where `libz.so` is not installed.

use std::ffi::OsString;
use std::path::{self, Path, PathBuf};

use super::Error;
use crate::options::Options;
use crate::source::LinkRequest;

pub const START: &str = include_str!("start_with_c.s");

const OPTIONS: [&str; 5] = [
    "--eh-frame-hdr",
    "-dynamic-linker",
    "/lib64/ld-linux-x86-64.so.2",
    "-e",
    "pascalina_start_with_c",
];

#[rustfmt::skip]
const SYSTEM_FOLDERS: [&str; 6] = [
    "/usr/lib/x86_64-linux-gnu", "/lib/x86_64-linux-gnu", "/usr/lib64", "/lib64", "/usr/lib", "/usr/local/lib",
];

/// Each has a folder for every version of gcc, with libgcc and libstdc++.
const GCC_FOLDERS: [&str; 3] = [
    "/usr/lib/gcc/x86_64-linux-gnu",
    "/usr/lib/gcc/x86_64-redhat-linux",
    "/usr/lib/gcc/x86_64-pc-linux-gnu",
];

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut all: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().map(|it| it.path()).collect();
    all.sort();
    all
}

/// fpc takes `m`, `libm`, `libm.so` and `libm.so.6` alike.
fn find_library(written: &str, folders: &[PathBuf]) -> Option<PathBuf> {
    let bare = written.strip_prefix("lib").filter(|rest| !rest.is_empty()).unwrap_or(written);
    let stem = bare.split(".so").next().unwrap_or(bare).trim_end_matches(".a");
    let exact = [written.to_owned(), format!("lib{bare}")];
    let exact = exact.into_iter().filter(|name| name.contains(".so") || name.ends_with(".a"));
    let usual = [stem, written].map(|stem| [format!("lib{stem}.so"), format!("lib{stem}.a")]);
    let names: Vec<_> = exact.chain(usual.into_iter().flatten()).collect();
    let mut places = folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
    let prefix = format!("lib{stem}.so.");
    let is_versioned = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(prefix.as_bytes()))
    };
    (places.find(|path| path.is_file())).or_else(|| {
        folders.iter().find_map(|folder| entries(folder).into_iter().find(is_versioned))
    })
}

pub fn arguments(links: &[LinkRequest], options: &Options) -> Result<Vec<OsString>, Error> {
    let named = links.iter().filter_map(|link| match link {
        LinkRequest::Folder(folder) | LinkRequest::Object { near: folder, .. } => {
            Some(folder.clone())
        }
        LinkRequest::Library(_) => None,
    });
    let given =
        options.linker_arguments.iter().filter_map(|it| it.strip_prefix("-L").map(PathBuf::from));
    let own = named.chain(options.library_paths.iter().cloned()).chain(given).chain([".".into()]);
    let own: Vec<_> =
        own.filter_map(|folder| path::absolute(Path::new(".").join(folder)).ok()).collect();
    let of_gcc = GCC_FOLDERS.iter().flat_map(|folder| entries(folder.as_ref()).pop());
    let system: Vec<_> = SYSTEM_FOLDERS.iter().map(PathBuf::from).chain(of_gcc).collect();
    let folders = [&own[..], &system].concat();

    let mut arguments = Vec::from(OPTIONS.map(OsString::from));
    for folder in folders.iter().filter(|folder| folder.is_dir()) {
        arguments.extend(["-L".into(), folder.into()]);
    }
    let mut files = Vec::new();
    for link in links {
        let file = match link {
            LinkRequest::Folder(_) => continue,
            LinkRequest::Object { name, near } => {
                let names = [name.clone(), format!("{name}.o")];
                let folders = [near].into_iter().chain(&own).chain(&options.unit_paths);
                let mut places =
                    folders.flat_map(|folder| names.iter().map(|name| folder.join(name)));
                let found =
                    places.find_map(|path| path.canonicalize().ok().filter(|it| it.is_file()));
                found.ok_or_else(|| Error::NoObject(name.clone()))?
            }
            LinkRequest::Library(name) => {
                find_library(name, &folders).ok_or_else(|| Error::NoLibrary(name.clone()))?
            }
        };
        // The loader must find a shared library of the user's own again.
        let is_shared = file.extension().is_none_or(|it| it != "a" && it != "o");
        if let Some(folder) =
            file.parent().filter(|it| is_shared && !system.iter().any(|known| known == it))
        {
            arguments.extend(["-rpath".into(), folder.into()]);
        }
        if !files.contains(&file) {
            files.push(file);
        }
    }
    let c = find_library("c", &system).ok_or_else(|| Error::NoLibrary("c".into()))?;
    files.extend(
        [c].into_iter().chain(["pthread", "gcc"].iter().flat_map(|it| find_library(it, &system))),
    );
    arguments.push("--start-group".into());
    arguments.extend(files.into_iter().map(OsString::from));
    arguments.extend(options.linker_arguments.iter().map(OsString::from));
    arguments.push("--end-group".into());
    Ok(arguments)
}

/// Puts the linker's complaint about a symbol in our words. Each linker has its own.
pub fn explain(error: Error) -> Error {
    let Error::Failed { complaint, .. } = &error else { return error };
    let rest = ["undefined reference to ", "undefined symbol: "]
        .iter()
        .find_map(|it| complaint.split_once(it));
    let symbol =
        rest.and_then(|rest| rest.1.split(['`', '\'', '\n']).find(|word| !word.is_empty()));
    symbol.map(|symbol| Error::NotInLibraries(symbol.into())).unwrap_or(error)
}
