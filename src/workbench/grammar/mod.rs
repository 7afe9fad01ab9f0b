//! `pascalina grammar`: analyses, transforms and parsers for a student's grammar.
//!
//! FIRST, FOLLOW and the LL(1) table come from `crate::grammar`, which also makes the table of the
//! compiler's own parser.

mod ambiguity;
mod analysis;
mod attributes;
mod descent;
mod diagrams;
mod examples;
mod linear;
mod lookahead;
mod lr;
mod machine;
mod operators;
mod parse;
mod read;
mod report;
mod scheme;
#[cfg(test)]
mod tests;
mod transform;
mod working;

use std::path::PathBuf;

use serde_json::json;

pub(super) use read::quoted;

use super::document::Document;
use super::{Answer, Error, Format, read_text};
use crate::grammar::{Grammar, Nonterminal, Sets, Symbol, Terminal, ebnf};
use ambiguity::Verdict;
use parse::{Input, Method};
use read::{Notation, Reading};
use scheme::Scheme;
use transform::Transform;

#[derive(clap::Args, Default)]
#[command(group = clap::ArgGroup::new("parser").multiple(true))]
pub struct Request {
    /// Rules such as `E -> E + T | T`, `S->aSb|ab`, or EBNF
    #[arg(required_unless_present_any = ["pascal", "operators"], conflicts_with_all = ["pascal", "operators"])]
    pub file: Option<PathBuf>,
    /// Take the compiler's own grammar
    #[arg(long, conflicts_with = "operators")]
    pub pascal: bool,
    /// Make the grammar for a table of operators, with lines such as `1 left + -`
    #[arg(long, value_name = "FILE")]
    pub operators: Option<PathBuf>,
    /// How the file is written
    #[arg(long, value_enum, default_value_t)]
    pub notation: Notation,
    /// Show the working
    #[arg(long)]
    pub steps: bool,
    /// Print only the transformed grammar; may be repeated
    #[arg(long, value_name = "KIND", conflicts_with = "parser", value_delimiter = ',')]
    pub transform: Vec<Transform>,
    /// Search for a shortest sentence with two trees
    #[arg(long, conflicts_with_all = ["parser", "transform", "lookahead"])]
    pub ambiguous: bool,
    /// Give FIRST_k and FOLLOW_k, and say whether the grammar is LL(k)
    #[arg(
        long,
        value_name = "K",
        conflicts_with_all = ["parser", "transform"],
        value_parser = clap::value_parser!(u8).range(1..=i64::from(lookahead::MAX_K))
    )]
    pub lookahead: Option<u8>,
    /// Print a recursive-descent parser in Pascal; with --parse, trace its calls
    #[arg(long, group = "parser", conflicts_with = "method")]
    pub recursive_descent: bool,
    /// Parse this input
    #[arg(long, value_name = "INPUT", group = "parser", allow_hyphen_values = true)]
    pub parse: Option<String>,
    /// How to parse [default: the first of ll1, slr, lalr and earley that suits the grammar]
    #[arg(long, requires = "parse")]
    pub method: Option<Method>,
    /// Parse in spite of conflicts: take the first rule, and shift before reducing
    #[arg(long, requires = "parser")]
    pub resolve: bool,
    /// Find the fewest insertions, deletions and replacements that make the input a sentence
    #[arg(long, requires = "parse")]
    pub repair: bool,
}

/// A report starts with how the grammar was read. A bare grammar or program, which is there to be
/// saved, and an error have no place for the notes on that, so `remark` gets them.
pub fn answer(request: &Request, format: Format, remark: impl Fn(&str)) -> Result<Answer, Error> {
    let (title, mut reading) = load(request)?;
    if !request.transform.is_empty() && !reading.scheme.is_empty() {
        reading.notes.push("The transformed grammar has no actions: they are dropped.".into());
    }
    let is_bare = request.is_bare() && format == Format::Text;
    let mut document = Document::new(title);
    if !is_bare && !request.pascal {
        document.heading(format!(
            "The grammar, read as {}",
            format!("{:?}", reading.notation).to_lowercase()
        ));
        document.verbatim(reading.text.clone());
        reading.notes.iter().for_each(|note| document.say(note));
    }
    let answer = request.work(&reading, format, document);
    if is_bare || answer.is_err() {
        if reading.notation != Notation::Spaced {
            remark(&format!("note: the rules are read as\n{}", reading.text));
        }
        reading.notes.iter().for_each(|note| remark(&format!("note: {note}\n")));
    }
    let mut answer = answer?;
    if request.operators.is_some() && request.transform.is_empty() {
        answer.json["grammar"] = reading.text.clone().into();
    }
    answer.json["notation"] = format!("{:?}", reading.notation).to_lowercase().into();
    (answer.json["rules_read"], answer.json["notes"]) = (reading.text.into(), reading.notes.into());
    Ok(answer)
}

/// The title, and the grammar.
fn load(request: &Request) -> Result<(String, Reading), Error> {
    let Some(path) = request.file.as_ref().or(request.operators.as_ref()) else {
        let grammar = ebnf::read(crate::parse::GRAMMAR).expect("the build has read it").grammar;
        let text = transform::apply(&grammar, &[], &mut Document::new(""))?;
        let (scheme, notes) = (Scheme::default(), Vec::new());
        let reading = Reading { grammar, scheme, notation: Notation::Spaced, text, notes };
        return Ok(("The grammar of Pascal".into(), reading));
    };
    let (name, text) = (path.display().to_string(), read_text(path)?);
    let reading = if request.operators.is_some() {
        let operators::Operators { text, notes } = operators::grammar(&name, &text)?;
        Reading { notes, ..read::read(&name, &text, Notation::Spaced)? }
    } else {
        read::read(&name, &text, request.notation)?
    };
    Ok((name, reading))
}

impl Request {
    fn asks_of_the_grammar(&self) -> bool {
        self.steps || self.ambiguous || self.lookahead.is_some() || self.parse.is_some()
    }

    /// Whether the answer is just a grammar or a program.
    fn is_bare(&self) -> bool {
        let makes_grammar = self.operators.is_some() || !self.transform.is_empty();
        (self.recursive_descent && self.parse.is_none())
            || (makes_grammar && !self.asks_of_the_grammar())
    }

    fn work(
        &self,
        reading: &Reading,
        format: Format,
        mut document: Document,
    ) -> Result<Answer, Error> {
        let Reading { grammar, scheme, .. } = reading;
        let resolves = self.resolve || self.pascal;
        if let Some(text) = &self.parse {
            let mut grammar = grammar.clone();
            let input = Input::read(&mut grammar, text, scheme.has_equations())?;
            document.say(format!("The input: {}", sentence(&input)));
            let method = self.method.or(self.recursive_descent.then_some(Method::Descent));
            let options =
                parse::Options { method, resolves, shows_steps: self.steps, repairs: self.repair };
            let mut answer = parse::answer(&grammar, scheme, &input, options, document)?;
            answer.json["input_read"] = input.texts().into();
            return Ok(answer);
        }
        if self.ambiguous {
            return search_ambiguity(grammar, self.steps, document);
        }
        if let Some(k) = self.lookahead {
            return lookahead::answer(grammar, k.into(), document);
        }
        let (key, text) = if self.recursive_descent {
            let table = descent::table(grammar, &Sets::new(grammar), resolves)?;
            ("program", descent::program(grammar, &table))
        } else if !self.transform.is_empty() {
            let steps = if self.steps { &mut document } else { &mut Document::new("") };
            ("grammar", transform::apply(grammar, &self.transform, steps)?)
        } else if self.is_bare() {
            ("grammar", reading.text.clone())
        } else {
            return report::answer(grammar, scheme, self.steps, format == Format::Html, document);
        };
        if !self.is_bare() || format != Format::Text {
            document.heading(format!("The new {key}"));
        }
        document.verbatim(text.clone());
        Ok(Answer { document, json: json!({ key: text }), is_yes: true })
    }
}

fn sentence(input: &Input) -> String {
    if input.len() == 0 { "ε".into() } else { input.texts().join(" ") }
}

fn search_ambiguity(
    grammar: &Grammar,
    shows_steps: bool,
    document: Document,
) -> Result<Answer, Error> {
    let verdict = ambiguity::search(grammar);
    let is_yes = matches!(verdict, Verdict::Ambiguous(_));
    let json = json!({ "ambiguous": is_yes, "sentence": null, "proved": !matches!(verdict, Verdict::NoneBelow(_)) });
    let mut answer = Answer { document, json, is_yes };
    match verdict {
        Verdict::IsLr => answer.document.say("The grammar is unambiguous, because it is LR(1)."),
        Verdict::NoneBelow(length) => {
            answer.document.say(format!(
                "No sentence of fewer than {length} symbols has two trees. The search reaches its limit there, so a longer one may."
            ));
            answer.json["searched_below"] = length.into();
        }
        Verdict::Ambiguous(terminals) => {
            let token =
                |terminal| (terminal, read::unquoted(terminal_name(grammar, terminal)).to_owned());
            let input = Input(terminals.into_iter().map(token).collect());
            answer.document.say(format!(
                "The grammar is ambiguous. A shortest sentence with two trees: {}",
                sentence(&input)
            ));
            answer.json["sentence"] = input.texts().join(" ").into();
            parse::show_trees(grammar, &input, shows_steps, &mut answer)?;
        }
    }
    Ok(answer)
}

fn terminal_name(grammar: &Grammar, terminal: Terminal) -> &str {
    grammar.name(Symbol::Terminal(terminal))
}

fn nonterminal_name(grammar: &Grammar, nonterminal: Nonterminal) -> &str {
    grammar.name(Symbol::Nonterminal(nonterminal))
}

fn spell(grammar: &Grammar, symbols: impl IntoIterator<Item = Symbol>) -> String {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ")
}
