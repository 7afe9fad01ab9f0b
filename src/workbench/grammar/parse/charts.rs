//! Earley's parser and the Cocke–Younger–Kasami parser, which take any grammar.
//!
//! Both find which parts of rules derive which stretches of the input, and note how in a `Forest`.
//! CYK takes a long rule one symbol at a time, as its normal form would, so the chart shows the
//! grammar's own nonterminals.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::tree::MAX_NODES;
use super::{Run, Task, Tree};
use crate::grammar::{Nonterminal, RuleId, Symbol};
use crate::workbench::grammar::lr::Item;
use crate::workbench::grammar::{nonterminal_name, terminal_name};
use crate::workbench::{Error, braces, within_limit};

/// Combinations of a prefix with a symbol that one parse may try.
const MAX_WORK: usize = 30_000_000;

/// The first `dot` symbols of a rule, which derive the input from `from` on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix {
    rule: RuleId,
    dot: usize,
    from: usize,
}

/// The first two ways in which each thing was derived. A first way uses only things found earlier,
/// so following first ways always ends, even in a grammar with cycles.
#[derive(Default)]
struct Forest {
    /// For a prefix and its end: where its last symbol starts.
    splits: FxHashMap<(Prefix, usize), SmallVec<[usize; 2]>>,
    /// For a nonterminal and its stretch: the rule.
    rules: FxHashMap<(Nonterminal, usize, usize), SmallVec<[RuleId; 2]>>,
    work: usize,
}

/// Tells whether it is the first way.
fn note<T: PartialEq>(ways: &mut SmallVec<[T; 2]>, way: T) -> bool {
    let is_first = ways.is_empty();
    if ways.len() < 2 && !ways.contains(&way) {
        ways.push(way);
    }
    is_first
}

impl Forest {
    /// Lengthens a prefix by a symbol from `split` to `to`. Gives the longer one if that is new.
    fn advance(&mut self, prefix: Prefix, split: usize, to: usize) -> Option<Prefix> {
        let longer = Prefix { dot: prefix.dot + 1, ..prefix };
        self.work += 1;
        note(self.splits.entry((longer, to)).or_default(), split).then_some(longer)
    }

    fn derives(&self, head: Nonterminal, from: usize, to: usize) -> bool {
        self.rules.contains_key(&(head, from, to))
    }
}

impl Task<'_> {
    fn next(&self, prefix: Prefix) -> Option<Symbol> {
        self.grammar.rule(prefix.rule).body.get(prefix.dot).copied()
    }

    fn beginnings(&self, head: Option<Nonterminal>, from: usize) -> impl Iterator<Item = Prefix> {
        self.grammar
            .rules()
            .filter(move |(_, rule)| head.is_none_or(|head| rule.head == head))
            .map(move |(rule, _)| Prefix { rule, dot: 0, from })
    }

    pub(super) fn earley(&self) -> Result<Run, Error> {
        let Task { grammar, input, .. } = *self;
        let (mut run, mut forest) = (Run::new(["set", "item", "from", "by"]), Forest::default());
        // For each set and nonterminal, the items with their dot before it.
        let mut waiting: FxHashMap<(usize, Nonterminal), Vec<Prefix>> =
            FxHashMap::from_iter([((0, Nonterminal::START), Vec::new())]);
        let mut items: Vec<_> =
            self.beginnings(Some(Nonterminal::START), 0).map(|item| (item, "start")).collect();
        for here in 0..=input.len() {
            let (mut scanned, mut done) = (Vec::new(), 0);
            while let Some(&(item, reason)) = items.get(done) {
                done += 1;
                let label = if done == 1 { format!("S{here}") } else { String::new() };
                run.step(|| {
                    vec![
                        label,
                        Item { rule: Some(item.rule), dot: item.dot }.show(grammar),
                        item.from.to_string(),
                        reason.into(),
                    ]
                })?;
                match self.next(item) {
                    Some(Symbol::Terminal(terminal)) if terminal == input.at(here) => scanned
                        .extend(forest.advance(item, here, here + 1).map(|item| (item, "scan"))),
                    Some(Symbol::Terminal(_)) => {}
                    Some(Symbol::Nonterminal(inner)) => {
                        if !waiting.contains_key(&(here, inner)) {
                            items.extend(
                                self.beginnings(Some(inner), here).map(|item| (item, "predict")),
                            );
                        }
                        waiting.entry((here, inner)).or_default().push(item);
                        if forest.derives(inner, here, here) {
                            items.extend(
                                forest.advance(item, here, here).map(|item| (item, "complete")),
                            );
                        }
                    }
                    None => {
                        let head = grammar.rule(item.rule).head;
                        if note(forest.rules.entry((head, item.from, here)).or_default(), item.rule)
                        {
                            let parents = waiting[&(item.from, head)].iter();
                            items.extend(
                                parents
                                    .filter_map(|&parent| forest.advance(parent, item.from, here))
                                    .map(|item| (item, "complete")),
                            );
                        }
                    }
                }
                within_limit(forest.work, MAX_WORK, "the chart's steps")?;
            }
            if scanned.is_empty()
                && (here < input.len() || !forest.derives(Nonterminal::START, 0, here))
            {
                let is_expected = |&terminal: &_| {
                    items
                        .iter()
                        .any(|&(item, _)| self.next(item) == Some(Symbol::Terminal(terminal)))
                };
                let mut names: Vec<_> = grammar
                    .terminals()
                    .filter(is_expected)
                    .map(|terminal| terminal_name(grammar, terminal))
                    .collect();
                names.extend(forest.derives(Nonterminal::START, 0, here).then_some("$"));
                run.errors.push(format!("{}: expected {}", input.place(here), names.join(" or ")));
                break;
            }
            items = scanned;
        }
        self.harvest(&forest, run)
    }

    pub(super) fn cyk(&self) -> Result<Run, Error> {
        let Task { grammar, input, .. } = *self;
        let mut run = Run::new(
            ["length"].into_iter().chain((0..input.len()).map(|position| input.text(position))),
        );
        let mut forest = Forest::default();
        // By start, then by length: the prefixes that derive that stretch.
        let mut cells: Vec<Vec<Vec<Prefix>>> = vec![Vec::new(); input.len() + 1];
        for length in 0..=input.len() {
            for (from, row) in cells.iter_mut().enumerate().take(input.len() - length + 1) {
                row.push(if length == 0 {
                    self.beginnings(None, from).collect()
                } else {
                    Vec::new()
                });
                // Empty rules and chains such as `A → B` feed a cell from itself.
                while self.fill_cell(row, from, &mut forest) && forest.work <= MAX_WORK {}
                within_limit(forest.work, MAX_WORK, "the chart's steps")?;
            }
            let cell = |from| {
                braces(
                    grammar
                        .nonterminals()
                        .filter(|&head| forest.derives(head, from, from + length))
                        .map(|head| nonterminal_name(grammar, head)),
                )
            };
            if length > 0 {
                run.step(|| {
                    [length.to_string()]
                        .into_iter()
                        .chain((0..=input.len() - length).map(cell))
                        .collect()
                })?;
            }
        }
        self.harvest(&forest, run)
    }

    /// Goes once over the splits of the row's last cell, and tells whether that found anything new.
    fn fill_cell(&self, row: &mut [Vec<Prefix>], from: usize, forest: &mut Forest) -> bool {
        let length = row.len() - 1;
        let (to, mut found, mut has_new_symbol) = (from + length, Vec::new(), false);
        for (split, prefixes) in (from..).zip(&*row) {
            forest.work += prefixes.len() + 1;
            for &prefix in prefixes {
                match self.next(prefix) {
                    Some(Symbol::Terminal(terminal))
                        if split + 1 == to && terminal == self.input.at(split) =>
                    {
                        found.extend(forest.advance(prefix, split, to))
                    }
                    Some(Symbol::Nonterminal(inner)) if forest.derives(inner, split, to) => {
                        found.extend(forest.advance(prefix, split, to))
                    }
                    None if split == to => {
                        has_new_symbol |= note(
                            forest
                                .rules
                                .entry((self.grammar.rule(prefix.rule).head, from, to))
                                .or_default(),
                            prefix.rule,
                        )
                    }
                    _ => {}
                }
            }
        }
        row[length].extend(&found);
        has_new_symbol || !found.is_empty()
    }

    /// One tree by the first ways, and if there is any choice, another that takes a second way once.
    fn harvest(&self, forest: &Forest, mut run: Run) -> Result<Run, Error> {
        if !forest.derives(Nonterminal::START, 0, self.input.len()) {
            return Ok(run);
        }
        for is_second in [false, true] {
            let mut must_differ = is_second;
            let mut choose =
                |count: usize| usize::from(count > 1 && std::mem::take(&mut must_differ));
            let (mut rules, mut pending) =
                (Vec::new(), vec![(Nonterminal::START, 0, self.input.len())]);
            while let Some(stretch @ (_, from, mut to)) = pending.pop() {
                let ways = &forest.rules[&stretch];
                let rule = ways[choose(ways.len())];
                rules.push(rule);
                within_limit(rules.len(), MAX_NODES, "the tree's nodes")?;
                for (before, &symbol) in self.grammar.rule(rule).body.iter().enumerate().rev() {
                    let ways = &forest.splits[&(Prefix { rule, dot: before + 1, from }, to)];
                    let split = ways[choose(ways.len())];
                    pending.extend(if let Symbol::Nonterminal(inner) = symbol {
                        Some((inner, split, to))
                    } else {
                        None
                    });
                    to = split;
                }
            }
            if !must_differ {
                run.trees.push(Tree::new(self.grammar, self.input, rules, true)?);
            }
        }
        Ok(run)
    }
}
