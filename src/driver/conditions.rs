//! Answers `{$if}` from the real scopes.
//!
//! The lexer asks in the middle of a file, and what it lexes next depends on the answer. So the first
//! question starts a second, lesser compilation beside the true one. It parses the tokens so far,
//! checks their declarations and the interfaces of the units that they use, and goes on from there
//! at the next question. Nothing of it is kept, and a program that asks nothing never starts it.

use std::path::{Path, PathBuf};

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::packages::Package;
use super::search::{self, Search};
use crate::diagnostics::{Diagnostic, codes};
use crate::dialect::Dialect;
use crate::lex::{self, NoOracle, Oracle, Question, SwitchMap, Switches, TokenKind, Tokens};
use crate::library;
use crate::options::Options;
use crate::parse::ast::{self, ModuleKind, Use};
use crate::parse::prefix::{self, Prefix, State, Step};
use crate::sema::conditions::Draft;
use crate::sema::{self, Environment, Source};
use crate::source::{FileId, Names, SourceMap, Span};

/// What the questions of one compilation share.
pub struct Conditions<'a> {
    options: &'a Options,
    pub search: Search<'a>,
    /// The lesser compilation, with the files that it has read, once there is one.
    started: Option<Box<(World<'a>, SourceMap)>>,
}

impl<'a> Conditions<'a> {
    pub fn new(options: &'a Options, program: &Path) -> Self {
        Conditions { options, search: Search::new(options, program), started: None }
    }

    pub fn lex(
        &mut self,
        file: FileId,
        package: Option<&Package>,
        sources: &mut SourceMap,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Tokens {
        let settings = package.map_or(self.options.for_lexer(), Package::settings);
        let reader = Reader::new(sources.path(file), false);
        let mut oracle = TrueFile { conditions: self, reader };
        let tokens = lex::lex(file, sources, settings, &mut oracle, diagnostics);
        // An answer given behind a syntax error is a guess, which only that error can excuse.
        if let Some(span) = oracle.reader.first_guess.filter(|_| prefix::is_module(&tokens)) {
            let message = "this condition cannot be answered before more of the file is known";
            let error = Diagnostic::new(codes::BAD_DIRECTIVE, span, message);
            diagnostics.push(error.help("name the dialect first, as with `{$mode objfpc}`"));
        }
        tokens
    }
}

/// The oracle of a file of the true compilation.
struct TrueFile<'c, 'a> {
    conditions: &'c mut Conditions<'a>,
    reader: Reader,
}

impl Oracle for TrueFile<'_, '_> {
    fn holds(&mut self, question: Question, sources: &mut SourceMap) -> Result<bool, String> {
        let Conditions { options, search, started } = &mut *self.conditions;
        let (world, mirror) = &mut **started.get_or_insert_with(|| {
            let mut mirror = sources.mirror();
            Box::new((World::new(options, search.clone(), &mut mirror), mirror))
        });
        mirror.catch_up(sources);
        self.reader.holds(question, world, mirror)
    }
}

/// The oracle of a unit whose interface the lesser compilation reads.
struct UsedUnit<'w, 'a> {
    world: &'w mut World<'a>,
    reader: Reader,
}

impl Oracle for UsedUnit<'_, '_> {
    fn holds(&mut self, question: Question, sources: &mut SourceMap) -> Result<bool, String> {
        self.reader.holds(question, self.world, sources)
    }
}

/// One file, as far as it has been read.
struct Reader {
    path: PathBuf,
    prefix: Prefix,
    draft: Option<Draft>,
    name: Option<String>,
    first_guess: Option<Span>,
}

impl Reader {
    fn new(path: &Path, only_interface: bool) -> Self {
        let (path, prefix) = (path.to_owned(), Prefix::new(only_interface));
        Reader { path, prefix, draft: None, name: None, first_guess: None }
    }

    fn holds(
        &mut self,
        question: Question,
        world: &mut World,
        sources: &mut SourceMap,
    ) -> Result<bool, String> {
        let Question { condition, span, tokens, dialect, switches, switch_changes } = question;
        let file = sources.add_saved("", condition, None).map_err(|cause| cause.to_string())?;
        let (settings, mut mistakes) = (lex::Settings::default(), Vec::new());
        let words = lex::lex(file, sources, settings, &mut NoOracle, &mut mistakes);
        let draft = self.draft.get_or_insert_with(|| world.empty_draft(dialect, switches, sources));
        draft.follow(&mut world.program, dialect, switch_changes);
        draft.follow(&mut world.program, dialect, &[(sources.span(file).start, switches)]);
        if let Some(mistake) = mistakes.into_iter().find(|found| found.code.is_error()) {
            return Err(mistake.message);
        }
        let condition = prefix::condition(&words, sources, &mut world.names)?;

        if words.as_slice().iter().any(|word| word.kind.may_be_name()) {
            self.read_on(tokens, dialect, world, sources);
            if self.prefix.state == State::Stuck {
                self.first_guess.get_or_insert(span);
            }
        }
        let draft = self.draft.as_mut().expect("it has just been made");
        let answer =
            world.check(sources, |program, around| draft.holds(program, around, &condition));
        answer.map_err(|why| match self.prefix.state {
            State::Stuck => format!("{why}, as far as the syntax before it can be read"),
            _ => why,
        })
    }

    fn read_on(
        &mut self,
        tokens: &[lex::Token],
        dialect: Dialect,
        world: &mut World,
        sources: &mut SourceMap,
    ) {
        let draft = self.draft.as_mut().expect("a draft is made before it is read into");
        for step in self.prefix.read_on(tokens, dialect, sources, &mut world.names) {
            let mut units = Vec::new();
            match &step {
                Step::ModuleName(name) => self.name = Some(world.names.text(name.name).to_owned()),
                Step::Uses(clauses) => {
                    units.extend(clauses.iter().map(|used| world.unit(used, &self.path, sources)));
                }
                // The units that the implementation uses may use this interface.
                Step::Implementation => {
                    let name = self.name.take().unwrap_or_default();
                    world.units.entry(name).or_insert(Some(draft.module.index()));
                }
                _ => {}
            }
            world.check(sources, |program, around| draft.take(program, around, &step, &units));
        }
    }
}

struct World<'a> {
    options: &'a Options,
    search: Search<'a>,
    program: sema::Program,
    names: Names,
    /// Each unit's module by its name, which for a standard unit is preceded by `/`. `None` if it
    /// cannot be found, or is being read.
    units: FxHashMap<String, Option<usize>>,
}

impl<'a> World<'a> {
    fn new(options: &'a Options, search: Search<'a>, sources: &mut SourceMap) -> Self {
        let (program, units) = Default::default();
        let mut world = World { options, search, program, names: library::names(), units };
        world.standard_unit("system", sources);
        world
    }

    fn check<T>(
        &mut self,
        sources: &SourceMap,
        work: impl FnOnce(&mut sema::Program, &mut Environment) -> T,
    ) -> T {
        let (names, diagnostics, unit_declaring) =
            (&mut self.names, &mut Vec::new(), &|_: &str| None);
        work(&mut self.program, &mut Environment { sources, names, diagnostics, unit_declaring })
    }

    fn empty_draft(&mut self, dialect: Dialect, switches: Switches, sources: &SourceMap) -> Draft {
        let [interface, implementation] =
            [(); 2].map(|()| ast::Section { uses: Vec::new(), decls: Vec::new() });
        let kind =
            ModuleKind::Unit { interface, implementation, init: Vec::new(), fini: Vec::new() };
        let switches = SwitchMap::new(vec![(0, switches)]);
        let ast = ast::Module {
            name: None,
            kind,
            dialect,
            switches,
            links: Vec::new(),
            damaged: Vec::new(),
        };
        let source = Source { ast, in_library: false, uses: Vec::new() };
        self.check(sources, |program, around| Draft::new(program, around, &source))
    }

    /// The module of the unit that the file `user` names, with its interface checked.
    fn unit(&mut self, clause: &Use, user: &Path, sources: &mut SourceMap) -> Option<usize> {
        let name = self.names.text(clause.name.name).to_owned();
        if let Some(&known) = self.units.get(&name) {
            return known;
        }
        self.units.insert(name.clone(), None);
        let path = self.search.users_unit(clause, &name, user, sources);
        let found = (path.and_then(|path| self.unit_in_file(&path, None, sources)))
            .or_else(|| self.standard_unit(search::standard_name(clause, &name)?, sources))
            .or_else(|| {
                let (path, package) = self.search.packaged_unit(clause, &name)?;
                self.unit_in_file(&path, Some(&package), sources)
            });
        self.units.insert(name, found);
        found
    }

    fn unit_in_file(
        &mut self,
        path: &Path,
        package: Option<&Package>,
        sources: &mut SourceMap,
    ) -> Option<usize> {
        let file = sources.load(path, self.options.encoding).ok()?;
        let settings = package.map_or(self.options.for_lexer(), Package::settings);
        let mut oracle = UsedUnit { world: self, reader: Reader::new(path, true) };
        let Tokens { list, dialect, switches, .. } =
            lex::lex(file, sources, settings, &mut oracle, &mut Vec::new());
        let mut reader = oracle.reader;
        if list[0].kind != TokenKind::Unit {
            return None;
        }
        let start = switches.at(0);
        let draft = reader.draft.get_or_insert_with(|| self.empty_draft(dialect, start, sources));
        draft.follow(&mut self.program, dialect, switches.changes());
        let module = draft.module.index();
        reader.read_on(&list, dialect, self, sources);
        Some(module)
    }

    fn standard_unit(&mut self, name: &str, sources: &mut SourceMap) -> Option<usize> {
        let unit = search::standard_unit(name)?;
        let key = format!("/{}", unit.title);
        if let Some(&known) = self.units.get(&key) {
            return known;
        }
        let source = Source { ast: unit.load_whole(sources), in_library: true, uses: Vec::new() };
        let mut draft = self.check(sources, |program, around| Draft::new(program, around, &source));
        self.units.insert(key, Some(draft.module.index()));
        let ModuleKind::Unit { interface, implementation, .. } = source.ast.kind else {
            return None;
        };
        let used: Vec<String> =
            interface.uses.iter().map(|used| self.names.text(used.name.name).to_owned()).collect();
        let units: Vec<_> = used.iter().map(|name| self.standard_unit(name, sources)).collect();

        let mut steps = vec![Step::Interface, Step::Uses(interface.uses)];
        let sections =
            |decls: Vec<_>| decls.into_iter().flat_map(|decl| [Step::Decl(decl), Step::EndOfTypes]);
        steps.extend(sections(interface.decls));
        // The checker itself relies on what System keeps to itself.
        if draft.module == sema::tree::ModuleId::SYSTEM {
            steps.push(Step::Implementation);
            steps.extend(sections(implementation.decls));
        }
        self.check(sources, |program, around| {
            steps.iter().for_each(|step| draft.take(program, around, step, &units));
        });
        for (annex, _) in sema::known::ANNEXES.iter().filter(|row| row.1.name() == unit.title) {
            self.standard_unit(annex.name(), sources);
        }
        Some(draft.module.index())
    }
}
