//! The machine's steps as a textbook shows them: stack, input and action.

use std::fmt::Write;

use crate::lex::{Token, TokenKind, Tokens};
use crate::parse::machine::{Machine, Observer};
use crate::parse::table::{Nonterminal, Rule, Symbol};
use crate::source::SourceMap;

const STACK_WIDTH: usize = 60;
const INPUT_WIDTH: usize = 28;

struct Trace<'a> {
    /// Those not yet matched.
    tokens: &'a [Token],
    sources: &'a SourceMap,
    out: String,
}

/// If there are syntax errors, the trace is of the repaired input, and marks what was inserted.
pub fn dump_trace(tokens: &Tokens, sources: &SourceMap) -> String {
    let tree = crate::parse::parse_tree(tokens, sources, &mut Vec::new());
    let out = format!("{:<STACK_WIDTH$}  {:<INPUT_WIDTH$}  action\n", "stack", "input");
    let mut trace = Trace { tokens: &tree.tokens, sources, out };
    Machine::new().run(&tree.tokens, &mut trace).expect("these tokens have a parse tree");
    trace.tokens = &[];
    trace.row(&[], None, "accept");
    trace.out
}

impl Trace<'_> {
    /// The top of the stack is on the right. What does not fit is left out of the middle.
    fn row(&mut self, below: &[Symbol], top: Option<Symbol>, action: &str) {
        let names = top.iter().chain(below.iter().rev()).map(|symbol| symbol.name().to_owned());
        let mut stack = fitting(names, STACK_WIDTH - 2);
        stack.push("$".to_owned());
        stack.reverse();
        let words = self.tokens.iter().filter(|token| token.kind != TokenKind::EndOfFile);
        let words = words.map(|token| match self.sources.text(token.span) {
            [] => format!("<{}>", token.kind.spelling()),
            text => String::from_utf8_lossy(&text[..text.len().min(INPUT_WIDTH - 4)]).into_owned(),
        });
        let input = fitting(words.chain(["$".to_owned()]), INPUT_WIDTH).join(" ");
        let _ = writeln!(
            self.out,
            "{:<STACK_WIDTH$}  {input:<INPUT_WIDTH$}  {action}",
            stack.join(" ")
        );
    }
}

/// The first words that fit in `width` columns, and `…` for the rest.
fn fitting(words: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let (mut shown, mut used) = (Vec::new(), 1);
    for word in words {
        used += word.chars().count() + 1;
        if used > width {
            shown.push("…".to_owned());
            break;
        }
        shown.push(word);
    }
    shown
}

impl Observer for Trace<'_> {
    fn expand(&mut self, below: &[Symbol], head: Nonterminal, rule: &Rule) {
        let names: Vec<&str> =
            rule.reversed_body.iter().rev().map(|symbol| symbol.name()).collect();
        let body = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        self.row(below, Some(Symbol::Nonterminal(head)), &format!("{} → {body}", head.name()));
    }

    fn shift(&mut self, below: &[Symbol], terminal: TokenKind) {
        let verb = if self.tokens[0].span.is_empty() { "error: insert" } else { "match" };
        self.row(
            below,
            Some(Symbol::Terminal(terminal)),
            &format!("{verb} {}", terminal.spelling()),
        );
        self.tokens = &self.tokens[1..];
    }
}
