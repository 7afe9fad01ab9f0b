//! A shortest input that brings a parser to a conflict.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::lr::Automaton;
use super::{spell, terminal_name};
use crate::grammar::{Conflict, Grammar, Nonterminal, RuleId, Sets, Symbol, Terminal};

/// A longer example is shown with nonterminals in place of what they derive.
const MAX_LENGTH: usize = 60;

pub struct Examples<'g> {
    grammar: &'g Grammar,
    shortest: Vec<Option<(RuleId, usize)>>,
}

impl<'g> Examples<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Examples { grammar, shortest: grammar.shortest_rules() }
    }

    /// Of the shortest sentence of these symbols; `None` if one of them is dead.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0_usize, |sum, symbol| match symbol {
            Symbol::Terminal(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(inner) => Some(sum.saturating_add(self.shortest[inner.0]?.1)),
        })
    }

    /// Such as `if e then s · else`, where the dot is the parser's place.
    fn show(&self, prefix: Vec<Symbol>, next: Terminal) -> String {
        let is_short = self.length(&prefix).is_some_and(|length| length <= MAX_LENGTH);
        let (mut pending, mut sentence): (Vec<_>, _) =
            (prefix.into_iter().rev().collect(), Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Nonterminal(inner)
                    if let Some((rule, length)) = self.shortest[inner.0].filter(|_| is_short) =>
                {
                    pending
                        .extend(self.grammar.rule(rule).body.iter().rev().filter(|_| length > 0));
                }
                _ => sentence.push(symbol),
            }
        }
        format!("{} · {}", spell(self.grammar, sentence), terminal_name(self.grammar, next))
            .trim()
            .into()
    }

    /// Dijkstra's algorithm, where each step reads some symbols.
    fn search<N: Copy + Ord>(
        &self,
        start: N,
        is_goal: impl Fn(N) -> bool,
        steps: impl Fn(N) -> Vec<(&'g [Symbol], N)>,
    ) -> Option<Vec<Symbol>> {
        let (mut pending, mut came_from) =
            (BinaryHeap::from([Reverse((0_usize, start, None))]), BTreeMap::new());
        while let Some(Reverse((length, node, step))) = pending.pop() {
            if came_from.contains_key(&node) {
                continue;
            }
            came_from.insert(node, step);
            if is_goal(node) {
                let path: Vec<(N, &[Symbol])> =
                    std::iter::successors(step, |(previous, _)| came_from[previous]).collect();
                return Some(path.iter().rev().flat_map(|step| step.1).copied().collect());
            }
            for (read, next) in steps(node) {
                pending.extend(
                    self.length(read).map(|more| {
                        Reverse((length.saturating_add(more), next, Some((node, read))))
                    }),
                );
            }
        }
        None
    }

    /// The search goes through nonterminals on top of the stack, each with whether the terminal
    /// can follow it there, which a conflict with an empty derivation needs.
    pub fn for_ll1(
        &self,
        sets: &Sets,
        &Conflict { nonterminal, terminal, ref rules }: &Conflict,
    ) -> Option<String> {
        let starts =
            |&&rule: &&RuleId| sets.first_of(&self.grammar.rule(rule).body).0.contains(terminal);
        let needs_follow = rules.iter().filter(starts).count() < 2;
        let steps = |(head, follows): (Nonterminal, bool)| {
            let bodies = self
                .grammar
                .rules()
                .filter(|(_, rule)| rule.head == head)
                .map(|(_, rule)| &rule.body);
            let places =
                bodies.flat_map(|body| (0..body.len()).map(move |position| (body, position)));
            let step = |(body, position): (&'g Vec<Symbol>, usize)| {
                let Symbol::Nonterminal(inner) = body[position] else { return None };
                let (first, nullable) = sets.first_of(&body[position + 1..]);
                Some((
                    &body[..position],
                    (inner, first.contains(terminal) || (nullable && follows)),
                ))
            };
            places.filter_map(step).collect()
        };
        let is_goal = |(top, follows)| top == nonterminal && (follows || !needs_follow);
        Some(self.show(
            self.search((Nonterminal::START, terminal == Terminal::END), is_goal, steps)?,
            terminal,
        ))
    }

    pub fn for_lr(
        &self,
        automaton: &'g Automaton,
        state: usize,
        terminal: Terminal,
    ) -> Option<String> {
        let steps = |from: usize| {
            automaton.0[from]
                .gotos
                .iter()
                .map(|(symbol, to)| (std::slice::from_ref(symbol), *to))
                .collect()
        };
        Some(self.show(self.search(0, |reached| reached == state, steps)?, terminal))
    }
}
