//! The three automata of an expression, as tables, graphs and JSON.

use serde_json::{Value as Json, json};

use super::chars::{Chars, visible};
use super::dfa::{Dfa, Partition};
use super::nfa::Nfa;
use super::syntax::Regex;
use crate::workbench::document::Document;
use crate::workbench::drawing::{Graph, Shape};
use crate::workbench::grammar::quoted;
use crate::workbench::{Error, braces};

/// A class with more characters than this stays one terminal in a grammar.
const MAX_SPELLED_CLASS: usize = 64;

pub struct Automata {
    pub nfa: Nfa,
    pub dfa: Dfa,
    pub minimal: Dfa,
    rounds: Vec<Partition>,
}

/// A, B, … Z, A1, B1, …
pub fn state_name(state: usize) -> String {
    let letter = char::from(b'A' + (state % 26) as u8);
    if state < 26 { letter.into() } else { format!("{letter}{}", state / 26) }
}

fn shape(accepts: bool) -> Shape {
    if accepts { Shape::Accepting } else { Shape::State }
}

fn dfa_graph(name: &'static str, dfa: &Dfa, label: impl Fn(usize) -> String) -> Graph {
    let nodes = dfa
        .states
        .iter()
        .enumerate()
        .map(|(number, state)| (label(number), shape(state.accepts.is_some())))
        .collect();
    let moves = dfa.states.iter().enumerate().flat_map(|(from, state)| {
        dfa.alphabet.iter().zip(&state.moves).map(move |(on, to)| (from, on, *to))
    });
    Graph {
        name,
        nodes,
        edges: moves.filter_map(|(from, on, to)| Some((from, on.to_string(), to?))).collect(),
        start: Some(0),
    }
}

pub fn graph_json(graph: &Graph) -> Json {
    let accepting: Vec<_> =
        (0..graph.nodes.len()).filter(|&state| graph.nodes[state].1 == Shape::Accepting).collect();
    let transitions: Vec<_> = graph
        .edges
        .iter()
        .map(|(from, on, to)| json!({ "from": from, "on": on, "to": to }))
        .collect();
    json!({ "states": graph.nodes.len(), "start": graph.start, "accepting": accepting, "transitions": transitions })
}

/// One row a state and one column a label. `→` marks the start and `*` the accepting states.
pub fn show_automaton(graph: Graph, document: &mut Document) {
    let mut labels: Vec<_> = graph.edges.iter().map(|edge| &*edge.1).collect();
    labels.sort_by_key(|&label| (label == "ε", label));
    labels.dedup();
    let mut cells = vec![vec![Vec::new(); labels.len()]; graph.nodes.len()];
    for (from, on, to) in &graph.edges {
        cells[*from][labels.iter().position(|label| label == on).unwrap_or(0)]
            .push(&*graph.nodes[*to].0);
    }
    let rows = graph.nodes.iter().zip(cells).enumerate().map(|(number, ((name, shape), cells))| {
        let marks = [(graph.start == Some(number), "→"), (*shape == Shape::Accepting, "*")]
            .map(|(holds, mark)| if holds { mark } else { " " });
        [marks.concat() + name]
            .into_iter()
            .chain(cells.into_iter().map(|targets| targets.join(", ")))
            .collect()
    });
    document.table(["  state"].into_iter().chain(labels.iter().copied()), rows);
    document.graph(graph);
}

impl Automata {
    pub fn new(patterns: &[&Regex]) -> Result<Automata, Error> {
        let nfa = Nfa::new(patterns)?;
        let dfa = Dfa::new(&nfa, Chars::alphabet(nfa.labels()))?;
        let (minimal, rounds) = dfa.minimise()?;
        Ok(Automata { nfa, dfa, minimal, rounds })
    }

    fn nfa_graph(&self) -> Graph {
        let Nfa { moves, ends } = &self.nfa;
        let nodes = (0..moves.len())
            .map(|state| (state.to_string(), shape(ends.contains(&state))))
            .collect();
        let label = |on: &Option<Chars>| on.as_ref().map_or("ε".into(), Chars::to_string);
        let edges = moves
            .iter()
            .enumerate()
            .flat_map(|(from, moves)| moves.iter().map(move |(on, to)| (from, label(on), *to)))
            .collect();
        Graph { name: "nfa", nodes, edges, start: Some(0) }
    }

    /// Each state is named after the first of the DFA's states that it stands for.
    pub fn minimal_graph(&self) -> Graph {
        dfa_graph("minimal", &self.minimal, |state| {
            state_name(self.minimal.states[state].members[0])
        })
    }

    pub fn json(&self) -> Json {
        let (mut dfa, mut minimal) = (
            graph_json(&dfa_graph("dfa", &self.dfa, state_name)),
            graph_json(&self.minimal_graph()),
        );
        dfa["subsets"] = self.dfa.states.iter().map(|state| state.members.clone()).collect();
        minimal["groups"] = self.minimal.states.iter().map(|state| state.members.clone()).collect();
        minimal["rounds"] = self.rounds.clone().into();
        json!({ "nfa": graph_json(&self.nfa_graph()), "dfa": dfa, "minimal": minimal })
    }

    pub fn describe(&self, document: &mut Document) {
        let Automata { nfa, dfa, minimal, rounds } = self;
        let states =
            |count: usize| if count == 1 { "1 state".into() } else { format!("{count} states") };
        document.heading(format!("Thompson's NFA: {}", states(nfa.moves.len())));
        show_automaton(self.nfa_graph(), document);

        document.heading("The subset construction");
        let mut steps = vec![vec![
            "start".into(),
            String::new(),
            braces([0]),
            braces(&dfa.states[0].members),
            state_name(0),
        ]];
        for (number, state) in dfa.states.iter().enumerate() {
            for (letter, target) in dfa.alphabet.iter().zip(&state.moves) {
                let Some((char, target)) = letter.example().zip(*target) else { continue };
                let (moved, closure) =
                    (braces(nfa.moved(&state.members, char)), braces(&dfa.states[target].members));
                steps.push(vec![
                    state_name(number),
                    letter.to_string(),
                    moved,
                    closure,
                    state_name(target),
                ]);
            }
        }
        document.table(["from", "on", "move", "ε-closure", "to"], steps);
        document.heading(format!("The DFA: {}", states(dfa.states.len())));
        show_automaton(dfa_graph("dfa", dfa, state_name), document);

        document.heading("Minimisation");
        let groups = |partition: &Partition| {
            partition
                .iter()
                .map(|group| braces(group.iter().map(|&state| state_name(state))))
                .collect::<Vec<_>>()
        };
        document.table(
            ["round", "groups"],
            rounds
                .iter()
                .enumerate()
                .map(|(round, partition)| vec![round.to_string(), groups(partition).join(" ")]),
        );
        if rounds.last().is_some_and(|last| last.len() < minimal.states.len()) {
            document.say("The later rounds are left out.");
        }
        document.heading(format!("The minimal DFA: {}", states(minimal.states.len())));
        show_automaton(self.minimal_graph(), document);
    }
}

/// One nonterminal a state, in the form that `pascalina grammar` reads.
pub fn right_linear_grammar(dfa: &Dfa) -> String {
    let spell = |letter: &Chars| match letter.members().nth(MAX_SPELLED_CLASS) {
        None => letter.members().map(|char| quoted(&visible(char))).collect(),
        Some(_) => vec![quoted(&letter.to_string())],
    };
    let terminals: Vec<Vec<String>> = dfa.alphabet.iter().map(spell).collect();
    let is_capital_taken = terminals
        .iter()
        .flatten()
        .any(|terminal| terminal.starts_with(|char: char| char.is_ascii_uppercase()));
    let name =
        |state: usize| if is_capital_taken { format!("q{state}") } else { state_name(state) };
    let rule = |(number, state): (usize, &super::dfa::State)| {
        let moves = terminals
            .iter()
            .zip(&state.moves)
            .filter_map(|(terminals, to)| Some((terminals, (*to)?)));
        let mut bodies: Vec<_> = moves
            .flat_map(|(terminals, to)| {
                terminals.iter().map(move |terminal| format!("{terminal} {}", name(to)))
            })
            .collect();
        bodies.extend(state.accepts.map(|_| "ε".to_owned()));
        // Only the empty language has a state without a rule.
        format!(
            "{} -> {}\n",
            name(number),
            if bodies.is_empty() { name(number) } else { bodies.join(" | ") }
        )
    };
    dfa.states.iter().enumerate().map(rule).collect()
}
