//! Which file, or which standard unit, a name in a `uses` clause stands for.

use std::path::{Path, PathBuf};

use crate::diagnostics::{Diagnostic, codes};
use crate::library::{self, Unit};
use crate::options::Options;
use crate::parse::ast::Use;
use crate::source::SourceMap;

/// Units of Free Pascal and its kin that have no counterpart here.
const UNSUPPORTED: &str = "bufstream controls csvdocument custapp dialogs dom dynlibs fileutil \
    forms fpcunit fphttpclient fphttpserver fpjson getopts graph graph3 \
    graphabc graphics inifiles jsonparser keyboard lazutf8 linux matrix md5 messages mouse ncurses objects \
    overlay process ptccrt ptcgraph regexpr sha1 sockets streamex syncobjs ucomplex video \
    windows wingraph xmlread xmlwrite zipper";

/// Other names of standard units. Those that stand for System have nothing to do here: many programs
/// name them only because their template did.
const ALIASES: &[(&str, &str)] = &[
    ("wincrt", "crt"),
    ("windos", "dos"),
    ("objpas", "system"),
    ("cmem", "system"),
    ("cthreads", "system"),
    ("fpwidestring", "cwstring"),
    ("unicodeducet", "system"),
    ("cpall", "system"),
    ("unixtype", "baseunix"),
    ("heaptrc", "system"),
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
    unit_paths: &'a [PathBuf],
}

impl<'a> Search<'a> {
    pub fn new(options: &'a Options, program: &Path) -> Self {
        let folder = program.parent().unwrap_or(Path::new("")).to_owned();
        Search { folder, unit_paths: &options.unit_paths }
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
        let folders = [self.folder.as_path()]
            .into_iter()
            .chain(user.parent().filter(|&own| own != self.folder))
            .chain(self.unit_paths.iter().map(PathBuf::as_path));
        let names = match &clause.path {
            Some(path) => vec![String::from_utf8_lossy(path).into_owned()],
            None => ["pas", "pp", "p"].map(|extension| format!("{name}.{extension}")).into(),
        };
        folders
            .flat_map(|folder| names.iter().map(move |name| (folder, name)))
            .find_map(|(folder, name)| sources.find_file(folder, name))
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
