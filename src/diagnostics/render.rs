//! Diagnostics as text: for people, one line each for editors and `grep`, or as JSON.

use serde_json::{Value, json};

use super::{Certainty, Diagnostic, Diagnostics, MAX_ERRORS, human};
use crate::source::{SourceMap, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// With the source lines and advice
    #[default]
    Human,
    /// One line each: `file:line:col: error[CODE]: text`
    Short,
    /// One object a line, with spans and suggested edits
    Json,
    /// As Free Pascal does, on standard output: `file(line,col) Error: text`
    Fpc,
}

impl Diagnostics {
    /// All of them, and a closing line where there is more to say. Only `Human` takes colour.
    pub fn render(&self, sources: &SourceMap, format: Format, colour: bool) -> String {
        let each = self.shown.iter().map(|diagnostic| match format {
            Format::Human => human::render(diagnostic, sources, colour),
            Format::Short => {
                let place = place(sources, diagnostic.span.start);
                format!("{place}: {}: {}\n", diagnostic.title(), printable(&diagnostic.message))
            }
            Format::Json => format!("{}\n", to_json(diagnostic, sources)),
            Format::Fpc => {
                let (at, rank) = (diagnostic.span.start, diagnostic.code.rank());
                let ((file, line), column) = (sources.line_of(at), sources.column_of(at));
                let path = printable(&sources.path(file).to_string_lossy());
                format!("{path}({line},{column}) {rank:?}: {}\n", printable(&diagnostic.message))
            }
        });
        let closing = self.closing_line(format).map(|text| match format {
            Format::Json => format!("{}\n", json!({ "severity": "note", "message": text })),
            _ => text + "\n",
        });
        each.chain(closing).collect()
    }

    fn closing_line(&self, format: Format) -> Option<String> {
        let first_error = self.shown.iter().find(|diagnostic| diagnostic.code.is_error());
        match first_error {
            _ if format == Format::Fpc => {
                self.are_fatal().then(|| "Fatal: Compilation aborted".into())
            }
            _ if self.cut_short => Some(format!("stopped after {MAX_ERRORS} errors")),
            Some(Diagnostic { code, .. }) if format == Format::Human => {
                let count = self.error_count();
                let noun = if count == 1 { "error" } else { "errors" };
                Some(format!("{count} {noun}; `pascalina explain {code}` says more"))
            }
            None if self.warnings_fail => Some("warnings count as errors under -Werror".to_owned()),
            _ => None,
        }
    }
}

impl Diagnostic {
    fn severity(&self) -> &'static str {
        if self.code.is_error() { "error" } else { "warning" }
    }

    /// `error[E0104]`.
    pub(super) fn title(&self) -> String {
        format!("{}[{}]", self.severity(), self.code)
    }
}

/// Text from the user's files must not steer the terminal, nor break a line.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(printable_char).collect()
}

pub(super) fn printable_char(character: char) -> char {
    match character {
        '\t' => '\t',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// `file:line:column`.
pub(super) fn place(sources: &SourceMap, offset: u32) -> String {
    let (file, line) = sources.line_of(offset);
    let path = printable(&sources.path(file).to_string_lossy());
    format!("{path}:{line}:{}", sources.column_of(offset))
}

fn to_json(diagnostic: &Diagnostic, sources: &SourceMap) -> Value {
    /// Enough for any edit that a person would review.
    const MOST_EDITS: usize = 1000;
    let list = |items: &[(Span, String)], key: &str| -> Vec<Value> {
        let items = items.iter().take(MOST_EDITS);
        items
            .map(|(span, text)| json!({ "span": span_to_json(*span, sources), key: text }))
            .collect()
    };
    json!({
        "severity": diagnostic.severity(),
        "code": diagnostic.code.to_string(),
        "message": diagnostic.message,
        "span": span_to_json(diagnostic.span, sources),
        "labels": list(&diagnostic.labels, "message"),
        "help": diagnostic.help,
        "edits": list(&diagnostic.edits, "replacement"),
        "certainty": match diagnostic.certainty {
            Certainty::Possible => "possible",
            Certainty::Likely(_) => "likely",
            Certainty::Sure => "sure",
        },
    })
}

fn span_to_json(span: Span, sources: &SourceMap) -> Value {
    let (file, line) = sources.line_of(span.start);
    let (base, end) = (sources.span(file).start, span.start + sources.text(span).len() as u32);
    json!({
        "file": sources.path(file).to_string_lossy(),
        "line": line,
        "column": sources.column_of(span.start),
        "end_line": sources.line_of(end).1,
        "end_column": sources.column_of(end),
        "start": span.start - base,
        "end": end - base,
    })
}
