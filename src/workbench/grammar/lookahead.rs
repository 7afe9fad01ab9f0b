//! FIRST_k, FOLLOW_k, and the LL(k) test.
//!
//! A grammar is strong LL(k) if FIRST_k(α FOLLOW_k(A)) tells the rules `A → α` apart. It is LL(k)
//! if that holds with each *local* follow set of A in place of their union: with what can follow A
//! in one left sentential form. For k = 1 the two are the same.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use serde_json::{Value as Json, json};

use super::report::numbered;
use super::{nonterminal_name, spell};
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use crate::workbench::document::Document;
use crate::workbench::{Answer, Error, braces, within_limit};

pub const MAX_K: u8 = 12;
const MAX_STRINGS: usize = 3_000_000;

/// Each has k terminals, or fewer if the derived text or the input ends there.
type Strings = BTreeSet<Vec<Terminal>>;

struct Conflict {
    rules: [RuleId; 2],
    ahead: Vec<Terminal>,
}

struct Analysis<'g> {
    grammar: &'g Grammar,
    k: usize,
    rules_of: Vec<Vec<RuleId>>,
    first: Vec<Strings>,
    work: usize,
}

impl Analysis<'_> {
    /// FIRST_k of `symbols` followed by any of `after`.
    fn first_of(&mut self, symbols: &[Symbol], after: &Strings) -> Result<Strings, Error> {
        let mut strings = after.clone();
        self.work += after.len() + 1;
        for symbol in symbols.iter().rev() {
            let starts = match *symbol {
                Symbol::Terminal(terminal) => &Strings::from([vec![terminal]]),
                Symbol::Nonterminal(inner) => &self.first[inner.0],
            };
            // Any one end will do for a start that is long enough.
            let ends = |start: &[Terminal]| {
                strings.iter().take(if start.len() < self.k { usize::MAX } else { 1 })
            };
            self.work += starts.iter().map(|start| ends(start).len()).sum::<usize>();
            within_limit(self.work, MAX_STRINGS, "the strings of lookahead")?;
            let mut longer = Strings::new();
            for start in starts {
                longer.extend(
                    ends(start).map(|end| start.iter().chain(end).take(self.k).copied().collect()),
                );
            }
            strings = longer;
        }
        within_limit(self.work, MAX_STRINGS, "the strings of lookahead").map(|()| strings)
    }

    fn grow_first(&mut self) -> Result<(), Error> {
        let (empty, mut has_grown) = (Strings::from([Vec::new()]), true);
        while std::mem::take(&mut has_grown) {
            for (_, rule) in self.grammar.rules() {
                for string in self.first_of(&rule.body, &empty)? {
                    has_grown |= self.first[rule.head.0].insert(string);
                }
            }
        }
        Ok(())
    }

    /// Each nonterminal in the rules of `head`, with what follows it when `after` follows `head`.
    fn inner_contexts(
        &mut self,
        head: Nonterminal,
        after: &Strings,
    ) -> Result<Vec<(Nonterminal, Strings)>, Error> {
        let mut contexts = Vec::new();
        for id in self.rules_of[head.0].clone() {
            let body = &self.grammar.rule(id).body;
            let is_dead =
                |it: &Symbol| matches!(it, Symbol::Nonterminal(it) if self.first[it.0].is_empty());
            if body.iter().any(is_dead) {
                continue;
            }
            let mut follow = after.clone();
            for &symbol in body.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    contexts.push((inner, follow.clone()));
                }
                follow = self.first_of(&[symbol], &follow)?;
            }
        }
        Ok(contexts)
    }

    fn follow(&mut self, end: &Strings) -> Result<Vec<Strings>, Error> {
        let mut follow = vec![Strings::new(); self.first.len()];
        let mut pending = BTreeMap::from([(Nonterminal::START, end.clone())]);
        while let Some((head, mut added)) = pending.pop_first() {
            added.retain(|string| follow[head.0].insert(string.clone()));
            if !added.is_empty() {
                for (inner, strings) in self.inner_contexts(head, &added)? {
                    pending.entry(inner).or_default().extend(strings);
                }
            }
        }
        Ok(follow)
    }

    fn conflict(&mut self, head: Nonterminal, after: &Strings) -> Result<Option<Conflict>, Error> {
        let mut chosen = BTreeMap::new();
        for id in self.rules_of[head.0].clone() {
            for ahead in self.first_of(&self.grammar.rule(id).body, after)? {
                if let Some(other) = chosen.insert(ahead.clone(), id) {
                    return Ok(Some(Conflict { rules: [other, id], ahead }));
                }
            }
        }
        Ok(None)
    }

    /// Goes through the pairs of a nonterminal and a local follow set, up to the first conflict.
    fn local_conflict(&mut self, end: &Strings) -> Result<Option<(Conflict, Strings)>, Error> {
        let (mut seen, mut pending) =
            (FxHashSet::default(), vec![(Nonterminal::START, end.clone())]);
        while let Some((head, after)) = pending.pop() {
            if let Some(conflict) = self.conflict(head, &after)? {
                return Ok(Some((conflict, after)));
            }
            let inner = self.inner_contexts(head, &after)?;
            pending.extend(inner.into_iter().filter(|context| seen.insert(context.clone())));
        }
        Ok(None)
    }
}

pub fn answer(grammar: &Grammar, k: usize, mut document: Document) -> Result<Answer, Error> {
    let count = grammar.nonterminals().len();
    let mut rules_of = vec![Vec::new(); count];
    grammar.rules().for_each(|(id, rule)| rules_of[rule.head.0].push(id));
    let mut analysis =
        Analysis { grammar, k, rules_of, first: vec![Strings::new(); count], work: 0 };
    let end = Strings::from([vec![Terminal::END]]);
    analysis.grow_first()?;
    let follow = analysis.follow(&end)?;
    let (mut directors, mut strong_conflict) = (Vec::new(), None);
    for (_, rule) in grammar.rules() {
        directors.push(analysis.first_of(&rule.body, &follow[rule.head.0])?);
    }
    for head in grammar.nonterminals() {
        strong_conflict = strong_conflict.or(analysis.conflict(head, &follow[head.0])?);
    }
    let conflict = if strong_conflict.is_some() { analysis.local_conflict(&end)? } else { None };

    let text = |string: &[Terminal]| match string {
        [] => "ε".to_owned(),
        _ => spell(grammar, string.iter().copied().map(Symbol::Terminal)),
    };
    let texts = |strings: &Strings| strings.iter().map(|string| text(string)).collect::<Vec<_>>();
    document.heading(format!("FIRST_{k} and FOLLOW_{k}"));
    let row = |head: Nonterminal| {
        let [first, follow] = [&analysis.first, &follow].map(|sets| braces(texts(&sets[head.0])));
        vec![nonterminal_name(grammar, head).into(), first, follow]
    };
    document.table(
        [String::new(), format!("FIRST_{k}"), format!("FOLLOW_{k}")],
        grammar.nonterminals().map(row),
    );
    document.heading("Director sets");
    let row = |(id, _): (RuleId, _)| vec![numbered(grammar, id), braces(texts(&directors[id.0]))];
    document.table(["rule", "lookahead"], grammar.rules().map(row));
    let clash = |Conflict { rules, ahead }: &Conflict| {
        let [first, second] = rules.map(|rule| numbered(grammar, rule));
        format!("with {} ahead, the parser could take {first} or {second}", text(ahead))
    };
    document.say(match (&conflict, &strong_conflict) {
        (Some((conflict, after)), _) => format!(
            "The grammar is not LL({k}): where {} follows, and {}.",
            braces(texts(after)),
            clash(conflict)
        ),
        (None, Some(conflict)) => format!(
            "The grammar is LL({k}), but not strong LL({k}): by the director sets alone, {}. \
             What has been read so far tells them apart.",
            clash(conflict)
        ),
        (None, None) => format!(
            "The grammar is LL({k}), and strong LL({k}): the director sets tell its rules apart."
        ),
    });
    let by_name = |sets: &[Strings]| -> Json {
        grammar
            .nonterminals()
            .map(|head| (nonterminal_name(grammar, head), texts(&sets[head.0])))
            .collect()
    };
    let json = json!({
        "k": k,
        "llk": conflict.is_none(),
        "strong_llk": strong_conflict.is_none(),
        "first_k": by_name(&analysis.first),
        "follow_k": by_name(&follow),
        "director_sets": directors.iter().map(texts).collect::<Json>(),
    });
    Ok(Answer { document, json, is_yes: conflict.is_none() })
}
