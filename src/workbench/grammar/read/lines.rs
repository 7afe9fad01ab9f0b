//! Finds the rules in a file's lines: each head, and the text of its bodies.

use super::names::{is_angled, is_name_char, is_short, is_special, span};
use super::tokens::{action, bare_equations};
use super::{MAX_SYMBOLS, Notation, Source};
use crate::workbench::{Error, within_limit};

pub const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
/// These are often terminals, so one counts only in a file without any of `ARROWS`.
/// The two private characters are the arrows of the fonts Symbol and Wingdings.
const OTHER_ARROWS: [&str; 21] = [
    "➔", "➝", "➞", "➜", "🡪", "\u{f0ae}", "\u{f0e0}", "–>", "—>", "−>", "- >", "⩴", "∷=", "⇒", "⟹",
    "↦", "==>", "=>", ":=", "=", ":",
];

pub struct Written<'t> {
    pub head: &'t str,
    /// The text after the arrow, and each line that continues it.
    pub parts: Vec<&'t str>,
    /// The number before the head.
    pub number: Option<&'t str>,
}

pub struct Layout<'t> {
    pub rules: Vec<Written<'t>>,
    /// As in Wirth's, ISO's and yacc's notations, a rule runs on over lines and ends in `.` or `;`.
    pub is_free_form: bool,
}

/// Parts `1. S -> a`, `(1) S -> a` and the like into the number and the rest.
fn numbered(line: &str) -> Option<(&str, &str)> {
    let inner = line.strip_prefix(['(', '[']).unwrap_or(line);
    let (digits, after) = inner.split_at(span(inner, |char| char.is_ascii_digit()));
    let rest = after.trim_start_matches([')', ']', '.', ':']).trim_start();
    (!digits.is_empty() && rest.len() < after.len()).then_some((digits, rest))
}

/// The head and the text after the first arrow.
fn split<'t>(line: &'t str, arrows: &[&str]) -> Option<(&'t str, &'t str)> {
    let (at, arrow) = arrows.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow))).min()?;
    Some((line[..at].trim(), &line[at + arrow.len()..]))
}

fn is_comment(line: &str) -> bool {
    let is_enclosed = |(open, close)| line.starts_with(open) && line.ends_with(close);
    let is_rule = split(line, &ARROWS).is_some_and(|(head, _)| head == "#");
    line.is_empty()
        || ((line.starts_with('#') || line.starts_with("//")) && !is_rule)
        || [("(*", "*)"), ("/*", "*/")].into_iter().any(is_enclosed)
}

/// The lines that are no comments. An action's braces hold several lines together.
fn logical_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let line_end = |from: usize| rest[from..].find('\n').map_or(rest.len(), |end| from + end);
        let (mut end, mut at) = (line_end(0), 0);
        let is_code = !is_comment(rest[..end].trim());
        while let Some(brace) = rest[at..end].find('{').filter(|_| is_code) {
            match action(&rest[at + brace..]) {
                Some((_, Some(length))) => at += brace + length,
                Some((_, None)) => at = rest.len(),
                None => at += brace + 1,
            }
            end = if at > end { line_end(at) } else { end };
        }
        let line = (!rest.is_empty()).then_some(&rest[..end]);
        rest = &rest[rest.len().min(end + 1)..];
        line
    })
    .filter(|line| !is_comment(line.trim()))
}

/// For `a A, A -> b`: the end of this rule's text, and the next rule on the line.
fn next_on_line<'t>(body: &'t str, arrows: &[&str]) -> Option<(&'t str, &'t str, &'t str)> {
    let (before, after) = split(body, arrows)?;
    let (this, head) = before.rsplit_once([',', ';'])?;
    let head = head.trim();
    let is_head = is_short(head) || is_angled(head);
    (is_head && !this.ends_with(char::is_whitespace)).then_some((this, head, after))
}

pub fn find_rules(source: Source, notation: Notation) -> Result<Layout, Error> {
    let lines: Vec<_> = logical_lines(source.text).collect();
    // The arrow of the first rule decides, since a later one may be a terminal.
    let first_other = lines.iter().find_map(|line| {
        let line = numbered(line.trim_start()).map_or(*line, |found| found.1);
        let place = |index: usize| Some((line.find(OTHER_ARROWS[index])?, index));
        let (at, index) = (0..OTHER_ARROWS.len()).filter_map(place).min()?;
        let is_first = split(line, &ARROWS).is_none_or(|(head, _)| at + 1 < head.len());
        is_first.then_some(index)
    });
    let has_arrow = |line: &&str| {
        let is_quoted = |(head, _): (&str, &str)| head.ends_with(['\'', '"']) && head.contains(' ');
        split(line, &ARROWS).is_some_and(|parts| !is_quoted(parts) || first_other.is_none())
    };
    let other = first_other.filter(|_| !lines.iter().any(has_arrow));
    let arrows = other.map_or(&ARROWS[..], |index| &OTHER_ARROWS[index..=index]);
    let is_free_form = notation == Notation::Ebnf || matches!(arrows, ["=" | ":" | ":="]);

    let mut rules: Vec<Written> = Vec::new();
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        let is_rule = |rest: &str| {
            rest.starts_with('|') || split(rest, arrows).is_some_and(|(head, _)| !head.is_empty())
        };
        let (number, start) = match numbered(line.trim_start()).filter(|found| is_rule(found.1)) {
            Some((number, rest)) => (Some(number), rest),
            None => (None, line.trim_start()),
        };
        let is_declaration = is_free_form && start.starts_with('%');
        let continues = start.starts_with('|') || action(start).is_some() || bare_equations(start);
        let starts_with_arrow = |next: &&str| split(next, arrows).is_some_and(|it| it.0.is_empty());
        let mut parts = split(start, arrows).filter(|_| !continues);
        if parts.is_none() && start.trim_end().chars().all(is_name_char) {
            let next = lines.next_if(starts_with_arrow).and_then(|next| split(next, arrows));
            parts = next.map(|(_, body)| (start.trim_end(), body));
        }
        let is_symbol = |head: &str| {
            let is_quotation = is_free_form && head.starts_with(['\'', '"']);
            is_angled(head) || !(head.contains(char::is_whitespace) || is_quotation)
        };
        let (mut head, mut body) = match (parts, rules.last_mut()) {
            (None, _) if is_declaration => continue,
            (Some(("", body)), Some(last)) if start.len() < line.len() => (last.head, body),
            (Some(("", _)), _) => return source.fail(start, "the rule's head is missing"),
            (Some((head, _)), _) if is_special(head) || head == "$" => {
                return source.fail(start, "this cannot be the head of a rule");
            }
            (Some(parts), _) if is_symbol(parts.0) => parts,
            (_, Some(last)) if continues || last.awaits(parts.is_some(), is_free_form) => {
                last.parts.push(start);
                continue;
            }
            (Some(_), _) => {
                let advice = "a rule's head is one symbol: a word, or words in `<` and `>`";
                return source.fail(start, advice);
            }
            (None, _) if start.starts_with('|') => {
                return source.fail(start, "this `|` continues no rule");
            }
            (None, _) => {
                let advice = "expected a rule such as `E -> E + T | T`, with `->`, `→` or `::=`";
                return source.fail(start, advice);
            }
        };
        let mut number = number;
        while let Some((this, next_head, rest)) = next_on_line(body, arrows) {
            rules.push(Written { head, parts: vec![this], number: number.take() });
            within_limit(rules.len(), MAX_SYMBOLS, "the grammar's symbols")?;
            (head, body) = (next_head, rest);
        }
        rules.push(Written { head, parts: vec![body], number });
        within_limit(rules.len(), MAX_SYMBOLS, "the grammar's symbols")?;
    }
    if rules.is_empty() {
        return source.fail(source.text, "the file has no rule");
    }
    Ok(Layout { rules, is_free_form })
}

impl Written<'_> {
    /// Whether a line that starts no rule belongs to this one.
    fn awaits(&self, has_arrow: bool, is_free_form: bool) -> bool {
        let last = self.parts.last().map_or("", |part| part.trim_end());
        match is_free_form {
            true => !last.ends_with(['.', ';']),
            false => !has_arrow && (last.is_empty() || last.ends_with('|')),
        }
    }
}
