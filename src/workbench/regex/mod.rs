//! `pascalina regex`: from an expression to its smallest automaton, step by step.
//!
//! `syntax` reads an expression, `thompson` makes its NFA, and `dfa` determinises and minimises that.
//! `scan` runs several expressions as a scanner. `automaton` starts from an automaton instead.

pub mod automaton;
mod chars;
mod definitions;
mod dfa;
mod eliminate;
mod expression;
mod names;
mod nfa;
mod questions;
mod remarks;
mod report;
mod scan;
mod steps;
mod syntax;
#[cfg(test)]
mod tests;
mod thompson;

use std::path::PathBuf;

pub(super) use report::{graph_json, show_automaton};

use super::document::Document;
use super::{Answer, Error, input, read_text};
use definitions::Scope;
use questions::Questions;
use report::Automata;
use scan::{Rule, Scanner};
use syntax::Excerpt;
use thompson::Construction;

/// Of an expression, where a report says how it was read.
const MAX_SHOWN_TEXT: usize = 1000;

#[derive(clap::Args, Default)]
#[command(group(clap::ArgGroup::new("rules").args(["definitions", "lex"])))]
pub struct Request {
    /// Such as '(a|b)*abb'; {name} stands for a definition [default: the last definition]
    #[arg(value_name = "RE", required_unless_present = "rules", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// A file of lines such as `digit = [0-9]` or `number → digit digit*`
    #[arg(long, value_name = "FILE", visible_alias = "defs")]
    pub definitions: Option<PathBuf>,
    /// A specification for lex
    #[arg(long, value_name = "FILE", conflicts_with_all = ["expression", "equivalent", "grammar", "word"])]
    pub lex: Option<PathBuf>,
    /// Cut this text into the tokens of --definitions or --lex: longest match, then first rule
    #[arg(
        long,
        value_name = "TEXT",
        group = "question",
        requires = "rules",
        conflicts_with = "expression",
        allow_hyphen_values = true
    )]
    pub scan: Option<String>,
    /// Show the steps of --scan with two buffers of this many characters
    #[arg(long, value_name = "SIZE", requires = "scan", value_parser = clap::value_parser!(u16).range(1..))]
    pub buffer: Option<u16>,
    #[command(flatten)]
    pub questions: Questions,
}

/// An argument without the unusual blanks that pasting brings.
fn unpasted(text: &str) -> String {
    text.chars()
        .filter_map(|char| if char.is_ascii() { Some(char) } else { input::plain(char) })
        .collect()
}

pub fn answer(request: &Request) -> Result<Answer, Error> {
    let mut scope = Scope::new(request.questions.style());
    if let Some(path) = &request.lex {
        let rules = scan::lex::read(&path.to_string_lossy(), &read_text(path)?, &mut scope)?;
        return scanner(&rules, scope, request);
    }
    if let Some(path) = &request.definitions {
        scope.read_definitions(&path.to_string_lossy(), &read_text(path)?)?;
    }
    if request.scan.is_some() {
        let rule = |&token: &usize| {
            Rule::new(scope.known[token].name.clone(), scope.pattern(token).clone())
        };
        return scanner(&scope.tokens.iter().map(rule).collect::<Vec<_>>(), scope, request);
    }
    expression(scope, request)
}

fn show_definitions(scope: &Scope, numbers: impl Iterator<Item = usize>, document: &mut Document) {
    let row = |number: usize| {
        vec![scope.known[number].name.clone(), scope.pattern(number).regex.text(MAX_SHOWN_TEXT)]
    };
    let rows: Vec<_> = numbers.map(row).collect();
    if !rows.is_empty() {
        document.table(["name", "read as"], rows);
    }
}

fn expression(mut scope: Scope, request: &Request) -> Result<Answer, Error> {
    let mut text = request.expression.as_deref().map(unpasted);
    if let Some(lines) = text.take_if(|text| definitions::is_printed_definition(text)) {
        scope.read_definitions("expression", &lines)?;
    }
    let (title, regex) = match text {
        Some(text) => (text.clone(), scope.expression(&Excerpt::argument(&text))?.regex),
        None => {
            // Where definitions run from the top down, the last is only a part.
            let &last =
                scope.tokens.last().ok_or(Error::Unsuitable("nothing is defined".into()))?;
            let name = scope.known[last].name.clone();
            (name.clone(), scope.pattern(last).named(name.trim_matches(['<', '>'])).regex)
        }
    };
    let mut construction = Construction::new(&[&regex])?;
    let automata = Automata::new(std::mem::take(&mut construction.nfa))?;
    let question = request.questions.read(&automata, &mut scope)?;

    let mut answer =
        Answer { document: Document::new(&title), json: automata.json(), is_yes: true };
    let (document, read_as) = (&mut answer.document, regex.text(MAX_SHOWN_TEXT));
    document.say(format!("Read as: {read_as}, over the alphabet {}", automata.alphabet()));
    answer.json["read_as"] = read_as.into();
    show_definitions(&scope, 0..scope.known.len(), document);
    scope.remarks.report(document, &mut answer.json);
    let shows_steps = request.questions.steps;
    if shows_steps {
        steps::fragments(&construction, document);
    }
    if shows_steps || question.is_none() {
        automata.show_thompson(document);
        automata.show_subsets(shows_steps, document);
        automata.show_minimisation(shows_steps, document);
    }
    question.map_or(Ok(()), |question| question.answer(&title, &automata, &mut answer))?;
    Ok(answer)
}

fn scanner(rules: &[Rule], mut scope: Scope, request: &Request) -> Result<Answer, Error> {
    let (mut scanner, text) = (Scanner::new(rules)?, request.scan.as_deref().map(unpasted));
    scanner.doubt(text.as_deref(), &mut scope.remarks);
    let (automata, shows_steps) = (scanner.first_automata(), request.questions.steps);
    let mut answer =
        Answer { document: Document::new("Scanning"), json: automata.json(), is_yes: true };
    let document = &mut answer.document;
    let parts = (0..scope.known.len()).filter(|number| !scope.tokens.contains(number));
    show_definitions(&scope, parts, document);
    scan::show_rules(rules, document, &mut answer.json);
    scope.remarks.report(document, &mut answer.json);
    if let Some(text) = text {
        let size = request.buffer.map(usize::from);
        scan::answer(&mut scanner, &text, (shows_steps, size), &mut answer)?;
    } else {
        automata.show_thompson(document);
        automata.show_subsets(shows_steps, document);
        automata.show_minimisation(shows_steps, document);
        scanner.show_accepting(0, document);
    }
    Ok(answer)
}
