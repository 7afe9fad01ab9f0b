//! Runs `as` on each part of the text, all at once, and then `ld`.
//!
//! They work on files with fixed names, so no name of the user's reaches them but those of libraries.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Stdio;
use std::{env, io};

use super::tool::Tool;
use super::{Delivery, Error, TemporaryFolder, libraries, unwritable};
use crate::ir::Program;
use crate::options::Options;
use crate::runtime;
use crate::x86::Assembly;

/// The executable's name in the private folder.
const DRAFT: &str = "program";

/// `-f` promises that there are no comments or spare blanks to remove.
const ASSEMBLER_OPTIONS: [&str; 3] = ["--64", "-f", "-o"];
const LINKER_OPTIONS: [&str; 3] = ["-z", "noexecstack", "-o"];
const CORE: &str = "runtime.o";

/// Where programs are looked for when `PATH` is not set.
const DEFAULT_PATH: &str = "/bin:/usr/bin";

pub fn is_installed() -> bool {
    let path = env::var_os("PATH").unwrap_or(DEFAULT_PATH.into());
    let is_program =
        |found: fs::Metadata| found.is_file() && found.permissions().mode() & 0o111 != 0;
    ["as", "ld"].iter().all(|tool| {
        env::split_paths(&path).any(|folder| folder.join(tool).metadata().is_ok_and(is_program))
    })
}

pub fn link(
    assembly: &Assembly,
    program: &Program,
    options: &Options,
    output: &Path,
) -> Result<(), Error> {
    let for_c = match &program.outside.links {
        Some(_) if !is_installed() => return Err(Error::NeedsBinutils),
        Some(links) => Some(libraries::arguments(links, options)?),
        None => None,
    };
    let delivery = Delivery::to(output);
    let private = TemporaryFolder::new_in(&delivery.folder()).map_err(unwritable(output))?;
    let folder = private.path();
    let (mut assemblers, mut objects) = (Vec::new(), Vec::new());
    let start = for_c.is_some().then_some(libraries::START);
    for (index, part) in assembly.parts().chain(start).enumerate() {
        let text = stored(part, &folder.join(format!("part{index}.s")));
        let object = format!("part{index}.o");
        let is_needed = |&option: &&str| option != "-f" || Some(part) != start;
        let arguments = ASSEMBLER_OPTIONS.into_iter().filter(is_needed).chain([&*object]);
        assemblers.push(Tool::start("as", arguments, folder, text.map_err(unwritable(output))?)?);
        objects.push(object);
    }
    fs::write(folder.join(CORE), runtime::core_for(program).object).map_err(unwritable(output))?;
    assemblers.into_iter().try_for_each(Tool::finish)?;
    let files = [DRAFT].into_iter().chain(objects.iter().map(String::as_str)).chain([CORE]);
    let linked = match for_c {
        None => Tool::start(
            "ld",
            ["-static"].into_iter().chain(LINKER_OPTIONS).chain(files),
            folder,
            Stdio::null(),
        ),
        // The user's own arguments may name files in the current folder.
        Some(more) => {
            let files = files.map(|name| folder.join(name).into_os_string());
            let arguments = LINKER_OPTIONS.map(OsString::from).into_iter().chain(files).chain(more);
            Tool::start("ld", arguments, Path::new("."), Stdio::null())
        }
    };
    linked?.finish().map_err(libraries::explain)?;
    delivery.finish(&folder.join(DRAFT))
}

/// A text as a tool's input. Unlike a pipe, a file needs no thread to feed it.
fn stored(text: &str, path: &Path) -> io::Result<Stdio> {
    fs::write(path, text)?;
    File::open(path).map(Stdio::from)
}
