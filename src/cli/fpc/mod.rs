//! Free Pascal's flags, rewritten as ours before clap sees them, so that makefiles and online judges
//! keep their command lines.

mod config;
mod questions;
mod verbosity;

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::arguments::Cli;
use super::lazarus;
use verbosity::Verbosity;

/// The names under which a link to us acts as fpc.
const LINKS: &[&str] = &["fpc", "fpc-3.2.2", "ppcx64", "ppcx64-3.2.2", "x86_64-linux-gnu-fpc"];

/// What a command line comes to.
pub enum Translation {
    Arguments(Vec<OsString>),
    /// It only asks about the compiler.
    Answer(String),
}

/// Flags that start so mean nothing here: they are about fpc's own files, tools and messages.
#[rustfmt::skip]
const IGNORED_PREFIXES: &[&str] = &[
    "-v", "-X", "-F", "-A", "-R", "-U", "-Oo", "-Op", "-Oa", "-Os", "-OW", "-Ow", "-WC", "-WG",
    "-V", "-D", "-e", "-ao",
];
#[rustfmt::skip]
const IGNORED: &[&str] = &[
    "-n", "-B", "-B-", "-l", "-l-", "-b", "-bl", "-a", "-al", "-ap", "-ar", "-at", "-fPIC",
    "-Tlinux", "-TLinux", "-TLINUX", "-Px86_64", "-an", "-pg",
];

/// Rewrites a whole command line, which starts with the program's name.
pub fn translate(arguments: impl IntoIterator<Item = OsString>) -> Result<Translation, String> {
    let mut rest = arguments.into_iter().peekable();
    let mut ours: Vec<OsString> = rest.next().into_iter().collect();
    let name = ours.first().and_then(|name| Path::new(name).file_name());
    let is_fpc = name.is_some_and(|name| LINKS.iter().any(|&link| name == link));
    let mut compiling = ["run", "check"].into_iter().chain(super::tools::NAMES);
    ours.extend(rest.next_if(|word| compiling.any(|name| word == name)));
    let is_other_command = |word: &OsString| {
        let is_bare = !word.as_bytes().contains(&b'.') && !word.as_bytes().starts_with(b"-");
        is_bare && (word == "help" || Cli::command().find_subcommand(word).is_some())
    };
    if ours.len() == 1 && rest.peek().is_some_and(is_other_command) {
        return Ok(Translation::Arguments(ours.into_iter().chain(rest).collect()));
    }
    let written: Vec<_> = std::iter::from_fn(|| rest.next_if(|word| word != "--")).collect();
    if let Some(answer) = questions::answer(written.iter().filter_map(|word| word.to_str()))? {
        return Ok(Translation::Answer(answer));
    }
    let flags = with_files_read(written, is_fpc, ours.len() == 1)?;
    if is_fpc {
        let mut verbosity = Verbosity::default();
        flags.iter().filter_map(|flag| flag.to_str()).for_each(|flag| verbosity.notice(flag));
        ours.extend(["--checks=none".into(), "--error-format=fpc".into()]);
        ours.extend(verbosity.flags().into_iter().map(OsString::from));
    }
    ours.extend(translate_flags(flags, is_fpc)?);
    Ok(Translation::Arguments(ours.into_iter().chain(rest).collect()))
}

/// Puts the options of `fpc.cfg` first, then a Lazarus project's, and those of each `@FILE` in its place.
fn with_files_read(
    mut written: Vec<OsString>,
    is_fpc: bool,
    builds: bool,
) -> Result<Vec<OsString>, String> {
    let mut reader = config::Reader::new(&written);
    let wants_default = is_fpc && !written.is_empty() && !written.iter().any(|word| word == "-n");
    let default = wants_default.then(config::default_file).flatten();
    let mut flags = default.map_or(Ok(Vec::new()), |path| reader.read(&path))?;

    let mode = written.iter().find_map(|word| word.to_str()?.strip_prefix("--build-mode="));
    if let Some(place) = written.iter().position(|word| word.as_bytes().ends_with(b".lpi")) {
        let project = lazarus::read(written[place].as_ref(), mode)?;
        flags.extend(project.flags);
        let names_output = |word: &OsString| {
            ["-o", "--output", "--emit"]
                .iter()
                .any(|flag| word.as_bytes().starts_with(flag.as_bytes()))
        };
        if let Some(path) =
            project.executable.filter(|_| builds && !written.iter().any(names_output))
        {
            // As in Lazarus, the folder need not be there yet. If it cannot be made, the build says so.
            let _ = path.parent().map(std::fs::create_dir_all);
            flags.extend(["--output".into(), path.into()]);
        }
        written[place] = project.main.into();
        written.retain(|word| !word.as_bytes().starts_with(b"--build-mode="));
    }
    for word in written {
        match word.as_bytes().strip_prefix(b"@").filter(|_| !Path::new(&word).exists()) {
            Some(path) => flags.extend(reader.read(OsStr::from_bytes(path).as_ref())?),
            None => flags.push(word),
        }
    }
    Ok(flags)
}

fn translate_flags(flags: Vec<OsString>, is_fpc: bool) -> Result<Vec<OsString>, String> {
    let (mut ours, mut rest) = (Vec::new(), flags.into_iter());
    while let Some(argument) = rest.next() {
        match argument.as_bytes() {
            flag @ [b'-', b'T' | b'P', _, ..]
                if !IGNORED.iter().any(|it| flag.eq_ignore_ascii_case(it.as_bytes())) =>
            {
                let flag = argument.display();
                return Err(format!("`{flag}`: targets other than x86-64 Linux are not supported"));
            }
            [b'-', b'T' | b'P', _, ..] => {}
            flag if flag.eq_ignore_ascii_case(b"-Mmacpas") => {
                return Err(
                    "MacPas is not supported; the modes are fpc, tp, objfpc, delphi and iso".into(),
                );
            }
            flag if flag.eq_ignore_ascii_case(b"-Mdelphiunicode") => {
                ours.extend(["-Mdelphi".into(), "--directive=mode delphiunicode".into()]);
            }
            [b'-', b'F', b'a', units @ ..] if !units.is_empty() => {
                ours.push([OsStr::new("--use="), OsStr::from_bytes(units)].join(OsStr::new("")));
            }
            flag if is_fpc && flag.eq_ignore_ascii_case(b"-Miso") => ours.push("-Mfpciso".into()),
            [b'-', b'F', kind @ (b'u' | b'i' | b'l' | b'o' | b'E' | b'U'), attached @ ..] => {
                let value = match attached {
                    [] => rest.next().unwrap_or_default(),
                    _ => OsStr::from_bytes(attached).into(),
                };
                ours.extend(folder_flags(*kind, &value));
            }
            _ => match argument.to_str().and_then(translate_flag) {
                Some(flags) => ours.extend(flags.into_iter().map(OsString::from)),
                None => ours.push(argument),
            },
        }
    }
    Ok(ours)
}

/// `-Fu`, `-Fi` and `-FE`. A search path may list folders with `;`, and end in `*` for all below.
fn folder_flags(kind: u8, value: &OsStr) -> Vec<OsString> {
    let flag = |name: &str, folder: &OsStr| [name.as_ref(), folder].join(OsStr::new("="));
    let name = match kind {
        b'u' => "--unit-path",
        b'i' => "--include-path",
        b'l' | b'o' => "--library-path",
        b'E' => return vec![flag("--output-dir", value)],
        _ => return Vec::new(),
    };
    let value = value.to_str().map_or(value.into(), |text| OsString::from(config::expand(text)));
    let listed = value.as_bytes().split(|&byte| byte == b';').filter(|part| !part.is_empty());
    let folders = listed.flat_map(|part| match part.strip_suffix(b"/*") {
        Some(parent) => {
            let entries = Path::new(OsStr::from_bytes(parent)).read_dir().into_iter().flatten();
            let mut below: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
            below.sort();
            below
        }
        None => vec![OsStr::from_bytes(part).into()],
    });
    folders.map(|folder| flag(name, folder.as_os_str())).collect()
}

/// Our flags for one of fpc's, or `None` to leave the word to clap.
fn translate_flag(flag: &str) -> Option<Vec<String>> {
    let ours = match flag {
        "-O-" => "-O0",
        "-O3" | "-O4" => "-O2",
        "-g-" => return Some(Vec::new()),
        _ if flag.starts_with("-g") && flag.contains('h') && !flag.contains("h-") => {
            return Some(["-g", "--leaks", "--use=heaptrc"].map(str::to_owned).into());
        }
        "-E" | "-s" => "--no-executable",
        _ if let Some(feature) = flag.strip_prefix("-M").filter(|it| is_mode_switch(it)) => {
            return Some(vec![format!("--directive=modeswitch {feature}")]);
        }
        _ if flag.eq_ignore_ascii_case("-Mextendedpascal") => "-Mfpciso",
        _ if let Some(page) = flag.strip_prefix("-Fc") => {
            return Some(vec![format!("--directive=codepage {page}")]);
        }
        _ if let Some(prefix) = flag.strip_prefix("-FN") => {
            return Some(vec![format!("--namespace={prefix}")]);
        }
        _ if flag.starts_with("-g") => "-g",
        _ if let Some(words) = flag.strip_prefix("-k") => {
            return Some(vec![format!("--linker-argument={words}")]);
        }
        _ if let Some(letters) = flag.strip_prefix("-C") => return Some(code_flags(letters)),
        _ if let Some(letters) = flag.strip_prefix("-S") => return Some(syntax_flags(letters)),
        _ if IGNORED.contains(&flag) || IGNORED_PREFIXES.iter().any(|p| flag.starts_with(p)) => {
            return Some(Vec::new());
        }
        _ => return None,
    };
    Some(vec![ours.to_owned()])
}

/// Whether what follows `-M` names a single feature, and no whole mode.
fn is_mode_switch(word: &str) -> bool {
    const FEATURES: &str = "advancedrecords allowinline ansistrings arrayoperators autoderef class \
        classicprocvars cvar defaultparameters duplicatelocals exceptions finalfields hintdirective \
        initfinal isomod isounaryminus multihelpers nestedcomments nestedprocvars nonlocalgoto objpas \
        out pchartostring pointertoprocvar properties repeatforward result systemcodepage \
        typehelpers unicodestrings";
    FEATURES
        .split(' ')
        .any(|feature| feature.eq_ignore_ascii_case(word.trim_end_matches(['+', '-'])))
}

/// Each letter of a group such as `-Cr-o`, its sign, and the text after it.
fn letters(group: &str) -> impl Iterator<Item = (char, char, &str)> {
    group.char_indices().map(|(index, letter)| {
        let after = &group[index + letter.len_utf8()..];
        (letter, if after.starts_with('-') { '-' } else { '+' }, after)
    })
}

/// `-C…`: checks and sizes.
fn code_flags(group: &str) -> Vec<String> {
    let mut flags = Vec::new();
    for (letter, sign, after) in letters(group) {
        match letter {
            'r' => flags.push(format!("--switch=R{sign}")),
            'o' => flags.push(format!("--switch=Q{sign}")),
            'i' => flags.push(format!("--switch=I{sign}")),
            'n' if sign == '+' => flags.push("--no-executable".to_owned()),
            // These take the rest of the word as their value.
            's' | 'a' | 'c' | 'f' | 'F' | 'h' | 'p' | 'P' | 'T' => {
                flags.extend(match (letter, after.to_ascii_lowercase().split_once('=')) {
                    ('s', _) => Some(format!("--stack-size={after}")),
                    ('F', _) => Some(format!("--directive=minfpconstprec {after}")),
                    ('P', Some(("packrecord", size))) => {
                        Some(format!("--directive=packrecords {size}"))
                    }
                    ('P', Some((name, size))) => Some(format!("--directive={name} {size}")),
                    _ => None,
                });
                break;
            }
            _ => {}
        }
    }
    flags
}

/// `-S…`: the mode and other matters of syntax.
fn syntax_flags(group: &str) -> Vec<String> {
    let mut flags = Vec::new();
    for (letter, sign, after) in letters(group) {
        match letter {
            '2' => flags.push("-Mobjfpc".to_owned()),
            'd' => flags.push("-Mdelphi".to_owned()),
            'o' => flags.push("-Mtp".to_owned()),
            'a' => flags.push(format!("--switch=C{sign}")),
            'h' => flags.push(format!("--switch=H{sign}")),
            'j' => flags.push(format!("--switch=J{sign}")),
            'y' => flags.push(format!("--switch=T{sign}")),
            'x' if sign == '+' => flags.push("--directive=modeswitch exceptions".to_owned()),
            'm' if sign == '+' => flags.push("--macros".to_owned()),
            // These take the rest of the word as their value.
            'e' | 'f' | 'I' => {
                let stops_on_warnings =
                    letter == 'e' && after.contains('w') && !after.contains("w-");
                flags.extend(stops_on_warnings.then(|| "-Werror".to_owned()));
                flags.extend((letter == 'I').then(|| format!("--directive=interfaces {after}")));
                break;
            }
            _ => {}
        }
    }
    flags
}

#[cfg(test)]
mod tests {
    #[track_caller]
    fn check(theirs: &str, ours: &str) {
        let Ok(super::Translation::Arguments(mut translated)) =
            super::translate(theirs.split(' ').map(Into::into))
        else {
            panic!("these are flags to compile with")
        };
        // Which warnings are shown is tested with the link itself.
        translated.retain(|flag| !flag.to_string_lossy().starts_with("-Wno-"));
        assert_eq!(translated.join(" ".as_ref()), ours);
    }

    #[test]
    fn a_judges_command_line_is_understood() {
        check(
            "/usr/bin/fpc -n -O3 -Xs -Sgic -vewn -dONLINE_JUDGE -Cs67107839 -Mdelphi -XS a.pas -oa",
            "/usr/bin/fpc --checks=none --error-format=fpc -O2 -dONLINE_JUDGE --stack-size=67107839 -Mdelphi a.pas -oa",
        );
    }

    #[test]
    fn grouped_letters_are_taken_apart() {
        check("p -Cro-t -S2hew -gl", "p --switch=R+ --switch=Q- -Mobjfpc --switch=H+ -Werror -g");
        check(
            "fpc -n -Miso -Faunix,dos",
            "fpc --checks=none --error-format=fpc -Mfpciso --use=unix,dos",
        );
        check("p -Miso", "p -Miso");
        check("p -CpCOREAVX -CfSSE3 -OoREGVAR", "p");
        check(
            "p -Fua;b -Fi c -FEd -FUe",
            "p --unit-path=a --unit-path=b --include-path=c --output-dir=d",
        );
    }

    #[test]
    fn other_commands_and_the_programs_arguments_are_left_alone() {
        check("p run -Cr a.pas -- -Cr", "p run --switch=R+ a.pas -- -Cr");
        check("fpc explain -v", "fpc explain -v");
    }
}
