//! Measures recovery: plants three one-token slips in copies of the project's own programs, and
//! counts how many are reported at their place, and how much else is.
//!
//! `cargo test --lib slips -- --nocapture` prints the figures. `SLIP_COPIES` sets the number of copies,
//! and `SLIP_PROGRAMS` another folder of programs.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::diagnostics::Diagnostic;
use crate::lex::Token;
use crate::options::Options;
use crate::parse::parse;
use crate::source::{Names, SourceMap};

const SLIPS_IN_A_COPY: usize = 3;
const LINES_APART: u32 = 8;

/// xorshift64*.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        (self.0.wrapping_mul(0x2545_F491_4F6C_DD1D) >> 33) as usize % limit
    }
}

fn programs_under(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            programs_under(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "pas") {
            found.push(path);
        }
    }
}

struct Parsed {
    sources: SourceMap,
    tokens: Vec<Token>,
    errors: Vec<Diagnostic>,
}

impl Parsed {
    fn new(text: &[u8]) -> Self {
        let (mut sources, mut errors) = (SourceMap::default(), Vec::new());
        let file = sources.add("copy.pas", text);
        let tokens = crate::lex(file, &mut sources, &Options::default(), &mut errors);
        parse(&tokens, &sources, &mut Names::default(), &mut errors);
        errors.retain(|diagnostic| diagnostic.code.is_error());
        Parsed { sources, tokens: tokens.list, errors }
    }

    fn line(&self, offset: u32) -> u32 {
        self.sources.line_of(offset).1
    }
}

/// Replaces `start..end` of a program's text.
struct Slip {
    start: usize,
    end: usize,
    text: Vec<u8>,
    line: u32,
}

/// Deletes a token, or inserts or substitutes one that the program has elsewhere.
fn random_slip(program: &Parsed, random: &mut Random) -> Slip {
    let mut pick = || program.tokens[random.below(program.tokens.len() - 1)].span;
    let (place, other) = (pick(), program.sources.text(pick()));
    let (start, end) = (place.start as usize, place.end as usize);
    // Blanks keep tokens from merging, but must not change the indentation.
    let blank = if is_after_blank(program, place.start) { "" } else { " " };
    let padded = [blank.as_bytes(), other, b" "].concat();
    let (end, text) = match random.below(3) {
        0 => (end, blank.into()),
        1 => (start, padded),
        _ => (end, padded),
    };
    Slip { start, end, text, line: program.line(place.start) }
}

fn is_after_blank(program: &Parsed, offset: u32) -> bool {
    let before = crate::source::Span { start: offset.saturating_sub(1), end: offset };
    program.sources.text(before).trim_ascii().is_empty()
}

/// `slips` are in the order of their places.
fn planted(text: &[u8], slips: &[Slip]) -> Vec<u8> {
    let mut copy = text.to_vec();
    for slip in slips.iter().rev() {
        copy.splice(slip.start..slip.end, slip.text.iter().copied());
    }
    copy
}

/// Slips that lie far apart, and of which each alone is a syntax error.
fn choose_slips(text: &[u8], program: &Parsed, random: &mut Random) -> Option<Vec<Slip>> {
    if program.sources.files().count() > 1 {
        return None;
    }
    let mut slips: Vec<Slip> = Vec::new();
    for _ in 0..60 {
        let slip = random_slip(program, random);
        let is_apart = slips.iter().all(|other| other.line.abs_diff(slip.line) >= LINES_APART);
        if is_apart && !Parsed::new(&planted(text, std::slice::from_ref(&slip))).errors.is_empty() {
            slips.push(slip);
        }
        if slips.len() == SLIPS_IN_A_COPY {
            slips.sort_by_key(|slip| slip.start);
            return Some(slips);
        }
    }
    None
}

/// The lines of the errors that the whole compiler reports, those about meaning too.
fn error_lines(text: &[u8], folder: &Path) -> Vec<u32> {
    let path = folder.join("copy.pas");
    fs::write(&path, text).unwrap();
    let done = crate::compile(&path, &crate::Goal::Check, &Options::default());
    assert!(matches!(done.outcome, Ok(()) | Err(crate::Failure::Source)), "{:?}", done.outcome);
    let errors = done.diagnostics.shown.iter().filter(|diagnostic| diagnostic.code.is_error());
    errors.map(|error| done.sources.line_of(error.span.start).1).collect()
}

#[test]
fn planted_slips_are_reported_at_their_place() {
    let mut paths = Vec::new();
    let folders = env::var("SLIP_PROGRAMS").unwrap_or("samples:tests/programs".to_owned());
    folders.split(':').for_each(|folder| programs_under(Path::new(folder), &mut paths));
    paths.sort();
    paths.retain(|path| {
        fs::read(path).unwrap().trim_ascii_end().to_ascii_lowercase().ends_with(b"end.")
    });
    let texts: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();

    let copies: usize = env::var("SLIP_COPIES").map_or(200, |count| count.parse().unwrap());
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Random(0x5EED));
    let mut is_right = vec![None; texts.len()];
    let (mut total, mut found, mut others) = (0, 0, 0);
    for _ in 0..copies * 20 {
        let choice = random.below(texts.len());
        let text = &texts[choice];
        if !*is_right[choice].get_or_insert_with(|| error_lines(text, folder.path()).is_empty()) {
            continue;
        }
        let Some(slips) = choose_slips(text, &Parsed::new(text), &mut random) else { continue };
        let lines = error_lines(&planted(text, &slips), folder.path());
        let is_found = |slip: &&Slip| lines.iter().any(|line| line.abs_diff(slip.line) <= 2);
        let hits = slips.iter().filter(is_found).count();
        if lines.len() > hits + 1 {
            let slips: Vec<_> = slips.iter().map(|slip| slip.line).collect();
            println!("{}: slips in lines {slips:?}, errors in {lines:?}", paths[choice].display());
        }
        (total, found, others) = (total + slips.len(), found + hits, others + lines.len() - hits);
        if total == copies * SLIPS_IN_A_COPY {
            break;
        }
    }
    let share = |count: usize| 100.0 * count as f64 / total as f64;
    let programs = is_right.iter().filter(|&&verdict| verdict == Some(true)).count();
    println!("{total} slips in {copies} copies of {programs} programs");
    println!(
        "reported within two lines: {:.1}%; other errors: {:.1}%",
        share(found),
        share(others)
    );
    assert_eq!(total, copies * SLIPS_IN_A_COPY, "too few programs are long enough");
    assert!(share(found) >= 95.0 && share(others) <= 10.0);
}
