//! From an automaton to an expression, by eliminating states.
//!
//! The edges carry expressions. A new start and a new end are added, and the old states go one by
//! one: each path `p → q → r` through `q` becomes an edge `p → r`, with `q`'s loop starred between.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::expression::Regex;
use super::names::Names;
use super::nfa::Nfa;
use super::syntax::MAX_DEPTH;
use crate::workbench::{Error, within_limit};

const MAX_STATES: usize = 200;
/// Symbols and operators. With these limits, `regex` can read the result.
const MAX_SIZE: usize = 5000;
const MAX_NESTING: usize = MAX_DEPTH - 2;
/// New edges beyond these are made, and not kept as steps.
const MAX_KEPT_PATHS: usize = 1000;

/// An expression, made by constructors that leave out what changes nothing.
#[derive(Clone)]
pub struct Term {
    pub regex: Rc<Regex>,
    size: usize,
    depth: usize,
    is_nullable: bool,
}

impl Term {
    fn leaf(regex: Regex) -> Term {
        Term { is_nullable: regex == Regex::EMPTY_WORD, regex: Rc::new(regex), size: 1, depth: 1 }
    }

    fn is_empty_word(&self) -> bool {
        *self.regex == Regex::EMPTY_WORD
    }

    /// What a `?` stands after, or else the whole.
    fn required(&self) -> &Rc<Regex> {
        match &*self.regex {
            Regex::Repeat { inner, can_repeat: false, .. } => inner,
            _ => &self.regex,
        }
    }

    fn repeat(&self, inner: &Rc<Regex>, can_repeat: bool) -> Term {
        let regex = Rc::new(Regex::Repeat { inner: inner.clone(), can_skip: true, can_repeat });
        Term { regex, size: self.size + 1, depth: self.depth + 1, is_nullable: true }
    }

    fn star(&self) -> Term {
        match &*self.regex {
            _ if self.is_empty_word() => self.clone(),
            Regex::Repeat { inner, .. } => self.repeat(inner, true),
            _ => self.repeat(&self.regex, true),
        }
    }

    fn optional(&self) -> Term {
        if let Regex::Sequence(parts) = &*self.regex
            && let [once, more] = &parts[..]
            && matches!(&**more, Regex::Repeat { inner, can_repeat: true, .. } if inner == once)
        {
            return Term { regex: more.clone(), is_nullable: true, ..*self };
        }
        if self.is_nullable { self.clone() } else { self.repeat(&self.regex, false) }
    }

    fn then(&self, next: &Term) -> Term {
        if self.is_empty_word() || next.is_empty_word() {
            return if self.is_empty_word() { next.clone() } else { self.clone() };
        }
        let (mut parts, mut depth) = (Vec::new(), 0);
        for term in [self, next] {
            let (own, extra) = match &*term.regex {
                Regex::Sequence(own) => (&own[..], 0),
                _ => (std::slice::from_ref(&term.regex), 1),
            };
            parts.extend_from_slice(own);
            depth = depth.max(term.depth + extra);
        }
        parts.dedup_by(|a, b| matches!(**a, Regex::Repeat { can_repeat: true, .. }) && a == b);
        let regex = if parts.len() == 1 { parts.remove(0) } else { Regex::Sequence(parts).into() };
        let is_nullable = self.is_nullable && next.is_nullable;
        Term { regex, size: self.size + next.size, depth, is_nullable }
    }

    fn or(&self, other: &Term) -> Term {
        if self.is_empty_word() || other.is_empty_word() {
            return if self.is_empty_word() { other.optional() } else { self.optional() };
        }
        let (mut branches, mut depth, mut is_optional) = (Vec::new(), 0, false);
        for term in [self, other] {
            let required = term.required();
            let has_mark = !Rc::ptr_eq(required, &term.regex);
            let (own, extra) = match &**required {
                Regex::Choice(own) => (&own[..], 0),
                _ => (std::slice::from_ref(required), 1),
            };
            let new: Vec<_> = own.iter().filter(|new| !branches.contains(*new)).cloned().collect();
            branches.extend(new);
            depth = depth.max(term.depth + extra - usize::from(has_mark));
            is_optional |= has_mark;
        }
        let regex =
            if branches.len() == 1 { branches.remove(0) } else { Regex::Choice(branches).into() };
        let is_nullable = self.is_nullable || other.is_nullable;
        let union = Term { regex, size: self.size + other.size + 1, depth, is_nullable };
        if is_optional { union.repeat(&union.regex, false) } else { union }
    }
}

/// What the removal of `state` does to the edge between two others.
pub struct Path {
    pub from: usize,
    pub state: usize,
    pub to: usize,
    /// The edge into the state, its loop, the edge out of it, and the edge that was there before.
    pub parts: [Option<Term>; 4],
    pub result: Term,
}

/// The new start and the new end are numbered after the automaton's states.
pub struct Elimination {
    pub first_edges: BTreeMap<(usize, usize), Term>,
    pub paths: Vec<Path>,
    pub is_cut_short: bool,
    pub result: Rc<Regex>,
}

/// The states of `order` go first, and then always the one that makes the fewest new edges.
pub fn eliminate(nfa: &Nfa, names: &Names, order: &[usize]) -> Result<Elimination, Error> {
    let (start, end) = (nfa.moves.len(), nfa.moves.len() + 1);
    within_limit(start, MAX_STATES, "the states to eliminate")?;
    let mut edges = BTreeMap::<(usize, usize), Term>::new();
    let entries = nfa.starts.iter().map(|&state| (start, &None, state));
    let exits = (0..start).filter(|&state| nfa.accepts[state].is_some());
    let moves = nfa.moves.iter().enumerate();
    let moves = moves.flat_map(|(from, moves)| moves.iter().map(move |(on, to)| (from, on, *to)));
    for (from, on, to) in entries.chain(moves).chain(exits.map(|state| (state, &None, end))) {
        let term = Term::leaf(on.clone().map_or(Regex::EMPTY_WORD, |chars| {
            match chars.only().and_then(|char| names.name_of(char)) {
                Some(name) => Regex::Named(name.into(), Regex::Chars(chars).into()),
                None => Regex::Chars(chars),
            }
        }));
        edges.entry((from, to)).and_modify(|old| *old = old.or(&term)).or_insert(term);
    }
    let (first_edges, mut paths, mut count) = (edges.clone(), Vec::new(), 0);
    let (mut left, mut order) = (Vec::from_iter(0..start), order.iter().copied());
    while let Some(state) = order.next().or_else(|| cheapest(&left, &edges, end)) {
        left.retain(|&other| other != state);
        let own_loop = edges.remove(&(state, state));
        let middle = own_loop.as_ref().map_or(Term::leaf(Regex::EMPTY_WORD), Term::star);
        let entering: Vec<_> = edges.extract_if(.., |&(_, to), _| to == state).collect();
        let leaving: Vec<_> = edges.extract_if(.., |&(from, _), _| from == state).collect();
        for &((from, _), ref first) in &entering {
            for &((_, to), ref last) in &leaving {
                let (through, old) = (first.then(&middle).then(last), edges.remove(&(from, to)));
                let result = old.as_ref().map_or(through.clone(), |old| old.or(&through));
                within_limit(result.size, MAX_SIZE, "the expression's symbols")?;
                within_limit(result.depth, MAX_NESTING, "the expression's nesting")?;
                edges.insert((from, to), result.clone());
                count += 1;
                if count <= MAX_KEPT_PATHS {
                    let parts = [Some(first.clone()), own_loop.clone(), Some(last.clone()), old];
                    paths.push(Path { from, state, to, parts, result });
                }
            }
        }
    }
    let result = edges.remove(&(start, end)).map_or(Regex::NOTHING.into(), |term| term.regex);
    Ok(Elimination { first_edges, is_cut_short: count > paths.len(), paths, result })
}

/// Of those that make equally few edges, the one with the shortest expressions around it.
fn cheapest(left: &[usize], edges: &BTreeMap<(usize, usize), Term>, last: usize) -> Option<usize> {
    let mut around = vec![[0; 3]; last + 1];
    for (&(from, to), term) in edges {
        around[to][0] += usize::from(from != to);
        around[from][1] += usize::from(from != to);
        around[from][2] += term.size;
        around[to][2] += term.size;
    }
    left.iter()
        .copied()
        .min_by_key(|&state| (around[state][0] * around[state][1], around[state][2]))
}
