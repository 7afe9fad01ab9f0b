//! The three automata of a language, as tables, graphs and JSON.

use serde_json::{Value as Json, json};

use super::chars::{Chars, visible};
use super::dfa::{Dfa, Partition};
use super::names::Names;
use super::nfa::Nfa;
use super::steps;
use super::syntax::spells_empty_word;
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
    pub rounds: Vec<Partition>,
    pub names: Names,
    pub dfa_names: Vec<String>,
    /// It was given as a DFA, so it needs no subset construction, and its states keep their names.
    pub is_given_dfa: bool,
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `first`, repeated until no name is it and a number.
fn unused_prefix<'n>(first: &str, names: impl Iterator<Item = &'n String> + Clone) -> String {
    let mut prefix = first.to_owned();
    let is_number = |rest: &str| rest.parse::<usize>().is_ok();
    while names.clone().any(|name| name.strip_prefix(&prefix).is_some_and(is_number)) {
        prefix += first;
    }
    prefix
}

/// A, B, … Z, A1, B1, …
pub fn state_name(state: usize) -> String {
    let letter = char::from(b'A' + (state % 26) as u8);
    if state < 26 { letter.into() } else { format!("{letter}{}", state / 26) }
}

fn shape(accepts: bool) -> Shape {
    if accepts { Shape::Accepting } else { Shape::State }
}

pub fn graph_json(graph: &Graph) -> Json {
    let accepting: Vec<_> =
        (0..graph.nodes.len()).filter(|&state| graph.nodes[state].1 == Shape::Accepting).collect();
    let transitions: Vec<_> = graph
        .edges
        .iter()
        .map(|(from, on, to)| json!({ "from": from, "on": on, "to": to }))
        .collect();
    let names: Vec<_> = graph.nodes.iter().map(|node| &node.0).collect();
    json!({ "states": graph.nodes.len(), "names": names, "start": graph.start, "accepting": accepting, "transitions": transitions })
}

/// One row a state and one column a label. `→` marks the start and `*` the accepting states.
pub fn show_automaton(graph: Graph, document: &mut Document) {
    show_table(&graph, graph.start.as_slice(), document);
    document.graph(graph);
}

fn show_table(graph: &Graph, starts: &[usize], document: &mut Document) {
    let mut labels: Vec<_> = graph.edges.iter().map(|edge| &*edge.1).collect();
    labels.sort_by_key(|&label| (label == "ε", label));
    labels.dedup();
    let mut cells = vec![vec![Vec::new(); labels.len()]; graph.nodes.len()];
    for (from, on, to) in &graph.edges {
        cells[*from][labels.iter().position(|label| label == on).unwrap_or(0)]
            .push(&*graph.nodes[*to].0);
    }
    let rows = graph.nodes.iter().zip(cells).enumerate().map(|(number, ((name, shape), cells))| {
        let marks = [(starts.contains(&number), "→"), (*shape == Shape::Accepting, "*")]
            .map(|(holds, mark)| if holds { mark } else { " " });
        [marks.concat() + name]
            .into_iter()
            .chain(cells.into_iter().map(|targets| targets.join(", ")))
            .collect()
    });
    // `automaton` would take a bare `€` for ε.
    let heads = labels.iter().map(|&label| match label != "ε" && spells_empty_word(label) {
        true => format!("'{label}'"),
        false => label.into(),
    });
    document.table(["  state".into()].into_iter().chain(heads), rows);
}

impl Automata {
    pub fn new(nfa: Nfa) -> Result<Automata, Error> {
        Automata::named(nfa, Names::default())
    }

    pub fn named(nfa: Nfa, names: Names) -> Result<Automata, Error> {
        let dfa = Dfa::new(&nfa, Chars::alphabet(nfa.labels()))?;
        let (minimal, rounds) = dfa.minimise()?;
        let is_given_dfa = !names.states.is_empty() && nfa.is_deterministic();
        let has_capitals = names.states.iter().any(|name| name.starts_with(char::is_uppercase));
        let prefix = unused_prefix("D", names.states.iter());
        let name = |number: usize| match (is_given_dfa, has_capitals) {
            (true, _) => names.state(dfa.states[number].members[0]),
            (false, true) => format!("{prefix}{number}"),
            (false, false) => state_name(number),
        };
        let dfa_names = (0..dfa.states.len()).map(name).collect();
        Ok(Automata { nfa, dfa, minimal, rounds, names, dfa_names, is_given_dfa })
    }

    /// Each state is named after the first of the DFA's states that it stands for.
    pub fn minimal_name(&self, state: usize) -> String {
        self.dfa_names[self.minimal.states[state].members[0]].clone()
    }

    pub fn nfa_set(&self, states: &[usize]) -> String {
        braces(states.iter().map(|&state| self.names.state(state)))
    }

    pub fn dfa_set(&self, states: &[usize]) -> String {
        braces(states.iter().map(|&state| &self.dfa_names[state]))
    }

    fn nfa_graph(&self) -> Graph {
        let Nfa { moves, starts, accepts } = &self.nfa;
        let node = |state: usize| (self.names.state(state), shape(accepts[state].is_some()));
        let edges = moves.iter().enumerate().flat_map(|(from, moves)| {
            moves.iter().map(move |(on, to)| (from, self.names.label(on.as_ref()), *to))
        });
        let nodes = (0..moves.len()).map(node).collect();
        Graph { name: "nfa", nodes, edges: edges.collect(), start: Some(starts[0]) }
    }

    fn graph(&self, name: &'static str, dfa: &Dfa, label: impl Fn(usize) -> String) -> Graph {
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        let letters: Vec<_> = dfa.alphabet.iter().map(|on| self.names.label(Some(on))).collect();
        for (from, state) in dfa.states.iter().enumerate() {
            nodes.push((label(from), shape(state.accepts.is_some())));
            let moves = letters.iter().zip(&state.moves);
            edges.extend(moves.filter_map(|(on, &to)| to.map(|to| (from, on.clone(), to))));
        }
        Graph { name, nodes, edges, start: Some(0) }
    }

    fn dfa_graph(&self) -> Graph {
        self.graph("dfa", &self.dfa, |state| self.dfa_names[state].clone())
    }

    pub fn minimal_graph(&self) -> Graph {
        self.graph("minimal", &self.minimal, |state| self.minimal_name(state))
    }

    pub fn alphabet(&self) -> String {
        braces(self.dfa.alphabet.iter().map(|letter| self.names.label(Some(letter))))
    }

    pub fn json(&self) -> Json {
        let [mut nfa, mut dfa, mut minimal] =
            [self.nfa_graph(), self.dfa_graph(), self.minimal_graph()].each_ref().map(graph_json);
        nfa["starts"] = self.nfa.starts.clone().into();
        dfa["subsets"] = self.dfa.states.iter().map(|state| state.members.clone()).collect();
        minimal["groups"] = self.minimal.states.iter().map(|state| state.members.clone()).collect();
        minimal["rounds"] = self.rounds.clone().into();
        json!({ "nfa": nfa, "dfa": dfa, "minimal": minimal })
    }

    pub fn show_nfa_table(&self, document: &mut Document) {
        show_table(&self.nfa_graph(), &self.nfa.starts, document);
    }

    /// Several starts are drawn as ε-moves from one more state.
    pub fn draw_nfa(&self, document: &mut Document) {
        let mut graph = self.nfa_graph();
        if self.nfa.starts.len() > 1 {
            let entry = graph.nodes.len();
            graph.nodes.push((String::new(), Shape::State));
            graph.edges.extend(self.nfa.starts.iter().map(|&start| (entry, "ε".into(), start)));
            graph.start = Some(entry);
        }
        document.graph(graph);
    }

    pub fn show_thompson(&self, document: &mut Document) {
        document.heading(format!("Thompson's NFA: {}", counted(self.nfa.moves.len(), "state")));
        show_automaton(self.nfa_graph(), document);
    }

    pub fn show_subsets(&self, shows_steps: bool, document: &mut Document) {
        let Automata { nfa, dfa, dfa_names, .. } = self;
        if shows_steps {
            steps::closures(self, document);
        }
        document.heading("The subset construction");
        let row = |from: &str, on: String, moved: &[usize], to: usize| {
            let closure = self.nfa_set(&dfa.states[to].members);
            vec![from.into(), on, self.nfa_set(moved), closure, dfa_names[to].clone()]
        };
        let mut rows = vec![row("start", String::new(), &nfa.starts, 0)];
        for (state, name) in dfa.states.iter().zip(dfa_names) {
            for (letter, target) in dfa.alphabet.iter().zip(&state.moves) {
                let Some((char, target)) = letter.example().zip(*target) else { continue };
                let on = self.names.label(Some(letter));
                rows.push(row(name, on, &nfa.moved(&state.members, char), target));
            }
        }
        document.table(["from", "on", "move", "ε-closure", "to"], rows);
        document.heading(format!("The DFA: {}", counted(dfa.states.len(), "state")));
        show_automaton(self.dfa_graph(), document);
    }

    pub fn show_minimisation(&self, shows_steps: bool, document: &mut Document) {
        let Automata { dfa, minimal, rounds, .. } = self;
        document.heading("Minimisation");
        let live = dfa.live_states();
        let dead: Vec<_> = (1..live.len()).filter(|&state| !live[state]).collect();
        if !dead.is_empty() {
            let dead = self.dfa_set(&dead);
            document
                .say(format!("Dead states, from which no word is accepted, are left out: {dead}."));
        }
        let rows = rounds.iter().enumerate().map(|(round, partition)| {
            let groups: Vec<_> = partition.iter().map(|group| self.dfa_set(group)).collect();
            vec![round.to_string(), groups.join(" ")]
        });
        document.table(["round", "groups"], rows);
        if shows_steps {
            steps::splits(self, document);
        }
        if rounds.last().is_some_and(|last| last.len() < minimal.states.len()) {
            document.say("The later rounds are left out.");
        }
        document.heading(format!("The minimal DFA: {}", counted(minimal.states.len(), "state")));
        show_automaton(self.minimal_graph(), document);
        if live[0] && minimal.states.iter().any(|state| state.moves.contains(&None)) {
            let complete = minimal.states.len() + 1;
            document.say(format!("With a dead state for the missing moves, it has {complete}."));
        }
    }
}

/// One nonterminal a state, in the form that `pascalina grammar` reads.
pub fn right_linear_grammar(automata: &Automata) -> String {
    let (dfa, names) = (&automata.minimal, &automata.names);
    let spell = |letter: &Chars| match letter.members().nth(MAX_SPELLED_CLASS) {
        None => letter.members().map(|char| quoted(&names.spell(&visible(char)))).collect(),
        Some(_) => vec![quoted(&letter.to_string())],
    };
    let terminals: Vec<Vec<String>> = dfa.alphabet.iter().map(spell).collect();
    let is_capital_taken = terminals
        .iter()
        .flatten()
        .any(|terminal| terminal.starts_with(|char: char| char.is_ascii_uppercase()));
    let prefix = unused_prefix("q", terminals.iter().flatten());
    let name =
        |state| if is_capital_taken { format!("{prefix}{state}") } else { state_name(state) };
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
