//! Renaming, which is refused unless every name still means what it meant.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use lsp_types::{self as lsp, TextEdit};

use super::index::{Occurrence, Target};
use super::navigation::{Site, Uses, name_at, site_of, with_name};
use super::workspace::{Checked, Workspace};
use super::{Answer, refuse};
use crate::lex::{Class, TokenKind, kind_of_word};
use crate::sema::scope::Symbol;
use crate::source::{Buffers, SourceMap, Span};
use crate::tools::is_syntax_error;
use crate::tools::rewrite::{self, Edit};

fn is_name(text: &[u8]) -> bool {
    text.first().is_some_and(|first| !first.is_ascii_digit())
        && text.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
}

fn require_renamable(checked: &Checked, name: &Occurrence) -> Answer<()> {
    let text = checked.analysis.sources.text(name.span);
    let shown = String::from_utf8_lossy(text);
    match (checked.index().family(name.target), &name.symbol) {
        (_, &Symbol::Unit(id)) if checked.analysis.program.tree[id].is_unit => {
            refuse("a unit must keep the name of its file")
        }
        (Target::Declared(span), _) if site_of(checked, span).is_some() && is_name(text) => Ok(()),
        _ => refuse(format!("the name `{shown}` is given by the language or a standard unit")),
    }
}

pub fn prepare(
    workspace: &mut Workspace,
    cursor: lsp::TextDocumentPositionParams,
) -> Answer<Option<lsp::PrepareRenameResponse>> {
    with_name(workspace, &cursor, |workspace, checked, name| {
        require_renamable(checked, name)?;
        let range = workspace.ruler(checked, checked.file).range(name.span);
        Ok(Some(lsp::PrepareRenameResponse::Range(range)))
    })
}

pub fn rename(
    workspace: &mut Workspace,
    params: lsp::RenameParams,
) -> Answer<Option<lsp::WorkspaceEdit>> {
    let new = params.new_name;
    let kind = || kind_of_word(new.as_bytes(), new.len());
    if !is_name(new.as_bytes()) {
        return refuse(
            "a name is made of letters, digits and `_`, and does not start with a digit",
        );
    } else if kind() != TokenKind::Identifier
        && matches!(kind().class(), Class::Standard | Class::Extended)
    {
        return refuse(format!("`{new}` is a reserved word"));
    }
    with_name(workspace, &params.text_document_position, |workspace, checked, name| {
        require_renamable(checked, name)?;
        let uses = Uses::of(workspace, checked, name);
        let renaming =
            Renaming { uses: &uses, old_length: name.span.end - name.span.start, new: &new };
        let buffers = renaming.applied(workspace)?;
        for root in &uses.roots {
            let is_own = checked.path(checked.analysis.sources.file_of(0)) == Some(root);
            let other =
                (!is_own).then(|| indexed(root, &workspace.buffers, workspace)).transpose()?;
            renaming
                .compare(other.as_ref().unwrap_or(checked), &indexed(root, &buffers, workspace)?)?;
        }
        #[allow(clippy::mutable_key_type, reason = "a URI's text, which is its key, never changes")]
        let mut changes = HashMap::<lsp::Uri, Vec<TextEdit>>::new();
        for (lsp::Location { uri, range }, _) in uses.sites.into_values() {
            changes.entry(uri).or_default().push(TextEdit::new(range, new.clone()));
        }
        Ok(Some(lsp::WorkspaceEdit::new(changes)))
    })
}

fn indexed(root: &Path, buffers: &Buffers, workspace: &Workspace) -> Answer<Checked> {
    let mut checked = Checked::new(root, root, buffers, &workspace.options)?;
    checked.make_index();
    Ok(checked)
}

struct Renaming<'a> {
    uses: &'a Uses,
    old_length: u32,
    new: &'a str,
}

impl Renaming<'_> {
    /// The buffers as they would be afterwards.
    fn applied(&self, workspace: &Workspace) -> Answer<Buffers> {
        let mut by_file = BTreeMap::<&PathBuf, Vec<Edit>>::new();
        for (path, start) in self.uses.sites.keys() {
            let span = Span { start: *start, end: start + self.old_length };
            by_file.entry(path).or_default().push((span, self.new.into()));
        }
        let mut buffers = workspace.buffers.clone();
        for (path, edits) in by_file {
            let mut sources = SourceMap::with_buffers(workspace.buffers.clone());
            match sources.load(path, workspace.options.encoding) {
                Ok(file) if rewrite::can_apply(&sources, file, &edits) => {
                    buffers.insert(path, rewrite::apply(&sources, file, &edits))
                }
                _ => return refuse(format!("cannot read '{}' again", path.display())),
            }
        }
        Ok(buffers)
    }

    fn moved(&self, site: &Site) -> Site {
        let before = self.uses.sites.range((site.0.clone(), 0)..site.clone()).count() as u32;
        (site.0.clone(), site.1 + before * self.new.len() as u32 - before * self.old_length)
    }

    /// If the new name hid another, or were hidden, it would have more uses than the old or fewer.
    fn compare(&self, before: &Checked, after: &Checked) -> Answer<()> {
        let errors = |it: &Checked| it.analysis.diagnostics.error_count();
        let has_a_use = |span| {
            let path = site_of(before, span).map(|site| site.0);
            self.uses.sites.keys().any(|site| Some(&site.0) == path.as_ref())
        };
        let mut mistakes =
            before.analysis.diagnostics.shown.iter().filter(|it| is_syntax_error(it));
        if let Some(site) =
            mistakes.find(|it| has_a_use(it.span)).and_then(|it| site_of(before, it.span))
        {
            let name = site.0.file_name().unwrap_or_default().display();
            return refuse(format!("mend the syntax errors in '{name}' first; they may hide uses"));
        }
        let count = |it: &Checked, site: &Site| {
            name_at(it, site).map(|name| it.index().uses(name.target).count())
        };
        let site = self.uses.sites.keys().find(|site| name_at(before, site).is_some());
        if errors(after) > errors(before) {
            let mut all = after.analysis.diagnostics.shown.iter().filter(|it| it.code.is_error());
            let is_old =
                |message| before.analysis.diagnostics.shown.iter().any(|it| it.message == message);
            let why = all.find(|it| !is_old(it.message.clone())).map_or("", |it| &it.message);
            refuse(format!("the program would no longer compile: {why}"))
        } else if site.is_some_and(|site| count(before, site) != count(after, &self.moved(site))) {
            refuse(format!("`{}` has another meaning where this name is used", self.new))
        } else {
            Ok(())
        }
    }
}
