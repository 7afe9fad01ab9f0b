//! Compiles wrong programs, and compares what the compiler says with snapshots.
//!
//! - Each code has a page in `src/diagnostics/explain`. The programs under its `## Wrong` heading
//!   must give that code, and those under `## Right` must compile in silence. After "```pascal" may
//!   stand flags, `file=NAME` for a unit or include file, and `saved-as=ENCODING`.
//! - Each `tests/diagnostics/**/NAME.pas` has its snapshot in `NAME.stderr`. It may start with a line
//!   such as `{ flags: -M iso }`. Folders named `units` hold files that those programs use.
//!
//! `UPDATE_SNAPSHOTS=1 cargo test --test diagnostics` writes the snapshots anew.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use libtest_mimic::{Arguments, Failed, Trial};
use pascalina::Code;

const CODES: &str = "src/diagnostics/codes";
const PAGES: &str = "src/diagnostics/explain";
const PROGRAMS: &str = "tests/diagnostics";

fn main() {
    let mut codes = declared_codes();
    codes.extend(Code::all());
    codes.sort();
    codes.dedup();
    let pages =
        codes.into_iter().map(|code| Trial::test(format!("explain/{code}"), move || page(code)));
    let programs = files_under(Path::new(PROGRAMS), "pas").into_iter().map(|path| {
        let name = path.strip_prefix(PROGRAMS).unwrap().with_extension("");
        Trial::test(name.display().to_string(), move || program(&path))
    });
    libtest_mimic::run(&Arguments::from_args(), pages.chain(programs).collect()).exit();
}

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("units") {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|ours| ours == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The codes in lines such as `pub const BAD_CHARACTER: Code = Error(1);`.
fn declared_codes() -> Vec<Code> {
    let code_in = |line: &str| {
        let (kind, number) = line.split_once(": Code = ")?.1.strip_suffix(");")?.split_once('(')?;
        format!("{}{number}", &kind[..1]).parse().ok()
    };
    let texts = files_under(Path::new(CODES), "rs").into_iter().map(fs::read_to_string);
    texts.flat_map(|text| text.unwrap().lines().filter_map(code_in).collect::<Vec<_>>()).collect()
}

/// What `pascalina check` says of a file in `folder`.
fn check(folder: &Path, file: &str, flags: &[&str]) -> Result<String, Failed> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pascalina"));
    let output = command.current_dir(folder).args(["check", file]).args(flags).output()?;
    let said = String::from_utf8(output.stderr)?;
    let fails =
        ["error[", r#""severity":"error""#, "-Werror"].iter().any(|sign| said.contains(sign));
    if output.status.code() != Some(fails.into()) {
        return Err(format!("{}\n{said}", output.status).into());
    }
    Ok(said)
}

fn compare(said: &str, snapshot: &Path) -> Result<(), Failed> {
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        return Ok(fs::write(snapshot, said)?);
    }
    let expected = fs::read_to_string(snapshot).unwrap_or_else(|_| "(no snapshot)\n".into());
    if said == expected {
        return Ok(());
    }
    let path = snapshot.display();
    Err(format!("{path} has\n{expected}\nbut the compiler says\n{said}").into())
}

fn program(path: &Path) -> Result<(), Failed> {
    let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();
    let flags = text.strip_prefix("{ flags:").and_then(|rest| rest.split('}').next());
    let flags: Vec<&str> = flags.unwrap_or_default().split_whitespace().collect();
    let said = check(path.parent().unwrap(), path.file_name().unwrap().to_str().unwrap(), &flags)?;
    compare(&said, &path.with_extension("stderr"))
}

fn page(code: Code) -> Result<(), Failed> {
    if !declared_codes().contains(&code) {
        return Err(format!("no file in {CODES} declares {code}").into());
    }
    let page = code.explanation().ok_or(format!("{PAGES}/{code}.md is missing"))?;
    if !page.starts_with(&format!("# {code}: ")) {
        return Err(format!("the page must start with `# {code}: ` and a title").into());
    }
    let (_, examples) = page.split_once("\n## Wrong").ok_or("the page has no `## Wrong`")?;
    let (wrong, right) = examples.split_once("\n## Right").ok_or("the page has no `## Right`")?;

    let complaints = check_examples(right, "right.pas")?.concat();
    if !complaints.is_empty() {
        return Err(format!("the right example is not clean:\n{complaints}").into());
    }
    let said = check_examples(wrong, "wrong.pas")?;
    if let Some(other) = said.iter().find(|said| !said.contains(&format!("[{code}]"))) {
        return Err(format!("the wrong example does not give {code}:\n{other}").into());
    }
    compare(&said.concat(), &Path::new(PROGRAMS).join(format!("explain/{code}.stderr")))
}

/// What the compiler says of each program in a section of a page.
fn check_examples(section: &str, name: &str) -> Result<Vec<String>, Failed> {
    let folder = tempfile::tempdir()?;
    let mut programs = Vec::new();
    for block in section.split("```pascal").skip(1) {
        let (info, rest) = block.split_once('\n').ok_or("a block ends in its first line")?;
        let text = rest.split("```").next().unwrap_or_default();
        let (settings, flags): (Vec<_>, Vec<_>) = info
            .split_whitespace()
            .partition(|word| word.starts_with("file=") || word.starts_with("saved-as="));
        let setting = |key| settings.iter().find_map(|word: &&str| word.strip_prefix(key));
        let label = setting("saved-as=").unwrap_or("utf-8");
        let encoding =
            encoding_rs::Encoding::for_label(label.as_bytes()).ok_or("no such encoding")?;
        let bytes = encoding.encode(text).0;
        match setting("file=") {
            Some(file) => fs::write(folder.path().join(file), bytes)?,
            None => programs.push((bytes, flags)),
        }
    }
    if programs.is_empty() {
        return Err(format!("the page has no example to save as {name}").into());
    }
    let check_one = |(bytes, flags): &(_, Vec<&str>)| {
        fs::write(folder.path().join(name), bytes)?;
        check(folder.path(), name, flags)
    };
    programs.iter().map(check_one).collect()
}
