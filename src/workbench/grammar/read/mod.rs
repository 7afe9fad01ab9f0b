//! Reads a grammar as students type it.
//!
//! `lines` finds the rules, `guess` tells their notation, `tokens` cuts their bodies in that
//! notation, and `bodies` makes plain alternatives of the tokens. Wherever another reading is
//! plausible, a note says which was taken and how to get the other.

mod bodies;
mod guess;
mod lines;
mod names;
#[cfg(test)]
mod tests;
mod tokens;

use rustc_hash::FxHashSet;

pub use names::{is_empty_word, label, straighten, unquoted};

use super::attributes::Occurrences;
use super::scheme::{Action, Scheme};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::workbench::{Error, within_limit};
use bodies::{Alternative, Item};
use names::Names;
use tokens::Kind;

/// In all rules together.
pub const MAX_SYMBOLS: usize = 20_000;
pub const MAX_NAMES: usize = 1_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// Tell it from the rules, and say so; a `.ebnf` file is ebnf
    #[default]
    Auto,
    /// Blanks separate the symbols: `E -> E + T | id`
    Spaced,
    /// Each letter is a symbol, and capitals are nonterminals: `S->aSb|ab`
    Compact,
    /// With { repetition }, [ option ] and ( group )
    Ebnf,
}

/// A grammar, and how it was read.
pub struct Reading {
    pub grammar: Grammar,
    pub scheme: Scheme,
    pub notation: Notation,
    /// The rules in the spaced notation.
    pub text: String,
    pub notes: Vec<String>,
}

/// A terminal as it must be written to be read back.
pub fn quoted(name: &str) -> String {
    if names::is_special(name) || name == "$" { format!("'{name}'") } else { name.into() }
}

/// The file being read. Every `&str` of the reader is a part of `text`, and so knows its place.
#[derive(Clone, Copy)]
struct Source<'t> {
    file: &'t str,
    text: &'t str,
}

impl Source<'_> {
    fn fail<T>(&self, at: &str, message: impl Into<String>) -> Result<T, Error> {
        let before = &self.text[..at.as_ptr().addr() - self.text.as_ptr().addr()];
        let start = before.rfind('\n').map_or(0, |end| end + 1);
        let line = self.text[start..].split('\n').next().unwrap_or_default();
        let place = format!("{}:{}", self.file, before.split('\n').count());
        Err(Error::malformed(&place, line, before.len() - start, message))
    }
}

/// Remarks on the reading: only the first of each topic, so that a long file has few.
#[derive(Default)]
struct Notes(Vec<(&'static str, String)>);

impl Notes {
    fn add(&mut self, topic: &'static str, note: String) {
        if self.0.iter().all(|known| known.0 != topic) {
            self.0.push((topic, note));
        }
    }
}

pub fn read(file: &str, text: &str, mut notation: Notation) -> Result<Reading, Error> {
    if notation == Notation::Auto && file.to_lowercase().ends_with(".ebnf") {
        notation = Notation::Ebnf;
    }
    let mut text = straighten(text);
    if !text.contains('|') && notation != Notation::Spaced {
        text = text.replace(['∣', '│', '｜', '¦'], "|");
    }
    let (source, mut notes) = (Source { file, text: &text }, Notes::default());
    let layout = lines::find_rules(source, notation)?;
    let names = Names::new(source, &layout, notation)?;
    let style = guess::style(source, &layout, &names, notation, &mut notes)?;
    let mut rules = tokens::cut(source, &layout, &names, style)?;
    if notation != Notation::Spaced {
        guess::slashes(&mut rules, &names, style, &mut notes);
    }
    let alternatives = bodies::expand(source, &layout, rules, &names, style, &mut notes)?;
    let (grammar, scheme) = assemble(source, &alternatives)?;
    let text = spaced_text(&alternatives);
    let notes = notes.0.into_iter().map(|note| note.1).collect();
    Ok(Reading { grammar, scheme, notation: style.notation, text, notes })
}

fn assemble(source: Source, alternatives: &[Alternative]) -> Result<(Grammar, Scheme), Error> {
    let (mut grammar, mut scheme) = (Grammar::default(), Scheme::default());
    for alternative in alternatives {
        grammar.nonterminal(&alternative.head.name);
        within_limit(grammar.nonterminals().len(), MAX_NAMES, "the nonterminals")?;
    }
    for (number, alternative) in alternatives.iter().enumerate() {
        let written = [&alternative.head].into_iter().chain(alternative.symbols());
        let occurrences = Occurrences(written.map(|it| (&*it.name, label(&it.label))).collect());
        let mut body = Vec::new();
        for item in &alternative.items {
            match item {
                Item::Symbol(symbol) if symbol.is_nonterminal => {
                    body.push(Symbol::Nonterminal(grammar.nonterminal(&symbol.name)))
                }
                Item::Symbol(symbol) => body.push(Symbol::Terminal(grammar.terminal(&symbol.name))),
                Item::Action(token) => {
                    let action = match token.kind {
                        Kind::Formula => Action::formula(token.inside(), body.len()),
                        Kind::Equations => occurrences.read(token.inside()).map(Action::Equations),
                        _ => Ok(Action::Output(token.inside().into())),
                    };
                    let action = action.or_else(|message| source.fail(token.text, message))?;
                    scheme.add(RuleId(number), body.len(), action);
                }
            }
            within_limit(grammar.terminals().len(), MAX_NAMES, "the terminals")?;
        }
        let head = grammar.nonterminal(&alternative.head.name);
        grammar.add_rule(head, body);
    }
    Ok((grammar, scheme))
}

/// Keeps the rules' order, and so their numbers.
fn spaced_text(alternatives: &[Alternative]) -> String {
    let body = |alternative: &Alternative| {
        let word = |item: &Item| match item {
            Item::Symbol(symbol) if symbol.is_nonterminal => symbol.label.clone(),
            Item::Symbol(symbol) => quoted(&symbol.label),
            Item::Action(token) if token.kind == Kind::Output => token.text.into(),
            Item::Action(token) => {
                let lines: Vec<_> = token.inside().trim().lines().map(str::trim).collect();
                format!("{{ {} }}", lines.join(" "))
            }
        };
        let empty = alternative.symbols().next().is_none().then(|| "ε".to_owned());
        empty.into_iter().chain(alternative.items.iter().map(word)).collect::<Vec<_>>().join(" ")
    };
    let has_equations = |alternative: &Alternative| {
        let mut items = alternative.items.iter();
        items.any(|item| matches!(item, Item::Action(token) if token.kind == Kind::Equations))
    };
    let mut text = String::new();
    let shares_line = |a: &Alternative, b: &Alternative| {
        a.head.label == b.head.label && !has_equations(a) && !has_equations(b)
    };
    for line in alternatives.chunk_by(shares_line) {
        let bodies: Vec<_> = line.iter().map(body).collect();
        text += &format!("{} -> {}\n", line[0].head.label, bodies.join(" | "));
    }
    let mut known: FxHashSet<_> = alternatives.iter().map(|it| &it.head.name).collect();
    for symbol in alternatives.iter().flat_map(Alternative::symbols) {
        if symbol.is_nonterminal && known.insert(&symbol.name) {
            text += &without_sentence(&symbol.name);
        }
    }
    text
}

/// How the spaced notation writes a nonterminal without rules, which would read as a terminal.
pub fn without_sentence(name: &str) -> String {
    format!("{name} -> {name}\n")
}
