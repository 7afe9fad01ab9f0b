//! Free Pascal's flags, rewritten as ours before clap sees them, so that makefiles and online judges
//! keep their command lines.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::arguments::Cli;

/// Flags that start so mean nothing here: they are about fpc's own files, tools and messages.
#[rustfmt::skip]
const IGNORED_PREFIXES: &[&str] = &[
    "-v", "-X", "-F", "-k", "-A", "-R", "-U", "-Oo", "-Op", "-Oa", "-Os", "-OW", "-Ow", "-WC", "-WG",
];
#[rustfmt::skip]
const IGNORED: &[&str] = &[
    "-n", "-B", "-B-", "-l", "-l-", "-b", "-bl", "-a", "-al", "-ap", "-ar", "-at", "-fPIC",
    "-Tlinux", "-TLinux", "-TLINUX", "-Px86_64",
];

/// Rewrites a whole command line, which starts with the program's name.
pub fn translate(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut rest = arguments.into_iter().peekable();
    let mut ours: Vec<OsString> = rest.next().into_iter().collect();
    let is_fpc = ours.first().and_then(|name| Path::new(name).file_name()) == Some("fpc".as_ref());
    ours.extend(rest.next_if(|word| word == "run" || word == "check"));
    let is_other_command = |word: &OsString| {
        let is_bare = !word.as_bytes().contains(&b'.') && !word.as_bytes().starts_with(b"-");
        is_bare && (word == "help" || Cli::command().find_subcommand(word).is_some())
    };
    if ours.len() == 1 && rest.peek().is_some_and(is_other_command) {
        return ours.into_iter().chain(rest).collect();
    }
    if is_fpc {
        ours.push("--checks=none".into());
    }
    while let Some(argument) = rest.next_if(|word| word != "--") {
        match argument.as_bytes() {
            [b'-', b'F', b'a', units @ ..] if !units.is_empty() => {
                ours.push([OsStr::new("--use="), OsStr::from_bytes(units)].join(OsStr::new("")));
            }
            flag if is_fpc && flag.eq_ignore_ascii_case(b"-Miso") => ours.push("-Mfpciso".into()),
            [b'-', b'F', kind @ (b'u' | b'i' | b'E' | b'U'), attached @ ..] => {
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
    ours.into_iter().chain(rest).collect()
}

/// `-Fu`, `-Fi` and `-FE`. A search path may list folders with `;`, and end in `*` for all below.
fn folder_flags(kind: u8, value: &OsStr) -> Vec<OsString> {
    let flag = |name: &str, folder: &OsStr| [name.as_ref(), folder].join(OsStr::new("="));
    let name = match kind {
        b'u' => "--unit-path",
        b'i' => "--include-path",
        b'E' => return vec![flag("--output-dir", value)],
        _ => return Vec::new(),
    };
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
            return Some(vec!["-g".to_owned(), "--leaks".to_owned()]);
        }
        _ if flag.starts_with("-g") => "-g",
        _ if let Some(letters) = flag.strip_prefix("-C") => return Some(code_flags(letters)),
        _ if let Some(letters) = flag.strip_prefix("-S") => return Some(syntax_flags(letters)),
        _ if IGNORED.contains(&flag) || IGNORED_PREFIXES.iter().any(|p| flag.starts_with(p)) => {
            return Some(Vec::new());
        }
        _ => return None,
    };
    Some(vec![ours.to_owned()])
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
            // These take the rest of the word as their value.
            's' | 'a' | 'c' | 'f' | 'F' | 'h' | 'p' | 'P' | 'T' => {
                flags.extend((letter == 's').then(|| format!("--stack-size={after}")));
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
            'm' if sign == '+' => flags.push("--macros".to_owned()),
            // These take the rest of the word as their value.
            'e' | 'f' | 'I' => {
                let stops_on_warnings =
                    letter == 'e' && after.contains('w') && !after.contains("w-");
                flags.extend(stops_on_warnings.then(|| "-Werror".to_owned()));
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
        let translated = super::translate(theirs.split(' ').map(Into::into));
        assert_eq!(translated.join(" ".as_ref()), ours);
    }

    #[test]
    fn a_judges_command_line_is_understood() {
        check(
            "/usr/bin/fpc -n -O3 -Xs -Sgic -vewn -dONLINE_JUDGE -Cs67107839 -Mdelphi -XS a.pas -oa",
            "/usr/bin/fpc --checks=none -O2 -dONLINE_JUDGE --stack-size=67107839 -Mdelphi a.pas -oa",
        );
    }

    #[test]
    fn grouped_letters_are_taken_apart() {
        check("p -Cro-t -S2hew -gl", "p --switch=R+ --switch=Q- -Mobjfpc --switch=H+ -Werror -g");
        check("fpc -Miso -Faunix,dos", "fpc --checks=none -Mfpciso --use=unix,dos");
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
