//! The `pascalina` command. Unstable as a library: only the binary calls it.

mod arguments;
mod fpc;
mod lazarus;
mod output;
mod tools;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::sync::OnceLock;
use std::{env, panic};

use arguments::{Cli, Command, Output, Settings};
use clap::{ColorChoice, CommandFactory, FromArgMatches};
use output::{complain, print};

use crate::diagnostics::{Code, Format};
use crate::driver::{self, Compilation, Failure, Goal};
use crate::options::{Options, Toolchain};
use crate::source::{Buffers, MAX_SOURCE_SIZE};
use crate::toolchain::TemporaryFolder;
use crate::{SourceMap, runtime, workbench};

/// The driver reports a panic with its stage. Only the place is known here and not there.
static PLACE: OnceLock<String> = OnceLock::new();

pub fn main() -> ExitCode {
    driver::own_the_process();
    if env::var_os("RUST_BACKTRACE").is_none() {
        panic::set_hook(Box::new(|panic| {
            PLACE.get_or_init(|| panic.location().map(ToString::to_string).unwrap_or_default());
        }));
    }
    ExitCode::from(panic::catch_unwind(dispatch).unwrap_or_else(|_| {
        conclude(Err(Failure::Bug {
            stage: "cli",
            message: "RUST_BACKTRACE=1 shows where".to_owned(),
        }))
    }))
}

/// Says what failed, and gives the exit status.
fn conclude(outcome: Result<(), Failure>) -> u8 {
    let Err(failure) = outcome else { return 0 };
    if let (Failure::Bug { .. }, Some(place)) = (&failure, PLACE.get()) {
        complain(&format!("pascalina: internal error at {place}\n"));
    }
    if !matches!(failure, Failure::Source) {
        complain(&format!("pascalina: {failure}\n"));
    }
    match failure {
        Failure::Source => 1,
        Failure::Bug { .. } => 70,
        _ => 2,
    }
}

fn dispatch() -> u8 {
    let given: Vec<OsString> = env::args_os().collect();
    let matches = match fpc::translate(tools::as_compilation(&given).unwrap_or(given)) {
        Ok(fpc::Translation::Arguments(ours)) => Cli::command().get_matches_from(ours),
        Ok(fpc::Translation::Answer(text)) => return conclude(print(text)),
        Err(why) => return conclude(Err(Failure::Environment(why.into()))),
    };
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|mistake| mistake.exit());
    let matches = matches.subcommand().map_or(&matches, |(_, inner)| inner);
    let job = |file, settings: Settings| Job {
        file: find_source(file),
        buffers: Buffers::default(),
        options: settings.options(matches),
        settings,
    };
    let outcome = match cli.command {
        None => job(cli.file.expect("clap requires a file"), cli.settings).build(&cli.output),
        Some(Command::Run { file, settings, args }) => job(file, settings).run(&args),
        Some(Command::Check { files, settings }) => {
            let mut job = job(PathBuf::new(), settings);
            return files.into_iter().map(|file| conclude(job.check(file))).max().unwrap_or(0);
        }
        Some(Command::Tool(tool)) => return tools::run(tool, matches),
        Some(Command::Explain { code }) => explain(code),
        Some(Command::Regex { request, format }) => {
            reply(workbench::regex::answer(&request), format)
        }
        Some(Command::Automaton { request, format }) => {
            reply(workbench::regex::automaton::answer(&request), format)
        }
        Some(Command::Grammar { request, format }) => {
            reply(workbench::grammar::answer(&request, format, complain), format)
        }
        Some(Command::RuntimeObject { path }) => {
            driver::spare_sources(&path, &SourceMap::default())
                .and_then(|()| output::write_file(&path, runtime::PLAIN.object))
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pascalina", &mut script);
            print(script)
        }
        Some(Command::Man) => {
            let mut page = Vec::new();
            clap_mangen::Man::new(Cli::command()).render(&mut page).expect("a vector takes all");
            print(page)
        }
    };
    conclude(outcome)
}

/// As in Free Pascal, `hello` stands for `hello.pas` if there is one.
fn find_source(named: PathBuf) -> PathBuf {
    let extensions = if named.extension().is_none() { &["pas", "pp", "lpr"][..] } else { &[] };
    let mut candidates = extensions.iter().map(|extension| named.with_extension(extension));
    candidates.find(|candidate| candidate.is_file()).unwrap_or(named)
}

fn wants_colour(settings: &Settings) -> bool {
    match settings.color {
        ColorChoice::Auto => {
            let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                || env::var_os("TERM").is_some_and(|name| name == "dumb");
            io::stderr().is_terminal() && !is_refused
        }
        choice => choice == ColorChoice::Always,
    }
}

/// One source file, and what the user said about it.
struct Job {
    file: PathBuf,
    buffers: Buffers,
    options: Options,
    settings: Settings,
}

impl Job {
    /// Compiles, and prints the diagnostics and timings.
    fn compile(&self, goal: &Goal) -> Compilation {
        let compilation = driver::compile_buffers(&self.file, &self.buffers, goal, &self.options);
        let Compilation { sources, diagnostics, timings, .. } = &compilation;
        let report =
            diagnostics.render(sources, self.settings.error_format, wants_colour(&self.settings));
        if self.settings.error_format != Format::Fpc || print(&report).is_err() {
            complain(&report);
        }
        if self.settings.timings {
            for (stage, time) in timings {
                complain(&format!("{stage} {:.1} ms\n", time.as_secs_f64() * 1e3));
            }
        }
        compilation
    }

    /// Standard input counts as a file in the current folder.
    fn check(&mut self, file: PathBuf) -> Result<(), Failure> {
        if file != Path::new("-") {
            self.file = find_source(file);
            return self.compile(&Goal::Check).outcome;
        }
        self.file = "<stdin>".into();
        let mut text = Vec::new();
        let read = io::stdin().take(MAX_SOURCE_SIZE + 1).read_to_end(&mut text);
        read.map_err(|cause| Failure::Read { path: self.file.clone(), cause })?;
        self.buffers.insert(&self.file, text);
        self.compile(&Goal::Check).outcome
    }

    fn build(&self, wanted: &Output) -> Result<(), Failure> {
        if wanted.no_executable && wanted.emit.is_none() {
            return self.compile(&Goal::Check).outcome;
        }
        let target = self.target(wanted);
        let goal = wanted.emit.map_or_else(|| Goal::Executable(target.clone()), Goal::Emit);
        let Compilation { sources, text, outcome, .. } = self.compile(&goal);
        let write = |path, bytes: &[u8]| {
            driver::spare_sources(path, &sources).and_then(|()| output::write_file(path, bytes))
        };
        match text {
            Some(text) if wanted.path.as_ref().is_none_or(|path| path == "-") => print(text)?,
            Some(text) if outcome.is_ok() => write(&target, text.as_bytes())?,
            _ => {}
        }
        outcome?;
        let Some(dep_file) = &wanted.dep_file else { return Ok(()) };
        write(dep_file, &output::dependency_rule(&target, &sources.files_read()))
    }

    fn target(&self, Output { path, folder, .. }: &Output) -> PathBuf {
        let is_bare = |path: &Path| path.parent() == Some(Path::new(""));
        match (path, folder) {
            (Some(path), Some(folder)) if is_bare(path) => folder.join(path),
            (Some(path), _) => path.clone(),
            (None, Some(folder)) => folder.join(self.file.file_stem().unwrap_or_default()),
            (None, None) => self.file.with_extension(""),
        }
    }

    /// The program takes over this process, and with it the input, output, signals and exit status.
    /// It is started from an open file, whose name and folder are gone by then.
    fn run(mut self, args: &[OsString]) -> Result<(), Failure> {
        self.options.toolchain.get_or_insert(Toolchain::Builtin);
        let failure = |what: &str, cause: io::Error| {
            Failure::Environment(format!("cannot {what}: {}", cause.kind()).into())
        };
        let temporary = env::temp_dir();
        let folder = TemporaryFolder::new_in(&temporary)
            .map_err(|cause| failure(&format!("write to '{}'", temporary.display()), cause))?;
        let path = folder.path().join(self.file.file_stem().unwrap_or("program".as_ref()));
        self.compile(&Goal::Executable(path.clone())).outcome?;
        let program = File::open(path).map_err(|cause| failure("open the program", cause))?;
        drop(folder);
        let mut command = process::Command::new(format!("/proc/self/fd/{}", program.as_raw_fd()));
        let cause = command.arg0(self.file.with_extension("")).args(args).exec();
        Err(failure(&format!("start a program from '{}'", temporary.display()), cause))
    }
}

/// Prints the workbench's answer. A no, or a mistake in what it was given, has exit status 1.
fn reply(
    answer: Result<workbench::Answer, workbench::Error>,
    format: workbench::Format,
) -> Result<(), Failure> {
    for warning in answer.iter().flat_map(|answer| answer.warnings(format)) {
        complain(&format!("{warning}\n"));
    }
    match answer.and_then(|answer| Ok((answer.render(format)?, answer.is_yes))) {
        Ok((text, is_yes)) => print(text).and(if is_yes { Ok(()) } else { Err(Failure::Source) }),
        Err(workbench::Error::Usage(message)) => Err(Failure::Environment(message.into())),
        Err(error) => {
            complain(&format!("{error}\n"));
            Err(Failure::Source)
        }
    }
}

fn explain(code: Option<Code>) -> Result<(), Failure> {
    let Some(code) = code else {
        let titles = Code::all().filter_map(|code| code.explanation()?.lines().next());
        return print(
            titles.flat_map(|title| [title.trim_start_matches("# "), "\n"]).collect::<String>(),
        );
    };
    let unknown = || format!("there is no code {code}; `pascalina explain` lists them all");
    print(code.explanation().ok_or_else(|| Failure::Environment(unknown().into()))?)
}
