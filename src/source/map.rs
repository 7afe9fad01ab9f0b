//! The files of one compilation, laid end to end in one space of offsets.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::encoding::{self, Saved};
use super::search::Listings;
use super::{Buffers, Encoding, Span};

/// The most source text that one compilation reads, in bytes.
pub const MAX_SOURCE_SIZE: u64 = 256 << 20;

/// The user's files take the offsets from 0 on, and the standard units those from here on.
pub const LIBRARY_START: u32 = 0xF000_0000;

/// Where the files of a [`SourceMap::mirror`] start, behind those that it mirrors.
const MIRROR_START: u32 = 0x8000_0000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// A file's text. Cheap to clone, so the lexer can hold it while it adds include files to the map.
#[derive(Clone, Debug)]
pub enum Bytes {
    Library(&'static [u8]),
    User(Arc<Vec<u8>>),
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Bytes::Library(bytes) => bytes,
            Bytes::User(bytes) => bytes,
        }
    }
}

/// The warnings that directives have turned off at some place.
#[derive(Clone, Debug, Default)]
pub struct Muted {
    pub all: bool,
    pub numbers: Vec<u16>,
}

#[derive(Debug)]
struct SourceFile {
    path: PathBuf,
    /// The offset of the first byte.
    start: u32,
    bytes: Bytes,
    saved: Option<Box<Saved>>,
    /// Within the file. Found on first use.
    line_starts: OnceLock<Vec<u32>>,
    /// Each entry holds from its offset to the next one's.
    muted: Vec<(u32, Muted)>,
    is_packaged: bool,
}

impl SourceFile {
    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_breaks = memchr::memchr_iter(b'\n', &self.bytes).map(|at| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        })
    }
}

impl FileId {
    /// Its place among [`SourceMap::files`].
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The source files that a compilation has read. It gives a [`Span`] its file, line and text.
#[derive(Debug, Default)]
pub struct SourceMap {
    /// In the order in which they were added.
    files: Vec<SourceFile>,
    /// In the order of their first offsets.
    starts: Vec<(u32, FileId)>,
    /// The offset of the first of the user's files.
    origin: u32,
    /// How many offsets those files take.
    size: u32,
    /// How many files of another map this one mirrors.
    mirrored: usize,
    buffers: Buffers,
    listings: Listings,
    /// The folders that `{$unitpath}` has named.
    pub(crate) unit_paths: Vec<PathBuf>,
}

impl SourceMap {
    /// For the build script, which gives the standard units their offsets.
    #[cfg(not(prepared))]
    pub fn for_library() -> Self {
        SourceMap { origin: LIBRARY_START, ..Self::default() }
    }

    /// A map that reads these buffers in place of their files.
    pub(crate) fn with_buffers(buffers: Buffers) -> Self {
        SourceMap { buffers, ..Self::default() }
    }

    /// A map in which this one's spans hold too, and whose own files stay out of this one.
    pub(crate) fn mirror(&self) -> Self {
        SourceMap { origin: MIRROR_START, ..Self::with_buffers(self.buffers.clone()) }
    }

    /// Takes over the user's files that the mirrored map has gained.
    pub(crate) fn catch_up(&mut self, mirrored: &SourceMap) {
        for SourceFile { path, start, bytes, .. } in &mirrored.files[self.mirrored..] {
            if let Bytes::User(_) = bytes {
                self.push(path.clone(), *start, bytes.clone());
            }
        }
        self.mirrored = mirrored.files.len();
        self.unit_paths.clone_from(&mirrored.unit_paths);
    }

    /// Keeps only the first `count` files. Those that go must be the user's.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.size = self.files.get(count).map_or(self.size, |first| first.start - self.origin);
        self.files.truncate(count);
        self.starts.retain(|&(_, file)| file.index() < count);
    }

    /// The buffer or file `name` within `folder`. Letter case need not match, and `\` separates
    /// folders too.
    pub(crate) fn find_file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let name = name.replace('\\', "/");
        self.listings.find_file(folder, &name).or_else(|| self.buffers.find(&folder.join(&name)))
    }

    /// Reads a file. `legacy` is its encoding in case it is not Unicode.
    pub fn load(&mut self, path: &Path, legacy: Option<Encoding>) -> io::Result<FileId> {
        if let Some(contents) = self.buffers.get(path) {
            return self.add_saved(path, contents.to_vec(), legacy);
        }
        let file = File::open(path)?;
        let mut saved = Vec::with_capacity(file.metadata()?.len().min(self.room()) as usize + 1);
        file.take(self.room() + 1).read_to_end(&mut saved)?;
        self.add_saved(path, saved, legacy)
    }

    /// Like [`SourceMap::load`], for a file whose contents are in memory.
    pub fn add_saved(
        &mut self,
        path: impl Into<PathBuf>,
        saved: Vec<u8>,
        legacy: Option<Encoding>,
    ) -> io::Result<FileId> {
        if saved.len() as u64 > self.room() {
            let limit = format!("a program's source may take up to {} MB", MAX_SOURCE_SIZE >> 20);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, limit));
        }
        let (text, saved) = encoding::normalize(saved, legacy);
        let file = self.add(path, text);
        self.files[file.index()].saved = saved.map(Box::new);
        Ok(file)
    }

    fn room(&self) -> u64 {
        MAX_SOURCE_SIZE.saturating_sub(self.size.into())
    }

    /// Adds text that is already in memory, as it is.
    pub fn add(&mut self, path: impl Into<PathBuf>, text: impl Into<Vec<u8>>) -> FileId {
        let (text, start) = (text.into(), self.origin + self.size);
        // One offset is left between files, so that the end of a file is a place in that file.
        self.size += text.len() as u32 + 1;
        self.push(path.into(), start, Bytes::User(Arc::new(text)))
    }

    /// Adds a file of the standard units, at the offset that it has in every compilation.
    pub(crate) fn add_library(&mut self, name: &str, start: u32, text: &'static [u8]) -> FileId {
        self.push(name.into(), start, Bytes::Library(text))
    }

    fn push(&mut self, path: PathBuf, start: u32, bytes: Bytes) -> FileId {
        let (id, line_starts) = (FileId(self.files.len() as u32), OnceLock::new());
        self.files.push(SourceFile {
            path,
            start,
            bytes,
            saved: None,
            line_starts,
            muted: Vec::new(),
            is_packaged: false,
        });
        self.starts.insert(self.starts.partition_point(|other| other.0 < start), (start, id));
        id
    }

    fn file(&self, file: FileId) -> &SourceFile {
        &self.files[file.0 as usize]
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    /// The user's files, in the order in which they were first read.
    pub fn files_read(&self) -> Vec<&Path> {
        let mut seen = rustc_hash::FxHashSet::default();
        let paths = self.files().filter(|&file| !self.is_library(file)).map(|file| self.path(file));
        paths.filter(|&path| seen.insert(path)).collect()
    }

    /// It starts with a byte order mark.
    pub(crate) fn is_marked_as_unicode(&self, file: FileId) -> bool {
        self.file(file).saved.as_ref().is_some_and(|saved| !saved.mark().is_empty())
    }

    pub fn is_library(&self, file: FileId) -> bool {
        matches!(self.file(file).bytes, Bytes::Library(_))
    }

    /// It belongs to one of Free Pascal's packages, which the user does not maintain.
    pub(crate) fn is_packaged(&self, file: FileId) -> bool {
        self.file(file).is_packaged
    }

    pub(crate) fn mark_as_packaged(&mut self, file: FileId) {
        self.files[file.index()].is_packaged = true;
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.file(file).path
    }

    pub(crate) fn bytes(&self, file: FileId) -> &Bytes {
        &self.file(file).bytes
    }

    /// The whole of a file.
    pub fn span(&self, file: FileId) -> Span {
        let file = self.file(file);
        Span { start: file.start, end: file.start + file.bytes.len() as u32 }
    }

    pub fn file_of(&self, offset: u32) -> FileId {
        let after = self.starts.partition_point(|&(start, _)| start <= offset);
        self.starts.get(after.saturating_sub(1)).map_or(FileId(0), |&(_, file)| file)
    }

    /// The text of a span, as far as it lies in the file where it starts.
    pub fn text(&self, span: Span) -> &[u8] {
        let Some(file) = self.files.get(self.file_of(span.start).0 as usize) else { return b"" };
        let end = (span.end.saturating_sub(file.start) as usize).min(file.bytes.len());
        file.bytes.get((span.start - file.start) as usize..end).unwrap_or_default()
    }

    /// The bytes that a span within one file had before they were decoded.
    pub(crate) fn saved_text(&self, span: Span) -> &[u8] {
        let file = self.file(self.file_of(span.start));
        match &file.saved {
            Some(saved) => saved.part(span.start - file.start, span.end - file.start),
            None => self.text(span),
        }
    }

    /// The bytes that `text` would have in a file.
    pub(crate) fn encode(&self, file: FileId, text: &str) -> Vec<u8> {
        self.file(file).saved.as_ref().map_or_else(|| text.into(), |saved| saved.encode(text))
    }

    pub(crate) fn byte_order_mark(&self, file: FileId) -> &[u8] {
        self.file(file).saved.as_ref().map_or(b"", |saved| saved.mark())
    }

    /// The file and the line, counted from 1.
    pub fn line_of(&self, offset: u32) -> (FileId, u32) {
        let id = self.file_of(offset);
        let file = self.file(id);
        (id, file.line_starts().partition_point(|&start| start <= offset - file.start) as u32)
    }

    /// The column in characters, counted from 1.
    pub fn column_of(&self, offset: u32) -> u32 {
        let (file, line) = self.line_of(offset);
        let before = self.text(Span { start: self.line_span(file, line).start, end: offset });
        let characters = |chunk: std::str::Utf8Chunk| {
            (chunk.valid().chars().count() + chunk.invalid().len()) as u32
        };
        before.utf8_chunks().map(characters).sum::<u32>() + 1
    }

    /// A line without its line end. Past the last line, the end of the file.
    pub fn line_span(&self, file: FileId, line: u32) -> Span {
        let (whole, starts) = (self.span(file), self.file(file).line_starts());
        let Some(start) = starts.get(line.wrapping_sub(1) as usize) else {
            return Span::at(whole.end);
        };
        let end = starts.get(line as usize).map_or(whole.end, |next| whole.start + next - 1);
        let span = Span { start: whole.start + start, end };
        Span { end: end - u32::from(self.text(span).ends_with(b"\r")), ..span }
    }

    pub fn line_text(&self, file: FileId, line: u32) -> &[u8] {
        self.text(self.line_span(file, line))
    }

    /// Records which warnings are off from `offset` on. A file that is lexed again starts afresh.
    pub(crate) fn mute(&mut self, offset: u32, muted: Muted) {
        let file = self.file_of(offset);
        let changes = &mut self.files[file.0 as usize].muted;
        while changes.pop_if(|&mut (start, _)| start >= offset).is_some() {}
        changes.push((offset, muted));
    }

    pub(crate) fn is_muted(&self, offset: u32, warning: u16) -> bool {
        let SourceFile { muted: changes, is_packaged, .. } = self.file(self.file_of(offset));
        let before = &changes[..changes.partition_point(|&(start, _)| start <= offset)];
        *is_packaged
            || before.last().is_some_and(|(_, muted)| muted.all || muted.numbers.contains(&warning))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_lead_back_to_files_lines_and_columns() {
        let mut sources = SourceMap::default();
        let first = sources.add("a.pas", "one\r\né two");
        let second = sources.add_library("b.inc", LIBRARY_START, b"three\n");
        let third = sources.add("c.pas", "four");
        assert_eq!(sources.line_of(sources.span(first).end + 1), (third, 1));
        assert_eq!(sources.line_of(8), (first, 2));
        assert_eq!(sources.column_of(8), 3);
        assert_eq!(sources.line_of(sources.span(first).end), (first, 2));
        assert_eq!(sources.line_of(sources.span(second).start), (second, 1));
        assert_eq!(sources.line_text(first, 1), b"one");
        assert_eq!(sources.line_text(second, 9), b"");
        assert_eq!(sources.files_read(), ["a.pas", "c.pas"].map(Path::new));
    }

    #[test]
    fn a_span_is_cut_to_its_first_file() {
        let mut sources = SourceMap::default();
        sources.add("a.pas", "one");
        sources.add("b.pas", "two");
        assert_eq!(sources.text(Span { start: 1, end: 6 }), b"ne");
        assert_eq!(sources.text(Span { start: 5, end: 1 }), b"");
        assert_eq!(sources.text(Span { start: 90, end: 99 }), b"");
    }
}
