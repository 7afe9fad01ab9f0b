//! `{$if …}` asks what names mean, which the lexer cannot know. It puts in what it does know, the
//! macros and `defined(…)`, and hands the question on, with the tokens that it has so far.

use super::directive::{Directive, split_word};
use super::scanner::{Scanner, is_word_byte};
use super::words::Settler;
use super::{Switches, Token, TokenKind, literal};
use crate::dialect::Dialect;
use crate::source::{SourceMap, Span};

/// How far macros may swell one condition: in depth, in number, and in bytes.
const MAX_DEPTH: usize = 32;
const MAX_MACROS: u32 = 10_000;
const MAX_LENGTH: usize = 1 << 20;

/// Answers the questions of one file, which come in order.
pub trait Oracle {
    /// `Err` tells why there is no answer.
    fn holds(&mut self, question: Question, sources: &mut SourceMap) -> Result<bool, String>;
}

pub struct Question<'a> {
    /// A Pascal expression, in which `declared(name)` may stand.
    pub condition: Vec<u8>,
    /// Of the directive.
    pub span: Span,
    /// The file's tokens so far. Those of a later question start with the same.
    pub tokens: &'a [Token],
    pub dialect: Dialect,
    pub switches: Switches,
    /// The changes of the switches since the last question, each with its offset.
    pub switch_changes: &'a [(u32, Switches)],
}

/// For text in which nothing may be asked.
pub struct NoOracle;

impl Oracle for NoOracle {
    fn holds(&mut self, _: Question, _: &mut SourceMap) -> Result<bool, String> {
        Err("`{$if}` cannot be used here; `{$ifdef}` can".to_owned())
    }
}

/// What the oracle has been told. It stays empty in a file that asks nothing.
#[derive(Default)]
pub(super) struct Told {
    /// A copy, since the whole file may settle its words better than a part can.
    tokens: Vec<Token>,
    settler: Settler,
    /// The settled tokens with their type brackets, and how many of `tokens` they stand for.
    marked: (Vec<Token>, usize),
    /// How many of the unsettled words are settled in the copy.
    words: usize,
    switch_changes: usize,
}

impl Scanner<'_> {
    pub(super) fn ask(&mut self, directive: &Directive) -> Result<bool, String> {
        let mut condition = Vec::new();
        self.substitute(directive.argument, &mut condition, &mut 0)?;
        let settled = self.settle_so_far();
        let (marked, done) = &mut self.told.marked;
        let from = marked.len();
        marked.extend_from_slice(self.told.tokens.get(*done..settled).unwrap_or_default());
        *done = settled.max(*done);
        super::type_brackets::mark(marked, from, self.dialect, self.sources);
        let told = std::mem::replace(&mut self.told.switch_changes, self.switch_changes.len());
        let question = Question {
            condition,
            span: directive.span,
            tokens: &self.told.marked.0,
            dialect: self.dialect,
            switches: self.switches,
            switch_changes: &self.switch_changes[told..],
        };
        self.oracle.holds(question, self.sources)
    }

    /// Gives the number of tokens whose kinds are certain. A word's kind may depend on the tokens
    /// after it, as far as the next `;`, `do` or `begin`.
    fn settle_so_far(&mut self) -> usize {
        let Told { tokens, settler, words, .. } = &mut self.told;
        let known = tokens.len().min(self.tokens.len());
        tokens.extend_from_slice(&self.tokens[known..]);
        let is_barrier = |token: &Token| {
            matches!(token.kind, TokenKind::Semicolon | TokenKind::Do | TokenKind::Begin)
        };
        if let Some(barrier) = tokens[known..].iter().rposition(is_barrier) {
            let waiting = self.unsettled.get(*words..).unwrap_or_default();
            let ready = waiting.partition_point(|&index| (index as usize) < known + barrier);
            settler.settle(tokens, &waiting[..ready], self.dialect);
            *words += ready;
        }
        self.unsettled.get(*words).map_or(tokens.len(), |&index| index as usize)
    }

    /// Copies `text` to `out`, with each macro's text in place of its name, and a truth in place of
    /// each `defined(…)`.
    fn substitute(
        &mut self,
        mut text: &[u8],
        out: &mut Vec<u8>,
        macros: &mut u32,
    ) -> Result<(), String> {
        while let [first, others @ ..] = text {
            let (word, rest) = split_word(text);
            // Neither the `FF` of `$FF` nor the `b` of `a.b` can be a macro.
            let goes_on = matches!(out.last(), Some(b'$' | b'.' | b'&')) && !out.ends_with(b"..");
            if word.is_empty() || goes_on {
                let quoted = || literal::part(text).map_or(1, |(_, length)| length);
                let length = if *first == b'\'' { quoted() } else { word.len().max(1) };
                if text.starts_with(b"//") {
                    text = &others[memchr::memchr(b'\n', others).unwrap_or(others.len())..];
                    continue;
                }
                out.extend_from_slice(&text[..length]);
                text = &text[length..];
            } else if let "defined" | "undefined" | "declared" = word.as_str() {
                let name;
                (name, text) = argument(rest).ok_or(format!("expected a name after `{word}`"))?;
                let is_defined = self.symbols.is_defined(&name);
                out.extend(match word.as_str() {
                    "declared" if name.ends_with('>') => format!("declared('{name}')").into_bytes(),
                    // With `&` before it, even a keyword is a name.
                    "declared" => format!("declared(&{name})").into_bytes(),
                    _ if is_defined == (word == "defined") => b"(0 = 0)".into(),
                    _ => b"(0 = 1)".into(),
                });
            } else if let Some((body, _)) = self.symbols.macro_named(&word) {
                *macros += 1;
                let depth = self.symbols.open_macros.len();
                if depth > MAX_DEPTH || *macros > MAX_MACROS || out.len() > MAX_LENGTH {
                    return Err("the macros in this condition give too much text".to_owned());
                }
                self.symbols.open_macros.push(word);
                out.push(b'(');
                let done = self.substitute(&body, out, macros);
                out.push(b')');
                self.symbols.open_macros.pop();
                done?;
                text = rest;
            } else if let Some((name, after)) = argument(rest).filter(|_| word == "sizeof")
                && rest.trim_ascii_start().first().is_some_and(|&byte| is_word_byte(byte))
            {
                out.extend(format!("sizeof({name})").bytes());
                text = after;
            } else {
                out.extend_from_slice(&text[..word.len()]);
                text = rest;
            }
        }
        Ok(())
    }
}

/// The word at the start of `text`, which may stand in brackets, and the rest.
fn argument(text: &[u8]) -> Option<(String, &[u8])> {
    let inside = text.trim_ascii_start().strip_prefix(b"(");
    let (name, rest) = split_word(inside.unwrap_or(text).trim_ascii_start());
    // A generic is named with its brackets: `TPair<,>`.
    let brackets = rest.trim_ascii_start().strip_prefix(b"<").filter(|_| inside.is_some());
    let (name, rest) = match brackets.and_then(|it| Some(it.split_at(memchr::memchr(b'>', it)?))) {
        Some((list, after)) => (
            format!("{name}<{}>", ",".repeat(memchr::memchr_iter(b',', list).count())),
            &after[1..],
        ),
        None => (name, rest),
    };
    let rest = if inside.is_some() { rest.trim_ascii_start().strip_prefix(b")")? } else { rest };
    (!name.is_empty()).then_some((name, rest))
}
