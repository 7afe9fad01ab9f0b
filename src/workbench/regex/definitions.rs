//! Files of named expressions, in our notation (`number = {digit}+`) or as the regular definitions
//! of a textbook (`number → digit digit*`).

use super::expression::Pattern;
use super::remarks::Remarks;
use super::syntax::{self, Blanks, Definition, Excerpt, Notation, Stop, Style, is_name_char};
use crate::workbench::{Error, within_limit};

pub const MAX_DEFINITIONS: usize = 2000;
/// The first four need no blank after them.
const ARROWS: [&str; 11] = ["::=", "->", "→", "=", "≡", "⟶", "⇒", "≔", ":=", "=>", "-->"];

/// The names that an expression may use, and how it is written.
#[derive(Default)]
pub struct Scope {
    pub style: Style,
    pub known: Vec<Definition>,
    /// The definitions that a scanner looks for; the others only serve as parts.
    pub tokens: Vec<usize>,
    pub remarks: Remarks,
}

impl Scope {
    pub fn new(style: Style) -> Scope {
        Scope { style, ..Scope::default() }
    }

    /// Each line is `name = expression`; the `=` may be an arrow, or left out. The tokens are those
    /// after a line `%%`, or without one, those that no other definition uses.
    pub fn read_definitions(&mut self, file: &str, text: &str) -> Result<(), Error> {
        let (mut entries, mut first_token) = (Vec::<(String, Excerpt)>::new(), None);
        for (number, line) in (1..).zip(text.lines()) {
            let rest = line.trim();
            if rest == "%%" {
                first_token.get_or_insert(entries.len());
            } else if let Some((_, last)) = entries.last_mut()
                && (rest.starts_with('|') || last.text().ends_with(" |") && !is_definition(rest))
            {
                last.line = format!("{} {rest}", &last.line[..last.range.end]);
                last.range.end = last.line.len();
            } else if !rest.is_empty() && !rest.starts_with('#') && !rest.starts_with("//") {
                entries.push(entry(format!("{file}:{number}"), line)?);
                within_limit(entries.len(), MAX_DEFINITIONS, "the definitions")?;
            }
        }
        if is_textbook(&entries, self.style.blanks) {
            self.style.notation = Notation::Textbook;
            self.style.blanks = Blanks::Ignored;
            self.remarks.note(
                "these are read as regular definitions: blanks only separate, and a name stands for \
                 its definition; with --keep-blanks both are characters",
            );
        }
        let first = self.known.len();
        let is_used = self.define(&entries)?;
        self.tokens = match first_token {
            Some(token) => (first + token..self.known.len()).collect(),
            None => (first..self.known.len()).filter(|&number| !is_used[number]).collect(),
        };
        Ok(())
    }

    /// Reads definitions that may use each other in any order, and says which are used.
    pub fn define(&mut self, entries: &[(String, Excerpt)]) -> Result<Vec<bool>, Error> {
        let first = self.known.len();
        for (name, excerpt) in entries {
            if self.known.iter().any(|old| old.name == *name) {
                return Err(excerpt.error(0, format!("`{name}` is defined twice")));
            }
            let is_keyword = excerpt.text().trim_matches('"') == name;
            self.known.push(Definition { name: name.clone(), pattern: None, is_keyword });
        }
        let mut is_used = vec![false; self.known.len()];
        for root in first..self.known.len() {
            let mut waiting = Vec::from_iter(self.known[root].pattern.is_none().then_some(root));
            while let Some(&number) = waiting.last() {
                let excerpt = &entries[number - first].1;
                match syntax::read(excerpt, self.style, &self.known) {
                    Ok(reading) => {
                        reading.uses.iter().for_each(|&used| is_used[used] = true);
                        self.remarks.extend(reading.remarks, excerpt.place.as_deref());
                        self.known[number].pattern = Some(reading.pattern);
                        waiting.pop();
                    }
                    Err(Stop::Needs(other, at)) if waiting.contains(&other) => {
                        let name = &self.known[other].name;
                        let advice = "write a repetition with `*`, or use `pascalina grammar`";
                        return Err(
                            excerpt.error(at, format!("`{name}` depends on itself; {advice}"))
                        );
                    }
                    Err(Stop::Needs(other, _)) => waiting.push(other),
                    Err(Stop::Mistake(error)) => return Err(error),
                }
            }
        }
        Ok(is_used)
    }

    pub fn expression(&mut self, excerpt: &Excerpt) -> Result<Pattern, Error> {
        match syntax::read(excerpt, self.style, &self.known) {
            Ok(reading) => {
                self.remarks.extend(reading.remarks, excerpt.place.as_deref());
                Ok(reading.pattern)
            }
            Err(Stop::Mistake(error)) => Err(error),
            Err(Stop::Needs(..)) => unreachable!("`define` has read every definition"),
        }
    }

    pub fn pattern(&self, number: usize) -> &Pattern {
        self.known[number].pattern.as_ref().expect("`define` has read every definition")
    }
}

/// A name, and the text after it. Only before an arrow may a name be `<in brackets>` or have hyphens.
fn split_name(text: &str) -> (&str, &str) {
    let is_plain = |char: char| char.is_alphanumeric() || char == '_';
    let wide = match text.strip_prefix('<') {
        Some(rest) => rest.find('>').map_or(0, |end| end + 2),
        None => {
            let after = text.trim_start_matches(|char| is_plain(char) || char == '-');
            text[..text.len() - after.len()].trim_end_matches('-').len()
        }
    };
    let narrow = text.len() - text.trim_start_matches(is_plain).len();
    text.split_at(if after_arrow(&text[wide..]).is_some() { wide } else { narrow })
}

fn after_arrow(text: &str) -> Option<&str> {
    let bodies = ARROWS.iter().enumerate().filter_map(|(number, arrow)| {
        let body = text.trim_start().strip_prefix(arrow)?;
        (number < 4 || !arrow.is_ascii() || body.starts_with(' ')).then_some(body.trim_start())
    });
    bodies.filter(|body| !body.is_empty()).min_by_key(|body| body.len())
}

fn is_definition(line: &str) -> bool {
    let (name, rest) = split_name(line);
    !name.is_empty() && after_arrow(rest).is_some()
}

/// Whether an argument is such as `digit → 0 | 1`, and so no expression.
pub fn is_printed_definition(text: &str) -> bool {
    let (name, rest) = split_name(text.trim_start());
    let is_clear = name.len() > 1 || rest.starts_with(' ');
    is_clear && is_definition(text.trim_start()) && rest.trim_start().starts_with(['→', '≡', '⟶'])
}

fn entry(place: String, line: &str) -> Result<(String, Excerpt), Error> {
    let rest = line.trim_start();
    let numbered = rest.trim_start_matches(|char: char| char.is_ascii_digit());
    let unnumbered = numbered.strip_prefix(['.', ')']).map(str::trim_start);
    let (name, after) = split_name(unnumbered.filter(|rest| is_definition(rest)).unwrap_or(rest));
    let body = after_arrow(after).unwrap_or(after.trim_start());
    if name.is_empty() || body.is_empty() {
        let message = "expected a new name, `=` and an expression";
        return Err(Error::malformed(&place, line, line.len() - rest.len(), message));
    }
    let keeps_blank =
        line.trim_end().ends_with('\\') && line[line.trim_end().len()..].starts_with(' ');
    let range = line.len() - body.len()..line.trim_end().len() + usize::from(keeps_blank);
    Ok((name.into(), Excerpt { place: Some(place), line: line.into(), range }))
}

/// Whether the file shows the marks of regular definitions, and none of our own notation.
fn is_textbook(entries: &[(String, Excerpt)], blanks: Blanks) -> bool {
    let is_name =
        |word: &str| entries.iter().any(|(name, body)| name == word && body.text() != word);
    let has_braces = entries.iter().any(|(_, body)| {
        let mut braced = body.text().split('{').skip(1).filter_map(|rest| rest.split_once('}'));
        braced.any(|(inside, _)| entries.iter().any(|(name, _)| name == inside))
    });
    let shows_it = |(own, body): &(String, Excerpt)| {
        let text = outside_brackets(body.text());
        let branches: Vec<_> = text.split('|').collect();
        let has_spaced_bar = branches.windows(2).any(|pair| {
            let has_text =
                |branch: &&str| !branch.trim_matches([' ', '(', ')', '+', '*']).is_empty();
            pair[0].ends_with(' ') && pair[1].starts_with(' ') && pair.iter().any(has_text)
        });
        // In `type = int|real` the names may be meant as keywords, and in `b = a+` as letters.
        let uses_name = branches.iter().any(|branch| {
            branch.split(|char| !is_name_char(char)).any(|word| {
                let is_letter = word.len() == 1 && !word.starts_with(char::is_uppercase);
                let is_alone = branch.trim_matches([' ', '(', ')']) == word;
                !is_letter && !is_alone && word != own && is_name(word)
            })
        });
        let has_sign =
            body.line[..body.range.start].contains('≡') || !own.chars().all(is_name_char);
        has_spaced_bar || uses_name || has_sign
    };
    match blanks {
        Blanks::Kept => false,
        Blanks::Ignored => !has_braces,
        Blanks::Unsaid => !has_braces && entries.iter().any(shows_it),
    }
}

/// With a `#` for each class, quotation and escape.
fn outside_brackets(text: &str) -> String {
    let (mut outside, mut chars) = (String::new(), text.chars());
    while let Some(char) = chars.next() {
        let skipped = match char {
            '\\' => chars.next(),
            '[' => chars.find(|&char| char == ']'),
            '"' if chars.as_str().contains('"') => chars.find(|&char| char == '"'),
            _ => None,
        };
        outside.push(skipped.map_or(char, |_| '#'));
    }
    outside
}
