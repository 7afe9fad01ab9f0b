//! Reads regular expressions, and files of named ones.
//!
//! ```text
//! choice   = sequence { '|' sequence }
//! sequence = { atom { '*' | '+' | '?' | '{' count [ ',' [ count ] ] '}' } }
//! atom     = character | '\' character | '.' | class | '(' choice ')' | '{' name '}' | '"' text '"' | 'ε' | '∅'
//! ```

use std::rc::Rc;

use super::chars::Chars;
use crate::workbench::Error;

/// Of brackets, repetition operators and definitions together.
const MAX_DEPTH: usize = 200;
const MAX_COUNT: usize = 1000;

#[derive(Debug)]
pub enum Regex {
    Chars(Chars),
    /// Without parts it is ε.
    Sequence(Vec<Rc<Regex>>),
    /// Without parts it matches nothing.
    Choice(Vec<Rc<Regex>>),
    /// `?` can be skipped, `+` can be repeated, and `*` both.
    Repeat {
        inner: Rc<Regex>,
        can_skip: bool,
        can_repeat: bool,
    },
}

/// An expression and how deeply it nests.
#[derive(Clone)]
pub struct Pattern {
    pub regex: Rc<Regex>,
    depth: usize,
}

impl Pattern {
    fn new(regex: Regex, inner_depth: usize) -> Pattern {
        Pattern { regex: Rc::new(regex), depth: inner_depth + 1 }
    }

    fn of(make: fn(Vec<Rc<Regex>>) -> Regex, parts: Vec<Pattern>) -> Pattern {
        if let [only] = &parts[..] {
            return only.clone();
        }
        let depth = parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Pattern::new(make(parts.into_iter().map(|part| part.regex).collect()), depth)
    }

    fn repeat(&self, can_skip: bool, can_repeat: bool) -> Pattern {
        Pattern::new(Regex::Repeat { inner: self.regex.clone(), can_skip, can_repeat }, self.depth)
    }
}

pub struct Definition {
    pub name: String,
    pub pattern: Pattern,
    /// A scanner looks for it; the others only serve as parts.
    pub is_token: bool,
}

/// Each line is `name = expression`; the `=` may be `->`, `→`, `::=` or left out. The tokens are
/// those after a line `%%`, or without one, those that no other definition uses.
pub fn definitions(file: &str, text: &str) -> Result<Vec<Definition>, Error> {
    let mut known: Vec<Definition> = Vec::new();
    let mut first_token = None;
    for (number, line) in (1..).zip(text.lines()) {
        let (source, rest) = (format!("{file}:{number}"), line.trim_start());
        if rest.trim_end() == "%%" {
            first_token.get_or_insert(known.len());
        } else if !rest.is_empty() && !rest.starts_with('#') {
            let after_name =
                rest.trim_start_matches(|char: char| char.is_alphanumeric() || char == '_');
            let (name, body) = (&rest[..rest.len() - after_name.len()], after_name.trim_start());
            let arrow = ["::=", "->", "→", "="]
                .into_iter()
                .find_map(|arrow| body.strip_prefix(arrow))
                .filter(|body| !body.trim().is_empty());
            let body = arrow.unwrap_or(body).trim_start();
            let start = line.len() - body.len();
            if name.is_empty() || body.is_empty() || known.iter().any(|old| old.name == name) {
                return Err(Error::malformed(
                    &source,
                    line,
                    line.len() - rest.len(),
                    "expected a new name, `=` and an expression",
                ));
            }
            let end = line.trim_end().len()
                + usize::from(line.trim_end().ends_with('\\') && line.ends_with(' '));
            let pattern = Reader {
                source: &source,
                line: &line[..line.floor_char_boundary(end)],
                at: start,
                known: &mut known,
            }
            .whole()?;
            known.push(Definition { name: name.into(), pattern, is_token: true });
        }
    }
    if let Some(first) = first_token {
        known
            .iter_mut()
            .enumerate()
            .for_each(|(number, definition)| definition.is_token = number >= first);
    }
    Ok(known)
}

pub fn expression(text: &str, known: &mut [Definition]) -> Result<Pattern, Error> {
    Reader { source: "expression", line: text, at: 0, known }.whole()
}

struct Reader<'r> {
    source: &'r str,
    line: &'r str,
    at: usize,
    known: &'r mut [Definition],
}

impl Reader<'_> {
    fn fail<T>(&self, at: usize, message: &str) -> Result<T, Error> {
        Err(Error::malformed(self.source, self.line, at, message))
    }

    fn peek(&self) -> Option<char> {
        self.line[self.at..].chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|char| self.at += char.len_utf8())
    }

    fn take(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    fn whole(mut self) -> Result<Pattern, Error> {
        let pattern = self.choice(0)?;
        if self.peek().is_some() {
            self.fail(self.at, "this `)` closes nothing")
        } else {
            Ok(pattern)
        }
    }

    fn choice(&mut self, depth: usize) -> Result<Pattern, Error> {
        let mut branches = vec![self.sequence(depth)?];
        while self.take('|') {
            branches.push(self.sequence(depth)?);
        }
        Ok(Pattern::of(Regex::Choice, branches))
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern, Error> {
        let mut parts = Vec::new();
        while !matches!(self.peek(), None | Some('|' | ')')) {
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

    fn repetition(&mut self, inner: &Pattern) -> Result<Option<Pattern>, Error> {
        let start = self.at;
        if let Some(operator) = ['*', '+', '?'].into_iter().find(|&operator| self.take(operator)) {
            return Ok(Some(inner.repeat(operator != '+', operator != '?')));
        }
        let Some(counts) =
            self.braced().filter(|text| text.starts_with(|char: char| char.is_ascii_digit()))
        else {
            return Ok(None);
        };
        let (least, most) = counts.split_once(',').unwrap_or((&counts, &counts));
        let count = |text: &str| text.trim().parse().ok().filter(|&count| count <= MAX_COUNT);
        let (least, optional) = match (count(least), count(most)) {
            (Some(least), None) if most.is_empty() => (least, vec![inner.repeat(true, true)]),
            (Some(least), Some(most)) if least <= most => {
                (least, vec![inner.repeat(true, false); most - least])
            }
            _ => {
                return self.fail(
                    start,
                    &format!(
                        "expected `{{3}}`, `{{2,5}}` or `{{2,}}`, with counts up to {MAX_COUNT}"
                    ),
                );
            }
        };
        self.at += counts.len() + 2;
        Ok(Some(Pattern::of(Regex::Sequence, [vec![inner.clone(); least], optional].concat())))
    }

    /// The text within the braces that come next.
    fn braced(&self) -> Option<String> {
        Some(self.line[self.at..].strip_prefix('{')?.split_once('}')?.0.to_owned())
    }

    fn atom(&mut self, depth: usize) -> Result<Pattern, Error> {
        let start = self.at;
        if let Some(name) = self.braced() {
            let Some(definition) = self.known.iter_mut().find(|definition| definition.name == name)
            else {
                return self.fail(
                    start,
                    &format!("`{name}` is not defined; write `\\{{` for the character"),
                );
            };
            definition.is_token = false;
            self.at += name.len() + 2;
            return Ok(definition.pattern.clone());
        }
        let leaf = |chars| Pattern::new(Regex::Chars(chars), 0);
        Ok(match self.next().expect("the caller has seen a character") {
            '(' if depth == MAX_DEPTH => {
                return self.fail(start, &format!("an expression may nest {MAX_DEPTH} deep"));
            }
            '(' => {
                let inner = self.choice(depth + 1)?;
                if self.take(')') {
                    inner
                } else {
                    return self.fail(start, "this `(` is never closed");
                }
            }
            '"' if let Some((text, _)) = self.line[self.at..].split_once('"') => {
                self.at += text.len() + 1;
                Pattern::of(
                    Regex::Sequence,
                    text.chars().map(|char| leaf(Chars::single(char))).collect(),
                )
            }
            '*' | '+' | '?' => {
                return self.fail(
                    start,
                    "there is nothing to repeat; write `\\` before it for the character",
                );
            }
            'ε' | 'ϵ' | 'λ' => Pattern::of(Regex::Sequence, Vec::new()),
            '∅' => Pattern::of(Regex::Choice, Vec::new()),
            '.' => leaf(Chars::single('\n').complement()),
            '[' => leaf(self.class(start)?),
            '\\' => leaf(self.escape()?),
            char => leaf(Chars::single(char)),
        })
    }

    fn escape(&mut self) -> Result<Chars, Error> {
        let digits = Chars::range('0', '9');
        Ok(match self.next() {
            None => return self.fail(self.at - 1, "a character must follow `\\`"),
            Some('n') => Chars::single('\n'),
            Some('t') => Chars::single('\t'),
            Some('r') => Chars::single('\r'),
            Some(letter @ ('d' | 'w' | 's' | 'D' | 'W' | 'S')) => {
                let class = match letter.to_ascii_lowercase() {
                    'd' => digits,
                    'w' => Chars::union([
                        digits,
                        Chars::range('a', 'z'),
                        Chars::range('A', 'Z'),
                        Chars::single('_'),
                    ]),
                    _ => Chars::union([Chars::single(' '), Chars::range('\t', '\r')]),
                };
                if letter.is_ascii_uppercase() { class.complement() } else { class }
            }
            Some(char) => Chars::single(char),
        })
    }

    fn class(&mut self, start: usize) -> Result<Chars, Error> {
        let is_negated = self.take('^');
        let mut parts = Vec::new();
        while parts.is_empty() || !self.take(']') {
            let (from, mut part) = (self.at, self.member(start)?);
            if !self.line[self.at..].starts_with("-]") && self.take('-') {
                let ends = [part, self.member(start)?]
                    .map(|end| end.members().next().filter(|&char| end == Chars::single(char)));
                part = match ends {
                    [Some(first), Some(last)] if first <= last => Chars::range(first, last),
                    _ => return self.fail(from, "a range goes from one character up to another"),
                };
            }
            parts.push(part);
        }
        let class = Chars::union(parts);
        Ok(if is_negated { class.complement() } else { class })
    }

    fn member(&mut self, class: usize) -> Result<Chars, Error> {
        match self.next() {
            None => self.fail(class, "this `[` is never closed"),
            Some('\\') => self.escape(),
            Some(char) => Ok(Chars::single(char)),
        }
    }
}
