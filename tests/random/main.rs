//! Hunts for wrong code with random programs, in the spirit of Csmith. Each prints checksums of all
//! its variables, and every way of compiling it must give the same output and exit status.
//!
//! `SEEDS=1000..2000 cargo test --release --test random -- --include-ignored` runs another batch.
//! A program that fails is kept under `target/tmp`.

mod expressions;
mod folding;
mod generator;
mod statements;
mod types;

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

const PASCALINA: &str = env!("CARGO_BIN_EXE_pascalina");

/// A compiler and its options.
type Build = &'static [&'static str];

const REFERENCE: Build = &[PASCALINA, "-O0"];

const OTHER_LEVELS: &[Build] = &[
    &[PASCALINA, "-O0", "--checks", "none"],
    &[PASCALINA, "-O1"],
    &[PASCALINA, "-O1", "--checks", "none"],
    &[PASCALINA, "-O2"],
    &[PASCALINA, "-O2", "--checks", "none"],
    &[PASCALINA, "-O2", "--checks", "all"],
];

#[test]
fn all_levels_agree() {
    compare(seeds(0..30).map(generator::program), OTHER_LEVELS);
}

#[test]
fn folding_agrees_with_the_processor() {
    compare(seeds(0..8).map(folding::program), &[&[PASCALINA, "-O2"]]);
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    let builds = [OTHER_LEVELS, &[&["fpc", "-O-", "-v0e"]]].concat();
    compare(seeds(100..120).map(generator::program), &builds);
}

fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("SEEDS") else { return default };
    let (start, end) = text.split_once("..").expect("SEEDS is like 0..100");
    start.parse().unwrap()..end.parse().unwrap()
}

fn compare(sources: impl Iterator<Item = String>, builds: &[Build]) {
    let folder = tempfile::tempdir().unwrap();
    let mut failures = 0;
    for source in sources {
        fs::write(folder.path().join("random.pas"), &source).unwrap();
        let expected = outcome(REFERENCE, folder.path());
        let differs =
            |build: &&Build| expected.is_err() || outcome(build, folder.path()) != expected;
        if let Some(build) = builds.iter().find(differs) {
            let mut file = tempfile::Builder::new();
            let file =
                file.prefix("random").suffix(".pas").tempfile_in(env!("CARGO_TARGET_TMPDIR"));
            let (_, kept) = file.unwrap().keep().unwrap();
            fs::write(&kept, source).unwrap();
            let found = outcome(build, folder.path());
            eprintln!("{}: {build:?} gives {found:?}, and -O0 {expected:?}", kept.display());
            failures += 1;
        }
    }
    assert_eq!(failures, 0);
}

/// What the program prints and its exit status, or else what went wrong before it could.
fn outcome(build: Build, folder: &Path) -> Result<(String, i32), String> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut compiler = Command::new(build[0]);
    let built = compiler.args(&build[1..]).arg("random.pas").current_dir(folder).output().unwrap();
    if !built.status.success() {
        return Err(text(&built.stdout) + &text(&built.stderr));
    }
    let ran =
        Command::new("timeout").args(["20", "./random"]).current_dir(folder).output().unwrap();
    // Free Pascal reports a failed check on standard output.
    let printed = text(&ran.stdout).split("Runtime error").next().unwrap_or_default().to_owned();
    match ran.status.code() {
        Some(status @ (0 | 201)) => Ok((printed, status)),
        _ => Err(format!("{}: {}", ran.status, text(&ran.stderr))),
    }
}
