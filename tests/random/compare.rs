//! Builds and runs programs in several ways, and reports those whose builds disagree.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::Mutex;
use std::{env, fs, thread};

use rustix::process::{Pid, Resource, Rlimit, prlimit};

/// A compiler or a program that needs more processor time than this will never end.
const SECONDS: u64 = 20;

/// A long run shows its counts after every so many programs.
const PROGRESS: u64 = 250;

/// What fpc 3.2.2 says when a valid program is too much for it. Our builds are then compared alone.
const FAULTS_OF_FPC: &[&str] = &["Internal error", "undefined reference", "Division by zero"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Build {
    Fpc,
    /// `pascalina run`, which needs no assembler and linker.
    Run(&'static [&'static str]),
    /// Through the system's toolchain.
    Linked(&'static [&'static str]),
}

/// What a program prints and its exit status, or else what went wrong before it could.
type Outcome = Result<(String, i32), String>;

/// The first of a seed's builds is the reference.
pub fn compare(
    name: &str,
    seeds: Range<u64>,
    program: fn(u64) -> String,
    builds: impl Fn(u64) -> Vec<Build> + Sync,
) {
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random");
    let (seeds, counts) = (Mutex::new(seeds), Mutex::new(BTreeMap::new()));
    let next = || seeds.lock().unwrap().next();
    let work = || {
        let folder = tempfile::tempdir().unwrap();
        while let Some(seed) = next() {
            let source = program(seed);
            fs::write(folder.path().join("random.pas"), &source).unwrap();
            let verdict = judge(&builds(seed), folder.path()).unwrap_or_else(|difference| {
                let path = kept.join(format!("{name}{seed}.pas"));
                fs::create_dir_all(&kept).and_then(|()| fs::write(&path, source)).unwrap();
                eprintln!("{}: {difference}", path.display());
                "differ".to_owned()
            });
            let mut counts = counts.lock().unwrap();
            *counts.entry(verdict).or_insert(0) += 1;
            if counts.values().sum::<u64>().is_multiple_of(PROGRESS) {
                eprintln!("so far: {counts:?}");
            }
        }
    };
    let processors = thread::available_parallelism().map_or(1, usize::from);
    let threads = env::var("THREADS").map_or(processors, |text| text.parse().unwrap());
    thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(work)));
    let counts = counts.into_inner().unwrap();
    counts.iter().for_each(|(verdict, count)| eprintln!("{count:7} {verdict}"));
    assert!(!counts.contains_key("differ"), "some builds differ");
}

fn judge(builds: &[Build], folder: &Path) -> Result<String, String> {
    let (&reference, others) = builds.split_first().expect("there is a reference");
    let expected = outcome(reference, folder);
    if let Err(error) = &expected {
        return match FAULTS_OF_FPC.iter().find(|fault| error.contains(*fault)) {
            Some(fault) if reference == Build::Fpc => {
                judge(others, folder).map(|_| format!("agree, but fpc says: {fault}"))
            }
            _ => Err(format!("{reference:?} gives {error:?}")),
        };
    }
    for &build in others {
        let found = outcome(build, folder);
        if found != expected {
            return Err(format!("{build:?} gives {found:?}, and {reference:?} {expected:?}"));
        }
    }
    Ok("agree".to_owned())
}

fn outcome(build: Build, folder: &Path) -> Outcome {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let ours = env::var("PASCALINA").unwrap_or(env!("CARGO_BIN_EXE_pascalina").to_owned());
    let (compiler, flags) = match build {
        Build::Fpc => ("fpc", ["-O-", "-v0e", "-l-"].as_slice()),
        Build::Run(flags) | Build::Linked(flags) => (ours.as_str(), flags),
    };
    let verb = matches!(build, Build::Run(_)).then_some("run");
    let mut command = Command::new(compiler);
    command.env("PASCALINA_VERIFY_EACH_PASS", "1");
    let mut ran = run(command.args(verb).args(flags).arg("random.pas"), folder);
    if verb.is_none() {
        if !ran.status.success() {
            return Err(text(&ran.stdout) + &text(&ran.stderr));
        }
        ran = run(&mut Command::new(folder.join("random")), folder);
    }
    // Free Pascal reports a fault on standard output.
    let printed = text(&ran.stdout).split("Runtime error").next().unwrap_or_default().to_owned();
    match ran.status.code() {
        Some(status @ (0 | 200 | 201)) => Ok((printed, status)),
        _ => Err(format!("{}: {}", ran.status, text(&ran.stderr))),
    }
}

fn run(command: &mut Command, folder: &Path) -> Output {
    let command = command.current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::piped());
    let child = command.spawn().unwrap();
    let limit = Rlimit { current: Some(SECONDS), maximum: Some(SECONDS) };
    // This fails if the child has ended already.
    _ = prlimit(Some(Pid::from_child(&child)), Resource::Cpu, limit);
    child.wait_with_output().unwrap()
}
