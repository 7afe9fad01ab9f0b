//! Times the code that we generate, beside that of `fpc -O3` and of a C compiler.
//!
//! `cargo bench --bench kernels [-- NAME…]` runs the kernels in the folders beside this file; a name is
//! that of a kernel or of a folder. Each kernel gives its input in its first comment, and many have a twin
//! in C. The builds take turns, so that a busy moment hits them all alike; the least processor time of
//! each counts, and their outputs must agree.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

const PASCALINA: &str = env!("CARGO_BIN_EXE_pascalina");
const ROUNDS: u32 = 5;

/// A folder of kernels.
struct Group {
    folder: &'static str,
    /// The command that compiles their twins in C.
    peer: &'static str,
    /// Whether that is held against our build with checks, or the one without.
    with_checks: bool,
}

const GROUPS: [Group; 3] = [
    Group { folder: "programs", peer: "gcc -O2", with_checks: false },
    Group {
        folder: "vectors",
        peer: "clang -O3 -march=x86-64-v3 -ffp-contract=off",
        with_checks: true,
    },
    Group { folder: "applications", peer: "gcc -O2", with_checks: false },
];

fn main() {
    let names: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    for group in &GROUPS {
        let folder =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels").join(group.folder);
        let mut kernels: Vec<_> =
            fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        kernels.retain(|path| {
            path.extension().unwrap() == "pas" && (is_wanted(name(path)) || is_wanted(group.folder))
        });
        kernels.sort();
        if !kernels.is_empty() {
            print_table(group, &kernels);
        }
    }
}

fn print_table(group: &Group, kernels: &[PathBuf]) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let peer = group.peer.split(' ').take(2).collect::<Vec<_>>().join(" ");
    println!("\n{}\n", group.folder);
    println!("| Kernel | fpc -O3, ms | Speed with checks | Speed without | Time against {peer} |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let mut columns: [Vec<f64>; 3] = Default::default();
    for kernel in kernels {
        let seconds = time(kernel, group.peer, folder.path());
        let (fpc, checked, unchecked) = (seconds[0], seconds[1], seconds[2]);
        let ours = if group.with_checks { checked } else { unchecked };
        let ratios = [Some(fpc / checked), Some(fpc / unchecked), seconds.get(3).map(|c| ours / c)];
        columns.iter_mut().zip(ratios).for_each(|(column, ratio)| column.extend(ratio));
        println!("| {} | {:.0} | {} |", name(kernel), fpc * 1000.0, cells(ratios));
    }
    println!("| geometric mean | | {} |", cells(columns.map(|column| geometric_mean(&column))));
}

fn name(kernel: &Path) -> &str {
    kernel.file_stem().unwrap().to_str().unwrap()
}

fn cells(ratios: [Option<f64>; 3]) -> String {
    ratios.map(|ratio| ratio.map(|ratio| format!("{ratio:.2}")).unwrap_or_default()).join(" | ")
}

fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    (!ratios.is_empty()).then(|| ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
}

/// The seconds that fpc's build takes, ours with checks and without, and its twin's if it has one.
fn time(kernel: &Path, peer: &str, folder: &Path) -> Vec<f64> {
    let text = fs::read_to_string(kernel).unwrap();
    let input = text.split("Input: ").nth(1).and_then(|rest| rest.split('}').next());
    fs::write(folder.join("input"), input.expect("a kernel gives its input")).unwrap();
    fs::write(folder.join("kernel.pas"), &text).unwrap();
    run(&["fpc", "-O3", "kernel.pas", "-ofpc"], folder);
    run(&[PASCALINA, "kernel.pas", "-o", "checked"], folder);
    run(&[PASCALINA, "kernel.pas", "--checks", "none", "-o", "unchecked"], folder);
    let mut builds = vec!["./fpc", "./checked", "./unchecked"];
    let twin = kernel.with_extension("c");
    if twin.exists() {
        let rest = [twin.to_str().unwrap(), "-lm", "-o", "twin"];
        run(&peer.split(' ').chain(rest).collect::<Vec<_>>(), folder);
        builds.push("./twin");
    }
    let mut expected = None;
    let mut least = vec![f64::INFINITY; builds.len()];
    for _ in 0..ROUNDS {
        for (build, least) in builds.iter().zip(&mut least) {
            let start = children_seconds();
            let output = run(&[build], folder);
            *least = least.min(children_seconds() - start);
            assert_eq!(*expected.get_or_insert(output.clone()), output, "{}", name(kernel));
        }
    }
    least
}

fn run(words: &[&str], folder: &Path) -> String {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(folder).stdin(File::open(folder.join("input")).unwrap());
    let ran = command.output().unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0]));
    assert!(ran.status.success(), "{words:?} failed: {}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8_lossy(&ran.stdout).into_owned()
}

/// The processor time of all the commands that have ended, in them and in the kernel for them.
fn children_seconds() -> f64 {
    // SAFETY: `rusage` is all integers, and `getrusage` writes only to the one that it is given.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}
