//! Holds an executable of the builtin toolchain against what `as` and `ld` make of the same program.
//! The back end's own tests use this file too.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use object::{Object, ObjectSection, ObjectSymbol};

const LOADED: [&str; 5] = [".text", ".rodata", "pascalina_routines", ".data", ".bss"];
const DEBUG: [&str; 3] = [".debug_info", ".debug_abbrev", ".debug_str"];

/// Requires the same bytes of code, data and debug information. Yields the executable from `ld`,
/// which lacks the run-time core.
pub fn compare(text: &str, builtin: &Path) -> Result<PathBuf, String> {
    let ours = fs::read(builtin).expect("the executable is readable");
    let ours = object::File::parse(&*ours).map_err(|error| error.to_string())?;
    let linked = link_at_same_addresses(text, &ours, builtin.parent().expect("it is in a folder"))?;
    let theirs = fs::read(&linked).expect("the executable is readable");
    let theirs = object::File::parse(&*theirs).expect("`ld` writes ELF");
    for name in LOADED.into_iter().chain(DEBUG) {
        let [(start, size, a), (_, their_size, b)] = [&ours, &theirs].map(|file| {
            let section = file.section_by_name(name);
            section.map_or((0, 0, &[][..]), |it| (it.address(), it.size(), it.data().unwrap()))
        });
        // Padding ends at a multiple of 16, as the code starts at one if it has any.
        let mut lines = (start..).step_by(16).zip(a.chunks(16).zip(b.chunks(16)));
        let agree = |a, b| a == b || name == ".text" && differ_only_in_padding(a, b);
        if let Some((address, (a, b))) = lines.find(|&(_, (a, b))| !agree(a, b)) {
            return Err(format!("{name} at {address:#x}: ours has {a:02x?}, theirs {b:02x?}"));
        }
        if size != their_size {
            return Err(format!("{name}: ours has {size} bytes, theirs {their_size}"));
        }
    }
    Ok(linked)
}

fn link_at_same_addresses(
    text: &str,
    like: &object::File,
    folder: &Path,
) -> Result<PathBuf, String> {
    let mut script = String::from("SECTIONS {\n");
    for name in LOADED {
        let address = like.section_by_name(name).ok_or(format!("no {name}"))?.address();
        writeln!(script, "{name} {address:#x} : {{ *({name} {name}.*) }}").unwrap();
    }
    script += "}\n";
    let is_core =
        |index| like.section_by_index(index).unwrap().name().unwrap().starts_with(".core");
    for symbol in like.symbols().filter(|symbol| symbol.section_index().is_some_and(is_core)) {
        writeln!(script, "PROVIDE(\"{}\" = {:#x});", symbol.name().unwrap(), symbol.address())
            .unwrap();
    }
    fs::write(folder.join("same.ld"), script).expect("the folder is writable");
    fs::write(folder.join("same.s"), with_functions_apart(text)).expect("the folder is writable");
    for line in ["as --fatal-warnings -o same.o same.s", "ld -T same.ld -o same same.o"] {
        let words: Vec<_> = line.split(' ').collect();
        let output = Command::new(words[0]).args(&words[1..]).current_dir(folder).output().unwrap();
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
    }
    Ok(folder.join("same"))
}

/// Whether `as` makes a jump across padding long can depend on the functions before it, unless each
/// has a section of its own. That would also cut up a table of lines, so text with one stays whole.
fn with_functions_apart(text: &str) -> String {
    let (mut apart, has_lines) = (String::new(), text.contains("\t.loc "));
    for (number, line) in text.lines().enumerate() {
        writeln!(apart, "{line}").unwrap();
        if !has_lines && (line.starts_with("\t.size ") || line == "\t.text") {
            writeln!(apart, "\t.section .text.{number},\"ax\"").unwrap();
        }
    }
    apart
}

/// Versions of `as` and `ld` choose different instructions that do nothing.
fn differ_only_in_padding(a: &[u8], b: &[u8]) -> bool {
    let common = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    (0..=common).any(|start| does_nothing(&a[start..]) && does_nothing(&b[start..]))
}

fn does_nothing(code: &[u8]) -> bool {
    match code {
        [] => true,
        [0x66 | 0x2e | 0x90, rest @ ..]
        | [0x0f, 0x1f, 0x00, rest @ ..]
        | [0x0f, 0x1f, 0x40, 0, rest @ ..]
        | [0x0f, 0x1f, 0x44, 0, 0, rest @ ..]
        | [0x0f, 0x1f, 0x80, 0, 0, 0, 0, rest @ ..]
        | [0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0, rest @ ..] => does_nothing(rest),
        _ => false,
    }
}
