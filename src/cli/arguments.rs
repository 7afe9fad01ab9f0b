//! The command line as clap reads it. The doc comments here are the text of `--help`.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgMatches, Args, ColorChoice, Parser, Subcommand, ValueHint};

use crate::diagnostics::{Code, Format};
use crate::dialect::Mode;
use crate::driver::Emit;
use crate::options::{Checks, Cpu, Layout, OptLevel, Options, SymbolChange, Toolchain};
use crate::source::Encoding;
use crate::workbench;

const FPC_FLAGS: &str = "\
Free Pascal's flags work too: -Fu -Fi -FE -Cr -Co -Ci -Cs -S… -g… -O…; those that mean nothing here, \
such as -B -l -X…, are accepted. @FILE reads options in the syntax of fpc.cfg.

Exit status: 0 done, 1 errors in the source, 2 wrong usage or a failure of the environment.";

/// A Pascal compiler for x86-64 Linux that explains mistakes and shows every stage
#[derive(Parser)]
#[command(name = "pascalina", version, after_help = FPC_FLAGS, args_override_self = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The program to compile, or a Lazarus project (.lpi, with --build-mode=NAME)
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it, leaving no file
    #[command(args_override_self = true)]
    Run {
        /// The program to run
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        #[command(flatten)]
        settings: Settings,
        /// The program's own arguments
        #[arg(last = true)]
        args: Vec<OsString>,
    },
    /// Report a program's mistakes, and write nothing
    #[command(args_override_self = true)]
    Check {
        /// The programs or units to check, each on its own; `-` is standard input
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        settings: Settings,
    },
    #[command(flatten)]
    Tool(super::tools::Tool),
    /// Say what an error or warning means, with a wrong and a right example
    Explain {
        /// Such as E0104; without it, list all codes
        code: Option<Code>,
    },
    /// Turn a regular expression into automata, step by step
    Regex {
        #[command(flatten)]
        request: workbench::regex::Request,
        #[arg(long, default_value = "text")]
        format: workbench::Format,
    },
    /// Determinise, minimise or run an automaton, and find its expression
    Automaton {
        #[command(flatten)]
        request: workbench::regex::automaton::Request,
        #[arg(long, default_value = "text")]
        format: workbench::Format,
    },
    /// Analyse a context-free grammar, transform it, or parse with it
    Grammar {
        #[command(flatten)]
        request: workbench::grammar::Request,
        #[arg(long, default_value = "text")]
        format: workbench::Format,
    },
    /// Write the run-time core as an object file, to link with the text of --emit asm
    RuntimeObject {
        #[arg(value_name = "OUT", value_hint = ValueHint::FilePath)]
        path: PathBuf,
    },
    /// Print a script that completes pascalina's arguments in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Output {
    /// The output file [default: FILE without its extension]
    #[arg(short = 'o', long = "output", value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub path: Option<PathBuf>,
    /// The folder for the executable (fpc: -FE)
    #[arg(long = "output-dir", value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folder: Option<PathBuf>,
    /// Print a stage and stop, to standard output unless -o is given
    #[arg(long, value_name = "KIND")]
    pub emit: Option<Emit>,
    /// Only check the program (fpc: -Cn, -E, -s)
    #[arg(long, hide = true)]
    pub no_executable: bool,
    /// Also write the files that the output depends on, as a rule for make
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub dep_file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Settings {
    /// 0: no optimisation; 1: peephole and register allocation; 2: everything
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2", value_parser = opt_level())]
    opt_level: OptLevel,
    /// The dialect of files that have no {$mode}
    #[arg(short = 'M', long, default_value = "fpc", value_parser = mode(), ignore_case = true)]
    mode: Mode,
    /// Which mistakes stop the running program
    #[arg(long, default_value = "default", value_parser = checks())]
    checks: Checks,
    /// Store types as that release did, so that its programs' data files stay readable
    #[arg(long, value_name = "RELEASE", default_value = "default", value_parser = one_of(Layout::NAMES))]
    layout: Layout,
    /// Use only SSE2, or all that this processor has [default: choose when the program runs]
    #[arg(long, value_parser = cpu())]
    cpu: Option<Cpu>,
    /// Write debug information
    #[arg(short = 'g')]
    debug_info: bool,
    /// Make the executable with `as` and `ld`, or without [default: system, but builtin for `run`
    /// and where binutils are missing]
    #[arg(long, value_parser = toolchain())]
    toolchain: Option<Toolchain>,
    /// Define a symbol for {$ifdef}, or give it a value with NAME:=VALUE
    #[arg(short = 'd', long, value_name = "NAME")]
    define: Vec<String>,
    /// Undefine a symbol
    #[arg(short = 'u', long, value_name = "NAME")]
    undefine: Vec<String>,
    /// Search this folder for units (fpc: -Fu)
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    unit_path: Vec<PathBuf>,
    /// Search this folder for C's libraries and object files (fpc: -Fl, -Fo)
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    library_path: Vec<PathBuf>,
    /// Pass these words to `ld`, if the program links C (fpc: -k)
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    linker_argument: Vec<String>,
    /// Start the program's `uses` clause with these units (fpc: -Fa)
    #[arg(long = "use", value_name = "UNITS", value_delimiter = ',')]
    used_units: Vec<String>,
    /// Search this folder for include files (fpc: -Fi)
    #[arg(short = 'I', long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    include_path: Vec<PathBuf>,
    /// Start each file with a switch, such as R+ for {$R+} (fpc: -Cr, -Co, -Ci, -Sa, -Sh)
    #[arg(long, value_name = "X+|X-", value_parser = switch)]
    switch: Vec<(char, bool)>,
    /// Start each file with a directive, such as 'packenum 1' (fpc: -CP, -CF, -Fc, -SI)
    #[arg(long, value_name = "TEXT")]
    directive: Vec<String>,
    /// Also look for a unit U as PREFIX.U (fpc: -FN)
    #[arg(long, value_name = "PREFIX", value_delimiter = ';')]
    namespace: Vec<String>,
    /// Expand symbols that have a value, as {$macro on} does (fpc: -Sm)
    #[arg(long)]
    macros: bool,
    /// Give the program a stack larger than 256 MB (fpc: -Cs)
    #[arg(long, value_name = "BYTES")]
    stack_size: Option<u64>,
    /// Convert source files that are not Unicode from this encoding to UTF-8
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Reject what Free Pascal 3.2.2 rejects
    #[arg(long)]
    strict: bool,
    /// At its end, the program lists the blocks that it never freed (fpc: -gh)
    #[arg(long)]
    leaks: bool,
    /// -Wall shows all warnings, -WW0314 one more, -Wno-W0021 one less; -Werror fails on those up to
    /// W0207, -Werror=all on any, -Werror=W0301 on that one
    #[arg(short = 'W', value_name = "RULE", value_parser = warning_rule)]
    warning_rules: Vec<WarningRule>,
    /// Show no warnings
    #[arg(short = 'w')]
    no_warnings: bool,
    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub error_format: Format,
    /// When to colour diagnostics
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Print the time that each stage took, on standard error
    #[arg(long)]
    pub timings: bool,
}

#[derive(Clone, Copy)]
enum WarningRule {
    AsErrors(bool),
    Silence(u16),
    AllAsErrors,
    AsError(u16),
    Enable(u16),
    /// `-Wall` and `-Wextra`.
    All,
}

/// A parser of one of the names in `table`.
fn one_of<T>(table: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    PossibleValuesParser::new(table.iter().map(|&(name, _)| name)).map(|chosen| {
        let row = table.iter().find(|(name, _)| name.eq_ignore_ascii_case(&chosen));
        row.expect("clap has checked the name").1
    })
}

fn opt_level() -> impl TypedValueParser<Value = OptLevel> {
    one_of(&[("0", OptLevel::O0), ("1", OptLevel::O1), ("2", OptLevel::O2)])
}

fn checks() -> impl TypedValueParser<Value = Checks> {
    one_of(&[("none", Checks::None), ("default", Checks::Default), ("all", Checks::All)])
}

fn cpu() -> impl TypedValueParser<Value = Cpu> {
    one_of(&[("baseline", Cpu::Baseline), ("native", Cpu::Native)])
}

fn toolchain() -> impl TypedValueParser<Value = Toolchain> {
    one_of(&[("system", Toolchain::System), ("builtin", Toolchain::Builtin)])
}

fn mode() -> impl TypedValueParser<Value = Mode> {
    PossibleValuesParser::new(["fpc", "tp", "objfpc", "delphi", "iso", "fpciso"])
        .try_map(|name| name.parse())
}

fn switch(text: &str) -> Result<(char, bool), &'static str> {
    match *text.as_bytes() {
        [letter, sign @ (b'+' | b'-')] if letter.is_ascii_alphabetic() => {
            Ok((letter.into(), sign == b'+'))
        }
        _ => Err("a switch is a letter and a sign, such as R+"),
    }
}

fn warning_rule(text: &str) -> Result<WarningRule, &'static str> {
    let code_after = |prefix| match text.strip_prefix(prefix)?.parse() {
        Ok(Code::Warning(number)) => Some(number),
        _ => None,
    };
    match text {
        "error" => Ok(WarningRule::AsErrors(true)),
        "error=all" => Ok(WarningRule::AllAsErrors),
        "no-error" => Ok(WarningRule::AsErrors(false)),
        "all" | "extra" => Ok(WarningRule::All),
        _ if let Some(number) = code_after("no-") => Ok(WarningRule::Silence(number)),
        _ if let Some(number) = code_after("error=") => Ok(WarningRule::AsError(number)),
        _ if let Some(number) = code_after("") => Ok(WarningRule::Enable(number)),
        _ => Err(
            "write -Wall, -Werror, -Werror=all, or -Wno- and a warning's code, as in -Wno-W0021",
        ),
    }
}

impl Settings {
    /// `matches` tells the order of `-d` and `-u`, of which the later wins.
    pub fn options(&self, matches: &ArgMatches) -> Options {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let defined = self.define.iter().cloned().map(SymbolChange::Define);
        let undefined = self.undefine.iter().cloned().map(SymbolChange::Undefine);
        let mut symbols: Vec<_> =
            positions("define").zip(defined).chain(positions("undefine").zip(undefined)).collect();
        symbols.sort_by_key(|&(position, _)| position);

        let mut options = Options {
            mode: self.mode,
            used_units: self.used_units.clone(),
            library_paths: self.library_path.clone(),
            linker_arguments: self
                .linker_argument
                .iter()
                .flat_map(|words| words.split_whitespace())
                .map(Into::into)
                .collect(),
            opt_level: self.opt_level,
            checks: self.checks,
            cpu: self.cpu.unwrap_or_default(),
            debug_info: self.debug_info,
            toolchain: self.toolchain,
            stack_size: self.stack_size,
            unit_paths: self.unit_path.clone(),
            include_paths: self.include_path.clone(),
            encoding: self.encoding,
            symbols: symbols.into_iter().map(|(_, change)| change).collect(),
            switches: self.switch.clone(),
            macros: self.macros,
            directives: self.directive.clone(),
            namespaces: self.namespace.clone(),
            fpc_sources: env::var_os("FPCDIR").filter(|root| !root.is_empty()).map(PathBuf::from),
            layout: self.layout,

            strict: self.strict,
            leaks: self.leaks,
            ..Options::default()
        };
        options.warnings.off = self.no_warnings;
        for &rule in &self.warning_rules {
            match rule {
                WarningRule::AsErrors(true) => options.warnings.as_errors = true,
                WarningRule::AsErrors(false) => {
                    (options.warnings.as_errors, options.warnings.all_as_errors) = (false, false);
                    options.warnings.fatal.clear();
                }
                WarningRule::AllAsErrors => options.warnings.all_as_errors = true,
                WarningRule::AsError(number) => options.warnings.fatal.push(number),
                WarningRule::Enable(number) => options.warnings.enabled.push(number),
                WarningRule::Silence(number) => options.warnings.silenced.push(number),
                WarningRule::All => options.warnings.all = true,
            }
        }
        options
    }
}
