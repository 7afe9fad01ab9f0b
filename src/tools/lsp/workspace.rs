//! The editor's documents, and the check of each, which is kept until a file that it read changes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lsp_types::WorkspaceFoldersChangeEvent;
use lsp_types::{DidChangeTextDocumentParams, Location, TextDocumentItem, Uri};
use serde_json::Value;

use super::index::Index;
use super::positions::{Ruler, offset_in_text, path_of, uri_of};
use super::{Answer, refuse};
use crate::diagnostics::codes;
use crate::driver::{self, Analysis};
use crate::lex::{TokenKind, Tokens};
use crate::options::Options;
use crate::source::{Buffers, FileId, Span, real_path};
use crate::tools::files::{self, Lexed};

/// How far a search of the workspace goes.
const DEEPEST: usize = 8;
const MOST_ENTRIES: usize = 20_000;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: String,
    /// The module to check for it, once that has been sought.
    root: Option<Root>,
    /// It has changed since its diagnostics were published.
    pub is_touched: bool,
}

#[derive(Clone)]
enum Root {
    Module(PathBuf),
    /// It is an include file that nothing includes.
    Missing,
}

pub struct Workspace {
    pub options: Options,
    pub buffers: Buffers,
    /// By their real paths.
    pub documents: BTreeMap<PathBuf, Document>,
    /// Some document's diagnostics may be outdated.
    pub has_changed: bool,
    pub wants_symbol_trees: bool,
    folders: Vec<PathBuf>,
    checks: BTreeMap<PathBuf, Checked>,
}

/// A module with its units, seen from one of its files.
pub struct Checked {
    pub analysis: Analysis,
    pub file: FileId,
    /// That file is only a part of a module, and the rest is unknown.
    pub is_orphan: bool,
    /// The user's files: their real paths, and how the disk had them.
    files: BTreeMap<FileId, (PathBuf, Stamp)>,
    index: Option<Index>,
    tokens: Option<Tokens>,
}

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().and_then(|about| Some((about.modified().ok()?, about.len())))
}

impl Checked {
    /// Checks the module at `root`, which reads the file at `path`.
    pub fn new(root: &Path, path: &Path, buffers: &Buffers, options: &Options) -> Answer<Checked> {
        let analysis =
            Analysis::new(root, buffers, options).or_else(|it| refuse(it.to_string()))?;
        let sources = &analysis.sources;
        let own = sources.files().filter(|&file| !sources.is_library(file));
        let files: BTreeMap<_, _> = own
            .map(|file| (file, (real_path(sources.path(file)), stamp(sources.path(file)))))
            .collect();
        let real = real_path(path);
        let Some((&file, _)) = files.iter().find(|(_, (other, _))| *other == real) else {
            return refuse(format!("'{}' no longer includes this file", root.display()));
        };
        Ok(Checked { analysis, file, is_orphan: false, files, index: None, tokens: None })
    }

    /// `None` for a file of the standard units.
    pub fn path(&self, file: FileId) -> Option<&Path> {
        self.files.get(&file).map(|(real, _)| real.as_path())
    }

    pub fn files_at(&self, real: &Path) -> impl Iterator<Item = FileId> {
        self.files.iter().filter(move |(_, (other, _))| other == real).map(|(&file, _)| file)
    }

    pub fn make_index(&mut self) {
        self.index.get_or_insert_with(|| Index::new(&self.analysis));
    }

    pub fn index(&self) -> &Index {
        self.index.as_ref().expect("`make_index` comes first")
    }

    /// The tokens of `file`, as they were before the parser repaired them.
    pub fn tokens(&mut self, options: &Options) -> (&Tokens, &mut Analysis) {
        let sources = &mut self.analysis.sources;
        let tokens = self.tokens.get_or_insert_with(|| {
            let mut tokens = driver::lex(self.file, sources, options, &mut Vec::new());
            let whole = sources.span(self.file);
            tokens.list.retain(|it| whole.start <= it.span.start && it.span.end <= whole.end);
            // Those of a macro lie where it is defined.
            let mut reached = whole.start;
            tokens.list.retain(|it| {
                it.span.start >= reached && {
                    reached = it.span.end;
                    true
                }
            });
            tokens
        });
        (tokens, &mut self.analysis)
    }

    fn lacks_a_file(&self) -> bool {
        let lacking = [codes::UNIT_NOT_FOUND, codes::INCLUDE_NOT_FOUND, codes::WRONG_MODULE];
        self.analysis.diagnostics.shown.iter().any(|found| lacking.contains(&found.code))
    }
}

impl Workspace {
    pub fn new(options: Options) -> Workspace {
        let (buffers, documents, folders, checks) = Default::default();
        Workspace {
            options,
            buffers,
            documents,
            has_changed: false,
            wants_symbol_trees: false,
            folders,
            checks,
        }
    }

    /// Takes what it needs from the parameters of `initialize`, however odd the rest may be.
    pub fn meet(&mut self, editor: &Value) {
        let folders = editor["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders.map(|folder| &folder["uri"]).chain([&editor["rootUri"]]);
        self.folders = uris.filter_map(|uri| Some(path_of(&uri.as_str()?.parse().ok()?))).collect();
        self.folders.dedup();
        let symbols = &editor["capabilities"]["textDocument"]["documentSymbol"];
        self.wants_symbol_trees = symbols["hierarchicalDocumentSymbolSupport"] == true;
    }

    pub fn change_folders(&mut self, change: WorkspaceFoldersChangeEvent) {
        self.folders
            .retain(|folder| change.removed.iter().all(|gone| path_of(&gone.uri) != *folder));
        self.folders.extend(change.added.iter().map(|folder| path_of(&folder.uri)));
        self.forget_all();
    }

    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        let real = real_path(&path_of(&uri));
        self.buffers.insert(&real, text.as_bytes());
        self.forget_readers_of(&real);
        self.documents.insert(real, Document { uri, version, text, root: None, is_touched: true });
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let real = real_path(&path_of(&params.text_document.uri));
        let Some(document) = self.documents.get_mut(&real) else { return };
        for change in params.content_changes {
            let Some(range) = change.range else {
                document.text = change.text;
                continue;
            };
            let [start, end] =
                [range.start, range.end].map(|it| offset_in_text(&document.text, it));
            document.text.replace_range(start.min(end)..end.max(start), &change.text);
        }
        (document.version, document.is_touched) = (params.text_document.version, true);
        self.buffers.insert(&real, document.text.as_bytes());
        self.forget_readers_of(&real);
    }

    pub fn close(&mut self, uri: &Uri) {
        let real = real_path(&path_of(uri));
        self.documents.remove(&real);
        self.buffers.remove(&real);
        self.forget_readers_of(&real);
    }

    fn forget_readers_of(&mut self, real: &Path) {
        self.checks.retain(|_, it| it.files_at(real).next().is_none() && !it.lacks_a_file());
        // The change may be a new `{$I}`.
        for (own, document) in &mut self.documents {
            if own != real && matches!(document.root, Some(Root::Missing)) {
                document.root = None;
                self.checks.remove(own);
            }
        }
        self.has_changed = true;
    }

    pub fn forget_all(&mut self) {
        self.checks.clear();
        self.documents.values_mut().for_each(|document| document.root = None);
        self.has_changed = true;
    }

    /// The source files of the workspace's folders, those beside an open document, and those open.
    pub fn source_files(&self) -> Vec<PathBuf> {
        let extensions = [files::MODULES, files::FRAGMENTS].concat();
        let mut beside: Vec<&Path> = self.documents.keys().filter_map(|it| it.parent()).collect();
        beside.extend(self.options.unit_paths.iter().map(PathBuf::as_path));
        beside.dedup();
        let deep = self.folders.iter().map(|folder| (folder.as_path(), DEEPEST));
        let folders = deep.chain(beside.into_iter().map(|folder| (folder, 0)));
        let listed = folders
            .flat_map(|(folder, depth)| files::list(folder, &extensions, depth, MOST_ENTRIES));
        let real = listed.flatten().filter_map(|path| path.canonicalize().ok());
        let mut all: Vec<PathBuf> = real.chain(self.documents.keys().cloned()).collect();
        all.sort();
        all.dedup();
        all
    }

    /// A file that has neither a heading nor an `end.` may be an include file, whatever its name.
    fn seek_root(&self, path: &Path) -> Root {
        let is_whole = |lexed: Lexed| {
            let ends = |pair: &[crate::lex::Token]| {
                pair[0].kind == TokenKind::End && pair[1].kind == TokenKind::Dot
            };
            matches!(lexed.first_token(), TokenKind::Program | TokenKind::Unit)
                || lexed.tokens.as_slice().windows(2).any(ends)
        };
        let is_fragment = files::has_extension(path, files::FRAGMENTS);
        if !is_fragment && Lexed::new(path, &self.buffers, &self.options).is_ok_and(is_whole) {
            return Root::Module(path.into());
        }
        match files::host_of(path, &self.source_files(), &self.buffers, &self.options) {
            Some(host) => Root::Module(host),
            None if is_fragment => Root::Missing,
            None => Root::Module(path.into()),
        }
    }

    /// The module to check for the file at `path`, which is open or not.
    pub fn root_of(&mut self, path: &Path) -> Option<PathBuf> {
        let real = real_path(path);
        let known = self.documents.get(&real).and_then(|document| document.root.clone());
        let root = known.unwrap_or_else(|| self.seek_root(path));
        if let Some(document) = self.documents.get_mut(&real) {
            document.root = Some(root.clone());
        }
        if let Root::Module(root) = root { Some(root) } else { None }
    }

    fn check(&mut self, path: &Path) -> Answer<Checked> {
        let root = self.root_of(path);
        let checked =
            Checked::new(root.as_deref().unwrap_or(path), path, &self.buffers, &self.options)?;
        Ok(Checked { is_orphan: root.is_none(), ..checked })
    }

    /// Lends `work` the current check of a document.
    pub fn with_check<T>(
        &mut self,
        uri: &Uri,
        work: impl FnOnce(&Workspace, &mut Checked) -> Answer<T>,
    ) -> Answer<T> {
        let path = path_of(uri);
        let real = real_path(&path);
        let is_current = |it: &Checked| it.files.values().all(|(path, then)| stamp(path) == *then);
        let mut checked = match self.checks.remove(&real).filter(is_current) {
            Some(checked) => checked,
            None => self.check(&path).or_else(|_| {
                // Its host may have dropped it.
                self.documents.get_mut(&real).into_iter().for_each(|document| document.root = None);
                self.check(&path)
            })?,
        };
        let answer = work(self, &mut checked);
        if self.documents.contains_key(&real) {
            self.checks.insert(real, checked);
        }
        answer
    }

    pub fn ruler<'a>(&self, checked: &'a Checked, file: FileId) -> Ruler<'a> {
        let document = checked.path(file).and_then(|real| self.documents.get(real));
        Ruler::new(&checked.analysis.sources, file, document.map(|document| &*document.text))
    }

    /// The editor's own spelling, if it has the file at the real path `real` open.
    pub fn uri(&self, real: &Path) -> Uri {
        let is_within = |folder: &PathBuf| {
            Some(folder.join(real.strip_prefix(folder.canonicalize().ok()?).ok()?))
        };
        match self.documents.get(real) {
            Some(document) => document.uri.clone(),
            None => uri_of(&self.folders.iter().find_map(is_within).unwrap_or_else(|| real.into())),
        }
    }

    /// `None` within the standard units, which are no files.
    pub fn location(&self, checked: &Checked, span: Span) -> Option<Location> {
        let file = checked.analysis.sources.file_of(span.start);
        Some(Location::new(self.uri(checked.path(file)?), self.ruler(checked, file).range(span)))
    }
}
