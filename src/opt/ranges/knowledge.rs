//! What is known of the integers at one point of a walk down the dominator tree: an interval for
//! each, and inequalities `x <= y + k` between them. All of it is true of numbers, not modulo 2⁶⁴.

use cranelift_entity::SecondaryMap;

use crate::ir::{BlockId, Condition, Dominators, Function, Inst, Ty, Value};
use crate::opt::edit::ScopedMap;
use crate::opt::interval::Interval;

/// A value plus a constant.
#[derive(Clone, Copy, PartialEq)]
pub struct Term(pub Value, pub i64);

impl Term {
    pub fn plus(self, constant: i64) -> Option<Self> {
        Some(Self(self.0, self.1.checked_add(constant)?))
    }
}

/// How long a chain of inequalities a proof may have, and how many of a value's it tries.
const DEPTH: u32 = 3;
const BREADTH: usize = 4;

pub struct Knowledge {
    /// Each value that is another plus a constant, without overflow. All else that is known of it
    /// is kept with that other value.
    terms: SecondaryMap<Value, Option<Term>>,
    bounds: ScopedMap<Value, Interval>,
    /// For each value a list of terms that it does not exceed, linked through `links`.
    ceilings: ScopedMap<Value, Option<u32>>,
    links: Vec<(Term, Option<u32>)>,
}

impl Knowledge {
    pub fn new(function: &Function) -> Self {
        let count = function.values.len();
        let mut terms = SecondaryMap::new();
        terms.resize(count);
        let (bounds, ceilings) =
            (ScopedMap::new(Interval::ANY, count), ScopedMap::new(None, count));
        Self { terms, bounds, ceilings, links: Vec::new() }
    }

    pub fn enter(&mut self, block: BlockId, dominators: &Dominators) {
        self.bounds.enter(block, dominators);
        self.ceilings.enter(block, dominators);
    }

    /// Runs `inquire`, and then forgets what it assumed.
    pub fn suppose(&mut self, inquire: impl FnOnce(&mut Self)) {
        let marks = (self.bounds.mark(), self.ceilings.mark());
        inquire(self);
        self.bounds.undo_to(marks.0);
        self.ceilings.undo_to(marks.1);
    }

    pub fn define(&mut self, value: Value, bounds: Interval) {
        self.terms[value] = None;
        self.bounds.define(value, bounds);
    }

    pub fn define_as(&mut self, value: Value, term: Term) {
        self.terms[value] = Some(term);
    }

    #[inline]
    pub fn term(&self, value: Value) -> Term {
        self.terms[value].unwrap_or(Term(value, 0))
    }

    #[inline]
    pub fn bounds(&self, function: &Function, value: Value) -> Interval {
        let Term(root, offset) = self.term(value);
        let bounds = function.as_int(root).map_or_else(|| self.bounds.get(root), Interval::only);
        Interval::new(bounds.low.saturating_add(offset), bounds.high.saturating_add(offset))
    }

    pub fn narrow(&mut self, value: Value, to: Interval) {
        let Term(root, offset) = self.term(value);
        let old = self.bounds.get(root);
        let new =
            old.meet(Interval::new(to.low.saturating_sub(offset), to.high.saturating_sub(offset)));
        if new != old {
            self.bounds.set(root, new);
        }
    }

    /// The terms that a value is known not to exceed, newest first.
    pub fn ceilings(&self, value: Value) -> impl Iterator<Item = Term> + '_ {
        let Term(root, offset) = self.term(value);
        let link = |index: Option<u32>| index.map(|index| self.links[index as usize]);
        let links = std::iter::successors(link(self.ceilings.get(root)), move |last| link(last.1));
        links.take(BREADTH).filter_map(move |link| link.0.plus(offset))
    }

    /// Takes as given that `x <= y + slack`.
    pub fn assume_at_most(&mut self, function: &Function, x: Value, y: Value, slack: i64) {
        let (x_bounds, y_bounds) = (self.bounds(function, x), self.bounds(function, y));
        self.narrow(x, Interval::new(i64::MIN, y_bounds.high.saturating_add(slack)));
        self.narrow(y, Interval::new(x_bounds.low.saturating_sub(slack), i64::MAX));
        let Term(root, offset) = self.term(x);
        if function.as_int(x).is_none()
            && function.as_int(y).is_none()
            && let Some(ceiling) = slack.checked_sub(offset).and_then(|k| self.term(y).plus(k))
        {
            self.links.push((ceiling, self.ceilings.get(root)));
            self.ceilings.set(root, Some(self.links.len() as u32 - 1));
        }
    }

    /// Whether `x <= y + slack` can be proved.
    pub fn is_at_most(&self, function: &Function, x: Value, y: Value, slack: i64) -> bool {
        self.prove(function, x, y, slack.into(), DEPTH)
    }

    fn prove(&self, function: &Function, x: Value, y: Value, slack: i128, depth: u32) -> bool {
        let (Term(x_root, x_offset), Term(y_root, y_offset)) = (self.term(x), self.term(y));
        if x_root == y_root {
            return i128::from(x_offset) <= i128::from(y_offset) + slack;
        }
        let (high, low) = (self.bounds(function, x).high, self.bounds(function, y).low);
        let through =
            |Term(middle, k)| self.prove(function, middle, y, slack - i128::from(k), depth - 1);
        i128::from(high) <= i128::from(low) + slack || depth > 0 && self.ceilings(x).any(through)
    }

    /// Takes as given that a value is not zero, or that it is.
    pub fn assume(&mut self, function: &Function, test: Value, holds: bool) {
        match *function.inst(test) {
            Inst::Compare(condition, x, y) if function.ty(x) == Ty::Int => {
                self.narrow(test, Interval::only(holds.into()));
                self.assume_condition(
                    function,
                    if holds { condition } else { condition.negate() },
                    x,
                    y,
                );
            }
            _ if holds => self.exclude(function, test, 0),
            _ => self.narrow(test, Interval::only(0)),
        }
    }

    fn assume_condition(&mut self, function: &Function, condition: Condition, x: Value, y: Value) {
        match condition {
            Condition::Lt => self.assume_at_most(function, x, y, -1),
            Condition::Le => self.assume_at_most(function, x, y, 0),
            Condition::Eq => {
                self.assume_at_most(function, x, y, 0);
                self.assume_at_most(function, y, x, 0);
            }
            Condition::Ne => {
                function.as_int(y).into_iter().for_each(|number| self.exclude(function, x, number));
            }
            Condition::Below | Condition::BelowOrEq if self.bounds(function, y).low >= 0 => {
                self.narrow(x, Interval::NATURAL);
                self.assume_at_most(function, x, y, -i64::from(condition == Condition::Below));
            }
            Condition::Below | Condition::BelowOrEq => {}
            _ => self.assume_condition(function, condition.swap(), y, x),
        }
    }

    pub fn exclude(&mut self, function: &Function, value: Value, number: i64) {
        match self.bounds(function, value) {
            Interval { low, high } if low == high => {}
            Interval { low, high } if low == number => {
                self.narrow(value, Interval::new(low + 1, high))
            }
            Interval { low, high } if high == number => {
                self.narrow(value, Interval::new(low, high - 1))
            }
            _ => {}
        }
    }

    /// Whether a comparison of integers holds, if that is known.
    pub fn decide(&self, function: &Function, test: Condition, x: Value, y: Value) -> Option<bool> {
        let is_natural = |value| self.bounds(function, value).low >= 0;
        if test.is_unsigned() && !(is_natural(x) && is_natural(y)) {
            return None;
        }
        let at_most = |x, y, slack| self.is_at_most(function, x, y, slack);
        let holds = |test| match test {
            Condition::Eq => at_most(x, y, 0) && at_most(y, x, 0),
            Condition::Ne => at_most(x, y, -1) || at_most(y, x, -1),
            Condition::Lt | Condition::Below => at_most(x, y, -1),
            Condition::Le | Condition::BelowOrEq => at_most(x, y, 0),
            Condition::Gt | Condition::Above => at_most(y, x, -1),
            Condition::Ge | Condition::AboveOrEq => at_most(y, x, 0),
        };
        if holds(test) { Some(true) } else { holds(test.negate()).then_some(false) }
    }
}
