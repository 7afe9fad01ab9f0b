//! What can be told of a word from its spelling and from the heads of the rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::{ARROWS, Layout};
use super::tokens::{self, Kind, Style};
use super::{MAX_NAMES, Notation, Source};
use crate::workbench::{Error, within_limit};

/// The empty word wherever it stands.
pub const EMPTY: [&str; 3] = ["ε", "ϵ", "λ"];
/// The empty word if it is a whole body.
const EMPTY_ALONE: &str = "ξ € ∈ ∊ Є є ɛ Ɛ ℇ 𝜀 𝜖 𝛆 𝝴 Λ 𝜆 \u{f065} \u{f0ce} epsilon Epsilon EPSILON eps \
    \\epsilon \\varepsilon \\lambda %empty \"\" ''";
/// Terminals that stay whole among letters that are each a symbol.
const KEYWORDS: &str = "id num if then else fi do od while for to of or and not end begin int \
    real float char bool var const true false op mod div add sub mul neg eof nil str dec def let";
const ANGLES: [(char, char); 6] =
    [('<', '>'), ('‹', '›'), ('⟨', '⟩'), ('\u{2329}', '\u{232a}'), ('〈', '〉'), ('«', '»')];
/// How far the end of a name or a quotation is looked for, in characters.
pub const REACH: usize = 120;

/// Undoes what a word processor does to primes and quotes.
pub fn straighten(text: &str) -> String {
    text.replace(['’', '‘', '′', '´', 'ʹ', 'ʼ', '\u{f0a2}'], "'")
        .replace(['“', '”'], "\"")
        .replace('″', "''")
}

pub fn is_empty_word(word: &str) -> bool {
    EMPTY.contains(&word) || EMPTY_ALONE.split(' ').any(|known| known == word)
}

/// Whether the reader would take this for something else than a terminal.
pub fn is_special(name: &str) -> bool {
    let has_bar = name.contains('|') && name != "||";
    let is_action = name.len() > 2 && name.starts_with('{') && name.ends_with('}');
    has_bar
        || is_action
        || name.starts_with("{$")
        || is_empty_word(name)
        || ARROWS.contains(&name)
        || tokens::rule_number(name) == Some(name.len())
}

/// `+` for `'+'`, and any other name as it is.
pub fn unquoted(name: &str) -> &str {
    let within = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or(within('"')).filter(|inner| !inner.is_empty()).unwrap_or(name)
}

pub fn is_name_char(char: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&char);
    char.is_alphanumeric() || char == '_' || is_accent
}

/// The length of the start of `text` whose characters all pass `test`.
pub fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

pub fn is_subscript(char: char) -> bool {
    ('₀'..='₉').contains(&char)
}

/// A prime or a part of a subscript.
pub fn is_mark(char: char) -> bool {
    char.is_ascii_digit() || is_subscript(char) || "'_".contains(char)
}

/// Parts `T'1`, `T1'`, `T_1'` and `T₁'` alike into `T'` and `1`.
pub fn label(word: &str) -> (String, String) {
    let (stem, marks) = word.split_at(word.trim_end_matches(is_mark).len());
    let digit = |char: char| match is_subscript(char) {
        true => char::from_digit(char as u32 - '₀' as u32, 10),
        false => char.is_ascii_digit().then_some(char),
    };
    let digits: String = marks.chars().filter_map(digit).collect();
    if stem.is_empty() || digits.is_empty() {
        return (word.into(), String::new());
    }
    (stem.chars().chain(marks.chars().filter(|&char| char == '\'')).collect(), digits)
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// `print` looks like a word; `abba`, `pqr` and `uvw` look like strings of terminals.
pub fn is_wordlike(word: &str) -> bool {
    let word = word.to_lowercase();
    word.len() >= 3
        && word.chars().all(char::is_alphabetic)
        && word.contains(['a', 'e', 'i', 'o', 'u'])
        && word.contains(|char| ('i'..='w').contains(&char))
        && !"abcdefghijklmnopqrstuvwxyz".contains(&word)
}

/// A capital, perhaps with primes and a subscript.
pub fn is_short(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().skip(1).all(is_mark)
}

/// The text between the angle brackets with which `text` starts, and the length with them.
pub fn angled(text: &str) -> Option<(&str, usize)> {
    let (open, close) = ANGLES.into_iter().find(|pair| text.starts_with(pair.0))?;
    let inner = &text[open.len_utf8()..];
    let (end, found) = inner.char_indices().take(REACH).find(|it| [open, close].contains(&it.1))?;
    (found == close).then(|| (&inner[..end], open.len_utf8() + end + close.len_utf8()))
}

pub fn is_angled(word: &str) -> bool {
    angled(word).is_some_and(|(inner, length)| length == word.len() && !inner.trim().is_empty())
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The same for each way to write one name.
fn key(word: &str) -> String {
    match angled(word).filter(|_| is_angled(word)) {
        Some((inner, _)) => format!("<{}>", single_spaced(inner)),
        None => word.into(),
    }
}

/// The nonterminals of a file.
pub struct Names {
    /// By key.
    heads: FxHashMap<String, String>,
    /// The symbols whose attributes some action names.
    labels: FxHashSet<(String, String)>,
    /// Angle brackets make a nonterminal even of a name without a rule.
    pub trusts_angles: bool,
    pub has_angles: bool,
    /// No head is a plain word, so the letters of a body may each be a symbol.
    pub are_short: bool,
}

impl Names {
    pub fn new(source: Source, layout: &Layout, notation: Notation) -> Result<Names, Error> {
        let written = || layout.rules.iter().map(|rule| rule.head);
        let mut names = Names {
            heads: FxHashMap::default(),
            labels: FxHashSet::default(),
            trusts_angles: notation != Notation::Spaced,
            has_angles: written().any(is_angled),
            are_short: written().all(|head| is_short(head) || is_angled(head)),
        };
        for head in written() {
            names.heads.entry(key(head)).or_insert_with(|| single_spaced(head));
        }
        within_limit(names.heads.len(), MAX_NAMES, "the nonterminals")?;
        for rule in tokens::cut(source, layout, &names, Style::SPACED)? {
            for token in rule.tokens.iter().filter(|token| token.kind == Kind::Equations) {
                let words = token.text.split(|char| !is_name_char(char) && !"'.".contains(char));
                names.labels.extend(words.filter_map(|word| Some(label(word.split_once('.')?.0))));
            }
            // In `E0 -> E1 + T`, the head too has a subscript.
            let (stem, subscript) = label(rule.head);
            if !subscript.is_empty()
                && names.labels.contains(&(stem.clone(), subscript))
                && written().any(|head| head == stem)
            {
                names.heads.remove(rule.head);
            }
        }
        Ok(names)
    }

    pub fn heads(&self) -> impl Iterator<Item = &str> {
        self.heads.values().map(String::as_str)
    }

    pub fn head(&self, word: &str) -> Option<&str> {
        self.heads.get(&key(word)).map(String::as_str)
    }

    /// Whether this is a symbol with a subscript, by which an action names it.
    pub fn is_label(&self, word: &str) -> bool {
        let label = label(word);
        !label.1.is_empty() && self.labels.contains(&label)
    }

    /// The nonterminal that a word stands for: `L` for `L₁`, and among attribute rules for `L1`.
    pub fn nonterminal(&self, word: &str) -> Option<&str> {
        let may_be_label = !self.labels.is_empty() || word.contains(is_subscript);
        self.head(word).or_else(|| self.head(&label(word).0).filter(|_| may_be_label))
    }

    /// Whether the nonterminals are the capitals.
    pub fn has_capitals(&self) -> bool {
        self.are_short && !self.has_angles
    }

    pub fn is_initial(&self, letter: char) -> bool {
        self.heads().any(|head| is_short(head) && head.starts_with(letter))
    }

    /// Whether letters such as `aSb` or `TE'` are several symbols, unlike `THEN`, `Skip` or `intLit`.
    pub fn are_several(&self, letters: &str) -> bool {
        let capitals = || letters.chars().filter(|char| char.is_uppercase());
        let has_stranger = capitals().any(|capital| !self.is_initial(capital));
        let is_word = if letters.chars().all(char::is_uppercase) {
            has_stranger && is_wordlike(letters)
        } else {
            let is_capitalised = letters.chars().skip(1).all(char::is_lowercase);
            (is_capitalised
                && letters.len() > 3
                && letters.contains(|char| ('i'..='w').contains(&char)))
                || letters.split(char::is_uppercase).any(|it| is_wordlike(it) && !is_keyword(it))
        };
        capitals().any(|capital| self.is_initial(capital))
            && self.nonterminal(letters).is_none()
            && !letters.contains('_')
            && !is_word
            && !is_empty_word(letters)
            && !(is_keyword(letters) && (letters.len() > 2 || has_stranger))
    }
}
