//! Options from files: `fpc.cfg` and `@FILE`.
//!
//! Such a file has one option a line, and conditionals that test the symbols of conditional
//! compilation. As in fpc, they see every `-d` of the command line, wherever it stands.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::lex::{self, SymbolChange};

/// How deep files may include one another.
const MAX_DEPTH: usize = 16;

/// The words that stand for something within a path.
const MACROS: &[(&str, &str)] = &[
    ("$fpcfullversion", "3.2.2"),
    ("$fpcversion", "3.2.2"),
    ("$fpctarget", "x86_64-linux"),
    ("$fpccpu", "x86_64"),
    ("$fpcos", "linux"),
];

pub struct Reader {
    symbols: Vec<SymbolChange>,
    depth: usize,
}

/// An `#IFDEF` whose `#ENDIF` has not come yet.
struct Conditional {
    line: usize,
    holds: bool,
}

/// The first `fpc.cfg` in the places where fpc looks.
pub fn default_file() -> Option<PathBuf> {
    let within = |variable, name| env::var_os(variable).map(|folder| Path::new(&folder).join(name));
    let places = [
        Some("fpc.cfg".into()),
        within("HOME", ".fpc.cfg"),
        within("PPC_CONFIG_PATH", "fpc.cfg"),
        Some("/etc/fpc.cfg".into()),
    ];
    places.into_iter().flatten().find(|path| path.is_file())
}

impl Reader {
    pub fn new(command_line: &[OsString]) -> Self {
        let mut reader = Reader { symbols: Vec::new(), depth: 0 };
        command_line.iter().filter_map(|word| word.to_str()).for_each(|word| reader.notice(word));
        reader
    }

    fn notice(&mut self, option: &str) {
        let defined = option.strip_prefix("-d").map(|name| SymbolChange::Define(name.into()));
        let undefined = option.strip_prefix("-u").map(|name| SymbolChange::Undefine(name.into()));
        self.symbols.extend(defined.or(undefined));
    }

    /// The options of a file, and of those that it includes.
    pub fn read(&mut self, path: &Path) -> Result<Vec<OsString>, String> {
        if self.depth == MAX_DEPTH {
            return Err(format!("'{}' includes itself", path.display()));
        }
        let bytes = fs::read(path)
            .map_err(|cause| format!("cannot read the options in '{}': {cause}", path.display()))?;
        self.depth += 1;
        let options = self.options_in(&String::from_utf8_lossy(&bytes), path);
        self.depth -= 1;
        options
    }

    fn options_in(&mut self, text: &str, path: &Path) -> Result<Vec<OsString>, String> {
        let (mut options, mut open) = (Vec::new(), Vec::<Conditional>::new());
        let place = |line: usize| format!("{}:{line}", path.display());
        for (line, text) in (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim)) {
            let is_active = open.iter().all(|conditional| conditional.holds);
            let Some(directive) = text.strip_prefix('#') else {
                if is_active && !text.is_empty() && !text.starts_with(';') {
                    options.extend(self.option(text)?);
                }
                continue;
            };
            let (word, argument) = directive.split_once([' ', '\t']).unwrap_or((directive, ""));
            let (word, argument) = (word.to_ascii_uppercase(), argument.trim());
            let symbol = argument.split([' ', '\t']).next().unwrap_or_default();
            let unopened = || format!("{}: this `#{word}` belongs to no `#IFDEF`", place(line));
            match word.as_str() {
                "IFDEF" | "IFNDEF" | "SECTION" => {
                    // A section is a conditional that lasts until the next one.
                    open.truncate(if word == "SECTION" { 0 } else { open.len() });
                    let holds = lex::is_defined(symbol, &self.symbols) != (word == "IFNDEF");
                    let is_common = word == "SECTION" && symbol.eq_ignore_ascii_case("common");
                    let line = if word == "SECTION" { 0 } else { line };
                    open.push(Conditional { line, holds: holds || is_common });
                }
                "ELSE" => open.last_mut().ok_or_else(unopened)?.holds ^= true,
                "ENDIF" => _ = open.pop().ok_or_else(unopened)?,
                "DEFINE" if is_active => options.extend(self.option(&format!("-d{symbol}"))?),
                "UNDEF" if is_active => options.extend(self.option(&format!("-u{symbol}"))?),
                "INCLUDE" if is_active => {
                    let named = PathBuf::from(expand(argument));
                    let beside = path.with_file_name(&named);
                    options.extend(self.read(if named.is_file() { &named } else { &beside })?);
                }
                "CFGDIR" if is_active => {
                    options.extend(self.read_folder(expand(argument).as_ref())?)
                }
                _ => {}
            }
        }
        match open.pop().filter(|conditional| conditional.line > 0) {
            Some(Conditional { line, .. }) => Err(format!("{}: `#ENDIF` is missing", place(line))),
            None => Ok(options),
        }
    }

    fn option(&mut self, line: &str) -> Result<Vec<OsString>, String> {
        if let Some(path) = line.strip_prefix('@') {
            return self.read(expand(path).as_ref());
        }
        self.notice(line);
        let is_search_path = ["-F", "-I"].iter().any(|start| line.starts_with(start));
        Ok(match line.split_once(' ') {
            _ if !line.starts_with('-') || is_for_compiled_units(line) => Vec::new(),
            _ if is_search_path => vec![format!("{}{}", &line[..2], expand(&line[2..])).into()],
            Some((name, value)) if line.starts_with("--") => vec![name.into(), value.trim().into()],
            _ => vec![line.into()],
        })
    }

    fn read_folder(&mut self, folder: &Path) -> Result<Vec<OsString>, String> {
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let mut files: Vec<_> = entries.map(|entry| entry.path()).collect();
        files.retain(|file| file.extension().is_some_and(|extension| extension == "cfg"));
        files.sort();
        let lists: Result<Vec<_>, _> = files.iter().map(|file| self.read(file)).collect();
        Ok(lists?.concat())
    }
}

/// The installed fpc's own `.ppu` files are of no use here, and take a hundred folders to search.
fn is_for_compiled_units(option: &str) -> bool {
    let path = expand(option);
    let parts: Vec<&str> = path.split('/').collect();
    option.starts_with("-Fu") && parts.windows(3).any(|part| part[0] == "fpc" && part[2] == "units")
}

/// Puts in what `$FPCTARGET` and its kin, `$NAME$` of the environment, and `~/` stand for.
pub fn expand(text: &str) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(['$', '~']) {
        done.push_str(&rest[..start]);
        rest = &rest[start..];
        let starts_with =
            |word: &str| rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        let known = MACROS.iter().find(|row| starts_with(row.0));
        let variable = match rest[1..].split_once('$') {
            _ if rest.starts_with("~/") && done.len() <= "-Fu".len() => Some(("HOME", 1)),
            Some((name, _)) if rest.starts_with('$') => Some((name, name.len() + 2)),
            _ => None,
        };
        let variable = variable.filter(|(name, _)| !name.is_empty() && !name.contains(['=', '\0']));
        let (value, length) = known
            .map(|&(word, value)| (value.to_owned(), word.len()))
            .or_else(|| variable.and_then(|(name, length)| Some((env::var(name).ok()?, length))))
            .unwrap_or_else(|| (rest[..1].to_owned(), 1));
        done.push_str(&value);
        rest = &rest[length..];
    }
    done + rest
}
