//! `pascalina regex`: from an expression to its smallest automaton, step by step.

mod chars;
mod dfa;
mod nfa;
mod report;
mod syntax;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use serde_json::json;

pub(super) use report::{graph_json, show_automaton};

use super::document::Document;
use super::{Answer, Error, braces, read_text};
use chars::{Chars, visible};
use dfa::Dfa;
use nfa::Nfa;
use report::Automata;
use syntax::Definition;

#[derive(clap::Args, Default)]
pub struct Request {
    /// Such as '(a|b)*abb'; {name} stands for a definition
    #[arg(value_name = "RE", required_unless_present = "scan", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// A file of lines such as `digit = [0-9]`
    #[arg(long, value_name = "FILE", visible_alias = "defs")]
    pub definitions: Option<PathBuf>,
    /// Show the run on this word
    #[arg(long = "match", value_name = "WORD", group = "question", allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Say whether this expression has the same language, or give a shortest word that differs
    #[arg(long, value_name = "RE2", group = "question", allow_hyphen_values = true)]
    pub equivalent: Option<String>,
    /// Print only the right-linear grammar
    #[arg(long, group = "question")]
    pub grammar: bool,
    /// Cut this text into the tokens of --definitions: longest match, then first rule
    #[arg(
        long,
        value_name = "TEXT",
        group = "question",
        requires = "definitions",
        conflicts_with = "expression",
        allow_hyphen_values = true
    )]
    pub scan: Option<String>,
}

pub fn answer(request: &Request) -> Result<Answer, Error> {
    let mut known = match &request.definitions {
        Some(path) => syntax::definitions(&path.to_string_lossy(), &read_text(path)?)?,
        None => Vec::new(),
    };
    if let Some(text) = &request.scan {
        return scan(&known, text);
    }
    let text = request.expression.as_deref().unwrap_or_default();
    let automata = Automata::new(&[&syntax::expression(text, &mut known)?.regex])?;
    let mut answer = Answer { document: Document::new(text), json: automata.json(), is_yes: true };
    if let Some(word) = &request.word {
        run(&automata, word, &mut answer);
    } else if let Some(other) = &request.equivalent {
        let nfa = Nfa::new(&[&syntax::expression(other, &mut known)?.regex])?;
        compare([(text, &automata.nfa), (other, &nfa)], &mut answer)?;
    } else if request.grammar {
        let grammar = report::right_linear_grammar(&automata.minimal);
        answer.json["grammar"] = grammar.as_str().into();
        answer.document.verbatim(grammar);
    } else {
        automata.describe(&mut answer.document);
    }
    Ok(answer)
}

fn shown(word: &str) -> String {
    if word.is_empty() { "ε".into() } else { word.chars().map(visible).collect() }
}

fn run(automata: &Automata, word: &str, answer: &mut Answer) {
    let Automata { dfa, minimal, .. } = automata;
    let mut steps = vec![(None, Some(0), Some(0))];
    for char in word.chars() {
        let (_, Some(state), small) = steps[steps.len() - 1] else { break };
        steps.push((
            Some(char),
            dfa.step(state, char),
            small.and_then(|small| minimal.step(small, char)),
        ));
    }
    answer.is_yes =
        steps[steps.len() - 1].1.is_some_and(|state| dfa.states[state].accepts.is_some());
    let row = |&(char, state, small): &(Option<char>, Option<usize>, Option<usize>)| {
        let members = state.map_or(&[][..], |state| &dfa.states[state].members);
        let names = [
            state.map(report::state_name),
            small.map(|small| report::state_name(minimal.states[small].members[0])),
        ];
        [char.map_or(String::new(), visible), braces(members)]
            .into_iter()
            .chain(names.map(|name| name.unwrap_or("stuck".into())))
            .collect()
    };
    answer.document.table(["read", "NFA states", "DFA", "minimal"], steps.iter().map(row));
    answer.document.say(format!(
        "{} is {}.",
        shown(word),
        if answer.is_yes { "accepted" } else { "rejected" }
    ));
    answer.document.graph(automata.minimal_graph());
    answer.json["accepted"] = answer.is_yes.into();
    answer.json["run"] = steps.iter().map(|step| step.1).collect();
}

fn compare(expressions: [(&str, &Nfa); 2], answer: &mut Answer) -> Result<(), Error> {
    let [(first, ours), (second, theirs)] = expressions;
    let alphabet = Chars::alphabet(ours.labels().chain(theirs.labels()));
    let difference = Dfa::new(ours, alphabet.clone())?
        .minimise()?
        .0
        .difference(&Dfa::new(theirs, alphabet)?.minimise()?.0);
    answer.is_yes = difference.is_none();
    answer.json["equivalent"] = answer.is_yes.into();
    let Some((word, is_ours)) = difference else {
        answer.document.say(format!("Yes: {first} and {second} are equivalent."));
        return Ok(());
    };
    let (matching, other) = if is_ours { (first, second) } else { (second, first) };
    answer.document.say(format!(
        "No: {} matches {matching} but not {other}, and no shorter word differs.",
        shown(&word)
    ));
    answer.json["word"] = word.into();
    Ok(())
}

/// A character that starts no token is reported and skipped.
fn scan(known: &[Definition], text: &str) -> Result<Answer, Error> {
    let rules: Vec<_> = known.iter().filter(|definition| definition.is_token).collect();
    if rules.is_empty() {
        return Err(Error::Unsuitable("the file defines no token".into()));
    }
    let automata =
        Automata::new(&rules.iter().map(|rule| &*rule.pattern.regex).collect::<Vec<_>>())?;
    let (mut tokens, mut offset, mut column) = (Vec::new(), 0, 1);
    while let Some(first) = text[offset..].chars().next() {
        let found = automata.minimal.longest_match(&text[offset..]);
        let lexeme = &text[offset..][..found.map_or(first.len_utf8(), |(_, length)| length)];
        tokens.push((column, found.map(|(rule, _)| &*rules[rule].name), lexeme));
        (offset, column) = (offset + lexeme.len(), column + lexeme.chars().count());
    }
    let mut answer = Answer {
        document: Document::new("Scanning"),
        json: automata.json(),
        is_yes: tokens.iter().all(|token| token.1.is_some()),
    };
    let rows = tokens.iter().map(|&(column, name, lexeme)| {
        vec![column.to_string(), name.unwrap_or("(no token)").into(), shown(lexeme)]
    });
    answer.document.table(["at", "token", "text"], rows);
    answer.document.graph(automata.minimal_graph());
    answer.json["accepted"] = answer.is_yes.into();
    answer.json["tokens"] = tokens
        .iter()
        .map(|(at, name, text)| json!({ "at": at, "name": name, "text": text }))
        .collect();
    Ok(answer)
}
