//! Whether conditions can hold together, found by trying values.
//!
//! Each operand that is no constant is an *unknown*. A comparison with a constant changes its
//! answer only at that constant, so the values beside the constants are all that need trying.

use smallvec::SmallVec;

use super::survey::Survey;
use crate::extended;
use crate::parse::ast;
use crate::sema::constant::Constant;
use crate::sema::tree::*;
use crate::sema::types::Type;

const MOST_NODES: usize = 64;
const MOST_TRIALS: usize = 1000;
/// Up to here a double holds each integer.
const LARGEST: i128 = 1 << 50;

/// A condition, and the answer that it is to give.
pub type Claim = (ExprId, bool);

#[derive(Clone, Copy)]
enum Node {
    Not(usize),
    And(usize, usize),
    Or(usize, usize),
    Compare(Relation, Term, Term),
}

#[derive(Clone, Copy)]
enum Term {
    Known(f64),
    Unknown(usize),
}

struct Unknown {
    expr: ExprId,
    bounds: (f64, f64),
    is_whole: bool,
    /// The constants that it is compared with.
    marks: SmallVec<[f64; 4]>,
    meets_unknown: bool,
}

struct Formula<'s, 'p> {
    survey: &'s Survey<'p>,
    /// Each comes after its operands.
    nodes: SmallVec<[Node; 16]>,
    unknowns: SmallVec<[Unknown; 4]>,
    /// The constant strings, which are numbered as they come.
    texts: Vec<Constant>,
    budget: usize,
}

/// `None` if the claims are too large to tell, or a constant decides them.
pub fn can_hold(survey: &Survey, claims: &[Claim]) -> Option<bool> {
    let (nodes, unknowns, texts) = Default::default();
    let mut formula = Formula { survey, nodes, unknowns, texts, budget: MOST_NODES };
    let mut all = None;
    for &(condition, answer) in claims {
        let node = formula.condition(condition)?;
        let node = if answer { node } else { formula.add(Node::Not(node)) };
        all = Some(all.map_or(node, |all| formula.add(Node::And(all, node))));
    }
    all.map_or(Some(true), |all| formula.solve(all))
}

impl Formula<'_, '_> {
    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn condition(&mut self, expr: ExprId) -> Option<usize> {
        let Survey { tree, types, .. } = *self.survey;
        let expr = tree.as_written(expr);
        self.budget = self.budget.checked_sub(1)?;
        if tree.constant_of(expr).is_some() {
            return None;
        }
        let node = match tree[expr].kind {
            ExprKind::Unary(ast::UnaryOp::Not, operand) => Node::Not(self.condition(operand)?),
            ExprKind::Binary(Binary { op, operation, left, right, .. }) => match operation {
                _ if op == ast::BinaryOp::And && types.is_boolean(tree.ty(left)) => {
                    Node::And(self.condition(left)?, self.condition(right)?)
                }
                _ if op == ast::BinaryOp::Or && types.is_boolean(tree.ty(left)) => {
                    Node::Or(self.condition(left)?, self.condition(right)?)
                }
                Operation::Compare(relation) if self.is_ordered(relation, left, right) => {
                    let (left, right) = (self.term(left)?, self.term(right)?);
                    self.comparison(relation, left, right)
                }
                Operation::In if let Some(ranges) = self.members(right) => {
                    return self.membership(left, &ranges);
                }
                _ => self.opaque(expr)?,
            },
            _ => self.opaque(expr)?,
        };
        Some(self.add(node))
    }

    /// Numbers can stand for the operands.
    fn is_ordered(&self, relation: Relation, left: ExprId, right: ExprId) -> bool {
        let Survey { tree, types, .. } = *self.survey;
        let [first, second] = [left, right].map(|it| tree.ty(tree.as_written(it)));
        let is_number = |ty| types.ordinal(ty).is_some() || types[ty].is_floating();
        let is_word = |ty| types.is_address(ty) || types.is_string(ty) || types.is_char(ty);
        is_number(first) && is_number(second) && is_number(tree.ty(left))
            || matches!(relation, Relation::Eq | Relation::Ne)
                && is_word(first)
                && is_word(second)
                && [(left, first), (right, second)]
                    .iter()
                    .all(|&(side, ty)| !types.is_char(ty) || tree.constant_of(side).is_some())
    }

    fn opaque(&mut self, truth: ExprId) -> Option<Node> {
        let term = self.term(truth)?;
        Some(self.comparison(Relation::Ne, term, Term::Known(0.0)))
    }

    fn members(&self, set: ExprId) -> Option<Vec<(i128, i128)>> {
        let tree = self.survey.tree;
        let range = |&(low, high): &(ExprId, Option<ExprId>)| {
            tree.integer_of(low).zip(tree.integer_of(high.unwrap_or(low)))
        };
        match (tree.constant_of(set), &tree[tree.as_written(set)].kind) {
            (Some(Constant::Set(members)), _) => Some(members.ranges()),
            (_, ExprKind::Brackets(items)) => items.iter().map(range).collect(),
            _ => None,
        }
    }

    fn membership(&mut self, value: ExprId, ranges: &[(i128, i128)]) -> Option<usize> {
        let (term, mut any) = (self.term(value)?, None);
        for &(low, high) in ranges {
            self.budget = self.budget.checked_sub(1)?;
            let [above, below] = [(Relation::Ge, low), (Relation::Le, high)].map(|(is, bound)| {
                let node = self.comparison(is, term, Term::Known(bound as f64));
                self.add(node)
            });
            let within = self.add(Node::And(above, below));
            any = Some(any.map_or(within, |any| self.add(Node::Or(any, within))));
        }
        any
    }

    fn comparison(&mut self, relation: Relation, left: Term, right: Term) -> Node {
        for pair in [(left, right), (right, left)] {
            match pair {
                (Term::Unknown(it), Term::Known(mark)) => self.unknowns[it].marks.push(mark),
                (Term::Unknown(it), Term::Unknown(_)) => self.unknowns[it].meets_unknown = true,
                _ => {}
            }
        }
        Node::Compare(relation, left, right)
    }

    fn term(&mut self, expr: ExprId) -> Option<Term> {
        let Survey { tree, types, .. } = *self.survey;
        let known = match tree.constant_of(expr) {
            None => return Some(self.unknown(tree.as_written(expr))),
            Some(&Constant::Integer(value)) if value.abs() < LARGEST => {
                let is_scaled = types.is_real(tree.ty(expr)) || types.is_c_boolean(tree.ty(expr));
                Some(value as f64).filter(|_| !is_scaled)?
            }
            Some(&Constant::Real(value)) => {
                Some(extended::nearest_double(value)).filter(|it| it.abs() < LARGEST as f64)?
            }
            Some(Constant::String(text)) if let [only] = **text => only.into(),
            Some(text @ Constant::String(_)) => {
                let number = self.texts.iter().position(|seen| seen == text);
                self.texts.push(text.clone());
                (256 + number.unwrap_or(self.texts.len() - 1)) as f64
            }
            Some(_) => return None,
        };
        Some(Term::Known(known))
    }

    fn unknown(&mut self, expr: ExprId) -> Term {
        let Survey { tree, types, .. } = *self.survey;
        let earlier = self.unknowns.iter().position(|it| self.survey.are_same(it.expr, expr));
        Term::Unknown(earlier.unwrap_or_else(|| {
            let ty = tree.ty(expr);
            let (low, high) = match (&tree[expr].kind, types.ordinal(ty)) {
                _ if types.is_boolean(ty) => (0, 1),
                (&ExprKind::Binary(Binary { op: ast::BinaryOp::Mod, right, .. }), _)
                    if let Some(divisor @ 1..) = tree.integer_of(right) =>
                {
                    (1 - divisor, divisor - 1)
                }
                // Nothing keeps a subrange within its bounds, and programs rightly test it.
                (_, Some(range)) => (range.storage().low, range.storage().high),
                (_, None) => (i128::MIN, i128::MAX),
            };
            let (bounds, is_whole) =
                ((low as f64, high as f64), !matches!(types[ty], Type::Real(_)));
            let marks = SmallVec::new();
            self.unknowns.push(Unknown { expr, bounds, is_whole, marks, meets_unknown: false });
            self.unknowns.len() - 1
        }))
    }

    /// Unknowns that are compared with one another need room for any order beside every constant.
    fn values_to_try(&self, unknown: &Unknown) -> SmallVec<[f64; 12]> {
        let linked = || self.unknowns.iter().filter(|it| it.meets_unknown);
        let (mut marks, mut reach) = (unknown.marks.clone(), 1);
        if unknown.meets_unknown {
            marks.extend(linked().flat_map(|it| it.marks.iter().copied()));
            reach = if marks.is_empty() { linked().count() / 2 } else { linked().count() }.max(1);
            marks.extend(marks.is_empty().then_some(reach as f64));
        }
        let mut values = SmallVec::<[f64; 12]>::new();
        for (mark, distance) in marks.iter().flat_map(|&mark| (0..=reach).map(move |it| (mark, it)))
        {
            let step = if unknown.is_whole { 1.0 } else { (mark.abs() * 1e-13).max(1e-300) };
            let near = [-step, step].map(|step| mark + step * distance as f64);
            let near = if unknown.is_whole { [near[0].ceil(), near[1].floor()] } else { near };
            values.extend(near.map(|value| value.clamp(unknown.bounds.0, unknown.bounds.1)));
        }
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        values
    }

    fn solve(&self, root: usize) -> Option<bool> {
        let choices: SmallVec<[_; 4]> =
            self.unknowns.iter().map(|it| self.values_to_try(it)).collect();
        let count =
            choices.iter().try_fold(1_usize, |count, values| count.checked_mul(values.len()));
        let mut values = SmallVec::<[f64; 4]>::new();
        for trial in 0..count?.min(MOST_TRIALS) {
            let mut rest = trial;
            values.clear();
            for choice in &choices {
                values.push(choice[rest % choice.len()]);
                rest /= choice.len();
            }
            if self.holds(root, &values) {
                return Some(true);
            }
        }
        (count? <= MOST_TRIALS).then_some(false)
    }

    fn holds(&self, node: usize, values: &[f64]) -> bool {
        match self.nodes[node] {
            Node::Not(operand) => !self.holds(operand, values),
            Node::And(left, right) => self.holds(right, values) && self.holds(left, values),
            Node::Or(left, right) => self.holds(right, values) || self.holds(left, values),
            Node::Compare(relation, left, right) => {
                let [left, right] = [left, right].map(|term| match term {
                    Term::Known(value) => value,
                    Term::Unknown(number) => values[number],
                });
                match relation {
                    Relation::Eq => left == right,
                    Relation::Ne => left != right,
                    Relation::Lt => left < right,
                    Relation::Le => left <= right,
                    Relation::Gt => left > right,
                    Relation::Ge => left >= right,
                }
            }
        }
    }
}
