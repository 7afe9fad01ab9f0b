//! Which file, or which standard unit, a name in a `uses` clause stands for.

use std::iter::once;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::packages::{self, Package, Packages};
use crate::diagnostics::{Diagnostic, codes};
use crate::library::{self, Unit};
use crate::options::Options;
use crate::parse::ast::Use;
use crate::source::SourceMap;

/// Units for graphics, DOS and Windows.
const UNSUPPORTED: &str = "controls dialogs forms graph graph3 graphabc graphics messages objects \
    overlay ptccrt ptcgraph windows wingraph";

/// Other names of standard units. Those that stand for System have nothing to do here: many programs
/// name them only because their template did.
const ALIASES: &[(&str, &str)] = &[
    ("wincrt", "crt"),
    ("windos", "dos"),
    ("objpas", "system"),
    ("lnfodwrf", "lineinfo"),
    ("clocale", "system"),
    ("fpwidestring", "cwstring"),
    ("unicodeducet", "system"),
    ("cpall", "system"),
];

/// The standard units in which an undeclared name is looked for, the likeliest first.
const SUGGESTED: &[&str] = &[
    "crt",
    "math",
    "sysutils",
    "strutils",
    "classes",
    "dos",
    "strings",
    "dateutils",
    "fgl",
    "typinfo",
    "variants",
    "generics.collections",
    "generics.defaults",
];

#[derive(Clone)]
pub struct Search<'a> {
    /// The program's own, which is searched first.
    folder: PathBuf,
    options: &'a Options,
    packages: Arc<Packages<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(options: &'a Options, program: &Path) -> Self {
        let folder = program.parent().unwrap_or(Path::new("")).to_owned();
        Search { folder, options, packages: Packages::new(options.fpc_sources.as_deref()).into() }
    }

    /// The file for a clause of the file `user`. It comes before a standard unit of its name.
    pub fn users_unit(
        &self,
        clause: &Use,
        name: &str,
        user: &Path,
        sources: &SourceMap,
    ) -> Option<PathBuf> {
        if name == "system" {
            return None;
        }
        let named = sources.unit_paths.iter().chain(&self.options.unit_paths).map(PathBuf::as_path);
        let others = user.parent().into_iter().chain(named).chain([Path::new("")]);
        let folders =
            once(self.folder.as_path()).chain(others.filter(|&other| other != self.folder));
        let prefixes = self.options.namespaces.iter().map(|prefix| format!("{prefix}.{name}"));
        let names = match &clause.path {
            Some(path) => vec![String::from_utf8_lossy(path).into_owned()],
            None => (once(name.to_owned()).chain(prefixes))
                .flat_map(|name| ["pas", "pp", "p"].map(|extension| format!("{name}.{extension}")))
                .collect(),
        };
        folders
            .flat_map(|folder| names.iter().map(move |name| (folder, name)))
            .find_map(|(folder, name)| sources.find_file(folder, name))
    }

    /// A unit of Free Pascal's packages. It comes after a standard unit of its name.
    pub fn packaged_unit(&self, clause: &Use, name: &str) -> Option<(PathBuf, Arc<Package>)> {
        self.packages.unit(name).filter(|_| clause.path.is_none() && !is_unsupported(name))
    }

    /// `program` is a file of that name which turned out to be no unit.
    pub fn not_found(
        &self,
        clause: &Use,
        name: &str,
        program: Option<PathBuf>,
        sources: &SourceMap,
    ) -> Diagnostic {
        let (span, written) =
            (clause.name.span, String::from_utf8_lossy(sources.text(clause.name.span)));
        if let Some(path) = program {
            return Diagnostic::new(
                codes::WRONG_MODULE,
                span,
                format!("'{}' is a program, not a unit", path.display()),
            );
        }
        if is_unsupported(name) {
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
        if let Some(package) = packages::package_of(name) {
            let remedy = match self.packages.are_present() {
                true => "which the sources at hand lack",
                false => {
                    "whose sources are not here: install `fpc-source`, or name their folder in FPCDIR"
                }
            };
            let message =
                format!("the unit `{written}` is in Free Pascal's package {package}, {remedy}");
            return Diagnostic::new(codes::UNIT_NOT_FOUND, span, message);
        }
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

/// The name under which a clause may mean a standard unit.
pub fn standard_name<'n>(clause: &Use, name: &'n str) -> Option<&'n str> {
    (clause.path.is_none() || name == "system").then(|| name.trim_start_matches("system."))
}

pub fn standard_unit(name: &str) -> Option<&'static Unit> {
    library::unit(ALIASES.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1))
}

/// The standard unit that a program could use in order to have `name`.
pub fn unit_declaring(name: &str) -> Option<String> {
    let mut units = SUGGESTED.iter().filter_map(|unit| library::unit(unit));
    units.find(|unit| unit.declares(name)).map(|unit| unit.title.to_owned())
}

fn is_unsupported(name: &str) -> bool {
    UNSUPPORTED.split(' ').any(|unit| unit == name)
}
