//! Finding source files: those in a folder, and the module that includes a given one.

use std::cmp::Ordering;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::diagnostics::Diagnostic;
use crate::driver;
use crate::lex::{TokenKind, Tokens};
use crate::options::Options;
use crate::source::{Buffers, FileId, SourceMap, real_path};

/// The extensions of programs and units.
pub const MODULES: &[&str] = &["pas", "pp", "p", "lpr", "dpr"];
pub const FRAGMENTS: &[&str] = &["inc"];

/// A file that has been cut into tokens, and no more.
pub struct Lexed {
    pub sources: SourceMap,
    pub file: FileId,
    pub tokens: Tokens,
    pub diagnostics: Vec<Diagnostic>,
}

impl Lexed {
    pub fn new(path: &Path, buffers: &Buffers, options: &Options) -> io::Result<Lexed> {
        let (mut sources, mut diagnostics) = (SourceMap::with_buffers(buffers.clone()), Vec::new());
        let file = sources.load(path, options.encoding)?;
        let tokens = driver::lex(file, &mut sources, options, &mut diagnostics);
        Ok(Lexed { sources, file, tokens, diagnostics })
    }

    pub fn first_token(&self) -> TokenKind {
        self.tokens.list[0].kind
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// The first of the user's files in `sources` that is the file at the real path `real`.
pub fn find_among(sources: &SourceMap, real: &Path) -> Option<FileId> {
    let mut own = sources.files().filter(|&file| !sources.is_library(file));
    own.find(|&file| real_path(sources.path(file)) == real)
}

/// The order in which `case2` comes before `case10`.
pub fn natural_order(a: &Path, b: &Path) -> Ordering {
    fn key(path: &Path) -> impl Iterator<Item = (usize, &[u8])> {
        let bytes = path.as_os_str().as_bytes();
        let runs = bytes.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    key(a).cmp(key(b))
}

/// The files with these extensions in `folder` and up to `depth` levels below it, in natural
/// order. Hidden ones are left out, and no more than `most` entries are looked at.
pub fn list(
    folder: &Path,
    extensions: &[&str],
    depth: usize,
    mut most: usize,
) -> io::Result<Vec<PathBuf>> {
    let mut pending = std::collections::VecDeque::from([(folder.to_owned(), 0)]);
    let mut found = Vec::new();
    while let Some((inner, level)) = pending.pop_front() {
        let entries = match fs::read_dir(Path::new(".").join(&inner)) {
            Err(_) if level > 0 => continue,
            entries => entries?,
        };
        for entry in entries.flatten().take(most) {
            most -= 1;
            let path = inner.join(entry.file_name());
            if entry.file_name().as_bytes().starts_with(b".") {
                continue;
            }
            // A link to a folder could lead in a circle.
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.extend((level < depth).then_some((path, level + 1)));
            } else if has_extension(&path, extensions) && path.is_file() {
                found.push(path);
            }
        }
    }
    found.sort_by(|a, b| natural_order(a, b));
    Ok(found)
}

/// Whether the file or its buffer has any of these words, which are in lower case.
pub fn mentions(path: &Path, buffers: &Buffers, words: &[&str]) -> bool {
    let mut sources = SourceMap::with_buffers(buffers.clone());
    sources.load(path, None).is_ok_and(|file| {
        let text = sources.bytes(file).to_ascii_lowercase();
        words.iter().any(|word| memchr::memmem::find(&text, word.as_bytes()).is_some())
    })
}

/// The program or unit that includes the file at `path`. It is sought beside the file, in the folder
/// above, and among `others`.
pub fn host_of(
    path: &Path,
    others: &[PathBuf],
    buffers: &Buffers,
    options: &Options,
) -> Option<PathBuf> {
    const MOST_ENTRIES: usize = 5000;
    let (real, extensions) = (real_path(path), [MODULES, FRAGMENTS].concat());
    let near = real.ancestors().skip(1).take(2);
    let near = near.flat_map(|folder| list(folder, &extensions, 0, MOST_ENTRIES)).flatten();
    let candidates: Vec<PathBuf> = near.chain(others.iter().cloned()).collect();
    let (mut included, mut seen) = (vec![real.clone()], vec![real.clone()]);
    while let Some(inner) = included.pop() {
        let stem = inner.file_stem()?.to_string_lossy().to_ascii_lowercase();
        for other in &candidates {
            let includes = || mentions(other, buffers, &["{$i ", "{$include", "(*$i"]);
            if !mentions(other, buffers, &[&stem]) || seen.contains(other) || !includes() {
                continue;
            }
            seen.push(other.clone());
            if has_extension(other, FRAGMENTS) {
                included.push(other.clone());
            } else if let Ok(lexed) = Lexed::new(other, buffers, options)
                && find_among(&lexed.sources, &real).is_some_and(|file| file != lexed.file)
            {
                return Some(other.clone());
            }
        }
    }
    None
}
