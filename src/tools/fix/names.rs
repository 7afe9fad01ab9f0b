//! When an unknown name is a typing mistake, and not one whose declaration is missing.
//!
//! A slip of the finger happens once. So a name is respelt only if the file has it once, or if what it
//! resembles is a standard name. If it is the declared name that stands alone, that is respelt.

use rustc_hash::FxHashMap;

use super::{Subject, Version};
use crate::diagnostics::{Diagnostic, Rival, codes};
use crate::driver;
use crate::lex::TokenKind;
use crate::sema::tree::Builtin;
use crate::source::Span;
use crate::tools::files::Lexed;

/// The keywords that stand where a name could.
const KEYWORDS: [&str; 2] = ["string", "nil"];
const MOST_CANDIDATES: usize = 8;

/// The edits that might mend `mistake`, the likeliest first.
pub fn respellings(subject: &Subject, version: &Version, mistake: &Diagnostic) -> Vec<Rival> {
    let about_names = [codes::UNDECLARED, codes::NO_SUCH_MEMBER, codes::UNIT_NOT_FOUND];
    let text = |span| String::from_utf8_lossy(version.done.sources.text(span)).into_owned();
    let (written, lower) = (text(mistake.span), text(mistake.span).to_ascii_lowercase());
    if !about_names.contains(&mistake.code)
        || mistake.code == codes::UNDECLARED && driver::unit_declaring(&lower).is_some()
    {
        return Vec::new();
    }
    let places = places_of_words(subject, version);
    let uses = places.get(&lower).map_or(0, Vec::len);
    let suggested = mistake.edits.iter().filter(|edit| edit.0 == mistake.span);
    let standard = Builtin::all().map(Builtin::name).chain(KEYWORDS);
    let mut words: Vec<String> = places.values().map(|spans| text(spans[0])).collect();
    let others = suggested.map(|edit| edit.1.clone()).chain(standard.map(String::from));
    words.extend(others.filter(|word| !places.contains_key(&word.to_ascii_lowercase())));
    words.sort();
    words.dedup();

    let mut found = Vec::new();
    for meant in words {
        let own = places.get(&meant.to_ascii_lowercase()).map_or(&[][..], Vec::as_slice);
        let is_standard = is_standard(&meant.to_ascii_lowercase());
        if (uses == 1 || is_standard)
            && let Some(doubt) = doubt(&written, &meant, is_standard)
        {
            let spans = places.get(&lower).map_or(&[][..], Vec::as_slice);
            let edits = spans.iter().map(|&span| (span, meant.clone())).collect();
            found.push(Rival { doubt, edits });
        } else if let ([declaration], Some(doubt)) = (own, doubt(&meant, &written, false)) {
            found.push(Rival { doubt, edits: vec![(*declaration, written.clone())] });
        }
    }
    found.sort_by_key(|rival| rival.doubt);
    if found.len() > MOST_CANDIDATES { Vec::new() } else { found }
}

fn is_standard(name: &str) -> bool {
    let types = crate::sema::types::Types::predeclared().map(|(name, _)| name);
    let mut own = Builtin::all().map(Builtin::name).chain(types).chain(KEYWORDS);
    own.any(|other| other == name)
        || ["true", "false"].contains(&name)
        || crate::library::unit("system").is_some_and(|system| system.declares(name))
}

/// Where each name stands in the file, by its text in lower case.
fn places_of_words(subject: &Subject, version: &Version) -> FxHashMap<String, Vec<Span>> {
    let mut places = FxHashMap::<String, Vec<Span>>::default();
    let buffers = subject.buffers_with(&version.saved);
    let Ok(lexed) = Lexed::new(subject.path, &buffers, subject.options) else { return places };
    let (base, end) =
        (version.done.sources.span(version.file).start, lexed.sources.span(lexed.file).end);
    for token in lexed.tokens.as_slice().iter().filter(|token| token.span.end <= end) {
        if token.kind.may_be_name() || token.kind == TokenKind::StringKeyword {
            let word = String::from_utf8_lossy(lexed.sources.text(token.span)).to_ascii_lowercase();
            let span = Span { start: base + token.span.start, end: base + token.span.end };
            places.entry(word).or_default().push(span);
        }
    }
    places
}

/// How unlikely it is to type `written` for `meant`, or `None` if they may well be two names.
fn doubt(written: &str, meant: &str, is_standard: bool) -> Option<u32> {
    const LONGEST: usize = 64;
    let longer = written.len().max(meant.len());
    if !(3..=LONGEST).contains(&longer) {
        return None;
    }
    let (typed, wanted) = (written.as_bytes(), meant.as_bytes());
    let same = |(a, b): &(&u8, &u8)| a.eq_ignore_ascii_case(b);
    let head = typed.iter().zip(wanted).take_while(same).count();
    let tail = typed[head..].iter().rev().zip(wanted[head..].iter().rev()).take_while(same).count();
    let (extra, missing) = (&typed[head..typed.len() - tail], &wanted[head..wanted.len() - tail]);
    // `posX` and `posY`, or `sum1` and `sum2`, are siblings.
    let is_suffix = |letter: &u8| {
        let before = head.checked_sub(1).map_or(b'A', |at| typed[at]);
        tail == 0 && (before == b'_' || letter.is_ascii_uppercase() && before.is_ascii_lowercase())
    };
    let marks_sibling = |letter: &u8| letter.is_ascii_digit() || is_suffix(letter);
    match (extra, missing) {
        ([a, b], [c, d]) if a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c) => Some(0),
        ([doubled], []) if head > 0 && typed[head - 1].eq_ignore_ascii_case(doubled) => Some(0),
        ([letter], []) | ([], [letter]) if !is_standard && marks_sibling(letter) => None,
        ([a], [b]) if !is_standard && marks_sibling(a) && marks_sibling(b) => None,
        ([], [_]) => Some(0),
        ([_], [] | [_]) if longer > 3 => Some(1),
        _ if is_standard && longer >= 7 => {
            let [a, b] = [written, meant].map(str::to_ascii_lowercase);
            (strsim::osa_distance(&a, &b) == 2).then_some(2)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::doubt;

    #[test]
    fn siblings_are_no_slips() {
        for (written, meant) in [("sum2", "sum1"), ("posY", "posX"), ("j", "i"), ("abc", "abs")] {
            assert_eq!(doubt(written, meant, false), None, "{written}");
        }
        assert_eq!(doubt("minValue", "maxValue", false), None);
        assert_eq!(doubt("cuont", "Count", false), Some(0));
        assert!(doubt("writen", "writeln", true) < doubt("writen", "write", true));
    }
}
