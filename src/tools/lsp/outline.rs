//! The symbols of a document and of the workspace. They come from the syntax tree alone.

use lsp_types::{self as lsp, DocumentSymbol, SymbolInformation, SymbolKind as Kind, Uri};

use super::Answer;
use super::positions::Ruler;
use super::workspace::Workspace;
use crate::parse::{self, ast::*};
use crate::sema::wording::spelling;
use crate::source::{FileId, Names, SourceMap, Span, real_path};
use crate::tools::files::{self, Lexed};

const MOST_FOUND: usize = 1000;

struct Outliner<'a> {
    sources: &'a SourceMap,
    /// Declarations in other files are left out.
    file: FileId,
    ruler: Ruler<'a>,
}

pub fn of_document(
    workspace: &mut Workspace,
    params: lsp::DocumentSymbolParams,
) -> Answer<Option<lsp::DocumentSymbolResponse>> {
    let uri = &params.text_document.uri;
    workspace.with_check(uri, |workspace, checked| {
        let (sources, file) = (&checked.analysis.sources, checked.file);
        let outliner = Outliner { sources, file, ruler: workspace.ruler(checked, file) };
        let symbols =
            checked.analysis.modules.last().map_or(Vec::new(), |it| outliner.module(&it.ast));
        if workspace.wants_symbol_trees {
            return Ok(Some(symbols.into()));
        }
        let mut flat = Vec::new();
        flatten(symbols, None, uri, true, &mut flat);
        Ok(Some(flat.into()))
    })
}

/// Those whose names have the letters of the query in order, and that are not local to a routine.
pub fn of_workspace(
    workspace: &mut Workspace,
    params: lsp::WorkspaceSymbolParams,
) -> Answer<Option<lsp::WorkspaceSymbolResponse>> {
    let query = params.query.to_ascii_lowercase();
    let matches = |symbol: &SymbolInformation| {
        let mut letters = symbol.name.chars().map(|letter| letter.to_ascii_lowercase());
        query.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let (mut found, mut seen) = (Vec::new(), Vec::new());
    for path in
        workspace.source_files().iter().filter(|it| !files::has_extension(it, files::FRAGMENTS))
    {
        let Ok(Lexed { sources, tokens, .. }) =
            Lexed::new(path, &workspace.buffers, &workspace.options)
        else {
            continue;
        };
        let module = parse::parse(&tokens, &sources, &mut Names::default(), &mut Vec::new());
        for file in sources.files() {
            let real = real_path(sources.path(file));
            let Err(place) = seen.binary_search(&real) else { continue };
            let ruler =
                Ruler::new(&sources, file, workspace.documents.get(&real).map(|it| &*it.text));
            let (symbols, mut flat) =
                (Outliner { sources: &sources, file, ruler }.module(&module), Vec::new());
            flatten(symbols, None, &workspace.uri(&real), false, &mut flat);
            found.extend(flat.into_iter().filter(matches));
            seen.insert(place, real);
        }
    }
    found.sort_by_cached_key(|it| (!it.name.to_ascii_lowercase().contains(&query), it.name.len()));
    found.truncate(MOST_FOUND);
    Ok(Some(lsp::WorkspaceSymbolResponse::Flat(found)))
}

fn flatten(
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    uri: &Uri,
    with_locals: bool,
    out: &mut Vec<SymbolInformation>,
) {
    for DocumentSymbol { name, kind, selection_range, children, .. } in symbols {
        let (location, container_name) =
            (lsp::Location::new(uri.clone(), selection_range), container.map(Into::into));
        #[expect(deprecated, reason = "the type has no other way to be made")]
        out.push(SymbolInformation {
            name: name.clone(),
            kind,
            tags: None,
            deprecated: None,
            location,
            container_name,
        });
        if with_locals || ![Kind::FUNCTION, Kind::METHOD, Kind::CONSTRUCTOR].contains(&kind) {
            flatten(children.unwrap_or_default(), Some(&name), uri, with_locals, out);
        }
    }
}

impl Outliner<'_> {
    fn module(&self, module: &Module) -> Vec<DocumentSymbol> {
        match &module.kind {
            ModuleKind::Program { block, .. } => self.declarations(&block.decls),
            ModuleKind::Unit { interface, implementation, .. } => [interface, implementation]
                .iter()
                .flat_map(|it| self.declarations(&it.decls))
                .collect(),
        }
    }

    /// What is declared within another file's declaration stands on its own.
    fn symbol(
        &self,
        name: Span,
        kind: Kind,
        whole: Span,
        children: Vec<DocumentSymbol>,
    ) -> Vec<DocumentSymbol> {
        if name.is_empty() || self.sources.file_of(name.start) != self.file {
            return children;
        }
        let whole = Span { start: whole.start.min(name.start), end: whole.end.max(name.end) };
        #[expect(deprecated, reason = "the type has no other way to be made")]
        let symbol = DocumentSymbol {
            name: spelling(self.sources, name),
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range: self.ruler.range(whole),
            selection_range: self.ruler.range(name),
            children: Some(children).filter(|all| !all.is_empty()),
        };
        vec![symbol]
    }

    fn leaves(&self, names: &[Ident], kind: Kind) -> Vec<DocumentSymbol> {
        names.iter().flat_map(|name| self.symbol(name.span, kind, name.span, Vec::new())).collect()
    }

    fn declarations(&self, decls: &[Decl]) -> Vec<DocumentSymbol> {
        let each = decls.iter().flat_map(|decl| match decl {
            Decl::Consts(_, all) => {
                all.iter().flat_map(|it| self.leaves(&[it.name], Kind::CONSTANT)).collect()
            }
            Decl::Vars(_, all) => {
                all.iter().flat_map(|it| self.leaves(&it.names, Kind::VARIABLE)).collect()
            }
            Decl::Properties(_, all) => {
                all.iter().flat_map(|it| self.leaves(&[it.name], Kind::PROPERTY)).collect()
            }
            Decl::Types(_, all) => all.iter().flat_map(|it| self.named_type(it)).collect(),
            Decl::Routine(routine) => self.routine(&routine.heading, routine.block(), false),
            _ => Vec::new(),
        });
        each.collect()
    }

    fn routine(
        &self,
        heading: &Heading,
        block: Option<&Block>,
        is_member: bool,
    ) -> Vec<DocumentSymbol> {
        let kind = match heading.kind {
            RoutineKind::Constructor => Kind::CONSTRUCTOR,
            _ if is_member || !heading.owner.is_empty() => Kind::METHOD,
            _ => Kind::FUNCTION,
        };
        let name =
            heading.owner.first().map_or(heading.name.span, |it| it.span.to(heading.name.span));
        let whole = block.map_or(heading.span, |block| heading.span.to(block.end));
        self.symbol(name, kind, whole, block.map_or(Vec::new(), |it| self.declarations(&it.decls)))
    }

    fn named_type(&self, TypeDecl { name, ty, .. }: &TypeDecl) -> Vec<DocumentSymbol> {
        let (kind, children) = match &ty.kind {
            TypeKind::ForwardClass | TypeKind::ForwardInterface => return Vec::new(),
            TypeKind::Enum(items) => (
                Kind::ENUM,
                self.leaves(&Vec::from_iter(items.iter().map(|it| it.0)), Kind::ENUM_MEMBER),
            ),
            TypeKind::Structure(structure) => {
                let kind = match structure.kind {
                    StructureKind::Record => Kind::STRUCT,
                    StructureKind::Interface(_) => Kind::INTERFACE,
                    _ => Kind::CLASS,
                };
                (kind, self.members(&structure.members))
            }
            TypeKind::Array { .. } => (Kind::ARRAY, Vec::new()),
            _ => (Kind::TYPE_PARAMETER, Vec::new()),
        };
        self.symbol(name.span, kind, ty.span, children)
    }

    fn members(&self, members: &[Member]) -> Vec<DocumentSymbol> {
        let each = members.iter().flat_map(|member| match member {
            Member::Fields { names, .. } => self.leaves(names, Kind::FIELD),
            Member::Method(heading) => self.routine(heading, None, true),
            Member::Property(property) => self.leaves(&[property.name], Kind::PROPERTY),
            Member::Decl(decl) => self.declarations(std::slice::from_ref(decl)),
            Member::Variants(part) => {
                let fields = part.variants.iter().flat_map(|variant| self.members(&variant.1));
                self.leaves(part.tag.as_slice(), Kind::FIELD).into_iter().chain(fields).collect()
            }
            _ => Vec::new(),
        });
        each.collect()
    }
}
