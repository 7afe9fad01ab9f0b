//! `--emit trace`, `--emit parse-tree` and `--emit ast`.

mod ast;
mod trace;

use std::fmt::Write;

pub use ast::{ast_rows, dump_ast};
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

/// Beyond this depth, rows give their depth as a number, so that the text stays linear in size.
const DEEPEST_INDENT: usize = 100;

fn indented(rows: &[Row]) -> String {
    let mut out = String::new();
    for Row { depth, text, .. } in rows {
        let number = if *depth > DEEPEST_INDENT { format!("({depth}) ") } else { String::new() };
        let _ = writeln!(out, "{:1$}{number}{text}", "", 2 * depth.min(&DEEPEST_INDENT));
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
    indented(&parse_tree_rows(tokens, sources))
}
