//! `--emit trace`, `--emit parse-tree` and `--emit ast`.

mod ast;
mod branches;
mod trace;

use std::fmt::Write;

pub use ast::{ast_rows, dump_ast};
pub use branches::branches;
pub use trace::dump_trace;

use super::machine::Event;
use crate::lex::Tokens;
use crate::source::{SourceMap, Span};

/// One node of a tree that is listed in preorder.
pub struct Row {
    pub depth: usize,
    pub text: String,
    /// The node's first token, or all of its text.
    pub span: Span,
}

/// The text of each row, after the lines that connect it to its parent.
fn connected(rows: &[Row]) -> impl Iterator<Item = String> {
    let depths: Vec<_> = rows.iter().map(|row| row.depth).collect();
    branches(&depths).into_iter().zip(rows).map(|(prefix, row)| prefix + &row.text)
}

/// The tree, with each node's line of the source in the margin.
fn with_line_numbers(rows: &[Row], sources: &SourceMap) -> String {
    let mut out = String::new();
    for (row, text) in rows.iter().zip(connected(rows)) {
        let _ = writeln!(out, "{:>4}  {text}", sources.line_of(row.span.start).1);
    }
    out
}

pub fn parse_tree_rows(tokens: &Tokens, sources: &SourceMap) -> Vec<Row> {
    let tree = super::parse_tree(tokens, sources, &mut Vec::new());
    let (mut rows, mut depth, mut next) = (Vec::new(), 0, 0);
    for &event in &tree.events {
        match event {
            Event::Open(node) => {
                rows.push(Row { depth, text: node.name(), span: tree.tokens[next].span });
                depth += 1;
            }
            Event::Leaf(kind) => {
                let span = tree.tokens[next].span;
                let (terminal, written) = (kind.spelling(), sources.text(span));
                let text = if span.is_empty() {
                    format!("error: missing {terminal}")
                } else if terminal.starts_with(char::is_uppercase) {
                    format!("{terminal} {}", String::from_utf8_lossy(written))
                } else {
                    format!("'{terminal}'")
                };
                rows.push(Row { depth, text, span });
                next += 1;
            }
            Event::Close => depth -= 1,
        }
    }
    rows
}

pub fn dump_parse_tree(tokens: &Tokens, sources: &SourceMap) -> String {
    with_line_numbers(&parse_tree_rows(tokens, sources), sources)
}
