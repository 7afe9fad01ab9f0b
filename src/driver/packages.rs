//! Free Pascal's packages, which are compiled from the user's copy of their sources.
//!
//! Nothing here looks at the disk until a unit is found neither among the user's nor the standard ones.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::dialect::Mode;
use crate::lex::Settings;

/// Where distributions and Free Pascal's own installer put the sources.
const USUAL_ROOTS: &[&str] = &[
    "/usr/share/fpcsrc/3.2.2",
    "/usr/share/fpcsrc",
    "/usr/local/share/fpcsrc/3.2.2",
    "/usr/local/share/fpcsrc",
    "/usr/lib/fpc/src",
    "/usr/local/share/fpc-3.2.2",
];

/// The folders of the run-time library with units that need nothing of a compiler, such as `Charset`.
const LIBRARY_FOLDERS: &[&str] = &["linux", "unix", "x86_64", "objpas", "inc", "charmaps"];

/// A folder of a package that is named so holds what is not for x86-64 Linux, or is no part of it.
const FOREIGN_FOLDERS: &str = "aarch64 aix amicommon amiga android aros arm atari beos bsd darwin \
    demo dragonfly emx examples exampletests freebsd gba go32v2 haiku i386 m68k macos morphos \
    msdos nds netbsd netware netwcomn netwlibc old openbsd os2 os2commn powerpc solaris sparc test \
    tests watcom wii win win16 win32 win64 winall wince";

/// The packages for other systems, and those that draw.
const FOREIGN_PACKAGES: &str = "ami-extra amunits arosunits cocoaint graph ide iosxlocale libgbafpc \
    libndsfpc libogcfpc morphunits objcrtl os2units os4units palmunits ptc tosunits univint \
    winceunits winunits-base winunits-jedi";

/// The best known units of each package, so that a message can name it when the sources are absent.
#[rustfmt::skip]
const WELL_KNOWN: &[(&str, &str)] = &[
    ("fcl-base", "ascii85 avl_tree base64 blowfish bufstream csvdocument csvreadwrite custapp eventlog \
        fpexprpars fptemplate fptimer gettext idea inifiles iostream nullstream streamcoll streamex \
        streamio uriparser"),
    ("fcl-db", "bufdataset db dbf memds sqldb sqlite3conn"),
    ("fcl-fpcunit", "consoletestrunner fpcunit fpcunitreport plaintestreport testdecorator \
        testregistry testreport testutils xmltestreport"),
    ("fcl-image", "fpcanvas fpimage fpimgcanv fpreadbmp fpreadjpeg fpreadpng fpwritebmp fpwritejpeg \
        fpwritepng"),
    ("fcl-js", "jsbase jsparser jsscanner jstree jswriter"),
    ("fcl-json", "fpjson fpjsonrtti jsonconf jsonparser jsonreader jsonscanner"),
    ("fcl-net", "resolve ssockets"),
    ("fcl-passrc", "pasresolver pastree paswrite pparser pscanner"),
    ("fcl-process", "pipes process simpleipc"),
    ("fcl-registry", "registry"),
    ("fcl-stl", "garrayutils gdeque ghashmap ghashset glinkedlist gmap gpriorityqueue gqueue gset \
        gstack gtree gutil gvector"),
    ("fcl-web", "fphttpclient fphttpserver httpdefs"),
    ("fcl-xml", "dom sax xmlcfg xmlconf xmlread xmlreader xmlutils xmlwrite xpath"),
    ("hash", "crc hmac md5 sha1 uuid"),
    ("ncurses", "ncurses"),
    ("paszlib", "paszlib zbase zdeflate zinflate zipper zstream"),
    ("regexpr", "regexpr uregexpr"),
    ("rtl-console", "keyboard mouse video"),
    ("rtl-extra", "matrix ucomplex"),
    ("rtl-objpas", "convutils fmtbcd nullable stdconvs widestrutils"),
];

/// The sources of one package, and how its own build compiles them.
pub struct Package {
    folders: Vec<PathBuf>,
    /// Its `fpmake.pp`.
    recipe: PathBuf,
    is_in_object_mode: OnceLock<bool>,
}

impl Package {
    /// The user's modes, symbols and switches hold here no more than in a unit that comes compiled.
    pub fn settings(&self) -> Settings<'_> {
        let asks = || fs::read_to_string(&self.recipe).is_ok_and(|text| text.contains("'-S2h'"));
        let plain = Settings { include_paths: &self.folders, ..Settings::default() };
        match self.is_in_object_mode.get_or_init(asks) {
            true => Settings { mode: Mode::ObjFpc, switches: &[('H', true)], ..plain },
            false => plain,
        }
    }
}

type Index = FxHashMap<String, (PathBuf, Arc<Package>)>;

pub struct Packages<'a> {
    named_root: Option<&'a Path>,
    /// Each unit by its name. `None` if there are no sources.
    index: OnceLock<Option<Index>>,
}

impl<'a> Packages<'a> {
    pub fn new(named_root: Option<&'a Path>) -> Self {
        Packages { named_root, index: OnceLock::new() }
    }

    pub fn unit(&self, name: &str) -> Option<(PathBuf, Arc<Package>)> {
        self.index()?.get(name).cloned()
    }

    pub fn are_present(&self) -> bool {
        self.index().is_some()
    }

    fn index(&self) -> Option<&Index> {
        self.index.get_or_init(|| self.root().map(index)).as_ref()
    }

    /// Makefiles also set `FPCDIR` to the folder of fpc's compiled units, which says nothing of sources.
    fn root(&self) -> Option<&Path> {
        let has_sources = |root: &&Path| root.join("packages").is_dir();
        match self.named_root {
            Some(root) if has_sources(&root) => Some(root),
            Some(root) if !root.join("units").is_dir() => None,
            _ => USUAL_ROOTS.iter().map(Path::new).find(has_sources),
        }
    }
}

/// The package that a unit is known to be in.
pub fn package_of(unit: &str) -> Option<&'static str> {
    WELL_KNOWN.iter().find(|(_, units)| lists(units, unit)).map(|row| row.0)
}

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

/// Of two units with one name, that of the run-time library or of a well-known package wins.
fn index(root: &Path) -> Index {
    let mut index = Index::default();
    let mut add = |starts: Vec<PathBuf>, recipe: PathBuf, descends: bool| {
        let (folders, files) = sources_in(starts, descends);
        let package = Arc::new(Package { folders, recipe, is_in_object_mode: OnceLock::new() });
        for (unit, file) in files {
            index.entry(unit).or_insert_with(|| (file, package.clone()));
        }
    };
    let library = LIBRARY_FOLDERS.iter().map(|folder| root.join("rtl").join(folder));
    add(library.collect(), PathBuf::new(), false);
    let mut names: Vec<String> =
        entries(&root.join("packages")).into_iter().map(|it| it.0).collect();
    names.retain(|name| !lists(FOREIGN_PACKAGES, name));
    names.sort_by_key(|name| WELL_KNOWN.iter().all(|row| row.0 != name));
    for folder in names.iter().map(|name| root.join("packages").join(name)) {
        add(vec![folder.join("src")], folder.join("fpmake.pp"), true);
    }
    index
}

/// The folders, each before those within it, and the units in them.
fn sources_in(mut folders: Vec<PathBuf>, descends: bool) -> (Vec<PathBuf>, Vec<(String, PathBuf)>) {
    /// What stands in for a system's own code comes after that code.
    const ORDER: &[&str] = &["linux", "x86_64", "unix"];
    let (mut files, mut next) = (Vec::new(), 0);
    while let Some(folder) = folders.get(next).cloned() {
        let mut inner = Vec::new();
        for (name, is_folder) in entries(&folder) {
            if let Some(unit) = name.strip_suffix(".pp").or(name.strip_suffix(".pas")) {
                files.push((unit.to_ascii_lowercase(), folder.join(&name)));
            } else if is_folder && descends && !lists(FOREIGN_FOLDERS, &name) {
                inner.push(name);
            }
        }
        inner.sort_by_key(|name| ORDER.iter().take_while(|&first| first != name).count());
        folders.extend(inner.iter().map(|name| folder.join(name)));
        next += 1;
    }
    (folders, files)
}

/// Each name in a folder, in order, and whether it is a folder's.
fn entries(folder: &Path) -> Vec<(String, bool)> {
    let listed = folder.read_dir().into_iter().flatten().flatten();
    let mut entries: Vec<_> = listed
        .filter_map(|entry| {
            Some((entry.file_name().into_string().ok()?, entry.file_type().ok()?.is_dir()))
        })
        .collect();
    entries.sort_unstable();
    entries
}
