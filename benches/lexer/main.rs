//! The lexer's throughput, from bytes to token buffer, on three kinds of input: with its fast path,
//! and with logos's automaton alone.
//!
//! If re2c and a C compiler are installed, `scanner.re` is timed on the same inputs, and the run ends
//! with the ratio of the two: the best of many interleaved rounds each.

#[path = "../corpus/mod.rs"]
mod corpus;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use criterion::{Criterion, Throughput};
use pascalina::unstable::lex_by_automaton;
use pascalina::{FileId, Options, SourceMap, TokenKind, lex};

const SIZE: usize = 1 << 20;

struct Input {
    name: &'static str,
    path: PathBuf,
    sources: SourceMap,
    file: FileId,
}

impl Input {
    fn new(name: &'static str, mut piece: impl FnMut(u64) -> String) -> Self {
        let (mut text, mut random) = (String::new(), 1_u64);
        while text.len() < SIZE {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            text += &piece(random >> 24);
        }
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.pas"));
        fs::write(&path, &text).expect("the target folder is writable");
        let mut sources = SourceMap::default();
        Input { name, file: sources.add(&path, text), path, sources }
    }

    /// The number of tokens.
    fn lex(&mut self) -> usize {
        lex(self.file, &mut self.sources, &Options::default(), &mut Vec::new()).as_slice().len()
    }

    fn lex_plainly(&mut self) -> usize {
        lex_by_automaton(self.file, &mut self.sources).as_slice().len()
    }
}

fn inputs() -> [Input; 3] {
    let read = |path| fs::read_to_string(path).expect("the programs are UTF-8");
    let programs: Vec<String> = corpus::programs().into_iter().map(read).collect();
    let prose = "keeps the invariant that every entry before the cursor is in its final place";
    [
        Input::new("ordinary", |n| programs[n as usize % programs.len()].clone()),
        Input::new("comments", |n| {
            let words = &prose[..20 + (n >> 8) as usize % 56];
            match n % 4 {
                0 => format!("{{ This loop {words}\n  and so {words}. }}\n"),
                1 => format!("(* It {words}. *)\n"),
                2 => format!("  // {words}\n"),
                _ => format!("  cursor := cursor + 1; {{ {words} }}\n"),
            }
        }),
        Input::new("numbers", |n| {
            let value = n >> (8 + n % 29);
            match n % 8 {
                0 => format!("${value:X},\n"),
                1 => format!("{value}.{}, ", n % 1000),
                2 => format!("{}.{value}e-{}, ", n % 7, n % 30),
                _ => format!("{value}, "),
            }
        }),
    ]
}

/// Builds the re2c scanner, with the lexer's own symbols and keywords.
fn build_yardstick() -> Option<PathBuf> {
    let mut rules = String::new();
    for (number, kind) in TokenKind::ALL.iter().enumerate() {
        let spelling = kind.spelling();
        if *kind != TokenKind::EndOfFile && !spelling.starts_with(char::is_uppercase) {
            writeln!(rules, "'{spelling}' {{ EMIT({number}) }}").ok()?;
        }
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let source = include_str!("scanner.re").replace("FIXED_TOKENS", &rules);
    fs::write(folder.join("scanner.re"), source).ok()?;
    let run = |line: &str| {
        let (tool, arguments) = line.split_once(' ')?;
        let status = Command::new(tool).args(arguments.split(' ')).current_dir(folder).status();
        status.ok()?.success().then_some(())
    };
    run("re2c -o scanner.c scanner.re")?;
    run("cc -O2 -o scanner scanner.c")?;
    Some(folder.join("scanner"))
}

fn compare(input: &mut Input, yardstick: &Path) {
    let [mut ours, mut plain, mut theirs] = [Duration::MAX; 3];
    const ROUNDS: u32 = 3;
    for _ in 0..60 {
        let count = input.lex();
        let mut time = |lex: fn(&mut Input) -> usize| {
            let start = Instant::now();
            (0..ROUNDS).for_each(|_| assert_eq!(lex(input), count));
            start.elapsed()
        };
        (ours, plain) = (ours.min(time(Input::lex)), plain.min(time(Input::lex_plainly)));
        let output = Command::new(yardstick).arg(&input.path).arg(ROUNDS.to_string()).output();
        let said = String::from_utf8(output.expect("the scanner starts").stdout).expect("is ASCII");
        let (their_count, nanoseconds) = said.trim().split_once(' ').expect("two numbers");
        assert_eq!(their_count, count.to_string(), "both must find the same tokens");
        theirs = theirs.min(Duration::from_nanos(nanoseconds.parse().expect("a number")));
    }
    let size = input.sources.span(input.file).end * ROUNDS;
    let speed = |time: Duration| f64::from(size) / time.as_secs_f64() / 1e6;
    let (name, [ours, plain, theirs]) = (input.name, [ours, plain, theirs].map(speed));
    println!(
        "{name:9} {ours:5.0} MB/s, logos alone {plain:5.0}, re2c {theirs:5.0}, ratio {:.2}",
        ours / theirs
    );
}

fn main() {
    let mut inputs = inputs();
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("lexer");
    for input in &mut inputs {
        group.throughput(Throughput::BytesDecimal(input.sources.span(input.file).end.into()));
        group.bench_function(input.name, |bencher| bencher.iter(|| input.lex()));
        let name = format!("{}, logos alone", input.name);
        group.bench_function(name, |bencher| bencher.iter(|| input.lex_plainly()));
    }
    group.finish();
    match build_yardstick() {
        Some(yardstick) => inputs.iter_mut().for_each(|input| compare(input, &yardstick)),
        None => println!("install re2c and a C compiler to compare with a re2c scanner"),
    }
}
