//! Reads regular expressions.
//!
//! ```text
//! choice   = sequence { '|' sequence }
//! sequence = { atom { '*' | '+' | '?' | '{' count [ ',' [ count ] ] '}' } }
//! atom     = character | '\' character | '.' | class | '(' choice ')' | '{' name '}' | '"' text '"' | 'ε' | '∅'
//! ```
//!
//! `class` reads what stands in square brackets, and `printed` the further ways in which books
//! print an expression.

mod class;
mod printed;

use std::ops::Range;

pub use printed::{is_name_char, is_run, spells_empty_word};

use super::chars::Chars;
use super::expression::{Pattern, Regex};
use super::remarks::Remarks;
use crate::workbench::{Error, within_limit};

/// Of brackets, repetition operators and definitions together.
pub const MAX_DEPTH: usize = 200;
/// In bytes.
const MAX_LENGTH: usize = 200_000;
const MAX_COUNT: usize = 1000;
const BARS: [char; 4] = ['|', '∣', '│', '∪'];
const STARS: [char; 4] = ['*', '∗', '⋆', '＊'];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Notation {
    #[default]
    Plain,
    /// Regular definitions: names need no braces, and `.` is a dot.
    Textbook,
    /// With C's escapes, also in quotes.
    Lex,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Blanks {
    /// Characters, unless the text shows that they only separate.
    #[default]
    Unsaid,
    Kept,
    Ignored,
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub notation: Notation,
    pub blanks: Blanks,
    pub plus_is_union: bool,
    pub ignores_case: bool,
}

pub struct Definition {
    pub name: String,
    /// Absent until it has been read.
    pub pattern: Option<Pattern>,
    /// It is like `if → if`, so its bare name means the same as its letters.
    pub is_keyword: bool,
}

/// An expression within its line.
#[derive(Clone)]
pub struct Excerpt {
    /// The file and line; none for an argument.
    pub place: Option<String>,
    pub line: String,
    pub range: Range<usize>,
}

impl Excerpt {
    pub fn argument(text: &str) -> Excerpt {
        Excerpt { place: None, line: text.into(), range: 0..text.len() }
    }

    pub fn text(&self) -> &str {
        &self.line[self.range.clone()]
    }

    pub fn error(&self, at: usize, message: impl Into<String>) -> Error {
        Error::malformed(self.place.as_deref().unwrap_or("expression"), &self.line, at, message)
    }
}

pub struct Reading {
    pub pattern: Pattern,
    pub remarks: Remarks,
    /// The definitions that it names.
    pub uses: Vec<usize>,
}

pub enum Stop {
    Mistake(Error),
    /// The definition that is named at this offset must be read first.
    Needs(usize, usize),
}

pub fn read(excerpt: &Excerpt, style: Style, known: &[Definition]) -> Result<Reading, Stop> {
    within_limit(excerpt.range.len(), MAX_LENGTH, "an expression's length")
        .map_err(Stop::Mistake)?;
    let mut reader = Reader {
        excerpt,
        style,
        known,
        at: excerpt.range.start,
        remarks: Remarks::default(),
        uses: Vec::new(),
        is_spaced_out: false,
    };
    let pattern = reader.choice(0)?;
    if reader.peek().is_some() {
        return reader.fail(reader.at, "this `)` closes nothing");
    }
    if reader.is_spaced_out && style.blanks == Blanks::Unsaid && style.notation != Notation::Lex {
        let mut reading = read(excerpt, Style { blanks: Blanks::Ignored, ..style }, known)?;
        reading.remarks.note("blanks only separate here; with --keep-blanks they are characters");
        return Ok(reading);
    }
    Ok(Reading { pattern, remarks: reader.remarks, uses: reader.uses })
}

struct Reader<'r> {
    excerpt: &'r Excerpt,
    style: Style,
    known: &'r [Definition],
    at: usize,
    remarks: Remarks,
    uses: Vec<usize>,
    /// Blanks stand around a `…` or a `·`, where they cannot be meant as characters.
    is_spaced_out: bool,
}

impl<'r> Reader<'r> {
    fn fail<T>(&self, at: usize, message: &str) -> Result<T, Stop> {
        Err(Stop::Mistake(self.excerpt.error(at, message)))
    }

    fn rest(&self) -> &'r str {
        &self.excerpt.line[self.at..self.excerpt.range.end]
    }

    fn before(&self, at: usize) -> &'r str {
        &self.excerpt.line[self.excerpt.range.start..at]
    }

    /// Goes on to where only `rest` is left.
    fn skip_to(&mut self, rest: &str) {
        self.at = self.excerpt.range.end - rest.len();
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|char| self.at += char.len_utf8())
    }

    fn take(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    fn is_bar(&self, char: char) -> bool {
        BARS.contains(&char) || char == '+' && self.style.plus_is_union
    }

    fn is_textbook(&self) -> bool {
        self.style.notation == Notation::Textbook
    }

    fn choice(&mut self, depth: usize) -> Result<Pattern, Stop> {
        let mut branches = Vec::new();
        loop {
            let start = self.at;
            let branch = match self.range(&mut branches)? {
                Some(range) => range,
                None => self.sequence(depth)?,
            };
            branches.push((&self.excerpt.line[start..self.at], branch));
            match self.peek() {
                Some('|' | '+') => {}
                Some(bar) if self.is_bar(bar) => self.note_operator(bar, "`|`"),
                _ => break,
            }
            self.next();
        }
        Ok(Pattern::of(Regex::Choice, branches.into_iter().map(|branch| branch.1).collect()))
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern, Stop> {
        if let Some(whole) = self.whole_branch(depth) {
            return Ok(whole);
        }
        let mut parts = Vec::new();
        loop {
            self.skip_separators(depth, parts.is_empty());
            match self.peek() {
                None | Some(')') => break,
                // `∪` and its like are characters where they cannot be operators.
                Some('|') => break,
                Some(bar) if self.is_bar(bar) && !parts.is_empty() => {
                    if bar == '+' || self.starts_operand(&self.rest()[bar.len_utf8()..]) {
                        break;
                    }
                }
                Some(_) => {}
            }
            let mut part = self.atom(depth)?;
            while part.depth <= MAX_DEPTH
                && let Some(repeated) = self.repetition(&part)?
            {
                part = repeated;
            }
            if part.depth > MAX_DEPTH {
                return self.fail(self.at, &format!("an expression may nest {MAX_DEPTH} deep"));
            }
            parts.push(part);
        }
        Ok(Pattern::of(Regex::Sequence, parts))
    }

    fn repetition(&mut self, inner: &Pattern) -> Result<Option<Pattern>, Stop> {
        if self.style.blanks == Blanks::Ignored {
            self.skip_to(self.rest().trim_start());
        }
        let (can_skip, can_repeat) = match self.peek() {
            Some('+') if !self.style.plus_is_union => {
                self.doubt_plus();
                (false, true)
            }
            Some('⁺') => (false, true),
            Some('?') => (true, false),
            Some(star) if STARS.contains(&star) => (true, true),
            _ => return self.counted(inner),
        };
        self.next();
        Ok(Some(inner.repeat(can_skip, can_repeat)))
    }

    fn counted(&mut self, inner: &Pattern) -> Result<Option<Pattern>, Stop> {
        let start = self.at;
        let counts = match self.braced() {
            Some(counts) if counts.starts_with(|char: char| char.is_ascii_digit()) => {
                self.at += counts.len() + 2;
                counts.to_owned()
            }
            _ => self.exponent(),
        };
        if counts.is_empty() {
            return Ok(None);
        }
        let (least, most) = counts.split_once(',').unwrap_or((&counts, &counts));
        let count = |text: &str| text.trim().parse().ok().filter(|&count| count <= MAX_COUNT);
        let (least, optional) = match (count(least), count(most)) {
            (Some(least), None) if most.is_empty() => (least, vec![inner.repeat(true, true)]),
            (Some(least), Some(most)) if least <= most => {
                (least, vec![inner.repeat(true, false); most - least])
            }
            _ => {
                let forms = "`{3}`, `{2,5}` or `{2,}`";
                return self
                    .fail(start, &format!("expected {forms}, with counts up to {MAX_COUNT}"));
            }
        };
        Ok(Some(Pattern::of(Regex::Sequence, [vec![inner.clone(); least], optional].concat())))
    }

    /// The text within the braces that come next.
    fn braced(&self) -> Option<&'r str> {
        Some(self.rest().strip_prefix('{')?.split_once('}')?.0)
    }

    fn leaf(&self, chars: Chars) -> Pattern {
        Pattern::leaf(Regex::Chars(if self.style.ignores_case { chars.caseless() } else { chars }))
    }

    fn letters(&self, text: &str) -> Pattern {
        let letters = text.chars().map(|char| self.leaf(Chars::single(char)));
        Pattern::of(Regex::Sequence, letters.collect())
    }

    /// The definition that the next `length` bytes name.
    fn use_definition(&mut self, number: usize, length: usize) -> Result<Pattern, Stop> {
        let Definition { name, pattern, .. } = &self.known[number];
        let pattern = pattern.as_ref().ok_or(Stop::Needs(number, self.at))?;
        self.uses.push(number);
        self.at += length;
        Ok(pattern.named(name.trim_matches(['<', '>'])))
    }

    fn atom(&mut self, depth: usize) -> Result<Pattern, Stop> {
        let start = self.at;
        if let Some(name) = self.braced() {
            let is_named = |known: &Definition| known.name.trim_matches(['<', '>']) == name;
            let Some(number) = self.known.iter().position(is_named) else {
                let advice = "write `\\{` for the character, or `(…)*` for a repetition";
                return self.fail(start, &format!("`{name}` is not defined; {advice}"));
            };
            return self.use_definition(number, name.len() + 2);
        }
        if let Some(pattern) = self.bare_name()? {
            return Ok(pattern);
        }
        if let Some(pattern) = self.quoted()? {
            return Ok(pattern);
        }
        let chars = match self.next().expect("the caller has seen a character") {
            '(' if depth == MAX_DEPTH => {
                return self.fail(start, &format!("an expression may nest {MAX_DEPTH} deep"));
            }
            '(' => {
                let inner = self.choice(depth + 1)?;
                let is_closed = self.take(')');
                return if is_closed {
                    Ok(inner)
                } else {
                    self.fail(start, "this `(` is never closed")
                };
            }
            '*' | '+' | '?' => {
                let advice = "write `\\` before it for the character";
                return self.fail(start, &format!("there is nothing to repeat; {advice}"));
            }
            'ε' | 'ϵ' | 'λ' | 'ɛ' | '𝜀' | '𝜖' => {
                return Ok(Pattern::leaf(Regex::EMPTY_WORD));
            }
            '∅' => return Ok(Pattern::leaf(Regex::NOTHING)),
            '.' => self.dot(start),
            '[' => self.class(start)?,
            '\\' => self.escape()?,
            char => Chars::single(self.character(char, start)),
        };
        Ok(self.leaf(chars))
    }

    /// Text in quotes, whether straight or typographic.
    fn quoted(&mut self) -> Result<Option<Pattern>, Stop> {
        let Some((open, text)) = self.quotation() else { return Ok(None) };
        self.next();
        let end = self.at + text.len();
        let mut parts = Vec::new();
        while self.at < end {
            let chars = match self.next().expect("the text is not at its end") {
                '\\' if self.style.notation == Notation::Lex => self.escape()?,
                char => Chars::single(char),
            };
            parts.push(self.leaf(chars));
        }
        self.next();
        if open != '"' {
            let advice = format!("write `\\{open}` for the character");
            self.remarks.note(format!("`{open}` is read as a quotation mark; {advice}"));
        }
        if self.style.notation != Notation::Lex && (text.contains("\\n") || text.contains("\\t")) {
            self.remarks.warn("in quotes `\\` is a character; write `\\n` and `\\t` outside them");
        }
        Ok(Some(Pattern::of(Regex::Sequence, parts)))
    }
}
