//! Reads a grammar in Wirth's EBNF, and expands its operators to plain rules.
//!
//! ```text
//! # A comment.
//! list = '(' [ item { ',' item } ] ')' .
//! item = NUMBER | list .
//! %conflict list ','
//! ```
//!
//! Blanks separate all symbols. Terminals are quoted or in capitals. Each `[ option ]`,
//! `{ repetition }` and `( group )` becomes a nonterminal named after its rule, such as `list.1`.
//! `%conflict` declares that the rule, or a part of it, is not LL(1) on that terminal.

use std::iter::Peekable;

use super::{Conflict, Grammar, Nonterminal, Symbol, Terminal};

/// A grammar file, expanded.
#[derive(Debug)]
pub struct Ebnf {
    pub grammar: Grammar,
    declared_conflicts: Vec<(String, Terminal)>,
}

impl Ebnf {
    pub fn declares(&self, conflict: &Conflict) -> bool {
        let rule = written_rule(self.grammar.name(Symbol::Nonterminal(conflict.nonterminal)));
        self.declared_conflicts.iter().any(|(name, on)| name == rule && *on == conflict.terminal)
    }
}

/// The rule of the file from which a nonterminal was made: `list` for `list.1`.
pub fn written_rule(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

pub fn read(text: &str) -> Result<Ebnf, String> {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words = lines.flat_map(str::split_whitespace).peekable();
    let mut reader = Reader { words, grammar: Grammar::default(), rule: "", parts: 0 };
    let mut declared_conflicts = Vec::new();
    while let Some(word) = reader.words.next() {
        if word == "%conflict" {
            let (rule, terminal) = (reader.next()?, reader.next()?.trim_matches('\''));
            declared_conflicts.push((rule.to_owned(), reader.grammar.terminal(terminal)));
        } else {
            reader.rule(word)?;
        }
    }
    let grammar = reader.grammar;
    let has_rule = |head| grammar.rules().any(|(_, rule)| rule.head == head);
    match grammar.nonterminals().find(|&head| !has_rule(head)) {
        Some(head) => Err(format!("`{}` has no rule", grammar.name(Symbol::Nonterminal(head)))),
        None => Ok(Ebnf { grammar, declared_conflicts }),
    }
}

struct Reader<'a, Words: Iterator<Item = &'a str>> {
    words: Peekable<Words>,
    grammar: Grammar,
    /// The rule being read, and how many nonterminals have been made from it.
    rule: &'a str,
    parts: usize,
}

impl<'a, Words: Iterator<Item = &'a str>> Reader<'a, Words> {
    fn next(&mut self) -> Result<&'a str, String> {
        self.words.next().ok_or_else(|| format!("the file ends within `{}`", self.rule))
    }

    fn rule(&mut self, name: &'a str) -> Result<(), String> {
        (self.rule, self.parts) = (name, 0);
        if self.next()? != "=" {
            return Err(format!("expected `=` after `{name}`"));
        }
        let head = self.grammar.nonterminal(name);
        for body in self.alternatives(".")? {
            self.grammar.add_rule(head, body);
        }
        Ok(())
    }

    fn alternatives(&mut self, closing: &str) -> Result<Vec<Vec<Symbol>>, String> {
        let (mut bodies, mut body) = (Vec::new(), Vec::new());
        loop {
            match self.next()? {
                "|" => bodies.push(std::mem::take(&mut body)),
                word if word == closing => {
                    bodies.push(body);
                    return Ok(bodies);
                }
                "ε" => {}
                word => body.push(self.symbol(word)?),
            }
        }
    }

    fn symbol(&mut self, word: &str) -> Result<Symbol, String> {
        let quoted = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let capitals = word.bytes().all(|byte| byte.is_ascii_uppercase()).then_some(word);
        if let Some(name) = quoted.or(capitals) {
            return Ok(Symbol::Terminal(self.grammar.terminal(name)));
        }
        Ok(Symbol::Nonterminal(match word {
            "(" => self.part(")")?,
            "[" => self.part("]")?,
            "{" => self.part("}")?,
            _ if word.chars().all(|c| c.is_alphanumeric() || c == '_') => {
                self.grammar.nonterminal(word)
            }
            _ => return Err(format!("unexpected `{word}` in `{}`", self.rule)),
        }))
    }

    /// `( α )` is `P → α`; `[ α ]` is `P → α | ε`; `{ α }` is `P → α P | ε`.
    fn part(&mut self, closing: &str) -> Result<Nonterminal, String> {
        self.parts += 1;
        let head = self.grammar.nonterminal(&format!("{}.{}", self.rule, self.parts));
        for mut body in self.alternatives(closing)? {
            if closing == "}" {
                body.push(Symbol::Nonterminal(head));
            }
            self.grammar.add_rule(head, body);
        }
        if closing != ")" {
            self.grammar.add_rule(head, Vec::new());
        }
        Ok(head)
    }
}
