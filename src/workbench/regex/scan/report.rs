//! A scanner's rules, its steps and its tokens, as tables and JSON.

use serde_json::{Value as Json, json};

use super::buffers::Crossing;
use super::{Read, Rule, Scanner, Token, Working, lex};
use crate::workbench::document::Document;
use crate::workbench::regex::chars::{shown, visible};
use crate::workbench::regex::expression::Regex;
use crate::workbench::regex::remarks::Remarks;
use crate::workbench::regex::report::counted;
use crate::workbench::regex::{MAX_SHOWN_TEXT, report};
use crate::workbench::{Answer, Error, braces};

/// Small enough that a short text fills both buffers.
const FIRST_BUFFER: usize = 8;

impl Rule {
    fn text(&self) -> String {
        let is_everywhere = self.conditions.iter().any(|name| name == lex::INITIAL);
        let conditions = (!is_everywhere).then(|| format!("<{}>", self.conditions.join(",")));
        let context = self.context.as_ref().map(|context| context.regex.text(MAX_SHOWN_TEXT));
        format!(
            "{}{}{}{}",
            conditions.unwrap_or_default(),
            if self.starts_line { "^" } else { "" },
            self.pattern.regex.text(MAX_SHOWN_TEXT),
            context.map_or(String::new(), |context| format!(" followed by {context}")),
        )
    }
}

pub fn show_rules(rules: &[Rule], document: &mut Document, json: &mut Json) {
    let row =
        |(number, rule): (usize, &Rule)| vec![number.to_string(), rule.text(), rule.name.clone()];
    document.table(["rule", "read as", "token"], (1..).zip(rules).map(row));
    json["rules"] =
        rules.iter().map(|rule| json!({ "name": rule.name, "read_as": rule.text() })).collect();
}

/// Adds the scan of `text` to an answer. Without a `size`, the buffers are as large as they must be.
pub fn answer(
    scanner: &mut Scanner,
    text: &str,
    (shows_steps, size): (bool, Option<usize>),
    answer: &mut Answer,
) -> Result<(), Error> {
    let shows_steps = shows_steps || size.is_some();
    let mut tried = size.unwrap_or(if shows_steps { FIRST_BUFFER } else { text.len() + 1 });
    let tokens = loop {
        match scanner.scan(text, tried)? {
            Ok(tokens) => break tokens,
            Err(_) if size.is_none() => tried *= 2,
            Err(at) => {
                return Err(Error::Unsuitable(format!(
                    "the lexeme at {at} and what is read beyond it do not fit in buffers of {tried}: \
                     filling one would overwrite the lexeme's start; give a larger --buffer"
                )));
            }
        }
    };
    let document = &mut answer.document;
    if shows_steps {
        scanner.show_steps(&tokens, tried, document);
        document.heading("The tokens");
    }
    let name = |token: &Token| token.rule.map(|rule| &*scanner.rules[rule].name);
    let row = |token: &Token| {
        vec![token.at.to_string(), name(token).unwrap_or("(no token)").into(), shown(&token.text)]
    };
    document.table(["at", "token", "text"], tokens.iter().map(row));
    answer.is_yes = tokens.iter().all(|token| token.rule.is_some());
    if !shows_steps {
        document.graph(scanner.first_automata().minimal_graph());
    }
    let token = |token: &Token| {
        let Token { at, text, rule, retracted, .. } = token;
        let rule = rule.map(|rule| rule + 1);
        json!({ "at": at, "name": name(token), "text": text, "rule": rule, "retracted": retracted })
    };
    answer.json["accepted"] = answer.is_yes.into();
    answer.json["tokens"] = tokens.iter().map(token).collect();
    Ok(())
}

impl Scanner<'_> {
    /// Remarks on rules and texts that are seldom meant.
    pub fn doubt(&self, text: Option<&str>, remarks: &mut Remarks) {
        let is_everywhere = |rule: &Rule| !rule.starts_line && rule.conditions == [lex::INITIAL];
        if self.rules.iter().all(is_everywhere) {
            let mut can_win = vec![false; self.rules.len()];
            let minimal = &self.first_automata().minimal;
            let reached = minimal.states.iter().flat_map(|state| state.moves.iter().flatten());
            reached
                .filter_map(|&state| minimal.states[state].accepts)
                .for_each(|rule| can_win[rule] = true);
            for (number, rule) in self.rules.iter().enumerate() {
                if !can_win[number] && *rule.pattern.regex != Regex::NOTHING {
                    let name = self.rule_name(number);
                    remarks.warn(format!(
                        "rule {name} never wins: earlier rules match all the lexemes that it does"
                    ));
                }
            }
        }
        let Some(text) = text else { return };
        let is_known = |char| self.first_automata().nfa.names_char(char);
        if (text.contains("\\n") || text.contains("\\t")) && !is_known('\\') {
            remarks.warn("in the text, `\\` is a character; a shell writes a line end as $'\\n'");
        }
    }

    fn rule_name(&self, rule: usize) -> String {
        format!("{} ({})", rule + 1, self.rules[rule].name.trim_matches(['(', ')']))
    }

    /// Which rule each accepting state of a minimal DFA stands for.
    pub fn show_accepting(&self, automaton: usize, document: &mut Document) {
        let automata = &self.automata[automaton].1;
        let states = automata.minimal.states.iter().enumerate();
        let rows = states.filter_map(|(number, state)| {
            Some(vec![automata.minimal_name(number), self.rule_name(state.accepts?)])
        });
        document.table(["state", "accepts by rule"], rows);
    }

    fn show_steps(&self, tokens: &[Token], size: usize, document: &mut Document) {
        for (number, (active, automata)) in self.automata.iter().enumerate() {
            let rules = (1..).zip(active).filter(|rule| *rule.1).map(|rule| rule.0);
            document.heading(match self.automata.len() {
                1 => "The minimal DFA".into(),
                _ => format!("DFA {}, for the rules {}", number + 1, braces(rules)),
            });
            report::show_automaton(automata.minimal_graph(), document);
            self.show_accepting(number, document);
        }
        document.say(format!(
            "The text is read through two buffers of {}, each ended by the sentinel eof; --buffer sets \
             their size.",
            counted(size, "character")
        ));
        for token in tokens {
            let Some(working) = &token.working else {
                return document.say("The later steps are left out.");
            };
            let by =
                (self.automata.len() > 1).then(|| format!(", by DFA {}", working.automaton + 1));
            document.heading(format!("From character {}{}", token.at, by.unwrap_or_default()));
            let rows = working.reads.iter().map(|read| self.step_row(working.automaton, read));
            document.table(["read", "state", "candidates", "buffers"], rows);
            working.buffers.iter().for_each(|picture| document.verbatim(picture.clone()));
            document.say(self.decision(token, working));
        }
    }

    fn step_row(&self, automaton: usize, read: &Read) -> Vec<String> {
        let state = read.state.map(|state| self.automata[automaton].1.minimal_name(state));
        let candidates: Vec<_> = read.candidates.iter().map(|&rule| self.rule_name(rule)).collect();
        let ordinal = |buffer: usize| ["first", "second"][buffer];
        let event = match (read.crossing, read.char) {
            (Some(Crossing::Fills(buffer)), _) => format!("sentinel: fill the {}", ordinal(buffer)),
            (Some(Crossing::Returns(buffer)), _) => {
                format!("sentinel: the {} is filled already", ordinal(buffer))
            }
            (None, None) => "eof within a buffer: the input ends".into(),
            (None, Some(_)) => String::new(),
        };
        let char = read.char.map_or("eof".into(), visible);
        vec![char, state.unwrap_or("stuck".into()), candidates.join(", "), event]
    }

    fn decision(&self, token: &Token, working: &Working) -> String {
        let text = shown(&token.text);
        let retraction = match token.retracted {
            0 => "Nothing to retract.".into(),
            count => format!("Retract {}.", counted(count, "character")),
        };
        let Some(rule) = token.rule else {
            return format!("No rule matches, so {text} is skipped. {retraction}");
        };
        let is_tie = working.reads[working.matched - 1].candidates.len() > 1;
        format!(
            "The longest match is {text}{}, by rule {}{}. {retraction}{}",
            if self.rules[rule].context.is_some() { " with what must follow it" } else { "" },
            self.rule_name(rule),
            if is_tie { ", the first of its candidates" } else { "" },
            self.rules[rule]
                .begins
                .as_ref()
                .map_or(String::new(), |next| format!(" Begin {next}.")),
        )
    }
}
