//! Syntax diagrams.

use railroad::{
    Choice, Diagram, Empty, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};

use super::nonterminal_name;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::workbench::document::Document;

pub fn add_diagrams(grammar: &Grammar, document: &mut Document) {
    document.heading("Syntax diagrams");
    for head in grammar.nonterminals() {
        let track: Vec<Box<dyn Node>> =
            vec![Box::new(SimpleStart), alternatives(grammar, head), Box::new(SimpleEnd)];
        let diagram = Diagram::new(Sequence::new(track));
        let size = format!("<svg width=\"{}\" height=\"{}\" ", diagram.width(), diagram.height());
        document.picture(
            nonterminal_name(grammar, head).into(),
            diagram.to_string().replacen("<svg ", &size, 1),
        );
    }
}

/// `A → α A | ε` is drawn as the loop that it is.
fn alternatives(grammar: &Grammar, head: Nonterminal) -> Box<dyn Node> {
    let bodies: Vec<_> = grammar
        .rules()
        .filter(|(_, rule)| rule.head == head)
        .map(|(_, rule)| &rule.body[..])
        .collect();
    let choice = |bodies: Vec<&[Symbol]>| {
        Choice::new(bodies.into_iter().map(|body| sequence(grammar, body)).collect())
    };
    let repeated: Vec<_> =
        bodies.iter().filter_map(|body| body.strip_suffix(&[Symbol::Nonterminal(head)])).collect();
    if !repeated.is_empty()
        && repeated.len() + 1 == bodies.len()
        && bodies.iter().any(|body| body.is_empty())
    {
        return Box::new(Optional::new(Repeat::new(choice(repeated), Empty)));
    }
    Box::new(choice(bodies))
}

fn sequence(grammar: &Grammar, body: &[Symbol]) -> Box<dyn Node> {
    let node = |&symbol: &Symbol| -> Box<dyn Node> {
        let name = grammar.name(symbol).to_owned();
        if let Symbol::Terminal(_) = symbol {
            Box::new(Terminal::new(name))
        } else {
            Box::new(NonTerminal::new(name))
        }
    };
    if body.is_empty() {
        Box::new(Empty)
    } else {
        Box::new(Sequence::new(body.iter().map(node).collect()))
    }
}
