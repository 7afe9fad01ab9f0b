//! Compiles and runs whole programs: every `.pas` that has a `.out`, under `tests/programs/` and `samples/`.
//!
//! Beside `name.pas` stand `name.out` (its output), and optionally `name.in` (its input) and `name.err`
//! (what it writes to standard error, or else nothing; a program that fails must have one). Each is run
//! at `-O0`, `-O1` and `-O2`, in an empty folder. Outside `library/`, the last comes from the builtin toolchain,
//! whose executable must also hold the same code and data as the system's. A first line such as
//!
//! ```text
//! { test: flags --checks all -M iso; exit 201; args one two; no leaks; fpc differs: the reason }
//! ```
//!
//! gives the compiler's flags, the exit code and the program's arguments; asks for one more run, which must
//! leave no heap block behind; and excuses the program from the ignored test that checks `name.out` against fpc.
//! `links C` says that `ld` links it under either toolchain, so that there are no two executables to compare.

#[path = "programs/terminal.rs"]
mod terminal;
#[path = "programs/toolchains.rs"]
mod toolchains;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output, Stdio};
use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, Trial};
use regex::bytes::Regex;

/// A program that has not ended by then never will.
const TIME_LIMIT: &str = "60";

#[derive(Default)]
struct Program {
    source: PathBuf,
    flags: Vec<String>,
    arguments: Vec<String>,
    exit_code: i32,
    must_not_leak: bool,
    differs_from_fpc: bool,
    links_c: bool,
}

impl Program {
    fn load(source: PathBuf) -> Self {
        let text =
            String::from_utf8_lossy(&fs::read(&source).expect("a test is readable")).into_owned();
        let mut program = Self { source, ..Self::default() };
        let header = text
            .lines()
            .next()
            .and_then(|line| line.trim_end().strip_prefix("{ test:")?.strip_suffix('}'));
        assert_eq!(
            text.matches("{ test:").count(),
            usize::from(header.is_some()),
            "{}: the settings must be the whole first line",
            program.source.display()
        );
        for setting in header.into_iter().flat_map(|header| header.split(';')) {
            let words: Vec<&str> = setting.split_whitespace().collect();
            let owned = |words: &[&str]| words.iter().map(ToString::to_string).collect();
            match words[..] {
                ["flags", ref flags @ ..] => program.flags = owned(flags),
                ["args", ref arguments @ ..] => program.arguments = owned(arguments),
                ["exit", code] => {
                    program.exit_code = code.parse().expect("an exit code is a number")
                }
                ["no", "leaks"] => program.must_not_leak = true,
                ["links", "C"] => program.links_c = true,
                ["fpc", "differs:", _, ..] => program.differs_from_fpc = true,
                _ => panic!("{}: unknown setting `{setting}`", program.source.display()),
            }
        }
        program
    }

    fn companion(&self, extension: &str) -> Option<Vec<u8>> {
        fs::read(self.source.with_extension(extension)).ok()
    }

    /// Builds the program into `folder`. The compiler starts beside the source, so reports name just the file.
    fn build(&self, mut compiler: Command, folder: &Path) -> Result<PathBuf, Failed> {
        let executable = folder.join("program");
        let output = compiler
            .current_dir(self.source.parent().expect("a file is in a folder"))
            .arg(format!("-o{}", executable.display()))
            .arg(self.source.file_name().expect("a file has a name"))
            .output()?;
        if !output.status.success() {
            return Err(format!(
                "does not compile:\n{}",
                String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
            )
            .into());
        }
        Ok(executable)
    }

    fn pascalina(&self, flags: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pascalina"));
        command.args(&self.flags).args(flags);
        command
    }

    /// fpc with the nearest equivalents of the program's flags.
    fn fpc(&self, folder: &Path) -> Command {
        let flags = self.flags.join(" ").replace("-M ", "-M").replace("--checks all", "-Cr -Co");
        let flags = flags.replace("-Werror", "").replace("--cpu baseline", "");
        let mut command = Command::new("fpc");
        command
            .args(flags.replace("--checks none", "").split_whitespace())
            .arg(format!("-FU{}", folder.display()));
        command
    }

    /// Checks the output and the exit code, and gives what went to standard error.
    fn run(&self, executable: &Path, environment: &[(&str, &str)]) -> Result<Vec<u8>, Failed> {
        let folder = tempfile::tempdir()?;
        let input =
            fs::File::open(self.source.with_extension("in")).map_or(Stdio::null(), Stdio::from);
        let Output { status, stdout, stderr } = Command::new("timeout")
            .arg(TIME_LIMIT)
            .arg(executable)
            .args(&self.arguments)
            .envs(environment.iter().copied())
            .current_dir(folder.path())
            .stdin(input)
            .output()?;
        let errors = String::from_utf8_lossy(&stderr);
        compare("output", &self.companion("out").unwrap_or_default(), &stdout)
            .map_err(|why| format!("{why}\n{errors}"))?;
        if status.code() != Some(self.exit_code) {
            return Err(
                format!("expected exit code {}, got {status}\n{errors}", self.exit_code).into()
            );
        }
        Ok(stderr)
    }

    fn test_at(&self, level: &str) -> Result<(), Failed> {
        let folder = tempfile::tempdir()?;
        self.check(&self.build(self.pascalina(&[level]), folder.path())?)
    }

    fn check(&self, executable: &Path) -> Result<(), Failed> {
        let errors = self.run(executable, &[])?;
        let expected = match self.companion("err") {
            None if self.exit_code != 0 => return Err("a program that fails needs a `.err`".into()),
            expected => expected.unwrap_or_default(),
        };
        // How deep a recursion gets depends on the size of its frames.
        let depth = Regex::new(r"\(\d{4,} times\)").expect("the pattern is valid");
        Ok(compare("standard error", &expected, &depth.replace_all(&errors, b"(many times)"))?)
    }

    fn test_builtin(&self) -> Result<(), Failed> {
        let folder = tempfile::tempdir()?;
        let text = fs::read(self.build(self.pascalina(&["--emit", "asm"]), folder.path())?)?;

        let executable = self.build(self.pascalina(&["--toolchain", "builtin"]), folder.path())?;
        toolchains::compare(&String::from_utf8(text)?, &executable)?;
        self.check(&executable)
    }

    fn test_leaks(&self) -> Result<(), Failed> {
        let folder = tempfile::tempdir()?;
        let flags: &[&str] = if self.flags.iter().any(|flag| flag == "--checks") {
            &[]
        } else {
            &["--checks", "all"]
        };
        let errors = self.run(
            &self.build(self.pascalina(flags), folder.path())?,
            &[("PASCALINA_HEAP_REPORT", "1")],
        )?;
        if errors.ends_with(b"live blocks: 0\n") {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&errors).into())
        }
    }

    fn test_with_fpc(&self) -> Result<(), Failed> {
        let folder = tempfile::tempdir()?;
        self.run(&self.build(self.fpc(folder.path()), folder.path())?, &[]).map(drop)
    }
}

/// Names the first line that differs.
fn compare(what: &str, expected: &[u8], actual: &[u8]) -> Result<(), String> {
    let lines = |bytes: &[u8]| -> Vec<String> {
        let lines = bytes
            .split_inclusive(|&byte| byte == b'\n')
            .map(|line| line.escape_ascii().to_string());
        lines.chain(["(the end)".into()]).collect()
    };
    let mut pairs = (1..).zip(lines(expected).into_iter().zip(lines(actual)));
    match pairs.find(|(_, (expected, actual))| expected != actual) {
        Some((line, (expected, actual))) => Err(format!(
            "line {line} of the {what} differs\nexpected: {expected}\n  actual: {actual}"
        )),
        None => Ok(()),
    }
}

fn find_programs(folder: &Path, sources: &mut Vec<PathBuf>) {
    for path in
        fs::read_dir(folder).expect("the folder is readable").flatten().map(|entry| entry.path())
    {
        if path.is_dir() {
            find_programs(&path, sources);
        } else if path.extension().is_some_and(|extension| extension == "pas")
            && path.with_extension("out").exists()
        {
            sources.push(path);
        }
    }
}

fn trials(name: &str, program: &Arc<Program>) -> Vec<Trial> {
    let trial = |variant: &str, test: fn(&Program, &str) -> Result<(), Failed>| {
        let (program, variant) = (Arc::clone(program), variant.to_owned());
        Trial::test(format!("{name} {variant}"), move || test(&program, &variant))
    };
    let mut trials = vec![trial("-O0", Program::test_at), trial("-O1", Program::test_at)];
    // Comparing the toolchains takes a second build, and the library's programs are the largest.
    trials.push(match program.links_c || name.starts_with("library/") {
        true => trial("-O2", Program::test_at),
        false => trial("-O2 builtin", |program, _| program.test_builtin()),
    });

    if program.must_not_leak {
        trials.push(trial("leaks", |program, _| program.test_leaks()));
    }
    if !program.differs_from_fpc {
        trials.push(trial("fpc", |program, _| program.test_with_fpc()).with_ignored_flag(true));
    }
    trials
}

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut all = terminal::trials();
    for (base, folder) in [(root.join("tests/programs"), ""), (root.to_owned(), "samples")] {
        let mut sources = Vec::new();
        find_programs(&base.join(folder), &mut sources);
        sources.sort();
        for source in sources {
            let name = source.strip_prefix(&base).expect("it was found there").with_extension("");
            all.extend(trials(&name.to_string_lossy(), &Arc::new(Program::load(source))));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), all).exit_code()
}
