//! Cuts the text of a rule's bodies into symbols, bars and actions.

use super::lines::Layout;
use super::names::{
    Names, REACH, angled, is_empty_word, is_keyword, is_mark, is_name_char, is_subscript,
    is_wordlike, span,
};
use super::{MAX_SYMBOLS, Notation, Source};
use crate::workbench::grammar::attributes::PRINTERS;
use crate::workbench::{Error, within_limit};

/// These stay whole where each other sign is a symbol.
const OPERATORS: [&str; 11] = ["...", "..", ":=", "<=", ">=", "==", "!=", "<>", "&&", "**", "->"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    Angled,
    /// `[a-z]` in EBNF.
    Class,
    Bar,
    /// `(1)` after a body.
    Number,
    Output,
    Formula,
    Equations,
}

#[derive(Clone, Copy)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    /// No blank comes before it.
    pub is_joined: bool,
}

impl<'t> Token<'t> {
    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted | Kind::Angled | Kind::Class)
    }

    pub fn is(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text == word
    }

    /// An action without its braces.
    pub fn inside(&self) -> &'t str {
        self.text.strip_prefix('{').and_then(|text| text.strip_suffix('}')).unwrap_or(self.text)
    }
}

/// What becomes of a run of letters that is no nonterminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Letters {
    OneSymbol,
    /// Each is a symbol, unless they look like a word.
    ApartButWords,
    /// Each is a symbol, unless they are a keyword such as `id`.
    ApartButKeywords,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub notation: Notation,
    pub letters: Letters,
    /// The notation was not guessed.
    pub is_stated: bool,
}

impl Style {
    pub const SPACED: Style =
        Style { notation: Notation::Spaced, letters: Letters::OneSymbol, is_stated: false };
}

pub struct Rule<'t> {
    pub head: &'t str,
    pub tokens: Vec<Token<'t>>,
}

/// The length of `(1)`, or of `(1, 2)` for two bodies.
pub fn rule_number(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('(')?;
    let list = &inner[..span(inner, |char| char.is_ascii_digit() || ", ".contains(char))];
    let is_list = list.split(',').all(|number| number.trim_start().parse::<u16>().is_ok());
    (is_list && !list.starts_with(' ') && inner[list.len()..].starts_with(')'))
        .then_some(list.len() + 2)
}

/// What follows the `E1.val` with which `text` starts.
fn after_attribute(text: &str) -> Option<&str> {
    let symbol = match angled(text) {
        Some((_, length)) => length + span(&text[length..], is_mark),
        None if text.starts_with(char::is_alphabetic) => {
            span(text, |char| is_name_char(char) || char == '\'')
        }
        None => return None,
    };
    let name = text[symbol..].strip_prefix('.').filter(|it| it.starts_with(char::is_alphabetic))?;
    Some(name.trim_start_matches(is_name_char))
}

fn has_attribute(text: &str) -> bool {
    let ends = text.match_indices('.').map(|(at, _)| text.split_at(at));
    ends.into_iter().any(|(before, after)| {
        before.ends_with(|char| is_name_char(char) || "'>".contains(char))
            && after[1..].starts_with(char::is_alphabetic)
    })
}

/// The start of `text` in which the end of a construct is looked for.
fn near(text: &str) -> &str {
    &text[..text.char_indices().nth(REACH).map_or(text.len(), |(at, _)| at)]
}

/// Whether `text` starts as `L.type = …` or `addtype(id.entry, …)` does.
pub fn bare_equations(text: &str) -> bool {
    let text = near(text);
    let assigns =
        |rest: &str| ["=", ":=", "←", "<-"].iter().any(|sign| rest.trim_start().starts_with(sign));
    let name = span(text, is_name_char);
    let arguments = text[name..].strip_prefix('(').and_then(|rest| rest.split([')', '\n']).next());
    after_attribute(text).is_some_and(assigns) || (name > 1 && arguments.is_some_and(has_attribute))
}

/// The formula or the equations in braces with which `text` starts, and their length if they end.
pub fn action(text: &str) -> Option<(Kind, Option<usize>)> {
    let inner = text.strip_prefix('{')?.trim_start();
    if inner.starts_with("$$") {
        return Some((Kind::Formula, text.find('}').map(|end| end + 1)));
    }
    let start = near(inner).split(['{', '}']).next().unwrap_or_default();
    let (name, rest) = start.split_at(span(start, is_name_char));
    let prints = PRINTERS.contains(&name)
        && (rest.starts_with('(')
            || rest.trim_start_matches([' ', '(']).starts_with(['\'', '"'])
            || has_attribute(rest));
    let has_equation = has_attribute(start) && (name == "if" || start.contains('='));
    if !(prints || has_equation || bare_equations(inner) && start.contains(['=', '(', '←', '<']))
    {
        return None;
    }
    let (mut depth, mut quote, mut previous) = (0, None, ' ');
    let end = text.find(|char| {
        match char {
            _ if quote.is_some() => quote = quote.filter(|&open| open != char && char != '\n'),
            '\'' if is_name_char(previous) || previous == '\'' => {}
            '\'' | '"' => quote = Some(char),
            '{' => depth += 1,
            '}' => depth -= 1,
            _ => {}
        }
        previous = char;
        depth == 0
    });
    Some((Kind::Equations, end.map(|end| end + 1)))
}

/// The ranges of `[a-zA-Z]`, with which `text` starts.
pub fn class(text: &str) -> Option<&[[u8; 3]]> {
    let (ranges, rest) = near(text).strip_prefix('[')?.split_once(']')?.0.as_bytes().as_chunks();
    let is_range = |&[low, dash, high]: &[u8; 3]| {
        dash == b'-' && low < high && low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric()
    };
    (rest.is_empty() && !ranges.is_empty() && ranges.iter().all(is_range)).then_some(ranges)
}

struct Cutter<'c> {
    source: Source<'c>,
    names: &'c Names,
    style: Style,
    is_free_form: bool,
}

pub fn cut<'t>(
    source: Source,
    layout: &Layout<'t>,
    names: &Names,
    style: Style,
) -> Result<Vec<Rule<'t>>, Error> {
    let cutter = Cutter { source, names, style, is_free_form: layout.is_free_form };
    let (mut rules, mut count) = (Vec::new(), 0);
    for written in &layout.rules {
        let mut tokens: Vec<Token> = Vec::new();
        for (index, &part) in written.parts.iter().enumerate() {
            let is_last = index + 1 == written.parts.len();
            let mut rest = if is_last { cutter.without_terminator(part) } else { part };
            while !rest.trim_start().is_empty() {
                let start = cutter.skip_blanks(rest);
                let is_joined = start.as_ptr() == rest.as_ptr() && rest.as_ptr() != part.as_ptr();
                let follows_body = tokens.last().is_some_and(|last| last.kind != Kind::Bar);
                if start.is_empty() {
                    break;
                }
                let (kind, length) = cutter.next(start, is_joined, follows_body)?;
                tokens.push(Token { kind, text: &start[..length], is_joined });
                rest = &start[length..];
                count += 1;
                within_limit(count / 3, MAX_SYMBOLS, "the grammar's symbols")?;
            }
        }
        rules.push(Rule { head: written.head, tokens });
    }
    Ok(rules)
}

impl Cutter<'_> {
    fn without_terminator<'t>(&self, part: &'t str) -> &'t str {
        let code = part.trim_end();
        let comment = [("(* ", "*)"), ("/*", "*/")]
            .into_iter()
            .find_map(|(open, close)| code.strip_suffix(close)?.rfind(open));
        let bare = code[..comment.unwrap_or(code.len())].trim_end().strip_suffix(['.', ';']);
        bare.filter(|_| self.is_free_form).unwrap_or(part)
    }

    fn skip_blanks<'t>(&self, text: &'t str) -> &'t str {
        let mut text = text.trim_start();
        while let Some(rest) = [("(* ", "*)"), ("/*", "*/")]
            .into_iter()
            .filter(|_| self.is_free_form)
            .find_map(|(open, close)| Some(text.strip_prefix(open)?.split_once(close)?.1))
        {
            text = rest.trim_start();
        }
        text
    }

    fn next(
        &self,
        text: &str,
        is_joined: bool,
        follows_body: bool,
    ) -> Result<(Kind, usize), Error> {
        let word = &near(text)[..span(near(text), |char| !char.is_whitespace())];
        let is_ebnf = self.style.notation == Notation::Ebnf;
        if let Some((kind, length)) = action(text) {
            let Some(length) = length else {
                return self.source.fail(text, "this `{` is never closed");
            };
            return Ok((kind, length));
        }
        if !is_joined && follows_body && self.names_attribute(text) {
            return Ok((Kind::Equations, text.trim_end().len()));
        }
        if let Some(length) = rule_number(text).filter(|_| !is_joined && follows_body) {
            let after = text[length..].trim_start();
            if after.is_empty() || after.starts_with(['|', '/', '{']) || bare_equations(after) {
                return Ok((Kind::Number, length));
            }
        }
        let is_or = word == "||" && !is_joined
            || is_joined && word.len() > 2 && word.starts_with("||") && !word.starts_with("|||");
        Ok(if is_or {
            (Kind::Word, 2)
        } else if text.starts_with('|') {
            (Kind::Bar, 1)
        } else if let Some(length) = self.quotation(text, word) {
            (Kind::Quoted, length)
        } else if let Some(length) = self.angled(text) {
            (Kind::Angled, length)
        } else if let Some(ranges) = class(text).filter(|_| is_ebnf) {
            (Kind::Class, ranges.len() * 3 + 2)
        } else if let Some(length) = self.output(text).filter(|_| !is_ebnf) {
            (Kind::Output, length)
        } else if self.style.notation == Notation::Spaced {
            (Kind::Word, self.spaced_word(text))
        } else {
            (Kind::Word, self.symbol(text, word, is_joined))
        })
    }

    /// As in a table with a column of semantic rules, which have no braces.
    fn names_attribute(&self, text: &str) -> bool {
        let symbol = near(text).split('.').next().unwrap_or_default();
        bare_equations(text) && (symbol.contains('(') || self.is_head_or_label(symbol))
    }

    fn is_head_or_label(&self, word: &str) -> bool {
        self.names.head(word).or(self.names.head(&super::label(word).0)).is_some()
    }

    fn quotation(&self, text: &str, word: &str) -> Option<usize> {
        let quote = text.chars().next().filter(|char| "'\"".contains(*char))?;
        let within = if self.style.notation == Notation::Ebnf { near(text) } else { word };
        if ["''", "\"\""].contains(&word) {
            return None;
        }
        let mut ends = within.match_indices(quote).map(|(at, _)| at + 1).filter(|&end| end > 2);
        match self.style.notation {
            Notation::Spaced => ends.find(|&end| end == word.len() || word[end..].starts_with('|')),
            _ => ends.next(),
        }
    }

    fn angled(&self, text: &str) -> Option<usize> {
        let (inner, length) = angled(text)?;
        let is_name = inner.starts_with(char::is_alphabetic)
            && !inner.ends_with(' ')
            && inner.chars().all(|char| is_name_char(char) || " -'".contains(char));
        let is_meant = self.names.has_angles || inner.contains(' ');
        let subscripted = length + span(&text[length..], is_mark);
        if subscripted > length && self.names.nonterminal(&text[..subscripted]).is_some() {
            return Some(subscripted);
        }
        (self.names.head(&text[..length]).is_some()
            || (self.names.trusts_angles && is_name && is_meant))
            .then_some(length)
    }

    /// `{text}`. In the compact notation, braces around a nonterminal are terminals.
    fn output(&self, text: &str) -> Option<usize> {
        let inner = text.strip_prefix('{')?;
        let word = &inner[..span(inner, |char| !char.is_whitespace())];
        if self.style.notation == Notation::Spaced {
            let end = word.strip_suffix('}').map(str::len).or_else(|| word.find("}|"));
            return end.filter(|&end| end > 0).map(|end| end + 2);
        }
        let (inner, _) = near(word).split_once('}').filter(|(inner, _)| !inner.is_empty())?;
        let mut runs = inner.split(|char| !is_name_char(char) && char != '\'');
        let has_symbols =
            runs.any(|run| self.names.head(run).is_some() || self.names.are_several(run));
        (!has_symbols && !inner.contains('{')).then_some(inner.len() + 2)
    }

    fn spaced_word(&self, text: &str) -> usize {
        let ends_word = |&(at, char): &(usize, char)| {
            char.is_whitespace()
                || char == '|'
                || action(&text[at..]).is_some()
                || self.angled(&text[at..]).is_some()
        };
        text.char_indices().skip(1).find(ends_word).map_or(text.len(), |(at, _)| at)
    }

    /// The first symbol of a word that may hold several.
    fn symbol(&self, text: &str, word: &str, is_joined: bool) -> usize {
        let word = word.split('|').next().unwrap_or(word);
        let is_operator = word.chars().all(|char| "+-*/<>=!&:^~.%".contains(char));
        let is_whole = is_operator || is_empty_word(word) || self.names.nonterminal(word).is_some();
        if is_whole && !is_joined {
            return word.len();
        }
        let run = &text[..span(near(text), is_name_char)];
        let is_apart = self.style.letters != Letters::OneSymbol && !self.is_one_word(run);
        let ends_name = |length: usize| is_apart || span(&text[length..], is_name_char) == 0;
        let head = self.names.heads().filter(|head| text.starts_with(head)).map(str::len).max();
        let first = text.chars().next().map_or(0, char::len_utf8);
        // With its subscript, or with a prime too many.
        let stem = if is_apart { first } else { run.trim_end_matches(is_mark).len() };
        let marked = (stem + 1..=stem + span(near(&text[stem..]), is_mark)).rev().find(|&end| {
            text.get(..end).is_some_and(|it| self.names.is_label(it) || it.ends_with(is_subscript))
        });
        let primes = |length: usize| match self.style.notation {
            Notation::Ebnf => length,
            _ => length + span(&text[length..], |char| char == '\''),
        };
        if let Some(length) = head.max(marked).filter(|&length| ends_name(length)) {
            return if head >= marked { primes(length) } else { length };
        }
        if run.is_empty() {
            return OPERATORS.iter().find(|it| text.starts_with(*it)).map_or(first, |it| it.len());
        }
        if !is_apart {
            return primes(self.hyphenated(text));
        }
        let lower = &text[..span(run, char::is_lowercase)];
        match text.starts_with(char::is_uppercase) {
            true => primes(first),
            false if self.is_one_word(lower) => lower.len(),
            false => first,
        }
    }

    fn is_one_word(&self, run: &str) -> bool {
        let is_word = self.style.letters == Letters::ApartButWords
            && (is_wordlike(run) || run.contains('_') && run.len() > 3);
        (is_word || is_keyword(run) || is_empty_word(run)) && !self.names.are_several(run)
    }

    /// The length of a name such as `string-literal`; in `expr-term` the hyphen is a minus.
    fn hyphenated(&self, text: &str) -> usize {
        let whole =
            text[..span(text, |char| is_name_char(char) || char == '-')].trim_end_matches('-');
        let is_part = |part: &str| part.len() > 2 && self.names.head(part).is_none();
        if whole.split('-').all(is_part) { whole.len() } else { span(text, is_name_char) }
    }
}
