//! Diagnostics for the editor, and the edits that it can ask for: quick fixes and formatting.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types::{self as lsp, CodeAction, CodeActionKind, DiagnosticSeverity, TextEdit, Uri};

use super::positions::{Ruler, path_of};
use super::workspace::{Checked, Workspace};
use super::{Answer, Refusal, guarded, refuse};
use crate::diagnostics::{Certainty, Diagnostic, codes};
use crate::source::{FileId, SourceMap, Span, real_path};
use crate::tools::format::{self, Outcome};
use crate::tools::rewrite::{self, Edit};
use crate::tools::{fix, is_lexical};

const MOST_FIXES: usize = 3;

/// By real paths.
type Lists = BTreeMap<PathBuf, (Uri, Vec<lsp::Diagnostic>)>;

/// Knows what the editor shows.
#[derive(Default)]
pub struct Publisher {
    shown: Lists,
}

impl Publisher {
    /// An open document has the diagnostics of its own check. Any other file has those of the first
    /// check that reads it.
    pub fn changes(&mut self, workspace: &mut Workspace) -> Vec<lsp::PublishDiagnosticsParams> {
        if !std::mem::take(&mut workspace.has_changed) {
            return Vec::new();
        }
        let open = workspace.documents.iter().map(|(real, it)| (real.clone(), it.uri.clone()));
        let mut now = Lists::new();
        for (real, uri) in open.collect::<Vec<_>>() {
            let found =
                guarded(|| workspace.with_check(&uri, |all, checked| Ok(by_file(all, checked))));
            let bug = || refuse("a bug in pascalina keeps it from checking this file");
            let mut found = found.unwrap_or_else(bug).unwrap_or_else(|Refusal(_, message)| {
                let only = lsp::Diagnostic::new_simple(lsp::Range::default(), message);
                Lists::from([(real.clone(), (uri.clone(), vec![only]))])
            });
            now.insert(real.clone(), found.remove(&real).unwrap_or((uri, Vec::new())));
            found.into_iter().for_each(|(other, list)| _ = now.entry(other).or_insert(list));
        }
        let cleared = self.shown.iter().filter(|(real, _)| !now.contains_key(*real));
        let mut changes: Vec<_> = cleared
            .map(|(_, (uri, _))| lsp::PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None))
            .collect();
        for (real, current) in &now {
            let document = workspace.documents.get_mut(real);
            let version = document.as_ref().map(|document| document.version);
            let is_touched = document.is_some_and(|it| std::mem::take(&mut it.is_touched));
            if is_touched || self.shown.get(real) != Some(current) {
                let (uri, list) = current.clone();
                changes.push(lsp::PublishDiagnosticsParams::new(uri, list, version));
            }
        }
        self.shown = now;
        changes
    }
}

fn shown(checked: &Checked) -> impl Iterator<Item = &Diagnostic> {
    checked
        .analysis
        .diagnostics
        .shown
        .iter()
        .filter(|found| !checked.is_orphan || is_lexical(found))
}

fn by_file(workspace: &Workspace, checked: &Checked) -> Lists {
    let mut lists = Lists::new();
    for found in shown(checked) {
        let file = checked.analysis.sources.file_of(found.span.start);
        // A mistake in an instance of a standard generic is still the program's.
        let Some(real) = checked.path(file).or(checked.path(checked.file)) else { continue };
        let list = lists.entry(real.into()).or_insert_with(|| (workspace.uri(real), Vec::new()));
        list.1.push(translate(workspace, checked, found));
    }
    lists
}

fn translate(workspace: &Workspace, checked: &Checked, found: &Diagnostic) -> lsp::Diagnostic {
    let (own, others): (Vec<_>, Vec<_>) =
        found.labels.iter().partition(|label| label.0 == found.span);
    let lines =
        [&found.message].into_iter().chain(own.iter().map(|label| &label.1)).chain(&found.help);
    let related = others.into_iter().filter_map(|(span, message)| {
        let location = workspace.location(checked, *span)?;
        Some(lsp::DiagnosticRelatedInformation { location, message: message.clone() })
    });
    let is_idle = [codes::UNUSED_VARIABLE, codes::UNREACHABLE_CODE].contains(&found.code);
    lsp::Diagnostic {
        range: workspace.location(checked, found.span).map(|it| it.range).unwrap_or_default(),
        severity: Some(if found.code.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(lsp::NumberOrString::String(found.code.to_string())),
        source: Some("pascalina".into()),
        message: lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        tags: is_idle.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

fn text_edits(ruler: Ruler, sources: &SourceMap, file: FileId, edits: &[Edit]) -> Vec<TextEdit> {
    let line_end = rewrite::line_end(sources, file);
    let edit =
        |(span, text): &Edit| TextEdit::new(ruler.range(*span), text.replace('\n', line_end));
    edits.iter().map(edit).collect()
}

fn action(uri: &Uri, title: String, kind: CodeActionKind, edits: Vec<TextEdit>) -> CodeAction {
    let edit = lsp::WorkspaceEdit::new([(uri.clone(), edits)].into());
    CodeAction { title, kind: Some(kind), edit: Some(edit), ..Default::default() }
}

/// The edits of the diagnostics on the lines of a range, and `pascalina fix` if that is asked for.
pub fn quick_fixes(
    workspace: &mut Workspace,
    params: lsp::CodeActionParams,
) -> Answer<Option<lsp::CodeActionResponse>> {
    let (uri, wanted) = (&params.text_document.uri, params.context.only);
    let wants = |kind: CodeActionKind| {
        wanted.iter().flatten().any(|it| kind.as_str().starts_with(it.as_str()))
    };
    let mut actions = Vec::new();
    if wants(CodeActionKind::SOURCE_FIX_ALL) {
        let edits = fix_all(workspace, uri).into_iter();
        let title = || "Mend all that is sure".to_owned();
        actions
            .extend(edits.map(|it| action(uri, title(), CodeActionKind::SOURCE_FIX_ALL, vec![it])));
    }
    workspace.with_check(uri, |workspace, checked| {
        let (sources, file) = (&checked.analysis.sources, checked.file);
        let ruler = workspace.ruler(checked, file);
        let is_near = |span: &Span| {
            let range = ruler.range(*span);
            sources.file_of(span.start) == file
                && range.start.line <= params.range.end.line
                && params.range.start.line <= range.end.line
        };
        let is_wanted = wanted.is_none() || wants(CodeActionKind::QUICKFIX);
        for found in shown(checked).filter(|found| is_wanted && is_near(&found.span)) {
            let mends =
                found.mends().into_iter().filter(|it| rewrite::can_apply(sources, file, &it.edits));
            let is_close = |doubt| doubt == 0 || found.code == codes::UNCLOSED_STRING;
            for (rank, mend) in mends.filter(|it| is_close(it.doubt)).take(MOST_FIXES).enumerate() {
                let mut title = rewrite::describe(sources, &mend.edits);
                title[..1].make_ascii_uppercase();
                if let (Some((span, _)), 1..) = (mend.edits.first(), rank) {
                    let lsp::Position { line, character } = ruler.position(span.start);
                    title += &format!(" at {}:{}", line + 1, character + 1);
                }
                let edits = text_edits(ruler, sources, file, &mend.edits);
                actions.push(CodeAction {
                    diagnostics: Some(vec![translate(workspace, checked, found)]),
                    is_preferred: Some(rank == 0 && found.certainty != Certainty::Possible),
                    ..action(uri, title, CodeActionKind::QUICKFIX, edits)
                });
            }
        }
        Ok(Some(actions.into_iter().map(Into::into).collect()))
    })
}

fn fix_all(workspace: &mut Workspace, uri: &Uri) -> Option<TextEdit> {
    let path = path_of(uri);
    let root = workspace.root_of(&path)?;
    let Workspace { buffers, options, documents, .. } = workspace;
    let old = &documents.get(&real_path(&path))?.text;
    let subject = fix::Subject { path: &path, root: &root, buffers, options };
    let (last, _) = fix::fix(&subject, old.as_bytes().into()).ok()?;
    replacement(old, str::from_utf8(&last.saved).ok()?)
}

/// One edit for the lines from the first that differs to the last.
fn replacement(old: &str, new: &str) -> Option<TextEdit> {
    let [old_lines, new_lines] = [old, new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let same = |(a, b): &(&&str, &&str)| a == b;
    let head = old_lines.iter().zip(&new_lines).take_while(same).count();
    let tail =
        old_lines[head..].iter().rev().zip(new_lines[head..].iter().rev()).take_while(same).count();
    let mut sources = SourceMap::default();
    let file = sources.add_saved("", old.into(), None).ok().filter(|_| old != new)?;
    let (ruler, mark) =
        (Ruler::new(&sources, file, Some(old)), sources.byte_order_mark(file).len());
    let position =
        |lines: usize| match old_lines[..lines].iter().map(|line| line.len()).sum::<usize>() {
            0 => lsp::Position::default(),
            offset => ruler.position((offset - mark) as u32),
        };
    let range = lsp::Range::new(position(head), position(old_lines.len() - tail));
    Some(TextEdit::new(range, new_lines[head..new_lines.len() - tail].concat()))
}

/// Nothing, for a document with syntax errors: the editor shows those already.
pub fn formatting(
    workspace: &mut Workspace,
    params: lsp::DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let path = path_of(&params.text_document.uri);
    let Some(document) = workspace.documents.get(&real_path(&path)) else {
        return refuse("the document is not open");
    };
    match format::format(&path, &workspace.buffers, &workspace.options) {
        Ok(Outcome::Formatted(saved)) => {
            Ok(Some(Vec::from_iter(replacement(&document.text, &String::from_utf8_lossy(&saved)))))
        }
        Ok(Outcome::Refused(..)) => Ok(None),
        Err(failure) => refuse(failure.to_string()),
    }
}
