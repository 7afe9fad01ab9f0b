//! The machine's steps as a textbook shows them: stack, input and action.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::lex::{Token, TokenKind, Tokens};
use crate::parse::GRAMMAR;
use crate::parse::machine::{Machine, Observer};
use crate::parse::table::{Nonterminal, Rule, Symbol};
use crate::source::SourceMap;

/// With the gaps between them, the columns take 100.
const PLACE_WIDTH: usize = 7;
const STACK_WIDTH: usize = 35;
const INPUT_WIDTH: usize = 14;
const ACTION_WIDTH: usize = 39;

struct Trace<'a> {
    /// Those not yet matched.
    tokens: &'a [Token],
    sources: &'a SourceMap,
    brackets: FxHashMap<String, String>,
    /// The place of the next token, until a row has shown it.
    place: Option<String>,
    /// The stack before a run of bracketed parts that turn out to be absent, and those parts.
    absent: Option<(String, Vec<String>)>,
    out: String,
}

/// If there are syntax errors, the trace is of the repaired input, and marks what was inserted.
pub fn dump_trace(tokens: &Tokens, sources: &SourceMap) -> String {
    let tree = crate::parse::parse_tree(tokens, sources, &mut Vec::new());
    let (brackets, out) = (bracketed_parts(), String::new());
    let mut trace =
        Trace { tokens: &tree.tokens, sources, brackets, place: None, absent: None, out };
    trace.write("at", "stack (its top is on the right)", "input", "action");
    trace.come_to_token();
    Machine::new().run(&tree.tokens, &mut trace).expect("these tokens have a parse tree");
    trace.tokens = &[];
    trace.row("$".into(), "accept");
    trace.out
}

/// The table has a nonterminal `rule.N` for the Nth part of a rule that is in brackets. This gives
/// each the way it starts in the grammar, such as `{';' …}`.
fn bracketed_parts() -> FxHashMap<String, String> {
    let lines = GRAMMAR.lines().filter(|line| !line.trim_start().starts_with(['#', '%']));
    let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
    let closing = |opening| {
        ["()", "[]", "{}"]
            .iter()
            .find_map(|pair| pair.strip_prefix(opening).filter(|rest| rest.len() == 1))
    };
    let mut parts = FxHashMap::default();
    for rule in words.split(|&word| word == ".").filter(|rule| !rule.is_empty()) {
        let openings = rule.iter().enumerate().filter_map(|(at, &word)| Some((at, closing(word)?)));
        for (number, (at, close)) in (1..).zip(openings) {
            let first = at + rule[at..].iter().take_while(|&&word| closing(word).is_some()).count();
            let rest = if first == at + 1 && rule[first + 1] == close { "" } else { " …" };
            let shown = format!("{}{}{rest}{close}", rule[at], rule[first].trim_start_matches('_'));
            parts.insert(format!("{}.{number}", rule[0]), shown);
        }
    }
    parts
}

impl Trace<'_> {
    /// As the grammar writes it.
    fn name(&self, symbol: Symbol) -> String {
        match (symbol, symbol.name()) {
            (Symbol::Terminal(_), class) if class.starts_with(char::is_uppercase) => class.into(),
            (Symbol::Terminal(_), text) => format!("'{text}'"),
            (_, name) => {
                self.brackets.get(name).map_or(name.trim_start_matches('_'), String::as_str).into()
            }
        }
    }

    /// What does not fit is left out above the bottom.
    fn stack(&self, below: &[Symbol], top: Symbol) -> String {
        let names =
            [top].into_iter().chain(below.iter().rev().copied()).map(|symbol| self.name(symbol));
        let mut stack = fitting(names, STACK_WIDTH - 2);
        stack.push("$".to_owned());
        stack.reverse();
        stack.join(" ")
    }

    fn come_to_token(&mut self) {
        self.place = self.tokens.first().map(|token| {
            let start = token.span.start;
            let (file, line) = self.sources.line_of(start);
            // Counting the characters of a very long line for each of its tokens would take its square.
            let is_near = start - self.sources.line_span(file, line).start < 1000;
            let place = if is_near {
                format!("{line}:{}", self.sources.column_of(start))
            } else {
                String::new()
            };
            if is_near && place.len() <= PLACE_WIDTH { place } else { line.to_string() }
        });
    }

    fn row(&mut self, stack: String, action: &str) {
        if let Some((stack, parts)) = self.absent.take() {
            self.row(stack, &format!("{} → ε", parts.join(" ")));
        }
        let words = self.tokens.iter().filter(|token| token.kind != TokenKind::EndOfFile);
        let words = words.map(|token| match self.sources.text(token.span) {
            [] => format!("<{}>", token.kind.spelling()),
            text => String::from_utf8_lossy(&text[..text.len().min(INPUT_WIDTH - 2)]).into_owned(),
        });
        let input = fitting(words.chain(["$".to_owned()]), INPUT_WIDTH).join(" ");
        let place = self.place.take().unwrap_or_default();
        self.write(&place, &stack, &input, action);
    }

    /// A long action goes on in the lines below.
    fn write(&mut self, place: &str, stack: &str, input: &str, action: &str) {
        let start = format!("{place:<PLACE_WIDTH$} {stack:<STACK_WIDTH$}  {input:<INPUT_WIDTH$} ");
        self.out += &start;
        let (indent, mut used) = (PLACE_WIDTH + STACK_WIDTH + INPUT_WIDTH + 6, 0);
        for word in action.replace(" …", "\u{a0}…").split(' ') {
            let width = word.chars().count() + 1;
            if used > 0 && used + width > ACTION_WIDTH + 1 {
                let _ = write!(self.out, "\n{:indent$}", "");
                used = 2;
            }
            let _ = write!(self.out, " {}", word.replace('\u{a0}', " "));
            used += width;
        }
        self.out.push('\n');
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
        let top = Symbol::Nonterminal(head);
        let (stack, name) = (self.stack(below, top), self.name(top));
        if rule.reversed_body.is_empty() {
            return self.absent.get_or_insert((stack, Vec::new())).1.push(name);
        }
        let body: Vec<_> =
            rule.reversed_body.iter().rev().map(|&symbol| self.name(symbol)).collect();
        self.row(stack, &format!("{name} → {}", body.join(" ")));
    }

    fn shift(&mut self, below: &[Symbol], terminal: TokenKind) {
        let verb = if self.tokens[0].span.is_empty() { "error: insert" } else { "match" };
        let top = Symbol::Terminal(terminal);
        self.row(self.stack(below, top), &format!("{verb} {}", self.name(top)));
        self.tokens = &self.tokens[1..];
        self.come_to_token();
    }
}
