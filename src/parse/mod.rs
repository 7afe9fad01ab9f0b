//! Tokens to an abstract syntax tree.
//!
//! The `machine` runs the LL(1) `table` over the tokens and writes a flat parse tree, from which the
//! `builder` makes the AST. If the machine stops, `recovery` edits a copy of the tokens into a
//! module that parses, and the machine runs again. So the builder only ever sees whole trees.

pub mod ast;
mod builder;
mod classics;
mod dump;
mod machine;
pub mod prefix;
mod recovery;
mod stored;
pub mod table;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use dump::{Row, ast_rows, branches, dump_ast, dump_parse_tree, dump_trace};
pub use machine::Event;
use machine::Machine;

use crate::diagnostics::Diagnostic;
use crate::lex::{Token, Tokens};
use crate::source::{Names, SourceMap, Span};

/// The grammar from which the parser's table is made.
pub const GRAMMAR: &str = include_str!("pascal.ebnf");

/// Tokens that form a module, and their parse tree.
struct ParseTree<'a> {
    /// A token that recovery inserted has an empty span.
    tokens: Cow<'a, [Token]>,
    events: Vec<Event>,
    /// The rising indices of tokens that are a guess, or that follow dropped text.
    suspects: Vec<usize>,
    damaged: Vec<Span>,
}

/// Always yields a module. What did not parse has been reported, and is left out or marked.
pub fn parse(
    tokens: &Tokens,
    sources: &SourceMap,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> ast::Module {
    let mut tree = parse_tree(tokens, sources, diagnostics);
    let (name, kind) = builder::build(&mut tree, tokens.dialect, sources, names, diagnostics);
    let switches = tokens.switches.clone();
    ast::Module {
        name,
        kind,
        dialect: tokens.dialect,
        switches,
        links: tokens.links.clone(),
        damaged: tree.damaged,
    }
}

/// The parse tree of tokens that need no repair.
pub fn events(tokens: &[Token]) -> Option<Vec<Event>> {
    let mut events = Vec::new();
    Machine::new().run(tokens, &mut events).is_ok().then_some(events)
}

fn parse_tree<'a>(
    tokens: &'a Tokens,
    sources: &SourceMap,
    diagnostics: &mut Vec<Diagnostic>,
) -> ParseTree<'a> {
    let mut events = Vec::with_capacity(tokens.list.len() * 6);
    let (tree, read) = match Machine::new().run(&tokens.list, &mut events) {
        Ok(read) => {
            let within = tokens.damaged.iter().filter(|&&(index, _)| index < read);
            let (suspects, damaged) = within.copied().unzip();
            (ParseTree { tokens: Cow::Borrowed(&tokens.list), events, suspects, damaged }, read)
        }
        Err(_) => {
            let recovery::Repaired { list, suspects, damaged, read } =
                recovery::repair(tokens, sources, diagnostics);
            events.clear();
            Machine::new().run(&list, &mut events).expect("recovery yields a module");
            (ParseTree { tokens: Cow::Owned(list), events, suspects, damaged }, read)
        }
    };
    let reached = tokens.doubtful.iter().filter(|&&(index, _)| index < read);
    diagnostics.extend(reached.map(|(_, diagnostic)| diagnostic.clone()));
    tree
}
