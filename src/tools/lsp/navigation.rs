//! From a name to what it is, where it is declared, and where it is used.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types::{self as lsp, GotoDefinitionResponse, Location, TextDocumentPositionParams};

use super::index::{Occurrence, Target};
use super::workspace::{Checked, Workspace};
use super::{Answer, builtins};
use crate::driver::Analysis;
use crate::sema::dump::declaration as declared_as;
use crate::sema::scope::Symbol;
use crate::sema::tree::Code;
use crate::source::{SourceMap, Span};
use crate::tools::files;

/// A place that means the same in every check: a file's real path, and an offset into that file.
pub type Site = (PathBuf, u32);

pub fn site_of(checked: &Checked, span: Span) -> Option<Site> {
    let file = checked.analysis.sources.file_of(span.start);
    Some((checked.path(file)?.into(), span.start - checked.analysis.sources.span(file).start))
}

/// The name at `site`, if this check has read that file.
pub fn name_at<'a>(checked: &'a Checked, (path, offset): &Site) -> Option<&'a Occurrence> {
    let mut starts =
        checked.files_at(path).map(|it| checked.analysis.sources.span(it).start + offset);
    starts.find_map(|start| checked.index().at(start).filter(|it| it.span.start == start))
}

/// Lends `work` the name under the cursor, if there is one.
pub fn with_name<T>(
    workspace: &mut Workspace,
    cursor: &TextDocumentPositionParams,
    work: impl FnOnce(&Workspace, &Checked, &Occurrence) -> Answer<Option<T>>,
) -> Answer<Option<T>> {
    workspace.with_check(&cursor.text_document.uri, |workspace, checked| {
        checked.make_index();
        let offset = workspace.ruler(checked, checked.file).offset(cursor.position);
        checked.index().at(offset).map_or(Ok(None), |name| work(workspace, checked, name))
    })
}

/// One line of Pascal, as a rule.
pub fn summary(analysis: &Analysis, name: &str, symbol: &Symbol) -> String {
    match *symbol {
        Symbol::Builtin(builtin) => builtins::heading(builtin),
        _ => declared_as(&analysis.program, &analysis.sources, name, symbol),
    }
}

/// The comment at the end of a declaration's line, or else those right above it.
pub fn comment_on(sources: &SourceMap, declared: Span) -> Option<String> {
    const MOST_LINES: u32 = 20;
    let (file, number) = sources.line_of(declared.start);
    let line = |number| String::from_utf8_lossy(sources.line_text(file, number)).trim().to_owned();
    let inside = |text: &str| {
        let braced = || text.strip_prefix('{')?.strip_suffix('}');
        let starred = || text.strip_prefix("(*")?.strip_suffix("*)");
        let found = text.strip_prefix("//").or_else(braced).or_else(starred);
        found.filter(|it| !it.starts_with('$')).map(|it| it.trim().to_owned())
    };
    let own = line(number);
    let trailing = own.match_indices(';').find_map(|(at, _)| inside(own[at + 1..].trim_start()));
    let above = (number.saturating_sub(MOST_LINES).max(1)..number).rev().map(line);
    let (mut found, mut open) = (Vec::new(), Vec::new());
    for text in above.filter(|_| trailing.is_none()) {
        let may_end_one = text.ends_with('}') && !text.contains('{')
            || text.ends_with("*)") && !text.contains("(*");
        let is_within = !open.is_empty() || may_end_one;
        open.insert(0, text);
        match inside(&open.join("\n")) {
            Some(comment) => {
                found.insert(0, comment);
                open.clear();
            }
            None if is_within => {}
            None => break,
        }
    }
    trailing.or(Some(found.join("\n"))).filter(|text| !text.is_empty())
}

pub fn hover(workspace: &mut Workspace, params: lsp::HoverParams) -> Answer<Option<lsp::Hover>> {
    with_name(workspace, &params.text_document_position_params, |workspace, checked, name| {
        let Analysis { sources, program, .. } = &checked.analysis;
        let declared = if let Target::Declared(span) = name.target { Some(span) } else { None };
        let spelling = String::from_utf8_lossy(sources.text(declared.unwrap_or(name.span)));
        let mut value = match name.symbol {
            Symbol::Unit(id) if !program.tree[id].is_unit => format!("program {spelling}"),
            _ => summary(&checked.analysis, &spelling, &name.symbol),
        };
        value = format!("```pascal\n{value}\n```");
        let comment = match name.symbol {
            Symbol::Builtin(builtin) => builtins::purpose(builtin).map(String::from),
            _ => declared.and_then(|span| comment_on(sources, span)),
        };
        value.extend(comment.map(|text| format!("\n\n{text}")));
        let markup = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value };
        let range = Some(workspace.ruler(checked, checked.file).range(name.span));
        Ok(Some(lsp::Hover { contents: lsp::HoverContents::Markup(markup), range }))
    })
}

fn declared_at(checked: &Checked, name: &Occurrence) -> Option<Span> {
    match (name.target, &name.symbol) {
        (Target::Declared(span), _) => Some(span),
        (_, &Symbol::Variable(variable)) => Some(checked.analysis.program.tree[variable].span),
        _ => None,
    }
}

/// The name above the body of a routine.
fn body_of(checked: &Checked, name: &Occurrence) -> Option<Span> {
    let Symbol::Routines(overloads) = &name.symbol else { return None };
    let routine = &checked.analysis.program.tree[overloads[0]];
    matches!(routine.code, Code::Body(_)).then_some(routine.heading)
}

type Jump = Answer<Option<GotoDefinitionResponse>>;

fn jump(
    workspace: &mut Workspace,
    params: lsp::GotoDefinitionParams,
    goal: impl FnOnce(&Checked, &Occurrence) -> Option<Span>,
) -> Jump {
    with_name(workspace, &params.text_document_position_params, |workspace, checked, name| {
        Ok(goal(checked, name).and_then(|span| workspace.location(checked, span)).map(Into::into))
    })
}

/// To the declaration, and from there to the body.
pub fn definition(workspace: &mut Workspace, params: lsp::GotoDefinitionParams) -> Jump {
    jump(workspace, params, |checked, name| {
        let declared = declared_at(checked, name);
        body_of(checked, name).filter(|_| declared == Some(name.span)).or(declared)
    })
}

pub fn declaration(workspace: &mut Workspace, params: lsp::GotoDefinitionParams) -> Jump {
    jump(workspace, params, declared_at)
}

pub fn implementation(workspace: &mut Workspace, params: lsp::GotoDefinitionParams) -> Jump {
    jump(workspace, params, body_of)
}

pub fn highlights(
    workspace: &mut Workspace,
    params: lsp::DocumentHighlightParams,
) -> Answer<Option<Vec<lsp::DocumentHighlight>>> {
    with_name(workspace, &params.text_document_position_params, |workspace, checked, name| {
        let ruler = workspace.ruler(checked, checked.file);
        let uses = checked.index().uses(name.target);
        let own = uses.filter(|it| checked.analysis.sources.file_of(it.span.start) == checked.file);
        Ok(Some(
            own.map(|it| lsp::DocumentHighlight { range: ruler.range(it.span), kind: None })
                .collect(),
        ))
    })
}

/// All uses of a name in the workspace.
#[derive(Default)]
pub struct Uses {
    /// Each with its place for the editor, and whether it declares the name.
    pub sites: BTreeMap<Site, (Location, bool)>,
    /// The modules that were checked and have some.
    pub roots: Vec<PathBuf>,
}

impl Uses {
    /// A check has read only the units that its module uses. Those that use the module are found
    /// by checking each file that has the word.
    pub fn of(workspace: &Workspace, checked: &Checked, name: &Occurrence) -> Uses {
        let mut uses = Uses::default();
        uses.add(workspace, checked, name.target);
        let Analysis { program, sources, .. } = &checked.analysis;
        let is_local =
            matches!(name.symbol, Symbol::Variable(it) if program.tree[it].owner.is_some());
        // Only what a unit or an include file declares can be seen from elsewhere.
        let is_shared = |(path, _): &Site| {
            let is_program =
                program.tree.modules.values().next_back().is_some_and(|it| !it.is_unit);
            !is_program || checked.path(sources.file_of(0)) != Some(path)
        };
        let declarations = uses.sites.iter().filter(|(_, (_, declares))| *declares);
        if is_local || !declarations.map(|(site, _)| site).any(is_shared) {
            return uses;
        }
        let word = String::from_utf8_lossy(sources.text(name.span)).to_ascii_lowercase();
        let mut modules = workspace.source_files();
        modules.retain(|path| {
            !files::has_extension(path, files::FRAGMENTS) && !uses.roots.contains(path)
        });
        for root in modules {
            let mentions = |words: &[&str]| files::mentions(&root, &workspace.buffers, words);
            let may_use = mentions(&[&word, "{$i ", "{$include"]) && mentions(&["uses", "{$i"]);
            if may_use
                && let Ok(mut other) =
                    Checked::new(&root, &root, &workspace.buffers, &workspace.options)
            {
                other.make_index();
                let mut known = uses.sites.iter().filter(|(_, (_, declares))| *declares);
                if let Some(target) =
                    known.find_map(|(site, _)| Some(name_at(&other, site)?.target))
                {
                    uses.add(workspace, &other, target);
                }
            }
        }
        uses
    }

    fn add(&mut self, workspace: &Workspace, checked: &Checked, target: Target) {
        let sources = &checked.analysis.sources;
        self.roots.extend(checked.path(sources.file_of(0)).map(PathBuf::from));
        let mut uris = BTreeMap::new();
        for used in checked.index().uses(target) {
            let (Some(site), file) =
                (site_of(checked, used.span), sources.file_of(used.span.start))
            else {
                continue;
            };
            let (uri, ruler) = uris
                .entry(file)
                .or_insert_with(|| (workspace.uri(&site.0), workspace.ruler(checked, file)));
            self.sites
                .insert(site, (Location::new(uri.clone(), ruler.range(used.span)), used.declares));
        }
    }
}

pub fn references(
    workspace: &mut Workspace,
    params: lsp::ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    with_name(workspace, &params.text_document_position, |workspace, checked, name| {
        let all = Uses::of(workspace, checked, name).sites.into_values();
        let wanted = all.filter(|(_, declares)| params.context.include_declaration || !declares);
        Ok(Some(wanted.map(|(location, _)| location).collect()))
    })
}
