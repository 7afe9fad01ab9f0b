//! Finding and parsing the units that a program uses.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::Failure;
use super::session::Session;
use crate::diagnostics::{Diagnostic, codes};
use crate::library;
use crate::options::Checks;
use crate::parse::ast::{self, ModuleKind, Use};
use crate::sema::Source;
use crate::source::find_file;

/// Units of Free Pascal and its kin that have no counterpart here.
const UNSUPPORTED: &str = "baseunix bufstream controls csvdocument custapp dialogs dom dynlibs fgl fileutil \
    forms fpcunit fphttpclient fphttpserver fpjson generics.collections generics.defaults getopts graph graph3 \
    graphabc graphics inifiles jsonparser keyboard lazutf8 linux matrix md5 messages mouse ncurses objects \
    overlay process ptccrt ptcgraph regexpr sha1 sockets streamex syncobjs typinfo ucomplex unix variants video \
    windows wingraph xmlread xmlwrite zipper";

/// Other names of standard units. Those that stand for System have nothing to do here: many programs
/// name them only because their template did.
const ALIASES: &[(&str, &str)] = &[
    ("wincrt", "crt"),
    ("windos", "dos"),
    ("objpas", "system"),
    ("cmem", "system"),
    ("cthreads", "system"),
    ("cwstring", "system"),
    ("fpwidestring", "system"),
    ("heaptrc", "system"),
];

/// The standard units in which an undeclared name is looked for, the likeliest first.
const SUGGESTED: &[&str] =
    &["crt", "math", "sysutils", "strutils", "classes", "dos", "strings", "dateutils"];

/// Gives System, the other units in the order of their initialisation, and last `root`.
pub fn load(session: &mut Session, root: ast::Module, path: &Path) -> Result<Vec<Source>, Failure> {
    let folder = path.parent().unwrap_or(Path::new("")).to_owned();
    let mut loader = Loader {
        session,
        folder,
        numbers: FxHashMap::default(),
        modules: Vec::new(),
        order: Vec::new(),
    };
    loader.standard_unit("system")?;
    if root.dialect.standard && loader.session.options.checks == Checks::All {
        loader.standard_unit("iso7185")?;
    }
    if let (Some(name), ModuleKind::Unit { .. }) = (root.name, &root.kind) {
        loader.numbers.insert(loader.session.names.text(name.name).into(), loader.modules.len());
    }
    loader.add(root, false, path)?;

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
    /// The program's own, which is searched first.
    folder: PathBuf,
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

    /// The user's own unit comes before a standard one of its name, except for the library itself.
    fn unit(
        &mut self,
        clause: &Use,
        from_library: bool,
        user: &Path,
    ) -> Result<Option<usize>, Failure> {
        let name = self.session.names.text(clause.name.name).to_owned();
        if from_library || name == "system" {
            return self.standard_unit(&name);
        }
        if let Some(&known) = self.numbers.get(&name) {
            return Ok(Some(known));
        }
        let own = self.find(clause, &name, user);
        if let Some(path) = &own {
            let errors = self.session.diagnostics.len();
            let file = self.session.stage("read", |s| s.sources.load(path, s.options.encoding));
            let file = file.map_err(|cause| Failure::Read { path: path.clone(), cause })?;
            let tokens = self.session.lex(file);
            let module = self.session.parse(&tokens);
            if let ModuleKind::Unit { .. } = module.kind {
                self.numbers.insert(name, self.modules.len());
                return self.add(module, false, path).map(Some);
            }
            // A program named `math.pas` may well use the standard Math.
            self.session.diagnostics.truncate(errors);
        }
        let standard = if clause.path.is_none() {
            self.standard_unit(name.trim_start_matches("system."))?
        } else {
            None
        };
        if standard.is_none() && !clause.name.span.is_empty() {
            let error = self.not_found(clause, &name, own);
            self.session.diagnostics.push(error);
        }
        Ok(standard)
    }

    fn standard_unit(&mut self, name: &str) -> Result<Option<usize>, Failure> {
        let name = ALIASES.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1);
        let key = format!("/{name}");
        if let Some(&known) = self.numbers.get(&key) {
            return Ok(Some(known));
        }
        let Some(unit) = library::unit(name) else { return Ok(None) };
        self.numbers.insert(key, self.modules.len());
        let module = self.session.stage("library", |s| unit.load(&mut s.sources));
        self.add(module, true, Path::new("")).map(Some)
    }

    fn find(&self, clause: &Use, name: &str, user: &Path) -> Option<PathBuf> {
        let folders = [self.folder.as_path()]
            .into_iter()
            .chain(user.parent())
            .chain(self.session.options.unit_paths.iter().map(PathBuf::as_path));
        let names = match &clause.path {
            Some(path) => vec![String::from_utf8_lossy(path).into_owned()],
            None => ["pas", "pp", "p"].map(|extension| format!("{name}.{extension}")).into(),
        };
        folders
            .flat_map(|folder| names.iter().map(move |name| (folder, name)))
            .find_map(|(folder, name)| find_file(folder, name))
    }

    fn not_found(&self, clause: &Use, name: &str, program: Option<PathBuf>) -> Diagnostic {
        let (span, written) = (
            clause.name.span,
            String::from_utf8_lossy(self.session.sources.text(clause.name.span)),
        );
        if let Some(path) = program {
            return Diagnostic::new(
                codes::WRONG_MODULE,
                span,
                format!("'{}' is a program, not a unit", path.display()),
            );
        }
        if UNSUPPORTED.split(' ').any(|unit| unit == name) {
            return Diagnostic::new(
                codes::UNSUPPORTED_NAME,
                span,
                format!("the unit `{written}` is not supported"),
            );
        }
        let error = Diagnostic::new(
            codes::UNIT_NOT_FOUND,
            span,
            format!("cannot find the unit `{written}`"),
        );
        let listed = if self.folder.as_os_str().is_empty() { Path::new(".") } else { &self.folder };
        let files = listed.read_dir().into_iter().flatten().flatten().filter_map(|entry| {
            Some(entry.file_name().to_str()?.to_lowercase().strip_suffix(".pas")?.to_owned())
        });
        let candidates = SUGGESTED.iter().map(|&unit| unit.to_owned()).chain(files);
        let scored = candidates.map(|other| (strsim::osa_distance(name, &other), other));
        match scored.filter(|(distance, _)| (1..=name.len() / 3).contains(distance)).min() {
            Some((_, nearest)) => {
                error.help(format!("did you mean `{nearest}`?")).edit(span, nearest)
            }
            None => error
                .help(format!("put '{name}.pas' beside the program, or name its folder with -Fu")),
        }
    }
}

/// The standard unit that a program could use in order to have `name`.
pub fn unit_declaring(name: &str) -> Option<String> {
    let mut units = SUGGESTED.iter().filter_map(|unit| library::unit(unit));
    units.find(|unit| unit.declares(name)).map(|unit| unit.title.to_owned())
}
