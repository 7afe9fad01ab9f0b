//! Properties of a grammar that show in the shape of its rules.

use super::{nonterminal_name, terminal_name};
use crate::grammar::{Grammar, Nonterminal, Rule, Sets, Symbol};
use crate::workbench::drawing::{Graph, Shape};

pub fn nonterminals_in(symbols: &[Symbol]) -> impl Iterator<Item = Nonterminal> {
    symbols.iter().filter_map(|&symbol| {
        if let Symbol::Nonterminal(inner) = symbol { Some(inner) } else { None }
    })
}

/// For each nonterminal, those that it leads to in one or more steps, where `next` gives the
/// nonterminals that one rule leads to.
pub fn closure(grammar: &Grammar, next: impl Fn(&Rule) -> Vec<Nonterminal>) -> Vec<Vec<bool>> {
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    grammar.rules().for_each(|(_, rule)| successors[rule.head.0].extend(next(rule)));
    let from = |start: &Vec<Nonterminal>| {
        let (mut reached, mut pending) = (vec![false; successors.len()], start.clone());
        while let Some(Nonterminal(number)) = pending.pop() {
            if !std::mem::replace(&mut reached[number], true) {
                pending.extend(&successors[number]);
            }
        }
        reached
    };
    successors.iter().map(from).collect()
}

pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let mut reached = closure(grammar, |rule| nonterminals_in(&rule.body).collect())
        .swap_remove(Nonterminal::START.0);
    reached[Nonterminal::START.0] = true;
    reached
}

/// The nonterminals that can come first in what each derives, nullable symbols skipped.
pub fn left_corners(grammar: &Grammar, sets: &Sets) -> Vec<Vec<bool>> {
    closure(grammar, |rule| {
        let skipped = rule
            .body
            .iter()
            .take_while(
                |symbol| matches!(symbol, Symbol::Nonterminal(inner) if sets.nullable(*inner)),
            )
            .count();
        nonterminals_in(&rule.body[..rule.body.len().min(skipped + 1)]).collect()
    })
}

pub fn left_recursive(grammar: &Grammar, sets: &Sets) -> Vec<Nonterminal> {
    let corners = left_corners(grammar, sets);
    grammar.nonterminals().filter(|&Nonterminal(number)| corners[number][number]).collect()
}

/// The automaton of a right-linear grammar: one whose nonterminals stand only at the ends of bodies.
pub fn automaton(grammar: &Grammar) -> Option<Graph> {
    let nodes = grammar
        .nonterminals()
        .map(|head| (nonterminal_name(grammar, head).to_owned(), Shape::State))
        .collect();
    let mut graph =
        Graph { name: "nfa", nodes, edges: Vec::new(), start: Some(Nonterminal::START.0) };
    let mut end = None;
    for (id, Rule { head, body }) in grammar.rules() {
        let (terminals, target) = match body.split_last() {
            Some((&Symbol::Nonterminal(last), before)) => (before, last.0),
            Some(_) => (
                &body[..],
                *end.get_or_insert_with(|| add_state(&mut graph, "end".into(), Shape::Accepting)),
            ),
            None => {
                graph.nodes[head.0].1 = Shape::Accepting;
                continue;
            }
        };
        graph.edges.extend(terminals.is_empty().then(|| (head.0, "ε".to_owned(), target)));
        let mut from = head.0;
        for (position, &symbol) in (1..).zip(terminals) {
            let Symbol::Terminal(terminal) = symbol else { return None };
            let to = if position == terminals.len() {
                target
            } else {
                add_state(&mut graph, format!("{}.{position}", id.0 + 1), Shape::State)
            };
            graph.edges.push((
                std::mem::replace(&mut from, to),
                terminal_name(grammar, terminal).into(),
                to,
            ));
        }
    }
    Some(graph)
}

fn add_state(graph: &mut Graph, name: String, shape: Shape) -> usize {
    graph.nodes.push((name, shape));
    graph.nodes.len() - 1
}
