//! Times builds from source to executable with each toolchain, beside `fpc -O2` if that is installed.
//!
//! `cargo bench --bench build_time [-- WORD]` runs the programs whose name has the word in it. They
//! stay in `target/tmp/build_time`, to profile with. Memory is measured by GNU `time`, if installed.

mod programs;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

const PASCALINA: &str = env!("CARGO_BIN_EXE_pascalina");
const SYSTEM: &[&str] = &[PASCALINA, "-O2", "--toolchain=system", "-osystem"];
const BUILTIN: &[&str] = &[PASCALINA, "-O2", "--toolchain=builtin", "-obuiltin"];
const FPC: &[&str] = &["fpc", "-O2", "-otheirs"];

/// A program is built again until this time is up, and its fastest build counts.
const PATIENCE: Duration = Duration::from_secs(3);
const LEAST_ROUNDS: usize = 3;

struct Build<'a> {
    folder: &'a Path,
    file: String,
}

impl Build<'_> {
    fn command(&self, words: &[&str]) -> Command {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).arg(&self.file).current_dir(self.folder);
        command.stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    fn time(&self, compiler: &[&str]) -> Option<Duration> {
        let start = Instant::now();
        self.command(compiler).status().ok()?.success().then(|| start.elapsed())
    }

    /// The peak of the compiler or of any tool that it runs.
    fn memory(&self, compiler: &[&str]) -> Option<String> {
        self.time(&[&["time", "--format=%M", "--output=peak"], compiler].concat())?;
        let kilobytes: u64 =
            fs::read_to_string(self.folder.join("peak")).ok()?.trim().parse().ok()?;
        Some(format!("{} MB", kilobytes / 1024))
    }

    fn output(&self, executable: &str) -> Vec<u8> {
        let mut command = Command::new(self.folder.join(executable));
        command.stdin(Stdio::null()).output().expect("the program starts").stdout
    }

    fn report(&self, name: &str, with_fpc: bool) {
        let (mut system, mut builtin, mut theirs) = (Vec::new(), Vec::new(), Vec::new());
        let start = Instant::now();
        while system.len() < LEAST_ROUNDS || start.elapsed() < PATIENCE {
            for (times, compiler) in [(&mut system, SYSTEM), (&mut builtin, BUILTIN)] {
                let time = self.time(compiler);
                times.push(time.unwrap_or_else(|| panic!("{} does not build", self.file)));
            }
            theirs.extend(with_fpc.then(|| self.time(FPC)).flatten());
        }
        let [system, builtin, theirs] = [system, builtin, theirs].map(|all| all.into_iter().min());
        for other in ["builtin"].into_iter().chain(theirs.map(|_| "theirs")) {
            assert!(
                self.output(other) == self.output("system"),
                "{} prints differently",
                self.file
            );
        }
        let milliseconds = |time: Duration| format!("{:.1} ms", time.as_secs_f64() * 1000.0);
        let speed =
            |ours: Option<Duration>| Some(format!("{:.1}", theirs?.div_duration_f64(ours?)));
        row([
            Some(name.into()),
            system.map(milliseconds),
            builtin.map(milliseconds),
            theirs.map(milliseconds),
            speed(system),
            speed(builtin),
            self.memory(SYSTEM),
            self.memory(BUILTIN),
            theirs.and_then(|_| self.memory(FPC)),
        ]);
    }
}

fn row(cells: [Option<String>; 9]) {
    let [name, numbers @ ..] = cells.map(|cell| cell.unwrap_or("-".into()));
    println!("{name:26}{}", numbers.map(|number| format!("{number:>11}")).concat());
}

fn main() {
    let word = env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build_time");
    fs::create_dir_all(&folder).expect("the target folder is writable");
    let ordinary = [
        ("hello world", programs::HELLO.into()),
        ("SysUtils", programs::SYSUTILS.into()),
        ("10,000 lines", programs::routines(10_000)),
        ("100,000 lines", programs::routines(100_000)),
    ];
    let ordinary = ordinary.into_iter().map(|program| (program, true));
    let giants = programs::giants().into_iter().map(|program| (program, false));
    for titles in [
        ["", "time", "", "", "speed", "", "memory", "", ""],
        ["", "system", "builtin", "fpc", "system", "builtin", "system", "builtin", "fpc"],
    ] {
        row(titles.map(|title| Some(title.into())));
    }
    for ((name, text), with_fpc) in ordinary.chain(giants) {
        let file = format!("{}.pas", name.replace(' ', "_").replace(',', "").to_lowercase());
        let build = Build { folder: &folder, file: format!("the_{file}") };
        fs::write(folder.join(&build.file), text).expect("the target folder is writable");
        if name.contains(&word) {
            build.report(name, with_fpc);
        }
    }
}
