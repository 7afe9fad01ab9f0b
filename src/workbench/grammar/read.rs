//! Reads a grammar as students type it.
//!
//! ```text
//! # A comment.
//! E -> E + T {+} | T
//! T ::= ( E )
//!     | id
//! ```
//!
//! A symbol with a rule is a nonterminal, and the first is the start. Quotes make a terminal of
//! what would otherwise mean something here, as in `'|'`.

use rustc_hash::FxHashSet;

use super::scheme::{Action, Scheme};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::workbench::{Error, within_limit};

/// In all rules together.
pub const MAX_SYMBOLS: usize = 20_000;
const MAX_NAMES: usize = 1_000;

const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
const EMPTY: [&str; 3] = ["ε", "ϵ", "λ"];

fn is_special(name: &str) -> bool {
    let has_bar = name.contains('|') && name != "||";
    let is_action = name.len() > 2 && name.starts_with('{') && name.ends_with('}');
    has_bar
        || is_action
        || name.starts_with("{$")
        || EMPTY.contains(&name)
        || ARROWS.contains(&name)
}

/// A terminal as it must be written to be read back.
pub fn quoted(name: &str) -> String {
    if is_special(name) || name == "$" { format!("'{name}'") } else { name.into() }
}

enum Item<'t> {
    Symbol(&'t str),
    Action(Action),
}

struct Line<'t> {
    source: String,
    text: &'t str,
}

impl<'t> Line<'t> {
    /// `rest` is the end of the line, from the mistake on.
    fn fail<T>(&self, rest: &str, message: &str) -> Result<T, Error> {
        Err(Error::malformed(&self.source, self.text, self.text.len() - rest.len(), message))
    }

    /// The head and the text after the arrow.
    fn split(&self) -> Option<(&'t str, &'t str)> {
        let (at, arrow) =
            ARROWS.into_iter().filter_map(|arrow| Some((self.text.find(arrow)?, arrow))).min()?;
        Some((self.text[..at].trim(), &self.text[at + arrow.len()..]))
    }

    fn bodies(&self, mut rest: &'t str) -> Result<Vec<Vec<Item<'t>>>, Error> {
        let (mut bodies, mut body) = (Vec::new(), Vec::new());
        while let Some(word) = rest.split_whitespace().next() {
            rest = rest.trim_start();
            let unquoted = word.strip_prefix('\'').and_then(|word| word.strip_suffix('\''));
            let is_formula =
                rest.strip_prefix('{').is_some_and(|inner| inner.trim_start().starts_with("$$"));
            let mut length = word.len();
            if let Some(name) = unquoted.filter(|name| is_special(name)) {
                body.push(Item::Symbol(name));
            } else if is_formula {
                let Some(end) = rest.find('}') else {
                    return self.fail(rest, "this `{` is never closed");
                };
                let symbols = body.iter().filter(|item| matches!(item, Item::Symbol(_))).count();
                body.push(Item::Action(
                    Action::formula(&rest[1..end], symbols)
                        .or_else(|message| self.fail(rest, &message))?,
                ));
                length = end + 1;
            } else if word.len() > 2 && word.starts_with('{') && word.ends_with('}') {
                body.push(Item::Action(Action::Output(word[1..word.len() - 1].into())));
            } else if word.starts_with('|') && word != "||" {
                bodies.push(std::mem::take(&mut body));
                length = 1;
            } else {
                let name = if word == "||" { word } else { word.split('|').next().unwrap_or(word) };
                if ARROWS.contains(&name) {
                    return self.fail(
                        rest,
                        "a second arrow: give each rule a line, or quote the terminal",
                    );
                }
                body.extend((!EMPTY.contains(&name)).then_some(Item::Symbol(name)));
                length = name.len();
            }
            rest = &rest[length..];
        }
        bodies.push(body);
        Ok(bodies)
    }
}

pub fn read(file: &str, text: &str) -> Result<(Grammar, Scheme), Error> {
    let mut rules: Vec<(&str, Vec<Item>)> = Vec::new();
    let mut awaits_body = false;
    for (number, text) in (1..).zip(text.lines()) {
        let (line, start) = (Line { source: format!("{file}:{number}"), text }, text.trim_start());
        let is_comment = (start.starts_with('#') || start.starts_with("//"))
            && line.split().is_none_or(|(head, _)| head != "#");
        if start.is_empty() || is_comment {
            continue;
        }
        let (head, bodies) = match (start.strip_prefix('|'), line.split(), rules.last()) {
            (Some(rest), _, Some(&(head, _))) => (head, rest),
            (Some(_), _, None) => return line.fail(start, "this `|` continues no rule"),
            (None, Some(("", _)), _) => return line.fail(start, "the rule's head is missing"),
            (None, Some((head, _)), _) if head.contains(char::is_whitespace) => {
                return line.fail(start, "a rule's head is one symbol, without blanks");
            }
            (None, Some((head, _)), _) if is_special(head) || head == "$" => {
                return line.fail(start, "this cannot be the head of a rule");
            }
            (None, Some(parts), _) => parts,
            // The line before ended in `|`, which was no empty body after all.
            (None, None, Some(&(head, _))) if awaits_body => {
                rules.pop();
                (head, start)
            }
            (None, None, _) => {
                return line.fail(
                    start,
                    "expected a rule such as `E -> E + T | T`, with `->`, `→` or `::=`",
                );
            }
        };
        awaits_body = text.trim_end().ends_with(" |");
        for mut body in line.bodies(bodies)? {
            let is_end = |item: &Item| matches!(item, Item::Symbol("$"));
            if rules.first().is_none_or(|first| first.0 == head) {
                body.pop_if(|last| is_end(last));
            }
            if body.iter().any(is_end) {
                return line.fail(
                    &text[text.find('$').unwrap_or(0)..],
                    "`$` is the end of the input; write `'$'` for a terminal",
                );
            }
            rules.push((head, body));
        }
    }
    if rules.is_empty() {
        return Line { source: format!("{file}:1"), text: "" }.fail("", "the file has no rule");
    }
    within_limit(
        rules.iter().map(|rule| rule.1.len() + 1).sum(),
        MAX_SYMBOLS,
        "the grammar's symbols",
    )?;
    assemble(rules)
}

fn assemble(rules: Vec<(&str, Vec<Item>)>) -> Result<(Grammar, Scheme), Error> {
    let (mut grammar, mut scheme) = (Grammar::default(), Scheme::default());
    let heads: FxHashSet<_> = rules.iter().map(|rule| rule.0).collect();
    within_limit(heads.len(), MAX_NAMES, "the nonterminals")?;
    rules.iter().for_each(|rule| _ = grammar.nonterminal(rule.0));
    for (number, (head, items)) in rules.into_iter().enumerate() {
        let mut body = Vec::new();
        for item in items {
            match item {
                Item::Symbol(name) if heads.contains(name) => {
                    body.push(Symbol::Nonterminal(grammar.nonterminal(name)))
                }
                Item::Symbol(name) => body.push(Symbol::Terminal(grammar.terminal(name))),
                Item::Action(action) => scheme.add(RuleId(number), body.len(), action),
            }
        }
        within_limit(grammar.terminals().len(), MAX_NAMES, "the terminals")?;
        let head = grammar.nonterminal(head);
        grammar.add_rule(head, body);
    }
    Ok((grammar, scheme))
}
