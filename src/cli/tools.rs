//! The commands `fix`, `fmt`, `lsp` and `test`. The doc comments of `Tool` are the text of `--help`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory, Subcommand, ValueHint};

use super::arguments::{Cli, Settings};
use super::output::{complain, print};
use super::{conclude, find_source, fpc, wants_colour};
use crate::diagnostics::{Diagnostics, Format, printable};
use crate::driver::{self, Failure};
use crate::options::Options;
use crate::source::{Buffers, MAX_SOURCE_SIZE, SourceMap};
use crate::tools::format::Outcome;
use crate::tools::{files, fix, format, lsp, marking, rewrite};

pub const NAMES: [&str; 4] = ["fix", "fmt", "lsp", "test"];

#[derive(Subcommand)]
pub enum Tool {
    /// Make the edits that the diagnostics are sure of
    #[command(args_override_self = true)]
    Fix {
        /// The files to mend, each on its own; `-` reads standard input and prints
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
        /// Print the edits as a diff, and change nothing
        #[arg(long)]
        dry_run: bool,
        #[command(flatten, next_help_heading = "Compiler options")]
        settings: Settings,
    },
    /// Lay out source files in one style
    #[command(args_override_self = true)]
    Fmt {
        /// The files to format in place, or folders of them; `-` reads standard input and prints
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
        /// Change nothing; name the files that would change, and end with status 1 if there are any
        #[arg(long)]
        check: bool,
        #[command(flatten, next_help_heading = "Compiler options")]
        settings: Settings,
    },
    /// Serve an editor by the Language Server Protocol, on standard input and output
    #[command(args_override_self = true)]
    Lsp {
        /// Has no effect; some editors pass it
        #[arg(long)]
        stdio: bool,
        #[command(flatten, next_help_heading = "Compiler options")]
        settings: Settings,
    },
    /// Mark programs against cases of input and output. This is no sandbox
    #[command(args_override_self = true)]
    Test {
        #[command(flatten)]
        request: marking::Request,
        #[command(flatten, next_help_heading = "Compiler options")]
        settings: Settings,
    },
}

/// `pascalina test -O2` compiles `test.pas` if there is one, as it did before there was such a command.
pub fn as_compilation(arguments: &[OsString]) -> Option<Vec<OsString>> {
    let word = arguments.get(1).filter(|word| NAMES.iter().any(|name| word == name))?;
    let file = Some(find_source(word.into())).filter(|file| file != word)?;
    let mut changed = arguments.to_vec();
    changed[1] = file.into();
    let Ok(fpc::Translation::Arguments(ours)) = fpc::translate(changed.clone()) else {
        return None;
    };
    Cli::command().try_get_matches_from(ours).is_ok().then_some(changed)
}

/// Gives the exit status.
pub fn run(tool: Tool, matches: &ArgMatches) -> u8 {
    let ended = match tool {
        Tool::Fix { files, dry_run, settings } => driver::on_large_stack(|| {
            let job = Job { options: settings.options(matches), settings };
            files.into_iter().map(|file| conclude(job.fix(file, dry_run))).max().unwrap_or(0)
        }),
        Tool::Fmt { files, check, settings } => driver::on_large_stack(|| {
            let job = Job { options: settings.options(matches), settings };
            let statuses = files.into_iter().flat_map(|named| match sources_in(named) {
                Ok(files) => {
                    files.into_iter().map(|file| conclude(job.format(file, check))).collect()
                }
                Err(failure) => vec![conclude(Err(failure))],
            });
            statuses.max().unwrap_or(0)
        }),
        Tool::Lsp { settings, .. } => {
            driver::on_large_stack(|| conclude(lsp::serve(settings.options(matches))))
        }
        Tool::Test { request, settings } => Ok(conclude(test(&request, &settings, matches))),
    };
    ended.unwrap_or_else(|cause| {
        conclude(Err(Failure::Environment(format!("cannot start a thread: {cause}").into())))
    })
}

fn test(
    request: &marking::Request,
    settings: &Settings,
    matches: &ArgMatches,
) -> Result<(), Failure> {
    let report = marking::mark(request, &settings.options(matches), &settings_as_given(matches))?;
    print(report.render(request.format))?;
    report.is_all_accepted().then_some(()).ok_or(Failure::Source)
}

/// The compiler's options among the arguments, in their order.
fn settings_as_given(matches: &ArgMatches) -> Vec<OsString> {
    let mut given = Vec::new();
    for option in Settings::augment_args(clap::Command::new("")).get_arguments() {
        let id = option.get_id().as_str();
        if matches.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        let name = match (option.get_long(), option.get_short()) {
            (Some(long), _) => {
                format!("--{long}{}", if option.get_action().takes_values() { "=" } else { "" })
            }
            (None, short) => format!("-{}", short.unwrap_or('-')),
        };
        let places = matches.indices_of(id).into_iter().flatten();
        for (place, value) in places.zip(matches.get_raw(id).into_iter().flatten()) {
            let value = if option.get_action().takes_values() { value } else { OsStr::new("") };
            given.push((place, [name.as_ref(), value].join(OsStr::new(""))));
        }
    }
    given.sort();
    given.into_iter().map(|(_, argument)| argument).collect()
}

fn sources_in(named: PathBuf) -> Result<Vec<PathBuf>, Failure> {
    if !named.is_dir() {
        return Ok(vec![named]);
    }
    files::list(&named, files::MODULES, usize::MAX, usize::MAX)
        .map_err(|cause| Failure::Read { path: named, cause })
}

struct Job {
    options: Options,
    settings: Settings,
}

/// A file to change, or standard input.
struct Input {
    path: PathBuf,
    saved: Vec<u8>,
    is_piped: bool,
}

impl Input {
    fn read(named: PathBuf) -> Result<Input, Failure> {
        let is_piped = named == Path::new("-");
        let path = if is_piped { "<stdin>".into() } else { find_source(named) };
        let (mut saved, most) = (Vec::new(), MAX_SOURCE_SIZE + 1);
        let read = match is_piped {
            true => io::stdin().take(most).read_to_end(&mut saved),
            false => File::open(&path).and_then(|file| file.take(most).read_to_end(&mut saved)),
        };
        read.map_err(|cause| Failure::Read { path: path.clone(), cause })?;
        Ok(Input { path, saved, is_piped })
    }

    fn replace(&self, new: &[u8]) -> Result<(), Failure> {
        match self {
            Input { is_piped: true, .. } => print(new),
            Input { saved, .. } if saved == new => Ok(()),
            Input { path, saved, .. } => rewrite::replace_file(path, saved, new).map_err(|cause| {
                Failure::Environment(format!("cannot change '{}': {cause}", path.display()).into())
            }),
        }
    }

    fn name(&self) -> String {
        printable(&self.path.to_string_lossy())
    }
}

impl Job {
    fn show(&self, diagnostics: &Diagnostics, sources: &SourceMap) {
        complain(&diagnostics.render(
            sources,
            self.settings.error_format,
            wants_colour(&self.settings),
        ));
    }

    /// JSON goes to standard error too, and must stay alone there.
    fn remark(&self, text: String) {
        if self.settings.error_format != Format::Json {
            complain(&(text + "\n"));
        }
    }

    fn fix(&self, named: PathBuf, is_dry_run: bool) -> Result<(), Failure> {
        let (input, buffers, options) = (Input::read(named)?, &Buffers::default(), &self.options);
        let root = match files::has_extension(&input.path, files::FRAGMENTS) {
            false => input.path.clone(),
            true => files::host_of(&input.path, &[], buffers, options).ok_or_else(|| {
                let message = format!("no program or unit nearby includes '{}'", input.name());
                Failure::Environment(message.into())
            })?,
        };
        let subject = fix::Subject { path: &input.path, root: &root, buffers, options };
        let (last, mended) = fix::fix(&subject, input.saved.clone())?;
        if is_dry_run {
            print(rewrite::diff(&input.path, &input.saved, &last.saved))?;
        } else {
            input.replace(&last.saved)?;
            for fix::Mended { line, code, action } in mended {
                self.remark(format!(
                    "{}:{line}: mended {code}: {}",
                    input.name(),
                    printable(&action)
                ));
            }
        }
        self.show(&last.done.diagnostics, &last.done.sources);
        last.done.outcome
    }

    fn format(&self, named: PathBuf, only_checks: bool) -> Result<(), Failure> {
        let (input, mut buffers) = (Input::read(named)?, Buffers::default());
        buffers.insert(&input.path, &input.saved[..]);
        match format::format(&input.path, &buffers, &self.options)? {
            Outcome::Formatted(new) if !only_checks => input.replace(&new),
            Outcome::Formatted(new) if new == input.saved => Ok(()),
            Outcome::Formatted(_) => print(input.name() + "\n").and(Err(Failure::Source)),
            Outcome::Refused(sources, diagnostics) => {
                self.show(&diagnostics, &sources);
                self.remark(format!("pascalina: '{}' is left as it is", input.name()));
                // An editor puts what its filter prints in place of the text.
                if !only_checks {
                    input.replace(&input.saved)?;
                }
                Err(Failure::Source)
            }
        }
    }
}
