//! Feeds the compiler mutated copies of the project's programs. Whatever it makes of them, it must not
//! panic, nor blame the assembler, the linker or the file system.
//!
//! `FUZZ_INPUTS` sets the number of inputs and `FUZZ_SEED` the first one's seed. Each input is written
//! to `target/tmp/fuzz/` before it is compiled, so one that hangs is found there; one that panics
//! is kept under its seed.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::{env, fs};

use pascalina::{Checks, Emit, Failure, Format, Goal, Mode, OptLevel, Options, compile};

/// Pieces that steer the lexer and the parser to their corners.
#[rustfmt::skip]
pub const PIECES: &[&str] = &[
    "{", "}", "(*", "*)", "'", "\"", "//", "#", "#$", "^", "^M", "$", "%", "&", "..", ".", "(.", "1e", "\x1a",
    "\r", "\u{a0}", "é", "‘", "9223372036854775808", "1e4000", "-1", "0", "''", "nil", "[]", "()",
    "{$ifdef fpc}", "{$ifdef no}", "{$else}", "{$endif}", "{$if ", "{$elseif 1 div 0}", "{$push}", "{$pop}",
    "{$if declared(i) and (sizeof(i) > 1)}{$endif}", "{$if high(integer) in [1]}{$else}{$endif}",
    "{$mode iso}", "{$mode delphi}", "{$macro on}{$define i := ", "{$I %LINE%}", "{$H+}", "{$R+,Q+}",
    " asm ", " end.", " class ", " operator ", " inherited ", " string ", " packed ", " forward; ",
    " unit ", " absolute ", " file ", " array of ", " self ", " result ", " property ", " @",
];

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(seed.wrapping_mul(0xD129_0D3B_5A7F_2C6D))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) as usize % limit
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

pub fn programs() -> Vec<Vec<u8>> {
    let mut folders: Vec<PathBuf> = ["samples", "tests", "benches"].map(Into::into).into();
    let mut paths = Vec::new();
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        entries.for_each(|path| if path.is_dir() { &mut folders } else { &mut paths }.push(path));
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pas"));
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).filter(|text| text.len() > 40).collect()
}

/// Words, and single other bytes.
fn pieces(text: &[u8]) -> Vec<&[u8]> {
    text.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()).collect()
}

/// A change that mostly leaves the syntax whole, so that the later stages have work.
fn swap_a_word<'a>(text: &mut [&'a [u8]], other: &[&'a [u8]], random: &mut Random) {
    const KEYWORDS: &str =
        " begin end if then else do for to of var type const procedure function ";
    let is_plain = |word: &[u8]| {
        word[0].is_ascii_alphanumeric()
            && !KEYWORDS.contains(&format!(" {} ", String::from_utf8_lossy(word)))
    };
    for _ in 0..50 {
        let donor = if random.below(4) == 0 { *random.pick(other) } else { *random.pick(text) };
        let at = random.below(text.len());
        if is_plain(donor) && is_plain(text[at]) {
            text[at] = donor;
            return;
        }
    }
}

fn mutate(programs: &[Vec<u8>], keeps_syntax: bool, random: &mut Random) -> Vec<u8> {
    let (mut text, other) = (
        pieces(&programs[random.below(programs.len())]),
        pieces(&programs[random.below(programs.len())]),
    );
    for _ in 0..1 + random.below(5) {
        let at = random.below(text.len());
        let end = (at + 1 + random.below(12)).min(text.len());
        match if keeps_syntax { 0 } else { random.below(6) } {
            0 => swap_a_word(&mut text, &other, random),
            1 => text.insert(at, random.pick(PIECES).as_bytes()),
            2 => text[at] = random.pick(PIECES).as_bytes(),
            3 => _ = text.splice(at..end, [&b" "[..]]),
            4 => {
                _ = text.splice(
                    at..at,
                    other.iter().copied().skip(random.below(other.len())).take(end - at),
                )
            }
            _ if random.below(4) == 0 => text.truncate(end),
            _ => text[at] = *random.pick(&other),
        }
    }
    let mut bytes = text.concat();
    if !keeps_syntax && random.below(8) == 0 {
        for _ in 0..1 << random.below(8) {
            let at = random.below(bytes.len());
            bytes[at] = random.below(256) as u8;
        }
    }
    bytes
}

fn any_options(random: &mut Random) -> Options {
    let mut options = Options::default();
    options.mode =
        *random.pick(&[Mode::Fpc, Mode::Fpc, Mode::ObjFpc, Mode::Delphi, Mode::Tp, Mode::Iso]);
    options.opt_level = *random.pick(&[OptLevel::O0, OptLevel::O1, OptLevel::O2, OptLevel::O2]);
    options.checks = *random.pick(&[options.checks, options.checks, Checks::None, Checks::All]);
    options.debug_info = random.below(8) == 0;
    options
}

/// Returns the share of the inputs that reached their goal, in per cent.
fn fuzz(
    name: &str,
    usual_count: u64,
    goals: &[Goal],
    keeps_syntax: fn(&mut Random) -> bool,
) -> u64 {
    let number = |name, usual| env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (first, count) = (number("FUZZ_SEED", 0), number("FUZZ_INPUTS", usual_count));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz");
    fs::create_dir_all(&folder).unwrap();
    let (path, programs) = (folder.join(format!("{name}{first}.pas")), programs());
    let (mut panics, mut accepted) = (Vec::new(), 0);
    for seed in first..first + count {
        let mut random = Random::new(seed);
        let text = mutate(&programs, keeps_syntax(&mut random), &mut random);
        // A file that is overwritten in place may be flushed to the disk each time.
        let _ = fs::remove_file(&path);
        fs::write(&path, text).unwrap();
        let options = any_options(&mut random);
        let done = compile(&path, random.pick(goals), &options);
        accepted += u64::from(done.outcome.is_ok());
        let format = *random.pick(&[Format::Human, Format::Human, Format::Short, Format::Json]);
        let render = || done.diagnostics.render(&done.sources, format, seed % 2 == 0);
        let bug = match done.outcome.as_ref().err() {
            Some(failure) if !matches!(failure, Failure::Source) => failure.to_string(),
            _ if panic::catch_unwind(AssertUnwindSafe(render)).is_err() => {
                "in rendering".to_owned()
            }
            _ => continue,
        };
        let kept = folder.join(format!("panic_{name}_{seed}.pas"));
        fs::copy(&path, &kept).unwrap();
        panics.push(format!("{} with {options:?}: {bug}", kept.display()));
    }
    assert!(panics.is_empty(), "{}", panics.join("\n"));
    eprintln!("{accepted} of {count} inputs were accepted");
    100 * accepted / count
}

#[test]
fn the_lexer_and_parser_take_any_input() {
    let goals =
        [[Emit::Ast; 30].as_slice(), &[Emit::Tokens, Emit::ParseTree, Emit::Trace]].concat();
    fuzz("syntax", 1000, &goals.into_iter().map(Goal::Emit).collect::<Vec<_>>(), |_| false);
}

#[test]
fn the_later_stages_take_any_tree() {
    let folder = tempfile::tempdir().unwrap();
    let goals = [Goal::Emit(Emit::Asm), Goal::Executable(folder.path().join("fuzzed"))];
    let share = fuzz("meaning", 200, &goals, |random| random.below(4) > 0);
    assert!(share >= 3, "too few inputs reach the back end");
}
