//! `pascalina grammar`: analyses, transforms and parsers for a student's grammar.
//!
//! FIRST, FOLLOW and the LL(1) table come from `crate::grammar`, which also makes the table of the
//! compiler's own parser.

mod analysis;
mod diagrams;
mod examples;
mod lr;
mod parse;
mod read;
mod report;
mod scheme;
#[cfg(test)]
mod tests;
mod transform;

use std::path::PathBuf;

use serde_json::json;

pub(super) use read::quoted;

use super::document::Document;
use super::{Answer, Error, Format, read_text};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal, ebnf};
use parse::Method;
use scheme::Scheme;
use transform::Transform;

#[derive(clap::Args, Default)]
pub struct Request {
    /// Rules such as `E -> E + T | T`, with blanks between the symbols
    #[arg(required_unless_present = "pascal", conflicts_with = "pascal")]
    pub file: Option<PathBuf>,
    /// Take the compiler's own grammar
    #[arg(long)]
    pub pascal: bool,
    /// Show FIRST and FOLLOW growing round by round
    #[arg(long)]
    pub steps: bool,
    /// Print only the transformed grammar; may be repeated
    #[arg(long, value_name = "KIND", conflicts_with = "parse", value_delimiter = ',')]
    pub transform: Vec<Transform>,
    /// Parse this input, with blanks between the symbols
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true)]
    pub parse: Option<String>,
    /// How to parse [default: the first of ll1, slr, lalr and earley that suits the grammar]
    #[arg(long, requires = "parse")]
    pub method: Option<Method>,
    /// Parse in spite of conflicts: take the first rule, and shift before reducing
    #[arg(long, requires = "parse")]
    pub resolve: bool,
}

pub fn answer(request: &Request, format: Format) -> Result<Answer, Error> {
    let (title, grammar, scheme) = match &request.file {
        Some(path) => {
            let (grammar, scheme) = read::read(&path.to_string_lossy(), &read_text(path)?)?;
            (path.display().to_string(), grammar, scheme)
        }
        None => (
            "The grammar of Pascal".into(),
            ebnf::read(crate::parse::GRAMMAR).expect("the build has read it").grammar,
            Scheme::default(),
        ),
    };
    let mut document = Document::new(title);
    if let Some(input) = &request.parse {
        return parse::answer(
            grammar,
            &scheme,
            input,
            request.method,
            request.resolve || request.pascal,
            document,
        );
    }
    if request.transform.is_empty() {
        return report::answer(&grammar, request.steps, format == Format::Html, document);
    }
    let text = transform::apply(&grammar, &request.transform)?;
    document.verbatim(text.clone());
    Ok(Answer { document, json: json!({ "grammar": text }), is_yes: true })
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
