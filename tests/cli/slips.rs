//! Measures `pascalina fix`: plants one slip in a copy of a program, and sees whether the original
//! comes back.
//!
//! `cargo test --test cli slips -- --nocapture` prints the figures. `SLIP_COPIES` sets the number of
//! copies for each kind of slip, and `SLIP_PROGRAMS` another folder of programs.

use std::{env, fs};

use pascalina::TokenKind::{self, *};
use pascalina::{Options, SourceMap};

use super::Folder;

/// A token: its kind, its place and its text.
type Word = (TokenKind, usize, Vec<u8>);

/// The new text of `words[0]`, if the slip can happen there. The number is a random one.
type Slip = fn(&[Word], usize) -> Option<Vec<u8>>;

fn when(applies: bool, text: &str) -> Option<Vec<u8>> {
    applies.then(|| text.into())
}

/// Swaps, drops, doubles or changes a letter.
fn mistyped(word: &[u8], random: usize) -> Option<Vec<u8>> {
    let (mut typed, at) =
        (word.to_vec(), 1 + random / 4 % word.len().checked_sub(2).filter(|&n| n > 1)?);
    match random % 4 {
        0 => typed.swap(at, at + 1),
        1 => _ = typed.remove(at),
        2 => typed.insert(at, word[at]),
        _ => typed[at] = b"aeioumnrst"[random / 64 % 10],
    }
    Some(typed)
}

const SLIPS: &[(&str, Slip)] = &[
    ("missing `;`", |it, _| when(it[0].0 == Semicolon, "")),
    ("extra `;`", |it, _| {
        let may_follow = matches!(it[0].0, Var | Const | Type | Of | RightParen | Identifier);
        let is_placed = may_follow && matches!(it[1].0, Then | Do | Of | RightParen | Identifier);
        is_placed.then(|| [&it[0].2[..], b";"].concat())
    }),
    ("`;` before `else`", |it, _| (it[1].0 == Else).then(|| [&it[0].2[..], b";"].concat())),
    ("`=` for `:=`", |it, _| when(it[0].0 == Assign, "=")),
    ("`:=` or `==` for `=`", |it, random| when(it[0].0 == Equal, [":=", "=="][random % 2])),
    ("missing `then`, `do` or `of`", |it, _| when(matches!(it[0].0, Then | Do | Of), "")),
    ("missing `end`", |it, _| when(it[0].0 == End, "")),
    ("missing `begin`", |it, _| when(it[0].0 == Begin, "")),
    ("missing `)` or `]`", |it, _| when(matches!(it[0].0, RightParen | RightBracket), "")),
    ("missing `,`, `:`, `.` or `var`", |it, _| {
        when(matches!(it[0].0, Comma | Colon | Dot | Var), " ")
    }),
    ("missing quote", |it, random| {
        let text = Some(&it[0].2).filter(|text| text.starts_with(b"'") && text.ends_with(b"'"))?;
        Some(if random % 3 == 0 { text[1..].into() } else { text[..text.len() - 1].into() })
    }),
    ("double quotes", |it, _| {
        let inner = it[0].2.strip_prefix(b"'")?.strip_suffix(b"'")?;
        inner.iter().all(|byte| !b"'\"".contains(byte)).then(|| [b"\"", inner, b"\""].concat())
    }),
    ("misspelt keyword", |it, random| {
        let is_keyword = it[0].0 != Identifier && it[0].2.iter().all(u8::is_ascii_alphabetic);
        mistyped(&it[0].2, random).filter(|_| is_keyword)
    }),
    ("misspelt name", |it, random| mistyped(&it[0].2, random).filter(|_| it[0].0 == Identifier)),
];

fn words(text: &[u8]) -> Vec<Word> {
    let mut sources = SourceMap::default();
    let file = sources.add("copy.pas", text);
    let tokens = pascalina::lex(file, &mut sources, &Options::default(), &mut Vec::new());
    let own = tokens.as_slice().iter().filter(|token| token.span.end as usize <= text.len());
    own.map(|it| (it.kind, it.span.start as usize, sources.text(it.span).to_vec())).collect()
}

/// The tokens, but for letter case and semicolons that separate nothing.
fn essence(text: &[u8]) -> Vec<Vec<u8>> {
    let is_idle = |it: &[Word]| it[0].0 == Semicolon && matches!(it[1].0, Semicolon | End | Until);
    let spelt = |it: &Word| if it.0 == Quoted { it.2.clone() } else { it.2.to_ascii_lowercase() };
    words(text).windows(2).filter(|pair| !is_idle(pair)).map(|pair| spelt(&pair[0])).collect()
}

#[test]
fn most_planted_slips_are_mended_and_few_wrongly() {
    let source = env::var("SLIP_PROGRAMS").unwrap_or("samples".into());
    let copies: usize = env::var("SLIP_COPIES").map_or(4, |count| count.parse().unwrap());
    let mut paths =
        Vec::from_iter(fs::read_dir(source).unwrap().map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pas"));
    paths.sort();
    let mut state = 0x5EED_u64;
    let mut random = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize
    };
    let mut totals = [0; 3];
    for (kind, slip) in SLIPS {
        // Restored, left with an error, and changed into another program.
        let mut counts = [0; 3];
        while counts.iter().sum::<usize>() < copies {
            let path = &paths[random() % paths.len()];
            let original = fs::read(path).unwrap();
            let (all, number) = (words(&original), random());
            let places =
                Vec::from_iter(all.windows(2).filter_map(|it| Some((&it[0], slip(it, number)?))));
            let Some(((_, start, old), new)) = places.get(random() % places.len().max(1)) else {
                continue;
            };
            let copy = [&original[..*start], new, &original[start + old.len()..]].concat();
            let folder = Folder::with("copy.pas", &copy);
            let said = folder.pascalina("fix copy.pas -w --error-format short");
            let mended = fs::read(folder.path("copy.pas")).unwrap();
            let outcome = match said.status {
                0 if mended == copy => continue,
                0 if essence(&mended) == essence(&original) => 0,
                0 => 2,
                1 => 1,
                _ => panic!("{said:#?}"),
            };
            counts[outcome] += 1;
            if outcome > 0 {
                let line = 1 + original[..*start].iter().filter(|&&byte| byte == b'\n').count();
                let text = copy.split(|&byte| byte == b'\n').nth(line - 1).unwrap_or_default();
                let (fate, text) =
                    (["", "left", "wrong"][outcome], text.trim_ascii().escape_ascii());
                println!("{fate}: {kind}, {}:{line}: {text}\n{}", path.display(), said.errors);
            }
        }
        println!("{kind}: {counts:?}");
        totals = [0, 1, 2].map(|outcome| totals[outcome] + counts[outcome]);
    }
    let [restored, left, wrong] =
        totals.map(|it| 100.0 * it as f64 / (copies * SLIPS.len()) as f64);
    println!(
        "restored {restored:.1}%, left {left:.1}%, wrong {wrong:.1}% of {}",
        copies * SLIPS.len()
    );
    assert!(restored >= 85.0 && wrong <= 3.0);
}
