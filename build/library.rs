//! Lexes and parses the standard units, and stores their text, names and syntax trees for
//! `src/library.rs`. A mistake in a unit fails the build.

use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostics::Diagnostic;
use crate::parse::ast::{self, Body, Decl, Heading, ModuleKind, StoredBlock, StoredBody};
use crate::source::{Name, Names, SourceMap, Span};
use crate::{lex, output, parse};

pub const FOLDER: &str = "runtime/units";

struct Library {
    sources: SourceMap,
    names: Names,
    /// The encoded trees, end to end.
    trees: Vec<u8>,
}

pub fn build() {
    let entries = fs::read_dir(FOLDER).expect("the units' folder is readable");
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pas"));
    paths.sort();

    let mut library =
        Library { sources: SourceMap::for_library(), names: Names::default(), trees: Vec::new() };
    let units: String = paths.iter().map(|path| library.add_unit(path)).collect();
    let Library { sources, names, trees } = library;
    let texts: Vec<&[u8]> = sources.files().map(|file| sources.text(sources.span(file))).collect();
    output::write("library.text", texts.join(&b'\n'));
    output::write("library.trees", trees);
    let vocabulary = names.vocabulary_as_rust();
    let tables = format!(
        "static UNITS: &[Unit] = &[\n{units}];\nstatic VOCABULARY: Vocabulary = {vocabulary};\n"
    );
    output::write("library.rs", tables);
}

impl Library {
    /// Gives the unit's row of the table.
    fn add_unit(&mut self, path: &Path) -> String {
        let files_before = self.sources.files().count();
        let mut module = self.parse(path);
        let (Some(title), ModuleKind::Unit { interface, implementation, .. }) =
            (module.name, &mut module.kind)
        else {
            panic!("{} is no unit", path.display());
        };
        let mut exports: Vec<Name> = interface.decls.iter().flat_map(declared_names).collect();
        exports.sort();
        exports.dedup();
        let announced = announced_headings(&interface.decls);
        implementation.decls.retain_mut(|decl| {
            let Decl::Routine(routine) = decl else { return true };
            let Some(Body::Parsed(block)) = &routine.body else { return true };
            let (start, end) = self.store(block);
            let (block, heading) = (StoredBlock { start, end }, &routine.heading);
            // With macros, one text can be several headings.
            let mut alike = announced.iter().filter(|first| self.repeats(heading, first));
            let first = alike.next().filter(|_| alike.next().is_none());
            module.stored_bodies.extend(first.map(|(_, first)| StoredBody {
                announced: first.name.span,
                name: heading.name,
                block,
            }));
            routine.body = Some(Body::Stored(block));
            first.is_none()
        });
        module.stored_bodies.sort_by_key(|body| body.announced.start);
        let (start, end) = self.store(&module);

        let title = String::from_utf8_lossy(self.sources.text(title.span));
        let files = self.sources.files().skip(files_before).map(|file| {
            let path = self.sources.path(file).strip_prefix(FOLDER).expect("it is in the library");
            format!("({path:?}, {:?}),", self.sources.span(file))
        });
        let files = String::from_iter(files);
        let exports = String::from_iter(exports.iter().map(|name| format!("{},", name.index())));
        format!(
            "Unit {{ title: {title:?}, files: &[{files}], exports: &[{exports}], tree: {start}..{end} }},\n"
        )
    }

    fn parse(&mut self, path: &Path) -> ast::Module {
        let file = self.sources.load(path, None).expect("the units are readable");
        let settings = lex::Settings { include_paths: &[FOLDER.into()], ..Default::default() };
        let mut diagnostics = Vec::new();
        let tokens =
            lex::lex(file, &mut self.sources, settings, &mut lex::NoOracle, &mut diagnostics);
        let module = parse::parse(&tokens, &self.sources, &mut self.names, &mut diagnostics);
        for Diagnostic { span, message, .. } in &diagnostics {
            let (file, line) = self.sources.line_of(span.start);
            let (path, column) = (self.sources.path(file), self.sources.column_of(span.start));
            println!("cargo::error={}:{line}:{column}: {message}", path.display());
        }
        if !diagnostics.is_empty() {
            std::process::exit(1);
        }
        module
    }

    /// Whether `heading` says nothing that the interface has not, so that no compile need read it.
    fn repeats(&self, heading: &Heading, &(owner, first): &(Option<Name>, &Heading)) -> bool {
        let signature = |heading: &Heading| {
            let text = self.sources.text(Span { start: heading.name.span.end, ..heading.span });
            text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
        };
        let is_known = |directive: &ast::Directive| {
            first.directives.iter().any(|known| known.word.name == directive.word.name)
        };
        heading.name.name == first.name.name
            && (heading.kind, heading.of_class) == (first.kind, first.of_class)
            && heading.owner.iter().map(|part| part.name).eq(owner)
            && heading.signature.result_name.is_none()
            && heading.directives.iter().all(is_known)
            && signature(heading).eq(signature(first))
    }

    /// Gives the place of `tree` in `trees`.
    fn store(&mut self, tree: &impl serde::Serialize) -> (u32, u32) {
        let start = self.trees.len() as u32;
        self.trees.extend(postcard::to_allocvec(tree).expect("any tree can be encoded"));
        (start, self.trees.len() as u32)
    }
}

/// Those of routines, and of methods with the names of their types. A generic keeps its own.
fn announced_headings(decls: &[Decl]) -> Vec<(Option<Name>, &Heading)> {
    let mut headings = Vec::new();
    for decl in decls {
        match decl {
            Decl::Routine(routine) if routine.heading.type_params.is_empty() => {
                headings.push((None, &routine.heading))
            }
            Decl::Types(_, types) => {
                for ast::TypeDecl { name, ty, .. } in types.iter().filter(|it| it.params.is_empty())
                {
                    let ast::TypeKind::Structure(structure) = &ty.kind else { continue };
                    headings.extend(structure.members.iter().filter_map(|member| match member {
                        ast::Member::Method(heading) if heading.type_params.is_empty() => {
                            Some((Some(name.name), heading))
                        }
                        _ => None,
                    }));
                }
            }
            _ => {}
        }
    }
    headings
}

fn declared_names(decl: &Decl) -> Vec<Name> {
    let idents = match decl {
        Decl::Labels(..) => Vec::new(),
        Decl::Consts(_, decls) => decls.iter().map(|decl| decl.name).collect(),
        Decl::Types(_, decls) => decls.iter().map(|decl| decl.name).collect(),
        Decl::Vars(_, decls) => decls.iter().flat_map(|decl| decl.names.clone()).collect(),
        Decl::Routine(routine) => vec![routine.heading.name],
    };
    idents.iter().map(|ident| ident.name).collect()
}
