//! From a right-linear grammar through its special form to a DFA.
//!
//! In the special form each rule is `A → a B` or `A → ε`. Its nonterminals are the states of an NFA
//! without empty moves, and the subset construction does the rest.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use serde_json::Value as Json;

use super::read::quoted;
use super::{nonterminal_name, terminal_name};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::workbench::document::Document;
use crate::workbench::drawing::{Graph, Shape};
use crate::workbench::regex::{graph_json, show_automaton};
use crate::workbench::{Error, braces, within_limit};

const MAX_STATES: usize = 2_000;
const MAX_MOVES: usize = 200_000;

#[derive(Clone, Default)]
struct State {
    name: String,
    moves: BTreeSet<(Terminal, usize)>,
    accepts: bool,
    /// The B of each `A → B`.
    chains: Vec<usize>,
}

struct Special<'g> {
    grammar: &'g Grammar,
    states: Vec<State>,
    taken: FxHashSet<String>,
    /// Each rule that had another shape, and what stands for it.
    changes: Vec<Vec<String>>,
}

impl Special<'_> {
    fn fresh(&mut self, stem: &str) -> Result<usize, Error> {
        let mut names = (1..).map(|number| format!("{stem}{number}"));
        let name = names.find(|name| self.taken.insert(name.clone())).unwrap_or_default();
        self.states.push(State { name, ..State::default() });
        within_limit(self.states.len(), MAX_STATES, "the special form's nonterminals")?;
        Ok(self.states.len() - 1)
    }

    fn body(&self, (terminal, to): (Terminal, usize)) -> String {
        format!("{} {}", quoted(terminal_name(self.grammar, terminal)), self.states[to].name)
    }

    fn bodies(&self, state: &State) -> Vec<String> {
        state
            .moves
            .iter()
            .map(|&step| self.body(step))
            .chain(state.accepts.then(|| "ε".into()))
            .collect()
    }

    /// Ends each body of terminals in a nonterminal for ε, and takes long bodies one terminal at a time.
    fn split_rules(&mut self) -> Result<(), Error> {
        let mut end = None;
        for (id, rule) in self.grammar.rules() {
            let terminal =
                |it: &Symbol| if let Symbol::Terminal(it) = *it { Some(it) } else { None };
            let terminals: Vec<_> = rule.body.iter().map_while(terminal).collect();
            let mut new = Vec::new();
            let target = match (rule.body.last(), end) {
                (None, _) => {
                    self.states[rule.head.0].accepts = true;
                    continue;
                }
                (Some(Symbol::Nonterminal(last)), _) => last.0,
                (_, Some(end)) => end,
                (_, None) => {
                    let state = *end.insert(self.fresh("End")?);
                    self.states[state].accepts = true;
                    new.push(format!("{} → ε", self.states[state].name));
                    state
                }
            };
            let mut from = rule.head.0;
            self.states[from].chains.extend(terminals.is_empty().then_some(target));
            for (count, &terminal) in (1..).zip(&terminals) {
                let stem = nonterminal_name(self.grammar, rule.head);
                let to = if count == terminals.len() { target } else { self.fresh(stem)? };
                self.states[from].moves.insert((terminal, to));
                new.insert(
                    count - 1,
                    format!("{} → {}", self.states[from].name, self.body((terminal, to))),
                );
                from = to;
            }
            if terminals.len() > 1 || terminals.len() == rule.body.len() {
                self.changes.push(vec![self.grammar.show_rule(id), new.join(";  ")]);
            }
        }
        Ok(())
    }

    /// For `A → B`, gives A the bodies of B and of all that B leads to in that way.
    fn remove_chains(&mut self) -> Result<(), Error> {
        let (before, mut work) = (self.states.clone(), 0);
        for (head, &first) in before
            .iter()
            .enumerate()
            .flat_map(|(head, it)| it.chains.iter().map(move |to| (head, to)))
        {
            let (mut gained, mut seen, mut pending) =
                (State::default(), BTreeSet::from([first]), vec![first]);
            while let Some(state) = pending.pop().map(|number| &before[number]) {
                gained.moves.extend(&state.moves);
                gained.accepts |= state.accepts;
                pending.extend(state.chains.iter().filter(|&&next| seen.insert(next)));
                work += state.moves.len() + state.chains.len();
            }
            within_limit(work, MAX_MOVES, "the special form's rules")?;
            let (name, bodies) = (&before[head].name, self.bodies(&gained));
            let new = if bodies.is_empty() {
                "nothing".into()
            } else {
                format!("{name} → {}", bodies.join(" | "))
            };
            self.changes.push(vec![format!("{name} → {}", before[first].name), new]);
            self.states[head].moves.extend(gained.moves);
            self.states[head].accepts |= gained.accepts;
        }
        Ok(())
    }

    fn graph(&self, name: &'static str, states: &[State]) -> Graph {
        let shape = |state: &State| if state.accepts { Shape::Accepting } else { Shape::State };
        let edges = states.iter().enumerate().flat_map(|(from, state)| {
            state
                .moves
                .iter()
                .map(move |&(on, to)| (from, terminal_name(self.grammar, on).into(), to))
        });
        let nodes = states.iter().map(|state| (state.name.clone(), shape(state))).collect();
        Graph { name, nodes, edges: edges.collect(), start: Some(Nonterminal::START.0) }
    }

    /// Each state is named by its set of nonterminals.
    fn subsets(&self) -> Result<Vec<State>, Error> {
        let (mut subsets, mut states) = (vec![BTreeSet::from([Nonterminal::START.0])], Vec::new());
        let (mut numbers, mut work) = (BTreeMap::from([(subsets[0].clone(), 0)]), 0);
        while let Some(subset) = subsets.get(states.len()).cloned() {
            let members = || subset.iter().map(|&member| &self.states[member]);
            let mut targets = BTreeMap::<_, BTreeSet<_>>::new();
            for &(on, to) in members().flat_map(|member| &member.moves) {
                targets.entry(on).or_default().insert(to);
                work += 1;
            }
            let number = |(on, target)| {
                let number = numbers.entry(target).or_insert_with_key(|target| {
                    subsets.push(target.clone());
                    subsets.len() - 1
                });
                (on, *number)
            };
            states.push(State {
                name: braces(members().map(|member| &member.name)),
                moves: targets.into_iter().map(number).collect(),
                accepts: members().any(|member| member.accepts),
                chains: Vec::new(),
            });
            within_limit(subsets.len(), MAX_STATES, "the DFA's states")?;
            within_limit(work / 10, MAX_MOVES, "the DFA's moves")?;
        }
        Ok(states)
    }
}

/// The grammar must be right-linear.
pub fn describe(grammar: &Grammar, document: &mut Document, json: &mut Json) -> Result<(), Error> {
    let state = |head| State { name: nonterminal_name(grammar, head).into(), ..State::default() };
    let states: Vec<_> = grammar.nonterminals().map(state).collect();
    let terminals = grammar.terminals().map(|terminal| terminal_name(grammar, terminal).to_owned());
    let taken = states.iter().map(|state| state.name.clone()).chain(terminals).collect();
    let mut special = Special { grammar, states, taken, changes: Vec::new() };
    special.split_rules()?;
    special.remove_chains()?;
    let dfa = special.graph("dfa", &special.subsets()?);

    let line = |state: &State| match special.bodies(state).join(" | ") {
        bodies if bodies.is_empty() => super::read::without_sentence(&state.name),
        bodies => format!("{} -> {bodies}\n", state.name),
    };
    let text: String = special.states.iter().map(line).collect();
    document.heading("The special form, with only rules A → a B and A → ε");
    if !special.changes.is_empty() {
        document.table(["rule", "becomes"], special.changes.clone());
    }
    document.verbatim(text.clone());
    document.heading("Its NFA");
    show_automaton(special.graph("special", &special.states), document);
    (json["special_form"], json["dfa"]) = (text.into(), graph_json(&dfa));
    document.heading("The DFA, by the subset construction");
    show_automaton(dfa, document);
    Ok(())
}
