//! The working that `--steps` adds: Thompson's fragments, the ε-closures, and why groups split.

use super::dfa::Partition;
use super::report::Automata;
use super::thompson::{Construction, Fragment, Move};
use crate::workbench::document::Document;
use crate::workbench::drawing::{EdgeKind, Graph, Shape};

/// Of an expression in a table's cell.
pub const MAX_CELL: usize = 60;
const MAX_DRAWN_FRAGMENTS: usize = 40;
const MAX_SHOWN_CLOSURES: usize = 200;

fn label((_, on, _): &Move) -> String {
    on.as_ref().map_or("ε".into(), ToString::to_string)
}

pub fn fragments(construction: &Construction, document: &mut Document) {
    let fragments = &construction.fragments;
    document.heading("Thompson's fragments");
    let rows = (1..).zip(fragments).map(|(number, fragment): (usize, _)| {
        let Fragment { regex, recipe, start, end, moves, .. } = fragment;
        let moves = moves.iter().map(|step| format!("{} -{}→ {}", step.0, label(step), step.2));
        let moves = moves.collect::<Vec<_>>().join(", ");
        let (start, end) = (start.to_string(), end.to_string());
        vec![format!("r{number}"), regex.text(MAX_CELL), recipe.clone(), start, end, moves]
    });
    document.table(["", "for", "made as", "start", "end", "new moves"], rows);
    if construction.count > fragments.len() {
        document.say("The later fragments are left out.");
    }
    for (last, fragment) in fragments.iter().enumerate().take(MAX_DRAWN_FRAGMENTS) {
        if !fragment.recipe.is_empty() {
            let caption = format!("r{} = {}", last + 1, fragment.regex.text(MAX_CELL));
            draw(caption, &fragments[fragment.first_part..=last], document);
        }
    }
}

/// The last of the fragments, which is made of the others.
fn draw(caption: String, parts: &[Fragment], document: &mut Document) {
    let whole = &parts[parts.len() - 1];
    let mut states: Vec<_> = parts.iter().flat_map(|part| [part.start, part.end]).collect();
    states.sort_unstable();
    states.dedup();
    let node = |state: usize| states.partition_point(|&other| other < state);
    let shape = |state| if state == whole.end { Shape::Accepting } else { Shape::State };
    let moves = parts.iter().flat_map(|part| &part.moves);
    let graph = Graph {
        name: "fragment",
        nodes: states.iter().map(|&state| (state.to_string(), shape(state))).collect(),
        edges: moves.map(|step| (node(step.0), label(step), node(step.2))).collect(),
        start: Some(node(whole.start)),
    };
    let edges = whole.moves.iter().map(|step| (node(step.0), node(step.2))).collect();
    document.caption(caption);
    document.marked_graph(graph, vec![EdgeKind { meaning: "new moves", edges }]);
}

pub fn closures(automata: &Automata, document: &mut Document) {
    let nfa = &automata.nfa;
    if nfa.moves.iter().flatten().all(|(on, _)| on.is_some()) {
        return;
    }
    document.heading("The ε-closures");
    let row = |state| vec![automata.names.state(state), automata.nfa_set(&nfa.closure(&[state]))];
    document.table(["state", "ε-closure"], (0..nfa.moves.len().min(MAX_SHOWN_CLOSURES)).map(row));
    if nfa.moves.len() > MAX_SHOWN_CLOSURES {
        document.say("The later states are left out.");
    }
}

/// A letter of the alphabet that sends the states of one group to different groups.
pub struct Split {
    pub letter: usize,
    /// The states that go the same way, and the group that they go to, if they have a move.
    pub parts: Vec<(Vec<usize>, Option<usize>)>,
}

/// For each group that the next round splits, the letters that it takes to do so.
pub fn find_splits<'p>(automata: &Automata, partition: &'p Partition) -> Vec<(&'p [usize], Split)> {
    let dfa = &automata.dfa;
    let mut group_of = vec![None; dfa.states.len()];
    for (group, members) in partition.iter().enumerate() {
        members.iter().for_each(|&member| group_of[member] = Some(group));
    }
    let mut splits = Vec::new();
    for group in partition {
        let mut pieces = vec![group.clone()];
        for letter in 0..dfa.alphabet.len() {
            let by_target = |states: &[usize]| {
                let mut parts: Vec<(Vec<_>, _)> = Vec::new();
                for &state in states {
                    let target = dfa.states[state].moves[letter].and_then(|to| group_of[to]);
                    match parts.iter_mut().find(|part| part.1 == target) {
                        Some(part) => part.0.push(state),
                        None => parts.push((vec![state], target)),
                    }
                }
                parts
            };
            let finer: Vec<_> =
                pieces.iter().flat_map(|piece| by_target(piece)).map(|part| part.0).collect();
            if finer.len() > pieces.len() {
                splits.push((&group[..], Split { letter, parts: by_target(group) }));
            }
            pieces = finer;
        }
    }
    splits
}

pub fn splits(automata: &Automata, document: &mut Document) {
    let Automata { dfa, minimal, rounds, .. } = automata;
    document.say("Round 0 parts the states by what they accept.");
    let mut rows = Vec::new();
    for (round, partition) in (1..rounds.len()).zip(rounds) {
        for (group, Split { letter, parts }) in find_splits(automata, partition) {
            let on = automata.names.label(Some(&dfa.alphabet[letter]));
            let mut head = [round.to_string(), automata.dfa_set(group), on];
            for (states, target) in parts {
                // A long group is named by its first states.
                let target = target.map_or("no move".into(), |group| match &partition[group][..] {
                    long if long.len() > 12 => automata.dfa_set(&long[..8]).replace('}', ", …}"),
                    short => automata.dfa_set(short),
                });
                rows.push(
                    [&std::mem::take(&mut head)[..], &[automata.dfa_set(&states), target]].concat(),
                );
            }
        }
    }
    if !rows.is_empty() {
        document.table(["round", "group", "split by", "states", "go to"], rows);
    }
    if rounds.last().is_some_and(|last| last.len() == minimal.states.len()) {
        document.say(format!("No symbol splits a group of round {}.", rounds.len() - 1));
    }
}
