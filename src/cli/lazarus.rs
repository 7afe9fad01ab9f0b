//! Lazarus's project files, read as the command line that they stand for.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node};

/// A setting below `CompilerOptions`, its default, and the flags for true and for false.
const SWITCHES: &[(&str, bool, [&str; 2])] = &[
    ("Parsing/SyntaxOptions/UseAnsiStrings", true, ["-Sh", "-Sh-"]),
    ("Parsing/SyntaxOptions/IncludeAssertionCode", false, ["-Sa", ""]),
    ("Parsing/SyntaxOptions/CStyleMacros", false, ["-Sm", ""]),
    ("CodeGeneration/Checks/RangeChecks", false, ["-Cr", ""]),
    ("CodeGeneration/Checks/OverflowChecks", false, ["-Co", ""]),
    ("Linking/Debugging/GenerateDebugInfo", false, ["-g", ""]),
    ("Linking/Debugging/UseHeaptrc", false, ["-gh", ""]),
];

const PATHS: &[(&str, &str)] = &[
    ("SearchPaths/OtherUnitFiles", "-Fu"),
    ("SearchPaths/IncludeFiles", "-Fi"),
    ("SearchPaths/Libraries", "-Fl"),
];

pub struct Project {
    pub flags: Vec<OsString>,
    pub main: PathBuf,
    pub executable: Option<PathBuf>,
}

/// One `.lpi` or `.lpk` file, to whose folder its paths are relative.
struct File<'a> {
    path: &'a Path,
    mode: &'a str,
}

/// Without `build_mode`, the project's default one.
pub fn read(path: &Path, build_mode: Option<&str>) -> Result<Project, String> {
    let text = text_of(path)?;
    let document = parse(path, &text)?;
    let (root, file) =
        (document.root_element(), File { path, mode: build_mode.unwrap_or("Default") });
    let mistake = |what: &str| format!("the project '{}' {what}", path.display());

    let number = value(root, "ProjectOptions/General/MainUnit").and_then(|it| it.parse().ok());
    let unit = items(root, "ProjectOptions/Units").nth(number.unwrap_or(0));
    let main =
        unit.and_then(|unit| value(unit, "Filename")).ok_or_else(|| mistake("has no main file"))?;

    let mut modes = items(root, "ProjectOptions/BuildModes");
    let chosen = build_mode.map(|wanted| {
        let is_wanted =
            |mode: &Node| mode.attribute("Name").is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        modes.find(is_wanted).ok_or_else(|| mistake(&format!("has no build mode `{wanted}`")))
    });
    let own = chosen.transpose()?.and_then(|mode| descend(mode, "CompilerOptions"));
    let options = own.or(descend(root, "CompilerOptions")).unwrap_or(root);

    let mode = value(options, "Parsing/SyntaxOptions/SyntaxMode").unwrap_or("objfpc");
    let mut flags = vec!["--checks=none".to_owned(), format!("-M{mode}")];
    for &(setting, default, [on, off]) in SWITCHES {
        let is_on = value(options, setting).map_or(default, |it| it.eq_ignore_ascii_case("true"));
        flags.push((if is_on { on } else { off }).to_owned());
    }
    flags.extend(file.search_paths(options));
    let custom = value(options, "Other/CustomOptions").unwrap_or_default();
    flags.extend(custom.split_whitespace().map(|flag| file.expand(flag)));
    file.add_packages(root, "ProjectOptions/RequiredPackages", &mut flags, &mut Vec::new())?;
    flags.retain(|flag| !flag.is_empty());
    Ok(Project {
        flags: flags.into_iter().map(OsString::from).collect(),
        main: file.locate(main),
        executable: value(options, "Target/Filename").map(|name| file.locate(name)),
    })
}

impl File<'_> {
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Lazarus's macros, and paths that were saved on Windows.
    fn expand(&self, text: &str) -> String {
        let name = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let macros = [
            ("targetcpu", "x86_64"),
            ("targetos", "linux"),
            ("srcos", "unix"),
            ("buildmode", self.mode),
            ("projname", &name),
            ("projpath", "."),
            ("projoutdir", "."),
            ("pkgoutdir", "."),
            ("exeext", ""),
        ];
        let mut parts = text.split("$(");
        let start = parts.next().unwrap_or_default().to_owned();
        let expanded = parts.fold(start, |done, part| {
            let (name, rest) = part.split_once(')').unwrap_or((part, ""));
            let row = macros.iter().find(|row| row.0.eq_ignore_ascii_case(name));
            done + row.map_or(name, |row| row.1) + rest
        });
        expanded.replace('\\', "/")
    }

    fn locate(&self, name: &str) -> PathBuf {
        self.folder().join(self.expand(name))
    }

    fn search_paths(&self, options: Node) -> Vec<String> {
        let each = PATHS.iter().flat_map(|&(setting, flag)| {
            let folders = value(options, setting).unwrap_or_default().split_terminator(';');
            folders.map(move |folder| format!("{flag}{}/", self.locate(folder).display()))
        });
        each.collect()
    }

    /// Lazarus remembers where each package is. We look in the project's repository, or else below
    /// the folder around the project's.
    fn find_package(&self, name: &str) -> Option<PathBuf> {
        const MAX_FOLDERS: usize = 2000;
        let own = self.locate(".").canonicalize().ok()?;
        let top = own.ancestors().find(|folder| folder.join(".git").exists()).or(own.parent())?;
        let (mut folders, wanted) = (vec![top.to_owned()], format!("{name}.lpk"));
        for next in 0..MAX_FOLDERS {
            let entries = folders.get(next)?.read_dir().into_iter().flatten().flatten();
            let mut entries: Vec<_> = entries.collect();
            entries.sort_by_key(fs::DirEntry::file_name);
            for entry in entries {
                if entry.file_name().eq_ignore_ascii_case(&wanted) {
                    return Some(entry.path());
                }
                let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                if !is_hidden && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push(entry.path());
                }
            }
        }
        None
    }

    /// The units of a required package are compiled with the project's own.
    fn add_packages(
        &self,
        root: Node,
        list: &str,
        flags: &mut Vec<String>,
        seen: &mut Vec<String>,
    ) -> Result<(), String> {
        for item in items(root, list) {
            let name = value(item, "PackageName").unwrap_or_default().to_ascii_lowercase();
            // Console projects name `LCLBase` for utilities that draw nothing.
            if name == "lcl" {
                let project = self.path.display();
                return Err(format!("'{project}' needs the LCL, and graphics are not supported"));
            }
            let named = value(item, "DefaultFilename").map(|file| self.locate(file));
            if name == "fcl" || seen.contains(&name) {
                continue;
            }
            let path = named.filter(|path| path.is_file()).or_else(|| self.find_package(&name));
            seen.push(name);
            let Some(path) = path else { continue };
            let (text, package) = (text_of(&path)?, File { path: &path, ..*self });
            let document = parse(&path, &text)?;
            let root = document.root_element();
            flags.push(format!("-Fu{}/", package.locate(".").display()));
            let options = descend(root, "Package/CompilerOptions");
            flags.extend(options.into_iter().flat_map(|options| package.search_paths(options)));
            let custom = options
                .and_then(|options| value(options, "Other/CustomOptions"))
                .unwrap_or_default();
            flags.extend(
                custom.split_whitespace().filter(|it| it.starts_with("-d")).map(String::from),
            );
            package.add_packages(root, "Package/RequiredPkgs", flags, seen)?;
        }
        Ok(())
    }
}

fn text_of(path: &Path) -> Result<String, String> {
    let bytes =
        fs::read(path).map_err(|cause| format!("cannot read '{}': {cause}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn parse<'t>(path: &Path, text: &'t str) -> Result<Document<'t>, String> {
    Document::parse(text).map_err(|why| format!("'{}' is no Lazarus file: {why}", path.display()))
}

fn descend<'d, 't>(from: Node<'d, 't>, path: &str) -> Option<Node<'d, 't>> {
    path.split('/').try_fold(from, |node, name| node.children().find(|it| it.has_tag_name(name)))
}

fn value<'d>(from: Node<'d, '_>, path: &str) -> Option<&'d str> {
    descend(from, path)?.attribute("Value")
}

/// The entries of a list, which are `Item1`, `Item2` and so on in older files.
fn items<'d, 't>(
    from: Node<'d, 't>,
    path: &str,
) -> impl Iterator<Item = Node<'d, 't>> + use<'d, 't> {
    descend(from, path).into_iter().flat_map(|list| list.children()).filter(Node::is_element)
}
