//! Finding and parsing the units that a program uses.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::conditions::Conditions;
use super::packages::Package;
use super::search::{self, Search};
use super::session::Session;
use super::{Failure, annexes};
use crate::diagnostics::{Diagnostic, codes};
use crate::options::Checks;
use crate::parse::ast::{self, ModuleKind, Use};
use crate::parse::parse;
use crate::sema::Source;
use crate::source::Span;

/// Gives System, the other units in the order of their initialisation, and last `root`.
pub fn load<'a>(
    session: &mut Session<'a>,
    conditions: Conditions<'a>,
    mut root: ast::Module,
    path: &Path,
) -> Result<Vec<Source>, Failure> {
    let search = conditions.search.clone();
    let (numbers, modules, order) = Default::default();
    let mut loader = Loader { session, conditions, search, numbers, modules, order };
    loader.standard_unit("system")?;
    if root.dialect.standard && loader.session.options.checks == Checks::All {
        loader.standard_unit("iso7185")?;
    }
    if let (Some(name), ModuleKind::Unit { .. }) = (root.name, &root.kind) {
        loader.numbers.insert(loader.session.names.text(name.name).into(), loader.modules.len());
    }
    loader.use_implicitly(&mut root, path);
    loader.add(root, false, path)?;
    loader.add_annexes()?;

    let Loader { modules, order, .. } = loader;
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &number)| places[number] = place);
    let mut modules: Vec<_> = places.iter().zip(modules).collect();
    modules.sort_by_key(|&(place, _)| place);
    let renumber = |(_, module): (_, Source)| Source {
        uses: module.uses.iter().map(|unit| unit.map(|unit| places[unit])).collect(),
        ..module
    };
    Ok(modules.into_iter().map(renumber).collect())
}

struct Loader<'s, 'a> {
    session: &'s mut Session<'a>,
    conditions: Conditions<'a>,
    search: Search<'a>,
    /// Each unit's place in `modules`, by its name; a standard unit's is preceded by `/`.
    numbers: FxHashMap<String, usize>,
    modules: Vec<Source>,
    /// Each module after those that it uses, as far as cycles allow.
    order: Vec<usize>,
}

fn uses_clauses(module: &ast::Module) -> impl Iterator<Item = &Use> {
    let (first, second) = match &module.kind {
        ModuleKind::Program { uses, .. } => (uses, &[][..]),
        ModuleKind::Unit { interface, implementation, .. } => {
            (&interface.uses, &implementation.uses[..])
        }
    };
    first.iter().chain(second)
}

impl Loader<'_, '_> {
    fn add(&mut self, ast: ast::Module, in_library: bool, path: &Path) -> Result<usize, Failure> {
        let clauses: Vec<_> = uses_clauses(&ast)
            .map(|clause| Use { name: clause.name, path: clause.path.clone() })
            .collect();
        let number = self.modules.len();
        self.modules.push(Source { ast, in_library, uses: Vec::new() });
        for clause in clauses {
            let unit = self.unit(&clause, in_library, path)?;
            self.modules[number].uses.push(unit);
        }
        self.order.push(number);
        Ok(number)
    }

    /// Puts the units of `--use` at the start of a program's `uses` clause.
    fn use_implicitly(&mut self, root: &mut ast::Module, path: &Path) {
        let ModuleKind::Program { uses, block, .. } = &mut root.kind else { return };
        let Session { options, names, sources, diagnostics, .. } = &mut *self.session;
        for written in options.used_units.iter().rev() {
            let span = Span { end: block.begin.start, ..block.begin };
            let clause = Use { name: ast::Ident { name: names.intern(written), span }, path: None };
            let name = names.text(clause.name.name);
            if search::standard_unit(name).is_none()
                && self.search.users_unit(&clause, name, path, sources).is_none()
                && self.search.packaged_unit(&clause, name).is_none()
            {
                let message = format!("cannot find the unit `{written}` of the command line");
                diagnostics.push(Diagnostic::new(codes::UNIT_NOT_FOUND, block.begin, message));
            }
            uses.insert(0, clause);
        }
    }

    /// An annex starts right after its parent and the parent's earlier annexes.
    fn add_annexes(&mut self) -> Result<(), Failure> {
        let needed = annexes::needed(&self.modules, &self.session.names);
        let used = self.order.len();
        needed.iter().try_for_each(|(annex, _)| self.standard_unit(annex.name()).map(drop))?;
        // What only an annex uses is not started, so that SysUtils does not turn errors into exceptions.
        for number in self.order.split_off(used) {
            let ast::Module { name, kind, .. } = &mut self.modules[number].ast;
            let title = name.map_or("", |title| self.session.names.text(title.name));
            let is_annex = needed.iter().any(|row| row.0.name().eq_ignore_ascii_case(title));
            if let (ModuleKind::Unit { init, fini, .. }, false) = (kind, is_annex) {
                (*init, *fini) = Default::default();
            }
            self.order.insert(1, number);
        }
        for (annex, parent) in needed.into_iter().rev() {
            let [annex, parent] =
                [annex, parent].map(|unit| self.numbers[&format!("/{}", unit.name())]);
            self.order.retain(|&number| number != annex);
            let before = self.order.iter().take_while(|&&number| number != parent).count();
            self.order.insert(before + 1, annex);
        }
        Ok(())
    }

    /// The user's own unit comes before a standard one of its name, except for the library itself and
    /// for Free Pascal's packages. Those come last.
    fn unit(
        &mut self,
        clause: &Use,
        from_library: bool,
        user: &Path,
    ) -> Result<Option<usize>, Failure> {
        let name = self.session.names.text(clause.name.name).to_owned();
        let sources = &self.session.sources;
        let from_package =
            !from_library && sources.is_packaged(sources.file_of(clause.name.span.start));
        if from_library
            || name == "system"
            || from_package && search::standard_unit(&name).is_some()
        {
            return self.standard_unit(&name);
        }
        if let Some(&known) = self.numbers.get(&name) {
            return Ok(Some(known));
        }
        let own =
            (!from_package).then(|| self.search.users_unit(clause, &name, user, sources)).flatten();
        if let Some(path) = &own {
            let errors = self.session.diagnostics.len();
            let module = self.parse(path, None)?;
            if let ModuleKind::Unit { .. } = module.kind {
                self.numbers.insert(name, self.modules.len());
                return self.add(module, false, path).map(Some);
            }
            // A program named `math.pas` may well use the standard Math.
            self.session.diagnostics.truncate(errors);
        }
        let standard = match search::standard_name(clause, &name) {
            Some(name) => self.standard_unit(name)?,
            None => None,
        };
        if standard.is_none()
            && let Some((path, package)) = self.search.packaged_unit(clause, &name)
        {
            let errors = self.session.diagnostics.len();
            let module = self.parse(&path, Some(&package))?;
            if matches!(module.kind, ModuleKind::Unit { .. }) {
                self.numbers.insert(name, self.modules.len());
                return self.add(module, false, &path).map(Some);
            }
            self.session.diagnostics.truncate(errors);
        }
        if standard.is_none() && !clause.name.span.is_empty() {
            let error = self.search.not_found(clause, &name, own, &self.session.sources);
            self.session.diagnostics.push(error);
        }
        Ok(standard)
    }

    fn parse(&mut self, path: &Path, package: Option<&Package>) -> Result<ast::Module, Failure> {
        let Loader { session, conditions, .. } = self;
        let file = session.read(path)?;
        if package.is_some() {
            session.sources.mark_as_packaged(file);
        }
        let tokens = session
            .stage("lex", |s| conditions.lex(file, package, &mut s.sources, &mut s.diagnostics));
        Ok(session.stage("parse", |s| parse(&tokens, &s.sources, &mut s.names, &mut s.diagnostics)))
    }

    fn standard_unit(&mut self, name: &str) -> Result<Option<usize>, Failure> {
        let Some(unit) = search::standard_unit(name) else { return Ok(None) };
        let key = format!("/{}", unit.title);
        if let Some(&known) = self.numbers.get(&key) {
            return Ok(Some(known));
        }
        self.numbers.insert(key, self.modules.len());
        let module = self.session.stage("library", |s| unit.load(&mut s.sources));
        self.add(module, true, Path::new("")).map(Some)
    }
}
