//! Lexes and parses the standard units, and stores their text, names and syntax trees for
//! `src/library.rs`. A mistake in a unit fails the build.

use std::path::{Path, PathBuf};
use std::{fs, mem};

use crate::declarations::{self, Words, declared, singly};
use crate::diagnostics::Diagnostic;
use crate::parse::ast::{
    self, Body, Decl, Heading, ModuleKind, StoredBlock, StoredBody, StoredDecl,
};
use crate::source::{Name, Names, SourceMap, Span, WIDE_NAMES};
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
        let (mut module, words) = self.parse(path);
        let (Some(title), ModuleKind::Unit { interface, implementation, init, fini }) =
            (module.name, &mut module.kind)
        else {
            panic!("{} is no unit", path.display());
        };
        let [public, private] =
            [interface, implementation].map(|part| singly(mem::take(&mut part.decls)));
        let mut exports: Vec<Name> =
            public.iter().flat_map(declared).map(|ident| ident.name).collect();
        exports.sort();
        exports.dedup();
        let statements = init.iter().chain(&*fini).filter(|first| !first.span.is_empty());
        let end =
            statements.map(|first| words.find(first.span.start, 0)).next().unwrap_or(words.len());

        let (mut places, mut keys, mut nameless) =
            (Vec::new(), [Vec::new(), Vec::new()], Vec::new());
        for (number, stored) in self.take_apart(public, private, &words, end).iter().enumerate() {
            match declarations::keys(&stored.decl, &mut self.names) {
                None => nameless.push(number),
                Some(declarations::Keys { names, members }) => {
                    for (table, names) in keys.iter_mut().zip([names, members]) {
                        table.extend(names.iter().map(|name| (name.index(), number)));
                    }
                }
            }
            places.push(self.store(stored));
        }
        let [by_name, by_member] = keys.map(|mut table| {
            table.sort();
            table.dedup();
            table
        });
        let (first, tree) = (self.store(&words.mentions(end..words.len())), self.store(&module));

        let title = String::from_utf8_lossy(self.sources.text(title.span));
        let files = self.sources.files().skip(files_before).map(|file| {
            let path = self.sources.path(file).strip_prefix(FOLDER).expect("it is in the library");
            format!("({path:?}, {:?}),", self.sources.span(file))
        });
        let files = String::from_iter(files);
        let mentioned = words.mentions(0..words.len()).names;
        let has_wide_text =
            mentioned.iter().any(|&name| WIDE_NAMES.contains(&self.names.text(name)));
        let exports = String::from_iter(exports.iter().map(|name| format!("{},", name.index())));
        format!(
            "Unit {{ title: {title:?}, files: &[{files}], exports: &[{exports}], tree: {tree:?}, \
             first_mentions: {first:?}, declarations: &{places:?}, by_name: &{by_name:?}, \
             by_member: &{by_member:?}, nameless: &{nameless:?}, has_wide_text: {has_wide_text} }},\n"
        )
    }

    /// Stores the routines' bodies. `end` is the index of the token after the last declaration.
    fn take_apart(
        &mut self,
        public: Vec<Decl>,
        private: Vec<Decl>,
        words: &Words,
        end: usize,
    ) -> Vec<StoredDecl> {
        let all = public.iter().chain(&private);
        let starts: Vec<_> = all
            .scan(0, |next, decl| {
                *next = words.find(declared(decl)[0].span.start, *next) + 1;
                Some(*next - 1)
            })
            .chain([end])
            .collect();
        let mut parts = starts.windows(2).map(|pair| pair[0]..pair[1]);
        let whole = |decl, in_interface, part| StoredDecl {
            decl,
            in_interface,
            mentions: words.mentions(part),
            bodies: Vec::new(),
        };
        let mut stored: Vec<_> = public
            .iter()
            .zip(&mut parts)
            .map(|(decl, part)| whole(decl.clone(), true, part))
            .collect();
        let announced: Vec<_> = public.chunks(1).map(announced_headings).collect();
        for (mut decl, mut part) in private.into_iter().zip(parts) {
            if let Decl::Routine(routine) = &mut decl
                && let Some(Body::Parsed(block)) = &routine.body
            {
                let heading = &routine.heading;
                let (start, end) = self.store(&(words.mentions(part.clone()), block));
                let (name, stored_block) = (heading.name, StoredBlock { start, end });
                let first = announced.iter().enumerate().find_map(|(number, headings)| {
                    Some((
                        number,
                        headings
                            .iter()
                            .find(|first| {
                                self.repeats(heading, first)
                                    && !stored[number].has_body_for(first.1)
                            })?
                            .1,
                    ))
                });
                if let Some((number, first)) = first {
                    let announced = first.name.span;
                    stored[number].bodies.push(StoredBody { announced, name, block: stored_block });
                    continue;
                }
                part.end = words.after_heading(heading, part.clone());
                routine.body = Some(Body::Stored(stored_block));
            }
            stored.push(whole(decl, false, part));
        }
        stored
    }

    fn parse(&mut self, path: &Path) -> (ast::Module, Words) {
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
        (module, Words::new(tokens.as_slice(), &self.sources, &mut self.names))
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
