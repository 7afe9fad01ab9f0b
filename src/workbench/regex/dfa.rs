//! The subset construction, minimisation by partitions, and the test of equivalence.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chars::Chars;
use super::nfa::Nfa;
use crate::workbench::{Error, within_limit};

pub const MAX_STATES: usize = 10_000;
/// NFA states looked at in one construction.
const MAX_STEPS: usize = 50_000_000;
/// Rounds beyond these are counted and not kept.
const MAX_KEPT_ROUNDS: usize = 50;

/// It starts in state 0 and has no dead state: where that would come, there is no move.
pub struct Dfa {
    pub alphabet: Vec<Chars>,
    pub states: Vec<State>,
}

pub struct State {
    /// The states of the automaton that this one was made from.
    pub members: Vec<usize>,
    /// For each letter of the alphabet.
    pub moves: Vec<Option<usize>>,
    pub accepts: Option<usize>,
}

/// Groups of states that no word seen so far tells apart.
pub type Partition = Vec<Vec<usize>>;

impl Dfa {
    pub fn new(nfa: &Nfa, alphabet: Vec<Chars>) -> Result<Dfa, Error> {
        let mut subsets = vec![nfa.closure(&nfa.starts)];
        let mut numbers = FxHashMap::from_iter([(subsets[0].clone(), 0)]);
        let (mut states, mut steps) = (Vec::new(), 0);
        while let Some(members) = subsets.get(states.len()).cloned() {
            let mut moves = Vec::new();
            // A state of Thompson's has at most two moves; one of a table may have many.
            let work: usize = members.iter().map(|&from| nfa.moves[from].len().max(2) / 2).sum();
            for letter in alphabet.iter().filter_map(Chars::example) {
                let target = nfa.closure(&nfa.moved(&members, letter));
                steps += work + target.len();
                within_limit(steps, MAX_STEPS, "the steps of the subset construction")?;
                moves.push((!target.is_empty()).then(|| {
                    *numbers.entry(target).or_insert_with_key(|target| {
                        subsets.push(target.clone());
                        subsets.len() - 1
                    })
                }));
            }
            within_limit(subsets.len(), MAX_STATES, "the DFA's states")?;
            states.push(State { accepts: nfa.accepted(&members), members, moves });
        }
        Ok(Dfa { alphabet, states })
    }

    pub fn step(&self, state: usize, char: char) -> Option<usize> {
        self.states[state].moves[self.alphabet.iter().position(|letter| letter.contains(char))?]
    }

    /// Which states lead to an accepting one.
    pub fn live_states(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            state.moves.iter().flatten().for_each(|&to| sources[to].push(from));
        }
        let mut live: Vec<_> = self.states.iter().map(|state| state.accepts.is_some()).collect();
        let mut pending: Vec<_> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            pending.extend(
                sources[state].iter().filter(|&&from| !std::mem::replace(&mut live[from], true)),
            );
        }
        live
    }

    /// Splits groups until all states of a group move to the same groups. Also gives the first rounds.
    pub fn minimise(&self) -> Result<(Dfa, Vec<Partition>), Error> {
        let live = self.live_states();
        let kept: Vec<_> = (0..live.len()).filter(|&state| live[state] || state == 0).collect();
        let mut group_of = vec![None; live.len()];
        let (mut rounds, mut partition) = (Vec::new(), Partition::new());
        for round in 0.. {
            within_limit(
                round * kept.len() * self.alphabet.len(),
                MAX_STEPS,
                "the steps of minimisation",
            )?;
            let mut numbers = FxHashMap::default();
            let mut finer = Partition::new();
            for &number in &kept {
                let state = &self.states[number];
                let behaviour: Vec<_> = state.moves.iter().map(|&to| group_of[to?]).collect();
                let group = *numbers
                    .entry((state.accepts, group_of[number], behaviour))
                    .or_insert(finer.len());
                finer.resize(finer.len().max(group + 1), Vec::new());
                finer[group].push(number);
            }
            if finer.len() == partition.len() {
                break;
            }
            for (group, members) in finer.iter().enumerate() {
                members
                    .iter()
                    .filter(|&&member| live[member])
                    .for_each(|&member| group_of[member] = Some(group));
            }
            rounds.extend((round < MAX_KEPT_ROUNDS).then(|| finer.clone()));
            partition = finer;
        }
        let merge = |members: Vec<usize>| {
            let State { ref moves, accepts, .. } = self.states[members[0]];
            State { moves: moves.iter().map(|&to| group_of[to?]).collect(), accepts, members }
        };
        Ok((
            Dfa {
                alphabet: self.alphabet.clone(),
                states: partition.into_iter().map(merge).collect(),
            },
            rounds,
        ))
    }

    /// A shortest word that just one of two automata over one alphabet accepts, and whether that is `self`.
    pub fn difference(&self, other: &Dfa) -> Option<(String, bool)> {
        let accepts = |dfa: &Dfa, state: Option<usize>| {
            state.is_some_and(|state| dfa.states[state].accepts.is_some())
        };
        let start = (Some(0), Some(0));
        let (mut pending, mut seen) =
            (VecDeque::from([(start, String::new())]), FxHashSet::from_iter([start]));
        while let Some(((ours, theirs), word)) = pending.pop_front() {
            if accepts(self, ours) != accepts(other, theirs) {
                return Some((word, accepts(self, ours)));
            }
            for (number, letter) in self.alphabet.iter().filter_map(Chars::example).enumerate() {
                let next = (
                    ours.and_then(|state| self.states[state].moves[number]),
                    theirs.and_then(|state| other.states[state].moves[number]),
                );
                pending.extend(seen.insert(next).then(|| (next, format!("{word}{letter}"))));
            }
        }
        None
    }
}
