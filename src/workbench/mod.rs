//! Tools for students of compilers: automata, grammars, and the pipeline on one page.
//!
//! Each command works out an `Answer`, which holds its result once for people and once for
//! programs. No stage of the compiler imports this module.

mod document;
mod drawing;
pub mod grammar;
mod input;
pub mod page;
pub mod regex;

use serde_json::Value as Json;

use document::Document;
use input::read_text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Tables to read
    Text,
    Json,
    /// One page that needs no network
    Html,
    /// The graphs, for Graphviz
    Dot,
}

pub struct Answer {
    document: Document,
    json: Json,
    /// False for a word that does not match, an input that is rejected, and the like.
    pub is_yes: bool,
}

impl Answer {
    /// What belongs on standard error beside the output in this format.
    pub fn warnings(&self, format: Format) -> &[String] {
        self.document.unshown_remarks(format)
    }

    pub fn render(&self, format: Format) -> Result<String, Error> {
        Ok(match format {
            Format::Text => self.document.text(),
            Format::Json => format!("{:#}\n", self.json),
            Format::Html => self.document.html(),
            Format::Dot => self
                .document
                .dot()
                .ok_or(Error::Usage("this answer has no graph to draw".into()))?,
        })
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// In a file or an expression. `place` is such as `g.txt:3:7`.
    #[error("{place}: error: {message}\n  {line}\n  {:>column$}", "^")]
    Malformed { place: String, message: String, line: String, column: usize },
    /// The input is sound, but the method cannot take it.
    #[error("error: {0}")]
    Unsuitable(String),
    #[error("error: {what} would pass the limit of {limit}")]
    Limit { what: &'static str, limit: usize },
    #[error("{0}")]
    Usage(String),
}

impl Error {
    /// A mistake at the byte `offset` of a line.
    fn malformed(source: &str, line: &str, offset: usize, message: impl Into<String>) -> Error {
        const SHOWN: usize = 100;
        let before = line[..offset].chars().count();
        let hidden = before.saturating_sub(SHOWN / 2);
        let line = line
            .chars()
            .skip(hidden)
            .take(SHOWN)
            .map(|char| if char.is_control() { ' ' } else { char })
            .collect();
        Error::Malformed {
            place: format!("{source}:{}", before + 1),
            message: message.into(),
            line,
            column: before - hidden + 1,
        }
    }
}

/// Fails if a construction has grown past its limit.
fn within_limit(count: usize, limit: usize, what: &'static str) -> Result<(), Error> {
    if count > limit { Err(Error::Limit { what, limit }) } else { Ok(()) }
}

/// Such as `{a, b}`.
fn braces(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
