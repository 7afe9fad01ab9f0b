//! The standard units, as the build script has parsed them.
//!
//! A compile decodes a declaration only when its name is mentioned, and the body of a routine only when
//! the program reaches it. A stored tree needs no mending, since it means the same in every
//! compilation: the library's text has offsets of its own, and its names have the first numbers.

use serde::de::DeserializeOwned;

use crate::parse::ast::{Block, Mentions, Module, ModuleKind, StoredBlock, StoredDecl};
use crate::source::{LIBRARY_START, Name, Names, SourceMap, Span, Vocabulary};

include!(concat!(env!("OUT_DIR"), "/library.rs"));
/// All files, laid out as in a [`SourceMap`] from `LIBRARY_START` on.
static TEXT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.text"));
static TREES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.trees"));

pub struct Unit {
    /// Its name as its heading spells it.
    pub title: &'static str,
    /// Its own file, and those that it includes.
    files: &'static [(&'static str, Span)],
    /// The numbers of the names that its interface declares, sorted.
    exports: &'static [u32],
    /// It names a type of wide text, so the compiler may call SysWide for its routines.
    pub has_wide_text: bool,
    /// Without its declarations.
    tree: Place,
    /// Those of its initialisation and finalisation.
    first_mentions: Place,
    declarations: &'static [Place],
    /// The number of each name, and that of each declaration that it calls for, sorted.
    by_name: &'static [(u32, u32)],
    by_member: &'static [(u32, u32)],
    nameless: &'static [u32],
}

/// The start and the end of something in `TREES`.
type Place = (u32, u32);

/// The names with which a compilation must start if it is to load a unit.
pub fn names() -> Names {
    Names::starting_with(&VOCABULARY)
}

pub fn unit(name: &str) -> Option<&'static Unit> {
    UNITS.iter().find(|unit| unit.title.eq_ignore_ascii_case(name))
}

pub fn titles() -> impl Iterator<Item = &'static str> {
    UNITS.iter().map(|unit| unit.title)
}

impl Unit {
    /// Gives its tree without the declarations, and adds the text that the tree points into to `sources`.
    pub fn load(&self, sources: &mut SourceMap) -> Module {
        for &(path, Span { start, end }) in self.files {
            let text = &TEXT[(start - LIBRARY_START) as usize..(end - LIBRARY_START) as usize];
            sources.add_library(path, start, text);
        }
        decode(self.tree)
    }

    /// The same with all declarations, but without the bodies that only repeat a heading.
    pub fn load_whole(&self, sources: &mut SourceMap) -> Module {
        let mut module = self.load(sources);
        if let ModuleKind::Unit { interface, implementation, .. } = &mut module.kind {
            let all = self.declarations.iter().map(|&place| decode::<StoredDecl>(place));
            let (public, private): (Vec<_>, Vec<_>) = all.partition(|stored| stored.in_interface);
            [interface.decls, implementation.decls] =
                [public, private].map(|part| StoredDecl::join(part).0);
        }
        module
    }

    pub fn first_mentions(&self) -> Mentions {
        decode(self.first_mentions)
    }

    pub fn declaration_count(&self) -> u32 {
        self.declarations.len() as u32
    }

    pub fn declaration(&self, number: u32) -> StoredDecl {
        decode(self.declarations[number as usize])
    }

    /// The numbers of those that the mentions call for.
    pub fn declarations_of(&self, mentions: &Mentions) -> impl Iterator<Item = u32> {
        mentions.names.iter().flat_map(|&name| numbers_under(self.by_name, name))
    }

    pub fn helpers_with(&self, member: Name) -> impl Iterator<Item = u32> {
        numbers_under(self.by_member, member)
    }

    pub fn nameless_declarations(&self) -> impl Iterator<Item = u32> {
        self.nameless.iter().copied()
    }

    pub fn declares(&self, name: &str) -> bool {
        VOCABULARY.find(name.as_bytes()).is_some_and(|name| self.exports(name))
    }

    pub fn exports(&self, name: Name) -> bool {
        self.exports.binary_search(&name.index()).is_ok()
    }
}

fn numbers_under(table: &[(u32, u32)], name: Name) -> impl Iterator<Item = u32> {
    let rows = &table[table.partition_point(|row| row.0 < name.index())..];
    rows.iter().take_while(move |row| row.0 == name.index()).map(|row| row.1)
}

impl StoredBlock {
    pub fn load(self, names: &mut Names) -> (Mentions, Block) {
        debug_assert!(names.start_with(&VOCABULARY));
        decode((self.start, self.end))
    }
}

fn decode<T: DeserializeOwned>((start, end): Place) -> T {
    let bytes = &TREES[start as usize..end as usize];
    postcard::from_bytes(bytes).expect("the build script encoded such a tree here")
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::parse::ast::{Body, Decl, StoredBody};
    use crate::{Checks, Diagnostics, Format, lex, parse, sema};

    /// The compiler looks only at the routines that a program reaches, so a mistake could hide in any other.
    #[test]
    fn every_routine_of_the_standard_units_is_correct_pascal() {
        let (mut sources, mut names, mut diagnostics) = (SourceMap::default(), names(), Vec::new());
        let mut units: Vec<&Unit> = UNITS.iter().collect();
        units.sort_by_key(|unit| unit.title != "System");
        let mut source = |unit: &&Unit| {
            let ast = unit.load(&mut sources);
            let ModuleKind::Unit { interface, implementation, .. } = &ast.kind else { panic!() };
            let used = interface.uses.iter().chain(&implementation.uses);
            let place =
                |name: &str| units.iter().position(|unit| unit.title.eq_ignore_ascii_case(name));
            let uses: Vec<_> = used.map(|used| place(names.text(used.name.name))).collect();
            assert!(!uses.contains(&None));
            sema::Source { ast, in_library: true, uses }
        };
        let modules: Vec<_> = units.iter().map(&mut source).collect();
        let around = &mut sema::Environment {
            sources: &sources,
            names: &mut names,
            diagnostics: &mut diagnostics,
            unit_declaring: &|_| None,
        };
        let mut program = sema::check_library(&modules, Checks::Default, around);
        // One name at a time and the last first, so that each must bring along what it needs.
        let mut checked = 0;
        for &(name, _) in units.iter().flat_map(|unit| unit.by_name).rev() {
            program.declare_library_name(VOCABULARY.name(name), around);
            while let Some(routine) = program.tree.routines.keys().nth(checked) {
                program.check_postponed(routine, around);
                checked += 1;
            }
        }
        assert!(program.tree.bodies.len() > 1000);
        diagnostics.retain(|found| found.code.is_error());
        let shown = Diagnostics::select(&diagnostics, &sources, &Default::default());
        assert!(diagnostics.is_empty(), "{}", shown.render(&sources, Format::Short, false));
    }

    /// The unit with the statements of all its routines, in order, in place of those routines.
    fn without_headings(mut unit: Module, bodies: &[StoredBody], names: &mut Names) -> Module {
        let ModuleKind::Unit { implementation, init, .. } = &mut unit.kind else { panic!() };
        let mut blocks: Vec<_> = bodies.iter().map(|body| body.block.load(names).1).collect();
        implementation.decls.retain(|decl| {
            let Decl::Routine(routine) = decl else { return true };
            blocks.extend(routine.body.clone().map(|body| match body {
                Body::Parsed(block) => block,
                Body::Stored(block) => block.load(names).1,
            }));
            routine.body.is_none()
        });
        // Offsets follow the order of the files, which is the same wherever they start.
        blocks.sort_by_key(|block| block.begin.start);
        for block in blocks {
            implementation.decls.extend(block.decls);
            init.extend(block.body);
        }
        unit
    }

    #[test]
    fn a_stored_tree_is_the_one_that_the_parser_makes_of_the_file() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("runtime/units");
        let (mut sources, mut names) = (SourceMap::default(), names());
        // Backwards, so that the files come in another order than that of their offsets.
        for unit in UNITS.iter().rev() {
            let stored = unit.load_whole(&mut sources);
            let bodies =
                StoredDecl::join((0..unit.declaration_count()).map(|n| unit.declaration(n))).1;
            let file = sources.load(&folder.join(unit.files[0].0), None).unwrap();
            let include_paths = std::slice::from_ref(&folder);
            let settings = lex::Settings { include_paths, ..Default::default() };
            let tokens =
                lex::lex(file, &mut sources, settings, &mut lex::NoOracle, &mut Vec::new());
            let parsed = parse::parse(&tokens, &sources, &mut names, &mut Vec::new());
            let [ours, theirs] =
                [(&stored, &bodies[..]), (&parsed, &[])].map(|(module, bodies)| {
                    parse::dump_ast(&without_headings(module.clone(), bodies, &mut names), &sources)
                });
            assert_eq!(ours, theirs);
            assert_eq!(stored.name.unwrap().name, names.intern(unit.title));
        }
    }

    #[test]
    fn a_unit_declares_the_names_of_its_interface() {
        let [math, crt] = ["math", "crt"].map(|name| unit(name).unwrap());
        assert!(math.declares("Floor") && crt.declares("clrscr"));
        assert!(!math.declares("clrscr") && !math.declares("no_such_name"));
    }
}
