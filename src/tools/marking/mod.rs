//! `pascalina test`: builds programs, runs each on each case, and compares what they print.
//!
//! The compiler runs as a process of its own for each program, just as the programs do, so that
//! nothing a student hands in can stop the marking of the others.

mod cases;
mod process;
mod report;

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, io};

use cases::{Case, Difference};
use indicatif::{ProgressBar, ProgressStyle};
use process::{Ending, Limits, Ran};
use rayon::prelude::*;
pub use report::Report;

use super::files::{self, Lexed};
use crate::driver::{self, Failure};
use crate::lex::TokenKind;
use crate::options::Options;
use crate::toolchain::{self, TemporaryFolder};

const MEGABYTE: u64 = 1 << 20;
const COMPILER_LIMITS: Limits =
    Limits { time: Duration::from_secs(60), memory: 4096 * MEGABYTE, output: 4096 * MEGABYTE };

/// The doc comments here are the text of `--help`.
#[derive(clap::Args)]
pub struct Request {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder with each case's NAME.in and NAME.out
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    cases: PathBuf,
    /// For each run; waiting for a processor does not count
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    time_limit: Duration,
    /// The memory that a run may use
    #[arg(long, value_name = "MB", default_value = "512", value_parser = megabytes)]
    memory_limit: u64,
    /// What a run may print, or write to one file
    #[arg(long, value_name = "MB", default_value = "16", value_parser = megabytes)]
    output_limit: u64,
    /// How many programs run at a time [default: one for each processor]
    #[arg(long, short, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// How to print the results
    #[arg(long, default_value = "text")]
    pub format: report::Format,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().filter(|number| (0.001..=86_400.0).contains(number));
    number.map(Duration::from_secs_f64).ok_or("give a number from 0.001 to 86400, such as 2 or 0.5")
}

fn megabytes(text: &str) -> Result<u64, &'static str> {
    let number = text.parse::<u64>().ok().filter(|number| (1..=1 << 20).contains(number));
    number.map(|number| number * MEGABYTE).ok_or("give a whole number of megabytes, such as 256")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Accepted,
    WrongAnswer,
    TimeLimit,
    MemoryLimit,
    RunTimeError,
    CompileError,
}

/// What came of one program on one case.
struct Mark {
    verdict: Verdict,
    message: String,
    difference: Option<Difference>,
    ran: Option<Ran>,
}

struct Marker<'a> {
    /// Holds the executables, the inputs, and a folder for each run.
    folder: &'a Path,
    limits: Limits,
    /// The options of the compiler.
    arguments: &'a [OsString],
}

fn failure(message: String) -> Failure {
    Failure::Environment(message.into())
}

/// `arguments` are `options` as the compiler takes them.
pub fn mark(
    request: &Request,
    options: &Options,
    arguments: &[OsString],
) -> Result<Report, Failure> {
    let programs = driver::on_large_stack(|| find_programs(&request.paths, options));
    let programs =
        programs.map_err(|cause| failure(format!("cannot start a thread: {cause}")))??;
    let temporary = std::path::absolute(env::temp_dir()).unwrap_or_else(|_| env::temp_dir());
    let trouble = |cause: io::Error| {
        failure(format!("cannot run programs in '{}': {cause}", temporary.display()))
    };
    let folder = TemporaryFolder::new_in(&temporary).map_err(trouble)?;
    let cases = cases::load(&request.cases, folder.path())?;
    // A right answer is never too long, even with blanks at the ends of its lines.
    let longest = cases.iter().map(|case| case.expected.len() as u64).max().unwrap_or(0);
    let output = request.output_limit.max(3 * longest);
    let limits = Limits { time: request.time_limit, memory: request.memory_limit, output };
    let marker = Marker { folder: folder.path(), limits, arguments };

    let threads = rayon::ThreadPoolBuilder::new().num_threads(request.jobs.map_or(0, usize::from));
    let threads =
        threads.build().map_err(|cause| failure(format!("cannot start a thread: {cause}")))?;
    process::prepare();
    let marks = threads.install(|| {
        let builds =
            each("building", programs.len(), |number| marker.build(number, &programs[number]))?;
        each("running", programs.len() * cases.len(), |number| {
            let (program, case) = (number / cases.len(), &cases[number % cases.len()]);
            match &builds[program] {
                Ok(executable) => marker.judge(executable, case),
                Err(message) => Ok(Mark::without_run(Verdict::CompileError, message.clone())),
            }
        })
    });
    let cases = cases.into_iter().map(|case| case.name).collect();
    Ok(Report { programs, cases, marks: marks.map_err(trouble)? })
}

/// Does `count` tasks in parallel, with a progress bar if standard error is a terminal.
fn each<T: Send>(
    title: &'static str,
    count: usize,
    task: impl Fn(usize) -> io::Result<T> + Sync,
) -> io::Result<Vec<T>> {
    let style = ProgressStyle::with_template("{msg:8} {wide_bar} {pos}/{len}");
    let bar = ProgressBar::new(count as u64).with_style(style.expect("the template is right"));
    bar.set_message(title);
    let counted = |number| {
        if toolchain::is_interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        task(number).inspect(|_| bar.inc(1))
    };
    let results = (0..count).into_par_iter().with_max_len(1).map(counted).collect();
    bar.finish_and_clear();
    results
}

/// The files that are named, and those in the folders that are no units.
fn find_programs(paths: &[PathBuf], options: &Options) -> Result<Vec<PathBuf>, Failure> {
    let mut programs = Vec::new();
    for path in paths {
        let unreadable = |cause| Failure::Read { path: path.clone(), cause };
        if !path.metadata().map_err(unreadable)?.is_dir() {
            programs.push(path.clone());
            continue;
        }
        let listed =
            files::list(path, files::MODULES, usize::MAX, usize::MAX).map_err(unreadable)?;
        let (mut found, mut included) = (Vec::new(), Vec::new());
        for file in listed {
            let lexed = Lexed::new(&file, &Default::default(), options).ok();
            let others =
                lexed.iter().flat_map(|lexed| lexed.sources.files_read().into_iter().skip(1));
            included.extend(others.map(Path::to_owned));
            if lexed.is_none_or(|lexed| lexed.first_token() != TokenKind::Unit) {
                found.push((files::mentions(&file, &Default::default(), &["end."]), file));
            }
        }
        found.retain(|(is_whole, file)| *is_whole || !included.contains(file));
        if found.is_empty() {
            return Err(failure(format!("'{}' holds no Pascal program", path.display())));
        }
        programs.extend(found.into_iter().map(|(_, file)| file));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    programs.retain(|program| seen.insert(program.clone()));
    Ok(programs)
}

impl Mark {
    fn without_run(verdict: Verdict, message: String) -> Mark {
        Mark { verdict, message, difference: None, ran: None }
    }
}

/// The start of what a process has written to its standard error.
fn complaint(path: &Path) -> io::Result<String> {
    use io::Read;
    let mut text = Vec::new();
    File::open(path)?.take(4096).read_to_end(&mut text)?;
    Ok(String::from_utf8_lossy(&text).trim_end().to_owned())
}

impl Marker<'_> {
    /// Gives the executable, or what the compiler says.
    fn build(&self, number: usize, program: &Path) -> io::Result<Result<PathBuf, String>> {
        let executable = self.folder.join(format!("program{number}"));
        let errors = executable.with_extension("errors");
        let mut command = Command::new(env::current_exe()?);
        command.args(["--toolchain=builtin", "--error-format=short"]).args(self.arguments);
        command.arg("-o").arg(&executable).arg("--").arg(program);
        command.stdin(File::open("/dev/null")?).stdout(File::create(&errors)?);
        command.stderr(File::options().append(true).open(&errors)?);
        Ok(match process::run(command, COMPILER_LIMITS)?.ending {
            Ending::Exit(0) if executable.exists() => Ok(executable),
            Ending::Exit(0) => Err("this is a unit, not a program".into()),
            Ending::Exit(_) => {
                let said = complaint(&errors)?;
                let has_errors = said.contains(": error[");
                let lines = said.lines().filter(|line| !has_errors || !line.contains(": warning["));
                Err(lines.collect::<Vec<_>>().join("\n"))
            }
            _ => Err("the compiler ran out of time or memory".into()),
        })
    }

    fn judge(&self, executable: &Path, case: &Case) -> io::Result<Mark> {
        let Limits { time, memory, output } = self.limits;
        let too_much_memory = format!("it needs more than {} MB", memory / MEGABYTE);
        if !process::can_load(executable, self.limits)? {
            return Ok(Mark::without_run(Verdict::MemoryLimit, too_much_memory));
        }
        let run = tempfile::tempdir_in(self.folder)?;
        let [home, printed, errors] = ["home", "output", "errors"].map(|it| run.path().join(it));
        fs::create_dir(&home)?;
        let mut command = Command::new(executable);
        command.current_dir(&home).env_clear().env("HOME", &home).env("TMPDIR", &home);
        command.envs(["PATH", "LANG", "TZ"].iter().filter_map(|it| Some((it, env::var_os(it)?))));
        command.stdin(File::open(&case.input)?);
        command.stdout(File::create(&printed)?).stderr(File::create(&errors)?);
        let ran = process::run(command, self.limits)?;

        // The program may have removed them.
        let printed = fs::read(printed).unwrap_or_default();
        let said = complaint(&errors).unwrap_or_default();
        let lacks_memory = ["error 203", "EOutOfMemory"].iter().any(|sign| said.contains(sign));
        let (mut difference, is_flood) = (None, printed.len() as u64 >= output);
        let (verdict, message) = match ran.ending {
            _ if is_flood => {
                difference = cases::compare(&case.expected, &printed);
                (Verdict::WrongAnswer, format!("it prints more than {} MB", output / MEGABYTE))
            }
            Ending::OutOfTime => {
                (Verdict::TimeLimit, format!("it takes more than {} s", time.as_secs_f64()))
            }
            Ending::OutOfMemory => (Verdict::MemoryLimit, too_much_memory),
            Ending::Exit(203 | 217) if lacks_memory => (Verdict::MemoryLimit, too_much_memory),
            Ending::Signal(libc::SIGXFSZ) => (
                Verdict::RunTimeError,
                format!("it writes more than {} MB to a file", output / MEGABYTE),
            ),
            Ending::Signal(number) => (Verdict::RunTimeError, format!("signal {number} ends it")),
            Ending::Exit(0) => {
                difference = cases::compare(&case.expected, &printed);
                match &difference {
                    Some(difference) => (Verdict::WrongAnswer, difference.to_string()),
                    None => (Verdict::Accepted, String::new()),
                }
            }
            Ending::Exit(status) => {
                let report = said.find("run-time error").map(|start| &said[start..]);
                (
                    Verdict::RunTimeError,
                    report.map_or(format!("it ends with status {status}"), String::from),
                )
            }
        };
        Ok(Mark { verdict, message, difference, ran: Some(ran) })
    }
}
