//! Classes in square brackets, and what follows a backslash.

use super::printed::DASHES;
use super::{Blanks, Notation, Reader, Stop};
use crate::workbench::regex::chars::Chars;

/// POSIX's classes, each by the first and last characters of its ranges.
const NAMED: [(&str, &str); 12] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1f\x7f\x7f"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("xdigit", "09AFaf"),
];

fn ranges(ends: &str) -> Chars {
    Chars::union(ends.as_bytes().chunks(2).map(|pair| Chars::range(pair[0].into(), pair[1].into())))
}

impl Reader<'_> {
    pub(super) fn escape(&mut self) -> Result<Chars, Stop> {
        if let Some(char) = self.coded() {
            return Ok(Chars::single(char));
        }
        let is_lex = self.style.notation == Notation::Lex;
        Ok(Chars::single(match self.next() {
            None => return self.fail(self.at - 1, "a character must follow `\\`"),
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            Some('f') => '\x0c',
            Some('v') => '\x0b',
            Some('a') if is_lex => '\x07',
            Some('b') if is_lex => '\x08',
            Some(letter @ ('d' | 'w' | 's' | 'D' | 'W' | 'S')) => {
                if is_lex {
                    self.remarks.warn(format!(
                        "`\\{letter}` is read as a class, though lex itself reads the letter"
                    ));
                }
                let class = ranges(match letter.to_ascii_lowercase() {
                    'd' => "09",
                    'w' => "09AZ__az",
                    _ => "\t\r  ",
                });
                return Ok(if letter.is_ascii_uppercase() { class.complement() } else { class });
            }
            Some(char) => {
                if char.is_ascii_alphanumeric() {
                    self.remarks.warn(format!("`\\{char}` is read as the character `{char}`"));
                }
                char
            }
        }))
    }

    /// `x41`, `u{41}`, and in lex `101`.
    fn coded(&mut self) -> Option<char> {
        let rest = self.rest();
        let (digits, radix, length) = if let Some(after) = rest.strip_prefix("u{") {
            after.split_once('}').map(|(digits, _)| (digits, 16, digits.len() + 3))?
        } else if rest.starts_with('x') {
            (rest.get(1..3)?, 16, 3)
        } else if self.style.notation == Notation::Lex {
            let length = rest.chars().take(3).take_while(|char| char.is_digit(8)).count();
            (&rest[..length], 8, length)
        } else {
            return None;
        };
        let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
        char::from_u32(code).inspect(|_| self.at += length)
    }

    pub(super) fn class(&mut self, start: usize) -> Result<Chars, Stop> {
        let is_negated = self.take('^');
        let mut parts = Vec::new();
        while parts.is_empty() || !self.take(']') {
            let (from, mut part) = (self.at, self.member(start)?);
            if self.range_sign(&part) {
                part = match [part.only(), self.member(start)?.only()] {
                    [Some(first), Some(last)] if first <= last => Chars::range(first, last),
                    _ => return self.fail(from, "a range goes from one character up to another"),
                };
            }
            parts.push(part);
            self.list_separator(from);
        }
        let inside = self.excerpt.line[start + 1..self.at - 1].trim();
        let is_posix = NAMED.iter().any(|(name, _)| inside == format!(":{name}:"));
        if is_posix {
            self.remarks
                .warn(format!("`[{inside}]` lists characters; the class is `[[{inside}]]`"));
        } else if inside.len() > 2 && self.known.iter().any(|known| known.name == inside) {
            self.remarks
                .warn(format!("`[{inside}]` lists characters; an option is `{{{inside}}}?`"));
        }
        let class = Chars::union(parts);
        let class = if self.style.ignores_case { class.caseless() } else { class };
        Ok(if is_negated { class.complement() } else { class })
    }

    fn member(&mut self, class: usize) -> Result<Chars, Stop> {
        for (name, ends) in NAMED {
            let after = self.rest().strip_prefix("[:").and_then(|rest| rest.strip_prefix(name));
            if let Some(rest) = after.and_then(|rest| rest.strip_prefix(":]")) {
                self.skip_to(rest);
                return Ok(ranges(ends));
            }
        }
        match self.next() {
            None => self.fail(class, "this `[` is never closed"),
            Some('\\') => self.escape(),
            Some('␣') => Ok(Chars::single(' ')),
            Some(dash) if DASHES.contains(&dash) => Ok(Chars::single(self.dash(dash))),
            Some(char) => Ok(Chars::single(char)),
        }
    }

    /// Takes the `-` of a range. Between letters or digits it may be `–` or `..`, and have blanks.
    fn range_sign(&mut self, first: &Chars) -> bool {
        let rest = self.rest();
        let is_dash = |char| char == '-' || DASHES.contains(&char);
        let sign = rest.trim_start();
        let after = sign
            .strip_prefix(is_dash)
            .or_else(|| ["...", "..", "…"].into_iter().find_map(|dots| sign.strip_prefix(dots)));
        if let Some(after) = after.map(str::trim_start)
            && let Some((first, last)) = first.only().zip(after.chars().next())
            && super::printed::is_run(first, last)
        {
            let sign = &rest[..rest.len() - after.len()];
            if sign != "-" {
                self.remarks.note(format!("`{first}{sign}{last}` is read as `{first}-{last}`"));
            }
            self.skip_to(after);
            return true;
        }
        !rest.starts_with("-]") && self.take('-')
    }

    /// The comma or blank that seems to stand between the member at `from` and the next.
    fn list_separator(&mut self, from: usize) {
        let (member, rest) = (&self.excerpt.line[from..self.at], self.rest());
        let spaced = rest.trim_start_matches(' ');
        let after = spaced.strip_prefix([',', '|']).unwrap_or(spaced).trim_start_matches(' ');
        let separator = &rest[..rest.len() - after.len()];
        let is_between_words =
            member.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let separates = match separator {
            "" => false,
            "," | "|" => is_between_words,
            _ => !member.starts_with(['\\', '^']) && !after.starts_with(['\\', ']']),
        };
        match self.style.blanks {
            Blanks::Ignored if separates => self.skip_to(after),
            Blanks::Unsaid if separates => {
                let advice = match self.style.notation {
                    Notation::Lex => "leave it out if it only separates",
                    _ => "with --ignore-blanks it only separates",
                };
                let what = match separator.trim() {
                    "" => "blank",
                    "," => "comma",
                    _ => "bar",
                };
                self.remarks.warn(format!("a {what} in `[…]` is a member of the class; {advice}"));
            }
            _ => {}
        }
    }
}
