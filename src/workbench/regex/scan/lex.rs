//! Reads a specification for lex: definitions, `%%`, rules with their actions, `%%`, code.
//!
//! No action is run. Of its code we look only at the token that it returns, and at `BEGIN`.

use std::iter::Peekable;

use super::Rule;
use crate::workbench::regex::definitions::{MAX_DEFINITIONS, Scope};
use crate::workbench::regex::expression::{Pattern, Regex};
use crate::workbench::regex::syntax::{Excerpt, Notation, is_name_char};
use crate::workbench::{Error, within_limit};

pub const INITIAL: &str = "INITIAL";
/// With these an action changes what the scanner reads.
const NOT_FOLLOWED: [&str; 9] = [
    "REJECT",
    "yymore",
    "yyless",
    "input",
    "yyinput",
    "unput",
    "yyterminate",
    "yy_push_state",
    "yy_pop_state",
];

struct Specification<'s, Lines: Iterator> {
    file: &'s str,
    lines: Peekable<Lines>,
    scope: &'s mut Scope,
    /// The start conditions, and whether each also has the rules that name none.
    conditions: Vec<(String, bool)>,
}

pub fn read(file: &str, text: &str, scope: &mut Scope) -> Result<Vec<Rule>, Error> {
    scope.style.notation = Notation::Lex;
    let lines = (1..).zip(text.lines()).peekable();
    let conditions = vec![(INITIAL.into(), true)];
    let mut specification = Specification { file, lines, scope, conditions };
    if text.lines().any(is_divider) {
        specification.definitions()?;
    } else {
        specification.scope.remarks.note("there is no line `%%`, so every line is read as a rule");
    }
    specification.rules()
}

fn is_divider(line: &str) -> bool {
    line.trim_start().starts_with("%%")
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

impl<'s, Lines: Iterator<Item = (usize, &'s str)>> Specification<'s, Lines> {
    fn excerpt(&self, number: usize, line: &str, start: usize, end: usize) -> Excerpt {
        let place = Some(format!("{}:{number}", self.file));
        Excerpt { place, line: line.into(), range: start..end }
    }

    /// The next line of this section that is neither empty, nor a comment, nor in `%{ … %}`.
    fn next_line(&mut self) -> Result<Option<(usize, &'s str)>, Error> {
        while let Some((number, line)) = self.lines.next().filter(|(_, line)| !is_divider(line)) {
            let text = line.trim();
            let pairs = [("%{", "%}"), ("/*", "*/"), ("%top{", "}"), ("//", "")];
            match pairs.into_iter().find(|(open, _)| text.starts_with(open)) {
                Some((open, close)) => {
                    let closes = |line: &str| line.contains(close);
                    if !closes(&text[open.len()..]) && !self.lines.any(|(_, line)| closes(line)) {
                        let message = format!("this `{open}` is never closed");
                        return Err(self.excerpt(number, line, 0, 0).error(indent(line), message));
                    }
                }
                None if text.is_empty() => {}
                None => return Ok(Some((number, line))),
            }
        }
        Ok(None)
    }

    fn definitions(&mut self) -> Result<(), Error> {
        let mut entries = Vec::new();
        while let Some((number, line)) = self.next_line()? {
            let text = line.trim();
            if let Some(directive) = text.strip_prefix('%') {
                self.directive(directive);
                continue;
            }
            let after = text.trim_start_matches(|char| is_name_char(char) || char == '-');
            let name = &text[..text.len() - after.len()];
            let is_code = text.starts_with('#') || indent(line) > 0 && text.ends_with([';', '{']);
            if is_code || indent(line) > 0 && name.is_empty() {
                continue;
            }
            let body = after.trim_start();
            let body =
                ["= ", "→ ", "-> "].iter().find_map(|sign| body.strip_prefix(sign)).unwrap_or(body);
            let start = line.trim_end().len() - body.trim_start().len();
            let comment = line[start..].rfind("/*").filter(|&at| {
                text.ends_with("*/") && line[start..][..at].ends_with(char::is_whitespace)
            });
            let end =
                start + line[start..][..comment.unwrap_or(line.len() - start)].trim_end().len();
            let excerpt = self.excerpt(number, line, start, end);
            if name.is_empty() || start == end {
                let message = "expected a name and an expression; rules come after a line `%%`";
                return Err(excerpt.error(indent(line), message));
            }
            entries.push((name.to_owned(), excerpt));
            within_limit(entries.len(), MAX_DEFINITIONS, "the definitions")?;
        }
        self.scope.define(&entries).map(drop)
    }

    fn directive(&mut self, text: &str) {
        let mut words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        match words.next().unwrap_or_default().to_lowercase().as_str() {
            kind @ ("s" | "start" | "state" | "x") => {
                self.conditions.extend(words.map(|name| (name.into(), kind != "x")));
            }
            "option" => {
                self.scope.style.ignores_case |=
                    words.any(|option| matches!(option, "caseless" | "case-insensitive"));
            }
            _ => {}
        }
    }

    fn rules(&mut self) -> Result<Vec<Rule>, Error> {
        let (mut rules, mut actions) = (Vec::new(), Vec::new());
        // The conditions of each `<S>{` that is open.
        let mut around: Vec<Vec<String>> = Vec::new();
        while let Some((number, line)) = self.next_line()? {
            let text = line.trim();
            let is_declaration = indent(line) > 0
                && rules.is_empty()
                && ["int ", "char ", "long ", "static "].iter().any(|kind| text.starts_with(kind))
                && text.ends_with(';')
                && !text.contains("return");
            if is_declaration || text == "}" && around.pop().is_some() {
                continue;
            }
            let whole = self.excerpt(number, line, indent(line), line.len());
            let (mut conditions, start) = self.conditions_of(&whole)?;
            if !conditions.is_empty() && line[start..].trim() == "{" {
                around.push(conditions);
                continue;
            }
            conditions.extend(around.concat());
            if conditions.is_empty() {
                let inclusive = self.conditions.iter().filter(|condition| condition.1);
                conditions.extend(inclusive.map(|condition| condition.0.clone()));
            }
            let (length, slash) = pattern_length(&line[start..]);
            let excerpt = Excerpt { range: start..start + length, ..whole };
            actions.push((self.action(&excerpt)?, excerpt.clone()));
            rules.push(Rule { conditions, ..self.rule(excerpt, slash)? });
            within_limit(rules.len(), MAX_DEFINITIONS, "the rules")?;
        }
        // The action `|` is that of the next rule.
        let mut code = "";
        for (rule, (action, excerpt)) in rules.iter_mut().zip(&actions).rev() {
            code = if action == "|" { code } else { action };
            self.interpret(code, rule, excerpt)?;
        }
        Ok(rules)
    }

    /// Those of the `<S,T>` before a pattern, and where the pattern starts.
    fn conditions_of(&self, rule: &Excerpt) -> Result<(Vec<String>, usize), Error> {
        let inside = rule.text().strip_prefix('<').and_then(|rest| rest.split_once('>'));
        let is_list = |names: &str| {
            names == "*"
                || !names.is_empty() && names.chars().all(|char| is_name_char(char) || char == ',')
        };
        let Some((names, _)) = inside.filter(|(names, _)| is_list(names)) else {
            return Ok((Vec::new(), rule.range.start));
        };
        let conditions = match names {
            "*" => self.conditions.iter().map(|condition| condition.0.clone()).collect(),
            _ => {
                names.split(',').map(|name| self.condition(name, rule)).collect::<Result<_, _>>()?
            }
        };
        Ok((conditions, rule.range.start + names.len() + 2))
    }

    fn condition(&self, name: &str, rule: &Excerpt) -> Result<String, Error> {
        let name = if name == "0" { INITIAL } else { name };
        if self.conditions.iter().any(|condition| condition.0 == name) {
            return Ok(name.into());
        }
        let message = format!("`{name}` is not declared as a start condition, with `%s` or `%x`");
        Err(rule.error(rule.range.start, message))
    }

    fn rule(&mut self, mut excerpt: Excerpt, slash: Option<usize>) -> Result<Rule, Error> {
        let (start, text) = (excerpt.range.start, excerpt.text().to_owned());
        if text == "<<EOF>>" {
            return Ok(Rule::new(text, Pattern::leaf(Regex::NOTHING)));
        }
        let starts_line = text.len() > 1 && text.starts_with('^');
        excerpt.range.start += usize::from(starts_line);
        let backslashes = text.bytes().rev().skip(1).take_while(|&byte| byte == b'\\').count();
        let ends_line = excerpt.range.len() > 1 && text.ends_with('$') && backslashes % 2 == 0;
        excerpt.range.end -= usize::from(ends_line);
        let mut context = Vec::new();
        if let Some(slash) = slash.map(|slash| start + slash)
            && excerpt.range.start < slash
            && slash + 1 < excerpt.range.end
        {
            let after = Excerpt { range: slash + 1..excerpt.range.end, ..excerpt.clone() };
            context.push(self.scope.expression(&after)?);
            excerpt.range.end = slash;
        }
        if ends_line {
            context.push(self.scope.expression(&Excerpt::argument("\\n"))?);
        }
        let context = (!context.is_empty()).then(|| Pattern::of(Regex::Sequence, context));
        Ok(Rule { starts_line, context, ..Rule::new(text, self.scope.expression(&excerpt)?) })
    }

    /// The code after a pattern. It goes on while a brace is open, and in lines that are set further in.
    fn action(&mut self, pattern: &Excerpt) -> Result<String, Error> {
        let mut code = Code::default();
        code.add(&pattern.line[pattern.range.end..]);
        let margin = indent(&pattern.line);
        while let Some((number, line)) = self.lines.next_if(|(_, line)| {
            let is_further_in = indent(line) > margin + 1 || line.starts_with('\t') && margin == 0;
            let is_closed = code.text.trim_end().ends_with(['}', '|']);
            !is_divider(line) && (code.is_open() || is_further_in && !is_closed)
        }) {
            if !code.is_open() && code.text.trim_end().ends_with(';') && !line.trim().is_empty() {
                let doubt = "is set further in, so it is read as more of the action above";
                self.scope.remarks.warn(format!("{}:{number} {doubt}", self.file));
            }
            code.add(line);
        }
        if code.is_open() {
            return Err(pattern.error(pattern.range.end, "this rule's action is never closed"));
        }
        let text = code.text.split_whitespace().collect::<Vec<_>>().join(" ");
        if text.len() > 1 && text.starts_with(['|', '[', '*', '+']) || text.starts_with("( ") {
            let message = "a blank ends a pattern; leave it out, or put it in quotes";
            return Err(pattern.error(pattern.range.end, message));
        }
        Ok(text)
    }

    fn interpret(&mut self, code: &str, rule: &mut Rule, excerpt: &Excerpt) -> Result<(), Error> {
        let unquoted: String = code.split('"').step_by(2).collect();
        let words: Vec<_> =
            unquoted.split(|char| !is_name_char(char)).filter(|word| !word.is_empty()).collect();
        let place = excerpt.place.as_deref().unwrap_or_default();
        let mut doubt = |what: &str| {
            self.scope.remarks.warn(format!("actions are not run, so at {place} {what}"));
        };
        for word in words.iter().filter(|word| NOT_FOLLOWED.contains(word)) {
            doubt(&format!("`{word}` has no effect"));
        }
        if let Some(pair) = words.windows(2).rfind(|pair| pair[0] == "BEGIN" && pair[1] != "return")
            && !unquoted.contains("return BEGIN")
            && !unquoted.contains("(BEGIN")
        {
            if words.contains(&"if") {
                doubt("the last `BEGIN` is always taken");
            }
            rule.begins = Some(self.condition(pair[1], excerpt)?);
        }
        let bare = code.trim_matches(['{', '}', ' ', ';', '%']);
        rule.name = match bare.rsplit_once("return").filter(|_| words.contains(&"return")) {
            Some((_, value)) => {
                let value = value.trim();
                let end = value.match_indices(';').find(|&(at, _)| !value[..at].ends_with('\''));
                let value = if value.len() == 3 {
                    value
                } else {
                    &value[..end.map_or(value.len(), |end| end.0)]
                };
                let inner = value.strip_prefix('(').and_then(|value| value.strip_suffix(')'));
                inner.unwrap_or(value).trim().into()
            }
            None if bare.is_empty() => "(skipped)".into(),
            None => bare.into(),
        };
        Ok(())
    }
}

/// The length of the pattern that `text` starts with, and where a `/` parts it from its context.
fn pattern_length(text: &str) -> (usize, Option<usize>) {
    let (mut closers, mut depth, mut slash): (&[char], i32, _) = (&[], 0, None);
    let mut chars = text.char_indices();
    while let Some((at, char)) = chars.next() {
        let rest = &text[at..];
        match char {
            '\\' => _ = chars.next(),
            '[' if closers == [']'] && rest.starts_with("[:") && rest.contains(":]") => {
                chars.find(|&(_, char)| char == ']');
            }
            _ if closers.contains(&char) => closers = &[],
            _ if !closers.is_empty() => {}
            '[' => {
                closers = &[']'];
                // A `]` that comes first is a member.
                if let Some(skip) = ["[]", "[^]"].iter().position(|start| rest.starts_with(start)) {
                    chars.nth(skip);
                }
            }
            '"' => closers = &['"'],
            '“' | '”' => closers = &['”', '“', '"'],
            '(' => depth += 1,
            ')' => depth -= 1,
            '/' if depth == 0 => slash = slash.or(Some(at)),
            _ if char.is_whitespace() => return (at, slash),
            _ => {}
        }
    }
    (text.len(), slash)
}

/// C without its comments.
#[derive(Default)]
struct Code {
    text: String,
    braces: usize,
    is_in_comment: bool,
}

impl Code {
    fn is_open(&self) -> bool {
        self.braces > 0 || self.is_in_comment
    }

    fn add(&mut self, line: &str) {
        let (mut chars, mut quote) = (line.chars().peekable(), None);
        while let Some(char) = chars.next() {
            match (char, quote) {
                _ if self.is_in_comment => {
                    self.is_in_comment = char != '*' || chars.next_if_eq(&'/').is_none();
                    continue;
                }
                ('/', None) if chars.peek() == Some(&'/') => break,
                ('/', None) if chars.next_if_eq(&'*').is_some() => {
                    self.is_in_comment = true;
                    continue;
                }
                ('\\', Some(_)) => {
                    self.text.extend([char].into_iter().chain(chars.next()));
                    continue;
                }
                ('"' | '\'', None) => quote = Some(char),
                ('{', None) => self.braces += 1,
                ('}', None) => self.braces = self.braces.saturating_sub(1),
                _ if quote == Some(char) => quote = None,
                _ => {}
            }
            self.text.push(char);
        }
        self.text.push(' ');
    }
}
