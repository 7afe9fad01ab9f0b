//! LR automata and their tables.
//!
//! One construction makes both: keeping states apart by their lookaheads gives the canonical LR(1)
//! automaton, and merging those with equal items gives the LR(0) item sets with LALR(1) lookaheads.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::{nonterminal_name, spell};
use crate::grammar::{Grammar, Nonterminal, RuleId, Sets, Symbol, Terminal, TerminalSet};
use crate::workbench::{Error, within_limit};

pub const MAX_STATES: usize = 10_000;
/// Items in all the closures that one construction computes.
const MAX_ITEMS: usize = 5_000_000;

/// A rule with a dot in it. The rule `None` is the added `S' → S`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Item {
    pub rule: Option<RuleId>,
    pub dot: usize,
}

impl Item {
    pub fn body(self, grammar: &Grammar) -> &[Symbol] {
        self.rule
            .map_or(&[Symbol::Nonterminal(Nonterminal::START)], |rule| &grammar.rule(rule).body)
    }

    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        self.body(grammar).get(self.dot).copied()
    }

    pub fn show(self, grammar: &Grammar) -> String {
        let mut head = nonterminal_name(
            grammar,
            self.rule.map_or(Nonterminal::START, |rule| grammar.rule(rule).head),
        )
        .to_owned();
        while self.rule.is_none()
            && grammar.nonterminals().any(|other| nonterminal_name(grammar, other) == head)
        {
            head.push('\'');
        }
        let (before, after) = self.body(grammar).split_at(self.dot);
        let parts = [
            spell(grammar, before.iter().copied()),
            "·".into(),
            spell(grammar, after.iter().copied()),
        ];
        format!("{head} → {}", parts.join(" ").trim())
    }
}

type Items = Vec<(Item, TerminalSet)>;

pub struct State {
    /// The kernel first, then its closure.
    pub items: Items,
    kernel_size: usize,
    pub gotos: Vec<(Symbol, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Shift(usize),
    Accept,
    Reduce(RuleId),
}

/// On which terminals a complete item reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    /// SLR(1).
    Follow,
    /// LALR(1) or LR(1), as the automaton was made.
    Own,
}

/// Each state's actions, by terminal. A shift comes first, then the rules in their order.
pub type Actions = Vec<BTreeMap<Terminal, Vec<Action>>>;

pub struct Automaton(pub Vec<State>);

impl Automaton {
    pub fn new(grammar: &Grammar, sets: &Sets, canonical: bool) -> Result<Automaton, Error> {
        let mut rules_of = vec![Vec::new(); grammar.nonterminals().len()];
        grammar.rules().for_each(|(id, rule)| rules_of[rule.head.0].push(id));
        let mut end = TerminalSet::default();
        end.insert(Terminal::END);
        let mut states = vec![State {
            items: vec![(Item { rule: None, dot: 0 }, end)],
            kernel_size: 1,
            gotos: Vec::new(),
        }];
        let (mut numbers, mut pending, mut work) =
            (FxHashMap::<Items, usize>::default(), VecDeque::from([0]), 0);
        while let Some(number) = pending.pop_front() {
            close(&mut states[number], grammar, sets, &rules_of);
            work += states[number].items.len();
            within_limit(work, MAX_ITEMS, "the LR items")?;
            states[number].gotos.clear();
            for (symbol, kernel) in successors(&states[number].items, grammar) {
                let key = kernel
                    .iter()
                    .map(|(item, ahead)| {
                        (*item, if canonical { ahead.clone() } else { TerminalSet::default() })
                    })
                    .collect();
                let target = *numbers.entry(key).or_insert(states.len());
                let has_changed = match states.get_mut(target) {
                    Some(known) => known
                        .items
                        .iter_mut()
                        .zip(&kernel)
                        .fold(false, |grew, (old, new)| old.1.absorb(&new.1) | grew),
                    None => {
                        states.push(State {
                            kernel_size: kernel.len(),
                            items: kernel,
                            gotos: Vec::new(),
                        });
                        true
                    }
                };
                if has_changed && !pending.contains(&target) {
                    pending.push_back(target);
                }
                states[number].gotos.push((symbol, target));
            }
            within_limit(states.len(), MAX_STATES, "the LR states")?;
        }
        Ok(Automaton(states))
    }

    pub fn goto(&self, state: usize, symbol: Symbol) -> Option<usize> {
        self.0[state].gotos.iter().find(|goto| goto.0 == symbol).map(|goto| goto.1)
    }

    pub fn actions(&self, grammar: &Grammar, sets: &Sets, lookahead: Lookahead) -> Actions {
        let row = |state: &State| {
            let mut row = BTreeMap::<_, Vec<_>>::new();
            for &(symbol, target) in &state.gotos {
                if let Symbol::Terminal(terminal) = symbol {
                    row.entry(terminal).or_default().push(Action::Shift(target));
                }
            }
            for (item, own) in state.items.iter().filter(|(item, _)| item.next(grammar).is_none()) {
                let ahead = item
                    .rule
                    .filter(|_| lookahead == Lookahead::Follow)
                    .map_or(own, |rule| sets.follow(grammar.rule(rule).head));
                ahead.iter().for_each(|terminal| {
                    row.entry(terminal)
                        .or_default()
                        .push(item.rule.map_or(Action::Accept, Action::Reduce))
                });
            }
            row.values_mut().for_each(|cell| cell.sort());
            row
        };
        self.0.iter().map(row).collect()
    }
}

pub fn is_lr1(grammar: &Grammar, sets: &Sets) -> Result<bool, Error> {
    let actions = |canonical| {
        Ok(Automaton::new(grammar, sets, canonical)?.actions(grammar, sets, Lookahead::Own))
    };
    let lalr = actions(false)?;
    // Merging states can add only conflicts between two reductions.
    let may_be_merged =
        || conflicts(&lalr).all(|(_, _, cell)| matches!(cell[0], Action::Reduce(_)));
    Ok(conflicts(&lalr).next().is_none()
        || (may_be_merged() && conflicts(&actions(true)?).next().is_none()))
}

/// The cells with more than one action.
pub fn conflicts(actions: &Actions) -> impl Iterator<Item = (usize, Terminal, &[Action])> {
    let cells = actions.iter().enumerate().flat_map(|(state, row)| {
        row.iter().map(move |(&terminal, cell)| (state, terminal, &cell[..]))
    });
    cells.filter(|cell| cell.2.len() > 1)
}

/// For each `A → α · B β`, adds B's rules, which look ahead to FIRST(β) and to whatever follows A
/// if β is nullable.
fn close(state: &mut State, grammar: &Grammar, sets: &Sets, rules_of: &[Vec<RuleId>]) {
    state.items.truncate(state.kernel_size);
    let items = &mut state.items;
    let mut first_item = FxHashMap::default();
    let mut pending: VecDeque<_> = (0..items.len()).collect();
    while let Some(number) = pending.pop_front() {
        let item = items[number].0;
        let Some(Symbol::Nonterminal(inner)) = item.next(grammar) else { continue };
        let (mut ahead, nullable) = sets.first_of(&item.body(grammar)[item.dot + 1..]);
        if nullable {
            ahead.absorb(&items[number].1);
        }
        let (first, count) =
            (*first_item.entry(inner).or_insert(items.len()), rules_of[inner.0].len());
        if first == items.len() {
            items.extend(
                rules_of[inner.0]
                    .iter()
                    .map(|&rule| (Item { rule: Some(rule), dot: 0 }, ahead.clone())),
            );
            pending.extend(first..first + count);
        } else {
            pending.extend((first..first + count).filter(|&other| items[other].1.absorb(&ahead)));
        }
    }
}

/// The kernel after each symbol, in the order in which the items mention the symbols.
fn successors(items: &Items, grammar: &Grammar) -> Vec<(Symbol, Items)> {
    let (mut kernels, mut places) = (Vec::<(Symbol, Items)>::new(), FxHashMap::default());
    for (item, ahead) in items {
        let Some(symbol) = item.next(grammar) else { continue };
        let place = *places.entry(symbol).or_insert(kernels.len());
        kernels.extend((place == kernels.len()).then(|| (symbol, Vec::new())));
        kernels[place].1.push((Item { dot: item.dot + 1, ..*item }, ahead.clone()));
    }
    kernels.iter_mut().for_each(|(_, kernel)| kernel.sort_by_key(|entry| entry.0));
    kernels
}
